// "Why is nothing drawn?" for one call.
import type { Job } from '../../replay/timeline/job.js';
import type { Position } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { CURRENT_PROGRAM } from '../../state/programs/object.js';
import { startsWith } from '../../support/search.js';
import { countOf, listText } from '../../support/wording.js';
import type { PixelEvent } from '../pixel/events.js';
import { pixelHistory } from '../pixel/history.js';
import { KnownDraws } from '../pixel/known-draws.js';
import { settingText } from '../settings.js';
import { refusedProgram, withRefusedProgram } from '../shader/causes.js';
import { CHANGED, COVERED } from './coverage.js';
import { maskedClearsBefore, skewedUploads, transparentWriter } from './earlier-faults.js';
import { earlyCause } from './early-causes.js';
import type { Explanation, InvisibleCause, Remark } from './explanation.js';
import { fragmentCause, type Sample } from './fragment-causes.js';
import { geometryCause } from './geometry-causes.js';
import { DrawLog } from './log.js';
import { type DrawMeasurement, measureDraw } from './measure.js';
import type { DrawRange } from './range.js';
import type { CauseKind, Reason } from './reason.js';

export type DrawExplanation = Explanation & Pick<DrawMeasurement, 'coverage'>;

const MOST_REMARKS = 20;
const SAMPLES_TRIED = [0.5, 0.15, 0.85];

/** By a timeline's checkpoints, which change with its edits. */
const knownDraws = new WeakMap<Timeline['checkpoints'], KnownDraws>();

function remarksOn({ index }: Timeline, { first, position }: DrawRange, log: DrawLog): Remark[] {
  const remarks: Remark[] = [];
  const inList = position.path.length > 0;
  // The index has the errors of the whole glCallList, and the evidence those of the listed call.
  if (inList) remarks.push(...log.errors.map((error) => ({ ...error, call: index.numberAt(position.index) })));
  for (const list of inList ? [index.warnings] : [index.errors, index.warnings]) {
    const end = list.indexes.countBelow(position.index + 1);
    for (let i = list.indexes.countBelow(first); i < end && remarks.length < MOST_REMARKS; i++) {
      const { index: at, ...notice } = list.at(i);
      remarks.push({ ...notice, call: index.numberAt(at) });
    }
  }
  return remarks;
}

function nthCovered(mask: Uint8Array, n: number): number {
  const starts = [COVERED, CHANGED].map((mark) => mask.indexOf(mark)).filter((at) => at >= 0);
  for (let at = Math.min(...starts), left = n; at < mask.length; at++) if (mask[at] !== 0 && left-- === 0) return at;
  return -1;
}

function* sampleOf(timeline: Timeline, { coverage, range, pixels, fragments }: DrawMeasurement): Job<Sample | null> {
  if (!coverage) return null;
  const { index, path } = range.position;
  const isOwn = ({ position }: PixelEvent): boolean => position.index === index && startsWith(position.path, path);
  const known = knownDraws.get(timeline.checkpoints) ?? new KnownDraws();
  knownDraws.set(timeline.checkpoints, known);
  const options = {
    player: timeline.pixelProbe,
    known,
    findsRoots: false,
    colorsFrom: fragments.passed === 0 ? index : 0,
  };
  let sample: Sample | null = null;
  for (const share of SAMPLES_TRIED) {
    const at = nthCovered(coverage.mask, Math.floor(pixels.covered * share));
    if (at < 0) break;
    const [x, y] = [at % coverage.width, Math.floor(at / coverage.width)];
    const events = (yield* pixelHistory(timeline, range.position, x, y, options))?.events ?? [];
    sample = { at: `(${x}, ${y})`, own: events.filter(isOwn), earlier: events.filter((event) => !isOwn(event)) };
    if (fragments.passed === 0 || sample.own.some(({ rejectedBy }) => !rejectedBy)) break;
  }
  return sample;
}

