import { Box } from 'ink';
import type { ReactNode } from 'react';

import type { Screen } from '../../debugger/screen.js';
import { clipped, type Line } from '../../debugger/text/line.js';
import { paint } from '../terminal/theme.js';
import { Lines } from './lines.js';
import { Pane, type ViewStyle } from './pane.js';

interface Props extends Partial<ViewStyle> {
  readonly screen: Screen;
}

export function App({ screen, color = 'truecolor', light = false, blocks = true }: Props): ReactNode {
  const style = { color, light, blocks };
  const { width, height } = screen.size;
  const painted = (...lines: readonly Line[]): string[] => lines.map((each) => paint(clipped(each, width), style));
  return (
    <Box width={width} height={height}>
      <Lines x={0} y={0} lines={painted(screen.header)} />
      {screen.panes.map((pane) => (
        <Pane key={`${pane.rect.x},${pane.rect.y}`} {...pane} style={style} />
      ))}
      <Lines x={0} y={height - 1 - screen.note.length} lines={painted(...screen.note)} />
      <Lines x={0} y={height - 1} lines={painted(screen.footer)} />
    </Box>
  );
}
