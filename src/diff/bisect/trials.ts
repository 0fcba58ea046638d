// Tests suspects on the driver: the draw is made with each one edited, in copies of its frame or in a run for each.
import { type Disagreement, disagreementOf } from '../../drivers/disagreement.js';
import type { DriverSnapshot } from '../../drivers/snapshot-stream.js';
import { StagedWriter } from '../../drivers/staged-trace.js';
import { countMarks } from '../../image/marks.js';
import { effectsOf } from '../../replay/binding.js';
import { parseCalls } from '../../replay/edits/added-calls.js';
import type { CallRecord } from '../../trace/call.js';
import { openTrace } from '../../trace/open.js';
import { sameBytes } from '../cause/buffers.js';
import type { DrawSurvey } from './draw-survey.js';
import { callsToRewindFrame } from './frame-state.js';
import type { SuspectVerdict } from './result.js';
import type { BisectionSetup, SnapshotPair } from './setup.js';
import type { RankedSuspect } from './suspects.js';
import type { WrongDraw } from './wrong-draw.js';

const MOST_COPIED_BYTES = 64 << 20;
export const MOST_SINGLE_TRIALS = 8;
/** Of the draw's wrong pixels, an edit that mends it may leave this share. */
const LEFT_OVER = 0.1;
const LIKELIEST_FIRST: readonly SuspectVerdict[] = ['ignored', 'confirmed', 'inconclusive', 'untested', 'cleared'];

export function byVerdict(
  suspects: readonly RankedSuspect[],
  verdicts: ReadonlyMap<RankedSuspect, SuspectVerdict>,
): RankedSuspect[] {
  const judged = suspects.map((suspect) => ({ ...suspect, verdict: verdicts.get(suspect) ?? suspect.verdict }));
  return LIKELIEST_FIRST.flatMap((wanted) => judged.filter(({ verdict }) => verdict === wanted));
}

/** Null leaves the draw as it is. */
type TrialEdit = RankedSuspect | null;

/**
 * Writes the trace with the first edit at the draw, and then a copy of the draw's frame for each further one, as long
 * as they fit. Returns the call before the draw in each, and the draw's last.
 */
export function writeTrials(
  setup: BisectionSetup,
  survey: DrawSurvey,
  call: number,
  edits: readonly TrialEdit[],
): { path: string; befores: number[]; draws: number[] } {
  const start = survey.startOf(call);
  const [frameAfter, frameEnd] = [survey.frameEnds.next(call, -1), survey.frameEnds.next(call - 1, 1)];
  const last = edits.length > 1 ? Math.max(call, frameEnd) : call;
  const [befores, draws]: number[][] = [[], []];
  const reader = openTrace(survey.trace.path, { limits: setup.options.limits });
  const fill = (writer: StagedWriter): void => {
    const copy = (record: CallRecord, edit: TrialEdit): void => {
      const add = (text?: string): void => {
        for (const added of text ? parseCalls(text, 'an edit') : []) writer.add(added, record.no, record.thread);
      };
      if (record.no === start) {
        befores.push(writer.last);
        add(edit?.edit);
      }
      writer.add(record, record.no);
      if (record.no !== call) return;
      draws.push(writer.last);
      add(edit?.undo);
    };
    const frame: CallRecord[] = [];
    let [frameOffset, bytes] = [0, 0];
    for (let next = reader.next(); next && next.no <= last; next = reader.next()) {
      const record = next.toRecord();
      copy(record, edits[0]);
      if (record.no <= frameAfter) frameOffset = Number(reader.offset);
      bytes = Number(reader.offset) - frameOffset;
      const { window } = effectsOf(record.signature.name);
      if (record.no > frameAfter && window !== 'setUp' && 4 * bytes < MOST_COPIED_BYTES) frame.push(record);
    }
    const copies = frameEnd < 0 || 4 * bytes >= MOST_COPIED_BYTES ? 0 : Math.floor(MOST_COPIED_BYTES / bytes);
    const copied = edits.slice(1, 1 + copies);
    const text = copied.length > 0 && callsToRewindFrame(setup, survey.trace.path, frameAfter, frameEnd);
    const rewinding = text ? parseCalls(text, "a frame's state") : [];
    for (const edit of copied) {
      for (const record of rewinding) writer.add(record, frameEnd, frame.at(-1)?.thread);
      for (const record of frame) copy(record, edit);
    }
  };
  try {
    return { path: StagedWriter.write(setup.pathOf('trial'), reader.header, fill).path, befores, draws };
  } finally {
    reader.close();
  }
}

const isSame = (x: DriverSnapshot, y: DriverSnapshot): boolean =>
  (['color', 'depth', 'stencil'] as const).every((kind) => {
    const [first, second] = [x[kind], y[kind]];
    return !first || !second || sameBytes(first.pixels, second.pixels);
  });

