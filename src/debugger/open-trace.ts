// One open trace: its timeline, the cursor in it, and what is known about the cursor's call.
import { chosenView, type NamedView, namedViews } from '../inspect/attachments.js';
import { FindingGroups } from '../inspect/check/finding-groups.js';
import { type DrawExplanation, explainDraw } from '../inspect/draw/explain.js';
import type { AttachmentName } from '../inspect/json-types.js';
import { MarkerGroups } from '../inspect/marker-groups.js';
import { type OpenTimelineOptions, openTimeline } from '../inspect/open-timeline.js';
import { itemsInUse, type ProgrammedStage, programmedStages } from '../inspect/shader/stages.js';
import type { Job } from '../replay/timeline/job.js';
import type { Notice } from '../replay/timeline/notices.js';
import { type Position, positionAt, samePosition } from '../replay/timeline/position.js';
import type { Timeline } from '../replay/timeline/timeline.js';
import { type Context, GROUPS, type StateItem, stateItems } from '../state/index.js';
import { boundTexture } from '../state/textures/bindings.js';
import { type TextureObject, textureItems } from '../state/textures/index.js';
import { unitsOf } from '../state/textures/listing.js';
import { TARGETS } from '../state/textures/targets.js';
import { type AttachmentPicture, type AttachmentView, readAttachment } from './picture/attachments.js';
import { QueryCache } from './query-cache.js';
import { type CallSequence, listSequence, Outline, traceSequence } from './sequence.js';

export function parentOf({ index, path }: Position): Position {
  return positionAt(index, path.slice(0, -1));
}

export function byGroup(one: StateItem, other: StateItem): number {
  return GROUPS.indexOf(one.group) - GROUPS.indexOf(other.group);
}

export class OpenTrace {
  readonly timeline: Timeline;
  readonly findings = new FindingGroups();
  readonly queries = new QueryCache();
  readonly groups: MarkerGroups;
  position = positionAt(-1);
  /** The colours that the picture shows, wherever there are such. Null for the draw buffer's. */
  attachment: AttachmentName | null = null;
  outline: Outline;
  private readonly calls: CallSequence;
  private readonly cache = new Map<string, unknown>();

  constructor(path: string, options: OpenTimelineOptions) {
    this.timeline = openTimeline(path, { ...options, sink: this.findings });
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
    const { sequence, offset } = this.outline;
    return offset >= 0 && sequence.isDraw(sequence.runAt(offset)?.last ?? offset);
  }

  /** Undefined for a call that is no draw, and until it is known. */
  get explanation(): DrawExplanation | undefined {
    return this.atDraw ? this.query('explanation', explainDraw) : undefined;
  }

  /** As `explanation`, but not between glBegin and glEnd, where it would seem to be about the call. */
  get shownExplanation(): DrawExplanation | undefined {
    const { open, offset } = this.outline;
    return open && offset > open.first && offset < open.last ? undefined : this.explanation;
  }

  /** The errors and warnings of the cursor's row. */
  get notices(): Notice[] {
    return this.noticesAt(this.outline.offset);
  }

  /** A folded run has those of all its calls. */
  noticesAt(offset: number): Notice[] {
    const { errors, warnings } = this.timeline.index;
    const { first, last } = this.outline.foldAt(offset) ?? { first: offset, last: offset };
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

  /** Reads something from the replayer once for each position. A key must always be used with the same type. */
  cached<T>(key: string, read: () => T): T {
    if (!this.cache.has(key)) this.cache.set(key, read());
    return this.cache.get(key) as T;
  }

  /** Requests a result about the cursor's position; undefined until it is ready. */
  query<T>(topic: string, start: (timeline: Timeline, position: Position) => Job<T>): T | undefined {
    const { timeline, position } = this;
    if (position.index < 0) return undefined;
    return this.queries.get(`${topic} ${position.index} ${position.path}`, () => start(timeline, position));
  }

  picture(attachment: AttachmentView = 'colour'): AttachmentPicture | null {
    const { name, view } = this.shownAttachment ?? {};
    return this.cached(`${attachment} ${name}`, () => readAttachment(this.timeline.replayer, attachment, view));
  }

  /** The bound framebuffer's colour attachments, and then the window. */
  get colorAttachments(): readonly NamedView[] {
    return this.cached('attachments', () => (this.gl ? namedViews(this.gl).filter(({ part }) => !part) : []));
  }

  /** Undefined where the picture shows the draw buffer. */
  get shownAttachment(): NamedView | undefined {
    return this.attachment ? this.colorAttachments.find(({ name }) => name === this.attachment) : undefined;
  }

  /** Shows the attachment that holds a texture, and returns whether that holds its depths. */
  showTexture(texture: number): boolean {
    const chosen = this.gl && chosenView(this.gl, { texture });
    const named = typeof chosen === 'object' ? chosen : null;
    const isUsual = !named || named.part !== undefined || named.name === this.timeline.replayer.view()?.buffer;
    this.attachment = isUsual ? null : named.name;
    return named?.part === 'depth';
  }

  get stages(): readonly ProgrammedStage[] {
    return this.cached('stages', () => (this.gl ? programmedStages(this.gl) : []));
  }

  /** The textures that are bound to any target of any unit. */
  boundTextures(): ReadonlySet<TextureObject> {
    const { gl } = this;
    const bound = (): TextureObject[] =>
      gl ? unitsOf(gl).flatMap((unit) => TARGETS.map((target) => boundTexture(gl, target, unit))) : [];
    return this.cached('bound', () => new Set(bound()));
  }

  /** What differs from its default. Of the objects, only those in use, as a game has hundreds. */
  changedState(): readonly StateItem[] {
    const items = [
      ...(this.gl ? [...stateItems(this.gl, false), ...itemsInUse(this.gl)] : []),
      ...[...this.boundTextures()].flatMap(textureItems),
    ];
    return items.filter(({ isDefault }) => !isDefault).sort(byGroup);
  }

  stateItems(): readonly StateItem[] {
    return this.cached('state', () => (this.gl ? stateItems(this.gl) : []));
  }

  /** A path past the end of a list ends at the call that runs the list. With `unfold`, a glEnd shows in its open run. */
  *moveTo(goal: Position, unfold = false): Job<void> {
    yield* this.timeline.indexTo(goal.index);
    const sequence = yield* this.sequenceOf(goal);
    if (goal.path.length > 0 && (goal.path.at(-1) ?? 0) >= sequence.length) return yield* this.moveTo(parentOf(goal));
    yield* this.timeline.seek(goal);
    this.position = this.timeline.position;
    this.cache.clear();
    const offset = this.position.path.at(-1) ?? this.position.index;
    const run = sequence.runAt(offset);
    const staysOpen = sequence === this.outline.sequence && run?.first === this.outline.open?.first;
    this.outline = new Outline(sequence, offset, unfold || staysOpen || offset !== run?.last ? run : null);
  }

  /** Brings the timeline back to the cursor, after a seek that was cancelled. */
  *returnToCursor(): Job<void> {
    if (this.settled) return;
    this.cache.clear();
    yield* this.timeline.seek(this.position);
  }

  fold(): void {
    this.outline = new Outline(this.outline.sequence, this.outline.offset, null);
  }

  private *sequenceOf(goal: Position): Job<CallSequence> {
    if (goal.path.length === 0) return this.calls;
    const isSibling = this.position.path.length > 0 && samePosition(parentOf(goal), parentOf(this.position));
    return isSibling ? this.outline.sequence : listSequence(yield* this.timeline.listedCalls(parentOf(goal)));
  }
}
