// What differs between the vertices of a segment: the primitive, their number, or an attribute.

import { modeName } from '../../gl/enums.js';
import { valueText } from '../../inspect/value-text.js';
import { attributeOfBit, bitOfAttribute, FIRST_WITHOUT_BIT, MATERIAL_BITS } from '../../raster/generic-attributes.js';
import { ATTRIBUTE_COUNT, Attribute, floatsPerVertex, type Vertices } from '../../raster/vertices.js';
import { slotName, slotOfAttribute } from '../../state/arrays/arrays.js';
import { STATE_VARIABLES } from '../../state/index.js';
import { cornerAt, cornerCount, cornersOf, pieceOf } from '../effect/primitives.js';
import type { Segment } from '../effect/segments.js';
import type { DrawSnapshot } from '../effect/snapshots.js';
import { both } from '../pairs.js';
import type { Pair } from '../result.js';
import { type Candidate, candidateOf, differingVariables, NO_CALLS, plainName } from './candidate.js';
import { correspondingVertices } from './correspondence.js';
import { Geometry } from './geometry.js';
import type { Hypothesis, Remedy } from './hypothesis.js';
import { isWholeDraw, presenceCandidate } from './presence.js';

const BITS = Array.from({ length: FIRST_WITHOUT_BIT }, (_, bit) => bit).filter((bit) => bit !== ATTRIBUTE_COUNT);
/** A change of an attribute is cut into no more reasons than this. */
const MOST_REASONS = 8;

/** A vertex in each trace, by its place in the order of drawing. */
type VertexPair = Pair<number>;

const sameVector = (a: Float32Array, b: Float32Array): boolean =>
  a.every((each, i) => each === b[i] || Object.is(each, b[i]));

function differsAt(geometry: Pair<Geometry>, vertex: VertexPair, attribute: number): boolean {
  return !sameVector(geometry.a.valueAt(vertex.a, attribute), geometry.b.valueAt(vertex.b, attribute));
}

/** `valueAt` gives each vertex's new value, or null to keep the one that it has, which is else `constant`. */
function withAttribute(
  piece: Vertices,
  attribute: number,
  constant: Float32Array,
  valueAt: (vertex: number) => Float32Array | null,
): Vertices {
  const bit = 1 << bitOfAttribute(attribute);
  const attributes = piece.attributes | bit;
  const [old, stride, offset] = [piece.attributes, attributes, attributes & (bit - 1)].map(floatsPerVertex);
  const data = new Float32Array(piece.count * stride);
  for (let vertex = 0; vertex < piece.count; vertex++) {
    const own = piece.data.subarray(vertex * old, (vertex + 1) * old);
    data.set(own, vertex * stride);
    data.set(own.subarray(offset), vertex * stride + offset + stride - old);
    const value = valueAt(vertex) ?? (stride > old ? constant : null);
    if (value) data.set(value, vertex * stride + offset);
  }
  return { ...piece, attributes, data };
}

function stateNameOf(attribute: number): string | null {
  const variable = STATE_VARIABLES.find(
    ({ spec, slot, count }) => spec.attribute !== undefined && attribute >= slot && attribute < slot + count,
  );
  return variable ? variable.name(attribute - variable.slot) : null;
}

const nameOf = (attribute: number): string =>
  stateNameOf(attribute) ?? `the ${attribute === Attribute.pointSize ? 'point size' : 'position'}`;

function subjectOf({ a, b }: Pair<Geometry>, attribute: number, vertex: VertexPair): string {
  const where = `vertex ${vertex.a}${vertex.a === vertex.b ? '' : ` (${vertex.b} in B)`}`;
  const state = stateNameOf(attribute);
  if (!state) return `${nameOf(attribute)} of ${where}`;
  const slot = slotOfAttribute(b.gl, attribute);
  const varying = [a, b].filter((each) => each.varies(attribute));
  const name = slot && varying.some((each) => each.fromArrays) ? slotName(slot) : plainName(state);
  return varying.length > 0 ? `${name} at ${where}` : name;
}

function attributeText(geometry: Geometry, vertex: number, attribute: number): string {
  const values = Array.from(geometry.valueAt(vertex, attribute));
  if (attribute === Attribute.fogCoord || attribute === Attribute.edgeFlag || attribute === Attribute.pointSize)
    return valueText(values[0], { type: 'float' });
  const isTriple = attribute === Attribute.normal || (attribute === Attribute.position && values[3] === 1);
  return valueText(isTriple ? values.slice(0, 3) : values, { type: 'float' });
}

/** Evaluators make vertices out of state. */
function evaluatorWriters({ a, b }: Pair<Geometry>): Pair<number[]> {
  const gl = { a: a.gl, b: b.gl };
  const variables = differingVariables(gl, (variable) => variable.group === 'evaluators');
  return both((side) => variables.map(({ variable, instance }) => gl[side].writerOf(variable, instance)));
}

