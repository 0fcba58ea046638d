// The device: it joins the heap, the caches, the recorders and the queue behind the `Device` interface.

import type { ShaderRecord } from '../shader/record.js';
import { wholeRect } from '../support/geometry.js';
import type { GlMemory } from '../support/gl-memory.js';
import { hasSimd } from '../wasm/simd-support.js';
import { isWide } from './color-format.js';
import type { Blit, Clear, Device, DeviceOptions, ImageDestination, PixelRectangle } from './device.js';
import { blitFloats, needsFloats } from './float-blit.js';
import { writeTriangleOrders } from './geometry/triangle-order.js';
import { rowsOfTexels } from './image.js';
import { Allocator } from './memory/allocator.js';
import { CacheSpace } from './memory/cache-space.js';
import { Heap } from './memory/heap.js';
import { ImageMemory } from './memory/image-memory.js';
import { ImagePool } from './memory/image-pool.js';
import { ImageSurfaceMemory } from './memory/image-surface.js';
import { BAND_SCRATCH, BAND_SCRATCH_BYTES, BANDS, Scratch } from './memory/layout.js';
import { MeshCache, NO_MESHES } from './memory/mesh-cache.js';
import { SurfaceMemory } from './memory/surface-memory.js';
import { TexelWriter } from './memory/texel-writer.js';
import { TextureCache } from './memory/texture-cache.js';
import type { RasterObserver } from './observer.js';
import { surfaceBox } from './pipeline/assembly-block.js';
import { programmable } from './programmable-stages.js';
import { KernelRegistry } from './queue/kernel-registry.js';
import { queuedPadding } from './queue/padding-commands.js';
import { SceneQueue } from './queue/scene-queue.js';
import { AttachmentRecorder } from './record/attachment-recorder.js';
import { BlitRecorder } from './record/blit-recorder.js';
import { DrawRecorder } from './record/draw-recorder.js';
import { FloatFragments } from './record/float-fragments.js';
import { ImageClearRecorder } from './record/image-clear-recorder.js';
import { ImageOrder } from './record/image-order.js';
import { Probe } from './record/probe.js';
import { VertexReader } from './record/vertex-reader.js';
import type { Rect, RenderState, Target } from './render-state.js';
import { decodeByte } from './scalar/color-encoding.js';
import { type Attachment, type ColorBuffer, isImageSurface, type Surface, type SurfaceContents } from './surface.js';
import type { PrimitiveSink, ShadedVertex, Vertices } from './vertices.js';

const hasLoops = (state: RenderState): boolean =>
  (state.vertexShader !== null || state.fragmentShader !== null) && programmable().hasLoops(state);

/** Fixed function into a window's linear bytes, as nearly all draws are. */
const isPlainDraw = ({ vertexShader, fragmentShader, unclampedVertices, target }: RenderState): boolean =>
  !(vertexShader || fragmentShader || unclampedVertices || target.unclamped || target.srgb || target.surface.images);

class SoftwareDevice implements Device {
  private observer: RasterObserver | null = null;
  private readonly heap = new Heap();
  private readonly allocator = new Allocator(this.heap);
  private readonly space = new CacheSpace(this.allocator, (action) => this.queue.afterQueued(action));
  readonly images: ImagePool;
  private readonly texelWriter = new TexelWriter(this.allocator, (key) => this.kernels.texels(key));
  private readonly textures: TextureCache;
  private readonly meshes = new MeshCache(this.allocator, this.space, () => this.kernels.indexer());
  private readonly kernels: KernelRegistry;
  private readonly queue: SceneQueue;
  private readonly draws: DrawRecorder;
  private readonly attachmentJobs: AttachmentRecorder;
  private readonly order: ImageOrder;
  private readonly imageSurfaces: ImageSurfaceMemory;
  private readonly imageClears: ImageClearRecorder;
  private readonly blits: BlitRecorder;
  private probe: Probe | null = null;
  private reader: VertexReader | null = null;
  private readonly floatFragments = new FloatFragments();
  private samples = 0;

