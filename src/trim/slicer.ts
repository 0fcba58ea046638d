// Replays a trace, and notes for each call the earlier ones that it depends on.
import type { Device } from '../raster/device.js';
import type { Surface } from '../raster/surface.js';
import type { Driver } from '../replay/driver.js';
import type { View } from '../replay/picture.js';
import type { Replayer } from '../replay/replayer.js';
import type { Session } from '../replay/session.js';
import { elementsOf } from '../replay/values.js';
import { OUTSIDE } from '../state/immediate.js';
import { sameValue } from '../state/table.js';
import type { Call } from '../trace/call.js';
import { numberOf } from '../trace/record-call.js';
import { Currents } from './currents.js';
import { NONE, type Node, Stretches } from './graph.js';
import { IndexedCall } from './indexed-call.js';
import { PixelTracker } from './pixels.js';
import { type Part, partOf, type Role } from './roles.js';
import { TrackedContext } from './tracked-context.js';
import { TrackedShared } from './tracked-shared.js';
import { Tracker } from './tracker.js';

/** The calls of an open glBegin or glNewList, which are kept together. */
interface Group {
  readonly bracket: Node;
  readonly members: Stretches;
}

interface Groups {
  primitive: Group | null;
  list: Group | null;
}

const namesIn = (call: Call): number[] => elementsOf(call.value(1)).map((name) => numberOf(name));

export class Slicer {
  readonly tracker = new Tracker();
  readonly driver: Driver;
  readonly replayer: Replayer;
  /** The device without the tracking. */
  device!: Device;
  private readonly pixels = new PixelTracker(this.tracker, () => this.context);
  private readonly currents = new Currents(this.tracker);
  private readonly indexed = new IndexedCall();
  private readonly parts: Part[] = [];
  private readonly groupsByContext = new WeakMap<TrackedContext, Groups>();
  private readonly viewed = new WeakSet<Surface>();
  private groups: Groups = { primitive: null, list: null };
  private surroundings: readonly Node[] = [];
  /** The last call's thread and whether it was wanted, while it was one that changes no surroundings. */
  private steady = -1;
  /** Every glGenLists and glDeleteLists so far. */
  private listNames = NONE;

  constructor(session: Session) {
    const { tracker } = this;
    const watch = (device: Device): Device => {
      this.device = device;
      return this.pixels.watch(device);
    };
    this.driver = session.createDriver(watch, {
      createShared: (memory) => new TrackedShared(memory, tracker, () => Boolean(this.context?.openList)),
      createContext: (device, shared) => new TrackedContext(tracker, device, shared),
    });
    this.replayer = this.driver.replayer;
    this.driver.listen(this.pixels.observer);
    tracker.functionName = () => this.context?.functionName ?? '';
  }

  private get context(): TrackedContext | null {
    return this.replayer.context as TrackedContext | null;
  }

  roleOf(call: Call): Role {
    return this.partOf(call).role;
  }

  execute(call: Call, wanted: boolean): void {
    const { tracker, replayer, indexed } = this;
    const part = this.partOf(call);
    tracker.call = indexed.call = call;
    indexed.no = ++tracker.index;
    tracker.frame = replayer.frames;
    const steady = 2 * call.thread + Number(wanted);
    if (steady !== this.steady) this.surround(call, part, wanted);
    this.steady = part.role === 'vertex' && this.context ? steady : -1;
    try {
      if (this.steady < 0) this.runWithCare(call, part);
      else replayer.execute(indexed);
    } finally {
      replayer.callNo = call.no;
    }
    if (part.listable) this.join();
    if (this.steady < 0) this.updateGroups();
    tracker.endCall();
  }

  /** Keeps all that a picture depends on, and gives it. */
  pinPicture(find: () => View | null): View | null {
    const { tracker, pixels } = this;
    let view: View | null = null;
    const node = tracker.capture(() => {
      view = find();
      this.context?.renderState();
      if (view) pixels.read(view.surface, view.buffer);
    });
    tracker.graph.pin(node);
    return view;
  }

