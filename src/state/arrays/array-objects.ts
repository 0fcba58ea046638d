// Vertex array objects. Each context has its own.
import { GL } from '../../gl/constants.js';
import type { ObjectId } from '../access.js';
import { type Answer, answer } from '../answer.js';
import { checkNotNegative } from '../arguments.js';
import {
  BUFFER_DELETION_HOOKS,
  BUFFERS,
  type BufferObject,
  DELETED_ELEMENT_BUFFER,
  ELEMENT_ARRAY_BUFFER,
  listedNames,
} from '../buffers.js';
import type { Context } from '../context.js';
import { defineUnlisted, type Numbers, naming } from '../entry.js';
import { knows } from '../excerpt.js';
import { OBJECT_BYTES } from '../shared.js';
import { type AnyVariable, hidden, variablesOf } from '../table.js';
import { ARRAY_OBJECT_VARIABLES, VERTEX_ARRAY_BINDING } from './array-binding.js';
import { ALL_ARRAY_SLOTS } from './arrays.js';

export interface HeldValue {
  readonly value: unknown;
  readonly writer: number;
  readonly listWriter: number;
}

/** By a variable's slot, with holes for those that were never set. */
export type HeldValues = ReadonlyMap<number, HeldValue>;

interface ArrayObject {
  /** How it was first bound. Only APPLE's objects take arrays in client memory. */
  readonly boundAs: 'standard' | 'apple' | null;
  /** Out of date while it is bound. */
  readonly held: HeldValues;
}

const NEW_OBJECT: ArrayObject = { boundAs: null, held: new Map() };
/** The map is changed in place only while `Shared.owns` it. */
const OBJECTS = variablesOf('vertex arrays')(hidden(new Map<number, ArrayObject>(), 'none'));
const KIND = { name: 'vertex arrays' };

const HELD_INSTANCES = ARRAY_OBJECT_VARIABLES.flatMap((variable) =>
  Array.from({ length: variable.count }, (_, instance) => ({ variable, instance, slot: variable.slot + instance })),
);
const BY_SLOT = new Map(HELD_INSTANCES.map((each) => [each.slot, each]));

const idOf = (gl: Context, name: number): ObjectId<ArrayObject> => ({ owner: gl, kind: KIND, name });

function findObject(gl: Context, name: number): ArrayObject | undefined {
  const object = gl.get(OBJECTS).get(name);
  if (name === 0) return object ?? NEW_OBJECT;
  gl.relyOnObject('vertexArray', name);
  gl.recorder?.readObject(idOf(gl, name), object, 'storage');
  return object;
}

function objectsToChange(gl: Context): Map<number, ArrayObject> {
  if (!gl.shared.owns(gl.get(OBJECTS))) gl.set(OBJECTS, gl.shared.own(new Map(gl.get(OBJECTS))));
  return gl.get(OBJECTS);
}

/** Undefined deletes it. The record of accesses follows what it holds by the variables' writers. */
function putObject(gl: Context, name: number, object: ArrayObject | undefined, aspect: 'name' | 'storage'): void {
  gl.recorder?.writeObject(idOf(gl, name), gl.get(OBJECTS).get(name), object, aspect);
  if (object) objectsToChange(gl).set(name, object);
  else objectsToChange(gl).delete(name);
}

function boundValues(gl: Context): HeldValues {
  const held = new Map<number, HeldValue>();
  const { writers, listWriters } = gl;
  for (let i = 0; i < HELD_INSTANCES.length; i++) {
    const { variable, instance, slot } = HELD_INSTANCES[i];
    if (writers[slot] >= 0)
      held.set(slot, { value: gl.peek(variable, instance), writer: writers[slot], listWriter: listWriters[slot] });
  }
  return held;
}

/** Takes a name that is in use. */
function exchange(gl: Context, name: number): void {
  const before = gl.peek(VERTEX_ARRAY_BINDING);
  gl.set(VERTEX_ARRAY_BINDING, name);
  if (name === before) return;
  const objects = objectsToChange(gl);
  const old = boundValues(gl);
  objects.set(before, { boundAs: objects.get(before)?.boundAs ?? null, held: old });
  const { held } = objects.get(name) ?? NEW_OBJECT;
  const put = (slot: number, kept: HeldValue | undefined): void => {
    const { variable, instance } = BY_SLOT.get(slot) as (typeof HELD_INSTANCES)[number];
    if (kept) gl.setAs(variable, kept.value, instance, kept.writer, kept.listWriter);
    else gl.setAs(variable, variable.initial(instance), instance, -1, -1);
  };
  for (const slot of old.keys()) if (!held.has(slot)) put(slot, undefined);
  held.forEach((kept, slot) => void put(slot, kept));
}

function bindArrayObject(gl: Context, name: number, boundAs: ArrayObject['boundAs']): void {
  const object = findObject(gl, name);
  // An excerpt may leave out the call that made it.
  if (!object && boundAs !== 'apple' && knows(gl, -1) && !gl.isUncertain) {
    gl.error(GL.INVALID_OPERATION, `array is ${name}, which glGenVertexArrays has not given, or which is deleted`);
    return;
  }
  if (name !== 0 && !object?.boundAs) putObject(gl, name, { ...NEW_OBJECT, boundAs }, object ? 'storage' : 'name');
  exchange(gl, name);
}

