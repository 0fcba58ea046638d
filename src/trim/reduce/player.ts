// Replays and writes candidates.

import { canFlushBefore, RESIZE_CALLS } from '../../drivers/resize-calls.js';
import type { Device } from '../../raster/device.js';
import type { ReplayListener } from '../../replay/listener.js';
import type { Replayer } from '../../replay/replayer.js';
import { Session, type SessionOptions } from '../../replay/session.js';
import type { Context } from '../../state/index.js';
import type { TraceHeader } from '../../trace/call.js';
import type { OutputFormat } from '../../trace/convert/formats.js';
import { writeCalls } from '../../trace/cut.js';
import { RecordSource } from '../../trace/record-source.js';
import { type CandidateTrace, type KeptCall, keptCall, sizeOfCandidate } from './candidate.js';
import { DevicePool } from './device-pool.js';

export class CandidatePlayer {
  readonly options: SessionOptions;
  private readonly devices: DevicePool;

  constructor(
    /** The source, which messages name and no result may replace. */
    readonly path: string,
    private readonly header: TraceHeader,
    options: SessionOptions,
  ) {
    // A replay is over before another thread would have started.
    this.options = { ...options, threads: 1 };
    this.devices = new DevicePool(this.options);
  }

  /** For a replay that Ctrl-C has stopped, with no `finally` run. */
  abandonReplay(): void {
    this.devices.discard();
  }

  sourceOf(calls: CandidateTrace): RecordSource {
    const records = calls.map(({ record }) => record);
    return new RecordSource(this.path, this.header, records, sizeOfCandidate(calls));
  }

  withSession<T>(calls: CandidateTrace, use: (session: Session) => T): T {
    const session = new Session(this.sourceOf(calls), { ...this.options, device: this.devices.lend() });
    try {
      return use(session);
    } catch (error) {
      this.devices.discard();
      throw error;
    } finally {
      session.close();
    }
  }

  play(
    calls: CandidateTrace,
    listen: (replayer: Replayer) => ReplayListener[],
    wrap?: (device: Device) => Device,
  ): void {
    this.withSession(calls, (session) => {
      const driver = session.createDriver(wrap);
      driver.runToEnd(...listen(driver.replayer));
    });
  }

  /** Replays without drawing, for a look at the state. */
  inspect(calls: CandidateTrace, listen: (replayer: Replayer) => ReplayListener): void {
    this.withSession(calls, ({ driver }) => {
      driver.skipping = true;
      driver.run([listen(driver.replayer)]);
    });
  }

  /** What `look` finds after each call that runs outside any list, by the call's place. */
  lookAfter<T>(calls: CandidateTrace, look: (call: KeptCall, gl: Context) => T | undefined): Map<number, T> {
    const found = new Map<number, T>();
    this.inspect(calls, (replayer) => ({
      afterCall: ({ no }) => {
        const gl = replayer.context;
        const seen = gl?.openList === null ? look(calls[no], gl) : undefined;
        if (seen !== undefined) found.set(no, seen);
      },
    }));
    return found;
  }

  /** With the calls that make a real driver notice a window's new size. A swap just before does that too. */
  withResizeCalls(calls: CandidateTrace): CandidateTrace {
    const places = new Set<number>();
    let [canFlush, pixels] = [false, 0];
    this.inspect(calls, (replayer) => {
      const area = (): number => (replayer.current?.draw.size.width ?? 0) * (replayer.current?.draw.size.height ?? 0);
      return {
        beforeCall: (call) => {
          [canFlush, pixels] = [canFlushBefore(replayer, call), area()];
        },
        afterCall: ({ no }) => {
          const before = calls[no - 1];
          const follows = before?.effects.window === 'swap' || (before?.record.fake && before.effects.pops !== null);
          if (canFlush && calls[no].effects.setsViewport && area() > pixels && !follows) places.add(no);
        },
      };
    });
    return calls.flatMap((call, place) => {
      if (!places.has(place)) return call;
      return [...RESIZE_CALLS.map((record) => keptCall({ ...record, thread: call.record.thread }, call.origin)), call];
    });
  }

  /** Returns what the format could not hold. */
  write(calls: CandidateTrace, path: string, format: OutputFormat): string[] {
    const losses: string[] = [];
    const onLoss = (loss: string): number => losses.push(`${path}: ${loss}`);
    writeCalls(this.sourceOf(calls).openReader(), path, { format, inputs: [this.path], choose: () => true, onLoss });
    return losses;
  }
}
