// Loading a program's text, and what a draw makes of the program.
import { GL } from '../../gl/constants.js';
import { LOCAL_PARAMETERS } from '../../shader/assembly/limits.js';
import type { ShaderStage } from '../../shader/ir.js';
import { textOfCodes } from '../../support/bytes.js';
import type { ContentRange } from '../access.js';
import { type Answer, LEFT_OUT } from '../answer.js';
import { checkEnum, checkLength, checkNotNegative } from '../arguments.js';
import type { Context } from '../context.js';
import { CHANGES_OBJECTS, type Data, defineEntries } from '../entry.js';
import { FROM_THE_START, stateError } from '../excerpt.js';
import { DRAW_CHECKS } from '../hooks.js';
import { leaveOutOwnState } from '../left-out.js';
import { assembled } from '../programs/compiler-cache.js';
import { ASSEMBLY_STAGES, type StageProgram } from '../programs/stage-program.js';
import { currentExecutable } from '../programs/use.js';
import {
  ASSEMBLY_TARGETS,
  type AssemblyTarget,
  boundProgram,
  changeBoundProgram,
  ERROR_POSITION,
  ERROR_STRING,
  findTarget,
} from './objects.js';

/** In the record of accesses, the text lies after the local parameters, which outlast it. */
const TEXT_RANGE: ContentRange = [LOCAL_PARAMETERS, LOCAL_PARAMETERS + 1];

const boundLabel = (gl: Context, { stage, binding }: AssemblyTarget): string => `${stage} program ${gl.get(binding)}`;

function textIn(gl: Context, data: Data, length: number): string | undefined {
  const bytes = data instanceof Uint8Array ? data : new Uint8Array(0);
  // A length may take in the NUL, which a trace leaves out.
  if (!checkLength(gl, 'string', bytes, length - 1)) return undefined;
  const end = bytes.indexOf(0);
  return textOfCodes(bytes.subarray(0, end < 0 ? length : Math.min(end, length)));
}

function glProgramStringARB(gl: Context, name: number, format: number, length: number, data: Data): Answer | undefined {
  const target = findTarget(gl, name);
  if (!target || !checkEnum(gl, 'format', format, [GL.PROGRAM_FORMAT_ASCII])) return undefined;
  const text = checkNotNegative(gl, 'len', length) ? textIn(gl, data, length) : undefined;
  if (text === undefined) return undefined;
  gl.chargeWork(text.length);
  const result = assembled(target.stage, text);
  const error = 'error' in result ? result.error : null;
  const log = error ? `line ${error.line}, column ${error.column}: ${error.reason}` : '';
  gl.set(ERROR_POSITION, error?.offset ?? -1);
  gl.set(ERROR_STRING, log);
  if (error && !error.unsupported)
    return gl.error(GL.INVALID_OPERATION, `${boundLabel(gl, target)} does not load: ${log}`);
  const program = 'program' in result ? result.program : null;
  changeBoundProgram(gl, target, { source: { text, length: text.length, setBy: gl.callNo }, program }, TEXT_RANGE);
  if (program) return undefined;
  gl.warn('unsupported-shader', `${boundLabel(gl, target)} needs what glrewind lacks: ${log}`);
  leaveOutOwnState(gl);
  gl.unknown.add('assembly programs');
  return LEFT_OUT;
}

function programOf(gl: Context, stage: ShaderStage): StageProgram | null {
  const target = ASSEMBLY_TARGETS[stage];
  const compiled = gl.get(target.enabled) ? boundProgram(gl, target).program : null;
  return compiled && { compiled, samplerUnits: compiled.samplerUnits, words: null };
}

/** Whether a stage that is enabled has a program, or a shader in its place; raises the error if not. */
function checkLoaded(gl: Context, target: AssemblyTarget): boolean {
  if (!gl.peek(target.enabled) || gl.readingFor(null, () => boundProgram(gl, target)).source) return true;
  if (currentExecutable(gl)?.values.stages[target.stage]) return true;
  gl.relyOn('assembly programs');
  gl.relyOn('bound shaders');
  const { problems } = gl;
  const enabled = `${target.enabled.name()} is enabled, since call ${gl.writerOf(target.enabled)}`;
  // The draw fails only because of these two.
  for (const variable of [target.enabled, target.binding]) gl.recorder?.read(gl, variable);
  stateError(gl, FROM_THE_START, GL.INVALID_OPERATION, `${enabled}, but ${boundLabel(gl, target)} has no valid text`);
  return gl.isUncertain || gl.problems === problems;
}

ASSEMBLY_STAGES.programOf = programOf;
DRAW_CHECKS.push((gl) => checkLoaded(gl, ASSEMBLY_TARGETS.vertex) && checkLoaded(gl, ASSEMBLY_TARGETS.fragment));

defineEntries({ glProgramStringARB }, CHANGES_OBJECTS);
