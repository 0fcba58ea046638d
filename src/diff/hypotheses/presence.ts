// Draws, or parts of draws, that only one trace makes.
import { GL } from '../../gl/constants.js';
import type { Surface } from '../../raster/surface.js';
import { effectsOf } from '../../replay/binding.js';
import { VERTEX_ARRAY } from '../../state/arrays/arrays.js';
import { variableOf } from '../../state/find-variable.js';
import { DRAW_BINDING, READ_BINDING } from '../../state/framebuffers/objects.js';
import { boundFramebuffer, readFramebuffer } from '../../state/framebuffers/resolved.js';
import type { Context } from '../../state/index.js';
import { LISTS } from '../../state/lists/list.js';
import type { ImageIdentities } from '../effect/images.js';
import { type DeviceOperation, perform } from '../effect/operations.js';
import { pieceOf, primitiveCount } from '../effect/primitives.js';
import type { Segment } from '../effect/segments.js';
import type { DrawSnapshot } from '../effect/snapshots.js';
import { both, otherSide } from '../pairs.js';
import type { Pair, SideName } from '../result.js';
import { type Candidate, candidatesOfVariables, NO_CALLS } from './candidate.js';
import { bindLike, framebufferHypotheses } from './framebuffers.js';
import type { Hypothesis, Remedy } from './hypothesis.js';
import { ownCall } from './operations.js';
import { Overrides } from './overrides.js';
import { programHypotheses } from './programs.js';

const THE_DRAW = 'the draw';

/** The state that decides whether a call draws at all. */
const GATES: ReadonlySet<number | undefined> = new Set([
  GL.VERTEX_ARRAY,
  GL.RENDER_MODE,
  GL.CURRENT_RASTER_POSITION_VALID,
]);

/** The calls behind a draw: those of lists, its glBegin, and the makers of those lists. */
function callsBehind({ context, path, function: name, beginCall }: DrawSnapshot): number[] {
  const lists = path.length > 1 ? Array.from(context().shared.objects(LISTS).entries(), ([, list]) => list.madeBy) : [];
  const makers = path.slice(1).map((no) => lists.reduce((last, by) => (by < no ? Math.max(last, by) : last), -1));
  return [...path, ...(effectsOf(name).primitive === 'end' ? [beginCall] : []), ...makers];
}

export function presenceCandidate(draws: Pair<DrawSnapshot | null>): Candidate {
  const values = both((side) => {
    const draw = draws[side];
    if (!draw || !draws[otherSide(side)]) return draw ? 'made' : 'missing';
    return draw.path.length > 1 ? `a list's ${draw.function} of call ${ownCall(draw)}` : draw.function;
  });
  const writers = both((side) => (draws[side] ? callsBehind(draws[side]) : []));
  return { subject: THE_DRAW, values, writers, inForce: NO_CALLS, cumulative: true };
}

/** Why the other trace's call may have drawn nothing. `otherGl` stands just before that call. */
export function gateCandidates(
  side: SideName,
  draw: DrawSnapshot,
  otherGl: Context,
  images: Pair<ImageIdentities>,
): Candidate[] {
  const gl = both((each) => (each === side ? draw.context() : otherGl));
  const data = [VERTEX_ARRAY.pointer, variableOf(GL.ELEMENT_ARRAY_BUFFER_BINDING)];
  const arrays = {
    ...presenceCandidate(both((each) => (each === side ? draw : null))),
    inForce: both((each) => gl[each].writerOf(VERTEX_ARRAY.pointer)),
    writers: both((each) => data.map((variable) => gl[each].writerOf(variable))),
  };
  const objects = [
    ...[DRAW_BINDING, READ_BINDING].flatMap((binding) =>
      boundFramebuffer(otherGl, binding)?.fault ? framebufferHypotheses(gl, binding, images) : [],
    ),
    ...programHypotheses(gl, true),
  ];
  return [
    ...candidatesOfVariables(gl, (variable) => GATES.has(variable.pname)),
    ...objects.flatMap(({ candidates }) => candidates),
    ...(effectsOf(draw.function).source === 'arrays' ? [arrays] : []),
  ];
}

function onSurfaces(operation: DeviceOperation, gl: Context): DeviceOperation {
  const { target, work } = gl.renderState();
  const surface: Surface = target.surface;
  if (operation.kind === 'write') return { ...operation, surface };
  if (operation.kind === 'clear') return { ...operation, target: { ...operation.target, surface } };
  if (operation.kind !== 'blit')
    return { ...operation, state: { ...operation.state, work, target: { ...operation.state.target, surface } } };
  const { source, destination } = operation.blit;
  const ends = {
    source: { ...source, surface: readFramebuffer(gl).surface },
    destination: { ...destination, surface },
  };
  return { ...operation, blit: { ...operation.blit, ...ends } };
}

function insertionOf(draw: DrawSnapshot, { a: range }: Segment, images: Pair<ImageIdentities>): Remedy['insert'] {
  const { vertices, state } = draw;
  const bindings = draw.operations[0]?.kind === 'blit' ? [DRAW_BINDING, READ_BINDING] : [DRAW_BINDING];
  const framebuffers = bindings.map((binding) => boundFramebuffer(draw.context(), binding));
  const operations: readonly DeviceOperation[] = vertices
    ? [{ kind: 'geometry', state, vertices: pieceOf(vertices, range) }]
    : draw.operations;
  return (gl, device) =>
    Overrides.during(
      gl,
      (overrides) => bindings.forEach((binding, i) => void bindLike(overrides, binding, framebuffers[i], images)),
      () => {
        if (bindings.some((binding) => boundFramebuffer(gl, binding)?.fault)) return;
        for (const operation of operations) perform(device, onSurfaces(operation, gl));
      },
    );
}

export const isWholeDraw = ({ vertices }: DrawSnapshot, count: number): boolean =>
  !vertices || primitiveCount(vertices) === count;

/** `first` explain it where it is only a part of a draw. */
export function loneHypothesis(
  side: SideName,
  draw: DrawSnapshot,
  segment: Segment,
  images: Pair<ImageIdentities>,
  first: readonly Candidate[],
): Hypothesis {
  return {
    name: THE_DRAW,
    likeness: `gap ${segment.gap} ${side}`,
    candidates: [...first, presenceCandidate(both((each) => (each === side ? draw : null)))],
    ...(side === 'a' ? { insert: insertionOf(draw, segment, images) } : { removes: true }),
  };
}
