// One draw's vertices in the order in which they are drawn, with the calls that gave each attribute.

import { GL } from '../../gl/constants.js';
import { attributeOfBit, bitOfAttribute } from '../../raster/generic-attributes.js';
import { Attribute, drawnCount, floatsPerVertex, type Vertices } from '../../raster/vertices.js';
import { effectsOf } from '../../replay/binding.js';
import { slotOfAttribute } from '../../state/arrays/arrays.js';
import { copyElements, enabledSources, type Source } from '../../state/arrays/source.js';
import { BUFFERS } from '../../state/buffers.js';
import { variableOf } from '../../state/find-variable.js';
import type { Context } from '../../state/index.js';
import type { DrawSnapshot } from '../effect/snapshots.js';
import type { Pair } from '../result.js';
import type { ByteRange } from './candidate.js';

export class Geometry {
  readonly vertices: Vertices;
  readonly count: number;
  /** Whether a vertex shader reads it. */
  readonly hasGenerics: boolean;
  readonly fromArrays: boolean;
  /** The glBegin, or the call itself. */
  readonly firstCall: number;
  readonly immediate: boolean;

  /** The call that draws. */
  readonly call: number;

  constructor(private readonly draw: DrawSnapshot) {
    const { source, primitive } = effectsOf(draw.function);
    this.vertices = draw.vertices as Vertices;
    this.count = drawnCount(this.vertices);
    this.hasGenerics = draw.state.vertexShader !== null;
    this.fromArrays = source === 'arrays';
    this.immediate = primitive === 'end';
    this.call = draw.path[draw.path.length - 1];
    this.firstCall = this.immediate ? draw.beginCall : this.call;
  }

  get gl(): Context {
    return this.draw.context();
  }

  private get isInList(): boolean {
    return this.draw.path.length > 1;
  }

  varies(attribute: number): boolean {
    const bit = bitOfAttribute(attribute);
    return (this.vertices.attributes & (1 << bit)) !== 0 && attributeOfBit(bit, this.hasGenerics) === attribute;
  }

  valueAt(vertex: number, attribute: number): Float32Array {
    const { attributes, data, indices } = this.vertices;
    if (!this.varies(attribute)) return this.draw.state.current.subarray(attribute * 4, attribute * 4 + 4);
    const start = (indices?.[vertex] ?? vertex) * floatsPerVertex(attributes);
    const at = start + floatsPerVertex(attributes & ((1 << bitOfAttribute(attribute)) - 1));
    return data.subarray(at, at + 4);
  }

  /** The one that set the value in force comes first. */
  writersOf(vertex: number, attribute: number): number[] {
    const { gl, call } = this;
    if (this.immediate) return [this.draw.vertexWriters?.of(vertex, attribute) ?? -1, ...this.arrayWriters(attribute)];
    const current = attribute === Attribute.position ? [] : [gl.writers[attribute]];
    if (!this.fromArrays || this.isInList) return this.varies(attribute) ? [call, ...current] : [...current, call];
    const arrays = this.arrayWriters(attribute);
    const elements = variableOf(GL.ELEMENT_ARRAY_BUFFER_BINDING);
    const indices = [call, ...this.dataWriter(gl.get(elements) as number), gl.writerOf(elements)];
    return this.varies(attribute) ? [...arrays, ...indices] : [...current, ...arrays];
  }

  /** Where in its array a vertex's attribute lies: at the first element that has each trace's value. */
  bytesOf(other: Geometry, vertex: Pair<number>, attribute: number): ByteRange | undefined {
    const [own, others] = [this.elementsLike(vertex.a, attribute), other.elementsLike(vertex.b, attribute)];
    const element = own?.matches.findIndex((matches, i) => matches && others?.matches[i]) ?? -1;
    if (!own || element < 0) return undefined;
    const { offset, step, format } = own.source;
    return [offset + element * step, offset + element * step + format.bytes];
  }

  private elementsLike(vertex: number, attribute: number): { source: Source; matches: boolean[] } | undefined {
    const [source] =
      (this.fromArrays && !this.isInList && enabledSources(this.gl, 1 << bitOfAttribute(attribute))) || [];
    if (!source) return undefined;
    const elements = new Float32Array(source.length * 4);
    copyElements(source, { first: 0, count: source.length, order: null }, elements, 0, 4);
    const wanted = this.valueAt(vertex, attribute);
    const matches = Array.from({ length: source.length }, (_, i) =>
      wanted.every((each, k) => Object.is(each, elements[i * 4 + k])),
    );
    return { source, matches };
  }

  private dataWriter(name: number): number[] {
    const buffer = this.gl.shared.objects(BUFFERS).get(name);
    return buffer ? [buffer.dataBy] : [];
  }

  private arrayWriters(attribute: number): number[] {
    const { gl } = this;
    const slot = slotOfAttribute(gl, attribute);
    if (!slot) return [];
    const { array, unit } = slot;
    if (!gl.get(array.enabled, unit)) return this.fromArrays ? [gl.writerOf(array.enabled, unit)] : [];
    const data = this.dataWriter(gl.get(array.buffer, unit));
    return [...data, gl.writerOf(array.pointer, unit), gl.writerOf(array.enabled, unit)];
  }
}
