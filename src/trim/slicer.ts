// Follows a replay, and notes for each call the earlier ones that it depends on.

import type { Surface } from '../raster/surface.js';
import type { CallEffects } from '../replay/binding.js';
import type { Driver } from '../replay/driver.js';
import type { View } from '../replay/picture.js';
import type { Replayer } from '../replay/replayer.js';
import type { Session } from '../replay/session.js';
import type { Current } from '../replay/window-system/window-system.js';
import { drawsToWindow } from '../state/framebuffers/objects.js';
import { OUTSIDE } from '../state/immediate.js';
import type { Context } from '../state/index.js';
import type { Call } from '../trace/call.js';
import { AccessTracker, ATTRIBUTE_STACKS } from './accesses.js';
import { Currents } from './currents.js';
import { CallRanges, type Graph, NeedsFullSurvey, NONE, type Node, UNRECORDED } from './graph.js';
import { type DrawFilter, PixelTracker } from './pixels.js';
import { Tracker } from './tracker.js';
import { WholeState } from './whole-state.js';

/** The calls of an open glBegin or glNewList, which are kept together. */
interface Group {
  readonly bracket: Node;
  readonly members: CallRanges;
}

interface Groups {
  primitive: Group | null;
  list: Group | null;
}

/** A real driver may need these, whatever is wanted. */
const isAlwaysKept = ({ window, memory, unsupported, onlyAsks }: CallEffects): boolean =>
  window === 'setUp' ||
  window === 'save' ||
  memory === 'allocate' ||
  (unsupported !== null && unsupported !== 'draw' && !onlyAsks);

const gathersVertices = ({ draws }: CallEffects): boolean => draws === 'geometry' || draws === 'lists';

export class Slicer {
  readonly tracker: Tracker;
  readonly driver: Driver;
  readonly replayer: Replayer;
  readonly wholeState: WholeState | undefined;
  private readonly accesses: AccessTracker;
  private readonly pixels: PixelTracker;
  private readonly currents: Currents;
  private readonly groupsByContext = new WeakMap<Context, Groups>();
  private readonly viewed = new WeakSet<Surface>();
  private groups: Groups = { primitive: null, list: null };
  private groupsOwner: Context | null = null;
  private readonly surroundings: Node[] = [];
  /** In a run of vertex calls, which change no surroundings: their thread and whether they are wanted. Else -1. */
  private vertexRun = -1;
  private currentBefore: Current | undefined;
  /** Every glGenLists and glDeleteLists so far. */
  private listNames = NONE;
  private skipsBefore = 0;

  constructor(session: Session, graph: Graph, matters?: DrawFilter, keepsAllState = false) {
    this.tracker = new Tracker(graph);
    const wholeState = keepsAllState ? new WholeState(this.tracker) : undefined;
    this.wholeState = wholeState;
    this.accesses = new AccessTracker(this.tracker);
    this.pixels = new PixelTracker(this.tracker);
    this.currents = new Currents(this.tracker);
    this.driver = session.createDriver((device) => this.pixels.watch(device, matters));
    this.replayer = this.driver.replayer;
    this.driver.listen(this.pixels.observer, {
      access: (access) => this.accesses.hear(wholeState?.widen(access) ?? access),
    });
  }

  beforeCall({ no, thread }: Call, wanted: boolean): void {
    const { tracker, replayer } = this;
    const { entry, effects } = replayer;
    tracker.beginCall(no);
    tracker.frame = replayer.frames;
    tracker.isSkipping = this.driver.skipping;
    this.skipsBefore = tracker.skips;
    const run = 2 * thread + Number(wanted);
    if (run !== this.vertexRun) this.surround(thread, wanted);
    this.vertexRun = entry?.format && replayer.context ? run : -1;
    if (this.vertexRun >= 0) return;
    this.currentBefore = replayer.windowSystem.threads.get(thread);
    // Of the calls between glBegin and glEnd, only those that set an attribute do the same outside.
    const setsAttribute = entry?.insideBegin && !effects.primitive && !effects.draws;
    if (!setsAttribute) tracker.need(this.groups.primitive?.bracket ?? NONE);
  }

  afterCall(call: Call): void {
    const { tracker, replayer } = this;
    if (this.vertexRun < 0) this.followEffects(call, replayer.effects);
    // A skipped draw reads less, also where it fails, and of a skipped list only the setters may have run.
    if (tracker.isSkipping && (tracker.skips !== this.skipsBefore || gathersVertices(replayer.effects)))
      tracker.need(UNRECORDED);
    const { groups } = this;
    if (replayer.entry?.listable) {
      groups.primitive?.members.add(tracker.index);
      groups.list?.members.add(tracker.index);
    }
    const gl = replayer.context;
    if (gl && this.vertexRun < 0) {
      groups.primitive = this.updateGroup(groups.primitive, gl.immediate.mode !== OUTSIDE);
      groups.list = this.updateGroup(groups.list, gl.openList !== null);
    }
    tracker.endCall();
  }

