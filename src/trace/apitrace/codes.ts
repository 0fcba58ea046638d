// The bytes that mark events, details and values in apitrace's stream. They are enums so that the build puts the
// numbers themselves into the parser's loops.

export enum Version {
  EnumLists = 3,
  Threads = 4,
  Properties = 6,
  Latest = Properties,
}

export enum Event {
  Enter = 0,
  Leave = 1,
}

export enum Detail {
  End = 0,
  Argument = 1,
  Result = 2,
  Backtrace = 4,
  Flags = 5,
}

export const FAKE_FLAG = 1;

/** A backtrace frame's fields, which are numbered from 1. */
export const FRAME_FIELDS = ['module', 'function', 'file', 'line', 'offset'] as const;

export enum Tag {
  Null = 0x00,
  False = 0x01,
  True = 0x02,
  Negative = 0x03,
  Unsigned = 0x04,
  Float = 0x05,
  Double = 0x06,
  String = 0x07,
  Blob = 0x08,
  Enum = 0x09,
  Bitmask = 0x0a,
  Array = 0x0b,
  Struct = 0x0c,
  Pointer = 0x0d,
  TwoForms = 0x0e,
  WideString = 0x0f,
}
