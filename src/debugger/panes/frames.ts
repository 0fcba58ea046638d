// The text in a pane's frame: its tabs above, and its views below.
import { numberKeyOf } from '../keys.js';
import type { PaneId, Slot } from '../layout.js';
import { dim, joined, type Line, line, lineWidth, span, strong } from '../text/line.js';
import type { Panes } from './index.js';

interface Tab {
  readonly pane: PaneId;
  readonly text: Line;
}

/** Tabs that are not in front shrink until all fit. `prefixWidth` is the width of the text before them. */
export function tabsOf({ tabs, pane: front, rect }: Slot, panes: Panes, focused: boolean, prefixWidth: number): Tab[] {
  const spelled = (gap: string, nameOf: (title: string) => string): Tab[] =>
    tabs.map((pane, i) => {
      const { title } = panes[pane];
      const name = pane === front ? span(focused ? 'title' : 'strong', ` ${title}`) : dim(nameOf(title));
      const key = span(pane === front && focused ? 'title' : 'accent', numberKeyOf(pane));
      return { pane, text: line(i > 0 ? gap : ' ', key, name) };
    });
  const spaced = (title: string): string => ` ${title}`;
  const fits = (each: readonly Tab[]): boolean =>
    prefixWidth + lineWidth(each.flatMap(({ text }) => text)) <= rect.width - 3;
  return [spelled('  ', spaced), spelled(' ', spaced), spelled(' ', String)].find(fits) ?? spelled(' ', () => '');
}

/** `x` counts from the start of the first tab. */
export function tabAt(tabs: readonly Tab[], x: number): PaneId | undefined {
  let end = 0;
  return tabs.find(({ text }) => {
    end += lineWidth(text);
    return x < end;
  })?.pane;
}

/** The pane in focus shows all its views where they fit; the others show theirs if it is not the first. */
export function statusLine(
  status: Line,
  views: readonly string[],
  view: string,
  focused: boolean,
  width: number,
): Line {
  const together = (choice: Line | false): Line => joined([status.length > 0 && status, choice], dim(' ─ '));
  if (views.length === 0 || (!focused && view === views[0])) return status;
  const all = together(
    line(
      span('key', 'v '),
      joined(
        views.map((each) => (each === view ? strong(each) : dim(each))),
        dim(' · '),
      ),
    ),
  );
  return focused && lineWidth(all) <= width - 4 ? all : together(line(strong(view)));
}
