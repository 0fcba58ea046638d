// The outline's part of the screen.
import type { OpenTrace } from '../../debugger/open-trace.js';
import type { OutlinePass } from '../../inspect/outline/frame-outline.js';
import { drawCells } from '../../inspect/outline/text.js';
import { escapeControls } from '../../support/escape.js';
import { countOf, grouped } from '../../support/wording.js';
import type { OutlineStep, PageScreen, PassSummary } from '../protocol.js';
import { Memo } from './memo.js';
import type { PageModel } from './page-model.js';

/** A frame with more passes has thumbnails for these first ones. */
const MOST_THUMBNAILS = 400;

const primitiveNoun = (mode: string): string =>
  mode === 'pixels' ? 'image' : (/point|line|triangle|quad|polygon/.exec(mode)?.[0] ?? 'primitive');

function summaryOf({ edits, timeline }: OpenTrace, { label, pixels, clears, draws }: OutlinePass): PassSummary {
  const placed = ({ call, index }: Pick<OutlineStep, 'call' | 'index'>) => ({
    call,
    index,
    edit: edits.effectAt(timeline.index, index),
  });
  const steps: OutlineStep[] = [
    ...clears.map((clear) => ({
      ...placed(clear),
      name: `clear ${clear.buffers.join(', ') || 'nothing'}`,
      facts: '',
      pixels: null,
    })),
    ...draws.map((draw) => {
      const [, name, , mode, , blend, depth, textures] = drawCells(draw);
      const facts = `${name}: ${mode}, blend ${blend}, depth test ${depth}${textures && `, texture ${textures}`}`;
      return {
        ...placed(draw),
        name: draw.primitives > 0 ? countOf(draw.primitives, primitiveNoun(mode)) : name,
        facts,
        pixels: draw.pixels,
      };
    }),
  ];
  const count = countOf(draws.length, 'draw');
  const facts = draws.length > 0 ? `${count}, ${grouped(pixels)} px` : '';
  return { label: escapeControls(label.replace(`, ${count}`, '')), facts, steps };
}

export class OutlineBuilder {
  private readonly passes = new Memo<readonly PassSummary[]>();
  private readonly images = new Memo<PageScreen['passImages']>();
  private frame = -1;

  constructor(private readonly model: PageModel) {}

  /** Under new edits, the frame's last outline stays until the next is ready. */
  parts(): Partial<Pick<PageScreen, 'outline' | 'passImages'>> {
    const { trace, thumbnails } = this.model;
    const made = trace.frameOutline();
    if (!made) return trace.frame === this.frame ? {} : { outline: null, passImages: [] };
    this.frame = trace.frame;
    const outline = this.passes.get([made, trace.edits], () =>
      made.passes
        .map((pass) => summaryOf(trace, pass))
        .filter(({ steps }) => this.model.isInOwnFrame(steps.at(-1)?.index ?? 0)),
    );
    const images = outline.slice(0, MOST_THUMBNAILS).map(({ steps }) => thumbnails.at(steps.at(-1)?.index ?? 0));
    return { outline, passImages: this.images.get(images, () => images) };
  }
}
