// Where a staged trace draws, into what, and at which calls a driver can be asked for a picture.
import { optionsForStaged } from '../../drivers/renderers.js';
import type { StagedTrace } from '../../drivers/staged-trace.js';
import type { Replayer } from '../../replay/replayer.js';
import { Session, type SessionOptions } from '../../replay/session.js';
import { OUTSIDE } from '../../state/immediate.js';
import { IntList } from '../../support/int-list.js';
import { sampleEvenly } from '../report/slides.js';

/** A colour buffer, or a framebuffer object that has none. */
export interface DrawTarget {
  readonly offScreen: boolean;
  readonly hasColor: boolean;
}

/** A call after which a picture is finished: it ends a frame, or later draws may take it as a texture. */
export interface FinishedPicture {
  readonly call: number;
  readonly target: DrawTarget;
  readonly endsFrame: boolean;
}

const MOST_OFF_SCREEN_PICTURES_A_FRAME = 32;

export class DrawSurvey {
  /** The last call of each draw, and its first. */
  readonly draws = new IntList();
  readonly drawStarts = new IntList();
  readonly drawTargets: DrawTarget[] = [];
  readonly frameEnds = new IntList();
  readonly pictures: FinishedPicture[] = [];
  /** The functions that glrewind leaves out. */
  readonly unsupported: readonly string[];
  private readonly names: string[] = [];
  private readonly functions = new IntList();
  /** 1 for each call that leaves a context current, and no glBegin open. */
  private readonly stops = new IntList();
  private readonly targets = new WeakMap<object, Map<string | number, DrawTarget>>();
  private pending: FinishedPicture[] = [];
  /** The last draw, until a picture is known to show it. */
  private unseen: FinishedPicture | null = null;

  constructor(
    readonly trace: StagedTrace,
    options: SessionOptions,
  ) {
    const session = new Session(trace.path, optionsForStaged(options));
    try {
      this.read(session);
      this.unsupported = [...session.replayer.unsupported.keys()];
    } finally {
      session.close();
    }
  }

  nameAt(call: number): string {
    return this.names[this.functions.at(call)];
  }

  canStopAt(call: number): boolean {
    return this.stops.at(call) === 1;
  }

  /** The first call of the draw that ends with `call`. */
  startOf(call: number): number {
    return this.drawStarts.at(this.draws.countBelow(call));
  }

  targetOf(call: number): DrawTarget {
    return this.drawTargets[this.draws.countBelow(call)];
  }

  /** Those after `after`, up to and with `last`. */
  drawsBetween(after: number, last: number, wanted: (target: DrawTarget) => boolean): number[] {
    const found: number[] = [];
    for (let at = this.draws.countBelow(after + 1); at < this.draws.countBelow(last + 1); at++)
      if (wanted(this.drawTargets[at])) found.push(this.draws.at(at));
    return found;
  }

  private read({ driver, replayer }: Session): void {
    let [start, drew] = [0, false];
    const hearDraw = (): void => {
      drew = true;
    };
    const afterCall = (index: number): void => {
      const { context: gl, effects, callNo } = replayer;
      const isStop = gl !== null && gl.immediate.mode === OUTSIDE;
      this.names[index] ??= replayer.functionName;
      this.functions.push(index);
      this.stops.push(Number(isStop));
      if (gl && !isStop) return;
      const draws = effects.draws === 'lists' ? drew : effects.draws !== null || effects.unsupported === 'draw';
      if (gl && draws && gl.openList?.executes !== false) this.addDraw(start, callNo, this.targetIn(replayer));
      else if (effects.readsPixels === 'texture') this.finishPicture();
      [start, drew] = [callNo + 1, false];
    };
    let endsFrame: DrawTarget | null = null;
    const settle = (): void => {
      if (endsFrame) this.endFrame(replayer.callNo, endsFrame);
      endsFrame = null;
    };
    driver.skipping = true;
    driver.runToEnd({
      skippedDraw: hearDraw,
      draw: hearDraw,
      pixels: hearDraw,
      clear: hearDraw,
      blit: hearDraw,
      // A frame can end with a draw, which must be listed first.
      afterCall: (call) => {
        afterCall(call.signature.index);
        settle();
      },
      frameEnd: () => {
        endsFrame = this.targetIn(replayer);
      },
      traceEnd: settle,
    });
    // What is drawn after the last frame's end counts too.
    this.finishPicture();
    const last = this.pending.pop();
    if (last) this.pictures.push(...this.pending, { ...last, endsFrame: true });
  }

  private targetIn({ current }: Replayer): DrawTarget {
    if (!current) return { offScreen: false, hasColor: false };
    const { surface, buffers } = current.gl.renderState().target;
    const { images } = surface;
    const attachment = images && (images.colors[buffers[0]] ?? images.depth ?? images.stencil);
    // A window's depth and stencil are the same whatever its draw buffer is.
    const [owner, part] = attachment
      ? [attachment.image.origin, attachment.slice]
      : [current.draw, buffers[0] ?? 'back'];
    const parts = this.targets.get(owner) ?? new Map<string | number, DrawTarget>();
    const offScreen = images !== undefined || current.draw.isOffScreen;
    const target = parts.get(part) ?? { offScreen, hasColor: !images || buffers.length > 0 };
    this.targets.set(owner, parts.set(part, target));
    return target;
  }

  private addDraw(start: number, call: number, target: DrawTarget): void {
    if (this.unseen?.target.offScreen && this.unseen.target !== target) this.finishPicture();
    this.drawStarts.push(start);
    this.draws.push(call);
    this.drawTargets.push(target);
    this.unseen = { call, target, endsFrame: false };
  }

  private finishPicture(): void {
    if (this.unseen?.target.hasColor) this.pending.push(this.unseen);
    this.unseen = null;
  }

  private endFrame(call: number, target: DrawTarget): void {
    if (this.unseen?.target !== target) this.finishPicture();
    const earlier = this.pending.filter((picture) => picture.call < call);
    this.pictures.push(...sampleEvenly(earlier, MOST_OFF_SCREEN_PICTURES_A_FRAME));
    if (this.canStopAt(call)) this.pictures.push({ call, target, endsFrame: true });
    this.frameEnds.push(call);
    [this.pending, this.unseen] = [[], null];
  }
}
