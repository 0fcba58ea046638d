// Runs a trace's calls one at a time: GL calls in the thread's context, and the others on the window system.

import { GL } from '../gl/constants.js';
import type { Device } from '../raster/device.js';
import { LEFT_OUT } from '../state/answer.js';
import { writeMapped } from '../state/buffer-mapping.js';
import { startCall } from '../state/dispatch.js';
import { loseTrack, resumeAt } from '../state/excerpt.js';
import { drawsToWindow } from '../state/framebuffers/objects.js';
import { type Answer, type Context, dispatch, dispatchVertex, type EntryPoint } from '../state/index.js';
import { leaveOut } from '../state/left-out.js';
import { lacksFixedFunction } from '../state/profile.js';
import type { Size } from '../support/geometry.js';
import type { Call, FunctionSignature } from '../trace/call.js';
import { numberOf } from '../trace/record-call.js';
import type { Traits } from '../trace/traits.js';
import { type Action, type BoundFunction, bind, bindToNothing, type CallEffects, isForDriver } from './binding.js';
import { type Block, ClientMemory } from './client-memory.js';
import { afterMakeCurrent, type Excerpt, excerptNote, omittedContext } from './excerpt.js';
import { defineFont, dispatchGlyph, type FontStyle, fontHeightIn } from './fonts.js';
import { type FrameProgress, Frames } from './frames.js';
import type { ReplayListener } from './listener.js';
import { hugeViewportNote, NOTES, profileNote, scopeNote, shaderProfileNote } from './notes.js';
import type { View } from './picture.js';
import { countUse, isHarmlessQuery, type Unsupported } from './unsupported.js';
import { returnedFalse } from './window-system/commands.js';
import { learnBits } from './window-system/drawable-format.js';
import { blitRectangle, clearGrownPart, FIRST_SIZE, holdViewport, sizeForDrawing } from './window-system/sizing.js';
import { restoreWindowSystem, saveWindowSystem, type WindowSystemSnapshot } from './window-system/snapshot.js';
import { dropUnusedWindows } from './window-system/unused-windows.js';
import type { SavedPixels } from './window-system/window.js';
import { type Current, IMPLIED, WindowSystem, type WindowSystemOptions } from './window-system/window-system.js';

export type ReplayerOptions = WindowSystemOptions;

/** How far a replay has come, beside the state of its window system. */
interface ReplayProgress {
  /** Whether the trace has made a format, context or window of its own. */
  hasWindowSystem: boolean;
  /** Null until the trace leaves calls out. */
  excerpt: Excerpt | null;
  /** From the tracer's marker for the next font call, and that marker's number. */
  fontMarker: { readonly height: number; readonly call: number } | null;
}

/** Plain data. Objects that did not change between two checkpoints are the same objects in both. */
export interface Checkpoint {
  readonly callNo: number;
  readonly thread: number;
  readonly progress: Readonly<ReplayProgress>;
  readonly frames: Readonly<FrameProgress>;
  readonly windowSystem: WindowSystemSnapshot;
  readonly memory: readonly Block[];
  readonly unsupported: readonly (readonly [string, Unsupported])[];
  readonly unsupportedQueries: readonly (readonly [string, Unsupported])[];
}

/** Of an implied window that is drawn to before any viewport. */
const IMPLIED_SIZE: Size = { width: 256, height: 256 };

const EARLY_CALLS = 'the GL calls before this one had no context, so on a driver they did nothing';

export class Replayer {
  /** The driver sets it, to all of its listeners in one. */
  listener: ReplayListener = {};
  readonly windowSystem: WindowSystem;
  /** By function name, in the order of their first calls. */
  unsupported = new Map<string, Unsupported>();
  /** Likewise those that only ask, which a replay loses nothing by. */
  unsupportedQueries = new Map<string, Unsupported>();
  /** Whether a context without the fixed-function pipeline has been used. A restore does not undo it. */
  usesCoreProfile = false;
  /** The number of the running call, or of the last one. */
  callNo = -1;
  /** The current context of that call's thread. `restore` replaces it with a new object. */
  context: Context | null = null;
  /** That context, with its drawables. */
  current: Current | undefined;
  thread = 0;

  private binding = bind({ name: '', argumentNames: [], index: -1 });
  private progress: ReplayProgress = {
    hasWindowSystem: false,
    excerpt: null,
    fontMarker: null,
  };
  private readonly frameEnds: Frames;
  private readonly bindings: (BoundFunction | undefined)[] = [];
  private readonly vector = new Float64Array(4);
  private readonly memory: ClientMemory;
  private readonly notesTold = new Set<string>();

  constructor(
    readonly device: Device,
    private readonly options: ReplayerOptions,
  ) {
    this.windowSystem = new WindowSystem(device, options);
    this.memory = new ClientMemory(this.windowSystem.memory);
    this.frameEnds = new Frames(this);
  }

