// Making, binding and deleting assembly programs.
import { GL } from '../../gl/constants.js';
import { type Answer, answer } from '../answer.js';
import { checkNotNegative } from '../arguments.js';
import { listedNames } from '../buffers.js';
import type { Context } from '../context.js';
import { defineEntries, defineUnlisted, type Numbers, naming } from '../entry.js';
import { stateError } from '../excerpt.js';
import { ASSEMBLY_PROGRAMS, ASSEMBLY_TARGETS, emptyProgram, findTarget } from './objects.js';

function glBindProgramARB(gl: Context, targetName: number, name: number): void {
  const target = findTarget(gl, targetName);
  if (!target) return;
  const programs = gl.shared.objects(ASSEMBLY_PROGRAMS);
  const found = name === 0 ? undefined : programs.get(name, 'name');
  if (found && found.stage !== target.stage) {
    const reason = `program ${name} has been a ${found.stage} program since call ${found.madeBy}`;
    stateError(gl, [found.madeBy], GL.INVALID_OPERATION, reason);
    return;
  }
  if (name !== 0 && !found) programs.set(name, emptyProgram(target.stage, gl.callNo));
  gl.set(target.binding, name);
}

/** A name becomes a program when it is first bound, so only the record of accesses hears of it here. */
function glGenProgramsARB(gl: Context, count: number, recorded: Numbers | null): void {
  if (!checkNotNegative(gl, 'n', count) || !gl.recorder) return;
  const programs = gl.shared.objects(ASSEMBLY_PROGRAMS);
  for (const name of Array.from(recorded ?? [])) {
    const program = programs.get(name, 'name');
    gl.recorder.writeObject(programs.idOf(name), program, program, 'name');
  }
}

function glDeleteProgramsARB(gl: Context, count: number, names: Numbers): void {
  for (const name of listedNames(gl, count, names)) {
    if (name === 0) continue;
    gl.shared.objects(ASSEMBLY_PROGRAMS).delete(name);
    for (const { binding } of Object.values(ASSEMBLY_TARGETS)) if (gl.get(binding) === name) gl.set(binding, 0);
  }
}

function glIsProgramARB(gl: Context, name: number): Answer {
  gl.relyOn('assembly programs');
  return answer(gl.shared.objects(ASSEMBLY_PROGRAMS).get(name, 'name') !== undefined, 'boolean');
}

defineEntries(
  { glBindProgramARB },
  { ...naming('assemblyProgram', 'use', 1), changesObjects: true, skipping: { checked: 0 } },
);
defineUnlisted({ glGenProgramsARB }, naming('assemblyProgram', 'make', 1));
defineUnlisted({ glDeleteProgramsARB }, naming('assemblyProgram', 'delete', 1));
defineUnlisted({ glIsProgramARB }, { ...naming('assemblyProgram', 'use', 0), onlyAsks: true });
