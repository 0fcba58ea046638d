// One open trace: its timeline, the cursor in it, and what is known about the cursor's call.
import { chosenView, type NamedView, namedViews } from '../inspect/attachments.js';
import { FindingGroups } from '../inspect/check/finding-groups.js';
import { type DrawExplanation, explainDraw } from '../inspect/draw/explain.js';
import type { AttachmentName } from '../inspect/json-types.js';
import { MarkerGroups } from '../inspect/marker-groups.js';
import { type OpenTimelineOptions, openTimeline } from '../inspect/open-timeline.js';
import type { FrameOutline } from '../inspect/outline/frame-outline.js';
import { frameOutline } from '../inspect/outline/outline.js';
import { itemsInUse, type ProgrammedStage, programmedStages } from '../inspect/shader/stages.js';
import { type Edit, editFlags } from '../replay/edits/edit.js';
import type { Job } from '../replay/timeline/job.js';
import type { Notice } from '../replay/timeline/notices.js';
import { type Position, positionAt, samePosition } from '../replay/timeline/position.js';
import type { Timeline } from '../replay/timeline/timeline.js';
import { type Context, GROUPS, type StateItem, stateItems } from '../state/index.js';
import { boundTexture } from '../state/textures/bindings.js';
import { type TextureObject, textureItems } from '../state/textures/index.js';
import { unitsOf } from '../state/textures/listing.js';
import { TARGETS } from '../state/textures/targets.js';
import { EditList } from './edit-list.js';
import { type AttachmentPicture, type AttachmentView, readAttachment } from './picture/attachments.js';
import { QueryCache } from './query-cache.js';
import { type CallSequence, listSequence, Outline, traceSequence } from './sequence.js';

export function parentOf({ index, path }: Position): Position {
  return positionAt(index, path.slice(0, -1));
}

export function byGroup(one: StateItem, other: StateItem): number {
  return GROUPS.indexOf(one.group) - GROUPS.indexOf(other.group);
}

const queryKey = (topic: string, edits: readonly Edit[]): string => `${topic} ${editFlags(edits)}`;

export class OpenTrace {
  readonly timeline: Timeline;
  readonly findings = new FindingGroups();
  readonly queries = new QueryCache();
  readonly groups: MarkerGroups;
  position = positionAt(-1);
  /** The colours that the picture shows, wherever there are such. Null for the draw buffer's. */
  attachment: AttachmentName | null = null;
  outline: Outline;
  edits: EditList;
  /** When the picture is that of the frame's end. An edit turns it on until the cursor moves. */
  finishedFrame: 'never' | 'here' | 'always' = 'never';
  /** Whether the timeline has been given other edits, and has not yet replayed to the cursor under them. */
  private isOutdated = false;
  private readonly calls: CallSequence;
  private readonly cache = new Map<string, unknown>();

  constructor(
    path: string,
    readonly options: OpenTimelineOptions,
  ) {
    this.timeline = openTimeline(path, { ...options, sink: this.findings });
    this.edits = new EditList(options.edits?.map((edit) => ({ edit })));
    this.groups = new MarkerGroups(this.timeline.index.markers);
    this.calls = traceSequence(this.timeline);
    this.outline = new Outline(this.calls, -1, null);
  }

  /** False in the middle of a seek, while the state and the pixels are not the cursor's. */
  get settled(): boolean {
    return !this.isOutdated && samePosition(this.position, this.timeline.position);
  }

  get gl(): Context | null {
    return this.timeline.replayer.context;
  }

  /** The number of the trace's call. */
  get callNo(): number {
    return this.timeline.index.numberAt(this.position.index);
  }

  get frame(): number {
    return this.timeline.index.frameOf(this.position.index);
  }

  /** The moment that the picture and its pixels' histories show. */
  get shownPosition(): Position {
    const { index, indexed } = this.timeline;
    const isWhole = this.position.index >= 0 && (indexed || this.frame < index.frameEnds.length);
    return this.finishedFrame !== 'never' && isWhole ? positionAt(index.frameSpan(this.frame).last) : this.position;
  }

