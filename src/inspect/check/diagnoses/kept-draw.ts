// A draw that is kept for a later trial of where it lands.
import type { RenderState, StencilTest } from '../../../raster/render-state.js';
import type { Vertices } from '../../../raster/vertices.js';
import { copyVertices } from '../../../state/draw.js';

export interface KeptDraw {
  readonly state: RenderState;
  readonly vertices: Vertices;
}

/** It has no fragment stage, whose textures may be gone by then, and so can only cover more. */
export function keptDraw(state: RenderState, vertices: Vertices): KeptDraw {
  const unshaded = { units: [], fragmentShader: null, alphaTest: null, blend: null, logicOp: null, fog: null };
  return { state: { ...state, ...unshaded, current: state.current.slice() }, vertices: copyVertices(vertices) };
}

/** Marks the pixels where a draw passes the depth test. */
export const stencilWriting = (reference: number, writeMask = 255): StencilTest => ({
  func: 'always',
  reference,
  valueMask: 255,
  writeMask,
  fail: 'keep',
  depthFail: 'keep',
  pass: 'replace',
  back: null,
});
