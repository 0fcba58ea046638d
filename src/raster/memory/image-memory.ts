// One image's texels. In the heap they are rows with a texel of padding on both sides of each axis, as samplers read them.
import { type ImageExtent, type StoredImage, type TexelBox, wholeBox } from '../image.js';
import type { Heap } from './heap.js';
import { completeTiles, forEachTile, joinTiles, type Tiles } from './image-tiles.js';

export class ImageMemory implements StoredImage {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly border: number;
  readonly axes: number;
  readonly bytes: number;
  readonly rowBytes: number;
  readonly layerBytes: number;
  revision = 0;
  /** Hidden, so that whatever walks a checkpoint does not walk the heap. */
  #home: Heap | null;
  isResident = false;
  address = 0;
  /** While it is not resident: its texels, the one value that they all have, or null once they are dropped. */
  elsewhere: Uint32Array | Tiles | number | null;
  /** While it is resident, and if it came from tiles: those that it still equals. */
  unchangedTiles: (Uint32Array | undefined)[] | null = null;
  /** How the padding was last filled; null when that is out of date. */
  recipe: string | null = null;
  /** The last scene that samples it. */
  lastScene = -1;

  /** Only `home` may hold it, or with null, the first heap that claims it. */
  constructor(extent: ImageExtent, texels: Uint32Array | Tiles | number, home: Heap | null = null) {
    const { width, height, depth } = wholeBox(extent);
    this.width = extent.width;
    this.height = extent.height;
    this.depth = extent.depth;
    this.border = extent.border;
    this.axes = extent.axes;
    this.bytes = 4 * width * height * depth;
    this.rowBytes = 4 * (extent.width + 2);
    this.layerBytes = this.rowBytes * (extent.axes > 1 ? extent.height + 2 : 1);
    this.elsewhere = texels;
    this.#home = home;
  }

  isIn(heap: Heap): boolean {
    return this.isResident && this.#home === heap;
  }

  /** Makes `heap` its home, unless it has another. */
  claim(heap: Heap): boolean {
    this.#home ??= heap;
    return this.#home === heap;
  }

  /** A filter that stands on the last padding reads one step further, with a weight of 0. */
  get heapBytes(): number {
    return this.layerBytes * (this.axes > 2 ? this.depth + 3 : 1) + this.rowBytes + 16;
  }

  get texels(): Uint32Array {
    const { elsewhere } = this;
    const texels = new Uint32Array(this.bytes / 4);
    if (this.isResident) this.copyOut(wholeBox(this), texels);
    else if (elsewhere === null) throw new Error('an image was read after it had been freed');
    else if (typeof elsewhere === 'number') texels.fill(elsewhere);
    else if (elsewhere instanceof Uint32Array) texels.set(elsewhere);
    else joinTiles(wholeBox(this), elsewhere, texels);
    return texels;
  }

  /** For a memory budget: what it keeps alive that other images may keep too. Null where it shares nothing. */
  sharedParts(): Tiles | null {
    if (this.unchangedTiles) return this.tiles();
    return Array.isArray(this.elsewhere) ? this.elsewhere : null;
  }

  /** Of a resident image. Only the tiles that have changed are copied. */
  tiles(): Tiles {
    const read = (box: TexelBox): Uint32Array => this.copyOut(box, new Uint32Array(box.width * box.height));
    const tiles = completeTiles(wholeBox(this), this.unchangedTiles ?? [], read);
    this.unchangedTiles = [...tiles];
    return tiles;
  }

  markChanged(box: TexelBox): void {
    const { unchangedTiles } = this;
    this.revision++;
    if (unchangedTiles)
      forEachTile(wholeBox(this), box, (place) => {
        unchangedTiles[place] = undefined;
      });
  }

  /** The address of a box's first texel. */
  addressOf({ x, y, z }: Pick<TexelBox, 'x' | 'y' | 'z'>): number {
    const { axes } = this;
    const padding = 1 - this.border;
    const [row, layer] = [axes > 1 ? y + padding : 0, axes > 2 ? z + padding : 0];
    return this.address + layer * this.layerBytes + row * this.rowBytes + 4 * (x + padding);
  }

  private copyOut(box: TexelBox, texels: Uint32Array): Uint32Array {
    const { i32 } = this.#home as Heap;
    const words = new Int32Array(texels.buffer);
    const start = this.addressOf(box);
    for (let z = 0, to = 0; z < box.depth; z++) {
      for (let y = 0; y < box.height; y++) {
        const from = (start + z * this.layerBytes + y * this.rowBytes) >>> 2;
        for (let x = 0; x < box.width; x++) words[to++] = i32[from + x];
      }
    }
    return texels;
  }
}

/** An image that no device holds yet. It takes `texels` over. */
export const imageOfTexels = (extent: ImageExtent, texels: Uint32Array): StoredImage => new ImageMemory(extent, texels);
