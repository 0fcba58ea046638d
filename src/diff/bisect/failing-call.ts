// Finds the call at which a driver crashes or hangs: the shortest start of the trace on which it still does.
import { type DriverFailure, OWN_NAME, type SnapshotRequest, type TraceRenderer } from '../../drivers/renderers.js';
import { StagedWriter } from '../../drivers/staged-trace.js';
import { UserError } from '../../support/errors.js';
import { sampleEvenly } from '../report/slides.js';
import type { DrawSurvey } from './draw-survey.js';
import type { SuspectVerdict } from './result.js';
import type { BisectionSetup } from './setup.js';
import type { RankedSuspect } from './suspects.js';
import { byVerdict, MOST_SINGLE_TRIALS, writeTrials } from './trials.js';

const SNAPSHOTS_A_RUN = 128;
/** A program that dies takes the end of its output with it, so its last pictures may be missing. */
const LOST_PICTURES = 2;
const FEW_CALLS = 8;

function failureText({ command, how, stderr }: DriverFailure): string {
  return `"${command}" ${how}${stderr && `: ${stderr.split('\n').slice(-2).join(' ')}`}`;
}

export class FailureSearch {
  private readonly renderer: TraceRenderer;

  constructor(
    private readonly setup: BisectionSetup,
    private readonly survey: DrawSurvey,
    /** The last one that was seen. */
    public failure: DriverFailure,
    /** The time-out of each run. */
    private readonly seconds: number,
  ) {
    const { a, b } = setup.renderers;
    this.renderer = failure.command === b.name ? b : a;
  }

  /** `reached` is the last call that the failing run gave a picture of. */
  find(reached: number): number {
    const last = this.survey.trace.origins.length - 1;
    if (this.failsBy(-1)) throw new UserError(`even on a trace with no calls, ${failureText(this.failure)}`);
    let [passes, fails] = this.guess(reached);
    const guessed = passes;
    // The pictures were only a hint: traces that are cut short decide.
    while (!this.failsBy(fails)) {
      if (fails === last) throw this.notRepeated();
      [passes, fails] = [fails, Math.min(last, fails + 8 * (fails - passes))];
    }
    const found = this.between(passes, fails);
    return found === guessed + 1 && guessed >= 0 && this.failsBy(guessed) ? this.between(-1, guessed) : found;
  }

  /** A suspect is confirmed if the driver gets through the draw with it edited. */
  trySuspects(call: number, suspects: readonly RankedSuspect[]): RankedSuspect[] {
    const verdicts = new Map<RankedSuspect, SuspectVerdict>();
    // Each try that hangs takes the whole time-out.
    for (const suspect of suspects.slice(0, this.failure.kind === 'hang' ? 2 : MOST_SINGLE_TRIALS)) {
      const { path, draws } = writeTrials(this.setup, this.survey, call, [suspect]);
      verdicts.set(suspect, this.run({ path, calls: draws }).failure ? 'cleared' : 'confirmed');
    }
    return byVerdict(suspects, verdicts);
  }

  private notRepeated(): UserError {
    const ranBeside = this.setup.renderers.a.name !== OWN_NAME;
    const hint = ranBeside
      ? '; the two drivers run side by side, so they cannot share an X server that they start'
      : '';
    return new UserError(`once, but not again, ${failureText(this.failure)}${hint}`);
  }

  /** Narrows the place down by how far a run's pictures get. Gives a call that passes, and one that should fail. */
  private guess(reached: number): [number, number] {
    const { survey } = this;
    const last = survey.trace.origins.length - 1;
    const beyond = (calls: readonly number[], from: number, otherwise: number): number =>
      calls.filter((call) => call > from)[LOST_PICTURES] ?? otherwise;
    let [low, high] = [
      reached,
      beyond(
        survey.pictures.map(({ call }) => call),
        reached,
        last,
      ),
    ];
    for (;;) {
      const stops = Array.from({ length: high - low }, (_, i) => low + 1 + i).filter((call) => survey.canStopAt(call));
      if (stops.length <= FEW_CALLS) return [low, high];
      const calls = sampleEvenly(stops, SNAPSHOTS_A_RUN);
      const run = this.run({ path: survey.trace.path, calls });
      if (!run.failure || run.reached < 0) return [low, high];
      [low, high] = [run.reached, beyond(calls, run.reached, high)];
      if (low === high) return [low - 1, high];
    }
  }

  private between(passes: number, fails: number): number {
    let [low, high] = [passes, fails];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.failsBy(middle)) high = middle;
      else low = middle;
    }
    return high;
  }

  /** The picture at the end makes a driver finish the work that it has put off. */
  private failsBy(last: number): boolean {
    const { setup, survey } = this;
    const { path } = setup.replay(survey.trace.path, ({ reader }) =>
      StagedWriter.write(setup.pathOf('trial'), reader.header, (writer) => {
        for (let call = reader.next(); call && call.no <= last; call = reader.next())
          writer.add(call.toRecord(), call.no);
      }),
    );
    const earlier = survey.pictures.map(({ call }) => call).filter((call) => call < last);
    // A hang is a silence, so a long trace must give pictures on the way.
    const calls = [...(this.failure.kind === 'hang' ? earlier : []), survey.canStopAt(last) ? last : last + 1];
    const { failure } = this.run({ path, calls });
    this.failure = failure ?? this.failure;
    return failure !== null;
  }

  private run(request: SnapshotRequest): { reached: number; failure: DriverFailure | null } {
    this.setup.progress(`the ${this.failure.kind}`, 0);
    const run = this.renderer.snapshots({ ...request, seconds: this.seconds });
    for (let [reached, step] = [-1, run.next()]; ; step = run.next()) {
      if (step.done) return { reached, failure: step.value };
      reached = step.value.call;
    }
  }
}
