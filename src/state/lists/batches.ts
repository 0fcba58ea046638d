// Finds the runs of calls in a list that only give vertices, and turns each into one retained draw.
import { MATERIAL_BITS } from '../../raster/generic-attributes.js';
import { Attribute, endsBetweenPrimitives, floatsPerVertex, type Vertices } from '../../raster/vertices.js';
import type { GlMemory } from '../../support/gl-memory.js';
import { isMode } from '../draw.js';
import type { Argument, EntryPoint } from '../entry.js';
import { RunAction, runActionOf } from '../runs/layout.js';
import { COUNT_VERTICES, STOP_AT_VERTEX } from './attribute-kernel.js';
import { type AttributeReader, type AttributeWrite, attributeReader } from './attribute-reader.js';
import { CALL_HEAD, callNoAt, type DisplayList, nextCall } from './list.js';

/** A glBindTexture before a batch's glBegin. An exported model may repeat one for every triangle. */
export interface BatchBind {
  readonly entry: EntryPoint;
  readonly args: readonly Argument[];
  readonly callNo: number;
}

/** Does what the calls from `from` up to `to` in the list's code do, when they start outside glBegin. */
export interface Batch {
  readonly kind: 'batch';
  readonly from: number;
  readonly to: number;
  readonly vertices: Vertices;
  readonly writes: readonly AttributeWrite[];
  /** The numbers of its last glBegin and glEnd. */
  readonly beginCall: number;
  readonly endCall: number;
  /** Whether it sets a material between a glBegin and its glEnd. */
  readonly setsMaterials: boolean;
  readonly bind: BatchBind | null;
}

/** Attribute calls, then a glBegin with its glEnd; or several of those. */
interface Run {
  readonly from: number;
  to: number;
  readonly mode: number;
  beginCall: number;
  vertices: number;
  /** The attributes whose values the list itself has given by the first vertex. */
  known: number;
  /** The attributes that it sets, and those that it sets after the first vertex. */
  written: number;
  varying: number;
  setsMaterials: boolean;
  readonly bind: BatchBind | null;
  /** The attributes that it sets before `bind`, which the other masks leave out. */
  readonly beforeBind: number;
}

/** A rough cost of a batch on the heap, beside its vertices, and of each attribute that it leaves set. */
export const BATCH_BYTES = 512;
export const WRITE_BYTES = 256;
const MAX_BATCHES = 1 << 17;

const POSITION = 1 << Attribute.position;

class Planner {
  private readonly reader: AttributeReader;
  private readonly actions: readonly RunAction[];

  constructor(
    private readonly list: DisplayList,
    private readonly entries: readonly EntryPoint[],
  ) {
    this.reader = attributeReader(entries);
    this.actions = entries.map(runActionOf);
  }

  batches(memory: GlMemory): Batch[] {
    const runs = this.findRuns();
    // The device keeps a copy.
    if (!runs || !memory.hasRoom(2 * runs.reduce((sum, run) => sum + runBytes(run), 0))) return [];
    // A buffer for each would cost a small batch more than its vertices do.
    const floats = new Float32Array(runs.reduce((sum, run) => sum + floatCount(run), 0));
    let at = 0;
    let used = 0;
    return runs.map((run) => {
      this.readAll(at, run.from, COUNT_VERTICES);
      at = run.to;
      used += floatCount(run);
      return this.build(run, floats.subarray(used - floatCount(run), used));
    });
  }

  private next(at: number): number {
    return nextCall(this.entries[this.list.code[at]], at);
  }

