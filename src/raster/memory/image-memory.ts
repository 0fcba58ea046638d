// One image's texels, in the heap or out of it.
import type { ImageExtent, StoredImage, TexelBox } from '../image.js';
import type { Heap } from './heap.js';
import { completeTiles, forEachTile, joinTiles, type Tiles } from './image-tiles.js';
import { PaddedLayout } from './padded-layout.js';

export class ImageMemory extends PaddedLayout implements StoredImage {
  readonly bytes: number;
  revision = 0;
  origin: object = {};
  /** Hidden, so that whatever walks a checkpoint does not walk the heap. */
  #home: Heap | null;
  isResident = false;
  address = 0;
  /** While it is not resident: its texels, the one value that its last plane has, or null once they are dropped. */
  elsewhere: Uint32Array | Tiles | number | null;
  /** While it is resident, and if it came from tiles: those that it still equals. */
  unchangedTiles: (Uint32Array | undefined)[] | null = null;
  /** How the padding was last filled; null when that is out of date. */
  recipe: string | null = null;
  /** The last scene that samples it. */
  lastScene = -1;
  /** The last scene that has it as an attachment, and that scene's bands; 0 for a scene that only pads it. */
  lastAttached = -1;
  bandHeight = 0;
  /** The last scene that draws into it. */
  lastDrawn = -1;
  /** While a draw into it is being recorded. */
  isTarget = false;
  /** While the pool looks for the images that are no longer in use. */
  isMarked = false;
  #waitFor: ((scene: number) => void) | null = null;

  /** Only `home` may hold it, or with null, the first heap that claims it. */
  constructor(extent: ImageExtent, texels: Uint32Array | Tiles | number, home: Heap | null = null) {
    super(extent);
    const { width, height, depth } = this.stackedBox();
    this.bytes = 4 * width * height * depth;
    this.elsewhere = texels;
    this.#home = home;
  }

  isIn(heap: Heap): boolean {
    return this.isResident && this.#home === heap;
  }

  /** Call it before a scene first has it as an attachment. */
  waitWith(waitFor: (scene: number) => void): void {
    this.#waitFor = waitFor;
  }

  /** Waits for the queued draws into it, so that this thread can read it. */
  settle(): void {
    this.#waitFor?.(this.lastDrawn);
  }

  /** The address of the first texel inside the border. */
  sliceAddress(slice: number): number {
    const { border } = this;
    return this.addressOf({ x: border, y: border, z: this.axes > 2 ? slice + border : 0 });
  }

  /** Makes `heap` its home, unless it has another. */
  claim(heap: Heap): boolean {
    this.#home ??= heap;
    return this.#home === heap;
  }

  get texels(): Uint32Array {
    const { elsewhere } = this;
    const texels = new Uint32Array(this.bytes / 4);
    if (this.isResident) this.copyOut(this.stackedBox(), texels);
    else if (elsewhere === null) throw new Error('an image was read after it had been freed');
    else if (typeof elsewhere === 'number') texels.fill(elsewhere, texels.length - texels.length / this.planes);
    else if (elsewhere instanceof Uint32Array) texels.set(elsewhere);
    else joinTiles(this.stackedBox(), elsewhere, texels);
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
    const tiles = completeTiles(this.stackedBox(), this.unchangedTiles ?? [], read);
    this.unchangedTiles = [...tiles];
    return tiles;
  }

  markChanged(box: TexelBox): void {
    this.revision++;
    this.forgetTiles(box);
  }

  /** Null stands for the whole image. */
  forgetTiles(box: TexelBox | null): void {
    const { unchangedTiles } = this;
    if (box === null) this.unchangedTiles = null;
    for (let plane = 0; box && unchangedTiles && plane < this.planes; plane++)
      forEachTile(this.stackedBox(), this.inPlane(box, plane), (place) => {
        unchangedTiles[place] = undefined;
      });
  }

  /** As a part of `stackedBox`. */
  inPlane(box: TexelBox, plane: number): TexelBox {
    return plane === 0 ? box : { ...box, z: box.z + plane * this.slices };
  }

  /** The address of a box's first texel. */
  addressOf({ x, y, z }: Pick<TexelBox, 'x' | 'y' | 'z'>): number {
    return this.address + this.offsetOf(x, y, z);
  }

  private copyOut(box: TexelBox, texels: Uint32Array): Uint32Array {
    this.settle();
    const { i32 } = this.#home as Heap;
    const words = new Int32Array(texels.buffer);
    for (let z = 0, to = 0; z < box.depth; z++) {
      const start = this.address + this.offsetOf(box.x, box.y, box.z + z);
      for (let y = 0; y < box.height; y++) {
        const from = (start + y * this.rowBytes) >>> 2;
        for (let x = 0; x < box.width; x++) words[to++] = i32[from + x];
      }
    }
    return texels;
  }
}

/** An image that no device holds yet. It takes `texels` over. */
export const imageOfTexels = (extent: ImageExtent, texels: Uint32Array): StoredImage => new ImageMemory(extent, texels);
