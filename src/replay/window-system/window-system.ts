// What all window systems have in common: formats, contexts and windows by handle, and what each thread has current.

import { GL } from '../../gl/constants.js';
import type { Device } from '../../raster/device.js';
import { MAX_SURFACE_SIZE, type Rect } from '../../raster/render-state.js';
import { contextBytes } from '../../state/context-memory.js';
import { variableOf } from '../../state/find-variable.js';
import { Context, type Observer, type PixelFormat, Shared } from '../../state/index.js';
import type { Profile } from '../../state/profile.js';
import { sameValue } from '../../state/table.js';
import type { Size } from '../../support/geometry.js';
import { GlMemory } from '../../support/gl-memory.js';
import { checkLimit, type Limits } from '../../support/limits.js';
import { type Handle, NO_HANDLE } from '../values.js';
import { type FormatFacts, mergeFormats, pixelFormatOf } from './format-facts.js';
import { Window } from './window.js';

export interface WindowSystemOptions {
  readonly limits: Limits;
  /** The size of every window. Without it, a window grows to hold its viewports. */
  readonly size?: Size;
  /** Overrides the trace's pixel formats. */
  readonly buffering?: 'single' | 'double';
  /** Whether the whole trace has a swap; undefined where that cannot be known. Asked only when it matters. */
  readonly everSwaps?: () => boolean | undefined;
  /** Whether it sets about making a context before its first frame ends; undefined where that cannot be known. */
  readonly makesContext?: () => boolean | undefined;
  /** How many bytes of data the trace has given so far, by which some limits grow. */
  readonly supplied?: () => number;
}

export interface ContextSlot {
  readonly handle: Handle;
  readonly format: PixelFormat;
  readonly profile: Profile;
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

/** As in glretrace. */
const FIRST_SIZE: Size = { width: 32, height: 32 };
/** Front, back, and depth with stencil. */
const BYTES_PER_PIXEL = 12;
const BYTES_PER_CONTEXT = 256 * 1024;

export class WindowSystem {
  readonly formats = new Map<string, FormatFacts>();
  readonly contexts = new Map<Handle, ContextSlot>();
  readonly windows = new Map<Handle, Window>();
  readonly threads = new Map<number, Current>();
  /** The threads for which EGL makes desktop contexts. Any other gets OpenGL ES. */
  readonly desktopThreads = new Set<number>();
  readonly memory: GlMemory;
  private observer: Observer | null = null;

  constructor(
    readonly device: Device,
    readonly options: WindowSystemOptions,
  ) {
    this.memory = new GlMemory(options.limits, () => this.bytes(), options.supplied);
    device.limitMemory(this.memory);
  }

  /** Every context that has a handle or is current: a destroyed one lives until it is released. */
  liveContexts(): Set<ContextSlot> {
    return new Set([...this.contexts.values(), ...Array.from(this.threads.values(), ({ slot }) => slot)]);
  }

  liveWindows(): Set<Window> {
    return new Set([...this.windows.values(), ...[...this.threads.values()].flatMap(({ draw, read }) => [draw, read])]);
  }

  observe(observer: Observer | null): void {
    this.observer = observer;
    for (const { gl } of this.liveContexts()) gl?.observe(observer);
  }

  formatNamed(name: string): FormatFacts {
    return this.formats.get(name) ?? {};
  }

  setFormat(name: string, facts: FormatFacts): void {
    this.formats.set(name, facts);
  }

  learnFormat(name: string, facts: FormatFacts): void {
    this.setFormat(name, mergeFormats(this.formatNamed(name), facts));
  }

