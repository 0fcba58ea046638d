// Builds apitrace's stream byte by byte from the format's description, with no help from our writer.

export type Bytes = number | Uint8Array | readonly Bytes[];

export function bytes(...parts: Bytes[]): Buffer {
  const leaves = (parts as unknown[]).flat(Infinity) as (number | Uint8Array)[];
  return Buffer.concat(leaves.map((leaf) => (typeof leaf === 'number' ? Buffer.of(leaf) : leaf)));
}

export function uint(value: number | bigint): number[] {
  const big = BigInt(value);
  return big < 128n ? [Number(big)] : [Number(big & 127n) | 128, ...uint(big >> 7n)];
}

export const string = (text: string) => [uint(text.length), Buffer.from(text, 'latin1')];
export const names = (name: string, ...members: string[]) => [string(name), uint(members.length), members.map(string)];

export const int = (value: number | bigint) => (value < 0 ? [3, uint(-value)] : [4, uint(value)]);
export const float = (value: number) => [5, new Uint8Array(Float32Array.of(value).buffer)];
export const double = (value: number) => [6, new Uint8Array(Float64Array.of(value).buffer)];
export const text = (value: string) => [7, string(value)];
export const blob = (data: Uint8Array) => [8, uint(data.length), data];
export const array = (elements: Bytes[]) => [11, uint(elements.length), elements];

export const header = (properties: Record<string, string> = {}) => [
  6,
  6,
  Object.entries(properties).flat().map(string),
  0,
];
export const args = (...values: Bytes[]) => values.map((value, position) => [1, uint(position), value]);
export const enter = (signature: Bytes, details: Bytes = [], thread = 0) => [0, uint(thread), signature, details, 0];
export const leave = (no: number, details: Bytes = []) => [1, uint(no), details, 0];

/** A trace with one call of `f(x)` for each value. */
export const callsWith = (values: Bytes[]) =>
  bytes(
    header(),
    values.map((value, no) => [enter([0, no === 0 ? names('f', 'x') : []], args(value)), leave(no)]),
  );

export function chunk(block: Bytes): Buffer {
  const body = bytes(block);
  return bytes(new Uint8Array(Uint32Array.of(body.length).buffer), body);
}

/** A snappy file whose blocks are one literal each. */
export function snappy(stream: Uint8Array, chunkSize = 1 << 20): Buffer {
  const chunks = [];
  for (let at = 0; at < stream.length; at += chunkSize) {
    const piece = stream.subarray(at, at + chunkSize);
    chunks.push(chunk([uint(piece.length), 63 << 2, new Uint8Array(Uint32Array.of(piece.length - 1).buffer), piece]));
  }
  return bytes(0x61, 0x74, chunks);
}

const primitive = [3, string('GL_POINTS'), int(0), string('GL_ZERO'), int(0), string('MINUS'), int(-1)];
const flags = [3, string('NONE'), 0, string('BOTH'), 3, string('HIGH'), uint(1n << 63n)];
const frame = [1, string('libgame.so'), 2, string('draw'), 3, string('draw.c'), 4, 42, 5, uint(0x1f0), 0];

/** Every kind of value and detail, two threads that interleave, a stray leave, and a call that never returns. */
export const EVERYTHING = bytes(
  header({ 'process.name': 'C:\\game "1".exe', a: 'first' }),
  enter(
    [uint(9000), names('numbers', 'a', 'b', 'c', 'd', 'e', 'f')],
    args(0, 1, 2, int(-(2n ** 63n)), int(2n ** 64n - 1n), [13, uint(0xffffffff9a012000n)]),
  ),
  leave(0, [
    2,
    array([
      float(100000.25),
      float(2 ** -11),
      float(16777216),
      float(-0),
      double(0.1),
      double(1e-5),
      double(-Infinity),
      [5, 0, 0, 0xc0, 0xff],
    ]),
  ]),
  enter(
    [1, names('strings', 'narrow', 'wide')],
    args(text('a\tb\r\n"\\\x01\x1b\x80\0hidden'), [15, 3, 0x41, uint(0x20ac), 10]),
  ),
  leave(1),
  enter(
    [2, names('named', 'a', 'b', 'c', 'd', 'e', 'f')],
    args(
      [9, 7, primitive, int(0)],
      [9, 7, int(-1)],
      [9, 7, int(5)],
      [10, 7, flags, 0],
      [10, 7, uint((1n << 63n) + 7n)],
      [10, 7, 1],
    ),
  ),
  leave(2),
  enter(
    [3, names('nested', 'a', 'b', 'c', 'missing')],
    args(
      [
        12,
        0,
        names('Outer', 'x', '', 'data'),
        array([]),
        [12, 1, names('Inner', 'y'), array([int(1)])],
        blob(Buffer.from('abc')),
      ],
      [14, text('for people'), int(7)],
      blob(Buffer.from('de')),
    ),
  ),
  leave(3),
  enter([4, names('glGetError')], [], 0x1f),
  enter([5, names('glGetIntegerv', 'pname', 'params')], [args(int(1)), 4, 2, 0, frame, 1, 5, 16, 0], 2),
  leave(99, [args(int(1)), 2, text('dropped')]),
  leave(5, [1, 1, array([int(1), int(2)]), 1, 0, int(2)]),
  leave(4, [2, int(0)]),
  enter([6, names('glClear', 'mask')], [args(int(0x4000)), 5, 1]),
  enter([7, names('glXSwapBuffers')]),
  leave(7),
  enter(4),
  leave(8, [2, int(0x500)]),
);

/** The options with which test/fixtures/apitrace/ holds the real `apitrace dump` of `EVERYTHING`. */
export const DUMP_VARIANTS = {
  plain: [],
  verbose: ['-v', '--thread-ids'],
  bare: ['--call-nos=no', '--arg-names=false', '--multiline=0'],
  color: ['-v', '--color'],
  grep: ['--grep=^gl(Get|X)'],
  calls: ['--calls=1-3/2', '--calls=frame'],
  blobs: ['--blobs'],
};
