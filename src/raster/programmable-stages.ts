// The one way from the rasterizer to the code of the programmed stages, which a fixed-function trace never loads.

import type { Shader } from '../shader/ir.js';
import { type ProgrammableStages, programmableStages } from './programmable/index.js';
import type { RenderState } from './render-state.js';

let stages: ProgrammableStages | undefined;

export function programmable(): ProgrammableStages {
  stages ??= programmableStages();
  return stages;
}

/** The operations that four fragments or vertices take, without their loops. */
export const shaderCost = (shader: Shader): number => programmable().prepare(shader).cost;

/** Whether the fragment shader has a say in which pixels are written. */
export function shaderRejects({ fragmentShader }: RenderState): boolean {
  return fragmentShader !== null && programmable().mayLeaveColor(fragmentShader.shader);
}
