// Ways through an invocation's steps: with long loops folded, and the variables as they stand after one.
import { linesOf } from '../../state/programs/object.js';
import type { ExecutedLine, LinePosition, ShaderInvocation, SourceText, VariableValue } from './invocation.js';
import { isKeyword } from './values.js';

const splitSources = new WeakMap<SourceText, string[]>();

export function sourceLines(source: SourceText): readonly string[] {
  if (!splitSources.has(source)) splitSources.set(source, linesOf(source.text.trimEnd()));
  return splitSources.get(source) as string[];
}

export const lineAt = ({ sources }: ShaderInvocation, { source, line }: LinePosition): string =>
  sourceLines(sources[source])[line - 1] ?? '';

const MOST_STATEMENT_LINES = 16;

/** The line on which the statement that starts at a position ends. A condition ends with its bracket. */
export function lastLineOf({ sources, language }: ShaderInvocation, { source, line }: LinePosition): number {
  const texts = sourceLines(sources[source]).slice(line - 1, line - 1 + MOST_STATEMENT_LINES);
  const isHead = /^[\s}]*(else\s+)?(if|for|while|switch)\b/.test(texts[0] ?? '');
  let depth = 0;
  const last = texts.findIndex((text) => {
    const code = text.replace(language === 'glsl' ? /\/\/.*|\/\*.*?\*\//g : /#.*/, '');
    depth += code.split('(').length - code.split(')').length;
    return depth <= 0 && (isHead || /[;{}]|\bEND\b/.test(code));
  });
  return line + Math.max(0, last);
}

/** Turns of a loop that are left out. */
export interface FoldedTurns {
  readonly turns: number;
}

/** The steps from `first` up to `end`. */
type StepRange = [first: number, end: number];

const MOST_UNFOLDED_TURNS = 9;
const FIRST_TURNS = 2;
/** The last turn is mostly just the condition that fails. */
const LAST_TURNS = 2;

/** The turns of the loop that starts at `first`, within `depth` others. */
function turnsFrom(steps: readonly ExecutedLine[], [first, end]: StepRange, depth: number): StepRange[] {
  const turns: StepRange[] = [];
  for (let i = first, turn = -1; i < end && (steps[i].turns[depth] ?? -2) >= turn; i++) {
    if (steps[i].turns[depth] > turn) turns.push([i, i]);
    turn = steps[i].turns[depth];
    turns[turns.length - 1][1] = i + 1;
  }
  return turns;
}

/** The steps to show, by number. A long loop keeps its first and last turns, and those in which a NaN or an infinity arises. */
export function foldedSteps({ steps, nonFinite }: ShaderInvocation): (number | FoldedTurns)[] {
  const shown: (number | FoldedTurns)[] = [];
  const addLoop = (turns: readonly StepRange[], depth: number): void => {
    const isLong = turns.length > MOST_UNFOLDED_TURNS;
    for (const [turn, [first, end]] of turns.entries()) {
      const isMarked = nonFinite.some(({ step }) => step >= first && step < end);
      const last = shown.at(-1);
      if (!isLong || isMarked || turn < FIRST_TURNS || turn >= turns.length - LAST_TURNS) add([first, end], depth + 1);
      else if (typeof last === 'object') shown[shown.length - 1] = { ...last, turns: last.turns + 1 };
      else shown.push({ turns: 1 });
    }
  };
  const add = ([first, end]: StepRange, depth: number): void => {
    for (let i = first; i < end; ) {
      const turns = turnsFrom(steps, [i, end], depth);
      if (turns.length === 0) shown.push(i++);
      else {
        addLoop(turns, depth);
        i = turns[turns.length - 1][1];
      }
    }
  };
  add([0, steps.length], 0);
  return shown;
}

const COMPONENT_NAMES = ['xyzw', 'rgba', 'stpq'];

/** The whole variable after `part`, such as `color.rgb`, is written to it. Null where `part` is no swizzle of it. */
function merged(whole: VariableValue | undefined, part: VariableValue): VariableValue | null {
  const swizzle = [...part.name.slice(part.name.lastIndexOf('.') + 1)];
  const names = COMPONENT_NAMES.find((each) => swizzle.every((letter) => each.includes(letter)));
  if (!whole || !names || swizzle.length !== part.values.length) return null;
  return { ...whole, values: whole.values.map((value, i) => part.values[swizzle.indexOf(names[i])] ?? value) };
}

/** The last value that each name was given up to and with a step, latest first. */
export function variablesAfter({ steps }: ShaderInvocation, step: number): VariableValue[] {
  const known = new Map<string, VariableValue>();
  for (const { values } of steps.slice(0, step + 1)) {
    for (const value of values.filter(({ name }) => !isKeyword(name))) {
      const dot = value.name.lastIndexOf('.');
      const latest = (dot > 0 && merged(known.get(value.name.slice(0, dot)), value)) || value;
      for (const name of known.keys()) if (name.startsWith(`${latest.name}.`)) known.delete(name);
      known.delete(latest.name);
      known.set(latest.name, latest);
    }
  }
  return [...known.values()].reverse();
}
