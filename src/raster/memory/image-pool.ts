// Gives images their memory, and keeps their changes from the draws that are still queued.
import {
  type ImageExtent,
  type ImageStore,
  type PixelRows,
  rowsOfTexels,
  type StoredImage,
  type TexelBox,
  wholeBox,
} from '../image.js';
import { Allocator } from './allocator.js';
import type { Heap } from './heap.js';
import { ImageMemory } from './image-memory.js';
import { forEachTile, type Tiles, UNTILED_BYTES } from './image-tiles.js';
import { HeapPart } from './layout.js';
import type { TexelWriter } from './texel-writer.js';

/** Copying an image of up to this size is quicker than waiting for the draws that sample it. */
const SMALL_IMAGE_BYTES = 300 << 10;
/** Each scene in the queue may hold an old version of an image up to this size. */
const LARGE_IMAGE_BYTES = 9 << 20;
/** Images that are no longer in use may take this much, or this share of those that are. */
const SLACK_BYTES = 24 << 20;
const SLACK_SHARE = 1 / 8;

/** A program that has loaded many images is taken to load more, up to this much. */
const MOST_BYTES_AHEAD = 8 << 20;

/** What the pool needs of the queue. */
export interface SceneProgress {
  /** The number of the scene that is being recorded. */
  readonly submitted: number;
  isFinished(scene: number): boolean;
  waitFor(scene: number): void;
  afterQueued(action: () => void, heldBytes: number): void;
  /** A hint that this part of the heap is about to be written. */
  willFill(start: number, end: number): void;
}

export class ImagePool implements ImageStore {
  /** Called when an image has moved or changed, so that what was recorded about it is out of date. */
  onChange = (): void => {};
  private readonly heap: Heap;
  /** Made late: once an allocator has held such an address, V8 keeps all their addresses as doubles. */
  private upper: Allocator | null = null;
  private readonly resident = new Set<ImageMemory>();
  private readonly held = new Set<StoredImage>();
  private residentBytes = 0;
  private collectAt = SLACK_BYTES;
  private live: (() => Iterable<StoredImage>) | null = null;

  /** With `keepsUnused`, an image that is no longer in use moves out of the heap, since a checkpoint may hold it. */
  constructor(
    private readonly lower: Allocator,
    private readonly queue: SceneProgress,
    private readonly writer: TexelWriter,
    private readonly keepsUnused: boolean,
  ) {
    this.heap = lower.heap;
  }

  create(extent: ImageExtent, blank: number): StoredImage {
    return new ImageMemory(extent, blank, this.heap);
  }

  createHeld(extent: ImageExtent): StoredImage {
    const image = this.create(extent, 0);
    this.held.add(image);
    return image;
  }

  release(image: StoredImage): void {
    this.held.delete(image);
  }

  copy(image: StoredImage): StoredImage {
    const copy = this.copyOf(image as ImageMemory);
    copy.origin = image.origin;
    return copy;
  }

  private copyOf(from: ImageMemory): ImageMemory {
    if (!from.isIn(this.heap)) return new ImageMemory(from, from.elsewhere ?? contentsOf(from), this.heap);
    if (this.keepsUnused && from.bytes > UNTILED_BYTES) return this.handOver(from);
    const copy = new ImageMemory(from, 0, this.heap);
    this.place(copy, false);
    this.copyTexels(from, copy.address);
    return copy;
  }

  /** Of a resident image, with its padding. */
  copyTexels(from: ImageMemory, address: number): void {
    from.settle();
    this.writer.copyBytes(address, from.address, from.heapBytes);
  }

  write(image: StoredImage, box: TexelBox, rows: PixelRows): void {
    if (!this.prepareToWrite(image, box)) return;
    const memory = image as ImageMemory;
    for (let plane = 0; plane < memory.planes; plane++) {
      const ofPlane = plane === 0 ? rows : { ...rows, offset: rows.offset + plane * box.depth * rows.sliceStride };
      this.writer.writeRows(memory, memory.inPlane(box, plane), ofPlane);
    }
  }

  halve(from: StoredImage, to: StoredImage): void {
    this.adopt(from as ImageMemory);
    (from as ImageMemory).settle();
    if (this.prepareToWrite(to, wholeBox(to))) this.writer.halve(from as ImageMemory, to as ImageMemory);
  }

  findLiveWith(live: () => Iterable<StoredImage>): void {
    this.live = live;
  }

  collect(): void {
    if (this.residentBytes < this.collectAt || this.live === null) return;
    const live = [...this.live(), ...this.held] as ImageMemory[];
    for (const image of live) image.isMarked = true;
    for (const image of this.resident) if (!image.isMarked) this.evict(image);
    for (const image of live) image.isMarked = false;
    this.collectAt = this.residentBytes + Math.max(SLACK_BYTES, this.residentBytes * SLACK_SHARE);
  }

  /** Brings an image that is in no heap into this one. False for another device's. */
  adopt(image: ImageMemory): boolean {
    if (!image.claim(this.heap)) return false;
    if (image.isResident) return true;
    const texels = image.elsewhere ?? image.texels;
    const box = image.stackedBox();
    this.place(image, texels === 0 || (typeof texels === 'number' && image.planes > 1));
    const end = image.address + image.heapBytes;
    if (texels instanceof Uint32Array) this.writer.writeRows(image, box, rowsOfTexels(texels, box));
    else if (typeof texels !== 'number') this.writeTiles(image, texels);
    else if (texels !== 0) this.heap.i32.fill(texels, (end - image.planeBytes) >>> 2, end >>> 2);
    return true;
  }