function findReason(
  timeline: Timeline,
  measurement: DrawMeasurement,
  log: DrawLog,
  remarks: readonly Remark[],
  sample: Sample | null,
): Reason {
  if (measurement.fragments.total > 0) return fragmentCause(measurement, log, sample);
  if (measurement.primitives.total > 0) return geometryCause(measurement, log);
  return earlyCause(timeline.probe.replayer.context, measurement.range.function, log, remarks);
}

/** The warnings that can be the root of each cause. */
const ROOTS: Partial<Record<CauseKind, readonly string[]>> = {
  depth: ['masked-clear', 'near-plane', 'transparent-depth', 'depth-precision'],
  stencil: ['masked-clear'],
  clipped: ['near-plane', 'wrong-program', 'unset-uniform'],
  degenerate: ['wrong-program', 'unset-uniform'],
  'no-vertices': ['leftover-vertices'],
  'same-color': ['nan-color', 'wrong-program', 'unset-uniform', 'unwritten-varying', 'no-light', 'no-texcoord-array'],
};

function rootText({ kind }: Reason, remarks: readonly Remark[]): string {
  // A blocked clear is the root only of its own buffer's test.
  const fits = ({ kind: own, reason }: Remark): boolean => own !== 'masked-clear' || reason.includes(`${kind} buffer`);
  const root = remarks.find((remark) => ROOTS[kind]?.includes(remark.kind) && fits(remark));
  return root ? ` The likely mistake, at call ${root.call}: ${root.reason}.` : '';
}

function causeOf({ kind, settings, call }: Reason): InvisibleCause {
  const latest = settings.toSorted((a, b) => (b.setBy ?? -1) - (a.setBy ?? -1)).at(0);
  return { kind, state: latest?.name ?? null, setBy: call ?? latest?.setBy ?? null, settings };
}

function sentenceOf({ text, settings }: Reason): string {
  const list = listText(settings.map(settingText));
  return `Nothing shows: ${text}${list ? `; ${list}` : ''}.`;
}

export function* explainDraw(timeline: Timeline, position: Position): Job<DrawExplanation> {
  const { index } = timeline;
  const log = new DrawLog();
  // Some warnings are made when their frame ends.
  yield* timeline.indexUntil(() => index.frameEnds.next(position.index - 1, 1) >= 0);
  const measurement = yield* measureDraw(timeline, position, log);
  const { range, ...counts } = measurement;
  const { pixels } = counts;
  const remarks = remarksOn(timeline, range, log);
  const gl = timeline.probe.replayer.context;
  const refusal = counts.primitives.total > 0 ? refusedProgram(timeline, range.position.index, gl) : null;
  const program = gl?.peek(CURRENT_PROGRAM) ?? 0;
  const isUnseen = pixels.changed === 0;
  const sample = isUnseen && counts.fragments.total > 0 ? yield* sampleOf(timeline, measurement) : null;
  const call = index.numberAt(range.position.index);
  const diagnosed = [...log.diagnoses.values()].map((notice) => ({ ...notice, call }));
  for (const remark of [...diagnosed, ...transparentWriter(sample)])
    if (!remarks.some(({ kind }) => kind === remark.kind)) remarks.push(remark);
  remarks.push(...maskedClearsBefore(timeline, range.position.index, counts, log), ...skewedUploads(timeline, log));
  const found = isUnseen ? findReason(timeline, measurement, log, remarks, sample) : null;
  const reason = found && refusal ? withRefusedProgram(found, refusal, program) : found;
  if (refusal) remarks.unshift(refusal);
  return {
    call,
    function: range.function,
    frame: index.frameNumberAt(range.position.index),
    visible: reason === null,
    sentence: reason
      ? sentenceOf(reason) + rootText(reason, remarks)
      : `It changes ${countOf(pixels.changed, 'pixel')}.`,
    cause: reason && causeOf(reason),
    ...counts,
    remarks,
  };
}
