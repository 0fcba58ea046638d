// Runs Ink. It works through every cell of a tree each time, 30 ms or more for a full window of 200 by 50, and React's
// `memo` saves none of that. So each region is a tree of its own, rendered again only when its props are new.
import chalk from 'chalk';
import { Box, renderToString } from 'ink';
import type { NearbyRows, Screen } from '../../debugger/screen.js';
import type { Theme } from '../terminal/colors.js';
import type { ScreenLine } from '../terminal/screen-writer.js';
import { nearbyRegionsOf, regionsOf, type ScreenRegion } from './regions.js';
import { ThemeContext } from './theme.js';

const REGIONS_KEPT = 2000;

// The theme picks the colours that the terminal has, so Ink's own guess must not drop any.
chalk.level = 3;

export interface RenderedText {
  readonly lines: readonly ScreenLine[];
  /** False where some rows still show what they did before. */
  readonly isWhole: boolean;
}

function rendered({ rect: { width, height }, view }: ScreenRegion, theme: Theme): readonly string[] {
  const tree = (
    <ThemeContext value={theme}>
      <Box width={width} height={height}>
        {view}
      </Box>
    </ThemeContext>
  );
  return renderToString(tree, { columns: width }).split('\n');
}

export class Renderer {
  /** By view and props, the least recently used first. */
  private readonly kept = new Map<string, readonly string[]>();
  /** The last screen's, by place. */
  private shown = new Map<string, readonly string[]>();
  private readonly viewTypes: unknown[] = [];

  /** Past `deadline`, the rows of panes that are not in focus stay as they were, for the next call to finish. */
  render(screen: Screen, theme: Theme, deadline = Infinity): RenderedText {
    const regions = regionsOf(screen).sort((a, b) => Number(a.canWait ?? false) - Number(b.canWait ?? false));
    const before = this.shown;
    this.shown = new Map();
    let isWhole = true;
    const lines = regions.flatMap((region) => {
      const { x, y, width, height } = region.rect;
      const [key, place] = [this.keyOf(region, theme), `${x} ${y} ${width} ${height}`];
      const waits = region.canWait && !this.kept.has(key) && performance.now() > deadline;
      const texts = waits ? (before.get(place) ?? []) : this.keep(key, this.kept.get(key) ?? rendered(region, theme));
      isWhole &&= !waits;
      this.shown.set(place, texts);
      return Array.from({ length: height }, (_, row) => ({ x, y: y + row, width, text: texts[row] ?? '' }));
    });
    return { lines, isWhole };
  }

  /** Renders rows that a later screen may have, and pauses after each that is new. */
  *prepare(nearby: NearbyRows, theme: Theme): Generator<void> {
    for (const region of nearbyRegionsOf(nearby)) {
      const key = this.keyOf(region, theme);
      if (this.kept.has(key)) continue;
      this.keep(key, rendered(region, theme));
      yield;
    }
  }

  private keyOf({ rect: { width, height }, view }: ScreenRegion, theme: Theme): string {
    const { viewTypes } = this;
    if (!viewTypes.includes(view.type)) viewTypes.push(view.type);
    return JSON.stringify([viewTypes.indexOf(view.type), view.props, width, height, theme]);
  }

  private keep(key: string, texts: readonly string[]): readonly string[] {
    const { kept } = this;
    kept.delete(key);
    kept.set(key, texts);
    if (kept.size > REGIONS_KEPT) kept.delete(kept.keys().next().value as string);
    return texts;
  }
}
