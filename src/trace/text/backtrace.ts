// The lines that follow `Backtrace:`, read and written.
import { FRAME_FIELDS } from '../apitrace/codes.js';
import type { BacktraceFrame, Integer, Value } from '../call.js';
import { formatStackFrame } from '../dump/format.js';
import { toInteger } from './numbers.js';
import { quote } from './strings.js';

/** A line that starts with a module, and so is no call, comment, fence or mark of a gap. */
export const FRAME_LINE =
  /(?![ \t]*(?:\/[/*]|#|```|\[?\.{3}|\d+\)|(?:\d+\s+)?(?:@\w+\s+)?(?:"|[A-Za-z_][\w:~]*\s*\(|[A-Za-z_]\w*\s*$)|\d+\s))[ \t]*[^\s{]/my;

const OFFSET = /^(.*)\+(0x[\da-f]{1,16})$/s;
const FILE_AND_LINE = /^(.*):(\d{1,19})$/s;

function splitNumber(text: string, pattern: RegExp): [string, Integer | undefined] {
  const match = pattern.exec(text);
  return match ? [match[1], toInteger(BigInt(match[2]))] : [text, undefined];
}

function withoutAbsentParts(frame: BacktraceFrame): BacktraceFrame {
  return Object.fromEntries(Object.entries(frame).filter(([, part]) => part !== undefined));
}

/** Reads `MODULE: FUNCTION+0xOFFSET: FILE:LINE`, of which any part but the first may be absent. */
export function parseFrame(text: string): BacktraceFrame {
  const parts = text.trim().split(': ');
  const endsInFile =
    parts.length > 2 || (parts.length === 2 && (OFFSET.test(parts[0]) || FILE_AND_LINE.test(parts[1])));
  const [file, line] = endsInFile ? splitNumber(parts.pop() ?? '', FILE_AND_LINE) : [];
  const [code, offset] = splitNumber(parts.join(': '), OFFSET);
  const [module, ...rest] = code.split(': ');
  const name = rest.length > 0 ? rest.join(': ') : undefined;
  return withoutAbsentParts({ module: module === '?' ? undefined : module, function: name, file, line, offset });
}

/** Reads `{module = "…", line = 3}`. */
export function frameOfStruct(value: Value): BacktraceFrame {
  if (value.kind !== 'struct') return {};
  const member = (name: string): Value | undefined => value.members[value.signature.memberNames.indexOf(name)];
  const [module, name, file] = ['module', 'function', 'file']
    .map(member)
    .map((part) => (part?.kind === 'string' ? part.value : undefined));
  const [line, offset] = ['line', 'offset']
    .map(member)
    .map((part) => (part?.kind === 'int' && part.value >= 0 ? part.value : undefined));
  return withoutAbsentParts({ module, function: name, file, line, offset });
}

/** As `dump` prints it where that reads back the same, and else as a struct. */
export function spellFrame(frame: BacktraceFrame): string {
  const plain = formatStackFrame(frame);
  const again = parseFrame(plain);
  FRAME_LINE.lastIndex = 0;
  if (
    /^[ -~]{1,4000}$/.test(plain) &&
    FRAME_LINE.test(`${plain}\n`) &&
    FRAME_FIELDS.every((part) => again[part] === frame[part])
  ) {
    return plain;
  }
  const members = FRAME_FIELDS.flatMap((name) => {
    const part = frame[name];
    return part === undefined ? [] : [`${name} = ${typeof part === 'string' ? quote(part) : part}`];
  });
  return `{${members.join(', ')}}`;
}
