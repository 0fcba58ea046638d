// Emits the fragment kernel of a fragment shader. Twin: ../scalar/fragment-shader.ts, in scalar/fragment-kernel.ts.
// The first stage is fixed function's, and leaves the inputs in a queue. The shader then runs over that.
import { emitPrologue, emitShader } from '../../../shader/simd/emitter.js';
import { type Int, invariant, type Variable, type Vector } from '../../../wasm/code.js';
import type { FunctionBuilder } from '../../../wasm/function-builder.js';
import { f32x4, floats, i32, int, uniformInt, v128 } from '../../../wasm/instructions.js';
import { defineFunction, integers, type WasmFunction } from '../../../wasm/module.js';
import { CHANNELS } from '../../color-format.js';
import {
  BAND_SCRATCH,
  BAND_SCRATCH_BYTES,
  FragmentBlock,
  QUEUED_QUADS,
  QuadSlot,
  SHADER_QUEUE_BYTES,
  SHADER_QUEUES,
  ShaderBlock,
} from '../../memory/layout.js';
import { colorWriteKeyOf, isShaded } from '../../pipeline/fragment-key.js';
import { colorDestination } from '../../simd/attachment-access.js';
import { toByte, toDepth } from '../../simd/color.js';
import { decodeLinearByte } from '../../simd/color-encoding.js';
import type { Components } from '../../simd/float-math.js';
import { clampDepth, type QueuedStages, stagedKernel, testLate } from '../../simd/fragment-kernel.js';
import { forEachEntry, type QueueEntry } from '../../simd/quad-queue.js';
import { DEPTH_MAX } from '../../surface.js';
import { colorSlotOf, colorSlotsOf, DEPTH_WORD } from '../fragment-outputs.js';
import { defaultComponent, type PreparedShader } from '../prepared-shader.js';
import { uniformsOffset } from '../shader-block.js';
import { writeFloatColor } from '../simd-color-write.js';
import type { ShadedKey } from '../varyings.js';
import { InputInterpolator } from './fragment-inputs.js';
import { blockPorts, LoopMeter } from './shader-ports.js';

/** The lanes that the primitive covers, before any test. */
const COVERED_SLOT = QuadSlot.fogFactor;

const bandOf = (scratch: Int): Int => i32.divU(i32.sub(scratch, BAND_SCRATCH), BAND_SCRATCH_BYTES);
const queueOf = (scratch: Int): Int => invariant(i32.add(SHADER_QUEUES, i32.mul(bandOf(scratch), SHADER_QUEUE_BYTES)));

function shaderScratch(shaderBlock: Int, scratch: Int): Int {
  const offset = i32.mul(bandOf(scratch), i32.load(shaderBlock, ShaderBlock.scratchStride));
  return invariant(i32.add(i32.load(shaderBlock, ShaderBlock.scratch), offset));
}

/** From the shader's outputs to the attachments. */
function finishQuad(
  f: FunctionBuilder,
  key: ShadedKey,
  prepared: PreparedShader,
  { block, scratch, entry }: { block: Int; scratch: Int; entry: QueueEntry },
  { outputs, mask }: { outputs: ReadonlyMap<number, Vector>; mask: Variable<'v128'> },
): void {
  const offset = entry.int(QuadSlot.offset, 0);
  const share = key.coverage && f.let(decodeLinearByte(entry.get(QuadSlot.coverage), 0));
  const colorIn = (slot: number | null): Components => {
    const color = CHANNELS.map(
      (i) => (slot === null ? null : outputs.get(4 * slot + i)) ?? floats(defaultComponent(i)),
    );
    return share ? [...color.slice(0, 3), f32x4.mul(color[3], share)] : color;
  };
  const depth = (): Vector =>
    key.shader.writesDepth
      ? clampDepth(f, key, block, toDepth(f, f32x4.mul(outputs.get(DEPTH_WORD) as Vector, DEPTH_MAX)))
      : entry.get(QuadSlot.depth);
  const alpha = v128.and(toByte(colorIn(colorSlotOf(prepared, 0))[3]), 255);
  testLate(f, key, { block, scratch }, { offset, mask, alpha, depth });
  for (const [index, slot] of colorSlotsOf(key, prepared).entries()) {
    if (slot !== null)
      writeFloatColor(
        f,
        colorWriteKeyOf(key, index),
        colorDestination(f, key, block, { index, offset, mask }),
        colorIn(slot),
      );
  }
}

function queuedStages(key: ShadedKey, name: string, prepared: PreparedShader): QueuedStages {
  const { shader, plan, loops } = prepared;
  const slots = new Map([...prepared.inputs.keys()].map((word, i) => [word, QuadSlot.units + i]));

  const later = defineFunction(name, integers(4), 'i32', (f, given, scratch, end) => {
    const block = invariant(given);
    const shaderBlock = uniformInt(block, FragmentBlock.shader);
    const ports = {
      ...blockPorts(f, shader, key.shader.textures, shaderBlock),
      scratch: shaderScratch(shaderBlock, scratch),
    };
    const meter = new LoopMeter(f, loops);
    const first = queueOf(scratch);
    forEachEntry(f, { first, end }, (entry) => {
      const live = f.let(entry.get(loops ? COVERED_SLOT : QuadSlot.mask));
      const outputs = new Map<number, Vector>();
      meter.measure((budget) =>
        emitShader(f, plan, {
          ...ports,
          live,
          budget,
          input: (word) => entry.read(slots.get(word) as number),
          output: (word, value) => outputs.set(word, f.let(value)),
        }),
      );
      if (loops) f.set(live, v128.and(live, entry.read(QuadSlot.mask)));
      const finish = (): void => finishQuad(f, key, prepared, { block, scratch, entry }, { outputs, mask: live });
      if (prepared.discards || loops) f.if(v128.any(live), finish);
      else finish();
    });
    meter.share();
    return first;
  });

  const prologue = defineFunction('uniform values', integers(2), 'i32', (f, shaderBlock, scratch) => {
    emitPrologue(f, plan, {
      uniforms: f.let(i32.add(shaderBlock, uniformsOffset(shader))),
      scratch: shaderScratch(shaderBlock, scratch),
    });
    return 0;
  });

  return {
    later,
    entries: QUEUED_QUADS,
    queueOf,
    begin: (f, block, scratch) => {
      if (plan.hoistedBytes > 0) f.let(prologue(i32.load(block, FragmentBlock.shader), scratch));
    },
    setUpVaryings: (f, _block, over) => {
      const interpolator = new InputInterpolator(f, key, shader, over);
      const inputs = [...prepared.inputs].map(
        ([word, type]) => [slots.get(word) as number, interpolator.input(word, type)] as const,
      );
      return {
        tint: int(0),
        interpolate: (quad, into) => {
          if (loops) into.set(COVERED_SLOT, quad.covered);
          for (const [slot, input] of inputs) into.set(slot, input(quad));
        },
      };
    },
  };
}

/** A `BandKernel`. */
export const fragmentShaderKernel = (key: ShadedKey, name: string, prepared: PreparedShader): WasmFunction =>
  stagedKernel(key, name, isShaded(key) ? queuedStages(key, name, prepared) : null);
