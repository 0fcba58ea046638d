// What all window systems have in common: formats, contexts and windows by handle, and what each thread has current.

import type { Device } from '../../raster/device.js';
import { contextBytes } from '../../state/context-memory.js';
import type { BufferBits } from '../../state/drawable.js';
import { Context, type PixelFormat, Shared } from '../../state/index.js';
import type { Profile } from '../../state/profile.js';
import { liveImages } from '../../state/textures/listing.js';
import type { Size } from '../../support/geometry.js';
import { GlMemory } from '../../support/gl-memory.js';
import { checkLimit, type Limits } from '../../support/limits.js';
import type { ReplayListener } from '../listener.js';
import type { LookAhead } from '../look-ahead.js';
import { type Handle, NO_HANDLE } from '../values.js';
import { bindDrawables } from './drawable-format.js';
import { type FormatFacts, mergeFormats, pixelFormatOf, replayableBits } from './format-facts.js';
import { FIRST_SIZE, longestSide, pixelBytes } from './sizing.js';
import { BYTES_PER_CONTEXT } from './unused-windows.js';
import { type NewWindow, Window, type WindowFacts } from './window.js';

/** By a format's id: the sizes of its buffers, as the driver told them to the program. */
export type ShownBits = ReadonlyMap<string, Partial<BufferBits>>;

export interface WindowSystemOptions {
  readonly limits: Limits;
  /** The size of every window. Without it, a window grows to hold its viewports. */
  readonly size?: Size;
  /** Overrides the trace's pixel formats. */
  readonly buffering?: 'single' | 'double';
  /** With `recorded`, a window has only the alpha, depth and stencil bits that the trace shows. */
  readonly pixelFormat?: 'full' | 'recorded';
  /** Those of the whole trace. Without them, sizes hold from the call that shows them. */
  readonly recordedBits?: () => ShownBits;
  /** Absent for a stream. */
  readonly lookAhead?: LookAhead;
  /** How many bytes of data the trace has given so far, by which some limits grow. */
  readonly supplied?: () => number;
}

export interface ContextSlot {
  readonly handle: Handle;
  readonly facts: FormatFacts;
  readonly format: PixelFormat;
  readonly profile: Profile;
  /** In WGL: the window that it was made for, and the plane that it draws on. */
  readonly home?: Handle;
  readonly plane?: number;
  shared: Shared;
  /** Made when the context first becomes current. */
  gl: Context | null;
}

export interface Current {
  readonly slot: ContextSlot;
  readonly gl: Context;
  readonly draw: Window;
  readonly read: Window;
}

/** The handle of the context and the window of a trace that makes none. */
export const IMPLIED: Handle = 'implied';

export class WindowSystem {
  readonly formats = new Map<string, FormatFacts>();
  readonly shownBits = new Map<string, Partial<BufferBits>>();
  readonly contexts = new Map<Handle, ContextSlot>();
  readonly windows = new Map<Handle, Window>();
  readonly threads = new Map<number, Current>();
  /** The threads for which EGL makes desktop contexts. Any other gets OpenGL ES. */
  readonly desktopThreads = new Set<number>();
  readonly memory: GlMemory;
  /** The number of the running call, which the replayer sets. */
  callNo = -1;
  listener: ReplayListener | null = null;

  constructor(
    readonly device: Device,
    readonly options: WindowSystemOptions,
  ) {
    this.memory = new GlMemory(options.limits, () => this.bytes(), options.supplied);
    device.limitMemory(this.memory);
    device.images.findLiveWith(() => liveImages([...this.liveContexts()]));
  }

  /** Every context that has a handle or is current: a destroyed one lives until it is released. */
  liveContexts(): Set<ContextSlot> {
    return new Set([...this.contexts.values(), ...Array.from(this.threads.values(), ({ slot }) => slot)]);
  }

  liveWindows(): Set<Window> {
    return new Set([...this.windows.values(), ...[...this.threads.values()].flatMap(({ draw, read }) => [draw, read])]);
  }

  namesOf(window: Window): Handle[] {
    return [...this.windows].filter(([, named]) => named === window).map(([name]) => name);
  }

