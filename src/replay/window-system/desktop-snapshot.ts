// A desktop as plain data. Contexts, windows and groups of shared objects refer to each other by their position.
import {
  type Context,
  type ContextSnapshot,
  type PixelFormat,
  Shared,
  type SharedSnapshot,
} from '../../state/index.js';
import type { Handle } from '../values.js';
import type { ContextSlot, Desktop } from './desktop.js';
import type { FormatFacts } from './format-facts.js';
import { Window, type WindowSnapshot } from './window.js';

interface SlotSnapshot {
  readonly handle: Handle;
  readonly format: PixelFormat;
  readonly group: number;
  /** Destroyed, but still current. */
  readonly destroyed: boolean;
  readonly gl: ContextSnapshot | null;
}

export interface DesktopSnapshot {
  readonly formats: readonly (readonly [string, FormatFacts])[];
  readonly groups: readonly SharedSnapshot[];
  readonly contexts: readonly SlotSnapshot[];
  readonly windows: readonly WindowSnapshot[];
  readonly windowHandles: readonly (readonly [Handle, number])[];
  readonly threads: readonly { thread: number; context: number; draw: number; read: number }[];
}

export function saveDesktop(desktop: Desktop): DesktopSnapshot {
  const slots = [...desktop.liveContexts()];
  const windows = [...desktop.liveWindows()];
  const groups = [...new Set(slots.map((slot) => slot.shared))];
  return {
    formats: [...desktop.formats],
    groups: groups.map((group) => group.save()),
    contexts: slots.map((slot) => ({
      handle: slot.handle,
      format: slot.format,
      group: groups.indexOf(slot.shared),
      destroyed: desktop.contexts.get(slot.handle) !== slot,
      gl: slot.gl?.save() ?? null,
    })),
    windows: windows.map((window) => window.save()),
    windowHandles: Array.from(desktop.windows, ([handle, window]) => [handle, windows.indexOf(window)]),
    threads: Array.from(desktop.threads, ([thread, { slot, draw, read }]) => ({
      thread,
      context: slots.indexOf(slot),
      draw: windows.indexOf(draw),
      read: windows.indexOf(read),
    })),
  };
}

function restoreSlot(desktop: Desktop, saved: SlotSnapshot, shared: Shared): ContextSlot {
  const slot: ContextSlot = { handle: saved.handle, format: saved.format, shared, gl: null };
  if (saved.gl) desktop.open(slot).restore(saved.gl);
  if (!saved.destroyed) desktop.contexts.set(saved.handle, slot);
  return slot;
}

/** Replaces every context and window with a new one. */
export function restoreDesktop(desktop: Desktop, snapshot: DesktopSnapshot): void {
  for (const window of desktop.liveWindows()) window.destroy();
  for (const table of [desktop.formats, desktop.contexts, desktop.windows, desktop.threads]) table.clear();
  for (const [name, facts] of snapshot.formats) desktop.setFormat(name, facts);
  const groups = snapshot.groups.map((saved) => {
    const shared = new Shared(desktop.options.limits, desktop.memory);
    shared.restore(saved);
    return shared;
  });
  const slots = snapshot.contexts.map((saved) => restoreSlot(desktop, saved, groups[saved.group]));
  const windows = snapshot.windows.map((saved) => Window.restore(desktop.device, saved));
  for (const [handle, index] of snapshot.windowHandles) desktop.windows.set(handle, windows[index]);
  for (const saved of snapshot.threads) {
    const [slot, draw, read] = [slots[saved.context], windows[saved.draw], windows[saved.read]];
    const gl: Context = desktop.open(slot);
    gl.bind(draw.drawable, read.drawable);
    desktop.threads.set(saved.thread, { slot, gl, draw, read });
  }
}
