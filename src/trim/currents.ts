// Which call made each thread's context current.
import type { Surface } from '../raster/surface.js';
import type { Current } from '../replay/window-system/window-system.js';
import type { Context } from '../state/index.js';
import { NONE, type Node } from './graph.js';
import type { Tracker } from './tracker.js';

export class Currents {
  private readonly madeBy = new Map<number, Node>();
  private readonly releases = new WeakMap<Context, { readonly thread: number; readonly node: Node }>();
  private readonly known = new WeakSet<Context | Surface>();
  private readonly formats = new WeakMap<Surface, string>();

  constructor(private readonly tracker: Tracker) {}

  of(thread: number): Node {
    return this.madeBy.get(thread) ?? NONE;
  }

  /** After a call that may have changed what the thread has current. */
  update(thread: number, before: Current | undefined, after: Current | undefined): void {
    const { tracker } = this;
    if (before === after) return;
    this.madeBy.set(thread, tracker.node);
    if (before) this.releases.set(before.gl, { thread, node: tracker.node });
    if (!after) return;
    // A real driver refuses a context that another thread still holds.
    const release = this.releases.get(after.gl);
    if (release && release.thread !== thread) tracker.need(release.node);
    if (this.isFirstUse(after)) tracker.graph.pin(tracker.node);
  }

  /** A context takes its viewport from its first window, and a window its format from its latest context. */
  private isFirstUse({ gl, draw, read, slot }: Current): boolean {
    const { surface } = draw.drawable;
    const objects = [gl, surface, read.drawable.surface];
    const format = JSON.stringify(slot.format);
    const isNew = objects.some((object) => !this.known.has(object)) || this.formats.get(surface) !== format;
    for (const object of objects) this.known.add(object);
    this.formats.set(surface, format);
    return isNew;
  }
}
