// The picture as it stands at the cursor's call.
import type { NamedView } from '../../inspect/attachments.js';
import { brighten } from '../../inspect/overlays/brightness.js';
import { type FrameOverlay, overlayAt, overlayPicture } from '../../inspect/overlays/overlay.js';
import { depthText } from '../../inspect/pixel/text.js';
import { scalarOf, vectorText } from '../../inspect/shader/values.js';
import { effectsOf } from '../../replay/binding.js';
import type { Picture } from '../../replay/picture.js';
import type { Breakpoint } from '../../replay/timeline/breakpoints.js';
import { drawsToWindow } from '../../state/framebuffers/objects.js';
import type { Point, Size } from '../../support/geometry.js';
import { savePicture } from '../export.js';
import { causeMask } from '../focus-draw.js';
import type { Command, KeyHint } from '../keys.js';
import { legendRowsIn } from '../layout.js';
import { toggleBreakpoint } from '../marks.js';
import type { OpenTrace } from '../open-trace.js';
import { ATTACHMENT_VIEWS, type AttachmentPicture, type AttachmentView } from '../picture/attachments.js';
import { type Projection, panToShow, pixelAt, project } from '../picture/pan-zoom.js';
import { type PaneContent, type PaneRow, textRow } from '../screen.js';
import { dim, joined, type Line, line, span } from '../text/line.js';
import { colorLine } from './call-text.js';
import { dotsIn, HALF_BLOCK, ImageCache } from './image.js';
import { legendRows } from './legend.js';
import type { Pane, PaneContext } from './pane.js';

/** Zooming ends when a pixel is this many cells wide. */
const WIDEST_PIXEL = 8;
/** From this width on, the frame has room for the picture's size beside the cursor's pixel. */
const WIDE_PANE = 64;

/** The pixels that the cursor's draw covers; undefined until they are known, and for a clear. */
export function maskOf(trace: OpenTrace, { width, height }: Size): Uint8Array | undefined {
  const { coverage, function: name = '' } = trace.explanation ?? {};
  const isElsewhere = trace.shownAttachment?.name === 'window' && trace.gl !== null && !drawsToWindow(trace.gl);
  if (effectsOf(name).draws === 'clear' || isElsewhere) return undefined;
  return coverage?.width === width && coverage.height === height ? coverage.mask : undefined;
}

export function pixelValueLine(picture: AttachmentPicture, { x, y }: Point, attachment: AttachmentView): Line {
  const value = picture.valueAt(y * picture.width + x);
  const isColor = attachment === 'colour' || attachment === 'alpha';
  const at = 4 * (y * picture.width + x);
  if (picture.floats) return line(`${x},${y} `, vectorText(Array.from(picture.floats.subarray(at, at + 4), scalarOf)));
  return line(
    `${x},${y} `,
    isColor ? colorLine([0, 8, 16, 24].map((shift) => (value >>> shift) & 255)) : `= ${depthText(value)}`,
  );
}

function breakpointAt({ x, y }: Point, view: AttachmentView): Breakpoint {
  return view === 'depth' || view === 'stencil' ? { kind: 'pixel', x, y, plane: view } : { kind: 'pixel', x, y };
}

function projectionOf({ state, rect }: PaneContext, picture: Size): Projection {
  return project(picture, dotsIn(rect, state.graphicsCell), state.panZoom);
}

function pixelsPerCell(context: PaneContext, picture: Size): number {
  return projectionOf(context, picture).pixelsPerDot * (context.state.graphicsCell ?? HALF_BLOCK).width;
}

/** By cell widths, and by a pixel at least. */
function moveCursor(context: PaneContext, picture: Size, right: number, down: number): Point {
  const { state, rect } = context;
  const pixels = (cells: number): number =>
    Math.sign(cells) * Math.max(1, Math.round(Math.abs(cells) * pixelsPerCell(context, picture)));
  const from = state.pixelIn(picture);
  state.pixel = { x: from.x + pixels(right), y: from.y - pixels(down) };
  state.pixel = state.pixelIn(picture);
  state.panZoom = panToShow(picture, dotsIn(rect, state.graphicsCell), state.panZoom, state.pixel);
  state.reveal('pixel');
  return state.pixel;
}

