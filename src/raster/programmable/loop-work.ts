// Counts the work of shaders' loops towards the limit on a call's work. A draw with loops is finished before it returns,
// so there is one count. Whether it passes the limit depends on no order, and so on no number of threads.

import { DEFAULT_LIMITS } from '../../support/limits.js';
import type { Heap } from '../memory/heap.js';
import { LoopWork } from '../memory/layout.js';
import { OPERATIONS_PER_STEP, type RenderState } from '../render-state.js';
import { prepare } from './prepared-shader.js';

const MOST_BUDGET = 1 << 30;
const WORD = 0x1_0000_0000;

const readLong = (heap: Heap, address: number): number => (heap.int(address) >>> 0) + WORD * heap.int(address + 4);

function writeLong(heap: Heap, address: number, value: number): void {
  heap.setInt(address, value % WORD);
  heap.setInt(address + 4, value / WORD);
}

const allowedSteps = ({ work }: RenderState): number => Math.max(1, work?.remaining() ?? DEFAULT_LIMITS.workPerCall);

export function hasLoops({ vertexShader, fragmentShader }: RenderState): boolean {
  return (
    (vertexShader !== null && prepare(vertexShader.shader).loops) ||
    (fragmentShader !== null && prepare(fragmentShader.shader).loops)
  );
}

/**
 * Starts a draw's count. One run of a shader may take an operation for each step that is left, which is far less than
 * the whole draw may, so that the interpreter too gives up soon on a loop that never ends.
 */
export function limitLoops(heap: Heap, state: RenderState): void {
  const steps = allowedSteps(state);
  writeLong(heap, LoopWork.spent, 0);
  writeLong(heap, LoopWork.limit, Math.min(steps * OPERATIONS_PER_STEP, Number.MAX_SAFE_INTEGER));
  heap.setInt(LoopWork.budget, Math.min(steps, MOST_BUDGET));
}

/** For the twins, after a run. */
export function countLoops(heap: Heap, spent: number): void {
  const total = readLong(heap, LoopWork.spent) + spent;
  writeLong(heap, LoopWork.spent, total);
  if (spent > heap.int(LoopWork.budget) || total > readLong(heap, LoopWork.limit)) heap.setInt(LoopWork.budget, 0);
}

/** Once the draw is finished. How far a stopped draw got depends on the threads, so it counts for one step too many. */
export function chargeLoops(heap: Heap, state: RenderState): void {
  const wasStopped = heap.int(LoopWork.budget) === 0;
  state.work?.charge(wasStopped ? allowedSteps(state) + 1 : readLong(heap, LoopWork.spent) / OPERATIONS_PER_STEP);
}
