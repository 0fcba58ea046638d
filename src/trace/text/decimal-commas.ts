// Finds arrays with more values than their call reads, as `{1, 0,5, 0}` has where 0.5 was meant.
import type { Value } from '../call.js';
import { enumNameOf } from '../dump/value-text.js';
import type { KnownFunction } from './names.js';

export const DECIMAL_COMMA = 'a decimal comma is the likely cause: write 0.5, and not 0,5';

/** For the calls whose `pname` decides. The first match counts. */
const LENGTHS_BY_PNAME: readonly (readonly [RegExp, number])[] = [
  [/_(DIRECTION|COLOR_INDEXES|DISTANCE_ATTENUATION)$/, 3],
  [/_(ENV_COLOR|BORDER_COLOR|FOG_COLOR|AMBIENT|DIFFUSE|SPECULAR|EMISSION|POSITION|PLANE)$/, 4],
  [/_(SHININESS|DENSITY|START|END|EXPONENT|CUTOFF|ATTENUATION|LOD_BIAS|LOD|PRIORITY|SIZE_MIN|SIZE_MAX)$/, 1],
];

function lengthByPname(pname: Value | undefined): number {
  const name = pname?.kind === 'enum' ? (enumNameOf(pname.signature, pname.value) ?? '') : '';
  return LENGTHS_BY_PNAME.find(([pattern]) => pattern.test(name))?.[1] ?? Infinity;
}

/** Describes the first such argument. */
export function findExtraValues(known: KnownFunction, args: readonly (Value | undefined)[]): string | undefined {
  for (const { position, length } of known.arrays) {
    const value = args[position];
    if (value?.kind !== 'array') continue;
    const read = length || lengthByPname(args[known.parameterNames.indexOf('pname')]);
    const given = value.elements.length;
    if (given > read)
      return `${known.parameterNames[position]} has ${given} values and takes ${read}; ${DECIMAL_COMMA}`;
  }
  return undefined;
}
