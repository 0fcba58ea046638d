// What a call that is left out would have changed on a driver. It has no entry point, or an enum that its entry point
// does not know, so only its name and its arguments can tell.
import { GL } from '../gl/constants.js';
import { functionInfo } from '../gl/functions.js';
import type { Context } from './context.js';
import type { ObjectKind } from './effects.js';
import { type AnyVariable, STATE_VARIABLES } from './table.js';
import { IMAGE_TARGETS, TARGETS_BY_NAME } from './textures/targets.js';
import type { StateArea } from './unknown-state.js';

interface LeftOutCall {
  readonly gl: Context;
  /** Undefined where the function has no such number. */
  argument(name: string): number | undefined;
}

type Change = (call: LeftOutCall) => void;

/** Past this many, all objects of the kind count as unknown. */
const MOST_OBJECTS = 1 << 16;
const BUFFER_BINDINGS: ReadonlyMap<number, number> = new Map([
  [GL.ARRAY_BUFFER, GL.ARRAY_BUFFER_BINDING],
  [GL.ELEMENT_ARRAY_BUFFER, GL.ELEMENT_ARRAY_BUFFER_BINDING],
  [GL.PIXEL_PACK_BUFFER, GL.PIXEL_PACK_BUFFER_BINDING],
  [GL.PIXEL_UNPACK_BUFFER, GL.PIXEL_UNPACK_BUFFER_BINDING],
]);

/** A variable is known again once it is written. A call that is being compiled may run at any later time. */
const overwrites =
  (area: StateArea): Change =>
  ({ gl }) =>
    gl.unknown.add(area, gl.openList ? Infinity : gl.traceCallNo);

const forGood =
  (area: StateArea): Change =>
  ({ gl }) =>
    gl.unknown.add(area);

/** Binding 0 brings the fixed-function pipeline back. */
const binds =
  (area: StateArea, ...parameters: string[]): Change =>
  ({ gl, argument }) => {
    if (!gl.openList && parameters.some((name) => argument(name) === 0)) gl.unknown.delete(area);
    else gl.unknown.add(area);
  };

const anyObject =
  (kind: ObjectKind): Change =>
  ({ gl }) =>
    gl.shared.unknown.add(kind);

function boundName(gl: Context, binding: number | undefined): number | undefined {
  const variable = binding && (STATE_VARIABLES.find(({ pname }) => pname === binding) as AnyVariable);
  if (!variable) return undefined;
  return gl.readingFor(null, () => gl.get(variable, variable.spec.instances?.select?.(gl)) as number);
}

/** The object that the call names, or else the one that is bound to its target. */
const oneObject =
  (kind: ObjectKind, parameter: string, bindingOf?: (target: number | undefined) => number | undefined): Change =>
  ({ gl, argument }) => {
    const name = argument(parameter) ?? boundName(gl, bindingOf?.(argument('target')));
    // Unbinding changes no object.
    if (name === undefined || (name === 0 && argument(parameter) === 0)) return;
    gl.shared.unknown.add(gl.shared.unknown.size < MOST_OBJECTS ? `${kind} ${name}` : kind);
  };

/** A window system's call has no target. */
function textureBinding(target: number = GL.TEXTURE_2D): number | undefined {
  const image = IMAGE_TARGETS.get(target);
  return image?.isProxy ? undefined : (image?.target ?? TARGETS_BY_NAME.get(target))?.binding;
}

const framebufferBinding = (target?: number): number =>
  target === GL.READ_FRAMEBUFFER ? GL.READ_FRAMEBUFFER_BINDING : GL.DRAW_FRAMEBUFFER_BINDING;

