import { Box, Transform } from 'ink';
import type { ReactNode } from 'react';

interface Props {
  /** From the top left corner of the screen. */
  readonly x: number;
  readonly y: number;
  /** Styled already, and no wider than their room. */
  readonly lines: readonly string[];
}

/** One node for a block of text. Ink neither measures nor caches what a transform returns, and both would be slow. */
export function Lines({ x, y, lines }: Props): ReactNode {
  if (lines.length === 0) return null;
  return (
    <Box position="absolute" marginLeft={x} marginTop={y}>
      <Transform transform={(_, row) => lines[row]}>{lines.map(() => ' ').join('\n')}</Transform>
    </Box>
  );
}
