// The thread that runs a zlib stream for zlib.ts. It gets the file in pieces, and an empty one at its end.
import { workerData } from 'node:worker_threads';
import { createBrotliDecompress, createGunzip } from 'node:zlib';
import { errorCode } from '../support/errors.js';
import type { ZlibMessage, ZlibThreadSetup } from './zlib.js';

const MOST_WAITING = 16;

const { format, chunkSize, waiting }: ZlibThreadSetup = workerData.data;
const { port } = workerData;

/** Blocks while the reader is behind, which is what bounds the memory. */
function send(message: ZlibMessage): void {
  // A message carries the whole buffer behind a view, so the view's bytes are copied out and handed over.
  const copy = message instanceof Uint8Array ? new Uint8Array(message) : undefined;
  port.postMessage(copy ?? message, copy && [copy.buffer]);
  Atomics.add(waiting, 0, 1);
  Atomics.notify(waiting, 0);
  while (Atomics.load(waiting, 0) === MOST_WAITING) Atomics.wait(waiting, 0, MOST_WAITING);
}

const stream = (format === 'gzip' ? createGunzip : createBrotliDecompress)({ chunkSize })
  .on('data', send)
  .on('end', () => send('end'))
  .on('error', (error) => send({ cut: errorCode(error) === 'Z_BUF_ERROR', message: error.message }));

port.on('message', (bytes: Uint8Array) => {
  if (bytes.length === 0) stream.end();
  else stream.write(bytes, (error) => error ?? send('more'));
});
