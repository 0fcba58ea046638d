// Follows which attachments hold something else than they would if no drawing had been skipped.
import type { Clear, Device } from '../../raster/device.js';
import { isEmpty, surfaceBox } from '../../raster/pipeline/assembly-block.js';
import { effectiveBlend } from '../../raster/pipeline/fragment-key.js';
import type { RenderState, Target } from '../../raster/render-state.js';
import { type Attachment, type ColorBuffer, DEPTH_MAX, type Surface } from '../../raster/surface.js';
import { wholeRect } from '../../support/geometry.js';
import { type Drawing, paint } from '../device-wrapper.js';

type BufferName = ColorBuffer | 'depth' | 'stencil';

const SET_ALL_BITS = 15;
const NEAR_MISS = 0.05;
const NO_UNITS: RenderState['units'] = [];
const ALL_BUFFERS: readonly BufferName[] = ['front', 'back', 'aux0', 'aux1', 'aux2', 'aux3', 'depth', 'stencil'];
const BACK: readonly ColorBuffer[] = ['back'];

const buffersOf = (attachment: Attachment): BufferName[] =>
  attachment === 'depthStencil' ? ['depth', 'stencil'] : [attachment];

const colorClear = (color: number): Clear => ({ color, depthStencil: 0, depthStencilMask: 0 });

class SurfaceRecord {
  readonly stale = new Set<BufferName>();
  /** A surface with the same depth buffer, whose pixels are set where those of `marked` have been overwritten. */
  marks: Surface | null = null;
  marked: ColorBuffer | null = null;

  invalidate(buffer: BufferName): void {
    this.stale.add(buffer);
    if (this.marked === buffer) this.marked = null;
  }
}

/**
 * A whole clear makes a buffer exact again. So does a frame that covers every pixel with opaque drawing, as games do
 * that never clear their colours: such drawing is repeated into a surface of marks.
 */
export class Staleness {
  /** Set once stale pixels were read out, since they can come back anywhere. */
  escaped = false;
  /** Whether the last attachment asked about had only a few stale pixels left. */
  nearMiss = false;
  private readonly records = new WeakMap<Surface, SurfaceRecord>();

  /** `device` skips nothing. */
  constructor(private readonly device: Device) {}

  /** Before the draw. */
  draw(state: RenderState, drawing: Drawing, skipped: boolean): void {
    const { target, depth, stencil } = state;
    const record = this.recordOf(target.surface);
    if (skipped || (depth && record.stale.has('depth')) || (stencil && record.stale.has('stencil'))) {
      for (const buffer of target.buffers) record.invalidate(buffer);
      if (depth?.write) record.invalidate('depth');
      if (stencil) record.invalidate('stencil');
      return;
    }
    const marks = stencil || state.logicOp !== null || effectiveBlend(state) ? null : this.marksFor(record, target);
    if (!marks) return;
    const testOnly = depth && { ...depth, write: false };
    const units = state.alphaTest ? state.units : NO_UNITS;
    const marking = { ...state, target: marks, units, depth: testOnly, logicOp: SET_ALL_BITS, countSamples: false };
    paint(this.device, marking, drawing);
  }

  clear(target: Target, { color, depthStencilMask }: Clear, skipped: boolean): void {
    const { surface } = target;
    const record = this.recordOf(surface);
    const box = surfaceBox(surface, target.scissor);
    if (isEmpty(box)) return;
    const everywhere = box[2] - box[0] === surface.width && box[3] - box[1] === surface.height;
    const note = (buffer: BufferName, mask: number, allBits: number): void => {
      if (skipped && mask !== 0) record.invalidate(buffer);
      else if (everywhere && mask === allBits) record.stale.delete(buffer);
    };
    note('depth', depthStencilMask & DEPTH_MAX, DEPTH_MAX);
    note('stencil', depthStencilMask >>> 24, 255);
    if (color === null) return;
    for (const buffer of target.buffers) note(buffer, target.colorMask | 0, -1);
    const marks = skipped ? null : this.marksFor(record, target);
    if (marks) this.device.clear(marks, colorClear(-1));
  }

  swap(surface: Surface, skipped: boolean): void {
    const record = this.recordOf(surface);
    if (skipped || record.stale.has('back')) record.invalidate('front');
    else record.stale.delete('front');
  }

  skipDraws(surface: Surface): void {
    const record = this.recordOf(surface);
    if (record.marked === null && record.stale.size === ALL_BUFFERS.length) return;
    for (let i = 0; i < ALL_BUFFERS.length; i++) record.invalidate(ALL_BUFFERS[i]);
  }

  skipWrite(surface: Surface, attachment: Attachment): void {
    for (const buffer of buffersOf(attachment)) this.recordOf(surface).invalidate(buffer);
  }

  read(surface: Surface, attachment: Attachment): void {
    if (!this.isExact(surface, attachment)) this.escaped = true;
  }

  /** Before the surface changes its size, or goes. */
  dropMarks(surface: Surface): void {
    const record = this.recordOf(surface);
    if (record.marks) this.device.destroySurface(record.marks);
    record.marks = record.marked = null;
  }

  /** Whether an attachment holds, for certain, what it would had nothing been skipped. It may wait for the device. */
  isExact(surface: Surface, attachment: Attachment): boolean {
    const record = this.recordOf(surface);
    const unmarked = record.marks && record.marked === attachment ? this.unmarkedShare(record.marks) : 1;
    this.nearMiss = unmarked < NEAR_MISS;
    if (record.marked && unmarked === 0) {
      record.stale.delete(record.marked);
      record.marked = null;
    }
    return !this.escaped && buffersOf(attachment).every((buffer) => !record.stale.has(buffer));
  }

  private recordOf(surface: Surface): SurfaceRecord {
    const record = this.records.get(surface) ?? new SurfaceRecord();
    this.records.set(surface, record);
    return record;
  }

  private unmarkedShare(marks: Surface): number {
    const pixels = this.device.read(marks, 'back', wholeRect(marks));
    let zeros = 0;
    for (let at = pixels.indexOf(0); at >= 0; at = pixels.indexOf(0, at + 1)) zeros++;
    return zeros / pixels.length;
  }

  /** The target that marks what overwriting `target` makes exact; null where that is of no use. */
  private marksFor(record: SurfaceRecord, target: Target): Target | null {
    const { surface, buffers } = target;
    if (buffers.length !== 1 || !record.stale.has(buffers[0]) || (target.colorMask | 0) !== -1) return null;
    record.marks ??= this.device.createSurface(surface.width, surface.height, surface);
    const marks = { ...target, surface: record.marks, buffers: BACK };
    if (record.marked !== buffers[0]) this.device.clear({ ...marks, scissor: null }, colorClear(0));
    record.marked = buffers[0];
    return marks;
  }
}
