// What some edits do at each call of one trace.
import { UserError } from '../../support/errors.js';
import type { Call, CallRecord } from '../../trace/call.js';
import { CallSet } from '../../trace/call-set.js';
import { type CallEffects, effectsOf } from '../binding.js';
import { parseCalls } from './added-calls.js';
import { type Edit, editFlags } from './edit.js';
import type { RunFinder } from './run-finder.js';

/** The calls that go with one draw. */
export interface Wrapping {
  readonly added: readonly CallRecord[];
  /** The number of the draw's last call. */
  readonly until: number;
}

interface PlannedEdit {
  readonly edit: Edit;
  readonly set: CallSet;
  readonly added: readonly CallRecord[];
}

const AS_DRAW = { draws: true };

function reasonAgainst(effects: CallEffects): string | undefined {
  const { draws, primitive, compiles, window, endsFrame, memory, unsupported } = effects;
  if (unsupported !== null) return 'glrewind does not replay it';
  const isForGood = draws !== null || primitive !== null || compiles !== null || window !== null;
  return isForGood || endsFrame || memory !== null ? 'it cannot be undone; --replace can add it' : undefined;
}

function planned(edit: Edit): PlannedEdit {
  const set = CallSet.parse(edit.kind === 'replace' ? String(edit.call) : edit.calls);
  const added = edit.kind === 'skip' ? [] : parseCalls(edit.text, editFlags([edit]));
  let depth = 0;
  for (const { signature } of edit.kind === 'with' ? added : []) {
    const effects = effectsOf(signature.name);
    depth += Number(effects.pushes !== null) - Number(effects.pops !== null);
    const reason = reasonAgainst(effects);
    if (reason) throw new UserError(`--with cannot take ${signature.name}: ${reason}`);
  }
  if (depth !== 0) throw new UserError('--with undoes its calls by itself, so each push among them needs its pop');
  return { edit, set, added };
}

export class EditPlan {
  private readonly all: readonly PlannedEdit[];
  private readonly used = new Set<PlannedEdit>();

  /** Throws a `UserError` for an edit that makes no sense. */
  constructor(
    readonly edits: readonly Edit[],
    private readonly runs: RunFinder,
  ) {
    this.all = edits.map(planned);
  }

  /** The first number from `no` on that an edit may touch; Infinity when there is none. */
  nextEdited(no: number): number {
    const next = Math.min(...this.all.map(({ set }) => set.nextPossible(no)));
    return next === Infinity || next === no ? next : Math.max(no, this.runs.startOf(next));
  }

  /** What runs in the place of a call: nothing where it is skipped. Null where it stays. */
  substituteFor(call: Pick<Call, 'no' | 'thread' | 'signature'>): readonly CallRecord[] | null {
    const end = this.runs.runAround(call.no, call.thread)?.end;
    const skips = ({ edit, set }: PlannedEdit): boolean =>
      edit.kind === 'skip' && (set.contains(call) || (end !== undefined && set.containsNumber(end, AS_DRAW)));
    const replaces = ({ edit }: PlannedEdit): boolean => edit.kind === 'replace' && edit.call === call.no;
    return (this.use(skips)[0] ?? this.use(replaces).at(-1))?.added ?? null;
  }

  /**
   * For a draw, or the glBegin of one. A range means the draws that run, so one that is being `compiled` into a list
   * must be named by itself: else it would be edited there, and again at the glCallList.
   */
  wrappingOf(call: Call, compiled: boolean): Wrapping | null {
    const { draws, primitive } = effectsOf(call.signature.name);
    const run = this.runs.runAround(call.no, call.thread);
    if (run ? run.begin !== call.no : draws === null || primitive !== null) return null;
    const until = run?.end ?? call.no;
    const covers = ({ edit, set }: PlannedEdit): boolean =>
      edit.kind === 'with' &&
      (set.names(call.no) || set.names(until) || (!compiled && set.containsNumber(until, AS_DRAW)));
    const added = this.use(covers).flatMap((each) => each.added);
    return added.length > 0 ? { added, until } : null;
  }

  /** Warns of each edit that has changed nothing, although a replay has passed all its calls. */
  idleWarnings(lastCall: number, ended: boolean): string[] {
    return this.all
      .filter((each) => !this.used.has(each) && (ended || each.set.last <= lastCall))
      .map(
        ({ edit }) =>
          `${editFlags([edit])} changed nothing: it names no ${edit.kind === 'with' ? 'draw' : 'call'} of the trace`,
      );
  }

  private use(applies: (edit: PlannedEdit) => boolean): PlannedEdit[] {
    const found = this.all.filter(applies);
    for (const each of found) this.used.add(each);
    return found;
  }
}
