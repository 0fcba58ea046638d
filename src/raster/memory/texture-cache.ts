// Describes textures to the kernels. An image that is not the device's own, or that has a border, gets a copy.
import { fixedLod } from '../pipeline/fragment-block.js';
import { AXES, type SamplerKey, samplerKeyOf } from '../pipeline/sampler-key.js';
import type { Texture, TextureImage } from '../texture.js';
import type { CacheSpace } from './cache-space.js';
import type { Heap } from './heap.js';
import { ImageMemory } from './image-memory.js';
import type { ImagePool } from './image-pool.js';
import { Level, SUBPIXELS, TextureTable } from './layout.js';
import { PaddedLayout } from './padded-layout.js';
import { type PaddingSink, paddingInto, paddingRecipe, writePadded, writePadding } from './padding.js';

export interface ResidentTexture {
  readonly generation: number;
  /** The address of its `TextureTable`. */
  readonly table: number;
  readonly sampler: SamplerKey;
  /** The images that are sampled where they are, with the addresses that the table gives them. */
  readonly images: readonly ImageMemory[];
  readonly addresses: readonly number[];
  readonly recipe: string;
  /** The device's images that are sampled through a copy, each with the revision of that copy. */
  readonly copied: readonly (readonly [ImageMemory, number])[];
}

function isIntact({ images, addresses, recipe, copied }: ResidentTexture, heap: Heap): boolean {
  for (let i = 0; i < copied.length; i++) if (copied[i][0].revision !== copied[i][1]) return false;
  for (let i = 0; i < images.length; i++) {
    const image = images[i];
    if (image.address !== addresses[i] || image.recipe !== recipe || !image.isIn(heap)) return false;
  }
  return true;
}

function layoutOf({ kind }: Texture, image: TextureImage): PaddedLayout {
  if (image instanceof PaddedLayout) return image;
  const { width, height, depth, border, planes } = image;
  return new PaddedLayout({ width, height, depth, border, planes, axes: AXES[kind] });
}

interface ResidentImage {
  readonly generation: number;
  readonly revision: number;
  readonly address: number;
}

export class TextureCache {
  /** Set when a draw samples an image that it draws into. It then sees a copy, which the draw outdates. */
  sawTarget = false;
  private readonly textures = new WeakMap<Texture, ResidentTexture>();
  /** Of the texture that is being described. */
  private readonly copied: [ImageMemory, number][] = [];
  /** By image, then by how it was padded: a change of filter copies nothing. */
  private readonly images = new WeakMap<TextureImage, Map<string, ResidentImage>>();

  constructor(
    private readonly heap: Heap,
    private readonly space: CacheSpace,
    private readonly pool: ImagePool,
    private readonly queuedPadding: (image: ImageMemory) => PaddingSink,
  ) {}

  texture(texture: Texture): ResidentTexture {
    const known = this.textures.get(texture);
    if (known?.generation === this.space.generation && isIntact(known, this.heap)) return this.noteTargets(known);
    const sampler = samplerKeyOf(texture);
    const recipe = paddingRecipe(texture);
    const levels = sampler.mipFilter ? texture.levels : texture.levels.slice(0, 1);
    const table = this.writeTable(texture, levels.length);
    const images: ImageMemory[] = [];
    for (let i = 0; i < levels.length; i++) {
      const faces = levels[i].map((face) => this.padded(texture, face, recipe, images));
      this.writeLevel(table + TextureTable.levels + i * Level.bytes, texture, levels[i][0], faces);
    }
    const addresses = images.map(({ address }) => address);
    const copied = this.copied.splice(0);
    const resident = { generation: this.space.generation, table, sampler, images, addresses, recipe, copied };
    this.textures.set(texture, resident);
    return this.noteTargets(resident);
  }

  private noteTargets(resident: ResidentTexture): ResidentTexture {
    const { copied } = resident;
    for (let i = 0; i < copied.length; i++) if (copied[i][0].isTarget) this.sawTarget = true;
    return resident;
  }

  /** Call it for each scene that draws with the texture. */
  markSampled({ images }: ResidentTexture): void {
    for (let i = 0; i < images.length; i++) this.pool.markSampled(images[i]);
  }

