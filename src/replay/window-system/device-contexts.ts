// Which window a WGL device context (DC) stands for. A window without CS_OWNDC gets a new DC at each paint, and the
// trace does not say whose it is. Only a DC that had a pixel format set, or is a pbuffer's, is known for certain.
import type { Size } from '../../support/geometry.js';
import type { Handle } from '../values.js';
import { latestOf, type Window } from './window.js';
import type { WindowSystem } from './window-system.js';

function borrowable(windowSystem: WindowSystem): Window[] {
  return [...windowSystem.liveWindows()].filter(({ facts }) => facts.borrowable);
}

/** The window that has this DC as its own. */
export function ownWindow(windowSystem: WindowSystem, dc: Handle): Window {
  const window = windowSystem.windowOf(dc);
  if (window.facts.kind === 'window') window.facts.borrowable = true;
  return window;
}

/** For a new context: the newest window that has none yet, or else the last one that was used. */
export function windowForContext(windowSystem: WindowSystem, dc: Handle): Window {
  const own = windowSystem.windows.get(dc);
  if (own) return own;
  // Where no pixel format was traced, a DC that lacks one may be any window's.
  const windows = borrowable(windowSystem).filter(({ facts }) => facts.format.id !== undefined);
  return (
    latestOf(windows.filter(({ facts }) => facts.context === null)) ??
    latestOf(windows.filter(({ facts }) => facts.borrowedBy === dc)) ??
    latestOf(windows) ??
    ownWindow(windowSystem, dc)
  );
}

/** How far the sizes that a window has been painted at are from `size`. */
function distanceTo({ facts }: Window, size: Size): number {
  const apart = (known: Size | null): number =>
    known ? Math.abs(known.width - size.width) + Math.abs(known.height - size.height) : Infinity;
  return Math.min(apart(facts.extent), apart(facts.lastViewport));
}

/** Of the windows that a context can draw on, the one whose size the coming viewports have. `likely` wins a tie. */
function windowBySize(windowSystem: WindowSystem, context: Handle, likely: Window): Window {
  const { format } = likely.facts;
  const candidates = borrowable(windowSystem).filter(({ facts }) => {
    const isTaken = facts.context !== null && facts.context !== context && windowSystem.contexts.has(facts.context);
    return !isTaken && facts.format.buffering === format.buffering && facts.format.indexed === format.indexed;
  });
  if (candidates.every((window) => window === likely)) return likely;
  const size = windowSystem.options.lookAhead?.outline().viewports.get(windowSystem.callNo);
  if (!size) return likely;
  const windows = [likely, ...candidates];
  const ownOrFree = windows.filter(({ facts }) => facts.context === context || facts.context === null);
  return (
    windows.find((window) => distanceTo(window, size) === 0) ??
    ownOrFree.find(({ facts }) => facts.extent === null) ??
    ownOrFree.reduce((best, window) => (distanceTo(window, size) < distanceTo(best, size) ? window : best), likely)
  );
}

/** For a context that becomes current. */
export function windowToPaint(windowSystem: WindowSystem, dc: Handle, context: Handle): Window {
  const own = windowSystem.windows.get(dc);
  if (own) return own;
  const windows = borrowable(windowSystem);
  const painted = windows.filter(({ facts }) => facts.context === context);
  const lastWith = (among: Window[]): Window | undefined =>
    latestOf(among.filter(({ facts }) => facts.borrowedBy === dc));
  const home = windowSystem.windows.get(windowSystem.contexts.get(context)?.home ?? '');
  const likely =
    lastWith(painted) ??
    latestOf(painted) ??
    (home?.facts.borrowable ? home : undefined) ??
    lastWith(windows) ??
    latestOf(windows);
  if (!likely) return ownWindow(windowSystem, dc);
  const window = windowBySize(windowSystem, context, likely);
  window.facts.borrowedBy = dc;
  return window;
}

/** For a call that has no context, such as a swap. Undefined while there is no window. */
export function windowBehind(windowSystem: WindowSystem, dc: Handle, thread: number): Window | undefined {
  const own = windowSystem.windows.get(dc);
  if (own) return own;
  const windows = borrowable(windowSystem);
  const drawn = windowSystem.threads.get(thread)?.draw;
  const current = drawn && windowSystem.rootOf(drawn);
  if (current?.facts.borrowedBy === dc) return current;
  const borrowed = latestOf(windows.filter(({ facts }) => facts.borrowedBy === dc));
  return borrowed ?? (current?.facts.borrowable ? current : (latestOf(windows) ?? current));
}

/** Plane 0 is the window itself. Overlays count up from it, and underlays down. */
export function planeOf(windowSystem: WindowSystem, window: Window, plane: number): Window {
  if (plane === 0) return window;
  const { name } = window.facts;
  return windowSystem.windowOf(`layer ${plane} ${name}`, { kind: 'layer', parent: name });
}
