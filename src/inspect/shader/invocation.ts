// One run of a shader, for a fragment or a vertex. These are also members of `pixel --json` and `vertex --json`, so their
// names never change. The library's types include this file, so it imports nothing.

/** JSON has no numbers for the last three. */
export type ShaderScalar = number | boolean | 'NaN' | 'Infinity' | '-Infinity';

export interface VariableValue {
  /** As the source has it. Where a shader uses only some components of an input, it ends in those: `gl_TexCoord[0].xy`. */
  readonly name: string;
  /** As in GLSL. */
  readonly type: string;
  /** A matrix goes column by column. */
  readonly values: readonly ShaderScalar[];
}

export interface UniformRead extends VariableValue {
  /** Whether it is GL's own state, such as `gl_ModelViewMatrix`. */
  readonly builtIn: boolean;
  /** Null where no call has set it. For GL state, the last call that set any of what it is made of. */
  readonly setBy: number | null;
}

/** The last call that changed any of an image. */
export interface ImageWriter {
  /** An `upload` is also a copy from a framebuffer, or the making of mipmaps. */
  readonly kind: 'draw' | 'upload';
  readonly call: number;
  /** The glCallList that ran that call. */
  readonly through?: number;
}

/** The texel that holds a look-up's coordinates. Filtering may also take its neighbours, and other levels. */
export interface TexelSource {
  /** The texture's name. */
  readonly texture: number;
  /** The level that the shader names, or else the base level. */
  readonly level: number;
  /** Of a cube map, from 0 for +X. */
  readonly face: number | null;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly writtenBy: ImageWriter;
}

export interface SamplerRead {
  readonly name: string;
  readonly unit: number;
  /** The call that gave the sampler its unit; null where none has. */
  readonly unitSetBy: number | null;
  /** Such as `texture 3`. */
  readonly texture: string;
  readonly boundBy: number | null;
  /** The base image, such as `64x64 GL_RGBA8`; null where the texture is incomplete. */
  readonly image: string | null;
  /** Why the texture is incomplete, which makes every look-up give (0, 0, 0, 1). */
  readonly incomplete: string | null;
}

export interface TexelRead {
  /** The name of one of `samplers`. */
  readonly sampler: string;
  /** Already divided by q. */
  readonly coordinates: readonly ShaderScalar[];
  /** For a shadow sampler. */
  readonly reference: ShaderScalar | null;
  readonly texel: readonly ShaderScalar[];
  /** Null for an incomplete texture, and for a look-up in the border or outside the image. */
  readonly source: TexelSource | null;
}

/** `source` counts in `sources`. Lines and columns count from 1. */
export interface LinePosition {
  readonly source: number;
  readonly line: number;
  readonly column: number;
}

/** A statement, a condition, or the start of a called function with its parameters. */
export interface ExecutedLine extends LinePosition {
  /** For each loop around it, outermost first: the turn, from 0. */
  readonly turns: readonly number[];
  /** What it assigned. A condition has the name `if`, `for`, `while` or `switch`, and a result `return`. */
  readonly values: readonly VariableValue[];
  readonly lookups: readonly TexelRead[];
}

/** The first of `steps` whose values hold a NaN, or an infinity. */
export interface NonFiniteOrigin {
  readonly value: 'NaN' | 'infinity';
  readonly step: number;
  /** Such as `0 / 0`, or `the uniform scale holds it`; null where it is not known. */
  readonly cause: string | null;
}

export interface SourceText {
  /** Such as `shader 2`, or `fragment program 1`. */
  readonly name: string;
  readonly setBy: number;
  readonly text: string;
}

export interface ShaderInvocation {
  readonly stage: 'vertex' | 'fragment';
  readonly language: 'glsl' | 'assembly';
  /** Such as `program 3`. */
  readonly program: string;
  /** The call that made it current. */
  readonly boundBy: number | null;
  readonly sources: readonly SourceText[];
  /** Those that the shader can read. */
  readonly inputs: readonly VariableValue[];
  /** Those that this run read. */
  readonly uniforms: readonly UniformRead[];
  readonly samplers: readonly SamplerRead[];
  /** In the order in which they ended, so a called function's come before the line that calls it. */
  readonly steps: readonly ExecutedLine[];
  /** How many more there were. */
  readonly omittedSteps: number;
  /** Before they are clamped. Empty after a discard. */
  readonly outputs: readonly VariableValue[];
  readonly discardedAt: LinePosition | null;
  readonly nonFinite: readonly NonFiniteOrigin[];
}

/** As `glrewind vertex --json`. */
export interface VertexReport {
  readonly call: number;
  readonly function: string;
  readonly frame: number;
  /** From 0, in drawing order, among `total`. */
  readonly index: number;
  readonly total: number;
  readonly mode: string;
  /** Its attributes, by fixed function's names. */
  readonly given: Readonly<Record<string, readonly ShaderScalar[]>>;
  readonly clip: readonly ShaderScalar[];
  /** x and y in pixels, z in the depth range. */
  readonly window: readonly ShaderScalar[];
  readonly color: readonly ShaderScalar[];
  /** Outside the view or a clip plane. */
  readonly clipped: boolean;
  /** Null under fixed function. */
  readonly shader: ShaderInvocation | null;
}
