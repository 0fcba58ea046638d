// From the model's screen to what the terminal is sent: Ink's lines, and the pictures, which alone pass it by.
import type { NearbyRows, PaneImage, Screen } from '../debugger/screen.js';
import { halfBlocks } from './picture/half-blocks.js';
import type { Capabilities } from './terminal/capabilities.js';
import type { ColorMode } from './terminal/colors.js';
import type { Placement, ScreenLine } from './terminal/screen-writer.js';
import { type RenderedText, Renderer } from './views/renderer.js';

export interface DisplayedScreen extends RenderedText {
  /** For the terminal's own graphics. Half blocks are among the lines. */
  readonly images: readonly Placement[];
}

export class Display {
  private readonly renderer = new Renderer();
  private readonly blocks = new WeakMap<PaneImage, { readonly color: ColorMode; readonly lines: ScreenLine[] }>();

  render(
    screen: Screen,
    { color, light, graphics }: Pick<Capabilities, 'color' | 'light' | 'graphics'>,
    deadline = Infinity,
  ): DisplayedScreen {
    const { lines, isWhole } = this.renderer.render(screen, { color, light }, deadline);
    const images = screen.panes.flatMap((pane) => pane.images ?? []);
    if (graphics !== 'blocks') return { lines, images, isWhole };
    return { lines: [...lines, ...images.flatMap((image) => this.blocksOf(image, color))], images: [], isWhole };
  }

  /** As `Renderer.prepare`. */
  prepare(nearby: NearbyRows, { color, light }: Pick<Capabilities, 'color' | 'light'>): Generator<void> {
    return this.renderer.prepare(nearby, { color, light });
  }

  private blocksOf(image: PaneImage, color: ColorMode): ScreenLine[] {
    const kept = this.blocks.get(image);
    if (kept?.color === color) return kept.lines;
    const { x, y, width } = image.rect;
    const lines = halfBlocks(image.dots, color, image.cursor).map((text, row) => ({ x, y: y + row, width, text }));
    this.blocks.set(image, { color, lines });
    return lines;
  }
}
