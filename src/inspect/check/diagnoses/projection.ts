// Perspective projections whose near plane leaves the depth buffer nothing, or too little, to tell distances by.
import type { Matrix, RenderState } from '../../../raster/render-state.js';
import { drawnCount, floatsPerVertex, type Vertices } from '../../../raster/vertices.js';
import { effectsOf } from '../../../replay/binding.js';
import { Dirty } from '../../../state/dirty.js';
import { knows } from '../../../state/excerpt.js';
import type { Context } from '../../../state/index.js';
import { PROJECTION_MATRIX } from '../../../state/matrices.js';
import { length3, transform } from '../../../state/matrix-math.js';
import { vertexAt } from '../../draw-inputs.js';
import type { Warn } from '../findings.js';

/** Normalised depth is `offset + slope / distance`. */
interface Perspective {
  readonly slope: number;
  readonly near: number;
  readonly far: number;
  /** Clip w for each unit of distance. */
  readonly scale: number;
}

const VERTICES_SAMPLED = 8;
/** One step of depth as a share of the distance. Programs for 16 bits are modelled to bear more. */
const COARSEST_STEP = { full: 1 / 400, narrow: 1 / 50 };
/** A near plane this close, under a vast range, gives precision away for nothing, and so a finer step counts. */
const WASTEFUL = { near: 0.002, range: 1 << 22, step: 1 / 4000 };
const ROUNDING = 1e-6;

/** Also where a camera was multiplied in. Null for a parallel or an oblique projection. */
function perspectiveOf(m: Matrix): Perspective | null {
  const scale = length3([m[3], m[7], m[11]]);
  if (!(scale > 0)) return null;
  const offset = (m[2] * m[3] + m[6] * m[7] + m[10] * m[11]) / (scale * scale);
  if (!(length3([m[2] - offset * m[3], m[6] - offset * m[7], m[10] - offset * m[11]]) < 1e-4 * scale)) return null;
  const rest = m[14] - offset * m[15];
  const slope = Math.abs(rest) <= ROUNDING * Math.abs(m[15]) ? 0 : rest / scale;
  if (offset <= ROUNDING - 1) return null;
  const far = Math.abs(1 - offset) < ROUNDING ? Infinity : slope / (1 - offset);
  return { slope, near: slope / (-1 - offset) + 0, far, scale };
}

const rounded = (value: number): number => Number(value.toPrecision(2));

function nearestDistance(state: RenderState, vertices: Vertices, { scale }: Perspective): number {
  const [count, stride] = [drawnCount(vertices), floatsPerVertex(vertices.attributes)];
  let nearest = Infinity;
  for (let position = 0; position < count; position += Math.ceil(count / VERTICES_SAMPLED)) {
    const at = vertexAt(vertices, position) * stride;
    const eye = transform(state.modelview, [...vertices.data.subarray(at, at + 4)]);
    nearest = Math.min(nearest, transform(state.projection, eye)[3] / (scale * eye[3]));
  }
  return nearest;
}

export class ProjectionChecks {
  /** The call that brought the perspective into a matrix, which later ones may have multiplied or popped. */
  private readonly origins = new WeakMap<Matrix, { readonly name: string; readonly call: number }>();
  private matrix: Matrix | null = null;
  private perspective: Perspective | null = null;
  /** The near planes that were too close in this frame. */
  private readonly tooClose = new Set<number>();

  constructor(private readonly warn: Warn) {}

  written(gl: Context, matrix: Matrix): void {
    if (this.origins.has(matrix) || (matrix[3] === 0 && matrix[7] === 0 && matrix[11] === 0)) return;
    const earlier = effectsOf(gl.functionName).matrix === 'multiply' && this.origins.get(gl.get(PROJECTION_MATRIX));
    this.origins.set(matrix, earlier || { name: gl.functionName, call: gl.callNo });
  }

  frameEnded(): void {
    this.tooClose.clear();
  }

  /** `bits` is the size of the depth buffer; without it, precision is not looked at. */
  drawn(gl: Context, state: RenderState, vertices: Vertices, bits?: number): void {
    if (state.projection !== this.matrix) {
      this.matrix = state.projection;
      this.perspective = perspectiveOf(state.projection);
    }
    const { perspective } = this;
    if (!perspective || (state.vertexShader && (gl.shaderParts & Dirty.projection) === 0)) return;
    if (perspective.near <= 0) this.checkNear(gl, state, perspective);
    else if (bits !== undefined && !state.vertexShader) this.checkPrecision(gl, state, vertices, perspective, bits);
  }

  private checkNear(gl: Context, { depth }: RenderState, { near }: Perspective): void {
    // Both are known techniques: reversed depth, and a sky that is put on the far plane.
    if (depth?.func === 'greater' || depth?.func === 'gequal') return;
    if (near === 0 && (!depth || depth.func === 'always' || (!depth.write && depth.func === 'lequal'))) return;
    const result = near === 0 ? 'every fragment gets the same depth' : 'what lies before the far plane is clipped away';
    this.report(
      gl,
      'near-plane',
      `has its near plane at ${rounded(near)}, so ${result}; make zNear positive, such as 0.1`,
    );
  }

  private checkPrecision(gl: Context, state: RenderState, vertices: Vertices, view: Perspective, bits: number): void {
    const { depth, viewport } = state;
    if (!depth?.write || depth.func === 'always' || viewport.near === viewport.far) return;
    const sharePerDistance = 2 / (Math.abs(view.slope) * (1 << bits));
    const isWasteful = view.near < WASTEFUL.near && !(view.far > 0 && view.far < view.near * WASTEFUL.range);
    const coarsest = isWasteful ? WASTEFUL.step : bits < 24 ? COARSEST_STEP.narrow : COARSEST_STEP.full;
    const limit = coarsest / sharePerDistance;
    if ((view.far > 0 && view.far < limit) || this.tooClose.has(view.near)) return;
    const distance = nearestDistance(state, vertices, view);
    if (!(distance >= limit && (distance < view.far || view.far < 0))) return;
    this.tooClose.add(view.near);
    const step = `${bits} bits of depth cannot tell apart surfaces within ${rounded(distance * distance * sharePerDistance)} of each other`;
    const fault = `has its near plane at ${rounded(view.near)}, so at the draw's distance of ${rounded(distance)}, ${step}`;
    this.report(gl, 'depth-precision', `${fault}; move zNear out${bits < 24 ? ', or ask for 24 bits' : ''}`);
  }

  private report(gl: Context, kind: string, text: string): void {
    const origin = this.origins.get(gl.get(PROJECTION_MATRIX));
    const call = origin?.call ?? gl.writerOf(PROJECTION_MATRIX);
    if (knows(gl, call)) this.warn(kind, `the projection (${origin ? `${origin.name} at ` : ''}call ${call}) ${text}`);
  }
}
