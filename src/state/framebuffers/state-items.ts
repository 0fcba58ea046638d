// Framebuffers and renderbuffers in a state dump. Baselines hold digests of these names and values.
import { GL } from '../../gl/constants.js';
import { storedEnumName } from '../../gl/enums.js';
import type { Context } from '../context.js';
import { byName, DUMP_HOOKS, type StateItem } from '../hooks.js';
import type { Writer } from '../textures/object.js';
import {
  type AttachedObject,
  FRAMEBUFFERS,
  type FramebufferObject,
  NO_WRITER,
  POINTS,
  RENDERBUFFERS,
} from './objects.js';
import { resolve } from './resolved.js';

/** The oldest names of these enums end in EXT. */
const nameOf = (value: number): string => storedEnumName(value).replace(/_(EXT|OES)$/, '');

function item(name: string, value: string, [setBy, setThrough]: Writer, isDefault = false): StateItem {
  return { name, group: 'framebuffer objects', type: 'opaque', value, isDefault, setBy, setThrough };
}

export function attachedValue({ type, name, level, face, slice, orphan }: AttachedObject): string {
  const parts = [`${type === GL.TEXTURE ? 'texture' : 'renderbuffer'} ${name}${orphan === null ? '' : ' (deleted)'}`];
  if (face !== null) parts.push(nameOf(GL.TEXTURE_CUBE_MAP_POSITIVE_X + face));
  if (type === GL.TEXTURE) parts.push(`level ${level}`);
  if (slice > 0) parts.push(`slice ${slice}`);
  return parts.join(', ');
}

function* itemsOf(gl: Context, object: FramebufferObject): Generator<StateItem> {
  const { name, attachments, drawBuffers, drawBuffersBy, readBuffer, readBufferBy } = object;
  const label = `framebuffer ${name}`;
  for (const [point, attached] of attachments.entries())
    if (attached)
      yield item(
        `GL_FRAMEBUFFER_ATTACHMENT[${label}, ${nameOf(POINTS[point])}]`,
        attachedValue(attached),
        attached.setBy,
      );
  const isFirst = (buffers: readonly number[]): boolean => buffers.length === 1 && buffers[0] === GL.COLOR_ATTACHMENT0;
  yield item(
    `GL_FRAMEBUFFER_DRAW_BUFFERS[${label}]`,
    drawBuffers.map(nameOf).join(', '),
    drawBuffersBy,
    isFirst(drawBuffers),
  );
  yield item(`GL_FRAMEBUFFER_READ_BUFFER[${label}]`, nameOf(readBuffer), readBufferBy, isFirst([readBuffer]));
  const status = resolve(gl, object).fault?.status ?? GL.FRAMEBUFFER_COMPLETE;
  const lastAttached = attachments.reduce(
    (last, each) => (each && each.setBy[0] > last[0] ? each.setBy : last),
    NO_WRITER,
  );
  yield item(`GL_FRAMEBUFFER_STATUS[${label}]`, nameOf(status), lastAttached);
}

/** Like a window's, a renderbuffer's pixels are no state. */
export function* framebufferItems(gl: Context): Generator<StateItem> {
  for (const [, object] of byName(gl.shared.objects(FRAMEBUFFERS).entries()))
    if (object.wasBound) yield* itemsOf(gl, object);
  for (const [name, { image, samples }] of byName(gl.shared.objects(RENDERBUFFERS).entries())) {
    if (!image || name < 0) continue;
    const value = `${image.width}x${image.height} ${nameOf(image.internalFormat)}${samples > 0 ? `, ${samples} samples` : ''}`;
    yield item(`GL_RENDERBUFFER_STORAGE[renderbuffer ${name}]`, value, [image.setBy, image.setThrough]);
  }
}

DUMP_HOOKS.push(framebufferItems);
