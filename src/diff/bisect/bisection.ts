// `glrewind bisect`: the first frame that a driver gets wrong, then the draw, then the state.

import { DEFAULT_SLACK } from '../../drivers/defaults.js';
import type { DriverSlack } from '../../drivers/disagreement.js';
import { CommandRenderer, OwnRenderer, secondsAfterHang } from '../../drivers/renderers.js';
import { stageTrace } from '../../drivers/staged-trace.js';
import { boundsOfMarks, countMarks } from '../../image/marks.js';
import { effectsOf } from '../../replay/binding.js';
import { isRereadable, type SessionOptions } from '../../replay/session.js';
import { UserError } from '../../support/errors.js';
import { countOf, shortList } from '../../support/wording.js';
import { withWorkFolder } from '../../support/work-folder.js';
import { openTrace } from '../../trace/open.js';
import { DrawSurvey } from './draw-survey.js';
import { FailureSearch } from './failing-call.js';
import type { BisectResult } from './result.js';
import { BisectionSetup, DriverFailed, type SnapshotPair } from './setup.js';
import { type RankedSuspect, rankSuspects, type SuspectList } from './suspects.js';
import { sentenceOf } from './text.js';
import { trySuspects } from './trials.js';
import { findWrongDraw, type WrongDraw } from './wrong-draw.js';
import { FrameSearch, type WrongFrame } from './wrong-frame.js';

export interface BisectionOptions extends SessionOptions, Partial<DriverSlack> {
  readonly driver: string | CommandRenderer;
  readonly against?: string;
  /** In seconds. */
  readonly timeout?: number;
  readonly progress?: (step: string, share: number) => void;
}

/** Around the draw, and at the end of its frame. */
export type BisectPictures = Partial<Record<'before' | 'after' | 'frame', SnapshotPair | null>>;

export interface Bisection {
  readonly result: BisectResult;
  readonly pictures: BisectPictures;
}

type BisectFinding = Partial<BisectResult> & { readonly pictures?: BisectPictures };

/** How many frames are searched for a draw in vain before the rest of the trace is left. */
const MOST_DRIFTING_FRAMES = 4;

const NOTHING_FOUND: Omit<BisectResult, 'version' | 'trace' | 'driver' | 'against' | 'frames' | 'runs' | 'warnings'> = {
  status: 'agrees',
  sentence: '',
  drawCall: null,
  function: null,
  listCall: null,
  frame: null,
  buffer: null,
  shownBy: null,
  offScreen: false,
  pixels: 0,
  region: null,
  suspects: [],
  rightDraws: 0,
  failure: null,
};

const published = (suspects: readonly RankedSuspect[]): BisectResult['suspects'] =>
  suspects.map(({ undo: _, ...suspect }) => suspect);

function placeOf(survey: DrawSurvey, call: number): BisectFinding {
  const frame = survey.frameEnds.countBelow(call);
  return { drawCall: survey.trace.origins.at(call), function: survey.nameAt(call), frame };
}

function explainDraw(setup: BisectionSetup, draw: WrongDraw, list: SuspectList, frame: WrongFrame): BisectFinding {
  const { survey, call, listCall, buffer, marks, width, shownBy } = draw;
  const { suspects, before, after } = trySuspects(setup, draw, list.suspects);
  return {
    ...placeOf(survey, call),
    status: 'differs',
    listCall,
    buffer,
    offScreen: survey.targetOf(call).offScreen,
    shownBy: shownBy === null ? null : survey.trace.origins.at(shownBy),
    pixels: countMarks(marks),
    region: boundsOfMarks(marks, width),
    suspects: published(suspects),
    rightDraws: list.rightDraws,
    pictures: { before, after, frame: frame.snapshots },
  };
}

