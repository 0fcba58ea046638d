// "Why is nothing drawn?" for one call.

import type { Job } from '../../replay/timeline/job.js';
import type { Notice } from '../../replay/timeline/notices.js';
import { type Position, startsWith } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { countOf } from '../../support/wording.js';
import type { PixelEvent } from '../pixel/events.js';
import { pixelHistory } from '../pixel/history.js';
import type { Setting } from '../plain.js';
import { settingText } from '../settings.js';
import { earlyCause } from './early-causes.js';
import { Evidence } from './evidence.js';
import { fragmentCause, type Sample } from './fragment-causes.js';
import { geometryCause } from './geometry-causes.js';
import type { CauseKind, Reason } from './reason.js';
import type { Scope } from './scope.js';
import { type Survey, surveyDraw } from './survey.js';

export interface Cause {
  readonly kind: CauseKind;
  /** Of `settings`, the name of the one that was set last. */
  readonly state: string | null;
  /** The call that set it, or that is to blame in another way; null if none is. */
  readonly setBy: number | null;
  readonly settings: readonly Setting[];
}

/** An error or a warning on the draw. */
export interface Remark extends Notice {
  readonly call: number;
}

export interface Explanation extends Survey {
  /** For glBegin..glEnd, the glEnd. For a call in a display list, the trace's glCallList. */
  readonly call: number;
  readonly function: string;
  readonly frame: number;
  /** Whether it changed the red, green or blue of any pixel. */
  readonly visible: boolean;
  readonly sentence: string;
  /** Null when it is visible. */
  readonly cause: Cause | null;
  readonly remarks: readonly Remark[];
}

const MOST_REMARKS = 20;
const SAMPLES_TRIED = [0.5, 0.15, 0.85];

function remarksOn({ index }: Timeline, { first, position }: Scope, evidence: Evidence): Remark[] {
  const remarks: Remark[] = [];
  const inList = position.path.length > 0;
  // The index has the errors of the whole glCallList, and the evidence those of the listed call.
  if (inList) remarks.push(...evidence.errors.map((error) => ({ ...error, call: index.numberAt(position.index) })));
  for (const list of inList ? [index.warnings] : [index.errors, index.warnings]) {
    const end = list.indexes.countBelow(position.index + 1);
    for (let place = list.indexes.countBelow(first); place < end && remarks.length < MOST_REMARKS; place++) {
      const { index: at, ...notice } = list.at(place);
      remarks.push({ ...notice, call: index.numberAt(at) });
    }
  }
  return remarks;
}

function* sampleOf(timeline: Timeline, { coverage, scope, pixels, fragments }: Survey): Job<Sample | null> {
  if (!coverage) return null;
  const { index, path } = scope.position;
  const isOwn = ({ position }: PixelEvent): boolean => position.index === index && startsWith(position.path, path);
  let sample: Sample | null = null;
  for (const share of SAMPLES_TRIED) {
    let skipped = Math.floor(pixels.covered * share);
    const at = coverage.mask.findIndex((covered) => covered !== 0 && skipped-- === 0);
    if (at < 0) break;
    const [x, y] = [at % coverage.width, Math.floor(at / coverage.width)];
    const events = (yield* pixelHistory(timeline, scope.position, x, y))?.events ?? [];
    sample = { at: `(${x}, ${y})`, own: events.filter(isOwn), earlier: events.filter((event) => !isOwn(event)) };
    if (fragments.passed === 0 || sample.own.some(({ rejectedBy }) => !rejectedBy)) break;
  }
  return sample;
}

function* findReason(timeline: Timeline, survey: Survey, evidence: Evidence, remarks: readonly Remark[]): Job<Reason> {
  if (survey.fragments.total > 0) return fragmentCause(survey, evidence, yield* sampleOf(timeline, survey));
  if (survey.primitives.total > 0) return geometryCause(survey, evidence);
  return earlyCause(timeline.probe.replayer.context, survey.scope.function, evidence, remarks);
}

function causeOf({ kind, settings, call }: Reason): Cause {
  const latest = settings.toSorted((a, b) => (b.setBy ?? -1) - (a.setBy ?? -1)).at(0);
  return { kind, state: latest?.name ?? null, setBy: call ?? latest?.setBy ?? null, settings };
}

function sentenceOf({ text, settings }: Reason): string {
  const parts = settings.map(settingText);
  const list = parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts[0];
  return `Nothing shows: ${text}${list ? `; ${list}` : ''}.`;
}

export function* explainDraw(timeline: Timeline, position: Position): Job<Explanation> {
  const { index } = timeline;
  const evidence = new Evidence();
  const survey = yield* surveyDraw(timeline, position, evidence);
  const { scope, pixels } = survey;
  const remarks = remarksOn(timeline, scope, evidence);
  const reason = pixels.changed > 0 ? null : yield* findReason(timeline, survey, evidence, remarks);
  return {
    call: index.numberAt(scope.position.index),
    function: scope.function,
    frame: index.frameOf(scope.position.index),
    visible: reason === null,
    sentence: reason ? sentenceOf(reason) : `It changes ${countOf(pixels.changed, 'pixel')}.`,
    cause: reason && causeOf(reason),
    ...survey,
    remarks,
  };
}
