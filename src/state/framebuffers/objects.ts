// Framebuffer and renderbuffer objects, as plain data that is replaced and never changed, and their bindings.
import { GL } from '../../gl/constants.js';
import { IMAGE_BUFFERS } from '../../raster/surface.js';
import type { Context } from '../context.js';
import { Dirty } from '../dirty.js';
import { DECIDES_DRAW_CHECKS } from '../hooks.js';
import { defineNamespace, OBJECT_BYTES } from '../shared.js';
import { scalar, variablesOf } from '../table.js';
import type { LevelImage } from '../textures/image.js';
import type { Writer } from '../textures/object.js';

export const COLOR_POINTS = IMAGE_BUFFERS.length;
export const MAX_DRAW_BUFFERS = COLOR_POINTS;
export const DEPTH_POINT = COLOR_POINTS;
export const STENCIL_POINT = COLOR_POINTS + 1;
/** The attachment points, by their places in a framebuffer. */
export const POINTS: readonly number[] = [
  ...IMAGE_BUFFERS.map((_, i) => GL.COLOR_ATTACHMENT0 + i),
  GL.DEPTH_ATTACHMENT,
  GL.STENCIL_ATTACHMENT,
];

/** GL has names for more colour attachments than any driver has. */
export const isColorPoint = (name: number): boolean => name >= GL.COLOR_ATTACHMENT0 && name < GL.DEPTH_ATTACHMENT;

/** For the record of accesses, a framebuffer's contents are its attachment points, and then these. */
export const DRAW_BUFFERS_PLACE = POINTS.length;
export const READ_BUFFER_PLACE = POINTS.length + 1;

export interface AttachedObject {
  /** GL_TEXTURE or GL_RENDERBUFFER. */
  readonly type: number;
  readonly name: number;
  readonly level: number;
  /** Null unless the texture is a cube map. */
  readonly face: number | null;
  readonly slice: number;
  /** Once the object is deleted: the key of the nameless renderbuffer that keeps its image. */
  readonly orphan: number | null;
  readonly setBy: Writer;
}

export interface FramebufferObject {
  readonly name: number;
  /** False for a name that has only been generated. */
  readonly wasBound: boolean;
  readonly attachments: readonly (AttachedObject | null)[];
  readonly drawBuffers: readonly number[];
  readonly drawBuffersBy: Writer;
  readonly readBuffer: number;
  readonly readBufferBy: Writer;
}

export interface RenderbufferObject {
  readonly wasBound: boolean;
  readonly image: LevelImage | null;
  /** As the program asked. One is drawn. */
  readonly samples: number;
}

export const NO_WRITER: Writer = [-1, -1];
export const runningCall = (gl: Context): Writer => [gl.callNo, gl.listCallNo];

export const FRAMEBUFFERS = defineNamespace<FramebufferObject>('framebuffers', () => 8 * OBJECT_BYTES);
/** A negative key is an orphan: the image of a deleted object, which a framebuffer that was not bound still has. */
export const RENDERBUFFERS = defineNamespace<RenderbufferObject>(
  'renderbuffers',
  ({ image }) => 4 * OBJECT_BYTES + (image?.stored.bytes ?? 0),
);

export function newFramebuffer(name: number, wasBound: boolean): FramebufferObject {
  return {
    name,
    wasBound,
    attachments: POINTS.map(() => null),
    drawBuffers: [GL.COLOR_ATTACHMENT0],
    drawBuffersBy: NO_WRITER,
    readBuffer: GL.COLOR_ATTACHMENT0,
    readBufferBy: NO_WRITER,
  };
}

/** The derived state that depends on which buffers there are. */
export const FRAMEBUFFER_PARTS = Dirty.target | Dirty.depth | Dirty.stencil | Dirty.blend | Dirty.polygon;

const variable = variablesOf('framebuffer objects');
export const DRAW_BINDING = variable({
  ...scalar(GL.DRAW_FRAMEBUFFER_BINDING, 'int', 0),
  ...DECIDES_DRAW_CHECKS,
  name: 'GL_DRAW_FRAMEBUFFER_BINDING',
  dirty: FRAMEBUFFER_PARTS,
});
export const READ_BINDING = variable({
  ...scalar(GL.READ_FRAMEBUFFER_BINDING, 'int', 0),
  name: 'GL_READ_FRAMEBUFFER_BINDING',
});
export const RENDERBUFFER_BINDING = variable({
  ...scalar(GL.RENDERBUFFER_BINDING, 'int', 0),
  name: 'GL_RENDERBUFFER_BINDING',
});

export type FramebufferBinding = typeof DRAW_BINDING;

/** The binding that each target of an attachment or a query means. */
export const FRAMEBUFFER_TARGETS: ReadonlyMap<number, FramebufferBinding> = new Map([
  [GL.FRAMEBUFFER, DRAW_BINDING],
  [GL.DRAW_FRAMEBUFFER, DRAW_BINDING],
  [GL.READ_FRAMEBUFFER, READ_BINDING],
]);

/** Whether drawing goes to the window. It is no read for the record of accesses. */
export const drawsToWindow = (gl: Context): boolean => gl.peek(DRAW_BINDING) === 0;

/** Null for the window's. One that another context has deleted stays bound here, with no attachments. */
export function boundObject(gl: Context, binding: FramebufferBinding): FramebufferObject | null {
  const name = gl.get(binding);
  return name === 0 ? null : (gl.shared.objects(FRAMEBUFFERS).get(name) ?? newFramebuffer(name, true));
}

/** Puts a framebuffer in the place of its older self, which differs from `first` to `last` of its contents. */
export function replaceFramebuffer(gl: Context, framebuffer: FramebufferObject, first: number, last = first): void {
  gl.shared.objects(FRAMEBUFFERS).set(framebuffer.name, framebuffer, 'contents', [first, last + 1]);
  gl.shared.revision++;
}
