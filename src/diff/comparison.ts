// Compares two traces: their calls, state, errors and pictures.
import { comparePictures, type Tolerance } from '../image/compare.js';
import { isExcerptNote } from '../replay/excerpt.js';
import type { Picture } from '../replay/picture.js';
import type { SessionOptions } from '../replay/session.js';
import { UserError } from '../support/errors.js';
import { escapeControls } from '../support/escape.js';
import { countOf } from '../support/wording.js';
import type { CallSet } from '../trace/call-set.js';
import { ReadAhead, wantsReadAhead } from '../trace/containers/read-ahead.js';
import { CallMap } from './align/call-map.js';
import { CallAligner } from './align/calls.js';
import { alignFrames, type ScannedPair } from './align/frames.js';
import { describeDifferences } from './call-text.js';
import { countDifferingPixels } from './cause/buffers.js';
import { findCauses, type LocatedCause } from './cause/cause.js';
import { Investigation } from './cause/investigation.js';
import { errorDifferences } from './error-differences.js';
import { both, SIDES, take } from './pairs.js';
import { ASPECTS, type Aspect, type CallDifference, type DiffResult, type Pair, type SideName } from './result.js';
import { scanBoth } from './scan/scan-both.js';
import { TraceScanner } from './scan/scanner.js';
import { Side } from './side.js';
import { stateDifferences } from './state-differences.js';
import { type StateMatcher, stateMatcher } from './state-patterns.js';
import { aspectsOf, framePairOf, stateDiffers, submitsAlike, verdictOf } from './verdict.js';

export interface ComparisonOptions extends SessionOptions {
  /** What counts as a difference; everything by default. */
  readonly only?: readonly Aspect[];
  /** The calls to compare in each trace; all by default. A frame's picture and state go with its last call. */
  readonly calls?: Partial<Pair<CallSet>>;
  /** Pictures within it count as the same. */
  readonly tolerance?: Tolerance;
  /** How many differences of each kind the result lists; 100 by default. */
  readonly maxListed?: number;
  /** Patterns for the names of state, of which B's draws are given the values that A's have. */
  readonly ignoreState?: readonly string[];
  /** Is told the share of the work that is done. */
  progress?(share: number): void;
}

const MAX_LISTED = 100;

function openSides(paths: Pair<string>, options: SessionOptions): Pair<Side> {
  if (paths.a === '-' && paths.b === '-') throw new UserError('only one of the traces can be standard input');
  let a: Side | undefined;
  try {
    a = new Side(paths.a, { ...options, edits: [] });
    const b = new Side(paths.b, options);
    b.timeline.checkpoints.twin = a.timeline.checkpoints;
    return { a, b };
  } catch (error) {
    a?.timeline.close();
    options.readAhead?.close();
    throw error;
  }
}

/** Holds both traces open until `close`. The first question asked of it runs whatever is left of `scan`. */
export class Comparison {
  private readonly readAhead: ReadAhead | undefined;
  private readonly sides: Pair<Side>;
  private readonly scanners: Pair<TraceScanner>;
  private readonly map: CallMap;
  private readonly work = this.scanAndAlign();
  /** The frames, and then the calls after them. */
  private pairs: readonly ScannedPair[] = [];
  private counts: readonly number[] = [];
  private warnings: readonly string[] = [];
  private causes: readonly LocatedCause[] = [];
  private readonly ignores: StateMatcher | undefined;
  private known: DiffResult | undefined;

  constructor(
    pathA: string,
    pathB: string,
    private readonly options: ComparisonOptions = {},
  ) {
    this.map = new CallMap(both((side) => options.calls?.[side]?.first ?? 0));
    this.ignores = options.ignoreState?.length ? stateMatcher(options.ignoreState) : undefined;
    this.readAhead = wantsReadAhead([pathA, pathB], options.threads) ? new ReadAhead() : undefined;
    this.sides = openSides({ a: pathA, b: pathB }, { ...options, readAhead: this.readAhead });
    this.scanners = both((side) => new TraceScanner(this.sides[side], options.calls?.[side], this.ignores));
  }

  /** The long part of the work in short steps, for a caller that must stay responsive. Yields the share done. */
  *scan(): Generator<number> {
    for (let step = this.work.next(); !step.done; step = this.work.next()) yield step.value;
  }

  result(): DiffResult {
    this.finishScan();
    this.known ??= this.conclude();
    return this.known;
  }

  /** All of them, in order; with `from`, those that stand at or after that call of one trace. */
  callDifferences(side: SideName = 'a', from = -1): Iterable<CallDifference> {
    this.finishScan();
    return this.map.differences(side, from);
  }

  /** The call in the other trace that matches this one, or after which it would stand. */
  counterpart(side: SideName, call: number): number {
    this.finishScan();
    return this.map.counterpart(side, call);
  }

  /** For an index in the result's `frames`. Rising order is quickest. */
  pictures(pair: number): Pair<Picture | null> {
    this.finishScan();
    return this.picturesOf(pair);
  }

  /** For an index in the result's `causes`: 1 for each of its own pixels, in rows from the bottom. */
  causePixels(index: number): Uint8Array | null {
    this.result();
    return this.causes[index]?.mask ?? null;
  }

