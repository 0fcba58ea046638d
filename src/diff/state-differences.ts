// What differs between two contexts, whatever their objects are called.

import { valueText } from '../inspect/value-text.js';
import { withGivenCurrentValues } from '../state/arrays/last-element.js';
import { ASSEMBLY_PROGRAMS } from '../state/assembly-programs/objects.js';
import { assemblyLabel, itemsOfAssembly } from '../state/assembly-programs/state-items.js';
import { BUFFERS } from '../state/buffers.js';
import { type AnyVariable, type Context, type StateItem, stateItem } from '../state/index.js';
import { LISTS } from '../state/lists/list.js';
import { CURRENT_PROGRAM, GLSL_OBJECTS } from '../state/programs/object.js';
import { objectItems, objectLabel } from '../state/programs/state-items.js';
import { sameValue } from '../state/table.js';
import { textureItems } from '../state/textures/index.js';
import { usedTextures } from '../state/textures/listing.js';
import { textureLabel } from '../state/textures/object.js';
import { countOf } from '../support/wording.js';
import type { CallMap } from './align/call-map.js';
import { both, callOrNull } from './pairs.js';
import type { Pair, StateDifference } from './result.js';
import { glslObjectHash } from './scan/glsl-hash.js';
import {
  assemblyHash,
  bufferHash,
  comparedVariables,
  holdsVertices,
  listHash,
  textureHash,
} from './scan/state-hash.js';

type Item = Pick<StateItem, 'name' | 'value' | 'type' | 'zero' | 'setBy'>;

interface GlObject {
  /** As in `texture 3`. */
  readonly label: string;
  readonly hash: number;
  readonly madeBy: number;
  items(): Item[];
}

function contentsObject(label: string, hash: number, madeBy: number, size: string): GlObject {
  const value = `${size} ${(hash >>> 0).toString(16).padStart(8, '0')}`;
  return { label, hash, madeBy, items: () => [{ name: `contents[${label}]`, value, type: 'opaque', setBy: madeBy }] };
}

function drawingObjects(gl: Context): GlObject[] {
  return [
    ...usedTextures(gl).map((texture) => ({
      label: textureLabel(texture),
      hash: textureHash(texture),
      madeBy: texture.madeBy,
      items: () => textureItems(texture),
    })),
    ...Array.from(gl.shared.objects(GLSL_OBJECTS).entries(), ([, object]) => ({
      label: objectLabel(object),
      hash: glslObjectHash(gl, object),
      madeBy: object.madeBy,
      // The attached shaders are names, so only their number is compared.
      items: () =>
        Array.from(objectItems(gl, object), (item) =>
          item.name.startsWith('GL_ATTACHED') ? { ...item, value: (item.value as number[]).length } : item,
        ),
    })),
    ...Array.from(gl.shared.objects(ASSEMBLY_PROGRAMS).entries(), ([key, program]) => ({
      label: assemblyLabel(key, program),
      hash: assemblyHash(program),
      madeBy: program.madeBy,
      items: () => [...itemsOfAssembly(key, program)],
    })),
  ];
}

function vertexObjects(gl: Context): GlObject[] {
  const lists = [...gl.shared.objects(LISTS).entries()].filter(([, list]) => list.compiled);
  return [
    ...lists.map(([name, list]) =>
      contentsObject(`list ${name}`, listHash(list), list.madeBy, countOf(list.length, 'call')),
    ),
    ...Array.from(gl.shared.objects(BUFFERS).entries(), ([name, buffer]) =>
      contentsObject(`buffer ${name}`, bufferHash(buffer), buffer.dataBy, countOf(buffer.bytes.length, 'byte')),
    ),
  ];
}

function differenceOf(items: Pair<Item | undefined>): StateDifference {
  return {
    name: (items.a ?? items.b)?.name ?? '',
    values: both((side) => (items[side] ? valueText(items[side].value, items[side]) : null)),
    setBy: both((side) => callOrNull(items[side]?.setBy ?? -1)),
  };
}

