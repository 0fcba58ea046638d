// The kernels that take runs of vertex calls from apitrace's stream: one makes vertices of them, the other a list's code.
import { GL } from '../../gl/constants.js';
import { CALL_HEAD } from '../../state/lists/list.js';
import { END_CALL } from '../../state/lists/recorder.js';
import { FACES, MATERIAL_COLORS, materialAttributes } from '../../state/materials.js';
import { defineRunKernel } from '../../state/runs/kernel.js';
import { CallKind, RunAction, RunWord } from '../../state/runs/layout.js';
import { Detail, Event, Tag } from '../../trace/apitrace/codes.js';
import { GIVE_UP, StreamEmitter } from '../../trace/apitrace/stream-emitter.js';
import type { Int } from '../../wasm/code.js';
import { f32, f64, global, i32, int, select } from '../../wasm/instructions.js';
import { defineFunction, integers } from '../../wasm/module.js';
import { describeCall } from './describe-kernel.js';
import { RUN_MEMORY, StreamKind, StreamMemory } from './layout.js';

const { add, sub, mul, shl, eqz, eq, ne, lt, ltU, gtU, geU, load, load8U } = i32;

const after = global();
/** The last number that was passed, if it was an integer, else -1. */
const integer = global();

type Masks = readonly (readonly [number, number])[];

const PNAME_MASKS: Masks = MATERIAL_COLORS.map((pname) => [pname, materialAttributes(GL.FRONT_AND_BACK, pname)]);
const FACE_MASKS: Masks = FACES.map((face) => [
  face,
  MATERIAL_COLORS.reduce((mask, pname) => mask | materialAttributes(face, pname), 0),
]);

/** The attributes that `integer` names, or 0. */
const lookUp = (masks: Masks): Int =>
  masks.reduce((rest, [name, mask]) => select(eq(integer, name), mask, rest), int(0));

/** Stores a number that is no float at `to`, and returns the position after it, or 0. */
const readNumber = defineFunction('readNumber', integers(2), 'i32', (f, position, to) => {
  const stream = new StreamEmitter(f, position);
  const number = f.declare('i32');
  f.set(integer, -1);
  stream.accept(Tag.Double, () => {
    f.store(to, 0, f64.load(position));
    f.return(add(position, 8));
  });
  stream.accept(Tag.Enum, () => {
    stream.varint(number, 2);
    f.if(eqz(load8U(number, StreamMemory.enums)), () => {
      f.store(StreamMemory.lackedEnum, 0, number);
      f.return(GIVE_UP);
    });
  });
  const isNegative = f.let(eq(stream.next, Tag.Negative));
  f.if(
    isNegative,
    () => stream.skip(1),
    () => stream.expect(Tag.Unsigned),
  );
  stream.varint(number, 4);
  f.set(integer, select(isNegative, sub(0, number), number));
  f.store(to, 0, f64.fromInt(integer));
  return position;
});

