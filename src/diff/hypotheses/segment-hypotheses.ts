// Everything that differs in a segment and could change what it draws.
import { DRAW_BINDING, READ_BINDING } from '../../state/framebuffers/objects.js';
import type { Context } from '../../state/index.js';
import type { CallMap } from '../align/call-map.js';
import type { ImageIdentities } from '../effect/images.js';
import { DrawKind, stateKey } from '../effect/keys.js';
import type { Segment } from '../effect/segments.js';
import type { DrawSnapshot } from '../effect/snapshots.js';
import { both, otherSide } from '../pairs.js';
import type { Pair } from '../result.js';
import { variableHypotheses } from './candidate.js';
import { framebufferHypotheses } from './framebuffers.js';
import { Geometry } from './geometry.js';
import type { Hypothesis } from './hypothesis.js';
import { operationHypotheses } from './operations.js';
import { Overrides } from './overrides.js';
import { isWholeDraw, loneHypothesis } from './presence.js';
import { programHypotheses } from './programs.js';
import type { TextureComparer } from './textures.js';
import { countCandidate, materialHypotheses, vertexHypotheses } from './vertices.js';

export interface Examiner {
  readonly map: CallMap;
  readonly images: Pair<ImageIdentities>;
  readonly textures: TextureComparer;
}

/** Those that change the state that the draw depends on: by themselves, or beside all the others. */
function effective(
  gl: Context,
  kind: number,
  tested: readonly Hypothesis[],
  others: readonly Hypothesis[],
): Hypothesis[] {
  if (tested.length === 0) return [];
  const keyWith = (hypotheses: readonly Hypothesis[]): number =>
    Overrides.during(
      gl,
      (overrides) => hypotheses.forEach((each) => void each.apply?.(overrides)),
      () => stateKey(gl.renderState(), kind),
    );
  const all = [...tested, ...others];
  const own = keyWith([]);
  let mended: number | undefined;
  return tested.filter((hypothesis) => {
    if (keyWith([hypothesis]) !== own) return true;
    mended ??= keyWith(all);
    return keyWith(all.filter((each) => each !== hypothesis)) !== mended;
  });
}

function stateHypotheses(draws: Pair<DrawSnapshot>, segment: Segment, { images, textures }: Examiner): Hypothesis[] {
  const gl = both((side) => draws[side].context());
  const { kind } = draws.b;
  const bindings = kind === DrawKind.blit ? [DRAW_BINDING, READ_BINDING] : [DRAW_BINDING];
  const framebuffers = bindings.flatMap((binding) => framebufferHypotheses(gl, binding, images));
  const shades = kind >= DrawKind.pixels;
  const sampled = shades && !segment.sameTextures ? textures.hypotheses(draws) : [];
  if (stateKey(draws.a.state, kind) === stateKey(draws.b.state, kind)) return [...sampled, ...framebuffers];
  const programs = shades ? [...programHypotheses(gl, !segment.sameTextures), ...materialHypotheses(draws)] : [];
  // What a test does depends on the buffers, which the remedy of another framebuffer may bring.
  const variables = variableHypotheses(gl);
  const relevant = framebuffers.length > 0 ? variables : effective(gl.b, kind, variables, [...programs, ...sampled]);
  return [...relevant, ...programs, ...sampled, ...framebuffers];
}

/** `draws` has the draw that stands at the segment's place, also in a trace that has none of its primitives. */
export function segmentHypotheses(
  segment: Segment,
  draws: Pair<DrawSnapshot | undefined>,
  examiner: Examiner,
): Hypothesis[] {
  const { a, b } = draws;
  if (segment.a.count === 0 || segment.b.count === 0) {
    const side = segment.a.count > 0 ? 'a' : 'b';
    const [draw, other] = [draws[side], draws[otherSide(side)]];
    if (!draw) return [];
    const isPart = !isWholeDraw(draw, segment[side].count) && a?.vertices && b?.vertices && other;
    const counts = isPart ? [countCandidate({ a: new Geometry(a), b: new Geometry(b) }, segment)] : [];
    return [loneHypothesis(side, draw, segment, examiner.images, counts)];
  }
  if (!a || !b) return [];
  const state = stateHypotheses({ a, b }, segment, examiner);
  if (segment.sameVertices) return state;
  const own =
    a.vertices && b.vertices ? vertexHypotheses({ a, b }, segment) : operationHypotheses({ a, b }, examiner.map);
  return [...state, ...own];
}
