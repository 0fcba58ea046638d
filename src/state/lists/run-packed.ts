// Runs the packed calls of a list. Their vertices are assembled anew each time, a few thousand at once, and never kept.

import { f32, f64, global, i32 } from '../../wasm/instructions.js';
import { PAGE_BYTES } from '../../wasm/memory.js';
import { memoryMap } from '../../wasm/memory-map.js';
import { defineFunction, instantiate, integers } from '../../wasm/module.js';
import { cachedModule } from '../../wasm/module-cache.js';
import type { Context } from '../context.js';
import { execute } from '../dispatch.js';
import { drawVertices, isMode, mayRegroupDraws } from '../draw.js';
import type { EntryPoint } from '../entry.js';
import { RunAssembler } from '../runs/assembler.js';
import { defineRunKernel } from '../runs/kernel.js';
import {
  AtEnd,
  CallKind,
  MOST_RUN_FLOATS,
  RunAction,
  runActionOf,
  runMemoryAt,
  writeCallKind,
} from '../runs/layout.js';
import { applyAttribute, kernelTargets } from '../vertex-attributes.js';
import type { DisplayList, PackedCalls } from './list.js';
import { MOST_KINDS, MOST_PACKED_CALLS } from './packed.js';

/** So many packed calls take a step of work, beside that of their draws. */
const CALLS_PER_STEP = 32;

const RUN_MEMORY = runMemoryAt(0);
const PackedMemory = memoryMap(RUN_MEMORY.end, {
  numberBytes: 8,
  kinds: MOST_KINDS * CallKind.Size,
  kindOfCall: MOST_PACKED_CALLS,
  numbers: (MOST_PACKED_CALLS + 1) * 4 * 8,
  end: 0,
});

const after = global();
/** A position is that of a call's numbers. */
const read = defineFunction('readPackedCall', integers(2), 'i32', (f, position, no) => {
  const kind = f.let(i32.add(PackedMemory.kinds, i32.mul(i32.load8U(no, PackedMemory.kindOfCall), CallKind.Size)));
  const bytes = f.let(i32.load(PackedMemory.numberBytes));
  const copy = (isFloat: boolean) => (): void => {
    for (let i = 0; i < 4; i++) {
      const number = isFloat ? f64.fromFloat(f32.load(position, 4 * i)) : f64.load(position, 8 * i);
      f.store(RUN_MEMORY.numbers + 8 * i, 0, number);
    }
  };
  f.if(i32.eq(bytes, 4), copy(true), copy(false));
  f.set(after, i32.add(position, i32.mul(bytes, i32.load(kind, CallKind.Count))));
  return kind;
});

class PackedRunner {
  private readonly memory = new WebAssembly.Memory({ initial: Math.ceil(PackedMemory.end / PAGE_BYTES) });
  private readonly view = new DataView(this.memory.buffer);
  private readonly bytes = new Uint8Array(this.memory.buffer);
  private readonly numbers = new Float64Array(4);
  private readonly assembler: RunAssembler;

  constructor() {
    const module = cachedModule(defineRunKernel('assemblePacked', RUN_MEMORY, { read, after }), this.memory);
    this.assembler = new RunAssembler(instantiate(module, this.memory), this.memory.buffer, RUN_MEMORY);
  }

  run(gl: Context, list: DisplayList, entries: readonly EntryPoint[], part: PackedCalls): void {
    const { assembler } = this;
    const { length } = part.kindOfCall;
    // Nothing can come between a glBegin and its glEnd that changes a draw, so only a glEnd that never comes could tell.
    const willEnd = list.packed?.endsPrimitives === true;
    gl.chargeWork(length / CALLS_PER_STEP);
    this.load(list, entries, part);
    for (let call = 0, position = PackedMemory.numbers; call < length; ) {
      const next = assembler.assemble(gl, position, call, length, AtEnd.Join);
      if (next > call) {
        position = assembler.stoppedAt;
        call = next;
        assembler.apply(gl, part.firstNo);
      } else position = this.runCall(gl, list, entries, part, call++, position);
      if (willEnd && gl.immediate.spilled === null && mayRegroupDraws(gl))
        gl.immediate.drain(MOST_RUN_FLOATS / 2, drawVertices, gl);
    }
  }

  private load({ calls }: DisplayList, entries: readonly EntryPoint[], part: PackedCalls): void {
    const { view, bytes } = this;
    const { kinds, kindOfCall, numbers } = part;
    for (let i = 0, at = PackedMemory.kinds; i < kinds.length; i += 2, at += CallKind.Size) {
      const entry = entries[kinds[i]];
      const setOperand = (operand: number, isValid: boolean): void =>
        isValid
          ? view.setInt32(at + CallKind.Operand, operand, true)
          : view.setInt32(at + CallKind.Action, RunAction.None, true);
      writeCallKind(view, at, entry);
      if (entry.format?.targeted) {
        const [first, count] = kernelTargets(entry.format);
        setOperand(kinds[i + 1] - first, kinds[i + 1] >= first && kinds[i + 1] < first + count);
      } else if (runActionOf(entry) === RunAction.Begin) {
        const mode = calls[kinds[i + 1]].args[0] as number;
        setOperand(mode, isMode(mode));
      }
    }
    view.setInt32(PackedMemory.numberBytes, numbers.BYTES_PER_ELEMENT, true);
    bytes.set(kindOfCall, PackedMemory.kindOfCall);
    bytes.set(new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength), PackedMemory.numbers);
  }

  /** For a call that the kernel leaves. Returns the position after it. */
  private runCall(
    gl: Context,
    { calls }: DisplayList,
    entries: readonly EntryPoint[],
    { firstNo, kinds, kindOfCall, numbers }: PackedCalls,
    call: number,
    position: number,
  ): number {
    const entry = entries[kinds[2 * kindOfCall[call]]];
    const operand = kinds[2 * kindOfCall[call] + 1] | 0;
    const size = entry.format?.size ?? 0;
    const first = (position - PackedMemory.numbers) / numbers.BYTES_PER_ELEMENT;
    gl.chargeWork(1);
    gl.callNo = firstNo + call;
    this.numbers.set(numbers.subarray(first, first + size));
    if (entry.format) applyAttribute(gl, entry, operand, this.numbers, 0);
    else execute(gl, entry, calls[operand].args);
    return position + size * numbers.BYTES_PER_ELEMENT;
  }
}

let runner: PackedRunner | undefined;

/** Only where `RunAssembler` suits the context. `entries` are those of the list's names. */
export function runPacked(gl: Context, list: DisplayList, entries: readonly EntryPoint[], part: PackedCalls): void {
  runner ??= new PackedRunner();
  runner.run(gl, list, entries, part);
}
