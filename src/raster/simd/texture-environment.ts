// One unit's texture function, as straight-line code. Twin: scalar/texture-environment.ts.

import type { Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, i8x16, i16x8, i32x4, v128 } from '../../wasm/instructions.js';
import { HALF_OF_PRODUCT, type TextureFunction } from '../pipeline/texture-functions.js';
import type { CombineArgument, Combiner } from '../render-state.js';
import { ROUNDER } from '../scalar/float32.js';
import {
  type Half,
  invert,
  joinLanes,
  mix,
  multiply,
  over255,
  type QuadColor,
  spreadHigh,
  spreadLow,
} from './color.js';

export type CombinerSources = (source: CombineArgument['source']) => QuadColor;

/** 4·Σ(a - ½)(b - ½) is Σ(2a - 1)(2b - 1), which is exact in integers. */
function dot3(f: FunctionBuilder, a: QuadColor, b: QuadColor, scale: number): Vector {
  const centred = (channels: Vector): Vector => i16x8.sub(i16x8.shl(channels, 1), 255);
  const green = i32x4.dot(v128.and(centred(a.ga), 0xffff), centred(b.ga));
  const sum = f32x4.fromInts(i32x4.add(i32x4.dot(centred(a.rb), centred(b.rb)), green));
  return spreadLow(f, f32x4.add(f32x4.clamp(f32x4.mul(sum, scale / 255), 0, 255), ROUNDER));
}

/** Two products less `bias`, clamped and rounded once. What the first cannot give of the bias comes from the second. */
function sumOfProducts(f: FunctionBuilder, first: Vector, second: Vector, bias: number): Vector {
  const { addSaturated, subSaturated } = i16x8;
  const p = f.let(first);
  const sum = bias
    ? addSaturated(subSaturated(p, bias), subSaturated(second, subSaturated(bias, p)))
    : addSaturated(p, second);
  return over255(f, i16x8.minU(sum, 255 * 255));
}

function unscaled(f: FunctionBuilder, func: Combiner['func'], [a, b, c, d]: readonly Vector[]): Vector {
  const { mul } = i16x8;
  switch (func) {
    case 'modulateAdd':
      return i8x16.addSaturated(multiply(f, a, c), b);
    case 'modulateSignedAdd':
      return sumOfProducts(f, mul(a, c), mul(b, 255), HALF_OF_PRODUCT);
    case 'modulateSubtract':
      return i16x8.subSaturated(multiply(f, a, c), b);
    case 'addProducts':
      return sumOfProducts(f, mul(a, b), mul(c, d), 0);
    case 'addProductsSigned':
      return sumOfProducts(f, mul(a, b), mul(c, d), HALF_OF_PRODUCT);
    case 'modulate':
      return multiply(f, a, b);
    case 'add':
      return i8x16.addSaturated(a, b);
    case 'addSigned':
      return i16x8.min(i16x8.subSaturated(i16x8.add(a, b), 128), 255);
    case 'interpolate':
      return mix(f, a, b, c);
    case 'subtract':
      return i16x8.subSaturated(a, b);
    default:
      return a;
  }
}

export function applyTextureFunction(
  f: FunctionBuilder,
  { rgb, alpha }: TextureFunction,
  sources: CombinerSources,
): QuadColor {
  const operand = (argument: CombineArgument, half: Half): Vector => {
    const color = sources(argument.source);
    const channels = argument.alpha ? spreadHigh(f, color.ga) : color[half];
    return argument.invert ? f.let(invert(channels)) : channels;
  };
  const combine = ({ func, args, scale }: Combiner, half: Half): Vector => {
    if (func === 'dot3Rgb' || func === 'dot3Rgba') {
      const [a, b] = args.map((argument) => ({ rb: operand(argument, 'rb'), ga: operand(argument, 'ga') }));
      return dot3(f, a, b, scale);
    }
    const result = unscaled(
      f,
      func,
      args.map((argument) => operand(argument, half)),
    );
    return f.let(scale === 1 ? result : i16x8.min(i16x8.mul(result, scale), 255));
  };
  // Alpha shares its vector with green, so one computation serves both when their formulas agree.
  const sameSource = (a: CombineArgument, i: number): boolean =>
    a.source === alpha.args[i].source && a.invert === alpha.args[i].invert;
  const shared = rgb.func === alpha.func && rgb.scale === alpha.scale && rgb.args.every(sameSource);
  const green = combine(rgb, 'ga');
  if (shared) return { rb: combine(rgb, 'rb'), ga: green };
  const ofAlpha = { ...alpha, args: alpha.args.map((argument) => ({ ...argument, alpha: false })) };
  return { rb: combine(rgb, 'rb'), ga: f.let(joinLanes(green, combine(ofAlpha, 'ga'))) };
}