  close(): void {
    this.readAhead?.close();
    this.map.close();
    for (const side of SIDES) {
      this.scanners[side].log.close();
      this.sides[side].timeline.close();
    }
  }

  private finishScan(): void {
    for (const share of this.scan()) this.options.progress?.(share);
  }

  private *scanAndAlign(): Generator<number> {
    const { scanners } = this;
    yield* scanBoth(scanners);
    this.warnings = SIDES.flatMap((side) => this.warningsOf(this.sides[side]));
    this.pairs = [...alignFrames(both((side) => scanners[side].frames)), both((side) => scanners[side].tail)];
    const aligner = new CallAligner(
      both((side) => scanners[side].log),
      this.pairs,
      this.map,
    );
    for (const _ of aligner.align()) yield 1;
    this.counts = aligner.counts;
    if (this.options.tolerance || this.ignores) yield* this.tolerate();
  }

  private investigation(): Investigation {
    return new Investigation(this.sides, this.pairs, this.map, this.ignores, this.options.tolerance);
  }

  /** Finds the frames whose pictures count as the same, within the tolerance and with the ignored state as in A. */
  private *tolerate(): Generator<number> {
    const { tolerance } = this.options;
    const judged = [...this.pairs];
    for (const [i, pair] of judged.entries()) {
      if (!pair.a?.digest || !pair.b?.digest || pair.a.digest === pair.b.digest) continue;
      const { a, b } = this.picturesOf(i);
      const matches = tolerance
        ? a && b && comparePictures(a, b, tolerance)?.difference.match
        : countDifferingPixels(a, b) === 0;
      if (matches) judged[i] = { ...pair, isTolerated: true };
      yield i / judged.length;
    }
    this.pairs = judged;
  }

  private picturesOf(pair: number): Pair<Picture | null> {
    const scanned = this.pairs[pair];
    if (this.ignores && scanned?.a?.digest && scanned.b?.digest) return this.investigation().pictures(pair);
    return both((side) => (scanned?.[side]?.digest ? this.sides[side].pictureOf(scanned[side].frame) : null));
  }

  private warningsOf({ timeline }: Side): string[] {
    const { reader } = timeline;
    const names = [...timeline.unsupported.keys()];
    const unsupported = `${countOf(names.length, 'unsupported function')}, compared but not replayed: ${names.join(', ')}`;
    const excerpt = timeline.notes.filter(isExcerptNote).map((note) => escapeControls(`${reader.path}: ${note}`));
    return [
      ...timeline.warnings,
      ...excerpt,
      ...(names.length > 0 ? [escapeControls(`${reader.path}: ${unsupported}`)] : []),
    ];
  }

  private conclude(): DiffResult {
    const { sides, pairs, counts, map, options } = this;
    const { only = ASPECTS, maxListed = MAX_LISTED } = options;
    const compared = ASPECTS.filter((aspect) => only.includes(aspect));
    const frames = pairs.slice(0, -1).map((pair, index) => framePairOf(pair, counts[index]));
    const found = new Set(pairs.flatMap((pair, index) => aspectsOf(pair, counts[index])));
    const differs = ASPECTS.filter((aspect) => found.has(aspect));
    const listing = (aspect: Aspect): number => (compared.includes(aspect) ? maxListed : 0);
    if (compared.includes('pictures')) this.causes = findCauses(sides, this.investigation(), pairs, frames);
    const causes = this.causes.map(({ cause }) => cause);
    return {
      version: 1,
      equal: !differs.some((aspect) => compared.includes(aspect)),
      compared,
      differs,
      verdict: verdictOf(frames, differs, compared),
      traces: both((side) => {
        const { frames: scanned, callCount } = this.scanners[side];
        return { path: sides[side].timeline.path, frames: scanned.length, calls: callCount };
      }),
      cause: causes[0] ?? null,
      causes,
      frames,
      calls: { count: map.count, listed: describeDifferences(sides, take(map.differences(), listing('calls'))) },
      state: this.firstStateDifferences(compared.includes('state'), maxListed),
      errors: errorDifferences(pairs, map, listing('errors')),
      warnings: this.warnings,
    };
  }

  private firstStateDifferences(wanted: boolean, most: number): DiffResult['state'] {
    const pair = wanted ? this.pairs.findIndex(stateDiffers) : -1;
    if (pair < 0) return { pair: null, count: 0, listed: [] };
    const scanned = this.pairs[pair];
    const { a, b } = both((side) => this.sides[side].contextAfter(scanned[side]?.lastCall ?? 0));
    const all = a && b ? stateDifferences({ a, b }, this.map, submitsAlike(scanned)) : [];
    const differences = all.filter(({ name }) => !this.ignores?.(name));
    return { pair, count: differences.length, listed: differences.slice(0, most) };
  }
}

export function diffTraces(pathA: string, pathB: string, options: ComparisonOptions = {}): DiffResult {
  const comparison = new Comparison(pathA, pathB, options);
  try {
    return comparison.result();
  } finally {
    comparison.close();
  }
}
