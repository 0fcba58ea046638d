// Making, attaching and deleting shaders and programs. An object that is deleted while in use lasts until that ends.
import { GL } from '../../gl/constants.js';
import { type Answer, answer } from '../answer.js';
import { badEnum } from '../arguments.js';
import type { Context } from '../context.js';
import { defineUnlisted, type EntryOptions, naming } from '../entry.js';
import { knows, stateError } from '../excerpt.js';
import { EXECUTABLES } from './executable.js';
import {
  CURRENT_PROGRAM,
  findObject,
  GLSL_OBJECTS,
  type GlslObject,
  NOT_BUILT,
  namedObject,
  namedProgram,
  namedShader,
  Part,
  type ProgramObject,
  replaceObject,
  STAGES,
} from './object.js';

/** Geometry, tessellation and compute shaders. They can be made, and their compile is unsupported. */
const LATER_TYPES: readonly number[] = [0x8dd9, 0x8e87, 0x8e88, 0x91b9];

type Common = Pick<GlslObject, 'name' | 'madeBy' | 'deletedBy' | 'result'>;

/** Takes the name that the trace recorded, so that later calls need no translation. */
function create(gl: Context, recorded: number, make: (common: Common) => GlslObject): Answer {
  const objects = gl.shared.objects(GLSL_OBJECTS);
  const name = recorded >>> 0 || objects.freeNames();
  gl.shared.objects(EXECUTABLES).delete(name);
  gl.shared.unknown.delete(`program ${name}`);
  objects.set(name, make({ name, madeBy: gl.callNo, deletedBy: -1, result: NOT_BUILT }), 'name');
  return answer(name, 'int', 'double', false);
}

function glCreateShader(gl: Context, type: number, recorded: number): Answer | undefined {
  if (!STAGES.has(type) && !LATER_TYPES.includes(type)) return badEnum(gl, 'type', type, STAGES);
  if (!STAGES.has(type)) gl.unknown.add('error flag');
  return create(gl, recorded, (common) => ({ ...common, kind: 'shader', type, source: null, compiledSource: null }));
}

function glCreateProgram(gl: Context, recorded: number): Answer {
  const bindings = { attributeLocations: new Map(), fragmentOutputLocations: new Map() };
  const empty = { kind: 'program', shaders: [], shadersBy: -1, validation: null, ...bindings } as const;
  return create(gl, recorded, (common) => ({ ...common, ...empty }));
}

function isInUse(gl: Context, { kind, name }: GlslObject): boolean {
  if (kind === 'program')
    return [...gl.peers()].some((peer) => peer.shared === gl.shared && peer.get(CURRENT_PROGRAM) === name);
  const objects = gl.shared.objects(GLSL_OBJECTS);
  gl.chargeWork(objects.size >> 4);
  for (const [other, object] of objects.entries()) {
    if (object.kind === 'program' && object.shaders.includes(name))
      return findObject(gl, other, Part.attachment(name)) !== undefined;
  }
  return false;
}

function remove(gl: Context, object: GlslObject): void {
  gl.shared.objects(GLSL_OBJECTS).delete(object.name);
  gl.shared.objects(EXECUTABLES).delete(object.name);
  gl.shared.unknown.delete(`program ${object.name}`);
  if (object.kind === 'program') for (const shader of object.shaders) release(gl, shader);
}

/** After one use of an object has ended. */
export function release(gl: Context, name: number): void {
  const objects = gl.shared.objects(GLSL_OBJECTS);
  const object = gl.readingFor(null, () => objects.get(name));
  if (!object || object.deletedBy < 0) return;
  objects.get(name, 'contents', Part.deletion);
  if (!isInUse(gl, object)) remove(gl, object);
}

/** Unlike other deletions, what this one does depends on what it finds. */
const deleting =
  (find: (gl: Context, name: number) => GlslObject | undefined) =>
  (gl: Context, name: number): void =>
    gl.readingFor('state', () => {
      const object = name === 0 ? undefined : find(gl, name);
      if (!object) return;
      if (isInUse(gl, object)) replaceObject(gl, { ...object, deletedBy: gl.callNo }, Part.deletion);
      else remove(gl, object);
    });

function setShaders(gl: Context, program: ProgramObject, shaders: readonly number[], changed: number): void {
  gl.chargeWork(shaders.length);
  replaceObject(gl, { ...program, shaders, shadersBy: gl.callNo }, Part.attachment(changed));
}

function glAttachShader(gl: Context, programName: number, name: number): void {
  const program = namedProgram(gl, programName, Part.attachment(name));
  if (!program) return;
  // In an excerpt the shader may have been made earlier, and the link must know that it lacks one.
  if (!namedShader(gl, name) && (knows(gl, -1) || findObject(gl, name))) return;
  if (!program.shaders.includes(name)) return setShaders(gl, program, [...program.shaders, name], name);
  const reason = `shader ${name} is already attached to program ${programName}`;
  stateError(gl, [program.shadersBy], GL.INVALID_OPERATION, reason);
}

function glDetachShader(gl: Context, programName: number, name: number): void {
  const program = namedProgram(gl, programName, Part.attachment(name));
  if (!program || !namedShader(gl, name)) return;
  const others = program.shaders.filter((each) => each !== name);
  if (others.length === program.shaders.length)
    return stateError(
      gl,
      [program.madeBy],
      GL.INVALID_OPERATION,
      `shader ${name} is not attached to program ${programName}`,
    );
  setShaders(gl, program, others, name);
  release(gl, name);
}

const is = (kind: GlslObject['kind']) => (gl: Context, name: number) =>
  answer(findObject(gl, name)?.kind === kind, 'boolean');

const ATTACHES: EntryOptions = {
  ...naming('program', 'use', 0),
  secondName: { kind: 'program', action: 'use', position: 1 },
  changesObjects: true,
};

defineUnlisted({ glCreateShader, glCreateProgram }, { ...naming('program', 'make', -1), takesResult: true });
defineUnlisted({ glAttachShader, glDetachShader }, ATTACHES);
defineUnlisted(
  {
    glDeleteShader: deleting(namedShader),
    glDeleteProgram: deleting(namedProgram),
    glDeleteObjectARB: deleting((gl, name) => namedObject(gl, 'object', name)),
  },
  naming('program', 'delete', 0),
);
defineUnlisted(
  { glIsShader: is('shader'), glIsProgram: is('program') },
  { ...naming('program', 'use', 0), onlyAsks: true },
);
