// Runs the interpreter on a stage's block, and counts its loops.
import { type Lanes, type ShaderEnvironment, ShaderInterpreter, type ShaderRun } from '../../../shader/interpreter.js';
import type { TextureLookup } from '../../../shader/ir.js';
import type { Heap } from '../../memory/heap.js';
import { LoopWork } from '../../memory/layout.js';
import type { SamplerKey } from '../../pipeline/sampler-key.js';
import type { BoundSampler } from '../lookup-key.js';
import { countLoops } from '../loop-work.js';
import type { PreparedShader } from '../prepared-shader.js';
import { lookUp, textureSize } from '../scalar-lookup.js';
import { samplerOffset, uniformsOffset } from '../shader-block.js';

export class ShaderRunner {
  private readonly interpreter: ShaderInterpreter;

  constructor(
    private readonly heap: Heap,
    private readonly prepared: PreparedShader,
    private readonly textures: readonly (SamplerKey | null)[],
  ) {
    this.interpreter = new ShaderInterpreter(prepared.shader);
  }

  /** `watch` is the lane to record, or -1. */
  run(block: number, input: ShaderEnvironment['input'], live: number, watch: number): ShaderRun {
    const { heap } = this;
    const { shader, loops } = this.prepared;
    const bound = (sampler: number): BoundSampler<number> => ({
      stage: shader.stage,
      declared: shader.samplers[sampler],
      key: this.textures[sampler],
      unit: block + samplerOffset(sampler),
    });
    const environment = {
      uniforms: heap.i32.subarray((block + uniformsOffset(shader)) >> 2),
      input,
      sample: (lookup: TextureLookup<Lanes>) => lookUp(heap, bound(lookup.sampler), lookup),
      textureSize: (sampler: number, level: Lanes) => textureSize(heap, bound(sampler), level),
    };
    // The loops that the optimiser unrolls or drops are known to end.
    const run = this.interpreter.run(environment, {
      live,
      watch,
      budget: loops ? heap.int(LoopWork.budget) : Infinity,
    });
    if (loops) countLoops(heap, run.spent);
    return run;
  }
}
