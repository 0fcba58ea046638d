// Gives a page its own copy of a trace, or of some frames.
import { fstatSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { noSuchCall } from '../inspect/state-at.js';
import { hearing } from '../replay/listener.js';
import { isRereadable, type Session } from '../replay/session.js';
import { withLeastDrawing } from '../replay/skipping/state-pass.js';
import type { CallRange } from '../replay/timeline/trace-index.js';
import { UserError } from '../support/errors.js';
import { shortList } from '../support/wording.js';
import { CallSet } from '../trace/call-set.js';
import { describePath } from '../trace/input.js';
import { trimNumbered } from '../trim/numbered.js';
import type { TrimOptions } from '../trim/trim.js';
import type { PageStart } from '../web/start.js';
import { pack } from './document.js';
import { pageOptionsOf } from './options.js';
import { openWholeTrace } from './whole-trace.js';

/** As base64 it stays well within the longest string that a browser holds. */
const MOST_BYTES = 256 << 20;

export interface EmbeddedTrace {
  readonly packed: string;
  /** For a document that has it at this place among its traces. */
  startAt(place: number): PageStart;
  /** Empty for a whole trace. */
  readonly frames: ReadonlyMap<number, CallRange>;
  readonly warnings: readonly string[];
}

const tooLarge = (path: string, advice: string): UserError =>
  new UserError(
    `${path}: a page holds at most ${MOST_BYTES >> 20} MB of a trace; ${advice}, or serve it by leaving out --html`,
  );

const sourceOf = (path: string, place: number): PageStart['source'] => ({
  kind: 'embedded',
  name: basename(describePath(path)),
  packed: String(place),
});

function trimNote(frames: readonly number[]): string {
  const held = `${frames.length > 1 ? 'frames' : 'frame'} ${shortList(frames.map(String), 6)}`;
  return `This page holds ${held}, with the earlier calls that are needed. Numbers are the whole trace's.`;
}

export function embedFrames(path: string, options: TrimOptions & { readonly frames: CallSet }): EmbeddedTrace {
  const { bytes, originalFrames, wantedFrames, warnings } = trimNumbered(path, options);
  if (bytes.length > MOST_BYTES) throw tooLarge(path, 'choose fewer frames');
  const [first] = wantedFrames.values();
  const startAt = (place: number): PageStart => ({
    source: sourceOf(path, place),
    options: { ...pageOptionsOf(options), originalFrames },
    call: first?.last,
    trimNote: trimNote([...wantedFrames.keys()]),
  });
  return { packed: pack(bytes), startAt, frames: wantedFrames, warnings };
}

export function embedWhole(path: string, options: TrimOptions): EmbeddedTrace {
  const file = openWholeTrace(path, options.limits);
  try {
    if (fstatSync(file.descriptor).size > MOST_BYTES) throw tooLarge(path, 'choose some with --frames');
    const startAt = (place: number): PageStart => ({ source: sourceOf(path, place), options: pageOptionsOf(options) });
    return { packed: pack(readFileSync(file.descriptor)), startAt, frames: new Map(), warnings: [] };
  } finally {
    file.close();
  }
}

/** The set of the one frame that holds a call. */
export function frameOfCall(path: string, call: number, options: TrimOptions): CallSet {
  if (!isRereadable(path)) throw new UserError(`${describePath(path)}: with a stream, --call needs --frames`);
  const find = (session: Session): number => {
    const { replayer, reader } = session;
    let before = 0;
    const afterCall = (): boolean => {
      if (replayer.callNo !== call) before = replayer.frames;
      return replayer.callNo === call;
    };
    const tick = (): void => options.onProgress?.(reader.progress, 'reading');
    if (session.driver.run([{ afterCall, nextHeard: hearing(call), tick }]) !== 'stopped')
      throw noSuchCall(session, call);
    // Such a clear starts the next frame.
    return replayer.endsFramesAtClears ? replayer.frames : before;
  };
  return CallSet.parse(String(withLeastDrawing(path, { ...options, edits: undefined }, () => false, find)));
}

export const holdsCall = ({ frames }: EmbeddedTrace, call: number): boolean =>
  frames.size === 0 || [...frames.values()].some(({ first, last }) => first <= call && call <= last);

export function checkHoldsCall(path: string, embedded: EmbeddedTrace, call: number): void {
  if (holdsCall(embedded, call)) return;
  const spans = Array.from(
    embedded.frames,
    ([frame, { first, last }]) => `frame ${frame} has calls ${first} to ${last}`,
  );
  throw new UserError(`${describePath(path)}: call ${call} is not in the chosen frames: ${shortList(spans, 3)}`);
}
