// A trace file, opened together with a driver for it.
import { createDevice } from '../raster/create-device.js';
import type { Device, DeviceOptions } from '../raster/device.js';
import { UserError } from '../support/errors.js';
import { resolveLimits } from '../support/limits.js';
import type { ByteSource } from '../support/platform.js';
import type { TraceReader } from '../trace/call.js';
import { sizeOf } from '../trace/input.js';
import { type OpenOptions, openTrace } from '../trace/open.js';
import { Driver } from './driver.js';
import type { Edit } from './edits/edit.js';
import { EditPlan } from './edits/edit-plan.js';
import { RunFinder } from './edits/run-finder.js';
import { LookAhead } from './look-ahead.js';
import { type Checkpoint, Replayer, type ReplayerOptions } from './replayer.js';
import { SeekableReader } from './seekable-reader.js';
import { SkippingDevice } from './skipping/skipping-device.js';
import type { ShownBits } from './window-system/window-system.js';

export type SessionOptions = OpenOptions &
  DeviceOptions &
  Pick<ReplayerOptions, 'size' | 'buffering' | 'pixelFormat'> & {
    readonly edits?: readonly Edit[];
    /** In the place of a new one, for a session with one driver. */
    readonly device?: Device;
  };

const BEST_REAL_PACKING = 1024;

/** False for standard input and pipes. */
export function isRereadable(path: string | ByteSource): boolean {
  return sizeOf(path) !== undefined;
}

export class Session {
  readonly calls: SeekableReader;
  private readonly drivers: Driver[] = [];
  private furthestCall = -1;
  private readonly lookAhead: LookAhead | undefined;
  private runFinder: RunFinder | undefined;
  private readonly edits: EditPlan | null;
  private recordedBits: ShownBits | undefined;

  constructor(
    /** A source must bear being closed, and read again. */
    readonly path: string | ByteSource,
    private readonly options: SessionOptions = {},
  ) {
    this.edits = this.planOf(options.edits ?? []);
    this.calls = new SeekableReader(() => openTrace(path, options), options.seekable);
    this.lookAhead = isRereadable(path)
      ? new LookAhead(path, { ...options, readAhead: undefined }, () => this.reader)
      : undefined;
  }

  get reader(): TraceReader {
    return this.calls.reader;
  }

  /** The first one, which is all that most work needs. */
  get driver(): Driver {
    return this.drivers[0] ?? this.createDriver();
  }

  get replayer(): Replayer {
    return this.driver.replayer;
  }

  get canRewind(): boolean {
    return isRereadable(this.path);
  }

  /** Whether the running call has run before, so that what it causes has been told. */
  get isRepeating(): boolean {
    return this.replayer.callNo <= this.furthestCall;
  }

  /** Of the file, and of the edits that have changed nothing. */
  get warnings(): string[] {
    const furthest = Math.max(...this.drivers.map(({ replayer }) => replayer.callNo));
    return [...this.reader.warnings, ...(this.edits?.idleWarnings(furthest, this.calls.hasEnded) ?? [])];
  }

  /** Null for no edits. Throws a `UserError` for one that makes no sense. */
  planOf(edits: readonly Edit[]): EditPlan | null {
    if (edits.length === 0) return null;
    if (!isRereadable(this.path))
      throw new UserError('edits need a file, since they read ahead; save the stream as one');
    return new EditPlan(edits, this.runs);
  }

  /** It opens its reader at the first question. */
  get runs(): RunFinder {
    this.runFinder ??= new RunFinder(() => openTrace(this.path, { limits: this.options.limits }));
    return this.runFinder;
  }

  /** Goes back to the trace's start, of which `start` is the checkpoint. */
  rewind(start: Checkpoint): void {
    this.furthestCall = Math.max(this.furthestCall, this.replayer.callNo);
    this.driver.moveTo(-1, start);
  }

  /** With a replayer and a device of its own. */
  createDriver(wrap = (device: Device): Device => device): Driver {
    const { options, lookAhead } = this;
    const device = new SkippingDevice(
      options.device ?? createDevice({ ...options, keepsUnusedImages: options.seekable || this.edits !== null }),
    );
    const replayer = new Replayer(wrap(device), {
      ...options,
      limits: resolveLimits(options.limits),
      lookAhead,
      recordedBits: lookAhead && (() => (this.recordedBits ??= this.readRecordedBits())),
      supplied: () => this.suppliedBytes(),
    });
    const driver = new Driver(this.calls, replayer, device);
    driver.edits = this.edits;
    this.drivers.push(driver);
    return driver;
  }

  /** A program may ask for its buffers' sizes long after it first drew. This pass draws nothing. */
  private readRecordedBits(): ShownBits {
    const session = new Session(this.path, { limits: this.options.limits });
    const { driver, replayer } = session;
    const leavesOut = (): boolean => {
      const { window, onlyAsks, names } = replayer.effects;
      // While a framebuffer object is bound, the queries are about that.
      return !(window === 'setUp' || window === 'makeCurrent' || onlyAsks || names?.kind === 'framebuffer');
    };
    try {
      driver.run([{ beforeCall: leavesOut }]);
    } catch (error) {
      // The replay reports damage when it gets there.
      if (!(error instanceof UserError)) throw error;
    } finally {
      session.close();
    }
    return replayer.windowSystem.shownBits;
  }

  /** Of the calls so far, or the whole file where it is text. Data that packs too well to be real counts as less. */
  private suppliedBytes(): number {
    const { offset } = this.reader;
    const fileSize = sizeOf(this.path);
    return typeof offset === 'number' ? Math.min(offset, (fileSize ?? Infinity) * BEST_REAL_PACKING) : (fileSize ?? 0);
  }

  close(): void {
    this.reader.close();
    this.runFinder?.close();
    for (const { device } of this.drivers) device.dispose();
  }
}
