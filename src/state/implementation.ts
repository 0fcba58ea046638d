// What a program can ask about the implementation.

import { GL } from '../gl/constants.js';
import {
  IMPLEMENTED_ES_EXTENSIONS,
  IMPLEMENTED_EXTENSIONS,
  IMPLEMENTED_GLSL,
  IMPLEMENTED_VERSION,
} from '../gl/features.js';
import { CLIP_PLANES, LIGHTS, MAX_SURFACE_SIZE, TEXTURE_UNITS } from '../raster/render-state.js';
import { GENERIC_VARYINGS } from '../shader/slots.js';
import type { Answer } from './answer.js';
import { badEnum } from './arguments.js';
import { ERROR_STRING } from './assembly-programs/objects.js';
import type { Context } from './context.js';
import { ASKS, defineUnlisted } from './entry.js';
import { bitsOf } from './framebuffers/formats.js';
import { DRAW_BINDING, drawsToWindow } from './framebuffers/objects.js';
import { boundFramebuffer, drawFramebuffer } from './framebuffers/resolved.js';
import { scalar, variablesOf, vector } from './table.js';
import { IMAGE_UNITS } from './units.js';

/** Of points and lines, in pixels. */
export const MAX_WIDTH = 255;
const AUX_BUFFERS = 4;
/** What one programmed stage can use. */
const STAGE_IMAGE_UNITS = 32;
const UNIFORM_COMPONENTS = 16384;

const STRINGS: ReadonlyMap<number, string> = new Map([
  [GL.VENDOR, 'glrewind'],
  [GL.RENDERER, 'glrewind software rasterizer'],
  [GL.VERSION, IMPLEMENTED_VERSION],
  [GL.EXTENSIONS, IMPLEMENTED_EXTENSIONS.join(' ')],
  [GL.SHADING_LANGUAGE_VERSION, IMPLEMENTED_GLSL],
]);

const ES_STRINGS: ReadonlyMap<number, string> = new Map([
  [GL.VERSION, 'OpenGL ES-CM 1.1'],
  [GL.EXTENSIONS, IMPLEMENTED_ES_EXTENSIONS.join(' ')],
]);

const variable = variablesOf('implementation', { implementation: true });

const INTEGERS = [
  [GL.MAX_LIGHTS, LIGHTS],
  [GL.MAX_CLIP_PLANES, CLIP_PLANES],
  [GL.MAX_TEXTURE_UNITS, TEXTURE_UNITS],
  [GL.MAX_TEXTURE_COORDS, TEXTURE_UNITS],
  [GL.MAX_TEXTURE_IMAGE_UNITS, STAGE_IMAGE_UNITS],
  [GL.MAX_VERTEX_TEXTURE_IMAGE_UNITS, STAGE_IMAGE_UNITS],
  [GL.MAX_VERTEX_UNIFORM_COMPONENTS, UNIFORM_COMPONENTS],
  [GL.MAX_FRAGMENT_UNIFORM_COMPONENTS, UNIFORM_COMPONENTS],
  [GL.MAX_VARYING_FLOATS, 4 * GENERIC_VARYINGS],
  [GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS, IMAGE_UNITS],
  [GL.MAX_ELEMENTS_VERTICES, 65536],
  [GL.MAX_ELEMENTS_INDICES, 65536],
  [GL.SUBPIXEL_BITS, 8],
];
for (const [pname, value] of INTEGERS) variable(scalar(pname, 'int', value));

const ofWindow = (pname: number, value: number): unknown =>
  variable({ ...scalar(pname, 'int', value), read: (gl) => (drawsToWindow(gl) ? value : 0) });
ofWindow(GL.AUX_BUFFERS, AUX_BUFFERS);
for (const pname of [GL.ACCUM_RED_BITS, GL.ACCUM_GREEN_BITS, GL.ACCUM_BLUE_BITS, GL.ACCUM_ALPHA_BITS])
  ofWindow(pname, 16);

