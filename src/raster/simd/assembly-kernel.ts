// Emits the kernels that assemble, clip and set up points, lines, and polygons that are not plainly filled.
// Twin: geometry/assembler.ts.

import type { Double, Int } from '../../wasm/code.js';
import type { FunctionBuilder, Label } from '../../wasm/function-builder.js';
import { f64, i32, select } from '../../wasm/instructions.js';
import { defineFunction, integers, type WasmFunction } from '../../wasm/module.js';
import { WORST_PRIMITIVE_BYTES } from '../geometry/stage.js';
import { ORDER_BYTES, TriangleOrderField } from '../geometry/triangle-order.js';
import { AssemblyBlock, Command, Fill, Outcode, Scene, TRIANGLE_ORDERS, Vertex } from '../memory/layout.js';
import type { AssemblyKey } from '../pipeline/assembly-key.js';
import { Mode } from '../vertices.js';
import { ClipEmitter, isInFront, isOutlined, vertexOf } from './clipper.js';
import { restartStipple, setUpLine } from './lines.js';
import { setUpPoint } from './points.js';
import { PrimitiveEmitter } from './primitive-writer.js';
import { setUpTriangle } from './smooth-triangles.js';
import { planeOf, signedArea } from './triangle-plane.js';

const outcodeOf = (vertex: Int): Int => i32.load(vertex, Vertex.outcode);

/** Each method emits the work for one point, segment or triangle, which jumps to `done` when nothing is left of it. */
class AssemblyEmitter {
  private readonly writer: PrimitiveEmitter;
  private readonly mode: Int;
  private readonly count: Int;

  constructor(
    private readonly f: FunctionBuilder,
    private readonly key: AssemblyKey,
    private readonly command: Int,
    private readonly scene: Int,
  ) {
    this.writer = new PrimitiveEmitter(f, command, scene);
    this.mode = f.let(i32.load(command, Command.mode));
    this.count = f.let(i32.load(command, Command.indexCount));
  }

  point(index: Int, done: Label): void {
    const vertex = this.vertex(index);
    this.f.jumpIf(i32.or(i32.and(outcodeOf(vertex), Outcode.planes), i32.eqz(isInFront(vertex))), done);
    setUpPoint(this.writer, vertex);
  }

  line(kind: 'aliased' | 'smooth', index: Int, done: Label): void {
    const { f, writer } = this;
    const separate = f.let(i32.eq(this.mode, Mode.lines));
    const first = f.let(i32.shl(index, separate));
    const second = select(i32.lt(i32.add(first, 1), this.count), i32.add(first, 1), 0);
    const ends = [first, second].map((position) => f.let(this.vertex(position)));
    f.if(i32.or(separate, i32.eqz(index)), () => restartStipple(writer));
    const outside = this.begin(ends, done);
    f.if(i32.and(outside, Outcode.planes | Outcode.guardBand), () =>
      new ClipEmitter(f, this.command, this.scene, false).line(ends, outside, done),
    );
    setUpLine(writer, kind, ends[0], ends[1]);
  }

  triangle(index: Int, done: Label): void {
    const { f, writer, mode } = this;
    const order = f.let(i32.add(TRIANGLE_ORDERS, i32.mul(mode, ORDER_BYTES)));
    const ofParity = f.let(i32.add(order, i32.shl(i32.and(index, 1), 4)));
    const corners = [0, 4, 8].map((at) =>
      this.vertex(
        i32.add(i32.mul(i32.shrU(index, 1), i32.load(order, at)), i32.load(ofParity, TriangleOrderField.offsets + at)),
      ),
    );
    const isPolygon = f.let(i32.eq(mode, Mode.polygon));
    const continues = select(isPolygon, index, i32.and(index, i32.gt(mode, Mode.triangleFan)));
    f.if(i32.eqz(continues), () => restartStipple(writer));
    const outside = this.begin(corners, done);

    const closing = i32.or(i32.shl(i32.eq(i32.add(index, 3), this.count), 1), i32.shl(i32.eqz(index), 2));
    const outline = f.let(i32.or(i32.load(ofParity, TriangleOrderField.outline), select(isPolygon, closing, 0)));
    const hidden = f.let(select(i32.load(order, TriangleOrderField.edgeFlags), Outcode.hiddenEdge, 0));
    const entries = corners.map((vertex, i) =>
      i32.or(vertex, i32.and(i32.shrU(outline, i), i32.eqz(i32.and(outcodeOf(vertex), hidden)))),
    );
    const polygon = new ClipEmitter(f, this.command, this.scene, false);
    polygon.begin(entries);
    f.if(i32.and(outside, Outcode.needsClipping | Outcode.sides), () => polygon.clip(outside, done));
    this.polygon(polygon, done);
  }

