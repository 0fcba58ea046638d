// Emits the fragment kernel of a fragment shader. Twin: ../scalar/fragment-shader.ts, in scalar/fragment-kernel.ts.
// The first stage is fixed function's, and leaves the inputs in a queue. The shader then runs over that.

import { emitPrologue, emitShader } from '../../../shader/simd/emitter.js';
import type { ShaderPlan } from '../../../shader/simd/plan.js';
import { LOOKUP_WORD, MOST_CARRIED } from '../../../shader/simd/segments.js';
import { forEachStatement } from '../../../shader/statements.js';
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
import { lookUpQueued } from './queued-lookup.js';
import { blockPorts, LoopMeter } from './shader-ports.js';

/** The lanes that the primitive covers, before any test. */
const COVERED_SLOT = QuadSlot.fogFactor;

const MOST_INPUTS_OF_FULL_QUEUE = 10;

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

/** The slots of a queue: the words of `segments.ts`, then the inputs. */
const LOOKUP_SLOT = QuadSlot.units;
const FIRST_INPUT_SLOT = LOOKUP_SLOT + 4 + MOST_CARRIED;

/** What the first stage leaves in the queue, and the segments that are left to run. */
interface QueueLayout {
  /** By input word. */
  readonly slots: ReadonlyMap<number, number>;
  /** Where the first look-up's coordinates are inputs, their words. The first stage then does the first segment's work. */
  readonly coordinates: readonly number[] | null;
}

function queueLayoutOf({ segments }: ShaderPlan): QueueLayout {
  const { body } = segments[0].shader;
  const inputs = new Map(body.flatMap((each) => (each.kind === 'input' ? [[each.result.id, each.word] as const] : [])));
  const words = segments[0].lookup?.coordinates.flatMap(({ id }) => inputs.get(id) ?? []) ?? [];
  const onlyCopies =
    words.length === segments[0].lookup?.coordinates.length && body.length === inputs.size + words.length;
  const slots = new Map<number, number>();
  for (const { shader } of segments.slice(onlyCopies ? 1 : 0)) {
    forEachStatement(shader.body, (each) => {
      if (each.kind === 'input' && each.word < LOOKUP_WORD && !slots.has(each.word))
        slots.set(each.word, FIRST_INPUT_SLOT + slots.size);
    });
  }
  return { slots, coordinates: onlyCopies ? words : null };
}

/** As fixed function's: takes the block, the scratch memory and the queue's end, and returns the queue's start. */
const laterStages = (key: ShadedKey, name: string, prepared: PreparedShader, layout: QueueLayout): WasmFunction =>
  defineFunction(name, integers(4), 'i32', (f, given, scratch, end) => {
    const { shader, plan, loops, discards } = prepared;
    const block = invariant(given);
    const shaderBlock = uniformInt(block, FragmentBlock.shader);
    const ports = {
      ...blockPorts(f, shader, key.shader.textures, shaderBlock),
      scratch: shaderScratch(shaderBlock, scratch),
    };
    const meter = new LoopMeter(f, loops);
    const quads = { first: queueOf(scratch), end };
    const slotOf = (word: number): number => layout.slots.get(word) ?? LOOKUP_SLOT + word - LOOKUP_WORD;
    let readTexel = (_: QueueEntry): Components => [];

    const runSegment = (segment: ShaderPlan['segments'][number], entry: QueueEntry): void => {
      const live = f.let(entry.read(loops ? COVERED_SLOT : QuadSlot.mask));
      const texel = readTexel(entry);
      const outputs = new Map<number, Vector>();
      const input = (word: number): Vector => texel[word - LOOKUP_WORD] ?? entry.read(slotOf(word));
      const output = (word: number, value: Vector): void => void outputs.set(word, f.let(value));
      meter.measure((budget) => emitShader(f, plan, { ...ports, live, budget, input, output }, segment));
      if (segment.lookup) {
        for (const [word, value] of outputs) entry.set(slotOf(word), value);
        if (discards) entry.set(QuadSlot.mask, live);
        return;
      }
      if (loops) f.set(live, v128.and(live, entry.read(QuadSlot.mask)));
      const finish = (): void => finishQuad(f, key, prepared, { block, scratch, entry }, { outputs, mask: live });
      if (discards || loops) f.if(v128.any(live), finish);
      else finish();
    };

    for (const [i, segment] of plan.segments.entries()) {
      const { lookup } = segment;
      if (i > 0 || !layout.coordinates) forEachEntry(f, quads, (entry) => runSegment(segment, entry));
      if (lookup) readTexel = lookUpQueued(f, ports.bound(lookup.sampler), lookup, { quads, slot: LOOKUP_SLOT });
    }
    meter.share();
    return quads.first;
  });

function queuedStages(key: ShadedKey, name: string, prepared: PreparedShader): QueuedStages {
  const { shader, plan, loops } = prepared;
  const layout = queueLayoutOf(plan);
  const later = laterStages(key, name, prepared, layout);
  const filled = [...layout.slots, ...(layout.coordinates ?? []).map((word, axis) => [word, LOOKUP_SLOT + axis])];

  const prologue = defineFunction('uniform values', integers(2), 'i32', (f, shaderBlock, scratch) => {
    emitPrologue(f, plan, {
      uniforms: f.let(i32.add(shaderBlock, uniformsOffset(shader))),
      scratch: shaderScratch(shaderBlock, scratch),
    });
    return 0;
  });

  return {
    later,
    // The queue should stay in the processor's first cache.
    entries: filled.length > MOST_INPUTS_OF_FULL_QUEUE ? QUEUED_QUADS / 2 : QUEUED_QUADS,
    queueOf,
    begin: (f, block, scratch) => {
      if (plan.hoistedBytes > 0) f.let(prologue(i32.load(block, FragmentBlock.shader), scratch));
    },
    setUpVaryings: (f, _block, over) => {
      const interpolator = new InputInterpolator(f, key, shader, over);
      const inputs = filled.map(
        ([word, slot]) => [slot, interpolator.input(word, prepared.inputs.get(word) ?? 'float')] as const,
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
