import { Box } from 'ink';
import type { ReactNode } from 'react';

import type { Screen } from '../model/screen.js';
import { clipped, type Line } from '../text/line.js';
import { paint } from '../text/theme.js';
import { Lines } from './lines.js';
import { type Look, Pane } from './pane.js';

interface Props extends Partial<Look> {
  readonly screen: Screen;
}

export function App({ screen, color = 'truecolor', light = false, blocks = true }: Props): ReactNode {
  const look = { color, light, blocks };
  const { width, height } = screen.size;
  const painted = (...lines: readonly Line[]): string[] => lines.map((each) => paint(clipped(each, width), look));
  return (
    <Box width={width} height={height}>
      <Lines x={0} y={0} lines={painted(screen.header)} />
      {screen.panes.map((pane) => (
        <Pane key={`${pane.rect.x},${pane.rect.y}`} {...pane} look={look} />
      ))}
      <Lines x={0} y={height - 1 - screen.note.length} lines={painted(...screen.note)} />
      <Lines x={0} y={height - 1} lines={painted(screen.footer)} />
    </Box>
  );
}
