// The device: it joins the heap, the caches, the recorders and the queue behind the `Device` interface.

import { wholeRect } from '../support/geometry.js';
import type { GlMemory } from '../support/gl-memory.js';
import { hasSimd } from '../wasm/simd-support.js';
import type { Clear, Device, DeviceOptions, ImageDestination, PixelRectangle } from './device.js';
import { writeTriangleOrders } from './geometry/triangle-order.js';
import { Allocator } from './memory/allocator.js';
import { CacheSpace } from './memory/cache-space.js';
import { Heap } from './memory/heap.js';
import type { ImageMemory } from './memory/image-memory.js';
import { ImagePool } from './memory/image-pool.js';
import { BAND_SCRATCH, BAND_SCRATCH_BYTES, BANDS, Scratch } from './memory/layout.js';
import { MeshCache, NO_MESHES } from './memory/mesh-cache.js';
import { SurfaceMemory } from './memory/surface-memory.js';
import { TexelWriter } from './memory/texel-writer.js';
import { TextureCache } from './memory/texture-cache.js';
import type { RasterObserver } from './observer.js';
import { surfaceBox } from './pipeline/assembly-block.js';
import { KernelRegistry } from './queue/kernel-registry.js';
import { SceneQueue } from './queue/scene-queue.js';
import { AttachmentRecorder } from './record/attachment-recorder.js';
import { DrawRecorder } from './record/draw-recorder.js';
import { Probe } from './record/probe.js';
import { VertexReader } from './record/vertex-reader.js';
import type { Rect, RenderState, Target } from './render-state.js';
import type { Attachment, ColorBuffer, Surface, SurfaceContents } from './surface.js';
import type { PrimitiveSink, ShadedVertex, Vertices } from './vertices.js';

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
  private probe: Probe | null = null;
  private reader: VertexReader | null = null;
  private samples = 0;

  constructor({ rasterizer: wanted = 'simd', threads = 1, keepsUnusedImages = false }: DeviceOptions) {
    const rasterizer = hasSimd() ? wanted : 'scalar';
    writeTriangleOrders(this.heap);
    this.kernels = new KernelRegistry(this.heap, rasterizer);
    // The scalar twins are plain functions, which cannot be handed to another thread.
    this.queue = new SceneQueue(this.allocator, this.kernels, rasterizer === 'simd' ? Math.min(threads, BANDS) : 1);
    this.images = new ImagePool(this.allocator, this.queue, this.texelWriter, keepsUnusedImages);
    this.images.onChange = () => this.draws.invalidate();
    this.textures = new TextureCache(this.heap, this.space, this.images);
    this.draws = new DrawRecorder(this.heap, this.queue, this.textures, {
      vertex: this.kernels,
      fragment: this.kernels,
    });
    this.attachmentJobs = new AttachmentRecorder(this.heap, this.queue, this.kernels);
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
    if (this.prepare(state, vertices)) this.draws.drawInPieces(state, vertices, NO_MESHES);
  }

  drawRetained(state: RenderState, vertices: Vertices): void {
    if (this.prepare(state, vertices)) this.draws.drawInPieces(state, vertices, this.meshes.meshes(vertices));
  }

  drawPixels(state: RenderState, pixels: PixelRectangle): void {
    if (this.prepare(state, pixels)) this.draws.drawPixels(state, pixels);
  }

  clear(target: Target, clear: Clear): void {
    // Clearing after a swap exchanges two attachments.
    if ((target.surface as SurfaceMemory).frontIsBack) this.draws.invalidate();
    this.attachmentJobs.clear(target, clear);
  }

  swap(surface: Surface): void {
    (surface as SurfaceMemory).frontIsBack = true;
    this.queue.submit();
  }

  shade(state: RenderState, vertices: Vertices): ShadedVertex[] {
    return this.vertexReader().shade(state, vertices);
  }

  capture(state: RenderState, vertices: Vertices, sink: PrimitiveSink): void {
    this.vertexReader().capture(state, vertices, sink);
  }

  read(surface: Surface, attachment: Attachment, rect: Rect): Uint32Array {
    const memory = surface as SurfaceMemory;
    const pixels = new Uint32Array(rect.width * rect.height);
    this.queue.finish();
    memory.read(this.attachmentJobs.holder(memory, attachment), rect, surfaceBox(memory, rect), pixels);
    return pixels;
  }

  copyToImage(
    surface: Surface,
    buffer: ColorBuffer,
    { x, y }: Rect,
    { image, box, conversion }: ImageDestination,
  ): void {
    const memory = surface as SurfaceMemory;
    this.queue.finish();
    if (!this.images.prepareToWrite(image, box)) return;
    const address = memory.address(this.attachmentJobs.holder(memory, buffer));
    this.texelWriter.writeQuads(image as ImageMemory, box, { address, pitch: memory.pitch, x, y }, conversion);
  }

  write(surface: Surface, attachment: Attachment, rect: Rect, pixels: Uint32Array, mask: number): void {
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

  /** Gets the attachments and the cache ready for a draw, and shows it to the observer. False if it is empty. */
  private prepare(state: RenderState, what: Vertices | PixelRectangle): boolean {
    if ((what as Vertices).count === 0) return false;
    const memory = state.target.surface as SurfaceMemory;
    if (this.space.isOverBudget && this.space.mustEmpty()) {
      this.queue.finish();
      this.space.empty();
      this.draws.invalidate();
    }
    if (memory.frontIsBack)
      for (const buffer of state.target.buffers) this.attachmentJobs.prepareToWrite(memory, buffer);
    if (state.stencil) memory.stencilIsZero = false;
    if (state.stencil || state.depth?.write) memory.changesDepth(null);
    if (this.observer) this.show(this.observer, state, what);
    return true;
  }

  /** The probe's pixels are put back, so that the real draw, whose bytes are the same, is all that counts. */
  private show(observer: RasterObserver, state: RenderState, what: Vertices | PixelRectangle): void {
    const { surface, buffers } = state.target;
    const rect = observer.pixel ? { ...observer.pixel, width: 1, height: 1 } : wholeRect(surface);
    const names: Attachment[] = observer.fragment ? [...buffers, 'depthStencil'] : [];
    const before = names.map((name) => this.read(surface, name, rect));
    this.probe ??= new Probe(this.allocator, this.textures, this.kernels);
    if ('image' in what) this.probe.drawPixels(observer, state, what);
    else this.probe.draw(observer, state, what);
    for (const [i, name] of names.entries()) this.write(surface, name, rect, before[i], -1);
  }
}

export function createDevice(options: DeviceOptions = {}): Device {
  return new SoftwareDevice(options);
}
