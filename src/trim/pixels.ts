// Which calls the buffers of each window, and the images that are drawn into, depend on.

import { GL } from '../gl/constants.js';
import type { Device } from '../raster/device.js';
import type { StoredImage } from '../raster/image.js';
import { blitBox } from '../raster/pipeline/blit-key.js';
import { colorMaskAt, type Rect, type RenderState, type Target } from '../raster/render-state.js';
import { someSampledImage } from '../raster/sampled-images.js';
import type { Attachment, Surface } from '../raster/surface.js';
import { effectsOf } from '../replay/binding.js';
import { DeviceWrapper, type Drawing } from '../replay/device-wrapper.js';
import {
  IMAGE_LAYERS,
  imageLayer,
  type LayerName,
  layerOf,
  layersOf,
  type PixelLayer,
} from '../replay/pixel-layers.js';
import type { Observer } from '../state/index.js';
import { NONE, type Node, UNRECORDED } from './graph.js';
import type { Tracker } from './tracker.js';

type Layer = LayerName | 'accumulation';

/** Asked before a draw. One that does not matter counts as touching no pixel. */
export type DrawFilter = (device: Device, state: RenderState, drawing: Drawing) => boolean;

interface History {
  /** The last call that wrote all of it. */
  base: Node;
  /** The writes since then. Those of earlier frames lie behind a gate. */
  later: Node;
  lastWriter: Node;
  frame: number;
  /** The tracker's, when it was last brought up to date. */
  skips: number;
}

function covers(rect: Rect | null, { width, height }: Surface): boolean {
  return !rect || (rect.x <= 0 && rect.y <= 0 && rect.x + rect.width >= width && rect.y + rect.height >= height);
}

export class PixelTracker {
  private readonly histories = new WeakMap<Surface, Map<Layer, History>>();

  /** By origin, for the images that have been drawn into. */
  private readonly imageHistories = new WeakMap<object, Map<Layer, History>>();
  private drawsIntoImages = false;

  /** The accumulation buffer lies outside the device. */
  readonly observer: Observer = {
    clear: (_gl, mask, { surface, scissor }) => {
      if (mask & GL.ACCUM_BUFFER_BIT) this.write(surface, 'accumulation', covers(scissor, surface));
    },
    pixels: (gl, { target }) => {
      if (effectsOf(gl.functionName).draws !== 'accumulation') return;
      this.read(target.surface, 'accumulation');
      this.write(target.surface, 'accumulation', false);
    },
  };

  constructor(private readonly tracker: Tracker) {}

  read(surface: Surface, layer: Layer): void {
    if (!surface.images) this.need(this.historyOf(surface, layer));
    else if (layer !== 'accumulation') this.readImage(layerOf(surface, layer));
  }

  /** Stands for any drawing into a framebuffer object that the survey has skipped. */
  skipDraws({ surface, buffers }: Target): void {
    for (const name of [...buffers, 'depth', 'stencil'] as const)
      this.writeImage(layerOf(surface, name), false, UNRECORDED);
  }

  private readImage(layer: PixelLayer | null): void {
    const history = layer && this.imageHistories.get(layer.owner)?.get(layer.name);
    if (history) this.need(history);
  }

  /** No sampler sees stencil values. */
  private readTexels(image: StoredImage): void {
    for (const name of IMAGE_LAYERS) if (name !== 'stencil') this.readImage(imageLayer(image, name));
  }

  /** An image that was drawn once is needed however long ago that was, so only a later frame's drawing adds a gate. */
  private writeImage(layer: PixelLayer | null, whole: boolean, writer = this.tracker.output): void {
    if (!layer) return;
    const { frame, graph } = this.tracker;
    const histories = this.imageHistories.get(layer.owner) ?? new Map<Layer, History>();
    const history = histories.get(layer.name) ?? { base: NONE, later: NONE, lastWriter: NONE, frame, skips: 0 };
    this.imageHistories.set(layer.owner, histories.set(layer.name, history));
    this.drawsIntoImages = true;
    if (history.frame !== frame && history.later !== NONE) {
      history.later = graph.gate(frame, history.later);
      history.lastWriter = NONE;
    }
    history.frame = frame;
    this.addWriter(history, whole && layer.isWhole, writer);
  }

  private need({ base, later }: History): void {
    this.tracker.need(base, 'output');
    this.tracker.need(later, 'output');
  }

