// What a debugger can watch while the rasterizer draws.
import type { ShaderRecord } from '../shader/record.js';
import type { RenderState } from './render-state.js';

/** Red, green, blue and alpha, from 0 to 255. */
export type Color8 = readonly number[];

export interface TextureStep {
  readonly unit: number;
  /** s, t and r, divided by q; 0 where the texture has no use for one. */
  readonly coordinates: readonly number[];
  /** The level of detail; 0 where the filters do not depend on it. */
  readonly lod: number;
  /** How many samples the texel is the mean of: more than 1 only under anisotropic filtering. */
  readonly samples: number;
  readonly texel: Color8;
  readonly before: Color8;
  readonly after: Color8;
}

/** `stipple` stands for the line and polygon stipples and a bitmap's clear bit. */
export type Rejection = 'stipple' | 'scissor' | 'discard' | 'alpha' | 'stencil' | 'depth';

/** One fragment's way through the pipeline. A rejected fragment still has its colours up to the alpha test. */
export interface FragmentTrace {
  readonly x: number;
  readonly y: number;
  /** Counts the draw's points, lines, triangles, quads or polygon from 0. */
  readonly primitive: number;
  /** Whether it is of a polygon that faces away. */
  readonly backFacing: boolean;
  /** Under a fragment shader, its inputs and the values of each line. `interpolated` is then `source`. */
  readonly shader: ShaderRecord | null;
  readonly interpolated: Color8;
  readonly textures: readonly TextureStep[];
  readonly afterColorSum: Color8 | null;
  /** `factor` is the fragment's share, from 0 to 1. */
  readonly fog: { readonly factor: number; readonly after: Color8 } | null;
  /** Antialiasing's factor on alpha, from 0 to 1. */
  readonly coverage: number | null;
  /** What enters the alpha test and blending. */
  readonly source: Color8;
  /** 24-bit, as are `depthBefore` and `depthAfter`. */
  readonly depth: number;
  readonly rejectedBy: Rejection | null;
  /** The result of blending or the logic operation, before the colour mask. */
  readonly blended: Color8 | null;
  /** Of the first colour buffer drawn to; zeros when there is none. */
  readonly colorBefore: Color8;
  readonly colorAfter: Color8;
  /** Before and after, for each further buffer. */
  readonly otherColors: readonly (readonly [Color8, Color8])[];
  readonly depthBefore: number;
  readonly depthAfter: number;
  readonly stencilBefore: number;
  readonly stencilAfter: number;
}

/** `degenerate` has no area or length, or covers no pixel's centre for certain; `drawn` reached the fragment stage. */
export type PrimitiveFate = 'clipped' | 'culled' | 'degenerate' | 'drawn';

/** While one is set, each draw finishes before it returns. The pixels are the same as without it. */
export interface RasterObserver {
  /** The one pixel to report fragments for, which is fast; null reports all of them. */
  readonly pixel: { readonly x: number; readonly y: number } | null;
  /** Once for each of a draw's primitives. */
  primitive?(index: number, fate: PrimitiveFate): void;
  fragment?(trace: FragmentTrace, state: RenderState): void;
}
