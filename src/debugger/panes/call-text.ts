// Calls as lines.
import { enumName, modeName } from '../../gl/enums.js';
import { functionInfo } from '../../gl/functions.js';
import { withFittingNames } from '../../inspect/enum-names.js';
import { Attribute } from '../../raster/vertices.js';
import { effectsOf } from '../../replay/binding.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import type { ListCall } from '../../state/index.js';
import { findEntry } from '../../state/index.js';
import type { CallRecord, Value } from '../../trace/call.js';
import { formatValue } from '../../trace/dump/format.js';
import { numberOf } from '../../trace/record-call.js';
import type { OpenTrace } from '../open-trace.js';
import { dim, joined, type Line, line, span, swatch, type TextSpan, type Tone } from '../text/line.js';

const LONGEST_VALUE = 2000;
const TONES: Readonly<Partial<Record<Value['kind'], Tone>>> = {
  enum: 'constant',
  bitmask: 'constant',
  string: 'good',
  blob: 'dim',
  pointer: 'dim',
  null: 'dim',
};

/** Channels run from 0 to 255. */
export function colorLine(channels: readonly number[]): Line {
  return line(swatch(channels), ` ${channels.join(' ')}`);
}

function valueSpan(value: Value | undefined): TextSpan {
  const shown = value?.kind === 'array' ? { ...value, elements: value.elements.slice(0, LONGEST_VALUE) } : value;
  return span((value && TONES[value.kind]) ?? 'plain', formatValue(shown).slice(0, LONGEST_VALUE));
}

const CHANNEL_SCALES: Readonly<Record<string, number | undefined>> = { float: 255, double: 255, ubyte: 1 };

function colorSwatch({ signature: { name }, args }: CallRecord): Line {
  const entry = findEntry(name);
  const first = entry?.info.parameters[0];
  const isColor = first && (first.name === 'red' || entry.format?.attribute === Attribute.color);
  const scale = isColor && CHANNEL_SCALES[first.type];
  const channels = args[0]?.kind === 'array' ? args[0].elements : args;
  return scale && channels.length >= 3 ? line(' ', swatch(channels.map((each) => numberOf(each) * scale))) : [];
}

function recordLine(timeline: Timeline, index: number, tone: Tone, named: boolean): Line {
  const record = withFittingNames(timeline.calls(index, 1)[0], timeline.usesCoreProfile);
  const { signature, args, result, incomplete } = record;
  const values = signature.argumentNames.map((name, position) =>
    line(named && dim(`${name}=`), valueSpan(args[position])),
  );
  return line(
    span(tone, signature.name),
    dim('('),
    joined(values, dim(', ')),
    dim(')'),
    result && line(dim(' = '), valueSpan(result)),
    colorSwatch(record),
    incomplete && span('warning', ' incomplete'),
  );
}

/** Shows the trace's own call where there is one; the replayer makes the lists of a font itself. */
export function listedLine(timeline: Timeline, call: ListCall, tone: Tone = 'plain', named = false): Line {
  const index = timeline.index.indexOf(call.callNo);
  if (timeline.index.nameAt(index) === call.name) return recordLine(timeline, index, tone, named);
  const parameters = functionInfo(call.name)?.parameters;
  const values = call.args.map((value, position) => {
    if (typeof value !== 'number') return dim('…');
    if (parameters?.[position]?.type !== 'enum') return formatValue({ kind: 'float', value });
    return span('constant', effectsOf(call.name).primitive === 'begin' ? modeName(value) : enumName(value));
  });
  return line(span(tone, call.name), dim('('), joined(values, dim(', ')), dim(')'));
}

/** The call at an offset of the sequence that the cursor is in. */
export function callLineAt({ outline, timeline }: OpenTrace, offset: number, tone: Tone, named = false): Line {
  const listed = outline.sequence.listed?.[offset];
  return listed ? listedLine(timeline, listed, tone, named) : recordLine(timeline, offset, tone, named);
}
