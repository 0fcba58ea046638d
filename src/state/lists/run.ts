// Runs display lists.

import type { Context } from '../context.js';
import { admit, execute } from '../dispatch.js';
import { type Argument, type EntryPoint, findEntry } from '../entry.js';
import { loseTrack } from '../excerpt.js';
import type { ListCall } from '../observer.js';
import { suitsAssembler } from '../runs/assembler.js';
import { applyAttribute } from '../vertex-attributes.js';
import { type Batch, findBatches } from './batches.js';
import { CALL_HEAD, callNoAt, type DisplayList, LISTS, type ListPart, nextCall } from './list.js';
import { isPacked, sectionOf, sectionsOf } from './packed.js';
import { runPacked } from './run-packed.js';
import { CALL_STEPS, type ListStep, quickSteps, runStep, stepBytes, suitsStep } from './steps.js';

/** What running a list needs beyond its plain data. */
interface Program {
  readonly entries: readonly EntryPoint[];
  /** Made when it first runs, and when it runs again. */
  batches: readonly Batch[] | null;
  quickSteps: readonly ListStep[] | null;
}

/** A list that calls itself twice never ends, and its calls may be slow ones: this stops it soon. */
const TOO_DEEP_STEPS = 2048;

const NO_BATCHES: readonly Batch[] = [];

const programs = new WeakMap<DisplayList, Program>();

function programOf(list: DisplayList): Program {
  let program = programs.get(list);
  if (!program) {
    program = { entries: list.names.map((name) => findEntry(name) as EntryPoint), batches: null, quickSteps: null };
    programs.set(list, program);
  }
  return program;
}

function describeCall({ code, calls }: DisplayList, entry: EntryPoint, at: number): ListCall {
  const { name, format } = entry;
  if (!format) return { name, args: calls[code[at + 2]].args, callNo: callNoAt(code, at) };
  const numbers = Array.from(code.subarray(at + CALL_HEAD, nextCall(entry, at)));
  const args: Argument[] = format.vector ? [numbers] : numbers;
  return { name, args: format.targeted ? [code[at + 2], ...args] : args, callNo: callNoAt(code, at) };
}

export function* callsOf(list: DisplayList): Generator<ListCall> {
  const { entries } = programOf(list);
  for (const section of sectionsOf(list)) {
    const { code } = section;
    for (let at = 0; at < code.length; at = nextCall(entries[code[at]], at))
      yield describeCall(section, entries[code[at]], at);
  }
}

export function runCall(gl: Context, { code, calls }: DisplayList, entry: EntryPoint, at: number): void {
  const operand = code[at + 2] | 0;
  gl.callNo = callNoAt(code, at);
  if (entry.format !== null) applyAttribute(gl, entry, operand, code, at + CALL_HEAD);
  else if (entry.stored === null) execute(gl, entry, calls[operand].args);
  else if (admit(gl, entry)) {
    gl.args = calls[operand].args;
    entry.stored.run(gl, calls[operand].prepared);
  }
}

const bytesOf = (steps: readonly ListStep[]): number => steps.reduce((sum, step) => sum + stepBytes(step), 0);

function stepsOf(gl: Context, name: number, list: DisplayList, program: Program): readonly ListStep[] {
  const { observer, shared } = gl;
  if (gl.colorIndex || observer?.listCall) return NO_BATCHES;
  if (program.batches === null) {
    program.batches = findBatches(list, program.entries, shared.memory);
    shared.objects(LISTS).charge(name, bytesOf(program.batches));
    return program.batches;
  }
  if (gl.recorder !== null || observer?.write) return program.batches;
  if (program.quickSteps === null) {
    const steps = quickSteps(list, program.entries, program.batches);
    const bytes = bytesOf(steps) - bytesOf(program.batches);
    program.quickSteps = shared.memory.hasRoom(2 * bytes) ? steps : program.batches;
    if (program.quickSteps === steps) shared.objects(LISTS).charge(name, bytes);
  }
  return program.quickSteps;
}

function runCalls(gl: Context, name: number, list: DisplayList): void {
  const program = programOf(list);
  const steps = stepsOf(gl, name, list, program);
  const { code } = list;
  for (let at = 0, next = 0; at < code.length && !gl.abandoned; ) {
    const step = next < steps.length && steps[next].from === at ? steps[next++] : null;
    if (step !== null && suitsStep(gl, step)) {
      runStep(gl, step);
      at = step.to;
      continue;
    }
    const entry = program.entries[code[at] | 0];
    gl.chargeWork(entry.format === null ? CALL_STEPS : 1);
    if (gl.observer?.listCall?.(gl, describeCall(list, entry, at), name, gl.listDepth)) gl.abandoned = true;
    else runCall(gl, list, entry, at);
    at = nextCall(entry, at);
  }
}

const plainSections = new WeakMap<ListPart, DisplayList>();

function runParts(gl: Context, name: number, list: DisplayList, parts: readonly ListPart[]): void {
  const { entries } = programOf(list);
  for (const part of parts) {
    if (gl.abandoned) return;
    if (!isPacked(part)) {
      if (!plainSections.has(part)) plainSections.set(part, sectionOf(list, part));
      runCalls(gl, name, plainSections.get(part) as DisplayList);
    } else if (!suitsAssembler(gl) || gl.observer?.listCall) {
      const section = sectionOf(list, part);
      const program = programOf(section);
      program.batches = program.quickSteps = NO_BATCHES;
      runCalls(gl, name, section);
    } else runPacked(gl, list, entries, part);
  }
}

export function runList(gl: Context, name: number): void {
  const list = gl.shared.objects(LISTS).get(name);
  const { callNo, listCallNo, listDepth, functionName } = gl;
  gl.chargeWork(1);
  if (!list) loseTrack(gl);
  if (!list) return gl.warn('missing-list', `list ${name} does not exist, so nothing runs`);
  if (listDepth >= gl.limits.listDepth) {
    gl.chargeWork(TOO_DEEP_STEPS);
    return gl.warn('list-nesting', `list ${name} is not run: lists already nest ${listDepth} deep, which is the limit`);
  }
  gl.observer?.list?.(gl, name);
  if (list.length === 0) return;
  gl.listCallNo = gl.traceCallNo;
  gl.listDepth++;
  try {
    if (list.packed) runParts(gl, name, list, list.packed.parts);
    else runCalls(gl, name, list);
  } finally {
    gl.callNo = callNo;
    gl.listCallNo = listCallNo;
    gl.listDepth = listDepth;
    gl.functionName = functionName;
  }
}
