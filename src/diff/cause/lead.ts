// Something that differs at a draw, with the calls that gave it its value.
import { valueText } from '../../inspect/value-text.js';
import type { RenderState } from '../../raster/render-state.js';
import type { Vertices } from '../../raster/vertices.js';
import { type AnyRow, type Context, type StateItem, stateItem } from '../../state/index.js';
import { sameValue } from '../../state/table.js';
import { both } from '../pairs.js';
import type { Pair } from '../result.js';
import { comparedRows } from '../scan/state-hash.js';

export type ByteRange = readonly [start: number, end: number];

export interface Lead {
  readonly subject: string;
  /** Null where the call itself says it best. */
  readonly values: Pair<string | null>;
  /** The likeliest first. */
  readonly writers: Pair<readonly number[]>;
  /** The call that set the value in force, or -1. */
  readonly inForce: Pair<number>;
  /** In a context's writers, for a value that a pop can bring back. */
  readonly slot?: number;
  /** For an element of a buffer object: the bytes that it takes there. */
  readonly bytes?: ByteRange;
  /** Its writer built on what was there, so the earliest difference on the way is the one to name. */
  readonly cumulative?: boolean;
}

/** Draws in B's context, with B's own state or vertices where none are given. */
export type Redraw<T> = (state?: RenderState, vertices?: Vertices) => T;

export interface Suspect {
  /** Redraws with this one thing as it is in A, and leaves B as it was. */
  tryOut<T>(redraw: Redraw<T>): T;
  /** `changes` says whether a redraw differs from B's own. */
  lead(changes: Redraw<boolean>): Lead;
}

export interface RowDifference {
  readonly row: AnyRow;
  readonly instance: number;
}

export const NO_CALLS: Pair<number> = { a: -1, b: -1 };
const LONGEST_SHOWN = 4;

export function leadOf(subject: string, values: Lead['values'], inForce: Pair<number>): Lead {
  return { subject, values, inForce, writers: both((side) => [inForce[side]]) };
}

/** Bindings are left out: names mean nothing from one trace to the other. */
export function differingRows(gl: Pair<Context>, wanted: (row: AnyRow) => boolean): RowDifference[] {
  return comparedRows()
    .filter(({ row, bound }) => !bound && wanted(row))
    .flatMap(({ row }) => Array.from({ length: row.count }, (_, instance) => ({ row, instance })))
    .filter(({ row, instance }) => !sameValue(gl.a.get(row, instance), gl.b.get(row, instance)));
}

/** Most programs use one texture unit, and do not think of it as one. */
export function plainName(name: string): string {
  return name.replace('[GL_TEXTURE0]', '').replace('[GL_TEXTURE0,', '[');
}

/** Of a long value such as a matrix, it shows the element that differs most. */
export function itemLead(items: Pair<StateItem>): Lead {
  const inForce = both((side) => items[side].setBy);
  const name = plainName(items.a.name);
  const { a, b } = both((side) => items[side].value);
  if (typeof a !== 'object' || typeof b !== 'object' || a.length <= LONGEST_SHOWN || a.length !== b.length) {
    return leadOf(
      name,
      both((side) => valueText(items[side].value, items[side])),
      inForce,
    );
  }
  const gap = (i: number): number => (Object.is(a[i], b[i]) ? 0 : Math.abs(a[i] - b[i]) || Number.MIN_VALUE);
  const at = a.reduce((best, _, i) => (gap(i) > gap(best) ? i : best), 0);
  return leadOf(`element ${at} of ${name}`, { a: valueText(a[at], items.a), b: valueText(b[at], items.b) }, inForce);
}

export function rowLead(gl: Pair<Context>, { row, instance }: RowDifference): Lead {
  const lead = itemLead(both((side) => stateItem(gl[side], row, instance)));
  return { ...lead, slot: row.slot + instance, cumulative: row.type === 'matrix' };
}

/** Rows that the same two calls set, as glBlendFunc's are, are one suspect. */
export function rowSuspects(gl: Pair<Context>): Suspect[] {
  const groups = new Map<string, RowDifference[]>();
  for (const each of differingRows(gl, (row) => row.dirty !== 0)) {
    const key = `${gl.a.writerOf(each.row, each.instance)} ${gl.b.writerOf(each.row, each.instance)}`;
    groups.set(key, [...(groups.get(key) ?? []), each]);
  }
  return Array.from(groups.values(), (rows) => ({
    lead: () => rowLead(gl, rows[0]),
    tryOut(redraw) {
      const snapshot = gl.b.save();
      for (const { row, instance } of rows) gl.b.set(row, gl.a.get(row, instance) as never, instance);
      const outcome = redraw();
      gl.b.restore(snapshot);
      return outcome;
    },
  }));
}