  private partOf({ signature }: Call): Part {
    this.parts[signature.index] ??= partOf(signature);
    return this.parts[signature.index];
  }

  /** What any call needs: its context, the pushes around it, and the list that takes it in place of running it. */
  private surround(call: Call, { role }: Part, wanted: boolean): void {
    const gl = this.context;
    this.findGroups();
    const list = wanted || !gl?.openList?.executes ? this.groups.list?.bracket : undefined;
    const nodes = [this.currents.of(call.thread), list ?? NONE, ...(gl?.attributeBrackets() ?? [])];
    const needs = role === 'makeCurrent' ? [] : nodes;
    if (!sameValue(needs, this.surroundings)) this.tracker.graph.surround(this.tracker.index, needs);
    this.surroundings = needs;
  }

  private findGroups(): void {
    const gl = this.context;
    this.groups = (gl && this.groupsByContext.get(gl)) ?? { primitive: null, list: null };
    if (gl) this.groupsByContext.set(gl, this.groups);
  }

  private runWithCare(call: Call, { role }: Part): void {
    const { tracker, replayer } = this;
    const { threads } = replayer.windowSystem;
    const [before, gl] = [threads.get(call.thread), this.context];
    // Of the calls between glBegin and glEnd, only those that set an attribute do the same outside.
    if (!call.signature.name.startsWith('glMaterial')) tracker.need(this.groups.primitive?.bracket ?? NONE);
    const revision = gl?.shared.revision;
    replayer.execute(this.indexed);
    const after = threads.get(call.thread);
    if (role === 'makeCurrent' || role === 'lasting') this.currents.update(call.thread, before, after);
    if (gl !== this.context) this.findGroups();
    if (role === 'lasting' || (role === 'memcpy' && gl?.shared.revision === revision)) tracker.graph.pin(tracker.node);
    if (this.context) this.followNames(this.context, call, role);
    if (role === 'viewport' && after) this.pinFirstViewport(after.draw.drawable.surface, call.numbers);
  }

  /** glretrace maps the names that these calls make to its driver's, but not those in a glCallLists. */
  private followNames(gl: TrackedContext, call: Call, role: Role): void {
    const { tracker } = this;
    if (role === 'namesLists') this.listNames = tracker.graph.joint([this.listNames, tracker.node]);
    else if (role === 'callsLists') tracker.need(this.listNames);
    else if (role === 'readsQuery') gl.queries.read(call.numbers[0]);
    else if (role === 'namesQueries') for (const id of namesIn(call)) gl.queries.name(id);
    else if (role === 'namesBuffers' && gl.shared instanceof TrackedShared) {
      for (const name of namesIn(call)) gl.shared.buffers.historyOf(name).name();
    }
  }

  /** It decides the size of an implied window, and glretrace resets the scissor box at it. */
  private pinFirstViewport(surface: Surface, [, , width, height]: Float64Array): void {
    if (this.viewed.has(surface) || !(width >= 1 && height >= 1)) return;
    this.viewed.add(surface);
    this.tracker.graph.pin(this.tracker.node);
  }

  private join(): void {
    const { groups, tracker } = this;
    groups.primitive?.members.add(tracker.index);
    groups.list?.members.add(tracker.index);
  }

  private updateGroups(): void {
    const { groups, context: gl } = this;
    if (!gl) return;
    groups.primitive = this.updateGroup(groups.primitive, gl.immediate.mode !== OUTSIDE);
    groups.list = this.updateGroup(groups.list, gl.openList !== null);
  }

  private updateGroup(group: Group | null, isOpen: boolean): Group | null {
    const { tracker } = this;
    if (isOpen) return group ?? { bracket: tracker.open(), members: new Stretches() };
    if (!group) return null;
    group.members.add(tracker.index);
    tracker.close(group.bracket, tracker.graph.stretches(group.members));
    return null;
  }
}
