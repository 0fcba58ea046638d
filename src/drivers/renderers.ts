// What gives a trace's pictures: a command that takes glretrace's options, or glrewind itself.
import { rmSync, writeFileSync } from 'node:fs';
import { DEPTH_MAX } from '../raster/surface.js';
import { hearing } from '../replay/listener.js';
import { colorlessView, readPicture } from '../replay/picture.js';
import type { Replayer } from '../replay/replayer.js';
import { Session, type SessionOptions } from '../replay/session.js';
import { splitCommand } from '../support/command-words.js';
import { wholeRect } from '../support/geometry.js';
import { startCommand } from '../support/run-command.js';
import { DEFAULT_DRIVER_SECONDS } from './defaults.js';
import { type DriverSnapshot, readSnapshots } from './snapshot-stream.js';

export interface SnapshotRequest {
  /** Of a staged trace. */
  readonly path: string;
  /** In rising order, and none between glBegin and glEnd. */
  readonly calls: readonly number[];
  /** Whether to take depth and stencil too. */
  readonly allBuffers?: boolean;
  /** In the place of the renderer's own time-out. */
  readonly seconds?: number;
}

export interface DriverFailure {
  readonly command: string;
  readonly kind: 'crash' | 'hang';
  /** Such as "was ended by SIGSEGV". */
  readonly how: string;
  /** The last lines of its standard error. */
  readonly stderr: string;
}

/** Pictures come one at a time, so a run takes no disk, and can be left early. It returns how it failed, if it did. */
export type SnapshotRun = Generator<DriverSnapshot, DriverFailure | null>;

export interface TraceRenderer {
  readonly name: string;
  /** A call with no picture is passed over. */
  snapshots(request: SnapshotRequest): SnapshotRun;
}

/** A longer call set goes into a file, since a command line's length is limited. */
const LONGEST_CALL_SET = 4000;
const STDERR_LINES = 8;

export const endingText = (status: number | null, signal: string | null): string =>
  signal ? `was ended by ${signal}` : `exited with ${status}`;

/** For the runs after a hang, which would each cost the whole time-out. `needed` is what the driver was seen to take. */
export const secondsAfterHang = (seconds: number, needed: number): number =>
  Math.min(seconds, Math.max(seconds / 4, 4 * needed, 1));

export class CommandRenderer implements TraceRenderer {
  runs = 0;
  /** In seconds, of those that output has ended. */
  longestSilence = 0;
  /** In seconds, from a run's start to its last output. */
  longestRun = 0;
  private readonly words: readonly string[];

  /** A run hangs when it gives no picture for `seconds`. */
  constructor(
    readonly name: string,
    readonly seconds = DEFAULT_DRIVER_SECONDS,
  ) {
    this.words = splitCommand(name);
  }

  *snapshots({ path, calls, allBuffers, seconds = this.seconds }: SnapshotRequest): SnapshotRun {
    const set = calls.join();
    const file = set.length > LONGEST_CALL_SET ? `${path}.calls` : null;
    if (file) writeFileSync(file, set);
    const options = ['-s', '-', '-S', file ? `@${file}` : set, ...(allBuffers ? ['-m'] : [])];
    const command = startCommand([...this.words, ...options, path], seconds);
    this.runs++;
    const runStart = performance.now();
    const read = (): Uint8Array | null => {
      const readStart = performance.now();
      const piece = command.read();
      if (!piece) return null;
      const now = performance.now();
      this.longestSilence = Math.max(this.longestSilence, (now - readStart) / 1000);
      this.longestRun = Math.max(this.longestRun, (now - runStart) / 1000);
      return piece;
    };
    try {
      yield* readSnapshots(read);
    } finally {
      command.close();
      if (file) rmSync(file, { force: true });
    }
    const { status, signal, timedOut, stderr } = command.close();
    if (status === 0) return null;

    return {
      command: this.name,
      kind: timedOut ? 'hang' : 'crash',
      how: timedOut ? `gave nothing for ${Number(seconds.toFixed(1))} s` : endingText(status, signal),
      stderr: stderr.trim().split(/\r?\n/).slice(-STDERR_LINES).join('\n'),
    };
  }
}

function snapshotOf(replayer: Replayer, allBuffers: boolean): DriverSnapshot | null {
  const { device, context: gl, callNo: call } = replayer;
  const view = replayer.view() ?? (gl && allBuffers ? colorlessView(gl) : null);
  if (!gl || !view) return null;
  const color = view.colorless ? undefined : readPicture(device, view);
  if (!allBuffers) return { call, color };
  const { surface } = gl.renderState().target;
  const { width, height, images } = surface;
  if (images && !images.depth && !images.stencil) return { call, color };
  const both = device.read(surface, 'depthStencil', wholeRect(surface));
  const [depths, stencils] = [new Uint32Array(both.length), new Uint32Array(both.length)];
  for (let at = 0; at < both.length; at++) {
    depths[at] = both[at] & DEPTH_MAX;
    stencils[at] = both[at] >>> 24;
  }
  const depth = images?.depth === null ? undefined : { width, height, pixels: depths };
  const stencil = images?.stencil === null ? undefined : { width, height, pixels: stencils };
  return { call, color, depth, stencil };
}

/** A staged trace has its edits made, and its windows sized. */
export const optionsForStaged = ({ rasterizer, threads, limits }: SessionOptions): SessionOptions => ({
  rasterizer,
  threads,
  limits,
});

export const OWN_NAME = 'glrewind itself';

export class OwnRenderer implements TraceRenderer {
  readonly name: string = OWN_NAME;

  constructor(private readonly options: SessionOptions = {}) {}

  *snapshots({ path, calls, allBuffers = false }: SnapshotRequest): SnapshotRun {
    const session = new Session(path, optionsForStaged(this.options));
    try {
      const { driver, replayer } = session;
      for (const call of calls) {
        let beforeSwap: DriverSnapshot | null | undefined;
        const frameEnd = (): void => {
          if (replayer.callNo === call) beforeSwap = snapshotOf(replayer, allBuffers);
        };
        if (driver.run([{ frameEnd, nextHeard: hearing() }], call) === 'ended') break;
        const snapshot = beforeSwap === undefined ? snapshotOf(replayer, allBuffers) : beforeSwap;
        if (snapshot) yield snapshot;
      }
      return null;
    } finally {
      session.close();
    }
  }
}
