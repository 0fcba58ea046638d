// Warnings about buffers: those that the program never asked for, and depth that it does not clear.

import { GL } from '../../gl/constants.js';
import type { Compare, DepthTest, RenderState } from '../../raster/render-state.js';
import type { Surface } from '../../raster/surface.js';
import type { Vertices } from '../../raster/vertices.js';
import { drawsToWindow } from '../../state/framebuffers/objects.js';
import type { Context } from '../../state/index.js';
import { sourceOf } from '../settings.js';
import type { Warn } from './findings.js';

class DepthHistory {
  /** The last call that cleared it, or -1. */
  clearedAt = -1;
  /** `stale` holds depth that was drawn in an earlier frame, and `undefined` was never cleared. */
  contents: 'undefined' | 'cleared' | 'drawn' | 'stale' = 'undefined';
  /** Which way the last test that wrote depth compared. */
  direction = 0;
  colorCleared = false;
  /** Whether the last frame ended with a swap, and not a flush. */
  swapped = false;
  warned = false;
}

const DIRECTIONS: Partial<Record<Compare, number>> = { less: -1, lequal: -1, greater: 1, gequal: 1 };

function warnUnasked(warn: Warn, use: string, buffer: string): void {
  warn('unrequested-buffer', `${use}, but the program never asked for ${buffer} buffer; a driver may give it none`);
}

function isUncleared(gl: Context, { contents, colorCleared, swapped }: DepthHistory): boolean {
  if (contents !== 'stale') return contents === 'undefined';
  // A picture that is neither swapped away nor cleared is being added to.
  return colorCleared || (swapped && !gl.renderState().target.buffers.includes('front'));
}

/** Such a draw, a menu for example, passes GL_LEQUAL whatever the depth buffer holds. */
function liesOnNearPlane(gl: Context, vertices: Vertices): boolean {
  return gl.device.shade(gl.renderState(), vertices).every(({ window }) => window[2] <= 0);
}

/** False while drawing goes to a framebuffer object, and once the window was written in an unsupported way. */
const knowsBuffers = (gl: Context): boolean => drawsToWindow(gl) && !gl.unknown.has('attachments');

export class BufferChecks {
  private readonly histories = new WeakMap<Surface, DepthHistory>();

  constructor(private readonly warn: Warn) {}

  cleared(gl: Context, mask: number): void {
    if (knowsBuffers(gl)) this.filled(gl.drawable.surface, mask, gl.traceCallNo);
  }

  /** By a clear, or from a saved copy. */
  filled(surface: Surface, mask: number, call: number): void {
    const history = this.historyOf(surface);
    if (mask & GL.COLOR_BUFFER_BIT) history.colorCleared = true;
    if (mask & GL.DEPTH_BUFFER_BIT) Object.assign(history, { clearedAt: call, contents: 'cleared' });
  }

  accumulated({ drawable }: Context): void {
    if (drawable.requested?.accumulation === 0) warnUnasked(this.warn, 'glAccum is called', 'an accumulation');
  }

  drawn(gl: Context, { depth, stencil }: RenderState, vertices?: Vertices): void {
    if (!knowsBuffers(gl)) return;
    const { requested } = gl.drawable;
    if (stencil && requested?.stencil === 0) {
      warnUnasked(this.warn, `GL_STENCIL_TEST is on (${sourceOf(gl, GL.STENCIL_TEST)})`, 'a stencil');
    }
    if (!depth) return;
    if (requested?.depth !== 0) this.tested(gl, depth, vertices);
    else if (depth.func !== 'always')
      warnUnasked(this.warn, `GL_DEPTH_TEST is on (${sourceOf(gl, GL.DEPTH_TEST)})`, 'a depth');
  }

  frameEnded(surface: Surface, swapped: boolean): void {
    const history = this.historyOf(surface);
    if (history.contents === 'drawn') history.contents = 'stale';
    history.colorCleared = false;
    history.swapped = swapped;
    history.warned = false;
  }

  private tested(gl: Context, { func, write: writes }: DepthTest, vertices: Vertices | undefined): void {
    const history = this.historyOf(gl.drawable.surface);
    const direction = DIRECTIONS[func] ?? 0;
    // Writing without a test is a way to clear, and so is turning the test round in every other frame.
    const replaces = writes && (func === 'always' || direction * history.direction < 0);
    if (!replaces && func !== 'always' && !history.warned && isUncleared(gl, history)) {
      if (func === 'lequal' && vertices && liesOnNearPlane(gl, vertices)) return;
      this.warnUncleared(history);
    }
    if (writes && (replaces || history.contents !== 'stale')) history.contents = 'drawn';
    if (writes && direction !== 0) history.direction = direction;
  }

  private warnUncleared(history: DepthHistory): void {
    history.warned = true;
    const cause =
      history.clearedAt < 0
        ? 'was never cleared'
        : `still holds an earlier frame (last cleared by call ${history.clearedAt})`;
    this.warn(
      'uncleared-depth',
      `the depth test is on, but the depth buffer ${cause}; give glClear GL_DEPTH_BUFFER_BIT`,
    );
  }

  private historyOf(surface: Surface): DepthHistory {
    if (!this.histories.has(surface)) this.histories.set(surface, new DepthHistory());
    return this.histories.get(surface) as DepthHistory;
  }
}
