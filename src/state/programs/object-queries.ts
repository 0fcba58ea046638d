// The queries about a shader or a program as a whole, under their core and ARB names (OpenGL 2.1, section 6.1.14).
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import type { ContentRange } from '../access.js';
import { type Answer, answer, UNKNOWN_ANSWER } from '../answer.js';
import { badEnum, checkNotNegative } from '../arguments.js';
import type { Context } from '../context.js';
import { ASKS, defineUnlisted, type Numbers, naming } from '../entry.js';
import { answerVariable } from '../queries.js';
import { skipUnsupportedEnum } from '../unsupported-enums.js';
import { followDriver } from './building.js';
import { EXECUTABLES } from './executable.js';
import { type ActiveVariable, activeUniforms } from './interface-queries.js';
import {
  CURRENT_PROGRAM,
  findObject,
  type GlslObject,
  namedObject,
  namedProgram,
  namedShader,
  Part,
  type ProgramObject,
  type ShaderObject,
  succeeded,
} from './object.js';

/** The parts of the object that a parameter comes from, and its answer. */
type Parameter<T> = readonly [
  readonly ContentRange[],
  (object: T, gl: Context, recorded: number | undefined) => Answer,
];

const setBy = (result: Answer, call: number): Answer => (call < 0 ? result : { ...result, setBy: call });
const driversOwn = (value: number): Answer => answer(value, 'int', 'double', false);
const withNul = (length: number): number => (length === 0 ? 0 : length + 1);

const STATUS: Parameter<GlslObject> = [
  [Part.result],
  (object, gl, recorded) => {
    const { status, setBy: call } = object.result;
    const value = followDriver(gl, object, recorded === undefined ? undefined : recorded !== 0);
    return setBy(answer(value, 'boolean', 'double', status !== 'unsupported'), call);
  },
];

const COMMON: readonly (readonly [number, Parameter<GlslObject>])[] = [
  [GL.DELETE_STATUS, [[Part.deletion], ({ deletedBy }) => setBy(answer(deletedBy >= 0, 'boolean'), deletedBy)]],
  [GL.INFO_LOG_LENGTH, [[Part.result], ({ result }) => driversOwn(withNul(result.log.length))]],
];

const SHADER_PARAMETERS = new Map<number, Parameter<ShaderObject>>([
  ...COMMON,
  [GL.SHADER_TYPE, [[], ({ type }) => answer(type, 'enum')]],
  [GL.COMPILE_STATUS, STATUS],
  [
    GL.SHADER_SOURCE_LENGTH,
    [[Part.source], ({ source }) => setBy(answer(source ? source.length + 1 : 0, 'int'), source?.setBy ?? -1)],
  ],
]);

function ofActive(
  isUniform: boolean,
  measure: (variables: readonly ActiveVariable[]) => number,
): Parameter<ProgramObject> {
  return [
    [Part.result],
    ({ name, result }, gl) => {
      const program = succeeded(result)
        ? gl.shared.objects(EXECUTABLES).get(name, 'storage')?.layout.program
        : undefined;
      return driversOwn(program ? measure(isUniform ? activeUniforms(program) : program.attributes) : 0);
    },
  ];
}

const count = (variables: readonly ActiveVariable[]): number => variables.length;
const longestName = (variables: readonly ActiveVariable[]): number =>
  withNul(variables.reduce((most, { name, length }) => Math.max(most, name.length + (length ? '[0]'.length : 0)), 0));

function validateStatus({ validation }: ProgramObject): Answer {
  return setBy(answer(validation?.valid ?? false, 'boolean', 'double', validation?.certain), validation?.setBy ?? -1);
}

const PROGRAM_PARAMETERS = new Map<number, Parameter<ProgramObject>>([
  ...COMMON,
  [GL.LINK_STATUS, STATUS],
  [GL.VALIDATE_STATUS, [[Part.result, Part.validation], validateStatus]],
  [
    GL.ATTACHED_SHADERS,
    [[Part.attachments], ({ shaders, shadersBy }) => setBy(answer(shaders.length, 'int'), shadersBy)],
  ],
  [GL.ACTIVE_ATTRIBUTES, ofActive(false, count)],
  [GL.ACTIVE_ATTRIBUTE_MAX_LENGTH, ofActive(false, longestName)],
  [GL.ACTIVE_UNIFORMS, ofActive(true, count)],
  [GL.ACTIVE_UNIFORM_MAX_LENGTH, ofActive(true, longestName)],
]);

