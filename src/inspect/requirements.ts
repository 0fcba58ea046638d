// What a call needs beyond OpenGL 1.1, as far as its name and its arguments tell. It goes by names, since it also covers
// functions that have no entry point, and `info` must not load the state machine.
import { GL } from '../gl/constants.js';
import { enumName, enumRequirement } from '../gl/enums.js';
import { type FunctionInfo, functionInfo } from '../gl/functions.js';
import type { Call } from '../trace/call.js';
import type { SummaryPart } from '../trace/summary.js';

export interface Requirement {
  /** A version ("1.3") or an extension ("GL_ARB_multitexture"). */
  readonly requires: string;
  /** What needs it: "param GL_CLAMP_TO_EDGE". */
  readonly what: string;
  /** What an OpenGL 1.1 driver raises. It has no later function at all. */
  readonly error: number;
}

type Test = (call: Call) => Requirement | undefined;

/** The parameters whose value is an enum, whatever the type that it is passed as. */
const ENUM_VALUED: readonly number[] = [GL.TEXTURE_WRAP_S, GL.TEXTURE_WRAP_T, GL.TEXTURE_ENV_MODE, GL.TEXTURE_GEN_MODE];
/** The tracer itself disables these for `glInterleavedArrays`, and old traces do not mark its calls. */
const TRACER_ARRAYS: readonly number[] = [GL.SECONDARY_COLOR_ARRAY, GL.FOG_COORD_ARRAY];

/** These came into the core only after shaders did; a fixed-function program has them from their extensions. */
const EXTENSION_ENUMS: readonly (readonly [RegExp, string])[] = [
  [/POINT_SPRITE$|COORD_REPLACE/, 'GL_ARB_point_sprite'],
  [/RECTANGLE/, 'GL_ARB_texture_rectangle'],
  [/PIXEL_(UN)?PACK_BUFFER/, 'GL_ARB_pixel_buffer_object'],
  [/^GL_FIXED$/, 'GL_OES_fixed_point'],
  [/ANISOTROPY/, 'GL_EXT_texture_filter_anisotropic'],
];

export const isCore11 = (requirement: string): boolean => requirement === '1.0' || requirement === '1.1';

function enumNeed(parameter: string, value: number, error: number = GL.INVALID_ENUM): Requirement | undefined {
  const origin = enumRequirement(value);
  if (origin === undefined || isCore11(origin)) return undefined;
  const name = enumName(value);
  const requires = EXTENSION_ENUMS.find(([pattern]) => pattern.test(name))?.[1] ?? origin;
  return { requires, what: `${parameter} ${name}`, error };
}

function valueTest(position: number): Test {
  const first = new Float64Array(1);
  return (call) => {
    const pname = call.numbers[position - 1];
    if (!ENUM_VALUED.includes(pname)) return undefined;
    const value = call.readArray(position, first) > 0 ? first[0] : call.numbers[position];
    if (pname !== GL.TEXTURE_ENV_MODE || value !== GL.ADD) return enumNeed('param', value);
    return { requires: '1.3', what: 'param GL_ADD', error: GL.INVALID_ENUM };
  };
}

function sizeTest(name: string, position: number, borderPosition: number): Test {
  return ({ numbers }) => {
    const size = numbers[position] - 2 * numbers[borderPosition];
    const isProxy = numbers[0] === GL.PROXY_TEXTURE_1D || numbers[0] === GL.PROXY_TEXTURE_2D;
    if (size <= 0 || (size & (size - 1)) === 0 || isProxy || numbers[0] === GL.TEXTURE_RECTANGLE) return undefined;
    const what = `${name} ${numbers[position]}, which is no power of two,`;
    return { requires: 'GL_ARB_texture_non_power_of_two', what, error: GL.INVALID_VALUE };
  };
}

/** A blend factor may name its own colour only from 1.4 on. */
const blendSquareTest: Test = ({ numbers: [source, destination] }) => {
  const need = (what: string): Requirement => ({ requires: '1.4', what, error: GL.INVALID_ENUM });
  if (source === GL.SRC_COLOR || source === GL.ONE_MINUS_SRC_COLOR) return need(`sfactor ${enumName(source)}`);
  const squared = destination === GL.DST_COLOR || destination === GL.ONE_MINUS_DST_COLOR;
  return squared ? need(`dfactor ${enumName(destination)}`) : undefined;
};

function argumentTests({ name: functionName, parameters }: FunctionInfo): Test[] {
  const names = parameters.map(({ name }) => name);
  const border = functionName.includes('TexImage') ? names.indexOf('border') : -1;
  const tests = parameters.flatMap(({ name, kind, type }, position): Test[] => {
    if (name === 'internalformat') return [(call) => enumNeed(name, call.numbers[position], GL.INVALID_VALUE)];
    if (kind === 'number' && type === 'enum') return [(call) => enumNeed(name, call.numbers[position])];
    if (names[position - 1] === 'pname' && kind !== 'output') return [valueTest(position)];
    return border >= 0 && (name === 'width' || name === 'height') ? [sizeTest(name, position, border)] : [];
  });
  return functionName === 'glBlendFunc' ? [...tests, blendSquareTest] : tests;
}

function testsOf(name: string): Test[] {
  const info = functionInfo(name);
  if (!info) return [];
  if (isCore11(info.requirement)) return argumentTests(info);
  // Desktop GL took these from ES only in 4.1.
  const requires = /^gl(ClearDepth|DepthRange)f$/.test(name) ? 'GL_OES_single_precision' : info.requirement;
  const need = { requires, what: 'the function', error: GL.INVALID_OPERATION };
  // An extension's enums carry the names of the version that took them in, which would claim too much.
  return [() => need, ...(info.requirement.startsWith('GL_') ? [] : argumentTests(info))];
}

const testsByName = new Map<string, readonly Test[]>();

const NOTHING: readonly Requirement[] = [];

/** For the calls of one reader. */
export class Requirements {
  private readonly tests: (readonly Test[] | undefined)[] = [];

  of(call: Call): readonly Requirement[] {
    const { index, name } = call.signature;
    const tests = this.tests[index] ?? this.learn(index, name);
    if (tests.length === 0 || call.fake) return NOTHING;
    let found = NOTHING;
    for (const test of tests) {
      const need = test(call);
      if (need) found = [...found, need];
    }
    return name === 'glDisableClientState' && TRACER_ARRAYS.includes(call.numbers[0]) ? NOTHING : found;
  }

  /** Finding a function in the table takes long, and a reduction checks hundreds of traces. */
  private learn(index: number, name: string): readonly Test[] {
    const tests = testsByName.get(name) ?? testsOf(name);
    testsByName.set(name, tests);
    this.tests[index] = tests;
    return tests;
  }
}

/** Asking about a feature, or switching it off, is no need for it. */
const PROBES = /^gl(Get|Is|Disable)/;

/** Adds `RequiredVersion` and `RequiredExtensions` to `info`. */
export class RequirementsSummary implements SummaryPart {
  private readonly requirements = new Requirements();
  private readonly needed = new Set<string>();

  observe(call: Call): void {
    const needs = this.requirements.of(call);
    if (needs.length > 0 && !PROBES.test(call.signature.name))
      for (const { requires } of needs) this.needed.add(requires);
  }

  members(): Record<string, unknown> {
    const needed = [...this.needed].sort();
    return {
      RequiredVersion: needed.findLast((name) => !name.startsWith('GL_')) ?? '1.1',
      RequiredExtensions: needed.filter((name) => name.startsWith('GL_')),
    };
  }
}
