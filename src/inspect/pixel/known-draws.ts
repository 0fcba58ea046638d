// The array draws of one frame, as an earlier history met them. A later one can leave out those that miss its pixel
// without gathering their vertices or building their state.
import type { RenderState } from '../../raster/render-state.js';
import { floatsPerVertex, type Vertices } from '../../raster/vertices.js';
import { copyVertices } from '../../state/draw.js';

const MOST_BYTES = 16 << 20;
const DRAW_BYTES = 1 << 10;

export interface KnownDraw {
  readonly state: RenderState;
  readonly vertices: Vertices;
}

export class KnownDraws {
  private frame = -1;
  private bytes = 0;
  /** By the index of the call. Null for one that draws more than once. */
  private readonly draws = new Map<number, KnownDraw | null>();

  enterFrame(frame: number): void {
    if (frame === this.frame) return;
    this.frame = frame;
    this.bytes = 0;
    this.draws.clear();
  }

  at(index: number): KnownDraw | null {
    return this.draws.get(index) ?? null;
  }

  /** `isFirst` says that it is the call's first draw. */
  add(index: number, isFirst: boolean, state: RenderState, vertices: Vertices): void {
    if (!isFirst) this.draws.set(index, null);
    if (this.draws.has(index) || this.bytes > MOST_BYTES) return;
    this.bytes += DRAW_BYTES + 4 * (vertices.count * floatsPerVertex(vertices.attributes) + vertices.indexCount);
    if (this.bytes <= MOST_BYTES) this.draws.set(index, { state: { ...state }, vertices: copyVertices(vertices) });
  }
}
