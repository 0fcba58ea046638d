// Finds out what a trace will do later, from a second copy of it. Each question is asked only when it matters.
import { latin1Bytes } from '../support/bytes.js';
import { UserError } from '../support/errors.js';
import { resolveLimits } from '../support/limits.js';
import { type ByteSource, platform } from '../support/platform.js';
import { ApitraceReader } from '../trace/apitrace/reader.js';
import type { Call, TraceReader } from '../trace/call.js';
import { type OpenOptions, openTrace } from '../trace/open.js';
import { effectsOf } from './binding.js';
import { Outliner, type TraceOutline } from './outline.js';

/** How apitrace's stream defines the usual swaps at their first call: the name, and the first argument's. */
const SWAP_SIGNATURES = [
  '\x0eglXSwapBuffers\x02\x03dpy',
  '\x0eeglSwapBuffers\x02\x03dpy',
  '\x0ewglSwapBuffers\x01\x03hdc',
].map(latin1Bytes);

/** Looking for this first takes one pass over a program's textures and models, instead of three. */
const IN_EVERY_SIGNATURE = latin1Bytes('SwapBuffers');

/** Short, so that compression seldom splits it. */
const SWAP = latin1Bytes('Swap');

const definesSwap = (bytes: Uint8Array): boolean =>
  platform.includesBytes(bytes, IN_EVERY_SIGNATURE) &&
  SWAP_SIGNATURES.some((signature) => platform.includesBytes(bytes, signature));

/** Much quicker than parsing the loading that comes before the first swap. It may miss one. */
function streamDefinesSwap(reader: TraceReader): boolean {
  if (!(reader instanceof ApitraceReader)) return false;
  for (const piece of reader.rawStream(SWAP)) if (definesSwap(piece)) return true;
  return false;
}

function someCall(reader: TraceReader, matches: (call: Call) => boolean): boolean {
  for (let call = reader.next(); call !== null; call = reader.next()) if (matches(call)) return true;
  return false;
}

export class LookAhead {
  private readonly known: { swaps?: boolean; makesContext?: boolean; outline?: TraceOutline } = {};

  /** `replayed` gives the replay's own reader, which is only looked at. */
  constructor(
    private readonly path: string | ByteSource,
    private readonly options: OpenOptions,
    private readonly replayed: () => TraceReader,
  ) {}

  /** A trace that never swaps gets its frames from flushes or clears. */
  swaps(): boolean {
    this.known.swaps ??=
      this.known.outline?.swaps ?? (this.seesSwap() || this.search(streamDefinesSwap) || this.readOutline(true).swaps);
    return this.known.swaps;
  }

  /** Whether it sets about making a context. A frame that ends first shows that there was one already, as in an excerpt. */
  makesContext(): boolean {
    let prepares = false;
    const decides = ({ signature }: Call): boolean => {
      const { preparesContext, endsFrame } = effectsOf(signature.name);
      prepares = preparesContext;
      return preparesContext || endsFrame;
    };
    this.known.makesContext ??= this.search((reader) => someCall(reader, decides) && prepares);
    return this.known.makesContext;
  }

  /** It takes a pass over the whole trace. */
  outline(): TraceOutline {
    return this.known.outline ?? this.readOutline(false);
  }

  /** Most traces swap within the bytes that the replay has unpacked already. */
  private seesSwap(): boolean {
    const reader = this.replayed();
    if (!(reader instanceof ApitraceReader)) return false;
    return definesSwap(reader.window.bytes.subarray(reader.position, reader.window.end));
  }

  private readOutline(untilSwap: boolean): TraceOutline {
    const outliner = new Outliner(resolveLimits(this.options.limits));
    const { outline } = outliner;
    const stops = (call: Call): boolean => {
      outliner.add(call);
      return untilSwap && outline.swaps;
    };
    if (!this.search((reader) => someCall(reader, stops))) this.known.outline = outline;
    return outline;
  }

  private search(finds: (reader: TraceReader) => boolean): boolean {
    const reader = openTrace(this.path, { limits: this.options.limits });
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
}
