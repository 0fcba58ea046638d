// The vertices between glBegin and glEnd. They hold only the attributes that were set after the first of them.

import { attributeOfBit, bitOfAttribute, MATERIAL_BITS } from '../raster/generic-attributes.js';
import { PIECE_MULTIPLE, pieceOverlap } from '../raster/pieces.js';
import { Attribute, EVERY_ATTRIBUTE, floatsPerVertex, type Vertices } from '../raster/vertices.js';
import type { GlMemory } from '../support/gl-memory.js';
import type { Access } from './access.js';
import { CURRENT_SLOTS, INDEX_ATTRIBUTE } from './current.js';
import { SpilledVertices } from './spilled-vertices.js';

export const OUTSIDE = -1;
const POSITION = 1 << Attribute.position;
/** From this many floats on, the vertices grow in place, within address space of this many bytes. */
const MANY_FLOATS = 1 << 21;
const RESERVED_BYTES = 0x1_0000_0000;
/** From this many floats on, whole primitives are moved out of `data`. */
const SPILLED_FLOATS = 1 << 24;

export class Immediate implements Vertices {
  /** `OUTSIDE` unless a glBegin is open. */
  mode = OUTSIDE;
  attributes = POSITION;
  data = new Float32Array(4096);
  count = 0;
  readonly indices = null;
  readonly indexCount = 0;
  hasGenerics = false;
  /** The number of the open glBegin. */
  beginCall = -1;
  /** The attributes that can change without a call to `widen`. */
  free = EVERY_ATTRIBUTE;
  /** For the record of accesses: the current values that the first vertex took, which later calls may overwrite. */
  firstReads: readonly Access[] | null = null;
  /** The vertices before those in `data`. */
  spilled: SpilledVertices | null = null;
  /** The current values at glBegin, once a material has changed since. */
  beforeMaterials: Float32Array | null = null;
  private findReads: (() => readonly Access[]) | null = null;
  private stride = 4;
  /** Where each four floats of a vertex come from in the current values. */
  private readonly sources = new Int32Array(CURRENT_SLOTS);

  constructor(
    private readonly current: Float32Array,
    private readonly memory: GlMemory,
    /** Whether nobody counts the vertices as they come. */
    private readonly maySpill = (): boolean => false,
  ) {}

  begin(mode: number, call: number, findReads: Immediate['findReads'] = null): void {
    this.findReads = findReads;
    this.firstReads = null;
    this.beforeMaterials = null;
    this.mode = mode;
    this.beginCall = call;
    this.attributes = POSITION;
    this.stride = 4;
    this.count = 0;
    this.hasGenerics = false;
    this.spilled = null;
  }

  end(): void {
    this.mode = OUTSIDE;
    this.hasGenerics = false;
    this.spilled = null;
    this.free = EVERY_ATTRIBUTE;
  }

  /** Appends the current values, the position among them. */
  emit(): void {
    const { current, sources, stride } = this;
    let at = this.count * stride;
    if (at === 0) {
      this.free = this.attributes | (1 << INDEX_ATTRIBUTE);
      if (this.findReads !== null) this.firstReads = this.findReads();
    }
    if (at + stride > this.data.length) at = this.makeRoom();
    const data = this.data;
    for (let i = 0, parts = stride >> 2; i < parts; i++, at += 4) {
      const from = sources[i];
      data[at] = current[from];
      data[at + 1] = current[from + 1];
      data[at + 2] = current[from + 2];
      data[at + 3] = current[from + 3];
    }
    this.count++;
  }

  /** Appends vertices that have at least its attributes, and for which there is room. Call it before the current values change. */
  append({ attributes, data, count }: Vertices): void {
    for (let rest = attributes & ~this.attributes; rest !== 0; rest &= rest - 1)
      this.widen(31 - Math.clz32(rest & -rest));
    if (count === 0) return;
    this.data.set(data.subarray(0, count * this.stride), this.count * this.stride);
    this.count += count;
    this.free = this.attributes | (1 << INDEX_ATTRIBUTE);
  }

  /** Once it holds so many floats, has the whole primitives so far drawn, and drops them. For a glBegin that is sure to end. */
  drain<T>(floats: number, draw: (owner: T, vertices: Vertices) => void, owner: T): void {
    const { mode, count, stride } = this;
    const overlap = pieceOverlap(mode);
    if (overlap < 0 || count * stride < floats) return;
    // A vertex is always left, so that a later change of an attribute still widens.
    const dropped = Math.floor((count - overlap - 1) / PIECE_MULTIPLE) * PIECE_MULTIPLE;
    this.count = dropped + overlap;
    draw(owner, this);
    this.data.copyWithin(0, dropped * stride, count * stride);
    this.count = count - dropped;
  }

