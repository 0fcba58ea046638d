// The stencil and depth tests (OpenGL 1.1, sections 4.1.4 and 4.1.5). Twin: scalar/depth-stencil.ts.

import type { Int, Variable, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { i32x4, ints, uniform, v128 } from '../../wasm/instructions.js';
import { FragmentBlock } from '../memory/layout.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import type { StencilOp } from '../render-state.js';
import { DEPTH_MAX } from '../surface.js';
import type { QuadAccess } from './attachment-access.js';
import { compare } from './color.js';

export interface DepthQuad {
  readonly block: Int;
  readonly pixels: QuadAccess;
  readonly depth: Vector;
  /** The fragments that are still alive. The tests narrow it. */
  readonly mask: Variable<'v128'>;
}

function stencilResult(op: StencilOp, stencil: Vector, reference: Vector, max = 255): Vector {
  const [up, down] = [i32x4.add(stencil, 1), i32x4.sub(stencil, 1)];
  const saturated = { incr: i32x4.min(up, max), decr: i32x4.max(down, 0) };
  const invert = v128.not(stencil);
  return { keep: stencil, zero: ints(0), replace: reference, ...saturated, invert, incrWrap: up, decrWrap: down }[op];
}

export function narrowDepth(f: FunctionBuilder, depth: Vector, bits: number): Vector {
  const kept = f.let(v128.and(depth, DEPTH_MAX & ~(DEPTH_MAX >>> bits)));
  return f.let(v128.or(kept, i32x4.shrU(kept, bits)));
}

/** Runs the tests, and returns the step that writes the depth, which an alpha test may have to come before. */
export function testDepthStencil(f: FunctionBuilder, key: FragmentKey, quad: DepthQuad): () => void {
  const { block, pixels, mask } = quad;
  const depth = key.depth?.bits ? narrowDepth(f, quad.depth, key.depth.bits) : quad.depth;
  const stored = f.let(pixels.load());
  const nearer = key.depth ? f.let(compare(key.depth.func, depth, v128.and(stored, DEPTH_MAX))) : ints(-1);
  if (key.stencil) {
    const [reference, valueMask] = [
      uniform(block, FragmentBlock.stencilReference),
      uniform(block, FragmentBlock.stencilValueMask),
    ];
    const stencil = f.let(i32x4.shrU(stored, 24));
    const passed = f.let(compare(key.stencil.func, v128.and(reference, valueMask), v128.and(stencil, valueMask)));
    const result = (op: StencilOp): Vector => stencilResult(op, stencil, reference, key.stencil?.max);
    const { fail, depthFail, pass } = key.stencil;
    if ([fail, depthFail, pass].some((op) => op !== 'keep')) {
      const next = v128.select(passed, v128.select(nearer, result(pass), result(depthFail)), result(fail));
      const writable = v128.and(mask, i32x4.shl(uniform(block, FragmentBlock.stencilWriteMask), 24));
      f.set(stored, v128.select(writable, i32x4.shl(next, 24), stored));
      pixels.store(stored);
    }
    f.set(mask, v128.and(mask, passed));
  }
  if (key.depth) f.set(mask, v128.and(mask, nearer));
  return () => {
    if (key.depth?.write) pixels.store(v128.select(i32x4.shrU(mask, 8), depth, stored));
  };
}
