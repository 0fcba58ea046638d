// Compiling, linking and validating (OpenGL 2.1, sections 2.15.1, 2.15.2 and 2.15.4).
import { enumName } from '../../gl/enums.js';
import type { LinkedProgram, ShaderDiagnostic } from '../../shader/compiled.js';
import type { GlslLinkResult } from '../../shader/glsl/index.js';
import { type Answer, LEFT_OUT } from '../answer.js';
import type { Context } from '../context.js';
import { defineUnlisted, naming } from '../entry.js';
import { knows } from '../excerpt.js';
import { leaveOutOwnState } from '../left-out.js';
import { lacksFixedFunction } from '../profile.js';
import { compiled, linked } from './compiler-cache.js';
import { EXECUTABLES, type Executable, freshValues, type LinkedShader, layoutOf } from './executable.js';
import { carriedOver } from './locations.js';
import {
  type BuildResult,
  type BuildStatus,
  findObject,
  type GlslObject,
  linesOf,
  namedProgram,
  namedShader,
  Part,
  type ProgramObject,
  replaceObject,
  type ShaderObject,
  type ShaderSource,
  STAGES,
  succeeded,
} from './object.js';
import { samplerConflict } from './sampler-conflicts.js';
import { noteLinkStatus } from './use.js';

const LONGEST_QUOTE = 120;