/** Pairs objects by each key in turn, and leaves the rest alone. */
function pairObjects(
  objects: Pair<GlObject[]>,
  keys: readonly Pair<(object: GlObject) => unknown>[],
): Partial<Pair<GlObject>>[] {
  const pairs: Partial<Pair<GlObject>>[] = [];
  const rest = both((side) => new Set(objects[side]));
  for (const key of keys) {
    const waiting = new Map<unknown, GlObject[]>();
    for (const b of [...rest.b].reverse()) waiting.get(key.b(b))?.push(b) ?? waiting.set(key.b(b), [b]);
    for (const a of rest.a) {
      const b = waiting.get(key.a(a))?.pop();
      if (!b) continue;
      pairs.push({ a, b });
      rest.a.delete(a);
      rest.b.delete(b);
    }
  }
  return [...pairs, ...Array.from(rest.a, (a) => ({ a })), ...Array.from(rest.b, (b) => ({ b }))];
}

function objectDifferences(pair: Partial<Pair<GlObject>>): StateDifference[] {
  const { a, b } = pair;
  if (a?.hash === b?.hash) return [];
  if (!a || !b) {
    const presence = ({ label, madeBy }: GlObject): Item => ({
      name: label,
      value: 'defined',
      type: 'opaque',
      setBy: madeBy,
    });
    return [differenceOf({ a: a && presence(a), b: b && presence(b) })];
  }
  const itemsOf = (object: GlObject): Map<string, Item> =>
    new Map(object.items().map((item) => [item.name.replace(object.label, ''), item]));
  const items = { a: itemsOf(a), b: itemsOf(b) };
  return [...new Set([...items.a.keys(), ...items.b.keys()])]
    .map((key) => both((side) => items[side].get(key)))
    .filter((each) => !sameValue(each.a?.value, each.b?.value))
    .map(differenceOf);
}

/** Of the objects that a binding names, as in their labels. */
function nounOf(binding: AnyVariable): string {
  if (binding === CURRENT_PROGRAM) return 'program';
  if (binding.group === 'assembly programs') return 'assembly program';
  return binding.name(0).includes('BUFFER') ? 'buffer' : 'texture';
}

/** Without `withVertexData`, it leaves out arrays, buffers, lists and current values. */
export function stateDifferences(
  gl: Pair<Context>,
  map: Pick<CallMap, 'counterpart'>,
  withVertexData = true,
): StateDifference[] {
  // What an array draw leaves current is undefined, so it is no difference.
  return withGivenCurrentValues(gl.a, () => withGivenCurrentValues(gl.b, () => differencesOf(gl, map, withVertexData)));
}

function differencesOf(
  gl: Pair<Context>,
  map: Pick<CallMap, 'counterpart'>,
  withVertexData: boolean,
): StateDifference[] {
  const kind = ({ label }: GlObject): string => label.replace(/\d+$/, '');
  const origin = (object: GlObject, no: number): string => `${kind(object)} ${object.madeBy < 0 ? -1 : no}`;
  const pairs = pairObjects(
    both((side) => [...drawingObjects(gl[side]), ...(withVertexData ? vertexObjects(gl[side]) : [])]),
    [
      {
        a: (object) => origin(object, object.madeBy),
        b: (object) => origin(object, map.counterpart('b', object.madeBy)),
      },
      both(() => (object: GlObject) => `${kind(object)} ${object.hash}`),
      both(() => (object: GlObject) => object.label),
    ],
  );
  const paired = new Set(pairs.map(({ a, b }) => `${a?.label} ${b?.label}`));
  const compared = comparedVariables().filter(({ variable }) => withVertexData || !holdsVertices(variable));
  const variables = compared.flatMap(({ variable, bound }) =>
    Array.from({ length: variable.count }, (_, instance) => instance).flatMap((instance) => {
      // An item has a name, which is slow to look up.
      const value = gl.a.get(variable, instance);
      if ((!bound || value === 0) && sameValue(value, gl.b.get(variable, instance))) return [];
      const items = both((side) => stateItem(gl[side], variable, instance));
      const [a, b] = [items.a.value, items.b.value];
      if (!bound) return sameValue(a, b) || String(a) === String(b) ? [] : [differenceOf(items)];
      if (a === 0 && b === 0) return [];
      const noun = nounOf(variable);
      const sameObject = paired.has(`${noun} ${a} ${noun} ${b}`);
      return sameObject || bound(gl.a, instance) === bound(gl.b, instance) ? [] : [differenceOf(items)];
    }),
  );
  return [...variables, ...pairs.flatMap(objectDifferences)];
}
