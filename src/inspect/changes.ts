// What one call changed in the state.
import { effectsOf } from '../replay/binding.js';
import { type Job, SLICE } from '../replay/timeline/job.js';
import type { Position } from '../replay/timeline/position.js';
import type { Timeline } from '../replay/timeline/timeline.js';
import { type Context, type StateItem, stateItems } from '../state/index.js';
import { sameValue } from '../state/table.js';
import { textureItems } from '../state/textures/index.js';
import { usedTextures } from '../state/textures/listing.js';

export interface StateChange {
  readonly name: string;
  /** Null for what the call made, and for what it deleted. */
  readonly before: StateItem | null;
  readonly after: StateItem | null;
}

/** Unlike `sameValue`, it takes NaN for NaN. */
const isUnchanged = (a: StateItem, b: StateItem): boolean =>
  sameValue(a.value, b.value) || String(a.value) === String(b.value);

function differences(before: readonly StateItem[], after: readonly StateItem[]): StateChange[] {
  const old = new Map(before.map((item) => [item.name, item]));
  const changes: StateChange[] = [];
  for (const item of after) {
    const was = old.get(item.name) ?? null;
    if (!was || !isUnchanged(was, item)) changes.push({ name: item.name, before: was, after: item });
    old.delete(item.name);
  }
  for (const [name, was] of old) changes.push({ name, before: was, after: null });
  return changes;
}

/** An image's digest is kept once it is made. A game's hundreds would hold up a key, so they are made in slices. */
function* digestTextures(gl: Context): Job<void> {
  let deadline = performance.now() + SLICE;
  for (const texture of usedTextures(gl)) {
    textureItems(texture);
    if (performance.now() < deadline) continue;
    yield 0;
    deadline = performance.now() + SLICE;
  }
}

/** Empty for a call that makes another context current, since it changes neither context. */
export function* stateChanges(timeline: Timeline, position: Position): Job<StateChange[]> {
  const { probe, index } = timeline;
  const { replayer } = probe;
  if (position.index < 0) return [];
  let before = null as { gl: Context; objects: boolean; items: StateItem[] } | null;
  const look = (gl: Context, name: string): void => {
    const objects = effectsOf(name).changesObjects;
    before = { gl, objects, items: stateItems(gl, objects) };
  };
  yield* probe.approach(position.index);
  if (position.path.length === 0) {
    const [{ thread }] = timeline.calls(position.index, 1);
    const gl = replayer.windowSystem.threads.get(thread)?.gl;
    const name = index.nameAt(position.index);
    if (gl && effectsOf(name).changesObjects) yield* digestTextures(gl);
    if (gl) look(gl, name);
    yield 0.5;
    yield* probe.play(position);
  } else {
    yield* probe.play(position, {
      listedCall: (gl, { name }, _list, path) => {
        if (path.length === position.path.length && probe.isWithin(position)) look(gl, name);
      },
    });
  }
  if (before?.gl !== replayer.context) return [];
  const { gl, objects, items } = before;
  if (objects) yield 0.7;
  const after = stateItems(gl, objects);
  if (objects) yield 0.9;
  return differences(items, after);
}
