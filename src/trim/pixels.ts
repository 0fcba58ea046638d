// Which calls the buffers of each window depend on.

import { GL } from '../gl/constants.js';
import type { Device } from '../raster/device.js';
import type { Rect, RenderState, Target } from '../raster/render-state.js';
import { type Attachment, type ColorBuffer, DEPTH_MAX, type Surface } from '../raster/surface.js';
import { effectsOf } from '../replay/binding.js';
import { DeviceWrapper } from '../replay/device-wrapper.js';
import type { Observer } from '../state/index.js';
import { NONE, type Node, UNRECORDED } from './graph.js';
import type { Tracker } from './tracker.js';

type Layer = ColorBuffer | 'depth' | 'stencil' | 'accumulation';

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

const ALL_BITS = -1;
const STENCIL_BITS = ~DEPTH_MAX;

function covers(rect: Rect | null, { width, height }: Surface): boolean {
  return !rect || (rect.x <= 0 && rect.y <= 0 && rect.x + rect.width >= width && rect.y + rect.height >= height);
}

export class PixelTracker {
  private readonly histories = new WeakMap<Surface, Map<Layer, History>>();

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
    const { base, later } = this.historyOf(surface, layer);
    this.tracker.need(base, 'output');
    this.tracker.need(later, 'output');
  }

  /** The device, telling of all that reads or writes its pixels. */
  watch(device: Device): Device {
    const drawing =
      (method: 'draw' | 'drawRetained'): Device['draw'] =>
      (state, vertices) => {
        this.draw(state);
        device[method](state, vertices);
      };
    return Object.assign(new DeviceWrapper(device), {
      draw: drawing('draw'),
      drawRetained: drawing('drawRetained'),
      drawPixels: (state, pixels) => {
        this.draw(state);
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
        for (const layer of attachment === 'depthStencil' ? (['depth', 'stencil'] as const) : [attachment])
          this.read(surface, layer);
        return device.read(surface, attachment, rect);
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
    const { graph, output } = this.tracker;
    const history = this.historyOf(surface, layer);
    if (whole) Object.assign(history, { base: output, later: NONE });
    else if (history.lastWriter !== output) history.later = graph.joint([history.later, output]);
    history.lastWriter = output;
  }

  private writeAttachment(surface: Surface, attachment: Attachment, rect: Rect | null, mask: number): void {
    const writeBits = (layer: Layer, bits: number): void => {
      if (mask & bits) this.write(surface, layer, (mask & bits) === bits && covers(rect, surface));
    };
    if (attachment !== 'depthStencil') return writeBits(attachment, ALL_BITS);
    writeBits('depth', DEPTH_MAX);
    writeBits('stencil', STENCIL_BITS);
  }

  private writeColors({ surface, buffers, colorMask }: Target, rect: Rect | null): void {
    for (const buffer of buffers) this.writeAttachment(surface, buffer, rect, colorMask);
  }

  private draw({ target, depth, stencil }: RenderState): void {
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
