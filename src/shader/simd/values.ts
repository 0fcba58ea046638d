// Emits the reading and writing of a shader's values, uniforms and variables.
import type { Int, Variable, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { floats, gather, i32, i32x4, intLanes, ints, v128 } from '../../wasm/instructions.js';
import type { ShaderValue, WordAddress } from '../ir.js';
import type { LaneDivergence } from '../optimizer/divergence.js';
import type { StatementOf } from '../statements.js';
import type { ShaderPart } from './plan.js';
import { MOST_LOCAL_CELLS } from './storage.js';

export interface ShaderAddresses {
  readonly uniforms: Int;
  /** Of `ShaderPlan.scratchBytes`, which no other thread uses meanwhile. */
  readonly scratch: Int;
}

export class ValueEmitter {
  readonly temporary: Variable<'v128'>;
  private readonly address: Variable<'i32'>;
  private readonly locals: Variable<'v128'>[] = [];
  /** By id, for the values that have no cell. */
  private readonly expressions = new Map<number, Vector>();

  /** The part's own scratch memory lies from `start`. */
  constructor(
    private readonly f: FunctionBuilder,
    private readonly part: ShaderPart,
    private readonly divergence: LaneDivergence,
    private readonly addresses: ShaderAddresses,
    private readonly start: number,
  ) {
    this.temporary = f.declare('v128');
    this.address = f.declare('i32');
  }

  clearVariables(): void {
    const { f, address, addresses, start } = this;
    const { variableCells, indexedBytes } = this.part.storage;
    for (let cell = 0; cell < variableCells; cell++) this.setCell(cell, ints(0));
    if (indexedBytes === 0) return;
    f.set(address, indexedBytes);
    f.doWhile(address, () => {
      f.increase(address, -16);
      f.store(i32.add(addresses.scratch, address), start, ints(0));
    });
  }

  get({ id, type, constant }: ShaderValue): Vector {
    if (constant === undefined) return this.expressions.get(id) ?? this.cell(this.part.storage.valueCells[id]);
    return type === 'float' ? floats(constant) : ints(type === 'bool' ? -constant : constant);
  }

  set({ id }: ShaderValue, value: Vector): void {
    this.setCell(this.part.storage.valueCells[id], value);
  }

  /** For a value that `needsNoCell`. */
  alias({ id }: ShaderValue, expression: Vector): void {
    this.expressions.set(id, expression);
  }

  uniform({ result, at }: StatementOf<'uniform'>): void {
    const { uniforms, scratch } = this.addresses;
    const hoisted = at.base - this.part.shader.uniformWords;
    if (!at.dynamic)
      this.alias(result, hoisted < 0 ? v128.splat32(uniforms, 4 * at.base) : v128.splat32(scratch, 4 * hoisted));
    else if (this.varies(at)) this.set(result, gather(this.laneAddresses(uniforms, 4 * at.base, at, 2)));
    else this.set(result, v128.splat32(this.commonAddress(uniforms, at, 2), 4 * at.base));
  }

  load({ result, variable, at }: StatementOf<'load'>): void {
    const { storage } = this.part;
    const { scratch } = this.addresses;
    const first = storage.indexed.get(variable);
    if (first === undefined) {
      this.set(result, this.cell(storage.wordCell(variable, at.base)));
      return;
    }
    const offset = this.start + first + 16 * at.base;
    if (this.varies(at)) this.set(result, gather(this.laneAddresses(scratch, offset, at, 4)));
    else this.set(result, v128.load(this.commonAddress(scratch, at, 4), offset));
  }

  /** A null mask stands for all lanes. */
  store({ variable, at, value }: StatementOf<'store'>, mask: Vector | null): void {
    const { f } = this;
    const { storage } = this.part;
    const { scratch } = this.addresses;
    const merged = (old: Vector): Vector => (mask ? v128.select(mask, this.get(value), old) : this.get(value));
    const first = storage.indexed.get(variable);
    if (first === undefined) {
      const cell = storage.wordCell(variable, at.base);
      this.setCell(cell, merged(this.cell(cell)));
      return;
    }
    const offset = this.start + first + 16 * at.base;
    if (!this.varies(at)) {
      const address = this.commonAddress(scratch, at, 4);
      f.store(address, offset, merged(v128.load(address, offset)));
      return;
    }
    for (const [lane, address] of this.laneAddresses(scratch, offset, at, 4).entries())
      f.store(address, 0, i32x4.lane(merged(v128.splat32(address)), lane));
  }

  private varies({ dynamic }: WordAddress): boolean {
    return dynamic !== null && this.divergence.varies(dynamic.index);
  }

  private offsets({ index, last }: NonNullable<WordAddress['dynamic']>, shift: number): Vector {
    return i32x4.shl(i32x4.min(i32x4.max(this.get(index), 0), last), shift);
  }

  /** For an index that is the same in all lanes. A word takes 2^shift bytes. */
  private commonAddress(base: Int, { dynamic }: WordAddress, shift: number): Int {
    if (!dynamic) return base;
    this.f.set(this.address, i32.add(base, i32x4.lane(this.offsets(dynamic, shift), 0)));
    return this.address;
  }

  private laneAddresses(base: Int, offset: number, { dynamic }: WordAddress, shift: number): Int[] {
    const firsts = i32x4.add(i32x4.splat(i32.add(base, offset)), shift === 4 ? intLanes(0, 4, 8, 12) : 0);
    this.f.set(this.temporary, i32x4.add(firsts, dynamic ? this.offsets(dynamic, shift) : 0));
    return i32x4.lanes(this.temporary);
  }

  private spillOffset(cell: number): number {
    return this.start + this.part.storage.indexedBytes + 16 * (cell - MOST_LOCAL_CELLS);
  }

  private local(cell: number): Variable<'v128'> {
    this.locals[cell] ??= this.f.declare('v128');
    return this.locals[cell];
  }

  private cell(cell: number): Vector {
    return cell < MOST_LOCAL_CELLS ? this.local(cell) : v128.load(this.addresses.scratch, this.spillOffset(cell));
  }

  private setCell(cell: number, value: Vector): void {
    if (cell < MOST_LOCAL_CELLS) this.f.set(this.local(cell), value);
    else this.f.store(this.addresses.scratch, this.spillOffset(cell), value);
  }
}
