// Which attributes the programmed stages read, and the vertices that they get.

import { attributeOfInput, bitOfAttribute, MATERIAL_BITS } from '../raster/generic-attributes.js';
import { type RenderState, TEXTURE_UNITS } from '../raster/render-state.js';
import { Attribute, floatsPerVertex, type Vertices } from '../raster/vertices.js';
import type { Shader } from '../shader/ir.js';
import { VaryingSlot } from '../shader/slots.js';
import { forEachStatement } from '../shader/statements.js';

const masks = new WeakMap<Shader, number>();

/** What the fixed vertex stage makes a fragment shader's input of. */
function attributeOfVarying(slot: number): number {
  const unit = slot - VaryingSlot.texCoord;
  if (unit >= 0 && unit < TEXTURE_UNITS) return Attribute.texCoord + unit;
  if (slot === VaryingSlot.secondaryColor) return Attribute.secondaryColor;
  return slot === VaryingSlot.fogCoord ? Attribute.fogCoord : Attribute.position;
}

function findAttributes({ stage, body }: Shader): number {
  const attributeOf = stage === 'vertex' ? attributeOfInput : attributeOfVarying;
  let mask = 1 << Attribute.position;
  forEachStatement(body, (statement) => {
    if (statement.kind === 'input') mask |= 1 << bitOfAttribute(attributeOf(statement.word >> 2));
  });
  return mask;
}

/** As a mask. For a fragment shader, those that reach it through the fixed vertex stage. */
export function attributesReadBy(shader: Shader): number {
  if (!masks.has(shader)) masks.set(shader, findAttributes(shader));
  return masks.get(shader) as number;
}

/** Leaves out what has the materials' bits, where the vertex stage would take it for something else. */
export function suitedTo({ vertexShader }: RenderState, vertices: Vertices): Vertices {
  const { mode, attributes, count, indices, indexCount, hasGenerics = false } = vertices;
  if (hasGenerics === (vertexShader !== null)) return vertices;
  const stride = floatsPerVertex(attributes);
  const before = floatsPerVertex(attributes & ((1 << Attribute.frontMaterial) - 1));
  const after = before + floatsPerVertex(attributes & MATERIAL_BITS);
  const from = new Int32Array(vertices.data.buffer, vertices.data.byteOffset, count * stride);
  const to = new Int32Array(count * (stride - after + before));
  for (let i = 0, at = 0; i < from.length; i++) if (i % stride < before || i % stride >= after) to[at++] = from[i];
  return {
    mode,
    attributes: attributes & ~MATERIAL_BITS,
    data: new Float32Array(to.buffer),
    count,
    indices,
    indexCount,
  };
}
