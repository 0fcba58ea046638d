// The page and the test case of `glrewind bisect`.
import { commonSize, cropped, type DriverSlack } from '../../drivers/disagreement.js';
import type { BufferKind } from '../../drivers/snapshot-stream.js';
import type { Picture } from '../../replay/picture.js';
import type { Pair } from '../../support/pair.js';
import { countOf } from '../../support/wording.js';
import type { Bisection } from '../bisect/bisection.js';
import type { BisectResult } from '../bisect/result.js';
import type { SnapshotPair } from '../bisect/setup.js';
import { alikeText, bisectText, headlineOf, VERDICT_TEXTS } from '../bisect/text.js';
import type { TestCase } from './junit.js';
import { type Page, PICTURE_BUDGET, type Section, type Strip, type Table } from './model.js';
import { slideOf, slidesWithin, worstPixel } from './slides.js';

const LEGEND: Strip['legend'] = { equal: 'right', 'same-picture': '', changed: 'wrong', 'only-a': '', 'only-b': '' };

/** Depths crowd near the far plane, so the greys span only the values that occur. */
function greysOf(pictures: readonly Picture[]): Picture[] {
  const extreme = (pick: typeof Math.min): number =>
    pick(...pictures.map(({ pixels }) => pixels.reduce((found, value) => pick(found, value))));
  const [low, high] = [extreme(Math.min), extreme(Math.max)];
  const grey = (value: number): number => 0xff000000 + 0x010101 * Math.round((255 * (value - low)) / (high - low || 1));
  return pictures.map((picture) => ({ ...picture, pixels: picture.pixels.map(grey) }));
}

function picturesOf(snapshots: SnapshotPair | null | undefined, buffer: BufferKind): Pair<Picture> | null {
  const [first, second] = [snapshots?.a[buffer], snapshots?.b[buffer]];
  if (!first || !second) return null;
  const both = [first, second].map((picture) => cropped(picture, commonSize(first, second)));
  const [a, b] = buffer === 'color' ? both : greysOf(both);
  return { a, b };
}

function suspectTable(result: BisectResult): Table {
  return {
    title: 'Suspects, the likeliest first',
    columns: ['State', 'Value', 'Set by', 'Earlier draws alike', 'Edit', 'With the edit'],
    rows: result.suspects.map((suspect) => {
      const { name, value, setBy, edit, verdict } = suspect;
      return [name, value, String(setBy ?? 'default'), alikeText(suspect, result), edit, VERDICT_TEXTS[verdict]];
    }),
  };
}

export function bisectPage({ result, pictures }: Bisection, { levels }: Pick<DriverSlack, 'levels'>): Page {
  const { trace, driver, against, status, drawCall, failure, region } = result;
  const buffer = result.buffer ?? 'color';
  const of = buffer === 'color' ? '' : `, ${buffer}`;
  const steps = [
    { label: `After call ${drawCall}${of}`, status: 'changed', pair: picturesOf(pictures.after, buffer) },
    { label: `Before it${of}`, status: 'equal', pair: picturesOf(pictures.before, buffer) },
    { label: 'The whole frame', status: 'changed', pair: picturesOf(pictures.frame, 'color') },
  ] as const;
  const cells = steps.filter(({ pair }) => pair !== null);
  const messages = failure?.stderr ? failure.stderr.split('\n').map((line) => [line]) : [];
  const slides = slidesWithin(
    PICTURE_BUDGET,
    cells.entries(),
    ([cell, { pair }]) => pair && slideOf(cell, pair, '', { levels, shift: true }),
  );
  const pixel = worstPixel(slides.find(({ cell }) => cells[cell] === steps[0]));
  const note = `This is how glrewind draws it. ${result.sentence}`;
  const places =
    result.frame === null
      ? []
      : [{ label: 'Debug this call', trace, frame: result.frame, call: drawCall ?? undefined, pixel, note }];
  const section: Section = {
    name: trace,
    verdict: status === 'agrees' ? 'passed' : 'failed',
    summary: '',
    sides: { a: against === null ? 'glrewind' : 'Other driver', b: 'Driver' },
    facts: [
      ['Trace', trace],
      ['Driver', driver],
      ...(against === null ? [] : [['Other driver', against] as const]),
      ...(region ? [['Region', `${region.width}x${region.height} at ${region.x},${region.y}`] as const] : []),
      ['Searched', `${countOf(result.frames, 'frame')} in ${countOf(result.runs, 'run')}`],
    ],
    cause: status === 'agrees' ? undefined : { sentence: result.sentence, places },
    strip: { title: 'Pictures', legend: LEGEND, cells },
    slides,
    tables: [suspectTable(result), { title: 'Its last messages', columns: [''], rows: messages }],
    warnings: result.warnings,
  };
  return { command: 'glrewind bisect', headline: headlineOf(result), sections: [section] };
}

export function bisectTestCase(result: BisectResult): TestCase {
  const { trace, driver, status, sentence } = result;
  const details = bisectText(result, false).trimEnd().split('\n');
  return {
    name: `${trace} on ${driver}`,
    verdict: status === 'agrees' ? 'passed' : 'failed',
    type: status,
    message: sentence,
    details,
  };
}
