// Finds the runs of calls in a list that only give vertices, and turns each into one retained draw.
import { GL } from '../../gl/constants.js';
import { Attribute, floatsPerVertex, Mode, type Vertices } from '../../raster/vertices.js';
import type { GlMemory } from '../../support/gl-memory.js';
import { INDEX_ATTRIBUTE, initialCurrent } from '../current.js';
import { copyVertices, isMode } from '../draw.js';
import type { AttributeFormat, EntryPoint, Numbers } from '../entry.js';
import { Immediate, OUTSIDE } from '../immediate.js';
import { lowestBit, MAX_SHININESS, materialAttributes } from '../materials.js';
import { convertAttribute, isTextureUnit } from '../vertex-attributes.js';
import { CALL_HEAD, type DisplayList, nextCall } from './list.js';

/** The value that a batch leaves in an attribute. */
export interface AttributeWrite {
  readonly attribute: number;
  readonly values: Float32Array;
  readonly callNo: number;
}

/** Does what the calls from `from` up to `to` in the list's code do, when they start outside glBegin. */
export interface Batch {
  readonly from: number;
  readonly to: number;
  readonly vertices: Vertices;
  readonly writes: readonly AttributeWrite[];
  /** The numbers of its last glBegin and glEnd. */
  readonly beginCall: number;
  readonly endCall: number;
}

/** Attribute calls, then a glBegin with its glEnd; or several of those. */
interface Run {
  readonly from: number;
  to: number;
  readonly mode: number;
  vertices: number;
  /** The attributes whose values the list itself has given by the first vertex. */
  known: number;
  /** The attributes that it sets. */
  written: number;
}

/** A rough cost of a batch on the heap, beside its vertices, and of each attribute that it leaves set. */
const BATCH_BYTES = 512;
const WRITE_BYTES = 256;
const MAX_BATCHES = 1 << 17;

const POSITION = 1 << Attribute.position;
const SHININESS = materialAttributes(GL.FRONT_AND_BACK, GL.SHININESS);

/** The modes whose primitives are independent, with the vertices of one. */
const PRIMITIVE_SIZES: ReadonlyMap<number, number> = new Map([
  [Mode.points, 1],
  [Mode.lines, 2],
  [Mode.triangles, 3],
  [Mode.quads, 4],
]);

function formAttributes({ attribute, targeted }: AttributeFormat, target: number): number {
  if (targeted) return isTextureUnit(target) ? 1 << (attribute + target - GL.TEXTURE0) : 0;
  return attribute === INDEX_ATTRIBUTE ? 0 : 1 << attribute;
}

class Planner {
  private readonly code: Float64Array;
  private readonly current = initialCurrent();
  private readonly writers: number[] = [];
  private readonly immediate: Immediate;

  constructor(
    private readonly list: DisplayList,
    private readonly entries: readonly EntryPoint[],
    private readonly memory: GlMemory,
  ) {
    this.code = list.code;
    this.immediate = new Immediate(this.current, memory);
  }

  batches(): Batch[] {
    let at = 0;
    const runs = this.findRuns();
    // The vertices are gathered in memory that doubles, and then copied.
    if (!runs || !this.memory.hasRoom(4 * runs.reduce((sum, run) => sum + runBytes(run), 0))) return [];
    return runs.map((run) => {
      for (; at < run.from; at = this.next(at)) this.apply(at);
      at = run.to;
      return this.build(run);
    });
  }

  private next(at: number): number {
    return nextCall(this.entries[this.code[at] | 0], at);
  }

  private nameAt(at: number): string {
    return this.entries[this.code[at] | 0].name;
  }

  private argsAt(at: number): readonly [number, number, number | Numbers] {
    return this.list.calls[this.code[at + 2]].args as [number, number, number | Numbers];
  }

  /** The attributes that a call sets; 0 unless that is all it does, and it cannot fail. */
  private attributesAt(at: number): number {
    const { format, name } = this.entries[this.code[at] | 0];
    if (format) return formAttributes(format, this.code[at + 2] | 0);
    return name === 'glMaterialfv' || name === 'glMaterialf' ? this.materialsAt(at) : 0;
  }

  private materialsAt(at: number): number {
    const args = this.argsAt(at);
    const face = args[0];
    const pname = args[1];
    const params = args[2];
    const values = typeof params === 'number' ? [params] : params;
    const sound = pname === GL.SHININESS ? values[0] >= 0 && values[0] <= MAX_SHININESS : values.length >= 4;
    return sound && pname !== GL.COLOR_INDEXES ? materialAttributes(face, pname) : 0;
  }

