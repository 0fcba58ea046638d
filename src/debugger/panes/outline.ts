// The frame's passes and their draws; and, for the whole trace, each frame's work and the leaks.
import type { FrameOutline, OutlineDraw, OutlinePass } from '../../inspect/outline/frame-outline.js';
import { positionAt } from '../../replay/timeline/position.js';
import type { Point } from '../../support/geometry.js';
import { countOf } from '../../support/wording.js';
import { toggleSkip } from '../editing.js';
import type { Command, CommandName, KeyHint } from '../keys.js';
import type { OpenTrace } from '../open-trace.js';
import type { DrawRow, PaneContent, PassRow } from '../screen.js';
import { dim, line, span } from '../text/line.js';
import { ListPane } from './list-pane.js';
import type { PaneContext } from './pane.js';
import { type ListRow, placeholder } from './rows.js';
import { leakRows, statsRows } from './whole-trace-rows.js';

interface OutlineItem {
  readonly pass: OutlinePass;
  /** Null on the pass's own row, and on a clear's. */
  readonly draw: OutlineDraw | null;
  /** Where the cursor goes when the row is chosen. */
  readonly index: number;
  /** What a skip takes. */
  readonly calls: readonly number[];
}

const MOVES: readonly CommandName[] = ['vertical', 'page', 'end'];

const passKey = ({ firstCall, label }: OutlinePass): string => `${firstCall} ${label}`;
const callKey = (pass: OutlinePass, index: number): string => `${passKey(pass)} ${index}`;
const stepsOf = ({ clears, draws }: OutlinePass): number[] => [...clears, ...draws].map(({ index }) => index);

export class OutlinePane extends ListPane<OutlineItem> {
  readonly title = 'Outline';
  readonly views = ['passes', 'stats', 'leaks'];
  private readonly unfolded = new Set<string>();
  /** The numbers of the draws that are picked for one skip. */
  private readonly picked = new Set<number>();
  /** The index of the call that the selection was last brought to. */
  private followed = -1;
  private lastHeight = 8;

  /** It keeps its height while the next frame's outline is made. */
  wantedRows(context: PaneContext): number {
    if (context.view !== 'passes') return Infinity;
    if (context.trace.hasFrameOutline) this.lastHeight = this.rows(context).length;
    return this.lastHeight;
  }

  override content(context: PaneContext): PaneContent {
    const outline = this.follow(context);
    const draws = outline?.passes.reduce((sum, pass) => sum + pass.draws.length, 0) ?? 0;
    const picked = this.picked.size > 0 && span('marker', `${this.picked.size} picked  `);
    return { ...super.content(context), status: outline ? line(picked, dim(countOf(draws, 'draw'))) : [] };
  }

  hints({ view }: PaneContext): readonly KeyHint[] {
    if (view !== 'passes') return [['open', 'go there'], 'view', 'maximise', 'history'];
    return [
      ['horizontal', 'open, fold'],
      ['edit', 'skip'],
      'flip',
      ['mark', 'pick'],
      ['view', 'stats, leaks'],
      'finishedFrame',
      'focusDraw',
      'frame',
      ['export', 'export scene'],
    ];
  }

  override handle(command: Command, context: PaneContext): boolean {
    const { name, amount } = command;
    const item = this.follow(context) && this.selection(context)?.item;
    if (!item) return super.handle(command, context);
    if (name === 'horizontal') this.fold(context, item.pass, amount < 0);
    else if (name === 'open') this.fold(context, item.pass, this.unfolded.has(passKey(item.pass)));
    else if (name === 'edit') this.skip(context, this.picked.size > 0 ? [...this.picked] : item.calls);
    else if (name === 'editOnwards') this.skip(context, this.callsFrom(item));
    else if (name === 'cancel' && this.picked.size > 0) this.picked.clear();
    else if (name === 'mark') {
      const isPicked = item.calls.every((call) => this.picked.has(call));
      for (const call of item.calls) this.picked[isPicked ? 'delete' : 'add'](call);
      return this.handle({ name: 'vertical', amount: 1 }, context);
    } else if (MOVES.includes(name)) {
      super.handle(command, context);
      this.goToSelection(context);
    } else return false;
    return true;
  }

