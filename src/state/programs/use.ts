// The current program (OpenGL 2.1, section 2.15.2).

import { GL } from '../../gl/constants.js';
import type { Context } from '../context.js';
import { defineEntries, naming } from '../entry.js';
import { knows, stateError } from '../excerpt.js';
import { DRAW_CHECKS } from '../hooks.js';
import { EXECUTABLES, type Executable } from './executable.js';
import { release } from './lifetime.js';
import { type BuildStatus, CURRENT_PROGRAM, namedProgram, notLinked, Part, succeeded } from './object.js';
import { samplerConflict } from './sampler-conflicts.js';

/** Undefined without a program, and under one that glrewind cannot run. */
export function currentExecutable(gl: Context): Executable | undefined {
  const name = gl.get(CURRENT_PROGRAM);
  return name === 0 ? undefined : gl.shared.objects(EXECUTABLES).get(name);
}

function noteSupport(gl: Context, isSupported: boolean): void {
  if (isSupported) gl.unknown.delete('bound shaders');
  else {
    gl.unknown.add('bound shaders');
    gl.unknown.add('draw results');
  }
}

/** A link takes effect at once, wherever the program is in use. */
export function noteLinkStatus(gl: Context, name: number, status: BuildStatus): void {
  gl.shared.revision++;
  for (const peer of gl.peers()) {
    if (status !== 'failure' && peer.shared === gl.shared && peer.peek(CURRENT_PROGRAM) === name)
      noteSupport(peer, status !== 'unsupported');
  }
}

/** Whether glrewind can run the program; undefined after an error. */
function isRunnable(gl: Context, name: number): boolean | undefined {
  const program = namedProgram(gl, name, Part.result);
  if (program && succeeded(program.result)) return true;
  const isInDoubt = gl.isUncertain || !knows(gl, program?.result.setBy ?? -1);
  if (isInDoubt || program?.result.status === 'unsupported') {
    gl.unknown.add('error flag');
    return false;
  }
  return program && notLinked(gl, program);
}

function glUseProgram(gl: Context, name: number): void {
  const runs = name === 0 || isRunnable(gl, name);
  if (runs === undefined) return;
  const before = gl.peek(CURRENT_PROGRAM);
  gl.set(CURRENT_PROGRAM, name);
  noteSupport(gl, runs);
  if (before !== 0 && before !== name) release(gl, before);
}

/** Whether the current program can draw; raises the error if not. */
function checkSamplers(gl: Context): boolean {
  if (gl.peek(CURRENT_PROGRAM) === 0) return true;
  const executable = currentExecutable(gl);
  if (!executable) gl.unknown.add('error flag');
  const conflict = executable && samplerConflict(gl, executable);
  if (!conflict) return true;
  const reason = `in program ${gl.get(CURRENT_PROGRAM)}, ${conflict.reason}`;
  if (conflict.isTolerated) {
    gl.unknown.add('error flag');
    gl.warn('shader-portability', `${reason}; Mesa draws all the same, and other drivers refuse`);
    return true;
  }
  const calls = conflict.calls.map((call) => Math.max(call, executable.linkedBy));
  stateError(gl, calls, GL.INVALID_OPERATION, reason);
  return gl.isUncertain || !knows(gl, ...calls);
}

DRAW_CHECKS.push(checkSamplers);
defineEntries({ glUseProgram }, { ...naming('program', 'use', 0), selects: 'program', changesObjects: true });
