// Chooses the kernel of a fragment shader, and writes its block.
import { VaryingSlot } from '../../shader/slots.js';
import type { Heap } from '../memory/heap.js';
import { BANDS } from '../memory/layout.js';
import type { TextureCache } from '../memory/texture-cache.js';
import { fragmentKeyOf, type ShapeKey } from '../pipeline/fragment-key.js';
import type { SamplerKey } from '../pipeline/sampler-key.js';
import { isTwoSided } from '../pipeline/vertex-key.js';
import type { KernelRegistry } from '../queue/kernel-registry.js';
import type { SceneBuffer } from '../queue/scene-buffer.js';
import { KeyNumbers, type KeyTree } from '../record/key-tree.js';
import type { BoundShader, RenderState } from '../render-state.js';
import { FragmentPipeline, scalarFragmentKernel } from '../scalar/fragment-kernel.js';
import { DEPTH_WORD } from './fragment-outputs.js';
import { type PreparedShader, prepare } from './prepared-shader.js';
import { ScalarFragmentShader } from './scalar/fragment-shader.js';
import { ShaderBlockWriter } from './shader-block.js';
import { fragmentShaderKernel } from './simd/fragment-kernel.js';
import { type ShadedKey, varyingNeedsOf } from './varyings.js';

export class FragmentShaderRecorder {
  private readonly block: ShaderBlockWriter;
  private readonly samplers = new KeyNumbers((sampler: SamplerKey) => sampler);
  private prepared!: PreparedShader;

  constructor(
    private readonly heap: Heap,
    textures: TextureCache,
  ) {
    this.block = new ShaderBlockWriter(heap, textures, BANDS);
  }

  /** Finds the state's textures, and follows from `node` all that the shader adds to a key. */
  update(state: RenderState, node: KeyTree<number>): KeyTree<number> {
    const bound = state.fragmentShader as BoundShader;
    if (this.prepared?.shader !== bound.shader) this.prepared = prepare(bound.shader);
    this.block.findTextures(bound);
    const { digest, inputSlots } = this.prepared;
    let key = node.child(digest).find(inputSlots);
    key = key
      .child(state.flatShading)
      .child(isTwoSided(state))
      .child(state.vertexShader === null);
    for (const resident of this.block.residents) key = key.child(resident ? this.samplers.of(resident.sampler) : -1);
    return key;
  }

  kernel(kernels: KernelRegistry, state: RenderState, shape: ShapeKey): number {
    const { prepared, heap } = this;
    return kernels.find(
      'fragment',
      this.keyOf(state, shape),
      (key, name) => fragmentShaderKernel(key, name, prepared),
      (_, key) => scalarFragmentKernel(heap, key, new ScalarFragmentShader(heap, key, prepared)),
    );
  }

  /** The twin, for a watched draw. */
  pipeline(state: RenderState, shape: ShapeKey): FragmentPipeline {
    const key = this.keyOf(state, shape);
    return new FragmentPipeline(this.heap, key, new ScalarFragmentShader(this.heap, key, this.prepared));
  }

  write(scene: SceneBuffer, bound: BoundShader): number {
    return this.block.write(scene, bound, this.prepared.plan.scratchBytes);
  }

  private keyOf(state: RenderState, shape: ShapeKey): ShadedKey {
    const { digest, discards, loops, inputs, outputs } = this.prepared;
    const afterVertexShader = state.vertexShader !== null && shape.image === null;
    const shader = {
      digest,
      textures: this.block.samplerKeys,
      varyings: varyingNeedsOf(state, afterVertexShader),
      afterVertexShader,
      twoSided: isTwoSided(state),
      flatShading: state.flatShading,
      discards,
      loops,
      readsDepth: inputs.has(4 * VaryingSlot.position + 2),
      writesDepth: outputs.has(DEPTH_WORD) && state.depth !== null,
    };
    return { ...fragmentKeyOf(state, shape), shader };
  }
}
