import { textOfCodes, viewOf } from '../../support/bytes.js';

export interface TextEncoding {
  /** Bytes per code unit. UTF-8 is read a byte at a time, since only strings hold anything but ASCII. */
  readonly unitSize: 1 | 2;
  readonly bigEndian: boolean;
  readonly markSize: number;
}

/** Goes by the byte-order mark, or else by the zero half of the first UTF-16 characters. */
export function encodingOf([a, b, c, d]: Uint8Array): TextEncoding {
  if (a === 0xff && b === 0xfe) return { unitSize: 2, bigEndian: false, markSize: 2 };
  if (a === 0xfe && b === 0xff) return { unitSize: 2, bigEndian: true, markSize: 2 };
  if (a > 0 && b === 0 && c > 0 && d === 0) return { unitSize: 2, bigEndian: false, markSize: 0 };
  if (a === 0 && b > 0 && c === 0 && d > 0) return { unitSize: 2, bigEndian: true, markSize: 0 };
  return { unitSize: 1, bigEndian: false, markSize: a === 0xef && b === 0xbb && c === 0xbf ? 3 : 0 };
}

/** One character per code unit. */
export function decodeUnits(bytes: Uint8Array, { unitSize, bigEndian }: TextEncoding): string {
  if (unitSize === 1) return textOfCodes(bytes);
  const view = viewOf(bytes);
  return textOfCodes(new Uint16Array(bytes.length >> 1).map((_, at) => view.getUint16(2 * at, !bigEndian)));
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what tells a binary file
const BINARY = /[\x00-\x08\x0e-\x19\x1c-\x1f]/;
/** A snappy trace that was cut inside its first length can be printable. */
const CUT_SNAPPY = /^at.{0,3}$/s;
const HEADER_COMMENT = /^\/\/ [ -~]{12}/;
const OPENING = /^\s*(\/[/*]|#|(\d+\s+)?\w{4,}\s*\()/;
/** Enough to rule out compressed data, and short enough that damage further on gets a line and a column. */
const JUDGED_BYTES = 256;

/** Tells text from the binary formats, brotli's included, which has no signature. */
export function looksLikeText(head: Uint8Array): boolean {
  const encoding = encodingOf(head);
  const bytes = head.subarray(encoding.markSize, JUDGED_BYTES);
  const text = decodeUnits(bytes, encoding);
  if (HEADER_COMMENT.test(text)) return true;
  if (BINARY.test(text) || CUT_SNAPPY.test(text)) return false;
  const isMostlyAscii = text.replace(/[^\x80-\uffff]/g, '').length * 4 < text.length;
  return isMostlyAscii || encoding.markSize > 0 || OPENING.test(text);
}
