// Runs one draw on the probe, and measures what it covers, loses and changes.
import type { Clear, Device } from '../../raster/device.js';
import type { Rect, RenderState, Target } from '../../raster/render-state.js';
import type { ColorBuffer, Surface } from '../../raster/surface.js';
import { type Drawing, paint } from '../../replay/device-wrapper.js';
import type { DeviceInterceptor } from '../../replay/timeline/interceptor.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Position } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import type { Context, Observer } from '../../state/index.js';
import { writableRect } from '../../state/pixels/framebuffer.js';
import { addCounts, countDraw, countMasked, noCounts } from './counts.js';
import { type Coverage, CoverageBuffer } from './coverage.js';
import type { Counts, Explanation } from './explanation.js';
import { type DrawRange, drawRangeAt } from './range.js';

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