function attributeCandidate(geometry: Pair<Geometry>, attribute: number, vertex: VertexPair): Candidate {
  const varies = geometry.a.varies(attribute) || geometry.b.varies(attribute);
  const evaluators = varies ? evaluatorWriters(geometry) : { a: [], b: [] };
  const writers = both((side) =>
    varies
      ? [...geometry[side].writersOf(vertex[side], attribute), ...evaluators[side]]
      : [geometry[side].gl.writers[attribute]],
  );
  return {
    subject: subjectOf(geometry, attribute, vertex),
    values: both((side) => attributeText(geometry[side], vertex[side], attribute)),
    writers,
    inForce: both((side) => writers[side][0]),
    slot: attribute,
    bytes: () => geometry.a.bytesOf(geometry.b, vertex, attribute),
  };
}

/** Positions that moved by the same step moved for the same reason. */
function likenessAt(geometry: Pair<Geometry>, attribute: number, vertex: VertexPair): string {
  const { a, b } = both((side) => geometry[side].valueAt(vertex[side], attribute));
  const change = attribute === Attribute.position ? Array.from(a, (each, i) => (b[i] - each).toFixed(4)) : [...a, ...b];
  return `${attribute} ${change.join()}`;
}

function currentHypotheses(geometry: Pair<Geometry>, attribute: number): Hypothesis[] {
  const first = { a: 0, b: 0 };
  if (!differsAt(geometry, first, attribute)) return [];
  const value = geometry.a.valueAt(0, attribute);
  const hypothesis: Hypothesis = {
    name: nameOf(attribute),
    likeness: likenessAt(geometry, attribute, first),
    candidates: [attributeCandidate(geometry, attribute, first)],
    apply: ({ gl }) => gl.current.set(value, 4 * attribute),
  };
  return [hypothesis];
}

/** A batch may hold several objects. Those whose vertices all change alike are told apart, and the rest stay together. */
function byReason(
  geometry: Pair<Geometry>,
  segment: Segment,
  attribute: number,
  vertices: VertexPair[],
): VertexPair[][] {
  const likeness = new Map(vertices.map((vertex) => [vertex.b, likenessAt(geometry, attribute, vertex)]));
  const drawn = geometry.b.vertices;
  const whole = new Set<string | undefined>();
  for (let i = segment.b.first; i < segment.b.first + segment.b.count && whole.size <= MOST_REASONS; i++) {
    const corners = Array.from({ length: cornerCount(drawn.mode) }, (_, k) => likeness.get(cornerAt(drawn, i, k)));
    if (corners.length > 1 && corners.every((each) => each === corners[0])) whole.add(corners[0]);
  }
  if (whole.size > MOST_REASONS) return [vertices];
  const groups = new Map<string | undefined, VertexPair[]>();
  for (const vertex of vertices) {
    const key = whole.has(likeness.get(vertex.b)) ? likeness.get(vertex.b) : undefined;
    groups.get(key)?.push(vertex) ?? groups.set(key, [vertex]);
  }
  return [...groups.values()];
}

function varyingHypotheses(
  geometry: Pair<Geometry>,
  segment: Segment,
  attribute: number,
  pairs: VertexPair[],
): Hypothesis[] {
  const { a, b } = geometry;
  const differing = pairs.filter((vertex) => differsAt(geometry, vertex, attribute));
  if (differing.length === 0) return [];
  const { corners } = cornersOf(b.vertices, segment.b);
  return byReason(geometry, segment, attribute, differing).map((vertices) => {
    const after = (part: number): Remedy => {
      const partners = new Map(vertices.slice(part + 1).map((vertex) => [vertex.b, vertex.a]));
      const valueAt = (i: number): Float32Array | null =>
        partners.has(corners[i]) ? a.valueAt(partners.get(corners[i]) as number, attribute) : null;
      return { reshape: (piece) => withAttribute(piece, attribute, b.valueAt(0, attribute), valueAt) };
    };
    const candidate = (part: number): Candidate => attributeCandidate(geometry, attribute, vertices[part]);
    return {
      name: nameOf(attribute),
      likeness: likenessAt(geometry, attribute, vertices[0]),
      candidates: [candidate(0)],
      ...after(-1),
      parts: { count: vertices.length, after, candidate },
    };
  });
}

