// The picture as it stands at the cursor's call.
import { depthText } from '../../inspect/pixel/text.js';
import type { Command, Hint } from '../model/keys.js';
import { toggleBreakpoint } from '../model/marks.js';
import { PLANES, type Plane, type PlanePicture } from '../model/planes.js';
import { savePicture } from '../model/saving.js';
import type { PaneContent } from '../model/screen.js';
import type { Side } from '../model/side.js';
import { following, type Point, type Projection, pixelAt, project, type Size } from '../picture/viewport.js';
import { dim, joined, type Line, line } from '../text/line.js';
import { colorLine } from './call-text.js';
import { dotsIn, Easel, HALF_BLOCK } from './image.js';
import type { Pane, Place } from './pane.js';

/** Zooming ends when a pixel is this many cells wide. */
const WIDEST_PIXEL = 8;
/** From this width on, the frame has room for the picture's size beside the cursor's pixel. */
const ROOMY = 100;
const BREAK_PLANES = { depth: { plane: 'depth' }, stencil: { plane: 'stencil' }, colour: {}, alpha: {} } as const;

/** The pixels that the cursor's draw covers; undefined until they are known, and for a clear. */
function maskOf(side: Side, { width, height }: Size): Uint8Array | undefined {
  const { coverage, function: name } = side.explanation ?? {};
  return name !== 'glClear' && coverage?.width === width && coverage.height === height ? coverage.mask : undefined;
}

function reading(picture: PlanePicture, { x, y }: Point, plane: Plane): Line {
  const value = picture.valueAt(y * picture.width + x);
  const isColor = plane === 'colour' || plane === 'alpha';
  return line(
    `${x},${y} `,
    isColor ? colorLine([0, 8, 16, 24].map((shift) => (value >>> shift) & 255)) : `= ${depthText(value)}`,
  );
}

function projectionOf({ desk, rect }: Place, picture: Size): Projection {
  return project(picture, dotsIn(rect, desk.graphicsCell), desk.viewport);
}

function pixelsPerCell(place: Place, picture: Size): number {
  return projectionOf(place, picture).pixelsPerDot * (place.desk.graphicsCell ?? HALF_BLOCK).width;
}

/** By cell widths, and by a pixel at least. */
function moveCursor(place: Place, picture: Size, right: number, down: number): Point {
  const { desk, rect } = place;
  const pixels = (cells: number): number =>
    Math.sign(cells) * Math.max(1, Math.round(Math.abs(cells) * pixelsPerCell(place, picture)));
  const from = desk.pixelIn(picture);
  desk.pixel = { x: from.x + pixels(right), y: from.y - pixels(down) };
  desk.pixel = desk.pixelIn(picture);
  desk.viewport = following(picture, dotsIn(rect, desk.graphicsCell), desk.viewport, desk.pixel);
  desk.reveal('pixel');
  return desk.pixel;
}

function zoom(place: Place, picture: Size, amount: number): void {
  const { desk } = place;
  if (amount > 0 && pixelsPerCell(place, picture) * WIDEST_PIXEL <= 1) return;
  desk.viewport = { ...desk.viewport, zoom: Math.max(0, desk.viewport.zoom + amount) };
  desk.centreOn(desk.pixelIn(picture));
}

export class PicturePane implements Pane {
  readonly title = 'Picture';
  private readonly easel = new Easel();

  views(): readonly string[] {
    return PLANES;
  }

  content({ desk, side, rect, view }: Place): PaneContent {
    const picture = side.picture(view as Plane);
    if (!picture) return { lines: [line(dim(' There is no picture yet.'))] };
    const { viewport, highlight: marking, graphicsCell: cell } = desk;
    const cursor = desk.pixel || desk.focus === 'picture' || desk.focus === 'pixel' ? desk.pixelIn(picture) : null;
    const mask = marking === 'off' ? undefined : maskOf(side, picture);
    const image = this.easel.image({ picture, rect, cell, viewport, mask, marking, cursor });
    const size = `${picture.width}×${picture.height} ${picture.legend}${viewport.zoom ? `, zoom ${viewport.zoom}` : ''}`;
    const parts = [cursor && reading(picture, cursor, view as Plane), (!cursor || rect.width >= ROOMY) && dim(size)];
    return { lines: [], image, status: joined(parts, '  ') };
  }

  hints(): readonly Hint[] {
    return [
      ['vertical', 'cursor'],
      ['zoom', 'zoom'],
      ['open', 'history'],
      ['view', 'buffer'],
      ['maximise', 'larger'],
      ['aim', 'aim at draw'],
      ['panHorizontal', 'pan'],
      ['draw', 'draw'],
      ['frame', 'frame'],
      ['breakpoint', 'break on pixel'],
      ['highlight', 'outline'],
      ['save', 'save'],
      ['goTo', 'x,y'],
    ];
  }

  handle({ name, amount }: Command, place: Place): boolean {
    const { desk, side, rect } = place;
    const plane = place.view as Plane;
    const picture = side.picture(plane);
    if (!picture) return false;
    if (name === 'save') savePicture(desk, 'picture', picture, plane === 'colour' ? '' : plane);
    else if (name === 'horizontal') moveCursor(place, picture, amount, 0);
    else if (name === 'vertical') moveCursor(place, picture, 0, amount);
    else if (name === 'panHorizontal') desk.centreOn(moveCursor(place, picture, (amount * rect.width) / 8, 0));
    else if (name === 'panVertical' || name === 'page')
      desk.centreOn(moveCursor(place, picture, 0, (amount * rect.height) / 3));
    else if (name === 'zoom') zoom(place, picture, amount);
    else if (name === 'open') desk.focusOn('pixel');
    else if (name === 'breakpoint')
      toggleBreakpoint(desk, { kind: 'pixel', ...desk.pixelIn(picture), ...BREAK_PLANES[plane] });
    else return false;
    return true;
  }

  click({ x, y }: Point, place: Place): void {
    const { desk, side } = place;
    const picture = side.picture();
    if (!picture) return;
    const { width, height } = desk.graphicsCell ?? HALF_BLOCK;
    desk.pixel = pixelAt(projectionOf(place, picture), {
      x: x * width + (width >> 1),
      y: y * height + ((height - 1) >> 1),
    });
    desk.pixel = desk.pixelIn(picture);
    desk.reveal('pixel');
  }
}
