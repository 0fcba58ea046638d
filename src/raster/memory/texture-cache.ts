// Keeps the heap's copies of textures and of pixel rectangles' images.
import { fixedLod } from '../pipeline/fragment-block.js';
import { AXES, type SamplerKey, samplerKeyOf } from '../pipeline/sampler-key.js';
import type { Texture, TextureImage } from '../texture.js';
import type { CacheSpace } from './cache-space.js';
import type { Heap } from './heap.js';
import { Level, SUBPIXELS, TextureTable } from './layout.js';
import { paddedSize, paddingRecipe, writePadded } from './padding.js';

export interface ResidentTexture {
  readonly generation: number;
  /** The address of its `TextureTable`. */
  readonly table: number;
  readonly sampler: SamplerKey;
}

interface ResidentImage {
  readonly generation: number;
  readonly faces: readonly TextureImage[];
  readonly revisions: readonly number[];
  readonly address: number;
}

export class TextureCache {
  private readonly textures = new WeakMap<Texture, ResidentTexture>();
  /** By a level's first face, then by how it was padded: a change of filter copies nothing. */
  private readonly images = new WeakMap<TextureImage, Map<string, ResidentImage>>();

  constructor(
    private readonly heap: Heap,
    private readonly space: CacheSpace,
  ) {}

  texture(texture: Texture): ResidentTexture {
    const known = this.textures.get(texture);
    if (known?.generation === this.space.generation) return known;
    const key = samplerKeyOf(texture);
    const table = this.writeTable(texture, key.mipFilter ? texture.levels : texture.levels.slice(0, 1));
    const resident = { generation: this.space.generation, table, sampler: key };
    this.textures.set(texture, resident);
    return resident;
  }

  /** The address of an unpadded copy. */
  plainImage(image: TextureImage): number {
    const words = image.width * image.height;
    return this.image([image], 'plain', 4 * words, (at) => this.heap.i32.set(image.texels.subarray(0, words), at >> 2));
  }

  private image(faces: readonly TextureImage[], recipe: string, bytes: number, write: (at: number) => void): number {
    const copies = this.images.get(faces[0]) ?? new Map<string, ResidentImage>();
    const known = copies.get(recipe);
    const same =
      known !== undefined && faces.every((face, i) => face === known.faces[i] && face.revision === known.revisions[i]);
    const { generation } = this.space;
    if (same && known.generation === generation) return known.address;
    // An image that changed in place is gone for good. One that was replaced may come back with a checkpoint.
    if (known?.generation === generation && faces[0].revision !== known.revisions[0])
      this.space.recycle(known.address, bytes);
    const address = this.space.allocate(bytes, same);
    write(address);
    copies.set(recipe, { generation, faces, revisions: faces.map((face) => face.revision), address });
    this.images.set(faces[0], copies);
    return address;
  }

  private writeTable(texture: Texture, levels: Texture['levels']): number {
    const { heap } = this;
    const table = this.space.allocate(TextureTable.levels + levels.length * Level.bytes, false);
    const { width, height, depth } = levels[0][0];
    const [s, t, r] =
      texture.kind === 'rectangle' ? [1, 1, 1] : [width, height, texture.kind === 'cube' ? width : depth];
    heap.setFloats(table + TextureTable.lodScale, texture.kind === '1d' ? [s, s, 0, 0, 0] : [s, s, t, t, r], 5);
    heap.setInt(table + TextureTable.minLod, fixedLod(texture.minLod));
    heap.setInt(table + TextureTable.maxLod, fixedLod(texture.maxLod));
    heap.setInt(table + TextureTable.lastLevel, levels.length - 1);
    heap.setFloat(table + TextureTable.maxAnisotropy, texture.maxAnisotropy);
    const recipe = paddingRecipe(texture);
    for (const [i, faces] of levels.entries())
      this.writeLevel(table + TextureTable.levels + i * Level.bytes, texture, faces, recipe);
    return table;
  }

  private writeLevel(level: number, texture: Texture, faces: readonly TextureImage[], recipe: string): void {
    const { heap } = this;
    const [rowLength, rows, layers] = paddedSize(texture, faces[0]);
    const faceBytes = 4 * rowLength * rows * layers;
    // A filter that stands on the last padding reads one step further, with a weight of 0.
    const overrun = 4 * (1 + rowLength + (AXES[texture.kind] > 2 ? rowLength * rows : 0));
    const texels = this.image(faces, recipe, faces.length * faceBytes + overrun, (address) => {
      for (const [i, face] of faces.entries()) writePadded(heap.i32, (address + i * faceBytes) >> 2, texture, face);
    });
    const limits = [faces[0].width, faces[0].height, faces[0].depth].map((size) => size * SUBPIXELS);
    heap.setInt(level + Level.texels, texels);
    heap.setInt(level + Level.steps, 1 | (rowLength << 16));
    heap.setInt(level + Level.rowBytes, 4 * rowLength);
    heap.setInt(level + Level.layerBytes, 4 * rowLength * rows);
    heap.setFloats(level + Level.scale, texture.kind === 'rectangle' ? [SUBPIXELS, SUBPIXELS, SUBPIXELS] : limits, 3);
    heap.setFloats(level + Level.limit, limits, 3);
  }
}
