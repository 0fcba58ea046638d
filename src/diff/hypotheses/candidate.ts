// Something that differs at a draw, with the calls that gave it its value.
import { valueText } from '../../inspect/value-text.js';
import { DRAW_BINDING } from '../../state/framebuffers/objects.js';
import { type AnyVariable, type Context, type StateItem, stateItem } from '../../state/index.js';
import { instancesInUse, sameValue } from '../../state/table.js';
import { both } from '../pairs.js';
import type { Pair } from '../result.js';
import { comparedVariables } from '../scan/state-hash.js';
import type { Hypothesis } from './hypothesis.js';

export type ByteRange = readonly [start: number, end: number];

export interface Candidate {
  readonly subject: string;
  /** As `state` names it, where it is state. */
  readonly name?: string;
  /** Null where the text of the call is shown instead. */
  readonly values: Pair<string | null>;
  /** The likeliest first. */
  readonly writers: Pair<readonly number[]>;
  /** The call that set the value in force, or -1. */
  readonly inForce: Pair<number>;
  /** In a context's writers, for a value that a pop can bring back. */
  readonly slot?: number;
  /** For an element of a buffer object: the bytes that it takes there. */
  bytes?(): ByteRange | undefined;
  /** Its writer changed the earlier value without replacing it, so the earliest difference on the way is the one to name. */
  readonly cumulative?: boolean;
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
  const found: VariableDifference[] = [];
  for (const { variable, bound } of comparedVariables()) {
    if (bound || !wanted(variable)) continue;
    const count = Math.max(instancesInUse(gl.a, variable), instancesInUse(gl.b, variable));
    for (let instance = 0; instance < count; instance++)
      if (!sameValue(gl.a.get(variable, instance), gl.b.get(variable, instance))) found.push({ variable, instance });
  }
  return found;
}

/** Most programs use one texture unit, and do not think of it as one. */
export function plainName(name: string): string {
  return name.replace('[GL_TEXTURE0]', '').replace('[GL_TEXTURE0,', '[');
}

/** Of a long value such as a matrix, it shows the element that differs most. */
export function itemCandidate(items: Pair<Pick<StateItem, 'name' | 'value' | 'type' | 'zero' | 'setBy'>>): Candidate {
  const inForce = both((side) => items[side].setBy);
  const name = plainName(items.a.name);
  const { a, b } = both((side) => items[side].value);
  if (typeof a !== 'object' || typeof b !== 'object' || a.length <= LONGEST_SHOWN || a.length !== b.length) {
    const values = both((side) => valueText(items[side].value, items[side]));
    return { ...candidateOf(name, values, inForce), name: items.a.name };
  }
  const gap = (i: number): number => (Object.is(a[i], b[i]) ? 0 : Math.abs(a[i] - b[i]) || Number.MIN_VALUE);
  const at = a.reduce((best, _, i) => (gap(i) > gap(best) ? i : best), 0);
  const elements = { a: valueText(a[at], items.a), b: valueText(b[at], items.b) };
  return { ...candidateOf(`element ${at} of ${name}`, elements, inForce), name: items.a.name };
}

function variableCandidate(gl: Pair<Context>, { variable, instance }: VariableDifference): Candidate {
  const candidate = itemCandidate(both((side) => stateItem(gl[side], variable, instance)));
  return { ...candidate, slot: variable.slot + instance, cumulative: variable.type === 'matrix' };
}

export function candidatesOfVariables(
  gl: Pair<Context>,
  ...tests: readonly ((variable: AnyVariable) => boolean)[]
): Candidate[] {
  return tests.flatMap((test) => differingVariables(gl, test)).map((each) => variableCandidate(gl, each));
}

/** Variables that the same two calls set, as glBlendFunc's are, are one hypothesis. */
export function variableHypotheses(gl: Pair<Context>): Hypothesis[] {
  const groups = new Map<string, VariableDifference[]>();
  for (const each of differingVariables(gl, (variable) => variable.dirty !== 0 && variable !== DRAW_BINDING)) {
    const { variable, instance } = each;
    const writers = `${gl.a.writerOf(variable, instance)} ${gl.b.writerOf(variable, instance)}`;
    const key = variable.enable ? variable.name(instance) : `${writers} ${variable.dirty}`;
    groups.set(key, [...(groups.get(key) ?? []), each]);
  }
  return Array.from(groups.values(), (variables) => {
    const values = variables.map(({ variable, instance }) => gl.a.get(variable, instance));
    return {
      name: variables[0].variable.name(variables[0].instance),
      candidates: [variableCandidate(gl, variables[0])],
      apply(overrides) {
        for (const [i, { variable, instance }] of variables.entries()) overrides.set(variable, values[i], instance);
      },
    };
  });
}
