// The first pass over a trace: it replays every call, fills the index and takes checkpoints.
import { LISTS } from '../../state/lists/list.js';
import type { Observer } from '../../state/observer.js';
import { UserError } from '../../support/errors.js';
import type { Call } from '../../trace/call.js';
import type { Replayer } from '../replayer.js';
import type { Notice } from './notices.js';
import { Pacer } from './pacer.js';
import type { Stage } from './player.js';
import type { TraceIndex } from './trace-index.js';

/** Hears the first pass. It may set the replayer's hooks. */
export type Auditor = (
  replayer: Replayer,
  report: (callNo: number, notice: Notice) => void,
) => { readonly observer: Observer; executed(call: Call): void; finish(): void };

/** In milliseconds. */
const GRACE = 2;

export class Indexer {
  done = false;
  /** The share of the file that is indexed. */
  progress = 0;
  /** The damage or the limit that ended the pass. The calls before it can still be visited. */
  failure: UserError | null = null;
  readonly notes: string[] = [];
  private readonly audit: ReturnType<Auditor> | undefined;
  private readonly pacer: Pacer;
  private running = false;
  private time = 0;
  private savedAt = 0;

  constructor(
    private readonly stage: Stage,
    private readonly index: TraceIndex,
    auditor: Auditor | undefined,
  ) {
    const { replayer } = stage.session;
    this.pacer = new Pacer(replayer);
    stage.checkpoints.take(replayer, -1, 0);
    this.audit = auditor?.(replayer, (callNo, notice) => this.report(callNo, notice));
    const { observer } = this.audit ?? {};
    replayer.observe({
      ...observer,
      list: (gl, name) => {
        observer?.list?.(gl, name);
        index.listed.add(index.length, gl.shared.objects(LISTS).get(name)?.names ?? []);
      },
    });
    const { frameEnd } = replayer.hooks;
    replayer.hooks.note = (text) => this.notes.push(text);
    replayer.hooks.frameEnd = (frame) => {
      frameEnd?.(frame);
      index.endFrame(this.running ? index.length : index.length - 1);
    };
  }

  advance(milliseconds: number): void {
    if (this.done) return;
    const { session, tape, checkpoints } = this.stage;
    const { replayer, reader } = session;
    const start = performance.now();
    try {
      tape.windTo(this.index.length);
      session.guard(() => this.run(start + milliseconds) || this.finish());
      replayer.device.finish();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.failure = error;
      this.done = true;
    }
    this.progress = this.done ? 1 : Math.max(this.progress, reader.progress);
    this.time += performance.now() - start;
    if (this.done || this.time - this.savedAt < checkpoints.spacing || !replayer.canSave) return;
    checkpoints.take(replayer, this.index.length - 1, this.time);
    this.savedAt = this.time;
  }

  /** False at the trace's end. Past the deadline it goes on for a moment to a place where a checkpoint can be taken. */
  private run(deadline: number): boolean {
    const { index, audit } = this;
    const { tape, session } = this.stage;
    const { replayer } = session;
    for (let late = false; ; ) {
      const call = tape.next();
      if (call === null) return false;
      this.running = true;
      replayer.execute(call);
      audit?.executed(call);
      this.running = false;
      index.add(call, replayer.context?.openList?.executes === false);
      const over = this.pacer.isPast(late ? deadline + GRACE : deadline);
      if (late && over) return true;
      late ||= over;
      if (late && replayer.context?.canSave !== false) return true;
    }
  }

  private finish(): void {
    this.stage.session.replayer.finish();
    this.audit?.finish();
    this.done = true;
  }

  private report(callNo: number, notice: Notice): void {
    const { index } = this;
    const isRunning = this.running && callNo === this.stage.session.replayer.callNo;
    const at = isRunning ? index.length : index.indexOf(callNo);
    if (at >= 0) (notice.severity === 'error' ? index.errors : index.warnings).add(at, notice);
  }
}
