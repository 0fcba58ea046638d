import { enumName } from '../gl/enums.js';
import { type AnyVariable, STATE_VARIABLES } from './table.js';

const found = new Map<number, AnyVariable>();

/** The variable of the state table that glGet reads for a name. */
export function variableOf(pname: number): AnyVariable {
  const variable =
    found.get(pname) ?? STATE_VARIABLES.find((each) => each.pname === pname && each.spec.query === undefined);
  if (!variable) throw new Error(`the state table has no ${enumName(pname)}`);
  found.set(pname, variable);
  return variable;
}