const read = defineFunction('readVertexCall', integers(2), 'i32', (f, position, no) => {
  const stream = new StreamEmitter(f, position);
  const [id, index, left] = integers(3).map((type) => f.declare(type));
  stream.expect(Event.Enter);
  stream.varint(id, 4);
  stream.giveUpIf(ne(id, load(StreamMemory.thread)));
  stream.varint(id, 2);
  const kind = f.let(add(StreamMemory.kinds, mul(load8U(id, StreamMemory.functions), StreamKind.Size)));
  stream.giveUpIf(eqz(load(kind, CallKind.Action)));

  const to = f.let(RUN_MEMORY.numbers);
  const otherNumber = (): void => {
    f.set(position, readNumber(position, to));
    stream.giveUpIf(eqz(position));
  };
  const number = (): void => {
    const float = (): void => {
      f.store(to, 0, f64.fromFloat(f32.load(position, 1)));
      stream.skip(5);
    };
    f.if(eq(stream.next, Tag.Float), float, otherNumber);
    f.increase(to, 8);
  };
  const array = (): void => {
    f.set(left, load(kind, CallKind.Count));
    stream.expect(Tag.Array);
    stream.giveUpIf(ne(stream.next, left));
    stream.skip(1);
    f.doWhile(left, () => {
      number();
      f.increase(left, -1);
    });
  };
  const modeOrUnit = (): void => {
    f.set(left, sub(integer, load(kind, StreamKind.OperandBase)));
    stream.giveUpIf(geU(left, load(kind, StreamKind.Operands)));
  };
  const faceOrPname = (): void => {
    f.set(left, select(index, i32.and(load(kind, CallKind.Operand), lookUp(PNAME_MASKS)), lookUp(FACE_MASKS)));
    stream.giveUpIf(eqz(left));
  };
  const operand = (): void => {
    otherNumber();
    f.store(shl(index, 2), StreamMemory.operands, integer);
    f.if(eq(load(kind, CallKind.Action), RunAction.SetMaterials), faceOrPname, modeOrUnit);
    f.store(kind, CallKind.Operand, left);
  };
  const argumentCount = f.let(load(kind, StreamKind.Arguments));
  const argument = (): void =>
    f.if(ltU(index, load(kind, StreamKind.OperandArguments)), operand, () =>
      f.if(load(kind, StreamKind.IsVector), array, number),
    );
  const takesFloats = eqz(i32.or(load(kind, StreamKind.OperandArguments), load(kind, StreamKind.IsVector)));
  f.if(takesFloats, () =>
    stream.floatArguments(index, argumentCount, (value) => {
      f.store(to, 0, f64.fromFloat(value));
      f.increase(to, 8);
    }),
  );
  stream.arguments(no, index, argumentCount, argument, () => f.return(GIVE_UP));
  stream.giveUpIf(ne(index, argumentCount));
  stream.expect(Detail.End);
  f.set(after, position);
  f.if(i32.ge(load(StreamMemory.firstDescribed), 0), () => f.set(kind, describeCall(kind, no)));
  return kind;
});

export const assembleStream = defineRunKernel('assembleStream', RUN_MEMORY, { read, after });

/** A `RunKernel` that writes what `ListRecorder` would. */
export const compileStream = defineFunction('compileStream', integers(3), 'i32', (f, position, no, limit) => {
  const out = f.let(StreamMemory.code);
  const outEnd = f.let(add(out, shl(load(StreamMemory.codeLength), 3)));
  f.block((stop) =>
    f.while(ltU(no, limit), () => {
      const kind = f.let(read(position, no));
      f.jumpIf(eqz(kind), stop);
      const action = load(kind, CallKind.Action);
      const name = load(kind, StreamKind.NameIndex);
      f.jumpIf(lt(name, 0), stop);
      const operand = f.let(add(load(kind, CallKind.Operand), load(kind, StreamKind.OperandBase)));
      f.if(ne(action, RunAction.SetAttribute), () =>
        f.set(operand, load(shl(select(eq(action, RunAction.End), END_CALL, operand), 2), StreamMemory.primitiveCalls)),
      );
      const next = f.let(add(out, shl(add(load(kind, CallKind.Count), CALL_HEAD), 3)));
      f.jumpIf(i32.or(lt(operand, 0), gtU(next, outEnd)), stop);
      for (const [i, value] of [name, no, operand].entries()) f.store(out, 8 * i, f64.fromInt(value));
      for (let i = 0; i < 4; i++) f.store(out, 8 * (CALL_HEAD + i), f64.load(RUN_MEMORY.numbers + 8 * i));
      f.store(RUN_MEMORY.words + 4 * RunWord.LastKind, 0, kind);
      f.set(out, next);
      f.set(position, after);
      f.increase(no, 1);
    }),
  );
  f.store(StreamMemory.codeLength, 0, i32.shrU(sub(out, StreamMemory.code), 3));
  f.store(RUN_MEMORY.words + 4 * RunWord.StoppedAt, 0, position);
  return no;
});
