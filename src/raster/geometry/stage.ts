// The parts of the geometry stage, as they see each other. Vertices and primitives are heap addresses.

/** Where primitives go once they are set up. */
export interface PrimitiveStore {
  /** Makes room for all that one point, line or triangle can need. Earlier allocations may be reused after it. */
  reserve(): void;
  allocate(bytes: number): number;
  add(primitive: number): void;
}

/** The most that one triangle takes: its clipped vertices and the primitives of its pieces. */
export const WORST_PRIMITIVE_BYTES = 20480;

/** What the assembler has decided about the primitive that it hands on. */
export class Appearance {
  /** 1 for a clockwise polygon, else 0. */
  winding = 0;
  /** From a vertex to its colours: the front's or the back's. */
  colorOffset = 0;
  /** With flat shading, the vertex whose colours all corners take; else 0. */
  flatVertex = 0;
  /** In steps of the depth buffer. */
  depthOffset = 0;

  colorOf(vertex: number): number {
    return (this.flatVertex || vertex) + this.colorOffset;
  }
}

/** Takes clipped primitives. Each method says whether the primitive can cover a pixel. */
export interface ClippedSink {
  /** Whether filled polygons may reach past the viewport, as far as the guard band. */
  readonly usesGuardBand: boolean;
  begin(command: number): void;
  point(vertex: number, look: Appearance): boolean;
  /** `restart` starts the stipple pattern anew. */
  line(from: number, to: number, restart: boolean, look: Appearance): boolean;
  /** Bit k of `outline` says that the edge from corner k bounds the polygon. */
  triangle(a: number, b: number, c: number, outline: number, look: Appearance): boolean;
}
