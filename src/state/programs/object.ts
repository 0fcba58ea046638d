// Shader and program objects, as plain data that is replaced and never changed. They have one name space.
import { GL } from '../../gl/constants.js';
import type { LinkOptions } from '../../shader/compiled.js';
import type { ShaderStage } from '../../shader/ir.js';
import type { ContentRange } from '../access.js';
import type { Context } from '../context.js';
import { Dirty } from '../dirty.js';
import { FROM_THE_START, stateError } from '../excerpt.js';
import { DECIDES_DRAW_CHECKS } from '../hooks.js';
import { defineNamespace, OBJECT_BYTES } from '../shared.js';
import { scalar, variablesOf } from '../table.js';

/**
 * How a compile or a link ended. `lenient` is against the specification, but some drivers take it. `unsupported` needs
 * what glrewind lacks, so nothing is known about it.
 */
export type BuildStatus = 'success' | 'lenient' | 'failure' | 'unsupported';

export interface BuildResult {
  readonly status: BuildStatus;
  readonly log: string;
  /** The call that compiled or linked; -1 if none has. */
  readonly setBy: number;
}

export const NOT_BUILT: BuildResult = { status: 'failure', log: '', setBy: -1 };

export const succeeded = ({ status }: BuildResult): boolean => status === 'success' || status === 'lenient';

export interface ShaderSource {
  readonly text: string;
  /** In bytes. */
  readonly length: number;
  readonly setBy: number;
}

export const linesOf = (text: string): string[] => text.split(/\r\n|\r|\n/);

interface CommonState {
  readonly name: number;
  readonly madeBy: number;
  /** The call that deleted it while it was still in use, or -1. */
  readonly deletedBy: number;
  readonly result: BuildResult;
}

export interface ShaderObject extends CommonState {
  readonly kind: 'shader';
  readonly type: number;
  readonly source: ShaderSource | null;
  /** The source as it was at the last compile, which is what a link takes. */
  readonly compiledSource: ShaderSource | null;
}

/** Its `LinkOptions` take effect at the next link. */
export interface ProgramObject extends CommonState, LinkOptions {
  readonly kind: 'program';
  readonly shaders: readonly number[];
  /** The last call that attached or detached a shader, or -1. */
  readonly shadersBy: number;
  /** Null until glValidateProgram, and again after each link. */
  readonly validation: { readonly valid: boolean; readonly certain: boolean; readonly setBy: number } | null;
}

export type GlslObject = ShaderObject | ProgramObject;

/** The shader types that glrewind runs. */
export const STAGES: ReadonlyMap<number, ShaderStage> = new Map([
  [GL.VERTEX_SHADER, 'vertex'],
  [GL.FRAGMENT_SHADER, 'fragment'],
]);

function bytesOf(object: GlslObject): number {
  if (object.kind === 'shader')
    return 4 * OBJECT_BYTES + (object.source?.length ?? 0) + (object.compiledSource?.length ?? 0);
  const names = [...object.attributeLocations.keys(), ...object.fragmentOutputLocations.keys()];
  return names.reduce((sum, name) => sum + OBJECT_BYTES + name.length, 8 * (OBJECT_BYTES + object.shaders.length));
}

export const GLSL_OBJECTS = defineNamespace<GlslObject>('shaders and programs', bytesOf, {
  writersOf: (object) =>
    object.kind === 'shader'
      ? [object.source?.setBy ?? -1, object.result.setBy]
      : [object.shadersBy, object.result.setBy],
});

export const CURRENT_PROGRAM = variablesOf('shaders', { dirty: Dirty.shaders, ...DECIDES_DRAW_CHECKS })(
  scalar(GL.CURRENT_PROGRAM, 'int', 0),
);

const [FIRST_BINDING, FIRST_ATTACHMENT] = [4, 1 << 30];
const one = (at: number): ContentRange => [at, at + 1];

/** For the record of accesses: the parts of an object that calls write separately. */
export const Part = {
  source: one(0),
  result: one(1),
  deletion: one(2),
  validation: one(3),
  binding: (place: number): ContentRange => one(FIRST_BINDING + place),
  attachment: (shader: number): ContentRange => one(FIRST_ATTACHMENT + shader),
  attachments: [FIRST_ATTACHMENT, Infinity],
  linkInputs: [FIRST_BINDING, Infinity],
} as const;

/** `part` is what the running call depends on, beyond the object's being there. */
export function findObject(gl: Context, name: number, part?: ContentRange): GlslObject | undefined {
  gl.relyOnObject('program', name);
  return gl.shared.objects(GLSL_OBJECTS).get(name, part ? 'contents' : 'name', part);
}

export function replaceObject(gl: Context, object: GlslObject, part: ContentRange): void {
  gl.shared.objects(GLSL_OBJECTS).set(object.name, object, 'contents', part);
}

/** As `findObject`; raises the error for a name that is not in use. */
export function namedObject(gl: Context, wanted: string, name: number, part?: ContentRange): GlslObject | undefined {
  const object = findObject(gl, name, part);
  if (object) return object;
  const reason = `${wanted} ${name} does not exist${name === 0 ? '' : ': it was never created, or has been deleted'}`;
  return stateError(gl, name === 0 ? [] : FROM_THE_START, GL.INVALID_VALUE, reason);
}

function wrongKind(gl: Context, { name, kind, madeBy }: GlslObject, wanted: string): undefined {
  const reason = `${name} is a ${kind} (made by call ${madeBy}), where a ${wanted} is needed`;
  return stateError(gl, [madeBy], GL.INVALID_OPERATION, reason);
}

export function namedShader(gl: Context, name: number, part?: ContentRange): ShaderObject | undefined {
  const object = namedObject(gl, 'shader', name, part);
  return object?.kind === 'program' ? wrongKind(gl, object, 'shader') : object;
}

export function namedProgram(gl: Context, name: number, part?: ContentRange): ProgramObject | undefined {
  const object = namedObject(gl, 'program', name, part);
  return object?.kind === 'shader' ? wrongKind(gl, object, 'program') : object;
}

/** Raises the error of a call that needs the program's last link to have succeeded. */
export function notLinked(gl: Context, { name, result }: ProgramObject): undefined {
  const why = result.setBy < 0 ? 'has never been linked' : `failed to link at call ${result.setBy}: ${result.log}`;
  return stateError(gl, [result.setBy], GL.INVALID_OPERATION, `program ${name} ${why}`);
}
