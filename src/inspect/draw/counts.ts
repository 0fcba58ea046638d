// Counts what becomes of one draw's primitives and fragments, by drawing it several times with fewer stages.

import type { Device } from '../../raster/device.js';
import { RGB } from '../../raster/digest.js';
import type { PrimitiveFate, RasterObserver } from '../../raster/observer.js';
import { type RenderState, SET_ALL_BITS, type StencilTest, type Target } from '../../raster/render-state.js';
import { type Drawing, paint } from '../../replay/device-wrapper.js';
import type { Counts } from './explanation.js';

export function noCounts(): Counts {
  return {
    primitives: { total: 0, clipped: 0, culled: 0, degenerate: 0, drawn: 0 },
    fragments: { total: 0, stipple: 0, scissor: 0, discard: 0, alpha: 0, stencil: 0, depth: 0, passed: 0 },
    masked: { drawBuffer: 0, color: 0, channels: 0, depth: 0, stencil: 0 },
  };
}

export function addCounts(sum: Counts, counts: Counts): void {
  for (const group of ['primitives', 'fragments', 'masked'] as const) {
    const into: Record<string, number> = sum[group];
    for (const [name, count] of Object.entries(counts[group])) into[name] += count;
  }
}

export function countMasked({ masked, fragments }: Counts, { buffers, colorMask }: Target): void {
  if (buffers.length === 0) masked.drawBuffer = fragments.passed;
  else if ((colorMask & RGB) === 0) masked.color = fragments.passed;
  else if (~colorMask !== 0) masked.channels = fragments.passed;
}

export const wouldWrite = ({ fail, depthFail, pass }: StencilTest): boolean =>
  [fail, depthFail, pass].some((operation) => operation !== 'keep');

/** Whether a draw's fragments can change how its later ones do in the stencil test. */
function stencilFeedsBack(sides: readonly StencilTest[]): boolean {
  const written = sides.reduce((bits, side) => (wouldWrite(side) ? bits | side.writeMask : bits), 0);
  return sides.some(
    ({ func, valueMask }) => func !== 'always' && func !== 'never' && (written & valueMask & 255) !== 0,
  );
}

export const withoutWrites = (stencil: StencilTest): StencilTest => ({
  ...stencil,
  writeMask: 0,
  back: stencil.back && withoutWrites(stencil.back),
});

/** A state that makes the same fragments, does the least with them, and passes all that are in its scissor box. */
export function withoutTests(state: RenderState): RenderState {
  return {
    ...state,
    units: [],
    fragmentShader: null,
    fog: null,
    alphaTest: null,
    stencil: null,
    depth: null,
    blend: null,
  };
}

/** Draws, and returns how many fragments passed. */
export function countFragments(
  device: Device,
  state: RenderState,
  drawing: Drawing,
  observer?: RasterObserver,
): number {
  const before = device.samplesPassed();
  device.observe(observer ?? null);
  try {
    paint(device, { ...state, countSamples: true }, drawing);
  } finally {
    device.observe(null);
  }
  return device.samplesPassed() - before;
}

/** Also does the real draw, and sets every covered pixel of `coverage`. */
export function countDraw(device: Device, state: RenderState, drawing: Drawing, coverage: Target): Counts {
  const counts = noCounts();
  const { primitives, fragments, masked } = counts;
  const { target, stencil, depth, alphaTest, polygon, line, fragmentShader } = state;
  const count = (trial: RenderState, observer?: RasterObserver): number =>
    countFragments(device, trial, drawing, observer);
  const bare = withoutTests(state);
  const unstippled = { polygon: { ...polygon, stipple: null }, line: { ...line, stipple: null } };
  const primitive = (_: number, fate: PrimitiveFate): void => {
    primitives.total++;
    primitives[fate]++;
  };
  fragments.total = count(
    { ...bare, ...unstippled, logicOp: SET_ALL_BITS, target: coverage },
    { pixel: null, primitive },
  );

  let left = fragments.total;
  const lose = (stage: keyof Counts['fragments'], survivors: number): void => {
    fragments[stage] += left - survivors;
    left = survivors;
  };
  const unseen = { ...bare, target: { ...target, buffers: [] } };
  const shaded = { ...unseen, units: state.units, fragmentShader, alphaTest };
  if (polygon.stipple || line.stipple)
    lose('stipple', count({ ...unseen, target: { ...unseen.target, scissor: null } }));
  if (target.scissor) lose('scissor', count(unseen));
  if (fragmentShader) lose('discard', count({ ...shaded, alphaTest: null }));
  if (alphaTest) lose('alpha', count(shaded));
  const sides = [stencil, stencil?.back].flatMap((side) => side ?? []);
  if (depth && stencilFeedsBack(sides)) {
    let failed = 0;
    const passed = count(state, {
      pixel: null,
      fragment: ({ rejectedBy }) => {
        if (rejectedBy === 'stencil') failed++;
      },
    });
    lose('stencil', left - failed);
    lose('depth', passed);
  } else {
    if (stencil && depth) lose('stencil', count({ ...shaded, stencil: withoutWrites(stencil) }));
    lose(depth ? 'depth' : 'stencil', count(state));
  }
  fragments.passed = left;
  countMasked(counts, target);
  if (depth && !depth.write) masked.depth = left;
  const writers = sides.filter(wouldWrite);
  if (writers.length > 0 && writers.every(({ writeMask }) => (writeMask & 255) === 0)) masked.stencil = left;
  return counts;
}