  /** Whether the cursor is on a draw, or inside its glBegin..glEnd. */
  get atDraw(): boolean {
    const { sequence, offset } = this.outline;
    return offset >= 0 && sequence.isDraw(sequence.runAt(offset)?.last ?? offset);
  }

  get isSkipped(): boolean {
    return this.edits.effectAt(this.timeline.index, this.position.index) === 'skipped';
  }

  /** Undefined for a call that is no draw, and until it is known. */
  get explanation(): DrawExplanation | undefined {
    return this.atDraw && !this.isSkipped ? this.query('explanation', explainDraw) : undefined;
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
  query<T>(
    topic: string,
    start: (timeline: Timeline, position: Position) => Job<T>,
    position = this.position,
  ): T | undefined {
    return this.queryTrace(`${topic} ${position.index} ${position.path}`, (timeline) => start(timeline, position));
  }

  /** As `query`, for a result that does not depend on the cursor. */
  queryTrace<T>(topic: string, start: (timeline: Timeline) => Job<T>): T | undefined {
    if (this.position.index < 0) return undefined;
    return this.queries.get(queryKey(topic, this.timeline.edits), () => start(this.timeline));
  }

  frameOutline(): FrameOutline | undefined {
    const { frame, timeline, position } = this;
    return position.index < 0 ? undefined : this.queries.get(this.outlineKey, () => frameOutline(timeline, frame));
  }

  /** Requests nothing. */
  get hasFrameOutline(): boolean {
    return this.queries.has(this.outlineKey);
  }

  /** A skipped draw has no row to bring it back by, so the outline from before the skips stays where there is one. */
  private get outlineKey(): string {
    const { edits } = this.timeline;
    const choices = [edits.filter(({ kind }) => kind !== 'skip'), edits];
    const [unskipped, exact] = choices.map((each) => queryKey(`outline ${this.frame}`, each));
    return this.queries.has(unskipped) ? unskipped : exact;
  }

  /** As `picture`, at `shownPosition`. Undefined until it is ready. */
  shownPicture(attachment: AttachmentView = 'colour'): AttachmentPicture | null | undefined {
    const { shownPosition } = this;
    if (samePosition(shownPosition, this.position)) return this.picture(attachment);
    function* finish({ probe }: Timeline, end: Position): Job<AttachmentPicture | null> {
      yield* probe.seek(end);
      return readAttachment(probe.replayer, attachment);
    }
    return this.query(`finished ${attachment}`, finish, shownPosition);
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

  /** Of the objects, only those in use, as a game has hundreds. */
  stateInUse(): readonly StateItem[] {
    return [
      ...(this.gl ? [...stateItems(this.gl, false), ...itemsInUse(this.gl)] : []),
      ...[...this.boundTextures()].flatMap(textureItems),
    ];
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
    if (this.finishedFrame === 'here' && !samePosition(goal, this.position)) this.finishedFrame = 'never';
    this.position = this.timeline.position;
    this.isOutdated = false;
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
    this.isOutdated = false;
  }

  /** Edits that fail leave the earlier ones in force. The cursor leaves a list, whose calls an edit may shift. */
  *applyEdits(edits: EditList): Job<void> {
    const earlier = this.edits;
    this.switchEdits(edits);
    try {
      yield* this.moveTo(positionAt(this.position.index));
    } catch (error) {
      this.switchEdits(earlier);
      throw error;
    }
    if (edits.entries.length > 0 || earlier.entries.length > 0)
      this.finishedFrame = this.finishedFrame === 'always' ? 'always' : 'here';
  }

  /** The state is of no use until the next move. */
  switchEdits(edits: EditList): void {
    this.timeline.setEdits(edits.applied);
    this.edits = edits;
    this.isOutdated = true;
  }

  /** For idle time. A query that was left half done has to start again, since the probe moves. */
  refineCheckpoints(): void {
    this.queries.interrupt();
    this.timeline.refine();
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
