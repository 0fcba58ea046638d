// What a program can ask about the bound assembly program, and about the limits.
import { GL } from '../../gl/constants.js';
import {
  type AssemblyResource,
  ENV_PARAMETERS,
  LOCAL_PARAMETERS,
  MOST_OF,
  PROGRAM_MATRICES,
} from '../../shader/assembly/limits.js';
import { latin1Bytes } from '../../support/bytes.js';
import { type Answer, answer } from '../answer.js';
import { badEnum, checkEnum } from '../arguments.js';
import type { Context } from '../context.js';
import { ASKS, defineUnlisted } from '../entry.js';
import { answerVariable } from '../queries.js';
import { scalar, variablesOf } from '../table.js';
import { type AssemblyTarget, boundProgram, findTarget } from './objects.js';

type ResourceQueries = readonly (readonly [
  AssemblyResource,
  used: number,
  nativeUsed: number,
  most: number,
  nativeMost: number,
])[];

// biome-ignore format: a resource to two lines
const COMMON_QUERIES: ResourceQueries = [
  ['instructions', GL.PROGRAM_INSTRUCTIONS, GL.PROGRAM_NATIVE_INSTRUCTIONS,
    GL.MAX_PROGRAM_INSTRUCTIONS, GL.MAX_PROGRAM_NATIVE_INSTRUCTIONS],
  ['temporaries', GL.PROGRAM_TEMPORARIES, GL.PROGRAM_NATIVE_TEMPORARIES,
    GL.MAX_PROGRAM_TEMPORARIES, GL.MAX_PROGRAM_NATIVE_TEMPORARIES],
  ['parameters', GL.PROGRAM_PARAMETERS, GL.PROGRAM_NATIVE_PARAMETERS,
    GL.MAX_PROGRAM_PARAMETERS, GL.MAX_PROGRAM_NATIVE_PARAMETERS],
  ['attributes', GL.PROGRAM_ATTRIBS, GL.PROGRAM_NATIVE_ATTRIBS,
    GL.MAX_PROGRAM_ATTRIBS, GL.MAX_PROGRAM_NATIVE_ATTRIBS],
  ['addressRegisters', GL.PROGRAM_ADDRESS_REGISTERS, GL.PROGRAM_NATIVE_ADDRESS_REGISTERS,
    GL.MAX_PROGRAM_ADDRESS_REGISTERS, GL.MAX_PROGRAM_NATIVE_ADDRESS_REGISTERS],
];

// biome-ignore format: a resource to two lines
const FRAGMENT_QUERIES: ResourceQueries = [
  ...COMMON_QUERIES,
  ['aluInstructions', GL.PROGRAM_ALU_INSTRUCTIONS, GL.PROGRAM_NATIVE_ALU_INSTRUCTIONS,
    GL.MAX_PROGRAM_ALU_INSTRUCTIONS, GL.MAX_PROGRAM_NATIVE_ALU_INSTRUCTIONS],
  ['textureInstructions', GL.PROGRAM_TEX_INSTRUCTIONS, GL.PROGRAM_NATIVE_TEX_INSTRUCTIONS,
    GL.MAX_PROGRAM_TEX_INSTRUCTIONS, GL.MAX_PROGRAM_NATIVE_TEX_INSTRUCTIONS],
  ['textureIndirections', GL.PROGRAM_TEX_INDIRECTIONS, GL.PROGRAM_NATIVE_TEX_INDIRECTIONS,
    GL.MAX_PROGRAM_TEX_INDIRECTIONS, GL.MAX_PROGRAM_NATIVE_TEX_INDIRECTIONS],
];

const OTHER_LIMITS: ReadonlyMap<number, number> = new Map([
  [GL.MAX_PROGRAM_ENV_PARAMETERS, ENV_PARAMETERS],
  [GL.MAX_PROGRAM_LOCAL_PARAMETERS, LOCAL_PARAMETERS],
  [GL.PROGRAM_UNDER_NATIVE_LIMITS, 1],
]);

variablesOf('implementation', { implementation: true })(scalar(GL.MAX_PROGRAM_MATRICES, 'int', PROGRAM_MATRICES));

/** Drivers count each in their own way. */
function countOf(gl: Context, target: AssemblyTarget, pname: number): number | undefined {
  const row = (target.stage === 'vertex' ? COMMON_QUERIES : FRAGMENT_QUERIES).find((each) => each.includes(pname));
  if (!row) return OTHER_LIMITS.get(pname);
  const [resource, used, nativeUsed] = row;
  if (pname === used || pname === nativeUsed) return boundProgram(gl, target).program?.counts[resource] ?? 0;
  return resource === 'addressRegisters' && target.stage === 'fragment' ? 0 : MOST_OF[resource];
}

function glGetProgramivARB(gl: Context, name: number, pname: number): Answer | undefined {
  const target = findTarget(gl, name);
  if (!target) return undefined;
  if (pname === GL.PROGRAM_BINDING) return answerVariable(gl, target.binding, 'int');
  if (pname === GL.PROGRAM_FORMAT) return answer(GL.PROGRAM_FORMAT_ASCII, 'enum', 'int');
  if (pname === GL.PROGRAM_LENGTH) {
    gl.relyOn('assembly programs');
    return answer(boundProgram(gl, target).source?.length ?? 0, 'int', 'int');
  }
  const count = countOf(gl, target, pname);
  if (count !== undefined) return answer(count, 'int', 'int', false);
  return badEnum(gl, 'pname', pname, `a count or a limit of a ${target.stage} program, its length, format or binding`);
}

function glGetProgramStringARB(gl: Context, name: number, pname: number): Answer | undefined {
  const target = findTarget(gl, name);
  if (!target || !checkEnum(gl, 'pname', pname, [GL.PROGRAM_STRING])) return undefined;
  return {
    values: [],
    type: 'int',
    comparable: false,
    bytes: latin1Bytes(boundProgram(gl, target).source?.text ?? ''),
  };
}

defineUnlisted({ glGetProgramivARB, glGetProgramStringARB }, ASKS);
