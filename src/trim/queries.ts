// Which calls a context's occlusion queries depend on.
import { NONE, type Node } from './graph.js';
import type { Tracker } from './tracker.js';

export class Queries {
  /** By name: the glGenQueries or glDeleteQueries, and what the result was counted from. */
  private readonly names = new Map<number, Node>();
  private readonly results = new Map<number, Node>();
  private active = 0;
  private bracket = NONE;

  constructor(private readonly tracker: Tracker) {}

  /** For a call that makes or deletes the name. */
  name(id: number): void {
    this.names.set(id, this.tracker.node);
    this.results.delete(id);
  }

  /** 0 ends the active query. */
  activate(id: number): void {
    const { tracker } = this;
    this.active = id;
    if (id === 0) return tracker.close(this.bracket);
    tracker.need(this.names.get(id) ?? NONE);
    this.bracket = tracker.open();
    this.results.set(id, this.bracket);
  }

  /** The running call draws into the active query. */
  count(): void {
    const { tracker, results, active } = this;
    results.set(active, tracker.graph.joint([results.get(active) ?? NONE, tracker.output]));
  }

  read(id: number): void {
    this.tracker.needForOutput(this.results.get(id) ?? this.names.get(id) ?? NONE);
  }
}