  /** How many frames have ended. */
  get frames(): number {
    return this.frameEnds.progress.count;
  }

  get functionName(): string {
    return this.binding.signature.name;
  }

  get traits(): Traits {
    return this.binding.traits;
  }

  get effects(): CallEffects {
    return this.binding.effects;
  }

  /** Null unless the running call is a GL call. */
  get entry(): EntryPoint | null {
    const { action } = this.binding;
    return action.kind === 'entry' ? action.entry : null;
  }

  get hasSwapped(): boolean {
    return this.frameEnds.progress.swapped;
  }

  /** False while a draw would give the window its size, and where any call may end a frame. */
  get canFilter(): boolean {
    return this.current?.draw.facts.sizing !== 'open' && !this.endsFramesAtClears;
  }

  /** Whether a draw is nothing new to the frame or the window. */
  get isReadyToDraw(): boolean {
    const { drawn, endsAtClears } = this.frameEnds.progress;
    return drawn && !endsAtClears && this.current?.draw.facts.sizing !== 'open';
  }

  get endsFramesAtClears(): boolean {
    return this.frameEnds.progress.endsAtClears;
  }

  /** Whether the running call is a marker that says how high the next font is. */
  get describesFont(): boolean {
    return this.progress.fontMarker?.call === this.callNo;
  }

  /** False while any context is between glBegin and glEnd, or has a list open. */
  get canSave(): boolean {
    return [...this.windowSystem.liveContexts()].every(({ gl }) => gl === null || gl.canSave);
  }

  setListener(listener: ReplayListener): void {
    this.listener = listener;
    this.windowSystem.observe(listener);
  }

  /** Throws a `LimitError` past a limit. */
  execute(call: Call): void {
    this.enter(call);
    const { context: gl, binding, frameEnds } = this;
    const { vertex, plain, vectorSize } = binding;
    if (gl === null || gl.restricted) this.perform(binding.action, call);
    else if (vertex !== null && (vectorSize === 0 || call.readArray(binding.vectorAt, this.vector) >= vectorSize)) {
      gl.callNo = call.no;
      dispatchVertex(gl, vertex, call.numbers, this.vector);
    } else if (plain !== null && call.lacksData !== true && (binding.effects.draws === null || this.isReadyToDraw)) {
      gl.callNo = this.windowSystem.callNo = call.no;
      const answer = dispatch(gl, plain.entry, plain.read(call.numbers), call.fake);
      if (answer !== undefined) this.answered(gl, call, plain.entry, answer);
    } else this.perform(binding.action, call);
    if (frameEnds.progress.unshown !== null) frameEnds.afterCall();
  }

  bindingOf({ signature }: Pick<Call, 'signature'>): BoundFunction {
    const known = this.bindings[signature.index];
    return known !== undefined && known.signature === signature ? known : this.bindAnew(signature);
  }

  /** Moves to a call without running it. */
  enter(call: Call): void {
    if (call.afterGap === true) this.enterGap(call);
    this.binding = this.bindingOf(call);
    this.callNo = call.no;
    if (call.thread !== this.thread) this.enterThread(call.thread);
  }

  /** Moves to a call, which counts as having no effects. */
  passOver(call: Call): void {
    this.enter(call);
    this.binding = bindToNothing(call.signature);
  }

  /** Moves to the last call of a run of vertex calls, in the current context. */
  enterRun(gl: Context, signature: FunctionSignature, no: number): void {
    if (signature !== this.binding.signature) this.binding = this.bindingOf({ signature });
    this.callNo = this.windowSystem.callNo = gl.callNo = no;
    startCall(gl, false);
  }

  /** Stands for any draws and clears of the current context that were left out. */
  skipDraws(gl: Context): void {
    this.beforeDraw();
    this.listener.skippedDraw?.(gl);
  }

  /** After the last call: what a trace with no swap or flush has drawn since its last clear becomes a frame. */
  finish(): void {
    this.frameEnds.finish();
  }

  /** The current context's draw buffer, or with `shown`, the buffer that a swap would show. */
  view(shown = false): View | null {
    return this.frameEnds.view(shown);
  }

  /** Tells the listeners, unless they have heard it. */
  note(text: string): void {
    if (!this.notesTold.has(text)) this.listener.note?.(text);
    this.notesTold.add(text);
  }

  /** Only while `canSave`. */
  save(pixels?: SavedPixels): Checkpoint {
    const { callNo, thread, progress, windowSystem, memory, unsupported } = this;
    return {
      callNo,
      thread,
      progress: { ...progress },
      frames: { ...this.frameEnds.progress },
      windowSystem: saveWindowSystem(windowSystem, pixels),
      memory: memory.save(),
      unsupported: [...unsupported],
      unsupportedQueries: [...this.unsupportedQueries],
    };
  }

