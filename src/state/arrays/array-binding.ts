// Which vertex array object is bound. The state table holds that object's state, and a bind exchanges it.
import { GL } from '../../gl/constants.js';
import type { Context } from '../context.js';
import { stateError } from '../excerpt.js';
import { type AnyVariable, type StateVariable, scalar, type VariableSpec, variablesOf } from '../table.js';

export const VERTEX_ARRAY_BINDING = variablesOf('vertex arrays', { sparse: true })(
  scalar(GL.VERTEX_ARRAY_BINDING, 'int', 0),
);

const held: AnyVariable[] = [];
/** The variables that belong to the bound object. */
export const ARRAY_OBJECT_VARIABLES: readonly AnyVariable[] = held;

const variable = variablesOf('vertex arrays', {
  clientAttrib: GL.CLIENT_VERTEX_ARRAY_BIT,
  guard: (gl) => gl.get(VERTEX_ARRAY_BINDING),
});

export function arrayObjectVariable<T>(spec: VariableSpec<T>): StateVariable<T> {
  const made = variable(spec);
  held.push(made);
  return made;
}

/** Whether there are arrays to describe or to draw from; raises the error if not. A core context has no object 0. */
export function checkArrayObject(gl: Context): boolean {
  const isCore = gl.profile === 'core' || gl.profile === 'forward-compatible';
  if (gl.get(VERTEX_ARRAY_BINDING) !== 0 || !isCore || gl.isTracerCall) return true;
  gl.relyOn('vertex arrays');
  const reason = 'no vertex array object is bound, and a core-profile context has no default one';
  stateError(gl, [gl.writerOf(VERTEX_ARRAY_BINDING)], GL.INVALID_OPERATION, reason);
  return false;
}
