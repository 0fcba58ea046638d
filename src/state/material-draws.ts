// A shader reads a material as a uniform. As in Mesa, a glMaterial between glBegin and glEnd counts only from the next
// primitive. A draw that has joined primitives, or whose colours a material follows, is cut where the material changes.
import { MATERIAL_BITS } from '../raster/generic-attributes.js';
import { Attribute, floatsPerVertex, primitiveSize, type Vertices } from '../raster/vertices.js';
import type { Context } from './context.js';
import { Dirty } from './dirty.js';
import { findEntry } from './entry.js';
import { lowestBit, trackedMaterials } from './materials.js';
import { hasShaders } from './programs/stages.js';

/** As of the last `renderState`. */
export const shadersReadMaterials = (gl: Context): boolean => (gl.shaderParts & Dirty.shaders) !== 0;

/** Whether a material within glBegin has to be set by its own call. It need not build the rasterizer's state. */
export const mayReadMaterials = (gl: Context): boolean =>
  gl.isRenderStateCurrent ? shadersReadMaterials(gl) : gl.readingFor(null, () => hasShaders(gl));

/** As a mask: those of the vertices' attributes that give the shaders a material. As in Mesa, no array does. */
function varyingMaterials(gl: Context, { attributes, hasGenerics }: Vertices): number {
  if (findEntry(gl.functionName)?.effects.source === 'arrays') return 0;
  return attributes & ((hasGenerics ? 0 : MATERIAL_BITS) | (trackedMaterials(gl) !== 0 ? 1 << Attribute.color : 0));
}

/** Calls `draw` for each part, with its materials current. */
export function drawByMaterial(gl: Context, vertices: Vertices, draw: (part: Vertices) => void): void {
  const atBegin = vertices === gl.immediate ? gl.immediate.beforeMaterials : null;
  if (!atBegin) return drawParts(gl, vertices, draw);
  const [first, end] = [4 * Attribute.frontMaterial, 4 * Attribute.pointSize];
  const kept = gl.current.slice(first, end);
  gl.current.set(atBegin.subarray(first, end), first);
  try {
    draw(vertices);
  } finally {
    gl.current.set(kept, first);
  }
}

function drawParts(gl: Context, vertices: Vertices, draw: (part: Vertices) => void): void {
  const { mode, attributes, data, count, indices, hasGenerics } = vertices;
  const varying = varyingMaterials(gl, vertices);
  if (varying === 0 || indices !== null || count === 0) return draw(vertices);
  const stride = floatsPerVertex(attributes);
  // For each float of a material: its place in a vertex, and among the current values.
  const places: (readonly [number, number])[] = [];
  for (let rest = varying; rest !== 0; rest &= rest - 1) {
    const from = floatsPerVertex(attributes & ((rest & -rest) - 1));
    for (let i = 0; i < 4; i++) places.push([from + i, 4 * lowestBit(rest) + i]);
  }
  const size = Math.min(primitiveSize(mode) || count, count);
  const kept = gl.current.slice();
  try {
    for (let first = 0, end = size; end <= count; end += size) {
      const last = (end - 1) * stride;
      if (end + size <= count && places.every(([at]) => Object.is(data[last + at], data[last + size * stride + at])))
        continue;
      for (const [at, to] of places) gl.current[to] = data[last + at];
      const part = data.subarray(first * stride, end * stride);
      draw(
        end - first === count
          ? vertices
          : { mode, attributes, data: part, count: end - first, indices, indexCount: 0, hasGenerics },
      );
      first = end;
    }
  } finally {
    gl.current.set(kept);
  }
}