function searchPictures(setup: BisectionSetup, survey: DrawSurvey, frames: FrameSearch): BisectFinding {
  const frameOf = (call: number): number => survey.frameEnds.countBelow(call);
  for (let [tries, tolerated] = [0, 0]; tries < MOST_DRIFTING_FRAMES; tries++) {
    const frame = frames.next(tolerated);
    const { offScreen } = frames;
    if (!frame) {
      if (offScreen)
        setup.warnings.add(
          `the picture after call ${survey.trace.origins.at(offScreen.call)} differs, but no frame shows that`,
        );
      return {};
    }
    const shown = findWrongDraw(setup, survey, frame.picture);
    const list = shown && rankSuspects(setup, shown.survey, shown.call);
    // A draw that takes a wrong picture as its texture is not at fault itself.
    const mayPassOn =
      !shown || list?.samplesTextures || effectsOf(shown.survey.nameAt(shown.call)).draws !== 'geometry';
    const source = offScreen && mayPassOn ? findWrongDraw(setup, survey, offScreen) : null;
    if (source) return explainDraw(setup, source, rankSuspects(setup, source.survey, source.call), frame);
    if (shown && list) return explainDraw(setup, shown, list, frame);
    const where = `frame ${frameOf(frame.picture.call)} differs in ${countOf(frame.count, 'pixel')}`;
    setup.warnings.add(`${where}, but no one draw adds more than the slack; a lower --levels may find one`);
    tolerated = 4 * frame.count;
  }
  setup.warnings.add('the frames after those were not compared');
  return {};
}

function searchFailure(
  setup: BisectionSetup,
  survey: DrawSurvey,
  failed: DriverFailed,
  driver: CommandRenderer,
): BisectFinding {
  const { seconds, longestSilence } = driver;
  const shorter = secondsAfterHang(seconds, longestSilence);
  const search = new FailureSearch(setup, survey, failed.failure, failed.failure.kind === 'hang' ? shorter : seconds);
  const call = search.find(failed.reached);
  const { command, stderr, kind } = search.failure;
  const list = survey.draws.has(call) ? rankSuspects(setup, survey, call) : null;
  return {
    ...placeOf(survey, call),
    status: kind === 'hang' ? 'hangs' : 'crashes',
    failure: { command, how: kind === failed.failure.kind ? failed.failure.how : search.failure.how, stderr },
    suspects: list ? published(search.trySuspects(call, list.suspects)) : [],
    rightDraws: list?.rightDraws ?? 0,
  };
}

export function bisect(trace: string, options: BisectionOptions): Bisection {
  const { levels = DEFAULT_SLACK.levels, pixels = DEFAULT_SLACK.pixels, progress = () => {} } = options;
  const driver =
    typeof options.driver === 'string' ? new CommandRenderer(options.driver, options.timeout) : options.driver;
  const against = options.against === undefined ? null : new CommandRenderer(options.against, options.timeout);
  if (!isRereadable(trace)) {
    if (trace !== '-') openTrace(trace).close();
    throw new UserError('bisect needs a file, since it reads the trace many times; save the stream as one');
  }
  return withWorkFolder((folder) => {
    const renderers = { a: against ?? new OwnRenderer(options), b: driver };
    const setup = new BisectionSetup(renderers, { levels, pixels }, options, folder, progress);
    progress('a copy for the driver', 0);
    const staged = stageTrace(trace, setup.pathOf('staged'), options);
    const survey = new DrawSurvey(staged, options);
    if (survey.pictures.length === 0) throw new UserError(`${trace}: it draws nothing, so there is nothing to compare`);
    const frames = new FrameSearch(setup, survey);
    let finding: BisectFinding;
    try {
      finding = searchPictures(setup, survey, frames);
    } catch (error) {
      if (!(error instanceof DriverFailed)) throw error;
      finding = searchFailure(
        setup,
        survey,
        error,
        error.failure.command === driver.name ? driver : (against ?? driver),
      );
    }
    if (!against && finding.status === 'differs' && survey.unsupported.length > 0)
      setup.warnings.add(
        `glrewind leaves out ${shortList(survey.unsupported, 3)}, so the fault may be its own; --against takes a second driver`,
      );
    const { pictures = {}, ...found } = finding;
    const result: BisectResult = {
      version: 1,
      trace,
      driver: driver.name,
      against: against?.name ?? null,
      ...NOTHING_FOUND,
      ...found,
      frames: frames.frames,
      runs: driver.runs,
      warnings: [...staged.warnings, ...setup.warnings],
    };
    return { result: { ...result, sentence: sentenceOf(result) }, pictures };
  });
}
