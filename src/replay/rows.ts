import { enumName } from '../gl/enums.js';
import { type AnyRow, ROWS } from '../state/index.js';

const found = new Map<number, AnyRow>();

/** The row of the state table that glGet reads for a name. */
export function rowOf(pname: number): AnyRow {
  const row = found.get(pname) ?? ROWS.find((each) => each.pname === pname && each.spec.query === undefined);
  if (!row) throw new Error(`the state table has no ${enumName(pname)}`);
  found.set(pname, row);
  return row;
}
