// The jobs that work on a band of one attachment as a whole.

/**
 * `fill` sets whole rows; `clear` honours the box and the mask; `hash` leaves each row's digest state;
 * `rgb` and `rgba` leave PNG scanlines.
 */
export type AttachmentJobKind = 'fill' | 'clear' | 'copy' | 'hash' | 'rgb' | 'rgba';

export const PngFilter = { none: 0, up: 2 } as const;

/** Exported rows lie bottom row first, this far apart, so that a vector store can run past a row's end. */
export const scanlineStride = (pitch: number): number => pitch / 2 + 32;
export const ROW_HASH_BYTES = 16;
