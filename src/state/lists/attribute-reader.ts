// Works out what a list's calls do to the current values, without a context.

import { GL } from '../../gl/constants.js';
import { floatsPerVertex } from '../../raster/vertices.js';
import { instantiate } from '../../wasm/module.js';
import { cachedModule } from '../../wasm/module-cache.js';
import { CURRENT_SLOTS, INDEX_ATTRIBUTE, initialCurrent } from '../current.js';
import type { EntryPoint, Numbers } from '../entry.js';
import { lowestBit, MAX_SHININESS, materialAttributes } from '../materials.js';
import { kernelTargets } from '../vertex-attributes.js';
import { type AttributeKernel, AttributeMemory, attributeKernel, CODE_WINDOW, NameFormat } from './attribute-kernel.js';
import { CALL_HEAD, type DisplayList } from './list.js';

/** The value that some calls leave in an attribute. */
export interface AttributeWrite {
  readonly attribute: number;
  readonly values: readonly number[];
  readonly callNo: number;
}

const PAGES = Math.ceil(AttributeMemory.end / 0x10000);
const SHININESS = materialAttributes(GL.FRONT_AND_BACK, GL.SHININESS);
const VERTICES = AttributeMemory.vertices >> 2;
const SET_BEFORE = AttributeMemory.setBefore >> 2;
const SET_AFTER = AttributeMemory.setAfter >> 2;

/** The shininess shares its attribute with the colour indexes. */
const sizeOf = (attribute: number): number => (SHININESS & (1 << attribute) ? 1 : 4);

export class AttributeReader {
  /** Of the last `read`: its vertices, and the attributes set before and after the first of them, as masks. */
  vertices = 0;
  setBefore = 0;
  setAfter = 0;

  private readonly memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
  private kernel: AttributeKernel | null = null;
  private readonly words = new Int32Array(this.memory.buffer);
  private readonly floats = new Float32Array(this.memory.buffer);
  private readonly doubles = new Float64Array(this.memory.buffer);
  private readonly current = new Float32Array(this.memory.buffer, AttributeMemory.current, 4 * CURRENT_SLOTS);
  private readonly writers = new Float64Array(this.memory.buffer, AttributeMemory.writers, CURRENT_SLOTS);
  private readonly isMaterial: boolean[] = [];
  /** By attribute: what `valuesOf` last gave, and its bits. */
  private readonly lastValues: (readonly number[])[] = [];
  private readonly lastWords = new Int32Array(4 * CURRENT_SLOTS);
  /** The part of the code that the kernel's memory holds. */
  private windowStart = 0;
  private windowEnd = 0;

  constructor() {
    // The vertices of a batch that varies the shininess also hold the colour indexes, which no call here sets.
    this.current.set(initialCurrent());
  }

  /** Call it before reading a list. `entries` are those of its `names`. */
  open(entries: readonly EntryPoint[]): void {
    const { words, doubles } = this;
    this.windowStart = this.windowEnd = 0;
    for (let i = 0, at = AttributeMemory.formats; i < entries.length; i++, at += NameFormat.bytes) {
      const { format, name } = entries[i];
      this.isMaterial[i] = name === 'glMaterialfv' || name === 'glMaterialf';
      words[(at + NameFormat.size) >> 2] = format && format.attribute !== INDEX_ATTRIBUTE ? format.size : 0;
      if (!format) continue;
      words[(at + NameFormat.attribute) >> 2] = format.attribute;
      // Any other call has 0 in its target's place.
      words.set(format.targeted ? kernelTargets(format) : [0, 1], (at + NameFormat.firstTarget) >> 2);
      doubles[(at + NameFormat.scale) >> 3] = format.scale;
      doubles[(at + NameFormat.bias) >> 3] = format.bias;
    }
  }

