// Follows which planes hold something else than they would if no drawing had been skipped.
import type { Clear } from '../../raster/device.js';
import { isEmpty, surfaceBox } from '../../raster/pipeline/assembly-block.js';
import { effectiveBlend } from '../../raster/pipeline/fragment-key.js';
import type { RenderState, Target } from '../../raster/render-state.js';
import { type Attachment, type ColorBuffer, DEPTH_MAX, type Surface } from '../../raster/surface.js';

type Part = ColorBuffer | 'depth' | 'stencil';

const SET_ALL_BITS = 15;
const NEAR_MISS = 0.05;
const NO_UNITS: RenderState['units'] = [];
const DRAWN_PARTS: readonly Part[] = ['front', 'back', 'aux0', 'aux1', 'aux2', 'aux3', 'depth', 'stencil'];
const MARKS: readonly ColorBuffer[] = ['marks'];

/** What the tracker needs done for real. */
export interface Marker {
  clear(target: Target, clear: Clear): void;
  unmarkedShare(surface: Surface): number;
}

class SurfaceRecord {
  readonly stale = new Set<Part>();
  /** The stale buffer whose pixels that have since been overwritten are set in the `marks` plane. */
  marked: ColorBuffer | null = null;

  spoil(part: Part): void {
    this.stale.add(part);
    if (this.marked === part) this.marked = null;
  }
}

/**
 * A whole clear makes a plane exact again. So does a frame that covers every pixel with opaque drawing, as games do
 * that never clear their colours: such drawing is repeated into a plane of marks.
 */
export class Staleness {
  /** Set once stale pixels were read out, since they can come back anywhere. */
  escaped = false;
  /** Whether the last plane asked about had only a few stale pixels left. */
  nearMiss = false;
  private readonly records = new Map<Surface, SurfaceRecord>();

  constructor(private readonly marker: Marker) {}

  /** Returns the state with which the draw has to be made once beforehand, if any. */
  draw(state: RenderState, skipped: boolean): RenderState | null {
    const { target, depth, stencil } = state;
    const record = this.recordOf(target.surface);
    if (skipped || (depth && record.stale.has('depth')) || (stencil && record.stale.has('stencil'))) {
      for (const buffer of target.buffers) record.spoil(buffer);
      if (depth?.write) record.spoil('depth');
      if (stencil) record.spoil('stencil');
      return null;
    }
    if (stencil || state.logicOp !== null || effectiveBlend(state)) return null;
    const marks = this.marksFor(record, target);
    const testOnly = depth && { func: depth.func, write: false };
    const units = state.alphaTest ? state.units : NO_UNITS;
    return marks && { ...state, target: marks, units, depth: testOnly, logicOp: SET_ALL_BITS, countSamples: false };
  }

  clear(target: Target, { color, depthStencilMask }: Clear, skipped: boolean): void {
    const { surface } = target;
    const record = this.recordOf(surface);
    const box = surfaceBox(surface, target.scissor);
    if (isEmpty(box)) return;
    const everywhere = box[2] - box[0] === surface.width && box[3] - box[1] === surface.height;
    const note = (part: Part, mask: number, allBits: number): void => {
      if (skipped && mask !== 0) record.spoil(part);
      else if (everywhere && mask === allBits) record.stale.delete(part);
    };
    note('depth', depthStencilMask & DEPTH_MAX, DEPTH_MAX);
    note('stencil', depthStencilMask >>> 24, 255);
    if (color === null) return;
    for (const buffer of target.buffers) note(buffer, target.colorMask | 0, -1);
    const marks = skipped ? null : this.marksFor(record, target);
    if (marks) this.marker.clear(marks, { color: -1, depthStencil: 0, depthStencilMask: 0 });
  }

  swap(surface: Surface, skipped: boolean): void {
    const record = this.recordOf(surface);
    if (skipped || record.stale.has('back')) record.spoil('front');
    else record.stale.delete('front');
  }

  skipDraws(surface: Surface): void {
    const record = this.recordOf(surface);
    if (record.marked === null && record.stale.size === DRAWN_PARTS.length) return;
    for (let i = 0; i < DRAWN_PARTS.length; i++) record.spoil(DRAWN_PARTS[i]);
  }

  skipWrite(surface: Surface, plane: Attachment): void {
    for (const part of partsOf(plane)) this.recordOf(surface).spoil(part);
  }

  read(surface: Surface, plane: Attachment): void {
    if (!this.isExact(surface, plane)) this.escaped = true;
  }

  /** The marks do not outlive a change of size. */
  resize(surface: Surface): void {
    this.recordOf(surface).marked = null;
  }

  isExact(surface: Surface, plane: Attachment): boolean {
    const record = this.recordOf(surface);
    const unmarked = record.marked === plane ? this.marker.unmarkedShare(surface) : 1;
    this.nearMiss = unmarked < NEAR_MISS;
    if (record.marked && unmarked === 0) {
      record.stale.delete(record.marked);
      record.marked = null;
    }
    return !this.escaped && partsOf(plane).every((part) => !record.stale.has(part));
  }

  private recordOf(surface: Surface): SurfaceRecord {
    const record = this.records.get(surface) ?? new SurfaceRecord();
    this.records.set(surface, record);
    return record;
  }

  /** The target that marks what overwriting `target` makes exact; null where that is of no use. */
  private marksFor(record: SurfaceRecord, target: Target): Target | null {
    const [buffer] = target.buffers;
    if (target.buffers.length !== 1 || !record.stale.has(buffer) || (target.colorMask | 0) !== -1) return null;
    const marks = { ...target, buffers: MARKS };
    if (record.marked !== buffer) {
      this.marker.clear({ ...marks, scissor: null }, { color: 0, depthStencil: 0, depthStencilMask: 0 });
      record.marked = buffer;
    }
    return marks;
  }
}

const partsOf = (plane: Attachment): Part[] => (plane === 'depthStencil' ? ['depth', 'stencil'] : [plane]);
