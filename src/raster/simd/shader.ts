// A quad's colour: interpolation, textures, colour sum and fog (OpenGL 1.1, sections 3.8 and 3.9). Twin: scalar/shader.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, floats, i8x16, ints, uniform, v128, within } from '../../wasm/instructions.js';
import { FragmentBlock, UnitBlock } from '../memory/layout.js';
import { unitOffset } from '../pipeline/fragment-block.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import { coordinateCount } from '../pipeline/sampler-key.js';
import { textureFunctionOf } from '../pipeline/texture-functions.js';
import { varyingOffsets } from '../pipeline/vertex-key.js';
import {
  byHalves,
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
import { sample } from './sampler.js';
import { applyTextureFunction } from './texture-environment.js';

const { add, sub, mul } = f32x4;

export interface Quad {
  /** Relative to vertex 0. */
  readonly x: Vector;
  /** For a sprite, the offset from its centre in sprite widths. */
  readonly windowWeights: Components;
  readonly imageTexel: Vector | null;
}

function spriteCoords(f: FunctionBuilder, [b1, b2]: Components, originAtTop: boolean): Components {
  return [f.let(add(b1, 0.5)), f.let(originAtTop ? sub(0.5, b2) : add(b2, 0.5)), floats(0)];
}

function applyFog(
  f: FunctionBuilder,
  { fog, indexed }: FragmentKey,
  block: Int,
  c: Vector,
  color: QuadColor,
): QuadColor {
  const scaled = f.let(mul(c, uniform(block, FragmentBlock.fogScale)));
  const factor =
    fog === 'linear'
      ? add(scaled, uniform(block, FragmentBlock.fogBias))
      : exp2(f, fog === 'exp' ? scaled : f32x4.neg(mul(scaled, scaled)));
  const weight = spreadLow(f, toByte(factor));
  const fogColor = uniformColor(block, FragmentBlock.fogColor);
  if (indexed) return { rb: f.let(i8x16.add(color.rb, multiply(f, invert(weight), fogColor.rb))), ga: color.ga };
  const fogged = byHalves(f, (half) => mix(f, color[half], fogColor[half], weight));
  return { rb: fogged.rb, ga: f.let(joinLanes(fogged.ga, color.ga)) };
}

/** Emits a primitive's set-up, and returns what emits a quad's shading. */
export function setUpShader(
  f: FunctionBuilder,
  key: FragmentKey,
  block: Int,
  over: Interpolator,
): (quad: Quad) => QuadColor {
  const offsets = varyingOffsets(key.colorSum, key.fog !== null);
  const weightsAt = over.perspectiveWeights();
  const primary = over.color(0);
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

  const texture = (quad: Quad, primary: QuadColor): QuadColor => {
    const texels: QuadColor[] = [];
    key.units.forEach(({ unit, sampler }, i) => {
      const coordinates =
        key.sprite && key.sprite.units & (1 << unit)
          ? spriteCoords(f, quad.windowWeights, key.sprite.originAtTop)
          : unitCoords[i](quad.x);
      texels[unit] = sample(f, sampler, within(block, unitOffset(i)), coordinates);
    });

    return key.units.reduce((previous, { environment, sampler, unit }, i) => {
      const constant = uniformColor(block, unitOffset(i) + UnitBlock.color);
      const named = { primary, previous, constant, zero: { rb: ints(0), ga: ints(0) } };
      if (!environment) return previous;
      const func = textureFunctionOf(environment, sampler.format, unit);
      return applyTextureFunction(f, func, (source) => (typeof source === 'number' ? texels[source] : named[source]));
    }, primary);
  };

  return (quad) => {
    if (!secondary && !key.fog) return texture(quad, primaryColor(quad, null));
    const weights = weightsAt(quad.x);
    const textured = texture(quad, primaryColor(quad, weights));
    let color = textured;
    if (secondary) {
      const { rb, ga } = secondary.at(over.packWeights(weights));
      const extra = { rb, ga: v128.and(ga, 0xffff) };
      color = byHalves(f, (half) => i8x16.addSaturated(textured[half], extra[half]));
    }
    return key.fog && fogDistance ? applyFog(f, key, block, fogDistance(weights), color) : color;
  };
}
