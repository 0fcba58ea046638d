// The kernel that turns a run of vertex calls into vertices, as `applyAttribute` and `Immediate` do one call at a time.
// It stops before any call that would fail, warn or need more memory.
import { FIRST_GENERIC } from '../../raster/generic-attributes.js';
import { Attribute, Mode } from '../../raster/vertices.js';
import type { Int, IntVariable } from '../../wasm/code.js';
import { f32, f64, i32, i64, select } from '../../wasm/instructions.js';
import { defineFunction, integers, type WasmFunction } from '../../wasm/module.js';
import { INDEX_ATTRIBUTE } from '../current.js';
import { OUTSIDE } from '../immediate.js';
import { CallKind, JOINED_FLOATS, MOST_JOINED, MOST_RUN_FLOATS, RunAction, type RunMemory, RunWord } from './layout.js';

const { add, sub, mul, divU, and, or, shl, shrU, eqz, eq, ne, gt, ltU, gtU, load, ctz, popcnt } = i32;

/** Where a run's calls come from. */
export interface CallSource {
  /** Takes a position and the number of the call there. Leaves its numbers, and gives the address of its kind, or 0. */
  readonly read: WasmFunction;
  /** The position after the call that was read. */
  readonly after: Int;
}

/** Takes calls from `position` on, whose first is `no`, and returns the number of the first that it left, at most `limit`. */
export type RunKernel = (position: number, no: number, limit: number) => number;

const POSITION = 1 << Attribute.position;
/** Four bits for each mode: the vertices of a primitive where those are independent, else 0. */
const PRIMITIVE_SIZES =
  (1 << (4 * Mode.points)) | (2 << (4 * Mode.lines)) | (3 << (4 * Mode.triangles)) | (4 << (4 * Mode.quads));

/** The attribute that a call sets, from its format's and the operand. Generic attribute 0 is the position. */
export const targetedAttribute = (first: Int, operand: Int): Int =>
  select(eq(first, FIRST_GENERIC), select(operand, add(operand, FIRST_GENERIC - 1), 0), add(first, operand));

