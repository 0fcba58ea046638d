// Decides which of the answers that differ from ours are mismatches.
import { GL } from '../../gl/constants.js';
import { missingFeatureOf } from '../../gl/enums.js';
import type { CallEffects } from '../../replay/binding.js';
import type { Answer, Context, EntryPoint } from '../../state/index.js';
import { lacksFixedFunction } from '../../state/profile.js';
import type { Call } from '../../trace/call.js';
import { numberOf } from '../../trace/record-call.js';
import type { Requirement } from '../requirements.js';
import { compareAnswer, isErrorFlag, recordedValues } from './answers.js';
import { DriverFeatures } from './driver-features.js';
import type { Mismatch } from './findings.js';

const MOST_WAITING = 64;

export class AnswerChecks {
  /** How many recorded answers were compared. */
  compared = 0;
  private readonly drivers = new WeakMap<Context, DriverFeatures>();
  /** Mismatches in a run of queries, of which a glGetError may yet show that the driver refused some. */
  private waiting: { readonly mismatch: Mismatch; readonly driver: DriverFeatures }[] = [];

  constructor(private readonly report: (mismatch: Mismatch) => void) {}

  /** Whether the next call that is no query will report mismatches. */
  get isWaiting(): boolean {
    return this.waiting.length > 0;
  }

  /** After every call. `needs` is what it takes beyond OpenGL 1.1. */
  executed(gl: Context, call: Call, effects: CallEffects, needs: readonly Requirement[]): void {
    if (needs.length > 0) this.driverOf(gl).used(call.no, needs);
    // The tracer dropped the program's own pointer call, and made queries that an old driver refuses.
    const standsIn = call.fake && effects.pointsInto === 'vertices';
    if (standsIn || effects.annotates) this.driverOf(gl).mayHaveRefused = true;
    if (this.waiting.length > 0 && !effects.onlyAsks) this.finish();
  }

  answered(gl: Context, call: Call, entry: EntryPoint, answer: Answer, needs: readonly Requirement[]): void {
    const driver = this.driverOf(gl);
    if (answer.text !== undefined) driver.learn(call);
    const isOptional = driver.used(call.no, needs);
    const outcome = compareAnswer(call, entry, answer, lacksFixedFunction(gl.profile));
    const isMismatch = typeof outcome === 'object' && !mayDiffer(gl, driver, call, entry, answer);
    if (isErrorFlag(answer)) driver.errorRead(numberOf(call.result()) !== GL.NO_ERROR);
    if (outcome === true) this.compared++;
    if (isMismatch) this.waiting.push({ mismatch: outcome, driver });
    if (
      isErrorFlag(answer) ||
      (!isOptional && isMismatch && this.waiting.length === 1) ||
      this.waiting.length > MOST_WAITING
    )
      this.finish();
  }

  /** Reports what still waits. */
  finish(): void {
    for (const { mismatch, driver } of this.waiting.splice(0)) {
      if (driver.wasRefused(mismatch.call)) continue;
      this.compared++;
      this.report(mismatch);
    }
  }

  private driverOf(gl: Context): DriverFeatures {
    if (!this.drivers.has(gl)) this.drivers.set(gl, new DriverFeatures());
    return this.drivers.get(gl) as DriverFeatures;
  }
}

function mayDiffer(gl: Context, driver: DriverFeatures, call: Call, entry: EntryPoint, answer: Answer): boolean {
  const [recorded] = recordedValues(call, entry, answer);
  // Whatever was left out can add an error, and cannot take one away.
  if (isErrorFlag(answer)) return recorded !== GL.NO_ERROR && (answer.uncertain === true || driver.mayHaveRefused);
  const isUnsupported = answer.type === 'enum' && missingFeatureOf(recorded) !== undefined;
  return answer.uncertain === true || gl.isUncertain || isUnsupported || driver.wasRefused(answer.setBy);
}
