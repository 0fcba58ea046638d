// What a replay needs to know of a trace's later calls. It is gathered in one pass that runs none of them.
import { GL } from '../gl/constants.js';
import { type Size, sizeHolding } from '../support/geometry.js';
import type { Limits } from '../support/limits.js';
import type { Call, Value } from '../trace/call.js';
import { type CallEffects, effectsOf, isForDriver } from './binding.js';
import { elementsOf, type Handle, handleOf, memberOf } from './values.js';
import { extentOf, limitAgainst } from './window-system/sizing.js';

/** Any number among a window-system call's arguments counts as a handle, which errs towards keeping a window. */
export class TraceOutline {
  swaps = false;
  /** Whether a glFlush or glFinish follows any drawing. */
  flushes = false;
  /** Whether any glDrawBuffer chooses something else than the back buffer. */
  drawsToFront = false;
  /** The handles in its swaps. */
  readonly swapped = new Set<Handle>();
  /** No call with a higher number names the handle. */
  readonly lastNamed = new Map<Handle, number>();
  /** No call with a higher number makes a handle current that no call before it has named. */
  lastNewHandle = -1;
  /** By the number of a call that makes a context current: what the viewports up to the thread's next such call cover. */
  readonly viewports = new Map<number, Size>();
  /** Of a trace with no swap or flush, by the number of the call before each colour clear: the clear's thread. */
  readonly beforeClears = new Map<number, number>();
}

/** `wglSwapMultipleBuffers` has its handles in an array. */
function handlesIn(value: Value | undefined): Handle[] {
  return [handleOf(value), ...elementsOf(value).map((element) => handleOf(memberOf(element, 'hdc') ?? element))];
}

export class Outliner {
  readonly outline = new TraceOutline();
  private readonly effects: (CallEffects | undefined)[] = [];
  private readonly madeCurrent = new Map<number, number>();
  /** By thread, the list that it compiles. */
  private readonly openLists = new Map<number, { readonly name: number; readonly executes: boolean }>();
  private readonly listsThatClear = new Set<number>();
  /** The last call, and the highest number so far. They differ where threads overlap. */
  private previous = -1;
  private highest = -1;
  private drawn = false;

  constructor(private readonly limits: Limits) {}

  add(call: Call): void {
    this.effects[call.signature.index] ??= effectsOf(call.signature.name);
    const effects = this.effects[call.signature.index] as CallEffects;
    this.highest = Math.max(this.highest, call.no);
    if (!isForDriver(call, effects)) this.addEffects(call, effects);
    this.previous = call.no;
  }

  private addEffects(call: Call, effects: CallEffects): void {
    const { outline } = this;
    if (effects.window !== null) this.addWindowCall(call, effects);
    else if (effects.draws !== null) this.addDraw(call, effects);
    else if (effects.setsViewport) this.addViewport(call);
    else if (effects.compiles !== null) this.addListBracket(call, effects);
    else if (effects.flushes) outline.flushes ||= this.drawn;
    else if (effects.selects === 'drawBuffer' && effects.pops === null && !call.fake)
      outline.drawsToFront ||= call.numbers[0] !== GL.BACK && call.numbers[0] !== GL.BACK_LEFT;
    outline.swaps ||= effects.endsFrame;
  }

  private addWindowCall(call: Call, { window }: CallEffects): void {
    const { outline } = this;
    const values = call.signature.argumentNames.map((_, position) => call.value(position));
    const handles = window === 'swap' ? values.flatMap(handlesIn) : [...values, call.result()].map(handleOf);
    if (window === 'makeCurrent') {
      this.madeCurrent.set(call.thread, call.no);
      if (values.some((value) => handleOf(value) !== '0' && !outline.lastNamed.has(handleOf(value))))
        outline.lastNewHandle = this.highest;
    }
    for (const handle of handles) {
      outline.lastNamed.set(handle, this.highest);
      if (window === 'swap') outline.swapped.add(handle);
    }
  }

  private addDraw({ numbers, thread }: Call, { draws, names }: CallEffects): void {
    const { outline } = this;
    const clearsColor =
      draws === 'clear'
        ? (numbers[0] & GL.COLOR_BUFFER_BIT) !== 0
        : draws === 'lists' && names?.as === undefined && this.listsThatClear.has(numbers[0]);
    const list = this.openLists.get(thread);
    if (list && clearsColor) this.listsThatClear.add(list.name);
    if (list?.executes === false) return;
    if (clearsColor && !outline.swaps && !outline.flushes) outline.beforeClears.set(this.previous, thread);
    this.drawn = true;
  }

  private addViewport({ numbers, thread }: Call): void {
    const { viewports } = this.outline;
    const [since, extent] = [this.madeCurrent.get(thread), extentOf(numbers)];
    if (since === undefined || !extent || limitAgainst(this.limits, extent)) return;
    viewports.set(since, sizeHolding(viewports.get(since) ?? extent, extent));
  }

  private addListBracket({ numbers, thread }: Call, { compiles }: CallEffects): void {
    if (compiles === 'end') return void this.openLists.delete(thread);
    this.openLists.set(thread, { name: numbers[0], executes: numbers[1] !== GL.COMPILE });
    this.listsThatClear.delete(numbers[0]);
  }
}
