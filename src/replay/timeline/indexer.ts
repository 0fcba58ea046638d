// The first pass over a trace: it replays every call, fills the index and takes checkpoints.
import { LISTS } from '../../state/lists/list.js';
import { UserError } from '../../support/errors.js';
import { hearing, type ReplayListener } from '../listener.js';
import type { Replayer } from '../replayer.js';
import type { Checkpoints } from './checkpoints.js';
import type { Notice } from './notices.js';
import { type Player, TRACE_END } from './player.js';
import type { TraceIndex } from './trace-index.js';

export class Indexer {
  done = false;
  /** The damage or the limit that ended the pass. The calls before it can still be visited. */
  failure: UserError | null = null;
  readonly notes: string[] = [];
  /** The functions that the replay has left out so far. */
  unsupported: Replayer['unsupported'] = new Map();
  /** They hear each call once, however the player is used. One that stops a run only ends the slice. */
  readonly listeners: ReplayListener[];

  constructor(
    readonly player: Player,
    private readonly checkpoints: Checkpoints,
    private readonly index: TraceIndex,
  ) {
    player.save();
    this.listeners = [
      {
        afterCall: (call) => index.add(call, player.replayer.context?.openList?.executes === false),
        nextHeard: hearing(),
        runCalls: (calls) => index.addRun(calls, player.replayer.context?.openList?.executes === false),
        list: (gl, name) => index.listed.add(player.index, gl.shared.objects(LISTS).get(name)?.names ?? []),
        frameEnd: () => index.endFrame(player.index),
        note: (text) => this.notes.push(text),
      },
    ];
  }

  advance(milliseconds: number): void {
    const { player } = this;
    if (this.done) return;
    try {
      this.done = player.slice(TRACE_END, this.listeners, milliseconds) === 'ended';
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.failure = error;
      this.done = true;
    }
    this.unsupported = player.replayer.unsupported;
    if (player.sinceCheckpoint >= this.checkpoints.spacing) player.save();
  }

  /** Files an error or a warning under a call that has run, or is running. */
  report(callNo: number, notice: Notice): void {
    const { index, player } = this;
    const at = callNo === player.replayer.callNo ? player.index : index.indexOf(callNo);
    if (at >= 0) (notice.severity === 'error' ? index.errors : index.warnings).add(at, notice);
  }
}
