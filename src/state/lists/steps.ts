// The steps that stand for many of a list's calls, and how they run.

import { drawsAsIndependent } from '../../raster/independent.js';
import type { Context } from '../context.js';
import { execute } from '../dispatch.js';
import { drawVertices, mayRegroupDraws, needsVertices, refusesDraws } from '../draw.js';
import type { EntryPoint } from '../entry.js';
import { OUTSIDE } from '../immediate.js';
import { mayReadMaterials, shadersReadMaterials } from '../material-draws.js';
import { changeMatrix } from '../matrices.js';
import { bindsExisting } from '../textures/bindings.js';
import type { AttributeWrite } from './attribute-reader.js';
import { BATCH_BYTES, type Batch, batchBytes, WRITE_BYTES } from './batches.js';
import { type JoinedBatches, joinBatches } from './joined-batches.js';
import type { DisplayList } from './list.js';
import { findShortcuts, type Shortcut } from './shortcuts.js';

export type ListStep = Batch | JoinedBatches | Shortcut;

/** For a call that only checks and writes state. One that does more charges the rest itself. */
export const CALL_STEPS = 6;

/** For a list that runs again and again, in its order. They leave out writes that an observer would hear. */
export function quickSteps(list: DisplayList, entries: readonly EntryPoint[], batches: readonly Batch[]): ListStep[] {
  return [...joinBatches(batches), ...findShortcuts(list, entries, batches)].sort((a, b) => a.from - b.from);
}

/** With the batches that it holds. */
export function stepBytes(step: ListStep): number {
  if (step.kind === 'batch') return batchBytes(step);
  if (step.kind === 'shortcut') return BATCH_BYTES + (step.writes.length + step.changes.length) * WRITE_BYTES;
  return step.parts.reduce((sum, part) => sum + batchBytes(part), batchBytes(step.whole));
}

function applyWrites(gl: Context, writes: readonly AttributeWrite[]): void {
  const { current } = gl;
  for (let i = 0; i < writes.length; i++) {
    const { attribute, values, callNo } = writes[i];
    for (let k = 0; k < values.length; k++) current[attribute * 4 + k] = values[k];
    gl.writers[attribute] = callNo;
    gl.listWriters[attribute] = gl.listCallNo;
  }
}

function runBind(gl: Context, { bind }: Batch): void {
  if (bind === null) return;
  gl.chargeWork(CALL_STEPS);
  gl.callNo = bind.callNo;
  execute(gl, bind.entry, bind.args);
}

function runBatch(gl: Context, batch: Batch): void {
  runBind(gl, batch);
  drawBatch(gl, batch);
}

function drawBatch(gl: Context, batch: Batch): void {
  applyWrites(gl, batch.writes);
  gl.immediate.beginCall = batch.beginCall;
  gl.callNo = batch.endCall;
  gl.functionName = 'glEnd';
  drawVertices(gl, batch.vertices, true);
}

const drawsAlike = (gl: Context, { vertices }: Batch): boolean =>
  !needsVertices(gl) ||
  (mayRegroupDraws(gl) && drawsAsIndependent(gl.renderState(), vertices.mode) && !shadersReadMaterials(gl));

function runJoined(gl: Context, { parts, whole }: JoinedBatches): void {
  // A bind that fails, or makes its texture, does so in each part's own name.
  const bindsOnce =
    whole.bind === null || bindsExisting(gl, whole.bind.args[0] as number, whole.bind.args[1] as number);
  if (bindsOnce) runBind(gl, whole);
  if (bindsOnce && drawsAlike(gl, whole)) drawBatch(gl, whole);
  else for (let i = 0; i < parts.length; i++) runBatch(gl, parts[i]);
}

function runShortcut(gl: Context, { writes, changes, matrixCall }: Shortcut): void {
  gl.chargeWork(writes.length + changes.length * CALL_STEPS);
  applyWrites(gl, writes);
  if (changes.length === 0) return;
  gl.callNo = matrixCall;
  changeMatrix(gl, changes);
}

/** False where the step's calls have to run one by one. */
export function suitsStep(gl: Context, step: ListStep): boolean {
  if (gl.immediate.mode !== OUTSIDE) return false;
  if (step.kind === 'shortcut') return true;
  const { setsMaterials } = step.kind === 'batch' ? step : step.parts[0];
  return !refusesDraws(gl) && !(setsMaterials && mayReadMaterials(gl));
}

export function runStep(gl: Context, step: ListStep): void {
  if (step.kind === 'batch') runBatch(gl, step);
  else if (step.kind === 'shortcut') runShortcut(gl, step);
  else runJoined(gl, step);
}
