// Takes clipped primitives on to the bands.
import type { Heap } from '../memory/heap.js';
import { Fill } from '../memory/layout.js';
import { LineSetup } from './lines.js';
import { setUpPoint } from './points.js';
import { PrimitiveWriter } from './primitive-writer.js';
import type { Appearance, ClippedSink, PrimitiveStore } from './stage.js';
import { setUpTriangle } from './triangles.js';

export class Setup implements ClippedSink {
  readonly usesGuardBand = true;
  private readonly writer: PrimitiveWriter;
  private readonly lines: LineSetup;

  constructor(heap: Heap, store: PrimitiveStore) {
    this.writer = new PrimitiveWriter(heap, store);
    this.lines = new LineSetup(this.writer);
  }

  begin(command: number): void {
    this.writer.begin(command);
  }

  point(vertex: number, look: Appearance): boolean {
    return setUpPoint(this.writer, vertex, look);
  }

  line(from: number, to: number, restart: boolean, look: Appearance): boolean {
    return this.lines.line(from, to, restart, look);
  }

  triangle(a: number, b: number, c: number, outline: number, look: Appearance): boolean {
    return setUpTriangle(this.writer, [a, b, c], this.writer.isSmooth(Fill.fill) ? outline : 0, look);
  }
}
