// What a function is to a trim, where the state that it touches does not tell.

import { bind } from '../replay/binding.js';
import type { FunctionSignature } from '../trace/call.js';

export type Role =
  | 'vertex'
  | 'viewport'
  | 'flush'
  | 'makeCurrent'
  /** It is kept whatever is wanted. */
  | 'lasting'
  | 'memcpy'
  | 'namesLists'
  | 'callsLists'
  | 'namesBuffers'
  | 'namesQueries'
  | 'readsQuery'
  | 'plain';

export interface Part {
  readonly role: Role;
  /** Whether it goes into an open list, or between glBegin and glEnd. */
  readonly listable: boolean;
}

const ROLES_BY_NAME: readonly (readonly [RegExp, Role])[] = [
  [/^(glX|wgl|egl|CGL)(Make\w*Current|SetCurrentContext)/, 'makeCurrent'],
  [/^glXCopySubBuffer/, 'plain'],
  [/^memcpy$/, 'memcpy'],
  [/^gl(Gen|Delete)Lists$/, 'namesLists'],
  [/^glCallLists$/, 'callsLists'],
  [/^glGenBuffers/, 'namesBuffers'],
  [/^gl(Gen|Delete)Queries/, 'namesQueries'],
  [/^gl(GetQueryObject|IsQuery)/, 'readsQuery'],
];

/** Window-system calls that mean nothing to us, and that a real driver needs. */
const SETS_UP = /^(glX|wgl|egl|CGL)(Create|Destroy|Delete|Bind|Choose|Initialize|Get\w*Display(EXT)?$|Set|Terminate)/;

export function partOf(signature: FunctionSignature): Part {
  const { action, vertex, traits } = bind(signature);
  const { name } = signature;
  const listable = action.kind === 'entry' && action.entry.listable;
  const part = (role: Role): Part => ({ role, listable });
  const named = ROLES_BY_NAME.find(([pattern]) => pattern.test(name));
  if (vertex) return part('vertex');
  if (named) return part(named[1]);
  if (action.kind === 'entry')
    return part(action.entry.effects.setsViewport ? 'viewport' : action.entry.effects.flushes ? 'flush' : 'plain');
  if (action.kind === 'unsupported') return part(traits.draws || traits.onlyAsks ? 'plain' : 'lasting');
  const lasts = action.kind === 'window' || action.kind === 'malloc' || (SETS_UP.test(name) && !traits.onlyAsks);
  return part(lasts ? 'lasting' : 'plain');
}
