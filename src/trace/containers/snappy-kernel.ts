// The snappy decoder, in WebAssembly.
import {
  Assembler,
  above,
  add,
  advance,
  and,
  atLeast,
  below,
  type Code,
  copyMemory,
  doWhile,
  equal,
  finish,
  I32,
  load8,
  load16,
  load32,
  load128,
  loopWhile,
  or,
  select,
  set,
  shl,
  shr,
  store8,
  store32,
  store128,
  sub,
  type Variable,
  when,
} from '../assembler.js';

/** Where the kernel leaves the place in the block at which it stopped. */
export const STOPPED_AT = 0;
/** For each tag: its length, then its distance's high bits and the mask of its low ones. */
const TAGS = 16;
const TAG_SIZE = 8;
/** Where a block may start. */
export const BLOCK_START = TAGS + 256 * TAG_SIZE;
export const DAMAGED = -1;

/** V8 moves a function to its optimising tier only between calls, so one call unpacks about this much. */
const BATCH = 1 << 16;
/** Further than this from both ends, a short element cannot pass either. */
const MARGIN = 80;
/** As a distance, this sends an element to the careful path. */
const NEVER_QUICK = 0x7fff0000;

/**
 * Unpacks elements from `source` to `target`, and returns where the output ends, or `DAMAGED`. The block's output
 * runs from `start` to `targetEnd`. It stops at a cut element, after what there is of a cut literal. It may touch
 * up to 16 bytes after either end.
 */
export type SnappyKernel = (
  source: number,
  sourceEnd: number,
  start: number,
  target: number,
  targetEnd: number,
) => number;

function decoder(
  ...[source, sourceEnd, start, target, targetEnd, tag, length, distance, done, from, limit]: Variable[]
): Code {
  const stop = [store32(STOPPED_AT, source), finish(target)];
  const stopIfCut = when(above(source, sourceEnd), stop);
  const checkRoom = when(above(length, sub(targetEnd, target)), finish(DAMAGED));
  const move = (offset: number): Code => store128(target, load128(from, offset), offset);
  const copyBy = (step: number, load: typeof load8, store: typeof store8): Code => [
    set(done, 0),
    doWhile([store(add(target, done), load(add(from, done))), advance(done, step)], below(done, length)),
  ];
  const longLength = [
    set(done, sub(length, 60)),
    set(length, and(load32(source), shr(-1, sub(32, shl(done, 3))))),
    advance(source, done),
    stopIfCut,
    checkRoom,
    advance(length, 1),
  ];
  const literal = [
    when(above(length, 60), longLength),
    checkRoom,
    when(above(length, sub(sourceEnd, source)), set(length, sub(sourceEnd, source))),
    set(from, source),
    when(above(length, 256), copyMemory(target, source, length), copyBy(16, load128, store128)),
    advance(source, length),
  ];
  const copy = [
    when(equal(and(tag, 3), 3), [set(distance, load32(source)), advance(source, 1)]),
    advance(source, and(tag, 3)),
    stopIfCut,
    checkRoom,
    when(atLeast(sub(distance, 1), sub(target, start)), finish(DAMAGED)),
    set(from, sub(target, distance)),
    when(atLeast(distance, 16), copyBy(16, load128, store128), copyBy(1, load8, store8)),
  ];
  const readTag = [
    set(tag, load8(source)),
    advance(source, 1),
    set(done, shl(tag, 3)),
    set(length, load16(done, TAGS)),
    set(distance, or(load32(done, TAGS + 4), and(load16(source), load16(done, TAGS + 2)))),
  ];
  // Literals and copies alternate at random, so the quick path chooses between them without a branch.
  const quick = [
    set(from, select(sub(target, distance), source, and(tag, 3))),
    [move(0), move(16), when(above(length, 32), [move(32), move(48)])],
    advance(source, select(and(tag, 3), add(shr(tag, 2), 1), and(tag, 3))),
  ];
  const careful = when(and(tag, 3), copy, literal);
  const isQuick = and(atLeast(distance, length), atLeast(sub(target, start), distance));
  const farFromEnds = and(below(add(source, MARGIN), sourceEnd), below(target, limit));
  return [
    set(limit, select(add(target, BATCH), sub(targetEnd, MARGIN), below(add(target, BATCH + MARGIN), targetEnd))),
    when(
      farFromEnds,
      doWhile([readTag, when(isQuick, quick, careful), advance(target, length)], farFromEnds),
      loopWhile(below(source, sourceEnd), [readTag, careful, advance(target, length)]),
    ),
    stop,
  ];
}

function writeTags(view: DataView): void {
  for (let tag = 0; tag < 256; tag++) {
    const kind = tag & 3;
    const length = kind === 1 ? 4 + ((tag >> 2) & 7) : (tag >> 2) + 1;
    const at = TAGS + tag * TAG_SIZE;
    view.setUint16(at, length, true);
    view.setUint16(at + 2, [0, 0xff, 0xffff, 0][kind], true);
    // A short literal has no distance; its length there lets it pass the quick path's test.
    view.setUint32(at + 4, [length > 60 ? NEVER_QUICK : length, (tag >> 5) << 8, 0, NEVER_QUICK][kind], true);
  }
}

let module: WebAssembly.Module | undefined;

export function createSnappyKernel(memory: WebAssembly.Memory): SnappyKernel {
  if (!module) {
    const assembler = new Assembler();
    assembler.define({ parameters: new Array(5).fill(I32), result: I32 }, new Array(6).fill(I32), decoder);
    module = assembler.compile();
  }
  writeTags(new DataView(memory.buffer));
  return new WebAssembly.Instance(module, { env: { memory } }).exports.run as SnappyKernel;
}