  /** Takes a checkpoint of any replayer with the same options, any number of times. */
  restore(checkpoint: Checkpoint): void {
    this.callNo = checkpoint.callNo;
    this.progress = { ...checkpoint.progress };
    this.frameEnds.progress = { ...checkpoint.frames };
    this.unsupported = new Map(checkpoint.unsupported);
    this.unsupportedQueries = new Map(checkpoint.unsupportedQueries);
    this.memory.restore(checkpoint.memory);
    restoreWindowSystem(this.windowSystem, checkpoint.windowSystem);
    this.enterThread(checkpoint.thread);
  }

  private bindAnew(signature: FunctionSignature): BoundFunction {
    const binding = bind(signature);
    this.bindings[signature.index] = binding;
    return binding;
  }

  private enterThread(thread: number): void {
    this.thread = thread;
    this.current = this.windowSystem.threads.get(thread);
    this.context = this.current?.gl ?? null;
    if (this.progress.excerpt && this.context) resumeAt(this.context, this.progress.excerpt.resumedAt);
  }

  private enterGap(call: Call): void {
    if (!this.progress.excerpt) this.note(excerptNote(call.no, this.callNo < 0));
    this.progress.excerpt = { resumedAt: call.no, released: [] };
    this.enterThread(call.thread);
  }

  private perform(action: Action, call: Call): void {
    this.windowSystem.callNo = call.no;
    if (action.kind === 'entry') this.runEntry(action, call);
    else if (action.kind === 'window') this.runWindowCommand(action, call);
    else if (action.kind === 'swap') this.frameEnds.swap(action.swap(this.windowSystem, call));
    else if (action.kind === 'frameEnd') this.frameEnds.end();
    else if (action.kind === 'font') this.makeFont(action.style, call);
    else if (action.kind === 'malloc') this.memory.allocate(numberOf(call.result()), call.numbers[0]);
    else if (action.kind === 'memcpy') this.copyMemory(call);
    else if (action.kind === 'unsupported') this.countUnsupported(call);
    else if (this.effects.marker === 'event') this.readMarker(call);
  }

  /** The thread's context, readied for a call. A trace that makes none gets the implied one. */
  private contextFor(call: Call): Context | null {
    if (this.context === null) this.implyContext(call.thread);
    if (this.context !== null) this.context.callNo = call.no;
    else
      this.listener.warning?.(
        null,
        'no-context',
        `${this.functionName}: no context is current, so the call does nothing`,
      );
    return this.context;
  }

  private implyContext(thread: number): void {
    const { excerpt, hasWindowSystem } = this.progress;
    if (excerpt ? excerpt.released.includes(thread) : hasWindowSystem || this.options.lookAhead?.makesContext()) return;
    const handle = excerpt ? omittedContext(this.windowSystem, thread) : IMPLIED;
    this.windowSystem.makeCurrent(thread, handle, IMPLIED, IMPLIED);
    this.enterThread(thread);
  }

  private runEntry({ entry, read }: Action & { kind: 'entry' }, call: Call): void {
    const gl = this.contextFor(call);
    if (gl === null) return;
    if (gl.restricted) this.noteProfile(gl, entry, call);
    const { effects } = entry;
    if (isForDriver(call, effects)) return;
    if (call.lacksData === true && effects.draws === 'lists') {
      // Zeros cannot stand in for the names of lists.
      loseTrack(gl);
      return;
    }
    if (effects.source === 'framebuffer' && gl.openList?.executes !== false) this.holdBlit(gl, call);
    if (effects.setsViewport) this.holdRectangle(gl, call.numbers, call.fake);
    else if (effects.draws !== null && gl.openList?.executes !== false)
      this.beforeDraw(effects.draws !== 'clear' || (call.numbers[0] & GL.COLOR_BUFFER_BIT) !== 0);
    const args = read(call, this.memory);
    const isGlyph = effects.source === 'bitmap' && call.fake;
    const answer = isGlyph ? dispatchGlyph(gl, entry, args) : dispatch(gl, entry, args, call.fake);
    if (answer !== undefined) this.answered(gl, call, entry, answer);
    if (effects.flushes) this.frameEnds.flush(gl, !this.progress.hasWindowSystem);
  }

  private answered(gl: Context, call: Call, entry: EntryPoint, answer: Answer): void {
    if (answer === LEFT_OUT) {
      this.reportUnsupported(call, NOTES.laterShaders);
      return;
    }
    if (this.current && drawsToWindow(gl)) learnBits(this.windowSystem, this.current.draw, call, entry.info);
    this.listener.answer?.(call, entry, answer);
  }

