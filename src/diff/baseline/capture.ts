// Replays a trace for what a baseline holds of it.

import type { Frame } from '../../replay/listener.js';
import { hearing } from '../../replay/listener.js';
import type { Picture } from '../../replay/picture.js';
import { queueDigest, readPicture } from '../../replay/picture.js';
import { Session, type SessionOptions } from '../../replay/session.js';
import type { Context } from '../../state/index.js';
import { unpackStoreOf } from '../../state/pixels/store-state.js';
import { countOf } from '../../support/wording.js';
import { CallDigest } from './call-digest.js';
import { Digest } from './digest.js';
import { type BaselineVersion, type ErrorGroup, type FrameRecord, LATEST_VERSION, type Recording } from './model.js';
import { StateTracker } from './state-tracker.js';

export interface CaptureOptions extends SessionOptions {
  /** The latest by default. */
  readonly version?: BaselineVersion;
  /** Told the share of the trace that has run. */
  readonly progress?: (share: number) => void;
}

/** The frames whose pictures are wanted. Only these wait for the rasterizer. */
export interface PictureRequest {
  readonly frames: ReadonlySet<number>;
  take(frame: number, picture: Picture): void;
}

export interface CaptureResult extends Recording {
  /** Whether the latest rules would give the same. */
  readonly isCurrent: boolean;
  readonly warnings: readonly string[];
}

type OpenErrorGroup = Omit<ErrorGroup, 'count' | 'places'> & { count: number; readonly places: Digest };

function offerPicture({ replayer }: Session, { index, view }: Frame, request: PictureRequest | undefined): void {
  if (view && request?.frames.has(index)) request.take(index, readPicture(replayer.device, view));
}

class Recorder {
  private readonly calls: CallDigest;
  private readonly state = new StateTracker();
  private readonly errors = new Map<string, OpenErrorGroup>();
  private readonly frames: FrameRecord[] = [];

  constructor(
    private readonly session: Session,
    private readonly request: PictureRequest | undefined,
    private readonly version: BaselineVersion,
  ) {
    this.calls = new CallDigest(version, () => {
      const gl = session.replayer.context;
      return gl && unpackStoreOf(gl);
    });
  }

  run(progress: CaptureOptions['progress']): Omit<CaptureResult, 'warnings'> {
    const { driver, reader } = this.session;
    driver.runToEnd({
      beforeCall: (call) => this.calls.add(call),
      frameEnd: (frame) => this.endFrame(frame),
      error: (gl, code, reason) => this.addError(gl, code, reason),
      tick: () => progress?.(reader.progress),
    });
    driver.device.finish();
    const isAlikeIn2And3 = this.version > 1 && !this.calls.hasStringArrays;
    return {
      // A release that knows only version 2 can then read it.
      version: isAlikeIn2And3 ? 2 : this.version,
      isCurrent: isAlikeIn2And3 || this.version === LATEST_VERSION,
      frames: this.frames,
      rest: this.closeFrame(),
    };
  }

  private addError({ functionName, traceCallNo }: Context, code: number, reason: string): void {
    const key = functionName + code;
    let group = this.errors.get(key);
    if (!group) {
      group = { function: functionName, code, count: 0, firstCall: traceCallNo, places: new Digest(), reason };
      this.errors.set(key, group);
    }
    group.count++;
    group.places.word(this.calls.count);
  }

  private closeFrame(): FrameRecord {
    const { callNo, context } = this.session.replayer;
    const errors = Array.from(this.errors.values(), (group) => ({ ...group, places: group.places.hex }));
    this.errors.clear();
    const lastCall = Math.max(0, callNo);
    return { lastCall, calls: this.calls.take(), pixels: '', state: this.state.changes(context), errors };
  }

  private endFrame(frame: Frame): void {
    const record = this.closeFrame();
    this.frames.push(record);
    if (!frame.view) return;
    queueDigest(this.session.replayer.device, frame.view, (digest) => {
      record.pixels = digest;
    });
    offerPicture(this.session, frame, this.request);
  }
}

function warningsOf({ reader, replayer, warnings }: Session): string[] {
  const unsupported = Array.from(
    replayer.unsupported,
    ([name, { count }]) => `${reader.path}: unsupported: ${name} (${countOf(count, 'call')})`,
  );
  const empty = replayer.frames === 0 ? [`${reader.path}: it draws no frame`] : [];
  return [...warnings, ...unsupported, ...empty];
}

export function capture(path: string, options: CaptureOptions, request?: PictureRequest): CaptureResult {
  const session = new Session(path, options);
  try {
    return {
      ...new Recorder(session, request, options.version ?? LATEST_VERSION).run(options.progress),
      warnings: warningsOf(session),
    };
  } finally {
    session.close();
  }
}

/** Replays only as far as the last wanted frame. */
export function takePictures(path: string, options: CaptureOptions, request: PictureRequest): void {
  if (request.frames.size === 0) return;
  const last = [...request.frames].reduce((a, b) => Math.max(a, b));
  const session = new Session(path, options);
  const { reader, replayer } = session;
  try {
    session.driver.runToEnd({
      frameEnd: (frame) => offerPicture(session, frame, request),
      afterCall: () => replayer.frames > last,
      nextHeard: hearing(),
      tick: () => options.progress?.(reader.progress),
    });
  } finally {
    session.close();
  }
}
