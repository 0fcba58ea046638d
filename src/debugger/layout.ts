// Where the panes go in a window of a given size.

import type { Rect } from '../raster/render-state.js';
import type { Size } from '../support/geometry.js';
import { clamp } from '../support/geometry.js';
import type { DebuggerState } from './state.js';

/** Each pane, with the key that goes to it. */
export const PANE_KEYS = {
  calls: '1',
  picture: '2',
  state: '3',
  details: '4',
  pixel: '5',
  textures: '6',
  texenv: '7',
  lists: '8',
  problems: '9',
  marks: '0',
  outline: 'O',
  mesh: 'M',
  shader: 'S',
} as const;

export type PaneId = keyof typeof PANE_KEYS;

export const PANES = Object.keys(PANE_KEYS) as readonly PaneId[];

/** A framed part of the screen. Its panes are tabs, of which it shows one. */
export interface Slot {
  readonly rect: Rect;
  readonly tabs: readonly PaneId[];
  readonly pane: PaneId;
  /** Which trace it shows, where two are side by side. */
  readonly trace?: number;
}

interface Arrangement {
  readonly state: Pick<DebuggerState, 'recent' | 'maximised' | 'traces'>;
  /** The picture's width over its height. */
  readonly aspect: number;
  /** The rows of the note that the lowest panes may have. */
  readonly spareRows: number;
  /** How many rows there are to show, in the panes that shrink to those. */
  readonly wantedRows: Readonly<Partial<Record<PaneId, number>>>;
  /** Those that an overlay's legend takes from the picture. */
  readonly legendRows: number;
}

export const SMALLEST: Size = { width: 50, height: 14 };
export const NOTE_ROWS = 2;

/** For a picture whose pane has this many rows. */
export const legendRowsIn = (height: number): number => (height >= 20 ? 3 : height >= 4 ? 1 : 0);

type SlotPlan = Omit<Slot, 'pane'>;

const CALL_TABS: readonly PaneId[] = ['calls', 'outline'];
const PICTURE_TABS: readonly PaneId[] = ['picture', 'mesh'];
const LOWER_TABS = PANES.filter((pane) => !CALL_TABS.includes(pane) && !PICTURE_TABS.includes(pane));
const LESSER_TABS: readonly PaneId[] = ['lists', 'problems', 'marks'];
const FRAME = 2;

/** Cuts a rectangle in two along one axis. The first part is `length` cells long. */
const splitter =
  (start: 'x' | 'y', extent: 'width' | 'height') =>
  (rect: Rect, length: number): [Rect, Rect] => {
    const first = Math.round(length);
    const rest = { ...rect, [start]: rect[start] + first, [extent]: rect[extent] - first };
    return [{ ...rect, [extent]: first }, rest];
  };
const columns = splitter('x', 'width');
const rows = splitter('y', 'height');

function frontOf(tabs: readonly PaneId[], { state }: Arrangement): PaneId {
  return state.recent.find((pane) => tabs.includes(pane)) ?? tabs[0];
}

/** The height of a slot that may have `most` rows. */
function shrunk(tabs: readonly PaneId[], arrangement: Arrangement, most: number): number {
  return Math.floor(clamp((arrangement.wantedRows[frontOf(tabs, arrangement)] ?? Infinity) + FRAME, FRAME + 1, most));
}

/** As high as the picture needs at this width, within bounds. */
function pictureRows(width: number, { height }: Size, { aspect, legendRows }: Arrangement): number {
  return clamp(Math.ceil((width - FRAME) / aspect / 2) + FRAME + legendRows, height * 0.3, height * 0.6 + legendRows);
}

/** As wide as the picture needs at this height. */
function pictureColumns(height: number, { aspect }: Arrangement): number {
  return Math.floor((Math.round(height) - FRAME) * 2 * aspect) + FRAME;
}

const UPPER_SHARES: Readonly<Partial<Record<PaneId, number>>> = {
  picture: 0.65,
  mesh: 0.75,
  outline: 0.7,
  calls: 0.55,
};

/** Too small for calls and a legible picture together, so the picture takes the calls' room while it is in use. */
function compact(body: Rect, arrangement: Arrangement): SlotPlan[] {
  const [focus] = arrangement.state.recent;
  const lowest = shrunk(LOWER_TABS, arrangement, Math.round(body.height * (1 - (UPPER_SHARES[focus] ?? 0.4))));
  const [top, bottom] = rows(body, body.height - lowest);
  const details = { rect: bottom, tabs: LOWER_TABS };
  if (PICTURE_TABS.includes(focus)) return [{ rect: top, tabs: [...CALL_TABS, ...PICTURE_TABS] }, details];
  const pictureWidth = clamp(pictureColumns(top.height, arrangement), 30, top.width * 0.45);
  const [left, right] = columns(top, top.width - pictureWidth);
  return [{ rect: left, tabs: CALL_TABS }, { rect: right, tabs: PICTURE_TABS }, details];
}

