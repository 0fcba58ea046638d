// Display lists for the font calls whose glyphs a trace does not hold. The built-in font is fitted to what it does hold.
import { GL } from '../gl/constants.js';
import { type Argument, type Context, dispatch, dispatchVertex, type EntryPoint, findEntry } from '../state/index.js';
import { type DisplayList, LISTS } from '../state/lists/list.js';
import { clamp } from '../support/geometry.js';
import type { Call, Value } from '../trace/call.js';
import { GLYPH_ADVANCE, GLYPH_DESCENT, GLYPH_HEIGHT, GLYPH_WIDTH, glyphRows } from './glyphs.js';
import { elementsOf, memberOf, numberIn } from './values.js';

export type FontStyle = 'bitmap' | 'outline';

/** A character's rows from the bottom, with `#` for each set pixel. */
type Rows = readonly string[];

/** Where an outline glyph's pixels go, in ems, and how far it moves the next one. */
interface Placement {
  x(column: number): number;
  y(row: number): number;
  readonly advance: readonly [number, number];
}

/** Characters have 16 bits. */
const CHARACTERS = 0x10000;
/** An outline font's unit is its em, the height of a line. */
const EM = GLYPH_HEIGHT + 1;
/** A font's cell has about this many ems, with the room for accents. */
const CELL_EMS = 1.15;
const LARGEST_EM = 256;
const FONT_LINES = 0;

const UNMEASURED: Placement = {
  x: (column) => column / EM,
  y: (row) => (row - GLYPH_DESCENT) / EM,
  advance: [GLYPH_ADVANCE / EM, 0],
};

/** From a pixel to each neighbour, with the two ends of the edge between them. The pixel lies to an edge's left. */
const EDGES = [
  { step: [0, -1], from: [0, 0], to: [1, 0] },
  { step: [1, 0], from: [1, 0], to: [1, 1] },
  { step: [0, 1], from: [1, 1], to: [0, 1] },
  { step: [-1, 0], from: [0, 1], to: [0, 0] },
] as const;

function run(gl: Context, name: string, ...args: Argument[]): void {
  const entry = findEntry(name);
  if (!entry) throw new Error(`${name} is not implemented`);
  if (entry.format) dispatchVertex(gl, entry, Float64Array.from(args as number[]), new Float64Array(0));
  else dispatch(gl, entry, args);
}

/** The `lfHeight` of the marker that apitrace puts before a WGL font call. */
export function fontHeightIn(marker: Call): number | undefined {
  const value = marker.value(1);
  const match = value?.kind === 'string' && /^lfFaceName = .{0,64}, lfHeight = (-?\d{1,9})/.exec(value.value);
  return match ? Number(match[1]) : undefined;
}

/** Runs `work` with bitmaps' rows packed tightly, from their highest bit. */
function withPlainUnpacking(gl: Context, work: () => void): void {
  run(gl, 'glPushClientAttrib', GL.CLIENT_PIXEL_STORE_BIT);
  run(gl, 'glPixelStorei', GL.UNPACK_ALIGNMENT, 1);
  for (const pname of [GL.UNPACK_LSB_FIRST, GL.UNPACK_ROW_LENGTH, GL.UNPACK_SKIP_ROWS, GL.UNPACK_SKIP_PIXELS]) {
    run(gl, 'glPixelStorei', pname, 0);
  }
  work();
  run(gl, 'glPopClientAttrib');
}

/** For a glBitmap that the tracer made for `wglUseFontBitmapsA`. It ignores the program's pixel storage modes. */
export function dispatchGlyph(gl: Context, entry: EntryPoint, args: readonly Argument[]): undefined {
  withPlainUnpacking(gl, () => dispatch(gl, entry, args, true));
}

/** A negative `height` is the em in pixels, and a positive one the cell. Glyphs never shrink, as strokes would go. */
function drawBitmap(gl: Context, rows: Rows, height: number): void {
  const scale = clamp(height < 0 ? -height : height / CELL_EMS, EM, LARGEST_EM) / EM;
  const [across, up] = [Math.round(GLYPH_WIDTH * scale), Math.round(GLYPH_HEIGHT * scale)];
  const stride = Math.ceil(across / 8);
  const bytes = new Uint8Array(stride * up);
  for (let y = 0; y < up; y++) {
    const row = rows[Math.floor(((y + 0.5) * GLYPH_HEIGHT) / up)];
    for (let x = 0; x < across; x++)
      if (row[Math.floor(((x + 0.5) * GLYPH_WIDTH) / across)] === '#') bytes[y * stride + (x >> 3)] |= 128 >> (x & 7);
  }
  const descent = Math.round((GLYPH_DESCENT * up) / GLYPH_HEIGHT);
  run(gl, 'glBitmap', across, up, 0, descent, Math.round(GLYPH_ADVANCE * scale), 0, bytes);
}

function setPixels(rows: Rows): (readonly [number, number])[] {
  return rows.flatMap((marks, row) =>
    [...marks].flatMap((mark, column) => (mark === '#' ? [[column, row] as const] : [])),
  );
}

