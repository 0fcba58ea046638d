// The thread that runs a zlib stream for zlib.ts. It gets the file in pieces, and an empty one at its end.
import { createBrotliDecompress, createGunzip } from 'node:zlib';
import { errorCode } from '../support/errors.js';
import { onThreadStart } from './thread-start.js';
import type { ZlibMessage, ZlibThreadSetup } from './zlib.js';

onThreadStart(({ format, slots, waiting }: ZlibThreadSetup, port) => {
  let sent = 0;

  /** Blocks while the reader is behind, which is what bounds the memory. */
  function send(message: ZlibMessage): void {
    port.postMessage(message);
    sent++;
    Atomics.add(waiting, 0, 1);
    Atomics.notify(waiting, 0);
    while (Atomics.load(waiting, 0) === slots.length) Atomics.wait(waiting, 0, slots.length);
  }

  const stream = (format === 'gzip' ? createGunzip : createBrotliDecompress)({ chunkSize: slots[0].length })
    .on('data', (bytes: Uint8Array) => {
      slots[sent % slots.length].set(bytes);
      send(bytes.length);
    })
    .on('end', () => send('end'))
    .on('error', (error) => send({ cut: errorCode(error) === 'Z_BUF_ERROR', message: error.message }));

  port.on('message', (bytes: Uint8Array) => {
    if (bytes.length === 0) stream.end();
    else stream.write(bytes, (error) => error ?? send('more'));
  });
});
