// Environment parameters, which a target has, and local ones, which a program has.
import { GL } from '../../gl/constants.js';
import { ENV_PARAMETERS, LOCAL_PARAMETERS } from '../../shader/assembly/limits.js';
import { type Answer, answer, type QueryType } from '../answer.js';
import { badValue, checkLength, checkNotNegative, floats } from '../arguments.js';
import type { Context } from '../context.js';
import { ASKS, defineEntries, defineUnlisted, type EntryOptions, type Numbers, setter } from '../entry.js';
import { answerVariable } from '../queries.js';
import {
  type AssemblyTarget,
  boundProgram,
  changeBoundProgram,
  ENVIRONMENT_IN_USE,
  findTarget,
  ZERO_PARAMETER,
} from './objects.js';

interface ParameterKind {
  readonly name: 'Env' | 'Local';
  readonly limit: number;
  /** For calls that set one, and calls that set several. */
  readonly one: EntryOptions;
  readonly several: EntryOptions;
  set(gl: Context, target: AssemblyTarget, first: number, count: number, values: Numbers): void;
  get(gl: Context, target: AssemblyTarget, index: number, as: QueryType): Answer | undefined;
}

/** What every driver has. One may rightly refuse a later parameter. */
const FEWEST_PARAMETERS = { vertex: 96, fragment: 24 };

/** A skipped frame runs such a call in its place. */
const ALWAYS_RUN: EntryOptions = { skipping: { checked: 0 } };

const ENVIRONMENT: ParameterKind = {
  name: 'Env',
  limit: ENV_PARAMETERS,
  one: setter(2, 2, { state: 'program environment' }),
  several: ALWAYS_RUN,
  set(gl, { environment }, first, count, values) {
    if (first + count > gl.get(ENVIRONMENT_IN_USE)) gl.set(ENVIRONMENT_IN_USE, first + count);
    for (let i = 0; i < count; i++) gl.set(environment, floats(values, 4, 4 * i), first + i);
  },
  get: (gl, { environment }, index, as) => answerVariable(gl, environment, as, index),
};

const LOCAL: ParameterKind = {
  name: 'Local',
  limit: LOCAL_PARAMETERS,
  one: { ...ALWAYS_RUN, changesObjects: true },
  several: { ...ALWAYS_RUN, changesObjects: true },
  set(gl, target, first, count, values) {
    const locals = boundProgram(gl, target, 'name').locals.slice();
    while (locals.length < first) locals.push(null);
    for (let i = 0; i < count; i++)
      locals[first + i] = { value: floats(values, 4, 4 * i), setBy: gl.callNo, setThrough: gl.listCallNo };
    if (gl.listDepth > 0) gl.chargeWork(count + (locals.length >> 6));
    changeBoundProgram(gl, target, { locals }, [first, first + count]);
  },
  get(gl, target, index, as) {
    gl.relyOn('assembly programs');
    const local = boundProgram(gl, target).locals[index];
    return { ...answer(local?.value ?? ZERO_PARAMETER, 'float', as), setBy: local?.setBy };
  },
};

/** The target, if it has those parameters; raises the error if not. */
function targetWith(
  gl: Context,
  { limit }: ParameterKind,
  name: number,
  first: number,
  count: number,
): AssemblyTarget | undefined {
  const target = findTarget(gl, name);
  if (target && first + count > FEWEST_PARAMETERS[target.stage]) gl.unknown.add('error flag');
  if (!target || first + count <= limit) return target;
  if (count === 1) return badValue(gl, 'index', first, `be below ${limit}`);
  return gl.error(GL.INVALID_VALUE, `index and count need ${first + count} parameters; there are ${limit}`);
}

for (const kind of [ENVIRONMENT, LOCAL]) {
  const setSeveral = (gl: Context, name: number, first: number, count: number, values: Numbers): void => {
    const target = checkNotNegative(gl, 'count', count) && targetWith(gl, kind, name, first, count);
    // Mesa refuses a count of 0, which the specification allows.
    if (count === 0) gl.unknown.add('error flag');
    else if (target && checkLength(gl, 'params', values, 4 * count)) kind.set(gl, target, first, count, values);
  };
  const fromArray = (gl: Context, name: number, index: number, values: Numbers): void =>
    setSeveral(gl, name, index, 1, values);
  const run = (gl: Context, name: number, index: number, ...values: number[]): void =>
    setSeveral(gl, name, index, 1, values);
  defineEntries({ [`glProgram${kind.name}Parameters4fvEXT`]: setSeveral }, kind.several);
  for (const [type, as] of [
    ['f', 'float'],
    ['d', 'double'],
  ] as const) {
    const stem = `Program${kind.name}Parameter`;
    const get = (gl: Context, name: number, index: number): Answer | undefined => {
      const target = targetWith(gl, kind, name, index, 1);
      const found = target && kind.get(gl, target, index, as);
      return found && index >= FEWEST_PARAMETERS[target.stage] ? { ...found, uncertain: true } : found;
    };
    defineEntries({ [`gl${stem}4${type}ARB`]: run, [`gl${stem}4${type}vARB`]: fromArray }, kind.one);
    defineUnlisted({ [`glGet${stem}${type}vARB`]: get }, ASKS);
  }
}
