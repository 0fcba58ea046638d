// Which of a fragment shader's outputs go where.
import type { Shader } from '../../shader/ir.js';
import { FragmentOutput } from '../../shader/slots.js';
import { CHANNELS } from '../color-format.js';
import type { FragmentKey } from '../pipeline/fragment-key.js';
import { type PreparedShader, prepare } from './prepared-shader.js';

export const DEPTH_WORD = 4 * FragmentOutput.depth;

/** The slot of a fragment's colour with that index. Null where the shader gives none, and the buffer stays as it is. */
export function colorSlotOf({ outputs }: PreparedShader, index: number): number | null {
  const hasFloats = (slot: number): boolean => CHANNELS.some((i) => outputs.get(4 * slot + i) === 'float');
  return [FragmentOutput.color, FragmentOutput.data + index].find(hasFloats) ?? null;
}

/** By draw buffer. */
export const colorSlotsOf = (key: FragmentKey, prepared: PreparedShader): (number | null)[] =>
  Array.from({ length: key.colorAttachments }, (_, i) => colorSlotOf(prepared, key.attachments?.colors[i].output ?? 0));

/** Whether a fragment that fixed function would write may leave the first draw buffer as it is. */
export function mayLeaveColor(shader: Shader): boolean {
  const prepared = prepare(shader);
  return prepared.discards || prepared.outputs.has(DEPTH_WORD) || colorSlotOf(prepared, 0) === null;
}
