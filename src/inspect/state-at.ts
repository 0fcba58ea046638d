// The state of a trace file after one of its calls.
import { isExcerptNote } from '../replay/excerpt.js';
import { hearing } from '../replay/listener.js';
import type { Session, SessionOptions } from '../replay/session.js';
import { withLeastDrawing } from '../replay/skipping/state-pass.js';
import type { Context } from '../state/index.js';
import { UserError } from '../support/errors.js';
import type { CallPosition, StateFilter } from './json-types.js';
import { listState, type StateGroup } from './state-listing.js';

export interface StateOptions extends SessionOptions, StateFilter {
  /** By default the last call at which a context is current, since programs release theirs as they end. */
  readonly call?: number;
  /** Called every so often with the share of the file that is done. */
  readonly progress?: (share: number) => void;
}

export interface StateReport extends CallPosition {
  readonly groups: readonly StateGroup[];
  /** Of the replay's notes, those that bear on the state. */
  readonly notes: readonly string[];
  readonly readerWarnings: readonly string[];
}

export function noSuchCall({ reader, replayer }: Session, no: number): UserError {
  return new UserError(`${reader.path}: it has no call ${no}; its last is ${replayer.callNo}`);
}

export function noContext({ reader, replayer }: Session): UserError {
  return new UserError(
    `${reader.path}: no context is current after call ${replayer.callNo} (${replayer.functionName})`,
  );
}

function stateIn(session: Session, options: StateOptions): StateReport {
  const { driver, replayer, reader } = session;
  const last = { gl: null as Context | null, call: -1, function: '', frame: 0 };
  let frame = 0;
  const afterCall = (): boolean => {
    if (replayer.context !== null) {
      last.gl = replayer.context;
      last.call = replayer.callNo;
      last.function = replayer.functionName;
      last.frame = frame;
    }
    frame = replayer.frames;
    return replayer.callNo === options.call;
  };
  const notes: string[] = [];
  const note = (text: string): unknown => isExcerptNote(text) && notes.push(text);
  const tick = (): void => options.progress?.(reader.progress);
  const reached =
    driver.run([{ afterCall, afterRun: afterCall, nextHeard: hearing(options.call), note, tick }]) === 'stopped';
  if (options.call !== undefined && !reached) throw noSuchCall(session, options.call);
  const { gl, ...place } = last;
  if (!gl || (reached && !replayer.context)) throw noContext(session);
  return { ...place, groups: listState(gl, options), notes, readerWarnings: session.warnings };
}

/** Draws nothing unless the state depends on it. */
export function stateAt(path: string, options: StateOptions = {}): StateReport {
  const pass = (session: Session): StateReport => stateIn(session, options);
  return withLeastDrawing(path, options, ({ readsPixels }) => readsPixels !== null, pass);
}
