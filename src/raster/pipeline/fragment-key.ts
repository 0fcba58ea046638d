// The choices that a fragment kernel is specialised on. Numbers are data: see fragment-block.ts.
import { type ColorFormat, RGBA8 } from '../color-format.js';
import type { PixelRectangle } from '../device.js';
import type {
  Blend,
  BlendFunction,
  Compare,
  DepthTest,
  Fog,
  RenderState,
  StencilTest,
  TextureUnit,
} from '../render-state.js';
import { type AttachmentsKey, attachmentsKeyOf } from './attachments-key.js';
import { type SamplerKey, samplerKeyOf } from './sampler-key.js';
import { type EnvironmentKey, environmentKeyOf } from './texture-functions.js';
import { usesSecondaryColor, type VaryingNeeds } from './vertex-key.js';

export interface UnitKey {
  readonly unit: number;
  readonly sampler: SamplerKey;
  readonly environment: EnvironmentKey | null;
}

/** What the kind of primitive adds to the key. */
export interface ShapeKey {
  readonly image: PixelRectangle['kind'] | null;
  readonly stipple: 'line' | 'polygon' | null;
  readonly coverage: 'line' | 'polygon' | null;
  readonly disc: boolean;
  readonly sprite: RenderState['point']['sprite'];
}

/** What happens to a fragment after texturing. */
export interface OperationsKey {
  readonly colorSum: boolean;
  /** Fog and antialiasing then work on the index in red. */
  readonly indexed: boolean;
  readonly fog: Fog['mode'] | null;
  readonly alphaTest: Compare | null;
  readonly stencil: Pick<StencilTest, 'func' | 'fail' | 'depthFail' | 'pass' | 'max'> | null;
  readonly depth: DepthTest | null;
  readonly depthClamp: boolean;
  readonly blend: Pick<Blend, 'rgb' | 'alpha'> | null;
  readonly logicOp: number | null;
  readonly colorAttachments: number;
  /** Null for a window whose draw buffers are all written alike. */
  readonly attachments: AttachmentsKey | null;
  readonly masked: boolean;
  readonly countSamples: boolean;
}

/** How a colour gets into one attachment. */
export interface ColorWriteKey extends Pick<OperationsKey, 'blend' | 'logicOp' | 'masked'> {
  readonly format: ColorFormat;
  /** As a `ColorAttachmentKey`'s. */
  readonly clamps: boolean;
}

export interface FragmentShaderKey {
  /** Of the shader's code. */
  readonly digest: string;
  readonly textures: readonly (SamplerKey | null)[];
  readonly varyings: VaryingNeeds;
  readonly afterVertexShader: boolean;
  readonly twoSided: boolean;
  readonly flatShading: boolean;
  readonly discards: boolean;
  readonly loops: boolean;
  readonly readsDepth: boolean;
  readonly writesDepth: boolean;
}

/** The recorder looks a kernel up by three parts: the operations, the units or the shader, and the shape. */
export type FragmentKey = OperationsKey & {
  readonly units: readonly UnitKey[];
  readonly shader?: FragmentShaderKey;
} & ShapeKey;

/** Whether a fragment's colour or shader decides if it goes on to the depth and stencil tests, or how it does there. */
export const isTestedAfterShading = ({ alphaTest, shader }: FragmentKey): boolean =>
  alphaTest !== null || (shader !== undefined && (shader.discards || shader.writesDepth));

export const isShaded = (key: FragmentKey): boolean => key.colorAttachments > 0 || isTestedAfterShading(key);

export const PLAIN_SHAPE: ShapeKey = { image: null, stipple: null, coverage: null, disc: false, sprite: null };

export function pointShape({ point }: RenderState): ShapeKey {
  if (point.sprite) return { ...PLAIN_SHAPE, sprite: point.sprite };
  return point.smooth ? { ...PLAIN_SHAPE, disc: true } : PLAIN_SHAPE;
}

export function edgedShape(kind: 'line' | 'polygon', state: RenderState): ShapeKey {
  const { smooth, stipple } = state[kind];
  if (!smooth && !stipple) return PLAIN_SHAPE;
  return { ...PLAIN_SHAPE, stipple: stipple ? kind : null, coverage: smooth ? kind : null };
}

const copies = ({ equation, source, destination }: BlendFunction): boolean =>
  equation === 'add' && source === 'one' && destination === 'zero';

export function effectiveBlend({ blend, logicOp }: RenderState): OperationsKey['blend'] {
  if (!blend || logicOp !== null || (copies(blend.rgb) && copies(blend.alpha))) return null;
  return { rgb: blend.rgb, alpha: blend.alpha };
}

/** The state that a back-facing polygon's fragments see. */
export function backStateOf(state: RenderState): RenderState {
  return state.stencil?.back ? { ...state, stencil: state.stencil.back } : state;
}

export function operationsKeyOf(state: RenderState): OperationsKey {
  const { alphaTest, stencil, target } = state;
  return {
    colorSum: !state.fragmentShader && usesSecondaryColor(state),
    indexed: target.indexed === true,
    fog: state.fragmentShader ? null : (state.fog?.mode ?? null),
    alphaTest: alphaTest && alphaTest.func !== 'always' ? alphaTest.func : null,
    stencil: stencil && {
      func: stencil.func,
      fail: stencil.fail,
      depthFail: stencil.depthFail,
      pass: stencil.pass,
      ...(stencil.max !== undefined && { max: stencil.max }),
    },
    depth: state.depth,
    depthClamp: state.depthClamp && state.depth !== null,
    blend: effectiveBlend(state),
    logicOp: state.logicOp,
    colorAttachments: target.colorMask ? target.buffers.length : 0,
    attachments: attachmentsKeyOf(target),
    masked: (target.colorMask | 0) !== -1 || target.outputs !== undefined,
    countSamples: state.countSamples,
  };
}

function unitKeyOf(unit: number, { environment }: TextureUnit, sampler: SamplerKey): UnitKey {
  return { unit, sampler, environment: environment && environmentKeyOf(environment) };
}

export const NO_UNITS: RenderState['units'] = [];
export const fixedUnitsOf = (state: RenderState): RenderState['units'] =>
  state.fragmentShader ? NO_UNITS : state.units;

export function fragmentKeyOf(state: RenderState, shape: ShapeKey): FragmentKey {
  const units = fixedUnitsOf(state).flatMap((stage, unit) =>
    stage ? unitKeyOf(unit, stage, samplerKeyOf(stage.texture)) : [],
  );
  return { ...operationsKeyOf(state), units, ...shape };
}

/** For one of the draw buffers. */
export function colorWriteKeyOf(key: OperationsKey, index: number): ColorWriteKey {
  const { format = null, blends = true, clamps = false } = key.attachments?.colors[index] ?? {};
  return {
    format: format ?? RGBA8,
    clamps,
    blend: blends ? key.blend : null,
    logicOp: key.logicOp,
    masked: key.masked,
  };
}
