// A trace does not record that a window was closed. This finds the windows whose memory can go.
import type { TraceOutline } from '../outline.js';
import { pixelBytes } from './sizing.js';
import { handleIn, latestOf, type Window } from './window.js';
import type { WindowSystem } from './window-system.js';

/** What a context counts as, and a window beside its pixels, which bounds their number. */
export const BYTES_PER_CONTEXT = 256 * 1024;

/** Shares of the memory limit: what idle windows may hold before the trace is read ahead, and before a guess. */
const IDLE_SHARE = 1 / 16;
const GUESS_SHARE = 1 / 2;

const bytesOf = (windows: Iterable<Window>): number =>
  Array.from(windows, ({ size }) => pixelBytes(size) + BYTES_PER_CONTEXT).reduce((sum, bytes) => sum + bytes, 0);

/** A window that no thread has current, in any of its planes. The last one that was used stays in reach. */
function idleWindows(windowSystem: WindowSystem): Window[] {
  const windows = [...windowSystem.liveWindows()].filter(({ facts }) => facts.kind === 'window');
  const inUse = new Set([latestOf(windows)]);
  for (const { draw, read } of windowSystem.threads.values())
    inUse.add(windowSystem.rootOf(draw)).add(windowSystem.rootOf(read));
  return windows.filter((window) => !inUse.has(window));
}

/** Those that a later call names, or whose layers or regions it does. */
function namedLater(windowSystem: WindowSystem, { lastNamed }: TraceOutline): Set<Window> {
  const comes = (name: string | null): boolean =>
    name !== null && (lastNamed.get(handleIn(name)) ?? -1) >= windowSystem.callNo;
  const named = [...windowSystem.windows].filter(([name, { facts }]) => comes(name) || comes(facts.borrowedBy));
  return new Set(named.map(([, window]) => windowSystem.rootOf(window)));
}

/**
 * Destroys the idle windows that the trace never uses again. Of those that it may use, by a new WGL device context or
 * later in a stream, the oldest go when memory runs short. Only sizes decide, so skipped drawing changes nothing.
 */
export function dropUnusedWindows(windowSystem: WindowSystem): void {
  const { limits, lookAhead } = windowSystem.options;
  const idle = idleWindows(windowSystem);
  if (bytesOf(idle) <= limits.glMemory * IDLE_SHARE) return;
  const outline = lookAhead?.outline();
  const needed = outline && namedLater(windowSystem, outline);
  const mayReturn = ({ facts }: Window): boolean =>
    !outline || (facts.borrowable && outline.lastNewHandle >= windowSystem.callNo);
  const unneeded = idle.filter((window) => !needed?.has(window));
  for (const window of unneeded) if (!mayReturn(window)) windowSystem.destroyWindow(window);
  for (const window of unneeded.filter(mayReturn).sort((a, b) => a.facts.usedAt - b.facts.usedAt)) {
    if (bytesOf(windowSystem.liveWindows()) <= limits.glMemory * GUESS_SHARE) return;
    windowSystem.destroyWindow(window);
  }
}
