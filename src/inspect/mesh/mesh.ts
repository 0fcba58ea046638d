// A draw's geometry, before and after transformation.

import type { Device } from '../../raster/device.js';
import { assembledCount, cornerOf, outlineOf } from '../../raster/geometry/triangle-order.js';
import type { Matrix, RenderState } from '../../raster/render-state.js';
import { drawnCount, floatsPerVertex, Mode, type Vertices } from '../../raster/vertices.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Position } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { inverse, product, transform } from '../../state/matrix-math.js';
import { drawRangeAt, forEachDraw } from '../draw/range.js';
import { withoutIndices } from '../draw-inputs.js';
import { type ViewVolume, viewVolumeOf } from './view-volume.js';

const MOST_VERTICES = 1 << 20;

/** Its vertices are in drawing order, as those of `drawnVertices` are. */
export interface DrawMesh {
  readonly call: number;
  readonly function: string;
  readonly count: number;
  readonly omitted: number;
  /** Four floats for each vertex. A list's later parts are brought into the object coordinates of its first. */
  readonly object: Float32Array;
  readonly clip: Float32Array;
  /** Vertices' numbers: three for a triangle, two for a line, and two for an edge on a polygon's outline. */
  readonly triangles: Uint32Array;
  readonly edges: Uint32Array;
  readonly lines: Uint32Array;
  readonly points: Uint32Array;
  readonly volume: ViewVolume;
}

class MeshBuilder {
  count = 0;
  omitted = 0;
  first: RenderState | null = null;
  readonly object: number[] = [];
  readonly clip: number[] = [];
  readonly triangles: number[] = [];
  readonly edges: number[] = [];
  readonly lines: number[] = [];
  readonly points: number[] = [];
  private fromEye: Matrix | null = null;

  add(device: Device, state: RenderState, vertices: Vertices): void {
    const { mode, data, indices, attributes } = vertices;
    const { modelview, projection, vertexShader } = state;
    const count = Math.min(drawnCount(vertices), MOST_VERTICES - this.count);
    this.omitted += drawnCount(vertices) - count;
    if (count === 0) return;
    if (!this.first) [this.first, this.fromEye] = [{ ...state }, inverse(modelview)];
    const toFirst = modelview !== this.first.modelview && this.fromEye && product(this.fromEye, modelview);
    const toClip = product(projection, modelview);
    const used = withoutIndices(vertices, indices ? vertices.count : count);
    const shaded = vertexShader && device.shade({ ...state, work: undefined }, used);
    const stride = floatsPerVertex(attributes);
    for (let i = 0; i < count; i++) {
      const vertex = indices ? indices[i] : i;
      const at = vertex * stride;
      const given = [data[at], data[at + 1], data[at + 2], data[at + 3]];
      this.object.push(...(toFirst ? transform(toFirst, given) : given));
      this.clip.push(...(shaded ? shaded[vertex].clip : transform(toClip, given)));
    }
    this.assemble(mode, count);
    this.count += count;
  }

  private assemble(mode: number, count: number): void {
    const base = this.count;
    const total = assembledCount(mode, count);
    for (let i = 0; i < total; i++) {
      if (mode === Mode.points) this.points.push(base + i);
      else if (mode < Mode.triangles) {
        const from = mode === Mode.lines ? 2 * i : i;
        this.lines.push(base + from, base + ((from + 1) % count));
      } else {
        const corners = [0, 1, 2].map((corner) => base + cornerOf(mode, i, corner));
        const outline = outlineOf(mode, i, total);
        this.triangles.push(...corners);
        for (let k = 0; k < 3; k++) if (outline & (1 << k)) this.edges.push(corners[k], corners[(k + 1) % 3]);
      }
    }
  }
}

/** Of all that the call at a position draws. Null where that is no geometry. */
export function* drawMesh(timeline: Timeline, position: Position): Job<DrawMesh | null> {
  if (position.index < 0) return null;

  const range = yield* drawRangeAt(timeline, position);
  const built = new MeshBuilder();
  yield* forEachDraw(timeline, range.position, (gl, state, vertices) => built.add(gl.device, state, vertices));
  if (!built.first) return null;
  const clip = Float32Array.from(built.clip);
  return {
    call: timeline.index.numberAt(range.position.index),
    function: range.function,
    count: built.count,
    omitted: built.omitted,
    object: Float32Array.from(built.object),
    clip,
    triangles: Uint32Array.from(built.triangles),
    edges: Uint32Array.from(built.edges),
    lines: Uint32Array.from(built.lines),
    points: Uint32Array.from(built.points),
    volume: viewVolumeOf(built.first, clip),
  };
}
