// The choices that a fragment kernel is specialised on. Numbers are data: see fragment-block.ts.
import type { PixelRectangle } from '../device.js';
import type { Blend, BlendFunction, Compare, DepthTest, Fog, RenderState, StencilTest } from '../render-state.js';
import { type SamplerKey, samplerKeyOf } from './sampler-key.js';
import { type TextureFunction, textureFunctionOf } from './texture-functions.js';
import { usesSecondaryColor } from './vertex-key.js';

export interface UnitKey {
  readonly unit: number;
  readonly sampler: SamplerKey;
  readonly func: TextureFunction | null;
}

/** What the kind of primitive adds to the key. */
export interface ShapeKey {
  readonly image: PixelRectangle['kind'] | null;
  readonly stipple: 'line' | 'polygon' | null;
  readonly coverage: 'line' | 'polygon' | null;
  readonly disc: boolean;
  readonly sprite: RenderState['point']['sprite'];
}

export interface FragmentKey extends ShapeKey {
  readonly units: readonly UnitKey[];
  readonly colorSum: boolean;
  /** Fog and antialiasing then work on the index in red. */
  readonly indexed: boolean;
  readonly fog: Fog['mode'] | null;
  readonly alphaTest: Compare | null;
  readonly stencil: Pick<StencilTest, 'func' | 'fail' | 'depthFail' | 'pass'> | null;
  readonly depth: DepthTest | null;
  readonly blend: Pick<Blend, 'rgb' | 'alpha'> | null;
  readonly logicOp: number | null;
  readonly colorAttachments: number;
  readonly masked: boolean;
  readonly countSamples: boolean;
}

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

export function effectiveBlend({ blend, logicOp }: RenderState): Blend | null {
  return !blend || logicOp !== null || (copies(blend.rgb) && copies(blend.alpha)) ? null : blend;
}

function effectiveAlphaTest({ alphaTest }: RenderState): Compare | null {
  return alphaTest && alphaTest.func !== 'always' ? alphaTest.func : null;
}

const colorAttachmentCount = ({ target }: RenderState): number => (target.colorMask ? target.buffers.length : 0);

export function fragmentKeyOf(state: RenderState, shape: ShapeKey): FragmentKey {
  const units = state.units.flatMap((stage, unit) => {
    if (!stage) return [];
    const { texture, environment } = stage;
    const func = environment && textureFunctionOf(environment, texture.format, unit);
    return [{ unit, sampler: samplerKeyOf(texture), func }];
  });
  return {
    image: shape.image,
    stipple: shape.stipple,
    coverage: shape.coverage,
    disc: shape.disc,
    sprite: shape.sprite,
    units,
    colorSum: usesSecondaryColor(state),
    indexed: state.target.indexed === true,
    fog: state.fog?.mode ?? null,
    alphaTest: effectiveAlphaTest(state),
    stencil: state.stencil,
    depth: state.depth,
    blend: effectiveBlend(state),
    logicOp: state.logicOp,
    colorAttachments: colorAttachmentCount(state),
    masked: (state.target.colorMask | 0) !== -1,
    countSamples: state.countSamples,
  };
}

const printBlend = ({ equation, source, destination }: BlendFunction): string =>
  `${equation}(${source},${destination})`;

export function printShape({ image, stipple, coverage, disc, sprite }: ShapeKey): string {
  let text = image ? ` image=${image}` : '';
  if (stipple) text += ` stipple=${stipple}`;
  if (disc) text += ' disc';
  if (coverage) text += ` smooth=${coverage}`;
  return sprite ? `${text} sprite=${sprite.units}${sprite.originAtTop ? 'top' : 'bottom'}` : text;
}

/** Names the key's part after the texture units, without building the key, since it runs at each change of state. */
export function printFragmentOperations(state: RenderState): string {
  const { fog, stencil, depth, logicOp } = state;
  const alphaTest = effectiveAlphaTest(state);
  const blend = effectiveBlend(state);
  let text = usesSecondaryColor(state) ? ' colorSum' : '';
  if (state.target.indexed) text += ' indexed';
  if (fog) text += ` fog=${fog.mode}`;
  if (alphaTest) text += ` alpha=${alphaTest}`;
  if (stencil) text += ` stencil=${stencil.func},${stencil.fail},${stencil.depthFail},${stencil.pass}`;
  if (depth) text += ` depth=${depth.func}${depth.write ? '+write' : ''}`;
  if (blend) text += ` blend=${printBlend(blend.rgb)}${blend.alpha === blend.rgb ? '' : `;${printBlend(blend.alpha)}`}`;
  if (logicOp !== null) text += ` logic=${logicOp}`;
  if (colorAttachmentCount(state) !== 1) text += ` attachments=${colorAttachmentCount(state)}`;
  if ((state.target.colorMask | 0) !== -1) text += ' masked';
  return state.countSamples ? `${text} count` : text;
}