/** The first row that fits holds. A call that none fits may have set any variable. */
const CHANGES: readonly (readonly [RegExp, ...Change[]])[] = [
  [/^glBegin$/, forGood('primitive')],
  [/^glCreateFramebuffers/, anyObject('framebuffer')],
  [/^glCreateRenderbuffers/, anyObject('renderbuffer')],
  [/^gl(Named)?Framebuffer/, oneObject('framebuffer', 'framebuffer', framebufferBinding)],
  [/RenderbufferStorage/, oneObject('renderbuffer', 'renderbuffer', () => GL.RENDERBUFFER_BINDING)],
  [/(Draw|Read)Buffer/, forGood('framebuffer control'), overwrites('pixels')],
  [/^gl(Blit|Clear(Named)?(Buffer|Framebuffer)[fiu])/, forGood('attachments')],
  [/^glBindProgramPipeline/, binds('bound shaders', 'pipeline')],
  [/^gl(CreateShaderProgram|ShaderBinary|SpecializeShader|CompileShaderInclude)/, anyObject('program')],
  [/^gl(Program(Uniform|Binary|Parameteri)|BindFragData|TransformFeedbackVaryings)/, oneObject('program', 'program')],
  [/^glUniform[1-4M]/, oneObject('program', 'program', () => GL.CURRENT_PROGRAM)],
  [/^gl(Bind\w*(Program|Shader)|ProgramString|LoadProgram)/, forGood('assembly programs')],
  [/^glVertexAttrib[IL]?[1-4P]/, overwrites('current values')],
  [/^glCreateVertexArrays/, anyObject('vertexArray')],
  [/Pointer|VertexArray|VertexAttrib|VertexBuffer|ClientState|Interleaved/, overwrites('vertex arrays')],
  [/Framebuffer|Renderbuffer|Shader|Program|Uniform|Object|Sampler|Sync|Fence|Barrier|SubImage|Draw|Pixels|BindImage/],
  [
    /^gl(BindTexture(s|Unit)|CreateTextures|ActiveTexture)|MultiTex(?!Coord)/,
    anyObject('texture'),
    overwrites('texturing'),
    overwrites('texture environment'),
  ],
  [
    /Tex(ture)?(Image|Storage|View|Buffer|Param|2D)|BindTexture|Mipmap/,
    oneObject('texture', 'texture', textureBinding),
  ],
  [/^gl(BindBuffers|CreateBuffers)/, anyObject('buffer'), forGood('mappings')],
  [/Buffer/, oneObject('buffer', 'buffer', (target = 0) => BUFFER_BINDINGS.get(target)), forGood('mappings')],
  [/^gl(CreateQueries|BeginQueryIndexed|EndQueryIndexed)/, anyObject('query')],
  [/Query/, oneObject('query', 'id')],
  [/Matrix/, forGood('transformation')],
  [/Blend|Stencil/, overwrites('pixel operations')],
  [
    /^gl(Gen|Create|Delete|Link|Bind\w*Location|Clear(Tex|Named)|Invalidate|Dispatch|Enable$|Hint)|Conditional|TransformFeedback/,
  ],
];
const ANY_VARIABLE = [overwrites('variables')];

interface Plan {
  readonly changes: readonly Change[];
  readonly positions: ReadonlyMap<string, number>;
}

const plans = new Map<string, Plan>();

function planOf(name: string): Plan {
  const info = functionInfo(name);
  const start = name.slice(0, 100);
  const row = CHANGES.find(([pattern]) => pattern.test(start));
  const numbers = [...(info?.parameters ?? []).entries()].filter(([, { kind }]) => kind === 'number');
  const positions = new Map(numbers.map(([position, parameter]) => [parameter.name, position]));
  return { changes: row ? (row.slice(1) as Change[]) : ANY_VARIABLE, positions };
}

/** For a call that sets only state which the replay does not have. */
export function leaveOutOwnState(gl: Context): void {
  gl.unknown.add('error flag');
  gl.unknown.add('draw results');
}

/** Marks as unknown what the running call would have changed. */
export function leaveOut(gl: Context, name: string, args: ArrayLike<unknown>): void {
  const plan = plans.get(name) ?? planOf(name);
  plans.set(name, plan);
  leaveOutOwnState(gl);
  const argument = (parameter: string): number | undefined => {
    const position = plan.positions.get(parameter);
    return position === undefined ? undefined : Number(args[position]) >>> 0;
  };
  for (const change of plan.changes) change({ gl, argument });
}
