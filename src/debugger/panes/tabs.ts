// The tabs in the upper edge of a pane's frame.
import { PANE_KEYS, type Slot } from '../layout.js';
import type { PaneTab } from '../screen.js';
import type { Panes } from './index.js';

const widthOf = ({ gap, key, label }: PaneTab): number => gap + key.length + label.length;

/** Tabs that are not in front shrink until all fit in `width` cells. */
export function tabsOf({ tabs, pane: front }: Slot, panes: Panes, width: number): PaneTab[] {
  const spelled = (gap: number, labelOf: (title: string) => string): PaneTab[] =>
    tabs.map((pane, i) => {
      const { title } = panes[pane];
      const isFront = pane === front;
      return {
        pane,
        key: PANE_KEYS[pane],
        label: isFront ? ` ${title}` : labelOf(title),
        gap: i > 0 ? gap : 1,
        isFront,
      };
    });
  const spaced = (title: string): string => ` ${title}`;
  const fits = (each: readonly PaneTab[]): boolean => each.reduce((sum, tab) => sum + widthOf(tab), 0) <= width;
  const choices = [
    spelled(2, spaced),
    spelled(1, spaced),
    spelled(1, (title) => ` ${title.slice(0, 4)}`),
    spelled(1, (title) => ` ${title.slice(0, 3)}`),
  ];
  return choices.find(fits) ?? spelled(1, () => '');
}

/** `x` counts from the start of the first tab. */
export function tabAt(tabs: readonly PaneTab[], x: number): PaneTab | undefined {
  let end = 0;
  return tabs.find((tab) => {
    end += widthOf(tab);
    return x < end;
  });
}
