// Lowers expressions. Operands are evaluated from left to right, each exactly once.
import type { ShaderValue } from '../../ir.js';
import { choose, convertScalar } from '../arithmetic.js';
import { constantValues } from '../constants.js';
import type { GlslExpression, GlslExpressionForm } from '../tree.js';
import type { Lowering } from './lowering.js';
import { type GlslPlace, wholeOf } from './memory.js';

type FormOf<Kind> = Extract<GlslExpressionForm, { kind: Kind }>;

function partOf({ memory, base, swizzle, indices }: GlslPlace, offset: number, size: number): GlslPlace {
  return { memory, base: base + (swizzle ? swizzle[offset] : offset), size, swizzle: null, indices };
}

/** An index outside its range is undefined in GLSL. Here it gives the last part, and never a neighbour's words. */
function indexedPlace(lowering: Lowering, node: GlslExpression, count: number): GlslPlace {
  const { b } = lowering;
  const whole = placeOf(lowering, node.operands[0]);
  const [given] = evaluate(lowering, node.operands[1]);
  const index = b.op('select', b.op('ult', given, count), given, count - 1);
  const size = node.type.words;
  if (index.constant !== undefined) return partOf(whole, index.constant * size, size);
  const { memory, base, swizzle, indices } = whole;
  if (!swizzle) return { memory, base, size, swizzle, indices: [...indices, { index, stride: size, count }] };
  const component = swizzle.reduce(
    (sofar, each, i) => b.op('select', b.op('ieq', index, i), each, sofar),
    b.constant('int', 0),
  );
  return {
    memory,
    base,
    size,
    swizzle: null,
    indices: [...indices, { index: component, stride: 1, count: Math.max(...swizzle) + 1 }],
  };
}

function locate(lowering: Lowering, node: GlslExpression): GlslPlace {
  const { form, type, operands } = node;
  switch (form.kind) {
    case 'variable':
      return wholeOf(lowering.memoryOf(form.variable), type.words);
    case 'part':
      return partOf(placeOf(lowering, operands[0]), form.offset, type.words);
    case 'swizzle': {
      const { memory, base, swizzle, indices } = placeOf(lowering, operands[0]);
      const components = swizzle ? form.components.map((i) => swizzle[i]) : form.components;
      return { memory, base, size: type.words, swizzle: components, indices };
    }
    case 'index':
      return indexedPlace(lowering, node, form.count);
    case 'constant': {
      const memory = lowering.constants.get(form.words) ?? lowering.values(evaluate(lowering, node));
      lowering.constants.set(form.words, memory);
      return wholeOf(memory, type.words);
    }
    default:
      return wholeOf(lowering.values(evaluate(lowering, node)), type.words);
  }
}

function placeOf(lowering: Lowering, node: GlslExpression): GlslPlace {
  lowering.enter(node.at, 1);
  const place = locate(lowering, node);
  lowering.leave(1);
  return place;
}

function conditional(lowering: Lowering, { at, type, operands }: GlslExpression): ShaderValue[] {
  const { b } = lowering;
  const [test, whenTrue, whenFalse] = operands;
  const [condition] = evaluate(lowering, test);
  if (condition.constant !== undefined) return evaluate(lowering, condition.constant ? whenTrue : whenFalse);
  if (!whenTrue.guarded && !whenFalse.guarded) {
    const first = evaluate(lowering, whenTrue);
    return evaluate(lowering, whenFalse).map((second, i) => choose(b, condition, first[i], second));
  }
  const result = wholeOf(lowering.variable('chosen', type), type.words);
  const branch = (value: GlslExpression) => (): void =>
    lowering.noting(at, false, () => lowering.write(result, evaluate(lowering, value)));
  lowering.enter(at, 3);
  b.if(condition, branch(whenTrue), branch(whenFalse));
  lowering.leave(3);
  return lowering.read(result);
}

function assign(
  lowering: Lowering,
  { type, operands }: GlslExpression,
  { text, style }: FormOf<'assign'>,
): ShaderValue[] {
  const place = placeOf(lowering, operands[0]);
  const previous = style === 'plain' ? [] : lowering.read(place);
  lowering.previous = previous;
  const values = evaluate(lowering, operands[1]);
  lowering.write(place, values);
  lowering.show(text, type, values);
  return style === 'postfix' ? previous : values;
}

function call(lowering: Lowering, { at, operands }: GlslExpression, { callee, texts }: FormOf<'call'>): ShaderValue[] {
  const places: (GlslPlace | null)[] = [];
  const args = callee.parameters.map(({ direction }, i) => {
    const place = direction === 'in' ? null : placeOf(lowering, operands[i]);
    places.push(place);
    if (!place) return evaluate(lowering, operands[i]);
    return direction === 'inout' ? lowering.read(place) : [];
  });
  const { result, outputs } = lowering.inline(callee, args, at);
  places.forEach((place, i) => {
    if (!place) return;
    const { type } = operands[i];
    const from = callee.parameters[i].variable.type.component;
    const values = outputs[i].map((value) => convertScalar(lowering.b, value, from, type.component));
    lowering.write(place, values);
    lowering.show(texts[i], type, values);
  });
  return result;
}

function evaluateAll(lowering: Lowering, nodes: readonly GlslExpression[]): ShaderValue[][] {
  const values: ShaderValue[][] = [];
  for (let i = 0; i < nodes.length; i++) values.push(evaluate(lowering, nodes[i]));
  return values;
}

function compute(lowering: Lowering, node: GlslExpression): ShaderValue[] {
  const { form, type, operands } = node;
  switch (form.kind) {
    case 'constant':
      lowering.charge(type.words);
      return constantValues(lowering.b, type, form.words);
    case 'operation':
      return form.emit(lowering.b, evaluateAll(lowering, operands));
    case 'operationWithOutput': {
      const inputs = evaluateAll(lowering, operands.slice(0, -1));
      const target = operands[operands.length - 1];
      const values = form.emit(lowering.b, inputs);
      lowering.write(placeOf(lowering, target), values.slice(type.words));
      lowering.show(form.text, target.type, values.slice(type.words));
      return values.slice(0, type.words);
    }
    case 'conditional':
      return conditional(lowering, node);
    case 'sequence':
      return evaluateAll(lowering, operands)[operands.length - 1];
    case 'assign':
      return assign(lowering, node, form);
    case 'previous':
      return lowering.previous;
    case 'call':
      return call(lowering, node, form);
    default:
      return lowering.read(locate(lowering, node));
  }
}

export function evaluate(lowering: Lowering, node: GlslExpression): ShaderValue[] {
  lowering.enter(node.at, 1);
  const values = compute(lowering, node);
  lowering.leave(1);
  return values;
}
