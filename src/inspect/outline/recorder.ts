// Measures a frame's draws as they run, and cuts them into sections wherever their setting changes.
import { modeName } from '../../gl/enums.js';
import type { Clear, Device } from '../../raster/device.js';
import { RGB } from '../../raster/digest.js';
import { surfaceBox } from '../../raster/pipeline/assembly-block.js';
import type { Rect, RenderState, Target } from '../../raster/render-state.js';
import { type Attachment, DEPTH_MAX, STENCIL_BITS, type Surface } from '../../raster/surface.js';
import { drawnCount } from '../../raster/vertices.js';
import { type Drawing, paint } from '../../replay/device-wrapper.js';
import { hearing, type ReplayListener } from '../../replay/listener.js';
import type { DeviceInterceptor } from '../../replay/timeline/interceptor.js';
import type { Context } from '../../state/index.js';
import { sameValue } from '../../state/table.js';
import { partitionPoint } from '../../support/search.js';
import type { FrameRecorder, FrameSetting } from '../frame-question.js';
import { MarkerGroups } from '../marker-groups.js';
import { texturesUsedBy } from '../used-textures.js';
import { ChangeCounter } from './change-counter.js';
import { drawBox } from './draw-box.js';
import {
  blendName,
  depthName,
  isDrawCall,
  isInPerspective,
  primitiveCount,
  targetName,
  targetSize,
} from './draw-facts.js';
import type { FrameOutline, OutlineDraw } from './frame-outline.js';
import { type FrameSection, outlineOf, type SectionPlace, type SectionView } from './passes.js';

type Row = { -readonly [key in keyof OutlineDraw]: OutlineDraw[key] };

const orMixed = (row: Row, before: string, now: string): string =>
  row.batches === 0 || before === now ? now : 'mixed';

function isSameView(a: SectionView, b: SectionView): boolean {
  if (a.perspective !== b.perspective || !sameValue(a.projection, b.projection)) return false;
  return a.viewport === b.viewport || sameValue(Object.values(a.viewport), Object.values(b.viewport));
}

/** What is drawn into, whichever framebuffer object or copy of an image stands for it. */
function ownersOf({ surface, buffers }: Pick<Target, 'surface' | 'buffers'>): unknown[] {
  const { images } = surface;
  if (!images) return [surface];
  const attached = [...buffers.map((buffer) => images.colors[buffer]), images.depth];
  return attached.flatMap((each) => [each?.image.origin, each?.slice]);
}

export class OutlineRecorder implements FrameRecorder<FrameOutline> {
  readonly listener: ReplayListener = {
    afterCall: () => this.endCall(),
    afterRun: () => this.endRow(),
    nextHeard: hearing(),
  };
  readonly interceptor: DeviceInterceptor = {
    draw: (device, state, drawing) => this.draw(device, state, drawing),
    clear: (_device, target, clear) => this.clear(target, clear),
    write: (device, surface, attachment, rect) => this.write(device, surface, attachment, rect),
  };
  private readonly sections: FrameSection[] = [];
  private readonly changes = new ChangeCounter();
  private readonly groups: MarkerGroups;
  private readonly start: number;
  /** The one that is being measured, and the device's count of samples before it. */
  private row: Row | null = null;
  private samplesBefore = 0;
  /** The last call that has drawn anything. */
  private drawnAt = -1;
  private markers: { readonly count: number; readonly start: number; readonly texts: readonly string[] } | undefined;

  constructor(private readonly setting: FrameSetting) {
    this.groups = new MarkerGroups(setting.markers);
    this.start = setting.driver.index + 1;
  }

  finish(): FrameOutline {
    this.endRow();
    return outlineOf(this.setting.frame, this.sections);
  }

  private draw(device: Device, state: RenderState, drawing: Drawing): void {
    const { target, projection, viewport } = state;
    const { surface, buffers } = target;
    const isImage = 'image' in drawing;
    const perspective = isImage ? false : isInPerspective(device, state, drawing);
    // An image is placed in window coordinates, so it belongs to whatever pass it comes in.
    const section = this.sectionFor(target, isImage ? null : { projection, viewport, perspective });
    const row = this.rowIn(section);
    section.testsDepth ||= state.depth !== null && state.depth.func !== 'always';
    section.writesColor ||= buffers.length > 0 && (target.colorMask & (surface.images ? -1 : RGB)) !== 0;
    section.usesStencil ||= state.stencil !== null;
    this.describe(row, state);
    row.mode = orMixed(row, row.mode, isImage ? 'pixels' : modeName(drawing.mode));
    row.batches++;
    row.vertices += isImage ? 0 : drawnCount(drawing);
    row.primitives += primitiveCount(drawing);
    // Without colours, as in a shadow map, depth is what a framebuffer object is drawn for.
    const watched = buffers.length === 0 && surface.images ? (['depthStencil'] as const) : buffers;
    this.changes.include(device, surface, watched, drawBox(state, drawing));
    paint(device, { ...state, countSamples: true }, drawing);
  }

