// Puts the interpreter's record of a fragment or a vertex into the terms of the source and of the trace.
import type { NamedWords } from '../../shader/compiled.js';
import type { RecordedLookup, RecordedOperation, RecordedWord, ShaderRecord } from '../../shader/record.js';
import type { Context } from '../../state/index.js';
import type { StageProgram } from '../../state/programs/stage-program.js';
import { stageProgramOf, textureFor } from '../../state/programs/stages.js';
import { programOf, samplerRead, uniformsRead } from './bound-program.js';
import type {
  ExecutedLine,
  NonFiniteOrigin,
  SamplerRead,
  ShaderInvocation,
  ShaderScalar,
  TexelRead,
  VariableValue,
} from './invocation.js';
import { texelSource } from './texel-source.js';
import { holdsInfinity, holdsNaN, scalarOf, scalarText, variableValue } from './values.js';

const SIGNS: Readonly<Record<string, string>> = { add: '+', sub: '-', mul: '*', div: '/' };
const SCALAR_TYPES: Readonly<Record<string, string>> = { v: 'float', i: 'int', u: 'uint', b: 'bool' };

function portValues(symbols: readonly NamedWords[], recorded: readonly RecordedWord[]): VariableValue[] {
  const byWord = new Map(recorded.map(({ word, value }) => [word, value]));
  return symbols.flatMap(({ name, type, words }) => {
    const values = words.flatMap((word) => byWord.get(word) ?? []);
    if (values.length === 0) return [];
    if (values.length === words.length) return variableValue(name, type, values);
    const swizzle = words.map((word, i) => (byWord.has(word) ? 'xyzw'[i] : '')).join('');
    const partType = values.length === 1 ? SCALAR_TYPES[type[0]] : type.slice(0, -1) + values.length;
    return variableValue(`${name}.${swizzle}`, partType, values);
  });
}

function operationText({ op, args }: RecordedOperation): string {
  const operands = args.map((value) => scalarText(scalarOf(value)));
  return op in SIGNS ? operands.join(` ${SIGNS[op]} `) : `${op}(${operands.join(', ')})`;
}

function nonFiniteOrigins(
  record: ShaderRecord,
  { steps, inputs, uniforms }: Pick<ShaderInvocation, 'steps' | 'inputs' | 'uniforms'>,
): NonFiniteOrigin[] {
  const originOf = (value: NonFiniteOrigin['value'], holds: (values: readonly ShaderScalar[]) => boolean) => {
    const step = steps.findIndex(({ values }) => values.some((each) => holds(each.values)));
    if (step < 0) return [];
    const operation = record.steps[step][value === 'NaN' ? 'madeNaN' : 'madeInfinity'];
    const lookup = steps[step].lookups.find(({ texel }) => holds(texel));
    const [input, uniform] = [inputs, uniforms].map((list) => list.find(({ values }) => holds(values)));
    const holder =
      (lookup && `a texel of ${lookup.sampler}`) ??
      (input && `the input ${input.name}`) ??
      (uniform && `the uniform ${uniform.name}`);
    return { value, step, cause: holder ? `${holder} holds it` : operation && operationText(operation) };
  };
  return [originOf('NaN', holdsNaN), originOf('infinity', holdsInfinity)].flat().sort((a, b) => a.step - b.step);
}

/** Call it during the draw, whose state names the program. */
export function describeInvocation(gl: Context, record: ShaderRecord): ShaderInvocation {
  const { stage, omittedSteps, discardedAt } = record;
  const program = stageProgramOf(gl, stage) as StageProgram;
  const { compiled, samplerUnits } = program;
  const samplers = new Map<number, SamplerRead>();
  const texelRead = ({ sampler, reference, texel, ...place }: RecordedLookup): TexelRead => {
    const read = samplers.get(sampler) ?? samplerRead(gl, program, sampler);
    samplers.set(sampler, read);
    const object = textureFor(gl, compiled.shader.samplers[sampler], samplerUnits[sampler]);
    return {
      sampler: read.name,
      coordinates: place.coordinates.map(scalarOf),
      reference: reference === null ? null : scalarOf(reference),
      texel: texel.map(scalarOf),
      source: object && texelSource(gl, object, place),
    };
  };
  const steps = record.steps.map(
    ({ position, turns, shown, lookups }): ExecutedLine => ({
      ...position,
      turns,
      values: shown.map(({ name, type, values }) => variableValue(name, type, values)),
      lookups: lookups.map(texelRead),
    }),
  );
  const inputs = portValues(compiled.symbols.inputs, record.inputs);
  const uniforms = uniformsRead(gl, compiled, record.uniforms);
  return {
    stage,
    ...programOf(gl, stage),
    inputs,
    uniforms,
    samplers: [...samplers.values()],
    steps,
    omittedSteps,
    outputs: portValues(compiled.symbols.outputs, record.outputs),
    discardedAt,
    nonFinite: nonFiniteOrigins(record, { steps, inputs, uniforms }),
  };
}

const MOST_KEPT_STEPS = 1 << 18;

/** Bounds the memory of a history with many shaded fragments: the oldest give up their steps. */
export class InvocationLog {
  private readonly kept: ShaderInvocation[] = [];
  private steps = 0;

  describe(gl: Context, record: ShaderRecord): ShaderInvocation {
    const invocation = describeInvocation(gl, record);
    this.kept.push(invocation);
    this.steps += invocation.steps.length;
    while (this.steps > MOST_KEPT_STEPS) {
      const oldest = this.kept.shift() as ShaderInvocation;
      const { steps, omittedSteps } = oldest;
      this.steps -= steps.length;
      Object.assign(oldest, { steps: [], omittedSteps: omittedSteps + steps.length, nonFinite: [] });
    }
    return invocation;
  }
}
