// What becomes of one vertex of a draw.

import { modeName } from '../../gl/enums.js';
import type { RenderState } from '../../raster/render-state.js';
import { drawnCount, type Vertices } from '../../raster/vertices.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Position } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import type { Context } from '../../state/index.js';
import { UserError } from '../../support/errors.js';
import { escapeControls } from '../../support/escape.js';
import { countOf } from '../../support/wording.js';
import { drawRangeAt, forEachDraw } from '../draw/range.js';
import { describeVertices } from '../draw/vertices.js';
import { describeInvocation } from './describe.js';
import type { ShaderInvocation, VertexReport } from './invocation.js';
import { scalarOf } from './values.js';

type VertexValues = Omit<VertexReport, 'call' | 'function' | 'frame' | 'index' | 'total'>;

/** `index` counts in drawing order. Null without a vertex shader. */
export function vertexInvocation(
  gl: Context,
  state: RenderState,
  vertices: Vertices,
  index: number,
): ShaderInvocation | null {
  const record = gl.device.recordVertex(state, vertices, vertices.indices?.[index] ?? index);
  return record && describeInvocation(gl, record);
}

function valuesOf(gl: Context, state: RenderState, vertices: Vertices, index: number): VertexValues {
  const alone = { ...vertices, indices: Uint32Array.of(vertices.indices?.[index] ?? index), indexCount: 1 };
  const [{ given, clip, window, color, clipped }] = describeVertices(gl, state, alone, 1);
  return {
    mode: modeName(vertices.mode),
    given: Object.fromEntries(Object.entries(given).map(([name, values]) => [name, values.map(scalarOf)])),
    clip: clip.map(scalarOf),
    window: window.map(scalarOf),
    color: color.map(scalarOf),
    clipped,
    shader: vertexInvocation(gl, state, vertices, index),
  };
}

/** `index` counts through all that the call draws, as `drawnVertices` does. Gives a sentence where there is no such vertex. */
export function* vertexAt(timeline: Timeline, position: Position, index: number): Job<VertexReport | string> {
  if (position.index < 0) return 'no call has run yet';
  const { index: calls } = timeline;
  const range = yield* drawRangeAt(timeline, position);
  let values = null as VertexValues | null;
  let total = 0;
  yield* forEachDraw(timeline, range.position, (gl, state, vertices) => {
    const count = drawnCount(vertices);
    if (index >= total && index < total + count) values = valuesOf(gl, state, vertices, index - total);
    total += count;
  });
  const call = calls.numberAt(range.position.index);
  if (values)
    return {
      call,
      function: range.function,
      frame: calls.frameNumberAt(range.position.index),
      index,
      total,
      ...values,
    };
  const drawn =
    total === 0
      ? 'no vertices'
      : `${countOf(total, 'vertex', 'vertices')}, counted from 0, so it has no vertex ${index}`;
  return `call ${call} (${escapeControls(range.function)}) draws ${drawn}`;
}

/** As `vertexAt`, for the command and the library. Throws where there is no such vertex. */
export function* vertexReport(timeline: Timeline, position: Position, index: number): Job<VertexReport> {
  const report = yield* vertexAt(timeline, position, index);
  if (typeof report === 'string') throw new UserError(`${timeline.path}: ${report}`);
  return report;
}
