// What a draw needs to know, in the rasterizer's own terms.
// Every part is immutable: the device tells a change by a part's identity, so keep a part until it changes.

import type { Shader } from '../shader/ir.js';
import type { Point, Size } from '../support/geometry.js';
import type { ColorBuffer, Surface } from './surface.js';
import type { Texture } from './texture.js';

export const TEXTURE_UNITS = 8;
export const LIGHTS = 8;
export const CLIP_PLANES = 8;
/** The `logicOp` of GL_SET. */
export const SET_ALL_BITS = 15;
export const MAX_SURFACE_SIZE = 16384;

export type Vec4 = readonly number[];
/** Sixteen numbers, column by column. */
export type Matrix = readonly number[];

export type Rect = Point & Size;

export interface Viewport extends Rect {
  readonly near: number;
  readonly far: number;
}

/** An enabled light, in eye coordinates. */
export interface Light {
  readonly ambient: Vec4;
  readonly diffuse: Vec4;
  readonly specular: Vec4;
  readonly position: Vec4;
  readonly spot: { readonly direction: Vec4; readonly exponent: number; readonly cosCutoff: number } | null;
  /** Constant, linear, quadratic. */
  readonly attenuation: readonly number[];
}

/** The materials are vertex attributes (vertices.ts), since they may change from vertex to vertex. */
export interface Lighting {
  readonly lights: readonly Light[];
  readonly sceneAmbient: Vec4;
  readonly localViewer: boolean;
  readonly twoSided: boolean;
  readonly separateSpecular: boolean;
  /** The material attributes that follow the vertex's colour, as a mask of `1 << Attribute`. */
  readonly colorMaterial: number;
  /** Colour-index lighting. */
  readonly indexed: boolean;
}

export type NormalMode = 'keep' | 'rescale' | 'normalize';

export type TexGen =
  { readonly mode: 'object' | 'eye'; readonly plane: Vec4 } | { readonly mode: 'sphere' | 'normal' | 'reflection' };

export interface TexCoordStage {
  /** For s, t, r and q. */
  readonly generate: readonly (TexGen | null)[];
  /** Null for the identity. */
  readonly matrix: Matrix | null;
}

export type PolygonMode = 'point' | 'line' | 'fill';

export interface PolygonStage {
  readonly frontIsCounterclockwise: boolean;
  readonly cullFront: boolean;
  readonly cullBack: boolean;
  readonly frontMode: PolygonMode;
  readonly backMode: PolygonMode;
  readonly offsetFactor: number;
  readonly offsetUnits: number;
  readonly offsetModes: Readonly<Record<PolygonMode, boolean>>;
  readonly smooth: boolean;
  /** 32 rows from the bottom; bit x of a row is the pixel at x mod 32. */
  readonly stipple: readonly number[] | null;
}

export interface LineStage {
  readonly width: number;
  readonly smooth: boolean;
  readonly stipple: { readonly factor: number; readonly pattern: number } | null;
}

export interface PointStage {
  readonly size: number;
  readonly minSize: number;
  readonly maxSize: number;
  readonly smooth: boolean;
  /** Constant, linear, quadratic; null when the size does not depend on the distance. */
  readonly attenuation: readonly number[] | null;
  /** `units` is a mask of the texture units whose coordinates the sprite replaces. */
  readonly sprite: { readonly units: number; readonly originAtTop: boolean } | null;
}

export type BaseFormat = 'alpha' | 'luminance' | 'luminanceAlpha' | 'intensity' | 'red' | 'rg' | 'rgb' | 'rgba';
export type EnvMode = 'modulate' | 'decal' | 'blend' | 'replace' | 'add';
export type CombineFunction =
  | 'replace'
  | 'modulate'
  | 'add'
  | 'addSigned'
  | 'interpolate'
  | 'subtract'
  | 'dot3Rgb'
  | 'dot3Rgba'
  // a·c + b, then that less a half, and a·c - b.
  | 'modulateAdd'
  | 'modulateSignedAdd'
  | 'modulateSubtract'
  // a·b + c·d, then that less a half.
  | 'addProducts'
  | 'addProductsSigned';