/** For glPopClientAttrib, with the writer that the binding had. False where the object is gone, which stays so. */
export function rebindArrayObject(gl: Context, name: number, writer: number): boolean {
  if (!findObject(gl, name)) return false;
  exchange(gl, name);
  gl.setWriter(VERTEX_ARRAY_BINDING.slot, writer, -1);
  return true;
}

export function takesClientArrays(gl: Context): boolean {
  return gl.get(OBJECTS).get(gl.get(VERTEX_ARRAY_BINDING))?.boundAs !== 'standard';
}

function deleteObject(gl: Context, name: number): void {
  if (name === gl.get(VERTEX_ARRAY_BINDING)) {
    // It is unbound only if it was bound, and what comes back does not depend on what goes.
    gl.recorder?.read(gl, VERTEX_ARRAY_BINDING, 0, 'control');
    gl.readingFor('control', () => exchange(gl, 0));
  }
  putObject(gl, name, undefined, 'name');
  gl.shared.unknown.delete(`vertexArray ${name}`);
}

function glGenVertexArrays(gl: Context, count: number, recorded: Numbers | null): void {
  if (!checkNotNegative(gl, 'n', count)) return;
  const names = Array.from(recorded ?? []).slice(0, count);
  gl.shared.checkRoom(names.length * OBJECT_BYTES);
  for (const name of names) {
    if (name === 0) continue;
    // A trimmed trace may lack the deletion that freed the name.
    if (name === gl.peek(VERTEX_ARRAY_BINDING)) exchange(gl, 0);
    putObject(gl, name, NEW_OBJECT, 'name');
  }
}

function glDeleteVertexArrays(gl: Context, count: number, names: Numbers): void {
  for (const name of listedNames(gl, count, names)) if (name !== 0) deleteObject(gl, name);
}

function glIsVertexArray(gl: Context, name: number): Answer {
  return answer(name !== 0 && Boolean(findObject(gl, name)?.boundAs), 'boolean');
}

/** An object that is not bound keeps a deleted buffer alive. Nothing can change it any more, so its bytes will do. */
function keepDeletedBuffer(gl: Context, name: number): void {
  const bound = gl.peek(VERTEX_ARRAY_BINDING);
  for (const [key, object] of gl.get(OBJECTS)) {
    if (key === bound) continue;
    const held = new Map(object.held);
    const attach = (user: number, holder: number, hold: (buffer: BufferObject) => unknown): void => {
      const use = held.get(user);
      const buffer = use?.value === name && gl.readingFor('state', () => gl.shared.objects(BUFFERS).get(name));
      if (!buffer) return;
      gl.recorder?.read(gl, VERTEX_ARRAY_BINDING, 0, 'control');
      gl.recorder?.tell({ type: 'read', gl, slot: user, writer: use.writer, through: use.listWriter, use: 'state' });
      held.set(holder, { value: hold(buffer), writer: gl.callNo, listWriter: -1 });
      objectsToChange(gl).set(key, { ...object, held });
    };
    for (const { array, unit } of ALL_ARRAY_SLOTS) {
      const offset = held.get(array.pointer.slot + unit)?.value;
      if (typeof offset === 'number')
        attach(array.buffer.slot + unit, array.pointer.slot + unit, ({ bytes }) => bytes.subarray(offset));
    }
    if (!held.get(DELETED_ELEMENT_BUFFER.slot)?.value)
      attach(ELEMENT_ARRAY_BUFFER.slot, DELETED_ELEMENT_BUFFER.slot, (buffer) => ({ ...buffer, mapping: null }));
  }
}

/** What each object holds, by its name. Object 0 is among them while another is bound. */
export function arrayObjects(gl: Context): [number, HeldValues][] {
  const bound = gl.peek(VERTEX_ARRAY_BINDING);
  return [...gl.peek(OBJECTS)]
    .filter(([name, { boundAs }]) => (name === 0 ? bound !== 0 : boundAs !== null))
    .map(([name, { held }]) => [name, name === bound ? boundValues(gl) : held]);
}

export function heldValue(held: HeldValues, variable: AnyVariable, instance = 0): unknown {
  return held.get(variable.slot + instance)?.value ?? variable.initial(instance);
}

BUFFER_DELETION_HOOKS.push(keepDeletedBuffer);

defineUnlisted({ glGenVertexArrays }, naming('vertexArray', 'make', 1));
defineUnlisted({ glDeleteVertexArrays }, naming('vertexArray', 'delete', 1));
defineUnlisted(
  {
    glBindVertexArray: (gl, name: number) => bindArrayObject(gl, name, 'standard'),
    glBindVertexArrayAPPLE: (gl, name: number) => bindArrayObject(gl, name, 'apple'),
  },
  { ...naming('vertexArray', 'use', 0), changesObjects: true },
);
defineUnlisted({ glIsVertexArray }, { ...naming('vertexArray', 'use', 0), onlyAsks: true });
