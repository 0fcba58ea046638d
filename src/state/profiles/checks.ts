// What a core or an ES context refuses, of all that the entry points implement.
import { GL } from '../../gl/constants.js';
import type { Context } from '../context.js';
import type { Argument, EntryPoint } from '../entry.js';
import { hasFunction } from '../profile.js';
import { coreRefusal } from './core-rules.js';
import { esRefusal } from './es-rules.js';
import { contextName } from './refusal.js';

/** Whether the context's profile takes the call; raises the error if not. */
export function profileAdmits(gl: Context, { name, info }: EntryPoint, args: readonly Argument[]): boolean {
  const { profile } = gl;
  gl.functionName = name;
  const refusal = hasFunction(profile, info)
    ? (profile === 'es1' ? esRefusal : coreRefusal)({ profile, info, args })
    : { code: GL.INVALID_OPERATION, reason: `${contextName(profile)} has no such function` };
  if (refusal?.optional) gl.unknown.add('error flag');
  else if (refusal) gl.error(refusal.code, refusal.reason);
  return !refusal;
}