  override click(cell: Point, context: PaneContext): void {
    const before = this.selection(context)?.key;
    super.click(cell, context);
    const { key, item } = this.selection(context) ?? {};
    if (item && key === before && key === passKey(item.pass)) this.fold(context, item.pass, this.unfolded.has(key));
    this.goToSelection(context);
  }

  protected rows({ trace, view, rect: { width } }: PaneContext): readonly ListRow<OutlineItem>[] {
    if (view === 'stats') return statsRows(trace, width);
    if (view === 'leaks') return leakRows(trace, width);
    const outline = trace.frameOutline();
    if (!outline) return placeholder('Replaying the frame…', width);
    if (outline.passes.length === 0) return placeholder('This frame draws nothing.', width);
    return outline.passes.flatMap((pass) => this.passRows(trace, pass));
  }

  private passRows(trace: OpenTrace, pass: OutlinePass): ListRow<OutlineItem>[] {
    const { label, pixels, clears, draws } = pass;
    const effectAt = (index: number): DrawRow['edit'] => trace.edits.effectAt(trace.timeline.index, index);
    const isOpen = this.unfolded.has(passKey(pass));
    const calls = (draws.length > 0 ? draws : clears).map(({ call }) => call);
    const passRow = (): PassRow => ({
      kind: 'pass',
      label,
      pixels,
      isOpen,
      hasCursor: this.passAt(trace) === pass,
      isPicked: calls.every((call) => this.picked.has(call)),
      draws: draws.length,
      skipped: draws.filter(({ index }) => effectAt(index) === 'skipped').length,
    });
    const item = { pass, draw: null, index: Math.max(...stepsOf(pass)), calls };
    const head = { text: passRow, key: passKey(pass), item };
    if (!isOpen) return [head];
    const rowOf = ({ call, index }: Pick<OutlineDraw, 'call' | 'index'>, draw: OutlineDraw | null, cleared = '') => ({
      key: callKey(pass, index),
      item: { pass, draw, index, calls: [call] },
      text: (): DrawRow => ({
        kind: 'draw',
        call,
        digits: String(pass.lastCall).length,
        draw,
        cleared,
        isCursor: index === trace.position.index,
        isPicked: this.picked.has(call),
        edit: effectAt(index),
      }),
    });
    return [
      head,
      ...clears.map((clear) => rowOf(clear, null, clear.buffers.join(', ') || 'nothing')),
      ...draws.map((draw) => rowOf(draw, draw)),
    ];
  }

  /** The pass of the last draw or clear at or before the cursor, or else the first. */
  private passAt(trace: OpenTrace): OutlinePass | undefined {
    const { passes = [] } = trace.frameOutline() ?? {};
    return passes.findLast(({ firstCall }) => firstCall <= trace.callNo) ?? passes[0];
  }

  /** Brings the selection to the cursor's call, once that has moved. Returns the outline where it shows. */
  private follow(context: PaneContext): FrameOutline | undefined {
    const { state, trace, view } = context;
    const outline = view === 'passes' ? trace.frameOutline() : undefined;
    const pass = outline && this.passAt(trace);
    if (view !== 'passes') this.followed = -1;
    if (pass && !state.task && this.followed !== trace.position.index) {
      this.followed = trace.position.index;
      const step = stepsOf(pass).findLast((index) => index <= this.followed);
      this.select(
        step !== undefined && this.unfolded.has(passKey(pass)) ? callKey(pass, step) : passKey(pass),
        context,
      );
    }
    return outline;
  }

  private goToSelection(context: PaneContext): void {
    const index = this.selection(context)?.item?.index;
    if (index === undefined) return;
    this.followed = index;
    context.state.step('Stepping', context.trace.moveTo(positionAt(index)));
  }

  private fold(context: PaneContext, pass: OutlinePass, isFolded: boolean): void {
    this.unfolded[isFolded ? 'delete' : 'add'](passKey(pass));
    if (isFolded) this.select(passKey(pass), context);
  }

  /** To the end of the pass. */
  private callsFrom({ pass, draw, calls }: OutlineItem): readonly number[] {
    return draw ? pass.draws.slice(pass.draws.indexOf(draw)).map(({ call }) => call) : calls;
  }

  private skip({ state }: PaneContext, calls: readonly number[]): void {
    toggleSkip(
      state,
      calls.toSorted((a, b) => a - b),
    );
    this.picked.clear();
  }
}
