// A context that tells the tracker which calls wrote the state that is read.
import { GL } from '../gl/constants.js';
import type { Device } from '../raster/device.js';
import type { RenderState } from '../raster/render-state.js';
import { Attribute, Mode, type Vertices } from '../raster/vertices.js';
import { usedAttributes } from '../state/arrays/gather.js';
import { PENDING_ERROR } from '../state/context.js';
import { CURRENT_SLOTS } from '../state/current.js';
import { Dirty } from '../state/dirty.js';
import { Immediate } from '../state/immediate.js';
import { type AnyVariable, Context, type Shared, STATE_VARIABLES } from '../state/index.js';
import { lowestBit, trackedMaterials } from '../state/materials.js';
import { STACKS, type StackFrame } from '../state/stacks.js';
import type { StateVariable } from '../state/table.js';
import { DEFAULT_TEXTURES, UNITS_USED } from '../state/textures/bindings.js';
import type { TextureObject } from '../state/textures/object.js';
import { TARGETS } from '../state/textures/targets.js';
import { callNode, NONE, type Node } from './graph.js';
import { Queries } from './queries.js';
import { TextureHistory } from './textures.js';
import { type Tracker, writerIndex } from './tracker.js';

const variablesNamed = (...pnames: number[]): AnyVariable[] =>
  STATE_VARIABLES.filter(({ pname = -1 }) => pnames.includes(pname));

const FRAME_VARIABLES = new Set<AnyVariable>(STACKS.map(({ frames }) => frames));
const FRAMES_UNDER = new Map(STACKS.map(({ top, frames }) => [top, frames]));
const ATTRIBUTE_STACKS = STACKS.filter(({ top }) => !top).map(({ frames }) => frames);
const DEFAULT_TEXTURE_VARIABLES = new Set<AnyVariable>(DEFAULT_TEXTURES);
const COLOR_MATERIAL_VARIABLES = new Set(
  variablesNamed(GL.COLOR_MATERIAL, GL.COLOR_MATERIAL_FACE, GL.COLOR_MATERIAL_PARAMETER),
);
const COLOR_INDEXES = variablesNamed(GL.COLOR_INDEXES);
/** These decide what else a pop changes. Any other variable gets its writer back, so a push does not need it. */
const READ_BY_PUSH = new Set([
  ...FRAME_VARIABLES,
  ...COLOR_MATERIAL_VARIABLES,
  ...variablesNamed(...TARGETS.map((t) => t.binding)),
]);

/** What sets one of these is kept only with what takes it back to 0, so a 0 needs no writer. */
const BRACKETED: readonly unknown[] = [GL.CURRENT_QUERY, GL.ARRAY_ELEMENT_LOCK_COUNT];

const EVERY_ATTRIBUTE = (1 << CURRENT_SLOTS) - 1;
const MATERIALS = (1 << (CURRENT_SLOTS - 1)) - (1 << Attribute.frontMaterial);
const VERTEX_PARTS =
  Dirty.modelview |
  Dirty.projection |
  Dirty.viewport |
  Dirty.normals |
  Dirty.lighting |
  Dirty.texCoords |
  Dirty.clipPlanes |
  Dirty.fog;

/** What a function's reads mean. A deletion does the same to the named objects whatever it finds. */
type Reading = 'state' | 'push' | 'answer' | 'deletion';

function readingOf(name: string): Reading {
  if (name === 'glPushAttrib' || name === 'glPushClientAttrib') return 'push';
  if (name === 'glRenderMode') return 'answer';
  return name.startsWith('glDelete') ? 'deletion' : 'state';
}

class WatchedImmediate extends Immediate {
  onFirstVertex = (): void => undefined;

  override emit(): void {
    if (this.count === 0) this.onFirstVertex();
    super.emit();
  }
}