function medium(body: Rect, arrangement: Arrangement): SlotPlan[] {
  const [left, right] = columns(body, clamp(body.width * 0.45, 46, 78));
  const lowest = shrunk(LOWER_TABS, arrangement, body.height - pictureRows(right.width, body, arrangement));
  const [top, bottom] = rows(right, body.height - lowest);
  return [
    { rect: left, tabs: CALL_TABS },
    { rect: top, tabs: PICTURE_TABS },
    { rect: bottom, tabs: LOWER_TABS },
  ];
}

/** Three columns, of which the middle one is as wide as the picture. */
function wide(body: Rect, arrangement: Arrangement): SlotPlan[] {
  const [focus] = arrangement.state.recent;
  const pictureWidth = clamp(pictureColumns(body.height * 0.58, arrangement), body.width * 0.3, body.width * 0.4);
  const [left, rest] = columns(body, (body.width - pictureWidth) * 0.6);
  const [middle, right] = columns(rest, pictureWidth);
  const outlineRows = shrunk(['outline'], arrangement, body.height * (focus === 'outline' ? 0.7 : 0.4));
  const [calls, outline] = rows(left, body.height - outlineRows);
  const [picture, details] = rows(middle, pictureRows(middle.width, body, arrangement));
  const lesserRows = shrunk(LESSER_TABS, arrangement, body.height * (LESSER_TABS.includes(focus) ? 0.65 : 0.35));
  const [state, problems] = rows(right, body.height - lesserRows);
  return [
    { rect: calls, tabs: ['calls'] },
    { rect: picture, tabs: PICTURE_TABS },
    { rect: state, tabs: ['state'] },
    { rect: details, tabs: ['details', 'pixel', 'textures', 'texenv', 'shader'] },
    { rect: problems, tabs: LESSER_TABS },
    { rect: outline, tabs: ['outline'] },
  ];
}

function sideBySide(body: Rect, arrangement: Arrangement): SlotPlan[] {
  const pair = (rect: Rect, tabs: readonly PaneId[]): SlotPlan[] =>
    columns(rect, rect.width / 2).map((half, trace) => ({ rect: half, tabs, trace }));
  if (body.height < 32) {
    const [top, bottom] = rows(body, body.height * 0.55);
    return [...pair(top, [...CALL_TABS, ...PICTURE_TABS]), { rect: bottom, tabs: LOWER_TABS }];
  }
  const [pictures, rest] = rows(body, Math.min(pictureRows(body.width / 2, body, arrangement), body.height * 0.42));
  const [calls, details] = rows(rest, rest.height * 0.45);
  const lowest = body.width < 160 ? [{ rect: details, tabs: LOWER_TABS }] : pair(details, LOWER_TABS);
  return [...pair(pictures, PICTURE_TABS), ...pair(calls, CALL_TABS), ...lowest];
}

function slotsIn(body: Rect, arrangement: Arrangement): SlotPlan[] {
  if (arrangement.state.maximised) return [{ rect: body, tabs: PANES }];
  if (arrangement.state.traces.length > 1) return sideBySide(body, arrangement);
  if (body.width >= 170 && body.height >= 36) return wide(body, arrangement);
  return body.width >= 110 && body.height >= 24 ? medium(body, arrangement) : compact(body, arrangement);
}

/** What the header, the note and the footer leave. */
export function bodyOf({ width, height }: Size): Rect {
  return { x: 0, y: 1, width, height: height - 2 - NOTE_ROWS };
}

export function layOut(screen: Size, arrangement: Arrangement): Slot[] {
  const body = bodyOf(screen);
  const grown = (rect: Rect): Rect =>
    rect.y + rect.height < body.y + body.height ? rect : { ...rect, height: rect.height + arrangement.spareRows };
  return slotsIn(body, arrangement).map((plan) => ({
    ...plan,
    rect: grown(plan.rect),
    pane: frontOf(plan.tabs, arrangement),
  }));
}

/** Inside the frame. */
export function innerOf({ x, y, width, height }: Rect): Rect {
  return { x: x + 1, y: y + 1, width: width - 2, height: height - 2 };
}
