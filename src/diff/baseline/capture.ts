// Replays a trace for what a baseline holds of it.
import type { Picture } from '../../replay/picture.js';
import { queueDigest, readPicture } from '../../replay/picture.js';
import type { Frame } from '../../replay/replayer.js';
import { CALLS_PER_TICK, Session, type SessionOptions } from '../../replay/session.js';
import type { Context } from '../../state/index.js';
import { countOf } from '../../support/wording.js';
import { CallDigest } from './call-digest.js';
import { Digest } from './digest.js';
import type { ErrorGroup, FrameRecord, Recording } from './model.js';
import { StateTracker } from './state-tracker.js';

export interface CaptureOptions extends SessionOptions {
  /** Told the share of the trace that has run. */
  readonly progress?: (share: number) => void;
}

/** The frames whose pictures are wanted. Only these wait for the rasterizer. */
export interface PictureRequest {
  readonly frames: ReadonlySet<number>;
  take(frame: number, picture: Picture): void;
}

export interface CaptureResult extends Recording {
  readonly warnings: readonly string[];
}

type OpenErrorGroup = Omit<ErrorGroup, 'count' | 'places'> & { count: number; readonly places: Digest };

function offerPicture({ replayer }: Session, { index, view }: Frame, request: PictureRequest | undefined): void {
  if (view && request?.frames.has(index)) request.take(index, readPicture(replayer.device, view));
}

class Recorder {
  private readonly calls = new CallDigest();
  private readonly state = new StateTracker();
  private readonly errors = new Map<string, OpenErrorGroup>();
  private readonly frames: FrameRecord[] = [];

  constructor(
    private readonly session: Session,
    private readonly request: PictureRequest | undefined,
  ) {
    session.replayer.hooks.frameEnd = (frame) => this.endFrame(frame);
    session.replayer.observe({ error: (gl, code, reason) => this.addError(gl, code, reason) });
  }

  run(progress: CaptureOptions['progress']): Recording {
    const { reader, replayer } = this.session;
    while (this.session.guard(() => this.advance())) progress?.(reader.progress);
    replayer.finish();
    replayer.device.finish();
    return { frames: this.frames, rest: this.closeFrame() };
  }

  /** Says whether there are more calls. */
  private advance(): boolean {
    const { reader, replayer } = this.session;
    for (let left = CALLS_PER_TICK; left > 0; left--) {
      const call = reader.next();
      if (call === null) return false;
      this.calls.add(call);
      replayer.execute(call);
    }
    return true;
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

function warningsOf({ reader, replayer }: Session): string[] {
  const unsupported = Array.from(
    replayer.unsupported,
    ([name, { count }]) => `${reader.path}: unsupported: ${name} (${countOf(count, 'call')})`,
  );
  const empty = replayer.frames === 0 ? [`${reader.path}: it draws no frame`] : [];
  return [...reader.warnings, ...unsupported, ...empty];
}

export function capture(path: string, options: CaptureOptions, request?: PictureRequest): CaptureResult {
  const session = new Session(path, options);
  try {
    return { ...new Recorder(session, request).run(options.progress), warnings: warningsOf(session) };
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
    replayer.hooks.frameEnd = (frame) => offerPicture(session, frame, request);
    const tick = (): void => options.progress?.(reader.progress);
    if (session.runUntil(() => replayer.frames > last, tick) === null) replayer.finish();
  } finally {
    session.close();
  }
}