  /** The address of an unpadded copy. */
  plainImage(image: TextureImage): number {
    const words = image.width * image.height;
    return this.copy(image, 'plain', 4 * words, (at) => this.heap.i32.set(image.texels.subarray(0, words), at >> 2));
  }

  /** The address of the image with the texture's padding. Adds it to `inPlace` unless that is a copy's. */
  private padded(texture: Texture, image: TextureImage, recipe: string, inPlace: ImageMemory[]): number {
    if (image.border === 0 && image instanceof ImageMemory && this.pool.adopt(image)) {
      if (image.isTarget) return this.copyOfTarget(texture, image, recipe);
      if (image.recipe !== recipe) this.pad(texture, image, recipe);
      inPlace.push(image);
      return image.address;
    }
    if (image instanceof ImageMemory) this.copied.push([image, image.revision]);
    const layout = layoutOf(texture, image);
    return this.copy(image, recipe, layout.heapBytes, (at) =>
      writePadded(this.heap.i32, at >> 2, texture, layout, image),
    );
  }

  private pad(texture: Texture, image: ImageMemory, recipe: string): void {
    const isQueued = this.pool.isAttachedInQueue(image);
    if (!isQueued) this.pool.separateFromQueue(image, true);
    const sink = isQueued ? this.queuedPadding(image) : paddingInto(this.heap.i32);
    writePadding(sink, image.address >>> 2, texture, image);
    image.recipe = recipe;
  }

  /** A draw sees its own target as it was before, since no order of the bands may show. */
  private copyOfTarget(texture: Texture, image: ImageMemory, recipe: string): number {
    this.copied.push([image, image.revision]);
    return this.copy(image, recipe, image.heapBytes, (address) => {
      this.pool.copyTexels(image, address);
      writePadding(paddingInto(this.heap.i32), address >>> 2, texture, image);
    });
  }

  private copy(image: TextureImage, recipe: string, bytes: number, write: (at: number) => void): number {
    const copies = this.images.get(image) ?? new Map<string, ResidentImage>();
    const known = copies.get(recipe);
    const same = known?.revision === image.revision;
    const { generation } = this.space;
    if (known?.generation === generation) {
      if (same) return known.address;
      // An image that changed in place is gone for good. One that was replaced may come back with a checkpoint.
      this.space.recycle(known.address, bytes);
    }
    const address = this.space.allocate(bytes, same);
    write(address);
    copies.set(recipe, { generation, revision: image.revision, address });
    this.images.set(image, copies);
    return address;
  }

  private writeTable(texture: Texture, levels: number): number {
    const { heap } = this;
    const table = this.space.allocate(TextureTable.levels + levels * Level.bytes, false);
    const { width, height, depth } = texture.levels[0][0];
    const [s, t, r] =
      texture.kind === 'rectangle' ? [1, 1, 1] : [width, height, texture.kind === 'cube' ? width : depth];
    heap.setFloats(table + TextureTable.lodScale, texture.kind === '1d' ? [s, 0, 0] : [s, t, r], 3);
    heap.setInt(table + TextureTable.minLod, fixedLod(texture.minLod));
    heap.setInt(table + TextureTable.maxLod, fixedLod(texture.maxLod));
    heap.setInt(table + TextureTable.lastLevel, levels - 1);
    heap.setFloat(table + TextureTable.maxAnisotropy, texture.maxAnisotropy);
    return table;
  }

  private writeLevel(level: number, texture: Texture, image: TextureImage, faces: readonly number[]): void {
    const { heap } = this;
    const { rowBytes, layerBytes, planeBytes } = layoutOf(texture, image);
    const limits = [image.width * SUBPIXELS, image.height * SUBPIXELS, image.depth * SUBPIXELS];
    heap.setInt(level + Level.texels, faces[0]);
    for (let i = 0; i < faces.length; i++) heap.setInt(level + Level.faces + 4 * i, faces[i] - faces[0]);
    heap.setInt(level + Level.steps, 1 | (rowBytes << 14));
    heap.setInt(level + Level.rowBytes, rowBytes);
    heap.setInt(level + Level.layerBytes, layerBytes);
    heap.setInt(level + Level.planeBytes, planeBytes);
    heap.setFloats(level + Level.scale, texture.kind === 'rectangle' ? [SUBPIXELS, SUBPIXELS, SUBPIXELS] : limits, 3);
    heap.setFloats(level + Level.limit, limits, 3);
  }
}
