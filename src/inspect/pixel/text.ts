// A pixel's history for people to read.

import { escapeControls } from '../../support/escape.js';
import { countOf } from '../../support/wording.js';
import { settingText, shortNumber, tupleText } from '../settings.js';
import type { TexelSource } from '../shader/invocation.js';
import { invocationLines, labelled as row, type ShaderDetail, texelSourceText } from '../shader/text.js';
import { vectorText } from '../shader/values.js';
import type { Equation, FailedTest, FragmentStages, PixelEvent, PixelValue, Test } from './events.js';
import { foldEvents, isClearElsewhere } from './fold.js';
import type { LocatedHistory } from './history.js';
import type { ColorText } from './origin-text.js';
import { borderRows, originRows, storedText } from './origin-text.js';

/** Enough to tell two 24-bit values apart. */
const DEPTH_DIGITS = 8;
const SIGNS: Readonly<Record<string, string>> = {
  GL_LESS: '<',
  GL_LEQUAL: '<=',
  GL_GREATER: '>',
  GL_GEQUAL: '>=',
  GL_EQUAL: '==',
  GL_NOTEQUAL: '!=',
};
const OPERANDS = {
  alpha: ['alpha', 'reference'],
  stencil: ['reference', 'stored'],
  depth: ['depth', 'stored'],
} as const;

export const depthText = (depth: number): string => shortNumber(depth, DEPTH_DIGITS);

/** "depth 0.7 < stored 0.5 is false". */
export function comparisonText(test: Test, { func, incoming, against }: FailedTest): string {
  if (test === 'scissor') return `${tupleText([incoming].flat())} is outside the box ${tupleText([against].flat())}`;
  const [left, right] = [incoming, against].map((value, side) => `${OPERANDS[test][side]} ${depthText(Number(value))}`);
  const sign = SIGNS[func ?? ''];
  return sign ? `${left} ${sign} ${right} is false` : `${func} passes nothing (${left}, ${right})`;
}

const isDrawn = (source: TexelSource | null): source is TexelSource => source?.writtenBy.kind === 'draw';

function equationRows(name: string, { formula, numbers }: Equation): string[] {
  const whole = `${name} = ${formula} = ${numbers}`;
  return (whole.length <= 60 ? [whole] : [`${name} = ${formula}`, `  = ${numbers}`]).map((text) => row('', text));
}

function stageRows(stages: FragmentStages, colorText: ColorText, detail: ShaderDetail, hasRoots: boolean): string[] {
  const { interpolated, textures, colorSum, fog, coverage, source, depth, blend } = stages;
  const { shader } = stages;
  const rows = shader ? invocationLines(shader, detail) : [];
  if (!shader?.discardedAt)
    rows.push(row(shader ? 'fragment' : 'interpolated', `${colorText(interpolated)}, depth ${depthText(depth)}`));
  if (stages.origin) rows.push(...originRows(stages.origin, colorText, hasRoots));
  for (const {
    unit,
    texture,
    format,
    mode,
    coordinates,
    lod,
    samples,
    texel,
    border,
    color,
    alpha,
    after,
    source: from,
  } of textures) {
    const at = tupleText(coordinates.slice(0, coordinates[2] ? 3 : 2).map((each) => shortNumber(each)));
    const filtering = `${lod > 0 ? `, lod ${shortNumber(lod, 2)}` : ''}${samples > 1 ? `, ${samples} samples` : ''}`;
    rows.push(
      row(`texel ${unit}`, `${colorText(texel)} of ${texture} at ${at}${filtering}`),
      ...(isDrawn(from) ? [row('', texelSourceText(from))] : []),
      ...(border ? borderRows(border, colorText) : []),
      row(`texenv ${unit}`, `${colorText(after)} by ${mode} on ${format}`),
      ...equationRows('C', color),
      ...equationRows('A', alpha),
    );
  }
  for (const { unit, texture, reason } of stages.incomplete) {
    rows.push(row(`texel ${unit}`, `none: ${texture} is incomplete`), row('', reason));
  }
  if (colorSum) rows.push(row('colour sum', colorText(colorSum)));
  if (fog) rows.push(row('fog', `${colorText(fog.after)}, keeping ${shortNumber(fog.factor)} of the fragment`));
  if (coverage !== null) rows.push(row('coverage', `${colorText(source)}, alpha times ${shortNumber(coverage)}`));
  if (!blend) return rows;
  const label = blend.settings[0].name === 'GL_BLEND' ? 'blend' : 'logic op';
  return [
    ...rows,
    row(label, colorText(blend.after)),
    ...equationRows('C', blend.color),
    ...equationRows('A', blend.alpha),
  ];
}

