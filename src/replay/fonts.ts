// Display lists for the font calls, whose glyphs a trace does not hold.
import { GL } from '../gl/constants.js';
import { type Argument, type Context, dispatch, dispatchVertex, findEntry } from '../state/index.js';
import { type DisplayList, LISTS } from '../state/lists/list.js';
import { GLYPH_ADVANCE, GLYPH_DESCENT, GLYPH_HEIGHT, GLYPH_WIDTH, glyphRows } from './glyphs.js';

export type FontStyle = 'bitmap' | 'outline';

/** Characters have 16 bits. */
const CHARACTERS = 0x10000;
/** An outline font's unit is its em, the height of a line. */
const EM = GLYPH_HEIGHT + 1;

function run(gl: Context, name: string, ...args: Argument[]): void {
  const entry = findEntry(name);
  if (!entry) throw new Error(`${name} is not implemented`);
  if (entry.format) dispatchVertex(gl, entry, Float64Array.from(args as number[]), new Float64Array(0));
  else dispatch(gl, entry, args);
}

function drawBitmap(gl: Context, rows: readonly string[]): void {
  const bytes = Uint8Array.from(rows, (row) =>
    [...row].reduce((bits, mark, x) => bits | (mark === '#' ? 128 >> x : 0), 0),
  );
  run(gl, 'glBitmap', GLYPH_WIDTH, GLYPH_HEIGHT, 0, GLYPH_DESCENT, GLYPH_ADVANCE, 0, bytes);
}

function drawRectangles(gl: Context, rows: readonly string[]): void {
  run(gl, 'glNormal3f', 0, 0, 1);
  for (const [row, marks] of rows.entries()) {
    const y = row - GLYPH_DESCENT;
    for (const { index: x, 0: stroke } of marks.matchAll(/#+/g)) {
      run(gl, 'glRectd', x / EM, y / EM, (x + stroke.length) / EM, (y + 1) / EM);
    }
  }
  run(gl, 'glTranslated', GLYPH_ADVANCE / EM, 0, 0);
}

function compileGlyph(gl: Context, style: FontStyle, name: number, rows: readonly string[]): DisplayList {
  run(gl, 'glNewList', name, GL.COMPILE);
  (style === 'bitmap' ? drawBitmap : drawRectangles)(gl, rows);
  run(gl, 'glEndList');
  return gl.shared.objects(LISTS).get(name) as DisplayList;
}

export function defineFont(gl: Context, style: FontStyle, first: number, count: number, firstList: number): void {
  // A font call between glBegin and glEnd, or inside a list, fails.
  if (!gl.canSave) return;
  run(gl, 'glPushClientAttrib', GL.CLIENT_PIXEL_STORE_BIT);
  run(gl, 'glPixelStorei', GL.UNPACK_ALIGNMENT, 1);
  for (const pname of [GL.UNPACK_LSB_FIRST, GL.UNPACK_ROW_LENGTH, GL.UNPACK_SKIP_ROWS, GL.UNPACK_SKIP_PIXELS]) {
    run(gl, 'glPixelStorei', pname, 0);
  }
  // Nearly all of a large font is the one glyph for missing characters, and lists never change, so they are shared.
  const compiled = new Map<readonly string[], DisplayList>();
  for (let offset = 0; offset < Math.min(count, CHARACTERS); offset++) {
    const name = (firstList + offset) >>> 0;
    if (name === 0) continue;
    const rows = glyphRows((first + offset) >>> 0);
    const list = compiled.get(rows);
    if (list) gl.shared.objects(LISTS).set(name, list, 'storage');
    else compiled.set(rows, compileGlyph(gl, style, name, rows));
  }
  run(gl, 'glPopClientAttrib');
}
