// The current values of the generic attributes. One that was given as integers holds their bits.

import { GL } from '../gl/constants.js';
import { FIRST_GENERIC, genericAttribute } from '../raster/generic-attributes.js';
import type { Vec4 } from '../raster/render-state.js';
import { GENERIC_ATTRIBUTES } from '../shader/slots.js';
import { type Answer, answer, type QueryType } from './answer.js';
import { floats } from './arguments.js';
import type { Context } from './context.js';
import { isLeftByDraw } from './current-values.js';
import { lacksFixedFunction } from './profile.js';
import { answerVariable } from './queries.js';
import { hidden, type Instances, scalar, variablesOf } from './table.js';
import { INITIAL_WORDS } from './vertex-attributes.js';

interface IntegerWrite {
  readonly call: number;
  readonly signed: boolean;
}

const INITIAL: Vec4 = [0, 0, 0, 1];
const FROM_ONE: Instances = { count: GENERIC_ATTRIBUTES - 1, label: (instance) => String(instance + 1) };

const variable = variablesOf('current values', { instances: FROM_ONE });
const placeOf = (instance: number): number => 4 * (FIRST_GENERIC + instance);

/** The last call that gave integers. They are still there if it is the attribute's writer. */
const INTEGER_WRITE = variable({ ...hidden<IntegerWrite | null>(null, 'none'), attrib: GL.CURRENT_BIT });

function wordsOf({ currentWords }: Context, instance: number): number[] {
  const at = placeOf(instance);
  return [currentWords[at], currentWords[at + 1], currentWords[at + 2], currentWords[at + 3]];
}

function valuesOf(gl: Context, instance: number): Vec4 {
  const write = gl.peek(INTEGER_WRITE, instance);
  if (write?.call !== gl.writers[FIRST_GENERIC + instance]) return floats(gl.current, 4, placeOf(instance));
  return wordsOf(gl, instance).map((word) => (write.signed ? word : word >>> 0));
}

const CURRENT_GENERIC = variable<Vec4>({
  pname: GL.CURRENT_VERTEX_ATTRIB,
  query: 'glGetVertexAttrib',
  type: 'float',
  initial: INITIAL,
  attribute: FIRST_GENERIC,
  sparse: true,
  read: valuesOf,
  indeterminate: (gl, instance) => isLeftByDraw(gl, FIRST_GENERIC + instance),
});

// The attribute stack keeps the bits.
variable<readonly number[]>({
  ...hidden(INITIAL_WORDS),
  attrib: GL.CURRENT_BIT,
  attribute: FIRST_GENERIC,
  read: wordsOf,
  write: (gl, words, instance) => gl.currentWords.set(words, placeOf(instance)),
});

variablesOf('implementation', { implementation: true })(scalar(GL.MAX_VERTEX_ATTRIBS, 'int', GENERIC_ATTRIBUTES));

/** For the running call, which has written the attribute. */
export function noteIntegers(gl: Context, index: number, signed: boolean): void {
  if (index > 0) gl.set(INTEGER_WRITE, { call: gl.callNo, signed }, index - 1);
}

export function answerCurrentGeneric(
  gl: Context,
  index: number,
  as: QueryType | 'signed' | 'unsigned',
): Answer | undefined {
  if (index === 0 && lacksFixedFunction(gl.profile)) return answer(INITIAL, 'float', 'double', false);
  if (index === 0) return gl.error(GL.INVALID_OPERATION, 'index is 0, the vertex, which has no current value');
  const wantsIntegers = as === 'signed' || as === 'unsigned';
  const found = answerVariable(gl, CURRENT_GENERIC, wantsIntegers ? 'double' : as, index - 1) as Answer;
  const hasIntegers = gl.peek(INTEGER_WRITE, index - 1)?.call === gl.writers[genericAttribute(index)];
  // GL leaves the answer open where the two differ, and drivers round a float each in their own way.
  const isExact = as !== 'int' || gl.get(CURRENT_GENERIC, index - 1).every(Number.isInteger);
  const comparable = found.comparable && wantsIntegers === hasIntegers && isExact;
  if (!wantsIntegers) return { ...found, comparable };
  return {
    ...found,
    type: 'int',
    values: found.values.map((each) => (as === 'signed' ? each | 0 : each >>> 0)),
    comparable,
  };
}
