// The four edges of a pane's frame, with its tabs, scroll bar and status.
import { Box, type BoxProps, Text } from 'ink';
import { type ReactNode, useContext } from 'react';
import type { PaneTab, PaneView } from '../../debugger/screen.js';
import { dim, joined, type Line, line, lineWidth, span, strong } from '../../debugger/text/line.js';
import { Spans, Toned } from './spans.js';
import { ThemeContext, toneColor } from './theme.js';

type Focus = Pick<PaneView, 'focused'>;

/** Without colour, the pane in focus has a heavy frame. */
function useBorder(focused: boolean): BoxProps {
  const color = toneColor('accent', useContext(ThemeContext));
  return {
    flexGrow: 1,
    borderStyle: focused && !color ? 'bold' : 'round',
    borderColor: focused ? color : undefined,
    borderDimColor: !focused,
  };
}

function Tab({ tab, focused }: Focus & { readonly tab: PaneTab }): ReactNode {
  const { gap, key, label, isFront } = tab;
  const frontTone = focused ? 'title' : 'strong';
  return (
    <Text>
      {' '.repeat(gap)}
      <Toned tone={isFront && focused ? 'title' : 'accent'}>{key}</Toned>
      <Toned tone={isFront ? frontTone : 'dim'}>{label}</Toned>
    </Text>
  );
}

export function TopEdge({ side, tabs, focused }: Pick<PaneView, 'side' | 'tabs' | 'focused'>): ReactNode {
  return (
    <>
      <Box {...useBorder(focused)} borderBottom={false} />
      <Box position="absolute" marginLeft={1}>
        <Text wrap="truncate">
          {side && <Toned tone="changed"> {side}</Toned>}
          {tabs.map((tab) => (
            <Tab key={tab.key} tab={tab} focused={focused} />
          ))}{' '}
        </Text>
      </Box>
    </>
  );
}

type BottomProps = Pick<PaneView, 'status' | 'views' | 'view' | 'focused'> & { readonly width: number };

/** The pane in focus shows all its views where they fit; the others show theirs if it is not the first. */
function captionOf({ status = [], views, view, focused, width }: BottomProps): Line {
  const together = (choice: Line): Line => joined([status.length > 0 && status, choice], dim(' ─ '));
  if (views.length === 0 || (!focused && view === views[0])) return status;
  const names = views.map((each) => (each === view ? strong(each) : dim(each)));
  const all = together(line(span('key', 'v '), joined(names, dim(' · '))));
  return focused && lineWidth(all) <= width - 6 ? all : together(line(strong(view)));
}

export function BottomEdge(props: BottomProps): ReactNode {
  const caption = captionOf(props);
  return (
    <>
      <Box {...useBorder(props.focused)} borderTop={false} />
      {caption.length > 0 && (
        <Box position="absolute" width={props.width - 2} justifyContent="flex-end">
          <Text>
            {' '}
            <Spans line={caption} width={props.width - 6} />{' '}
          </Text>
        </Box>
      )}
    </>
  );
}

interface SideProps extends Focus {
  /** The rows of the scroll bar's thumb. */
  readonly thumb?: { readonly top: number; readonly length: number };
}

export function SideEdge({ focused, thumb }: SideProps): ReactNode {
  return (
    <>
      <Box {...useBorder(focused)} borderTop={false} borderBottom={false} borderRight={false} />
      {thumb && (
        <Box position="absolute" marginTop={thumb.top}>
          <Toned tone={focused ? 'accent' : 'dim'}>{Array(thumb.length).fill('▐').join('\n')}</Toned>
        </Box>
      )}
    </>
  );
}
