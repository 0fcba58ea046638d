// What `explain` says of shaders and programs.
import { effectsOf } from '../../replay/binding.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import type { Context } from '../../state/index.js';
import { CURRENT_PROGRAM } from '../../state/programs/object.js';
import { listText, shortList } from '../../support/wording.js';
import type { Remark } from '../draw/explanation.js';
import { type CauseKind, type Reason, reason } from '../draw/reason.js';
import type { ShaderInvocation } from './invocation.js';
import { originText, placeText } from './text.js';
import { scalarOf, vectorText } from './values.js';

const MOST_NAMED = 4;
const MOST_ERRORS_SEARCHED = 4096;

/** Adds to `text` what is suspect in a run, and blames the call behind the first such thing that has one. */
export function shaderReason(kind: CauseKind, text: string, invocation: ShaderInvocation | null | undefined): Reason {
  if (!invocation) return reason(kind, text);
  const { program, nonFinite, uniforms, samplers, sources, boundBy } = invocation;
  const origin = nonFinite.find(({ value }) => value === 'NaN') ?? nonFinite.at(0);
  const unset = uniforms.filter(({ setBy, builtIn, values }) => setBy === null && !builtIn && !values.some(Boolean));
  const incomplete = samplers.find((sampler) => sampler.incomplete !== null);
  const clues = [
    origin && originText(invocation, origin),
    unset.length > 0 &&
      `${program} reads ${shortList(
        unset.map(({ name }) => name),
        MOST_NAMED,
      )}, which no call has set`,
    incomplete && `${incomplete.name} reads ${incomplete.texture}, which is incomplete (${incomplete.incomplete})`,
  ].filter((clue) => typeof clue === 'string');
  const place = (origin && invocation.steps[origin.step]) ?? invocation.discardedAt;
  const call = place ? sources[place.source].setBy : (incomplete?.boundBy ?? boundBy ?? undefined);
  return { ...reason(kind, [text, ...clues].join('; ')), call };
}

/** Where one fragment was discarded, and the last condition before that. */
export function discardExample(at: string, invocation: ShaderInvocation | null | undefined): string {
  if (!invocation?.discardedAt) return '';
  const { steps, discardedAt } = invocation;
  const condition = steps.findLast(({ values }) => values.some(({ name }) => name === 'if'));
  const isElsewhere = condition && (condition.line !== discardedAt.line || condition.source !== discardedAt.source);
  return ` (at ${at}, on ${placeText(invocation, discardedAt)}${isElsewhere ? `, after ${placeText(invocation, condition)}` : ''})`;
}

/** "the vertex shader gives vertex 0 the position (0, 0, 0, 0), and reads mvp (call 12)". */
export function positionText(index: number, clip: readonly number[], { uniforms }: ShaderInvocation): string {
  const position = vectorText(clip.map(scalarOf));
  const matrices = uniforms
    .filter(({ type, setBy }) => type.startsWith('mat4') && setBy !== null)
    .slice(0, MOST_NAMED)
    .map(({ name, setBy }) => `${name} (call ${setBy})`);
  return `the vertex shader gives vertex ${index} the position ${position}${matrices.length > 0 ? `, and reads ${listText(matrices)}` : ''}`;
}

/** The last call before the draw at `drawIndex` that failed to make a program current, unless one has done so since. */
export function refusedProgram({ index }: Timeline, drawIndex: number, gl: Context | null): Remark | null {
  if (!gl) return null;
  const end = index.errors.indexes.countBelow(drawIndex);
  for (let i = end - 1; i >= Math.max(0, end - MOST_ERRORS_SEARCHED); i--) {
    const { index: at, ...notice } = index.errors.at(i);
    const call = index.numberAt(at);
    if (call < gl.writerOf(CURRENT_PROGRAM)) return null;
    if (effectsOf(index.nameAt(at)).selects === 'program') return { ...notice, call };
  }
  return null;
}

/** Puts the refused program before a cause that may follow from it. */
export function withRefusedProgram(cause: Reason, refusal: Remark, program: number): Reason {
  const instead = program === 0 ? 'no program' : `program ${program}`;
  const text = `call ${refusal.call} could not make its program current (${refusal.reason}), so the draw uses ${instead}, and ${cause.text}`;
  return { kind: 'program', text, settings: cause.settings, call: refusal.call };
}
