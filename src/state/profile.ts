// Which OpenGL a context is, and which functions it has.
import { type FunctionInfo, functionInfo } from '../gl/functions.js';
import { ES_FUNCTIONS, REMOVED_FUNCTIONS } from '../gl/profiles.generated.js';

/**
 * `unknown` is for a context whose making the trace does not show. It follows the compatibility profile, and takes
 * what only ES has too. `forward-compatible` is core without wide lines. `es2` is ES 2.0 or later.
 */
export type Profile = 'compatibility' | 'unknown' | 'core' | 'forward-compatible' | 'es1' | 'es2';

/** The profiles that refuse some of what the state machine implements. */
export function isRestricted(profile: Profile): boolean {
  return profile !== 'compatibility' && profile !== 'unknown';
}

/** These draw with shaders alone. */
export function lacksFixedFunction(profile: Profile): boolean {
  return isRestricted(profile) && profile !== 'es1';
}

/** Whether a context has what only OpenGL ES 1 has, such as the point size array. */
export function takesEs(profile: Profile): boolean {
  return profile === 'es1' || profile === 'unknown';
}

/** A test for the words of a generated list, which is split at its first use. */
export function wordsOf(list: string): (word: string) => boolean {
  let words: Set<string> | undefined;
  return (word) => {
    words ??= new Set(list.split(/\s+/));
    return words.has(word);
  };
}

const isRemoved = wordsOf(REMOVED_FUNCTIONS);
const isOfEs = wordsOf(ES_FUNCTIONS);

const ofVersion = new Map<string, boolean>();

/** The implemented extensions that no version took in are all of the fixed-function pipeline. */
function isOfVersion(name: string): boolean {
  if (!ofVersion.has(name)) ofVersion.set(name, functionInfo(name)?.requirement.startsWith('GL_') === false);
  return ofVersion.get(name) as boolean;
}

export function hasFunction(profile: Profile, { name, coreName }: FunctionInfo): boolean {
  if (!isRestricted(profile)) return true;
  // A driver gives all names of a function one entry. GLU is no part of it, and has its ports to ES 1.
  if (profile === 'es1')
    return name.startsWith('glu') || [name, coreName, `${coreName}OES`, `${coreName}EXT`].some(isOfEs);
  // GL 4.3 brought it back.
  if (coreName === 'glGetPointerv') return true;
  return !isRemoved(coreName) && !name.startsWith('glu') && isOfVersion(coreName);
}
