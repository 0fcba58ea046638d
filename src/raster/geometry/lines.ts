// Sets up line segments (OpenGL 1.1, section 3.4).
import { AssemblyBlock, Extra, Fill, SUBPIXELS, Vertex } from '../memory/layout.js';
import { firstPixel, type PrimitiveWriter } from './primitive-writer.js';
import type { Appearance } from './stage.js';

const HALF = SUBPIXELS / 2;

/** Going up the major axis from a point: the first pixel whose diamond the line has yet to leave. */
function firstDiamond(major: number, minor: number): number {
  const pixel = (major + HALF) >> 8;
  const past = major - pixel * SUBPIXELS;
  const aside = Math.abs(((minor + HALF) & (SUBPIXELS - 1)) - HALF);
  return past > 0 && past + aside >= HALF ? pixel + 1 : pixel;
}

export class LineSetup {
  /** The stipple counter, which runs on from one segment of a strip to the next. */
  private counter = 0;
  private x = 0;
  private y = 0;
  private dx = 0;
  private dy = 0;

  constructor(private readonly writer: PrimitiveWriter) {}

  line(from: number, to: number, restart: boolean, look: Appearance): boolean {
    const { writer } = this;
    const { heap } = writer;
    this.x = heap.int(from + Vertex.fixedX);
    this.y = heap.int(from + Vertex.fixedY);
    this.dx = heap.int(to + Vertex.fixedX) - this.x;
    this.dy = heap.int(to + Vertex.fixedY) - this.y;
    if (restart) this.counter = 0;
    if (this.dx === 0 && this.dy === 0) return false;
    const width = Math.max(1, heap.float(writer.block + AssemblyBlock.lineWidth));
    const start = writer.isSmooth(Fill.line) ? this.smooth(from, to, width) : this.aliased(from, width);
    return start !== 0 && writer.close(start, to, start, look);
  }

  /**
   * A run of `width` pixels across the major axis, for each diamond that the line leaves. As `smooth`, gives the
   * vertex to interpolate from, or 0 when nothing is drawn.
   */
  private aliased(from: number, width: number): number {
    const { writer, x, y, dx, dy } = this;
    const alongX = Math.abs(dx) >= Math.abs(dy);
    const major = alongX ? x : y;
    const minor = alongX ? y : x;
    const run = alongX ? dx : dy;
    const rise = alongX ? dy : dx;
    const sign = Math.sign(run);
    const first = firstDiamond(sign * major, minor);
    const end = firstDiamond(sign * (major + run), minor + rise);
    const counter = this.advance(Math.abs(run) / SUBPIXELS);
    const low = sign > 0 ? first : 1 - end;
    const high = sign > 0 ? end : 1 - first;
    const reach = Math.round(width) * HALF;
    const spare = rise === 0 ? reach : reach + SUBPIXELS;
    const near = firstPixel(Math.min(minor, minor + rise) - spare);
    const far = firstPixel(Math.max(minor, minor + rise) + spare);
    if (!(alongX ? writer.open(Fill.line, low, near, high, far) : writer.open(Fill.line, near, low, far, high)))
      return 0;
    const asideX = alongX ? 0 : -sign * reach;
    const asideY = alongX ? sign * reach : 0;
    writer.edge(x - asideX, y - asideY, dx, dy);
    writer.edge(x + asideX, y + asideY, -dx, -dy);
    // Values change along the major axis only, so each run across it repeats one fragment.
    writer.gradients(alongX ? SUBPIXELS / run : 0, alongX ? 0 : SUBPIXELS / run, 0, 0);
    this.stipple(alongX ? sign : 0, alongX ? 0 : sign, counter + 0.5 + (sign * major) / SUBPIXELS - first);
    return from;
  }

  /**
   * A rectangle half a pixel larger all round. Weight 1 runs along it, and weight 2 across from its axis. As in Mesa,
   * the ends' values are stretched over all of it, so that the depth test lets two segments both blend at their joint.
   */
  private smooth(from: number, to: number, width: number): number {
    const { writer, x, y, dx, dy } = this;
    const span = Math.sqrt(dx * dx + dy * dy);
    const length = span / SUBPIXELS;
    const unitX = dx / span;
    const unitY = dy / span;
    const counter = this.advance(length);
    const reach = (width + 1) * HALF;
    const asideX = Math.round(-unitY * reach);
    const asideY = Math.round(unitX * reach);
    const pastX = Math.round(unitX * HALF);
    const pastY = Math.round(unitY * HALF);
    const spareX = Math.abs(asideX) + Math.abs(pastX);
    const spareY = Math.abs(asideY) + Math.abs(pastY);
    const left = firstPixel(Math.min(x, x + dx) - spareX);
    const bottom = firstPixel(Math.min(y, y + dy) - spareY);
    const right = firstPixel(Math.max(x, x + dx) + spareX);
    if (!writer.open(Fill.line, left, bottom, right, firstPixel(Math.max(y, y + dy) + spareY))) return 0;
    writer.edge(x - asideX, y - asideY, dx, dy);
    writer.edge(x + dx + pastX, y + dy + pastY, -dy, dx);
    writer.edge(x + asideX, y + asideY, -dx, -dy);
    writer.edge(x - pastX, y - pastY, dy, -dx);
    writer.gradients(unitX / (length + 1), unitY / (length + 1), -unitY / (width + 1), unitX / (width + 1));
    const at = writer.primitive + Extra.coverage;
    const { heap } = writer;
    heap.setFloat(at, width + 1);
    // A line under a pixel long has a lower ramp, so that it fades to nothing with its length.
    heap.setFloat(at + 4, Math.min(length + 1, 2 * length));
    heap.setFloat(at + 8, heap.float(to + Vertex.inverseW) / heap.float(from + Vertex.inverseW));
    this.stipple(unitX, unitY, counter - 0.5);
    return writer.movedVertex(from, x - pastX, y - pastY);
  }

  /** Returns the counter as it was. As in Mesa, a segment counts for its length rounded up. */
  private advance(pixels: number): number {
    const before = this.counter;
    const factor = this.writer.heap.int(this.writer.block + AssemblyBlock.stippleFactor);
    if (factor !== 0) this.counter = (before + Math.ceil(pixels)) % (16 * factor);
    return before;
  }

  private stipple(perX: number, perY: number, start: number): void {
    const { heap, block, primitive } = this.writer;
    const factor = heap.int(block + AssemblyBlock.stippleFactor);
    if (factor === 0) return;
    heap.setFloats(primitive + Extra.stipple, [perX, perY, start, 1 / factor], 4);
    heap.setInt(primitive + Extra.stipple + 16, heap.int(block + AssemblyBlock.stipplePattern));
  }
}
