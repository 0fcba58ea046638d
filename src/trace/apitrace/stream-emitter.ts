// Emits the code with which a kernel reads apitrace's stream. At anything unusual, cut or damaged, the function that is
// being built gives up by returning 0, and leaves the call to the reader.
import type { Expression, Int, IntVariable, Variable } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32, type IntOperand, i32, i64 } from '../../wasm/instructions.js';
import { Detail, Event, FAKE_FLAG, Tag } from './codes.js';

const { and, or, shl, eq, ne, geU, load8U } = i32;

export const GIVE_UP = 0;

export class StreamEmitter {
  /** The byte at the position. */
  readonly next: Int;
  private readonly shift: IntVariable;

  constructor(
    private readonly f: FunctionBuilder,
    private readonly position: IntVariable,
  ) {
    this.next = load8U(position);
    this.shift = f.declare('i32');
  }

  giveUpIf(condition: Int): void {
    this.f.returnIf(condition, GIVE_UP);
  }

  skip(bytes: IntOperand): void {
    this.f.increase(this.position, bytes);
  }

  expect(byte: number): void {
    this.giveUpIf(ne(this.next, byte));
    this.skip(1);
  }

  /** If `byte` is next, passes it and runs `then`. */
  accept(byte: number, then: () => void): void {
    this.f.if(eq(this.next, byte), () => {
      this.skip(1);
      then();
    });
  }

  /** Reads a varint of up to `bytes` bytes. */
  varint(into: IntVariable | Variable<'i64'>, bytes: number): void {
    const { f, shift } = this;
    const group = and(this.next, 0x7f);
    if (into.type === 'i32') f.set(into, group);
    else f.set(into, i64.fromIntU(group));
    f.set(shift, 0);
    f.while(and(this.next, 0x80), () => {
      f.increase(shift, 7);
      this.skip(1);
      this.giveUpIf(eq(shift, bytes * 7));
      if (into.type === 'i32') f.set(into, or(into, shl(group, shift)));
      else f.set(into, i64.or(into, i64.shl(i64.fromIntU(group), i64.fromIntU(shift))));
    });
    this.skip(1);
  }

  /** A short cut for `arguments`, which goes on from `index`: passes the arguments that are floats, up to the first that is not. */
  floatArguments(index: IntVariable, limit: IntOperand, take?: (value: Expression<'f32'>) => void): void {
    const { f, position } = this;
    const isFloat = eq(and(i32.load(position), 0xffffff), or(shl(index, 8), Detail.Argument | (Tag.Float << 16)));
    f.while(isFloat, () => {
      this.giveUpIf(geU(index, limit));
      take?.(f32.load(position, 3));
      this.skip(7);
      f.increase(index, 1);
    });
  }

  /**
   * Reads from after the signature of call `no` up to its result. The call must return at once, and its arguments come in
   * order from `index`, below `limit`. `readValue` reads each one, and `onFake` runs for a fake call.
   */
  arguments(no: Int, index: IntVariable, limit: IntOperand, readValue: () => void, onFake?: () => void): void {
    const { f } = this;
    const flags = (): void =>
      this.accept(Detail.Flags, () => {
        this.expect(FAKE_FLAG);
        onFake?.();
      });
    const inOrder = (): void =>
      f.while(eq(this.next, Detail.Argument), () => {
        this.giveUpIf(or(ne(load8U(this.position, 1), index), geU(index, limit)));
        this.skip(2);
        readValue();
        f.increase(index, 1);
      });
    flags();
    inOrder();
    flags();
    this.expect(Detail.End);
    this.expect(Event.Leave);
    const leaving = f.declare('i32');
    this.varint(leaving, 4);
    this.giveUpIf(ne(leaving, no));
    inOrder();
  }
}
