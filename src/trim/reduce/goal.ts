// What must stay true while a trace shrinks.
import type { Device } from '../../raster/device.js';
import type { ReplayListener } from '../../replay/listener.js';
import type { Replayer } from '../../replay/replayer.js';
import type { DrawFilter } from '../pixels.js';
import type { CandidateTrace } from './candidate.js';

/** Follows one replay of a candidate, in which a call's number is its place. */
export interface GoalWatcher {
  wrap?(device: Device): Device;
  listener(replayer: Replayer): ReplayListener;
  /** After the replay. */
  holds(): boolean;
}

export interface ReductionGoal {
  /** What is kept, as words that follow "keeps". */
  readonly description: string;
  /** The number of the source's call that the goal is about. */
  readonly anchor?: number;
  /** Whether the picture at a candidate's end matters, so that its window keeps its size and is cleared. */
  readonly needsPicture: boolean;
  /** Set where a test runs another program. */
  readonly isCostly?: boolean;
  /** Set where the test sees the very file, so that nothing may be added to it untested. */
  readonly judgesFile?: boolean;
  /** For a test that rides on the replay that every candidate gets. */
  watch?(calls: CandidateTrace): GoalWatcher;
  /** For any other test. It comes after that replay. */
  holds?(calls: CandidateTrace, secondsLeft: number): boolean;
  /** Tells the slice which draws may matter. */
  readonly matters?: DrawFilter;
  /** Colours that a whole texture might be replaced by, as red, green, blue and alpha from 0 to 255. */
  texels?(calls: CandidateTrace): (readonly number[])[];
}
