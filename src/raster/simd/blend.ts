// Blending and logic operations (OpenGL 1.1, sections 4.1.6 and 4.1.8). Twin: scalar/blend.ts.

import type { Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { i8x16, i16x8, ints, shorts, v128 } from '../../wasm/instructions.js';
import type { Blend, BlendFactor, BlendFunction } from '../render-state.js';
import { type Half, invert, joinLanes, multiply, type QuadColor, spreadHigh } from './color.js';

export interface BlendInputs {
  readonly src: QuadColor;
  readonly dst: QuadColor;
  readonly constant: QuadColor;
}

function factorOf(f: FunctionBuilder, factor: string, inputs: BlendInputs, half: Half): Vector {
  if (factor.startsWith('1-')) return f.let(invert(factorOf(f, factor.slice(2), inputs, half)));
  if (factor === 'srcAlphaSaturate') {
    const least = spreadHigh(f, i16x8.min(inputs.src.ga, invert(inputs.dst.ga)));
    return half === 'rb' ? least : joinLanes(least, shorts(255));
  }
  const color = factor.startsWith('src') ? inputs.src : factor.startsWith('dst') ? inputs.dst : inputs.constant;
  return factor.endsWith('Alpha') ? spreadHigh(f, color.ga) : color[half];
}

function blendHalf(f: FunctionBuilder, func: BlendFunction, inputs: BlendInputs, half: Half): Vector {
  const { equation, source, destination } = func;
  const [s, d] = [inputs.src[half], inputs.dst[half]];
  if (equation === 'min' || equation === 'max') return i16x8[equation](s, d);
  const term = (value: Vector, factor: BlendFactor): Vector => {
    if (factor === 'zero') return ints(0);
    return factor === 'one' ? value : multiply(f, value, factorOf(f, factor, inputs, half));
  };
  const [a, b] = [term(s, source), term(d, destination)];
  if (equation === 'add') return i8x16.addSaturated(a, b);
  return equation === 'subtract' ? i16x8.subSaturated(a, b) : i16x8.subSaturated(b, a);
}

export function blend(
  f: FunctionBuilder,
  { rgb, alpha }: Pick<Blend, 'rgb' | 'alpha'>,
  inputs: BlendInputs,
): QuadColor {
  const shared =
    rgb.equation === alpha.equation && rgb.source === alpha.source && rgb.destination === alpha.destination;
  const green = blendHalf(f, rgb, inputs, 'ga');
  const ga = shared ? green : joinLanes(green, blendHalf(f, alpha, inputs, 'ga'));
  return { rb: blendHalf(f, rgb, inputs, 'rb'), ga };
}

export function logicOp(table: number, s: Vector, d: Vector): Vector {
  const terms = [v128.and(s, d), v128.andNot(s, d), v128.andNot(d, s), v128.not(v128.or(s, d))];
  return terms.filter((_, bit) => table & (1 << bit)).reduce((all, term) => v128.or(all, term), ints(0));
}
