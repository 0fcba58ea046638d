// How much of a texture a quad's fragments each cover: the level of detail, and the line that anisotropic filtering
// samples along. Each lane is a quad here. Twin: `measure` in scalar/sampler.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, floats, i32x4, uniform, v128 } from '../../wasm/instructions.js';
import { TextureTable, UnitBlock } from '../memory/layout.js';
import { ANISOTROPY_TOLERANCE } from '../pipeline/sampler-key.js';
import type { Components } from './float-math.js';

const { add, sub, mul, div } = f32x4;

/** A value for the step across and for the step down from a quad's top left fragment. */
type AcrossAndDown = readonly Vector[];

export interface Footprint {
  /** N of EXT_texture_filter_anisotropic, as a float. */
  readonly count: Vector;
  /** What the coordinates move by over one pixel, along the window's axis on which they move furthest. */
  readonly step: Components;
}

/** From one coordinate at each of a quad's fragments. */
export const quadSteps = (f: FunctionBuilder, [below, , origin, right]: Components): AcrossAndDown => [
  f.let(sub(right, origin)),
  f.let(sub(below, origin)),
];

/** The steps' squared lengths in texels. `scale` is a cube map's. */
export function squaredSteps(
  f: FunctionBuilder,
  table: Int,
  steps: readonly AcrossAndDown[],
  scale: Vector | null,
): AcrossAndDown {
  const square = (step: Vector, axis: number): Vector => {
    const texels = mul(step, uniform(table, TextureTable.lodScale + 4 * axis));
    const scaled = f.let(scale ? mul(texels, scale) : texels);
    return f32x4.max(0, mul(scaled, scaled));
  };
  return steps[0].map((_, way) =>
    f.let(steps.map((step, axis) => square(step[way], axis)).reduce((a, b) => add(a, b))),
  );
}

/** N = min(⌈Pmax/Pmin⌉, the texture's limit), and 1 where the texture is magnified both ways. */
export function footprintOf(
  f: FunctionBuilder,
  table: Int,
  [across, down]: AcrossAndDown,
  steps: readonly AcrossAndDown[],
): Footprint {
  const longer = f.let(i32x4.max(across, down));
  const ratio = sub(f32x4.sqrt(div(longer, i32x4.min(across, down))), ANISOTROPY_TOLERANCE);
  const count = f32x4.ceil(f32x4.clamp(ratio, 1, uniform(table, TextureTable.maxAnisotropy)));
  const wider = f.let(f32x4.gt(across, down));
  return {
    count: f.let(v128.select(f32x4.gt(longer, 1), count, floats(1))),
    step: steps.map((step) => v128.select(wider, step[0], step[1])),
  };
}

/**
 * Equation 3.13, in 1/256, with ρ shared among a footprint's samples. As in Mesa, the logarithm of ρ² is linear
 * between powers of two.
 */
export function footprintLod([across, down]: AcrossAndDown, footprint: Footprint | null): Vector {
  const longer = i32x4.max(across, down);
  const rhoSquared = footprint ? div(longer, mul(footprint.count, footprint.count)) : longer;
  return i32x4.shr(i32x4.sub(rhoSquared, 0x3f800000), 16);
}

/** With the unit's bias, and within the texture's limits. */
export function biasedLod(f: FunctionBuilder, table: Int, unit: Int, lod: Vector): Vector {
  const atLeast = i32x4.max(i32x4.add(lod, uniform(unit, UnitBlock.lodBias)), uniform(table, TextureTable.minLod));
  return f.let(i32x4.min(atLeast, uniform(table, TextureTable.maxLod)));
}
