// Writes what a programmed stage reads: its uniforms and textures, and where its scratch memory lies.
import type { Shader } from '../../shader/ir.js';
import type { Heap } from '../memory/heap.js';
import { ShaderBlock, UnitBlock } from '../memory/layout.js';
import type { ResidentTexture, TextureCache } from '../memory/texture-cache.js';
import { fixedLod } from '../pipeline/fragment-block.js';
import type { SamplerKey } from '../pipeline/sampler-key.js';
import type { SceneBuffer } from '../queue/scene-buffer.js';
import type { BoundShader } from '../render-state.js';

/** Threads never write to the same cache line. */
const LINE_BYTES = 64;

export const samplerOffset = (sampler: number): number => ShaderBlock.samplers + sampler * UnitBlock.bytes;
export const uniformsOffset = ({ samplers }: Shader): number => samplerOffset(samplers.length);

export class ShaderBlockWriter {
  /** For each of the shader's samplers; null where the texture is incomplete. */
  residents: readonly (ResidentTexture | null)[] = [];
  private scratch = 0;
  private scratchStride = 0;
  private scratchScene = -1;

  /** `sharers` is how many threads can run the stage in one scene. */
  constructor(
    private readonly heap: Heap,
    private readonly textures: TextureCache,
    private readonly sharers: number,
  ) {}

  get samplerKeys(): (SamplerKey | null)[] {
    return this.residents.map((resident) => resident?.sampler ?? null);
  }

  findTextures({ textures }: BoundShader): void {
    this.residents = textures.map((unit) => unit && this.textures.texture(unit.texture));
  }

  write(scene: SceneBuffer, { shader, uniforms, textures }: BoundShader, scratchBytes: number): number {
    const { heap, residents } = this;
    if (scratchBytes > 0) this.reserveScratch(scene, scratchBytes);
    const block = scene.allocateBulk(uniformsOffset(shader) + 4 * uniforms.length);
    heap.setInt(block + ShaderBlock.scratch, this.scratch);
    heap.setInt(block + ShaderBlock.scratchStride, this.scratchStride);
    for (let i = 0; i < residents.length; i++) {
      const resident = residents[i];
      if (!resident) continue;
      this.textures.markSampled(resident);
      heap.setInt(block + samplerOffset(i) + UnitBlock.texture, resident.table);
      heap.setInt(block + samplerOffset(i) + UnitBlock.lodBias, fixedLod(textures[i]?.lodBias ?? 0));
    }
    heap.i32.set(uniforms, (block + uniformsOffset(shader)) >> 2);
    return block;
  }

  /** A scene's draws run one after another, so they share it. */
  private reserveScratch(scene: SceneBuffer, bytes: number): void {
    if (scene.serial === this.scratchScene && bytes + LINE_BYTES <= this.scratchStride) return;
    this.scratchScene = scene.serial;
    this.scratchStride = LINE_BYTES * (Math.ceil(bytes / LINE_BYTES) + 1);
    this.scratch = scene.allocateBulk(this.sharers * this.scratchStride);
  }
}