function changeRows({ before, after, masked }: PixelEvent, colorText: ColorText): string[] {
  const parts: readonly (readonly [string, (value: PixelValue) => string])[] = [
    ['colour', ({ color }) => colorText(color)],
    ['depth', ({ depth }) => depthText(depth)],
    ['stencil', ({ stencil }) => String(stencil)],
  ];
  const rows = parts.flatMap(([label, text]) =>
    text(before) === text(after) ? [] : row(label, `${text(before)} -> ${text(after)}`),
  );
  return masked ? [row('mask', `${masked.toUpperCase()} not written`), ...rows] : rows;
}

function outcomeOf({ rejectedBy, kind, buffers }: PixelEvent): string {
  if (rejectedBy === 'discard') return 'discarded by the fragment shader';
  if (rejectedBy) return `rejected by the ${rejectedBy} test`;
  if (buffers.length === 0) return 'writes no buffer';
  return `${kind === 'clear' ? 'clears' : 'writes'} ${buffers.join(', ')}`;
}

/** "call 812 glEnd, primitive 3: rejected by the depth test". */
export function eventHeading(event: PixelEvent): string {
  const { call, list, compiledAt, primitive } = event;
  const where = list === undefined ? '' : ` in list ${list} (call ${compiledAt})`;
  const which = primitive === null ? '' : `, primitive ${primitive}`;
  return `call ${call} ${escapeControls(event.function)}${where}${which}: ${outcomeOf(event)}`;
}

export function eventLines(
  event: PixelEvent,
  colorText: ColorText = tupleText,
  detail: ShaderDetail = 'brief',
  { hasRoots = true, frame }: { hasRoots?: boolean; frame?: number } = {},
): string[] {
  const { stages, rejectedBy, test } = event;
  const lines = stages ? stageRows(stages, colorText, detail, hasRoots) : [];
  if (rejectedBy && rejectedBy !== 'discard' && test) {
    lines.push(row(`${rejectedBy} test`, comparisonText(rejectedBy, test)));
    if (test.storedBy !== undefined) lines.push(row('', storedText(test.storedBy, frame)));
    lines.push(...test.settings.map((setting) => row('', settingText(setting))));
  }
  const changes = changeRows(rejectedBy ? { ...event, masked: '' } : event, colorText);
  return [...lines, ...changes, ...(changes.length === 0 && !rejectedBy ? [row('result', 'nothing changes')] : [])];
}

const MOST_FOLDED_LINES = 6;
/** In a longer history, only the last fragment that passed has the roots of its colour. */
const FEW_EVENTS = 4;

/** "3 rejected events". */
export const foldHeading = (events: readonly PixelEvent[]): string => countOf(events.length, 'rejected event');

