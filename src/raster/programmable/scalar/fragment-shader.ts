// Gives a fragment's results under a fragment shader. It runs the whole quad, for the derivatives.
import type { ScalarType } from '../../../shader/ir.js';
import { CHANNELS } from '../../color-format.js';
import type { Heap } from '../../memory/heap.js';
import { FragmentBlock, Primitive, Vertex } from '../../memory/layout.js';
import { decodeByte } from '../../scalar/color-encoding.js';
import { add, clamp, div, mul, round, sub } from '../../scalar/float32.js';
import type { FragmentPipeline, FragmentProgram, ProgramResult } from '../../scalar/fragment-kernel.js';
import type { ScalarInterpolator } from '../../scalar/interpolator.js';
import { spriteCoordinate, toWeight } from '../../scalar/shader.js';
import { coverage, imageTexel } from '../../scalar/shapes.js';
import { DEPTH_MAX } from '../../surface.js';
import { colorSlotOf, colorSlotsOf, DEPTH_WORD } from '../fragment-outputs.js';
import { defaultComponent, type PreparedShader } from '../prepared-shader.js';
import { type InputSource, inputSourceOf, type ShadedKey, type VaryingSource } from '../varyings.js';
import { ShaderRunner } from './shader-runner.js';

export class ScalarFragmentShader implements FragmentProgram {
  private readonly runner: ShaderRunner;
  private readonly sources = new Map<number, InputSource>();
  private readonly slots: readonly (number | null)[];
  private readonly firstSlot: number | null;
  /** By column, the quads of one primitive's pair of rows. */
  private readonly quads = new Map<number, readonly ProgramResult[]>();
  private quadsOf: { readonly at: ScalarInterpolator; readonly row: number } | null = null;

  constructor(
    private readonly heap: Heap,
    private readonly key: ShadedKey,
    prepared: PreparedShader,
    private readonly shader = prepared.shader,
  ) {
    this.runner = new ShaderRunner(heap, prepared, key.shader.textures);
    this.slots = colorSlotsOf(key, prepared);
    this.firstSlot = colorSlotOf(prepared, 0);
  }

  run(pipeline: FragmentPipeline, at: ScalarInterpolator, records: boolean): ProgramResult {
    const [column, row] = [at.column & ~1, at.row & ~1];
    const lane = (at.column & 1) + 2 * (at.row & 1);
    if (records) return this.runQuad(pipeline, at, lane)[lane];
    if (this.quadsOf?.at !== at || this.quadsOf.row !== row) {
      this.quads.clear();
      this.quadsOf = { at, row };
    }
    const quad = this.quads.get(column) ?? this.runQuad(pipeline, at, -1);
    this.quads.set(column, quad);
    return quad[lane];
  }

  private runQuad(pipeline: FragmentPipeline, at: ScalarInterpolator, watch: number): ProgramResult[] {
    const { heap, key } = this;
    const { column, row } = at;
    const block = heap.int(at.primitive + Primitive.block);
    const moveTo = (lane: number): void => {
      at.column = (column & ~1) + (lane & 1);
      at.row = (row & ~1) + (lane >> 1);
    };
    let covered = watch < 0 ? 0 : 1 << watch;
    for (const lane of CHANNELS) {
      moveTo(lane);
      if (pipeline.covers(block, at)) covered |= 1 << lane;
    }
    const input = (word: number, type: ScalarType, lane: number): number => {
      moveTo(lane);
      return this.input(pipeline, at, word, type);
    };
    const { outputs, live, record } = this.runner.run(heap.int(block + FragmentBlock.shader), input, covered, watch);
    const results = CHANNELS.map((lane): ProgramResult => {
      moveTo(lane);
      const share = key.coverage && coverage(heap, key.coverage, at);
      const colorIn = (slot: number | null): number[] => {
        const color = CHANNELS.map(
          (i) => (slot === null ? undefined : outputs.get(4 * slot + i)?.[lane]) ?? defaultComponent(i),
        );
        if (share !== null) color[3] = mul(color[3], decodeByte(false, toWeight(share), 0));
        return color;
      };
      const depth = outputs.get(DEPTH_WORD)?.[lane] ?? 0;
      const discarded = (live & (1 << lane)) === 0;
      return {
        discarded,
        color: discarded ? [0, 0, 0, 0] : colorIn(this.firstSlot),
        colors: this.slots.map((slot) => (slot === null ? null : colorIn(slot))),
        depth: key.shader.writesDepth && !discarded ? round(clamp(mul(depth, DEPTH_MAX), 0, DEPTH_MAX)) : null,
        coverage: share,
        record,
      };
    });
    at.column = column;
    at.row = row;
    return results;
  }

  private input(pipeline: FragmentPipeline, at: ScalarInterpolator, word: number, type: ScalarType): number {
    const { heap, key } = this;
    const source = this.sources.get(word) ?? inputSourceOf(key, this.shader, word, type);
    this.sources.set(word, source);
    const component = word & 3;
    switch (source.kind) {
      case 'constant':
        return source.value;
      case 'varying':
        return this.varying(at, source, component, type);
      case 'frontFacing':
        return 1 - (heap.int(at.primitive + Primitive.colors) & 1);
      case 'sprite':
        return spriteCoordinate(at, component, key.sprite?.originAtTop === true);
      case 'image':
        return decodeByte(false, imageTexel(heap, at), component);
      case 'position':
        if (component < 2) return (component === 0 ? at.column : at.row) + 0.5;
        return component === 3
          ? at.inverseW()
          : div(pipeline.depthOf(heap.int(at.primitive + Primitive.block), at), DEPTH_MAX);
    }
  }

  private varying(at: ScalarInterpolator, source: VaryingSource, component: number, type: ScalarType): number {
    const { heap } = this;
    const colors = heap.int(at.primitive + Primitive.colors);
    const offset = source.offset + (colors & 1) * source.toBack + 4 * component;
    if (source.interpolation === 'flat') {
      const address = (colors & ~1) - Vertex.color + offset;
      return type === 'float' ? heap.float(address) : heap.int(address);
    }
    if (source.interpolation === 'perspective') return at.varying(offset);
    const [start, a1, a2] = [0, 1, 2].map((vertex) =>
      source.timesW ? mul(at.corner(vertex, offset), at.corner(vertex, Vertex.inverseW)) : at.corner(vertex, offset),
    );
    return add(add(start, mul(at.windowWeight(1), sub(a1, start))), mul(at.windowWeight(2), sub(a2, start)));
  }
}
