// Undoes an edit by GL calls, where they are needed: in a display list, and in a trace that is written out.
import { DUMP_HOOKS, type StateItem } from '../../state/hooks.js';
import { type AnyVariable, type Context, findEntry, STATE_VARIABLES } from '../../state/index.js';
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

const NO_BRACKET: Bracket = { opening: [], closing: [] };
/** One call can undo another's work, as a colour does to the material that follows it. */
const ROUNDS = 3;

const MOST_PARSED = 256;
const parsed = new Map<string, readonly CallRecord[]>();

/** An edit of many draws is undone by the same few calls. */
function callsOf(text: string): readonly CallRecord[] {
  if (parsed.size >= MOST_PARSED) parsed.clear();
  if (!parsed.has(text)) parsed.set(text, parseCalls(text, 'undoing an edit'));
  return parsed.get(text) as readonly CallRecord[];
}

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

type Instance = readonly [variable: AnyVariable, instance: number];
type NamedValues = Map<string, StateItem['value']>;

let settable: readonly Instance[] | undefined;

function settableInstances(): readonly Instance[] {
  settable ??= STATE_VARIABLES.filter(
    ({ type, spec, read, dependence }) =>
      type !== 'opaque' && !spec.alias && (!read || spec.write) && dependence !== 'output',
  ).flatMap((variable) => Array.from({ length: variable.count }, (_, i): Instance => [variable, i]));
  return settable;
}

function objectValues(gl: Context, objects: readonly ObjectChange[]): NamedValues {
  const textures = objects.map(({ key, name }) => (key === TEXTURES ? gl.shared.objects(TEXTURES).get(name) : null));
  const items = textures.includes(null)
    ? DUMP_HOOKS.flatMap((hook) => [...hook(gl)])
    : [...textures, ...defaultTextures(gl)]
        .filter((each): each is TextureObject => Boolean(each))
        .flatMap(textureItems);
  return new Map(items.map(({ name, value }) => [name, value]));
}

/** The state as `change.undo` would leave it, as a function that gives what differs from it at the time. */
function differencesFromUndone(change: TemporaryChange, objects: readonly ObjectChange[]): () => NamedValues {
  const { gl } = change;
  const instances = settableInstances();
  const edited = {
    context: gl.save(),
    shared: objects.length > 0 ? gl.shared.save() : null,
    defaults: defaultTextures(gl),
  };
  change.undo();
  const values = instances.map(([variable, i]) => gl.peek(variable, i) as StateItem['value']);
  const ofObjects =
    edited.shared || !sameValue(edited.defaults, defaultTextures(gl)) ? objectValues(gl, objects) : null;
  if (edited.shared) gl.shared.restore(edited.shared);
  gl.restore(edited.context);
  return () => {
    const wrong: NamedValues = new Map();
    for (let at = 0; at < instances.length; at++) {
      const [variable, i] = instances[at];
      if (!sameValue(values[at], gl.peek(variable, i))) wrong.set(variable.name(i), values[at]);
    }
    const present = ofObjects && objectValues(gl, objects);
    for (const [name, value] of ofObjects ?? []) if (!sameValue(value, present?.get(name))) wrong.set(name, value);
    return wrong;
  };
}

/** Has `run` make the calls that do what `change.undo` does. Returns the name of some state that none can set. */
export function undoByCalls(change: TemporaryChange, run: (calls: readonly CallRecord[]) => void): string | undefined {
  const objects = change.changedObjects();
  const differences = differencesFromUndone(change, objects);
  for (let round = 0, wrong = differences(); wrong.size > 0; round++, wrong = differences()) {
    for (const [name, value] of wrong) {
      const calls = round < ROUNDS ? callsThatSet(change.gl, name, value, wrong) : null;
      if (calls === null) return name;
      if (calls.length > 0) run(callsOf(calls.join('\n')));
    }
  }
  const made = objects.filter(({ key, before }) => key === TEXTURES && before === undefined).map(({ name }) => name);
  if (made.length > 0) run(callsOf(`glDeleteTextures(${made.length}, {${made.join(', ')}})`));
  return undefined;
}
