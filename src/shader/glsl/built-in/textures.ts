// The texture functions. Their names spell what they take, so they are read and not listed.
import type { ShaderBuilder } from '../../builder.js';
import type { LevelChoice, SamplerTarget, ShaderSampler, ShaderValue } from '../../ir.js';
import type { GlslLanguage } from '../language.js';
import type { EmitOperation } from '../tree.js';
import { SAMPLER_TARGETS, texelType } from '../type-names.js';
import { FLOAT, type GlslType, INT, numericType } from '../types.js';
import type { BuiltInOverload } from './overloads.js';
import { LEAST_TEXEL_OFFSET, MOST_TEXEL_OFFSET } from './resources.js';

const NAME =
  /^(texture|shadow|texelFetch|textureSize)([12]DArray|2DRect|[123]D|Cube)?(Proj)?(Lod|Grad)?(Offset)?(ARB)?$/;
/** With an array's layer. */
const AXES: Readonly<Record<SamplerTarget, number>> = {
  '1d': 1,
  '2d': 2,
  '3d': 3,
  cube: 3,
  rectangle: 2,
  '1dArray': 2,
  '2dArray': 3,
};

interface TextureName {
  readonly stem: string;
  /** Null for the names of GLSL 1.30, which take any sampler. */
  readonly target: SamplerTarget | null;
  readonly projects: boolean;
  readonly level: string | undefined;
  readonly offsets: boolean;
  readonly arb: boolean;
}

const isArray = (target: SamplerTarget | null): boolean => target === '1dArray' || target === '2dArray';

function exists({ stem, target, projects, level, offsets, arb }: TextureName, language: GlslLanguage): boolean {
  const samples = stem === 'texture' || stem === 'shadow';
  if (!samples && (projects || level || (stem === 'textureSize' && offsets))) return false;
  if (target === null) return stem !== 'shadow' && !arb && language.has(130);
  if (arb)
    return level === 'Grad' && !offsets && !isArray(target) && language.hasExtension('GL_ARB_shader_texture_lod');
  if (language.hasExtension('GL_EXT_gpu_shader4')) return true;
  if (!samples || offsets || level === 'Grad' || (stem === 'shadow' && target === 'cube')) return false;
  if (isArray(target) && !language.hasExtension('GL_EXT_texture_array')) return false;
  return !level || language.stage === 'vertex' || language.has(130, 'GL_ARB_shader_texture_lod');
}

/** A sampler that is not known until the shader runs is looked for among those of its type. */
function withSampler(
  b: ShaderBuilder,
  kind: ShaderSampler,
  which: ShaderValue,
  use: (sampler: number) => ShaderValue[],
) {
  if (which.constant !== undefined && b.samplers[which.constant] === kind) return use(which.constant);
  if (!b.samplers.includes(kind)) b.samplers.push(kind);
  const result = { name: 'texel', words: 4 };
  let last: ShaderValue[] = [];
  b.samplers.forEach((candidate, sampler) => {
    if (candidate !== kind) return;
    b.if(b.op('ieq', which, sampler), () => {
      last = use(sampler);
      for (const [i, value] of last.entries()) b.store(result, i, value);
    });
  });
  return last.map(({ type }, i) => b.load(type, result, i));
}

const texelOffset = (words: readonly ShaderValue[]): number[] =>
  words.map(({ constant = 0 }) => Math.max(LEAST_TEXEL_OFFSET, Math.min(MOST_TEXEL_OFFSET, constant)));

function sizeOverload(type: GlslType, sampler: ShaderSampler): BuiltInOverload {
  const axes = sampler.target === 'cube' ? 2 : AXES[sampler.target];
  const emit: EmitOperation = (b, [[which], level]) =>
    withSampler(b, sampler, which, (index) => b.textureSize(index, level?.[0] ?? b.constant('int', 0)).slice(0, axes));
  const parameters = sampler.target === 'rectangle' ? [type] : [type, INT];
  return { parameters, result: numericType('int', axes), emit, varies: true };
}