  constructor({ rasterizer: wanted = 'simd', threads = 1, keepsUnusedImages = false }: DeviceOptions) {
    const rasterizer = hasSimd() ? wanted : 'scalar';
    writeTriangleOrders(this.heap);
    this.kernels = new KernelRegistry(this.heap, rasterizer);
    // The scalar twins are plain functions, which cannot be handed to another thread.
    this.queue = new SceneQueue(this.allocator, this.kernels, rasterizer === 'simd' ? Math.min(threads, BANDS) : 1);
    this.images = new ImagePool(this.allocator, this.queue, this.texelWriter, keepsUnusedImages);
    this.images.onChange = () => this.draws.invalidateImages();
    this.textures = new TextureCache(this.heap, this.space, this.images, (image) =>
      queuedPadding(this.heap, this.queue, image),
    );
    this.draws = new DrawRecorder(this.heap, this.queue, this.textures, {
      vertex: this.kernels,
      fragment: this.kernels,
    });
    this.attachmentJobs = new AttachmentRecorder(this.heap, this.queue, this.kernels);
    this.order = new ImageOrder(this.queue, this.images);
    this.imageSurfaces = new ImageSurfaceMemory(this.heap, this.images);
    this.imageClears = new ImageClearRecorder(this.heap, this.queue, this.kernels, this.order);
    this.blits = new BlitRecorder(this.heap, this.queue, this.kernels, {
      order: this.order,
      pool: this.images,
      windows: this.attachmentJobs,
      read: (surface, attachment, rect) => this.read(surface, attachment, rect),
    });
  }

  observe(observer: RasterObserver | null): void {
    this.observer = observer;
  }

  isWatched(): boolean {
    return this.observer !== null;
  }

  limitMemory(memory: GlMemory): void {
    this.allocator.memory = memory;
  }

  createSurface(width: number, height: number, depthOwner?: Surface): Surface {
    return new SurfaceMemory(this.allocator, width, height, depthOwner as SurfaceMemory | undefined);
  }

  resizeSurface(surface: Surface, width: number, height: number): void {
    if (width >= surface.width && height >= surface.height) {
      this.queue.finish();
      this.draws.invalidate();
      (surface as SurfaceMemory).grow(width, height);
      return;
    }
    const rows = this.contentsOf(surface, (name) => this.read(surface, name, wholeRect(surface)));
    this.fillSurface(surface, width, height, rows);
  }

  destroySurface(surface: Surface): void {
    this.fillSurface(surface, surface.width, surface.height, { width: 0, height: 0, attachments: {} });
  }

  saveSurface(surface: Surface): SurfaceContents<Uint32Array> {
    return this.storedContents(surface as SurfaceMemory, (pixels) => pixels.slice());
  }

  viewSurface(surface: Surface): SurfaceContents<Uint32Array> {
    return this.storedContents(surface as SurfaceMemory, (pixels) => pixels);
  }

  restoreSurface(surface: Surface, contents: SurfaceContents): void {
    this.fillSurface(surface, contents.width, contents.height, contents);
  }

  draw(state: RenderState, vertices: Vertices): void {
    this.drawVertices(state, vertices, false);
  }

  drawRetained(state: RenderState, vertices: Vertices): void {
    this.drawVertices(state, vertices, true);
  }

  drawPixels(given: RenderState, pixels: PixelRectangle): void {
    const state = this.floatFragments.stateForPixels(given, pixels);
    this.prepare(state, pixels);
    this.limitLoops(state);
    this.draws.drawPixels(state, pixels);
    this.conclude(state);
    this.chargeLoops(state);
  }

  clear(target: Target, clear: Clear): void {
    if (isImageSurface(target.surface)) {
      this.draws.invalidate();
      this.imageClears.clear(target, clear);
      return;
    }
    // Clearing after a swap exchanges two attachments.
    if ((target.surface as SurfaceMemory).frontIsBack) this.draws.invalidate();
    this.attachmentJobs.clear(target, clear);
  }

  blit(blit: Blit): void {
    this.draws.invalidate();
    if (!needsFloats(blit)) this.blits.blit(blit);
    else if (!this.blits.copyPlanes(blit)) blitFloats(this, this.imageSurfaces, blit);
  }

  noteImageRead(): void {}

  swap(surface: Surface): void {
    (surface as SurfaceMemory).frontIsBack = true;
    this.queue.submit();
  }

  shade(state: RenderState, vertices: Vertices): ShadedVertex[] {
    this.finishVertexTextures(state);
    this.limitLoops(state);
    const shaded = this.vertexReader().shade(state, vertices);
    this.chargeLoops(state);
    return shaded;
  }

  recordVertex(state: RenderState, vertices: Vertices, index: number): ShaderRecord | null {
    if (!state.vertexShader) return null;
    this.finishVertexTextures(state);
    this.limitLoops(state);
    return this.vertexReader().record(state, vertices, index);
  }

