// A trace file, opened together with a replayer for it.

import { createDevice } from '../raster/create-device.js';
import type { Device, DeviceOptions } from '../raster/device.js';
import { TraceError } from '../support/errors.js';
import { LimitError, resolveLimits } from '../support/limits.js';
import { platform } from '../support/platform.js';
import type { Call, TraceReader } from '../trace/call.js';
import { type OpenOptions, openTrace } from '../trace/open.js';
import { everSwaps } from './look-ahead.js';
import { type Checkpoint, Replayer, type ReplayerOptions } from './replayer.js';

export type SessionOptions = OpenOptions & DeviceOptions & Pick<ReplayerOptions, 'size' | 'buffering'>;

/** How often long work tells its progress. */
export const CALLS_PER_TICK = 1 << 14;

const LONG_TRACE_BYTES = 128 << 10;

/** False for standard input and pipes. */
export function isRereadable(path: string): boolean {
  return platform.fileSize(path) !== undefined;
}

export class Session {
  /** `rewind` replaces it. */
  reader: TraceReader;
  readonly replayer: Replayer;
  private furthestCall = -1;
  private lookedAhead: { readonly swaps: boolean | undefined } | undefined;

  constructor(
    private readonly path: string,
    private readonly options: SessionOptions = {},
  ) {
    this.reader = openTrace(path, options);
    this.replayer = this.createReplayer();
  }

  get isLong(): boolean {
    return (platform.fileSize(this.path) ?? 0) >= LONG_TRACE_BYTES;
  }

  get canRewind(): boolean {
    return isRereadable(this.path);
  }

  /** Whether the running call has run before, so that what it causes has been told. */
  get isRepeating(): boolean {
    return this.replayer.callNo <= this.furthestCall;
  }

  /** Goes back to the trace's start, of which `start` is the checkpoint. */
  rewind(start: Checkpoint): void {
    this.furthestCall = Math.max(this.furthestCall, this.replayer.callNo);
    this.reader.close();
    this.reader = openTrace(this.path, this.options);
    this.replayer.restore(start);
  }

  /** One more for the same trace, with a device of its own, which its user disposes of. */
  createReplayer(wrap = (device: Device): Device => device, more: Partial<ReplayerOptions> = {}): Replayer {
    const { path, options } = this;
    return new Replayer(wrap(createDevice(options)), {
      ...options,
      ...more,
      limits: resolveLimits(options.limits),
      everSwaps: () => {
        this.lookedAhead ??= { swaps: isRereadable(path) ? everSwaps(path, options) : undefined };
        return this.lookedAhead.swaps;
      },
    });
  }

  /** Runs replay code, and gives a limit that it passes the file, the offset and the call. */
  guard<T>(work: () => T, replayer = this.replayer): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const { callNo, functionName } = replayer;
      throw new TraceError(this.reader.path, this.reader.offset, `call ${callNo} (${functionName}): ${error.message}`);
    }
  }

  /**
   * Runs calls until `stop`, asked after each, says so, and returns that call; null at the trace's end.
   * Whoever wants the last frame of a trace that has no frame ends then calls `replayer.finish()`.
   */
  runUntil(stop: (call: Call) => boolean, tick?: () => void): Call | null {
    const { reader, replayer } = this;
    return this.guard(() => {
      let calls = 0;
      for (let call = reader.next(); call !== null; call = reader.next()) {
        replayer.execute(call);
        if (stop(call)) return call;
        if (++calls % CALLS_PER_TICK === 0) tick?.();
      }
      return null;
    });
  }

  close(): void {
    this.reader.close();
    this.replayer.device.dispose();
  }
}