export class TrackedContext extends Context {
  override readonly immediate = new WatchedImmediate(this.current, this.shared.memory);
  readonly queries: Queries;
  /** By the bit of each `Dirty` part: what it was built from. */
  private readonly parts: Node[] = [];
  /** All of them but those for points and lines. */
  private commonParts: Node | null = null;
  /** The current values that the open glBegin started with. */
  private inherited: Node[] = [];
  private readonly brackets = new WeakMap<object, Node>();
  private readonly defaultTextures = new Map<AnyVariable, TextureHistory>();
  private lockBracket = NONE;
  private reading: Reading = 'state';
  private readingFor = '';
  private deaf = false;

  constructor(
    private readonly tracker: Tracker,
    device: Device,
    shared: Shared,
  ) {
    super(device, shared);
    this.queries = new Queries(tracker);
    this.immediate.onFirstVertex = () => {
      this.inherited = this.attributeWriters(this.attributesInUse());
    };
    for (const variable of DEFAULT_TEXTURES) this.defaultTextures.set(variable, new TextureHistory(tracker));
  }

  override get<T>(variable: StateVariable<T>, instance?: number): T;
  override get(variable: AnyVariable, instance?: number): unknown;
  override get(variable: AnyVariable, instance = 0): unknown {
    const value = super.get(variable, instance);
    if (!this.deaf) this.hear(variable, instance, value);
    return value;
  }

  override set<T>(variable: StateVariable<T>, value: NoInfer<T>, instance?: number): undefined;
  override set(variable: AnyVariable, value: never, instance?: number): undefined;
  override set(variable: AnyVariable, value: unknown, instance = 0): undefined {
    // Parts are rebuilt even for an equal value, so that they name its new writer.
    this.invalidate(variable.dirty);
    if (COLOR_MATERIAL_VARIABLES.has(variable)) return this.setColorMaterial(variable, value);
    const frames = FRAMES_UNDER.get(variable);
    if (frames) this.get(frames, instance);
    else if (FRAME_VARIABLES.has(variable))
      this.pushOrPop(super.get(variable, instance) as object | null, value as StackFrame<unknown>);
    else if (variable.pname === GL.CURRENT_QUERY) this.queries.activate(value as number);
    else if (variable.pname === GL.ARRAY_ELEMENT_LOCK_COUNT) this.lock(super.get(variable) !== 0, value !== 0);
    else if (DEFAULT_TEXTURE_VARIABLES.has(variable)) {
      this.defaultTextures.get(variable)?.write(super.get(variable) as TextureObject, value as TextureObject);
      this.invalidate(Dirty.units);
    } else if (this.functionName.startsWith('glDelete')) this.tracker.need(this.writerAt(variable.slot + instance));
    super.set(variable, value as never, instance);
  }

  /** glRenderMode asks this to learn whether a buffer was given. */
  override writerOf(variable: AnyVariable, instance = 0): number {
    if (this.functionName === 'glRenderMode') this.tracker.need(this.writerAt(variable.slot + instance));
    return super.writerOf(variable, instance);
  }

  /** Whoever asks needs the target: a call that is kept only for its state must not draw elsewhere. */
  override renderState(): RenderState {
    const state = super.renderState();
    this.needParts(Dirty.target);
    return state;
  }

  /** The pushes that a write must stay inside. */
  attributeBrackets(): Node[] {
    return ATTRIBUTE_STACKS.map((frames) => this.bracketOf(super.get(frames)));
  }

  /** For fragments, from vertices or, without them, from the raster position. */
  needToDraw(vertices?: Vertices): void {
    const { tracker } = this;
    this.needParts(Dirty.depth | Dirty.stencil);
    this.commonParts ??= tracker.graph.joint(this.parts.filter((_, bit) => (1 << bit) & ~(Dirty.point | Dirty.line)));
    tracker.needForOutput(this.commonParts);
    if (!vertices) return;
    const { frontMode, backMode } = this.renderState().polygon;
    const shapes =
      vertices.mode >= Mode.triangles
        ? [frontMode, backMode]
        : ([vertices.mode === Mode.points ? 'point' : 'line'] as const);
    for (const shape of shapes) if (shape !== 'fill') tracker.needForOutput(this.parts[lowestBit(Dirty[shape])]);
    const writers =
      vertices === this.immediate
        ? this.inherited
        : this.attributeWriters(this.attributesInUse() & ~vertices.attributes);
    for (const writer of writers) tracker.needForOutput(writer);
  }

