// Has a kernel assemble a run of vertex calls, and then does to a context what those calls would have done.

import { drawsAsIndependent, independentCount, independentMode, writeIndependent } from '../../raster/independent.js';
import { Attribute, Mode, type Vertices } from '../../raster/vertices.js';
import type { Context } from '../context.js';
import { drawVertices, mayRegroupDraws, needsVertices, refusesDraws } from '../draw.js';
import { SAMPLE_SPACING } from '../fill.js';
import { drawFramebuffer } from '../framebuffers/resolved.js';
import { OUTSIDE } from '../immediate.js';
import { mayReadMaterials, shadersReadMaterials } from '../material-draws.js';
import { lowestBit } from '../materials.js';
import { glEnd } from '../vertex-calls.js';
import type { RunKernel } from './kernel.js';
import { AtEnd, MOST_JOINED, MOST_RUN_FLOATS, type RunMemory, RunWord } from './layout.js';

type Batch = { -readonly [Field in keyof Vertices]: Vertices[Field] };

const INDEPENDENT_MODES = (1 << Mode.points) | (1 << Mode.lines) | (1 << Mode.triangles) | (1 << Mode.quads);
const LINE_STRIPS = (1 << Mode.lineStrip) | (1 << Mode.lineLoop);
const EVERY_MODE = (2 << Mode.polygon) - 1;
/** After primitives that had none to join, so many more are not tried. */
const RUNS_AFTER_LONE_PRIMITIVE = 8;

/** A mask of the modes whose next primitives can be drawn as one. A list joins independent ones for every observer. */
function joinedModes(gl: Context): number {
  const always = gl.listDepth > 0 ? INDEPENDENT_MODES : 0;
  if (!mayRegroupDraws(gl)) return always;
  if (!needsVertices(gl)) return EVERY_MODE;
  // A draw that follows a change of state is seldom the first of many.
  if (!gl.isRenderStateCurrent) return always;
  const state = gl.renderState();
  if (shadersReadMaterials(gl)) return always;
  const lines = drawsAsIndependent(state, Mode.lineStrip) ? LINE_STRIPS : 0;
  return INDEPENDENT_MODES | lines | (drawsAsIndependent(state, Mode.polygon) ? EVERY_MODE & ~LINE_STRIPS : 0);
}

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
  private readonly ends: Int32Array;
  private readonly batch: Batch;
  private indices = new Uint32Array(0);
  private runsUnjoined = 0;

  constructor(
    private readonly kernel: RunKernel,
    buffer: ArrayBufferLike,
    memory: RunMemory,
  ) {
    this.words = new Int32Array(buffer, memory.words, (memory.numbers - memory.words) / 4);
    this.current = new Float32Array(buffer, memory.current, (memory.writers - memory.current) / 4);
    this.writers = new Int32Array(buffer, memory.writers, (memory.ends - memory.writers) / 4);
    this.ends = new Int32Array(buffer, memory.ends, MOST_JOINED);
    const data = new Float32Array(buffer, memory.vertices, MOST_RUN_FLOATS);
    this.batch = { mode: 0, attributes: 0, data, count: 0, indices: null, indexCount: 0 };
  }

  /** Where the first call that `assemble` left lies. */
  get stoppedAt(): number {
    return this.words[RunWord.StoppedAt];
  }

  /** As `RunKernel`. It leaves the context alone. */
  assemble(gl: Context, position: number, no: number, limit: number, atEnd: AtEnd): number {
    if (gl.immediate.hasGenerics || (gl.immediate.mode === OUTSIDE && refusesDraws(gl))) return no;
    const { words } = this;
    const mayJoin = atEnd === AtEnd.Join && gl.immediate.mode === OUTSIDE;
    const modes =
      mayJoin && (gl.listDepth > 0 || this.runsUnjoined === 0 || --this.runsUnjoined === 0) ? joinedModes(gl) : 0;
    words[RunWord.TakesEnd] = atEnd === AtEnd.StopBefore ? 0 : 1;
    words[RunWord.JoinedModes] = modes;
    words[RunWord.LeavesMaterials] = gl.listDepth === 0 && mayReadMaterials(gl) ? 1 : 0;
    if (modes === 0) return this.runKernel(gl, position, no, limit);
    // A call of the trace is charged for the fill of a larger primitive.
    const { width, height } = drawFramebuffer(gl).surface;
    words[RunWord.LongestJoined] = gl.listDepth > 0 ? MOST_RUN_FLOATS : SAMPLE_SPACING / (width * height);
    const next = this.runKernel(gl, position, no, limit);
    if (words[RunWord.Primitives] < 2) this.runsUnjoined = RUNS_AFTER_LONE_PRIMITIVE;
    return words[RunWord.Overshot] === 0 ? next : this.runKernel(gl, position, no, words[RunWord.EndNo] + 1);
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
    if (!isWhole) glEnd(gl);
    else if (words[RunWord.Primitives] === 1) drawVertices(gl, batch);
    else this.drawJoined(gl, words[RunWord.Primitives]);
  }

  private runKernel({ immediate, current }: Context, position: number, no: number, limit: number): number {
    const { words } = this;
    const isOpen = immediate.mode !== OUTSIDE;
    words[RunWord.Mode] = immediate.mode;
    words[RunWord.Attributes] = isOpen ? immediate.attributes : 1 << Attribute.position;
    words[RunWord.Count] = isOpen ? immediate.count : 0;
    words[RunWord.Room] = immediate.data.length;
    this.current.set(current);
    return this.kernel(position, no, limit);
  }

  private drawJoined(gl: Context, primitives: number): void {
    const { batch, ends } = this;
    const { mode, count } = batch;
    // Alone, none of them would have been charged for its fill.
    if (gl.listDepth === 0) gl.fillBound = -Infinity;
    if ((INDEPENDENT_MODES & (1 << mode)) !== 0 || !needsVertices(gl)) return drawVertices(gl, batch);
    if (this.indices.length < 3 * count) this.indices = new Uint32Array(6 * count);
    const { indices } = this;
    let indexCount = 0;
    for (let i = 0, first = 0; i < primitives; first = ends[i++]) {
      const added = independentCount(mode, ends[i] - first);
      writeIndependent(mode, added, first, indices, indexCount);
      indexCount += added;
    }
    const { attributes, data } = batch;
    drawVertices(gl, { mode: independentMode(mode), attributes, data, count, indices, indexCount });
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
