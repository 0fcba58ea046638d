// Records everything that touches one pixel while the probe runs.

import { type ColorFormat, isWide, RGBA8 } from '../../raster/color-format.js';
import type { Clear, Device } from '../../raster/device.js';
import type { FragmentTrace } from '../../raster/observer.js';
import { backStateOf } from '../../raster/pipeline/fragment-key.js';
import type { Rect, RenderState, Target } from '../../raster/render-state.js';
import { reducePixel } from '../../raster/scalar/color-encoding.js';
import {
  type Attachment,
  type ColorBuffer,
  DEPTH_MAX,
  IMAGE_BUFFERS,
  type ImageAttachment,
  type Surface,
  sameAttachment,
} from '../../raster/surface.js';
import { effectsOf } from '../../replay/binding.js';
import { type Drawing, paint } from '../../replay/device-wrapper.js';
import type { Player, PlayListener } from '../../replay/timeline/player.js';
import { positionAt } from '../../replay/timeline/position.js';
import type { CallRange } from '../../replay/timeline/trace-index.js';
import { drawsToWindow } from '../../state/framebuffers/objects.js';
import type { Context } from '../../state/index.js';
import { contains } from '../../support/geometry.js';
import { countFragments, withoutTests } from '../draw/counts.js';
import { VertexWriters } from '../draw/vertex-writers.js';
import { InvocationLog } from '../shader/describe.js';
import { primitivesNear } from './bounds.js';
import { COLOR_ATTRIBUTES, colorOrigin, hasVaryingColor } from './color-origin.js';
import { type FragmentStages, maskedChannels, type PixelEvent, pixelValue } from './events.js';
import type { KnownDraws } from './known-draws.js';
import { failedScissor, failedTest, stagesOf } from './stages.js';

type EventDetails = Omit<PixelEvent, 'call' | 'function' | 'position' | 'list' | 'compiledAt'>;

/** Past this many events, the older half is dropped. */
const MOST_EVENTS = 1 << 16;

const merge = (old: number, value: number, mask: number): number => (old & ~mask) | (value & mask);

const keptBy = (format: ColorFormat | undefined, color: number): number =>
  format ? reducePixel(isWide(format) ? { ...format, bits: RGBA8.bits } : format, color) : color;

function depthStencilNames(mask: number): string[] {
  return [...(mask & DEPTH_MAX ? ['depth'] : []), ...(mask >>> 24 ? ['stencil'] : [])];
}

const writesDepthOrStencil = ({ depth, stencil }: RenderState): boolean => Boolean(depth?.write || stencil);

export interface RecordingScope {
  /** The indexes of the calls whose lists run call by call. */
  readonly enters: ReadonlySet<number>;
  /** Leaves the rest of the window undrawn, which is right unless the calls read it back. */
  readonly pixelAlone: boolean;
  /** With `pixelAlone`, the draws before this index count only for their depth and stencil. */
  readonly colorsFrom: number;
  /** Where more histories of the frame are likely to follow. */
  readonly known: KnownDraws | undefined;
  /** Null leaves out where colours came from. Else the first and last numbers of the glBegin..glEnd runs to hear call by call. */
  readonly heardRuns: readonly CallRange[] | null;
}

export class PixelRecorder {
  readonly listener: PlayListener;
  /** By window. Framebuffer objects, which may share images, have one list under null. */
  private readonly events = new Map<Surface | null, { list: PixelEvent[]; omitted: number }>();
  private readonly surfaces = new WeakMap<PixelEvent, Surface>();
  /** Before and after, for each of an event's colour buffers but the first. */
  private readonly otherColors = new WeakMap<PixelEvent, FragmentTrace['otherColors']>();
  private readonly invocations = new InvocationLog();
  /** The calls whose lists touched the pixel without being entered, so that their events have no path. */
  readonly unentered = new Set<number>();
  /** The indexes of the glEnd calls whose vertices got their colours from calls that were not heard. */
  readonly unheard = new Set<number>();
  private readonly writers = new VertexWriters(COLOR_ATTRIBUTES);
  /** The running draw's fragments, whose colours are traced once the rasterizer is free again. */
  private readonly untraced: [FragmentStages, FragmentTrace][] = [];
  /** Set, and the run stopped, once a call has read pixels back that may have been left undrawn. */
  missesPixels = false;
  private hasLeftOut = false;
  private lastDrawn = -1;
  private list = 0;

