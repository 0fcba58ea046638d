// Lets a pass that wants only state skip all drawing, until it meets a call whose effect depends on pixels.
import type { Call } from '../trace/call.js';

/** An occlusion query's count may depend on anything that was drawn before it. */
export const ANSWERS_FROM_PIXELS = /^glBeginQuery/;
/** These also put pixels into textures and buffer objects. */
export const STATE_FROM_PIXELS = /^gl(BeginQuery|CopyTex|ReadPixels)/;

/** Makes a cheap test for the first call of a function with such a name, among the calls of one reader. */
export function firstCallOf(names: RegExp): (call: Call) => boolean {
  const seen: boolean[] = [];
  return ({ signature }) => {
    if (seen[signature.index]) return false;
    seen[signature.index] = true;
    return names.test(signature.name);
  };
}