const parametersOf = ({ kind }: GlslObject) =>
  (kind === 'shader' ? SHADER_PARAMETERS : PROGRAM_PARAMETERS) as ReadonlyMap<number, Parameter<GlslObject>>;

function parameterOf(
  gl: Context,
  object: GlslObject | undefined,
  pname: number,
  recorded: Numbers | null,
): Answer | undefined {
  if (!object) return undefined;
  const parameter = parametersOf(object).get(pname);
  if (!parameter)
    return skipUnsupportedEnum(gl, 'pname', pname, true)
      ? UNKNOWN_ANSWER
      : badEnum(gl, 'pname', pname, parametersOf(object));
  for (const part of parameter[0]) findObject(gl, object.name, part);
  return parameter[1](object, gl, recorded?.[0]);
}

function glGetObjectParameter(gl: Context, name: number, pname: number, recorded: Numbers | null): Answer | undefined {
  const object = namedObject(gl, 'object', name);
  if (object && pname === GL.OBJECT_TYPE)
    return answer(object.kind === 'shader' ? GL.SHADER_OBJECT : GL.PROGRAM_OBJECT, 'enum');
  if (!object || parametersOf(object).has(pname) || !(SHADER_PARAMETERS.has(pname) || PROGRAM_PARAMETERS.has(pname)))
    return parameterOf(gl, object, pname, recorded);
  // Mesa raises GL_INVALID_ENUM.
  gl.unknown.add('error flag');
  return gl.error(GL.INVALID_OPERATION, `object ${name} is a ${object.kind}, which has no ${enumName(pname)}`);
}

type Find = (gl: Context, name: number, part?: ContentRange) => GlslObject | undefined;

const anyObject: Find = (gl, name, part) => namedObject(gl, 'object', name, part);

const parameterQuery = (find: Find) => (gl: Context, name: number, pname: number, recorded: Numbers | null) =>
  parameterOf(gl, find(gl, name), pname, recorded);

/** The answer's value is the length, which is the first output. */
function textAnswer(text: string, length: number, room: number, comparable: boolean): Answer {
  return { ...answer(Math.max(0, Math.min(length, room - 1)), 'int', 'double', comparable), text };
}

const logQuery =
  (find: Find) =>
  (gl: Context, name: number, room: number): Answer | undefined => {
    const log = checkNotNegative(gl, 'bufSize', room) ? find(gl, name, Part.result)?.result.log : undefined;
    return log === undefined ? undefined : textAnswer(log, log.length, room, false);
  };

function glGetShaderSource(gl: Context, name: number, room: number): Answer | undefined {
  const shader = checkNotNegative(gl, 'bufSize', room) ? namedShader(gl, name, Part.source) : undefined;
  return shader && textAnswer(shader.source?.text ?? '', shader.source?.length ?? 0, room, true);
}

/** Their order is the driver's choice, so the answer is only how many there are. */
function glGetAttachedShaders(gl: Context, name: number, room: number): Answer | undefined {
  const program = checkNotNegative(gl, 'maxCount', room) ? namedProgram(gl, name, Part.attachments) : undefined;
  return program && setBy(answer(Math.min(room, program.shaders.length), 'int'), program.shadersBy);
}

function glGetHandleARB(gl: Context, pname: number): Answer | undefined {
  if (pname !== GL.PROGRAM_OBJECT) return badEnum(gl, 'pname', pname, [GL.PROGRAM_OBJECT]);
  return answerVariable(gl, CURRENT_PROGRAM, 'int');
}

// A status that the driver gives can change the object's: see `followDriver`.
defineUnlisted(
  {
    glGetShaderiv: parameterQuery(namedShader),
    glGetProgramiv: parameterQuery(namedProgram),
    glGetObjectParameterivARB: glGetObjectParameter,
    glGetObjectParameterfvARB: glGetObjectParameter,
  },
  { ...naming('program', 'use', 0), changesObjects: true },
);
defineUnlisted(
  {
    glGetShaderInfoLog: logQuery(namedShader),
    glGetProgramInfoLog: logQuery(namedProgram),
    glGetInfoLogARB: logQuery(anyObject),
    glGetShaderSource,
    glGetAttachedShaders,
    glGetAttachedObjectsARB: glGetAttachedShaders,
  },
  { ...naming('program', 'use', 0), ...ASKS },
);
defineUnlisted({ glGetHandleARB }, ASKS);
