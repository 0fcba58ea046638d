// Emits the set-up of line segments (OpenGL 1.1, section 3.4). Twin: geometry/lines.ts, which explains the rules.

import type { Double, Int } from '../../wasm/code.js';
import { f64, i32, select } from '../../wasm/instructions.js';
import { AssemblyBlock, Extra, Fill, Primitive, Scene, SUBPIXELS, Vertex } from '../memory/layout.js';
import { firstPixel, type PrimitiveEmitter, positionOf, roundHalfUp } from './primitive-writer.js';
import { floatAt } from './triangle-plane.js';

const { add, sub, mul, div, neg, abs } = f64;
const HALF = SUBPIXELS / 2;

class SegmentEmitter {
  private readonly start: readonly Double[];
  readonly step: readonly Double[];
  private readonly width: Double;
  private readonly factor: Int;

  constructor(
    private readonly writer: PrimitiveEmitter,
    private readonly from: Int,
    private readonly to: Int,
  ) {
    const { f, block } = writer;
    this.start = positionOf(f, from);
    this.step = positionOf(f, to).map((end, axis) => f.let(sub(end, this.start[axis])));
    this.width = f.let(f64.max(1, floatAt(block, AssemblyBlock.lineWidth)));
    this.factor = f.let(i32.load(block, AssemblyBlock.stippleFactor));
  }

  aliased(): void {
    const { writer, start, step } = this;
    const { f } = writer;
    const alongX = f.let(f64.ge(abs(step[0]), abs(step[1])));
    /** From x and y to the major and minor axes, and back. */
    const turned = (a: Double, b: Double): Double[] => [f.let(select(alongX, a, b)), f.let(select(alongX, b, a))];
    const [major, minor] = turned(start[0], start[1]);
    const [run, rise] = turned(step[0], step[1]);
    const forwards = f.let(f64.lt(0, run));
    const sign = f.let(select(forwards, f64.of(1), f64.of(-1)));
    const minorEnd = f.let(add(minor, rise));
    const first = this.firstDiamond(mul(sign, major), minor);
    const end = this.firstDiamond(mul(sign, add(major, run)), minorEnd);
    const counter = this.advance(mul(abs(run), 1 / SUBPIXELS));
    const reach = f.let(mul(roundHalfUp(f, this.width), HALF));
    const spare = f.let(select(f64.eq(rise, 0), reach, add(reach, SUBPIXELS)));
    const [near, far] = this.extent(minor, minorEnd, spare);
    const [low, high] = [select(forwards, first, sub(1, end)), select(forwards, end, sub(1, first))];
    writer.write(Fill.line, [...turned(f.let(low), near), ...turned(f.let(high), far)], () => {
      const zero = f64.of(0);
      this.sides([select(alongX, zero, mul(neg(sign), reach)), select(alongX, mul(sign, reach), zero)]);
      writer.setFloats(Primitive.gradients, [...turned(f.let(div(SUBPIXELS, run)), zero), 0, 0]);
      this.stipple(turned(sign, zero), sub(add(add(counter, 0.5), mul(mul(sign, major), 1 / SUBPIXELS)), first));
      return [this.from, this.to, this.from];
    });
  }

  smooth(): void {
    const { writer, start, step, from, to } = this;
    const { f } = writer;
    const [dx, dy] = step;
    const span = f.let(f64.sqrt(add(mul(dx, dx), mul(dy, dy))));
    const length = f.let(mul(span, 1 / SUBPIXELS));
    const unit = step.map((along) => f.let(div(along, span)));
    const normal = [neg(unit[1]), unit[0]];
    const counter = this.advance(length);
    const [breadth, stretched] = [f.let(add(this.width, 1)), f.let(add(length, 1))];
    const aside = normal.map((along) => roundHalfUp(f, mul(along, mul(breadth, HALF))));
    const past = unit.map((along) => roundHalfUp(f, mul(along, HALF)));
    const end = start.map((c, axis) => f.let(add(c, step[axis])));
    const [x, y] = start.map((c, axis) => this.extent(c, end[axis], f.let(add(abs(aside[axis]), abs(past[axis])))));
    writer.write(Fill.line, [x[0], y[0], x[1], y[1]], () => {
      const before = start.map((c, axis) => f.let(sub(c, past[axis])));
      this.sides(aside);
      writer.edge(add(end[0], past[0]), add(end[1], past[1]), neg(dy), dx);
      writer.edge(before[0], before[1], dy, neg(dx));
      const gradients = [...unit.map((along) => div(along, stretched)), ...normal.map((along) => div(along, breadth))];
      writer.setFloats(Primitive.gradients, gradients);
      const ratio = div(floatAt(to, Vertex.inverseW), floatAt(from, Vertex.inverseW));
      writer.setFloats(Extra.coverage, [breadth, f64.min(stretched, mul(2, length)), ratio]);
      this.stipple(unit, sub(counter, 0.5));
      const moved = writer.movedVertex(from, before);
      return [moved, to, moved];
    });
  }

  private firstDiamond(majorAt: Double, minorAt: Double): Double {
    const { f } = this.writer;
    const major = f.let(i32.fromDouble(majorAt));
    const pixel = f.let(i32.shr(i32.add(major, HALF), 8));
    const past = f.let(i32.sub(major, i32.shl(pixel, 8)));
    const aside = f.let(i32.sub(i32.and(i32.add(i32.fromDouble(minorAt), HALF), SUBPIXELS - 1), HALF));
    const hasLeft = i32.and(i32.gt(past, 0), i32.ge(i32.add(past, i32.max(aside, i32.sub(0, aside))), HALF));
    return f.let(f64.fromInt(i32.add(pixel, hasLeft)));
  }

  /** The pixels between two positions, and `spare` subpixels past each. */
  private extent(a: Double, b: Double, spare: Double): Double[] {
    const { f } = this.writer;
    const rising = f.let(f64.lt(a, b));
    return [sub(select(rising, a, b), spare), add(select(rising, b, a), spare)].map((side) => f.let(firstPixel(side)));
  }

  /** The two edges that run along the line. */
  private sides([asideX, asideY]: readonly Double[]): void {
    const [[x, y], [dx, dy]] = [this.start, this.step];
    this.writer.edge(sub(x, asideX), sub(y, asideY), dx, dy);
    this.writer.edge(add(x, asideX), add(y, asideY), neg(dx), neg(dy));
  }

  private advance(pixels: Double): Double {
    const { f, scene } = this.writer;
    const before = f.let(i32.load(scene, Scene.stippleCounter));
    f.if(this.factor, () => {
      const after = i32.add(before, i32.fromDouble(f64.ceil(pixels)));
      f.store(scene, Scene.stippleCounter, i32.remU(after, i32.shl(this.factor, 4)));
    });
    return f64.fromInt(before);
  }

  private stipple(steps: readonly Double[], start: Double): void {
    const { writer, factor } = this;
    writer.f.if(factor, () => {
      writer.setFloats(Extra.stipple, [...steps, start, div(1, f64.fromInt(factor))]);
      writer.f.store(writer.primitive, Extra.stipple + 16, i32.load(writer.block, AssemblyBlock.stipplePattern));
    });
  }
}

export function setUpLine(writer: PrimitiveEmitter, kind: 'aliased' | 'smooth', from: Int, to: Int): void {
  const segment = new SegmentEmitter(writer, from, to);
  writer.f.if(i32.or(f64.ne(segment.step[0], 0), f64.ne(segment.step[1], 0)), () => segment[kind]());
}

export const restartStipple = ({ f, scene }: PrimitiveEmitter): void => f.store(scene, Scene.stippleCounter, 0);
