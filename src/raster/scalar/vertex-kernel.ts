// Transforms and lights a vertex at a time.

import { project } from '../geometry/projection.js';
import type { Heap } from '../memory/heap.js';
import { Command, Outcode, TexCoordBlock, TransformBlock, Vertex, VertexBlock } from '../memory/layout.js';
import { texCoordOffset } from '../pipeline/vertex-blocks.js';
import {
  attributeOffset,
  colorRangeOf,
  constantAttributes,
  hasAttribute,
  needsNormal,
  type VertexKey,
  type VertexLayout,
  vertexLayoutOf,
} from '../pipeline/vertex-key.js';
import type { VertexKernel } from '../queue/kernel-table.js';
import type { Vec4 } from '../render-state.js';
import { Attribute, floatsPerVertex } from '../vertices.js';
import { add, clamp, div, LARGEST, max, mul, sqrt, sub, TINY } from './float32.js';
import { type LitVertex, light } from './lighting.js';
import { dot, normalize, transform, uniforms } from './vector3.js';

type InputVertex = Pick<LitVertex, 'heap' | 'block' | 'attribute'>;

function outcode(key: VertexKey, vertex: InputVertex, [x, y, z, w]: Vec4, distances: Vec4): number {
  const guard = mul(w, vertex.heap.float(vertex.block + VertexBlock.guardBand));
  // The four sides alone keep w from being negative.
  const deep = key.depthClamp ? LARGEST : w;
  const inside = [
    x >= -w,
    x <= w,
    y >= -w,
    y <= w,
    z >= -deep,
    z <= deep,
    ...distances.map((distance) => distance >= 0),
  ];
  let code = inside.reduce((bits, test, plane) => (test ? bits : bits | (1 << plane)), 0);
  if (!(Math.abs(x) < guard && Math.abs(y) < guard)) code |= Outcode.guardBand;
  if (key.edgeFlags && vertex.attribute(Attribute.edgeFlag)[0] === 0) code |= Outcode.hiddenEdge;
  return code;
}

function pointSize(key: VertexKey, vertex: LitVertex): number {
  const { heap, block, eye } = vertex;
  const varies = key.attributes & (1 << Attribute.pointSize);
  let size = varies ? vertex.attribute(Attribute.pointSize)[0] : heap.float(block + VertexBlock.pointSize);
  if (key.pointAttenuation) {
    const d = Math.abs(eye[2]);
    const [a, b, c] = uniforms(heap, block + VertexBlock.pointAttenuation, 3);
    size = div(size, sqrt(add(a, mul(d, add(b, mul(d, c))))));
  }
  return size;
}

function reflection({ eye, normal }: LitVertex): Vec4 {
  const u = normalize(eye.slice(0, 3));
  const twice = mul(dot(normal, u), 2);
  return u.map((component, i) => sub(component, mul(normal[i], twice)));
}

function sphereMap(r: Vec4, axis: number): number {
  const shifted = [r[0], r[1], add(r[2], 1)];
  return add(mul(r[axis], div(0.5, sqrt(max(TINY, dot(shifted, shifted))))), 0.5);
}

function texCoords(key: VertexKey, vertex: LitVertex, index: number): Vec4 {
  const { unit, generate, matrix } = key.texCoords[index];
  const at = vertex.block + texCoordOffset(key, index);
  const given = vertex.attribute(Attribute.texCoord + unit);
  const generated = generate.map((mode, axis) => {
    if (mode === null) return given[axis];
    if (mode === 'normal') return vertex.normal[axis];
    if (mode === 'reflection') return reflection(vertex)[axis];
    if (mode === 'sphere') return sphereMap(reflection(vertex), axis);
    const plane = uniforms(vertex.heap, at + TexCoordBlock.planes + 16 * axis, 4);
    return dot(mode === 'eye' ? vertex.eye : vertex.attribute(Attribute.position), plane);
  });
  return matrix ? transform(vertex.heap, at + TexCoordBlock.matrix, generated, 4) : generated;
}

