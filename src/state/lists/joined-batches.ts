// Joins a list's neighbouring batches, such as a model's strips or polygons, into one draw of indexed lines or triangles.
import { MATERIAL_BITS } from '../../raster/generic-attributes.js';
import { independentCount, independentMode, writeIndependent } from '../../raster/independent.js';
import { PIECE_VERTICES } from '../../raster/pieces.js';
import { floatsPerVertex } from '../../raster/vertices.js';
import { initialCurrent } from '../current.js';
import type { AttributeWrite } from './attribute-reader.js';
import type { Batch, BatchBind } from './batches.js';

/** `whole` stands for the parts where nobody watches single draws, and the state draws independent primitives alike. */
export interface JoinedBatches {
  readonly kind: 'joined';
  readonly from: number;
  readonly to: number;
  readonly parts: readonly Batch[];
  readonly whole: Batch;
}

/** A larger batch gains less from one draw fewer than it loses by more attributes. */
const MOST_PART_VERTICES = 256;

function areEqual(a: readonly number[], b: readonly number[]): boolean {
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

const repeats = ({ args }: BatchBind, earlier: BatchBind | null): boolean =>
  earlier !== null && args[0] === earlier.args[0] && args[1] === earlier.args[1];

/** Neighbours that can be drawn as one. */
class Group {
  readonly parts: Batch[];
  private attributes: number;
  private count: number;
  /** The last one, which only repeats the first part's. */
  private bind: BatchBind | null;
  /** By attribute: the last write. Only the first part adds one, so that each part has a value for all that varies. */
  private readonly writes: (AttributeWrite | undefined)[] = [];

  constructor(first: Batch) {
    this.parts = [first];
    this.attributes = first.vertices.attributes;
    this.count = first.vertices.count;
    this.bind = first.bind;
    for (const write of first.writes) this.writes[write.attribute] = write;
  }

  add(batch: Batch): boolean {
    const { vertices, writes } = batch;
    const last = this.parts[this.parts.length - 1];
    if (last.setsMaterials !== batch.setsMaterials || (batch.bind && !repeats(batch.bind, this.bind))) return false;
    if (last.to !== batch.from || independentMode(last.vertices.mode) !== independentMode(vertices.mode)) return false;
    if (Math.max(last.vertices.count, vertices.count) > MOST_PART_VERTICES) return false;
    let attributes = this.attributes | vertices.attributes;
    for (let i = 0; i < writes.length; i++) {
      const before = this.writes[writes[i].attribute];
      if (!before) return false;
      if (!areEqual(before.values, writes[i].values)) attributes |= 1 << writes[i].attribute;
    }
    // Materials that vary choose other kernels, and make vertices large.
    if ((attributes & MATERIAL_BITS) !== 0 || this.count + vertices.count > PIECE_VERTICES) return false;
    for (let i = 0; i < writes.length; i++) this.writes[writes[i].attribute] = writes[i];
    this.attributes = attributes;
    this.count += vertices.count;
    this.bind = batch.bind ?? this.bind;
    this.parts.push(batch);
    return true;
  }

  join(): Batch | JoinedBatches {
    const { parts, attributes, count, bind } = this;
    if (parts.length === 1) return parts[0];
    const indexCount = parts.reduce((sum, { vertices }) => sum + independentCount(vertices.mode, vertices.count), 0);
    const indices = new Uint32Array(indexCount);
    const data = new Float32Array(count * floatsPerVertex(attributes));
    const current = initialCurrent();
    for (let i = 0, first = 0, at = 0; i < parts.length; i++) {
      const { vertices } = parts[i];
      const added = independentCount(vertices.mode, vertices.count);
      writeIndependent(vertices.mode, added, first, indices, at);
      copyWidened(parts[i], attributes, current, data, first);
      first += vertices.count;
      at += added;
    }
    const { from, setsMaterials } = parts[0];
    const { to, beginCall, endCall } = parts[parts.length - 1];
    const vertices = { mode: independentMode(parts[0].vertices.mode), attributes, data, count, indices, indexCount };
    const writes = this.writes.filter((write) => write !== undefined);
    return {
      kind: 'joined',
      from,
      to,
      parts,
      whole: { kind: 'batch', from, to, vertices, writes, beginCall, endCall, setsMaterials, bind },
    };
  }
}

/** Takes what the batch's vertices lack from `current`, which it brings up to date. */
function copyWidened(batch: Batch, wanted: number, current: Float32Array, out: Float32Array, first: number): void {
  const { attributes, data, count } = batch.vertices;
  for (const { attribute, values } of batch.writes) current.set(values, 4 * attribute);
  let to = first * floatsPerVertex(wanted);
  if (attributes === wanted) {
    out.set(data, to);
    return;
  }
  for (let vertex = 0, from = 0; vertex < count; vertex++) {
    for (let rest = wanted; rest !== 0; rest &= rest - 1) {
      const bit = rest & -rest;
      if (attributes & bit) for (let i = 0; i < 4; i++) out[to++] = data[from++];
      else for (let i = 0, at = 4 * (31 - Math.clz32(bit)); i < 4; i++) out[to++] = current[at + i];
    }
  }
}

export function joinBatches(batches: readonly Batch[]): (Batch | JoinedBatches)[] {
  const steps: (Batch | JoinedBatches)[] = [];
  for (let next = 0; next < batches.length; ) {
    const first = batches[next++];
    const group = next < batches.length && batches[next].from === first.to ? new Group(first) : null;
    while (next < batches.length && group?.add(batches[next])) next++;
    steps.push(group?.join() ?? first);
  }
  return steps;
}
