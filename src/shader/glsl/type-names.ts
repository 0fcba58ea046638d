// The built-in types by name, and the versions and extensions that have them.
import type { SamplerTarget, ShaderSampler } from '../ir.js';
import type { GlslLanguage } from './language.js';
import { type GlslType, type NumericComponent, numericType, VOID } from './types.js';

export const SAMPLER_TARGETS: Readonly<Record<string, SamplerTarget>> = {
  '1D': '1d',
  '2D': '2d',
  '3D': '3d',
  Cube: 'cube',
  '2DRect': 'rectangle',
  '1DArray': '1dArray',
  '2DArray': '2dArray',
};

const PREFIXES: Readonly<Record<string, NumericComponent>> = { '': 'float', i: 'int', u: 'uint', b: 'bool' };

interface NamedType {
  readonly type: GlslType;
  isIn(language: GlslLanguage): boolean;
}

const always = (): boolean => true;
const withIntegers = (language: GlslLanguage): boolean => language.hasIntegers;

function describeSampler(name: string, prefix: string, shape: string, shadow: boolean): NamedType | null {
  const target = SAMPLER_TARGETS[shape];
  if (shadow && (prefix || target === '3d')) return null;
  const sampler: ShaderSampler = { target, shadow, result: prefix ? 'int' : 'float' };
  const type: GlslType = {
    ...VOID,
    name,
    component: 'sampler',
    rows: 1,
    columns: 1,
    words: 1,
    sampler,
    holdsSampler: true,
  };
  if (target === 'rectangle')
    return {
      type,
      isIn: (language) => language.hasExtension(prefix ? 'GL_EXT_gpu_shader4' : 'GL_ARB_texture_rectangle'),
    };
  if (prefix || (shadow && target === 'cube')) return { type, isIn: withIntegers };
  if (!target.endsWith('Array')) return { type, isIn: always };
  return { type, isIn: (language) => language.hasIntegers || language.hasExtension('GL_EXT_texture_array') };
}

function describe(name: string): NamedType | null {
  if (name === 'void') return { type: VOID, isIn: always };
  if (name === 'float' || name === 'int' || name === 'bool') return { type: numericType(name), isIn: always };
  if (name === 'uint') return { type: numericType(name), isIn: (language) => language.has(130) };
  let match = /^([iub]?)vec([234])$/.exec(name);
  if (match)
    return { type: numericType(PREFIXES[match[1]], Number(match[2])), isIn: match[1] === 'u' ? withIntegers : always };
  match = /^mat([234])(?:x([234]))?$/.exec(name);
  if (match) {
    const type = numericType('float', Number(match[2] ?? match[1]), Number(match[1]));
    return { type, isIn: match[2] ? (language) => language.has(120) : always };
  }
  match = /^([iu]?)sampler([12]D(?:Array)?|3D|Cube|2DRect)(Shadow)?$/.exec(name);
  if (match) return describeSampler(name, match[1], match[2], match[3] !== undefined);
  // NVIDIA's compiler also takes the types of Cg.
  match = /^(?:half|fixed|(?:float|half|fixed|hvec|fvec)([234])|(?:float|half)([234])x\2)$/.exec(name);
  if (!match) return null;
  const type = numericType('float', Number(match[1] ?? match[2] ?? 1), Number(match[2] ?? 1));
  return { type, isIn: (language) => language.lenient };
}

const MAY_NAME_TYPE = /^(?:void|float|u?int|bool|[iubhf]?vec|mat\d|[iu]?sampler|half|fixed)/;
const described = new Map<string, NamedType>();

/** Without a language, in any version. */
export function namedType(name: string, language?: GlslLanguage): GlslType | null {
  let named = described.get(name) ?? null;
  if (!named) {
    named = MAY_NAME_TYPE.test(name) ? describe(name) : null;
    if (!named) return null;
    described.set(name, named);
  }
  return !language || named.isIn(language) ? named.type : null;
}

/** The type of the four components that a sampler gives. */
export const texelType = ({ name }: GlslType): GlslType => numericType(PREFIXES[name[0]] ?? 'float', 4);
