// Ranks what differs at a draw by experiment: B's draw is made again with one thing as it is in A.
import type { Attachment } from '../../raster/surface.js';
import type { Pair } from '../result.js';
import { sameBytes } from './buffers.js';
import type { Geometry } from './geometry.js';
import type { Candidate, Hypothesis, Redraw } from './lead.js';

/** The colour buffer, and depth with stencil. */
type Outcome = readonly Uint32Array[];
/** Compared element by element; more is likelier. */
type Score = readonly number[];

export interface RankedLeads {
  /** What changes the draw, with what brings it closest to A's first. */
  readonly telling: readonly Candidate[];
  /** What changes nothing by itself. */
  readonly idle: readonly Candidate[];
}

const MOST_TRIALS = 96;
const MOST_LEADS = 12;
const UNTRIED: Score = [0, 0, 0, 0];

function compareScores(x: Score, y: Score): number {
  const at = x.findIndex((each, i) => each !== y[i]);
  return at < 0 ? 0 : y[at] - x[at];
}

function scoreOf(outcome: Outcome, own: Outcome, wanted: Outcome, visible: Uint8Array): Score {
  let [mendedVisible, mended, changedVisible, changed] = [0, 0, 0, 0];
  for (const [plane, pixels] of outcome.entries()) {
    const [before, goal] = [own[plane], wanted[plane]];
    if (sameBytes(pixels, before)) continue;
    for (let i = 0; i < pixels.length; i++) {
      if (pixels[i] === before[i]) continue;
      const shows = plane === 0 ? (visible[i] ?? 0) : 0;
      changed++;
      changedVisible += shows;
      if (pixels[i] !== goal[i]) continue;
      mended++;
      mendedVisible += shows;
    }
  }
  return [mendedVisible, changedVisible, mended, changed];
}

/** Each redraw starts from the pixels that B's draw found. */
function redrawOf({ gl, vertices: own }: Geometry): Redraw<Outcome> {
  const { device, drawable } = gl;
  const { surface } = drawable;
  const rect = { x: 0, y: 0, width: surface.width, height: surface.height };
  const planes: Attachment[] = [drawable.doubleBuffered ? 'back' : 'front', 'depthStencil'];
  const read = (): Outcome => planes.map((plane) => device.read(surface, plane, rect));
  const background = read();
  return (state = gl.renderState(), vertices = own) => {
    device.draw({ ...state, target: { ...state.target, surface } }, vertices);
    const outcome = read();
    for (const [i, plane] of planes.entries()) device.write(surface, plane, rect, background[i], -1);
    return outcome;
  };
}

/** `visible` marks the pixels that differ in the end. */
export function rankSuspects(
  { a, b }: Pair<Geometry>,
  suspects: readonly Hypothesis[],
  visible: Uint8Array,
): RankedLeads {
  const redraw = redrawOf(b);
  const own = redraw();
  const wanted = redraw(a.gl.renderState(), a.vertices);
  const changes: Redraw<boolean> = (state, vertices) =>
    redraw(state, vertices).some((each, i) => !sameBytes(each, own[i]));
  const ranked = suspects
    .map((suspect, i) => ({
      suspect,
      score: i < MOST_TRIALS ? scoreOf(suspect.tryOut(redraw), own, wanted, visible) : UNTRIED,
    }))
    .sort((x, y) => compareScores(x.score, y.score));
  const leadsOf = (telling: boolean): Candidate[] =>
    ranked
      .filter(({ score }) => score.some(Boolean) === telling)
      .slice(0, MOST_LEADS)
      .map(({ suspect }) => suspect.lead(telling ? changes : () => true));
  const telling = leadsOf(true);
  // A texture's parts may matter only together, as they do for its completeness. A row that is idle here is innocent.
  return { telling, idle: leadsOf(false).filter(({ slot }) => telling.length === 0 || slot === undefined) };
}
