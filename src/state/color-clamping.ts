// Which colours are clamped (ARB_color_buffer_float), and whether they are put on the sRGB curve (ARB_framebuffer_sRGB).
import { GL } from '../gl/constants.js';
import { isFloat } from '../raster/color-format.js';
import type { Surface } from '../raster/surface.js';
import { checkEnum, clamp, colorOf } from './arguments.js';
import type { Context } from './context.js';
import { Dirty } from './dirty.js';
import { defineEntries, type Numbers } from './entry.js';
import { drawFramebuffer } from './framebuffers/resolved.js';
import { finiteFloat } from './pixels/numbers.js';
import { capability, type StateVariable, sameValue, scalar, type VariableSpec, variablesOf, vector } from './table.js';

const VERTEX = variablesOf('lighting')({
  ...scalar(GL.CLAMP_VERTEX_COLOR, 'enum', GL.TRUE),
  attrib: GL.LIGHTING_BIT | GL.ENABLE_BIT,
  dirty: Dirty.target,
  zero: 'GL_FALSE',
  sparse: true,
});
const variable = variablesOf('framebuffer control', { attrib: GL.COLOR_BUFFER_BIT | GL.ENABLE_BIT, sparse: true });
const FRAGMENT = variable({
  ...scalar(GL.CLAMP_FRAGMENT_COLOR, 'enum', GL.FIXED_ONLY),
  dirty: Dirty.target | Dirty.shaders,
  zero: 'GL_FALSE',
});
const READ = variable({ ...scalar(GL.CLAMP_READ_COLOR, 'enum', GL.FIXED_ONLY), zero: 'GL_FALSE' });

export const FRAMEBUFFER_SRGB = variable({ ...capability(GL.FRAMEBUFFER_SRGB), dirty: Dirty.target });

const fact = (pname: number, read: (gl: Context) => boolean): VariableSpec<boolean> => ({
  pname,
  type: 'boolean',
  initial: false,
  alias: true,
  read,
});
variablesOf('framebuffer control')(fact(GL.RGBA_FLOAT_MODE, (gl) => holdsFloats(drawFramebuffer(gl).surface)));
variablesOf('implementation', { implementation: true })(
  fact(GL.FRAMEBUFFER_SRGB_CAPABLE, (gl) => {
    const { images } = drawFramebuffer(gl).surface;
    return !images || Object.values(images.colors).some(({ format }) => format.encoding === 'srgb');
  }),
);
variablesOf('implementation', { implementation: true })({
  ...vector(GL.RGBA_SIGNED_COMPONENTS, 'int', [0, 0, 0, 0]),
  alias: true,
});

const CONTROLS = new Map([VERTEX, FRAGMENT, READ].map((control) => [control.pname as number, control]));

const holdsFloats = ({ images }: Surface): boolean =>
  images !== undefined && Object.values(images.colors).some(({ format }) => isFloat(format));

function clamps(gl: Context, control: StateVariable<number>, surface: Surface): boolean {
  const value = gl.get(control);
  return value === GL.FIXED_ONLY ? !holdsFloats(surface) : value === GL.TRUE;
}

export const clampsVertexColors = (gl: Context, drawn: Surface): boolean => clamps(gl, VERTEX, drawn);
export const clampsFragmentColors = (gl: Context, drawn: Surface): boolean => clamps(gl, FRAGMENT, drawn);
export const clampsReadColors = (gl: Context, read: Surface): boolean => clamps(gl, READ, read);

export const keptColor = (values: Numbers, integers = false): number[] => colorOf(values, integers).map(finiteFloat);

/** A colour or a reference value of the fragment stage is kept as it was given, and is seen clamped as fragments are. */
export function asFragmentsSee<T extends number | readonly number[]>(gl: Context, value: T): T {
  const clamped = typeof value === 'number' ? clamp(value) : value.map((channel) => clamp(channel));
  return sameValue(clamped, value) || !clampsFragmentColors(gl, drawFramebuffer(gl).surface) ? value : (clamped as T);
}

function glClampColor(gl: Context, target: number, value: number): void {
  if (!checkEnum(gl, 'target', target, CONTROLS) || !checkEnum(gl, 'clamp', value, [GL.FALSE, GL.TRUE, GL.FIXED_ONLY]))
    return;
  gl.set(CONTROLS.get(target) as StateVariable<number>, value);
}

defineEntries({ glClampColor });