/** "line 3 (`x = y;`): y is not declared". */
function diagnosticText({ line, reason }: ShaderDiagnostic, source: ShaderSource | undefined): string {
  if (line === 0 || !source) return reason;
  const text = (linesOf(source.text)[line - 1] ?? '').trim().replace(/\s+/g, ' ');
  const quote = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
  return `line ${line}${quote && ` (\`${quote}\`)`}: ${reason}`;
}

type Outcome = Pick<BuildResult, 'status' | 'log'>;

const SUCCESS: Outcome = { status: 'success', log: '' };
/** The replayer says this once for the whole trace. */
const IN_OTHER_PROFILE: Outcome = { status: 'unsupported', log: '' };

function compileOutcome(gl: Context, { type, source }: ShaderObject): Outcome {
  const stage = STAGES.get(type);
  if (lacksFixedFunction(gl.profile)) return IN_OTHER_PROFILE;
  if (!stage) return { status: 'unsupported', log: `glrewind has no ${enumName(type)}` };
  if (!source) {
    const isInDoubt = !knows(gl, -1);
    return { status: isInDoubt ? 'unsupported' : 'failure', log: 'glShaderSource has given it no source' };
  }
  gl.chargeWork(source.text.length);
  const { error } = compiled(stage, source.text, false);
  if (!error) return SUCCESS;
  const lenientError = error.unsupported ? error : compiled(stage, source.text, true).error;
  const cause = lenientError?.unsupported ? lenientError : error;
  const status = !lenientError ? 'lenient' : cause.unsupported ? 'unsupported' : 'failure';
  return { status, log: diagnosticText(cause, source) };
}

const WARNINGS: Readonly<Record<Exclude<BuildStatus, 'success'>, readonly [kind: string, verdict: string]>> = {
  failure: ['shader-error', 'does not VERB'],
  lenient: ['shader-portability', 'is against the specification, so only some drivers VERB it'],
  unsupported: ['unsupported-shader', 'needs what glrewind lacks'],
};

/** Tells of anything but success. `isNews` is false for a link that only repeats what a compile has told. */
function conclude(gl: Context, object: GlslObject, { status, log }: Outcome, isNews = true): Answer | undefined {
  if (status !== 'success' && log !== '' && isNews) {
    const [kind, verdict] = WARNINGS[status];
    const stage = object.kind === 'shader' ? STAGES.get(object.type) : undefined;
    const from = object.kind === 'shader' && object.source ? ` (source from call ${object.source.setBy})` : '';
    const subject = `${stage ? `${stage} ` : ''}${object.kind} ${object.name}${from}`;
    gl.warn(kind, `${subject} ${verdict.replace('VERB', object.kind === 'shader' ? 'compile' : 'link')}: ${log}`);
  }
  if (status !== 'unsupported') return undefined;
  leaveOutOwnState(gl);
  return isNews ? LEFT_OUT : undefined;
}

function glCompileShader(gl: Context, name: number): Answer | undefined {
  const shader = namedShader(gl, name, Part.source);
  if (!shader) return undefined;
  const outcome = compileOutcome(gl, shader);
  const result = { ...outcome, setBy: gl.callNo };
  replaceObject(gl, { ...shader, result, compiledSource: shader.source }, Part.result);
  return conclude(gl, shader, outcome);
}

/** It is no error to link no shaders, and the program then leaves both stages fixed. */
const EMPTY_PROGRAM: LinkedProgram = {
  vertex: null,
  fragment: null,
  uniforms: [],
  attributes: [],
  varyings: [],
  fragmentOutputs: new Map(),
};

interface LinkOutcome extends Outcome {
  readonly isNews: boolean;
  readonly made?: Pick<Executable, 'shaders' | 'options'> & { readonly program: LinkedProgram };
}

function linkErrorText({ error, shader }: GlslLinkResult & { program: null }, parts: readonly LinkedShader[]): string {
  const part = parts[shader];
  return (part && error.line > 0 ? `shader ${part.name}, ` : '') + diagnosticText(error, part?.source);
}

function linkCompiled(gl: Context, program: ProgramObject, attached: readonly ShaderObject[]): LinkOutcome {
  const shaders = attached.map(({ name, type, compiledSource }) => {
    return { name, stage: STAGES.get(type), source: compiledSource } as LinkedShader;
  });
  for (const { source } of shaders) gl.chargeWork(source.text.length);
  const { attributeLocations, fragmentOutputLocations } = program;
  const attempt = (lenient: boolean) => {
    const options = { attributeLocations, fragmentOutputLocations, lenient };
    const result = shaders.length > 0 ? linked(shaders, options) : { program: EMPTY_PROGRAM, error: null };
    return { result, made: result.program ? { shaders, options, program: result.program } : undefined };
  };
  const lax = attached.find(({ result }) => result.status === 'lenient');
  const { result, made } = attempt(lax !== undefined);
  if (result.program && lax) return { status: 'lenient', log: lax.result.log, isNews: false, made };
  if (result.program) return { ...SUCCESS, isNews: false, made };
  const log = linkErrorText(result, shaders);
  if (result.error.unsupported) return { status: 'unsupported', log, isNews: true };
  const second = lax ? undefined : attempt(true).made;
  return { status: second ? 'lenient' : 'failure', log, isNews: true, made: second };
}

function linkOutcome(gl: Context, program: ProgramObject): LinkOutcome {
  if (lacksFixedFunction(gl.profile)) return { ...IN_OTHER_PROFILE, isNews: false };
  const attached = program.shaders.map((name) => findObject(gl, name, Part.result));
  const shaders = attached.filter((each) => each?.kind === 'shader');
  // An excerpt may leave out the calls that attach shaders.
  if (shaders.length < attached.length || !knows(gl, program.madeBy))
    return { status: 'unsupported', log: 'the trace does not hold all of its shaders', isNews: true };
  const fault =
    shaders.find(({ result }) => result.status === 'failure') ?? shaders.find(({ result }) => !succeeded(result));
  if (!fault) return linkCompiled(gl, program, shaders);
  const { status, setBy } = fault.result;
  if (setBy < 0) return { status, log: `shader ${fault.name} has not been compiled`, isNews: true };
  return { status, log: `shader ${fault.name} did not compile at call ${setBy}`, isNews: false };
}

function install(gl: Context, name: number, { program, ...made }: NonNullable<LinkOutcome['made']>): void {
  const executables = gl.shared.objects(EXECUTABLES);
  const layout = layoutOf(program);
  const old = gl.readingFor(null, () => executables.get(name));
  const locations = carriedOver(gl, old, layout);
  const listed = { count: 0, locations: 0 };
  const executable = { ...made, linkedBy: gl.callNo, layout, values: freshValues(gl, layout), locations, listed };
  // It owes nothing to the one before it: neither its being there, nor its values.
  executables.set(name, executable, 'name');
  executables.set(name, executable, 'storage');
}

function glLinkProgram(gl: Context, name: number): Answer | undefined {
  const program = namedProgram(gl, name, Part.linkInputs);
  if (!program) return undefined;
  const { status, log, isNews, made } = linkOutcome(gl, program);
  const result = { status, log, setBy: gl.callNo };
  replaceObject(gl, { ...program, result, validation: null }, Part.result);
  if (made) install(gl, name, made);
  else if (status === 'unsupported') gl.shared.objects(EXECUTABLES).delete(name);
  noteLinkStatus(gl, name, status);
  return conclude(gl, program, result, isNews);
}

/**
 * Takes the status that the driver gave an object, and returns the one to compare it with. Where the specification is
 * bent, the driver decides. Where it took what glrewind refuses, that is one mismatch, and no errors follow from it.
 */
export function followDriver(gl: Context, object: GlslObject, accepted: boolean | undefined): boolean {
  const { result } = object;
  const isRefused = result.status === 'lenient' && accepted === false;
  if (!isRefused && !(result.status === 'failure' && accepted === true && result.setBy >= 0)) return succeeded(result);
  const status = isRefused ? 'failure' : 'unsupported';
  replaceObject(gl, { ...object, result: { ...result, status } }, Part.result);
  if (object.kind === 'program') {
    gl.shared.objects(EXECUTABLES).delete(object.name);
    noteLinkStatus(gl, object.name, status);
  }
  return false;
}

function glValidateProgram(gl: Context, name: number): void {
  const program = namedProgram(gl, name, Part.result);
  if (!program) return;
  const executable = succeeded(program.result) ? gl.shared.objects(EXECUTABLES).get(name) : undefined;
  const conflict = executable && samplerConflict(gl, executable);
  const certain =
    program.result.status === 'failure' || (program.result.status === 'success' && !conflict?.isTolerated);
  const validation = { valid: executable !== undefined && !conflict, certain, setBy: gl.callNo };
  replaceObject(gl, { ...program, validation }, Part.validation);
}

defineUnlisted(
  { glCompileShader, glLinkProgram, glValidateProgram },
  { ...naming('program', 'use', 0), changesObjects: true },
);