function zoom(context: PaneContext, picture: Size, amount: number): void {
  const { state } = context;
  if (amount > 0 && pixelsPerCell(context, picture) * WIDEST_PIXEL <= 1) return;
  state.panZoom = { ...state.panZoom, zoom: Math.max(0, state.panZoom.zoom + amount) };
  state.centreOn(state.pixelIn(picture));
}

/** Goes round the colour attachments and the window, and back to following the draw buffer. */
function nextAttachment({ state, trace }: PaneContext): void {
  const drawn = trace.timeline.replayer.view();
  const isDrawn = ({ view }: NamedView): boolean => view.buffer === drawn?.buffer;
  const all = trace.colorAttachments;
  const others = all.filter((each) => !isDrawn(each));
  const next = others.at(others.indexOf(trace.shownAttachment as NamedView) + 1);
  for (const each of state.traces) each.attachment = next?.name ?? null;
  const shown = next ?? all.find(isDrawn);
  if (others.length === 0) state.hint('No framebuffer object is bound here; v shows depth and stencil.');
  else state.hint(`The picture shows ${shown ? `${shown.name} (${shown.label})` : 'the draw buffer'}.`);
}

/** Null where there is none, and undefined until it is ready. */
export function overlayOf({ state: { overlay: kind }, trace }: PaneContext): FrameOverlay | null | undefined {
  return kind && trace.query(kind, (timeline, position) => overlayAt(timeline, position, kind), trace.shownPosition);
}

function withoutLegend(context: PaneContext): PaneContext {
  const { state, rect } = context;
  return state.overlay ? { ...context, rect: { ...rect, height: rect.height - legendRowsIn(rect.height) } } : context;
}

/** Whatever makes the picture other than the plain one at the cursor. */
function modeLines({ state: { overlay, brightness }, trace: { finishedFrame, edits } }: PaneContext): Line[] {
  const side = edits.entries.length > 0 && (edits.isApplied ? 'after' : 'before');
  const modes = [
    side,
    finishedFrame !== 'never' && 'whole frame',
    overlay,
    brightness !== 1 && `☼${brightness.toFixed(1)}`,
  ];
  return modes.flatMap((mode) => (mode ? [[span('changed', mode)]] : []));
}

export class PicturePane implements Pane {
  readonly title = 'Picture';
  readonly views = ATTACHMENT_VIEWS;
  private readonly imageCache = new ImageCache();
  private adjustment: { readonly source: object; readonly brightness: number; readonly result: Picture } | undefined;
  private last: { readonly shape: string; readonly content: PaneContent } | undefined;

  content(whole: PaneContext): PaneContent {
    const { state, trace, rect, view } = withoutLegend(whole);
    const attachment = view as AttachmentView;
    const [picture, overlay] = [trace.shownPicture(attachment), overlayOf(whole)];
    if (picture === null) return { rows: [textRow([dim(' There is no picture yet.')])] };
    const shape = JSON.stringify(whole.rect);
    // The last picture stays until the next is ready, as a blank pane between them would hide the change.
    if (picture === undefined || overlay === undefined)
      return { ...(this.last?.shape === shape ? this.last.content : { rows: [] }), status: [dim('replaying…')] };
    const { panZoom, highlight: highlightKind, graphicsCell: cell } = state;
    const cursor = state.pixel || state.focus === 'picture' || state.focus === 'pixel' ? state.pixelIn(picture) : null;
    const mask =
      highlightKind === 'off' || overlay || trace.finishedFrame === 'here'
        ? undefined
        : (causeMask(state, picture) ?? maskOf(trace, picture));
    const shown = this.adjusted(picture, overlay, state.brightness);
    const image = this.imageCache.image({ picture: shown, rect, cell, panZoom, mask, highlightKind, cursor });
    const size = `${picture.width}×${picture.height} ${picture.legend}${panZoom.zoom ? `, zoom ${panZoom.zoom}` : ''}`;
    const entry = cursor && overlay?.legend.entries[overlay.entryAt[cursor.y * overlay.backdrop.width + cursor.x]];
    const modes = modeLines(whole);
    const parts = [
      ...modes,
      cursor && rect.width < WIDE_PANE && trace.shownAttachment && dim(trace.shownAttachment.name),
      cursor && (entry ? `${cursor.x},${cursor.y} ${entry.label}` : pixelValueLine(picture, cursor, attachment)),
      ((!cursor && modes.length === 0) || rect.width >= WIDE_PANE) && dim(size),
    ];
    const legend = overlay ? legendRows(overlay, rect.width, whole.rect.height - rect.height) : [];
    const rows =
      legend.length > 0 && rect.height < whole.rect.height
        ? [...Array<PaneRow>(rect.height).fill(textRow([])), ...legend]
        : [];
    this.last = { shape, content: { rows, images: [image], status: joined(parts, '  ') } };
    return this.last.content;
  }

