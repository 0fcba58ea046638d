// Runs a trace's calls under some edits. Listeners hear the trace's own calls, and the events of what really runs.
import { TemporaryChange } from '../../state/temporary-change.js';
import { UserError } from '../../support/errors.js';
import type { Call, CallRecord } from '../../trace/call.js';
import { RecordCall } from '../../trace/record-call.js';
import { effectsOf } from '../binding.js';
import type { Replayer } from '../replayer.js';
import type { EditPlan, Wrapping } from './edit-plan.js';
import { type Bracket, clientBracket, listBracket, undoByCalls } from './undo-calls.js';

interface OpenEdit extends Wrapping {
  readonly thread: number;
  /** Null in a list that is being compiled. */
  readonly change: TemporaryChange | null;
  readonly bracket: Bracket;
}

export class Editor {
  /** An edit stays until the call after its draw, so that the state at the draw is the one that it was drawn with. */
  private open: OpenEdit[] = [];
  /** No call from the first of these numbers up to before the second is edited. */
  private from = 0;
  private next = -1;

  constructor(
    readonly plan: EditPlan,
    private readonly replayer: Replayer,
  ) {}

  /** While it is, the state is not fit for a checkpoint. */
  get isOpen(): boolean {
    return this.open.length > 0;
  }

  /** The first number from `no` on of a call that has to go through `execute`. */
  nextEdited(no: number): number {
    if (this.isOpen) return no;
    if (no < this.from || no > this.next) [this.from, this.next] = [no, this.plan.nextEdited(no)];
    return Math.max(no, this.next);
  }

  /** After a checkpoint was restored. */
  reset(): void {
    this.open = [];
  }

  /** Undoes the edits whose draws have ended. Call it before moving to the next call. */
  settle(): void {
    if (!this.isOpen) return;
    const ended = this.open.filter(
      ({ until, change }) => until <= this.replayer.callNo && change?.gl.canSave !== false,
    );
    this.open = this.open.filter((edit) => !ended.includes(edit));
    for (const edit of ended) this.undo(edit);
  }

  execute(call: Call): void {
    const { plan, replayer } = this;
    const isEdited = this.nextEdited(call.no) === call.no;
    const substitute = isEdited ? plan.substituteFor(call) : null;
    if (isEdited && substitute?.length !== 0) this.wrap(call);
    if (substitute === null) {
      replayer.listener.executed?.(call);
      replayer.execute(call);
      return;
    }
    this.run(substitute, call);
    replayer.passOver(call);
  }

  private wrap(call: Call): void {
    this.replayer.enter(call);
    const gl = this.replayer.context;
    const wrapping = gl && gl.immediate.mode < 0 && this.plan.wrappingOf(call, gl.openList !== null);
    if (!wrapping) return;
    const effects = wrapping.added.map(({ signature }) => effectsOf(signature.name));
    const bracket = gl.openList ? listBracket(wrapping.added, call.no) : clientBracket(effects);
    const add = (): void => this.run([...bracket.opening, ...wrapping.added], call);
    if (gl.openList) add();
    this.open.push({
      ...wrapping,
      thread: call.thread,
      bracket,
      change: gl.openList ? null : new TemporaryChange(gl, add),
    });
  }

  private undo({ change, bracket, thread, until }: OpenEdit): void {
    const run = (records: readonly CallRecord[]): void => this.run(records, { no: this.replayer.callNo, thread });
    run(bracket.closing);
    if (change && this.replayer.listener.executed) {
      const left = undoByCalls(change, run);
      if (left)
        throw new UserError(`the edit of call ${until} cannot be written: no call can undo its change of ${left}`);
    } else change?.undo();
  }

  private run(records: readonly CallRecord[], { no, thread }: Pick<Call, 'no' | 'thread'>): void {
    for (const record of records) {
      const call = new RecordCall({ ...record, no, thread });
      this.replayer.listener.executed?.(call);
      this.replayer.execute(call);
    }
  }
}
