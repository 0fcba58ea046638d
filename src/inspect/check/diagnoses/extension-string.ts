// A trace that ends just after a long GL_EXTENSIONS string: old programs copy it into a buffer of a fixed size.
import { GL } from '../../../gl/constants.js';
import type { CallEffects } from '../../../replay/binding.js';
import { grouped } from '../../../support/wording.js';
import type { Call } from '../../../trace/call.js';
import { forReplay } from '../../../trace/record-call.js';
import type { Warn } from '../findings.js';

/** The smallest buffer that is usual for it. */
const SHORTEST = 1024;
const MOST_LATER_CALLS = 8;

export class ExtensionStringCheck {
  private asked: { readonly call: number; readonly length: number } | null = null;

  constructor(private readonly warn: Warn) {}

  executed(call: Call, { onlyAsks, draws, window, endsFrame }: CallEffects): void {
    // A program that goes on to draw, or tidies up, has not crashed there.
    if (draws !== null || window !== null || endsFrame) this.asked = null;
    if (!onlyAsks || call.numbers[0] !== GL.EXTENSIONS) return;
    const result = forReplay(call.result());
    if (result?.kind === 'string' && result.value.length >= SHORTEST)
      this.asked = { call: call.no, length: result.value.length };
  }

  finish(lastCall: number): void {
    const { asked } = this;
    if (!asked || lastCall - asked.call > MOST_LATER_CALLS) return;
    const fault = `the trace ends just after a GL_EXTENSIONS string of ${grouped(asked.length)} characters`;
    const fix = 'size the buffer by the string, or shorten that, as MESA_EXTENSION_MAX_YEAR=2003 does on Mesa';
    this.warn('long-extension-string', `${fault}, which may have overflowed a fixed buffer; ${fix}`, asked.call);
  }
}
