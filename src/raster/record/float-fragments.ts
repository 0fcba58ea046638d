// Sends fixed function through a shader where its colours need more than linear bytes.

import { holdsLinearBytes } from '../color-format.js';
import type { PixelRectangle } from '../device.js';
import { usesSecondaryColor } from '../pipeline/vertex-key.js';
import { fixedFunctionStage } from '../programmable/fixed-function-shader.js';
import type { RenderState, Target } from '../render-state.js';
import { drawnFormat } from '../surface.js';

function takesFloats(target: Target): boolean {
  if (target.unclamped) return true;
  if (!target.srgb && !target.surface.images) return false;
  return target.buffers.some((buffer) => !holdsLinearBytes(drawnFormat(target, buffer)));
}

const sameStage = (a: RenderState, b: RenderState): boolean =>
  a.units === b.units &&
  a.fog === b.fog &&
  a.target.unclamped === b.target.unclamped &&
  usesSecondaryColor(a) === usesSecondaryColor(b);

export class FloatFragments {
  private last: RenderState | null = null;

  stateForPixels(state: RenderState, pixels: PixelRectangle): RenderState {
    if (state.fragmentShader || !pixels.floats) return this.stateFor(state);
    return { ...state, fragmentShader: fixedFunctionStage(state, pixels) };
  }

  /** Mostly `state` itself. */
  stateFor(state: RenderState): RenderState {
    const { target } = state;
    if (state.fragmentShader || target.indexed || !(state.unclampedVertices || takesFloats(target))) return state;
    const { last } = this;
    this.last = {
      ...state,
      fragmentShader: last && sameStage(last, state) ? last.fragmentShader : fixedFunctionStage(state),
    };
    return this.last;
  }
}
