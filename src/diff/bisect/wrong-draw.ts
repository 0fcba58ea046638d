// Finds the draw behind a wrong picture: among some draws that lie evenly apart, then among those between two of them.
import { effectsOf } from '../../replay/binding.js';
import { sampleEvenly } from '../report/slides.js';
import { type BlamedSnapshot, PictureHistory } from './blame.js';
import { DrawSurvey, type DrawTarget, type FinishedPicture } from './draw-survey.js';
import { type BisectionSetup, DriverFailed } from './setup.js';
import { splitLists } from './split-lists.js';

export interface WrongDraw extends BlamedSnapshot {
  /** Of the trace that its numbers are in. */
  readonly survey: DrawSurvey;
  /** In the user's trace. */
  readonly listCall: number | null;
}

const SNAPSHOTS_A_RUN = 64;
const MOST_RUNS = 5;

class DrawSearch {
  /** The draws that get a snapshot. */
  readonly points = new Set<number>();
  private readonly candidates: readonly number[];
  private readonly baseline: number;
  private allBuffers = true;

  constructor(
    private readonly setup: BisectionSetup,
    private readonly survey: DrawSurvey,
    private readonly picture: FinishedPicture,
  ) {
    const { call, target, endsFrame } = picture;
    const isEarlier = (each: FinishedPicture): boolean =>
      each.target === target && each.call < call && (each.endsFrame || !endsFrame || target.offScreen);
    this.baseline = survey.pictures.findLast(isEarlier)?.call ?? -1;
    // A target without colours, such as a shadow map, can show only in another.
    this.candidates = survey.drawsBetween(this.baseline, call, (each) => each === target || !each.hasColor);
  }

  /** `first` are the draws that the first run chooses from. */
  find(first = this.candidates): BlamedSnapshot | null {
    let [range, blamed]: [readonly number[], BlamedSnapshot | null] = [first, null];
    for (let run = 0; run < MOST_RUNS && range.length > 0; run++) {
      for (const call of sampleEvenly(range, SNAPSHOTS_A_RUN)) this.points.add(call);
      blamed = this.run();
      if (!blamed) return null;
      range = [...this.drawsBefore(blamed.call), ...this.drawsBefore(blamed.shownBy ?? -1)];
    }
    // The picture can change with no draw, as when the window system copies pixels.
    return blamed && this.survey.draws.has(blamed.call) ? blamed : null;
  }

  /** Those since the last snapshot before the call's. */
  private drawsBefore(call: number): number[] {
    const previous = Math.max(this.baseline, ...[...this.points].filter((point) => point < call));
    return this.candidates.filter((each) => each > previous && each < call);
  }

  private run(): BlamedSnapshot | null {
    const { setup, survey, picture, baseline, points, allBuffers } = this;
    const calls = [...new Set([baseline, ...points, picture.call])].filter((call) => call >= 0).sort((x, y) => x - y);
    const histories = new Map<DrawTarget, PictureHistory>();
    const { failure, reached } = setup.compare('draws', { path: survey.trace.path, calls, allBuffers }, (snapshots) => {
      const { call } = snapshots.a;
      const target = points.has(call) ? survey.targetOf(call) : picture.target;
      const history = histories.get(target) ?? new PictureHistory(setup.slack);
      histories.set(target, history);
      history.add(snapshots, call !== baseline);
      return false;
    });
    if (failure?.kind === 'crash' && allBuffers) {
      // Reading depth and stencil may be what it cannot do.
      this.allBuffers = false;
      return this.run();
    }
    if (failure) throw new DriverFailed(failure, reached);
    const shown = histories.get(picture.target)?.blame() ?? null;
    histories.delete(picture.target);
    const hidden = [...histories.values()].map((history) => history.blame());
    const earlier = shown && hidden.find((each) => each && each.call < shown.call);
    return earlier ? { ...earlier, shownBy: shown.shownBy ?? shown.call } : shown;
  }
}

/** Null where no draw adds more than the slack, as when rounding adds up over many layers. */
export function findWrongDraw(setup: BisectionSetup, survey: DrawSurvey, picture: FinishedPicture): WrongDraw | null {
  const search = new DrawSearch(setup, survey, picture);
  const blamed = search.find();
  if (!blamed) return null;
  const whole = { ...blamed, survey, listCall: null };
  if (effectsOf(survey.nameAt(blamed.call)).draws !== 'lists') return whole;

  const frameEnd = survey.frameEnds.next(picture.call - 1, 1);
  const split = splitLists(setup, survey.trace, blamed.call, Math.max(frameEnd, picture.call));
  const splitSurvey = new DrawSurvey(split, setup.options);
  const call = split.numberOf(picture.call);
  const target = splitSurvey.pictures.find((each) => each.call === call)?.target;
  const within = new DrawSearch(setup, splitSurvey, { ...picture, call, target: target ?? splitSurvey.targetOf(call) });
  const near = [blamed.call, blamed.shownBy ?? -1].flatMap((each) => [survey.draws.next(each, -1), each]);
  for (const each of near) if (search.points.has(each)) within.points.add(split.numberOf(each));
  const found = within.find([...split.listCalls.keys()].filter((each) => splitSurvey.draws.has(each)));
  if (found) return { ...found, survey: splitSurvey, listCall: split.listCalls.get(found.call) ?? null };
  setup.warnings.add(
    'the driver gets the display list right once it is cut into pieces, so the list itself may be the cause',
  );
  return whole;
}