export interface CombineArgument {
  /** A number is a texture unit, which must be enabled. One is `zero` inverted. */
  readonly source: 'constant' | 'primary' | 'previous' | 'zero' | number;
  readonly alpha: boolean;
  readonly invert: boolean;
}

export interface Combiner {
  readonly func: CombineFunction;
  /** As many as the function takes. */
  readonly args: readonly CombineArgument[];
  readonly scale: 1 | 2 | 4;
}

export type TextureEnvironment =
  | { readonly mode: EnvMode; readonly color: Vec4 }
  | { readonly mode: 'combine'; readonly color: Vec4; readonly rgb: Combiner; readonly alpha: Combiner };

export interface TextureUnit {
  readonly texture: Texture;
  /** Null passes the fragment through; other units can still read the texel. */
  readonly environment: TextureEnvironment | null;
  /** The unit's and the texture's together. */
  readonly lodBias: number;
}

export interface Fog {
  readonly mode: 'linear' | 'exp' | 'exp2';
  readonly density: number;
  readonly start: number;
  readonly end: number;
  /** In colour-index mode, red is the fog index over 255. */
  readonly color: Vec4;
  readonly fromCoordinate: boolean;
}

export type Compare = 'never' | 'less' | 'equal' | 'lequal' | 'greater' | 'notequal' | 'gequal' | 'always';

export interface AlphaTest {
  readonly func: Compare;
  readonly reference: number;
}

export type StencilOp = 'keep' | 'zero' | 'replace' | 'incr' | 'decr' | 'invert' | 'incrWrap' | 'decrWrap';

export interface StencilTest {
  readonly func: Compare;
  readonly reference: number;
  readonly valueMask: number;
  readonly writeMask: number;
  readonly fail: StencilOp;
  readonly depthFail: StencilOp;
  readonly pass: StencilOp;
  /** The largest value, for a buffer of fewer than 8 bits. */
  readonly max?: number;
  /** The test for back-facing polygons, where that is another. It has no `back` of its own. */
  readonly back: StencilTest | null;
}

export interface DepthTest {
  readonly func: Compare;
  readonly write: boolean;
  /** For a buffer of fewer than 24. */
  readonly bits?: number;
}

type BlendTerm = 'srcColor' | 'srcAlpha' | 'dstColor' | 'dstAlpha' | 'constantColor' | 'constantAlpha';
export type BlendFactor = 'zero' | 'one' | 'srcAlphaSaturate' | BlendTerm | `1-${BlendTerm}`;
export type BlendEquation = 'add' | 'subtract' | 'reverseSubtract' | 'min' | 'max';

export interface BlendFunction {
  readonly equation: BlendEquation;
  readonly source: BlendFactor;
  readonly destination: BlendFactor;
}

export interface Blend {
  readonly rgb: BlendFunction;
  readonly alpha: BlendFunction;
  readonly color: Vec4;
}

export interface Target {
  readonly surface: Surface;
  /** May be empty. */
  readonly buffers: readonly ColorBuffer[];
  /** The bits of a pixel that may be written: red is the low byte. A colour index lives in red. */
  readonly colorMask: number;
  readonly scissor: Rect | null;
  /** Whether the buffers hold colour indexes. */
  readonly indexed?: boolean;
  /** Whether colours are put on the sRGB curve, in a window and in sRGB images. A window then needs `outputs`. */
  readonly srgb?: boolean;
  /** Whether fragments' colours may leave 0 to 1. */
  readonly unclamped?: boolean;
  /** For each of `buffers`, where they are not all written alike. `colorMask` then has the bits of all their masks. */
  readonly outputs?: readonly ColorOutput[];
}

export type SampledTexture = Pick<TextureUnit, 'texture' | 'lodBias'>;

