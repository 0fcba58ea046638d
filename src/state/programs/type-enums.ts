// The enums that GL has for GLSL's types.
import { enumValue } from '../../gl/enums.js';
import type { BasicType } from '../../shader/compiled.js';

const PREFIXES = { float: 'FLOAT', int: 'INT', uint: 'UNSIGNED_INT', bool: 'BOOL' } as const;
const SAMPLER_PREFIXES: Readonly<Record<string, string>> = { s: '', i: 'INT_', u: 'UNSIGNED_INT_' };

/** Without `GL_`: `FLOAT_VEC3`, `FLOAT_MAT2x4`, `SAMPLER_2D_RECT_SHADOW`. */
function enumNameOf({ name, component, rows, columns }: BasicType): string {
  if (component === 'sampler') {
    const words = name.match(/[1-3]D|[A-Z][a-z]+/g) ?? [];
    return `${SAMPLER_PREFIXES[name[0]]}SAMPLER_${words.join('_').toUpperCase()}`;
  }
  if (columns > 1) return `FLOAT_MAT${columns === rows ? rows : `${columns}x${rows}`}`;
  return rows > 1 ? `${PREFIXES[component]}_VEC${rows}` : PREFIXES[component];
}

export const typeEnumOf = (type: BasicType): number => enumValue(`GL_${enumNameOf(type)}`) ?? 0;