  capture(state: RenderState, vertices: Vertices, sink: PrimitiveSink): void {
    this.finishVertexTextures(state);
    this.limitLoops(state);
    this.vertexReader().capture(state, vertices, sink);
    this.chargeLoops(state);
  }

  read(surface: Surface, attachment: Attachment, rect: Rect): Uint32Array {
    if (isImageSurface(surface)) return this.imageSurfaces.read(surface, attachment, rect);
    const memory = surface as SurfaceMemory;
    const pixels = new Uint32Array(rect.width * rect.height);
    this.queue.finish();
    memory.read(this.attachmentJobs.holder(memory, attachment), rect, surfaceBox(memory, rect), pixels);
    return pixels;
  }

  readFloats(surface: Surface, buffer: ColorBuffer, rect: Rect): Float32Array {
    const attachment = surface.images?.colors[buffer];
    if (attachment && isWide(attachment.format)) return this.imageSurfaces.readWide(attachment, rect);
    const isSrgb = attachment?.format.encoding === 'srgb';
    const pixels = this.read(surface, buffer, rect);
    return new Float32Array(4 * pixels.length).map((_, at) => decodeByte(isSrgb, pixels[at >> 2], at & 3));
  }

  copyToImage(surface: Surface, buffer: ColorBuffer, from: Rect, { image, box, conversion }: ImageDestination): void {
    if (isImageSurface(surface)) {
      this.images.write(image, box, { ...rowsOfTexels(this.read(surface, buffer, from), from), conversion });
      return;
    }
    const { x, y } = from;
    const memory = surface as SurfaceMemory;
    this.queue.finish();
    if (!this.images.prepareToWrite(image, box)) return;
    const address = memory.address(this.attachmentJobs.holder(memory, buffer));
    this.texelWriter.writeQuads(image as ImageMemory, box, { address, pitch: memory.pitch, x, y }, conversion);
  }

  write(surface: Surface, attachment: Attachment, rect: Rect, pixels: Uint32Array, mask: number): void {
    if (isImageSurface(surface)) {
      this.imageSurfaces.write(surface, attachment, rect, pixels, mask);
      return;
    }
    const memory = surface as SurfaceMemory;
    this.attachmentJobs.prepareToWrite(memory, attachment);
    this.queue.finish();
    memory.write(attachment, rect, surfaceBox(memory, rect), pixels, mask);
  }

  samplesPassed(): number {
    this.queue.finish();
    for (let band = 0; band < BANDS; band++) {
      const counter = BAND_SCRATCH + band * BAND_SCRATCH_BYTES + Scratch.samples;
      this.samples += this.heap.int(counter) >>> 0;
      this.heap.setInt(counter, 0);
    }
    return this.samples;
  }

  digest(surface: Surface, buffer: ColorBuffer, done: (digest: string) => void): void {
    this.attachmentJobs.digest(surface as SurfaceMemory, buffer, done);
  }

  scanlines(surface: Surface, buffer: ColorBuffer, alpha: boolean, done: (bytes: Uint8Array) => void): void {
    this.attachmentJobs.scanlines(surface as SurfaceMemory, buffer, alpha, done);
  }

  startThreads(delay = 0): void {
    this.queue.startWorkers(delay);
  }

  finish(): void {
    this.queue.finish();
  }

  dispose(): void {
    this.queue.dispose();
  }

  private drawVertices(given: RenderState, vertices: Vertices, retained: boolean): void {
    if (vertices.count === 0) return;
    const isPlain = isPlainDraw(given);
    const state = isPlain ? given : this.floatFragments.stateFor(given);
    this.prepare(state, vertices);
    if (!isPlain) this.limitLoops(state);
    this.draws.drawInPieces(state, vertices, retained ? this.meshes.meshes(vertices) : NO_MESHES);
    if (isPlain) return;
    this.conclude(state);
    this.chargeLoops(state);
  }

  private vertexReader(): VertexReader {
    this.reader ??= new VertexReader(this.allocator, this.textures);
    return this.reader;
  }

  private storedContents(
    memory: SurfaceMemory,
    take: (pixels: Uint32Array) => Uint32Array,
  ): SurfaceContents<Uint32Array> {
    this.queue.finish();
    return {
      ...this.contentsOf(memory, (name) => take(memory.view(name))),
      stored: { stencilIsZero: memory.stencilIsZero },
    };
  }

