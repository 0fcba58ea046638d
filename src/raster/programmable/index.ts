// What the recorders and the device use of the programmed stages.

import type { Heap } from '../memory/heap.js';
import type { TextureCache } from '../memory/texture-cache.js';
import type { VaryingNeeds } from '../pipeline/vertex-key.js';
import type { RenderState } from '../render-state.js';
import { mayLeaveColor } from './fragment-outputs.js';
import { FragmentShaderRecorder } from './fragment-recorder.js';
import { chargeLoops, hasLoops, limitLoops } from './loop-work.js';
import { prepare } from './prepared-shader.js';
import { varyingNeedsOf } from './varyings.js';
import { VertexShaderRecorder } from './vertex-recorder.js';

export interface ProgrammableStages {
  readonly prepare: typeof prepare;
  readonly mayLeaveColor: typeof mayLeaveColor;
  readonly hasLoops: typeof hasLoops;
  readonly limitLoops: typeof limitLoops;
  readonly chargeLoops: typeof chargeLoops;
  /** For a state with a fragment shader. */
  varyingNeedsOf(state: RenderState, hasGenerics: boolean): VaryingNeeds;
  vertexRecorder(heap: Heap, textures: TextureCache): VertexShaderRecorder;
  fragmentRecorder(heap: Heap, textures: TextureCache): FragmentShaderRecorder;
}

export const programmableStages = (): ProgrammableStages => ({
  prepare,
  mayLeaveColor,
  hasLoops,
  limitLoops,
  chargeLoops,
  varyingNeedsOf,
  vertexRecorder: (heap, textures) => new VertexShaderRecorder(heap, textures),
  fragmentRecorder: (heap, textures) => new FragmentShaderRecorder(heap, textures),
});
