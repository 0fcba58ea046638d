// What can happen to a pixel. These are also the members of `pixel --json`, so their names never change.
import { DEPTH_MAX } from '../../raster/surface.js';
import type { Position } from '../../replay/timeline/position.js';
import type { Setting } from '../json-types.js';
import type { ShaderInvocation, ShaderScalar, TexelSource } from '../shader/invocation.js';

/** Red, green, blue and alpha, from 0 to 255. */
type Color8 = readonly number[];

export type Test = 'scissor' | 'alpha' | 'stencil' | 'depth';

export interface PixelValue {
  readonly color: Color8;
  /** From 0 to 1. */
  readonly depth: number;
  readonly stencil: number;
}

/** A call that cleared or wrote a depth or a stencil value. The members are those of its `PixelEvent`. */
export interface StoringCall {
  readonly call: number;
  readonly function: string;
  readonly list?: number;
  readonly compiledAt?: number;
  readonly primitive: number | null;
  readonly frame: number;
}

/** The comparison that rejected a fragment: `incoming func against` is false. */
export interface FailedTest {
  /** Such as `GL_LESS`; null for the scissor test. */
  readonly func: string | null;
  /** The fragment's alpha or depth, the masked stencil reference, or the pixel's x and y. */
  readonly incoming: number | readonly number[];
  /** The alpha reference, the stored depth, the masked stored stencil, or the scissor box. */
  readonly against: number | readonly number[];
  /** For the depth and stencil tests, also from an earlier frame. Null where the buffer is as it was made. */
  readonly storedBy?: StoringCall | null;
  readonly settings: readonly Setting[];
}

/** A formula as the specification writes it, and with numbers from 0 to 1 put in. */
export interface Equation {
  readonly formula: string;
  readonly numbers: string;
}

export interface BorderShare {
  /** Of the texel, above 0 and up to 1. */
  readonly share: number;
  /** Null where the image has border texels. */
  readonly color: Color8 | null;
  readonly settings: readonly Setting[];
}

export interface LightingTerm {
  /** Null for the material's emission and the scene's ambient light. */
  readonly light: number | null;
  readonly term: 'emission' | 'ambient' | 'diffuse' | 'specular';
  /** What it adds at the pixel, without alpha. Each vertex's sum is clamped, so the terms may come to more than the colour. */
  readonly color: Color8;
  /** The light's colour, then the material's at the vertex of most weight, then what else decides it. */
  readonly settings: readonly Setting[];
}

export interface VertexShare {
  /** Counted from 0 in drawing order. */
  readonly vertex: number;
  /** Corrected for perspective. A primitive's weights sum to 1. */
  readonly weight: number;
  /** After lighting or the vertex shader. */
  readonly color: Color8;
  /** Its glColor call, or the array's pointer call. Null for the default, and where that colour is not used. */
  readonly setBy: number | null;
  /** The function of that call. */
  readonly function?: string;
  /** Under lighting, as given. */
  readonly normal?: readonly number[];
}

export interface ColorOrigin {
  readonly source: 'current' | 'array' | 'lighting' | 'vertex-shader' | 'raster-position' | 'image';
  readonly settings: readonly Setting[];
  /** Under flat shading, only the one that gives the colour. */
  readonly vertices: readonly VertexShare[];
  /** Colour-index lighting has no terms. */
  readonly lighting: { readonly face: 'front' | 'back'; readonly terms: readonly LightingTerm[] } | null;
}

export interface TextureStage {
  readonly unit: number;
  readonly texture: string;
  readonly format: string;
  readonly mode: string;
  readonly coordinates: readonly number[];
  readonly lod: number;
  /** How many samples the texel is the mean of: more than 1 only under anisotropic filtering. */
  readonly samples: number;
  readonly texel: Color8;
  /** Null where it takes in none. */
  readonly border: BorderShare | null;
  /** Null in the border. */
  readonly source: TexelSource | null;
  readonly color: Equation;
  readonly alpha: Equation;
  readonly after: Color8;
}

export interface BlendStage {
  /** For a logic operation, both hold its name. */
  readonly color: Equation;
  readonly alpha: Equation;
  readonly after: Color8;
  readonly settings: readonly Setting[];
}

export interface FragmentStages {
  /** Only under a fragment shader. `interpolated` is then its colour. */
  readonly shader?: ShaderInvocation;
  readonly interpolated: Color8;
  /** Of `interpolated`. Absent under a fragment shader. */
  readonly origin?: ColorOrigin;
  readonly textures: readonly TextureStage[];
  /** The enabled textures that are not applied. */
  readonly incomplete: readonly { readonly unit: number; readonly texture: string; readonly reason: string }[];
  readonly colorSum: Color8 | null;
  readonly fog: { readonly factor: number; readonly after: Color8 } | null;
  /** Antialiasing's factor on alpha. */
  readonly coverage: number | null;
  /** What enters the tests and blending. */
  readonly source: Color8;
  readonly depth: number;
  readonly blend: BlendStage | null;
}

export interface PixelEvent {
  /** For glBegin..glEnd, the glEnd. For a call in a display list, the trace's glCallList. */
  readonly call: number;
  readonly function: string;
  /** For a call in a display list: that list, and the number that the call was compiled with. */
  readonly list?: number;
  readonly compiledAt?: number;
  readonly position: Position;
  /** A `write` goes past the tests: glAccum's return, a stencil image, a copy between buffers. */
  readonly kind: 'clear' | 'fragment' | 'write';
  /** The colour buffers that it draws to, and `depth` and `stencil` where it may write them. */
  readonly buffers: readonly string[];
  readonly rejectedBy: Test | 'discard' | null;
  readonly test: FailedTest | null;
  /** The fragment's point, line, triangle, quad or polygon, counted from 0 in its draw. */
  readonly primitive: number | null;
  readonly stages: FragmentStages | null;
  /** The colour channels that the write mask keeps, such as `gb`. */
  readonly masked: string;
  readonly before: PixelValue;
  readonly after: PixelValue;
}

/** As `glrewind pixel --json`. `color`, `depth` and `stencil` are what the pixel holds at the position. */
export interface PixelHistory extends PixelValue {
  readonly x: number;
  readonly y: number;
  readonly call: number;
  readonly frame: number;
  /** The size of the window. */
  readonly width: number;
  readonly height: number;
  /** The colour buffer that `color` is read from, such as `back`: the draw buffer, and at a swap, from before it. */
  readonly buffer: string;
  /** For a framebuffer object: the image, such as `texture 3, GL_RGBA8`. */
  readonly image?: string;
  /** For an image that holds more than bytes: `color` as it is stored. */
  readonly floats?: readonly ShaderScalar[];
  readonly events: readonly Omit<PixelEvent, 'position'>[];
  /** The place in `events` of the last that wrote the pixel's colour, if any did. */
  readonly lastWrite: number | null;
  /** How many earlier events there were, in a frame with too many to keep. */
  readonly omitted: number;
}

export function pixelValue(color: number, depthStencil: number): PixelValue {
  return {
    color: [0, 8, 16, 24].map((shift) => (color >>> shift) & 255),
    depth: (depthStencil & DEPTH_MAX) / DEPTH_MAX,
    stencil: depthStencil >>> 24,
  };
}

export function maskedChannels(colorMask: number): string {
  return [...'rgba'].filter((_, channel) => ((colorMask >>> (8 * channel)) & 255) === 0).join('');
}
