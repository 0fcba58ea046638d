// How vertices carry a vertex shader's inputs.
// A mask of 32 bits has room for five generic attributes. The other ten take the bits of the materials, which only the
// fixed vertex stage reads: while `RenderState.vertexShader` is set, those bits of `Vertices.attributes` mean generics.
import { GENERIC_ATTRIBUTES, VertexInput } from '../shader/slots.js';
import { ATTRIBUTE_COUNT, Attribute } from './vertices.js';

/** Generic attribute 1, in `RenderState.current`. The others follow. */
export const FIRST_GENERIC = ATTRIBUTE_COUNT + 1;
export const GENERICS_END = FIRST_GENERIC + GENERIC_ATTRIBUTES - 1;
/** The first attribute that has no bit of its own. */
export const FIRST_WITHOUT_BIT = 31;
export const MATERIAL_BITS = (1 << Attribute.pointSize) - (1 << Attribute.frontMaterial);
/** An int, in x. It stands in for the point size, which a vertex shader cannot read. */
export const VERTEX_ID = Attribute.pointSize;

/** Generic attribute 0 is the position. */
export function genericAttribute(index: number): number {
  return index === 0 ? Attribute.position : FIRST_GENERIC + index - 1;
}

/** The attribute of a `VertexInput` slot. Its current value is at four times that. */
export function attributeOfInput(slot: number): number {
  if (slot >= VertexInput.generic) return genericAttribute(slot - VertexInput.generic);
  return slot === VertexInput.vertexId ? VERTEX_ID : slot;
}

/** The number of an attribute's bit in a mask, which also gives its place in a vertex. */
export function bitOfAttribute(attribute: number): number {
  return attribute < FIRST_WITHOUT_BIT ? attribute : attribute - FIRST_WITHOUT_BIT + Attribute.frontMaterial;
}

export function attributeOfBit(bit: number, hasGenerics: boolean): number {
  return hasGenerics && MATERIAL_BITS & (1 << bit) ? bit - Attribute.frontMaterial + FIRST_WITHOUT_BIT : bit;
}