/** A programmed stage. New uniforms or textures make a new one around the same `shader`, and need no new kernel. */
export interface BoundShader {
  readonly shader: Shader;
  /** At least `shader.uniformWords` of them; floats as their bits. */
  readonly uniforms: Int32Array;
  /** For each of `shader.samplers`; null where the texture is incomplete. */
  readonly textures: readonly (SampledTexture | null)[];
}

/** What matters only beside a programmed stage. */
export interface ShaderSettings {
  /** Whether a vertex shader's point size and back colours count. */
  readonly pointSize: boolean;
  readonly twoSided: boolean;
  /** For each of `clipPlanes`: its number, and its equation in clip coordinates. */
  readonly enabledPlanes: readonly number[];
  readonly clipSpacePlanes: readonly Vec4[];
  /** What the fixed vertex stage gives a fragment shader, whether fog is on or not. */
  readonly fogFromCoordinate: boolean;
}

export const PLAIN_SHADER_SETTINGS: ShaderSettings = {
  pointSize: false,
  twoSided: false,
  enabledPlanes: [],
  clipSpacePlanes: [],
  fogFromCoordinate: false,
};

/** A shader's operations on four lanes take about as long as one step of the limit on work. */
export const OPERATIONS_PER_STEP = 256;

/** The running call's account of work, in steps. */
export interface WorkMeter {
  remaining(): number;
  /** Throws a `LimitError` past the limit. */
  charge(steps: number): void;
}

/** How one draw buffer is written. */
export interface ColorOutput {
  /** Which of a fragment's colours it takes. A stage that gives only one gives that to every buffer. */
  readonly index: number;
  readonly mask: number;
  /** Whether `RenderState.blend` applies. */
  readonly blends: boolean;
}

export const colorMaskAt = ({ outputs, colorMask }: Target, place: number): number =>
  outputs?.[place]?.mask ?? colorMask;

/** Null stands for a stage that is off. The holder replaces parts in place. */
export interface RenderState {
  /** Four floats for each `Attribute`, used where the vertices lack it. Read at every draw, so it may be mutated. */
  readonly current: Float32Array;
  modelview: Matrix;
  projection: Matrix;
  viewport: Viewport;
  normals: NormalMode;
  lighting: Lighting | null;
  /** By texture unit; null, or past the end, where coordinates pass unchanged. */
  texCoords: readonly (TexCoordStage | null)[];
  /** The enabled planes, in eye coordinates. */
  clipPlanes: readonly Vec4[];
  /** Clamps depths to the viewport's range, in place of clipping to the near and far planes. */
  depthClamp: boolean;
  flatShading: boolean;
  polygon: PolygonStage;
  line: LineStage;
  point: PointStage;
  /** By texture unit; null, or past the end, where a unit is off or incomplete. */
  units: readonly (TextureUnit | null)[];
  /** Adds the secondary colour. Lighting with a separate specular colour does so by itself. */
  colorSum: boolean;
  fog: Fog | null;
  alphaTest: AlphaTest | null;
  stencil: StencilTest | null;
  depth: DepthTest | null;
  blend: Blend | null;
  /** A truth table, 0 to 15, in the order of GL's sixteen operations. It overrides `blend`. */
  logicOp: number | null;
  target: Target;
  /** Counts the fragments that pass the depth test, for `Device.samplesPassed`. */
  countSamples: boolean;
  /** Whether vertices' colours may leave 0 to 1. */
  unclampedVertices?: boolean;
  /** Takes the place of the matrices, normals, lighting and `texCoords`. */
  vertexShader: BoundShader | null;
  /** Takes the place of `units`, the colour sum and fog. */
  fragmentShader: BoundShader | null;
  shaderSettings: ShaderSettings;
  /**
   * For a state that is kept up to date in place: it rises whenever a field other than the matrices and `units` may have
   * changed. Without it, a draw compares every field.
   */
  revision?: number;
  /** Takes the work of shaders' loops. Without it, they stop silently at the default limit. */
  readonly work?: WorkMeter;
}
