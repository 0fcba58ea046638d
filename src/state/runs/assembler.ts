// Has a kernel assemble a run of vertex calls, and then does to a context what those calls would have done.
import { Attribute, type Vertices } from '../../raster/vertices.js';
import type { Context } from '../context.js';
import { drawVertices } from '../draw.js';
import { OUTSIDE } from '../immediate.js';
import { lowestBit } from '../materials.js';
import { glEnd } from '../vertex-calls.js';
import type { RunKernel } from './kernel.js';
import { type AtEnd, MOST_RUN_FLOATS, type RunMemory, RunWord } from './layout.js';

type Batch = { -readonly [Field in keyof Vertices]: Vertices[Field] };

export function suitsAssembler(gl: Context): boolean {
  return !gl.colorIndex && gl.recorder === null;
}

/** For a run that stops before glEnd. The record of accesses has no entries from a primitive's first vertex to there. */
export function suitsAssemblerInside({ colorIndex, immediate, openList }: Context): boolean {
  return !colorIndex && (openList?.executes === false || (immediate.mode !== OUTSIDE && immediate.count > 0));
}

/** Make a new one when the memory has grown. */
export class RunAssembler {
  private readonly words: Int32Array;
  private readonly current: Float32Array;
  private readonly writers: Int32Array;
  private readonly batch: Batch;

  constructor(
    private readonly kernel: RunKernel,
    buffer: ArrayBufferLike,
    memory: RunMemory,
  ) {
    this.words = new Int32Array(buffer, memory.words, (memory.numbers - memory.words) / 4);
    this.current = new Float32Array(buffer, memory.current, (memory.writers - memory.current) / 4);
    this.writers = new Int32Array(buffer, memory.writers, (memory.vertices - memory.writers) / 4);
    const data = new Float32Array(buffer, memory.vertices, MOST_RUN_FLOATS);
    this.batch = { mode: 0, attributes: 0, data, count: 0, indices: null, indexCount: 0 };
  }

  /** Where the first call that `assemble` left lies. */
  get stoppedAt(): number {
    return this.words[RunWord.StoppedAt];
  }

  /** As `RunKernel`. It leaves the context alone. */
  assemble({ immediate, current }: Context, position: number, no: number, limit: number, atEnd: AtEnd): number {
    const { words } = this;
    const isOpen = immediate.mode !== OUTSIDE;
    words[RunWord.Mode] = immediate.mode;
    words[RunWord.Attributes] = isOpen ? immediate.attributes : 1 << Attribute.position;
    words[RunWord.Count] = isOpen ? immediate.count : 0;
    words[RunWord.Room] = immediate.data.length;
    words[RunWord.AtEnd] = atEnd;
    this.current.set(current);
    return this.kernel(position, no, limit);
  }

  /** Carries out the calls that `assemble` took. Their numbers are the kernel's plus `firstNo`. */
  apply(gl: Context, firstNo: number): void {
    const { words, batch } = this;
    const { immediate } = gl;
    const beginNo = words[RunWord.BeginNo];
    const endNo = words[RunWord.EndNo];
    batch.mode = words[RunWord.Mode];
    batch.attributes = words[RunWord.Attributes];
    batch.count = words[RunWord.Count];
    const isWhole = endNo >= 0 && immediate.mode === OUTSIDE;
    if (!isWhole && batch.mode !== OUTSIDE) {
      if (immediate.mode === OUTSIDE) immediate.begin(batch.mode, firstNo + beginNo);
      immediate.append(batch);
    }
    if (beginNo >= 0) immediate.beginCall = firstNo + beginNo;
    this.writeCurrent(gl, firstNo);
    if (endNo < 0) return;
    gl.callNo = firstNo + endNo;
    gl.functionName = 'glEnd';
    if (isWhole) drawVertices(gl, batch);
    else glEnd(gl);
  }

  private writeCurrent({ current, writers, listWriters, listCallNo }: Context, firstNo: number): void {
    const values = this.current;
    for (let rest = this.words[RunWord.Written]; rest !== 0; rest &= rest - 1) {
      const attribute = lowestBit(rest);
      const at = attribute * 4;
      current[at] = values[at];
      current[at + 1] = values[at + 1];
      current[at + 2] = values[at + 2];
      current[at + 3] = values[at + 3];
      writers[attribute] = firstNo + this.writers[attribute];
      listWriters[attribute] = listCallNo;
    }
  }
}