/** For a segment with other primitives in each trace, or with none in one. */
export function countCandidate(geometry: Pair<Geometry>, segment: Segment): Candidate {
  const evaluators = evaluatorWriters(geometry);
  const writers = both((side) => {
    const { call, count, firstCall, fromArrays, vertices } = geometry[side];
    const { first, count: primitives } = segment[side];
    const start = Math.min(
      ...Array.from({ length: cornerCount(vertices.mode) }, (_, k) => cornerAt(vertices, first, k)),
    );
    // Where a vertex repeats, the alignment of the calls may have matched the other copy.
    const nearby = [0, 1, 2, 3, -1].map((step) => start + step).filter((vertex) => vertex >= 0 && vertex < count);
    const given = nearby.flatMap((vertex) => geometry[side].writersOf(vertex, Attribute.position));
    return primitives === 0 && first === 0
      ? []
      : [...(fromArrays ? [call] : given), firstCall, call, ...evaluators[side]];
  });
  const values = both((side) => String(geometry[side].count));
  const isMissing = segment.a.count + segment.a.first === 0 || segment.b.count + segment.b.first === 0;
  if (!isMissing) return { subject: 'the number of vertices', values, writers, inForce: NO_CALLS };
  const made = both((side) => (segment[side].count > 0 ? 'drawn' : 'missing'));
  const { first } = segment.a.count > 0 ? segment.a : segment.b;
  return { subject: `the draw from primitive ${first} on`, values: made, writers, inForce: NO_CALLS };
}

function modeCandidate(geometry: Pair<Geometry>): Candidate {
  const values = both((side) => modeName(geometry[side].vertices.mode));
  const inForce = both((side) => geometry[side].firstCall);
  return candidateOf('the primitive', values, inForce);
}

/** Whether the same positions make other primitives. */
function differsInMode(geometry: Pair<Geometry>): boolean {
  const { a, b } = geometry;
  if (a.vertices.mode === b.vertices.mode || a.count !== b.count) return false;
  for (let i = 0; i < a.count; i++) if (differsAt(geometry, { a: i, b: i }, Attribute.position)) return false;
  return true;
}

function replacementHypothesis(
  draws: Pair<DrawSnapshot>,
  geometry: Pair<Geometry>,
  segment: Segment,
  attributes: number[],
): Hypothesis {
  const { a, b } = geometry;
  const piece = attributes
    .filter((attribute) => b.varies(attribute) && !a.varies(attribute))
    .reduce(
      (vertices, each) => withAttribute(vertices, each, a.valueAt(0, each), () => null),
      pieceOf(a.vertices, segment.a),
    );
  const areWhole = isWholeDraw(draws.a, segment.a.count) && isWholeDraw(draws.b, segment.b.count);
  const isOtherDraw = areWhole && (draws.a.function !== draws.b.function || draws.a.path.length > 1);
  const isOtherMode = segment.paired || differsInMode(geometry);
  const candidates = isOtherMode
    ? [modeCandidate(geometry)]
    : [countCandidate(geometry, segment), ...(isOtherDraw ? [presenceCandidate(draws)] : [])];
  const likeness = isOtherMode ? undefined : `gap ${segment.gap}`;
  return { name: candidates[0].subject, likeness, candidates, reshape: () => piece };
}

/** A shader reads a material as a uniform, and not from its vertices. */
export function materialHypotheses(draws: Pair<DrawSnapshot>): Hypothesis[] {
  const { a, b } = draws;
  if (!a.vertices || !b.vertices || !(a.state.vertexShader ?? a.state.fragmentShader)) return [];
  const geometry = both((side) => new Geometry(draws[side]));
  const bits = BITS.filter(
    (bit) => MATERIAL_BITS & (1 << bit) && (a.state.vertexShader || !(a.usedAttributes & (1 << bit))),
  );
  return bits.flatMap((attribute) => currentHypotheses(geometry, attribute));
}

export function vertexHypotheses(draws: Pair<DrawSnapshot>, segment: Segment): Hypothesis[] {
  const geometry = both((side) => new Geometry(draws[side]));
  const { a, b } = geometry;
  const comparable = a.hasGenerics === b.hasGenerics ? -1 : ~MATERIAL_BITS;
  const bits = BITS.filter((bit) => draws.a.usedAttributes & comparable & (1 << bit));
  const attributes = bits.map((bit) => attributeOfBit(bit, a.hasGenerics));
  const varies = (attribute: number): boolean => a.varies(attribute) || b.varies(attribute);
  const isReplaced = !segment.paired || differsInMode(geometry);
  const partners = isReplaced ? [] : correspondingVertices({ a: a.vertices, b: b.vertices }, segment);
  const pairs = Array.from(partners, ([inB, inA]) => ({ a: inA, b: inB })).sort((x, y) => x.b - y.b);
  const found = attributes.flatMap((attribute, i) =>
    (varies(attribute)
      ? varyingHypotheses(geometry, segment, attribute, pairs)
      : currentHypotheses(geometry, attribute)
    ).map((hypothesis) => ({ ...hypothesis, accompanies: (draws.b.usedAttributes & (1 << bits[i])) === 0 })),
  );
  // With equal vertices, what is left is how they make triangles.
  const isSplitOtherwise = found.length === 0 && draws.a.usedAttributes === draws.b.usedAttributes;
  return isReplaced || isSplitOtherwise
    ? [replacementHypothesis(draws, geometry, segment, attributes), ...found]
    : found;
}
