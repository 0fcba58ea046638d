// Which buffers are drawn to and read. Each framebuffer has its own; the variables here are the window's.
import { GL } from '../gl/constants.js';
import { enumName } from '../gl/enums.js';
import { type ColorBuffer, IMAGE_BUFFERS } from '../raster/surface.js';
import { badEnum, badValue, checkLength } from './arguments.js';
import { type Context, FIRST_BIND_HOOKS } from './context.js';
import { Dirty } from './dirty.js';
import type { Drawable } from './drawable.js';
import { defineEntries, type Numbers } from './entry.js';
import { FROM_THE_START, stateError } from './excerpt.js';
import {
  boundObject,
  COLOR_POINTS,
  DRAW_BINDING,
  DRAW_BUFFERS_PLACE,
  FRAMEBUFFERS,
  type FramebufferBinding,
  type FramebufferObject,
  isColorPoint,
  MAX_DRAW_BUFFERS,
  READ_BINDING,
  READ_BUFFER_PLACE,
  replaceFramebuffer,
  runningCall,
} from './framebuffers/objects.js';
import { boundFramebuffer, type ResolvedFramebuffer } from './framebuffers/resolved.js';
import { defineAttribHook } from './hooks.js';
import { sameValue, scalar, variablesOf } from './table.js';

