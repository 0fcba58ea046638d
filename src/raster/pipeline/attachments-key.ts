// The choices that reaching a target's attachments is specialised on.
import { type ColorFormat, holdsLinearBytes, isFloat, maximaOf } from '../color-format.js';
import type { Target } from '../render-state.js';
import { drawnFormat, sameAttachment } from '../surface.js';

export interface ColorAttachmentKey {
  /** Which of a fragment's colours it takes. */
  readonly output: number;
  readonly blends: boolean;
  /** Whether colours are clamped although the format holds floats. */
  readonly clamps: boolean;
  /** Null for `RGBA8`. */
  readonly format: ColorFormat | null;
}

/** A kernel with this key finds its attachments in the block's table. */
export interface AttachmentsKey {
  /** They are images, stored in rows, and not a window's quads. */
  readonly linear: boolean;
  readonly separateStencil: boolean;
  readonly colors: readonly ColorAttachmentKey[];
}

export function formatKeyOf(format: ColorFormat | undefined): ColorFormat | null {
  if (!format || (format.base === 'rgba' && holdsLinearBytes(format) && !maximaOf(format))) return null;
  return { base: format.base, encoding: format.encoding, bits: format.bits };
}

export function attachmentsKeyOf(target: Target): AttachmentsKey | null {
  const {
    surface: { images },
    buffers,
    outputs,
  } = target;
  if (!images && !outputs) return null;
  return {
    linear: images !== undefined,
    separateStencil: Boolean(images?.depth && images.stencil && !sameAttachment(images.depth, images.stencil)),
    colors: buffers.map((buffer, place) => ({
      output: outputs?.[place].index ?? 0,
      blends: outputs?.[place].blends ?? true,
      clamps: !target.unclamped && isFloat(drawnFormat(target, buffer)),
      format: formatKeyOf(drawnFormat(target, buffer)),
    })),
  };
}
