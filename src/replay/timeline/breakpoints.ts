// What a run can stop at, and how a value is watched while calls run.

import { DEPTH_MAX } from '../../raster/surface.js';
import { drawsToWindow } from '../../state/framebuffers/objects.js';
import { DUMP_HOOKS } from '../../state/hooks.js';
import { type Context, STATE_VARIABLES } from '../../state/index.js';
import { sameValue } from '../../state/table.js';
import { shownView } from '../picture.js';
import type { Replayer } from '../replayer.js';

/** Plain data, so that it can be kept as JSON. */
export type Breakpoint =
  /** Whole names in any case, with `*`, `?` and `|`: `glTex*Image*|glBindTexture`. */
  | { readonly kind: 'function'; readonly pattern: string }
  | { readonly kind: 'error' | 'warning' }
  /** `name` is a `StateItem`'s. */
  | { readonly kind: 'state'; readonly name: string }
  /** Saved sessions hold the key `plane`, so it keeps that name. */
  | { readonly kind: 'pixel'; readonly x: number; readonly y: number; readonly plane?: 'color' | 'depth' | 'stencil' };

export function functionMatcher(pattern: string): (name: string) => boolean {
  const source = pattern
    .replace(/\s+/g, '')
    .replace(/[^\w*?|]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const expression = new RegExp(`^(${source})$`, 'i');
  return (name) => expression.test(name);
}

interface WatchedValue {
  /** Whether the call that has just run can have changed the value. */
  mayChange(replayer: Replayer): boolean;
  read(gl: Context, replayer: Replayer): unknown;
}

function watchedObject(name: string): WatchedValue {
  let revision = -1;
  return {
    // Lists and bindings are in every frame many times, and seldom change an object.
    mayChange: ({ context, effects: { changesObjects, draws, skipping } }) =>
      (draws !== null && context !== null && !drawsToWindow(context)) ||
      (changesObjects && ((draws !== 'lists' && skipping === null) || context?.shared.revision !== revision)),
    read: (gl) => {
      revision = gl.shared.revision;
      for (const hook of DUMP_HOOKS) for (const item of hook(gl)) if (item.name === name) return item.value;
      return null;
    },
  };
}

function watchedState(name: string): WatchedValue {
  for (const variable of STATE_VARIABLES) {
    if (variable.type === 'opaque') continue;
    for (let instance = 0; instance < variable.count; instance++) {
      if (variable.name(instance) === name) return { mayChange: () => true, read: (gl) => gl.get(variable, instance) };
    }
  }
  return watchedObject(name);
}

function watchedPixel({ x, y, plane = 'color' }: Breakpoint & { kind: 'pixel' }): WatchedValue {
  return {
    mayChange: ({ effects }) => effects.draws !== null || effects.endsFrame || effects.copiesFrom !== null,
    read: ({ device, drawable }, replayer) => {
      const { surface, buffer } = replayer.view() ?? shownView(drawable);
      const [pixel] = device.read(surface, plane === 'color' ? buffer : 'depthStencil', {
        x,
        y,
        width: 1,
        height: 1,
      });
      return plane === 'color' ? pixel : plane === 'depth' ? pixel & DEPTH_MAX : pixel >>> 24;
    },
  };
}

/** Follows one value through consecutive calls. Switching to another context or buffer is no change. */
export class Watch {
  private readonly watched: WatchedValue;
  private gl: Context | null = null;
  private values = new WeakMap<Context, { readonly value: unknown }>();

  constructor(readonly breakpoint: Breakpoint & { kind: 'state' | 'pixel' }) {
    this.watched = breakpoint.kind === 'state' ? watchedState(breakpoint.name) : watchedPixel(breakpoint);
  }

  /** Call it before the first call of a range. */
  start(replayer: Replayer): void {
    this.values = new WeakMap();
    for (const { gl } of replayer.windowSystem.liveContexts()) if (gl) this.look(gl, replayer);
    this.gl = replayer.context;
  }

  /** Whether the call that has just run changed it. */
  changedBy(replayer: Replayer): boolean {
    const gl = replayer.context;
    const switched = gl !== this.gl;
    this.gl = gl;
    if (gl === null) return false;
    const { selects, window } = replayer.effects;
    const movesView = this.breakpoint.kind === 'pixel' && (selects === 'drawBuffer' || window === 'makeCurrent');
    if (!switched && !movesView && !this.watched.mayChange(replayer)) return false;
    return this.look(gl, replayer) && !movesView;
  }

  private look(gl: Context, replayer: Replayer): boolean {
    const [known, value] = [this.values.get(gl), this.watched.read(gl, replayer)];
    if (known && sameValue(known.value, value)) return false;
    this.values.set(gl, { value });
    return known !== undefined;
  }
}