  /** Null where they are too many to be worth their memory. */
  private findRuns(): Run[] | null {
    const runs: Run[] = [];
    let from = 0;
    let known = 0;
    let written = 0;
    let open: Run | null = null;
    for (let at = 0; at < this.code.length; at = this.next(at)) {
      const attributes = this.attributesAt(at);
      if (attributes === POSITION && open) {
        if (open.vertices++ === 0) open.known = known;
      } else if (attributes > POSITION) {
        known |= attributes;
        written |= attributes;
      } else if (!open && this.nameAt(at) === 'glBegin' && isMode(this.argsAt(at)[0])) {
        open = { from, to: from, mode: this.argsAt(at)[0], vertices: 0, known: 0, written: 0 };
      } else {
        // Any other call may change current values, or open a primitive.
        if (open && this.nameAt(at) === 'glEnd') addRun(runs, { ...open, to: this.next(at), written });
        else known = 0;
        if (runs.length > MAX_BATCHES) return null;
        from = this.next(at);
        written = 0;
        open = null;
      }
    }
    return runs;
  }

  private apply(at: number): void {
    const { code, current, immediate } = this;
    const { format } = this.entries[code[at] | 0];
    for (let rest = this.attributesAt(at); rest !== 0; rest &= rest - 1) {
      const attribute = lowestBit(rest);
      immediate.willChange(attribute);
      this.writers[attribute] = code[at + 1];
      if (format) convertAttribute(format, code, at + CALL_HEAD, current, attribute * 4);
      else this.setMaterial(attribute, this.argsAt(at)[2]);
      if (attribute === Attribute.position && immediate.mode !== OUTSIDE) immediate.emit();
    }
  }

  private setMaterial(attribute: number, params: number | Numbers): void {
    if (typeof params === 'number') this.current[attribute * 4] = params;
    else for (let i = sizeOf(attribute) - 1; i >= 0; i--) this.current[attribute * 4 + i] = params[i];
  }

  /** Returns the place of the last glBegin. The loop has a function of its own, which V8 optimises quickly. */
  private applyAll(from: number, to: number): number {
    let begin = from;
    for (let at = from; at < to; at = this.next(at)) {
      if (this.nameAt(at) === 'glBegin') begin = at;
      else this.apply(at);
    }
    return begin;
  }

  private build({ from, to, mode, written }: Run): Batch {
    const { code, current, immediate } = this;
    immediate.begin(mode, -1);
    const beginCall = code[this.applyAll(from, to) + 1];
    const endCall = code[to - CALL_HEAD + 1];
    const vertices = copyVertices(immediate);
    immediate.end();
    const writes: AttributeWrite[] = [];
    for (let rest = written; rest !== 0; rest &= rest - 1) {
      const attribute = lowestBit(rest);
      const values = current.slice(attribute * 4, attribute * 4 + sizeOf(attribute));
      writes.push({ attribute, values, callNo: this.writers[attribute] });
    }
    return { from, to, vertices, writes, beginCall, endCall };
  }
}

function runBytes({ vertices, written }: Run): number {
  const floats = floatsPerVertex(written | POSITION);
  return BATCH_BYTES + (floats / 4) * WRITE_BYTES + vertices * floats * Float32Array.BYTES_PER_ELEMENT;
}

export function batchBytes({ vertices, writes }: Batch): number {
  return BATCH_BYTES + writes.length * WRITE_BYTES + vertices.data.byteLength;
}

/** The shininess shares its attribute with the colour indexes. */
function sizeOf(attribute: number): number {
  return SHININESS & (1 << attribute) ? 1 : 4;
}

/** A run's first vertices would take an attribute that it sets only later from outside the list, so it stays calls. */
function addRun(runs: Run[], run: Run): void {
  if (run.vertices === 0 || (run.written & ~run.known) !== 0) return;
  const last = runs.at(-1);
  const follows = last?.to === run.from && last.mode === run.mode && (run.written & ~last.known) === 0;
  if (follows && last.vertices % (PRIMITIVE_SIZES.get(run.mode) ?? Number.NaN) === 0) {
    last.to = run.to;
    last.vertices += run.vertices;
    last.written |= run.written;
  } else runs.push(run);
}

/** In the order of the list; none where memory is short. `entries` are those of its `names`. */
export function findBatches(list: DisplayList, entries: readonly EntryPoint[], memory: GlMemory): Batch[] {
  return list.names.includes('glEnd') ? new Planner(list, entries, memory).batches() : [];
}