  constructor(
    readonly probe: Player,
    readonly x: number,
    readonly y: number,
    private readonly scope: RecordingScope,
    private readonly functionOf: (call: number) => string,
  ) {
    this.listener = {
      enters: scope.enters,
      leavesPixelsOut: scope.pixelAlone,
      listedCall: (gl, call, list) => {
        this.list = list;
        this.writers.beforeCall(gl, call.callNo);
      },
      beforeCall: ({ no }) => {
        if (probe.replayer.context) this.writers.beforeCall(probe.replayer.context, no);
        return this.canLeaveOut();
      },
      afterCall: () => this.missesPixels,
      nextHeard: (no) => Math.max(no, scope.heardRuns?.find(({ last }) => last >= no)?.first ?? Infinity),
      interceptor: {
        draw: (device, state, drawing) => this.draw(device, state, drawing),
        clear: (_, target, clear) => this.clear(target, clear),
        write: (_, ...write) => this.write(...write),
        read: () => {
          this.missesPixels ||= this.hasLeftOut;
        },
      },
    };
  }

  /** For a framebuffer object: what touched the image behind `buffer`, or its depth or stencil, through any framebuffer. */
  eventsOn({ surface, buffer }: { surface: Surface; buffer: ColorBuffer }): { list: PixelEvent[]; omitted: number } {
    const { list, omitted } = this.listOf(surface);
    const { images } = surface;
    if (!images) return { list, omitted };
    const same = (a?: ImageAttachment | null, b?: ImageAttachment | null): boolean =>
      Boolean(a && b && sameAttachment(a, b));
    const touches = (event: PixelEvent): boolean => {
      const own = this.surfaces.get(event)?.images;
      return event.buffers.some((name) =>
        name === 'depth' || name === 'stencil'
          ? same(own?.[name], images[name])
          : same(own?.colors[name as ColorBuffer], images.colors[buffer]),
      );
    };
    const inOwnColors = (event: PixelEvent): PixelEvent => {
      const colors = this.surfaces.get(event)?.images?.colors;
      const place = event.buffers.findIndex((name) => same(colors?.[name as ColorBuffer], images.colors[buffer]));
      const [before, after] = this.otherColors.get(event)?.[place - 1] ?? [];
      if (!before || !after) return event;
      // The blend's numbers are those of the first buffer.
      const stages = event.stages && { ...event.stages, blend: null };
      return { ...event, stages, before: { ...event.before, color: before }, after: { ...event.after, color: after } };
    };
    return { list: list.filter(touches).map(inOwnColors), omitted };
  }

  private listOf(surface: Surface): { list: PixelEvent[]; omitted: number } {
    const key = surface.images ? null : surface;
    const events = this.events.get(key) ?? { list: [], omitted: 0 };
    this.events.set(key, events);
    return events;
  }

  read(surface: Surface, attachment: Attachment | undefined): number {
    return attachment ? this.device.read(surface, attachment, { x: this.x, y: this.y, width: 1, height: 1 })[0] : 0;
  }

  private get device(): Device {
    return this.probe.driver.device;
  }

  private get gl(): Context {
    return this.probe.replayer.context as Context;
  }

  /** Whether the running call does nothing but draw on the window. */
  private isPlainArrayDraw(): boolean {
    const { effects, context, isReadyToDraw } = this.probe.replayer;
    return (
      effects.source === 'arrays' &&
      effects.draws === 'geometry' &&
      context?.canSave === true &&
      isReadyToDraw &&
      drawsToWindow(context)
    );
  }

  private canLeaveOut(): boolean {
    const { pixelAlone, colorsFrom, known } = this.scope;
    const { index } = this.probe;
    const draw = pixelAlone && this.isPlainArrayDraw() && known?.at(index);
    if (!draw) return false;
    this.hasLeftOut = true;
    if (index < colorsFrom && !writesDepthOrStencil(draw.state)) return true;
    return primitivesNear(draw.state, draw.vertices, this.x, this.y) === null;
  }