  /** Null where they are too many to be worth their memory. */
  private findRuns(): Run[] | null {
    const { list, reader } = this;
    const { code } = list;
    const runs: Run[] = [];
    let from = 0;
    let known = 0;
    let written = 0;
    let open: Run | null = null;
    let bind: BatchBind | null = null;
    let beforeBind = 0;
    for (let at = 0; runs.length <= MAX_BATCHES; at = this.next(at)) {
      at = reader.read(list, at, code.length, open ? COUNT_VERTICES : STOP_AT_VERTEX);
      if (at >= code.length) return runs;
      const knownAtVertex = known | reader.setBefore;
      known = knownAtVertex | reader.setAfter;
      written |= reader.setBefore | reader.setAfter;
      const action = this.actions[code[at]];
      const mode = action === RunAction.Begin ? (list.calls[code[at + 2]].args[0] as number) : -1;
      if (!open && isMode(mode)) {
        open = {
          from,
          to: from,
          mode,
          beginCall: callNoAt(code, at),
          vertices: 0,
          known: 0,
          written: 0,
          varying: 0,
          setsMaterials: false,
          bind,
          beforeBind,
        };
        continue;
      }
      const entry = this.entries[code[at]];
      if (!open && !bind && entry.name === 'glBindTexture') {
        bind = { entry, args: list.calls[code[at + 2]].args, callNo: callNoAt(code, at) };
        beforeBind = written;
        known = written = 0;
        continue;
      }
      if (open && action === RunAction.End) {
        open.to = this.next(at);
        open.vertices = reader.vertices;
        open.known = knownAtVertex;
        open.written = written;
        open.varying = reader.setAfter;
        open.setsMaterials = ((reader.setBefore | reader.setAfter) & MATERIAL_BITS) !== 0;
        addRun(runs, open);
        // Any other call may change current values, or open a primitive.
      } else known = 0;
      from = this.next(at);
      written = beforeBind = 0;
      open = bind = null;
    }
    return null;
  }

  /** Passes over the calls that the reader stops at. */
  private readAll(from: number, to: number, attributes: number, data?: Float32Array): void {
    const stride = floatsPerVertex(attributes);
    for (let at = from, floats = 0; at < to; floats += this.reader.vertices * stride) {
      at = this.reader.read(this.list, at, to, attributes, data, floats);
      if (at < to) at = this.next(at);
    }
  }

  private build(
    { from, to, mode, beginCall, vertices: count, written, varying, setsMaterials, bind, beforeBind }: Run,
    data: Float32Array,
  ): Batch {
    const attributes = varying | POSITION;
    this.readAll(from, to, attributes, data);
    const vertices = { mode, attributes, data, count, indices: null, indexCount: 0 };
    const endCall = callNoAt(this.list.code, to - CALL_HEAD);
    return {
      kind: 'batch',
      from,
      to,
      vertices,
      writes: this.reader.writesOf(written | beforeBind),
      beginCall,
      endCall,
      setsMaterials,
      bind,
    };
  }
}

const floatCount = ({ vertices, varying }: Run): number => vertices * floatsPerVertex(varying | POSITION);

function runBytes({ vertices, written, beforeBind }: Run): number {
  const floats = floatsPerVertex(written | beforeBind | POSITION);
  return BATCH_BYTES + (floats / 4) * WRITE_BYTES + vertices * floats * Float32Array.BYTES_PER_ELEMENT;
}

export function batchBytes({ vertices, writes }: Batch): number {
  return BATCH_BYTES + writes.length * WRITE_BYTES + vertices.data.byteLength + (vertices.indices?.byteLength ?? 0);
}

/** A run's first vertices would take an attribute that it sets only later from outside the list, so it stays calls. */
function addRun(runs: Run[], run: Run): void {
  if (run.vertices === 0 || (run.written & ~run.known) !== 0) return;
  const last = runs.at(-1);
  const follows = last?.to === run.from && last.mode === run.mode && (run.written & ~last.known) === 0;
  if (follows && !run.bind && endsBetweenPrimitives(run.mode, last.vertices)) {
    last.to = run.to;
    last.beginCall = run.beginCall;
    last.vertices += run.vertices;
    last.setsMaterials ||= run.setsMaterials;
    last.written |= run.written;
    last.varying |= run.written;
  } else runs.push(run);
}

/** In the order of the list; none where memory is short. `entries` are those of its `names`. */
export function findBatches(list: DisplayList, entries: readonly EntryPoint[], memory: GlMemory): Batch[] {
  return list.names.includes('glEnd') ? new Planner(list, entries).batches(memory) : [];
}
