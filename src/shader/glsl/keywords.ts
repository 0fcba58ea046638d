// The words that cannot name anything, apart from the types.
import type { GlslLanguage } from './language.js';
import { namedType } from './type-names.js';

const wordsOf = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const KEYWORDS = wordsOf(
  'attribute const uniform varying break continue do for while if else in out inout true false discard return struct',
);
const RESERVED_110 = wordsOf(
  'asm class union enum typedef template this packed goto switch default inline noinline volatile public static ' +
    'extern external interface long short double half fixed unsigned input output hvec2 hvec3 hvec4 dvec2 dvec3 ' +
    'dvec4 fvec2 fvec3 fvec4 sampler2DRect sampler3DRect sampler2DRectShadow sizeof cast namespace using',
);
const RESERVED_120 = wordsOf('centroid invariant lowp mediump highp precision');
const RESERVED_130 =
  /^(case|flat|smooth|noperspective|common|partition|active|superp|filter|row_major|[iu]?samplerBuffer|[iu]?image([12]D(Array)?|3D|Cube|Buffer)|image[12]D(Array)?Shadow)$/;
const RESERVED_GPU_SHADER4 = /^(flat|noperspective|centroid)$/;

export function isKeyword(word: string, language: GlslLanguage): boolean {
  if (KEYWORDS.has(word)) return true;
  if (language.lenient)
    return namedType(word, language) !== null && /^(float|int|bool|void|[ib]?vec.|mat.)$/.test(word);
  return (
    RESERVED_110.has(word) ||
    (language.version >= 120 && RESERVED_120.has(word)) ||
    (language.version >= 130 && RESERVED_130.test(word)) ||
    (language.hasIntegers && RESERVED_GPU_SHADER4.test(word)) ||
    namedType(word, language) !== null
  );
}
