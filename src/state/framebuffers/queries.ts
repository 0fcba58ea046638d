// A framebuffer's status and attachments, and the limits on framebuffers.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { isFloat } from '../../raster/color-format.js';
import { MAX_SURFACE_SIZE } from '../../raster/render-state.js';
import { type Answer, answer } from '../answer.js';
import { badEnum, checkEnum, checkNotNegative } from '../arguments.js';
import type { Context } from '../context.js';
import { ASKS, defineUnlisted, type Numbers } from '../entry.js';
import { FROM_THE_START, stateError } from '../excerpt.js';
import { scalar, variablesOf } from '../table.js';
import { checkPoints } from './attachments.js';
import { type AttachedImage, mayBeRefusedAs } from './completeness.js';
import { bitsOf } from './formats.js';
import { COLOR_POINTS, FRAMEBUFFER_TARGETS, type FramebufferBinding, MAX_DRAW_BUFFERS } from './objects.js';
import { MAX_SAMPLES } from './renderbuffers.js';
import { boundFramebuffer, type ResolvedFramebuffer } from './resolved.js';

const limit = variablesOf('implementation', { implementation: true });
limit(scalar(GL.MAX_DRAW_BUFFERS, 'int', MAX_DRAW_BUFFERS));
limit(scalar(GL.MAX_COLOR_ATTACHMENTS, 'int', COLOR_POINTS));
limit(scalar(GL.MAX_RENDERBUFFER_SIZE, 'int', MAX_SURFACE_SIZE));
limit(scalar(GL.MAX_SAMPLES, 'int', MAX_SAMPLES));

/** Null for the window, and undefined after an error. */
function framebufferAt(gl: Context, target: number): ResolvedFramebuffer | null | undefined {
  if (!checkEnum(gl, 'target', target, FRAMEBUFFER_TARGETS)) return undefined;
  const framebuffer = boundFramebuffer(gl, FRAMEBUFFER_TARGETS.get(target) as FramebufferBinding);
  if (framebuffer) gl.relyOnObject('framebuffer', framebuffer.object.name);
  return framebuffer;
}

function glCheckFramebufferStatus(gl: Context, target: number, recorded = 0): Answer | undefined {
  const framebuffer = framebufferAt(gl, target);
  if (framebuffer === undefined) return undefined;
  // A context without a window has no framebuffer of its own.
  if (!framebuffer) return answer(GL.FRAMEBUFFER_COMPLETE, 'enum', 'int', recorded !== GL.FRAMEBUFFER_UNDEFINED);
  const { object, images, fault } = framebuffer;
  for (const each of images)
    if (each) gl.relyOnObject(each.attached.type === GL.TEXTURE ? 'texture' : 'renderbuffer', each.attached.name);
  const status = fault?.status ?? GL.FRAMEBUFFER_COMPLETE;
  // Of several faults, a driver may name any.
  const isDriversChoice =
    recorded === GL.FRAMEBUFFER_UNSUPPORTED ||
    (fault ? recorded !== GL.FRAMEBUFFER_COMPLETE && recorded !== status : mayBeRefusedAs(recorded, object, images));
  // The driver then refuses to draw, and raises errors that the replay does not.
  if (isDriversChoice && !fault) gl.unknown.add('error flag');
  return answer(status, 'enum', 'int', !isDriversChoice);
}

const SIZES = [
  GL.FRAMEBUFFER_ATTACHMENT_RED_SIZE,
  GL.FRAMEBUFFER_ATTACHMENT_GREEN_SIZE,
  GL.FRAMEBUFFER_ATTACHMENT_BLUE_SIZE,
  GL.FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE,
  GL.FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE,
  GL.FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE,
];
const OF_FORMAT = [...SIZES, GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING];
const OF_TEXTURE = [
  GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL,
  GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE,
  GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER,
];
const PNAMES = [
  GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE,
  GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME,
  ...OF_TEXTURE,
  ...OF_FORMAT,
];
const WINDOW_COLORS = [
  GL.FRONT_LEFT,
  GL.FRONT_RIGHT,
  GL.BACK_LEFT,
  GL.BACK_RIGHT,
  GL.FRONT,
  GL.BACK,
  GL.AUX0,
  GL.AUX1,
  GL.AUX2,
  GL.AUX3,
];

