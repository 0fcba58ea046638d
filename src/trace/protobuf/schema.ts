// The tags of proto/trace.proto. Messages are walked field by field, so that limits apply before memory is taken.

export const FORMAT_NAME = 'glrewind.trace';
export const FORMAT_VERSION = 1;

const varint = (field: number): number => field << 3;
const fixed64 = (field: number): number => (field << 3) | 1;
const sized = (field: number): number => (field << 3) | 2;
const fixed32 = (field: number): number => (field << 3) | 5;

export const RECORD = {
  header: sized(1),
  call: sized(2),
  function: sized(3),
  struct: sized(4),
  enum: sized(5),
  bitmask: sized(6),
};
export const HEADER = { format: sized(1), version: varint(2), tracerVersion: varint(3), property: sized(4) };
export const PROPERTY = { name: sized(1), value: sized(2) };
export const SIGNATURE = { id: varint(1), name: sized(2), partName: sized(3) };
/** EnumDefinition and BitmaskDefinition. */
export const NAME_LIST = { id: varint(1), entry: sized(2) };
export const ENTRY = { name: sized(1), value: varint(2) };
export const CALL = {
  number: varint(1),
  thread: varint(2),
  functionId: varint(3),
  functionName: sized(4),
  argument: sized(5),
  result: sized(6),
  fake: varint(7),
  incomplete: varint(8),
  backtrace: sized(9),
  afterGap: varint(10),
};
export const VALUE = {
  null: varint(1),
  bool: varint(2),
  int: varint(3),
  uint: varint(4),
  float: fixed32(5),
  double: fixed64(6),
  string: sized(7),
  blob: sized(8),
  enum: sized(9),
  bitmask: sized(10),
  array: sized(11),
  struct: sized(12),
  pointer: varint(13),
  twoForms: sized(14),
  wideString: sized(15),
  missingBlob: varint(16),
};
/** Enum and Bitmask. */
export const NAMED = { definitionId: varint(1), value: varint(2) };
export const ARRAY = { element: sized(1) };
export const STRUCT = { definitionId: varint(1), member: sized(2) };
export const TWO_FORMS = { forPeople: sized(1), forReplay: sized(2) };
export const WIDE_STRING = { packedCodes: sized(1), code: varint(1) };
export const BACKTRACE = { frame: sized(1) };
export const FRAME = { module: sized(1), function: sized(2), file: sized(3), line: varint(4), offset: varint(5) };
