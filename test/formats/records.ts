import fc from 'fast-check';
import type { CallRecord, Value } from '../../src/trace/call.js';
import { enumNameOf, flagNamesOf } from '../../src/trace/dump/value-text.js';
import { type OpenOptions, openTrace } from '../../src/trace/open.js';

export function readAll(path: string, options?: OpenOptions) {
  const reader = openTrace(path, options);
  try {
    const records: CallRecord[] = [];
    for (let call = reader.next(); call; call = reader.next()) records.push(call.toRecord());
    return { header: reader.header, records, warnings: reader.warnings };
  } finally {
    reader.close();
  }
}

/** What a value means, without the unused names of its signature. */
export function essence(value: Value | undefined): unknown {
  switch (value?.kind) {
    case 'enum': {
      const name = enumNameOf(value.signature, value.value);
      return name === undefined ? { kind: 'int', value: value.value } : { name, value: value.value };
    }
    case 'bitmask':
      return { flags: flagNamesOf(value.signature, value.value), value: value.value };
    case 'blob':
      return value.missing ? { missing: value.bytes.length } : { blob: Buffer.from(value.bytes).toString('hex') };
    case 'array':
      return value.elements.map(essence);
    case 'struct':
      return { ...value, members: value.members.map(essence) };
    case 'twoForms':
      return { forms: [essence(value.forPeople), essence(value.forReplay)] };
    default:
      return value;
  }
}

export function essenceOfCall({ signature: { name, argumentNames }, args, result, ...rest }: CallRecord) {
  return {
    ...rest,
    name,
    argumentNames,
    args: argumentNames.map((_, at) => essence(args[at])),
    result: essence(result),
  };
}

const narrow = (value: bigint) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);
const small = fc.bigInt(0n, 12n);
const unsigned = fc.oneof(small, fc.bigInt(0n, (1n << 64n) - 1n)).map(narrow);
const signed = fc.oneof(small, fc.bigInt(-(1n << 63n), (1n << 63n) - 1n)).map(narrow);
const latin1 = fc.oneof(
  fc.uint8Array({ maxLength: 12 }).map((bytes) => Buffer.from(bytes).toString('latin1')),
  fc.string({ maxLength: 8 }),
);
const name = fc.oneof(
  latin1,
  fc.constantFrom('x', 'y', 'GL_ONE', 'GL_ZERO', 'NULL', 'blob', 'nan', 'inf', 'L', 'const'),
);
const named = (value: typeof signed) => fc.array(fc.record({ name, value }), { maxLength: 4 });
const nan = (kind: string, sign: bigint, infinity: bigint) =>
  fc
    .tuple(fc.constantFrom(0n, sign), fc.bigInt(infinity + 1n, sign - 1n))
    .map(([signBit, bits]) => ({ kind, value: Number.NaN, nanBits: signBit | bits }));

const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom({ kind: 'null' }, { kind: 'bool', value: true }, { kind: 'bool', value: false }),
    fc.oneof(signed, unsigned).map((value) => ({ kind: 'int', value })),
    fc.oneof(fc.float({ noNaN: true }), fc.nat(9)).map((value) => ({ kind: 'float', value })),
    fc.oneof(fc.double({ noNaN: true }), fc.nat(9)).map((value) => ({ kind: 'double', value })),
    fc.oneof(nan('float', 1n << 31n, 0x7f8n << 20n), nan('double', 1n << 63n, 0x7ffn << 52n)),
    latin1.map((value) => ({ kind: 'string', value })),
    fc.array(fc.nat(0xffffffff), { maxLength: 4 }).map((codes) => ({ kind: 'wideString', codes })),
    fc.uint8Array().map((bytes) => ({ kind: 'blob', bytes })),
    unsigned.map((address) => ({ kind: 'pointer', address })),
    fc
      .tuple(named(signed), signed)
      .map(([entries, other]) => ({ kind: 'enum', signature: { entries }, value: entries[1]?.value ?? other })),
    fc.tuple(named(unsigned), unsigned).map(([flags, value]) => ({ kind: 'bitmask', signature: { flags }, value })),
    fc.array(tie('value'), { maxLength: 3 }).map((elements) => ({ kind: 'array', elements })),
    fc.tuple(name, fc.array(fc.tuple(name, tie('value')), { maxLength: 3 })).map(([own, parts]) => ({
      kind: 'struct',
      signature: { name: own, memberNames: parts.map((part) => part[0]) },
      members: parts.map((part) => part[1]),
    })),
    fc.tuple(tie('value'), tie('value')).map(([forPeople, forReplay]) => ({ kind: 'twoForms', forPeople, forReplay })),
  ),
}));

const anyFrame = fc.record(
  { module: latin1, function: latin1, file: latin1, line: unsigned, offset: unsigned },
  { requiredKeys: [], noNullPrototype: true },
);
const orAbsent = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined });

/** Functions whose arguments and results expect each kind of number. */
const FUNCTIONS = ['glClear', 'glVertex2f', 'glVertex2d', 'glCallLists', 'glGetError', 'glXSwapBuffers', 'glBegn'];

/** Any value in any place, with or without regard to what the function takes. */
export const anyCalls = fc
  .array(
    fc.record({
      function: fc.oneof(name.filter(Boolean), fc.constantFrom(...FUNCTIONS), fc.constantFrom(...FUNCTIONS)),
      parts: fc.array(fc.tuple(name, orAbsent(anyValue)), { maxLength: 3 }),
      result: orAbsent(anyValue),
      thread: fc.oneof(fc.nat(40), fc.constant(2 ** 60)),
      fake: fc.boolean(),
      backtrace: orAbsent(fc.array(anyFrame, { minLength: 1, maxLength: 3 })),
    }),
    { maxLength: 30, size: 'max' },
  )
  .map((calls) =>
    calls.map(({ function: own, parts, ...rest }, no) => ({
      ...rest,
      no,
      incomplete: false,
      signature: { name: own, argumentNames: parts.map((part) => part[0]), index: no },
      args: parts.map((part) => part[1]),
    })),
  ) as fc.Arbitrary<CallRecord[]>;
