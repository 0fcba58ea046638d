// Chooses the kernel of a vertex shader, and writes its block.
import type { ShaderRecord } from '../../shader/record.js';
import { VaryingSlot } from '../../shader/slots.js';
import { attributeOfInput } from '../generic-attributes.js';
import type { Heap } from '../memory/heap.js';
import type { TextureCache } from '../memory/texture-cache.js';
import { NO_GENERATION, type VertexKey, type VertexShaderKey, type VertexStage } from '../pipeline/vertex-key.js';
import type { KernelRegistry } from '../queue/kernel-registry.js';
import type { VertexKernel } from '../queue/kernel-table.js';
import type { SceneBuffer } from '../queue/scene-buffer.js';
import type { BoundShader, RenderState } from '../render-state.js';
import { type PreparedShader, prepare, writesSlot } from './prepared-shader.js';
import { scalarVertexShaderKernel } from './scalar/vertex-kernel.js';
import { ShaderBlockWriter } from './shader-block.js';
import { vertexShaderKernel } from './simd/vertex-kernel.js';
import { linearSlotsOf, varyingFieldsOf } from './varyings.js';

function clippingOf({ clipPlanes, shaderSettings }: RenderState, prepared: PreparedShader): VertexShaderKey['clips'] {
  if (clipPlanes.length === 0) return null;
  if (writesSlot(prepared, VaryingSlot.clipVertex)) return 'clipVertex';
  const hasDistances = [0, 1].some((i) => writesSlot(prepared, VaryingSlot.clipDistances + i));
  return hasDistances ? shaderSettings.enabledPlanes : 'position';
}

export class VertexShaderRecorder {
  private readonly block: ShaderBlockWriter;
  private prepared!: PreparedShader;

  constructor(
    private readonly heap: Heap,
    textures: TextureCache,
  ) {
    this.block = new ShaderBlockWriter(heap, textures, 1);
  }

  /** `fixed` is the stage that fixed function would have, which says what the later stages need. */
  stageOf(state: RenderState, fixed: VertexStage): VertexStage {
    const { fragmentShader, shaderSettings } = state;
    const bound = state.vertexShader as BoundShader;
    const prepared = prepare(bound.shader);
    this.prepared = prepared;
    this.block.findTextures(bound);
    const shader: VertexShaderKey = {
      digest: prepared.digest,
      textures: this.block.samplerKeys,
      twoSided: shaderSettings.twoSided,
      pointSize: shaderSettings.pointSize && prepared.outputs.has(4 * VaryingSlot.pointSize),
      clips: clippingOf(state, prepared),
      feedsFixedStage: fragmentShader === null,
      linearSlots: fragmentShader ? linearSlotsOf(fragmentShader.shader) : [],
      reads: [],
    };
    const stage: VertexStage = {
      ...fixed,
      lighting: null,
      normalize: false,
      texCoords: fixed.texCoords.map(({ unit }) => ({ unit, generate: NO_GENERATION, matrix: false })),
      fog: fixed.fog && 'coordinate',
      pointAttenuation: false,
      shader,
    };
    const passed = varyingFieldsOf(stage, prepared).flatMap(({ attribute }) => attribute ?? []);
    const reads = [...new Set([...prepared.inputSlots.map(attributeOfInput), ...passed])];
    return { ...stage, shader: { ...shader, reads } };
  }

  kernel(kernels: KernelRegistry, key: VertexKey): number {
    const { prepared } = this;
    const emitter = (_: VertexKey, name: string): ReturnType<typeof vertexShaderKernel> =>
      vertexShaderKernel(key, name, prepared);
    return kernels.find('vertex', key, emitter, () => this.twin(key));
  }

  /** `report` hears what the shader does with each vertex. */
  twin(key: VertexKey, report?: (record: ShaderRecord) => void): VertexKernel {
    return scalarVertexShaderKernel(this.heap, key, this.prepared, report);
  }

  write(scene: SceneBuffer, bound: BoundShader): number {
    return this.block.write(scene, bound, this.prepared.plan.scratchBytes);
  }
}
