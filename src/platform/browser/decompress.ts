// Reads gzip and brotli piece by piece. A browser's own DecompressionStream makes its caller wait, which a reader cannot.
import { BrotliStreamResultCode, DecompressStream, initSync } from 'brotli-dec-wasm/web';
import { FlateErrorCode, Gunzip } from 'fflate';
import { describeError } from '../../support/errors.js';
import type { CompressedInput, Decompression, ZlibFailure, ZlibFormat } from '../../support/platform.js';

/** The decoder's WebAssembly as base64, which the build supplies. */
declare const BROTLI_MODULE: string;

/** Deflate expands by a thousand at most, so this bounds a piece of output. */
const INPUT_SIZE = 1 << 14;
const OUTPUT_SIZE = 1 << 18;
const CUT: ZlibFailure = { cut: true, message: 'unexpected end of file' };

function* gunzip(input: CompressedInput): Decompression {
  const pieces: Uint8Array[] = [];
  const stream = new Gunzip((piece) => pieces.push(piece));
  for (let isLast = false; !isLast; ) {
    const buffer = new Uint8Array(INPUT_SIZE);
    const length = input.read(buffer);
    let failure: ZlibFailure | undefined;
    isLast = length === 0;
    try {
      stream.push(buffer.subarray(0, length), isLast);
    } catch (error) {
      const isCut = isLast && (error as { code?: number }).code === FlateErrorCode.UnexpectedEOF;
      failure = isCut ? CUT : { cut: false, message: describeError(error) };
    }
    yield* pieces.splice(0).filter((piece) => piece.length > 0);
    if (failure) return failure;
  }
  return undefined;
}

function* unbrotli(input: CompressedInput): Decompression {
  initSync({ module: Uint8Array.from(atob(BROTLI_MODULE), (char) => char.charCodeAt(0)) });
  const stream = new DecompressStream();
  const buffer = new Uint8Array(INPUT_SIZE);
  let unread = buffer.subarray(0, 0);
  try {
    for (let code = BrotliStreamResultCode.NeedsMoreInput; code !== BrotliStreamResultCode.ResultSuccess; ) {
      const needsInput = code === BrotliStreamResultCode.NeedsMoreInput;
      if (needsInput) unread = buffer.subarray(0, input.read(buffer));
      let piece: Uint8Array;
      const isAtEnd = needsInput && unread.length === 0;
      try {
        const result = stream.decompress(unread, OUTPUT_SIZE);
        [piece, code, unread] = [result.buf, result.code, unread.subarray(result.input_offset)];
        result.free();
      } catch (error) {
        return { cut: false, message: describeError(error) };
      }
      if (piece.length > 0) yield piece;
      else if (isAtEnd) return CUT;
    }
    return undefined;
  } finally {
    stream.free();
  }
}

export const decompress = (format: ZlibFormat, input: CompressedInput): Decompression =>
  format === 'gzip' ? gunzip(input) : unbrotli(input);
