// Replaces a long chain of matrix calls by the matrix that it leaves.
import { GL } from '../../gl/constants.js';
import { variableOf } from '../../state/find-variable.js';
import type { Context } from '../../state/index.js';
import { shortestFloat } from '../../trace/text/numbers.js';
import { callsFor, type KeptCall, replacing } from './candidate.js';
import type { ReductionSearch } from './search.js';

/** A shorter chain says more to a reader than sixteen numbers. */
const SHORTEST_CHAIN = 5;
const MATRICES: Readonly<Record<number, number>> = {
  [GL.MODELVIEW]: GL.MODELVIEW_MATRIX,
  [GL.PROJECTION]: GL.PROJECTION_MATRIX,
};

function matrixAfter({ effects }: KeptCall, gl: Context): number[] | undefined {
  const pname = effects.matrix === null ? undefined : MATRICES[gl.get(variableOf(GL.MATRIX_MODE)) as number];
  return pname === undefined ? undefined : Array.from(gl.get(variableOf(pname)) as ArrayLike<number>);
}

export function foldMatrices(search: ReductionSearch): void {
  if (!search.canReplay) return;
  const matrices = search.player.lookAfter(search.current, matrixAfter);
  for (const [last, matrix] of [...matrices].reverse()) {
    if (matrices.has(last + 1) || !matrix.every((value) => Number.isFinite(Math.fround(value)))) continue;
    let first = last;
    while (matrices.has(first - 1)) first--;
    if (last - first + 1 < SHORTEST_CHAIN) continue;
    const numbers = matrix.map((value) => shortestFloat(Math.fround(value))).join(', ');
    const load = callsFor(search.current[last], `glLoadMatrixf({${numbers}})`);
    search.attempt(replacing(search.current, [first, last], load));
  }
}