  createContext(handle: Handle, facts: FormatFacts, share: Handle): void {
    if (handle !== NO_HANDLE) this.addContext(handle, facts, share);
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

  createPbuffer(handle: Handle, { width, height }: Size): void {
    const side = (length: number): number => (length >= 1 ? Math.floor(length) : 1);
    if (handle !== NO_HANDLE) this.addWindow(handle, { width: side(width), height: side(height) }, true);
  }

  /** Gives a window a second handle. */
  aliasDrawable(alias: Handle, handle: Handle): void {
    this.nameWindow(alias, this.windowOf(handle));
  }

  destroyDrawable(handle: Handle): void {
    const window = this.windows.get(handle);
    this.windows.delete(handle);
    this.dropIfUnused(window);
  }

  contextHandleOf(thread: number): Handle | undefined {
    return this.threads.get(thread)?.slot.handle;
  }

  /** A handle that the trace never made gets a new context or window. */
  makeCurrent(thread: number, context: Handle, drawHandle: Handle, readHandle: Handle): void {
    const before = this.threads.get(thread);
    if (context === NO_HANDLE) {
      this.threads.delete(thread);
    } else {
      const slot = this.slotOf(context);
      const [draw, read] = [this.windowOf(drawHandle), this.windowOf(readHandle)];
      if (before?.slot === slot && before.draw === draw && before.read === read) return;
      draw.adopt(slot.format);
      const gl = this.open(slot);
      gl.bind(draw.drawable, read.drawable);
      this.threads.set(thread, { slot, gl, draw, read });
    }
    this.dropIfUnused(before?.draw);
    if (before?.read !== before?.draw) this.dropIfUnused(before?.read);
  }

  release(thread: number): void {
    this.makeCurrent(thread, NO_HANDLE, NO_HANDLE, NO_HANDLE);
  }

  /** The slot's context, made on first use. */
  open(slot: ContextSlot): Context {
    if (slot.gl) return slot.gl;
    slot.gl = new Context(this.device, slot.shared, slot.profile);
    slot.gl.observe(this.observer);
    // A context runs only while it is bound, so the surface that it starts with is never used.
    this.device.destroySurface(slot.gl.drawable.surface);
    return slot.gl;
  }

  /** Grows a window to at least this size. A scissor box that covered all of it still does. */
  grow(window: Window, least: Size): void {
    const old = window.size;
    if (window.fixed || (least.width <= old.width && least.height <= old.height)) return;
    const size = { width: Math.max(old.width, least.width), height: Math.max(old.height, least.height) };
    this.checkRoom(size, old);
    this.device.resizeSurface(window.drawable.surface, size.width, size.height);
    for (const { gl, draw } of this.threads.values()) {
      if (draw !== window) continue;
      gl.bind(gl.drawable, gl.readDrawable);
      for (const pname of [GL.SCISSOR_BOX, GL.VIEWPORT]) followWindow(gl, pname, old, size);
    }
  }

  copyToFront(handle: Handle, rect: Rect): void {
    const surface = this.windows.get(handle)?.drawable.surface;
    if (!surface) return;
    const [x, y] = [Math.max(0, rect.x | 0), Math.max(0, rect.y | 0)];
    const width = Math.min(surface.width, (rect.x + rect.width) | 0) - x;
    const height = Math.min(surface.height, (rect.y + rect.height) | 0) - y;
    if (width <= 0 || height <= 0) return;
    const inside = { x, y, width, height };
    this.device.write(surface, 'front', inside, this.device.read(surface, 'back', inside), 0xffffffff);
  }

  private slotOf(handle: Handle): ContextSlot {
    return this.contexts.get(handle) ?? this.addContext(handle, { profile: 'unknown' }, NO_HANDLE);
  }

  private addContext(handle: Handle, facts: FormatFacts, share: Handle): ContextSlot {
    const { limits, everSwaps, buffering = facts.buffering } = this.options;
    this.memory.check(BYTES_PER_CONTEXT);
    const single = buffering === 'single' || (buffering === 'either' && everSwaps?.() === false);
    const shared = this.contexts.get(share)?.shared ?? new Shared(limits, this.memory);
    const slot = {
      handle,
      format: pixelFormatOf(facts, !single),
      profile: facts.profile ?? 'compatibility',
      shared,
      gl: null,
    };
    this.contexts.set(handle, slot);
    return slot;
  }

  private windowOf(handle: Handle): Window {
    const { size } = this.options;
    return this.windows.get(handle) ?? this.addWindow(handle, size ?? FIRST_SIZE, size !== undefined);
  }

  private addWindow(handle: Handle, size: Size, fixed: boolean): Window {
    this.checkRoom(size, { width: 0, height: 0 });
    const window = new Window(this.device, size, fixed);
    this.nameWindow(handle, window);
    return window;
  }

  private nameWindow(handle: Handle, window: Window): void {
    const replaced = this.windows.get(handle);
    this.windows.set(handle, window);
    this.dropIfUnused(replaced);
  }

  private dropIfUnused(window: Window | undefined): void {
    if (window && !this.liveWindows().has(window)) window.destroy();
  }

  private checkRoom(size: Size, replaced: Size): void {
    const { limits } = this.options;
    const windowSize = Math.min(limits.windowSize, MAX_SURFACE_SIZE);
    checkLimit({ ...limits, windowSize }, 'windowSize', Math.max(size.width, size.height));
    // The device takes memory for a buffer at its first use, but a window that could never have it is refused now.
    let pixels = size.width * size.height - replaced.width * replaced.height;
    for (const window of this.liveWindows()) pixels += window.size.width * window.size.height;
    checkLimit(limits, 'glMemory', pixels * BYTES_PER_PIXEL);
    this.memory.check(BYTES_PER_CONTEXT);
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

/** A viewport follows only while it is the default, which stands for the window's size. */
function followWindow(gl: Context, pname: number, old: Size, size: Size): void {
  const variable = variableOf(pname);
  if (!sameValue(gl.get(variable), [0, 0, old.width, old.height])) return;
  const writer = gl.writerOf(variable);
  if (writer < 0 || pname === GL.SCISSOR_BOX)
    gl.setAs(variable, [0, 0, size.width, size.height], 0, writer, gl.listWriters[variable.slot]);
}
