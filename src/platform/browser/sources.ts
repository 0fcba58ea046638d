// A dropped file and a served one as sources of bytes. Both wait for their data, which only a worker may do.
import { describeError, UserError } from '../../support/errors.js';
import type { ByteSource } from '../../support/platform.js';
import { BLOCK_SIZE, BlockCache } from './blocks.js';

declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

export const readBlob = (blob: Blob): Uint8Array => new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));

function blockSource(path: string, size: number, readRange: (start: number, end: number) => Uint8Array): ByteSource {
  const cache = new BlockCache((block) => {
    try {
      return readRange(block * BLOCK_SIZE, Math.min(size, (block + 1) * BLOCK_SIZE));
    } catch (error) {
      throw new UserError(`${path}: cannot read: ${describeError(error)}`, { cause: error });
    }
  });
  return { path, size, read: (target, position) => cache.read(target, position, size), close() {} };
}

export const blobSource = (path: string, blob: Blob): ByteSource =>
  blockSource(path, blob.size, (start, end) => readBlob(blob.slice(start, end)));

function fetchRange(url: string, start: number, end: number): Uint8Array {
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  request.responseType = 'arraybuffer';
  request.setRequestHeader('Range', `bytes=${start}-${end - 1}`);
  try {
    request.send();
  } catch {
    throw new Error('glrewind view no longer serves it; run the command again');
  }
  const bytes = new Uint8Array(request.response);
  if (request.status === 206 && bytes.length === end - start) return bytes;
  throw new Error(request.status === 409 ? new TextDecoder().decode(bytes) : `the server answered ${request.status}`);
}

export const servedSource = (path: string, url: string, size: number): ByteSource =>
  blockSource(path, size, (start, end) => fetchRange(url, start, end));
