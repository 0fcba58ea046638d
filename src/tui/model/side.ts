// One open trace: its timeline, the cursor in it, and what is known about the cursor's call.
import { Tally } from '../../inspect/check/tally.js';
import { type Explanation, explainDraw } from '../../inspect/draw/explain.js';
import { type OpenTimelineOptions, openTimeline } from '../../inspect/open-timeline.js';
import { TEXTURE_UNITS } from '../../raster/render-state.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Notice } from '../../replay/timeline/notices.js';
import { type Position, positionAt, samePosition } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { type Context, GROUPS, type StateItem, stateItems } from '../../state/index.js';
import { boundTexture } from '../../state/textures/bindings.js';
import { type TextureObject, textureItems } from '../../state/textures/index.js';
import { TARGETS } from '../../state/textures/targets.js';
import { MarkerGroups } from './marker-groups.js';
import { type Plane, type PlanePicture, readPlanePicture } from './planes.js';
import { Questions } from './questions.js';
import { listSequence, Outline, type Sequence, traceSequence } from './sequence.js';

export function parentOf({ index, path }: Position): Position {
  return positionAt(index, path.slice(0, -1));
}

export function byGroup(one: StateItem, other: StateItem): number {
  return GROUPS.indexOf(one.group) - GROUPS.indexOf(other.group);
}

export class Side {
  readonly timeline: Timeline;
  readonly tally = new Tally();
  readonly questions = new Questions();
  readonly groups: MarkerGroups;
  position = positionAt(-1);
  outline: Outline;
  private readonly calls: Sequence;
  private readonly known = new Map<string, unknown>();

  constructor(path: string, options: OpenTimelineOptions) {
    this.timeline = openTimeline(path, { ...options, sink: this.tally });
    this.groups = new MarkerGroups(this.timeline.index.markers);
    this.calls = traceSequence(this.timeline);
    this.outline = new Outline(this.calls, -1, null);
  }

  /** False in the middle of a seek, while the state and the pixels are not the cursor's. */
  get settled(): boolean {
    return samePosition(this.position, this.timeline.position);
  }

  get gl(): Context | null {
    return this.timeline.replayer.context;
  }

  /** The number of the trace's call. */
  get callNo(): number {
    return this.timeline.index.numberAt(this.position.index);
  }

  /** Whether the cursor is on a draw, or inside its glBegin..glEnd. */
  get atDraw(): boolean {
    const { sequence, place } = this.outline;
    return place >= 0 && sequence.isDraw(sequence.runAt(place)?.last ?? place);
  }

  /** Undefined for a call that is no draw, and until it is known. */
  get explanation(): Explanation | undefined {
    return this.atDraw ? this.ask('explanation', explainDraw) : undefined;
  }

  /** As `explanation`, but not between glBegin and glEnd, where it would seem to be about the call. */
  get verdict(): Explanation | undefined {
    const { open, place } = this.outline;
    return open && place > open.first && place < open.last ? undefined : this.explanation;
  }

  /** The errors and warnings of the cursor's row. */
  get notices(): Notice[] {
    return this.noticesAt(this.outline.place);
  }

  /** A folded run has those of all its calls. */
  noticesAt(place: number): Notice[] {
    const { errors, warnings } = this.timeline.index;
    const { first, last } = this.outline.foldAt(place) ?? { first: place, last: place };
    const { listed } = this.outline.sequence;
    if (listed) {
      const within = ({ compiledAt = -1 }: Notice): boolean =>
        compiledAt >= listed[first].callNo && compiledAt <= listed[last].callNo;
      return errors.of(this.position.index).filter(within);
    }
    return [errors, warnings].flatMap((list) => {
      const found = list.next(first - 1, 1);
      return found >= 0 && found <= last ? list.of(found) : [];
    });
  }

  /** Reads something from the replayer once for each position. One key always stands for one type. */
  once<T>(key: string, read: () => T): T {
    if (!this.known.has(key)) this.known.set(key, read());
    return this.known.get(key) as T;
  }

  /** Undefined until the answer about the cursor's position is there. */
  ask<T>(topic: string, start: (timeline: Timeline, position: Position) => Job<T>): T | undefined {
    const { timeline, position } = this;
    if (position.index < 0) return undefined;
    return this.questions.ask(`${topic} ${position.index} ${position.path}`, () => start(timeline, position));
  }

  picture(plane: Plane = 'colour'): PlanePicture | null {
    return this.once(plane, () => readPlanePicture(this.timeline.replayer, plane));
  }

  /** The textures that are bound to any target of any unit. */
  boundTextures(): ReadonlySet<TextureObject> {
    const { gl } = this;
    const on = (unit: number): TextureObject[] => (gl ? TARGETS.map((target) => boundTexture(gl, target, unit)) : []);
    return this.once('bound', () => new Set(Array.from({ length: TEXTURE_UNITS }, (_, unit) => on(unit)).flat()));
  }

  /** What differs from its default. Of the objects, only the bound textures, as a game has hundreds. */
  changedState(): readonly StateItem[] {
    const items = [...(this.gl ? stateItems(this.gl, false) : []), ...[...this.boundTextures()].flatMap(textureItems)];
    return items.filter(({ isDefault }) => !isDefault).sort(byGroup);
  }

  state(): readonly StateItem[] {
    return this.once('state', () => (this.gl ? stateItems(this.gl) : []));
  }

  /** A path that leads nowhere ends at the call that runs the list. With `unfold`, a glEnd shows in its open run. */
  *moveTo(goal: Position, unfold = false): Job<void> {
    yield* this.timeline.indexTo(goal.index);
    const sequence = yield* this.sequenceOf(goal);
    if (goal.path.length > 0 && (goal.path.at(-1) ?? 0) >= sequence.length) return yield* this.moveTo(parentOf(goal));
    yield* this.timeline.seek(goal);
    this.position = this.timeline.position;
    this.known.clear();
    const place = this.position.path.at(-1) ?? this.position.index;
    const run = sequence.runAt(place);
    const staysOpen = sequence === this.outline.sequence && run?.first === this.outline.open?.first;
    this.outline = new Outline(sequence, place, unfold || staysOpen || place !== run?.last ? run : null);
  }

  /** Brings the timeline back to the cursor, after a seek that was cancelled. */
  *settle(): Job<void> {
    if (this.settled) return;
    this.known.clear();
    yield* this.timeline.seek(this.position);
  }

  fold(): void {
    this.outline = new Outline(this.outline.sequence, this.outline.place, null);
  }

  private *sequenceOf(goal: Position): Job<Sequence> {
    if (goal.path.length === 0) return this.calls;
    const isSibling = this.position.path.length > 0 && samePosition(parentOf(goal), parentOf(this.position));
    return isSibling ? this.outline.sequence : listSequence(yield* this.timeline.listedCalls(parentOf(goal)));
  }
}
