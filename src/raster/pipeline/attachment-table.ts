// Writes the table in which a fragment kernel finds attachments that are images, or that have masks of their own.
import type { Heap } from '../memory/heap.js';
import type { ImageMemory } from '../memory/image-memory.js';
import { AttachmentEntry, AttachmentPlace } from '../memory/layout.js';
import { colorMaskAt, type Target } from '../render-state.js';
import type { ImageAttachment } from '../surface.js';
import type { FragmentResources } from './fragment-block.js';

export const entryOffset = (place: number): number => place * AttachmentEntry.bytes;

/** 0 for a target that needs none. */
export const attachmentTableBytes = ({ surface, outputs, buffers }: Target): number =>
  surface.images || outputs ? entryOffset(AttachmentPlace.colors + buffers.length) : 0;

export function writeAttachmentTable(heap: Heap, table: number, target: Target, window: FragmentResources): void {
  const { images } = target.surface;
  const write = (place: number, attachment: ImageAttachment | null | undefined, inWindow: number, mask = -1): void => {
    const entry = table + entryOffset(place);
    const image = attachment?.image as ImageMemory | undefined;
    heap.setInt(
      entry + AttachmentEntry.address,
      images ? (image?.sliceAddress(attachment?.slice ?? 0) ?? 0) : inWindow,
    );
    heap.setInt(entry + AttachmentEntry.pitch, image?.rowBytes ?? window.pitch);
    heap.setInt(entry + AttachmentEntry.mask, mask);
    heap.setInt(entry + AttachmentEntry.planeBytes, image?.planeBytes ?? 0);
  };
  write(AttachmentPlace.depth, images?.depth ?? images?.stencil, window.depthAttachment);
  write(AttachmentPlace.stencil, images?.stencil ?? images?.depth, window.depthAttachment);
  for (const [i, buffer] of target.buffers.entries())
    write(AttachmentPlace.colors + i, images?.colors[buffer], window.colorAttachments[i], colorMaskAt(target, i));
}