  private draw(device: Device, state: RenderState, drawing: Drawing): void {
    const { pixelAlone, colorsFrom, known } = this.scope;
    // Any texel of an image may come to the pixel, so an image is drawn whole.
    if (state.target.surface.images) {
      this.watch(device, state, drawing, false);
      return;
    }
    const { index } = this.probe;
    if (!('image' in drawing) && this.isPlainArrayDraw()) known?.add(index, index !== this.lastDrawn, state, drawing);
    this.lastDrawn = index;
    this.hasLeftOut = pixelAlone;
    // The alpha of a blended draw shows whether its depth is that of something transparent.
    if (!pixelAlone || index >= colorsFrom || (state.blend && state.depth?.write)) this.watch(device, state, drawing);
    else if (writesDepthOrStencil(state))
      this.watch(device, { ...state, units: state.alphaTest ? state.units : [], fog: null, blend: null }, drawing);
  }

  private watch(device: Device, state: RenderState, whole: Drawing, pixelAlone = this.scope.pixelAlone): void {
    const { x, y } = this;
    const near = 'image' in whole ? { vertices: whole, numbers: null } : primitivesNear(state, whole, x, y);
    const reaches = near !== null && this.reaches(device, state, near.vertices);
    if (pixelAlone && !reaches) return;
    const numbers = pixelAlone ? near?.numbers : null;
    const fragment = (trace: FragmentTrace): void =>
      this.fragment(numbers ? { ...trace, primitive: numbers[trace.primitive] } : trace, state);
    device.observe(reaches ? { pixel: { x, y }, fragment } : null);
    try {
      if (pixelAlone && near) paint(device, { ...state, target: this.pixelOf(state.target) }, near.vertices);
      else paint(device, state, whole);
    } finally {
      device.observe(null);
    }
    if (this.untraced.length > 0) this.traceColors(device, state, whole);
  }

  private traceColors(device: Device, state: RenderState, drawing: Drawing): void {
    const { gl, writers } = this;
    const { replayer, index, path } = this.probe;
    const isArrayDraw = (path.length > 0 ? effectsOf(gl.functionName) : replayer.effects).source === 'arrays';
    const draw = {
      gl,
      device,
      state,
      drawing,
      writers,
      functionOf: this.functionOf,
      isArrayDraw,
      readsArrays: isArrayDraw && gl.listDepth === 0,
    };
    if (replayer.effects.primitive === 'end' && hasVaryingColor(drawing)) this.unheard.add(index);
    for (const [stages, trace] of this.untraced.splice(0)) Object.assign(stages, { origin: colorOrigin(draw, trace) });
  }

  private pixelOf(target: Target): Target {
    const size = target.scissor === null || contains(target.scissor, this) ? 1 : 0;
    return { ...target, scissor: { x: this.x, y: this.y, width: size, height: size } };
  }

  /** Asks the fast kernels, since watching a draw costs far more and few draws cover any one pixel. */
  private reaches(device: Device, state: RenderState, drawing: Drawing): boolean {
    const target = { ...state.target, buffers: [], scissor: { x: this.x, y: this.y, width: 1, height: 1 } };
    return countFragments(device, { ...withoutTests(state), target }, drawing) > 0;
  }

  private shownBuffer({ images }: Surface): Attachment | undefined {
    return images ? IMAGE_BUFFERS.find((buffer) => images.colors[buffer]) : this.probe.replayer.view(true)?.buffer;
  }

