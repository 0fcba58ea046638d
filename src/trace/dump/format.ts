// Calls as `apitrace dump` prints them. This is the plain way; kernel.ts has the fast one, to the same bytes.
import { escapeControls } from '../../support/escape.js';
import type { BacktraceFrame, CallRecord, FunctionSignature, TraceHeader, Value } from '../call.js';
import { traitsOf } from '../traits.js';
import { DEFAULT_STYLE, type DumpStyle } from './style.js';
import { hexOf, ValueText } from './value-text.js';

const ONE_LINE: DumpStyle = { ...DEFAULT_STYLE, multiline: false };

/** A call as one line that is safe to show on a terminal. */
export function formatCall(
  record: CallRecord,
  style?: Partial<Pick<DumpStyle, 'callNumbers' | 'threads' | 'argumentNames'>>,
): string {
  return escapeControls(callLine(record, new ValueText({ ...ONE_LINE, ...style })));
}

/** A value as one line that is safe to show on a terminal; `?` for a missing one. */
export function formatValue(value: Value | undefined): string {
  return escapeControls(new ValueText(ONE_LINE).of(value));
}

export function formatStackFrame(frame: BacktraceFrame): string {
  const where = frame.file === undefined ? '' : `: ${frame.file}${frame.line === undefined ? '' : `:${frame.line}`}`;
  const inside = frame.function === undefined ? '' : `: ${frame.function}`;
  return `${frame.module ?? '?'}${inside}${frame.offset === undefined ? '' : `+${hexOf(frame.offset)}`}${where}`;
}

export function propertyLines({ properties }: TraceHeader, values: ValueText): string {
  const line = (name: string): string =>
    `// ${values.name(name)} = ${values.of({ kind: 'string', value: properties.get(name) ?? '' })}\n`;
  return [...properties.keys()].sort().map(line).join('');
}

/** The text around a function's arguments: what comes before each, and then what follows the last. */
export function punctuationOf(signature: FunctionSignature, values: ValueText): string[] {
  const { style, palette } = values;
  const weight = traitsOf(signature).onlyAsks ? palette.normal : palette.bold;
  const parts = signature.argumentNames.map(
    (name, position) => (position > 0 ? ', ' : '') + (style.argumentNames ? values.label(name) : ''),
  );
  parts.push(')');
  parts[0] = `${weight}${values.name(signature.name)}${palette.normal}(${parts[0]}`;
  return parts;
}

/** What ends a call's text: a newline, its backtrace, and an empty line after a frame. */
export function endingOf(
  signature: FunctionSignature,
  backtrace: readonly BacktraceFrame[] | undefined,
  values: ValueText,
): string {
  const { style, palette } = values;
  if (!style.multiline) return '\n';
  const frames = backtrace?.map((frame) => `${values.name(formatStackFrame(frame))}\n`).join('');
  const stack = frames === undefined ? '' : `${palette.bold}${palette.red}Backtrace:\n${palette.normal}${frames}`;
  return `\n${stack}${traitsOf(signature).endsFrame ? '\n' : ''}`;
}

export function callLine(record: CallRecord, values: ValueText): string {
  const { style, palette } = values;
  values.startCall(record.no);
  const parts = punctuationOf(record.signature, values);
  const notes = (record.fake ? ' fake' : '') + (record.incomplete ? ` ${palette.red}incomplete${palette.normal}` : '');
  return [
    style.callNumbers ? `${record.no} ` : '',
    style.threads ? `@${record.thread.toString(16)} ` : '',
    ...parts.map((part, position) => (position < parts.length - 1 ? part + values.of(record.args[position]) : part)),
    record.result ? ` = ${values.of(record.result)}` : '',
    notes ? ` //${notes}` : '',
  ].join('');
}
