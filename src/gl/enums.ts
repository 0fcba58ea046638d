// Names, values and origins of all of GL's enums.
import { ENUM_TABLE } from './enums.generated.js';
import { IMPLEMENTED_ENUMS, IMPLEMENTED_ES_EXTENSIONS, isImplemented } from './features.js';
import { findLines, findNamed, firstFields } from './table-text.js';

const MODES = `POINTS LINES LINE_LOOP LINE_STRIP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP POLYGON
  LINES_ADJACENCY LINE_STRIP_ADJACENCY TRIANGLES_ADJACENCY TRIANGLE_STRIP_ADJACENCY PATCHES`;
/** Smaller values have many meanings. */
const FIRST_DISTINCT = 0x100;
const LAST_CACHED = 0xffff;

/** One of a value's names, without `GL_`, with the versions and extensions that have it. */
interface Meaning {
  readonly name: string;
  readonly features: readonly string[];
  readonly implemented: boolean;
}

const meaningsByValue = new Map<number, readonly Meaning[]>();

/** The oldest first. */
function meaningsOf(value: number): readonly Meaning[] {
  if (!Number.isInteger(value) || value < FIRST_DISTINCT) return [];
  const meanings =
    meaningsByValue.get(value) ??
    findLines(ENUM_TABLE, ` =${value.toString(16)} `).map(([name, , ...features]) => {
      return { name, features, implemented: features.some(isImplemented) || IMPLEMENTED_ENUMS.includes(name) };
    });
  if (value <= LAST_CACHED) meaningsByValue.set(value, meanings);
  return meanings;
}

const stemOf = (name: string): string => name.replace(/_(ARB|EXT|OES|KHR|SGIS|SGIX|NV|ATI|AMD|APPLE|MESA|IMG)$/, '');

/** What a value means to a fixed-function program, where it has several meanings, under that meaning's oldest name. */
function usualMeaning(value: number): Meaning | undefined {
  const meanings = meaningsOf(value);
  const meant = meanings.find(({ implemented }) => implemented);
  return meant ? meanings.find(({ name }) => stemOf(name) === stemOf(meant.name)) : meanings[0];
}

function spell(value: number, meaning: Meaning | undefined, zero: string): string {
  if (value === 0) return zero;
  if (value === 1) return 'GL_ONE';
  if (meaning) return `GL_${meaning.name}`;
  return Number.isInteger(value) && value >= FIRST_DISTINCT ? `0x${value.toString(16).toUpperCase()}` : String(value);
}

/** A value's name in fixed-function GL, or the number where it has none. `zero` is what 0 is called in this place. */
export function enumName(value: number, zero = 'GL_NONE'): string {
  return spell(value, usualMeaning(value), zero);
}

/** The oldest name. It does not depend on what is implemented, so it suits names that are stored. */
export function storedEnumName(value: number): string {
  return spell(value, meaningsOf(value)[0], 'GL_NONE');
}

/**
 * Mends a name that a trace gives a value. A tracer takes the first name in its own list, which is often that of a
 * later version. Another spelling of the usual meaning, such as one with `_ARB`, stays.
 */
export function fixedFunctionName(recorded: string, value: number): string {
  const meanings = meaningsOf(value);
  const stem = stemOf(recorded.slice(3));
  const same = meanings.filter(({ name }) => stemOf(name) === stem);
  const fits = same.length === 0 || same.some(({ implemented }) => implemented) || !meanings.some((m) => m.implemented);
  return fits ? recorded : enumName(value);
}

/** The name of a primitive mode. */
export function modeName(mode: number): string {
  const name = MODES.split(/\s+/)[mode];
  return name ? `GL_${name}` : enumName(mode);
}

/** "GL_A, GL_B or GL_C". */
export function enumList(values: Iterable<number>, zero?: string): string {
  const names = Array.from(values, (value) => enumName(value, zero));
  const last = names.pop() ?? '';
  return names.length === 0 ? last : `${names.join(', ')} or ${last}`;
}

/** Takes a full name, such as `GL_TEXTURE0_ARB`. */
export function enumValue(name: string): number | undefined {
  const line = name.startsWith('GL_') ? findNamed(ENUM_TABLE, name.slice(3)) : undefined;
  return line && Number.parseInt(line[1].slice(1), 16);
}

/** The first version ("1.3") with this value, else an extension ("GL_EXT_abgr"); "1.0" for the small values. */
export function enumRequirement(value: number): string | undefined {
  return value >= 0 && value < FIRST_DISTINCT ? '1.0' : usualMeaning(value)?.features[0];
}

/** The version or extension that defines a value, if it belongs to no feature that glrewind implements. */
export function missingFeatureOf(value: number, isEs = false): string | undefined {
  const meanings = meaningsOf(value);
  const isOfEs = (feature: string): boolean => isEs && IMPLEMENTED_ES_EXTENSIONS.includes(feature);
  return meanings.some(({ implemented, features }) => implemented || features.some(isOfEs))
    ? undefined
    : meanings[0]?.features[0];
}

export function enumNames(): string[] {
  return firstFields(ENUM_TABLE).map((name) => `GL_${name}`);
}
