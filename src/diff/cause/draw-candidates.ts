// Stops both traces at a draw, and lists what differs there.
import { GL } from '../../gl/constants.js';
import { VertexWriters } from '../../inspect/draw/vertex-writers.js';
import { effectsOf } from '../../replay/binding.js';
import { VERTEX_ARRAY } from '../../state/arrays/arrays.js';
import { variableOf } from '../../state/find-variable.js';
import type { Context } from '../../state/index.js';
import { LISTS } from '../../state/lists/list.js';
import type { CallMap } from '../align/call-map.js';
import { both, otherSide } from '../pairs.js';
import type { Draw, Pair } from '../result.js';
import { type Candidate, NO_CALLS, variableHypotheses } from './candidate.js';
import { Geometry } from './geometry.js';
import { candidatesOfVariables, clearCandidates, pixelCandidates } from './pixel-candidates.js';
import type { Span, Stop } from './span.js';
import type { Step } from './steps.js';
import { textureHypotheses } from './texture-hypotheses.js';
import { type RankedCandidates, rankHypotheses } from './trial.js';
import { vertexHypotheses } from './vertex-hypotheses.js';

export interface DrawCandidates extends RankedCandidates {
  readonly draw: Pair<Draw | null>;
}

/** The state that decides whether a call draws at all. */
const GATES: ReadonlySet<number | undefined> = new Set([
  GL.VERTEX_ARRAY,
  GL.RENDER_MODE,
  GL.CURRENT_RASTER_POSITION_VALID,
]);

const ownCall = ({ path }: Stop): number => path[path.length - 1];

/** The calls behind a draw: those of lists, its glBegin, and the makers of those lists. */
function callsBehind({ gl, path, function: name }: Stop): number[] {
  if (!gl) return [...path];
  const lists = Array.from(gl.shared.objects(LISTS).entries(), ([, list]) => list.madeBy).sort((x, y) => x - y);
  const makers = path.slice(1).map((no) => lists.findLast((madeBy) => madeBy < no) ?? -1);
  return [...path, ...(effectsOf(name).primitive === 'end' ? [gl.immediate.beginCall] : []), ...makers];
}

function presenceCandidate(stops: Pair<Stop | null>): Candidate {
  const values = both((side) => {
    const stop = stops[side];
    if (!stop || !stops[otherSide(side)]) return stop ? 'made' : 'missing';
    return stop.path.length > 1 ? `a list's ${stop.function} of call ${ownCall(stop)}` : stop.function;
  });
  const writers = both((side) => (stops[side] ? callsBehind(stops[side]) : []));
  return { subject: 'the draw', values, writers, inForce: NO_CALLS, cumulative: true };
}

function drawOf(stop: Stop | null): Draw | null {
  return stop && { call: stop.path[0], listCall: stop.path.length > 1 ? ownCall(stop) : null, function: stop.function };
}

function loneDrawCandidates(spans: Pair<Span>, { index, has }: Step, map: CallMap): DrawCandidates {
  const side = has.a ? 'a' : 'b';
  const other = otherSide(side);
  const stop = spans[side].stopAt(index[side]);
  const stops = both((each) => (each === side ? stop : null));
  const otherGl = spans[other].stopBefore(map.counterpart(side, stop.path[0]), index[other]);
  const presence = presenceCandidate(stops);
  const draw = both((each) => drawOf(stops[each]));
  if (!stop.gl || !otherGl) return { draw, effective: [presence], ineffective: [] };
  const gl = both((each) => (each === side ? (stop.gl as Context) : otherGl));
  const data = [VERTEX_ARRAY.pointer, variableOf(GL.ELEMENT_ARRAY_BUFFER_BINDING)];
  const inForce = both((each) => gl[each].writerOf(VERTEX_ARRAY.pointer));
  const arrays = { ...presence, inForce, writers: both((each) => data.map((variable) => gl[each].writerOf(variable))) };
  const gates = candidatesOfVariables(gl, (variable) => GATES.has(variable.pname));
  const fromArrays = effectsOf(stop.function).source === 'arrays';
  return { draw, effective: [presence, ...gates, ...(fromArrays ? [arrays] : [])], ineffective: [] };
}

type DrawStop = Stop & { readonly geometry: Geometry | null };

/** Without `followsVertices`, the geometry does not know the calls behind each vertex of a glBegin. */
function stopAtDraw(span: Span, index: number, followsVertices: boolean): DrawStop {
  const writers = new VertexWriters();
  const stop = span.stopAt(
    index,
    followsVertices ? { call: (gl, _name, path) => writers.beforeCall(gl, path[path.length - 1]) } : {},
  );
  const { gl, drawing } = stop;
  const hasVertices = gl !== null && drawing.kind === 'geometry';
  return {
    ...stop,
    geometry: hasVertices ? new Geometry(gl, drawing.vertices, ownCall(stop), stop.function, writers) : null,
  };
}

/** Following the vertices is slow, since it hears every call, so it waits until they are known to differ. */
function stopAtDraws(spans: Pair<Span>, { index }: Step): Pair<DrawStop> {
  const stops = both((side) => stopAtDraw(spans[side], index[side], false));
  const { a, b } = both((side) => stops[side].geometry);
  const needsWriters = a && b && (a.immediate || b.immediate) && vertexHypotheses({ a, b }).length > 0;
  return needsWriters ? both((side) => stopAtDraw(spans[side], index[side], true)) : stops;
}

/** `visible` marks the pixels that differ in the end. */
export function candidatesAt(spans: Pair<Span>, step: Step, map: CallMap, visible: Uint8Array): DrawCandidates {
  if (!step.has.a || !step.has.b) return loneDrawCandidates(spans, step, map);
  const stops = stopAtDraws(spans, step);
  const gl = both((side) => stops[side].gl as Context);
  const calls = both((side) => ownCall(stops[side]));
  const { a, b } = stops;
  const alike = a.drawing.kind === b.drawing.kind;
  const found = ({
    effective,
    ineffective = [],
  }: Pick<RankedCandidates, 'effective'> & Partial<RankedCandidates>): DrawCandidates => ({
    draw: both((side) => drawOf(stops[side])),
    effective: step.matches && alike ? effective : [presenceCandidate(stops), ...effective],
    ineffective,
  });
  if (a.geometry && b.geometry) {
    const geometry = { a: a.geometry, b: b.geometry };
    const hypotheses = [...textureHypotheses(gl, map), ...variableHypotheses(gl), ...vertexHypotheses(geometry)];
    return found(rankHypotheses(geometry, hypotheses, visible));
  }
  if (a.drawing.kind === 'clear' && b.drawing.kind === 'clear') {
    return found({ effective: clearCandidates(gl, calls, { a: a.drawing.mask, b: b.drawing.mask }) });
  }
  return found({ effective: alike ? pixelCandidates(gl, calls, a.function, map) : [] });
}
