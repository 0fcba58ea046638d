// Between bytes, words and text, without Node's Buffer.

/** A call takes only so many arguments. */
const CODES_PER_CALL = 8192;

/** One character for each code: Latin-1 from bytes, UTF-16 from 16-bit units. */
export function textOfCodes(codes: Uint8Array | Uint16Array): string {
  if (codes.length <= CODES_PER_CALL) return Reflect.apply(String.fromCharCode, null, codes);
  const parts: string[] = [];
  for (let at = 0; at < codes.length; at += CODES_PER_CALL) {
    parts.push(textOfCodes(codes.subarray(at, at + CODES_PER_CALL)));
  }
  return parts.join('');
}

export function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

const encoder = new TextEncoder();
let decoder: TextDecoder | undefined;

export const utf8Bytes = (text: string): Uint8Array => encoder.encode(text);

export function utf8Text(bytes: Uint8Array): string {
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  return decoder.decode(bytes);
}

/** A trace's string, which has a character for each byte, as people read it: UTF-8 where it is that, or else Latin-1. */
export function textOf(latin1: string): string {
  if (!/[\x80-\xff]/.test(latin1)) return latin1;
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(latin1Bytes(latin1));
  } catch {
    return latin1;
  }
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const littleEndian = (bytes: Uint8Array): number => bytes.reduceRight((value, byte) => value * 256 + byte, 0);

/** A view of their bits. */
export const wordsOf = (values: Float32Array | Uint32Array): Int32Array =>
  new Int32Array(values.buffer, values.byteOffset, values.length);
