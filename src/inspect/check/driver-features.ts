// What the recording driver had. A driver may refuse any feature beyond OpenGL 1.1 that it does not advertise, and
// the answers that follow from that are no fault of the program's.
import { GL } from '../../gl/constants.js';
import type { Call } from '../../trace/call.js';
import { forReplay } from '../../trace/record-call.js';
import type { Requirement } from '../requirements.js';

/** Of the calls that a driver may have refused, only the latest so many are remembered. */
const MOST_CALLS = 4096;

function remember(calls: Set<number>, call: number): void {
  calls.add(call);
  if (calls.size > MOST_CALLS) calls.delete(calls.values().next().value as number);
}

/** For one context. */
export class DriverFeatures {
  /** Whether the driver may have raised an error of its own since the last glGetError. */
  mayHaveRefused = false;
  private version: string | undefined;
  private extensions: Set<string> | undefined;
  /** The calls since the last glGetError that used a feature which the driver may lack. */
  private readonly optional = new Set<number>();
  private readonly refused = new Set<number>();

  /** Takes a call of glGetString or glGetStringi. */
  learn(call: Call): void {
    const result = forReplay(call.result());
    if (result?.kind !== 'string') return;
    if (call.numbers[0] === GL.VERSION) this.version = /^\d\.\d/.exec(result.value)?.[0];
    if (call.numbers[0] !== GL.EXTENSIONS) return;
    this.extensions ??= new Set();
    for (const name of result.value.split(' ', MOST_CALLS))
      if (this.extensions.size < MOST_CALLS) this.extensions.add(name);
  }

  /** Takes what a call needs beyond OpenGL 1.1. Returns whether the driver may lack any of it. */
  used(call: number, needs: readonly Requirement[]): boolean {
    let isOptional = false;
    for (const { requires } of needs) {
      const advertised = this.advertises(requires);
      if (advertised === true) continue;
      isOptional = this.mayHaveRefused = true;
      remember(advertised === false ? this.refused : this.optional, call);
    }
    return isOptional;
  }

  /** Takes the driver's answer to glGetError. */
  errorRead(raised: boolean): void {
    if (raised) for (const call of this.optional) remember(this.refused, call);
    this.optional.clear();
    this.mayHaveRefused = false;
  }

  /** Whether the trace shows that the driver lacked what a call needs, or raised an error after it. */
  wasRefused(call: number | undefined): boolean {
    return call !== undefined && this.refused.has(call);
  }

  /** Undefined where the program never asked. */
  private advertises(feature: string): boolean | undefined {
    if (feature.startsWith('GL_')) return this.extensions?.has(feature);
    return this.version === undefined ? undefined : feature <= this.version;
  }
}
