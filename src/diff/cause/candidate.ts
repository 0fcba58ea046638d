// Something that differs at a draw, with the calls that gave it its value.
import { valueText } from '../../inspect/value-text.js';
import type { RenderState } from '../../raster/render-state.js';
import type { Vertices } from '../../raster/vertices.js';
import { type AnyVariable, type Context, type StateItem, stateItem } from '../../state/index.js';
import { sameValue } from '../../state/table.js';
import { both } from '../pairs.js';
import type { Pair } from '../result.js';
import { comparedVariables } from '../scan/state-hash.js';

export type ByteRange = readonly [start: number, end: number];

export interface Candidate {
  readonly subject: string;
  /** Null where the text of the call is shown instead. */
  readonly values: Pair<string | null>;
  /** The likeliest first. */
  readonly writers: Pair<readonly number[]>;
  /** The call that set the value in force, or -1. */
  readonly inForce: Pair<number>;
  /** In a context's writers, for a value that a pop can bring back. */
  readonly slot?: number;
  /** For an element of a buffer object: the bytes that it takes there. */
  readonly bytes?: ByteRange;
  /** Its writer changed the earlier value without replacing it, so the earliest difference on the way is the one to name. */
  readonly cumulative?: boolean;
}

/** Draws in B's context, with B's own state or vertices where none are given. */
export type Redraw<T> = (state?: RenderState, vertices?: Vertices) => T;

export interface Hypothesis {
  /** Redraws with this one thing as it is in A, and leaves B as it was. */
  tryOut<T>(redraw: Redraw<T>): T;
  /** `changes` says whether a redraw differs from B's own. */
  candidate(changes: Redraw<boolean>): Candidate;
}

export interface VariableDifference {
  readonly variable: AnyVariable;
  readonly instance: number;
}

export const NO_CALLS: Pair<number> = { a: -1, b: -1 };
const LONGEST_SHOWN = 4;

export function candidateOf(subject: string, values: Candidate['values'], inForce: Pair<number>): Candidate {
  return { subject, values, inForce, writers: both((side) => [inForce[side]]) };
}

/** Bindings are left out: names mean nothing from one trace to the other. */
export function differingVariables(
  gl: Pair<Context>,
  wanted: (variable: AnyVariable) => boolean,
): VariableDifference[] {
  return comparedVariables()
    .filter(({ variable, bound }) => !bound && wanted(variable))
    .flatMap(({ variable }) => Array.from({ length: variable.count }, (_, instance) => ({ variable, instance })))
    .filter(({ variable, instance }) => !sameValue(gl.a.get(variable, instance), gl.b.get(variable, instance)));
}

/** Most programs use one texture unit, and do not think of it as one. */
export function plainName(name: string): string {
  return name.replace('[GL_TEXTURE0]', '').replace('[GL_TEXTURE0,', '[');
}

/** Of a long value such as a matrix, it shows the element that differs most. */
export function itemCandidate(items: Pair<StateItem>): Candidate {
  const inForce = both((side) => items[side].setBy);
  const name = plainName(items.a.name);
  const { a, b } = both((side) => items[side].value);
  if (typeof a !== 'object' || typeof b !== 'object' || a.length <= LONGEST_SHOWN || a.length !== b.length) {
    const values = both((side) => valueText(items[side].value, items[side]));
    return candidateOf(name, values, inForce);
  }
  const gap = (i: number): number => (Object.is(a[i], b[i]) ? 0 : Math.abs(a[i] - b[i]) || Number.MIN_VALUE);
  const at = a.reduce((best, _, i) => (gap(i) > gap(best) ? i : best), 0);
  const elements = { a: valueText(a[at], items.a), b: valueText(b[at], items.b) };
  return candidateOf(`element ${at} of ${name}`, elements, inForce);
}

export function variableCandidate(gl: Pair<Context>, { variable, instance }: VariableDifference): Candidate {
  const candidate = itemCandidate(both((side) => stateItem(gl[side], variable, instance)));
  return { ...candidate, slot: variable.slot + instance, cumulative: variable.type === 'matrix' };
}

/** Variables that the same two calls set, as glBlendFunc's are, are one hypothesis. */
export function variableHypotheses(gl: Pair<Context>): Hypothesis[] {
  const groups = new Map<string, VariableDifference[]>();
  for (const each of differingVariables(gl, (variable) => variable.dirty !== 0)) {
    const key = `${gl.a.writerOf(each.variable, each.instance)} ${gl.b.writerOf(each.variable, each.instance)}`;
    groups.set(key, [...(groups.get(key) ?? []), each]);
  }
  return Array.from(groups.values(), (variables) => ({
    candidate: () => variableCandidate(gl, variables[0]),
    tryOut(redraw) {
      const snapshot = gl.b.save();
      for (const { variable, instance } of variables)
        gl.b.set(variable, gl.a.get(variable, instance) as never, instance);
      const outcome = redraw();
      gl.b.restore(snapshot);
      return outcome;
    },
  }));
}
