// Where frames end, and what their pictures show: at swaps, or else at flushes, or else before whole clears.

import { GL } from '../gl/constants.js';
import { variableOf } from '../state/find-variable.js';
import { drawsToWindow } from '../state/framebuffers/objects.js';
import type { Context } from '../state/index.js';
import { writableRect } from '../state/pixels/framebuffer.js';
import { sameSize } from '../support/geometry.js';
import { NOTES, sizeNote } from './notes.js';
import { drawBufferView, shownView, type View, windowView } from './picture.js';
import type { Replayer } from './replayer.js';
import type { Handle } from './values.js';
import type { Window } from './window-system/window.js';
import type { Current } from './window-system/window-system.js';

export interface FrameProgress {
  /** How many frames have ended. */
  count: number;
  swapped: boolean;
  /** Whether anything was drawn since the last frame ended. */
  drawn: boolean;
  /** Set at the first draw of a trace that has no swap or flush. */
  endsAtClears: boolean;
  /** In such a trace, the window whose colours the running frame has last drawn. */
  unshown: Handle | null;
}

const RED_GREEN_BLUE = 0xffffff;

/** Whether a glClear of the colours would now replace the whole picture. */
function clearsAllColors({ gl, draw }: Current): boolean {
  if (!gl.canSave || !drawsToWindow(gl) || gl.peek(variableOf(GL.RENDER_MODE)) !== GL.RENDER) return false;
  const { target } = gl.renderState();
  const colors = target.indexed ? 0xff : RED_GREEN_BLUE;
  if (target.buffers.length === 0 || (target.colorMask & colors) !== colors) return false;
  // A window is never smaller than it starts, so it may have pixels that no viewport reaches.
  const picture = draw.facts.extent ?? draw.size;
  return sameSize(writableRect({ ...target, surface: picture }), picture);
}

export class Frames {
  progress: FrameProgress = { count: 0, swapped: false, drawn: false, endsAtClears: false, unshown: null };
  /** While a frame ends: its picture, where that is not of the current context. */
  private shownInstead: View | null = null;

  constructor(private readonly replayer: Replayer) {}

  /** The current context's draw buffer, or with `shown`, the buffer that a swap would show. */
  view(shown = false): View | null {
    const { current } = this.replayer;
    if (this.shownInstead || !current) return this.shownInstead;
    if (shown || drawsToWindow(current.gl)) this.noteSize(current.draw);
    return shown ? shownView(current.draw.drawable) : drawBufferView(current.gl);
  }

  /** Before a draw or a clear. */
  draw(window: Window, writesColors: boolean): void {
    const { progress } = this;
    if (!progress.drawn && progress.count === 0) {
      const { lookAhead } = this.replayer.windowSystem.options;
      progress.endsAtClears = lookAhead !== undefined && !lookAhead.swaps() && !lookAhead.outline().flushes;
    }
    progress.drawn = true;
    if (progress.endsAtClears && writesColors && this.makesFrames(window)) progress.unshown = window.facts.name;
  }

  /** A clear belongs to the frame that it starts, so the one before ends with the call before it. */
  afterCall(): void {
    if (this.progress.unshown !== null && this.clearFollows()) {
      this.replayer.note(NOTES.clearFrames);
      this.finish();
    }
  }

  flush(gl: Context, isImplied: boolean): void {
    const { swapped, drawn, endsAtClears } = this.progress;
    if (swapped || !drawn || endsAtClears || !gl.canSave) return;
    const { doubleBuffered, backIsFront } = gl.drawable;
    const maySwap =
      this.replayer.windowSystem.options.lookAhead?.swaps() ?? ((doubleBuffered || backIsFront) && !isImplied);
    if (maySwap) return;
    this.replayer.note(NOTES.flushFrames);
    this.end();
  }

  swap(windows: readonly Window[] | null): void {
    if (windows === null) return;
    const [first = null] = windows;
    const { current, device } = this.replayer;
    this.progress.swapped = true;
    if (first && current?.draw.facts.kind === 'layer') this.shownInstead = shownView(first.drawable);
    this.end(first, first && shownView(first.drawable));
    for (const { drawable } of windows) if (drawable.doubleBuffered) device.swap(drawable.surface);
  }

  /** Ends the frame that no call has ended. */
  finish(): void {
    const { unshown, count, drawn } = this.progress;
    const { windowSystem, current } = this.replayer;
    if (unshown === null && (count > 0 || !drawn)) return;
    const window = windowSystem.windows.get(unshown ?? '') ?? current?.draw;
    if (window && window !== current?.draw) this.shownInstead = shownView(window.drawable);
    this.end(window);
  }

  /** `fallback` is the picture where the window is not current, or its draw buffer is GL_NONE. */
  end(window: Window | null = this.replayer.current?.draw ?? null, fallback: View | null = null): void {
    const { progress, replayer } = this;
    if (window?.facts.kind === 'layer') {
      // Layers are no part of a picture, which then shows what the main plane has on the screen.
      this.shownInstead = { ...shownView(replayer.windowSystem.rootOf(window).drawable), buffer: 'front' };
    } else if (window) this.noteSize(window);
    try {
      const { current } = replayer;
      // A frame is the window's, also while a framebuffer object is bound.
      const view =
        this.shownInstead ?? (current && window === current.draw ? windowView(current.gl) : null) ?? fallback;
      replayer.listener.frameEnd?.({ index: progress.count, call: replayer.callNo, view });
    } finally {
      this.shownInstead = null;
    }
    progress.count++;
    progress.drawn = false;
    progress.unshown = null;
  }

  private clearFollows(): boolean {
    const { windowSystem, callNo } = this.replayer;
    const thread = windowSystem.options.lookAhead?.outline().beforeClears.get(callNo);
    const clearing = thread === undefined ? undefined : windowSystem.threads.get(thread);
    return clearing !== undefined && this.makesFrames(clearing.draw) && clearsAllColors(clearing);
  }

  /** A pbuffer only helps to draw a window's frame, unless no window has been current. */
  private makesFrames(window: Window): boolean {
    if (!window.isOffScreen) return window.facts.kind === 'window';
    for (const { facts } of this.replayer.windowSystem.windows.values())
      if (facts.kind === 'window' && facts.formatId !== '') return false;
    return true;
  }

  private noteSize({ facts: { sizing }, drawable }: Window): void {
    if (sizing === 'default' || sizing === 'brought') this.replayer.note(sizeNote(sizing, drawable.surface));
  }
}
