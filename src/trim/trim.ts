// Cuts a trace down to some frames or calls, and what they need to draw the same pictures.

import { RESIZE_CALLS } from '../drivers/resize-calls.js';
import { isRereadable, Session, type SessionOptions } from '../replay/session.js';
import { checkWritable } from '../support/atomic-file.js';
import { UserError } from '../support/errors.js';
import { countOf } from '../support/wording.js';
import { Cut, type CutOptions, cutFormat, writeCalls } from '../trace/cut.js';
import { Graph, NeedsFullSurvey } from './graph.js';
import { KeptCalls } from './kept-calls.js';
import { verify } from './pictures.js';
import { type Survey, survey } from './survey.js';

export interface TrimOptions extends CutOptions, SessionOptions {
  /** Also keeps the state at the wanted calls that no picture depends on. */
  readonly keepsAllState?: boolean;
  readonly onProgress?: (share: number, stage: string) => void;
}

export interface Trim {
  /** How many calls the result has. */
  readonly calls: number;
  /** How many of its frames were asked for. Their pictures are checked against the source's. */
  readonly frames: number;
  /** Earlier frames that stay whole because a wanted one shows or reads the front buffer that they left. */
  readonly extraFrames: number;
  /** True where the calls that were found to be needed gave other pictures, so that all earlier calls stay. */
  readonly fellBack: boolean;
  readonly warnings: readonly string[];
}

interface Attempt {
  /** By index in the source: how many calls it becomes. More than 1 stands for `RESIZE_CALLS` and then it. */
  readonly kept: Uint8Array;
  readonly fellBack: boolean;
}

const REACH_FACTOR = 4;

/**
 * From the least to the most that can be kept. Whether a frame paints over all that earlier ones drew shows only in
 * its picture, so their drawing is first left out, and then taken from ever further back.
 */
export function* attempts({ graph, calls, frames, wantedFrames, otherFrameEnds, resizes }: Survey): Generator<Attempt> {
  let tried: Uint8Array | undefined;
  for (let reach = 0; ; reach = Math.max(1, reach * REACH_FACTOR)) {
    const opens = (frame: number): boolean => {
      const next = wantedFrames.at(wantedFrames.countBelow(frame));
      return reach > frames || (next >= 0 && next - frame < reach);
    };
    const { kept, complete } = graph.select(calls, opens);
    for (let i = 0; i < resizes.length; i++) kept[resizes.at(i)] = 1 + RESIZE_CALLS.length;
    if (!tried || Buffer.compare(kept, tried) !== 0) yield { kept, fellBack: false };
    tried = kept;
    if (complete) break;
  }
  const withoutFrameEnds = tried.map((_, index) => Number(!otherFrameEnds.has(index)));
  yield { kept: withoutFrameEnds, fellBack: true };
  yield { kept: tried.map(() => 1), fellBack: true };
}

export function unsupportedWarnings({ unsupported }: Pick<Survey, 'unsupported'>): string[] {
  if (unsupported.length === 0) return [];
  const names = unsupported.slice(0, 3).join(', ') + (unsupported.length > 3 ? ' and more' : '');
  return [`the trace calls ${names}, which glrewind does not replay; a real driver may need calls that were dropped`];
}

export function checkSomeWanted({ reader }: Session, found: Survey): void {
  if (found.graph.wanted.last < 0) {
    const held = `${countOf(found.frames, 'frame')} in ${countOf(found.calls, 'call')}`;
    throw new UserError(`${reader.path}: nothing to keep: no call is in the set; read ${held}, both counted from 0`);
  }
}

/** Writes the first attempt that draws the source's pictures. */
function writeTrim(session: Session, found: Survey, input: string, output: string, options: TrimOptions): Trim {
  const { reader } = session;
  const { onProgress } = options;
  checkSomeWanted(session, found);
  const warnings = [...reader.warnings, ...unsupportedWarnings(found)];
  for (const { kept, fellBack } of attempts(found)) {
    const source = new KeptCalls(session.calls, kept, found.gaps);
    const losses: string[] = [];
    let frames = null as number | null;
    const calls = writeCalls(source, output, {
      format: cutFormat(output),
      inputs: [input],
      choose: () => kept[source.index] !== 0,
      before: () => (kept[source.index] > 1 ? RESIZE_CALLS : []),
      onProgress: (share) => onProgress?.(share, 'writing'),
      onLoss: (loss) => losses.push(`${output}: ${loss}`),
      accept: (draft) => {
        frames = verify(draft, kept, found.pictures, options, (share) => onProgress?.(share, 'checking'));
        return frames !== null;
      },
    });
    if (frames === null) continue;
    warnings.push(...losses);
    return { calls, frames: found.pictures.frames, extraFrames: frames - found.pictures.frames, fellBack, warnings };
  }
  throw new UserError(`${reader.path}: no cut draws the same pictures; --exact cuts without that check`);
}

/** Surveys a trace for `use`, which is called anew if it turns out to need what the survey has skipped. */
export function withSurvey<T>(input: string, options: TrimOptions, use: (session: Session, found: Survey) => T): T {
  // A stream cannot be surveyed twice.
  for (let skips = isRereadable(input); ; skips = false) {
    const session = new Session(input, { ...options, seekable: true });
    const graph = new Graph();
    const tick = (): void => options.onProgress?.(session.reader.progress, 'reading');
    try {
      return use(
        session,
        survey(session, new Cut(options), graph, { skips, keepsAllState: options.keepsAllState }, tick),
      );
    } catch (error) {
      if (!(error instanceof NeedsFullSurvey)) throw error;
    } finally {
      graph.dispose();
      session.close();
    }
  }
}

/** The output appears only after it has been replayed, and has drawn the same pictures as the input. */
export function trimTrace(input: string, output: string, options: TrimOptions = {}): Trim {
  // A path that cannot be written fails now, and not after the whole replay.
  checkWritable(output, [input]);
  return withSurvey(input, options, (session, found) => writeTrim(session, found, input, output, options));
}
