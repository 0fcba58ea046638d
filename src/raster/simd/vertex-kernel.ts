// Emits the kernel that transforms and lights four vertices at a time. Twin: scalar/vertex-kernel.ts.

import type { Int, IntVariable, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, floats, i32, v128 } from '../../wasm/instructions.js';
import { defineFunction, integers, type WasmFunction } from '../../wasm/module.js';
import { Command, Outcode, TexCoordBlock, TransformBlock, Vertex, VertexBlock } from '../memory/layout.js';
import { texCoordOffset } from '../pipeline/vertex-blocks.js';
import {
  attributeOffset,
  colorRangeOf,
  constantAttributes,
  hasAttribute,
  needsNormal,
  type VertexKey,
  vertexLayoutOf,
} from '../pipeline/vertex-key.js';
import { LARGEST, TINY } from '../scalar/float32.js';
import { Attribute, floatsPerVertex } from '../vertices.js';
import { type Components, dot, normalize, toFixed, transform, transpose, uniforms } from './float-math.js';
import { type LitVertices, light } from './lighting.js';

const { add, sub, mul, div } = f32x4;
const LANES = [0, 1, 2, 3];

/** Four vertices on their way through the stage. */
export class VertexGroup implements LitVertices {
  private readonly loaded = new Map<number, Components>();
  private eyePosition: Components | null = null;
  readonly normal: Components = [];

  constructor(
    private readonly f: FunctionBuilder,
    private readonly key: VertexKey,
    private readonly addresses: { command: Int; input: Int; output: Int; transforms: Int },
    readonly block: Int,
  ) {
    if (!needsNormal(key)) return;
    const normal = this.transformed(TransformBlock.normal, this.attribute(Attribute.normal).slice(0, 3));
    this.normal = key.normalize ? normalize(f, normal) : normal;
  }

  get eye(): Components {
    this.eyePosition ??= this.transformed(TransformBlock.modelview, this.attribute(Attribute.position));
    return this.eyePosition;
  }

  transformed(matrix: number, v: Components): Components {
    return transform(this.f, this.addresses.transforms, matrix, v, v.length);
  }

  /** Each vertex's attribute as one vector. */
  raw(attribute: number): Components {
    const { key, addresses } = this;
    if (!hasAttribute(key, attribute)) return LANES.map(() => v128.load(addresses.command, this.slot(attribute)));
    const stride = 4 * floatsPerVertex(key.attributes);
    return LANES.map((lane) => v128.load(addresses.input, lane * stride + attributeOffset(key, attribute)));
  }

  attribute(attribute: number): Components {
    if (!hasAttribute(this.key, attribute)) return uniforms(this.addresses.command, this.slot(attribute), 4);
    const components = this.loaded.get(attribute) ?? transpose(this.f, this.raw(attribute));
    this.loaded.set(attribute, components);
    return components;
  }

  /** Takes each vertex's four words as one vector. */
  store(offset: number, vertices: Components): void {
    const { bytes } = vertexLayoutOf(this.key);
    for (const lane of LANES) this.f.store(this.addresses.output, lane * bytes + offset, vertices[lane]);
  }

  private slot(attribute: number): number {
    return Command.constants + 16 * constantAttributes(this.key).indexOf(attribute);
  }
}

/** Comparisons are negated so that NaN is outside everything. */
function outcode(key: VertexKey, group: VertexGroup, clip: Components, distances: Components): Vector {
  const [x, y, z, w] = clip;
  const guard = mul(w, v128.splat32(group.block, VertexBlock.guardBand));
  const within = (c: Vector, reach: Vector): Vector[] => [f32x4.ge(c, f32x4.neg(reach)), f32x4.le(c, reach)];
  const inside = [
    ...within(x, w),
    ...within(y, w),
    ...within(z, key.depthClamp ? floats(LARGEST) : w),
    ...distances.map((distance) => f32x4.ge(distance, 0)),
  ];
  const bits = inside.map((test, plane) => v128.andNot(1 << plane, test));
  bits.push(v128.andNot(Outcode.guardBand, v128.and(f32x4.lt(f32x4.abs(x), guard), f32x4.lt(f32x4.abs(y), guard))));
  if (key.edgeFlags) bits.push(v128.and(Outcode.hiddenEdge, f32x4.eq(group.attribute(Attribute.edgeFlag)[0], 0)));
  return bits.reduce((all, bit) => v128.or(all, bit));
}

function pointSize(f: FunctionBuilder, key: VertexKey, group: VertexGroup): Vector {
  const uniform = (offset: number): Vector => v128.splat32(group.block, offset);
  const varies = key.attributes & (1 << Attribute.pointSize);
  let size = varies ? group.attribute(Attribute.pointSize)[0] : uniform(VertexBlock.pointSize);
  if (key.pointAttenuation) {
    const d = f.let(f32x4.abs(group.eye[2]));
    const [a, b, c] = uniforms(group.block, VertexBlock.pointAttenuation, 3);
    size = div(size, f32x4.sqrt(add(a, mul(d, add(b, mul(d, c))))));
  }
  return size;
}

function reflection(f: FunctionBuilder, { eye, normal }: VertexGroup): Components {
  const u = normalize(f, eye.slice(0, 3));
  const twice = f.let(mul(dot(normal, u), 2));
  return u.map((component, i) => f.let(sub(component, mul(normal[i], twice))));
}

