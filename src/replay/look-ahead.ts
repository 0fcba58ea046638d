// Finds out whether a trace ever swaps, from a second copy of it. One that never does gets its frames from glFlush.
import { latin1Bytes } from '../support/bytes.js';
import { UserError } from '../support/errors.js';
import { platform } from '../support/platform.js';
import { ApitraceReader } from '../trace/apitrace/reader.js';
import type { TraceReader } from '../trace/call.js';
import { type OpenOptions, openTrace } from '../trace/open.js';
import { effectsOf } from './binding.js';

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

function callsSwap(reader: TraceReader): boolean {
  const seen: boolean[] = [];
  for (let call = reader.next(); call !== null; call = reader.next()) {
    if (seen[call.signature.index]) continue;
    if (effectsOf(call.signature.name).endsFrame) return true;
    seen[call.signature.index] = true;
  }
  return false;
}

export function everSwaps(path: string, { limits }: OpenOptions): boolean {
  return [definesSwap, callsSwap].some((search) => {
    const reader = openTrace(path, { limits });
    try {
      return search(reader);
    } catch (error) {
      // The replay reports damage when it gets there.
      if (!(error instanceof UserError)) throw error;
      return false;
    } finally {
      reader.close();
    }
  });
}
