// Records what a draw's fragment stage needs, and writes a block again only when its state has changed.
import type { Heap } from '../memory/heap.js';
import { Fill, FragmentBlock } from '../memory/layout.js';
import type { Planes } from '../memory/planes.js';
import type { TextureCache } from '../memory/texture-cache.js';
import { type FragmentResources, fragmentBlockBytes, writeFragmentBlock } from '../pipeline/fragment-block.js';
import {
  edgedShape,
  fragmentKeyOf,
  pointShape,
  printFragmentState,
  printShape,
  type ShapeKey,
} from '../pipeline/fragment-key.js';
import { usesSecondaryColor } from '../pipeline/vertex-key.js';
import type { KernelRegistry } from '../queue/kernel-registry.js';
import type { SceneBuffer } from '../queue/scene-buffer.js';
import type { RenderState } from '../render-state.js';

export function shapeOf(state: RenderState, fill: number): ShapeKey {
  return fill === Fill.point ? pointShape(state) : edgedShape(fill === Fill.line ? 'line' : 'polygon', state);
}

function differ(state: RenderState, seen: RenderState): boolean {
  return (
    state.units !== seen.units ||
    state.blend !== seen.blend ||
    state.depth !== seen.depth ||
    state.alphaTest !== seen.alphaTest ||
    state.stencil !== seen.stencil ||
    state.fog !== seen.fog ||
    state.logicOp !== seen.logicOp ||
    state.target !== seen.target ||
    state.point !== seen.point ||
    state.line !== seen.line ||
    state.polygon !== seen.polygon ||
    state.countSamples !== seen.countSamples ||
    usesSecondaryColor(state) !== usesSecondaryColor(seen)
  );
}

export class FragmentRecorder {
  private readonly resources: FragmentResources = { pitch: 0, depthPlane: 0, colorPlanes: [], textures: [] };
  private readonly samplers: string[] = [];
  /** By `Fill`. */
  private readonly blocks = [0, 0, 0];
  private name = '';

  /** Without `kernels`, it records for a watched draw, which the scalar twin runs. */
  constructor(
    private readonly heap: Heap,
    private readonly textures: TextureCache,
    private readonly kernels: KernelRegistry | null,
  ) {}

  /** Notes how `state` differs from `seen`, the state of the last draw; null stands for a first draw. */
  update(state: RenderState, seen: RenderState | null): void {
    if (seen && !differ(state, seen)) return;
    const { resources, samplers } = this;
    const { units, target } = state;
    const planes = target.surface as Planes;
    resources.pitch = planes.pitch;
    resources.depthPlane = state.depth || state.stencil || !this.kernels ? planes.address('depthStencil') : 0;
    for (let i = 0; i < target.buffers.length; i++) resources.colorPlanes[i] = planes.address(target.buffers[i]);
    for (let unit = 0; unit < units.length; unit++) {
      const stage = units[unit];
      if (!stage) continue;
      const { table, sampler } = this.textures.texture(stage.texture);
      resources.textures[unit] = table;
      samplers[unit] = sampler;
    }
    this.name = printFragmentState(state, samplers);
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
    const kernel = this.kernels?.fragment(this.name + printShape(shape), () => fragmentKeyOf(state, shape));
    this.heap.setInt(block + FragmentBlock.kernel, kernel ?? -1);
    writeFragmentBlock(this.heap, block, state, this.resources);
    return block;
  }
}
