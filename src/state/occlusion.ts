// Occlusion queries.

import { GL } from '../gl/constants.js';
import type { ObjectAspect, ObjectId } from './access.js';
import { type Answer, answer } from './answer.js';
import { badEnum, checkEnum, checkNotNegative } from './arguments.js';
import { listedNames } from './buffers.js';
import type { Context } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import { ASKS, defineEntries, defineUnlisted, type Numbers, naming } from './entry.js';
import { FROM_THE_START, stateError } from './excerpt.js';
import { DRAW_RECORDING_HOOKS } from './hooks.js';
import { answerVariable } from './queries.js';
import { hidden, scalar, variablesOf } from './table.js';

interface Query {
  readonly samples: number;
  /** False where the device skipped the drawing. */
  readonly counted: boolean;
}

const TARGETS = [GL.SAMPLES_PASSED];

const variable = variablesOf('miscellaneous');
const CURRENT_QUERY = variable({
  ...scalar(GL.CURRENT_QUERY, 'int', 0),
  query: 'glGetQuery',
  dirty: Dirty.countSamples,
  dependence: 'bracket',
});
/** Each context has its own. The map is changed in place only while `Shared.owns` it. */
const QUERIES = variable(hidden(new Map<number, Query>(), 'none'));
const KIND = { name: 'queries' };

const idOf = (gl: Context, name: number): ObjectId<Query> => ({ owner: gl, kind: KIND, name });

function findQuery(gl: Context, id: number): Query | undefined {
  gl.relyOnObject('query', id);
  const query = gl.get(QUERIES).get(id);
  gl.recorder?.readObject(idOf(gl, id), query, 'contents');
  return query;
}

function recordWrite(gl: Context, id: number, aspect: ObjectAspect): void {
  const query = gl.get(QUERIES).get(id);
  gl.recorder?.writeObject(idOf(gl, id), query, query, aspect);
}

function queriesToChange(gl: Context): Map<number, Query> {
  if (!gl.shared.owns(gl.get(QUERIES))) gl.set(QUERIES, gl.shared.own(new Map(gl.get(QUERIES))));
  return gl.get(QUERIES);
}

function stillActive(gl: Context): undefined {
  const since = `since the glBeginQuery at call ${gl.writerOf(CURRENT_QUERY)}`;
  return stateError(
    gl,
    [gl.writerOf(CURRENT_QUERY)],
    GL.INVALID_OPERATION,
    `query ${gl.get(CURRENT_QUERY)} is still active, ${since}`,
  );
}

function glBeginQuery(gl: Context, target: number, id: number): void {
  if (!checkEnum(gl, 'target', target, TARGETS)) return;
  gl.relyOnObject('query', id);
  if (gl.get(CURRENT_QUERY) !== 0) return stillActive(gl);
  if (id === 0) return gl.error(GL.INVALID_OPERATION, 'id is 0, which names no query');
  queriesToChange(gl).set(id, { samples: 0, counted: false });
  recordWrite(gl, id, 'storage');
  gl.set(CURRENT_QUERY, id);
  gl.samplesBefore = gl.device.samplesPassed();
}

function stopCounting(gl: Context): void {
  gl.set(CURRENT_QUERY, 0);
  gl.samplesBefore = null;
}

function glEndQuery(gl: Context, target: number): void {
  if (!checkEnum(gl, 'target', target, TARGETS)) return;
  gl.relyOnObject('query', gl.peek(CURRENT_QUERY));
  if (gl.samplesBefore === null)
    return stateError(
      gl,
      [gl.writerOf(CURRENT_QUERY)],
      GL.INVALID_OPERATION,
      'no query is active; call glBeginQuery first',
    );
  const samples = Math.min(gl.device.samplesPassed() - gl.samplesBefore, 0xffffffff);
  queriesToChange(gl).set(gl.get(CURRENT_QUERY), { samples, counted: gl.observer?.skippedDraw === undefined });
  stopCounting(gl);
}

/** A name becomes a query when it is first begun, so only the record of accesses hears of it here. */
function glGenQueries(gl: Context, count: number, recorded: Numbers | null): void {
  if (checkNotNegative(gl, 'n', count)) for (const id of Array.from(recorded ?? [])) recordWrite(gl, id, 'name');
}

function glDeleteQueries(gl: Context, count: number, ids: Numbers): void {
  for (const id of listedNames(gl, count, ids)) {
    if (id === gl.get(CURRENT_QUERY)) stopCounting(gl);
    queriesToChange(gl).delete(id);
    gl.shared.unknown.delete(`query ${id}`);
    recordWrite(gl, id, 'name');
  }
}

function glGetQueryiv(gl: Context, target: number, pname: number): Answer | undefined {
  if (!checkEnum(gl, 'target', target, TARGETS)) return undefined;
  if (pname === GL.CURRENT_QUERY) return answerVariable(gl, CURRENT_QUERY, 'int');
  if (pname === GL.QUERY_COUNTER_BITS) return answer(32, 'int', 'int', false);
  return badEnum(gl, 'pname', pname, [GL.CURRENT_QUERY, GL.QUERY_COUNTER_BITS]);
}

function getQueryObject(gl: Context, id: number, pname: number, as: 'int' | 'double'): Answer | undefined {
  const query = findQuery(gl, id);
  if (!query)
    return stateError(gl, FROM_THE_START, GL.INVALID_OPERATION, `id is ${id}, which no glBeginQuery has made a query`);
  if (id === gl.get(CURRENT_QUERY)) return stillActive(gl);
  if (pname === GL.QUERY_RESULT)
    return { ...answer(query.samples, 'int', as, query.counted), uncertain: gl.unknown.has('draw results') };
  if (pname === GL.QUERY_RESULT_AVAILABLE) return answer(true, 'boolean', as, false);
  return badEnum(gl, 'pname', pname, [GL.QUERY_RESULT, GL.QUERY_RESULT_AVAILABLE]);
}

defineEntries({ glBeginQuery }, { ...naming('query', 'use', 1), readsPixels: 'query' });
defineEntries({ glEndQuery });
defineUnlisted({ glGenQueries }, naming('query', 'make', 1));
defineUnlisted({ glDeleteQueries }, naming('query', 'delete', 1));
defineUnlisted({ glGetQueryiv }, ASKS);
defineUnlisted(
  {
    glIsQuery: (gl, id: number) => answer(findQuery(gl, id) !== undefined, 'boolean'),
    glGetQueryObjectiv: (gl, id: number, pname: number) => getQueryObject(gl, id, pname, 'int'),
    glGetQueryObjectuiv: (gl, id: number, pname: number) => getQueryObject(gl, id, pname, 'double'),
  },
  { ...naming('query', 'use', 0), onlyAsks: true },
);

DRAW_RECORDING_HOOKS.push((gl) => {
  if (gl.peek(CURRENT_QUERY) !== 0) recordWrite(gl, gl.peek(CURRENT_QUERY), 'contents');
});

defineDerivedState(Dirty.countSamples, (gl, state) => {
  state.countSamples = gl.get(CURRENT_QUERY) !== 0;
});
