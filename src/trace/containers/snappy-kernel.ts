// The snappy decoder, as a WebAssembly function that is assembled when the first block needs it.

type Code = number | readonly Code[];

function signed(value: number): number[] {
  const rest = value >> 7;
  const last = rest === (value & 0x40 ? -1 : 0);
  return last ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(rest)];
}

const flatten = (code: Code): number[] => ([code] as unknown[]).flat(64) as number[];
const unsigned = (value: number): number[] => (value < 0x80 ? [value] : [(value & 0x7f) | 0x80, value >> 7]);
const sized = (...code: Code[]): Code => [unsigned(flatten(code).length), code];
const name = (text: string): Code => sized([...Buffer.from(text)]);

/** A plain number among operands is a constant. */
const operand = (code: Code): Code => (typeof code === 'number' ? [0x41, signed(code)] : code);
const op =
  (...opcode: number[]) =>
  (...operands: Code[]): Code => [operands.map(operand), opcode];

const [add, sub, and, or, shl, shr] = [0x6a, 0x6b, 0x71, 0x72, 0x74, 0x76].map((opcode) => op(opcode));
const [equal, below, above, atLeast] = [0x46, 0x49, 0x4b, 0x4f].map((opcode) => op(opcode));
const [load8, load16, load32, store8] = [0x2d, 0x2f, 0x28, 0x3a].map((opcode) => op(opcode, 0, 0));
const [load128, store128] = [0x00, 0x0b].map((opcode) => op(0xfd, opcode, 0, 0));
const copyMemory = op(0xfc, 0x0a, 0, 0);
const finish = op(0x0f);
const set = (local: readonly number[], value: Code): Code => op(0x21, local[1])(value);
const advance = (local: readonly number[], by: Code): Code => set(local, add(local, by));
const when = (condition: Code, then: Code, otherwise?: Code): Code => [
  condition,
  0x04,
  0x40,
  then,
  otherwise ? [0x05, otherwise] : [],
  0x0b,
];
const doWhile = (body: Code, condition: Code): Code => [0x03, 0x40, body, condition, 0x0d, 0, 0x0b];

const PARAMETERS = 5;
const LOCALS = 4;
const [source, sourceEnd, start, target, targetEnd, tag, length, distance, done] = Array.from(
  { length: PARAMETERS + LOCALS },
  (_, index) => [0x20, index],
);

/** Where the function leaves the place in the block at which it stopped. */
export const STOPPED_AT = 0;
/** Where a block's elements may start. */
export const BLOCK_START = 16;
export const DAMAGED = -1;

/**
 * Unpacks the elements from `source` to `target` on, and returns where the output ends, or `DAMAGED`. The block's
 * output runs from `start` to `targetEnd`. It stops at a cut element, after what there is of a cut literal, and
 * after about `BATCH` bytes, since V8 moves a function to its optimising tier only between calls. It may touch up to
 * 16 bytes after either end.
 */
export type SnappyKernel = (
  source: number,
  sourceEnd: number,
  start: number,
  target: number,
  targetEnd: number,
) => number;

const BATCH = 1 << 16;

function decoder(): Code {
  const limit = [0x20, PARAMETERS + LOCALS];
  const stop = [op(0x36, 0, 0)(STOPPED_AT, source), finish(target)];
  const stopIfCut = when(above(source, sourceEnd), stop);
  const checkRoom = when(above(length, sub(targetEnd, target)), finish(DAMAGED));
  const copyFrom = (from: Code, step: 1 | 16): Code => {
    const [load, store] = step === 1 ? [load8, store8] : [load128, store128];
    const move = store(add(target, done), load(add(from, done)));
    return [set(done, 0), doWhile([move, advance(done, step)], below(done, length))];
  };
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
    when(above(length, 128), copyMemory(target, source, length), copyFrom(source, 16)),
    advance(source, length),
  ];
  const copy = [
    when(
      equal(and(tag, 3), 1),
      [
        set(length, add(and(shr(tag, 2), 7), 4)),
        set(distance, or(shl(shr(tag, 5), 8), load8(source))),
        advance(source, 1),
      ],
      when(
        and(tag, 1),
        [set(distance, load32(source)), advance(source, 4)],
        [set(distance, load16(source)), advance(source, 2)],
      ),
    ),
    stopIfCut,
    checkRoom,
    when(atLeast(sub(distance, 1), sub(target, start)), finish(DAMAGED)),
    when(
      or(atLeast(distance, 16), atLeast(distance, length)),
      copyFrom(sub(target, distance), 16),
      copyFrom(sub(target, distance), 1),
    ),
  ];
  const element = [
    set(tag, load8(source)),
    advance(source, 1),
    set(length, add(shr(tag, 2), 1)),
    when(and(tag, 3), copy, literal),
    advance(target, length),
  ];
  return [set(limit, add(target, BATCH)), doWhile(element, and(below(source, sourceEnd), below(target, limit))), stop];
}

function assemble(): Uint8Array<ArrayBuffer> {
  const i32 = 0x7f;
  return Uint8Array.from(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      [1, sized(1, 0x60, sized(new Array(PARAMETERS).fill(i32)), sized(i32))],
      [2, sized(1, name('env'), name('memory'), 0x02, 0, 1)],
      [3, sized(1, 0)],
      [7, sized(1, name('unpack'), 0x00, 0)],
      [10, sized(1, sized([1, LOCALS + 1, i32], decoder(), 0x0b))],
    ]),
  );
}

let module: WebAssembly.Module | undefined;

export function createSnappyKernel(memory: WebAssembly.Memory): SnappyKernel {
  module ??= new WebAssembly.Module(assemble());
  return new WebAssembly.Instance(module, { env: { memory } }).exports.unpack as SnappyKernel;
}
