// Follows which buffers and images hold something else than they would if no drawing had been skipped.

import { RGBA8 } from '../../raster/color-format.js';
import type { Blit, Clear, Device } from '../../raster/device.js';
import type { StoredImage } from '../../raster/image.js';
import { isEmpty, type PixelBox, surfaceBox } from '../../raster/pipeline/assembly-block.js';
import { blitBox } from '../../raster/pipeline/blit-key.js';
import { effectiveBlend } from '../../raster/pipeline/fragment-key.js';
import { shaderRejects } from '../../raster/programmable-stages.js';
import { colorMaskAt, type RenderState, SET_ALL_BITS, type Target } from '../../raster/render-state.js';
import { someSampledImage } from '../../raster/sampled-images.js';
import type { Attachment, Surface } from '../../raster/surface.js';
import { sameSize, wholeRect } from '../../support/geometry.js';
import { type Drawing, paint } from '../device-wrapper.js';
import { IMAGE_LAYERS, imageLayer, type LayerName, layerOf, layersOf, type PixelLayer } from '../pixel-layers.js';

const NEAR_MISS = 0.05;
const NO_UNITS: RenderState['units'] = [];
const WINDOW_LAYERS: readonly LayerName[] = ['front', 'back', 'aux0', 'aux1', 'aux2', 'aux3', 'depth', 'stencil'];
/** An image that is drawn in more frames than this is taken to be drawn in all. */
const MOST_SKIPPED_FRAMES = 8;

const colorClear = (color: number): Clear => ({ color, depthStencil: 0, depthStencilMask: 0 });

const isAll = (box: PixelBox, { width, height }: Surface): boolean =>
  box[2] - box[0] === width && box[3] - box[1] === height;

/** Of a window or an image. */
class OwnerRecord {
  readonly stale = new Set<LayerName>();
  /** Its pixels are set where those of `marked` have been overwritten. A window's has that window's depth buffer. */
  marks: Pick<Target, 'surface' | 'buffers'> | null = null;
  marked: LayerName | null = null;
  /** The share that was unmarked when it was last counted, until more is marked. */
  unmarked: number | null = null;
  /** For an image: the frames in which drawing into it was skipped. */
  readonly skippedIn = new Set<number>();

  invalidate(name: LayerName): void {
    this.stale.add(name);
    if (this.marked === name) this.marked = null;
  }
}

/**
 * A whole clear makes a buffer exact again. So does a frame that covers every pixel with opaque drawing, as games do
 * that never clear their colours: such drawing is repeated into a surface of marks. What samples or copies stale pixels
 * becomes stale in turn.
 */
export class Staleness {
  /** Set once stale pixels were read out, since they can come back anywhere. */
  escaped = false;
  /** Whether the last attachment asked about had only a few stale pixels left. */
  nearMiss = false;
  /** The first call of the running frame. */
  frame = 0;
  /** The skipped frames that drew an image once or seldom, which a drawn frame then used. */
  readonly missedFrames = new Set<number>();
  private readonly records = new WeakMap<object, OwnerRecord>();
  private hasStaleImages = false;

  /** `device` skips nothing. */
  constructor(private readonly device: Device) {}

  /** Before the draw. */
  draw(state: RenderState, drawing: Drawing, skipped: boolean): void {
    const { target, depth, stencil } = state;
    const { surface } = target;
    if (
      skipped ||
      (depth && this.uses(layerOf(surface, 'depth'))) ||
      (stencil && this.uses(layerOf(surface, 'stencil')))
    ) {
      this.spoilFragments(state, true, skipped);
      return;
    }
    if (this.hasStaleImages && someSampledImage(state, (image) => this.usesImage(image))) {
      // Texels decide which fragments there are only through the alpha test or a shader.
      this.spoilFragments(
        state,
        state.alphaTest !== null || Boolean(state.vertexShader ?? state.fragmentShader),
        false,
      );
      return;
    }
    const marks = stencil || state.logicOp !== null || effectiveBlend(state) ? null : this.marksFor(target);
    if (!marks) return;
    const testOnly = depth && { ...depth, write: false };
    const units = state.alphaTest ? state.units : NO_UNITS;
    const fragmentShader = state.alphaTest || shaderRejects(state) ? state.fragmentShader : null;
    const marking = {
      ...state,
      target: marks,
      units,
      fragmentShader,
      depth: testOnly,
      logicOp: SET_ALL_BITS,
      countSamples: false,
    };
    paint(this.device, marking, drawing);
  }

