// Records what a draw's fragment stage needs, and writes a block again only when its state has changed.

import type { Heap } from '../memory/heap.js';
import { Fill, FragmentBlock, IMAGE_PITCH_BITS } from '../memory/layout.js';
import type { SurfaceMemory } from '../memory/surface-memory.js';
import type { ResidentTexture, TextureCache } from '../memory/texture-cache.js';
import { attachmentTableBytes, writeAttachmentTable } from '../pipeline/attachment-table.js';
import { type FragmentResources, fragmentBlockBytes, writeFragmentBlock } from '../pipeline/fragment-block.js';
import {
  edgedShape,
  fragmentKeyOf,
  operationsKeyOf,
  PLAIN_SHAPE,
  pointShape,
  type ShapeKey,
} from '../pipeline/fragment-key.js';
import type { SamplerKey } from '../pipeline/sampler-key.js';
import { environmentKeyOf } from '../pipeline/texture-functions.js';
import { isTwoSided, usesSecondaryColor } from '../pipeline/vertex-key.js';
import type { FragmentShaderRecorder } from '../programmable/fragment-recorder.js';
import { programmable } from '../programmable-stages.js';
import type { KernelRegistry } from '../queue/kernel-registry.js';
import type { SceneBuffer } from '../queue/scene-buffer.js';
import type { RenderState } from '../render-state.js';
import { KeyNumbers, KeyTree } from './key-tree.js';

export function shapeOf(state: RenderState, fill: number): ShapeKey {
  return fill === Fill.point ? pointShape(state) : edgedShape(fill === Fill.line ? 'line' : 'polygon', state);
}

function operationsDiffer(state: RenderState, seen: RenderState): boolean {
  return (
    state.blend !== seen.blend ||
    state.depth !== seen.depth ||
    state.depthClamp !== seen.depthClamp ||
    (state.depthClamp && state.viewport !== seen.viewport) ||
    state.alphaTest !== seen.alphaTest ||
    state.stencil !== seen.stencil ||
    state.fog !== seen.fog ||
    state.logicOp !== seen.logicOp ||
    state.target !== seen.target ||
    state.point !== seen.point ||
    state.line !== seen.line ||
    state.polygon !== seen.polygon ||
    state.countSamples !== seen.countSamples ||
    (state.fragmentShader === null) !== (seen.fragmentShader === null) ||
    usesSecondaryColor(state) !== usesSecondaryColor(seen)
  );
}

/** Whether more than the uniforms has changed for a fragment shader. */
function shadingDiffers(state: RenderState, seen: RenderState): boolean {
  return (
    state.fragmentShader?.shader !== seen.fragmentShader?.shader ||
    state.fragmentShader?.textures !== seen.fragmentShader?.textures ||
    state.flatShading !== seen.flatShading ||
    isTwoSided(state) !== isTwoSided(seen) ||
    (state.vertexShader === null) !== (seen.vertexShader === null)
  );
}

export class FragmentRecorder {
  /** Made at the first draw with a fragment shader. */
  shaders!: FragmentShaderRecorder;
  private readonly resources: FragmentResources = { pitch: 0, depthAttachment: 0, colorAttachments: [], textures: [] };

  /** By `Fill`. */
  private readonly blocks = [0, 0, 0];
  private readonly keys = new KeyTree<number>();
  private readonly samplers = new KeyNumbers((sampler: SamplerKey) => sampler);
  private readonly environments = new KeyNumbers(environmentKeyOf);
  private operations = this.keys;
  private key = this.keys;
  private readonly sampled: ResidentTexture[] = [];

  /** Without `kernels`, it records for a watched draw, which the scalar twin runs. */
  constructor(
    private readonly heap: Heap,
    private readonly textures: TextureCache,
    private readonly kernels: KernelRegistry | null,
  ) {}

  /** Notes how `state` differs from `seen`, the state of the last draw; null stands for a first draw. */
  update(state: RenderState, seen: RenderState | null): void {
    const changed = !seen || operationsDiffer(state, seen);
    if (changed) this.updateOperations(state);
    if (!state.fragmentShader) {
      if (changed || state.units !== seen.units) this.updateUnits(state.units);
    } else if (changed || shadingDiffers(state, seen)) this.updateShader(state);
    else if (state.fragmentShader !== seen.fragmentShader) this.forgetBlocks();
  }

  private updateShader(state: RenderState): void {
    this.shaders ??= programmable().fragmentRecorder(this.heap, this.textures);
    this.key = this.shaders.update(state, this.operations);
    this.sampled.length = 0;
    this.forgetBlocks();
  }

  private kernelFor(state: RenderState, shape: ShapeKey): number {
    const { kernels } = this;
    if (!kernels) return -1;
    return state.fragmentShader
      ? this.shaders.kernel(kernels, state, shape)
      : kernels.fragment(fragmentKeyOf(state, shape));
  }

  private updateOperations(state: RenderState): void {
    const { resources } = this;
    const { buffers, surface } = state.target;
    if (surface.images) resources.pitch = 1 << IMAGE_PITCH_BITS;
    else {
      const memory = surface as SurfaceMemory;
      resources.pitch = memory.pitch;
      resources.depthAttachment = state.depth || state.stencil || !this.kernels ? memory.address('depthStencil') : 0;
      for (let i = 0; i < buffers.length; i++) resources.colorAttachments[i] = memory.address(buffers[i]);
    }
    this.operations = this.keys.find(operationsKeyOf(state));
  }

  updateUnits(units: RenderState['units']): void {
    this.key = this.operations;
    this.sampled.length = 0;
    for (let unit = 0; unit < units.length; unit++) {
      const stage = units[unit];
      if (!stage) continue;
      const resident = this.textures.texture(stage.texture);
      this.sampled.push(resident);
      this.resources.textures[unit] = resident.table;
      const environment = stage.environment ? this.environments.of(stage.environment) : -1;
      this.key = this.key.child(unit).child(environment).child(this.samplers.of(resident.sampler));
    }
    this.forgetBlocks();
  }

  forgetBlocks(): void {
    const { blocks } = this;
    blocks[0] = blocks[1] = blocks[2] = 0;
  }

  blockFor(scene: SceneBuffer, state: RenderState, fill: number): number {
    this.blocks[fill] ||= this.write(scene, state, shapeOf(state, fill));
    return this.blocks[fill];
  }

  write(scene: SceneBuffer, state: RenderState, shape: ShapeKey): number {
    const block = scene.allocate(fragmentBlockBytes(state));
    for (let i = 0; i < this.sampled.length; i++) this.textures.markSampled(this.sampled[i]);
    const kernel = shape === PLAIN_SHAPE ? this.key : this.key.find(shape);
    kernel.value ??= this.kernelFor(state, shape);
    if (state.fragmentShader)
      this.heap.setInt(block + FragmentBlock.shader, this.shaders.write(scene, state.fragmentShader));
    this.heap.setInt(block + FragmentBlock.kernel, kernel.value);
    writeFragmentBlock(this.heap, block, state, this.resources);
    const tableBytes = attachmentTableBytes(state.target);
    if (tableBytes > 0) {
      const table = scene.allocate(tableBytes);
      this.heap.setInt(block + FragmentBlock.attachmentTable, table);
      writeAttachmentTable(this.heap, table, state.target, this.resources);
    }
    return block;
  }
}
