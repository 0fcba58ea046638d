// The rasterizer's face. Drawing is queued and may run on other threads; whatever reads pixels waits for it.
import type { ShaderRecord } from '../shader/record.js';
import type { GlMemory } from '../support/gl-memory.js';
import type { ImageStore, StoredImage, TexelBox, TexelConversion } from './image.js';
import type { RasterObserver } from './observer.js';
import type { Rect, RenderState, Target } from './render-state.js';
import type { Attachment, ColorBuffer, Surface, SurfaceContents } from './surface.js';
import type { TextureImage } from './texture.js';
import type { PrimitiveSink, ShadedVertex, Vertices } from './vertices.js';

export type Rasterizer = 'simd' | 'scalar';

export interface DeviceOptions {
  readonly rasterizer?: Rasterizer;
  /** With the calling thread; 1 by default. The others start once there is enough work for them. */
  readonly threads?: number;
  /** Whether an image may come back into use, as from a checkpoint. */
  readonly keepsUnusedImages?: boolean;
}

export interface Clear {
  /** Packed, red in the low byte; null leaves the colour buffers alone. */
  readonly color: number | null;
  /** The same unrounded, for a format that holds more than bytes. */
  readonly floatColor?: readonly number[];
  readonly depthStencil: number;
  /** The bits of the depth and stencil attachment to write. */
  readonly depthStencilMask: number;
}

/** A rectangle of fragments at the raster position. */
export interface PixelRectangle {
  /** What a texel is: the fragment's colour, its 24-bit depth, or, where not zero, a bitmap's set bit. */
  readonly kind: 'color' | 'depth' | 'bitmap';
  /** Rows from the bottom. Pass the same object again, as a list does for a glyph, to save its upload. */
  readonly image: TextureImage;
  /** The same colours as a wide image, where bytes lose something. Only fixed function takes them. */
  readonly floats?: TextureImage;
  /** The window position of the image's first corner. */
  readonly x: number;
  readonly y: number;
  readonly zoomX: number;
  readonly zoomY: number;
  /** Gives the depth, colours, texture coordinates and fog distance. */
  readonly raster: ShadedVertex;
}

/** Where a copy from a colour buffer goes. */
export interface ImageDestination {
  readonly image: StoredImage;
  /** As large as the rectangle that is copied, which must lie within the surface. */
  readonly box: TexelBox;
  readonly conversion: TexelConversion;
}

/** Along one axis: the edges in the source, and those in the destination that they go to. Either pair may be reversed. */
export interface BlitSpan {
  readonly from: readonly [number, number];
  readonly to: readonly [number, number];
}

/** A scaled copy. Pixels whose source lies outside its surface are left alone. */
export interface Blit {
  readonly source: { readonly surface: Surface; readonly attachment: Attachment };
  readonly destination: Blit['source'];
  readonly x: BlitSpan;
  readonly y: BlitSpan;
  readonly scissor: Rect | null;
  /** The bits to write: all of a colour's, or those of depth, stencil or both. */
  readonly mask: number;
  /** Whether colours are filtered linearly. */
  readonly filters: boolean;
  /** As a `Target`'s, for both ends. */
  readonly srgb?: boolean;
  /** Of a destination with fewer than 24. */
  readonly depthBits?: number;
}

export interface Device {
  readonly images: ImageStore;
  observe(observer: RasterObserver | null): void;
  /** Whether anything looks at single draws, beside drawing them. */
  isWatched(): boolean;
  /** From now on, attachments and cached copies of textures and vertices count towards this. */
  limitMemory(memory: GlMemory): void;

  /** With `depthOwner`, a surface of the same size, it tests against that one's depth and stencil. */
  createSurface(width: number, height: number, depthOwner?: Surface): Surface;
  /** Keeps the pixels, anchored at the bottom left. Pass a new `Target` afterwards. */
  resizeSurface(surface: Surface, width: number, height: number): void;
  destroySurface(surface: Surface): void;
  saveSurface(surface: Surface): SurfaceContents<Uint32Array>;
  /** As `saveSurface`, without the copy: the arrays are the device's own memory, and hold until it is next used. */
  viewSurface(surface: Surface): SurfaceContents<Uint32Array>;
  /** Also takes the saved size. */
  restoreSurface(surface: Surface, contents: SurfaceContents): void;

  /** Copies what it needs from `vertices` before it returns. */
  draw(state: RenderState, vertices: Vertices): void;
  /** As `draw`, for vertices that never change and come again: the device keeps a prepared copy, by identity. */
  drawRetained(state: RenderState, vertices: Vertices): void;
  drawPixels(state: RenderState, pixels: PixelRectangle): void;
  /** Honours the target's scissor box and colour mask. */
  clear(target: Target, clear: Clear): void;
  blit(blit: Blit): void;
  /** Only for wrappers that follow pixels: `from` has been read outside the device, and has made all of `to`, if any. */
  noteImageRead(from: StoredImage, to: StoredImage | null): void;
  /** Copies the back buffer to the front. */
  swap(surface: Surface): void;

  /** Transforms and lights, without drawing: one result for each of `vertices.count`. */
  shade(state: RenderState, vertices: Vertices): ShadedVertex[];
  /** What the vertex shader does with one of `vertices.count`; null without one. */
  recordVertex(state: RenderState, vertices: Vertices, index: number): ShaderRecord | null;
  /** Assembles, clips and culls into `sink`, without drawing. */
  capture(state: RenderState, vertices: Vertices, sink: PrimitiveSink): void;

  /** Rows from the bottom; zeros outside the surface. */
  read(surface: Surface, attachment: Attachment, rect: Rect): Uint32Array;
  /** Four floats for each pixel, as the attachment's format decodes them. */
  readFloats(surface: Surface, buffer: ColorBuffer, rect: Rect): Float32Array;
  copyToImage(surface: Surface, buffer: ColorBuffer, from: Rect, to: ImageDestination): void;
  /** Writes the bits in `mask`, past every test. Pixels outside the surface are dropped. */
  write(surface: Surface, attachment: Attachment, rect: Rect, pixels: Uint32Array, mask: number): void;
  /** The running total of fragments counted under `countSamples`. */
  samplesPassed(): number;

  /** Queues the digest (digest.ts) of a buffer's size and RGB pixels. Callbacks come in order, by `finish` at last. */
  digest(surface: Surface, buffer: ColorBuffer, done: (digest: string) => void): void;
  /** Queues a copy as PNG scanlines: top row first, each a filter byte and filtered RGB(A). Do not keep them. */
  scanlines(surface: Surface, buffer: ColorBuffer, alpha: boolean, done: (bytes: Uint8Array) => void): void;
  /** Starts the other threads once this one has drawn alone for `delay` milliseconds; at once by default. */
  startThreads(delay?: number): void;
  /** Waits for all queued work. */
  finish(): void;
  /** Stops the device's threads. */
  dispose(): void;
}
