// The choices that the kernels for points, lines, outlines and smooth polygons are specialised on.
import { Fill } from '../memory/layout.js';
import type { RenderState } from '../render-state.js';
import { Mode } from '../vertices.js';

/** What a draw's primitives may be drawn as, and whether they start as polygons. */
export interface AssemblyKey {
  readonly polygons: boolean;
  readonly point: boolean;
  readonly line: 'aliased' | 'smooth' | null;
  readonly fill: boolean;
}

const POLYGONS = 8;
const SMOOTH_LINES = 16;

/** A key as a small number, which costs a draw no allocation. 0 stands for plainly filled polygons. */
export function assemblyCode({ polygon, line }: RenderState, mode: number): number {
  let code = 1 << (mode === Mode.points ? Fill.point : Fill.line);
  if (mode >= Mode.triangles) {
    if (isPlainlyFilled(polygon)) return 0;
    code = POLYGONS;
    if (!polygon.cullFront) code |= 1 << Fill[polygon.frontMode];
    if (!polygon.cullBack) code |= 1 << Fill[polygon.backMode];
  }
  return line.smooth && code & (1 << Fill.line) ? code | SMOOTH_LINES : code;
}

export function assemblyKeyOf(code: number): AssemblyKey {
  const draws = (fill: number): boolean => (code & (1 << fill)) !== 0;
  const line = code & SMOOTH_LINES ? 'smooth' : 'aliased';
  return {
    polygons: (code & POLYGONS) !== 0,
    point: draws(Fill.point),
    line: draws(Fill.line) ? line : null,
    fill: draws(Fill.fill),
  };
}

export function isPlainlyFilled({ smooth, cullFront, cullBack, frontMode, backMode }: RenderState['polygon']): boolean {
  return !smooth && (cullFront || frontMode === 'fill') && (cullBack || backMode === 'fill');
}
