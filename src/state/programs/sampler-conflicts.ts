// Samplers of different types may not share a texture image unit (OpenGL 2.1, section 2.15.4).
import type { Context } from '../context.js';
import { type Executable, elementName } from './executable.js';
import { recordUse, type UniformElement } from './locations.js';

export interface SamplerConflict {
  readonly reason: string;
  /** The calls that set the two, or -1. */
  readonly calls: readonly number[];
  /** They differ only in that one is a shadow sampler, or gives integers. Mesa draws all the same. */
  readonly isTolerated: boolean;
}

const targetOf = ({ uniform }: UniformElement): string => uniform.declared.type.name.replace(/^[iu]|Shadow$/g, '');

function conflictOf({ values }: Executable, unit: number, pair: readonly UniformElement[]): SamplerConflict {
  const calls = pair.map(({ uniform, element }) => values.writers[2 * (uniform.firstElement + element)]);
  const [first, second] = pair.map(({ uniform, element }, i) => {
    const origin = calls[i] < 0 ? 'never set' : `set by call ${calls[i]}`;
    return `${uniform.declared.type.name} ${elementName(uniform, element)} (${origin})`;
  });
  const reason = `${first} and ${second} both use texture unit ${unit}, and samplers of different types may not share one; give each a unit of its own with glUniform1i`;
  return { reason, calls, isTolerated: targetOf(pair[0]) === targetOf(pair[1]) };
}

/** One that is not tolerated, if there is any. */
export function samplerConflict(gl: Context, executable: Executable): SamplerConflict | undefined {
  const { layout, values, locations } = executable;
  if (layout.mixedSamplers.length === 0) return undefined;
  const users: UniformElement[] = [];
  let tolerated: SamplerConflict | undefined;
  for (const uniform of layout.mixedSamplers) {
    // Only active samplers count, and the driver may have found this one unused.
    const inactive = locations.find((known) => known.location < 0 && known.uniform === uniform.declared.name);
    recordUse(gl, inactive);
    for (let element = 0; element < (inactive?.element ?? uniform.elements); element++) {
      const unit = values.words[uniform.copies[0].first + element];
      users[unit] ??= { uniform, element };
      if (users[unit].uniform.declared.type.name === uniform.declared.type.name) continue;
      const conflict = conflictOf(executable, unit, [users[unit], { uniform, element }]);
      if (!conflict.isTolerated) return conflict;
      tolerated ??= conflict;
    }
  }
  return tolerated;
}
