// A frame's draws, grouped into passes. The library's types are made from this file, so it imports only plain types.
import type { Point, Size } from '../../support/geometry.js';

export interface OutlineDraw {
  /** A glBegin..glEnd run is its glEnd. A call that runs display lists has one row in each pass that it draws in. */
  readonly call: number;
  /** The call's place in the order in which calls returned, which is its number unless threads overlap. */
  readonly index: number;
  readonly function: string;
  /** Such as `GL_TRIANGLES`; `pixels` for images, bitmaps and blits; `mixed`; or `none` where nothing reached the rasterizer. */
  readonly mode: string;
  /** How many runs of vertices or images it has: a display list or a multi-draw call can have many. */
  readonly batches: number;
  readonly vertices: number;
  /** Points, lines, triangles, quads, polygons or images, before clipping and culling. */
  readonly primitives: number;
  /** Those that passed every test. */
  readonly fragments: number;
  /** How many have another red, green or blue than before it. In a framebuffer object, alpha counts too. */
  readonly pixels: number;
  /** The names of those that it samples; 0 is a default texture. */
  readonly textures: readonly number[];
  /** Those that it would sample if they were complete. */
  readonly incompleteTextures: readonly number[];
  /** `off`, `alpha`, `add`, `multiply`, `premultiplied`, `logic op`, the two factors, or `mixed`. */
  readonly blend: string;
  /** `off`, a function such as `lequal`, that with `, no write`, or `mixed`. */
  readonly depth: string;
}

export interface OutlineClear {
  readonly call: number;
  readonly index: number;
  readonly buffers: readonly ('color' | 'depth' | 'stencil')[];
}

export interface OutlinePass {
  /** Such as "perspective, 412 draws". It may hold a marker's text, which needs escaping. */
  readonly label: string;
  /** Of its first and last draw or clear. */
  readonly firstCall: number;
  readonly lastCall: number;
  /** The debug groups that it lies in, outermost first, and then the frame's last event marker in that group. */
  readonly markers: readonly string[];
  /** `window`, `front buffer`, `pbuffer`, `framebuffer 2` and so on. */
  readonly target: string;
  /** These three are null where the pass has no draws, or its draws differ in them. */
  readonly projection: 'perspective' | 'orthographic' | null;
  readonly viewport: (Point & Size) | null;
  readonly depthRange: readonly [near: number, far: number] | null;
  /** Those that start it. */
  readonly clears: readonly OutlineClear[];
  /** The sums over its draws. */
  readonly primitives: number;
  readonly pixels: number;
  readonly draws: readonly OutlineDraw[];
}

export interface TextureDraws {
  readonly texture: number;
  /** The calls that sample it, or would if it were complete. */
  readonly draws: readonly number[];
}

/** As `glrewind outline --json`. */
export interface FrameOutline {
  readonly frame: number;
  readonly passes: readonly OutlinePass[];
  /** Those that the frame uses, in rising order. */
  readonly textures: readonly TextureDraws[];
}