  /** The drawable that a layer or store belongs to, or else the drawable itself. */
  rootOf(window: Window): Window {
    const parent = window.facts.parent === null ? undefined : this.windows.get(window.facts.parent);
    return parent && parent !== window ? this.rootOf(parent) : window;
  }

  observe(listener: ReplayListener | null): void {
    this.listener = listener;
    for (const { gl } of this.liveContexts()) gl?.observe(listener);
  }

  formatNamed(name: string): FormatFacts {
    return this.formats.get(name) ?? { id: name };
  }

  setFormat(name: string, facts: FormatFacts): void {
    this.formats.set(name, facts);
  }

  learnFormat(name: string, facts: FormatFacts): void {
    this.setFormat(name, mergeFormats(this.formatNamed(name), facts));
  }

  /** As `learnFormat`, for what the driver said. */
  describeFormat(name: string, facts: FormatFacts): void {
    this.learnFormat(name, facts);
    this.showBits(this.formatNamed(name).id ?? name, facts.bits);
  }

  /** Gives the format `of` a second name. */
  aliasFormat(alias: string, of: string): void {
    const format = this.formatNamed(of);
    this.learnFormat(alias, format);
    this.showBits(format.id ?? of, this.shownBits.get(alias));
  }

  showBits(id: string, bits: Partial<BufferBits> | undefined): void {
    const sizes = replayableBits(bits);
    if (Object.keys(sizes).length === 0) return;
    this.shownBits.set(id, { ...this.shownBits.get(id), ...sizes });
    if (this.options.pixelFormat !== 'recorded' || this.options.recordedBits) return;
    for (const current of this.threads.values()) bindDrawables(this, current);
  }

  createContext(handle: Handle, facts: FormatFacts, share: Handle, place?: Pick<ContextSlot, 'home' | 'plane'>): void {
    if (handle !== NO_HANDLE) Object.assign(this.addContext(handle, facts, share), place);
  }

  shareObjects(owner: Handle, joiner: Handle): void {
    const { shared } = this.slotOf(owner);
    const slot = this.slotOf(joiner);
    slot.shared = shared;
    slot.gl?.share(shared);
  }

  destroyContext(handle: Handle): void {
    this.contexts.delete(handle);
  }

  createPbuffer(name: Handle, { width, height }: Size, facts?: Pick<WindowFacts, 'format' | 'texture'>): void {
    const side = (length: number): number => (length >= 1 ? Math.floor(length) : 1);
    const size = { width: side(width), height: side(height) };
    if (name !== NO_HANDLE) this.addWindow({ name, kind: 'pbuffer', sizing: 'fixed', ...facts }, size);
  }

  /** Without a size, it has the one that a window starts with. */
  addWindow(facts: NewWindow, size?: Size): Window {
    const given = size ?? this.options.size;
    const replaced = this.windows.get(facts.name);
    if (replaced?.facts.name === facts.name) this.destroyWindow(replaced);
    this.checkRoom(given ?? FIRST_SIZE, { width: 0, height: 0 });
    const sizing = given ? 'fixed' : 'open';
    const window = new Window(this.device, given ?? FIRST_SIZE, { sizing, usedAt: this.callNo, ...facts });
    this.nameWindow(facts.name, window);
    return window;
  }

  /** A handle that the trace never made gets a new window. */
  windowOf(name: Handle, facts?: Partial<WindowFacts>): Window {
    return this.windows.get(name) ?? this.addWindow({ name, kind: 'window', ...facts });
  }

  /** Gives a window a second handle. */
  aliasDrawable(alias: Handle, handle: Handle): void {
    this.nameWindow(alias, this.windowOf(handle));
  }

  /** A second handle goes alone. The first takes the drawable with it. */
  destroyDrawable(handle: Handle): void {
    const window = this.windows.get(handle);
    this.windows.delete(handle);
    if (window?.facts.name === handle) this.destroyWindow(window);
    else this.dropIfUnused(window);
  }

  /** With all its handles, layers and stores. One that is current lives until it is released. */
  destroyWindow(window: Window): void {
    for (const [name, other] of [...this.windows]) {
      if (other === window) this.windows.delete(name);
      else if (other.facts.parent === window.facts.name) this.destroyWindow(other);
    }
    this.dropIfUnused(window);
  }

