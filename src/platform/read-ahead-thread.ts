// The thread that unpacks chunks for trace/containers/read-ahead.ts, until it is closed. Node then closes its files.
import './node.js';
import { receiveMessageOnPort } from 'node:worker_threads';
import { ChunkUnpacker } from '../trace/containers/chunk-unpacker.js';
import type { ReadAheadRequest } from '../trace/containers/read-ahead.js';
import { onThreadStart } from './thread-start.js';

onThreadStart((changes: Int32Array, port) => {
  const unpackers = new Map<number, ChunkUnpacker>();
  for (;;) {
    const seen = Atomics.load(changes, 0);
    for (let received = receiveMessageOnPort(port); received; received = receiveMessageOnPort(port)) {
      const request: ReadAheadRequest = received.message;
      const unpacker = unpackers.get(request.ring) ?? new ChunkUnpacker(request);
      unpackers.set(request.ring, unpacker);
      unpacker.restartAt(request.position);
    }
    const worked = [...unpackers.values()].filter((unpacker) => unpacker.unpackOne());
    if (worked.length === 0) Atomics.wait(changes, 0, seen);
  }
});