  /** For the scene that is being recorded. */
  markSampled(image: ImageMemory): void {
    image.lastScene = this.queue.submitted;
  }

  /** Afterwards the box can be written at once. False if it is empty. */
  prepareToWrite(stored: StoredImage, box: TexelBox): boolean {
    const image = stored as ImageMemory;
    const bytes = 4 * box.width * box.height * box.depth * image.planes;
    if (bytes === 0) return false;
    if (bytes < image.bytes) this.adopt(image);
    else if (!image.isResident) {
      this.place(image, false);
      const ahead = Math.min(this.residentBytes >>> 1, MOST_BYTES_AHEAD);
      this.queue.willFill(image.address, image.address + image.heapBytes + ahead);
    }
    this.separateFromQueue(image, bytes < image.bytes);
    image.markChanged(box);
    if (touchesEdge(image, box)) image.recipe = null;
    this.onChange();
    return true;
  }

  /** Whether queued work draws into it, tests against it or pads it. */
  isAttachedInQueue(image: ImageMemory): boolean {
    return !this.queue.isFinished(image.lastAttached);
  }

  /** Waits for the queued draws that sample an image, or leaves them its present memory. */
  separateFromQueue(image: ImageMemory, keepsTexels: boolean): void {
    if (!this.queue.isFinished(image.lastAttached)) this.queue.waitFor(image.lastAttached);
    if (this.queue.isFinished(image.lastScene)) return;
    if (image.bytes > (keepsTexels ? SMALL_IMAGE_BYTES : LARGE_IMAGE_BYTES)) {
      this.queue.waitFor(image.lastScene);
      return;
    }
    const old = image.address;
    image.address = this.allocate(image.heapBytes, false);
    if (keepsTexels) this.writer.copyBytes(image.address, old, image.heapBytes);
    image.lastScene = -1;
    this.queue.afterQueued(() => this.free(old), image.heapBytes);
    this.onChange();
  }

  /** The copy takes the image's memory, and the image, which a checkpoint holds, goes on as tiles. */
  private handOver(from: ImageMemory): ImageMemory {
    if (this.isAttachedInQueue(from)) this.queue.waitFor(from.lastAttached);
    const { address, recipe, lastScene } = from;
    const tiles = from.tiles();
    const copy = new ImageMemory(from, 0, this.heap);
    Object.assign(copy, { address, recipe, lastScene, isResident: true, elsewhere: null, unchangedTiles: [...tiles] });
    this.resident.add(copy);
    this.moveOut(from, tiles);
    return copy;
  }

  private writeTiles(image: ImageMemory, tiles: Tiles): void {
    const whole = image.stackedBox();
    forEachTile(whole, whole, (place, box) => this.writer.writeRows(image, box, rowsOfTexels(tiles[place], box)));
    image.unchangedTiles = [...tiles];
  }

  private moveOut(image: ImageMemory, elsewhere: ImageMemory['elsewhere']): void {
    image.elsewhere = elsewhere;
    image.unchangedTiles = null;
    image.isResident = false;
    this.resident.delete(image);
    this.onChange();
  }

  private place(image: ImageMemory, zeroed: boolean): void {
    image.address = this.allocate(image.heapBytes, zeroed);
    image.isResident = true;
    image.elsewhere = image.recipe = null;
    image.lastScene = image.lastAttached = image.lastDrawn = -1;
    this.resident.add(image);
    this.residentBytes += image.heapBytes;
  }

  private evict(image: ImageMemory): void {
    const { address } = image;
    this.moveOut(image, this.keepsUnused ? contentsOf(image) : null);
    this.residentBytes -= image.heapBytes;
    if (this.queue.isFinished(Math.max(image.lastScene, image.lastAttached))) this.free(address);
    else this.queue.afterQueued(() => this.free(address), image.heapBytes);
  }

  /** Everything but images must lie in the lower half, so they leave some of it. */
  private allocate(bytes: number, zeroed: boolean): number {
    if (this.lower.fitsBelow(bytes, HeapPart.lowImagesEnd)) return this.lower.allocate(bytes, zeroed);
    this.upper ??= new Allocator(this.heap, HeapPart.upperStart, HeapPart.upperEnd);
    return this.upper.allocate(bytes, zeroed);
  }

  private free(address: number): void {
    (address < HeapPart.lowerEnd ? this.lower : this.upper)?.free(address);
  }
}

/** Of a resident image. */
const contentsOf = (image: ImageMemory): Uint32Array | Tiles =>
  image.bytes > UNTILED_BYTES ? image.tiles() : image.texels;

/** The padding repeats the texels at the edges. */
function touchesEdge({ axes, width, height, depth }: ImageExtent, box: TexelBox): boolean {
  if (box.x === 0 || box.x + box.width >= width) return true;
  if (axes > 1 && (box.y === 0 || box.y + box.height >= height)) return true;
  return axes > 2 && (box.z === 0 || box.z + box.depth >= depth);
}