function countOff({ off }: Disagreement, counts: (at: number) => boolean): number {
  let count = 0;
  for (let at = off.indexOf(1); at >= 0; at = off.indexOf(1, at + 1)) if (counts(at)) count++;
  return count;
}

/** Holds the pictures of an edited draw against those of the draw as it is. */
class TrialJudge {
  /** How many wrong pixels the draw adds as it is. */
  private readonly error: number;

  constructor(
    private readonly setup: BisectionSetup,
    private readonly draw: WrongDraw,
    readonly before: SnapshotPair | null,
    readonly after: SnapshotPair,
  ) {
    this.error = this.errorAdded(before, after);
  }

  /** Whether a copy of the frame has what the frame itself had. Other pixels may be left from the frame before. */
  repeats({ a, b }: SnapshotPair, moment: 'before' | 'after'): boolean {
    const own = this[moment];
    return own === null || (this.matchAtMarks(a, own.a) && this.matchAtMarks(b, own.b));
  }

  verdictOf(before: SnapshotPair | null, edited: SnapshotPair): SuspectVerdict {
    const { after, error, draw } = this;
    if (error === 0) return 'untested';
    if (this.errorAdded(before, edited) > LEFT_OVER * error) return 'cleared';
    if (before && this.before && isSame(edited.a, before.a) && !isSame(after.a, this.before.a)) return 'inconclusive';
    const isUnchanged = [draw.buffer, 'color' as const].every((kind) => this.matchAtMarks(edited.b, after.b, kind));
    return isUnchanged ? 'ignored' : 'confirmed';
  }

  private compare(x: DriverSnapshot, y: DriverSnapshot, kind = this.draw.buffer): Disagreement | null {
    const [first, second] = [x[kind], y[kind]];
    return first && second ? disagreementOf(first, second, this.setup.slack, kind) : null;
  }

  /** Counts the draw's own wrong pixels, and any that are new. */
  private errorAdded(before: SnapshotPair | null, { a, b }: SnapshotPair): number {
    const found = this.compare(a, b);
    if (!found) return Infinity;
    const offBefore = before && found.count > 0 ? this.compare(before.a, before.b)?.off : undefined;
    return countOff(found, (at) => this.draw.marks[at] === 1 || (found.wrong[at] === 1 && !offBefore?.[at]));
  }

  private matchAtMarks(x: DriverSnapshot, y: DriverSnapshot, kind = this.draw.buffer): boolean {
    const { marks } = this.draw;
    const found = isSame(x, y) ? null : this.compare(x, y, kind);
    return !found || countOff(found, (at) => marks[at] === 1) <= LEFT_OVER * countMarks(marks);
  }
}

export interface TrialOutcome {
  readonly suspects: readonly RankedSuspect[];
  /** Around the draw as it is. */
  readonly before: SnapshotPair | null;
  readonly after: SnapshotPair | null;
}

export function trySuspects(setup: BisectionSetup, draw: WrongDraw, suspects: readonly RankedSuspect[]): TrialOutcome {
  const { survey, call, buffer } = draw;
  const allBuffers = buffer !== 'color';
  const verdicts = new Map<RankedSuspect, SuspectVerdict>();
  const justBefore = survey.startOf(call) - 1;
  let before: SnapshotPair | null = null;
  let judge = null as TrialJudge | null;

  // The first copy has no edit: a frame need not draw the same when it runs again.
  const edits = suspects.length > 0 ? [null, null, ...suspects] : [null];
  const { path, befores, draws } = writeTrials(setup, survey, call, edits);
  const calls = survey.canStopAt(justBefore) ? draws.flatMap((each, i) => [befores[i], each]) : draws;
  setup.compare('suspects', { path, calls, allBuffers }, (snapshots) => {
    const place = draws.indexOf(snapshots.a.call);
    const edit = edits[place];
    if (place < 0) {
      before = snapshots;
      // A frame that does not clear keeps what earlier copies drew.
      return judge?.repeats(snapshots, 'before') === false;
    }
    if (place === 0) judge = new TrialJudge(setup, draw, before, snapshots);
    else if (judge && edit) verdicts.set(edit, judge.verdictOf(before, snapshots));
    else return !judge?.repeats(snapshots, 'after');
    return false;
  });
  if (!judge) return { suspects, before, after: null };

  for (const suspect of suspects.filter((each) => !verdicts.has(each)).slice(0, MOST_SINGLE_TRIALS)) {
    if ([...verdicts.values()].includes('ignored')) break;
    const single = writeTrials(setup, survey, call, [suspect]);
    setup.compare(suspect.name, { path: single.path, calls: single.draws, allBuffers }, (snapshots) => {
      if (judge) verdicts.set(suspect, judge.verdictOf(judge.before, snapshots));
      return false;
    });
  }
  return { suspects: byVerdict(suspects, verdicts), before: judge.before, after: judge.after };
}
