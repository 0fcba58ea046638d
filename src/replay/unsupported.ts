// The calls that the replay leaves out.
import { GL } from '../gl/constants.js';
import { functionInfo } from '../gl/functions.js';
import { variableOf } from '../state/find-variable.js';
import type { Context } from '../state/index.js';
import type { BoundFunction } from './binding.js';

export interface Unsupported {
  readonly firstCall: number;
  readonly count: number;
}

export function countUse(uses: Map<string, Unsupported>, name: string, call: number): number {
  const { firstCall = call, count = 0 } = uses.get(name) ?? {};
  uses.set(name, { firstCall, count: count + 1 });
  return count + 1;
}

/** A query for pixels does more than ask while a pack buffer is bound, since it writes to that. */
export function isHarmlessQuery({ effects, signature }: BoundFunction, gl: Context | null): boolean {
  if (effects.unsupported !== 'query') return false;
  if (!gl?.peek(variableOf(GL.PIXEL_PACK_BUFFER_BINDING))) return true;
  return !functionInfo(signature.name)?.parameters.some(({ name }) => name === 'pixels' || name === 'img');
}
