// Ranks what differs at a draw by experiment: B's draw is made again with one thing as it is in A.

import type { Rect } from '../../raster/render-state.js';
import type { Attachment } from '../../raster/surface.js';
import type { Size } from '../../support/geometry.js';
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
const STRIP_PIXELS = 1 << 20;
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

/** Rows from the bottom, a strip at a time, so that the copies of a large window stay small. */
function stripsOf({ width, height }: Size): Rect[] {
  const rows = Math.ceil(STRIP_PIXELS / width);
  return Array.from({ length: Math.ceil(height / rows) }, (_, i) => ({
    x: 0,
    y: i * rows,
    width,
    height: Math.min(rows, height - i * rows),
  }));
}

/** Each redraw starts from the pixels that B's draw found. */
function redrawOf({ gl, vertices: own }: Geometry, strip: Rect): Redraw<Outcome> {
  const { device, drawable } = gl;
  const ownTarget = gl.renderState().target;
  const { surface } = ownTarget;
  const attachments: Attachment[] = [
    ...(surface.images ? ownTarget.buffers : [drawable.doubleBuffered ? ('back' as const) : ('front' as const)]),
    'depthStencil',
  ];
  const read = (): Outcome => attachments.map((attachment) => device.read(surface, attachment, strip));
  const background = read();
  return (state = gl.renderState(), vertices = own) => {
    const { x, y, width, height } = state.target.scissor ?? strip;
    const [bottom, top] = [Math.max(y, strip.y), Math.min(y + height, strip.y + strip.height)];
    const scissor = { x, y: bottom, width, height: Math.max(0, top - bottom) };
    // A state may name buffers that only another framebuffer has, and test what this one lacks.
    const isOther = (surface.images ?? state.target.surface.images) !== undefined;
    const target = {
      ...state.target,
      ...(isOther && { buffers: ownTarget.buffers, outputs: ownTarget.outputs }),
      surface,
      scissor,
    };
    const has = (part: 'depth' | 'stencil'): boolean => surface.images?.[part] !== null;
    device.draw(
      { ...state, target, depth: has('depth') ? state.depth : null, stencil: has('stencil') ? state.stencil : null },
      vertices,
    );
    const outcome = read();
    for (const [i, attachment] of attachments.entries())
      if (!sameBytes(outcome[i], background[i])) device.write(surface, attachment, strip, background[i], -1);
    return outcome;
  };
}

/** `visible` marks the pixels that differ in the end. */
export function rankHypotheses(
  { a, b }: Pair<Geometry>,
  hypotheses: readonly Hypothesis[],
  visible: Uint8Array,
): RankedCandidates {
  const strips = stripsOf(b.gl.renderState().target.surface);
  const ownState = { ...b.gl.renderState() };
  let prepared: { strip: Rect; redraw: Redraw<Outcome>; own: Outcome } | undefined;
  const prepare = (strip: Rect): { redraw: Redraw<Outcome>; own: Outcome } => {
    if (prepared?.strip === strip) return prepared;
    const redraw = redrawOf(b, strip);
    prepared = { strip, redraw, own: redraw(ownState) };
    return prepared;
  };
  const ranked = hypotheses.map((hypothesis) => ({ hypothesis, score: UNTRIED }));
  for (const strip of strips) {
    const { redraw, own } = prepare(strip);
    const wanted = redraw(a.gl.renderState(), a.vertices);
    const shown = visible.subarray(strip.y * strip.width);
    for (const each of ranked.slice(0, MOST_TRIALS)) {
      const score = scoreOf(each.hypothesis.tryOut(redraw), own, wanted, shown);
      each.score = each.score.map((sum, i) => sum + score[i]);
    }
  }
  ranked.sort((x, y) => compareScores(x.score, y.score));
  const changes: Redraw<boolean> = (state, vertices) =>
    strips.some((strip) => {
      const { redraw, own } = prepare(strip);
      return redraw(state, vertices).some((each, i) => !sameBytes(each, own[i]));
    });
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
