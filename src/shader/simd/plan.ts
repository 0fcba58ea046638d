// All that is decided about a shader before any code is emitted. A kernel that comes from the cache needs only this.

import type { Shader } from '../ir.js';
import { hoistInvariants } from '../optimizer/hoist.js';
import { optimize } from '../optimizer/index.js';
import { type ShaderSegment, segmentsOf } from './segments.js';
import { ShaderStorage } from './storage.js';

export interface ShaderPart {
  readonly shader: Shader;
  readonly storage: ShaderStorage;
}

export interface ShaderPlan {
  readonly optimized: Shader;
  readonly prologue: ShaderPart;
  readonly main: ShaderPart;
  /** `main` in pieces, for a kernel that has a queue of quads. */
  readonly segments: readonly (ShaderPart & ShaderSegment)[];
  /** The scratch memory starts with what the prologue leaves, and each part's own follows. */
  readonly hoistedBytes: number;
  readonly scratchBytes: number;
}

export function planShader(shader: Shader): ShaderPlan {
  const optimized = optimize(shader);
  const hoisted = hoistInvariants(optimized);
  const [prologue, main] = [hoisted.prologue, hoisted.main].map((part) => ({
    shader: part,
    storage: new ShaderStorage(part),
  }));
  const hoistedBytes = 16 * Math.ceil(hoisted.hoistedWords / 4);
  const segments = segmentsOf(main.shader).map(({ shader: part, lookup }) => ({
    shader: part,
    lookup,
    storage: part === main.shader ? main.storage : new ShaderStorage(part),
  }));
  const scratchBytes =
    hoistedBytes + Math.max(...[prologue, main, ...segments].map(({ storage }) => storage.scratchBytes));
  return { optimized, prologue, main, segments, hoistedBytes, scratchBytes };
}
