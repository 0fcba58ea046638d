// Which view fills which part of the screen. Pictures take the parts that are left.
import type { ReactElement } from 'react';
import { innerOf } from '../../debugger/layout.js';
import type { NearbyRows, PaneRow, PaneView, Screen, ScrollRange } from '../../debugger/screen.js';
import type { Rect } from '../../raster/render-state.js';
import { Footer } from './footer.js';
import { BottomEdge, SideEdge, TopEdge } from './frame.js';
import { Header } from './header.js';
import { PaneLine } from './rows.js';
import { Spans } from './spans.js';

/** Regions do not overlap, and a view's props are plain data. */
export interface ScreenRegion {
  readonly rect: Rect;
  readonly view: ReactElement;
  /** Whether it may lag behind the rest for a moment. */
  readonly canWait?: boolean;
}

const lineAt = (x: number, y: number, width: number, view: ReactElement): ScreenRegion => ({
  rect: { x, y, width, height: 1 },
  view,
});

function thumbOf([from, to]: ScrollRange, height: number): { top: number; length: number } {
  const length = Math.max(1, Math.round((to - from) * height));
  return { top: Math.min(height - length, Math.round(from * height)), length };
}

function frameRegions({ rect, focused, side, tabs, status, views, view, scroll }: PaneView): ScreenRegion[] {
  const { x, y, width, height } = rect;
  const sideAt = (column: number): Rect => ({ x: column, y: y + 1, width: 1, height: height - 2 });
  const bottom = <BottomEdge status={status} views={views} view={view} focused={focused} width={width} />;
  return [
    lineAt(x, y, width, <TopEdge side={side} tabs={tabs} focused={focused} />),
    { rect: sideAt(x), view: <SideEdge focused={focused} /> },
    { rect: sideAt(x + width - 1), view: <SideEdge focused={focused} thumb={scroll && thumbOf(scroll, height - 2)} /> },
    lineAt(x, y + height - 1, width, bottom),
  ];
}

const rowView = (row: PaneRow, width: number, isSelected: boolean): ReactElement => (
  <PaneLine row={row} width={width} isSelected={isSelected} />
);

/** They have no place yet. */
export const nearbyRegionsOf = ({ rows, width }: NearbyRows): ScreenRegion[] =>
  rows.map((row) => lineAt(0, 0, width, rowView(row, width, false)));

function rowRegions({ rect, rows, selected, focused, images = [] }: PaneView): ScreenRegion[] {
  const { x, y: top, width: whole, height } = innerOf(rect);
  return rows.slice(0, height).map((row, at) => {
    const y = top + at;
    const image = images.find((each) => y >= each.rect.y && y < each.rect.y + each.rect.height);
    const width = image ? image.rect.x - x : whole;
    return { ...lineAt(x, y, width, rowView(row, width, focused && at === selected)), canWait: !focused };
  });
}

export function regionsOf({ size: { width, height }, header, panes, note, footer }: Screen): ScreenRegion[] {
  const noteTop = header ? height - 1 - note.length : 0;
  return [
    ...(header ? [lineAt(0, 0, width, <Header {...header} width={width} />)] : []),
    ...panes.flatMap((pane) => [...frameRegions(pane), ...rowRegions(pane)]),
    ...note.map((text, row) => lineAt(0, noteTop + row, width, <Spans line={text} width={width} />)),
    ...(footer ? [lineAt(0, height - 1, width, <Footer footer={footer} width={width} />)] : []),
  ].filter(({ rect }) => rect.width > 0 && rect.height > 0);
}
