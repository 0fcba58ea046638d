// The tabs in the upper edge of a pane's frame.
import { PANE_KEYS, type Slot } from '../layout.js';
import type { PaneTab } from '../screen.js';
import type { Panes } from './index.js';

const whole = (label: string): string => label;
const widthOf = ({ gap, key, label }: PaneTab): number => gap + key.length + label.length;

/** Tabs that are not in front shrink until all fit in `width` cells. */
export function tabsOf({ tabs, pane: front }: Slot, panes: Panes, width: number): PaneTab[] {
  const spelled = (gap: number, labelOf: (label: string) => string): PaneTab[] =>
    tabs.map((pane, i) => {
      const { title } = panes[pane];
      const [key, isFront] = [PANE_KEYS[pane], pane === front];
      // A key that is the title's first letter stands for that.
      const label = (isFront ? whole : labelOf)(title.startsWith(key) ? title.slice(1) : ` ${title}`);
      return { pane, key, label, gap: i > 0 ? gap : 1, isFront };
    });
  const fits = (each: readonly PaneTab[]): boolean => each.reduce((sum, tab) => sum + widthOf(tab), 0) <= width;
  return [spelled(2, whole), spelled(1, whole), spelled(1, (label) => label.trim())].find(fits) ?? spelled(1, () => '');
}

/** `x` counts from the start of the first tab. */
export function tabAt(tabs: readonly PaneTab[], x: number): PaneTab | undefined {
  let end = 0;
  return tabs.find((tab) => {
    end += widthOf(tab);
    return x < end;
  });
}
