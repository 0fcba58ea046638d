// What a core or an ES context refuses, of all that the entry points implement.
import { GL } from '../gl/constants.js';
import type { Context } from './context.js';
import type { EntryPoint } from './entry.js';
import { hasFunction, type Profile } from './profile.js';

const CONTEXT_NAMES: Readonly<Partial<Record<Profile, string>>> = {
  core: 'a core-profile context',
  'forward-compatible': 'a forward-compatible core context',
  es1: 'an OpenGL ES 1.1 context',
  es2: 'a context of OpenGL ES 2.0 or later',
};

/** Whether the context's profile has the call; raises the error if not. */
export function profileAdmits(gl: Context, entry: EntryPoint): boolean {
  gl.functionName = entry.name;
  if (hasFunction(gl.profile, entry.info)) return true;
  gl.error(GL.INVALID_OPERATION, `${CONTEXT_NAMES[gl.profile]} has no such function`);
  return false;
}
