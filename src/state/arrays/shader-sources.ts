// What a vertex shader gets from an array draw beside the arrays: a position where no array gives one, and gl_VertexID.
import { GL } from '../../gl/constants.js';
import { VERTEX_ID } from '../../raster/generic-attributes.js';
import { Attribute } from '../../raster/vertices.js';
import type { Context } from '../context.js';
import { GENERIC_ZERO } from '../vertex-attributes.js';
import { GENERIC_ARRAY } from './arrays.js';
import { elementFormat, IntegerReading } from './element-format.js';
import type { ElementSelection, Source } from './source.js';

/** Gives every vertex the same four words. */
function constantSource(attribute: number, words: readonly number[]): Source {
  return {
    slot: { array: GENERIC_ARRAY, unit: 0, attribute, bit: attribute },
    bytes: new Uint8Array(Int32Array.from(words).buffer),
    offset: 0,
    step: 0,
    length: Infinity,
    format: elementFormat(GENERIC_ARRAY, GL.INT, 4, IntegerReading.Integer),
  };
}

/** Keeps the place that `writeVertexIds` fills. */
export const VERTEX_IDS = constantSource(VERTEX_ID, [0, 0, 0, 1]);

export function writeVertexIds(data: Float32Array, sources: readonly Source[], selection: ElementSelection): void {
  const { first, count, order } = selection;
  const words = new Int32Array(data.buffer, data.byteOffset, data.length);
  const stride = 4 * sources.length;
  for (let i = 0, at = 4 * sources.indexOf(VERTEX_IDS); i < count; i++, at += stride)
    words[at] = order ? order[i] : first + i;
}

/** Adds them to the enabled arrays, in the order of a vertex. `attributes` are those that the shader reads. */
export function withShaderSources(gl: Context, sources: Source[], attributes: number): Source[] {
  if (sources[0]?.slot.attribute !== Attribute.position)
    sources.unshift(constantSource(Attribute.position, gl.get(GENERIC_ZERO)));
  if ((attributes & (1 << VERTEX_ID)) === 0) return sources;
  return [...sources, VERTEX_IDS].sort((a, b) => a.slot.bit - b.slot.bit);
}
