// Emits what joins a shader's code to its block: uniforms, textures, and the count of its loops.
// Twin: ../scalar/shader-runner.ts.
import type { Shader } from '../../../shader/ir.js';
import type { ShaderPorts } from '../../../shader/simd/emitter.js';
import type { Int, IntVariable, Variable } from '../../../wasm/code.js';
import type { FunctionBuilder } from '../../../wasm/function-builder.js';
import { i32, i64, within } from '../../../wasm/instructions.js';
import { LoopWork } from '../../memory/layout.js';
import type { SamplerKey } from '../../pipeline/sampler-key.js';
import type { BoundSampler } from '../lookup-key.js';
import { samplerOffset, uniformsOffset } from '../shader-block.js';
import { emitLookup, emitTextureSize } from '../simd-lookup.js';

/** `block` is the stage's `ShaderBlock`. */
export function blockPorts(
  f: FunctionBuilder,
  shader: Shader,
  textures: readonly (SamplerKey | null)[],
  block: Int,
): Pick<ShaderPorts, 'uniforms' | 'sample' | 'textureSize'> & { bound(sampler: number): BoundSampler<Int> } {
  const bound = (sampler: number): BoundSampler<Int> => ({
    stage: shader.stage,
    declared: shader.samplers[sampler],
    key: textures[sampler],
    unit: i32.add(block, samplerOffset(sampler)),
  });
  return {
    bound,
    uniforms: within(block, uniformsOffset(shader)),
    sample: (lookup) => emitLookup(f, bound(lookup.sampler), lookup),
    textureSize: (sampler, level) => emitTextureSize(f, bound(sampler), level),
  };
}

/** A thread adds to the count that all share only now and then, since they would fight over it. */
const MOST_UNSHARED = 1n << 18n;

export class LoopMeter {
  private readonly unshared: Variable<'i64'>;
  private readonly budget: IntVariable;

  constructor(
    private readonly f: FunctionBuilder,
    private readonly hasLoops: boolean,
  ) {
    this.unshared = f.declare('i64');
    this.budget = f.declare('i32');
  }

  /** Emits one run of the shader. */
  measure(run: (budget: IntVariable) => void): void {
    const { f, budget, unshared } = this;
    if (!this.hasLoops) {
      run(budget);
      return;
    }
    const before = f.let(i32.load(LoopWork.budget));
    f.set(budget, before);
    run(budget);
    f.if(i32.lt(budget, 0), () => this.stop());
    f.set(unshared, i64.add(unshared, i64.fromIntU(i32.sub(before, budget))));
    f.if(i64.geU(unshared, MOST_UNSHARED), () => this.share());
  }

  /** Also emit it at the function's end. */
  share(): void {
    const { f, unshared } = this;
    if (!this.hasLoops) return;
    const total = i64.add(i64.atomicAdd(LoopWork.spent, unshared), unshared);
    f.if(i32.eqz(i64.geU(i64.load(LoopWork.limit), total)), () => this.stop());
    f.set(unshared, i64.of(0n));
  }

  private stop(): void {
    this.f.store(LoopWork.budget, 0, 0);
  }
}
