// A mesh view as the command and the library ask for it.
import type { Picture } from '../../replay/scanlines.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Position } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { escapeControls } from '../../support/escape.js';
import { countOf } from '../../support/wording.js';
import { drawMesh } from './mesh.js';
import { meshPicture, meshSummary } from './picture.js';
import type { MeshSummary, MeshView } from './types.js';

/** Or the reason why there is none. */
export function* meshViewAt(
  timeline: Timeline,
  position: Position,
  view: MeshView,
): Job<{ summary: MeshSummary; picture: Picture } | string> {
  const { index } = timeline;
  const mesh = yield* drawMesh(timeline, position);
  const call = `call ${index.numberAt(position.index)} (${escapeControls(index.nameAt(position.index))})`;
  if (!mesh) return `${call} draws no geometry`;
  if (view.vertex !== null && view.vertex >= mesh.count)
    return `${call} has no vertex ${view.vertex}; its last is ${mesh.count - 1}`;
  return { summary: meshSummary(mesh, view), picture: meshPicture(mesh, view) };
}

export function meshText(summary: MeshSummary): string {
  const { call, vertices, omitted, outside, bounds, marked } = summary;
  const tuple = (values: readonly number[]): string =>
    `(${values.map((value) => Number(value.toPrecision(5))).join(', ')})`;
  const kinds = (['triangle', 'line', 'point'] as const).filter((kind) => summary[`${kind}s`] > 0);
  const counts = [
    `${vertices} ${vertices === 1 ? 'vertex' : 'vertices'}`,
    ...kinds.map((kind) => countOf(summary[`${kind}s`], kind)),
  ];
  const lines = [
    `call ${call} ${escapeControls(summary.function)}: ${counts.join(', ')}`,
    omitted > 0 && `  ${omitted} more vertices are left out`,
    bounds && `  from ${tuple(bounds.min)} to ${tuple(bounds.max)} in object coordinates`,
    `  outside the view volume: ${outside} of the vertices`,
    marked && `  vertex ${marked.vertex}: object ${tuple(marked.object)}, clip ${tuple(marked.clip)}`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}