/** Section 2.10.4. Gives each vertex's coordinates as one vector. */
function texCoords(f: FunctionBuilder, key: VertexKey, group: VertexGroup, index: number): Components {
  const { unit, generate, matrix } = key.texCoords[index];
  const at = texCoordOffset(key, index);
  if (!matrix && generate.every((mode) => mode === null)) return group.raw(Attribute.texCoord + unit);
  const r = generate.includes('sphere') || generate.includes('reflection') ? reflection(f, group) : [];
  const sphere = (axis: number): Vector => {
    const shifted = [r[0], r[1], add(r[2], 1)];
    return add(mul(r[axis], div(0.5, f32x4.sqrt(f32x4.max(TINY, dot(shifted, shifted))))), 0.5);
  };
  const generated = generate.map((mode, axis) => {
    const plane = uniforms(group.block, at + TexCoordBlock.planes + 16 * axis, 4);
    if (mode === null) return group.attribute(Attribute.texCoord + unit)[axis];
    if (mode === 'object') return f.let(dot(group.attribute(Attribute.position), plane));
    if (mode === 'eye') return f.let(dot(group.eye, plane));
    if (mode === 'sphere') return f.let(sphere(axis));
    return mode === 'normal' ? group.normal[axis] : r[axis];
  });
  return transpose(f, matrix ? transform(f, group.block, at + TexCoordBlock.matrix, generated, 4) : generated);
}

export const planeDistances = (
  f: FunctionBuilder,
  key: VertexKey,
  { block }: VertexGroup,
  point: Components,
): Components =>
  Array.from({ length: key.clipPlanes }, (_, i) =>
    f.let(dot(point, uniforms(block, VertexBlock.clipPlanes + 16 * i, 4))),
  );

/** From the clip coordinates, the distances to the user's planes and the unclamped point size. */
export function emitPosition(
  f: FunctionBuilder,
  key: VertexKey,
  group: VertexGroup,
  { clip, distances, size }: { clip: Components; distances: Components; size: () => Vector },
): void {
  const inverseW = f.let(div(1, clip[3]));
  const offset = uniforms(group.block, VertexBlock.viewportOffset, 3);
  const window = uniforms(group.block, VertexBlock.viewportScale, 3).map((scale, i) =>
    f.let(add(mul(mul(clip[i], inverseW), scale), offset[i])),
  );
  group.store(Vertex.clip, transpose(f, clip));
  group.store(Vertex.window, transpose(f, [...window, inverseW]));
  const code = outcode(key, group, clip, distances);
  const [least, most] = [VertexBlock.minPointSize, VertexBlock.maxPointSize].map((at) => v128.splat32(group.block, at));
  group.store(
    Vertex.fixedX,
    transpose(f, [toFixed(window[0]), toFixed(window[1]), code, f32x4.clamp(size(), least, most)]),
  );
  for (let i = 0; i < distances.length; i += 4) {
    const four = LANES.map((lane) => distances[i + lane] ?? floats(0));
    group.store(vertexLayoutOf(key).clipDistances + 4 * i, transpose(f, four));
  }
}

function emitColors(f: FunctionBuilder, key: VertexKey, group: VertexGroup): void {
  const storeColor = (offset: number, colors: Components): void =>
    group.store(
      offset,
      colors.map((color) => f32x4.clamp(color, ...colorRangeOf(key))),
    );
  if (!key.lighting) {
    storeColor(Vertex.color, group.raw(Attribute.color));
    if (key.secondaryColor) storeColor(Vertex.color + 16, group.raw(Attribute.secondaryColor));
    return;
  }
  light(f, key.lighting, key.specular, group).forEach(({ primary, secondary }, face) => {
    const offset = face === 0 ? Vertex.color : vertexLayoutOf(key).backColor;
    storeColor(offset, transpose(f, primary));
    if (key.secondaryColor) storeColor(offset + 16, transpose(f, secondary));
  });
}

/** It reads and writes whole groups of four, so both arrays need room for them. */
export function forEachGroup(
  f: FunctionBuilder,
  key: VertexKey,
  { command, first, remaining }: { command: Int; first: Int; remaining: IntVariable },
  body: (group: VertexGroup) => void,
): void {
  const { bytes } = vertexLayoutOf(key);
  const inputBytes = 4 * floatsPerVertex(key.attributes);
  const input = f.let(i32.add(i32.load(command, Command.input), i32.mul(first, inputBytes)));
  const output = f.let(i32.add(i32.load(command, Command.output), i32.mul(first, bytes)));
  const transforms = f.let(i32.load(command, Command.transformBlock));
  const block = f.let(i32.load(command, Command.vertexBlock));
  f.while(i32.gt(remaining, 0), () => {
    body(new VertexGroup(f, key, { command, input, output, transforms }, block));
    f.increase(input, 4 * inputBytes);
    f.increase(output, 4 * bytes);
    f.increase(remaining, -4);
  });
}

/** A `VertexKernel`. */
export const vertexKernel = (key: VertexKey, name: string): WasmFunction =>
  defineFunction(name, integers(3), 'i32', (f, command, first, remaining) => {
    const layout = vertexLayoutOf(key);
    forEachGroup(f, key, { command, first, remaining }, (group) => {
      const clip = group.transformed(TransformBlock.clip, group.attribute(Attribute.position));
      const distances = key.clipPlanes > 0 ? planeDistances(f, key, group, group.eye) : [];
      emitPosition(f, key, group, { clip, distances, size: () => pointSize(f, key, group) });
      emitColors(f, key, group);
      if (key.fog) {
        const distance = f32x4.abs(key.fog === 'eye' ? group.eye[2] : group.attribute(Attribute.fogCoord)[0]);
        group.store(layout.fog, transpose(f, [distance, floats(0), floats(0), floats(0)]));
      }
      for (let i = 0; i < key.texCoords.length; i++)
        group.store(layout.texCoords + 16 * i, texCoords(f, key, group, i));
    });
    return 0;
  });
