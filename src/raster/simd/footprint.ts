// How much of a texture a quad's fragments each cover: the level of detail, and the line that anisotropic filtering
// samples along. Twin: `measure` in scalar/sampler.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, floats, i32, i32x4, uniform, uniformInt, uniformVector, v128 } from '../../wasm/instructions.js';
import { TextureTable, UnitBlock } from '../memory/layout.js';
import { ANISOTROPY_TOLERANCE } from '../pipeline/sampler-key.js';
import { type Components, lane } from './float-math.js';

const { add, sub, mul, div } = f32x4;

/** Each vector has the same float in every lane. */
export interface Footprint {
  /** N of EXT_texture_filter_anisotropic. */
  readonly count: Vector;
  /** What the coordinates move by over one pixel, along the window's axis on which they move furthest. */
  readonly step: Components;
}

const swapped = (pairs: Vector): Vector => i32x4.shuffle(pairs, pairs, [1, 0, 3, 2]);

/** The steps of two coordinates across and down from the quad's top left fragment. */
function quadSteps(a: Vector, b: Vector): Vector {
  return sub(i32x4.shuffle(a, b, [3, 0, 7, 4]), i32x4.shuffle(a, b, [2, 2, 6, 6]));
}

/** The squared lengths in texels of a step across and of one down, twice over. `scale` is a cube map's. */
export function squaredSteps(f: FunctionBuilder, table: Int, c: Components, scale: Vector | null): Vector {
  const squares = (steps: Vector, texels: Vector): Vector => {
    const scaled = f.let(scale ? mul(mul(steps, texels), scale) : mul(steps, texels));
    return f.let(f32x4.max(0, mul(scaled, scaled)));
  };
  const st = squares(quadSteps(c[0], c[1] ?? c[0]), uniformVector(table, TextureTable.lodScale));
  const sum = add(st, i32x4.shuffle(st, st, [2, 3, 0, 1]));
  return f.let(c[2] ? add(sum, squares(quadSteps(c[2], c[2]), uniform(table, TextureTable.lodScaleR))) : sum);
}

/** N = min(⌈Pmax/Pmin⌉, the texture's limit), and 1 where the texture is magnified both ways. */
export function footprintOf(f: FunctionBuilder, table: Int, squares: Vector, c: Components): Footprint {
  const longer = f.let(i32x4.max(squares, swapped(squares)));
  const ratio = sub(f32x4.sqrt(div(longer, i32x4.min(squares, swapped(squares)))), ANISOTROPY_TOLERANCE);
  const count = f32x4.ceil(f32x4.clamp(ratio, 1, uniform(table, TextureTable.maxAnisotropy)));
  const across = f.let(f32x4.gt(lane(squares, 0), lane(squares, 1)));
  return {
    count: f.let(v128.select(f32x4.gt(longer, 1), count, floats(1))),
    step: c.map((each) => f.let(sub(v128.select(across, lane(each, 3), lane(each, 0)), lane(each, 2)))),
  };
}

/**
 * Equation 3.13, in 1/256, with ρ shared among a footprint's samples. As in Mesa, the logarithm of ρ² is linear
 * between powers of two.
 */
export function levelOfDetail(
  f: FunctionBuilder,
  table: Int,
  unit: Int,
  squares: Vector,
  footprint: Footprint | null,
): Int {
  const longer = i32x4.max(squares, swapped(squares));
  const rhoSquared = i32x4.lane(footprint ? div(longer, mul(footprint.count, footprint.count)) : longer, 0);
  const biased = f.let(i32.add(i32.shr(i32.sub(rhoSquared, 0x3f800000), 16), uniformInt(unit, UnitBlock.lodBias)));
  const atLeast = f.let(i32.max(biased, f.let(uniformInt(table, TextureTable.minLod))));
  return f.let(i32.min(atLeast, f.let(uniformInt(table, TextureTable.maxLod))));
}
