// The profile that a context's attributes ask for. GLX, WGL and EGL have the same rules, and EGL has its own keys.
import type { Profile } from '../../state/profile.js';
import type { Attributes } from '../values.js';

export interface ContextKeys {
  readonly major: number;
  readonly minor: number;
  readonly flags: number;
  readonly profileMask: number;
  /** A key that sets this flag alone. */
  readonly forwardCompatible?: number;
}

const ARB_KEYS: ContextKeys = { major: 0x2091, minor: 0x2092, flags: 0x2094, profileMask: 0x9126 };
const FORWARD_COMPATIBLE_BIT = 2;
const CORE_BIT = 1;
const ES_BIT = 4;

export function esProfileOf(attributes: Attributes, keys: ContextKeys): Profile {
  return (attributes.get(keys.major) ?? 1) >= 2 ? 'es2' : 'es1';
}

/** There are no profiles before 3.2. A 3.1 context may lack the legacy calls, but today's drivers give it them. */
export function profileOf(attributes: Attributes, keys = ARB_KEYS): Profile {
  const mask = attributes.get(keys.profileMask) ?? CORE_BIT;
  if (mask === ES_BIT) return esProfileOf(attributes, keys);
  const [major, minor] = [attributes.get(keys.major) ?? 1, attributes.get(keys.minor) ?? 0];
  const flagged = (attributes.get(keys.flags) ?? 0) & FORWARD_COMPATIBLE_BIT;
  if (major >= 3 && (flagged || attributes.get(keys.forwardCompatible ?? -1))) return 'forward-compatible';
  return (major > 3 || (major === 3 && minor >= 2)) && mask === CORE_BIT ? 'core' : 'compatibility';
}