/** The buffers that each name covers; there is no right eye. */
const WINDOW_BUFFERS: ReadonlyMap<number, readonly ColorBuffer[]> = new Map<number, readonly ColorBuffer[]>([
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
/** Each may stand for several buffers, so glDrawBuffers refuses them. */
const GROUP_NAMES: readonly number[] = [GL.FRONT, GL.BACK, GL.LEFT, GL.RIGHT, GL.FRONT_AND_BACK];

const variable = variablesOf('framebuffer control', { attrib: GL.COLOR_BUFFER_BIT, dirty: Dirty.target });
const DRAW_BUFFER = variable({
  ...scalar(GL.DRAW_BUFFER, 'enum', GL.BACK),
  ofFramebuffer: (gl) => {
    const object = boundObject(gl, DRAW_BINDING);
    return object && { value: object.drawBuffers[0] ?? GL.NONE, setBy: object.drawBuffersBy };
  },
});
/** Those that follow the first. */
const MORE_DRAW_BUFFERS = variable<readonly number[]>({
  name: 'GL_MORE_DRAW_BUFFERS',
  type: 'enum',
  initial: [],
  query: null,
  sparse: true,
});
const READ_BUFFER = variablesOf('pixels', { attrib: GL.PIXEL_MODE_BIT })({
  ...scalar(GL.READ_BUFFER, 'enum', GL.BACK),
  ofFramebuffer: (gl) => {
    const object = boundObject(gl, READ_BINDING);
    return object && { value: object.readBuffer, setBy: object.readBufferBy };
  },
});

const windowNames = (gl: Context): readonly number[] => [gl.get(DRAW_BUFFER), ...gl.get(MORE_DRAW_BUFFERS)];

variablesOf('framebuffer control')({
  ...scalar(GL.DRAW_BUFFER0, 'enum', GL.NONE),
  instances: { count: MAX_DRAW_BUFFERS, label: (index) => `GL_DRAW_BUFFER${index}` },
  alias: true,
  read: (gl, index) => (boundObject(gl, DRAW_BINDING)?.drawBuffers ?? windowNames(gl))[index] ?? GL.NONE,
});

function windowBuffers(name: number, drawable: Drawable): readonly ColorBuffer[] {
  const buffers = WINDOW_BUFFERS.get(name) ?? [];
  if (drawable.doubleBuffered) return buffers;
  return drawable.backIsFront && buffers.includes('back') ? ['front'] : buffers.filter((buffer) => buffer !== 'back');
}

function attachedBuffers(name: number, { surface }: ResolvedFramebuffer): readonly ColorBuffer[] {
  const buffer: ColorBuffer | undefined = IMAGE_BUFFERS[name - GL.COLOR_ATTACHMENT0];
  return buffer && surface.images.colors[buffer] ? [buffer] : [];
}

/** For each of a fragment's colours, the buffers that it goes to: the framebuffer's, or with null the window's. */
export function drawBuffersOf(gl: Context, framebuffer: ResolvedFramebuffer | null): (readonly ColorBuffer[])[] {
  if (framebuffer) return framebuffer.object.drawBuffers.map((name) => attachedBuffers(name, framebuffer));
  return windowNames(gl).map((name) => windowBuffers(name, gl.drawable));
}

/** A buffer of `readFramebuffer`. */
export function readBuffer(gl: Context): ColorBuffer | null {
  const framebuffer = boundFramebuffer(gl, READ_BINDING);
  if (framebuffer) return attachedBuffers(framebuffer.object.readBuffer, framebuffer)[0] ?? null;
  return windowBuffers(gl.get(READ_BUFFER), gl.readDrawable)[0] ?? null;
}

/** Why a name of the right kind is no buffer of the bound framebuffer; null where it is one. */
function bufferFault(gl: Context, name: number, binding: FramebufferBinding): string | null {
  const bound = gl.get(binding);
  if (name === GL.NONE) return null;
  if (bound !== 0 && !isColorPoint(name))
    return `framebuffer ${bound} is bound, whose buffers are GL_COLOR_ATTACHMENT0 and on`;
  if (bound !== 0)
    return name - GL.COLOR_ATTACHMENT0 < COLOR_POINTS ? null : `there are ${COLOR_POINTS} colour attachments`;
  if (isColorPoint(name)) return 'no framebuffer object is bound';
  if (windowBuffers(name, binding === DRAW_BINDING ? gl.drawable : gl.readDrawable).length > 0) return null;
  return `the window is ${WINDOW_BUFFERS.get(name)?.length ? 'single-buffered' : 'not stereo'}`;
}

function checkBuffer(gl: Context, parameter: string, name: number, binding: FramebufferBinding): boolean {
  if (!WINDOW_BUFFERS.has(name) && !isColorPoint(name)) {
    badEnum(gl, parameter, name, gl.get(binding) === 0 ? WINDOW_BUFFERS : 'GL_NONE, or GL_COLOR_ATTACHMENT0 and on');
    return false;
  }
  const fault = bufferFault(gl, name, binding);
  if (fault) stateError(gl, FROM_THE_START, GL.INVALID_OPERATION, `${parameter} is ${enumName(name)}, but ${fault}`);
  return fault === null;
}

/** For a call that changes one part of it, and so depends on no other. */
function objectToChange(gl: Context, binding: FramebufferBinding): FramebufferObject | undefined {
  return gl.shared.objects(FRAMEBUFFERS).get(gl.get(binding), 'name');
}

function setDrawBuffers(gl: Context, drawBuffers: readonly number[]): void {
  if (gl.get(DRAW_BINDING) === 0) {
    gl.set(DRAW_BUFFER, drawBuffers[0] ?? GL.NONE);
    if (drawBuffers.length > 1 || gl.peek(MORE_DRAW_BUFFERS).length > 0)
      gl.set(MORE_DRAW_BUFFERS, drawBuffers.slice(1));
    return;
  }
  const object = objectToChange(gl, DRAW_BINDING);
  if (object) replaceFramebuffer(gl, { ...object, drawBuffers, drawBuffersBy: runningCall(gl) }, DRAW_BUFFERS_PLACE);
}

function setReadBuffer(gl: Context, readBuffer: number): void {
  if (gl.get(READ_BINDING) === 0) return gl.set(READ_BUFFER, readBuffer);
  const object = objectToChange(gl, READ_BINDING);
  if (object) replaceFramebuffer(gl, { ...object, readBuffer, readBufferBy: runningCall(gl) }, READ_BUFFER_PLACE);
}

function glDrawBuffer(gl: Context, buf: number): void {
  if (checkBuffer(gl, 'buf', buf, DRAW_BINDING)) setDrawBuffers(gl, [buf]);
}

function glDrawBuffers(gl: Context, count: number, bufs: Numbers): void {
  if (!(count >= 0 && count <= MAX_DRAW_BUFFERS)) return badValue(gl, 'n', count, `be from 0 to ${MAX_DRAW_BUFFERS}`);
  if (!checkLength(gl, 'bufs', bufs, count)) return;
  const names = Array.from(bufs).slice(0, count);
  for (const [i, name] of names.entries()) {
    // OpenGL 4.5 lets GL_BACK stand alone.
    if (GROUP_NAMES.includes(name) && !(name === GL.BACK && count === 1)) {
      const code = name === GL.BACK ? GL.INVALID_OPERATION : GL.INVALID_ENUM;
      return gl.error(
        code,
        `bufs[${i}] is ${enumName(name)}, which may stand for several buffers; name one, such as GL_BACK_LEFT`,
      );
    }
    if (!checkBuffer(gl, `bufs[${i}]`, name, DRAW_BINDING)) return;
    if (name !== GL.NONE && names.indexOf(name) < i)
      return gl.error(GL.INVALID_OPERATION, `bufs has ${enumName(name)} twice`);
  }
  setDrawBuffers(gl, names);
}

function glReadBuffer(gl: Context, src: number): void {
  if (checkBuffer(gl, 'src', src, READ_BINDING)) setReadBuffer(gl, src);
}

defineEntries({ glDrawBuffer, glDrawBuffers }, { selects: 'drawBuffer', changesObjects: true });
defineEntries({ glReadBuffer }, { changesObjects: true });

// What a push saves of one framebuffer object, a pop gives to the one that is bound by then.
defineAttribHook<readonly number[] | null>({
  bit: GL.COLOR_BUFFER_BIT,
  save: (gl) => (gl.peek(DRAW_BINDING) === 0 ? null : (boundObject(gl, DRAW_BINDING)?.drawBuffers ?? null)),
  restore: (gl, saved) => {
    const object = saved && boundObject(gl, DRAW_BINDING);
    if (object && !sameValue(object.drawBuffers, saved)) setDrawBuffers(gl, saved);
  },
});
defineAttribHook<number | null>({
  bit: GL.PIXEL_MODE_BIT,
  save: (gl) => (gl.peek(READ_BINDING) === 0 ? null : (boundObject(gl, READ_BINDING)?.readBuffer ?? null)),
  restore: (gl, saved) => {
    if (saved !== null && (boundObject(gl, READ_BINDING)?.readBuffer ?? saved) !== saved) setReadBuffer(gl, saved);
  },
});

FIRST_BIND_HOOKS.push((gl) => {
  if (!gl.drawable.doubleBuffered) gl.setAs(DRAW_BUFFER, GL.FRONT, 0, -1, -1);
  if (!gl.readDrawable.doubleBuffered) gl.setAs(READ_BUFFER, GL.FRONT, 0, -1, -1);
});
