// What differs between the vertices of two draws: the primitive, their number, or an attribute.

import { modeName } from '../../gl/enums.js';
import { valueText } from '../../inspect/value-text.js';
import { attributeOfBit, bitOfAttribute, FIRST_WITHOUT_BIT } from '../../raster/generic-attributes.js';
import { ATTRIBUTE_COUNT, Attribute, floatsPerVertex, type Vertices } from '../../raster/vertices.js';
import { slotName, slotOfAttribute } from '../../state/arrays/arrays.js';
import { STATE_VARIABLES } from '../../state/index.js';
import { both } from '../pairs.js';
import type { Pair } from '../result.js';
import { type Candidate, candidateOf, differingVariables, type Hypothesis, NO_CALLS, plainName } from './candidate.js';
import { firstPassing } from './first-draw.js';
import type { Geometry } from './geometry.js';

/** Those that its vertex stage can read, in the order of a vertex. */
function attributesOf({ hasGenerics }: Geometry): number[] {
  const bits = Array.from({ length: hasGenerics ? FIRST_WITHOUT_BIT : ATTRIBUTE_COUNT }, (_, bit) => bit);
  return bits.filter((bit) => bit !== ATTRIBUTE_COUNT).map((bit) => attributeOfBit(bit, hasGenerics));
}

function differsAt({ a, b }: Pair<Geometry>, vertex: number, attribute: number): boolean {
  const other = b.valueAt(vertex, attribute);
  return a.valueAt(vertex, attribute).some((value, i) => value !== other[i] && !Object.is(value, other[i]));
}

function differingVertices(geometry: Pair<Geometry>, attribute: number): number[] {
  const { a, b } = geometry;
  if (a.varies(attribute) && a.hasSameVertices(b)) return [];
  if (!a.varies(attribute) && !b.varies(attribute) && !differsAt(geometry, 0, attribute)) return [];
  const vertices = Array.from({ length: Math.min(a.count, b.count) }, (_, vertex) => vertex);
  return vertices.filter((vertex) => differsAt(geometry, vertex, attribute));
}

/** B's vertices, with one attribute from A up to a vertex. */
function mixed({ a, b }: Pair<Geometry>, attribute: number, lastVertex: number): Vertices {
  const held = attributesOf(b).filter((each) => each === attribute || b.varies(each));
  const attributes = held.reduce((mask, each) => mask | (1 << bitOfAttribute(each)), 0);
  const data = new Float32Array(b.count * floatsPerVertex(attributes));
  for (let vertex = 0, at = 0; vertex < b.count; vertex++) {
    for (const each of held) {
      data.set((each === attribute && vertex <= lastVertex ? a : b).valueAt(vertex, each), at);
      at += 4;
    }
  }
  return {
    mode: b.vertices.mode,
    attributes,
    data,
    count: b.count,
    indices: null,
    indexCount: 0,
    hasGenerics: b.hasGenerics,
  };
}

function subjectOf({ a, b }: Pair<Geometry>, attribute: number, vertex: number): string {
  const variable = STATE_VARIABLES.find(
    ({ spec, slot, count }) => spec.attribute !== undefined && attribute >= slot && attribute < slot + count,
  );
  if (!variable) return `the ${attribute === Attribute.pointSize ? 'point size' : 'position'} of vertex ${vertex}`;
  const slot = slotOfAttribute(b.gl, attribute);
  const varying = [a, b].filter((each) => each.varies(attribute));
  const name =
    slot && varying.some((each) => each.fromArrays)
      ? slotName(slot)
      : plainName(variable.name(attribute - variable.slot));
  return varying.length > 0 ? `${name} at vertex ${vertex}` : name;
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

function attributeCandidate(geometry: Pair<Geometry>, attribute: number, vertex: number): Candidate {
  const evaluators = evaluatorWriters(geometry);
  const writers = both((side) => [...geometry[side].writersOf(vertex, attribute), ...evaluators[side]]);
  return {
    subject: subjectOf(geometry, attribute, vertex),
    values: both((side) => attributeText(geometry[side], vertex, attribute)),
    writers,
    inForce: both((side) => writers[side][0]),
    slot: attribute,
    bytes: geometry.a.bytesOf(geometry.b, vertex, attribute),
  };
}

function attributeHypotheses(geometry: Pair<Geometry>, attribute: number): Hypothesis[] {
  const vertices = differingVertices(geometry, attribute);
  if (vertices.length === 0) return [];
  const upTo = (index: number): Vertices => mixed(geometry, attribute, vertices[index]);
  const hypothesis: Hypothesis = {
    tryOut: (redraw) => redraw(undefined, upTo(vertices.length - 1)),
    candidate(changes) {
      const first = firstPassing(-1, vertices.length - 1, (index) => changes(undefined, upTo(index)));
      return attributeCandidate(geometry, attribute, vertices[first]);
    },
  };
  return [hypothesis];
}

function countCandidate(geometry: Pair<Geometry>): Candidate {
  const [parting = Math.min(geometry.a.count, geometry.b.count)] = differingVertices(geometry, Attribute.position);
  const evaluators = evaluatorWriters(geometry);
  const writers = both((side) => {
    const { call, count, firstCall, fromArrays } = geometry[side];
    // Where a vertex repeats, the alignment of the calls may have matched the other copy.
    const nearby = [parting, parting - 1, parting + 1].filter((vertex) => vertex >= 0 && vertex < count);
    const given = nearby.flatMap((vertex) => geometry[side].writersOf(vertex, Attribute.position));
    return [...(fromArrays ? [call] : given), firstCall, call, ...evaluators[side]];
  });
  return {
    subject: 'the number of vertices',
    values: both((side) => String(geometry[side].count)),
    writers,
    inForce: NO_CALLS,
  };
}

function modeCandidate(geometry: Pair<Geometry>): Candidate {
  const values = both((side) => modeName(geometry[side].vertices.mode));
  const inForce = both((side) => geometry[side].firstCall);
  return candidateOf('the primitive', values, inForce);
}

export function vertexHypotheses(geometry: Pair<Geometry>): Hypothesis[] {
  const { a, b } = geometry;
  const hypotheses: Hypothesis[] = [];
  if (a.vertices.mode !== b.vertices.mode) {
    const vertices = { ...b.vertices, mode: a.vertices.mode };
    hypotheses.push({ tryOut: (redraw) => redraw(undefined, vertices), candidate: () => modeCandidate(geometry) });
  }
  if (a.count === b.count)
    return [...hypotheses, ...attributesOf(b).flatMap((each) => attributeHypotheses(geometry, each))];
  return [
    ...hypotheses,
    { tryOut: (redraw) => redraw(undefined, a.vertices), candidate: () => countCandidate(geometry) },
  ];
}
