// A trim in memory whose calls keep their numbers, so that what it says of a call is true of the source too.
import type { Session } from '../replay/session.js';
import type { OriginalFrame } from '../replay/timeline/trace-index.js';
import { concatBytes } from '../support/bytes.js';
import { UserError } from '../support/errors.js';
import { BufferedSink } from '../support/sink.js';
import { memorySource } from '../trace/input.js';
import { ProtobufEncoder } from '../trace/protobuf/encoder.js';
import { KeptCalls } from './kept-calls.js';
import { verify } from './pictures.js';
import type { Survey } from './survey.js';
import { attempts, checkSomeWanted, type TrimOptions, withSurvey } from './trim.js';

export interface NumberedTrim {
  /** A protobuf trace. Only the source's own gaps are marked, so it is no excerpt unless the source is. */
  readonly bytes: Uint8Array;
  readonly originalFrames: readonly OriginalFrame[];
  /** The number of the last wanted call in each frame that has one. */
  readonly lastCalls: ReadonlyMap<number, number>;
  readonly warnings: readonly string[];
}

function encode(session: Session, found: Survey, kept: Uint8Array): Omit<NumberedTrim, 'warnings'> {
  const pieces: Uint8Array[] = [];
  const sink = new BufferedSink((bytes) => pieces.push(bytes.slice()));
  const source = new KeptCalls(session.calls, kept, found.gaps);
  const encoder = new ProtobufEncoder(sink, source.header);
  const originalFrames: OriginalFrame[] = [];
  const lastCalls = new Map<number, number>();
  let afterGap = false;
  for (let index = 0, call = source.next(); call !== null; call = source.next()) {
    afterGap ||= call.afterGap === true;
    if (kept[source.index] === 0) continue;
    encoder.write({ ...call.toRecord(), afterGap });
    afterGap = false;
    const frame = found.frameStarts.countBelow(source.index + 1) - 1;
    if (originalFrames.at(-1)?.frame !== frame) originalFrames.push({ index, frame });
    if (found.wantedFrames.has(frame)) lastCalls.set(frame, call.no);
    index++;
  }
  sink.flush();
  return { bytes: concatBytes(pieces), originalFrames, lastCalls };
}

/** It has been replayed, and has drawn the same pictures as the input. */
export function trimNumbered(input: string, options: TrimOptions): NumberedTrim {
  return withSurvey(input, options, (session, found) => {
    checkSomeWanted(session, found);
    const { path, warnings } = session.reader;
    for (const attempt of attempts(found)) {
      // The calls that tell a real driver of a window's size have no number, and no use here.
      const kept = attempt.kept.map((count) => Math.min(count, 1));
      const trim = encode(session, found, kept);
      const onProgress = (share: number): void => options.onProgress?.(share, 'checking');
      if (verify(memorySource(path, trim.bytes), kept, found.pictures, options, onProgress) !== null)
        return { ...trim, warnings };
    }
    throw new UserError(`${path}: no cut draws the same pictures; without --html, view serves the whole trace`);
  });
}