  clear(target: Target, { color, depthStencilMask }: Clear, skipped: boolean): void {
    const { surface, buffers } = target;
    const box = surfaceBox(surface, target.scissor);
    if (isEmpty(box)) return;
    const overwrite = (attachment: Attachment, mask: number): void =>
      this.overwrite(surface, attachment, mask, { box, exact: !skipped, skipped });
    overwrite('depthStencil', depthStencilMask);
    if (color === null) return;
    for (let i = 0; i < buffers.length; i++) overwrite(buffers[i], colorMaskAt(target, i));
    if (!skipped) this.markBox(target);
  }

  blit(blit: Blit, skipped: boolean): void {
    const { source, destination, mask } = blit;
    const { surface, attachment } = destination;
    const box = blitBox(blit);
    if (isEmpty(box)) return;
    const exact = !skipped && !layersOf(source.surface, source.attachment, mask).some(([layer]) => this.uses(layer));
    this.overwrite(surface, attachment, mask, { box, exact, skipped });
    const scissor = { x: box[0], y: box[1], width: box[2] - box[0], height: box[3] - box[1] };
    if (exact && attachment !== 'depthStencil')
      this.markBox({ surface, buffers: [attachment], colorMask: -1, scissor });
  }

  swap(surface: Surface, skipped: boolean): void {
    const record = this.recordOf(surface);
    if (skipped || record.stale.has('back')) record.invalidate('front');
    else record.stale.delete('front');
  }

  /** For a window. */
  skipDraws(surface: Surface): void {
    const record = this.recordOf(surface);
    if (record.marked === null && record.stale.size === WINDOW_LAYERS.length) return;
    for (let i = 0; i < WINDOW_LAYERS.length; i++) record.invalidate(WINDOW_LAYERS[i]);
  }

  /** For a framebuffer object. */
  skipDrawsTo({ surface, buffers }: Target): void {
    for (const name of [...buffers, 'depth', 'stencil'] as const) this.spoil(layerOf(surface, name), true);
  }

  skipWrite(surface: Surface, attachment: Attachment): void {
    for (const [layer] of layersOf(surface, attachment)) this.spoil(layer, true);
  }

  read(surface: Surface, attachment: Attachment): void {
    if (!this.isExact(surface, attachment)) this.escaped = true;
  }

  /** As `Device.noteImageRead`. */
  readImage(from: StoredImage, to: StoredImage | null): void {
    if (!this.hasStaleImages) return;
    if (!to) {
      this.escaped ||= this.usesImage(from);
      return;
    }
    const [source, copy] = [this.recordOf(from.origin), this.recordOf(to.origin)];
    for (const name of IMAGE_LAYERS) {
      if (this.isLayerExact(imageLayer(from, name))) copy.stale.delete(name);
      else copy.invalidate(name);
    }
    for (const frame of source.skippedIn) if (copy.skippedIn.size <= MOST_SKIPPED_FRAMES) copy.skippedIn.add(frame);
  }

  /** Before the surface changes its size, or goes. */
  dropMarks(surface: Surface): void {
    const record = this.recordOf(surface);
    if (record.marks) this.device.destroySurface(record.marks.surface);
    record.marks = record.marked = null;
  }

  /** Whether an attachment holds, for certain, what it would had nothing been skipped. It may wait for the device. */
  isExact(surface: Surface, attachment: Attachment): boolean {
    this.nearMiss = false;
    const isStale = layersOf(surface, attachment).some(([layer]) => {
      if (!this.uses(layer)) return false;
      const { marked, unmarked } = this.recordOf(layer.owner);
      this.nearMiss = marked === layer.name && (unmarked ?? 1) < NEAR_MISS;
      return true;
    });
    return !isStale && !this.escaped;
  }

  private recordOf(owner: object): OwnerRecord {
    const record = this.records.get(owner) ?? new OwnerRecord();
    this.records.set(owner, record);
    return record;
  }

  private isLayerExact({ owner, name }: PixelLayer): boolean {
    const record = this.records.get(owner);
    if (!record?.stale.has(name)) return true;
    if (!record.marks || record.marked !== name) return false;
    record.unmarked ??= this.unmarkedShare(record.marks);
    if (record.unmarked > 0) return false;
    record.stale.delete(name);
    record.marked = null;
    this.dropImageMarks(record);
    return true;
  }

