// Emits the kernel that takes four vertices at a time through a vertex shader. Twin: ../scalar/vertex-kernel.ts.

import { emitPrologue, emitShader } from '../../../shader/simd/emitter.js';
import { VaryingSlot } from '../../../shader/slots.js';
import { invariant, type Variable, type Vector } from '../../../wasm/code.js';
import type { FunctionBuilder } from '../../../wasm/function-builder.js';
import { f32x4, floats, i32, i32x4, intLanes, ints, uniformInt, v128 } from '../../../wasm/instructions.js';
import { defineFunction, integers, type WasmFunction } from '../../../wasm/module.js';
import { CHANNELS } from '../../color-format.js';
import { attributeOfInput } from '../../generic-attributes.js';
import { Command, ShaderBlock, VertexBlock } from '../../memory/layout.js';
import type { VertexKey, VertexShaderKey } from '../../pipeline/vertex-key.js';
import { colorRangeOf } from '../../pipeline/vertex-key.js';
import { type Components, lane, transpose } from '../../simd/float-math.js';
import { emitPosition, forEachGroup, planeDistances, type VertexGroup } from '../../simd/vertex-kernel.js';
import { defaultComponent, type PreparedShader } from '../prepared-shader.js';
import { varyingFieldsOf } from '../varyings.js';
import { blockPorts, LoopMeter } from './shader-ports.js';

function writeVertices(
  f: FunctionBuilder,
  key: VertexKey,
  prepared: PreparedShader,
  group: VertexGroup,
  outputs: ReadonlyMap<number, Vector>,
): void {
  const { clips, pointSize } = key.shader as VertexShaderKey;
  const slot = (which: number): Components =>
    CHANNELS.map((i) => outputs.get(4 * which + i) ?? floats(defaultComponent(i)));
  const clip = slot(VaryingSlot.position);
  const distances =
    typeof clips === 'string'
      ? planeDistances(f, key, group, slot(VaryingSlot[clips]))
      : (clips ?? []).map((plane) => outputs.get(4 * VaryingSlot.clipDistances + plane) ?? floats(0));
  const size = (): Vector =>
    pointSize ? slot(VaryingSlot.pointSize)[0] : v128.splat32(group.block, VertexBlock.pointSize);
  emitPosition(f, key, group, { clip, distances, size });
  for (const { offset, slot: from, attribute, isColor, timesW } of varyingFieldsOf(key, prepared)) {
    const values = (attribute === null ? slot(from) : group.attribute(attribute)).map((value, i) => {
      const clamped = isColor ? f32x4.clamp(value, ...colorRangeOf(key)) : value;
      return timesW && prepared.outputs.get(4 * from + i) !== 'int' ? f32x4.mul(clamped, clip[3]) : clamped;
    });
    group.store(offset, transpose(f, values));
  }
}

/** A `VertexKernel`. */
export const vertexShaderKernel = (key: VertexKey, name: string, prepared: PreparedShader): WasmFunction =>
  defineFunction(name, integers(3), 'i32', (f, command, first, remaining) => {
    const { plan, loops } = prepared;
    const block = invariant(i32.load(command, Command.transformBlock));
    const scratch = uniformInt(block, ShaderBlock.scratch);
    const ports = { ...blockPorts(f, prepared.shader, (key.shader as VertexShaderKey).textures, block), scratch };
    const meter = new LoopMeter(f, loops);
    emitPrologue(f, plan, ports);
    forEachGroup(f, key, { command, first, remaining }, (group) => {
      const isVertex = i32x4.lt(intLanes(0, 1, 2, 3), i32x4.splat(remaining));
      const inputs = new Map<number, Vector>();
      for (const word of prepared.inputs.keys()) {
        const given = group.attribute(attributeOfInput(word >> 2))[word & 3];
        // What lies past the last vertex must not decide how long a loop runs.
        inputs.set(word, loops ? f.let(v128.select(isVertex, given, lane(given, 0))) : given);
      }
      // A shader that the work limit stops leaves zeros, which draw nothing.
      const outputs = new Map([...prepared.outputs.keys()].map((word) => [word, f.let(ints(0))]));
      meter.measure((budget) =>
        emitShader(f, plan, {
          ...ports,
          live: f.let(ints(-1)),
          budget,
          input: (word) => inputs.get(word) as Vector,
          output: (word, value) => f.set(outputs.get(word) as Variable<'v128'>, value),
        }),
      );
      writeVertices(f, key, prepared, group, outputs);
    });
    meter.share();
    return 0;
  });
