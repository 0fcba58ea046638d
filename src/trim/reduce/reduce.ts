// Shrinks a trace as far as it can while something stays true.
import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isRereadable, type SessionOptions } from '../../replay/session.js';
import { checkWritable } from '../../support/atomic-file.js';
import { UserError } from '../../support/errors.js';
import { onInterrupt } from '../../support/interrupt.js';
import { withWorkFolder } from '../../support/work-folder.js';
import type { Call, TraceHeader } from '../../trace/call.js';
import { cutFormat } from '../../trace/cut.js';
import { describePath } from '../../trace/input.js';
import { openTrace } from '../../trace/open.js';
import { writeEdited } from '../write-edited.js';
import type { CandidateTrace } from './candidate.js';
import type { ReductionGoal } from './goal.js';
import { runPasses } from './passes.js';
import { CandidatePlayer } from './player.js';
import type { Reduction, ReductionProgress } from './reduction.js';
import { OutOfTime, ReductionSearch } from './search.js';
import { type ReductionTarget, startSearch } from './start.js';

export interface ReductionOptions extends SessionOptions {
  /** In seconds. The first slice is always finished. */
  readonly time?: number;
  readonly onProgress?: (progress: ReductionProgress) => void;
  /** After Ctrl-C, just before the process ends. Null where nothing was written. */
  readonly onInterrupt?: (reduction: Reduction | null) => void;
}

/** The best so far is written this often, so that it outlasts any end of the process. */
const SAVE_MS = 3000;

function headerOf(input: string, { limits }: SessionOptions): TraceHeader {
  const reader = openTrace(input, { limits });
  reader.close();
  return reader.header;
}

class Reducer {
  private readonly warnings = new Set<string>();
  private readonly deadline: number;
  private search: ReductionSearch | null = null;
  private progress = { stage: 'reading', share: 0 };
  private saved: CandidateTrace | null = null;
  private nextSave = performance.now() + SAVE_MS;

  constructor(
    private readonly player: CandidatePlayer,
    private readonly output: string,
    private readonly options: ReductionOptions,
  ) {
    this.deadline = performance.now() + 1000 * (options.time ?? Infinity);
  }

  run(given: ReductionTarget, folder: string): Reduction {
    const { player, output, warnings } = this;
    const { input, target } = this.edited(given, folder);
    const options = { ...this.options, edits: undefined, onProgress: undefined };
    const searchFor = (goal: ReductionGoal): ReductionSearch =>
      new ReductionSearch(player, goal, this.deadline, () => this.tested());
    const onProgress = (share: number): void => this.enter('reading', share);
    const search = startSearch({ input, output, options, player, folder, warnings, onProgress, searchFor }, target);
    this.search = search;
    try {
      runPasses(search, (stage, share) => this.enter(stage, share));
      return this.save(search, true);
    } catch (error) {
      const reduction = this.save(search, false);
      if (error instanceof OutOfTime) return reduction;
      throw error;
    }
  }

  interrupt(): void {
    this.player.abandonReplay();
    this.options.onInterrupt?.(this.search && this.save(this.search, false));
  }

  /** Under edits the source is an edited copy, whose calls have other numbers. */
  private edited(target: ReductionTarget, folder: string): { input: string; target: ReductionTarget } {
    const { path } = this.player;
    if (!this.options.edits?.length) return { input: path, target };
    const wanted = target.kind === 'test' ? undefined : target.call;
    const input = join(folder, 'edited', basename(path));
    let call: number | undefined;
    const onCall = ({ no, signature }: Call, newNumber: number): void => {
      // The calls that undo an edit have the draw's number too, and come after it.
      if (no === wanted && (call === undefined || signature.index >= 0)) call = newNumber;
    };
    mkdirSync(join(folder, 'edited'));
    const options = { ...this.options, format: 'trace', onCall, onProgress: undefined } as const;
    for (const warning of writeEdited(path, input, options)) this.warnings.add(warning);
    if (target.kind === 'test' || wanted === undefined) return { input, target };
    if (call === undefined) throw new UserError(`${path}: there is no call ${wanted} once the edits are made`);
    return { input, target: { ...target, call } };
  }

  private enter(stage: string, share: number): void {
    this.progress = { stage, share };
    this.tested();
  }

  private tested(): void {
    const { search } = this;
    this.options.onProgress?.({ ...this.progress, calls: search?.best.length ?? null, tests: search?.tests ?? 0 });
    if (search && search.best !== this.saved && performance.now() > this.nextSave) this.save(search, false);
  }

  /** A test is the judge of every call, and so also of those that are added for a driver. */
  private forDrivers(search: ReductionSearch, finished: boolean): CandidateTrace {
    const { best, goal, canReplay } = search;
    if (!canReplay) return best;
    const isForGlretrace = cutFormat(this.output) === 'trace' && !goal.judgesFile;
    const inContext = isForGlretrace ? this.player.withOwnContext(best) : null;
    const calls = this.player.withResizeCalls(inContext && search.holdsInReplay(inContext) ? inContext : best);
    if (!goal.judgesFile || calls.length === best.length) return calls;
    return finished && goal.holds?.(calls, Infinity) ? calls : best;
  }

  private save(search: ReductionSearch, finished: boolean): Reduction {
    const { goal, best, tests } = search;
    const calls = this.forDrivers(search, finished);
    const losses = this.player.write(calls, this.output, cutFormat(this.output));
    [this.saved, this.nextSave] = [best, performance.now() + SAVE_MS];
    const anchor = goal.needsPicture ? calls.length - 1 : calls.findLastIndex(({ origin }) => origin === goal.anchor);
    return {
      keeps: goal.description,
      call: anchor < 0 ? null : anchor,
      calls: calls.length,
      draws: best.filter(({ effects }) => effects.draws !== null).length,
      tests,
      finished,
      warnings: [...this.warnings, ...losses],
    };
  }
}

/** The output's name gives its format, as for `trim`. */
export function reduceTrace(
  input: string,
  output: string,
  target: ReductionTarget,
  options: ReductionOptions = {},
): Reduction {
  const header = input === '-' ? null : headerOf(input, options);
  if (!header || !isRereadable(input))
    throw new UserError(`${describePath(input)}: reduce reads a trace several times, so it needs a file`);
  checkWritable(output, [input]);
  const { rasterizer, size, pixelFormat, limits } = options;
  const player = new CandidatePlayer(input, header, { rasterizer, size, pixelFormat, limits });
  const reducer = new Reducer(player, output, options);
  return withWorkFolder((folder) => {
    const cancel = onInterrupt(() => reducer.interrupt());
    try {
      return reducer.run(target, folder);
    } finally {
      cancel();
    }
  });
}
