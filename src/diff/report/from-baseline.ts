// The page and the test cases of `glrewind baseline`.

import type { Picture } from '../../replay/picture.js';
import type { Differences } from '../baseline/compare.js';
import { runsText } from '../baseline/explain.js';
import { type BaselineDifference, type BaselineResult, VERDICTS } from '../baseline/result.js';
import type { FrameStatus, Pair } from '../result.js';
import type { TestCase } from './junit.js';
import type { Section, Slide, StripCell, Table, TracePlace } from './model.js';
import { pixelOfCause, slideOf, slidesWithin, worstPixel } from './slides.js';

/** Side `a` is the baseline. */
export interface VerifyDetails {
  readonly frameCounts: Pair<number>;
  readonly differences: Differences;
  /** How the trace was replayed, and its frame that has the result's causes. */
  readonly replay?: TracePlace['replay'];
  readonly causeFrame?: number;
  readonly pictures: readonly (Pair<Picture | null> & { readonly frame: number })[];
}

const LEGEND: Readonly<Record<FrameStatus, string>> = {
  equal: 'as in the baseline',
  'same-picture': 'different, with the same picture',
  changed: 'with another picture',
  'only-a': 'only in the baseline',
  'only-b': 'new',
};

function cellsOf({ frameCounts, differences }: VerifyDetails): StripCell[] {
  const statusOf = (frame: number): FrameStatus => {
    if (frame >= frameCounts.a) return 'only-b';
    if (frame >= frameCounts.b) return 'only-a';
    const differs = differences.frames[frame];
    if (differs.includes('pictures')) return 'changed';
    return differs.length > 0 ? 'same-picture' : 'equal';
  };
  const length = Math.max(frameCounts.a, frameCounts.b);
  return Array.from({ length }, (_, frame) => ({ label: `Frame ${frame}`, status: statusOf(frame) }));
}

function tablesOf({ frames, state, errors }: BaselineDifference, { differences }: VerifyDetails): Table[] {
  return [
    {
      title: `State after frame ${frames.state?.[0][0]}`,
      columns: ['Name', 'Baseline', 'Now', 'Set by'],
      rows: state.map(({ name, baseline, now, setBy }) => [name, baseline, now, String(setBy ?? '')]),
      compared: [1, 2],
    },
    {
      title: 'Errors',
      columns: ['Frame', 'Call', 'Function', 'Error', 'Times before', 'Times now', 'Reason'],
      rows: errors.map((each) =>
        [each.frame, each.call, each.function, each.error, each.baseline, each.now, each.reason ?? ''].map(String),
      ),
      total: differences.errors.length,
    },
  ];
}

/** For a result with no frames to show. */
export function plainSection({ trace, baseline, status, message, warnings }: BaselineResult): Section {
  const facts: [string, string | null][] = [
    ['Trace', trace],
    ['Baseline', baseline],
    ['Status', status],
  ];
  return {
    name: trace ?? baseline,
    verdict: VERDICTS[status],
    summary: message,
    sides: { a: 'Baseline', b: 'Now' },
    facts: facts.flatMap(([label, value]) => (value === null ? [] : [[label, value] as const])),
    slides: [],
    tables: [],
    warnings,
  };
}

/** At each cause, where the baseline keeps a trace that names them. Otherwise in the first frame that differs. */
function placesOf(result: BaselineResult, details: VerifyDetails, slides: readonly Slide[]): TracePlace[] {
  const { trace, causes, difference } = result;
  if (trace === null || !difference) return [];
  const { frameCounts, replay, causeFrame } = details;
  if (causes.length > 0 && causeFrame !== undefined)
    return causes.map((cause, index) => ({
      label: causes.length > 1 ? `Debug cause ${index + 1}` : 'Debug the cause',
      trace,
      replay,
      frame: causeFrame,
      call: cause.draw.b?.call,
      pixel: pixelOfCause(cause),
      note: cause.sentence,
    }));
  const firsts = Object.values(difference.frames).flatMap((runs) => runs[0]?.[0] ?? []);
  const frame = Math.min(difference.frames.pictures?.[0][0] ?? Math.min(...firsts), frameCounts.b - 1);
  const pixel = worstPixel(slides.find(({ cell }) => cell === frame));
  return frame < 0 ? [] : [{ label: `Debug frame ${frame}`, trace, replay, frame, pixel, note: result.message }];
}

/** It shows the `difference` that the result is given. */
export function verifySection(result: BaselineResult, details: VerifyDetails, budget: number): Section {
  const { pictures } = details;
  if (!result.difference && pictures.length === 0) return plainSection(result);
  const slides = slidesWithin(budget, pictures, (each) =>
    slideOf(
      each.frame,
      each,
      each.a ? 'the trace has no such picture now' : 'the first that differs; the baseline has only its digest',
    ),
  );
  const plain = plainSection(result);
  const shared = Math.min(details.frameCounts.a, details.frameCounts.b);
  const runs = Object.entries(result.difference?.frames ?? {});
  return {
    ...plain,
    facts: [...plain.facts, ...runs.map(([aspect, each]) => [`Changed ${aspect}`, runsText(each, shared)] as const)],
    cause:
      result.status === 'match'
        ? undefined
        : {
            places: placesOf(result, details, slides),
            sentence: [result.message, ...result.details.filter((line) => line.startsWith('cause: '))].join('; '),
          },
    strip: { title: 'Frames', legend: LEGEND, cells: cellsOf(details) },
    slides,
    tables: result.difference ? tablesOf(result.difference, details) : [],
  };
}

export function baselineTestCase(
  { trace, baseline, status, message, details }: BaselineResult,
  seconds: number,
): TestCase {
  return { name: trace ?? baseline, verdict: VERDICTS[status], type: status, message, details, seconds };
}
