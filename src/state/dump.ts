// A context's state as a flat list of named values.
import type { Context } from './context.js';
import { DUMP_HOOKS, type StateItem } from './hooks.js';
import { type AnyVariable, GROUPS, instancesShown, STATE_VARIABLES, sameValue, shownValue } from './table.js';

export function holdsDefault(gl: Context, variable: AnyVariable, instance: number, value: unknown): boolean {
  // A value that no call wrote can still differ from the table's, as the viewport takes the window's size.
  if (variable.spec.implementation || (!variable.read && gl.writerOf(variable, instance) < 0)) return true;
  return sameValue(value, variable.initial(instance));
}

export function stateItem(gl: Context, variable: AnyVariable, instance = 0): StateItem {
  const own = variable.spec.ofFramebuffer?.(gl);
  const value = (own?.value ?? shownValue(gl, variable, instance)) as StateItem['value'];
  const slot = variable.spec.follows?.(gl) ?? variable.slot + instance;
  const [setBy, setThrough] = own?.setBy ?? [gl.writers[slot], gl.listWriters[slot]];
  const { zero, esOnly } = variable.spec;
  const isDefault = own ? setBy < 0 : holdsDefault(gl, variable, instance, value);

  const { group, type } = variable;
  return {
    name: variable.name(instance),
    group,
    type,
    value,
    isDefault,
    setBy,
    setThrough,
    zero,
    ...(esOnly && { esOnly }),
  };
}

const isWritten = (gl: Context, variable: AnyVariable, instance: number): boolean =>
  gl.writerOf(variable, instance) >= 0;

/** Every named variable, by the specification's groups; with `objects`, also the textures, lists and buffers. */
export function stateItems(gl: Context, objects = true): StateItem[] {
  const items: StateItem[] = [];
  for (const variable of STATE_VARIABLES) {
    if (variable.type === 'opaque' || variable.spec.alias) continue;
    for (let instance = 0; instance < instancesShown(gl, variable); instance++) {
      if (!variable.spec.sparse || isWritten(gl, variable, instance)) items.push(stateItem(gl, variable, instance));
    }
  }
  if (objects) for (const hook of DUMP_HOOKS) for (const item of hook(gl)) items.push(item);
  const shown = items.filter(({ esOnly, isDefault }) => !esOnly || !isDefault || gl.profile === 'es1');
  return shown.sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group));
}