  /** Brings the spilled vertices back into `data`. */
  unspill(): void {
    const { spilled, stride, count } = this;
    if (spilled === null) return;
    this.reserve((spilled.count + count) * stride);
    this.data.copyWithin(spilled.count * stride, 0, count * stride);
    spilled.writeAll(this.data);
    this.count += spilled.count;
    this.spilled = null;
  }

  /** Call it before an attribute changes: the vertices so far then get the value that it had. */
  willChange(attribute: number): void {
    if ((this.free & (1 << attribute)) === 0) this.widen(attribute);
  }

  willChangeMaterial(): void {
    if (this.mode !== OUTSIDE) this.beforeMaterials ??= this.current.slice();
  }

  /** As `willChange`, for a generic attribute with a material's bit. Only under a vertex shader, which needs no materials. */
  willChangeGeneric(attribute: number): void {
    if (this.free === EVERY_ATTRIBUTE) return;
    if (!this.hasGenerics) this.replaceMaterials();
    this.willChange(bitOfAttribute(attribute));
  }

  private replaceMaterials(): void {
    this.hasGenerics = true;
    if ((this.attributes & MATERIAL_BITS) === 0) return;
    this.unspill();
    const { current, sources, stride, data } = this;
    for (let part = 0; part < stride >> 2; part++) {
      const source = 4 * attributeOfBit(sources[part] >> 2, true);
      if (source === sources[part]) continue;
      sources[part] = source;
      for (let vertex = 0; vertex < this.count; vertex++)
        data.set(current.subarray(source, source + 4), vertex * stride + 4 * part);
    }
  }

  private widen(bit: number): void {
    const { current, sources, stride } = this;
    const attribute = attributeOfBit(bit, this.hasGenerics);
    const gap = floatsPerVertex(this.attributes & ((1 << bit) - 1));
    const wide = stride + 4;
    if (this.count * wide > this.data.length) this.reserve(this.count * wide);
    this.spilled?.widen(gap, current.subarray(attribute * 4, attribute * 4 + 4));
    const data = this.data;
    for (let vertex = this.count - 1; vertex >= 0; vertex--) {
      const from = vertex * stride;
      const to = vertex * wide;
      for (let i = stride - 1; i >= gap; i--) data[to + i + 4] = data[from + i];
      for (let i = gap - 1; i >= 0; i--) data[to + i] = data[from + i];
      for (let i = 0; i < 4; i++) data[to + gap + i] = current[attribute * 4 + i];
    }
    for (let part = stride >> 2; part > gap >> 2; part--) sources[part] = sources[part - 1];
    sources[gap >> 2] = attribute * 4;
    this.stride = wide;
    this.attributes |= 1 << bit;
    this.free |= 1 << bit;
  }

  /** For one more vertex, whose place it returns. */
  private makeRoom(): number {
    const overlap = pieceOverlap(this.mode);
    if (this.count * this.stride < SPILLED_FLOATS || overlap < 0 || !this.maySpill())
      this.reserve((this.count + 1) * this.stride);
    else {
      this.memory.check(this.data.byteLength);
      this.spilled ??= new SpilledVertices(overlap);
      this.drain(0, (spilled, vertices) => spilled.add(vertices), this.spilled);
    }
    return this.count * this.stride;
  }

  private reserve(floats: number): void {
    const old = this.data;
    if (floats <= old.length) return;
    const { buffer } = old;
    const length = floats < MANY_FLOATS ? 2 * floats : floats + MANY_FLOATS;
    const bytes = length * Float32Array.BYTES_PER_ELEMENT;
    if (buffer.resizable && bytes <= buffer.maxByteLength) {
      this.memory.check(bytes - old.byteLength);
      buffer.resize(bytes);
      this.data = new Float32Array(buffer, 0, length);
      return;
    }
    // The old memory stays until it is collected.
    this.memory.check(1.5 * bytes);
    const options = floats < MANY_FLOATS ? undefined : { maxByteLength: Math.max(RESERVED_BYTES, 2 * bytes) };
    this.data = new Float32Array(new ArrayBuffer(bytes, options), 0, length);
    this.data.set(old);
  }
}
