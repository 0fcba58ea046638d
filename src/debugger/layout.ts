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
}

export const SMALLEST: Size = { width: 50, height: 14 };
export const NOTE_ROWS = 2;

type SlotPlan = Omit<Slot, 'pane'>;

const LOWER_TABS = PANES.slice(2);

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

/** As high as the picture needs at this width, within bounds. */
function pictureRows(width: number, { height }: Size, aspect: number): number {
  return clamp(Math.ceil((width - 2) / aspect / 2) + 2, height * 0.3, height * 0.58);
}

/** Too small for calls and a legible picture together, so the picture takes the calls' room while it is in use. */
function compact(body: Rect, { state }: Arrangement): SlotPlan[] {
  const [focus] = state.recent;
  const [top, bottom] = rows(body, body.height * (focus === 'picture' ? 0.65 : focus === 'calls' ? 0.55 : 0.4));
  const details = { rect: bottom, tabs: LOWER_TABS };
  if (focus === 'picture') return [{ rect: top, tabs: ['calls', 'picture'] }, details];
  const [left, right] = columns(top, top.width * 0.58);
  return [{ rect: left, tabs: ['calls'] }, { rect: right, tabs: ['picture'] }, details];
}

function medium(body: Rect, { aspect }: Arrangement): SlotPlan[] {
  const [left, right] = columns(body, clamp(body.width * 0.36, 42, 72));
  const [top, bottom] = rows(right, pictureRows(right.width, body, aspect));
  return [
    { rect: left, tabs: ['calls'] },
    { rect: top, tabs: ['picture'] },
    { rect: bottom, tabs: LOWER_TABS },
  ];
}

function wide(body: Rect, { aspect }: Arrangement): SlotPlan[] {
  const [left, right] = columns(body, body.width * 0.33);
  const [calls, problems] = rows(left, body.height * 0.7);
  const [top, bottom] = rows(right, pictureRows(right.width, body, aspect));
  const [state, details] = columns(bottom, bottom.width * 0.47);
  return [
    { rect: calls, tabs: ['calls'] },
    { rect: top, tabs: ['picture'] },
    { rect: state, tabs: ['state'] },
    { rect: details, tabs: ['details', 'pixel', 'textures', 'texenv', 'shader'] },
    { rect: problems, tabs: ['lists', 'problems', 'marks'] },
  ];
}

function sideBySide(body: Rect, { aspect }: Arrangement): SlotPlan[] {
  const pair = (rect: Rect, tabs: readonly PaneId[]): SlotPlan[] =>
    columns(rect, rect.width / 2).map((half, trace) => ({ rect: half, tabs, trace }));
  if (body.height < 32) {
    const [top, bottom] = rows(body, body.height * 0.55);
    return [...pair(top, ['calls', 'picture']), { rect: bottom, tabs: LOWER_TABS }];
  }
  const [pictures, rest] = rows(body, Math.min(pictureRows(body.width / 2, body, aspect), body.height * 0.42));
  const [calls, details] = rows(rest, rest.height * 0.45);
  const lowest = body.width < 160 ? [{ rect: details, tabs: LOWER_TABS }] : pair(details, LOWER_TABS);
  return [...pair(pictures, ['picture']), ...pair(calls, ['calls']), ...lowest];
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
    pane: arrangement.state.recent.find((pane) => plan.tabs.includes(pane)) ?? plan.tabs[0],
  }));
}

/** Inside the frame. */
export function innerOf({ x, y, width, height }: Rect): Rect {
  return { x: x + 1, y: y + 1, width: width - 2, height: height - 2 };
}
