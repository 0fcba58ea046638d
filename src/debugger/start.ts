// Opens the traces, and takes the cursor to where the work starts.
import type { Comparison } from '../diff/comparison.js';
import type { OpenTimelineOptions } from '../inspect/open-timeline.js';
import type { Job } from '../replay/timeline/job.js';
import { positionAt } from '../replay/timeline/position.js';
import { UserError } from '../support/errors.js';
import { countOf } from '../support/wording.js';
import { EditList } from './edit-list.js';
import { pixelOfCause, pixelOfDraw } from './focus-draw.js';
import { cursorLocation, toBookmark } from './marks.js';
import { toCall, toFrame } from './navigation.js';
import { OpenTrace } from './open-trace.js';
import { Pairing } from './pairing.js';
import type { RestoredSession, SavedSession } from './session-file.js';
import { DebuggerState } from './state.js';

export interface StartOptions extends OpenTimelineOptions {
  readonly call?: number;
  readonly frame?: number;
  readonly restored?: RestoredSession;
  /** For two traces. */
  readonly comparison?: Comparison;
}

const WELCOME = 'All panes show the moment after the marked call. D goes back a draw.';

/** Games start with frames that are only cleared; this many clears are passed over at most. */
const MOST_CLEARS = 20;

/** The end of the first frame that draws anything. */
function* toFirstPicture(state: DebuggerState): Job<void> {
  const { timeline } = state.trace;
  const { index } = timeline;
  const firstDraw = (): number | undefined =>
    Array.from({ length: Math.min(index.draws.length, MOST_CLEARS) }, (_, i) => index.draws.at(i)).find(
      (draw) => index.effectsAt(draw).draws !== 'clear',
    );
  yield* timeline.indexUntil(() => firstDraw() !== undefined || index.draws.length >= MOST_CLEARS);
  yield* toFrame(state, index.frameNumber(index.frameOf(firstDraw() ?? index.draws.at(0))));
}

/** Edits from the command line take the place of the session's. Returns why those were dropped, if they were. */
function restoreEdits(trace: OpenTrace, restored: RestoredSession | undefined): string | undefined {
  if (!restored?.edits.length || trace.edits.entries.length > 0) return undefined;
  try {
    trace.switchEdits(new EditList(restored.edits, !restored.warning));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return `The saved edits are dropped: ${error.message}`;
  }
}

function* toStart(state: DebuggerState, { call, frame, restored }: StartOptions): Job<void> {
  const { pairing } = state;
  const fault = restoreEdits(state.trace, restored);
  yield* state.moveAll(state.traces.map(() => positionAt(0)));
  const isChosen = call !== undefined || frame !== undefined;
  if (pairing?.first && !isChosen) {
    yield* pairing.visit(state.traces, pairing.first);
    const pixel = pixelOfCause(state) ?? (yield* pixelOfDraw(state.traces.find(({ atDraw }) => atDraw) ?? state.trace));
    if (pixel) state.centreOn(pixel);
    return;
  }
  if (call !== undefined) yield* toCall(state, call);
  else if (frame !== undefined) yield* toFrame(state, frame);
  else if (restored?.position) {
    state.hint('This is where you left off. g goes to the first call.');
    yield* toBookmark(state, restored.position);
  } else {
    state.notify(restored?.warning ?? pairing?.result.verdict ?? WELCOME, restored?.warning ? 'warning' : 'dim');
    yield* toFirstPicture(state);
  }
  if (pairing) yield* pairing.synchronise(state.traces, 0);
  const { applied } = state.trace.edits;
  if (fault) state.warn(fault);
  else if (applied.length > 0)
    state.notify(
      `The trace shows with ${countOf(applied.length, 'edit')}: T flips to before, and 0 lists them.`,
      'changed',
    );
}

function openTrace(path: string, options: OpenTimelineOptions): OpenTrace {
  const trace = new OpenTrace(path, options);
  const { timeline } = trace;
  while (timeline.index.length === 0 && timeline.indexSome());
  if (timeline.index.length > 0) return trace;
  timeline.close();
  throw timeline.failure ?? new UserError(`${path}: it has no calls`);
}

/** The state starts with a running task, which moves the cursor to its first position. */
export function openTraces(paths: readonly string[], options: StartOptions = {}): DebuggerState {
  const { restored, comparison } = options;
  const pairing = comparison && new Pairing(comparison);
  const state = new DebuggerState(
    // As in `diff`, edits are of the second of two traces.
    paths.map((path, i) => openTrace(path, i < paths.length - 1 ? { ...options, edits: [] } : options)),
    pairing,
  );
  state.breakpoints = restored?.breakpoints ?? [];
  state.bookmarks = restored?.bookmarks ?? [];
  if (pairing) state.recent = ['picture', 'state'];
  state.startTask('Opening', toStart(state, options));
  return state;
}

export function sessionOf(state: DebuggerState): SavedSession {
  const { breakpoints, bookmarks } = state;
  return { position: cursorLocation(state), breakpoints, bookmarks, edits: state.traces[0].edits.entries };
}
