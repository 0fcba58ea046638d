// Undoes an edit by GL calls, where they are needed: in a display list, and in a trace that is written out.
import { DUMP_HOOKS, type StateItem } from '../../state/hooks.js';
import { type Context, findEntry, STATE_VARIABLES } from '../../state/index.js';
import { sameValue } from '../../state/table.js';
import type { ObjectChange, TemporaryChange } from '../../state/temporary-change.js';
import { defaultTextures } from '../../state/textures/bindings.js';
import { TEXTURES, type TextureObject } from '../../state/textures/object.js';
import { textureItems } from '../../state/textures/state-items.js';
import { UserError } from '../../support/errors.js';
import type { CallRecord } from '../../trace/call.js';
import { type CallEffects, effectsOf } from '../binding.js';
import { parseCalls } from './added-calls.js';
import { callsThatSet } from './setters.js';

/** Calls before the added ones, and after the draw. */
export interface Bracket {
  readonly opening: readonly CallRecord[];
  readonly closing: readonly CallRecord[];
}

type Values = Map<string, StateItem['value']>;

const NO_BRACKET: Bracket = { opening: [], closing: [] };
/** One call can undo another's work, as a colour does to the material that follows it. */
const ROUNDS = 3;

const callsOf = (text: string): CallRecord[] => parseCalls(text, 'undoing an edit');
const bracketOf = (opening: string, closing: string): Bracket => ({
  opening: callsOf(opening),
  closing: callsOf(closing),
});

/** No query gives the data behind a pointer, so the client's stack keeps it. */
export function clientBracket(added: readonly CallEffects[]): Bracket {
  if (!added.some(({ pointsInto }) => pointsInto === 'vertices')) return NO_BRACKET;
  return bracketOf('glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT)', 'glPopClientAttrib()');
}

const ALL_BUT_CURRENT = '0xffffe';

/** The state that a list will run in is not known yet, so the attribute stack keeps it. */
export function listBracket(added: readonly CallRecord[], no: number): Bracket {
  const entries = added.map(({ signature }) => findEntry(signature.name));
  for (const [i, entry] of entries.entries()) {
    const { name } = added[i].signature;
    const { matrix, names } = effectsOf(name);
    if (entry?.listable && matrix === null && (names === null || names.kind === 'texture')) continue;
    throw new UserError(
      `call ${no} goes into a display list, where ${name} cannot be undone; edit the glCallList instead`,
    );
  }
  const mask = entries.some((entry) => entry?.format) ? 'GL_ALL_ATTRIB_BITS' : ALL_BUT_CURRENT;
  return bracketOf(`glPushAttrib(${mask})`, 'glPopAttrib()');
}

let names: readonly string[] | undefined;

function valuesOf(gl: Context, objects: readonly ObjectChange[]): Values {
  const variables = STATE_VARIABLES.filter(
    ({ type, spec, read, dependence }) =>
      type !== 'opaque' && !spec.alias && (!read || spec.write) && dependence !== 'output',
  );
  names ??= variables.flatMap((variable) => Array.from({ length: variable.count }, (_, i) => variable.name(i)));
  const values: Values = new Map();
  for (const variable of variables)
    for (let i = 0; i < variable.count; i++) values.set(names[values.size], gl.peek(variable, i) as StateItem['value']);
  const textures = objects.map(({ key, name }) => (key === TEXTURES ? gl.shared.objects(TEXTURES).get(name) : null));
  const items = textures.includes(null)
    ? DUMP_HOOKS.flatMap((hook) => [...hook(gl)])
    : [...textures, ...defaultTextures(gl)]
        .filter((each): each is TextureObject => Boolean(each))
        .flatMap(textureItems);
  for (const { name, value } of items) values.set(name, value);
  return values;
}

/** Has `run` make the calls that do what `change.undo` does. Returns the name of some state that none can set. */
export function undoByCalls(change: TemporaryChange, run: (calls: readonly CallRecord[]) => void): string | undefined {
  const { gl } = change;
  const objects = change.changedObjects();
  const edited = { context: gl.save(), shared: gl.shared.save() };
  change.undo();
  const wanted = valuesOf(gl, objects);
  gl.shared.restore(edited.shared);
  gl.restore(edited.context);
  const made = objects.filter(({ key, before }) => key === TEXTURES && before === undefined).map(({ name }) => name);
  for (let round = 0; ; round++) {
    const present = valuesOf(gl, objects);
    const wrong = [...wanted].filter(([name, value]) => !sameValue(value, present.get(name)));
    if (wrong.length === 0) break;
    if (round === ROUNDS) return wrong[0][0];
    for (const [name, value] of wrong) {
      const calls = callsThatSet(gl, name, value, wanted);
      if (calls === null) return name;
      if (calls.length > 0) run(callsOf(calls.join('\n')));
    }
  }
  if (made.length > 0) run(callsOf(`glDeleteTextures(${made.length}, {${made.join(', ')}})`));
  return undefined;
}