/** One line for the fragments of a call that one thing rejected. */
function foldedLines(events: readonly PixelEvent[], frame: number): string[] {
  const counts = new Map<string, number>();
  for (const event of events) {
    const storedBy = event.test?.storedBy;
    const cause = storedBy === undefined ? '' : `; ${storedText(storedBy && { ...storedBy, primitive: null }, frame)}`;
    const text = eventHeading({ ...event, primitive: null }) + cause;
    counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  const lines = Array.from(counts, ([text, count]) => `  ${text}${count > 1 ? ` (${count} times)` : ''}`);
  const shown = lines.length > MOST_FOLDED_LINES ? ['  ...', ...lines.slice(1 - MOST_FOLDED_LINES)] : lines;
  return [`${foldHeading(events)}, which --all unfolds:`, ...shown];
}

const MOST_FOLLOWED = 4;

/** The commands that ask about the rendered texels which events read. Of a blur's many, it takes the middle one. */
function followLines(events: readonly PixelEvent[]): string[] {
  const lookups = events.flatMap(({ stages }) => [
    ...(stages?.textures ?? []),
    ...(stages?.shader?.steps.flatMap((step) => step.lookups) ?? []),
  ]);
  const byImage = new Map<string, TexelSource[]>();
  for (const source of lookups.map((lookup) => lookup.source).filter(isDrawn)) {
    const options = `--call ${source.writtenBy.through ?? source.writtenBy.call} --texture ${source.texture}`;
    if (!byImage.get(options)?.push(source)) byImage.set(options, [source]);
  }
  const commands = [...byImage].slice(-MOST_FOLLOWED).map(([options, texels]) => {
    const { x, y } = texels[texels.length >> 1];
    return `  glrewind pixel TRACE ${x} ${y} ${options}`;
  });
  return commands.length > 0 ? ['To follow it back into what was drawn before:', ...commands] : [];
}

/** The last shaded fragment that passed, or else the last of them all, has its shader's lines. With `all`, every one has, unfolded. */
export function historyText(history: LocatedHistory, colorText: ColorText = tupleText, all = false): string {
  const { image, floats } = history;
  const fragments = history.events.filter(({ stages }) => stages?.shader);
  const main = fragments.findLast(({ rejectedBy }) => !rejectedBy) ?? fragments.at(-1);
  const detailOf = (event: PixelEvent): ShaderDetail => (all ? 'all' : event === main ? 'folded' : 'brief');
  const { x, y, call, frame, buffer, color, depth, stencil, events, omitted } = history;
  const head = [
    `Pixel (${x}, ${y}) of ${image ? `${buffer} (${image})` : `the ${buffer} buffer`} after call ${call}, in frame ${frame}`,
    buffer === 'depth' || buffer === 'stencil'
      ? `  ${buffer} ${depthText(history[buffer])}`
      : `  colour ${colorText(color)}${floats ? `, stored as ${vectorText(floats)}` : ''}, depth ${depthText(depth)}, stencil ${stencil}`,
  ];
  const lastFragment = events.findLast(({ kind }) => kind === 'fragment');
  const lastPassed = events.findLast(({ kind, rejectedBy }) => kind === 'fragment' && !rejectedBy);
  const lastWrite = events[history.lastWrite ?? -1];
  const blockOf = (event: PixelEvent): string[] => {
    const hasRoots = all || event === lastPassed || event.call === call || events.length <= FEW_EVENTS;
    return [
      eventHeading(event) + (event === lastWrite ? ' (the last write)' : ''),
      ...eventLines(event, colorText, detailOf(event), { hasRoots, frame }).map((line) => `  ${line}`),
    ];
  };
  const shown = all ? events : events.filter((event) => !isClearElsewhere(event) || event.call === call);
  const blocks = foldEvents(shown).flatMap(({ folded, events: group }) => {
    if (all || !folded) return group.map(blockOf);
    // What the chosen call did is what the user asks about.
    const last = group[group.length - 1];
    if (last.call !== call && last !== main && (lastPassed || last !== lastFragment))
      return [foldedLines(group, frame)];
    return [...(group.length > 1 ? [foldedLines(group.slice(0, -1), frame)] : []), blockOf(last)];
  });
  if (shown.length < events.length)
    blocks.push([`Left out: ${countOf(events.length - shown.length, 'clear')} whose scissor box is elsewhere.`]);
  if (omitted > 0) blocks.unshift([`${countOf(omitted, 'earlier event')} left out`]);
  if (events.length === 0) blocks.push(['Nothing has touched it in this frame.']);
  const follow = followLines(history.events.filter((event) => event === main || !event.rejectedBy));
  if (follow.length > 0) blocks.push(follow);
  return `${[head, ...blocks].map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