export function defineRunKernel(name: string, memory: RunMemory, source: CallSource): WasmFunction {
  const address = (word: RunWord): number => memory.words + 4 * word;
  const currentOf = (attribute: Int): Int => add(memory.current, shl(attribute, 4));

  /** Gives `count` vertices the current value of an attribute that they lack. */
  const widen = defineFunction('widen', integers(3), 'i32', (f, attributes, attribute, count) => {
    const parts = f.let(popcnt(attributes));
    const gap = f.let(popcnt(and(attributes, sub(shl(1, attribute), 1))));
    const from = f.let(add(memory.vertices, shl(mul(count, parts), 4)));
    const to = f.let(add(from, shl(count, 4)));
    const [part, origin] = [f.declare('i32'), f.declare('i32')];
    f.while(gtU(to, memory.vertices), () => {
      f.set(part, parts);
      f.doWhile(gt(part, -1), () => {
        f.increase(to, -16);
        f.increase(from, select(eq(part, gap), 0, -16));
        f.set(origin, select(eq(part, gap), currentOf(attribute), from));
        for (const half of [8, 0]) f.store(to, half, i64.load(origin, half));
        f.increase(part, -1);
      });
    });
    return or(attributes, shl(1, attribute));
  });

  return defineFunction(name, integers(3), 'i32', (f, position, no, limit) => {
    const word = (which: RunWord): IntVariable => f.let(load(address(which)));
    const [mode, attributes, earlier, room] = [RunWord.Mode, RunWord.Attributes, RunWord.Count, RunWord.Room].map(word);
    const [beginNo, endNo] = [f.let(-1), f.let(-1)];
    const [count, written, kind, attribute, mask, rest, to, from] = integers(8).map((type) => f.declare(type));
    // As of the last glEnd.
    const [primitives, endedCount, endedAttributes] = integers(3).map((type) => f.declare(type));
    const isOpen = f.let(ne(mode, OUTSIDE));
    const operand = load(kind, CallKind.Operand);

    f.block((stop) => {
      const stopUnlessRoom = (vertices: Int, parts: Int): void => {
        f.set(rest, shl(parts, 2));
        f.jumpIf(or(gtU(mul(vertices, rest), MOST_RUN_FLOATS), gtU(mul(add(earlier, vertices), rest), room)), stop);
      };
      const convert = (target: Int): void => {
        const number = (i: number): void => {
          const scaled = f64.mul(f64.load(memory.numbers + 8 * i), f64.load(kind, CallKind.Scale));
          f.store(target, 4 * i, f32.fromDouble(f64.add(scaled, f64.load(kind, CallKind.Bias))));
        };
        number(0);
        for (const i of [1, 2, 3]) {
          const missing = (): void => f.store(target, 4 * i, f32.fromDouble(f64.of(i === 3 ? 1 : 0)));
          f.if(gtU(load(kind, CallKind.Count), i), () => number(i), missing);
        }
      };
      const addVertex = (): void => {
        f.jumpIf(eqz(isOpen), stop);
        stopUnlessRoom(add(count, 1), popcnt(attributes));
        f.set(to, add(memory.vertices, shl(mul(count, rest), 2)));
        convert(to);
        f.set(rest, sub(attributes, POSITION));
        f.while(rest, () => {
          f.increase(to, 16);
          f.set(from, currentOf(ctz(rest)));
          for (const half of [0, 8]) f.store(to, half, i64.load(from, half));
          f.set(rest, and(rest, sub(rest, 1)));
        });
        f.increase(count, 1);
      };
      const setAttributes = (): void => {
        const lacking = and(mask, i32.xor(or(attributes, 1 << INDEX_ATTRIBUTE), -1));
        f.if(and(ne(lacking, 0), ne(or(earlier, count), 0)), () => {
          stopUnlessRoom(count, popcnt(or(attributes, lacking)));
          f.doWhile(lacking, () => f.set(attributes, widen(attributes, ctz(lacking), count)));
        });
        f.set(written, or(written, mask));
        f.doWhile(mask, () => {
          f.set(to, currentOf(ctz(mask)));
          convert(to);
          f.store(shl(ctz(mask), 2), memory.writers, no);
          f.set(mask, and(mask, sub(mask, 1)));
        });
      };
      const begin = (): void => {
        f.jumpIf(or(isOpen, and(ne(mode, OUTSIDE), ne(mode, operand))), stop);
        f.set(mode, operand);
        f.set(beginNo, no);
        f.set(isOpen, 1);
      };
      const end = (): void => {
        const isLong = gtU(sub(count, endedCount), load(address(RunWord.LongestJoined)));
        f.set(rest, and(shrU(load(address(RunWord.JoinedModes)), mode), eqz(isLong)));
        f.jumpIf(or(eqz(and(isOpen, load(address(RunWord.TakesEnd)))), and(ne(primitives, 0), eqz(rest))), stop);
        f.store(shl(primitives, 2), memory.ends, count);
        f.increase(primitives, 1);
        f.set(endNo, no);
        f.set(endedCount, count);
        f.set(endedAttributes, attributes);
        f.set(isOpen, 0);
        const size = f.let(select(gtU(mode, Mode.quads), 0, and(shrU(PRIMITIVE_SIZES, shl(mode, 2)), 15)));
        f.if(size, () => f.set(rest, and(rest, eq(mul(divU(count, size), size), count))));
        const hasRoom = and(ltU(primitives, MOST_JOINED), ltU(mul(count, popcnt(attributes)), JOINED_FLOATS / 4));
        f.if(eqz(and(rest, hasRoom)), () => f.set(limit, 0));
      };

      f.while(ltU(no, limit), () => {
        f.set(kind, source.read(position, no));
        f.jumpIf(eqz(kind), stop);
        const action = f.let(load(kind, CallKind.Action));
        const isMaterial = eq(action, RunAction.SetMaterials);
        // Materials that vary choose other kernels, so they join no primitives.
        f.jumpIf(or(eqz(action), and(isMaterial, ne(or(primitives, load(address(RunWord.LeavesMaterials))), 0))), stop);
        f.if(
          or(eq(action, RunAction.SetAttribute), isMaterial),
          () => {
            f.set(attribute, targetedAttribute(load(kind, CallKind.Attribute), operand));
            f.set(mask, select(isMaterial, operand, shl(1, attribute)));
            f.if(eq(mask, POSITION), addVertex, setAttributes);
          },
          () => f.if(eq(action, RunAction.Begin), begin, end),
        );
        f.store(address(RunWord.LastKind), 0, kind);
        f.set(position, source.after);
        f.increase(no, 1);
      });
    });

    const results: readonly (readonly [RunWord, Int])[] = [
      [RunWord.Mode, mode],
      [RunWord.Attributes, attributes],
      [RunWord.Count, count],
      [RunWord.Written, written],
      [RunWord.BeginNo, beginNo],
      [RunWord.EndNo, endNo],
      [RunWord.Primitives, primitives],
      [RunWord.Overshot, and(ne(primitives, 0), or(isOpen, ne(attributes, endedAttributes)))],
      [RunWord.StoppedAt, position],
    ];
    for (const [which, value] of results) f.store(address(which), 0, value);
    return no;
  });
}
