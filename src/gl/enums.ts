// Names, values and origins of all of window system GL's enums.
import { ENUM_TABLE } from './enums.generated.js';
import { findLine, findNamed, firstFields } from './table-text.js';

const MODES = 'POINTS LINES LINE_LOOP LINE_STRIP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP POLYGON';
/** Smaller values have many meanings. */
const FIRST_DISTINCT = 0x100;
const LAST_CACHED = 0xffff;

const linesByValue = new Map<number, string[] | undefined>();

function lineOf(value: number): string[] | undefined {
  if (!Number.isInteger(value) || value < FIRST_DISTINCT) return undefined;
  if (linesByValue.has(value)) return linesByValue.get(value);
  const line = findLine(ENUM_TABLE, ` =${value.toString(16)} `);
  if (value <= LAST_CACHED) linesByValue.set(value, line);
  return line;
}

/** The oldest name of a value, or the number where it has none. `zero` is what 0 is called in this place. */
export function enumName(value: number, zero = 'GL_NONE'): string {
  if (value === 0) return zero;
  if (value === 1) return 'GL_ONE';
  const line = lineOf(value);
  if (line) return `GL_${line[0]}`;
  return Number.isInteger(value) && value >= FIRST_DISTINCT ? `0x${value.toString(16).toUpperCase()}` : String(value);
}

/** The name of a primitive mode. */
export function modeName(mode: number): string {
  const name = MODES.split(' ')[mode];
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
  return value >= 0 && value < FIRST_DISTINCT ? '1.0' : lineOf(value)?.[2];
}

export function enumNames(): string[] {
  return firstFields(ENUM_TABLE).map((name) => `GL_${name}`);
}