const samplesOf = (gl: Context): number => boundFramebuffer(gl, DRAW_BINDING)?.samples ?? 0;
variable({ ...scalar(GL.SAMPLE_BUFFERS, 'int', 0), read: (gl) => Math.sign(samplesOf(gl)) });
variable({ ...scalar(GL.SAMPLES, 'int', 0), read: samplesOf });

/** A framebuffer object answers for its first colour attachment. */
function colorBits(gl: Context, channel: number): number {
  const framebuffer = boundFramebuffer(gl, DRAW_BINDING);
  if (framebuffer) return bitsOf(framebuffer.images.find((each) => each?.format?.color)?.format)[channel];
  if (gl.colorIndex) return 0;
  return channel === 3 ? gl.drawable.bits.alpha : 8;
}

for (const [channel, pname] of [GL.RED_BITS, GL.GREEN_BITS, GL.BLUE_BITS, GL.ALPHA_BITS].entries())
  variable({ ...scalar(pname, 'int', 8), read: (gl) => colorBits(gl, channel) });
variable({ ...scalar(GL.DEPTH_BITS, 'int', 24), read: (gl) => drawFramebuffer(gl).bits.depth });
variable({ ...scalar(GL.STENCIL_BITS, 'int', 8), read: (gl) => drawFramebuffer(gl).bits.stencil });
variable({ ...scalar(GL.INDEX_BITS, 'int', 0), read: (gl) => (gl.colorIndex ? 8 : 0) });
variable({ ...scalar(GL.MAX_LIST_NESTING, 'int', 64), read: (gl) => gl.limits.listDepth });
variable(vector(GL.MAX_VIEWPORT_DIMS, 'int', [MAX_SURFACE_SIZE, MAX_SURFACE_SIZE]));
for (const pname of [
  GL.POINT_SIZE_RANGE,
  GL.LINE_WIDTH_RANGE,
  GL.ALIASED_POINT_SIZE_RANGE,
  GL.ALIASED_LINE_WIDTH_RANGE,
]) {
  variable(vector(pname, 'float', [1, MAX_WIDTH]));
}
for (const pname of [GL.POINT_SIZE_GRANULARITY, GL.LINE_WIDTH_GRANULARITY]) variable(scalar(pname, 'float', 1 / 128));

variable<boolean>({ pname: GL.RGBA_MODE, type: 'boolean', initial: true, read: (gl) => !gl.colorIndex });
variable<boolean>({ pname: GL.INDEX_MODE, type: 'boolean', initial: false, read: (gl) => gl.colorIndex });
variable<boolean>({
  pname: GL.DOUBLEBUFFER,
  type: 'boolean',
  initial: true,
  read: (gl) => drawFramebuffer(gl).doubleBuffered,
});
variable<boolean>({ pname: GL.STEREO, type: 'boolean', initial: false });

function stringAnswer(text: string): Answer {
  return { values: [], type: 'int', comparable: false, text };
}

function glGetString(gl: Context, name: number): Answer | undefined {
  if (name === GL.PROGRAM_ERROR_STRING && !gl.restricted) return stringAnswer(gl.get(ERROR_STRING));
  const text = (gl.profile === 'es1' && ES_STRINGS.get(name)) || STRINGS.get(name);
  return text === undefined ? badEnum(gl, 'name', name, STRINGS) : stringAnswer(text);
}

/** Toolkits call this on any driver that has it. The program counted that driver's extensions, not ours. */
function glGetStringi(gl: Context, name: number, index: number): Answer | undefined {
  if (name === GL.EXTENSIONS) return stringAnswer(IMPLEMENTED_EXTENSIONS[index] ?? '');
  return name === GL.SHADING_LANGUAGE_VERSION ? stringAnswer('') : badEnum(gl, 'name', name, [GL.EXTENSIONS]);
}

defineUnlisted({ glGetString, glGetStringi }, ASKS);
