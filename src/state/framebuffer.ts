// Which buffers and pixels may be written, and which buffer is read.

import { GL } from '../gl/constants.js';
import { enumName } from '../gl/enums.js';
import type { ColorBuffer } from '../raster/surface.js';
import { badEnum, checkNotNegative } from './arguments.js';
import { type Context, FIRST_BIND_HOOKS } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import type { Drawable } from './drawable.js';
import { defineEntries, defineUnlisted, setter } from './entry.js';
import { FROM_THE_START, stateError } from './excerpt.js';
import { capability, scalar, variablesOf, vector } from './table.js';

type Buffers = ReadonlyMap<number, readonly ColorBuffer[]>;

/** The buffers that each name covers; there is no right eye. */
const READABLE: Buffers = new Map<number, readonly ColorBuffer[]>([
  [GL.FRONT, ['front']],
  [GL.BACK, ['back']],
  [GL.LEFT, ['front', 'back']],
  [GL.RIGHT, []],
  [GL.FRONT_LEFT, ['front']],
  [GL.FRONT_RIGHT, []],
  [GL.BACK_LEFT, ['back']],
  [GL.BACK_RIGHT, []],
  [GL.FRONT_AND_BACK, ['front', 'back']],
  [GL.AUX0, ['aux0']],
  [GL.AUX1, ['aux1']],
  [GL.AUX2, ['aux2']],
  [GL.AUX3, ['aux3']],
  [GL.NONE, []],
]);

const scissorVariable = variablesOf('pixel operations', { attrib: GL.SCISSOR_BIT, dirty: Dirty.target });
const SCISSOR_TEST = scissorVariable(capability(GL.SCISSOR_TEST));
export const SCISSOR_BOX = scissorVariable(vector(GL.SCISSOR_BOX, 'int', [0, 0, 0, 0]));

const variable = variablesOf('framebuffer control', { attrib: GL.COLOR_BUFFER_BIT, dirty: Dirty.target });
export const DRAW_BUFFER = variable(scalar(GL.DRAW_BUFFER, 'enum', GL.BACK));
const INDEX_WRITEMASK = variable(scalar(GL.INDEX_WRITEMASK, 'mask', 0xffffffff));
const COLOR_WRITEMASK = variable(vector(GL.COLOR_WRITEMASK, 'boolean', [1, 1, 1, 1]));
const READ_BUFFER = variablesOf('pixels', { attrib: GL.PIXEL_MODE_BIT })(scalar(GL.READ_BUFFER, 'enum', GL.BACK));

function buffersOf(name: number, drawable: Drawable): readonly ColorBuffer[] {
  const buffers = READABLE.get(name) ?? [];
  if (drawable.doubleBuffered) return buffers;
  return drawable.backIsFront && buffers.includes('back') ? ['front'] : buffers.filter((buffer) => buffer !== 'back');
}

function drawBuffers(gl: Context): readonly ColorBuffer[] {
  return buffersOf(gl.get(DRAW_BUFFER), gl.drawable);
}

/** A buffer of `gl.readDrawable`. */
export function readBuffer(gl: Context): ColorBuffer | null {
  return buffersOf(gl.get(READ_BUFFER), gl.readDrawable)[0] ?? null;
}

function checkBuffer(gl: Context, parameter: string, name: number, drawable: Drawable): boolean {
  if (name === GL.NONE || buffersOf(name, drawable).length > 0) return true;
  const buffers = READABLE.get(name);
  const lack = buffers?.length ? 'single-buffered' : 'not stereo';
  if (buffers)
    stateError(
      gl,
      FROM_THE_START,
      GL.INVALID_OPERATION,
      `${parameter} is ${enumName(name)}, but the window is ${lack}`,
    );
  else badEnum(gl, parameter, name, READABLE);
  return false;
}

function glScissor(gl: Context, x: number, y: number, width: number, height: number): void {
  if (!checkNotNegative(gl, 'width', width) || !checkNotNegative(gl, 'height', height)) return;
  gl.set(SCISSOR_BOX, [x, y, width, height]);
}

function glDrawBuffer(gl: Context, buf: number): void {
  if (checkBuffer(gl, 'buf', buf, gl.drawable)) gl.set(DRAW_BUFFER, buf);
}

function glReadBuffer(gl: Context, src: number): void {
  if (checkBuffer(gl, 'src', src, gl.readDrawable)) gl.set(READ_BUFFER, src);
}

const bit = (flag: number): number => (flag === 0 ? 0 : 1);

defineEntries({ glScissor }, setter(4));
defineEntries({ glDrawBuffer }, { selects: 'drawBuffer' });
defineEntries({ glColorMask: (gl, ...flags: number[]) => gl.set(COLOR_WRITEMASK, flags.map(bit)) }, setter(0));
defineEntries({ glReadBuffer, glIndexMask: (gl, mask: number) => gl.set(INDEX_WRITEMASK, mask >>> 0) });

// Whatever reads pixels waits for the device, so these two have nothing left to do.
defineUnlisted({ glFlush: () => undefined, glFinish: () => undefined }, { flushes: true, skipping: { checked: 0 } });

FIRST_BIND_HOOKS.push((gl) => {
  const { width, height } = gl.drawable.surface;
  gl.setAs(SCISSOR_BOX, [0, 0, width, height], 0, -1, -1);
  if (!gl.drawable.doubleBuffered) gl.setAs(DRAW_BUFFER, GL.FRONT, 0, -1, -1);
  if (!gl.readDrawable.doubleBuffered) gl.setAs(READ_BUFFER, GL.FRONT, 0, -1, -1);
});

function colorMaskOf(gl: Context): number {
  if (gl.colorIndex) return gl.get(INDEX_WRITEMASK) & 0xff;
  return gl.get(COLOR_WRITEMASK).reduce((mask, on, channel) => mask | ((on * 0xff) << (channel * 8)), 0) >>> 0;
}

defineDerivedState(Dirty.target, (gl, state) => {
  const [x, y, width, height] = gl.get(SCISSOR_BOX);
  state.target = {
    surface: gl.drawable.surface,
    buffers: drawBuffers(gl),
    colorMask: colorMaskOf(gl),
    indexed: gl.colorIndex,
    scissor: gl.get(SCISSOR_TEST) ? { x, y, width, height } : null,
  };
});
