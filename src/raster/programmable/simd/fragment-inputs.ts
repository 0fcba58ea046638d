// Emits the interpolation of a fragment shader's inputs. Twin: ../scalar/fragment-shader.ts.
import type { ScalarType, Shader } from '../../../shader/ir.js';
import type { Int, Vector } from '../../../wasm/code.js';
import type { FunctionBuilder } from '../../../wasm/function-builder.js';
import { f32x4, floats, i32, i32x4, intLanes, ints, v128 } from '../../../wasm/instructions.js';
import { Primitive, Vertex } from '../../memory/layout.js';
import { decodeLinearByte } from '../../simd/color-encoding.js';
import type { Components } from '../../simd/float-math.js';
import type { Interpolator, PlaneEquation } from '../../simd/interpolator.js';
import { type Quad, spriteCoords } from '../../simd/shader.js';
import { DEPTH_MAX } from '../../surface.js';
import { inputSourceOf, type ShadedKey, type VaryingSource } from '../varyings.js';

const { add, sub, mul, div } = f32x4;

type InputOfQuad = (quad: Quad) => Vector;

/** Emits something for each quad only once, however many inputs want it. */
function oncePerQuad(emit: (quad: Quad) => Components): (quad: Quad) => Components {
  const emitted = new Map<Quad, Components>();
  return (quad) => {
    if (!emitted.has(quad)) emitted.set(quad, emit(quad));
    return emitted.get(quad) as Components;
  };
}

/** Its methods emit a primitive's set-up, and return what emits the work for each quad. */
export class InputInterpolator {
  /** The provoking vertex's colours, plus 1 for a polygon that faces away. */
  private readonly colors: Int;
  private readonly weights = new Map<string, (quad: Quad) => Components>();
  /** By a slot's offset and interpolation: its value at vertex 0 and, unless it is flat, the steps to the other two. */
  private readonly slots = new Map<string, readonly Components[]>();

  constructor(
    private readonly f: FunctionBuilder,
    private readonly key: ShadedKey,
    private readonly shader: Shader,
    private readonly over: Interpolator,
  ) {
    this.colors = f.let(i32.load(over.primitive, Primitive.colors));
  }

  input(word: number, type: ScalarType): InputOfQuad {
    const { f, key, over } = this;
    const source = inputSourceOf(key, this.shader, word, type);
    const component = word & 3;
    switch (source.kind) {
      case 'constant':
        return () => (type === 'float' ? floats : ints)(source.value);
      case 'varying':
        return this.varying(source, component);
      case 'frontFacing': {
        const [isFront] = over.pinLanes(i32x4.splat(i32.sub(i32.and(this.colors, 1), 1)));
        return () => isFront;
      }
      case 'sprite':
        return ({ windowWeights }) => spriteCoords(f, windowWeights, key.sprite?.originAtTop === true)[component];
      case 'image':
        return ({ imageTexel }) => decodeLinearByte(imageTexel as Vector, component);
      case 'position':
        return this.position(component);
    }
  }

  private position(component: number): InputOfQuad {
    const centres = (first: Int, steps: Vector): Vector =>
      add(f32x4.fromInts(i32x4.add(i32x4.splat(first), steps)), 0.5);
    if (component === 0) return ({ column }) => centres(column, intLanes(0, 1, 0, 1));
    if (component === 1) return ({ row }) => centres(row, intLanes(0, 0, 1, 1));
    if (component === 2) return ({ depth }) => div(f32x4.fromInts(depth), DEPTH_MAX);
    const inverseW = this.over.inverseW();
    return ({ x }) => inverseW(x);
  }

  private varying(source: VaryingSource, component: number): InputOfQuad {
    const name = `${source.offset} ${source.interpolation}`;
    if (!this.slots.has(name)) this.slots.set(name, this.setUpSlot(source));
    const [start, d1, d2] = (this.slots.get(name) as Components[]).map((lanes) => lanes[component]);
    if (source.interpolation === 'flat') return () => start;
    const weightsOf = this.weightsFor(source.interpolation);
    return (quad) => {
      const [p1, p2] = weightsOf(quad);
      return add(add(start, mul(p1, d1)), mul(p2, d2));
    };
  }

  private setUpSlot({ offset, toBack, interpolation, timesW }: VaryingSource): Components[] {
    const { f, over, colors } = this;
    const load = (vertex: Int): Vector =>
      v128.load(toBack ? i32.add(vertex, i32.mul(i32.and(colors, 1), toBack)) : vertex, offset);
    if (interpolation === 'flat') return [over.pinLanes(load(i32.sub(i32.and(colors, -2), Vertex.color)))];
    const [start, a1, a2] = over.vertices.map((vertex) =>
      f.let(timesW ? mul(load(vertex), v128.splat32(vertex, Vertex.inverseW)) : load(vertex)),
    );
    return [start, sub(a1, start), sub(a2, start)].map((vector) => over.pinLanes(vector));
  }

  private weightsFor(interpolation: 'perspective' | 'linear'): (quad: Quad) => Components {
    const { f, over } = this;
    const ofPlanes = (planes: readonly PlaneEquation[]) => (x: Vector) => planes.map((plane) => f.let(plane(x)));
    let weightsOf = this.weights.get(interpolation);
    if (!weightsOf) {
      const at = interpolation === 'linear' ? ofPlanes(over.windowWeights()) : over.perspectiveWeights();
      weightsOf = oncePerQuad(({ x }) => at(x));
      this.weights.set(interpolation, weightsOf);
    }
    return weightsOf;
  }
}
