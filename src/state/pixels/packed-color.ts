// A packed colour has a byte for each channel, with red in the low one.

/** The alpha byte, full. */
export const OPAQUE = 0xff000000 | 0;
/** Multiplying a byte by this puts it in red, green and blue. */
export const GREY = 0x010101;
