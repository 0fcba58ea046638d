// The programs of ARB_vertex_program and ARB_fragment_program, and the state of their two targets.
import { GL } from '../../gl/constants.js';
import type { Vec4 } from '../../raster/render-state.js';
import { ENV_PARAMETERS } from '../../shader/assembly/limits.js';
import type { AssemblyProgram } from '../../shader/assembly/program.js';
import type { ShaderStage } from '../../shader/ir.js';
import type { ObjectAspect } from '../access.js';
import type { Context } from '../context.js';
import { Dirty } from '../dirty.js';
import { defineNamespace, OBJECT_BYTES } from '../shared.js';
import { capability, type StateVariable, variablesOf } from '../table.js';

export interface LocalParameter {
  readonly value: Vec4;
  readonly setBy: number;
}

export interface AssemblyProgramObject {
  readonly stage: ShaderStage;
  /** The last text that was loaded. */
  readonly text: string;
  /** Null until a text is loaded, and for one that needs what glrewind lacks. */
  readonly program: AssemblyProgram | null;
  /** The call that loaded the text, or -1. */
  readonly loadedBy: number;
  /** With holes for those that were never set. */
  readonly locals: readonly (LocalParameter | undefined)[];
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
  ({ text, program, locals }) =>
    OBJECT_BYTES * (1 + locals.length) + text.length + INSTRUCTION_BYTES * (program?.counts.instructions ?? 0),
  { writersOf: ({ loadedBy, locals }) => [loadedBy, ...locals.flatMap((local) => local?.setBy ?? [])] },
);

function defineTarget(target: number, stage: ShaderStage, name: string): AssemblyTarget {
  const variable = variablesOf('assembly programs', { dirty: Dirty.shaders, sparse: true });
  return {
    target,
    stage,
    enabled: variable({ ...capability(target), name }),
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
      instances: { count: ENV_PARAMETERS, label: (index) => `${name},${index}` },
      query: 'glGetProgramEnvParameter',
    }),
  };
}

export const ASSEMBLY_TARGETS: Readonly<Record<ShaderStage, AssemblyTarget>> = {
  vertex: defineTarget(GL.VERTEX_PROGRAM, 'vertex', 'GL_VERTEX_PROGRAM_ARB'),
  fragment: defineTarget(GL.FRAGMENT_PROGRAM, 'fragment', 'GL_FRAGMENT_PROGRAM_ARB'),
};

export function emptyProgram(stage: ShaderStage): AssemblyProgramObject {
  return { stage, text: '', program: null, loadedBy: -1, locals: [] };
}

/** Where the bound program is in `ASSEMBLY_PROGRAMS`. Each target has a program 0 of its own, under a negative key. */
export function boundKey(gl: Context, { target, binding }: AssemblyTarget): number {
  return gl.get(binding) || -target;
}

export function boundProgram(gl: Context, target: AssemblyTarget, aspect?: ObjectAspect): AssemblyProgramObject {
  const found = gl.shared.objects(ASSEMBLY_PROGRAMS).get(boundKey(gl, target), aspect);
  // Another context may have deleted it, and given its name to a program of the other target.
  return found?.stage === target.stage ? found : emptyProgram(target.stage);
}