  private describe(row: Row, state: RenderState): void {
    row.blend = orMixed(row, row.blend, blendName(state));
    row.depth = orMixed(row, row.depth, depthName(state));
    for (const { object, sampled } of texturesUsedBy(this.setting.driver.replayer.context as Context, state)) {
      const names = (sampled ? row.textures : row.incompleteTextures) as number[];
      if (!names.includes(object.name)) names.push(object.name);
    }
  }

  /** A blit, an accumulation, or stencil values. */
  private write(device: Device, surface: Surface, attachment: Attachment, rect: Rect): void {
    const buffers = attachment === 'depthStencil' ? [] : [attachment];
    // Each of a call's writes has one attachment, where the counter wants them all at once.
    if (this.row) this.row.pixels = Math.max(this.row.pixels, this.changes.take());
    const section = this.sectionFor({ surface, buffers }, null);
    const row = this.rowIn(section);
    section.writesColor ||= buffers.length > 0;
    row.mode = orMixed(row, row.mode, 'pixels');
    row.batches++;
    row.primitives++;
    this.changes.include(device, surface, buffers, surfaceBox(surface, rect));
  }

  private clear(target: Target, { color, depthStencilMask }: Clear): void {
    const { driver } = this.setting;
    this.endRow();
    const place = this.placeOf(target);
    const last = this.sections.at(-1);
    const section = last?.draws.length === 0 && last.place === place ? last : this.startSection(place);
    const buffers = [
      ...(color !== null && target.buffers.length > 0 ? (['color'] as const) : []),
      ...(depthStencilMask & DEPTH_MAX ? (['depth'] as const) : []),
      ...(depthStencilMask & STENCIL_BITS ? (['stencil'] as const) : []),
    ];
    section.clears.push({ call: driver.replayer.callNo, index: driver.index, buffers });
  }

  private endCall(): void {
    const { replayer, index } = this.setting.driver;
    if (this.drawnAt !== index && isDrawCall(replayer)) {
      const state = (replayer.context as Context).renderState();
      this.describe(this.rowIn(this.sectionFor(state.target, null)), state);
    }
    this.endRow();
  }

  private rowIn(section: FrameSection): Row {
    const { index, replayer } = this.setting.driver;
    if (this.row?.index === index) return this.row;
    this.endRow();
    this.drawnAt = index;
    this.samplesBefore = replayer.device.samplesPassed();
    this.row = {
      call: replayer.callNo,
      index,
      function: replayer.functionName,
      mode: 'none',
      batches: 0,
      vertices: 0,
      primitives: 0,
      fragments: 0,
      pixels: 0,
      textures: [],
      incompleteTextures: [],
      blend: 'off',
      depth: 'off',
    };
    section.draws.push(this.row);
    return this.row;
  }

  private endRow(): void {
    const { row, changes } = this;
    if (!row) return;
    this.row = null;
    row.fragments = this.setting.driver.replayer.device.samplesPassed() - this.samplesBefore;
    if (row.fragments === 0 && row.mode !== 'pixels' && row.mode !== 'mixed') changes.discard();
    row.pixels = Math.max(row.pixels, changes.take());
  }

  private sectionFor(target: Pick<Target, 'surface' | 'buffers'>, view: SectionView | null): FrameSection {
    const place = this.placeOf(target);
    const last = this.sections.at(-1);
    const fits = last?.place === place && (!view || !last.view || isSameView(last.view, view));
    const section = fits ? last : this.startSection(place);
    section.view ??= view;
    return section;
  }

  private startSection(place: SectionPlace): FrameSection {
    this.endRow();
    const uses = { testsDepth: false, writesColor: false, usesStencil: false };
    const section: FrameSection = { place, view: null, clears: [], draws: [], ...uses };
    this.sections.push(section);
    return section;
  }

  /** The same object as the last section's, where nothing differs. */
  private placeOf(target: Pick<Target, 'surface' | 'buffers'>): SectionPlace {
    const { start, texts } = this.markersNow();
    const name = targetName(this.setting.driver.replayer, target);
    const owners = ownersOf(target);
    const last = this.sections.at(-1)?.place;
    if (last?.markerStart === start && last.target === name && sameValue(last.owners, owners)) return last;
    const size = targetSize(this.setting.driver.replayer, target);
    return { markerStart: start, markers: texts, target: name, owners, size };
  }

  private markersNow(): { readonly start: number; readonly texts: readonly string[] } {
    const { markers, driver } = this.setting;
    const count = partitionPoint(markers.length, (i) => markers[i].index < driver.index);
    if (this.markers?.count !== count) {
      const around = this.groups.around(driver.index);
      const latest = markers[count - 1];
      if (latest?.kind === 'event' && latest.index >= this.start) around.push(latest);
      this.markers = { count, start: around.at(-1)?.index ?? -1, texts: around.map(({ text }) => text) };
    }
    return this.markers;
  }
}
