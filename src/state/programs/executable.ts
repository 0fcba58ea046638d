// What a successful link leaves: the code, and the values of the uniforms. It outlasts a later link that fails.
import type { LinkedProgram, LinkedUniform, LinkOptions } from '../../shader/compiled.js';
import type { ShaderStage } from '../../shader/ir.js';
import type { Context } from '../context.js';
import { defineNamespace, OBJECT_BYTES } from '../shared.js';
import type { ShaderSource } from './object.js';
import type { StageProgram } from './stage-program.js';

export interface UniformLayout {
  readonly declared: LinkedUniform;
  /** 1 for what is no array. */
  readonly elements: number;
  /** The words of one element. */
  readonly size: number;
  /** Among the elements of all uniforms. It is also the location that glrewind itself would give. */
  readonly firstElement: number;
  /** Where it lies in `UniformValues.words`: first as queries read it, then in each stage that uses it. */
  readonly copies: readonly { readonly first: number; readonly stride: number }[];
}

interface StageLayout {
  readonly firstWord: number;
  readonly firstSampler: number;
}

/** One for each `LinkedProgram`. */
export interface ProgramLayout {
  readonly program: LinkedProgram;
  /** The used ones first, by name. */
  readonly uniforms: ReadonlyMap<string, UniformLayout>;
  /** The used samplers, where they are of several types. */
  readonly mixedSamplers: readonly UniformLayout[];
  readonly elements: number;
  readonly stages: Readonly<Record<ShaderStage, StageLayout>>;
  readonly initialWords: Int32Array;
}

/** Changed in place while `Shared.owns` it, and otherwise copied first. */
export interface UniformValues {
  readonly words: Int32Array;
  /** For each element, the call that set it and the trace's glCallList that ran that, or -1. */
  readonly writers: Float64Array;
  /** With views of `words`. */
  readonly stages: Readonly<Record<ShaderStage, StageProgram | null>>;
}

/** What a trace has shown of the recording driver's locations. */
export interface KnownLocation {
  /** -1 for a uniform that the driver left out. */
  readonly location: number;
  /** Null where only the driver has a uniform of that name. */
  readonly uniform: string | null;
  readonly element: number;
  /** False where it follows from an earlier link, or from the list of active uniforms. */
  readonly asked: boolean;
}

export interface LinkedShader {
  readonly name: number;
  readonly stage: ShaderStage;
  readonly source: ShaderSource;
}

export interface Executable {
  readonly linkedBy: number;
  /** Those of a stage are in the order of its `Shader.sources`. */
  readonly shaders: readonly LinkedShader[];
  /** What was bound at the link, and what the driver has since said of the rest. */
  readonly options: LinkOptions & { readonly lenient: boolean };
  readonly layout: ProgramLayout;
  readonly values: UniformValues;
  /** An array of its own for each link. */
  readonly locations: readonly KnownLocation[];
  /** How far glGetActiveUniform has gone through the driver's list, and the locations that it took up to there. */
  readonly listed: { readonly count: number; readonly locations: number };
}

/** By the program's name. */
export const EXECUTABLES = defineNamespace<Executable>(
  'executables',
  ({ values, locations }) =>
    (8 + locations.length) * OBJECT_BYTES + values.words.byteLength + values.writers.byteLength,
  { writersOf: ({ linkedBy }) => [linkedBy] },
);

