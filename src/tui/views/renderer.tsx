// Runs Ink. It works through every cell of a tree each time, some 40 ms for a full window of 200 by 50, and React's
// `memo` saves none of that. So each region is a tree of its own, rendered again only when its props are new.
import chalk from 'chalk';
import { Box, renderToString } from 'ink';
import type { Screen } from '../../debugger/screen.js';
import type { Theme } from '../terminal/colors.js';
import type { ScreenLine } from '../terminal/screen-writer.js';
import { regionsOf, type ScreenRegion } from './regions.js';
import { ThemeContext } from './theme.js';

const REGIONS_KEPT = 2000;

// The theme picks the colours that the terminal has, so Ink's own guess must not drop any.
chalk.level = 3;

export class Renderer {
  /** The least recently used first. */
  private readonly rendered = new Map<string, readonly string[]>();
  private readonly viewTypes: unknown[] = [];

  render(screen: Screen, theme: Theme): ScreenLine[] {
    return regionsOf(screen).flatMap((region) => {
      const { x, y, width, height } = region.rect;
      const texts = this.linesOf(region, theme);
      return Array.from({ length: height }, (_, row) => ({ x, y: y + row, width, text: texts[row] ?? '' }));
    });
  }

  private linesOf({ rect: { width, height }, view }: ScreenRegion, theme: Theme): readonly string[] {
    const { rendered, viewTypes } = this;
    if (!viewTypes.includes(view.type)) viewTypes.push(view.type);
    const key = JSON.stringify([viewTypes.indexOf(view.type), view.props, width, height, theme]);
    const lines =
      rendered.get(key) ??
      renderToString(
        <ThemeContext value={theme}>
          <Box width={width} height={height}>
            {view}
          </Box>
        </ThemeContext>,
        { columns: width },
      ).split('\n');
    rendered.delete(key);
    rendered.set(key, lines);
    if (rendered.size > REGIONS_KEPT) rendered.delete(rendered.keys().next().value as string);
    return lines;
  }
}
