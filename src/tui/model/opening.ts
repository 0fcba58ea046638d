// Opens the traces, and takes the cursor to where the work starts.

import type { Comparison } from '../../diff/comparison.js';
import type { OpenTimelineOptions } from '../../inspect/open-timeline.js';
import type { Job } from '../../replay/timeline/job.js';
import { positionAt } from '../../replay/timeline/position.js';
import { UserError } from '../../support/errors.js';
import { pixelOfDraw } from './aim.js';
import { Desk } from './desk.js';
import { placeOf, toBookmark } from './marks.js';
import { toCall, toFrame } from './moves.js';
import { Pairing } from './pairing.js';
import type { Restored, Saved } from './saved.js';
import { Side } from './side.js';

export interface Opening extends OpenTimelineOptions {
  readonly call?: number;
  readonly frame?: number;
  readonly restored?: Restored;
  /** For two traces. */
  readonly comparison?: Comparison;
}

const WELCOME = 'All panes show the moment after the marked call. D goes back a draw.';

/** Games start with frames that are only cleared; this many clears are passed over at most. */
const MOST_CLEARS = 20;

/** The end of the first frame that draws anything. */
function* toFirstPicture(desk: Desk): Job<void> {
  const { timeline } = desk.side;
  const { index } = timeline;
  const firstDraw = (): number | undefined =>
    Array.from({ length: Math.min(index.draws.length, MOST_CLEARS) }, (_, place) => index.draws.at(place)).find(
      (draw) => index.nameAt(draw) !== 'glClear',
    );
  yield* timeline.indexUntil(() => firstDraw() !== undefined || index.draws.length >= MOST_CLEARS);
  yield* toFrame(desk, index.frameOf(firstDraw() ?? index.draws.at(0)));
}

function* toStart(desk: Desk, { call, frame, restored }: Opening): Job<void> {
  const { pairing } = desk;
  yield* desk.moveAll(desk.sides.map(() => positionAt(0)));
  const isChosen = call !== undefined || frame !== undefined;
  if (pairing?.first && !isChosen) {
    yield* pairing.visit(desk.sides, pairing.first);
    const pixel = yield* pixelOfDraw(desk.sides.find(({ atDraw }) => atDraw) ?? desk.side);
    if (pixel) desk.centreOn(pixel);
    return;
  }
  if (call !== undefined) yield* toCall(desk, call);
  else if (frame !== undefined) yield* toFrame(desk, frame);
  else if (restored?.position) {
    desk.say('This is where you left off. g goes to the first call.', 'dim');
    yield* toBookmark(desk, restored.position);
  } else {
    desk.say(restored?.remark ?? pairing?.result.verdict ?? WELCOME, restored?.remark ? 'warning' : 'dim');
    yield* toFirstPicture(desk);
  }
  if (pairing) yield* pairing.follow(desk.sides, 0);
}

function openSide(path: string, options: OpenTimelineOptions): Side {
  const side = new Side(path, options);
  const { timeline } = side;
  while (timeline.index.length === 0 && timeline.indexSome());
  if (timeline.index.length > 0) return side;
  timeline.close();
  throw timeline.failure ?? new UserError(`${path}: it has no calls`);
}

/** The desk starts with a task, which moves the cursor. */
export function openDesk(paths: readonly string[], opening: Opening = {}): Desk {
  const { restored, comparison } = opening;
  const pairing = comparison && new Pairing(comparison);
  const desk = new Desk(
    paths.map((path) => openSide(path, opening)),
    pairing,
  );
  desk.breakpoints = restored?.breakpoints ?? [];
  desk.bookmarks = restored?.bookmarks ?? [];
  if (pairing) desk.recent = ['picture', 'state'];
  desk.start('Opening', toStart(desk, opening));
  return desk;
}

export function savedOf(desk: Desk): Saved {
  const { breakpoints, bookmarks } = desk;
  return { position: placeOf(desk), breakpoints, bookmarks };
}
