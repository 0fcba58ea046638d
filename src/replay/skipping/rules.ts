// The functions that a skipped frame can do without, and what each does. Any other ends a pass of the sieve.
import { GL } from '../../gl/constants.js';
import { Attribute } from '../../raster/vertices.js';
import type { EntryPoint } from '../../state/index.js';
import type { Keying } from './filter/call-filter.js';
import { AMOUNT_SHIFT, Flag, Op } from './filter/layout.js';

export interface Rule extends Keying {
  readonly effect: number;
  /** Calls overwrite each other when they agree in this name, and in their first `slotKeys` arguments. */
  readonly slot?: string;
  readonly slotKeys?: number;
}

const TRANSFORMS = 'Translate Rotate Scale MultMatrix MultTransposeMatrix'.split(' ');

const RULES = new Map<string, Rule>();

function define(names: string, effect: number, keys = 0, more: Partial<Rule> = {}): void {
  for (const name of names.split(' ')) RULES.set(`gl${name}`, { effect, keys, ...more });
}

/** Each of them writes the same state whatever the state is, and reads none. */
function defineSetters(names: string, keys: number, slotKeys = 0, effect: number = Op.Set, blobs = false): void {
  for (const name of names.split(' ')) define(name, effect, keys, { slot: name, slotKeys, blobs });
}

const forms = (stem: string): string => `${stem}f ${stem}i ${stem}fv ${stem}iv`;

define('GetError GetBooleanv GetIntegerv GetFloatv GetDoublev IsEnabled', Op.Nothing, 1);
define('Flush Finish', Op.Nothing);
define('DrawArrays Rectf Recti Rectd Rects', Op.Nothing | Flag.Draws);
define('DrawElements DrawRangeElements', Op.Nothing | Flag.Draws, 0, { blobs: true });
define('Begin', Op.Begin | Flag.Draws, 1);
define('End', Op.End | Flag.Draws | Flag.InsideBegin);
define('Viewport LockArraysEXT UnlockArraysEXT', Op.Keep);
define('ActiveTexture', Op.SelectUnit, 1);
define('ClientActiveTexture', Op.SelectUnit | Flag.Client, 1);
define('MatrixMode', Op.SelectStack, 1);
define(`Ortho Frustum ${TRANSFORMS.map((stem) => `${stem}f ${stem}d`).join(' ')}`, Op.Multiply);
define('LoadIdentity LoadMatrixf LoadMatrixd', Op.Load);
define('PushMatrix', Op.Push | (1 << AMOUNT_SHIFT));
define('PopMatrix', Op.Pop);
define('Enable Disable', Op.Set, 1, { slot: 'Enable', slotKeys: 1 });
define('EnableClientState DisableClientState', Op.Set | Flag.Client, 1, { slot: 'EnableClientState', slotKeys: 1 });
defineSetters('Clear CallList', 1, 1, Op.Set | Flag.Draws);
defineSetters('DepthMask ColorMask StencilMask DepthRange PolygonOffset LineStipple ClearColor ClearDepth', 0);
defineSetters('DepthFunc AlphaFunc StencilFunc CullFace FrontFace ShadeModel LineWidth PointSize', 1);
defineSetters('BlendFunc', 2);
defineSetters('StencilOp', 3);
defineSetters('Scissor', 4);
defineSetters(`BindTexture PolygonMode Hint ${forms('Fog')} ${forms('LightModel')}`, 2, 1);
defineSetters(`${forms('TexEnv')} ${forms('Light')}`, 3, 2);
defineSetters(forms('Material'), 3, 2, Op.Set | Flag.InsideBegin);
defineSetters('VertexPointer ColorPointer TexCoordPointer', 3, 0, Op.Set | Flag.Client, true);
defineSetters('NormalPointer', 2, 0, Op.Set | Flag.Client, true);

const VERTEX: Rule = { effect: Op.Vertex, keys: 0 };

export function ruleOf({ format, name, info }: EntryPoint): Rule | undefined {
  if (!format) return RULES.get(name) ?? RULES.get(info.coreName);
  if (format.attribute === Attribute.position) return VERTEX;
  const keys = format.targeted ? 1 : 0;
  return { effect: Op.Set | Flag.InsideBegin, keys, slot: `attribute ${format.attribute}`, slotKeys: keys };
}

export function slotName({ slot, slotKeys = 0 }: Rule, args: ArrayLike<unknown>): string {
  let name = slot ?? '';
  for (let i = 0; i < slotKeys; i++) name += ` ${args[i]}`;
  return name;
}

/** The parameters that take any four numbers. */
const COLORS: readonly number[] = [
  GL.AMBIENT,
  GL.DIFFUSE,
  GL.SPECULAR,
  GL.EMISSION,
  GL.AMBIENT_AND_DIFFUSE,
  GL.FOG_COLOR,
  GL.LIGHT_MODEL_AMBIENT,
  GL.TEXTURE_ENV_COLOR,
];

/** Whether a call keeps to its function's rule. `length` is that of an array among its keys, or -1. */
export function keepsRule({ slot, slotKeys = 0 }: Rule, args: ArrayLike<unknown>, length: number): boolean {
  // The first stores the current colour in materials, and the second goes by the client's unit.
  if (slot === 'Enable') return args[0] !== GL.COLOR_MATERIAL && args[0] !== GL.TEXTURE_COORD_ARRAY;
  if (slot === 'Clear') return ((args[0] as number) & GL.ACCUM_BUFFER_BIT) === 0;
  // The key has an array's value only if it is the only one. A light's position also reads the matrix.
  return length <= 1 || COLORS.includes(args[slotKeys - 1] as number);
}
