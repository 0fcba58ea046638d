// A quad's colour: interpolation, textures, colour sum and fog (OpenGL 1.1, sections 3.8 and 3.9). Twin: scalar/shader.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, floats, i8x16, i32, int, ints, uniform, v128 } from '../../wasm/instructions.js';
import { FragmentBlock, QuadSlot, UnitBlock } from '../memory/layout.js';
import { unitOffset } from '../pipeline/fragment-block.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import { coordinateCount } from '../pipeline/sampler-key.js';
import { textureFunctionOf } from '../pipeline/texture-functions.js';
import { varyingOffsets } from '../pipeline/vertex-key.js';
import {
  byHalves,
  type Half,
  halfOf,
  invert,
  joinLanes,
  mix,
  multiply,
  type QuadColor,
  spreadLow,
  toByte,
  uniformColor,
} from './color.js';
import { type Components, exp2 } from './float-math.js';
import type { Interpolator, Weights } from './interpolator.js';
import { getColor, type QuadValues, setAll, setColor, unitSlot } from './quad-queue.js';
import { applyTextureFunction } from './texture-environment.js';

const { add, sub, mul } = f32x4;

export interface Quad {
  /** Relative to vertex 0. */
  readonly x: Vector;
  /** For a sprite, the offset from its centre in sprite widths. */
  readonly windowWeights: Components;
  readonly imageTexel: Vector | null;
  /** These four are for a fragment shader. `covered` is the mask before the depth and stencil tests. */
  readonly column: Int;
  readonly row: Int;
  readonly depth: Vector;
  readonly covered: Vector;
}

export function spriteCoords(f: FunctionBuilder, [b1, b2]: Components, originAtTop: boolean): Components {
  return [f.let(add(b1, 0.5)), f.let(originAtTop ? sub(0.5, b2) : add(b2, 0.5)), floats(0)];
}

function fogFactor(f: FunctionBuilder, { fog }: FragmentKey, block: Int, c: Vector): Vector {
  const scaled = f.let(mul(c, uniform(block, FragmentBlock.fogScale)));
  const factor =
    fog === 'linear'
      ? add(scaled, uniform(block, FragmentBlock.fogBias))
      : exp2(f, fog === 'exp' ? scaled : f32x4.neg(mul(scaled, scaled)));
  return spreadLow(f, toByte(factor));
}

function applyFog(
  f: FunctionBuilder,
  { indexed }: FragmentKey,
  block: Int,
  weight: Vector,
  color: QuadColor,
): QuadColor {
  const fogColor = uniformColor(block, FragmentBlock.fogColor);
  if (indexed) return { rb: f.let(i8x16.add(color.rb, multiply(f, invert(weight), fogColor.rb))), ga: color.ga };
  const fogged = byHalves(f, (half) => mix(f, color[half], fogColor[half], weight));
  return { rb: fogged.rb, ga: f.let(joinLanes(fogged.ga, color.ga)) };
}

/** Each half's bit in a *tint*, which says where the primary colour may fall short of opaque white. */
const TINT: Readonly<Record<Half, number>> = { rb: 0b0101, ga: 0b1010 };

export interface Varyings {
  readonly tint: Int;
  /** Emits a quad's interpolation. */
  interpolate(quad: Quad, into: QuadValues): void;
}

/** Emits a primitive's set-up. */
export function setUpVaryings(f: FunctionBuilder, key: FragmentKey, block: Int, over: Interpolator): Varyings {
  const offsets = varyingOffsets(key.colorSum, key.fog !== null);
  const primary = over.color(0);
  const setUpWeights = (): ((x: Vector) => Weights) => over.perspectiveWeights();
  const weightsAt = key.colorSum || key.fog ? setUpWeights() : over.onlyIf(primary.varies, setUpWeights);
  const secondary = key.colorSum ? over.color(16) : null;
  const fogDistance = key.fog ? over.varying(offsets.fog) : null;
  const unitCoords = key.units.map(({ sampler }, i) =>
    over.texCoords(offsets.texCoords + 16 * i, coordinateCount(sampler)),
  );

  const primaryColor = ({ x, imageTexel }: Quad, weights: Weights | null): QuadColor => {
    if (imageTexel && key.image === 'color') return byHalves(f, (half) => halfOf(imageTexel, half));
    const [rb, ga] = [f.declare('v128'), f.declare('v128')];
    const take = (color: QuadColor): void => {
      f.set(rb, color.rb);
      f.set(ga, color.ga);
    };
    const interpolate = (): void => take(primary.at(over.packWeights(weights ?? weightsAt(x))));
    f.if(primary.varies, interpolate, () => take(primary.constant));
    return { rb, ga };
  };

  return {
    tint: key.image === 'color' ? int(TINT.rb | TINT.ga) : primary.belowFull,
    interpolate: (quad, into) => {
      const weights = secondary || fogDistance ? weightsAt(quad.x) : null;
      setColor(into, QuadSlot.primary, primaryColor(quad, weights));
      if (weights && secondary) setColor(into, QuadSlot.secondary, secondary.at(over.packWeights(weights)));
      if (weights && fogDistance) into.set(QuadSlot.fogFactor, fogFactor(f, key, block, fogDistance(weights)));
      key.units.forEach(({ unit }, i) => {
        const coordinates =
          key.sprite && key.sprite.units & (1 << unit)
            ? spriteCoords(f, quad.windowWeights, key.sprite.originAtTop)
            : unitCoords[i](quad.x);
        setAll(into, unitSlot(i), coordinates);
      });
    },
  };
}

function applyTextures(f: FunctionBuilder, key: FragmentKey, block: Int, values: QuadValues, tint: Int): QuadColor {
  const primary = getColor(values, QuadSlot.primary);
  const texels: QuadColor[] = [];
  for (const [i, { unit }] of key.units.entries()) texels[unit] = getColor(values, unitSlot(i));
  return key.units.reduce((previous, { environment, sampler, unit }, i) => {
    if (!environment) return previous;
    if (i === 0 && environment.mode === 'modulate' && sampler.format !== 'alpha') {
      // Most textures are modulated by white.
      return byHalves(f, (half) => {
        const product = f.let(texels[unit][half]);
        f.if(i32.and(tint, TINT[half]), () => f.set(product, multiply(f, product, primary[half])));
        return product;
      });
    }
    const constant = uniformColor(block, unitOffset(i) + UnitBlock.color);
    const named = { primary, previous, constant, zero: { rb: ints(0), ga: ints(0) } };
    const func = textureFunctionOf(environment, sampler.format, unit);
    return applyTextureFunction(f, func, (source) => (typeof source === 'number' ? texels[source] : named[source]));
  }, primary);
}

/** From a quad's interpolated values and its texels. */
export function shade(f: FunctionBuilder, key: FragmentKey, block: Int, values: QuadValues, tint: Int): QuadColor {
  const textured = applyTextures(f, key, block, values, tint);
  let color = textured;
  if (key.colorSum) {
    const { rb, ga } = getColor(values, QuadSlot.secondary);
    const extra = { rb, ga: v128.and(ga, 0xffff) };
    color = byHalves(f, (half) => i8x16.addSaturated(textured[half], extra[half]));
  }
  return key.fog ? applyFog(f, key, block, values.get(QuadSlot.fogFactor), color) : color;
}