  /** Whether more vertex calls of the same thread, wanted like the last, would need nothing that it does not. */
  get isAmongVertices(): boolean {
    return this.vertexRun >= 0;
  }

  /** For such calls, of which the last has just run. */
  afterRun(count: number): void {
    this.passOver(this.replayer.callNo - count + 1, count);
  }

  /** For calls that need nothing, or that nothing can need. */
  passOver(firstNo: number, count: number): void {
    const { tracker, groups } = this;
    tracker.beginCall(firstNo, count);
    groups.primitive?.members.add(tracker.index, count);
    groups.list?.members.add(tracker.index, count);
  }

  /** For a listener that exists only while frames are skipped, since a `skippedDraw` stops the gathering of vertices. */
  skipDraw(gl: Context): void {
    // The draw would have counted towards an occlusion query.
    if (gl.samplesBefore !== null) throw new NeedsFullSurvey();
    this.tracker.skips++;
    if (!drawsToWindow(gl)) this.pixels.skipDraws(gl.renderState().target);
  }

  /** Keeps all that a picture depends on, and gives it. */
  pinPicture(find: () => View | null): View | null {
    return this.tracePicture(find, (node) => this.tracker.graph.pin(node));
  }

  /** Makes a picture a part of the running call's output. */
  needPicture(find: () => View | null): void {
    this.tracePicture(find, (node) => this.tracker.need(node, 'output'));
  }

  private tracePicture(find: () => View | null, keep: (node: Node) => void): View | null {
    const { tracker } = this;
    tracker.beginCapture();
    const view = find();
    this.replayer.context?.renderState();
    if (view) this.pixels.read(view.surface, view.buffer);
    keep(tracker.endCapture());
    return view;
  }

  /** What any call needs: its context, the pushes around it, and the list that takes it in place of running it. */
  private surround(thread: number, wanted: boolean): void {
    const { context: gl, effects } = this.replayer;
    this.findGroups();
    const list = wanted || !gl?.openList?.executes ? this.groups.list?.bracket : undefined;
    const needs = effects.window !== 'makeCurrent';
    let changed = this.setSurrounding(0, needs ? this.currents.of(thread) : NONE);
    changed = this.setSurrounding(1, needs ? (list ?? NONE) : NONE) || changed;
    for (let i = 0; i < ATTRIBUTE_STACKS.length; i++)
      changed = this.setSurrounding(2 + i, needs && gl ? this.accesses.attributeBracket(gl, i) : NONE) || changed;
    if (changed) this.tracker.graph.surround(this.tracker.index, this.surroundings);
  }

  /** Returns whether that is a change. */
  private setSurrounding(place: number, node: Node): boolean {
    if (this.surroundings[place] === node) return false;
    this.surroundings[place] = node;
    return true;
  }

  private findGroups(): void {
    const gl = this.replayer.context;
    if (gl !== null && gl === this.groupsOwner) return;
    this.groupsOwner = gl;
    this.groups = (gl && this.groupsByContext.get(gl)) ?? { primitive: null, list: null };
    if (gl) this.groupsByContext.set(gl, this.groups);
  }

  private followEffects({ thread, numbers }: Call, effects: CallEffects): void {
    const { tracker, currentBefore } = this;
    const { window, memory, names } = effects;
    const current = this.replayer.windowSystem.threads.get(thread);
    if (window === 'makeCurrent' || window === 'setUp') this.currents.update(thread, currentBefore, current);
    if (current !== currentBefore) this.findGroups();
    const copiesToClient = memory === 'copy' && this.accesses.lastObjectWrite !== tracker.index;
    if (isAlwaysKept(effects) || copiesToClient || this.replayer.describesFont) tracker.graph.pin(tracker.node);
    if (!current) return;
    if (effects.setsViewport && drawsToWindow(current.gl))
      this.pinFirstViewport(current.draw.drawable.surface, numbers);
    // glretrace maps the names of lists to its driver's, but not those in a glCallLists.
    if (names?.as === 'offsets') tracker.need(this.listNames);
    else if (names?.kind === 'list' && names.as === 'range')
      this.listNames = tracker.graph.joint([this.listNames, tracker.node]);
  }

  /** It decides the size of an implied window, and glretrace resets the scissor box at it. */
  private pinFirstViewport(surface: Surface, [, , width, height]: Float64Array): void {
    if (this.viewed.has(surface) || !(width >= 1 && height >= 1)) return;
    this.viewed.add(surface);
    this.tracker.graph.pin(this.tracker.node);
  }

  private updateGroup(group: Group | null, isOpen: boolean): Group | null {
    const { tracker } = this;
    if (isOpen) return group ?? { bracket: tracker.open(), members: new CallRanges() };
    if (!group) return null;
    group.members.add(tracker.index);
    tracker.close(group.bracket, tracker.graph.ranges(group.members));
    return null;
  }
}
