// Records what a draw's vertex and geometry stages need, and writes a block again only when its state has changed.
import type { Heap } from '../memory/heap.js';
import { AssemblyBlock, Command, TransformBlock } from '../memory/layout.js';
import { writeAssemblyBlock } from '../pipeline/assembly-block.js';
import { texCoordOffset, writeTransformBlock, writeVertexBlock } from '../pipeline/vertex-blocks.js';
import {
  constantAttributes,
  type VertexKey,
  type VertexLayout,
  type VertexStage,
  vertexLayoutOf,
  vertexStageOf,
} from '../pipeline/vertex-key.js';
import type { KernelRegistry } from '../queue/kernel-registry.js';
import type { SceneBuffer } from '../queue/scene-buffer.js';
import type { RenderState } from '../render-state.js';
import { ATTRIBUTE_COUNT, Attribute, floatsPerVertex, Material } from '../vertices.js';
import { KeyTree } from './key-tree.js';

export interface Variant {
  readonly key: VertexKey;
  /** -1 for a stage that only the scalar twin runs. */
  readonly kernel: number;
  readonly constants: readonly number[];
  readonly inputBytes: number;
}

interface Program {
  readonly stage: VertexStage;
  readonly layout: VertexLayout;
  /** By the attributes that the vertices have, and `SHINY`. */
  readonly variants: Map<number, Variant>;
}

const SHINY = 1 << ATTRIBUTE_COUNT;
const FRONT_SPECULAR = Attribute.frontMaterial + Material.specular;
const BACK_SPECULAR = Attribute.backMaterial + Material.specular;

function isShiny({ lighting, current }: RenderState, attributes: number): boolean {
  if (!lighting) return false;
  if (lighting.indexed || (attributes | lighting.colorMaterial) & ((1 << FRONT_SPECULAR) | (1 << BACK_SPECULAR)))
    return true;
  for (let i = 0; i < 3; i++) {
    if (current[4 * FRONT_SPECULAR + i] !== 0 || (lighting.twoSided && current[4 * BACK_SPECULAR + i] !== 0))
      return true;
  }
  return false;
}

function enabledUnits({ units }: RenderState): number {
  let mask = 0;
  for (let unit = 0; unit < units.length; unit++) if (units[unit]) mask |= 1 << unit;
  return mask;
}

export class VertexRecorder {
  program!: Program;
  private readonly programs = new KeyTree<Program>();
  private units = 0;
  private transformBlock = 0;
  private vertexBlock = 0;
  private assemblyBlock = 0;

  /** Without `kernels`, it records for the scalar twin to compute everything about each vertex. */
  constructor(
    private readonly heap: Heap,
    private readonly kernels: KernelRegistry | null,
  ) {}

  /** Notes how `state` differs from `seen`, the state of the last draw; null stands for a first draw. */
  update(state: RenderState, seen: RenderState | null): void {
    const units = enabledUnits(state);
    if (
      !seen ||
      units !== this.units ||
      state.lighting !== seen.lighting ||
      state.normals !== seen.normals ||
      state.texCoords !== seen.texCoords ||
      state.clipPlanes !== seen.clipPlanes ||
      state.depthClamp !== seen.depthClamp ||
      state.fog !== seen.fog ||
      state.colorSum !== seen.colorSum ||
      state.point !== seen.point ||
      state.polygon !== seen.polygon ||
      state.viewport !== seen.viewport
    ) {
      this.units = units;
      this.chooseProgram(state);
      this.forgetBlocks();
      return;
    }
    if (state.modelview !== seen.modelview || state.projection !== seen.projection) this.transformBlock = 0;
    if (state.target !== seen.target || state.line !== seen.line || state.flatShading !== seen.flatShading) {
      this.assemblyBlock = 0;
    }
  }

  forgetBlocks(): void {
    this.transformBlock = this.vertexBlock = this.assemblyBlock = 0;
  }

  variant(state: RenderState, attributes: number): Variant {
    const { stage, variants } = this.program;
    const specular = isShiny(state, attributes);
    let variant = variants.get(specular ? attributes | SHINY : attributes);
    if (!variant) {
      const key = { ...stage, attributes, specular };
      const kernel = this.kernels?.vertex(key) ?? -1;
      variant = { key, kernel, constants: constantAttributes(key), inputBytes: 4 * floatsPerVertex(attributes) };
      variants.set(specular ? attributes | SHINY : attributes, variant);
    }
    return variant;
  }

  /** Writes a draw's command, but for its vertices and its fragment blocks. */
  command(scene: SceneBuffer, state: RenderState, { kernel, constants }: Variant): number {
    this.writeBlocks(scene, state);
    const command = scene.allocate(Command.constants + 16 * constants.length);
    const { i32, f32 } = this.heap;
    i32[(command + Command.primitive) >> 2] = 0;
    i32[(command + Command.kernel) >> 2] = kernel;
    i32[(command + Command.transformBlock) >> 2] = this.transformBlock;
    i32[(command + Command.vertexBlock) >> 2] = this.vertexBlock;
    i32[(command + Command.assemblyBlock) >> 2] = this.assemblyBlock;
    const { current } = state;
    for (let i = 0, to = (command + Command.constants) >> 2; i < constants.length; i++, to += 4) {
      const from = 4 * constants[i];
      f32[to] = current[from];
      f32[to + 1] = current[from + 1];
      f32[to + 2] = current[from + 2];
      f32[to + 3] = current[from + 3];
    }
    return command;
  }

  /** Whether a command would now be written as the last one was. */
  isLike(last: number, { current }: RenderState, { constants }: Variant): boolean {
    if (this.transformBlock === 0 || this.vertexBlock === 0 || this.assemblyBlock === 0) return false;
    const { f32 } = this.heap;
    for (let i = 0, at = (last + Command.constants) >> 2; i < constants.length; i++) {
      for (let from = 4 * constants[i], end = from + 4; from < end; from++) {
        if (!Object.is(f32[at++], current[from])) return false;
      }
    }
    return true;
  }

  private chooseProgram(state: RenderState): void {
    const stage = vertexStageOf(state, this.kernels === null);
    const node = this.programs.find(stage);
    node.value ??= { stage, layout: vertexLayoutOf(stage), variants: new Map() };
    this.program = node.value;
  }

  private writeBlocks(scene: SceneBuffer, state: RenderState): void {
    const { heap } = this;
    const { stage, layout } = this.program;
    if (this.transformBlock === 0) {
      this.transformBlock = scene.allocate(TransformBlock.bytes);
      writeTransformBlock(heap, this.transformBlock, state);
    }
    if (this.vertexBlock === 0) {
      this.vertexBlock = scene.allocate(texCoordOffset(stage, stage.texCoords.length));
      writeVertexBlock(heap, this.vertexBlock, state, stage);
    }
    if (this.assemblyBlock === 0) {
      this.assemblyBlock = scene.allocate(AssemblyBlock.bytes);
      writeAssemblyBlock(heap, this.assemblyBlock, state, layout);
    }
  }
}