  /** The device, telling of all that reads or writes its pixels. */
  watch(device: Device, matters?: DrawFilter): Device {
    const drawing =
      (method: 'draw' | 'drawRetained'): Device['draw'] =>
      (state, vertices) => {
        if (!matters || matters(device, state, vertices)) this.draw(state);
        device[method](state, vertices);
      };
    return Object.assign(new DeviceWrapper(device), {
      draw: drawing('draw'),
      drawRetained: drawing('drawRetained'),
      drawPixels: (state, pixels) => {
        if (!matters || matters(device, state, pixels)) this.draw(state);
        device.drawPixels(state, pixels);
      },
      clear: (target, clear) => {
        if (clear.color !== null) this.writeColors(target, target.scissor);
        this.writeAttachment(target.surface, 'depthStencil', target.scissor, clear.depthStencilMask);
        device.clear(target, clear);
      },
      write: (surface, attachment, rect, pixels, mask) => {
        this.writeAttachment(surface, attachment, rect, mask);
        device.write(surface, attachment, rect, pixels, mask);
      },
      read: (surface, attachment, rect) => {
        this.readAttachment(surface, attachment);
        return device.read(surface, attachment, rect);
      },
      readFloats: (surface, buffer, rect) => {
        this.read(surface, buffer);
        return device.readFloats(surface, buffer, rect);
      },
      blit: (blit) => {
        const { source, destination, mask } = blit;
        const [x, y, right, top] = blitBox(blit);
        this.readAttachment(source.surface, source.attachment, mask);
        this.writeAttachment(
          destination.surface,
          destination.attachment,
          { x, y, width: right - x, height: top - y },
          mask,
        );
        device.blit(blit);
      },
      noteImageRead: (from, to) => {
        this.readTexels(from);
        // The call that makes `to` is now its writer, and what was drawn there before is gone.
        if (to) this.imageHistories.delete(to.origin);
        device.noteImageRead(from, to);
      },
      copyToImage: (surface, buffer, from, to) => {
        this.read(surface, buffer);
        device.copyToImage(surface, buffer, from, to);
      },
      swap: (surface) => {
        this.swap(surface);
        device.swap(surface);
      },
      // A window's size comes from every call that grew it.
      resizeSurface: (surface, width, height) => {
        this.tracker.graph.pin(this.tracker.node);
        this.tracker.lastResize = this.tracker.index;
        device.resizeSurface(surface, width, height);
      },
    } satisfies Partial<Device>);
  }

  private historyOf(surface: Surface, layer: Layer): History {
    const { frame, graph, skips, isSkipping } = this.tracker;
    const history = this.histories.get(surface)?.get(layer) ?? this.startHistory(surface, layer);
    // Skipped drawing may have gone anywhere. It belongs to earlier frames only once the skipping is over.
    const lacksDrawing = history.skips !== skips;
    if (lacksDrawing && !isSkipping) history.later = graph.joint([history.later, UNRECORDED]);
    if (history.frame !== frame && history.later !== NONE) history.later = graph.gate(frame, history.later);
    if (lacksDrawing && isSkipping) history.later = graph.joint([history.later, UNRECORDED]);
    history.skips = skips;
    history.frame = frame;
    return history;
  }

  private startHistory(surface: Surface, layer: Layer): History {
    const history = { base: NONE, later: NONE, lastWriter: NONE, frame: this.tracker.frame, skips: 0 };
    this.histories.set(surface, (this.histories.get(surface) ?? new Map()).set(layer, history));
    return history;
  }

  private write(surface: Surface, layer: Layer, whole: boolean): void {
    if (!surface.images) this.addWriter(this.historyOf(surface, layer), whole, this.tracker.output);
    else if (layer !== 'accumulation') this.writeImage(layerOf(surface, layer), whole);
  }

  private addWriter(history: History, whole: boolean, output: Node): void {
    const { graph } = this.tracker;
    if (whole) Object.assign(history, { base: output, later: NONE });
    else if (history.lastWriter !== output) history.later = graph.joint([history.later, output]);
    history.lastWriter = output;
  }

  private readAttachment(surface: Surface, attachment: Attachment, mask = -1): void {
    for (const [layer] of layersOf(surface, attachment, mask)) {
      if (layer.isImage) this.readImage(layer);
      else this.read(surface, layer.name);
    }
  }

  private writeAttachment(surface: Surface, attachment: Attachment, rect: Rect | null, mask: number): void {
    for (const [layer, hasAllBits] of layersOf(surface, attachment, mask)) {
      const whole = hasAllBits && covers(rect, surface);
      if (layer.isImage) this.writeImage(layer, whole);
      else this.write(surface, layer.name, whole);
    }
  }

  private writeColors(target: Target, rect: Rect | null): void {
    for (const [i, buffer] of target.buffers.entries())
      this.writeAttachment(target.surface, buffer, rect, colorMaskAt(target, i));
  }

  private draw(state: RenderState): void {
    const { target, depth, stencil } = state;
    if (this.drawsIntoImages)
      someSampledImage(state, (image) => {
        this.readTexels(image);
        return false;
      });
    const { surface, buffers, colorMask } = target;
    if (depth) this.read(surface, 'depth');
    if (stencil) this.read(surface, 'stencil');
    if (depth?.write) this.write(surface, 'depth', false);
    if (stencil?.writeMask) this.write(surface, 'stencil', false);
    if (colorMask !== 0) for (const buffer of buffers) this.write(surface, buffer, false);
  }

  /** A swap that is kept adds a frame, so it lies behind the next frame's gate. */
  private swap(surface: Surface): void {
    const { graph, node } = this.tracker;
    const { base, later } = this.historyOf(surface, 'back');
    const front = this.historyOf(surface, 'front');
    Object.assign(front, { base: NONE, later: graph.joint([node, base, later]), lastWriter: NONE });
  }
}