  private dropImageMarks(record: OwnerRecord): void {
    const image = record.marks?.surface.images?.colors.color0?.image;
    if (!image) return;
    this.device.images.release(image);
    record.marks = null;
  }

  /** For drawing that is not skipped and depends on the layer. Says whether that is stale. */
  private uses(layer: PixelLayer | null): boolean {
    if (!layer || this.isLayerExact(layer)) return false;
    const { skippedIn } = this.recordOf(layer.owner);
    if (skippedIn.size <= MOST_SKIPPED_FRAMES) for (const frame of skippedIn) this.missedFrames.add(frame);
    return true;
  }

  /** No sampler sees stencil values. */
  private usesImage(image: StoredImage): boolean {
    return (
      this.records.has(image.origin) &&
      (this.uses(imageLayer(image, 'color0')) || this.uses(imageLayer(image, 'depth')))
    );
  }

  private spoil(layer: PixelLayer | null, skipped: boolean): void {
    if (!layer) return;
    const record = this.recordOf(layer.owner);
    record.invalidate(layer.name);
    this.hasStaleImages ||= layer.isImage;
    if (skipped && layer.isImage && record.skippedIn.size <= MOST_SKIPPED_FRAMES) record.skippedIn.add(this.frame);
  }

  private spoilFragments({ target, depth, stencil }: RenderState, withTests: boolean, skipped: boolean): void {
    for (const buffer of target.buffers) this.spoil(layerOf(target.surface, buffer), skipped);
    if (withTests && depth?.write) this.spoil(layerOf(target.surface, 'depth'), skipped);
    if (withTests && stencil) this.spoil(layerOf(target.surface, 'stencil'), skipped);
  }

  private overwrite(
    surface: Surface,
    attachment: Attachment,
    mask: number,
    { box, exact, skipped }: { box: PixelBox; exact: boolean; skipped: boolean },
  ): void {
    for (const [layer, hasAllBits] of layersOf(surface, attachment, mask)) {
      if (!exact) this.spoil(layer, skipped);
      else if (hasAllBits && layer.isWhole && isAll(box, surface)) this.recordOf(layer.owner).stale.delete(layer.name);
    }
  }

  private markBox(target: Target): void {
    const marks = this.marksFor(target);
    if (marks) this.device.clear(marks, colorClear(-1));
  }

  private unmarkedShare({ surface, buffers }: Pick<Target, 'surface' | 'buffers'>): number {
    const pixels = this.device.read(surface, buffers[0], wholeRect(surface));
    let zeros = 0;
    for (let at = pixels.indexOf(0); at >= 0; at = pixels.indexOf(0, at + 1)) zeros++;
    return zeros / pixels.length;
  }

  /** The target that marks what overwriting `target` makes exact; null where that is of no use. */
  private marksFor(target: Target): Target | null {
    const { surface, buffers, scissor } = target;
    const layer = buffers.length === 1 && (target.colorMask | 0) === -1 ? layerOf(surface, buffers[0]) : null;
    const record = layer?.isWhole ? this.records.get(layer.owner) : undefined;
    if (!layer || !record?.stale.has(layer.name)) return null;
    record.marks = surface.images
      ? this.imageMarks(surface, record.marks?.surface)
      : (record.marks ?? {
          surface: this.device.createSurface(surface.width, surface.height, surface),
          buffers: ['back'],
        });
    const marks = { ...record.marks, colorMask: -1, scissor };
    if (record.marked !== layer.name) this.device.clear({ ...marks, scissor: null }, colorClear(0));
    record.marked = layer.name;
    record.unmarked = null;
    return marks;
  }

  /** The surface's depth, with an image of marks in place of its colours. */
  private imageMarks(
    { width, height, images }: Surface,
    before: Surface | undefined,
  ): Pick<Target, 'surface' | 'buffers'> {
    const kept = before && sameSize(before, { width, height }) ? before.images?.colors.color0 : undefined;
    const extent = { width, height, depth: 1, border: 0, axes: 2 };
    const color0 = kept ?? { image: this.device.images.createHeld(extent), slice: 0, format: RGBA8 };
    return {
      surface: { width, height, images: { colors: { color0 }, depth: images?.depth ?? null, stencil: null } },
      buffers: ['color0'],
    };
  }
}