  /**
   * Runs calls from `from` for as long as they only set attributes or give vertices, and cannot fail. Returns where it stopped,
   * `limit` at the latest. `attributes` are as the kernel takes them, and the vertices go to `out`, from the float `outAt` on.
   */
  read(list: DisplayList, from: number, limit: number, attributes: number, out?: Float32Array, outAt = 0): number {
    const { words } = this;
    const { code } = list;
    words[VERTICES] = words[SET_BEFORE] = words[SET_AFTER] = 0;
    let at = from;
    for (let before = -1; at < limit && at > before; ) {
      before = at;
      if (this.isMaterial[code[at]]) at += this.setMaterial(list, at) ? CALL_HEAD : 0;
      else if (words[(AttributeMemory.formats + code[at] * NameFormat.bytes) >> 2] !== 0)
        at = this.runKernel(code, at, limit, attributes, out, outAt);
    }
    this.vertices = words[VERTICES];
    this.setBefore = words[SET_BEFORE];
    this.setAfter = words[SET_AFTER];
    return at;
  }

  /** For attributes that the calls read so far have set. */
  writesOf(attributes: number): AttributeWrite[] {
    const writes: AttributeWrite[] = [];
    for (let rest = attributes; rest !== 0; rest &= rest - 1) {
      const attribute = lowestBit(rest);
      writes.push({ attribute, values: this.valuesOf(attribute), callNo: this.writers[attribute] });
    }
    return writes;
  }

  /** The same array as the last time, if the attribute is as it was. */
  private valuesOf(attribute: number): readonly number[] {
    const { words, lastWords } = this;
    const at = 4 * attribute;
    const from = (AttributeMemory.current >> 2) + at;
    let isNew = this.lastValues[attribute] === undefined;
    for (let i = 0; i < 4; i++) {
      isNew ||= lastWords[at + i] !== words[from + i];
      lastWords[at + i] = words[from + i];
    }
    if (!isNew) return this.lastValues[attribute];
    const values: number[] = [];
    for (let i = 0; i < sizeOf(attribute); i++) values.push(this.current[at + i]);
    this.lastValues[attribute] = values;
    return values;
  }

  private runKernel(
    code: Float64Array,
    at: number,
    limit: number,
    attributes: number,
    out: Float32Array | undefined,
    outAt: number,
  ): number {
    if (at < this.windowStart || at >= this.windowEnd) {
      this.windowStart = at;
      this.windowEnd = at + CODE_WINDOW;
      this.doubles.set(code.subarray(at, this.windowEnd + CALL_HEAD + 4), AttributeMemory.code >> 3);
    }
    this.kernel ??= instantiate<AttributeKernel>(cachedModule(attributeKernel, this.memory), this.memory);
    const base = AttributeMemory.code - 8 * this.windowStart;
    const first = this.words[VERTICES];
    const end = this.kernel(base + 8 * at, base + 8 * Math.min(limit, this.windowEnd), attributes);
    if (out) {
      const stride = floatsPerVertex(attributes);
      const start = AttributeMemory.output >> 2;
      out.set(this.floats.subarray(start, start + (this.words[VERTICES] - first) * stride), outAt + first * stride);
    }
    return (end - base) / 8;
  }

  /** False where the call would do anything else. */
  private setMaterial({ code, calls }: DisplayList, at: number): boolean {
    const { args } = calls[code[at + 2]];
    const pname = args[1] as number;
    const values = typeof args[2] === 'number' ? [args[2]] : (args[2] as Numbers);
    const sound = pname === GL.SHININESS ? values[0] >= 0 && values[0] <= MAX_SHININESS : values.length >= 4;
    const attributes = sound && pname !== GL.COLOR_INDEXES ? materialAttributes(args[0] as number, pname) : 0;
    for (let rest = attributes; rest !== 0; rest &= rest - 1) {
      const attribute = lowestBit(rest);
      for (let i = 0; i < sizeOf(attribute); i++) this.current[4 * attribute + i] = values[i];
      this.writers[attribute] = code[at + 1];
    }
    this.words[this.words[VERTICES] > 0 ? SET_AFTER : SET_BEFORE] |= attributes;
    return attributes !== 0;
  }
}

let reader: AttributeReader | undefined;

/** The one reader, ready for a list with these entries. */
export function attributeReader(entries: readonly EntryPoint[]): AttributeReader {
  reader ??= new AttributeReader();
  reader.open(entries);
  return reader;
}
