// The values in a program's registers, while its instructions are translated in order.
import type { ShaderBuilder } from '../builder.js';
import type { ShaderValue } from '../ir.js';
import { bitsOfFloat } from '../operations.js';
import { VaryingSlot, VertexInput } from '../slots.js';
import type { UniformBinding } from '../state-reference.js';
import type { LazyVector } from './instructions.js';
import { type AssemblyOptions, type ParameterValue, type Register, Selector, type SourceOperand } from './syntax.js';

const [X, Y, W] = [0, 1, 3];

const isConstant = (value: ParameterValue): value is readonly number[] => Array.isArray(value);

function remembered(make: LazyVector): LazyVector {
  const values: ShaderValue[] = [];
  return (i) => {
    values[i] ??= make(i);
    return values[i];
  };
}

function cached<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as Value;
}

export class RegisterFiles {
  readonly bindings: UniformBinding[] = [];
  /** By slot, with holes for the components that are not written. */
  readonly outputs = new Map<number, ShaderValue[]>();
  /** By slot. */
  readonly inputs = new Map<number, LazyVector>();
  address: ShaderValue;
  private readonly temporaries = new Map<number, ShaderValue[]>();
  private readonly references = new Map<string, LazyVector>();
  /** The first uniform word of each array that is addressed relatively. */
  private readonly arrays = new Map<readonly ParameterValue[], number>();

  constructor(
    private readonly b: ShaderBuilder,
    private readonly options: AssemblyOptions,
  ) {
    this.address = b.constant('int', 0);
  }

  /** Its components must be taken before the next write. */
  read({ register, swizzle, negated }: SourceOperand): LazyVector {
    const { b } = this;
    const vector = this.vectorOf(register);
    return remembered((i) => {
      const chosen = swizzle[i];
      const value = chosen < Selector.Zero ? vector(chosen) : b.constant('float', Number(chosen === Selector.One));
      return negated[i] ? b.op('neg', value) : value;
    });
  }

  write(register: Register, component: number, value: ShaderValue): void {
    if (register.file === 'temporary') cached(this.temporaries, register.index, () => [])[component] = value;
    else if (register.file === 'output') cached(this.outputs, register.slot, () => [])[component] = value;
    else this.address = value;
  }

  input(slot: number): LazyVector {
    return cached(this.inputs, slot, () => remembered((i) => this.inputComponent(slot, i)));
  }

  parameter(value: ParameterValue): LazyVector {
    const { b } = this;
    if (isConstant(value)) return (i) => b.constant('float', value[i]);
    return cached(this.references, JSON.stringify(value), () => {
      const word = this.bind([value]);
      return remembered((i) => b.uniform('float', word + i));
    });
  }

  private vectorOf(register: Register): LazyVector {
    if (register.file === 'input') return this.input(register.slot);
    if (register.file === 'parameter') return this.parameter(register.value);
    if (register.file === 'relative') return this.element(register.array, register.offset);
    const values = register.file === 'temporary' ? this.temporaries.get(register.index) : undefined;
    return (i) => values?.[i] ?? this.b.constant('float', 0);
  }

  /** The specification leaves an element outside the array open. It is the nearest one here. */
  private element(array: readonly ParameterValue[], offset: number): LazyVector {
    const { b } = this;
    const first = cached(this.arrays, array, () => this.bind(array));
    const dynamic = { index: b.op('shl', b.op('iadd', this.address, offset), 2), last: 4 * (array.length - 1) };
    return remembered((i) => b.uniform('float', { base: first + i, dynamic }));
  }

  private bind(values: readonly ParameterValue[]): number {
    const first = this.b.reserveUniforms(4 * values.length);
    for (const [i, value] of values.entries()) {
      const word = first + 4 * i;
      this.bindings.push(isConstant(value) ? { word, constants: value.map(bitsOfFloat) } : { word, reference: value });
    }
    return first;
  }

  private inputComponent(slot: number, component: number): ShaderValue {
    const { b } = this;
    const isVertex = b.stage === 'vertex';
    if (slot === (isVertex ? VertexInput.fogCoord : VaryingSlot.fogCoord) && component !== X)
      return b.constant('float', Number(component === W));
    const value = b.input(slot, component);
    return !isVertex && slot === VaryingSlot.position && component <= Y
      ? this.windowCoordinate(value, component)
      : value;
  }

  /** ARB_fragment_coord_conventions. */
  private windowCoordinate(given: ShaderValue, component: number): ShaderValue {
    const { b } = this;
    const { originUpperLeft, integerCentres } = this.options;
    const value =
      originUpperLeft && component === Y ? b.op('sub', this.parameter({ state: 'targetSize' })(Y), given) : given;
    return integerCentres ? b.op('sub', value, 0.5) : value;
  }
}