  /** For the raster position, which is state. */
  needToShade(): void {
    this.needParts(VERTEX_PARTS);
    const attributes = this.renderState().lighting ? EVERY_ATTRIBUTE : EVERY_ATTRIBUTE & ~MATERIALS;
    for (const writer of this.attributeWriters(attributes)) this.tracker.need(writer);
  }

  protected override rebuild(parts: number): void {
    for (let rest = parts; rest !== 0; rest &= rest - 1) {
      this.parts[lowestBit(rest)] = this.tracker.capture(() => super.rebuild(rest & -rest));
    }
    this.commonParts = null;
  }

  private hear(variable: AnyVariable, instance: number, value: unknown): void {
    const { tracker } = this;
    if (this.readingFor !== this.functionName) this.reading = readingOf(this.functionName);
    this.readingFor = this.functionName;
    const reading = tracker.capturing ? 'state' : this.reading;
    if (reading === 'deletion' || (reading === 'push' && !READ_BY_PUSH.has(variable))) return;
    if (value === 0 && BRACKETED.includes(variable.pname)) return;
    if (variable.type === 'opaque') {
      // The count of units and the map of queries keep themselves up to date.
      if (variable === UNITS_USED || value instanceof Map) return;
      if (FRAME_VARIABLES.has(variable)) return tracker.need(this.bracketOf(value));
      if (DEFAULT_TEXTURE_VARIABLES.has(variable))
        return this.defaultTextures.get(variable)?.read(value as TextureObject);
    }
    const writer = this.writerAt(variable.slot + instance);
    if (reading === 'answer' || variable === PENDING_ERROR) tracker.needForOutput(writer);
    else tracker.need(writer);
  }

  private writerAt(slot: number): Node {
    return callNode(writerIndex(this.writers[slot], this.listWriters[slot]));
  }

  private bracketOf(frame: unknown): Node {
    return frame ? (this.brackets.get(frame) ?? NONE) : NONE;
  }

  private pushOrPop(old: object | null, frame: StackFrame<unknown> | null): void {
    if (frame?.below === old) this.brackets.set(frame, this.tracker.open());
    else this.tracker.close(this.bracketOf(old));
  }

  private lock(wasLocked: boolean, locked: boolean): void {
    if (locked && !wasLocked) this.lockBracket = this.tracker.open();
    else if (wasLocked && !locked) this.tracker.close(this.lockBracket);
  }

  private needParts(parts: number): void {
    for (let rest = parts; rest !== 0; rest &= rest - 1) this.tracker.need(this.parts[lowestBit(rest)]);
  }

  private attributesInUse(): number {
    const { lighting } = this.renderState();
    return usedAttributes(this) | (lighting ? MATERIALS & ~lighting.colorMaterial : 0);
  }

  private attributeWriters(attributes: number): Node[] {
    const writers = this.colorIndex ? COLOR_INDEXES.map(({ slot }) => this.writerAt(slot)) : [];
    const mask = attributes & EVERY_ATTRIBUTE & ~(1 << Attribute.position);
    for (let rest = mask; rest !== 0; rest &= rest - 1) writers.push(this.writerAt(lowestBit(rest)));
    return writers;
  }

  /** A change stores the current colour in the materials that followed it. Switching it on alone reads nothing. */
  private setColorMaterial(variable: AnyVariable, value: unknown): undefined {
    this.deaf = value === true;
    const tracked = trackedMaterials(this);
    if (value !== true && super.get(variable) === value) return void this.get(variable);
    super.set(variable, value as never);
    for (let rest = this.deaf ? 0 : tracked; rest !== 0; rest &= rest - 1) {
      this.writers[lowestBit(rest)] = this.tracker.index;
      this.listWriters[lowestBit(rest)] = -1;
    }
    this.deaf = false;
  }
}