  /** With the overlay and the brightness. */
  adjusted(picture: Picture, overlay: FrameOverlay | null, brightness: number): Picture {
    const source = overlay ?? picture;
    if (this.adjustment?.source !== source || this.adjustment.brightness !== brightness) {
      const result = overlay ? overlayPicture(overlay, brightness) : brighten(picture, brightness);
      this.adjustment = { source, brightness, result };
    }
    return this.adjustment.result;
  }

  hints({ trace }: PaneContext): readonly KeyHint[] {
    return [
      ['vertical', 'cursor'],
      'zoom',
      ['open', 'history'],
      'overlay',
      'brightness',
      ['view', 'buffer'],
      'finishedFrame',
      ...(trace.colorAttachments.length > 1 ? (['attachment'] as const) : []),
      'maximise',
      'focusDraw',
      ['panHorizontal', 'pan'],
      'draw',
      'frame',
      ['breakpoint', 'break on pixel'],
      ['highlight', 'outline'],
      'save',
      ['goTo', 'x,y'],
    ];
  }

  handle({ name, amount }: Command, whole: PaneContext): boolean {
    const context = withoutLegend(whole);
    const { state, trace, rect } = context;
    const attachment = context.view as AttachmentView;
    const picture = trace.shownPicture(attachment) ?? trace.picture(attachment);
    if (!picture) return false;
    if (name === 'save') {
      const overlay = overlayOf(whole) ?? null;
      const detail = overlay?.legend.overlay ?? (attachment === 'colour' ? '' : attachment);
      savePicture(state, 'picture', this.adjusted(picture, overlay, state.brightness), detail);
    } else if (name === 'horizontal') moveCursor(context, picture, amount, 0);
    else if (name === 'vertical') moveCursor(context, picture, 0, amount);
    else if (name === 'panHorizontal') state.centreOn(moveCursor(context, picture, (amount * rect.width) / 8, 0));
    else if (name === 'panVertical' || name === 'page')
      state.centreOn(moveCursor(context, picture, 0, (amount * rect.height) / 3));
    else if (name === 'attachment') nextAttachment(context);
    else if (name === 'zoom') zoom(context, picture, amount);
    else if (name === 'open') state.focusOn('pixel');
    else if (name === 'breakpoint') toggleBreakpoint(state, breakpointAt(state.pixelIn(picture), attachment));
    else return false;
    return true;
  }

  click({ x, y }: Point, context: PaneContext): void {
    const { state, trace } = context;
    const picture = trace.shownPicture();
    if (!picture) return;
    const { width, height } = state.graphicsCell ?? HALF_BLOCK;
    state.pixel = pixelAt(projectionOf(withoutLegend(context), picture), {
      x: x * width + (width >> 1),
      y: y * height + ((height - 1) >> 1),
    });
    state.pixel = state.pixelIn(picture);
    state.reveal('pixel');
  }
}
