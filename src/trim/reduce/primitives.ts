// Cuts a draw down to some of its points, lines or polygons, and does so for glBegin runs.
import { modeName } from '../../gl/enums.js';
import { FIRST_GENERIC } from '../../raster/generic-attributes.js';
import { Attribute, Mode, primitiveSize } from '../../raster/vertices.js';
import { numberOf } from '../../trace/record-call.js';
import { type CandidateTrace, callsFor, type KeptCall, replacing, runsOf } from './candidate.js';
import type { ReductionSearch } from './search.js';

interface SeparatePrimitives<Vertex> {
  readonly mode: number;
  readonly primitives: readonly (readonly Vertex[])[];
}

/** A primitive that stays costs few calls or none. */
const PATIENCE = 64;
/** A draw with more vertices is not searched again in each round, unless it has been rebuilt. */
const FEW_VERTICES = 24;

const searchedDraws = new WeakSet<KeptCall>();

/** Each keeps its winding, and the vertex that gives a flat colour stays last (OpenGL 2.1, table 2.12). */
function separate<Vertex>(mode: number, vertices: readonly Vertex[]): SeparatePrimitives<Vertex> {
  const { length } = vertices;
  const make = (as: number, count: number, corners: (i: number) => number[]): SeparatePrimitives<Vertex> => ({
    mode: as,
    primitives: Array.from({ length: Math.max(0, Math.floor(count)) }, (_, i) => corners(i).map((at) => vertices[at])),
  });
  switch (mode) {
    case Mode.lineStrip:
      return make(Mode.lines, length - 1, (i) => [i, i + 1]);
    case Mode.lineLoop:
      return make(Mode.lines, length > 1 ? length : 0, (i) => [i, (i + 1) % length]);
    case Mode.triangleStrip:
      return make(Mode.triangles, length - 2, (i) => (i % 2 === 0 ? [i, i + 1, i + 2] : [i + 1, i, i + 2]));
    case Mode.triangleFan:
      return make(Mode.triangles, length - 2, (i) => [0, i + 1, i + 2]);
    case Mode.polygon:
      return make(Mode.triangles, length - 2, (i) => [i + 1, i + 2, 0]);
    case Mode.quadStrip:
      return make(Mode.quads, length / 2 - 1, (i) => [2 * i + 2, 2 * i, 2 * i + 1, 2 * i + 3]);
  }
  const size = primitiveSize(mode) ?? 0;
  return make(mode, size && length / size, (i) => Array.from({ length: size }, (_, corner) => i * size + corner));
}

/**
 * `build` gives the candidate with the draw made of other vertices.
 * `place` is that of the call that draws. Returns the draw that is left, with null for vertices that no single draw can take.
 */
export function minimizePrimitives<Vertex>(
  search: ReductionSearch,
  place: number,
  mode: number,
  strips: readonly (readonly Vertex[])[],
  build: (mode: number, vertices: readonly Vertex[]) => CandidateTrace,
): { readonly mode: number; readonly vertices: readonly Vertex[] | null } {
  const count = strips.reduce((sum, { length }) => sum + length, 0);
  const unchanged = { mode, vertices: strips.length === 1 ? strips[0] : null };
  if (count > FEW_VERTICES && searchedDraws.has(search.current[place])) return unchanged;
  const as = separate(mode, []).mode;
  const primitives = strips.flatMap((vertices) => separate(mode, vertices).primitives);
  const before = search.current;
  const buildSome = (some: readonly (readonly Vertex[])[]): CandidateTrace | null =>
    some.length > 0 ? build(as, some.flat()) : null;
  const kept = search.minimize(primitives, buildSome, { patience: PATIENCE }).flat();
  searchedDraws.add(before[place]);
  if (search.current !== before && kept.length < count) return { mode: as, vertices: kept };
  // Taken apart, a strip has more vertices than it had.
  search.current = before;
  return unchanged;
}

/** A vertex's call, with the last call before it that set each attribute. */
interface RunVertex {
  readonly call: KeptCall | null;
  readonly attributes: ReadonlyMap<string, KeptCall>;
}

export function isVertex({ effects, entry, record }: KeptCall): boolean {
  const attribute = entry?.format?.attribute;
  if (attribute === FIRST_GENERIC) return numberOf(record.args[0]) === 0;
  return effects.primitive === 'vertex' || attribute === Attribute.position;
}

/** Any other call within a run, such as glMaterial, chooses what it sets by its first two arguments. */
function attributeKey({ entry, record: { args, signature } }: KeptCall): string {
  const format = entry?.format;
  if (!format) return `${signature.name} ${numberOf(args[0])} ${numberOf(args[1])}`;
  return `${format.attribute} ${format.targeted ? numberOf(args[0]) : ''}`;
}

/** The last has no call, and holds what the run leaves current. */
function verticesOfRun(inner: CandidateTrace): RunVertex[] {
  const vertices: RunVertex[] = [];
  let attributes = new Map<string, KeptCall>();
  for (const call of inner) {
    if (isVertex(call)) vertices.push({ call, attributes });
    else attributes = new Map(attributes).set(attributeKey(call), call);
  }
  return [...vertices, { call: null, attributes }];
}

function callsOfVertices(vertices: readonly RunVertex[]): KeptCall[] {
  const calls: KeptCall[] = [];
  const inEffect = new Map<string, KeptCall>();
  for (const { call, attributes } of vertices) {
    for (const [key, setter] of attributes) {
      if (inEffect.get(key) !== setter) calls.push(setter);
      inEffect.set(key, setter);
    }
    if (call) calls.push(call);
  }
  return calls;
}

export function dropPrimitivesOfRuns(search: ReductionSearch): void {
  // From the back, so that the places of the others hold.
  for (const [first, last] of runsOf(search.current).reverse()) {
    const { current } = search;
    const [begin, inner] = [current[first], current.slice(first + 1, last)];
    if (inner.some(({ effects }) => effects.draws !== null)) continue;
    const vertices = verticesOfRun(inner);
    const leftCurrent = vertices.splice(-1);
    const given = numberOf(begin.record.args[0]);
    minimizePrimitives(search, last, given, [vertices], (mode, kept) => {
      const opening = mode === given ? [begin] : callsFor(begin, `glBegin(${modeName(mode)})`);
      return replacing(current, [first, last - 1], opening.concat(callsOfVertices([...kept, ...leftCurrent])));
    });
  }
}
