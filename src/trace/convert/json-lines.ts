// A call as one line of JSON, shaped for jq: names in place of enums, and plain numbers wherever JSON has them.
import { textOf } from '../../support/bytes.js';
import { safeJson } from '../../support/escape.js';
import type { BacktraceFrame, CallRecord, Integer, Value } from '../call.js';
import { enumNameOf, flagNamesOf, hexOf } from '../dump/value-text.js';
import { shortestFloat } from '../text/numbers.js';

type Json = null | boolean | number | string | undefined | readonly Json[] | { readonly [key: string]: Json };

/** Past 2^53 a JSON number would be rounded by most readers. */
const integerJson = (value: Integer): Json => (typeof value === 'bigint' ? String(value) : value);

/** A name that is empty or taken gets its position, so that no value hides another. */
function objectJson(names: readonly string[], values: readonly (Value | undefined)[]): Json {
  const object: Record<string, Json> = {};
  names.forEach((name, at) => {
    const key = name === '' || Object.hasOwn(object, name) ? `${name}#${at}` : name;
    const value = valueJson(values[at]);
    if (key === '__proto__') Object.defineProperty(object, key, { value, enumerable: true });
    else object[key] = value;
  });
  return object;
}

function valueJson(value: Value | undefined): Json {
  switch (value?.kind) {
    case undefined:
      return undefined;
    case 'null':
      return null;
    case 'bool':
      return value.value;
    case 'int':
      return integerJson(value.value);
    case 'float':
    case 'double':
      if (!Number.isFinite(value.value)) return String(value.value);
      return value.kind === 'float' ? shortestFloat(value.value) : value.value;
    case 'string':
      return textOf(value.value);
    case 'wideString':
      return value.codes.map((code) => String.fromCodePoint(code > 0x10ffff ? 0xfffd : code)).join('');
    case 'blob':
      if (value.missing) return { size: value.bytes.length };
      return { size: value.bytes.length, base64: Buffer.from(value.bytes).toString('base64') };
    case 'enum':
      return enumNameOf(value.signature, value.value) ?? integerJson(value.value);
    case 'bitmask':
      return flagNamesOf(value.signature, value.value);
    case 'array':
      return value.elements.map(valueJson);
    case 'struct':
      return objectJson(value.signature.memberNames, value.members);
    case 'pointer':
      return hexOf(value.address);
    case 'twoForms':
      return valueJson(value.forPeople);
  }
}

function frameJson(frame: BacktraceFrame): Json {
  const parts = Object.entries(frame).filter(([, part]) => part !== undefined);
  return Object.fromEntries(
    parts.map(([key, part]) => [key, typeof part === 'string' ? textOf(part) : integerJson(part)]),
  );
}

export function callJson(record: CallRecord): object {
  const { no, thread, signature, args, result, fake, incomplete, backtrace, afterGap } = record;
  return {
    call: no,
    thread,
    function: signature.name,
    args: objectJson(signature.argumentNames, args),
    ...(result && { result: valueJson(result) }),
    ...(fake && { fake }),
    ...(incomplete && { incomplete }),
    ...(afterGap && { afterGap }),
    ...(backtrace && { backtrace: backtrace.map(frameJson) }),
  };
}

export function jsonLine(record: CallRecord): string {
  return `${safeJson(callJson(record))}\n`;
}
