// All that is decided about a shader before any code is emitted. A kernel that comes from the cache needs only this.
import type { Shader } from '../ir.js';
import { hoistInvariants } from '../optimizer/hoist.js';
import { optimize } from '../optimizer/index.js';
import { ShaderStorage } from './storage.js';

export interface ShaderPart {
  readonly shader: Shader;
  readonly storage: ShaderStorage;
}

export interface ShaderPlan {
  readonly optimized: Shader;
  readonly prologue: ShaderPart;
  readonly main: ShaderPart;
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
  const scratchBytes = hoistedBytes + Math.max(prologue.storage.scratchBytes, main.storage.scratchBytes);
  return { optimized, prologue, main, hoistedBytes, scratchBytes };
}