  contextHandleOf(thread: number): Handle | undefined {
    return this.threads.get(thread)?.slot.handle;
  }

  /** A handle that the trace never made gets a new context or window. */
  makeCurrent(thread: number, context: Handle, draw: Handle, read: Handle): void {
    if (context === NO_HANDLE) this.release(thread);
    else this.bind(thread, context, this.use(this.windowOf(draw), context), this.windowOf(read));
  }

  /** Notes that a context draws on a window, or was made for it. */
  use(window: Window, context: Handle): Window {
    this.rootOf(window).facts.usedAt = this.callNo;
    window.facts.context = context;
    return window;
  }

  bind(thread: number, context: Handle, draw: Window, read: Window): void {
    const before = this.threads.get(thread);
    const slot = this.slotOf(context);
    if (before?.slot === slot && before.draw === draw && before.read === read) return;
    const current = { slot, gl: this.open(slot), draw, read };
    bindDrawables(this, current);
    this.threads.set(thread, current);
    this.leave(before);
  }

  release(thread: number): void {
    const before = this.threads.get(thread);
    this.threads.delete(thread);
    this.leave(before);
  }

  /** The slot's context, made on first use. */
  open(slot: ContextSlot): Context {
    if (slot.gl) return slot.gl;
    slot.gl = new Context(this.device, slot.shared, slot.profile);
    slot.gl.observe(this.listener);
    slot.gl.peers = () => [...this.liveContexts()].flatMap(({ gl }) => gl ?? []);
    // A context runs only while it is bound, so the surface that it starts with is never used.
    this.device.destroySurface(slot.gl.drawable.surface);
    return slot.gl;
  }

  /** Throws unless there is room for a window of `size`, in the place of one of `replaced`. */
  checkRoom(size: Size, replaced: Size): void {
    const { limits } = this.options;
    checkLimit({ ...limits, windowSize: longestSide(limits) }, 'windowSize', Math.max(size.width, size.height));
    // The device takes memory for a buffer at its first use, but a window that could never have it is refused now.
    let bytes = pixelBytes(size) - pixelBytes(replaced);
    for (const window of this.liveWindows()) bytes += pixelBytes(window.size);
    checkLimit(limits, 'glMemory', bytes);
    this.memory.check(BYTES_PER_CONTEXT);
  }

  private leave(before: Current | undefined): void {
    this.dropIfUnused(before?.draw);
    if (before?.read !== before?.draw) this.dropIfUnused(before?.read);
  }

  private slotOf(handle: Handle): ContextSlot {
    return this.contexts.get(handle) ?? this.addContext(handle, { profile: 'unknown' }, NO_HANDLE);
  }

  private addContext(handle: Handle, facts: FormatFacts, share: Handle): ContextSlot {
    const { limits, lookAhead, buffering = facts.buffering } = this.options;
    this.memory.check(BYTES_PER_CONTEXT);
    const single = buffering === 'single' || (buffering === 'either' && lookAhead?.swaps() === false);
    const shared = this.contexts.get(share)?.shared ?? new Shared(limits, this.memory);
    const slot = {
      handle,
      facts: { ...facts, id: facts.id ?? `context ${handle}` },
      format: pixelFormatOf(facts, !single),
      profile: facts.profile ?? 'compatibility',
      shared,
      gl: null,
    };
    this.contexts.set(handle, slot);
    return slot;
  }

  private nameWindow(handle: Handle, window: Window): void {
    const replaced = this.windows.get(handle);
    this.windows.set(handle, window);
    this.dropIfUnused(replaced);
  }

  private dropIfUnused(window: Window | undefined): void {
    if (window && !this.liveWindows().has(window)) window.destroy();
  }

  /** All but the device's. A window counts as much as a context beside its pixels, which bounds their number. */
  private bytes(): number {
    const slots = this.liveContexts();
    let bytes = (slots.size + this.windows.size) * BYTES_PER_CONTEXT;
    for (const shared of new Set(Array.from(slots, (slot) => slot.shared))) bytes += shared.bytes;
    for (const { gl } of slots) if (gl) bytes += contextBytes(gl);
    for (const { drawable } of this.liveWindows()) bytes += drawable.accumulation?.values.byteLength ?? 0;
    return bytes;
  }
}
