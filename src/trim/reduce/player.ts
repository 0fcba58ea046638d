// Replays and writes candidates.

import { CONTEXT_CALLS } from '../../drivers/context-calls.js';
import { canFlushBefore, RESIZE_CALLS } from '../../drivers/resize-calls.js';
import type { Device } from '../../raster/device.js';
import type { ReplayListener } from '../../replay/listener.js';
import type { Replayer } from '../../replay/replayer.js';
import { Session, type SessionOptions } from '../../replay/session.js';
import { IMPLIED } from '../../replay/window-system/window-system.js';
import type { Context } from '../../state/index.js';
import type { TraceHeader } from '../../trace/call.js';
import type { OutputFormat } from '../../trace/convert/formats.js';
import { writeCalls } from '../../trace/cut.js';
import { RecordSource } from '../../trace/record-source.js';
import { type CandidateTrace, callsFor, type KeptCall, keptCall, sizeOfCandidate } from './candidate.js';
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
    const session = new Session(this.sourceOf(calls), { ...this.options, device: this.devices.acquire() });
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

  /** Null unless the calls run in the implied context. A window that no viewport sizes gets one. */
  withOwnContext(calls: CandidateTrace): CandidateTrace | null {
    let viewport = null as string | null;
    this.inspect(calls, (replayer) => ({
      afterCall: () => {
        const draw = replayer.current?.draw;
        if (draw?.facts.name !== IMPLIED) return;
        viewport ??= '';
        if (draw.facts.sizing === 'default') viewport = `glViewport(0, 0, ${draw.size.width}, ${draw.size.height})`;
      },
    }));
    return viewport === null ? null : callsFor({ ...calls[0], origin: -1 }, CONTEXT_CALLS, viewport).concat(calls);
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
