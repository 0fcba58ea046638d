// The layout of the current values: four floats for each attribute, as the rasterizer takes them.
import { GENERICS_END } from '../raster/generic-attributes.js';
import { ATTRIBUTE_COUNT, Attribute, Material } from '../raster/vertices.js';

/** The colour index. In colour-index mode it trades places with the colour, which the rasterizer then never sees. */
export const INDEX_ATTRIBUTE = ATTRIBUTE_COUNT;
export const CURRENT_SLOTS = GENERICS_END;
/** The rasterizer takes a colour index as red, over this. */
export const INDEX_SCALE = 255;

export function storedAttribute(attribute: number, colorIndex: boolean): number {
  if (!colorIndex) return attribute;
  if (attribute === Attribute.color) return INDEX_ATTRIBUTE;
  return attribute === INDEX_ATTRIBUTE ? Attribute.color : attribute;
}

export function initialCurrent(): Float32Array {
  const current = new Float32Array(CURRENT_SLOTS * 4);
  const put = (attribute: number, ...values: number[]): void => current.set(values, attribute * 4);
  for (let attribute = 0; attribute < CURRENT_SLOTS; attribute++) put(attribute, 0, 0, 0, 1);
  put(Attribute.color, 1, 1, 1);
  put(Attribute.normal, 0, 0, 1);
  put(Attribute.edgeFlag, 1);
  put(INDEX_ATTRIBUTE, 1 / INDEX_SCALE);
  for (const face of [Attribute.frontMaterial, Attribute.backMaterial]) {
    put(face + Material.ambient, 0.2, 0.2, 0.2);
    put(face + Material.diffuse, 0.8, 0.8, 0.8);
    put(face + Material.shininess, 0, 0, 1, 1);
  }
  return current;
}
