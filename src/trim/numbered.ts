// A trim in memory whose calls keep their numbers, so that what it says of a call is true of the source too.
import { queueDigest } from '../replay/picture.js';
import { Session, type SessionOptions } from '../replay/session.js';
import type { CallRange, OriginalFrame } from '../replay/timeline/trace-index.js';
import { concatBytes } from '../support/bytes.js';
import { UserError } from '../support/errors.js';
import type { ByteSource } from '../support/platform.js';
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
  /** The numbers of the first and the last call of each wanted frame, in the order of the frames. */
  readonly wantedFrames: ReadonlyMap<number, CallRange>;
  readonly warnings: readonly string[];
}

function encode(session: Session, found: Survey, kept: Uint8Array): Omit<NumberedTrim, 'warnings'> {
  const pieces: Uint8Array[] = [];
  const sink = new BufferedSink((bytes) => pieces.push(bytes.slice()));
  const source = new KeptCalls(session.calls, kept, found.gaps);
  const encoder = new ProtobufEncoder(sink, source.header);
  const originalFrames: OriginalFrame[] = [];
  const wantedFrames = new Map<number, CallRange>();
  let afterGap = false;
  for (let index = 0, call = source.next(); call !== null; call = source.next()) {
    afterGap ||= call.afterGap === true;
    if (kept[source.index] === 0) continue;
    encoder.write({ ...call.toRecord(), afterGap });
    afterGap = false;
    const frame = found.frameStarts.countBelow(source.index + 1) - 1;
    if (originalFrames.at(-1)?.frame !== frame) originalFrames.push({ index, frame });
    if (found.wantedFrames.has(frame))
      wantedFrames.set(frame, { first: Math.min(call.no, wantedFrames.get(frame)?.first ?? call.no), last: call.no });
    index++;
  }
  sink.flush();
  return { bytes: concatBytes(pieces), originalFrames, wantedFrames };
}

/** The digests of the pictures before the calls with these numbers, which are in order. */
function picturesBefore(trace: string | ByteSource, calls: readonly number[], options: SessionOptions): string {
  const session = new Session(trace, options);
  try {
    const { replayer } = session;
    const digests: string[] = [];
    let next = 0;
    session.driver.run([
      {
        beforeCall: ({ no }) => {
          if (no !== calls[next]) return;
          const view = replayer.view();
          if (view) queueDigest(replayer.device, view, (digest) => digests.push(digest));
          next++;
        },
        afterCall: () => next === calls.length,
      },
    ]);
    replayer.device.finish();
    return digests.join();
  } finally {
    session.close();
  }
}

/**
 * It keeps all the state that the wanted frames start from. It has been replayed, and has drawn the same pictures as
 * the input, both with the options' edits and without. The edits are not written into it.
 */
export function trimNumbered(input: string, { edits, ...given }: TrimOptions): NumberedTrim {
  const options = { ...given, keepsAllState: true };
  let editedPictures: string | undefined;
  const agreesUnderEdits = (trace: ByteSource, { wantedFrames }: Pick<NumberedTrim, 'wantedFrames'>): boolean => {
    if (!edits?.length) return true;
    const ends = Array.from(wantedFrames.values(), ({ last }) => last);
    editedPictures ??= picturesBefore(input, ends, { ...options, edits });
    return picturesBefore(trace, ends, { ...options, edits }) === editedPictures;
  };
  return withSurvey(input, options, (session, found) => {
    checkSomeWanted(session, found);
    const { path, warnings } = session.reader;
    const onProgress = (share: number): void => options.onProgress?.(share, 'checking');
    for (const attempt of attempts(found)) {
      // The calls that tell a real driver of a window's size have no number, and no use here.
      const kept = attempt.kept.map((count) => Math.min(count, 1));
      const trim = encode(session, found, kept);
      const trace = memorySource(path, trim.bytes);
      if (verify(trace, kept, found.pictures, options, onProgress) !== null && agreesUnderEdits(trace, trim))
        return { ...trim, warnings };
    }
    throw new UserError(`${path}: no cut draws the same pictures; without --frames, the page takes the whole trace`);
  });
}
