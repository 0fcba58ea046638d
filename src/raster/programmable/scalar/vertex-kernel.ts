// Takes vertices through a vertex shader, four at a time, and can record what it does with each.

import { ALL_LANES } from '../../../shader/interpreter.js';
import type { ScalarType } from '../../../shader/ir.js';
import type { ShaderRecord } from '../../../shader/record.js';
import { VaryingSlot } from '../../../shader/slots.js';
import { CHANNELS } from '../../color-format.js';
import { attributeOfInput } from '../../generic-attributes.js';
import type { Heap } from '../../memory/heap.js';
import { Command, VertexBlock } from '../../memory/layout.js';
import { colorRangeOf, type VertexKey, type VertexShaderKey, vertexLayoutOf } from '../../pipeline/vertex-key.js';
import type { VertexKernel } from '../../queue/kernel-table.js';
import { clamp, mul } from '../../scalar/float32.js';
import { uniforms } from '../../scalar/vector3.js';
import { attributeFinder, planeDistances, writePosition } from '../../scalar/vertex-kernel.js';
import { defaultComponent, type PreparedShader } from '../prepared-shader.js';
import { varyingFieldsOf } from '../varyings.js';
import { ShaderRunner } from './shader-runner.js';

export function scalarVertexShaderKernel(
  heap: Heap,
  key: VertexKey,
  prepared: PreparedShader,
  report?: (record: ShaderRecord) => void,
): VertexKernel {
  const { textures, clips, pointSize } = key.shader as VertexShaderKey;
  const runner = new ShaderRunner(heap, prepared, textures);
  const layout = vertexLayoutOf(key);
  const fields = varyingFieldsOf(key, prepared);
  const addressOf = attributeFinder(heap, key);

  /** `given` is undefined for a word that the shader does not write. */
  function write(command: number, index: number, given: (word: number) => number | undefined): void {
    const block = heap.int(command + Command.vertexBlock);
    const output = heap.int(command + Command.output) + index * layout.bytes;
    const attribute = (which: number): number[] => uniforms(heap, addressOf(command, index, which), 4);
    const slot = (which: number): number[] => CHANNELS.map((i) => given(4 * which + i) ?? defaultComponent(i));
    const clip = slot(VaryingSlot.position);
    const distances =
      typeof clips === 'string'
        ? planeDistances(heap, key, block, slot(VaryingSlot[clips]))
        : (clips ?? []).map((plane) => given(4 * VaryingSlot.clipDistances + plane) ?? 0);
    const size = pointSize ? slot(VaryingSlot.pointSize)[0] : heap.float(block + VertexBlock.pointSize);
    writePosition(key, layout, { heap, block, attribute }, { clip, distances, size }, output);
    for (const field of fields) {
      for (const [i, value] of (field.attribute === null ? slot(field.slot) : attribute(field.attribute)).entries()) {
        const [address, clamped] = [
          output + field.offset + 4 * i,
          field.isColor ? clamp(value, ...colorRangeOf(key)) : value,
        ];
        if (prepared.outputs.get(4 * field.slot + i) === 'int') heap.setInt(address, value);
        else heap.setFloat(address, field.timesW ? mul(clamped, clip[3]) : clamped);
      }
    }
  }

  const step = report ? 1 : 4;
  return (command, first, count) => {
    for (let start = first; start < first + count; start += step) {
      const lanes = Math.min(step, first + count - start);
      const input = (word: number, type: ScalarType, lane: number): number => {
        const address =
          addressOf(command, start + (lane < lanes ? lane : 0), attributeOfInput(word >> 2)) + 4 * (word & 3);
        return type === 'float' ? heap.float(address) : heap.int(address);
      };
      const block = heap.int(command + Command.transformBlock);
      const { outputs, record, live } = runner.run(block, input, ALL_LANES, report ? 0 : -1);
      if (record) report?.(record);
      for (let lane = 0; lane < lanes; lane++)
        write(command, start + lane, (word) => (live === 0 ? 0 : outputs.get(word)?.[lane]));
    }
  };
}
