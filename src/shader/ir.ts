// The one representation of GLSL shaders and assembly programs: scalar, structured and without calls.
// Every value is 32 bits. Four lanes run together, as the fragments of a quad or as four vertices.
import type { Operation } from './operations.js';

/** An unsigned integer is an `int` with operations of its own. */
export type ScalarType = 'float' | 'int' | 'bool';

export type ShaderStage = 'vertex' | 'fragment';

/** Set once. Only later statements of its own body, and of the bodies within that, may use it. */
export interface ShaderValue {
  readonly id: number;
  readonly type: ScalarType;
  /** A constant has no statement, and can be used anywhere. An `int` is signed, and a `bool` is 0 or 1. */
  readonly constant?: number;
}

/** `base`, plus `index` clamped to lie from 0 to `last`. */
export interface WordAddress {
  readonly base: number;
  readonly dynamic: { readonly index: ShaderValue; readonly last: number } | null;
}

/** Words that can be written again. Each is 0 when the shader starts, and keeps one type. */
export interface ShaderVariable {
  readonly name: string;
  readonly words: number;
}

export type SamplerTarget = '1d' | '2d' | '3d' | 'cube' | 'rectangle' | '1dArray' | '2dArray';

export interface ShaderSampler {
  readonly target: SamplerTarget;
  readonly shadow: boolean;
  readonly result: 'float' | 'int';
}

/** A vertex shader has no derivatives, so its `implicit` level is the base level. */
export type LevelChoice<Value = ShaderValue> =
  | { readonly kind: 'implicit'; readonly bias: Value | null }
  | { readonly kind: 'explicit'; readonly lod: Value }
  | { readonly kind: 'gradients'; readonly dx: readonly Value[]; readonly dy: readonly Value[] }
  /** One texel, unfiltered. The coordinates and the level are integers. */
  | { readonly kind: 'fetch'; readonly level: Value };

/** A back end puts its own values in the operands' places. */
export interface TextureLookup<Value = ShaderValue> {
  /** In `Shader.samplers`. */
  readonly sampler: number;
  /** One for each axis of the target, already divided by q. */
  readonly coordinates: readonly Value[];
  /** For a shadow sampler. */
  readonly reference: Value | null;
  readonly level: LevelChoice<Value>;
  /** In texels. */
  readonly offset: readonly number[] | null;
}

/** `source` is an index into `Shader.sources`. Lines and columns count from 1 in that text, whatever `#line` says. */
export interface SourcePosition {
  readonly source: number;
  readonly line: number;
  readonly column: number;
}

/** What a debugger shows at a line. */
export interface NamedValue {
  /** As the source has it: `color.rgb`, `if`, `return`. */
  readonly name: string;
  /** As the source's language has it: `vec3`, `uint`, `mat2`. */
  readonly type: string;
  readonly values: readonly ShaderValue[];
}

export type ShaderStatement =
  | {
      readonly kind: 'compute';
      readonly result: ShaderValue;
      readonly op: Operation;
      readonly args: readonly ShaderValue[];
    }
  /**
   * The difference across the quad: right less left, or upper less lower. Here and in a look-up's operands, a lane that
   * control flow has left out takes the value of its neighbour in the row, or else of the one in the other row.
   */
  | { readonly kind: 'derivative'; readonly result: ShaderValue; readonly axis: 'x' | 'y'; readonly of: ShaderValue }
  /** `word` is four times a slot of slots.ts, plus the component. An `int` input or output keeps its bits. */
  | { readonly kind: 'input'; readonly result: ShaderValue; readonly word: number }
  /** Outputs stand outside every body, after the rest, once for each word. */
  | { readonly kind: 'output'; readonly word: number; readonly value: ShaderValue }
  /** A float or an int. */
  | { readonly kind: 'uniform'; readonly result: ShaderValue; readonly at: WordAddress }
  | { readonly kind: 'load'; readonly result: ShaderValue; readonly variable: ShaderVariable; readonly at: WordAddress }
  | { readonly kind: 'store'; readonly variable: ShaderVariable; readonly at: WordAddress; readonly value: ShaderValue }
  /** Red to alpha. */
  | { readonly kind: 'sample'; readonly results: readonly ShaderValue[]; readonly lookup: TextureLookup }
  /** Width, height and depth. */
  | {
      readonly kind: 'textureSize';
      readonly results: readonly ShaderValue[];
      readonly sampler: number;
      readonly level: ShaderValue;
    }
  | { readonly kind: 'if'; readonly condition: ShaderValue; readonly body: ShaderBody; readonly otherwise: ShaderBody }
  /** `exit` goes to the end of the block with its label, which gives `break`, `continue` and `return`. */
  | { readonly kind: 'block'; readonly label: number; readonly body: ShaderBody }
  | { readonly kind: 'exit'; readonly label: number }
  /** Repeats until an `exit` leaves a block around it. Lanes without a fragment keep it running for `HELPER_TURNS` at most. */
  | { readonly kind: 'loop'; readonly body: ShaderBody; readonly position: SourcePosition }
  /** Drops the fragment. Its lane goes on, for the derivatives of the others, as one outside the primitive does. */
  | { readonly kind: 'discard'; readonly position: SourcePosition }
  /** Ends a statement of the source. Only the interpreter looks at it. */
  | { readonly kind: 'note'; readonly position: SourcePosition; readonly shown: readonly NamedValue[] };

export type ShaderBody = readonly ShaderStatement[];

/** `linear` is in window coordinates. */
export type Interpolation = 'perspective' | 'linear' | 'flat';

/** Plain, immutable data. */
export interface Shader {
  readonly stage: ShaderStage;
  readonly body: ShaderBody;
  /** Every value's id is below it. */
  readonly valueCount: number;
  readonly uniformWords: number;
  readonly samplers: readonly ShaderSampler[];
  /** By a fragment shader's input slot. The others are `perspective`, but for colours, which follow the shade model. */
  readonly interpolation: Readonly<Record<number, Interpolation>>;
  readonly sources: readonly string[];
}
