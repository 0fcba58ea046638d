// The calls that make, delete and call display lists.

import { GL } from '../../gl/constants.js';
import { viewOf } from '../../support/bytes.js';
import { type Answer, answer } from '../answer.js';
import { badValue, checkEnum, checkNotNegative } from '../arguments.js';
import type { Context } from '../context.js';
import { type Data, defineEntries, defineUnlisted, naming, setter } from '../entry.js';
import { closeScope, knows, loseTrack, MAY_BE_IN_LIST } from '../excerpt.js';
import { numberType } from '../number-types.js';
import { OBJECT_BYTES } from '../shared.js';
import { scalar, variablesOf } from '../table.js';
import { type DisplayList, LISTS } from './list.js';
import { ListRecorder } from './recorder.js';
import { runList } from './run.js';

/** glGenLists gives no more names at once, as if it had run out of them. */
const LONGEST_RANGE = 1 << 20;

interface NameType {
  readonly bytes: number;
  read(view: DataView, offset: number): number;
}

function bigEndian(bytes: number): NameType {
  const read = (view: DataView, offset: number): number => {
    let name = 0;
    for (let i = 0; i < bytes; i++) name = name * 256 + view.getUint8(offset + i);
    return name;
  };
  return { bytes, read };
}

const NAME_TYPES: ReadonlyMap<number, NameType> = new Map([
  ...[GL.BYTE, GL.UNSIGNED_BYTE, GL.SHORT, GL.UNSIGNED_SHORT, GL.INT, GL.UNSIGNED_INT, GL.FLOAT].map(
    (type): [number, NameType] => [type, numberType(type)],
  ),
  [GL['2_BYTES'], bigEndian(2)],
  [GL['3_BYTES'], bigEndian(3)],
  [GL['4_BYTES'], bigEndian(4)],
]);

const variable = variablesOf('display lists');
const LIST_BASE = variable({ ...scalar(GL.LIST_BASE, 'int', 0), attrib: GL.LIST_BIT });
variable({ ...scalar(GL.LIST_INDEX, 'int', 0), read: (gl) => gl.openList?.name ?? 0 });
variable({ ...scalar(GL.LIST_MODE, 'enum', 0), read: listMode });

function listMode({ openList }: Context): number {
  if (!openList) return 0;
  return openList.executes ? GL.COMPILE_AND_EXECUTE : GL.COMPILE;
}

function glNewList(gl: Context, list: number, mode: number): void {
  if (list === 0) return badValue(gl, 'list', list, 'not be 0');
  if (!checkEnum(gl, 'mode', mode, [GL.COMPILE, GL.COMPILE_AND_EXECUTE])) return;
  const open = gl.openList;
  if (open && knows(gl, open.madeBy))
    gl.error(GL.INVALID_OPERATION, `list ${open.name} is still open, since the glNewList at call ${open.madeBy}`);
  else gl.openList = new ListRecorder(list, mode === GL.COMPILE_AND_EXECUTE, gl.callNo);
}

function glEndList(gl: Context): void {
  const open = gl.openList;
  // In a list whose start is left out, the calls so far may never have run.
  if (closeScope(gl, MAY_BE_IN_LIST) && !open) return loseTrack(gl);
  if (!open) return gl.error(GL.INVALID_OPERATION, 'no glNewList is open');
  gl.openList = null;
  gl.lastList = open.name;
  gl.shared.objects(LISTS).set(open.name, open.finish(), 'storage');
}

/** Takes the recorded names, and chooses its own where the trace has none. */
function glGenLists(gl: Context, range: number, recorded: number): Answer | undefined {
  if (!checkNotNegative(gl, 'range', range)) return undefined;
  const lists = gl.shared.objects(LISTS);
  const first = range === 0 || range > LONGEST_RANGE ? 0 : recorded || lists.freeNames(range);
  const empty: DisplayList = {
    names: [],
    code: new Float64Array(0),
    calls: [],
    length: 0,
    bytes: OBJECT_BYTES,
    madeBy: gl.callNo,
    compiled: false,
  };
  for (let i = 0; first > 0 && i < range; i++) if (!lists.has(first + i)) lists.set(first + i, empty);
  return answer(first, 'int', 'double', false);
}

function glDeleteLists(gl: Context, first: number, range: number): void {
  if (!checkNotNegative(gl, 'range', range)) return;
  const lists = gl.shared.objects(LISTS);
  if (range <= lists.size) for (let i = 0; i < range; i++) lists.delete(first + i);
  else for (const [name] of [...lists.entries()]) if (name >= first && name < first + range) lists.delete(name);
}

/** What glCallLists adds to the base, for as many of `count` names as `data` holds. */
export function listOffsets(count: number, type: number, data: Uint8Array): number[] {
  const { bytes, read } = NAME_TYPES.get(type) ?? bigEndian(1);
  const view = viewOf(data);
  const length = Math.min(count, Math.floor(data.length / bytes));
  return Array.from({ length }, (_, i) => Math.trunc(read(view, i * bytes)));
}

function glCallLists(gl: Context, count: number, type: number, data: Data): void {
  if (!checkEnum(gl, 'type', type, NAME_TYPES) || !checkNotNegative(gl, 'n', count)) return;
  const { bytes, read } = NAME_TYPES.get(type) as NameType;
  const view = viewOf(data instanceof Uint8Array ? data : new Uint8Array(0));
  const held = Math.min(count, Math.floor(view.byteLength / bytes));
  if (held < count) gl.warn('short-data', `lists has ${held} of the ${count} names that n gives`);
  const base = gl.get(LIST_BASE);
  for (let i = 0; i < held && !gl.abandoned; i++) runList(gl, (base + Math.trunc(read(view, i * bytes))) >>> 0);
}

const glIsList = (gl: Context, list: number): Answer => answer(gl.shared.objects(LISTS).has(list), 'boolean');

const RUNS_LISTS = { insideBegin: true, draws: 'lists', changesObjects: true } as const;
defineEntries({ glCallList: runList }, { ...naming('list', 'use', 0), ...RUNS_LISTS, ...setter(1, 1) });
defineEntries({ glCallLists }, { ...naming('list', 'use', 2, 'offsets'), ...RUNS_LISTS });
defineEntries({ glListBase: (gl, base: number) => gl.set(LIST_BASE, base) }, naming('list', 'use', 0, 'base'));
defineUnlisted({ glGenLists }, { ...naming('list', 'make', -1, 'range'), takesResult: true });
defineUnlisted({ glDeleteLists }, naming('list', 'delete', 0, 'range'));
defineUnlisted({ glNewList }, { ...naming('list', 'use', 0), compiles: 'begin' });
defineUnlisted({ glEndList }, { compiles: 'end', changesObjects: true });
defineUnlisted({ glIsList }, { ...naming('list', 'use', 0), onlyAsks: true });
