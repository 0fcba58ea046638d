// Records what a draw's vertex and geometry stages need, and writes a block again only when its state has changed.

import type { Heap } from '../memory/heap.js';
import { AssemblyBlock, Command, TransformBlock } from '../memory/layout.js';
import type { TextureCache } from '../memory/texture-cache.js';
import { writeAssemblyBlock } from '../pipeline/assembly-block.js';
import { vertexBlockBytes, writeTransformBlock, writeVertexBlock } from '../pipeline/vertex-blocks.js';
import {
  constantAttributes,
  EVERY_VARYING,
  fixedVaryingNeeds,
  type VaryingNeeds,
  type VertexKey,
  type VertexLayout,
  type VertexStage,
  vertexLayoutOf,
  vertexStageOf,
} from '../pipeline/vertex-key.js';
import type { VertexShaderRecorder } from '../programmable/vertex-recorder.js';
import { programmable } from '../programmable-stages.js';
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

function isShiny({ lighting, current, vertexShader }: RenderState, attributes: number): boolean {
  if (!lighting || vertexShader) return false;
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

/** `hasGenerics` says that the vertices come from a vertex shader. */
export const varyingNeedsOf = (state: RenderState, hasGenerics: boolean): VaryingNeeds =>
  state.fragmentShader ? programmable().varyingNeedsOf(state, hasGenerics) : fixedVaryingNeeds(state);

/** Whether more than the uniforms has changed. A draw into another target may have changed what a texture holds. */
function shadersDiffer(state: RenderState, seen: RenderState): boolean {
  const { vertexShader } = state;
  return (
    vertexShader?.shader !== seen.vertexShader?.shader ||
    state.fragmentShader?.shader !== seen.fragmentShader?.shader ||
    state.shaderSettings !== seen.shaderSettings ||
    (vertexShader !== null &&
      vertexShader.textures.length > 0 &&
      (vertexShader.textures !== seen.vertexShader?.textures || state.target !== seen.target))
  );
}

export class VertexRecorder {
  program!: Program;
  /** Made at the first draw with a vertex shader. */
  shaders!: VertexShaderRecorder;
  /** The current values as integers, since a vertex shader's may be no floats. */
  private currentWords: Int32Array = new Int32Array(0);
  private current: Float32Array | null = null;
  private readonly programs = new KeyTree<Program>();
  private units = 0;
  private transformBlock = 0;
  private vertexBlock = 0;
  private assemblyBlock = 0;

  /** Without `kernels`, it records for the scalar twin to compute everything about each vertex. */
  constructor(
    private readonly heap: Heap,
    private readonly textures: TextureCache,
    private readonly kernels: KernelRegistry | null,
  ) {}

  /** Notes how `state` differs from `seen`, the state of the last draw; null stands for a first draw. */
  update(state: RenderState, seen: RenderState | null): void {
    const units = state.fragmentShader ? 0 : enabledUnits(state);
    if (state.current !== this.current) {
      this.current = state.current;
      this.currentWords = new Int32Array(state.current.buffer, state.current.byteOffset, state.current.length);
    }
    if (
      !seen ||
      units !== this.units ||
      state.lighting !== seen.lighting ||
      state.normals !== seen.normals ||
      state.texCoords !== seen.texCoords ||
      state.clipPlanes !== seen.clipPlanes ||
      state.depthClamp !== seen.depthClamp ||
      state.unclampedVertices !== seen.unclampedVertices ||
      state.fog !== seen.fog ||
      state.colorSum !== seen.colorSum ||
      state.point !== seen.point ||
      state.polygon !== seen.polygon ||
      state.viewport !== seen.viewport ||
      shadersDiffer(state, seen)
    ) {
      this.units = units;
      this.chooseProgram(state);
      this.forgetBlocks();
      return;
    }
    const isMoved = state.vertexShader
      ? state.vertexShader !== seen.vertexShader
      : state.modelview !== seen.modelview || state.projection !== seen.projection;
    if (isMoved) this.transformBlock = 0;
    if (state.target !== seen.target || state.line !== seen.line || state.flatShading !== seen.flatShading) {
      this.assemblyBlock = 0;
    }
  }

  /** Whether the same texture units are on as at the last `update`. */
  suitsUnits(state: RenderState): boolean {
    return enabledUnits(state) === this.units;
  }

  forgetMatrices(): void {
    this.transformBlock = 0;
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
      const kernel = this.kernelFor(key);
      variant = { key, kernel, constants: constantAttributes(key), inputBytes: 4 * floatsPerVertex(attributes) };
      variants.set(specular ? attributes | SHINY : attributes, variant);
    }
    return variant;
  }

  /** Writes a draw's command, but for its vertices and its fragment blocks. */
  command(scene: SceneBuffer, state: RenderState, { kernel, constants }: Variant): number {
    if (this.transformBlock === 0 || this.vertexBlock === 0 || this.assemblyBlock === 0) this.writeBlocks(scene, state);
    const command = scene.allocate(Command.constants + 16 * constants.length);
    const { i32 } = this.heap;
    i32[(command + Command.primitive) >> 2] = 0;
    i32[(command + Command.kernel) >> 2] = kernel;
    i32[(command + Command.transformBlock) >> 2] = this.transformBlock;
    i32[(command + Command.vertexBlock) >> 2] = this.vertexBlock;
    i32[(command + Command.assemblyBlock) >> 2] = this.assemblyBlock;
    const current = this.currentWords;
    for (let i = 0, to = (command + Command.constants) >> 2; i < constants.length; i++, to += 4) {
      const from = 4 * constants[i];
      i32[to] = current[from];
      i32[to + 1] = current[from + 1];
      i32[to + 2] = current[from + 2];
      i32[to + 3] = current[from + 3];
    }
    return command;
  }

  /** Whether a command would now be written as the last one was. */
  isLike(last: number, { constants }: Variant): boolean {
    if (this.transformBlock === 0 || this.vertexBlock === 0 || this.assemblyBlock === 0) return false;
    const { i32 } = this.heap;
    const current = this.currentWords;
    for (let i = 0, at = (last + Command.constants) >> 2; i < constants.length; i++) {
      for (let from = 4 * constants[i], end = from + 4; from < end; from++) {
        if (i32[at++] !== current[from]) return false;
      }
    }
    return true;
  }

  private kernelFor(key: VertexKey): number {
    const { kernels } = this;
    if (!kernels) return -1;
    return key.shader ? this.shaders.kernel(kernels, key) : kernels.vertex(key);
  }

  private chooseProgram(state: RenderState): void {
    let stage = vertexStageOf(state, this.kernels ? varyingNeedsOf(state, state.vertexShader !== null) : EVERY_VARYING);
    if (state.vertexShader) {
      this.shaders ??= programmable().vertexRecorder(this.heap, this.textures);
      stage = this.shaders.stageOf(state, stage);
    }
    const node = this.programs.find(stage);
    node.value ??= { stage, layout: vertexLayoutOf(stage), variants: new Map() };
    this.program = node.value;
  }

  private writeBlocks(scene: SceneBuffer, state: RenderState): void {
    const { heap } = this;
    const { stage, layout } = this.program;
    if (state.vertexShader) this.transformBlock ||= this.shaders.write(scene, state.vertexShader);
    else if (this.transformBlock === 0) {
      this.transformBlock = scene.allocate(TransformBlock.bytes);
      if (this.kernels) this.kernels.writeTransformBlock(this.transformBlock, state);
      else writeTransformBlock(heap, this.transformBlock, state);
    }
    if (this.vertexBlock === 0) {
      this.vertexBlock = scene.allocate(vertexBlockBytes(stage));
      writeVertexBlock(heap, this.vertexBlock, state, stage);
    }
    if (this.assemblyBlock === 0) {
      this.assemblyBlock = scene.allocate(AssemblyBlock.bytes);
      writeAssemblyBlock(heap, this.assemblyBlock, state, layout);
    }
  }
}