  private runWindowCommand({ command, table }: Action & { kind: 'window' }, call: Call): void {
    if (!this.progress.hasWindowSystem && this.effects.copiesFrom === null) {
      // A stream cannot be read ahead, so only now does it show that the implied context never was.
      if (this.effects.preparesContext && this.context !== null && this.frames === 0 && !this.progress.excerpt)
        this.listener.warning?.(null, 'no-context', `${this.functionName}: ${EARLY_CALLS}`);
      for (const thread of [...this.windowSystem.threads.keys()]) this.windowSystem.release(thread);
      this.progress.hasWindowSystem = true;
    }
    if (table === 'restore') this.beforeDraw();
    command(this.windowSystem, call);
    dropUnusedWindows(this.windowSystem);
    this.enterThread(call.thread);
    if (this.progress.excerpt && this.effects.window === 'makeCurrent')
      this.progress.excerpt = afterMakeCurrent(this.progress.excerpt, call.thread, this.context !== null);
  }

  private holdBlit(gl: Context, call: Call): void {
    const { width, height } = gl.drawable.surface;
    this.holdRectangle(gl, blitRectangle(call), false);
    clearGrownPart(gl, { width, height });
  }

  /** A framebuffer object's viewports and blits say nothing of the window. */
  private holdRectangle(gl: Context, numbers: ArrayLike<number>, fake: boolean): void {
    if (!this.current || !(drawsToWindow(gl) || fake)) return;
    const limit = holdViewport(this.windowSystem, this.current.draw, { numbers, fake });
    if (limit) this.note(hugeViewportNote(limit));
  }

  private beforeDraw(writesColors = true): void {
    const { progress, current } = this;
    if (!current) return;
    const isOnWindow = drawsToWindow(current.gl);
    if (isOnWindow && current.draw.facts.sizing === 'open')
      sizeForDrawing(this.windowSystem, current, progress.hasWindowSystem ? FIRST_SIZE : IMPLIED_SIZE);
    if (!progress.hasWindowSystem && !this.frameEnds.progress.drawn) this.note(NOTES.implied);
    this.frameEnds.draw(current.draw, writesColors && isOnWindow);
  }

  private readMarker(call: Call): void {
    const height = fontHeightIn(call);
    if (height !== undefined) this.progress.fontMarker = { height, call: call.no };
  }

  private makeFont(style: FontStyle, call: Call): void {
    const gl = this.contextFor(call);
    const height = this.progress.fontMarker?.height ?? 0;
    this.progress.fontMarker = null;
    if (gl === null || returnedFalse(call)) return;
    this.note(NOTES.font);
    defineFont(gl, style, call, height);
  }

  private copyMemory(call: Call): void {
    const bytes = call.blob(1)?.subarray(0, Math.max(0, call.numbers[2]));
    if (!bytes) return;
    const block = this.memory.from(call.numbers[0]);
    if (block) {
      block.set(bytes.subarray(0, block.length));
      return;
    }
    // A mapping belongs to the process, so any thread may write to it.
    const contexts = [this.context, ...Array.from(this.windowSystem.liveContexts(), ({ gl }) => gl)];
    for (const gl of contexts) {
      if (gl === null) continue;
      gl.callNo = call.no;
      if (writeMapped(gl, call.numbers[0], bytes)) return;
    }
    // A call that was left out may have mapped it.
    if (contexts.some((gl) => gl?.unknown.has('mappings'))) return;
    this.listener.warning?.(null, 'unmapped-memory', 'memcpy: dest lies in no mapped buffer, so the data is dropped');
  }

  private countUnsupported(call: Call): void {
    const name = this.functionName;
    const gl = this.context;
    if (isHarmlessQuery(this.binding, gl)) {
      countUse(this.unsupportedQueries, name, call.no);
      gl?.unknown.add('error flag');
      return;
    }
    if (gl) {
      gl.callNo = call.no;
      leaveOut(gl, name, call.numbers);
    }
    this.reportUnsupported(call, this.unsupported.has(name) ? undefined : scopeNote(name));
  }

  private reportUnsupported(call: Call, note: string | undefined): void {
    countUse(this.unsupported, this.functionName, call.no);
    // Where the profile keeps the shaders from running, that is the one thing to say.
    const reason = note === NOTES.laterShaders ? shaderProfileNote(this.context?.profile) : undefined;
    if (note) this.note(reason ?? note);
    this.listener.unsupported?.(call);
  }

  private noteProfile(gl: Context, entry: EntryPoint, call: Call): void {
    this.usesCoreProfile ||= lacksFixedFunction(gl.profile);
    const note = call.fake ? undefined : profileNote(gl.profile, entry);
    if (note) this.note(note);
  }
}