  /** The last vertex gives a flat colour. Returns the union of the outcodes. */
  private begin(vertices: readonly Int[], done: Label): Int {
    const { f, writer } = this;
    const codes = vertices.map((vertex) => f.let(outcodeOf(vertex)));
    const joined = (join: typeof i32.or): Int => codes.reduce<Int>((a, b) => join(a, b), codes[0]);
    f.jumpIf(i32.and(joined(i32.and), Outcode.planes), done);
    f.set(writer.flatVertex, select(i32.load(writer.block, AssemblyBlock.flat), vertices[vertices.length - 1], 0));
    return f.let(joined(i32.or));
  }

  private vertex(position: Int): Int {
    const { f, command } = this;
    const [index, indices] = [f.let(position), f.let(i32.load(command, Command.indices))];
    f.if(indices, () => f.set(index, i32.load(i32.add(indices, i32.shl(index, 2)))));
    const offset = i32.mul(index, i32.load(this.writer.block, AssemblyBlock.vertexBytes));
    return f.let(i32.add(i32.load(command, Command.output), offset));
  }

  private polygon(polygon: ClipEmitter, done: Label): void {
    const { f, writer, key } = this;
    const { block, winding } = writer;
    const area = polygon.area();
    f.set(winding, i32.eqz(f64.lt(0, area)));
    f.jumpIf(i32.and(i32.shrU(i32.load(block, AssemblyBlock.culled), winding), 1), done);
    const byWinding = (field: number): Int => i32.load(i32.add(block, i32.shl(winding, 2)), field);
    const fill = f.let(byWinding(AssemblyBlock.fills));
    const isOffset = f.let(i32.and(i32.shrU(i32.load(block, AssemblyBlock.offsetFills), fill), 1));
    f.set(writer.colorOffset, byWinding(AssemblyBlock.colorOffsets));
    f.set(writer.depthOffset, f64.of(0));
    if (key.fill) f.if(i32.eq(fill, Fill.fill), () => this.interior(polygon, area, isOffset));
    if (!key.point && !key.line) return;
    f.jumpIf(i32.eq(fill, Fill.fill), done);
    f.if(isOffset, () => {
      const corners = polygon.fanTriangle(i32.add(polygon.start, 8));
      f.set(writer.depthOffset, planeOf(f, corners, f.let(signedArea(f, corners)), true).offset(block));
    });
    this.trace(polygon, fill);
  }

  private interior(polygon: ClipEmitter, whole: Double, isOffset: Int): void {
    const { f, writer } = this;
    const { start, end } = polygon;
    polygon.forEachPiece(whole, (vertices, area, entry) => {
      const plane = planeOf(f, vertices, area);
      f.if(isOffset, () => f.set(writer.depthOffset, plane.offset(writer.block)));
      const edges = [
        i32.and(i32.eq(entry, i32.add(start, 8)), isOutlined(start)),
        isOutlined(i32.sub(entry, 4)),
        i32.and(i32.eq(i32.add(entry, 4), end), isOutlined(entry)),
      ];
      const smoothed = edges.map((edge) => f.let(i32.and(edge, writer.isSmooth(Fill.fill))));
      setUpTriangle(writer, { vertices, area, gradients: plane.gradients, smoothed });
    });
  }

  private trace(polygon: ClipEmitter, fill: Int): void {
    const { f, writer } = this;
    const { point, line } = this.key;
    const first = f.let(select(i32.gt(this.mode, Mode.triangleFan), i32.sub(polygon.end, 4), polygon.start));
    const entry = f.let(first);
    f.doWhile(i32.ne(entry, first), () => {
      const next = f.let(polygon.after(entry));
      f.if(isOutlined(entry), () => {
        const [from, to] = [f.let(vertexOf(entry)), f.let(vertexOf(next))];
        if (line) f.if(i32.eq(fill, Fill.line), () => setUpLine(writer, line, from, to));
        if (point) f.if(i32.eq(fill, Fill.point), () => setUpPoint(writer, from));
      });
      f.set(entry, next);
    });
  }
}

/** An `AssemblyKernel`. */
export const assemblyKernel = (key: AssemblyKey, name: string): WasmFunction =>
  defineFunction(name, integers(4), 'i32', (f, command, scene, index, end) => {
    const emitter = new AssemblyEmitter(f, key, command, scene);
    f.while(i32.lt(index, end), () => {
      f.returnIf(
        i32.gt(i32.add(i32.load(scene, Scene.cursor), WORST_PRIMITIVE_BYTES), i32.load(scene, Scene.end)),
        index,
      );
      f.block((done) => {
        if (key.polygons) emitter.triangle(index, done);
        else if (key.line) emitter.line(key.line, index, done);
        else emitter.point(index, done);
      });
      f.increase(index, 1);
    });
    return index;
  });
