// Runs the vertex and geometry stages for their results rather than for pixels.
import type { ShaderRecord } from '../../shader/record.js';
import { PrimitiveAssembler } from '../geometry/assembler.js';
import { FeedbackSink, readVertex } from '../geometry/feedback.js';
import type { Allocator } from '../memory/allocator.js';
import type { Heap } from '../memory/heap.js';
import { Command, Vertex } from '../memory/layout.js';
import type { TextureCache } from '../memory/texture-cache.js';
import { NO_UNITS } from '../pipeline/fragment-key.js';
import type { VertexKernel } from '../queue/kernel-table.js';
import type { RenderState } from '../render-state.js';
import { scalarVertexKernel } from '../scalar/vertex-kernel.js';
import type { PrimitiveSink, ShadedVertex, Vertices } from '../vertices.js';
import { DirectScene } from './direct-scene.js';
import { DrawRecorder } from './draw-recorder.js';
import type { Variant } from './vertex-recorder.js';

export class VertexReader {
  private readonly heap: Heap;
  private readonly scene: DirectScene;
  private readonly recorder: DrawRecorder;
  private readonly twins = new Map<Variant, VertexKernel>();

  constructor(allocator: Allocator, textures: TextureCache) {
    this.heap = allocator.heap;
    this.scene = new DirectScene(allocator, () => {});
    this.recorder = new DrawRecorder(this.heap, this.scene, textures, { vertex: null, fragment: null });
  }

  shade(state: RenderState, vertices: Vertices): ShadedVertex[] {
    const output = this.heap.int(this.transform(state, vertices) + Command.output);
    const { layout } = this.recorder.vertex.program;
    return Array.from({ length: vertices.count }, (_, i) => {
      const vertex = output + i * layout.bytes;
      return readVertex(this.heap, layout, vertex, vertex + Vertex.color);
    });
  }

  capture(state: RenderState, vertices: Vertices, sink: PrimitiveSink): void {
    const command = this.transform(state, vertices);
    const assembler = new PrimitiveAssembler(
      this.heap,
      this.scene,
      new FeedbackSink(this.heap, this.recorder.vertex.program.layout, sink),
    );
    assembler.begin(command);
    assembler.run();
  }

  /** For a state with a vertex shader. */
  record(state: RenderState, vertices: Vertices, index: number): ShaderRecord | null {
    const { command, variant } = this.prepare(state, vertices);
    let record: ShaderRecord | null = null;
    const twin = this.recorder.vertex.shaders.twin(variant.key, (reported) => {
      record = reported;
    });
    twin(command, index, 1);
    return record;
  }

  private prepare(state: RenderState, vertices: Vertices): { command: number; variant: Variant } {
    // Nobody tells this recorder when a texture moves.
    if (state.vertexShader?.textures.length) this.recorder.invalidate();
    // No fragment is made, so no texture needs copying.
    const command = this.recorder.draw({ ...state, units: NO_UNITS, fragmentShader: null }, vertices);
    return { command, variant: this.recorder.vertex.variant(state, vertices.attributes) };
  }

  private transform(state: RenderState, vertices: Vertices): number {
    const { command, variant } = this.prepare(state, vertices);
    const { key } = variant;
    const twin =
      this.twins.get(variant) ??
      (key.shader ? this.recorder.vertex.shaders.twin(key) : scalarVertexKernel(this.heap, key));
    this.twins.set(variant, twin);
    twin(command, 0, vertices.count);
    return command;
  }
}
