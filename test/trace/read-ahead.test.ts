import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { SeekableReader } from '../../src/replay/seekable-reader.js';
import { platform } from '../../src/support/platform.js';
import { ChunkUnpacker } from '../../src/trace/containers/chunk-unpacker.js';
import { ChunkRing, ReadAhead } from '../../src/trace/containers/read-ahead.js';
import { openTrace } from '../../src/trace/open.js';
import { generate } from '../../tools/generated-traces.js';
import { scratchFolder } from '../helpers/cli.js';
import { parseText } from '../helpers/text.js';

afterEach(() => vi.restoreAllMocks());

/** About eight chunks. */
function longTrace() {
  const path = join(scratchFolder(), 'long.trace');
  const [call] = parseText('glBufferData(GL_ARRAY_BUFFER, 4, blob(ubyte {1, 2, 3, 4}), GL_STATIC_DRAW)');
  const withBytes = (i: number) => {
    const bytes = new Uint8Array(4000).map((_, at) => (at % 50 === 0 ? i + at : 0));
    return { ...call, args: call.args.with(2, { kind: 'blob', bytes }) };
  };
  generate(path, [Array.from({ length: 2000 }, (_, i) => withBytes(i))]);
  return path;
}

/** Reads to the end, and then from two earlier calls. The thread's work is done in between, after every `lag` calls. */
function read(path: string, lag?: number) {
  let unpacker: ChunkUnpacker | undefined;
  const post = (request) => {
    unpacker ??= new ChunkUnpacker(request);
    unpacker.restartAt(request.position);
  };
  vi.spyOn(platform, 'startThread').mockReturnValue({ post, receive() {}, close() {} });
  const take = vi.spyOn(ChunkRing.prototype, 'take').mockClear();
  const readAhead = lag ? new ReadAhead() : undefined;
  const calls = new SeekableReader(() => openTrace(path, { seekable: true, readAhead }), true);
  const seen: unknown[] = [];
  try {
    for (const start of [0, 1100, 300]) {
      calls.windTo(start);
      for (let call = calls.next(); call; call = calls.next()) {
        seen.push(call.no, call.blob(2)?.[3950]);
        if (lag && call.no % lag === 0) unpacker?.unpackOne();
      }
    }
  } catch (error) {
    seen.push(`${error}`);
  }
  calls.reader.close();
  unpacker?.close();
  const taken = take.mock.results.filter(({ value }) => value >= 0).length;
  return { seen: [...seen, ...calls.reader.warnings].join(), taken };
}

test.each([
  ['whole', (bytes) => bytes],
  ['cut', (bytes) => bytes.subarray(0, Math.floor(bytes.length * 0.8))],
  ['damaged', (bytes) => bytes.fill(255, bytes.length >> 1, (bytes.length >> 1) + 64)],
])('a %s trace reads the same with chunks unpacked ahead, early or late', (_, change) => {
  const path = longTrace();
  writeFileSync(path, change(readFileSync(path)));
  const [alone, early, late] = [undefined, 1, 700].map((lag) => read(path, lag));
  expect(early.taken).toBeGreaterThan(0);
  expect(early.seen).toBe(alone.seen);
  expect(late.seen).toBe(alone.seen);
});