function fetchOverload(type: GlslType, sampler: ShaderSampler, offsets: boolean): BuiltInOverload {
  const { target } = sampler;
  const parameters = [type, numericType('int', AXES[target])];
  if (target !== 'rectangle') parameters.push(INT);
  const constantArgument = offsets
    ? parameters.push(numericType('int', AXES[target] - Number(isArray(target)))) - 1
    : undefined;
  const emit: EmitOperation = (b, operands) => {
    const level = { kind: 'fetch', level: target === 'rectangle' ? b.constant('int', 0) : operands[2][0] } as const;
    const offset = constantArgument ? texelOffset(operands[constantArgument]) : null;
    return withSampler(b, sampler, operands[0][0], (index) =>
      b.sample({ sampler: index, coordinates: operands[1], reference: null, level, offset }),
    );
  };
  return { parameters, result: texelType(type), emit, varies: true, constantArgument };
}

function sampleOverload(
  name: TextureName,
  type: GlslType,
  sampler: ShaderSampler,
  size: number,
  biased: boolean,
): BuiltInOverload {
  const { target, shadow } = sampler;
  const axes = AXES[target];
  const moving = axes - Number(isArray(target));
  const parameters = [type, numericType('float', size)];
  if (name.level === 'Lod') parameters.push(FLOAT);
  if (name.level === 'Grad') parameters.push(numericType('float', moving), numericType('float', moving));
  const constantArgument = name.offsets ? parameters.push(numericType('int', moving)) - 1 : undefined;
  if (biased) parameters.push(FLOAT);
  const result = shadow && name.target === null ? FLOAT : texelType(type);
  const emit: EmitOperation = (b, operands) => {
    const given = operands[1];
    const projected = (value: ShaderValue): ShaderValue =>
      name.projects ? b.op('div', value, given[size - 1]) : value;
    const coordinates = given.slice(0, axes).map(projected);
    const reference = shadow ? projected(given[Math.max(2, axes)]) : null;
    let level: LevelChoice = { kind: 'implicit', bias: biased ? operands[operands.length - 1][0] : null };
    if (name.level === 'Lod') level = { kind: 'explicit', lod: operands[2][0] };
    if (name.level === 'Grad') level = { kind: 'gradients', dx: operands[2], dy: operands[3] };
    const offset = constantArgument ? texelOffset(operands[constantArgument]) : null;
    return withSampler(b, sampler, operands[0][0], (index) =>
      b.sample({ sampler: index, coordinates, reference, level, offset }).slice(0, result.words),
    );
  };
  return { parameters, result, emit, varies: true, constantArgument };
}

function sampleOverloads(
  name: TextureName,
  type: GlslType,
  sampler: ShaderSampler,
  language: GlslLanguage,
): BuiltInOverload[] {
  const { target, shadow } = sampler;
  const plain = shadow ? Math.max(3, AXES[target] + 1) : AXES[target];
  if (name.target !== null && shadow !== (name.stem === 'shadow')) return [];
  if (name.projects && (target === 'cube' || isArray(target))) return [];
  if (name.level === 'Lod' && (target === 'rectangle' || (shadow && plain === 4))) return [];
  const takesBias =
    !name.level &&
    target !== 'rectangle' &&
    !(shadow && target === '2dArray') &&
    (language.stage === 'fragment' || language.lenient);
  const sizes = name.projects ? new Set([plain + 1, 4]) : [plain];
  return [...sizes].flatMap((size) =>
    (takesBias ? [false, true] : [false]).map((biased) => sampleOverload(name, type, sampler, size, biased)),
  );
}

/** Those that take `type` as their sampler. Null if the language has no function of that name. */
export function textureOverloads(text: string, type: GlslType, language: GlslLanguage): BuiltInOverload[] | null {
  const match = NAME.exec(text);
  if (!match) return null;
  const [, stem, shape, projects, level, offsets, arb] = match;
  const name = {
    stem,
    target: shape ? SAMPLER_TARGETS[shape] : null,
    projects: !!projects,
    level,
    offsets: !!offsets,
    arb: !!arb,
  };
  if (!exists(name, language)) return null;
  const { sampler } = type;
  if (!sampler || (name.target ?? sampler.target) !== sampler.target || (offsets && sampler.target === 'cube'))
    return [];
  if (stem === 'textureSize') {
    const overload = sizeOverload(type, sampler);
    // EXT_gpu_shader4 gives even a rectangle a level.
    return shape ? [overload, { ...overload, parameters: [type, INT] }] : [overload];
  }
  if (stem !== 'texelFetch') return sampleOverloads(name, type, sampler, language);
  return sampler.shadow || sampler.target === 'cube' ? [] : [fetchOverload(type, sampler, name.offsets)];
}
