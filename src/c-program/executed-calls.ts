// Replays a trace without drawing, and hands on each call that has run, with the context that it ran in.
import { type CallEffects, effectsOf } from '../replay/binding.js';
import type { Frame } from '../replay/listener.js';
import type { Session } from '../replay/session.js';
import type { Context } from '../state/index.js';
import type { Call, CallRecord } from '../trace/call.js';

export interface ExecutedCall {
  readonly record: CallRecord;
  readonly effects: CallEffects;
  readonly gl: Context | null;
}

export interface ExecutedCallVisitor {
  call(call: ExecutedCall): void;
  /** After the frame's last call. */
  frameEnd?(frame: Frame): void;
  tick?(): void;
}

/** Under edits, these are the calls of the edited trace. */
export function visitExecutedCalls({ driver, replayer }: Session, visitor: ExecutedCallVisitor): void {
  let running: CallRecord | null = null;
  let ended: Frame | null = null;
  let gl: Context | null = null;
  const handOn = (): void => {
    // A clear ends the frame before it.
    if (ended && ended.call !== running?.no) visitor.frameEnd?.(ended);
    if (running)
      visitor.call({ record: running, effects: effectsOf(running.signature.name), gl: gl ?? replayer.context });
    if (ended && ended.call === running?.no) visitor.frameEnd?.(ended);
    running = ended = null;
  };
  const start = (call: Call): undefined => {
    handOn();
    running = call.toRecord();
    gl = replayer.windowSystem.threads.get(call.thread)?.gl ?? null;
  };
  driver.skipping = true;
  driver.run([
    driver.edits ? { executed: start, afterCall: () => false } : { beforeCall: start },
    { frameEnd: (frame) => (ended = frame), tick: () => visitor.tick?.() },
  ]);
  handOn();
}
