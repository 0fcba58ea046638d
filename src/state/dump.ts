// A context's state as a flat list of named values.
import type { Context } from './context.js';
import { DUMP_HOOKS, type StateItem } from './hooks.js';
import { type AnyRow, GROUPS, ROWS, sameValue } from './table.js';

export function holdsDefault(gl: Context, row: AnyRow, instance: number, value: unknown): boolean {
  // A value that no call wrote can still differ from the table's, as the viewport takes the window's size.
  if (row.spec.implementation || (!row.read && gl.writerOf(row, instance) < 0)) return true;
  return sameValue(value, row.initial(instance));
}

export function stateItem(gl: Context, row: AnyRow, instance = 0): StateItem {
  const value = gl.get(row, instance) as StateItem['value'];
  const slot = row.spec.follows?.(gl) ?? row.slot + instance;
  const setBy = gl.writers[slot];
  const { implementation = false, zero } = row.spec;
  const isDefault = holdsDefault(gl, row, instance, value);
  const setThrough = gl.listWriters[slot];
  const { group, type } = row;
  return { name: row.name(instance), group, type, value, isDefault, setBy, setThrough, implementation, zero };
}

/** Every named row, by the specification's groups; with `objects`, also the textures, lists and buffers. */
export function stateItems(gl: Context, objects = true): StateItem[] {
  const items: StateItem[] = [];
  for (const row of ROWS) {
    if (row.type === 'opaque' || row.spec.alias) continue;
    for (let instance = 0; instance < row.count; instance++) items.push(stateItem(gl, row, instance));
  }
  if (objects) for (const hook of DUMP_HOOKS) for (const item of hook(gl)) items.push(item);
  return items.sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group));
}
