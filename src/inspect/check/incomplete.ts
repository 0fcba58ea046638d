// Which recorded answers can be compared when a trace leaves out calls or data.

import { GL } from '../../gl/constants.js';
import { knownFrom } from '../../state/excerpt.js';
import { variableOf } from '../../state/find-variable.js';
import type { Answer, AnyVariable, Context, Effects, EntryPoint } from '../../state/index.js';
import { findVariable } from '../../state/queries.js';
import type { Call } from '../../trace/call.js';
import { MISSING_DATA } from '../../trace/missing-data.js';
import { isErrorFlag } from './answers.js';
import type { Warn } from './findings.js';

/** What a glGet or glIsEnabled reads. */
function askedVariable(call: Call, { info }: EntryPoint): AnyVariable | undefined {
  return /^(pname|cap)$/.test(info.parameters[0]?.name) ? findVariable(call.numbers[0]) : undefined;
}

/** Whether the variable holds just what a call from `from` on gave it, with nothing of earlier state in it. */
function isSetOutright(gl: Context, variable: AnyVariable, { setBy = -1 }: Answer, from: number): boolean {
  if (setBy < from || variable.read || variable.type === 'matrix' || variable.group === 'current values') return false;
  if (!variable.spec.instances?.select) return true;
  // The unit may have been unknown when the value was set.
  return [GL.ACTIVE_TEXTURE, GL.CLIENT_ACTIVE_TEXTURE].every((pname) => gl.writerOf(variableOf(pname)) < setBy);
}

export class IncompleteChecks {
  private lacksData = false;
  /** The last call that ran lists whose names are missing, or -1. */
  private unknownListsAt = -1;

  constructor(private readonly warn: Warn) {}

  /** For a call with a missing blob. */
  missedData(call: Call, { draws }: Effects): void {
    if (!this.lacksData) this.warn('missing-data', `${call.signature.name}: ${MISSING_DATA}`);
    this.lacksData = true;
    if (draws === 'lists') this.unknownListsAt = call.no;
  }

  canCompare(gl: Context, call: Call, entry: EntryPoint, answer: Answer): boolean {
    const isExcerpt = knownFrom(gl) >= 0;
    if (!isExcerpt && !this.lacksData) return true;
    if (isErrorFlag(answer)) return !isExcerpt;
    const variable = askedVariable(call, entry);
    if (isExcerpt || (variable && this.unknownListsAt >= 0)) {
      return !!variable && isSetOutright(gl, variable, answer, Math.max(knownFrom(gl), this.unknownListsAt));
    }
    // Hits, feedback and samples follow from the vertices, and so may the current values.
    return !answer.bytes && entry.effects.names?.kind !== 'query' && variable?.group !== 'current values';
  }
}
