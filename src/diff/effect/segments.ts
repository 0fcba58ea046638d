// Aligns the primitives of two spans, and cuts those that differ into segments, each within one draw on each side.
import { alignSequences, type Level, UNMATCHED } from '../align/sequences.js';
import { both } from '../pairs.js';
import type { Pair, SideName } from '../result.js';
import { mix } from '../scan/hash.js';
import type { PrimitiveRange } from './primitives.js';
import type { PrimitiveKeys, SpanSurvey } from './survey.js';

/** Primitives of one draw. With none, it is the place where the other trace's would stand. */
export interface DrawPart extends PrimitiveRange {
  readonly draw: number;
}

export interface Segment extends Pair<DrawPart> {
  /** Whether the primitives belong together one by one. */
  readonly paired: boolean;
  readonly sameVertices: boolean;
  readonly sameTextures: boolean;
  /** Shared by the segments of one stretch in which nothing matches. */
  readonly gap: number;
}

/** What is no difference, unless it is turned off. */
export interface Leniency {
  /** A primitive that is drawn earlier or later. */
  readonly order: boolean;
  /** A quad that is split along its other diagonal. */
  readonly diagonals: boolean;
}

type Stretch = readonly [from: number, to: number];

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

const NO_GAP = -1;

class Segmenter {
  readonly segments: Segment[] = [];
  readonly relaxed = { order: false, diagonals: false };
  private readonly levels: Level[];
  private readonly partners: Int32Array;
  /** For each of B's primitives, its partner in A. */
  private readonly sources: Int32Array;
  /** The partners in rising order, without the primitives that have moved. */
  private readonly anchors: Int32Array;

  constructor(
    private readonly surveys: Pair<SpanSurvey>,
    private readonly leniency: Leniency,
  ) {
    const plain = (name: keyof PrimitiveKeys): Level => both((side) => surveys[side].keys[name]);
    const withState = (name: keyof PrimitiveKeys): Level =>
      both((side) => {
        const { keys, draws, drawOf } = surveys[side];
        return keys[name].map((key, i) => mix(draws[drawOf.at(i)].state, key));
      });
    const states = new Set(surveys.a.draws.map(({ state }) => state));
    // An alignment that finds nothing is the slowest.
    const sharesState = surveys.b.draws.some(({ state }) => states.has(state));
    const whole = leniency.diagonals ? (['vertices', 'quadVertices'] as const) : (['vertices'] as const);
    const places = leniency.diagonals ? (['positions', 'quadPositions'] as const) : (['positions'] as const);
    this.levels = [...(sharesState ? whole.map(withState) : []), ...places.map(plain)];
    this.partners = alignSequences(this.levels).map((j, i) =>
      j !== UNMATCHED && this.levels.some(({ a, b }) => a[i] === b[j]) ? j : UNMATCHED,
    );
    this.anchors = this.partners.slice();
    this.sources = new Int32Array(surveys.b.drawOf.length).fill(UNMATCHED);
    for (let i = 0; i < this.partners.length; i++)
      if (this.partners[i] !== UNMATCHED) this.sources[this.partners[i]] = i;
    if (leniency.order) for (const level of this.levels) this.pairMoved(level);
    this.cutGaps();
    this.cutPaired();
    this.segments.sort((x, y) => x.b.draw - y.b.draw || x.b.first - y.b.first || x.b.count - y.b.count);
  }

  private pairMoved({ a, b }: Level): void {
    const { partners, sources, surveys } = this;
    const waiting = new Map<number, number[]>();
    for (let j = sources.length - 1; j >= 0; j--) {
      if (sources[j] !== UNMATCHED || surveys.b.draws[surveys.b.drawOf.at(j)].kind < 0) continue;
      waiting.get(b[j])?.push(j) ?? waiting.set(b[j], [j]);
    }
    for (let i = 0; i < partners.length && waiting.size > 0; i++) {
      const j = partners[i] === UNMATCHED ? waiting.get(a[i])?.pop() : undefined;
      if (j === undefined) continue;
      this.pair(i, j);
      this.relaxed.order = true;
    }
  }

  private pair(i: number, j: number): void {
    this.partners[i] = j;
    this.sources[j] = i;
  }

  private cutGaps(): void {
    const { anchors, sources } = this;
    for (let i = 0, fromA = 0, fromB = 0; i <= anchors.length; i++) {
      const j = i < anchors.length ? anchors[i] : sources.length;
      if (j === UNMATCHED) continue;
      if (i > fromA || j > fromB) this.cutGap({ a: [fromA, i], b: [fromB, j] });
      fromA = i + 1;
      fromB = j + 1;
    }
  }

