// Hands clipped primitives to selection and feedback, as plain data.
import type { Heap } from '../memory/heap.js';
import { Outcode, Vertex } from '../memory/layout.js';
import type { VertexLayout } from '../pipeline/vertex-key.js';
import { TEXTURE_UNITS } from '../render-state.js';
import { uniforms } from '../scalar/vector3.js';
import type { PrimitiveSink, ShadedVertex } from '../vertices.js';
import type { Appearance, ClippedSink } from './stage.js';

/** The layout must be that of a stage that computes everything. */
export function readVertex(heap: Heap, layout: VertexLayout, vertex: number, colors: number): ShadedVertex {
  const clip = uniforms(heap, vertex + Vertex.clip, 4);
  return {
    clip,
    window: uniforms(heap, vertex + Vertex.window, 3),
    clipped: (heap.int(vertex + Vertex.outcode) & Outcode.planes) !== 0 || !(clip[3] > 0),
    color: uniforms(heap, colors, 4),
    secondaryColor: uniforms(heap, colors + 16, 4),
    texCoords: Array.from({ length: TEXTURE_UNITS }, (_, unit) =>
      uniforms(heap, vertex + layout.texCoords + 16 * unit, 4),
    ),
    fogDistance: heap.float(vertex + layout.fog),
  };
}

export class Capture implements ClippedSink {
  readonly usesGuardBand = false;

  constructor(
    private readonly heap: Heap,
    private readonly layout: VertexLayout,
    private readonly sink: PrimitiveSink,
  ) {}

  begin(): void {}

  point(vertex: number, look: Appearance): boolean {
    this.sink.point(this.read(vertex, look));
    return true;
  }

  line(from: number, to: number, restart: boolean, look: Appearance): boolean {
    this.sink.line(this.read(from, look), this.read(to, look), restart);
    return true;
  }

  triangle(a: number, b: number, c: number, _outline: number, look: Appearance): boolean {
    this.sink.polygon([a, b, c].map((vertex) => this.read(vertex, look)));
    return true;
  }

  private read(vertex: number, look: Appearance): ShadedVertex {
    return readVertex(this.heap, this.layout, vertex, look.colorOf(vertex));
  }
}
