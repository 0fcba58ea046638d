// A window system as plain data. Contexts, windows and groups of shared objects refer to each other by their position.
import type { BufferBits } from '../../state/drawable.js';
import { type Context, type ContextSnapshot, Shared, type SharedSnapshot } from '../../state/index.js';
import type { Handle } from '../values.js';
import type { FormatFacts } from './format-facts.js';
import { type SavedPixels, Window, type WindowSnapshot } from './window.js';
import type { ContextSlot, WindowSystem } from './window-system.js';

interface SlotSnapshot extends Omit<ContextSlot, 'shared' | 'gl'> {
  readonly group: number;
  /** Destroyed, but still current. */
  readonly destroyed: boolean;
  readonly gl: ContextSnapshot | null;
}

export interface WindowSystemSnapshot {
  readonly formats: readonly (readonly [string, FormatFacts])[];
  readonly shownBits: readonly (readonly [string, Partial<BufferBits>])[];
  readonly desktopThreads: readonly number[];
  readonly groups: readonly SharedSnapshot[];
  readonly contexts: readonly SlotSnapshot[];
  readonly windows: readonly WindowSnapshot[];
  readonly windowHandles: readonly (readonly [Handle, number])[];
  readonly threads: readonly { thread: number; context: number; draw: number; read: number }[];
}

export function saveWindowSystem(windowSystem: WindowSystem, pixels?: SavedPixels): WindowSystemSnapshot {
  const slots = [...windowSystem.liveContexts()];
  const windows = [...windowSystem.liveWindows()];
  const groups = [...new Set(slots.map((slot) => slot.shared))];
  return {
    formats: [...windowSystem.formats],
    shownBits: [...windowSystem.shownBits],
    desktopThreads: [...windowSystem.desktopThreads],
    groups: groups.map((group) => group.save()),
    contexts: slots.map((slot) => {
      const { shared, gl, ...plain } = slot;
      const destroyed = windowSystem.contexts.get(slot.handle) !== slot;
      return { ...plain, group: groups.indexOf(shared), destroyed, gl: gl?.save() ?? null };
    }),
    windows: windows.map((window) => window.save(pixels)),
    windowHandles: Array.from(windowSystem.windows, ([handle, window]) => [handle, windows.indexOf(window)]),
    threads: Array.from(windowSystem.threads, ([thread, { slot, draw, read }]) => ({
      thread,
      context: slots.indexOf(slot),
      draw: windows.indexOf(draw),
      read: windows.indexOf(read),
    })),
  };
}

function restoreSlot(windowSystem: WindowSystem, saved: SlotSnapshot, shared: Shared): ContextSlot {
  const { group: _, destroyed, gl, ...plain } = saved;
  const slot: ContextSlot = { ...plain, shared, gl: null };
  if (gl) windowSystem.open(slot).restore(gl);
  if (!destroyed) windowSystem.contexts.set(slot.handle, slot);
  return slot;
}

/** Replaces every context and window with a new one. */
export function restoreWindowSystem(windowSystem: WindowSystem, snapshot: WindowSystemSnapshot): void {
  for (const window of windowSystem.liveWindows()) window.destroy();
  const { formats, shownBits, contexts, threads, desktopThreads } = windowSystem;
  for (const table of [formats, shownBits, contexts, windowSystem.windows, threads, desktopThreads]) table.clear();
  for (const [name, facts] of snapshot.formats) formats.set(name, facts);
  for (const [id, bits] of snapshot.shownBits) shownBits.set(id, bits);
  for (const thread of snapshot.desktopThreads) desktopThreads.add(thread);
  const groups = snapshot.groups.map((saved) => {
    const shared = new Shared(windowSystem.options.limits, windowSystem.memory);
    shared.restore(saved);
    return shared;
  });
  const slots = snapshot.contexts.map((saved) => restoreSlot(windowSystem, saved, groups[saved.group]));
  const windows = snapshot.windows.map((saved) => Window.restore(windowSystem.device, saved));
  for (const [handle, index] of snapshot.windowHandles) windowSystem.windows.set(handle, windows[index]);
  for (const saved of snapshot.threads) {
    const [slot, draw, read] = [slots[saved.context], windows[saved.draw], windows[saved.read]];
    const gl: Context = windowSystem.open(slot);
    gl.bind(draw.drawable, read.drawable);
    windowSystem.threads.set(saved.thread, { slot, gl, draw, read });
  }
}
