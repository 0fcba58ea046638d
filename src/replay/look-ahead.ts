// Finds out what a trace will do later, from a second copy of it.
import { latin1Bytes } from '../support/bytes.js';
import { UserError } from '../support/errors.js';
import { platform } from '../support/platform.js';
import { ApitraceReader } from '../trace/apitrace/reader.js';
import type { TraceReader } from '../trace/call.js';
import { type OpenOptions, openTrace } from '../trace/open.js';
import { type CallEffects, effectsOf } from './binding.js';

/** How apitrace's stream defines the usual swaps at their first call: the name, and the first argument's. */
const SWAP_SIGNATURES = [
  '\x0eglXSwapBuffers\x02\x03dpy',
  '\x0eeglSwapBuffers\x02\x03dpy',
  '\x0ewglSwapBuffers\x01\x03hdc',
].map(latin1Bytes);

/** Much quicker than parsing the loading that comes before the first swap. It may miss one. */
function definesSwap(reader: TraceReader): boolean {
  if (!(reader instanceof ApitraceReader)) return false;
  for (const piece of reader.rawStream()) {
    if (SWAP_SIGNATURES.some((signature) => platform.includesBytes(piece, signature))) return true;
  }
  return false;
}

/** The effects of the first function that `matches`. */
function firstEffects(reader: TraceReader, matches: (effects: CallEffects) => boolean): CallEffects | undefined {
  const seen: boolean[] = [];
  for (let call = reader.next(); call !== null; call = reader.next()) {
    if (seen[call.signature.index]) continue;
    const effects = effectsOf(call.signature.name);
    if (matches(effects)) return effects;
    seen[call.signature.index] = true;
  }
  return undefined;
}

function search(path: string, { limits }: OpenOptions, finds: (reader: TraceReader) => boolean): boolean {
  const reader = openTrace(path, { limits });
  try {
    return finds(reader);
  } catch (error) {
    // The replay reports damage when it gets there.
    if (!(error instanceof UserError)) throw error;
    return false;
  } finally {
    reader.close();
  }
}

/** A trace that never does gets its frames from glFlush. */
export function everSwaps(path: string, options: OpenOptions): boolean {
  const callsSwap = (reader: TraceReader): boolean => firstEffects(reader, ({ endsFrame }) => endsFrame) !== undefined;
  return search(path, options, definesSwap) || search(path, options, callsSwap);
}

/** A frame that ends first shows that there was a context already, as in an excerpt. */
export function makesContext(path: string, options: OpenOptions): boolean {
  const decides = (effects: CallEffects): boolean => effects.preparesContext || effects.endsFrame;
  return search(path, options, (reader) => firstEffects(reader, decides)?.preparesContext ?? false);
}
