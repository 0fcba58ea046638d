// The qualifiers before a declaration's type.
import { fail, quoted } from './errors.js';
import type { GlslLanguage } from './language.js';
import type { GlslParser } from './parser.js';
import type { GlslToken } from './tokens.js';
import type { InterpolationQualifier } from './tree.js';

export interface GlslQualifiers {
  /** All of them, in the order written. */
  readonly words: GlslToken[];
  invariant: boolean;
  interpolation: InterpolationQualifier | null;
  centroid: boolean;
  isConst: boolean;
  /** `attribute`, `uniform`, `varying`, `in`, `out`, `inout`, or EXT_gpu_shader4's `varying out`. */
  storage: string | null;
  precision: boolean;
}

/** Qualifiers must come in this order, and at most one of each rank. */
const Rank = { invariant: 1, interpolation: 2, centroid: 3, const: 4, storage: 5, precision: 6 } as const;

export const hasPrecision = (language: GlslLanguage): boolean => language.has(130) || language.embedded;

/** 0 for a word that is no qualifier here. */
export function qualifierRank(parser: GlslParser): number {
  const { language, token } = parser;
  // In a lenient shader the later keywords may also be names.
  const from = (known: boolean, rank: number): number => (known && !parser.lookUp(token.text) ? rank : 0);
  switch (token.text) {
    case 'const':
      return Rank.const;
    case 'attribute':
    case 'uniform':
    case 'varying':
    case 'in':
    case 'out':
    case 'inout':
      return Rank.storage;
    case 'invariant':
      return from(language.has(120), Rank.invariant);
    case 'centroid':
      return from(language.has(120, 'GL_EXT_gpu_shader4'), Rank.centroid);
    case 'smooth':
      return from(language.has(130), Rank.interpolation);
    case 'flat':
    case 'noperspective':
      return from(language.hasIntegers, Rank.interpolation);
    case 'lowp':
    case 'mediump':
    case 'highp':
      return from(hasPrecision(language), Rank.precision);
    default:
      return 0;
  }
}

export const seesPrecision = (parser: GlslParser): boolean => qualifierRank(parser) === Rank.precision;

export function parseQualifiers(parser: GlslParser): GlslQualifiers {
  const { language } = parser;
  const qualifiers: GlslQualifiers = {
    words: [],
    invariant: false,
    interpolation: null,
    centroid: false,
    isConst: false,
    storage: null,
    precision: false,
  };
  for (let last = 0, rank = qualifierRank(parser); rank > 0; last = rank, rank = qualifierRank(parser)) {
    const word = parser.next();
    const { text } = word;
    const previous = qualifiers.words.at(-1)?.text ?? '';
    qualifiers.words.push(word);
    if (rank === Rank.storage && qualifiers.storage) {
      const both = `${qualifiers.storage} ${text}`;
      if (both === 'varying out' && language.hasExtension('GL_EXT_gpu_shader4')) qualifiers.storage = both;
      else if (both === 'in out' && language.lenient) qualifiers.storage = 'inout';
      else fail(word, `${quoted(qualifiers.storage)} and '${text}' cannot go together`);
      continue;
    }
    // EXT_gpu_shader4 leaves the order of these two open.
    const open = previous === 'centroid' && rank === Rank.interpolation && language.hasExtension('GL_EXT_gpu_shader4');
    if (rank <= last && !open) language.refuse(word, `'${text}' cannot follow '${previous}'`);
    if (rank === Rank.storage) qualifiers.storage = text;
    if (text === 'smooth' || text === 'flat' || text === 'noperspective') qualifiers.interpolation = text;
    qualifiers.invariant ||= rank === Rank.invariant;
    qualifiers.centroid ||= rank === Rank.centroid;
    qualifiers.isConst ||= rank === Rank.const;
    qualifiers.precision ||= rank === Rank.precision;
  }
  return qualifiers;
}

/** `where` finishes the reason. A precision is allowed everywhere. */
export function allowOnly(
  parser: GlslParser,
  { words }: GlslQualifiers,
  allowed: readonly string[],
  where: string,
): void {
  const extra = words.find(({ text }) => !allowed.includes(text) && !/^(low|medium|high)p$/.test(text));
  if (extra) parser.language.refuse(extra, `'${extra.text}' cannot qualify ${where}`);
}
