// A renderbuffer's storage, and the queries about it. Multisample storage has one sample.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { planesOf } from '../../raster/color-format.js';
import { MAX_SURFACE_SIZE } from '../../raster/render-state.js';
import { encodeColor } from '../../raster/scalar/color-encoding.js';
import { checkLimit } from '../../support/limits.js';
import { type Answer, answer } from '../answer.js';
import { badEnum, badValue, checkEnum } from '../arguments.js';
import type { Context } from '../context.js';
import { ASKS, CHANGES_OBJECTS, defineUnlisted } from '../entry.js';
import { stateError } from '../excerpt.js';
import type { LevelImage } from '../textures/image.js';
import { bitsOf, type RenderableFormat, renderableFormat } from './formats.js';
import { RENDERBUFFER_BINDING, RENDERBUFFERS } from './objects.js';

export const MAX_SAMPLES = 32;
/** Every driver takes so many. */
const LEAST_MAX_SAMPLES = 4;
const STORAGE_STEPS = 128;
const PIXELS_PER_STEP = 256;

/** Undefined after an error. */
function boundName(gl: Context, target: number): number | undefined {
  if (!checkEnum(gl, 'target', target, [GL.RENDERBUFFER])) return undefined;
  const name = gl.get(RENDERBUFFER_BINDING);
  if (name !== 0) return name;
  return stateError(gl, [gl.writerOf(RENDERBUFFER_BINDING)], GL.INVALID_OPERATION, 'no renderbuffer is bound');
}

function blankImage(
  gl: Context,
  internalFormat: number,
  { color }: RenderableFormat,
  width: number,
  height: number,
): LevelImage {
  const planes = color ? planesOf(color) : 1;
  checkLimit(gl.limits, 'textureSize', Math.max(width, height));
  gl.shared.checkRoom(4 * planes * width * height);
  gl.chargeWork(STORAGE_STEPS + (width * height) / PIXELS_PER_STEP);
  const shape = { width, height, depth: 1, border: 0 };
  const blank = color ? encodeColor(color, [0, 0, 0, 0])[planes - 1] >>> 0 : 0;
  return gl.shared.own({
    ...shape,
    internalFormat,
    requestedFormat: internalFormat,
    stored: gl.device.images.create({ ...shape, axes: 2, planes }, blank),
    blocks: null,
    setBy: gl.callNo,
    setThrough: -1,
    updates: [],
    updatesDropped: false,
    drawnBy: null,
  });
}

function glRenderbufferStorageMultisample(
  gl: Context,
  target: number,
  samples: number,
  internalFormat: number,
  width: number,
  height: number,
): void {
  const name = boundName(gl, target);
  if (name === undefined) return;
  // The counts of components are only for textures.
  const format = internalFormat > 4 ? renderableFormat(internalFormat) : null;
  if (!format) return badEnum(gl, 'internalformat', internalFormat, 'an uncompressed colour, depth or stencil format');
  for (const [parameter, value, most] of [
    ['width', width, MAX_SURFACE_SIZE],
    ['height', height, MAX_SURFACE_SIZE],
    ['samples', samples, MAX_SAMPLES],
  ] as const)
    if (!(value >= 0 && value <= most)) return badValue(gl, parameter, value, `be from 0 to ${most}`);
  if (samples > LEAST_MAX_SAMPLES) {
    gl.unknown.add('error flag');
    gl.shared.unknown.add(`renderbuffer ${name}`);
  }
  const image = blankImage(gl, internalFormat, format, width, height);
  gl.shared.objects(RENDERBUFFERS).set(name, { wasBound: true, image, samples }, 'storage');
  gl.shared.revision++;
  gl.device.images.collect();
}

const SIZES = [
  GL.RENDERBUFFER_RED_SIZE,
  GL.RENDERBUFFER_GREEN_SIZE,
  GL.RENDERBUFFER_BLUE_SIZE,
  GL.RENDERBUFFER_ALPHA_SIZE,
  GL.RENDERBUFFER_DEPTH_SIZE,
  GL.RENDERBUFFER_STENCIL_SIZE,
];

function glGetRenderbufferParameteriv(gl: Context, target: number, pname: number): Answer | undefined {
  const name = boundName(gl, target);
  if (name === undefined) return undefined;
  gl.relyOnObject('renderbuffer', name);
  const { image = null, samples = 0 } = gl.shared.objects(RENDERBUFFERS).get(name, 'storage') ?? {};
  const setBy = image?.setBy;
  if (pname === GL.RENDERBUFFER_WIDTH) return { ...answer(image?.width ?? 0, 'int'), setBy };
  if (pname === GL.RENDERBUFFER_HEIGHT) return { ...answer(image?.height ?? 0, 'int'), setBy };
  if (pname === GL.RENDERBUFFER_INTERNAL_FORMAT)
    return {
      ...answer(image?.internalFormat ?? GL.RGBA, 'enum', 'int', image !== null || gl.profile !== 'es1'),
      setBy,
    };
  // A driver may give more samples and other bits than were asked for.
  if (pname === GL.RENDERBUFFER_SAMPLES) return { ...answer(samples, 'int', 'int', samples === 0), setBy };
  if (SIZES.includes(pname))
    return answer(bitsOf(image && renderableFormat(image.internalFormat))[SIZES.indexOf(pname)], 'int', 'int', !image);
  return badEnum(gl, 'pname', pname, `a property of a renderbuffer, such as ${enumName(GL.RENDERBUFFER_WIDTH)}`);
}

defineUnlisted(
  {
    glRenderbufferStorage: (gl, target: number, internalFormat: number, width: number, height: number) =>
      glRenderbufferStorageMultisample(gl, target, 0, internalFormat, width, height),
    glRenderbufferStorageMultisample,
  },
  CHANGES_OBJECTS,
);
defineUnlisted({ glGetRenderbufferParameteriv }, ASKS);