  /** As many primitives of one kind have only moved their vertices. Otherwise whole pieces of draws are paired. */
  private cutGap(stretches: Pair<Stretch>): void {
    const { surveys } = this;
    const open = both((side) => {
      const [taken, places] = [side === 'a' ? this.partners : this.sources, [] as number[]];
      for (let at = stretches[side][0]; at < stretches[side][1]; at++) if (taken[at] === UNMATCHED) places.push(at);
      return places;
    });
    const kinds = both((side) => open[side].map((at) => surveys[side].draws[surveys[side].drawOf.at(at)].kind));
    if (open.a.length === open.b.length && kinds.a.every((kind, k) => kind === kinds.b[k])) {
      for (const [k, i] of open.a.entries()) this.pair(i, open.b[k]);
      return;
    }
    const pieces = both((side) => rangesOf(surveys[side], open[side]));
    const keysOf = (key: (draw: SpanSurvey['draws'][number]) => number): Level =>
      both((side) => Int32Array.from(pieces[side], ({ draw }) => key(surveys[side].draws[draw])));
    const levels = [keysOf(({ state }) => state), keysOf(({ kind }) => Math.min(0, kind))];
    const partners = alignSequences(levels, true);
    const rest = new Set(pieces.b);
    const gap = this.segments.length;
    const add = (a: DrawPart, b: DrawPart): void => {
      const sameTextures =
        a.count * b.count > 0 && surveys.a.draws[a.draw].textures === surveys.b.draws[b.draw].textures;
      this.segments.push({ a, b, paired: false, sameVertices: false, sameTextures, gap });
    };
    let next = stretches.b[0];
    for (const [k, a] of pieces.a.entries()) {
      const b = levels[1].a[k] === 0 && levels[1].b[partners[k]] === 0 ? pieces.b[partners[k]] : undefined;
      add(a, b ?? placeIn(surveys.b, next));
      if (b && rest.delete(b)) next = surveys.b.draws[b.draw].first + b.first + b.count;
    }
    for (const b of rest) add(placeIn(surveys.a, stretches.a[0]), b);
  }

  private cutPaired(): void {
    const { sources, surveys } = this;
    const { a, b } = surveys;
    let last: (Writable<Omit<Segment, SideName>> & Pair<Writable<DrawPart>>) | undefined;
    const follows = ({ draw, first, count }: DrawPart, { draws, drawOf }: SpanSurvey, primitive: number): boolean =>
      drawOf.at(primitive) === draw && draws[draw].first + first + count === primitive;
    for (let j = 0; j < sources.length; j++) {
      const i = sources[j];
      if (i === UNMATCHED) continue;
      const drawA = a.draws[a.drawOf.at(i)];
      const drawB = b.draws[b.drawOf.at(j)];
      const sameVertices = this.hasSameVertices(i, j);
      if (sameVertices && drawA.state === drawB.state) continue;
      if (!last || !follows(last.a, a, i) || !follows(last.b, b, j)) {
        last = {
          a: placeIn(a, i),
          b: placeIn(b, j),
          paired: true,
          sameVertices,
          sameTextures: drawA.textures === drawB.textures,
          gap: NO_GAP,
        };
        this.segments.push(last);
      }
      last.sameVertices &&= sameVertices;
      last.a.count++;
      last.b.count++;
    }
  }

  private hasSameVertices(i: number, j: number): boolean {
    const { a, b } = this.surveys;
    if (a.keys.vertices[i] === b.keys.vertices[j]) return true;
    const isSameQuad = this.leniency.diagonals && a.keys.quadVertices[i] === b.keys.quadVertices[j];
    this.relaxed.diagonals ||= isSameQuad;
    return isSameQuad;
  }
}

/** Just before a primitive, or at the span's end. */
function placeIn({ draws, drawOf }: SpanSurvey, primitive: number): DrawPart {
  if (primitive >= drawOf.length) return { draw: draws.length, first: 0, count: 0 };
  const draw = drawOf.at(primitive);
  return { draw, first: primitive - draws[draw].first, count: 0 };
}

function rangesOf(survey: SpanSurvey, primitives: readonly number[]): DrawPart[] {
  const ranges: Writable<DrawPart>[] = [];
  for (const primitive of primitives) {
    const [place, last] = [placeIn(survey, primitive), ranges.at(-1)];
    if (last?.draw === place.draw && last.first + last.count === place.first) last.count++;
    else ranges.push({ ...place, count: 1 });
  }
  return ranges;
}

/** In B's order. `relaxed` says which parts of the leniency were needed. */
export function differingSegments(
  surveys: Pair<SpanSurvey>,
  leniency: Leniency,
): { readonly segments: readonly Segment[]; readonly relaxed: Leniency } {
  return new Segmenter(surveys, leniency);
}
