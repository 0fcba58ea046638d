// The page and the test case of `glrewind diff`.

import { pickedOut, thumbnail } from '../../image/drawings.js';
import type { Picture } from '../../replay/picture.js';
import type { Point } from '../../support/geometry.js';
import { countOf } from '../../support/wording.js';
import {
  ASPECTS,
  type Cause,
  type DiffResult,
  type Draw,
  type FramePair,
  type FrameStatus,
  type Pair,
  type SideName,
} from '../result.js';
import { regionText } from '../text-report.js';
import type { TestCase } from './junit.js';
import { type CauseCard, type Page, PICTURE_BUDGET, type Section, type Table, type TracePlace } from './model.js';
import { imageOf, pixelOfCause, sampleEvenly, slideOf, slidesWithin } from './slides.js';

/** For an index in the result's causes, as `Comparison.causePixels` gives them. */
type CausePixels = (cause: number) => Uint8Array | null;

const MOST_SLIDES = 8;
const FIGURE_SIZE = 520;
const SIDES = { a: 'A', b: 'B' };
const LEGEND: Readonly<Record<FrameStatus, string>> = {
  equal: 'equal',
  'same-picture': 'different, with the same picture',
  changed: 'with another picture',
  'only-a': 'only in A',
  'only-b': 'only in B',
};

const textOf = (value: string | number | null): string => String(value ?? '');

function frameLabel({ a, b }: FramePair): string {
  if (a && b) return a.frame === b.frame ? `Frame ${a.frame}` : `Frame ${a.frame} (${b.frame} in B)`;
  return a ? `Frame ${a.frame} of A` : `Frame ${b?.frame} of B`;
}

function drawText(draw: Draw | null): string {
  if (!draw) return '';
  return `call ${draw.call}: ${draw.function}${draw.listCall === null ? '' : `, compiled as call ${draw.listCall}`}`;
}

function causeTable({ subject, values, setBy, calls, draw }: Cause): Table {
  const setter = (side: SideName): string =>
    setBy[side] === null ? '' : `call ${setBy[side]}: ${textOf(calls[side])}`;
  const rows = [
    [subject, textOf(values.a), textOf(values.b)],
    ['set by', setter('a'), setter('b')],
    ['draw', drawText(draw.a), drawText(draw.b)],
  ];
  return { title: 'Cause', columns: ['', 'A', 'B'], rows: rows.filter(([, a, b]) => a || b), compared: [1, 2] };
}

function tablesOf({ frames, calls, state, errors }: DiffResult): Table[] {
  const frameOf = (pair: number | null): string => (frames[pair ?? -1] ? frameLabel(frames[pair ?? -1]) : 'The end');
  return [
    {
      title: `State after ${frameOf(state.pair).replace(/^./, (first) => first.toLowerCase())}`,
      columns: ['Name', 'A', 'Set by', 'B', 'Set by'],
      rows: state.listed.map(({ name, values, setBy }) => [name, values.a, setBy.a, values.b, setBy.b].map(textOf)),
      total: state.count,
      compared: [1, 3],
    },
    {
      title: 'Calls',
      columns: ['In', 'Call', 'A', 'Call', 'B', ''],
      rows: calls.listed.map(({ pair, a, b, text, note }) => [frameOf(pair), a, text.a, b, text.b, note].map(textOf)),
      total: calls.count,
      compared: [2, 4],
    },
    {
      title: 'Errors',
      columns: ['Only in', 'Call', 'Error', 'Reason'],
      rows: errors.listed.map(({ side, call, error, reason }) => [SIDES[side], String(call), error, reason]),
      total: errors.count,
    },
  ];
}

/** The frames whose pictures differ, from the cause on; or where none does, a few of the others. */
function pairsToShow({ frames, cause }: DiffResult): number[] {
  const pairs = [...frames.keys()];
  const visible = pairs.filter((i) => !['equal', 'same-picture'].includes(frames[i].status) && i >= (cause?.pair ?? 0));
  return visible.length > 0 ? sampleEvenly(visible, MOST_SLIDES) : sampleEvenly(pairs, MOST_SLIDES / 2);
}

/** B comes first, since it is the one to mend. Only B is replayed with edits. */
function placesOfCause({ traces, frames }: DiffResult, cause: Cause, pixel: Point | undefined): TracePlace[] {
  return (['b', 'a'] as const).flatMap((side) => {
    const frame = frames[cause.pair]?.[side]?.frame;
    if (frame === undefined) return [];
    const place = { trace: traces[side].path, frame, call: cause.draw[side]?.call, pixel };
    const note = `This is ${SIDES[side]}. The cause: ${cause.sentence}`;
    return { ...place, label: `Debug it in ${SIDES[side]}`, note, ...(side === 'a' && { replay: { edits: [] } }) };
  });
}

function causeCards(
  result: DiffResult,
  pictures: (pair: number) => Pair<Picture | null>,
  pixelsOf?: CausePixels,
): CauseCard[] {
  let shown: { readonly pair: number; readonly picture: Picture | null } | undefined;
  return result.causes.map((cause, index) => {
    const mask = pixelsOf?.(index);
    if (mask && shown?.pair !== cause.pair) shown = { pair: cause.pair, picture: pictures(cause.pair).b };
    const places = placesOfCause(result, cause, pixelOfCause(cause, mask, shown?.picture?.width));
    const card = { sentence: cause.sentence, table: causeTable(cause), places };
    if (!mask || !shown?.picture) return card;
    const image = imageOf(thumbnail(pickedOut(shown.picture, mask), FIGURE_SIZE));
    return {
      ...card,
      figure: { image, caption: `${countOf(cause.region.pixels, 'pixel')} ${regionText(cause.region)}` },
    };
  });
}

/** `pictures` is asked for indexes into the result's frames, mostly in rising order. */
export function diffPage(
  result: DiffResult,
  pictures: (pair: number) => Pair<Picture | null>,
  pixelsOf?: CausePixels,
): Page {
  const { traces, frames, verdict } = result;
  const [cause, ...moreCauses] = causeCards(result, pictures, pixelsOf);
  const size = (side: SideName): string =>
    `${SIDES[side]}: ${countOf(traces[side].frames, 'frame')}, ${countOf(traces[side].calls, 'call')}`;
  const section: Section = {
    name: diffName(result),
    verdict: result.equal ? 'passed' : 'failed',
    summary: '',
    sides: SIDES,
    facts: [
      [size('a'), traces.a.path],
      [size('b'), traces.b.path],
      ['Different', result.differs.join(', ') || 'nothing'],
      ...(result.compared.length < ASPECTS.length ? [['Counted', result.compared.join(', ')] as const] : []),
    ],
    cause,
    moreCauses,
    strip: { title: 'Frames', legend: LEGEND, cells: frames.map((each) => ({ ...each, label: frameLabel(each) })) },
    slides: slidesWithin(PICTURE_BUDGET, pairsToShow(result), (pair) =>
      slideOf(pair, pictures(pair), 'the other trace has no such picture'),
    ),
    tables: tablesOf(result),
    warnings: result.warnings,
  };
  return { command: 'glrewind diff', headline: verdict, sections: [section] };
}

function diffName({ traces }: DiffResult): string {
  return `${traces.a.path} against ${traces.b.path}`;
}

/** `details` are the lines of the text report. */
export function diffTestCase(result: DiffResult, details: readonly string[]): TestCase {
  const { equal, cause, verdict } = result;
  const message = cause ? `${verdict}: ${cause.sentence}` : verdict;
  return { name: diffName(result), verdict: equal ? 'passed' : 'failed', type: 'different', message, details };
}
