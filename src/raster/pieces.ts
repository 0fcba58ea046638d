// Where a draw can be cut into pieces that give the same fragments, in the same order.
import { Mode } from './vertices.js';

/** Whole points, lines, triangles and quads, and an even number of a strip's triangles. */
export const PIECE_MULTIPLE = 12;

/** How many vertices a piece shares with the one before; -1 where the draw cannot be cut. */
export function pieceOverlap(mode: number): number {
  if (mode === Mode.triangleStrip || mode === Mode.quadStrip) return 2;
  return mode === Mode.points || mode === Mode.lines || mode === Mode.triangles || mode === Mode.quads ? 0 : -1;
}
