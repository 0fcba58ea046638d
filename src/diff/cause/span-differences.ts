// Everything that differs between the draws of two spans, and the picture that B gives with any of it mended.
import type { Picture } from '../../replay/picture.js';
import type { CallMap } from '../align/call-map.js';
import type { ImageIdentities } from '../effect/images.js';
import { differingSegments, type Leniency, type Segment } from '../effect/segments.js';
import { type DrawSnapshot, takeSnapshots } from '../effect/snapshots.js';
import type { Span } from '../effect/span.js';
import { type SpanSurvey, surveySpan } from '../effect/survey.js';
import type { Remedy } from '../hypotheses/hypothesis.js';
import { segmentHypotheses } from '../hypotheses/segment-hypotheses.js';
import { TextureComparer } from '../hypotheses/textures.js';
import { both, otherSide } from '../pairs.js';
import type { Pair, SideName } from '../result.js';
import type { StateMatcher } from '../state-patterns.js';
import { pictureWith } from './experiment.js';
import type { Discrepancy } from './reasons.js';

export interface Strictness extends Leniency {
  /** Whether a texture that was drawn or copied into counts by its texels. */
  readonly byContents: boolean;
}

export interface DiffSetting {
  readonly map: CallMap;
  readonly images: Pair<ImageIdentities>;
  /** Whether B is given the value that A has of some state, by its name. */
  readonly ignores: StateMatcher | undefined;
}

/** The later ones are left as they are. */
const MOST_SEGMENTS = 1 << 14;

export class SpanDifferences {
  readonly surveys: Pair<SpanSurvey>;
  readonly relaxed: Leniency;
  /** Without what is ignored, in the order of B's draws. */
  readonly discrepancies: readonly Discrepancy[];
  private readonly all: readonly Discrepancy[];
  private readonly ignored: ReadonlySet<Discrepancy>;
  private readonly snapshots: Pair<ReadonlyMap<number, DrawSnapshot>>;

  constructor(
    readonly spans: Pair<Span>,
    private readonly setting: DiffSetting,
    strictness: Strictness,
  ) {
    const { map, images, ignores } = setting;
    this.surveys = both((side) => surveySpan(spans[side], images[side], strictness.byContents));
    const found = differingSegments(this.surveys, strictness);
    const segments = found.segments.slice(0, MOST_SEGMENTS);
    this.relaxed = found.relaxed;
    this.snapshots = both((side) => this.snapshotsOf(side, segments));
    const examiner = { map, images, textures: new TextureComparer(images, strictness.byContents) };
    this.all = segments.flatMap((segment) =>
      segmentHypotheses(segment, this.drawsAt(segment), examiner).map((remedy) => ({ segment, remedy })),
    );
    this.ignored = new Set(this.all.filter(({ remedy }) => ignores?.(remedy.name)));
    this.discrepancies = this.all.filter((each) => !this.ignored.has(each) && !each.remedy.accompanies);
  }

  drawsAt(segment: Segment): Pair<DrawSnapshot | undefined> {
    return both((side) => this.snapshots[side].get(segment[side].draw));
  }

  /** B's, with what is ignored mended too. `remedyOf` gives nothing for what stays as it is. */
  pictureWith(remedyOf: (discrepancy: Discrepancy) => Remedy | undefined = () => undefined): Picture | null {
    const chosen = this.all.map((each) => {
      if (each.remedy.accompanies) return undefined;
      return this.ignored.has(each) ? each.remedy : remedyOf(each);
    });
    const mended = new Set(this.all.filter((_, i) => chosen[i]).map(({ segment }) => segment));
    const fixes = this.all.flatMap(({ segment, remedy: own }, i) => {
      const remedy = own.accompanies && mended.has(segment) ? own : chosen[i];
      return remedy ? { segment, remedy } : [];
    });
    return pictureWith(this.spans.b, this.surveys, this.setting.map, fixes);
  }

  /** `look` may not keep the picture. */
  lookAtPictureWith<T>(
    remedyOf: (discrepancy: Discrepancy) => Remedy | undefined,
    look: (picture: Picture | null) => T,
  ): T {
    const picture = this.pictureWith(remedyOf);
    const result = look(picture);
    if (picture !== this.surveys.b.picture) this.spans.b.spare = picture;
    return result;
  }

  private snapshotsOf(side: SideName, segments: readonly Segment[]): Map<number, DrawSnapshot> {
    const draws = new Map<number, boolean>();
    for (const segment of segments) {
      const { draw, count } = segment[side];
      const keepsTextures = count > 0 && !segment.sameTextures && (side === 'a' || segment[otherSide(side)].count > 0);
      if (draw < this.surveys[side].draws.length) draws.set(draw, keepsTextures || draws.get(draw) === true);
    }
    const followsVertices = segments.some(({ sameVertices }) => !sameVertices);
    return takeSnapshots(this.spans[side], { draws, followsVertices });
  }
}