/** The window's buffers are the driver's choice. */
function windowParameter(gl: Context, attachment: number, pname: number): Answer | undefined {
  if (!checkEnum(gl, 'attachment', attachment, [...WINDOW_COLORS, GL.DEPTH, GL.STENCIL])) return undefined;
  if (!OF_FORMAT.includes(pname) && pname !== GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
    return badEnum(gl, 'pname', pname, [GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, ...OF_FORMAT], "a window's buffer");
  // Asking about a buffer that the driver did not give is an error.
  gl.unknown.add('error flag');
  const { alpha, depth, stencil } = gl.drawable.bits;
  const bits = WINDOW_COLORS.includes(attachment) ? [8, 8, 8, alpha, 0, 0] : [0, 0, 0, 0, depth, stencil];
  if (SIZES.includes(pname)) return answer(bits[SIZES.indexOf(pname)], 'int', 'int', false);
  if (pname === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return answer(GL.FRAMEBUFFER_DEFAULT, 'enum', 'int', false);
  return answer(
    pname === GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING ? GL.LINEAR : GL.UNSIGNED_NORMALIZED,
    'enum',
    'int',
    false,
  );
}

function formatParameter(
  gl: Context,
  { format, image }: AttachedImage,
  attachment: number,
  pname: number,
): Answer | undefined {
  const color = format?.color;
  if (SIZES.includes(pname)) return answer(bitsOf(format)[SIZES.indexOf(pname)], 'int', 'int', image === null);
  if (pname === GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING)
    return answer(color?.encoding === 'srgb' ? GL.SRGB : GL.LINEAR, 'enum', 'int', format !== null);
  if (attachment === GL.DEPTH_STENCIL_ATTACHMENT)
    return gl.error(GL.INVALID_OPERATION, 'depth and stencil have no one component type; ask for each by itself');
  return answer(color && isFloat(color) ? GL.FLOAT : GL.UNSIGNED_NORMALIZED, 'enum', 'int', Boolean(color));
}

function glGetFramebufferAttachmentParameteriv(
  gl: Context,
  target: number,
  attachment: number,
  pname: number,
): Answer | undefined {
  const framebuffer = framebufferAt(gl, target);
  if (!framebuffer) return framebuffer === null ? windowParameter(gl, attachment, pname) : undefined;
  const points = checkPoints(gl, attachment);
  if (!points || !checkEnum(gl, 'pname', pname, PNAMES)) return undefined;
  const [found, other = found] = points.map((point) => framebuffer.images[point]);
  const refuse = (code: number, reason: string): undefined => stateError(gl, FROM_THE_START, code, reason);
  if (found?.attached.type !== other?.attached.type || found?.attached.name !== other?.attached.name)
    return refuse(GL.INVALID_OPERATION, 'depth and stencil have different attachments; ask for each by itself');
  const { type = GL.NONE, name = 0, level = 0, face = null, slice = 0, setBy } = found?.attached ?? {};
  const say = (value: number, as: 'int' | 'enum'): Answer => ({ ...answer(value, as), setBy: setBy?.[0] });
  if (pname === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return say(type, 'enum');
  const isEs = gl.profile === 'es1';
  if (pname === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME && (found || !isEs)) return say(name, 'int');
  if (!found)
    return refuse(isEs ? GL.INVALID_ENUM : GL.INVALID_OPERATION, `nothing is attached to ${enumName(attachment)}`);
  if (OF_FORMAT.includes(pname)) return formatParameter(gl, found, attachment, pname);
  if (type !== GL.TEXTURE)
    return refuse(GL.INVALID_ENUM, `pname is ${enumName(pname)}, but ${enumName(attachment)} is a renderbuffer`);
  if (pname === GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE)
    return say(face === null ? GL.NONE : GL.TEXTURE_CUBE_MAP_POSITIVE_X + face, 'enum');
  return say(pname === GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL ? level : slice, 'int');
}

/** The contents become undefined, so keeping them is right. */
function invalidate(gl: Context, target: number, count: number, attachments: Numbers, ...rect: number[]): void {
  const framebuffer = framebufferAt(gl, target);
  if (framebuffer === undefined || !checkNotNegative(gl, 'numAttachments', count)) return;
  if (!checkNotNegative(gl, 'width', rect[2] ?? 0) || !checkNotNegative(gl, 'height', rect[3] ?? 0)) return;
  const ofWindow = [GL.COLOR, GL.DEPTH, GL.STENCIL, GL.ACCUM, ...WINDOW_COLORS];
  for (const attachment of Array.from(attachments).slice(0, count))
    if (!(framebuffer ? checkPoints(gl, attachment) : checkEnum(gl, 'attachments', attachment, ofWindow))) return;
}

defineUnlisted({ glCheckFramebufferStatus }, { ...ASKS, takesResult: true });
defineUnlisted({ glGetFramebufferAttachmentParameteriv }, ASKS);
defineUnlisted({
  glInvalidateFramebuffer: invalidate,
  glInvalidateSubFramebuffer: invalidate,
  glDiscardFramebufferEXT: invalidate,
});