function computeLayout(program: LinkedProgram): ProgramLayout {
  let words = 0;
  const reserve = (count = 0): number => {
    words += count;
    return words - count;
  };
  const stageLayout = (stage: ShaderStage): StageLayout => ({
    firstWord: reserve(program[stage]?.shader.uniformWords),
    firstSampler: reserve(program[stage]?.shader.samplers.length),
  });
  const stages = { vertex: stageLayout('vertex'), fragment: stageLayout('fragment') };
  const uniforms = new Map<string, UniformLayout>();
  let firstElement = 0;
  for (const declared of program.uniforms.toSorted((a, b) => Number(b.used) - Number(a.used))) {
    const { type, length, placements } = declared;
    const [elements, size] = [length ?? 1, type.rows * type.columns];
    const region = type.component === 'sampler' ? 'firstSampler' : 'firstWord';
    const inStages = placements.map(({ stage, first, stride }) => ({ first: stages[stage][region] + first, stride }));
    const copies = [{ first: reserve(elements * size), stride: size }, ...inStages];
    uniforms.set(declared.name, { declared, elements, size, firstElement, copies });
    firstElement += elements;
  }
  const initialWords = new Int32Array(words);
  for (const uniform of uniforms.values()) {
    const { initial } = uniform.declared;
    if (initial) storeElements(initialWords, uniform, 0, uniform.elements, initial);
  }
  const samplers = [...uniforms.values()].filter(({ declared }) => declared.used && isSampler(declared));
  const isMixed = samplers.some(({ declared }) => declared.type.name !== samplers[0].declared.type.name);
  return { program, uniforms, mixedSamplers: isMixed ? samplers : [], elements: firstElement, stages, initialWords };
}

export const isSampler = ({ type }: LinkedUniform): boolean => type.component === 'sampler';

const layouts = new WeakMap<LinkedProgram, ProgramLayout>();

export function layoutOf(program: LinkedProgram): ProgramLayout {
  if (!layouts.has(program)) layouts.set(program, computeLayout(program));
  return layouts.get(program) as ProgramLayout;
}

/** `given` has the words of `count` elements, without gaps. */
export function storeElements(
  words: Int32Array,
  { copies, size }: UniformLayout,
  element: number,
  count: number,
  given: ArrayLike<number>,
): void {
  for (let copy = 0; copy < copies.length; copy++) {
    const { first, stride } = copies[copy];
    for (let i = 0; i < count; i++) {
      const to = first + (element + i) * stride;
      for (let word = 0; word < size; word++) words[to + word] = given[i * size + word];
    }
  }
}

/** As floats, integers or 0 and 1, by the uniform's type. A matrix goes column by column. */
export function elementValue({ words }: UniformValues, uniform: UniformLayout, element: number): number[] {
  const { copies, size, declared } = uniform;
  const { buffer } = words.slice(copies[0].first + element * size, copies[0].first + (element + 1) * size);
  const { component } = declared.type;
  return [...new (component === 'float' ? Float32Array : component === 'uint' ? Uint32Array : Int32Array)(buffer)];
}

/** "color", or "weights[2]". */
export function elementName({ declared }: UniformLayout, element: number): string {
  return declared.length === null ? declared.name : `${declared.name}[${element}]`;
}

/** A copy of `from`, or the values that a link starts with. The caller may change them until the next checkpoint. */
export function freshValues(gl: Context, layout: ProgramLayout, from?: UniformValues): UniformValues {
  const words = (from?.words ?? layout.initialWords).slice();
  const stageProgram = (stage: ShaderStage): StageProgram | null => {
    const compiled = layout.program[stage];
    if (!compiled) return null;
    const { firstWord, firstSampler } = layout.stages[stage];
    const samplerUnits = words.subarray(firstSampler, firstSampler + compiled.shader.samplers.length);
    return { compiled, samplerUnits, words: words.subarray(firstWord, firstSampler) };
  };
  const writers = from?.writers.slice() ?? new Float64Array(2 * layout.elements).fill(-1);
  const stages = { vertex: stageProgram('vertex'), fragment: stageProgram('fragment') };
  return gl.shared.own({ words, writers, stages });
}

/** For the same program, linked with other locations for its attributes or outputs. */
export function valuesInLayout(gl: Context, { layout: old, values: kept }: Executable, layout: ProgramLayout) {
  const values = freshValues(gl, layout);
  for (const [name, uniform] of layout.uniforms) {
    const { copies, firstElement, elements } = old.uniforms.get(name) as UniformLayout;
    storeElements(values.words, uniform, 0, elements, kept.words.subarray(copies[0].first));
    values.writers.set(
      kept.writers.subarray(2 * firstElement, 2 * (firstElement + elements)),
      2 * uniform.firstElement,
    );
  }
  return values;
}
