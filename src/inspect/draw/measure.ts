// Runs one draw on the probe, and measures what it covers, loses and changes.
import type { Clear, Device } from '../../raster/device.js';
import { RGB } from '../../raster/digest.js';
import type { Rect, RenderState, Target } from '../../raster/render-state.js';
import type { ColorBuffer, Surface } from '../../raster/surface.js';
import { type Drawing, paint } from '../../replay/device-wrapper.js';
import type { DeviceInterceptor } from '../../replay/timeline/interceptor.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Position } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import type { Context, Observer } from '../../state/index.js';
import { writableRect } from '../../state/pixels/framebuffer.js';
import { type Size, wholeRect } from '../../support/geometry.js';
import { addCounts, countDraw, countMasked, noCounts } from './counts.js';
import type { Counts, Explanation } from './explanation.js';
import { type DrawRange, drawRangeAt } from './range.js';

export const COVERED = 1;
export const CHANGED = 2;

export interface Coverage extends Size {
  /** Rows from the bottom: 0, `COVERED` whatever the tests say, or `CHANGED` where red, green or blue changed too. */
  readonly mask: Uint8Array;
}

export interface DrawMeasurement extends Counts {
  readonly range: DrawRange;
  /** Null where nothing reached the rasterizer. */
  readonly coverage: Coverage | null;
  readonly pixels: Explanation['pixels'];
}

/** Is told of each draw within the measured call. A clear or a write has no `drawing`. */
export interface MeasurementListener {
  counted?(gl: Context, counts: Counts, state: RenderState, drawing: Drawing | null): void;
  readonly observer?: (within: () => boolean) => Observer;
}

const scratches = new WeakMap<Device, Surface>();

/** The pixels of one window that a draw covers, and its buffers as they were before. */
class CoverageBuffer {
  readonly target: Target;
  private readonly whole: Rect;
  private readonly before = new Map<ColorBuffer, Uint32Array>();

  constructor(
    private readonly device: Device,
    private readonly surface: Surface,
  ) {
    const { width, height } = surface;
    const scratch = scratches.get(device) ?? device.createSurface(width, height);
    scratches.set(device, scratch);
    device.restoreSurface(scratch, { width, height, attachments: {} });
    this.whole = wholeRect(surface);
    this.target = { surface: scratch, buffers: ['back'], colorMask: 0xffffffff, scissor: null };
  }

  remember(buffers: readonly ColorBuffer[]): void {
    for (const buffer of buffers) {
      if (!this.before.has(buffer)) this.before.set(buffer, this.device.read(this.surface, buffer, this.whole));
    }
  }

  cover(rect: Rect): void {
    this.device.clear({ ...this.target, scissor: rect }, { color: 0xffffffff, depthStencil: 0, depthStencilMask: 0 });
  }

  finish(): Pick<DrawMeasurement, 'coverage' | 'pixels'> {
    const { device, whole } = this;
    const painted = device.read(this.target.surface, 'back', whole);
    const mask = new Uint8Array(painted.length);
    const pairs = Array.from(this.before, ([buffer, old]) => [old, device.read(this.surface, buffer, whole)]);
    const pixels = { covered: 0, changed: 0 };
    for (let at = 0; at < mask.length; at++) {
      if (painted[at] === 0) continue;
      let changed = 0;
      for (let i = 0; i < pairs.length; i++) changed |= (pairs[i][0][at] ^ pairs[i][1][at]) & RGB;
      mask[at] = changed ? CHANGED : COVERED;
      pixels.covered++;
      if (changed) pixels.changed++;
    }
    return { coverage: { width: whole.width, height: whole.height, mask }, pixels };
  }
}

function rectangleCounts(total: number, { width, height }: Rect): Counts {
  const counts = noCounts();
  Object.assign(counts.fragments, { total, scissor: total - width * height, passed: width * height });
  return counts;
}

function clearCounts(target: Target, { color }: Clear): Counts {
  const counts = rectangleCounts(target.surface.width * target.surface.height, writableRect(target));
  if (color !== null) countMasked(counts, target);
  return counts;
}

export function* measureDraw(
  timeline: Timeline,
  position: Position,
  listener: MeasurementListener = {},
): Job<DrawMeasurement> {
  const { probe } = timeline;
  const range = yield* drawRangeAt(timeline, position);
  const sum = noCounts();
  let coverage = null as CoverageBuffer | null;
  const within = (): boolean => probe.isWithin(range.position);
  const coverageFor = (device: Device, surface: Surface, buffers: readonly ColorBuffer[]): CoverageBuffer => {
    coverage ??= new CoverageBuffer(device, surface);
    coverage.remember(buffers);
    return coverage;
  };
  const add = (counts: Counts, drawing: Drawing | null): void => {
    const gl = probe.replayer.context;
    addCounts(sum, counts);
    if (gl) listener.counted?.(gl, counts, gl.renderState(), drawing);
  };
  const interceptor: DeviceInterceptor = {
    draw: (device, state, drawing) => {
      const { surface, buffers } = state.target;
      if (within()) add(countDraw(device, state, drawing, coverageFor(device, surface, buffers).target), drawing);
      else paint(device, state, drawing);
    },
    clear: (device, target, clear) => {
      if (!within()) return;
      coverageFor(device, target.surface, target.buffers).cover(writableRect(target));
      add(clearCounts(target, clear), null);
    },
    write: (device, surface, attachment, rect, _pixels, colorMask) => {
      if (!within()) return;
      const buffers = attachment === 'depthStencil' ? [] : [attachment];
      const counts = rectangleCounts(rect.width * rect.height, rect);
      coverageFor(device, surface, buffers).cover(rect);
      if (buffers.length > 0) countMasked(counts, { surface, buffers, colorMask, scissor: null });
      add(counts, null);
    },
  };
  if (range.position.index >= 0) yield* probe.replay(range.position, { ...listener.observer?.(within), interceptor });
  return { range, ...sum, ...(coverage?.finish() ?? { coverage: null, pixels: { covered: 0, changed: 0 } }) };
}