/** From a GLYPHMETRICSFLOAT: the black box's size, its upper left corner, and the advance. Null where there is none. */
function metricsOf(struct: Value | undefined): number[] | null {
  const origin = memberOf(struct, 'gmfptGlyphOrigin');
  const metrics = [
    memberOf(struct, 'gmfBlackBoxX'),
    memberOf(struct, 'gmfBlackBoxY'),
    memberOf(origin, 'x'),
    memberOf(origin, 'y'),
    memberOf(struct, 'gmfCellIncX'),
    memberOf(struct, 'gmfCellIncY'),
  ].map((member) => numberIn(member) ?? 0);
  return metrics.every(Number.isFinite) && metrics.some((number) => number !== 0) ? metrics : null;
}

/** Stretches a glyph's set pixels over the real glyph's black box. */
function placementOf(rows: Rows, [width, height, left, top, ...advance]: readonly number[]): Placement {
  const pixels = setPixels(rows);
  const stretch = (axis: number, start: number, length: number) => {
    const places = pixels.map((pixel) => pixel[axis]);
    const [first, last] = [Math.min(...places), Math.max(...places)];
    return (place: number): number => start + (length * (place - first)) / (last + 1 - first);
  };
  return { x: stretch(0, left, width), y: stretch(1, top - height, height), advance: [advance[0], advance[1]] };
}

/** The edges between set and clear pixels, each with its outward normal. */
function contourOf(rows: Rows, { x, y }: Placement) {
  return setPixels(rows).flatMap(([column, row]) =>
    EDGES.filter(({ step }) => rows[row + step[1]]?.[column + step[0]] !== '#').map(({ step, from, to }) => ({
      normal: step,
      from: [x(column + from[0]), y(row + from[1])],
      to: [x(column + to[0]), y(row + to[1])],
    })),
  );
}

/** The front lies at z = 0, and the back at minus the extrusion. */
function drawLines(gl: Context, rows: Rows, placement: Placement, extrusion: number): void {
  run(gl, 'glBegin', GL.LINES);
  for (const { from, to } of contourOf(rows, placement)) {
    const ends = [
      [...from, 0],
      [...to, 0],
    ];
    if (extrusion > 0) ends.push([...from, -extrusion], [...to, -extrusion], [...from, 0], [...from, -extrusion]);
    for (const end of ends) run(gl, 'glVertex3d', ...end);
  }
  run(gl, 'glEnd');
}

function drawPolygons(gl: Context, rows: Rows, placement: Placement, extrusion: number): void {
  const { x, y } = placement;
  const strokes = rows.flatMap((marks, row) =>
    Array.from(marks.matchAll(/#+/g), ({ index, 0: stroke }) => [
      x(index),
      y(row),
      x(index + stroke.length),
      y(row + 1),
    ]),
  );
  if (extrusion > 0) {
    const quad = (normal: readonly number[], ...corners: number[][]): void => {
      run(gl, 'glNormal3f', ...normal);
      for (const corner of corners) run(gl, 'glVertex3d', ...corner);
    };
    const z = -extrusion;
    run(gl, 'glBegin', GL.QUADS);
    for (const [x1, y1, x2, y2] of strokes) quad([0, 0, -1], [x1, y1, z], [x1, y2, z], [x2, y2, z], [x2, y1, z]);
    for (const { normal, from, to } of contourOf(rows, placement))
      quad([...normal, 0], [...from, 0], [...from, z], [...to, z], [...to, 0]);
    run(gl, 'glEnd');
  }
  run(gl, 'glNormal3f', 0, 0, 1);
  for (const stroke of strokes) run(gl, 'glRectd', ...stroke);
}

/** `wglUseFontOutlines` has the extrusion at position 5, and the format at 6. */
function drawOutline(gl: Context, rows: Rows, metrics: readonly number[] | null, call: Call): void {
  const placement = metrics ? placementOf(rows, metrics) : UNMEASURED;
  const hasLines = numberIn(call.value(6)) === FONT_LINES;
  (hasLines ? drawLines : drawPolygons)(gl, rows, placement, numberIn(call.value(5)) ?? 0);
  run(gl, 'glTranslated', ...placement.advance, 0);
}

/** Every font call has the first character, a count and the first list at positions 1 to 3. `height` is 0 if unknown. */
export function defineFont(gl: Context, style: FontStyle, call: Call, height: number): void {
  // A font call between glBegin and glEnd, or inside a list, fails.
  if (!gl.canSave) return;
  const [, first, count, firstList] = call.numbers;
  const measures = style === 'outline' ? elementsOf(call.value(7)) : [];
  const lists = gl.shared.objects(LISTS);
  // Nearly all of a large font is the one glyph for missing characters, and lists never change, so they are shared.
  const compiled = new Map<Rows, Map<string | undefined, DisplayList>>();
  withPlainUnpacking(gl, () => {
    for (let offset = 0; offset < Math.min(count, CHARACTERS); offset++) {
      const name = (firstList + offset) >>> 0;
      if (name === 0) continue;
      const rows = glyphRows((first + offset) >>> 0);
      const metrics = offset < measures.length ? metricsOf(measures[offset]) : null;
      const byMetrics = compiled.get(rows) ?? new Map<string | undefined, DisplayList>();
      const list = byMetrics.get(metrics?.join());
      if (list) {
        lists.set(name, list, 'storage');
        continue;
      }
      run(gl, 'glNewList', name, GL.COMPILE);
      if (style === 'bitmap') drawBitmap(gl, rows, height);
      else drawOutline(gl, rows, metrics, call);
      run(gl, 'glEndList');
      compiled.set(rows, byMetrics.set(metrics?.join(), lists.get(name) as DisplayList));
    }
  });
}