function writeColors(key: VertexKey, layout: VertexLayout, vertex: LitVertex, output: number): void {
  for (let face = 0; face < (key.lighting?.twoSided ? 2 : 1); face++) {
    const lit = key.lighting && light(key.lighting, key.specular, vertex, face);
    for (let which = 0; which < (key.secondaryColor ? 2 : 1); which++) {
      const color = lit?.[which] ?? vertex.attribute(which === 0 ? Attribute.color : Attribute.secondaryColor);
      const at = output + (face === 0 ? Vertex.color : layout.backColor) + 16 * which;
      for (let i = 0; i < 4; i++) vertex.heap.setFloat(at + 4 * i, clamp(color[i], ...colorRangeOf(key)));
    }
  }
}

export const planeDistances = (heap: Heap, key: VertexKey, block: number, point: Vec4): number[] =>
  Array.from({ length: key.clipPlanes }, (_, i) =>
    dot(point, uniforms(heap, block + VertexBlock.clipPlanes + 16 * i, 4)),
  );

/** From the clip coordinates, the distances to the user's planes and the unclamped point size. */
export function writePosition(
  key: VertexKey,
  layout: VertexLayout,
  vertex: InputVertex,
  { clip, distances, size }: { clip: Vec4; distances: Vec4; size: number },
  output: number,
): void {
  const { heap, block } = vertex;
  heap.setFloats(output + Vertex.clip, clip, 4);
  project(heap, output, block);
  heap.setInt(output + Vertex.outcode, outcode(key, vertex, clip, distances));
  const least = heap.float(block + VertexBlock.minPointSize);
  heap.setFloat(output + Vertex.pointSize, clamp(size, least, heap.float(block + VertexBlock.maxPointSize)));
  for (let at = layout.clipDistances, i = 0; at < layout.bytes; at += 4)
    heap.setFloat(output + at, distances[i++] ?? 0);
}

function writeVertex(key: VertexKey, layout: VertexLayout, vertex: LitVertex, clip: Vec4, output: number): void {
  const { heap, block, eye } = vertex;
  const distances = key.clipPlanes > 0 ? planeDistances(heap, key, block, eye) : [];
  writePosition(key, layout, vertex, { clip, distances, size: pointSize(key, vertex) }, output);
  writeColors(key, layout, vertex, output);
  if (key.fog) {
    const distance = Math.abs(key.fog === 'eye' ? eye[2] : vertex.attribute(Attribute.fogCoord)[0]);
    heap.setFloats(output + layout.fog, [distance, 0, 0, 0], 4);
  }
  for (let i = 0; i < key.texCoords.length; i++) {
    heap.setFloats(output + layout.texCoords + 16 * i, texCoords(key, vertex, i), 4);
  }
}

/** Gives the address of an attribute of a command's vertex. */
export function attributeFinder(heap: Heap, key: VertexKey): (command: number, index: number, which: number) => number {
  const constants = constantAttributes(key);
  const inputBytes = 4 * floatsPerVertex(key.attributes);
  return (command, index, which) =>
    hasAttribute(key, which)
      ? heap.int(command + Command.input) + index * inputBytes + attributeOffset(key, which)
      : command + Command.constants + 16 * constants.indexOf(which);
}

export function scalarVertexKernel(heap: Heap, key: VertexKey): VertexKernel {
  const layout = vertexLayoutOf(key);
  const addressOf = attributeFinder(heap, key);
  const withNormal = needsNormal(key);
  return (command, first, count) => {
    const transforms = heap.int(command + Command.transformBlock);
    const block = heap.int(command + Command.vertexBlock);
    for (let i = first; i < first + count; i++) {
      const attribute = (which: number): Vec4 => uniforms(heap, addressOf(command, i, which), 4);
      const position = attribute(Attribute.position);
      const eye = transform(heap, transforms + TransformBlock.modelview, position, 4);
      let normal: Vec4 = [];
      if (withNormal) {
        normal = transform(heap, transforms + TransformBlock.normal, attribute(Attribute.normal).slice(0, 3), 3);
        if (key.normalize) normal = normalize(normal);
      }
      const clip = transform(heap, transforms + TransformBlock.clip, position, 4);
      const output = heap.int(command + Command.output) + i * layout.bytes;
      writeVertex(key, layout, { heap, block, eye, normal, attribute }, clip, output);
    }
  };
}
