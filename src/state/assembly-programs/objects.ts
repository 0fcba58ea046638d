// The programs of ARB_vertex_program and ARB_fragment_program, and the state of their two targets.

import { GL } from '../../gl/constants.js';
import type { Vec4 } from '../../raster/render-state.js';
import { ENV_PARAMETERS } from '../../shader/assembly/limits.js';
import type { AssemblyProgram } from '../../shader/assembly/program.js';
import type { ShaderStage } from '../../shader/ir.js';
import type { ContentRange, ObjectAspect } from '../access.js';
import { badEnum } from '../arguments.js';
import type { Context } from '../context.js';
import { Dirty } from '../dirty.js';
import { DECIDES_DRAW_CHECKS } from '../hooks.js';
import type { ShaderSource } from '../programs/object.js';
import { defineNamespace, OBJECT_BYTES } from '../shared.js';
import { capability, hidden, type StateVariable, scalar, variablesOf } from '../table.js';

export interface LocalParameter {
  readonly value: Vec4;
  readonly setBy: number;
  readonly setThrough: number;
}

export interface AssemblyProgramObject {
  readonly stage: ShaderStage;
  /** The call that first bound it, or -1. */
  readonly madeBy: number;
  /** The last text that was loaded. */
  readonly source: ShaderSource | null;
  /** Null until a text is loaded, and for one that needs what glrewind lacks. */
  readonly program: AssemblyProgram | null;
  /** Null, or past the end, where one was never set. */
  readonly locals: readonly (LocalParameter | null)[];
}

export interface AssemblyTarget {
  readonly target: number;
  readonly stage: ShaderStage;
  readonly enabled: StateVariable<boolean>;
  readonly binding: StateVariable<number>;
  readonly environment: StateVariable<Vec4>;
}

export const ZERO_PARAMETER: Vec4 = [0, 0, 0, 0];
/** A compiled instruction is some dozens of statements. */
const INSTRUCTION_BYTES = 32 * OBJECT_BYTES;

export const ASSEMBLY_PROGRAMS = defineNamespace<AssemblyProgramObject>(
  'assembly programs',
  ({ source, program, locals }) =>
    OBJECT_BYTES * (1 + locals.length) +
    (source?.length ?? 0) +
    INSTRUCTION_BYTES * (program?.counts.instructions ?? 0),
  { writersOf: ({ source, locals }) => [source?.setBy ?? -1, ...locals.flatMap((local) => local?.setBy ?? [])] },
);

const common = variablesOf('assembly programs', { sparse: true });
export const ERROR_POSITION: StateVariable<number> = common({
  ...scalar(GL.PROGRAM_ERROR_POSITION, 'int', -1),
  name: 'GL_PROGRAM_ERROR_POSITION_ARB',
  dependence: 'output',
  // Drivers point to different places in a faulty statement.
  indeterminate: (gl) => gl.get(ERROR_POSITION) >= 0,
});
export const ERROR_STRING = common(hidden('', 'output'));
/** No environment parameter from this one on has ever been set. */
export const ENVIRONMENT_IN_USE = common(hidden(0, 'none'));

function defineTarget(target: number, stage: ShaderStage, name: string): AssemblyTarget {
  const variable = variablesOf('assembly programs', { dirty: Dirty.shaders, sparse: true });
  return {
    target,
    stage,
    enabled: variable({ ...capability(target), ...DECIDES_DRAW_CHECKS, name }),
    binding: variable<number>({
      name: `GL_PROGRAM_BINDING_ARB[${name}]`,
      type: 'int',
      initial: 0,
      query: 'glGetProgramivARB',
    }),
    environment: variable<Vec4>({
      name: 'GL_PROGRAM_ENV_PARAMETER_ARB',
      type: 'float',
      initial: ZERO_PARAMETER,
      instances: {
        count: ENV_PARAMETERS,
        label: (index) => `${name},${index}`,
        used: (gl) => gl.get(ENVIRONMENT_IN_USE),
      },
      query: 'glGetProgramEnvParameterfvARB',
    }),
  };
}

export const ASSEMBLY_TARGETS: Readonly<Record<ShaderStage, AssemblyTarget>> = {
  vertex: defineTarget(GL.VERTEX_PROGRAM, 'vertex', 'GL_VERTEX_PROGRAM_ARB'),
  fragment: defineTarget(GL.FRAGMENT_PROGRAM, 'fragment', 'GL_FRAGMENT_PROGRAM_ARB'),
};

/** Raises the error for any other name. */
export function findTarget(gl: Context, name: number): AssemblyTarget | undefined {
  if (name === GL.VERTEX_PROGRAM) return ASSEMBLY_TARGETS.vertex;
  if (name === GL.FRAGMENT_PROGRAM) return ASSEMBLY_TARGETS.fragment;
  return badEnum(gl, 'target', name, [GL.VERTEX_PROGRAM, GL.FRAGMENT_PROGRAM]);
}

export function emptyProgram(stage: ShaderStage, madeBy = -1): AssemblyProgramObject {
  return { stage, madeBy, source: null, program: null, locals: [] };
}

/** Where the bound program is in `ASSEMBLY_PROGRAMS`. Each target has a program 0 of its own, under a negative key. */
function boundKey(gl: Context, { target, binding }: AssemblyTarget): number {
  return gl.get(binding) || -target;
}

export function boundProgram(gl: Context, target: AssemblyTarget, aspect?: ObjectAspect): AssemblyProgramObject {
  const found = gl.shared.objects(ASSEMBLY_PROGRAMS).get(boundKey(gl, target), aspect);
  // Another context may have deleted it, and given its name to a program of the other target.
  return found?.stage === target.stage ? found : emptyProgram(target.stage);
}

/** Another context sees the change when it is next made current. */
export function changeBoundProgram(
  gl: Context,
  target: AssemblyTarget,
  changes: Partial<AssemblyProgramObject>,
  range: ContentRange,
): void {
  const changed = { ...boundProgram(gl, target, 'name'), ...changes };
  gl.shared.objects(ASSEMBLY_PROGRAMS).set(boundKey(gl, target), changed, 'contents', range);
  gl.invalidate(Dirty.shaders);
}
