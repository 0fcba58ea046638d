// Finds the first frame that a driver gets wrong, in one run that ends there.
import { disagreementOf } from '../../drivers/disagreement.js';
import { OWN_NAME } from '../../drivers/renderers.js';
import { UserError } from '../../support/errors.js';
import { sameSize } from '../../support/geometry.js';
import type { DrawSurvey, FinishedPicture } from './draw-survey.js';
import { type BisectionSetup, DriverFailed, type SnapshotPair } from './setup.js';

export interface WrongFrame {
  readonly picture: FinishedPicture;
  readonly snapshots: SnapshotPair;
  readonly count: number;
}

export class FrameSearch {
  /** How many frames were compared. */
  frames = 0;
  /** The first wrong picture that is no frame, since the last `next`. */
  offScreen: FinishedPicture | null = null;
  private reached = -1;

  constructor(
    private readonly setup: BisectionSetup,
    private readonly survey: DrawSurvey,
  ) {}

  /** The next one with more than `tolerated` wrong pixels. */
  next(tolerated: number): WrongFrame | null {
    const { setup, survey } = this;
    const { path, origins } = survey.trace;
    const pictures = new Map(
      survey.pictures.filter(({ call }) => call > this.reached).map((each) => [each.call, each]),
    );
    if (pictures.size === 0) return null;
    let found = null as WrongFrame | null;
    this.offScreen = null;
    const { failure, reached, lacking } = setup.compare(
      'frames',
      { path, calls: [...pictures.keys()] },
      (snapshots) => {
        const picture = pictures.get(snapshots.a.call);
        const [a, b] = [snapshots.a.color, snapshots.b.color];
        if (!picture || !a || !b || (!picture.endsFrame && this.offScreen)) return false;
        if (!sameSize(a, b)) setup.warnings.add('some pictures differ in size; the part that both have was compared');
        const { count } = disagreementOf(a, b, setup.slack);
        this.frames += Number(picture.endsFrame);
        if (count > tolerated && picture.endsFrame) found = { picture, snapshots, count };
        else if (count > tolerated) this.offScreen = picture;
        return found !== null;
      },
    );
    this.reached = Math.max(this.reached, reached);
    if (failure) throw new DriverFailed(failure, this.reached);
    const isCut = lacking !== null && lacking.name !== OWN_NAME;
    if (!found && (isCut || this.reached < 0)) {
      const { name, call } = lacking ?? { name: setup.renderers.b.name, call: survey.pictures[0].call };
      const cause = `"${name}" gave no picture of call ${origins.at(call)} or any later one`;
      if (this.frames === 0) throw new UserError(`${cause}; it must take glretrace's -s - and -S`);
      throw new UserError(cause);
    }
    return found;
  }
}
