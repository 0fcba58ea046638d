// A clear that a write mask blocks. It is reported once something relies on the buffer that stayed as it was.
import { GL } from '../../../gl/constants.js';
import { enumName } from '../../../gl/enums.js';
import { RGB } from '../../../raster/digest.js';
import type { RenderState, StencilTest, Target } from '../../../raster/render-state.js';
import { knows } from '../../../state/excerpt.js';
import { variableOf } from '../../../state/find-variable.js';
import { DRAW_BINDING, drawsToWindow } from '../../../state/framebuffers/objects.js';
import { drawFramebuffer } from '../../../state/framebuffers/resolved.js';
import type { Context } from '../../../state/index.js';
import { STENCIL_MAX } from '../../../state/stencil.js';
import { listText } from '../../../support/wording.js';
import { writesColors } from '../../draw-inputs.js';
import type { Warn } from '../findings.js';
import { valueIn } from './draw-facts.js';

interface MaskedBuffer {
  readonly bit: number;
  readonly name: string;
  readonly pname: number;
  readonly valuePname: number;
  readonly mask: string;
  readonly fix: string;
  isBlocked(gl: Context, target: Target): boolean;
  /** Whether a draw's result depends on what the buffer holds, and whether the draw may change that. */
  isRead(state: RenderState): boolean;
  isWritten(state: RenderState): boolean;
}

const compares = (test: Pick<StencilTest, 'func'> | null | undefined): boolean =>
  test != null && test.func !== 'always' && test.func !== 'never';

const BUFFERS: readonly MaskedBuffer[] = [
  {
    bit: GL.COLOR_BUFFER_BIT,
    name: 'colour',
    pname: GL.COLOR_WRITEMASK,
    valuePname: GL.COLOR_CLEAR_VALUE,
    mask: 'GL_COLOR_WRITEMASK is all off',
    fix: 'glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE)',
    isBlocked: (_gl, { buffers, colorMask, indexed }) => buffers.length > 0 && colorMask === 0 && !indexed,
    isRead: writesColors,
    isWritten: writesColors,
  },
  {
    bit: GL.DEPTH_BUFFER_BIT,
    name: 'depth',
    pname: GL.DEPTH_WRITEMASK,
    valuePname: GL.DEPTH_CLEAR_VALUE,
    mask: 'GL_DEPTH_WRITEMASK is off',
    fix: 'glDepthMask(GL_TRUE)',
    isBlocked: (gl) => !gl.get(variableOf(GL.DEPTH_WRITEMASK)) && drawFramebuffer(gl).bits.depth > 0,
    isRead: ({ depth }) => compares(depth),
    isWritten: ({ depth }) => depth?.write === true,
  },
  {
    bit: GL.STENCIL_BUFFER_BIT,
    name: 'stencil',
    pname: GL.STENCIL_WRITEMASK,
    valuePname: GL.STENCIL_CLEAR_VALUE,
    mask: 'GL_STENCIL_WRITEMASK is 0',
    fix: 'glStencilMask(0xFF)',
    isBlocked: (gl) => ((gl.get(variableOf(GL.STENCIL_WRITEMASK)) as number) & STENCIL_MAX) === 0,
    isRead: ({ stencil }) => compares(stencil) || compares(stencil?.back),
    isWritten: ({ stencil }) => stencil !== null && (stencil.writeMask & STENCIL_MAX) !== 0,
  },
];

/** The names of the write masks of the buffers that a draw's result depends on. */
export const masksReliedOn = (state: RenderState): string[] =>
  BUFFERS.filter(({ isRead }) => isRead(state)).map(({ pname }) => enumName(pname));

const CHANNEL_NAMES = ['red', 'green', 'blue'];

interface BlockedClear {
  readonly buffer: MaskedBuffer;
  readonly call: number;
  readonly reason: string;
}

class FramebufferHistory {
  /** The buffers that no draw has written since they were cleared, as glClear's bits. */
  clean = 0;
  blocked: BlockedClear[] = [];
  /** By a buffer's bit: what it was last cleared to. */
  readonly values = new Map<number, string>();
  /** The colour channels that were drawn to since they were cleared, as a mask of a pixel. */
  drawnChannels = 0;
  /** Whether the frame has yet to clear or draw colours. */
  isUntouched = true;
  /** The frame's first clear, while it has left out channels that no later one has cleared. */
  partial: { readonly call: number; readonly setBy: number; channels: number } | null = null;
}

