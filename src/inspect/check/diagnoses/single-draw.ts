// For `explain`: the diagnoses that `check` makes only in some frames, or only later, made of one draw in any frame.
import type { RenderState } from '../../../raster/render-state.js';
import type { Vertices } from '../../../raster/vertices.js';
import { FULL_BITS } from '../../../state/drawable.js';
import type { Context } from '../../../state/index.js';
import type { Warn } from '../findings.js';
import { DrawTrials } from './draw-trials.js';
import { ProjectionChecks } from './projection.js';
import { withinLimits } from './trial-device.js';
import { UniformChecks } from './uniforms.js';
import { checkColorInputs } from './vertex-checks.js';

/** The replay must draw. */
export function diagnoseDraw(gl: Context, state: RenderState, vertices: Vertices, warn: Warn): void {
  if (vertices.count === 0 || gl.unknown.has('bound shaders') || gl.unknown.has('transformation')) return;
  checkColorInputs(gl, state, vertices, warn);
  new ProjectionChecks(warn).drawn(gl, state, vertices, state.depth?.bits ?? FULL_BITS.depth);
  const uniforms = new UniformChecks(warn);
  uniforms.drawn(gl);
  uniforms.finish();
  withinLimits(() => {
    for (const { reason, pixels } of new DrawTrials(warn, true).drawn(gl, state, vertices))
      warn('clamp-seam', reason(pixels.length));
  });
}
