// Makes the page's screen from the model. Making it also requests the queries that it lacks, the most urgent first.
import { cursorCallLine } from '../../debugger/panes/details.js';
import type { LineEditor } from '../../debugger/prompt.js';
import type { CallRow, RuleRow } from '../../debugger/screen.js';
import { editFlags } from '../../replay/edits/edit.js';
import { failureText } from '../failure-text.js';
import type { FrameThumbnail, PagePosition, PagePrompt, PageScreen, PanelView } from '../protocol.js';
import { Memo } from './memo.js';
import { OutlineBuilder } from './outline.js';
import type { PageModel } from './page-model.js';
import { panelView } from './panels.js';
import { PictureBuilder } from './picture.js';
import { placeIn } from './places.js';

/** In milliseconds. Work that ends sooner shows no progress, and leaves the last panel in view. */
const PATIENCE = 250;

export class ScreenBuilder {
  private readonly picture: PictureBuilder;
  private readonly outline: OutlineBuilder;
  private readonly frames = new Memo<readonly FrameThumbnail[]>();
  private readonly draws = new Memo<number[]>();
  private readonly promptIds = new Memo<number>();
  private prompts = 0;
  private panel: PanelView | undefined;
  private busySince: number | null = null;

  constructor(private readonly model: PageModel) {
    this.picture = new PictureBuilder(model);
    this.outline = new OutlineBuilder(model);
  }

  /** What can be told in the middle of a seek. */
  status(hasRequests: boolean): Partial<PageScreen> {
    const { state, trace, plays, frameCount: frames } = this.model;
    const { index, indexed, progress, failure } = trace.timeline;
    const busy = hasRequests || state.task !== null || trace.queries.pending;
    this.busySince = busy ? (this.busySince ?? performance.now()) : null;
    const { label = 'Replaying', share = trace.queries.share } = state.task ?? {};
    return {
      busy,
      plays,
      progress: this.hasWaited && !plays ? { label, share, canCancel: state.task !== null } : null,
      message: state.message,
      prompt: state.editor && this.promptOf(state.editor),
      totals: {
        frames,
        errors: index.errors.length,
        warnings: index.warnings.length,
        indexing: indexed ? null : progress,
        failure: failure && failureText(failure),
      },
    };
  }

  /** Only while the timeline is at the cursor. In play it keeps to the picture. */
  content(): Partial<PageScreen> {
    const { model } = this;
    const { state, trace, plays } = model;
    const { edits } = trace;
    trace.queries.clearRequests();
    model.thumbnails.clearRequests();
    const always = { position: this.position(), focus: state.focus, ...this.picture.parts() };
    if (plays) return { ...always, mark: null, frames: this.frameThumbnails() };
    return {
      ...always,
      panel: this.steadyPanel(),
      mark: this.picture.mark(),
      calls: model.showsCalls ? this.calls() : null,
      ...(model.showsCalls ? {} : this.outline.parts()),
      frames: this.frameThumbnails(),
      edits: { count: edits.entries.length, isApplied: edits.isApplied, flags: editFlags(edits.all) },
      place: placeIn(model),
    };
  }

  /** Requests only the panel's queries, and returns whether all their results are ready. */
  hasPanel(): boolean {
    const { queries } = this.model.trace;
    queries.clearRequests();
    panelView(this.model);
    return !queries.pending;
  }

  private get hasWaited(): boolean {
    return this.busySince !== null && performance.now() - this.busySince > PATIENCE;
  }

  /** A panel that blinked at each step would be hard to follow. */
  private steadyPanel(): PanelView {
    const panel = panelView(this.model);
    const isSameView = panel.pane === this.panel?.pane && panel.view === this.panel.view;
    if (!this.panel || !isSameView || !this.model.trace.queries.pending || this.hasWaited) this.panel = panel;
    return this.panel;
  }

  private position(): PagePosition {
    const { trace } = this.model;
    const { frame, position, callNo: call } = trace;
    const { index } = trace.timeline;
    const { first, last } = index.frameSpan(frame);
    const before = index.draws.countBelow(first);
    const count = index.draws.countBelow(last + 1) - before;
    const draws = this.draws.get([first, last], () =>
      Array.from({ length: count }, (_, draw) => index.draws.at(before + draw)).filter((at) =>
        this.model.isInOwnFrame(at),
      ),
    );
    return {
      index: position.index,
      call,
      text: cursorCallLine(trace),
      frame,
      frameNumber: index.frameNumber(frame),
      stops: draws.at(-1) === last ? draws : [...draws, last],
      draws: draws.length,
    };
  }

  private calls(): (CallRow | RuleRow)[] {
    const { rows } = this.model.panes.calls.content(this.model.contextOf('calls'));
    return rows.filter((row) => row.kind === 'call' || row.kind === 'rule');
  }

  private frameThumbnails(): readonly FrameThumbnail[] {
    const { trace, thumbnails, windows, frameCount } = this.model;
    const { index, indexed } = trace.timeline;
    const { first, count } = windows.frames;
    const images = Array.from({ length: Math.max(0, Math.min(count, frameCount - first)) }, (_, i) =>
      indexed || first + i < index.frameEnds.length ? thumbnails.at(index.frameSpan(first + i).last) : null,
    );
    return this.frames.get([first, ...images], () =>
      images.map((image, i) => ({ frame: first + i, number: index.frameNumber(first + i), image })),
    );
  }

  private promptOf(editor: LineEditor): PagePrompt {
    const { label, examples = '' } = editor.prompt;
    const id = this.promptIds.get([editor], () => this.prompts++);
    return { id, label, examples, text: editor.text, isSelected: editor.isSelected };
  }
}