  private contentsOf(surface: Surface, copy: (attachment: Attachment) => Uint32Array): SurfaceContents<Uint32Array> {
    const { width, height, addresses, frontIsBack } = surface as SurfaceMemory;
    const attachments: SurfaceContents<Uint32Array>['attachments'] = {};
    for (const name of addresses.keys()) if (name !== 'front' || !frontIsBack) attachments[name] = copy(name);
    if (frontIsBack && attachments.back) attachments.front = attachments.back;
    return { width, height, attachments };
  }

  private fillSurface(surface: Surface, width: number, height: number, contents: SurfaceContents): void {
    const memory = surface as SurfaceMemory;
    const rect = wholeRect(contents);
    this.queue.finish();
    this.draws.invalidate();
    memory.reset(width, height);
    memory.frontIsBack =
      contents.attachments.front !== undefined && contents.attachments.front === contents.attachments.back;
    for (const [name, pixels] of Object.entries(contents.attachments) as [Attachment, Uint32Array][]) {
      if (name === 'front' && memory.frontIsBack) continue;
      if (contents.stored) memory.restore(name, pixels);
      else memory.write(name, rect, surfaceBox(memory, rect), pixels, -1);
    }
    if (contents.stored) memory.stencilIsZero = contents.stored.stencilIsZero;
  }

  /** Gets the attachments and the cache ready for a draw, and shows it to the observer. */
  private prepare(state: RenderState, what: Vertices | PixelRectangle): void {
    if (this.space.isOverBudget && this.space.mustEmpty()) {
      this.queue.finish();
      this.space.empty();
      this.draws.invalidate();
    }
    if (state.vertexShader) this.finishVertexTextures(state);
    if (state.target.surface.images) {
      if (this.observer) this.show(this.observer, state, what);
      this.order.attachForDraw(state);
      return;
    }
    const memory = state.target.surface as SurfaceMemory;
    if (memory.frontIsBack)
      for (const buffer of state.target.buffers) this.attachmentJobs.prepareToWrite(memory, buffer);
    if (state.stencil) memory.stencilIsZero = false;
    if (state.stencil || state.depth?.write) memory.changesDepth(null);
    if (this.observer) this.show(this.observer, state, what);
  }

  private conclude({ target }: RenderState): void {
    if (!isImageSurface(target.surface)) return;
    this.order.recorded();
    if (this.textures.sawTarget) this.draws.invalidate();
    this.textures.sawTarget = false;
  }

  private limitLoops(state: RenderState): void {
    if (hasLoops(state)) programmable().limitLoops(this.heap, state);
  }

  /** Waits for a draw with loops, so that the call that passes the limit on work is the one that fails. */
  private chargeLoops(state: RenderState): void {
    if (!hasLoops(state)) return;
    this.queue.waitFor(this.queue.submitted);
    programmable().chargeLoops(this.heap, state);
  }

  /** Any thread may run the vertex stage at any time, so what it samples must be drawn and padded already. */
  private finishVertexTextures({ vertexShader }: RenderState): void {
    if (!vertexShader) return;
    for (const unit of vertexShader.textures)
      for (const image of unit?.texture.levels.flat() ?? [])
        if (image instanceof ImageMemory) this.order.finishWith(image);
  }

  /** Returns what puts the pixels back. */
  private preserve(surface: Surface, names: readonly Attachment[], rect: Rect): () => void {
    if (isImageSurface(surface)) return this.imageSurfaces.preserve(surface, names, rect);
    const before = names.map((name) => this.read(surface, name, rect));
    return () => {
      for (const [i, name] of names.entries()) this.write(surface, name, rect, before[i], -1);
    };
  }

  /** The probe's pixels are put back, so that the real draw, whose bytes are the same, is all that counts. */
  private show(observer: RasterObserver, state: RenderState, what: Vertices | PixelRectangle): void {
    const { surface, buffers } = state.target;
    const rect = observer.pixel ? { ...observer.pixel, width: 1, height: 1 } : wholeRect(surface);
    const names: Attachment[] = observer.fragment ? [...buffers, 'depthStencil'] : [];
    const restore = this.preserve(surface, names, rect);
    if (isImageSurface(surface)) this.order.attachForDraw(state);
    // The probe runs at once, so it cannot wait behind a barrier.
    if (observer.fragment) this.queue.finish();
    this.probe ??= new Probe(this.allocator, this.textures, this.kernels);
    this.limitLoops(state);
    if ('image' in what) this.probe.drawPixels(observer, state, what);
    else this.probe.draw(observer, state, what);
    this.conclude(state);
    restore();
  }
}

export function createDevice(options: DeviceOptions = {}): Device {
  return new SoftwareDevice(options);
}
