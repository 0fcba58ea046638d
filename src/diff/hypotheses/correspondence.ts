// Which of A's vertices stands for each of B's, in primitives that belong together one by one.
import type { Vertices } from '../../raster/vertices.js';
import { cornerAt, cornerCount, positionKeys, quadsOf } from '../effect/primitives.js';
import type { Segment } from '../effect/segments.js';
import { both } from '../pairs.js';
import type { Pair } from '../result.js';

interface Faces {
  readonly positions: Int32Array;
  readonly quads: Int32Array;
}

const known = new WeakMap<Vertices, Faces>();

function facesOf(vertices: Vertices): Faces {
  const positions = known.get(vertices)?.positions ?? positionKeys(vertices);
  if (!known.has(vertices)) known.set(vertices, { positions, quads: quadsOf(vertices, positions) });
  return known.get(vertices) as Faces;
}

/** From the corner that is drawn first, so that two outlines with no position in common pair in the order of drawing. */
function fromFirst(corners: readonly number[]): number[] {
  const start = corners.indexOf(Math.min(...corners));
  return corners.map((_, i) => corners[(start + i) % corners.length]);
}

/** Turns A's outline so that most positions agree with B's. */
function bestTurn(outlines: Pair<readonly number[]>, faces: Pair<Faces>): { corners: number[]; agreeing: number } {
  const { a, b } = outlines;
  let best = { corners: [] as number[], agreeing: -1 };
  for (let turn = 0; turn < (a.length > 2 ? a.length : 1) && best.agreeing < a.length; turn++) {
    const corners = a.map((_, i) => a[(i + turn) % a.length]);
    const agreeing = corners.filter((corner, i) => faces.a.positions[corner] === faces.b.positions[b[i]]).length;
    if (agreeing > best.agreeing) best = { corners, agreeing };
  }
  return best;
}

/** Both are places in the order of drawing. */
export function correspondingVertices(vertices: Pair<Vertices>, segment: Segment): Map<number, number> {
  const faces = both((side) => facesOf(vertices[side]));
  const size = cornerCount(vertices.b.mode);
  const partners = new Map<number, number>();
  for (let i = 0; i < segment.b.count; i++) {
    const primitives = both((side) => segment[side].first + i);
    const own = both((side) => {
      const corners = Array.from({ length: size }, (_, k) => cornerAt(vertices[side], primitives[side], k));
      return size > 2 ? fromFirst(corners) : corners;
    });
    const turned = bestTurn(own, faces);
    const isQuad = faces.a.quads[4 * primitives.a] >= 0 && faces.b.quads[4 * primitives.b] >= 0;
    if (turned.agreeing === size || !isQuad) {
      for (const [k, corner] of own.b.entries()) partners.set(corner, turned.corners[k]);
      continue;
    }
    const quads = both((side) =>
      fromFirst([...faces[side].quads.subarray(4 * primitives[side], 4 * primitives[side] + 4)]),
    );
    const { corners } = bestTurn(quads, faces);
    const { positions } = faces.b;
    for (const corner of own.b)
      partners.set(corner, corners[quads.b.findIndex((each) => positions[each] === positions[corner])]);
  }
  return partners;
}
