// The choices that a shader's texture look-up is specialised on.
import type { ShaderSampler, ShaderStage, TextureLookup } from '../../shader/ir.js';
import { needsLod, type SamplerKey } from '../pipeline/sampler-key.js';

/** One of a shader's samplers, in a draw. `Address` is a number for the twin, and an expression for the emitter. */
export interface BoundSampler<Address> {
  readonly stage: ShaderStage;
  readonly declared: ShaderSampler;
  /** Null for an incomplete texture. */
  readonly key: SamplerKey | null;
  /** Of a `UnitBlock` that has the texture's table and the bias. */
  readonly unit: Address;
}

export interface LookupKey {
  readonly sampler: SamplerKey;
  /** With `none`, every level of detail gives the same texel. `quad` has one level for all four lanes. */
  readonly level: 'none' | 'quad' | 'biased' | 'explicit' | 'gradients' | 'fetch';
  readonly offset: boolean;
}

function levelKindOf(sampler: SamplerKey, kind: TextureLookup['level']['kind'], isBiased: boolean): LookupKey['level'] {
  if (kind === 'fetch') return kind;
  if (!needsLod(sampler) && !sampler.anisotropic) return 'none';
  if (kind !== 'implicit') return kind;
  return isBiased && needsLod(sampler) ? 'biased' : 'quad';
}

/** Null where the result is (0, 0, 0, 1). No texture holds integers, so none is complete for an integer sampler. */
export function lookupKeyOf(
  { stage, declared, key }: BoundSampler<unknown>,
  lookup: TextureLookup<unknown>,
): LookupKey | null {
  if (!key || declared.result === 'int') return null;
  const { level, reference, offset } = lookup;
  const kind = stage === 'vertex' && level.kind === 'implicit' ? 'explicit' : level.kind;
  const sampler = {
    ...key,
    anisotropic: key.anisotropic && (kind === 'implicit' || kind === 'gradients'),
    compare: reference ? key.compare : null,
  };
  return {
    sampler,
    level: levelKindOf(sampler, kind, level.kind === 'implicit' && level.bias !== null),
    offset: offset?.some((texels) => texels !== 0) ?? false,
  };
}

/** A look-up's numbers: `Lanes` holds one for each of the four lanes. */
export interface LookupOperands<Lanes> {
  readonly position: readonly Lanes[];
  /** None or one of each. */
  readonly reference: readonly Lanes[];
  /** The bias, the level of detail or the level. */
  readonly lod: readonly Lanes[];
  readonly dx: readonly Lanes[];
  readonly dy: readonly Lanes[];
  /** As floats. */
  readonly offset: readonly Lanes[];
}

export const positionAxes = ({ cube, wrap }: SamplerKey): number => (cube ? 3 : wrap.length);

/** Those that the key's code reads. */
export function operandsOf<Lanes>(
  key: LookupKey,
  { coordinates, reference, level, offset }: TextureLookup<Lanes>,
  constant: (value: number) => Lanes,
): LookupOperands<Lanes> {
  const byAxis = <T>(values: readonly T[] | null, each: (value: T) => Lanes): Lanes[] =>
    Array.from({ length: values ? positionAxes(key.sampler) : 0 }, (_, i) =>
      values?.[i] === undefined ? constant(0) : each(values[i]),
    );
  const same = (lanes: Lanes): Lanes => lanes;
  const given = 'bias' in level ? level.bias : 'lod' in level ? level.lod : 'level' in level ? level.level : null;
  const hasLod = key.level === 'biased' || key.level === 'explicit' || key.level === 'fetch';
  const gradients = key.level === 'gradients' && level.kind === 'gradients' ? level : null;
  return {
    position: byAxis(coordinates, same),
    reference: key.sampler.compare && reference ? [reference] : [],
    lod: hasLod ? [given ?? constant(0)] : [],
    dx: byAxis(gradients?.dx ?? null, same),
    dy: byAxis(gradients?.dy ?? null, same),
    offset: byAxis(key.offset ? offset : null, constant),
  };
}

/** Shaders see a depth's 24 bits, where fixed function has use for only eight. */
export const looksUpFloats = ({ texels, compare }: SamplerKey): boolean => texels !== null && compare === null;
