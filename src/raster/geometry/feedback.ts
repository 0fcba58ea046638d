// Hands clipped primitives to selection and feedback, as plain data.
import type { Heap } from '../memory/heap.js';
import { Outcode, Vertex } from '../memory/layout.js';
import type { VertexLayout } from '../pipeline/vertex-key.js';
import { TEXTURE_UNITS } from '../render-state.js';
import { uniforms } from '../scalar/vector3.js';
import type { PrimitiveSink, ShadedVertex } from '../vertices.js';
import type { Appearance, ClippedSink } from './stage.js';

const UNITS = Array.from({ length: TEXTURE_UNITS }, (_, unit) => unit);

/** A literal, which is several times quicker to make than an array that grows. */
function vector(heap: Heap, address: number): number[] {
  return [heap.float(address), heap.float(address + 4), heap.float(address + 8), heap.float(address + 12)];
}

/** The layout must be that of a stage that computes everything. */
export function readVertex(heap: Heap, layout: VertexLayout, vertex: number, colors: number): ShadedVertex {
  const clip = vector(heap, vertex + Vertex.clip);
  return {
    clip,
    window: uniforms(heap, vertex + Vertex.window, 3),
    clipped: (heap.int(vertex + Vertex.outcode) & Outcode.planes) !== 0 || !(clip[3] > 0),
    color: vector(heap, colors),
    secondaryColor: vector(heap, colors + 16),
    texCoords: UNITS.map((unit) => vector(heap, vertex + layout.texCoords + 16 * unit)),
    fogDistance: heap.float(vertex + layout.fog),
  };
}

export class FeedbackSink implements ClippedSink {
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