  private fragment(trace: FragmentTrace, state: RenderState): void {
    const { rejectedBy } = trace;
    // Stippling is part of rasterization: what it leaves out never becomes a fragment.
    if (rejectedBy === 'stipple') return;
    const { surface, buffers, colorMask } = state.target;
    const { depth, stencil } = trace.backFacing ? backStateOf(state) : state;
    const writes = (depth?.write ? DEPTH_MAX : 0) | ((stencil?.writeMask ?? 0) << 24);
    const unwrittenColor =
      buffers.length === 0 ? pixelValue(this.read(surface, this.shownBuffer(surface)), 0).color : null;
    const stages = {
      ...(trace.shader && { shader: this.invocations.describe(this.gl, trace.shader) }),
      ...stagesOf(this.gl, state, trace),
    };
    if (this.scope.heardRuns && !state.fragmentShader) this.untraced.push([stages, trace]);
    this.add(
      surface,
      {
        kind: 'fragment',
        buffers: [...buffers, ...depthStencilNames(writes)],
        rejectedBy,
        test: rejectedBy === 'discard' ? null : rejectedBy && failedTest(this.gl, state, trace, rejectedBy),
        primitive: trace.primitive,
        stages,
        masked: maskedChannels(colorMask),
        before: {
          color: unwrittenColor ?? trace.colorBefore,
          depth: trace.depthBefore / DEPTH_MAX,
          stencil: trace.stencilBefore,
        },
        after: {
          color: unwrittenColor ?? trace.colorAfter,
          depth: trace.depthAfter / DEPTH_MAX,
          stencil: trace.stencilAfter,
        },
      },
      trace.otherColors,
    );
  }

  private clear({ surface, buffers, colorMask, scissor }: Target, clear: Clear): void {
    const cleared = clear.color === null ? [] : buffers;
    const names = [...cleared, ...depthStencilNames(clear.depthStencilMask)];
    if (names.length === 0) return;
    const format = surface.images?.colors[buffers[0]]?.format;
    const color = this.read(surface, buffers[0] ?? this.shownBuffer(surface));
    const depthStencil = this.read(surface, 'depthStencil');
    const before = pixelValue(color, depthStencil);
    const after = pixelValue(
      keptBy(format, merge(color, clear.color ?? 0, cleared.length > 0 ? colorMask : 0)),
      merge(depthStencil, clear.depthStencil, clear.depthStencilMask),
    );
    const outside = scissor !== null && !contains(scissor, this);
    const otherColors = cleared.slice(1).map((buffer) => {
      const old = this.read(surface, buffer);
      const now = keptBy(surface.images?.colors[buffer]?.format, merge(old, clear.color ?? 0, outside ? 0 : colorMask));
      return [pixelValue(old, 0).color, pixelValue(now, 0).color] as const;
    });
    this.add(
      surface,
      {
        kind: 'clear',
        buffers: names,
        rejectedBy: outside ? 'scissor' : null,
        test: outside ? failedScissor(this.gl, this.x, this.y) : null,
        primitive: null,
        stages: null,
        masked: cleared.length > 0 ? maskedChannels(colorMask) : '',
        before,
        after: outside ? before : after,
      },
      otherColors,
    );
  }

  private write(surface: Surface, attachment: Attachment, rect: Rect, pixels: Uint32Array, mask: number): void {
    if (!contains(rect, this)) return;
    const isColor = attachment !== 'depthStencil';
    const value = pixels[(this.y - rect.y) * rect.width + this.x - rect.x];
    const color = this.read(surface, isColor ? attachment : this.shownBuffer(surface));
    const depthStencil = this.read(surface, 'depthStencil');
    this.add(surface, {
      kind: 'write',
      buffers: isColor ? [attachment] : depthStencilNames(mask),
      rejectedBy: null,
      test: null,
      primitive: null,
      stages: null,
      masked: isColor ? maskedChannels(mask) : '',
      before: pixelValue(color, depthStencil),
      after: pixelValue(merge(color, value, isColor ? mask : 0), merge(depthStencil, value, isColor ? 0 : mask)),
    });
  }

  private add(surface: Surface, details: EventDetails, otherColors: FragmentTrace['otherColors'] = []): void {
    const { replayer, index, path } = this.probe;
    const events = this.listOf(surface);
    if (path.length === 0 && replayer.context?.listDepth) this.unentered.add(index);
    if (events.list.length >= MOST_EVENTS) events.omitted += events.list.splice(0, MOST_EVENTS / 2).length;
    events.list.push({
      call: replayer.callNo,
      function: replayer.functionName,
      ...(path.length > 0 && { function: this.gl.functionName, list: this.list, compiledAt: this.gl.callNo }),
      position: positionAt(index, [...path]),
      ...details,
    });
    if (!surface.images) return;
    const event = events.list[events.list.length - 1];
    this.surfaces.set(event, surface);
    if (otherColors.length > 0) this.otherColors.set(event, otherColors);
  }
}
