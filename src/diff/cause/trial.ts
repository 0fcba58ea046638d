// Ranks what differs at a draw by experiment: B's draw is made again with one thing as it is in A.
import type { Attachment } from '../../raster/surface.js';
import { wholeRect } from '../../support/geometry.js';
import type { Pair } from '../result.js';
import { sameBytes } from './buffers.js';
import type { Candidate, Hypothesis, Redraw } from './candidate.js';
import type { Geometry } from './geometry.js';

/** The colour buffer, and depth with stencil. */
type Outcome = readonly Uint32Array[];
/** Compared element by element; more is likelier. */
type Score = readonly number[];

export interface RankedCandidates {
  /** What changes the draw, with what brings it closest to A's first. */
  readonly effective: readonly Candidate[];
  /** What changes nothing by itself. */
  readonly ineffective: readonly Candidate[];
}

const MOST_TRIALS = 96;
const MOST_CANDIDATES = 12;
const UNTRIED: Score = [0, 0, 0, 0];

function compareScores(x: Score, y: Score): number {
  const at = x.findIndex((each, i) => each !== y[i]);
  return at < 0 ? 0 : y[at] - x[at];
}

function scoreOf(outcome: Outcome, own: Outcome, wanted: Outcome, visible: Uint8Array): Score {
  let [fixedVisible, fixed, changedVisible, changed] = [0, 0, 0, 0];
  for (const [attachment, pixels] of outcome.entries()) {
    const [before, goal] = [own[attachment], wanted[attachment]];
    if (sameBytes(pixels, before)) continue;
    for (let i = 0; i < pixels.length; i++) {
      if (pixels[i] === before[i]) continue;
      const shows = attachment === 0 ? (visible[i] ?? 0) : 0;
      changed++;
      changedVisible += shows;
      if (pixels[i] !== goal[i]) continue;
      fixed++;
      fixedVisible += shows;
    }
  }
  return [fixedVisible, changedVisible, fixed, changed];
}

/** Each redraw starts from the pixels that B's draw found. */
function redrawOf({ gl, vertices: own }: Geometry): Redraw<Outcome> {
  const { device, drawable } = gl;
  const { surface } = drawable;
  const rect = wholeRect(surface);
  const attachments: Attachment[] = [drawable.doubleBuffered ? 'back' : 'front', 'depthStencil'];
  const read = (): Outcome => attachments.map((attachment) => device.read(surface, attachment, rect));
  const background = read();
  return (state = gl.renderState(), vertices = own) => {
    device.draw({ ...state, target: { ...state.target, surface } }, vertices);
    const outcome = read();
    for (const [i, attachment] of attachments.entries()) device.write(surface, attachment, rect, background[i], -1);
    return outcome;
  };
}

/** `visible` marks the pixels that differ in the end. */
export function rankHypotheses(
  { a, b }: Pair<Geometry>,
  hypotheses: readonly Hypothesis[],
  visible: Uint8Array,
): RankedCandidates {
  const redraw = redrawOf(b);
  const own = redraw();
  const wanted = redraw(a.gl.renderState(), a.vertices);
  const changes: Redraw<boolean> = (state, vertices) =>
    redraw(state, vertices).some((each, i) => !sameBytes(each, own[i]));
  const ranked = hypotheses
    .map((hypothesis, i) => ({
      hypothesis,
      score: i < MOST_TRIALS ? scoreOf(hypothesis.tryOut(redraw), own, wanted, visible) : UNTRIED,
    }))
    .sort((x, y) => compareScores(x.score, y.score));
  const candidatesOf = (effective: boolean): Candidate[] =>
    ranked
      .filter(({ score }) => score.some(Boolean) === effective)
      .slice(0, MOST_CANDIDATES)
      .map(({ hypothesis }) => hypothesis.candidate(effective ? changes : () => true));
  const effective = candidatesOf(true);
  // A texture's parts may matter only together, as for its completeness. A state variable with no effect is dropped.
  return {
    effective,
    ineffective: candidatesOf(false).filter(({ slot }) => effective.length === 0 || slot === undefined),
  };
}