export class MaskedClears {
  /** By a window's surface, or by the context, and then by the framebuffer's name. */
  private readonly histories = new WeakMap<object, Map<number, FramebufferHistory>>();
  private hasMaskedClears = false;
  private lastState: Pick<RenderState, 'target' | 'depth' | 'stencil'> | null = null;

  constructor(private readonly warn: Warn) {}

  cleared(gl: Context, mask: number, target: Target): void {
    const history = this.historyOf(gl);
    this.lastState = null;
    for (const buffer of BUFFERS) {
      if ((mask & buffer.bit) === 0) continue;
      history.blocked = history.blocked.filter((clear) => clear.buffer !== buffer);
      const setBy = gl.writerOf(variableOf(buffer.pname));
      const value = String(gl.get(variableOf(buffer.valuePname)));
      const holdsValue = (history.clean & buffer.bit) !== 0 && history.values.get(buffer.bit) === value;
      if (!buffer.isBlocked(gl, target)) {
        history.clean |= buffer.bit;
        history.values.set(buffer.bit, value);
        if (buffer.bit === GL.COLOR_BUFFER_BIT) this.clearedChannels(gl, history, target, setBy);
      } else if (!holdsValue && knows(gl, setBy)) {
        const fault = `the clear leaves the ${buffer.name} buffer as it was, since ${buffer.mask} (call ${setBy})`;
        history.blocked.push({ buffer, call: gl.traceCallNo, reason: `${fault}; call ${buffer.fix} before it` });
        this.hasMaskedClears = true;
      }
    }
  }

  drawn(gl: Context, state: RenderState): void {
    const { target, depth, stencil } = state;
    const last = this.lastState;
    if (last?.target === target && last.depth === depth && last.stencil === stencil) return;
    this.lastState = { target, depth, stencil };
    const history = this.historyOf(gl);
    for (const buffer of BUFFERS) if (buffer.isWritten(state)) history.clean &= ~buffer.bit;
    if (writesColors(state)) {
      history.drawnChannels |= target.colorMask;
      history.isUntouched = false;
    }
    if (this.hasMaskedClears) this.report(history, ({ buffer }) => buffer.isRead(state));
  }

  /** Showing a window relies on its colours. */
  frameEnded(surface: object): void {
    const history = this.histories.get(surface)?.get(0);
    this.lastState = null;
    if (!history) return;
    this.report(history, ({ buffer }) => buffer.bit === GL.COLOR_BUFFER_BIT);
    const { partial } = history;
    history.partial = null;
    history.isUntouched = true;
    if (!partial?.channels) return;
    const names = listText(CHANNEL_NAMES.filter((_, i) => partial.channels & (255 << (8 * i))));
    const fault = `the clear leaves the last frame's ${names} in the colour buffer, by GL_COLOR_WRITEMASK (call ${partial.setBy})`;
    this.warn('masked-clear', `${fault}; call ${BUFFERS[0].fix} before it`, partial.call);
  }

  /** An anaglyph clears each eye's channels in turn, and a clear of alpha in the middle of a frame is meant. */
  private clearedChannels(gl: Context, history: FramebufferHistory, target: Target, setBy: number): void {
    const { buffers, colorMask, indexed } = target;
    history.drawnChannels &= ~colorMask;
    const channels = history.drawnChannels & RGB;
    if (history.partial) history.partial.channels &= ~colorMask;
    else if (history.isUntouched && channels !== 0 && buffers.length > 0 && !indexed && knows(gl, setBy))
      history.partial = { call: gl.traceCallNo, setBy, channels };
    history.isUntouched = false;
  }

  private report(history: FramebufferHistory, matters: (clear: BlockedClear) => boolean): void {
    for (const { call, reason } of history.blocked.filter(matters)) this.warn('masked-clear', reason, call);
    history.blocked = history.blocked.filter((clear) => !matters(clear));
  }

  private historyOf(gl: Context): FramebufferHistory {
    const byName = valueIn(this.histories, drawsToWindow(gl) ? gl.drawable.surface : gl, () => new Map());
    return valueIn(byName, gl.get(DRAW_BINDING), () => new FramebufferHistory());
  }
}
