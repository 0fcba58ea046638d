import { Box } from 'ink';
import type { ReactNode } from 'react';
import { innerOf } from '../model/layout.js';
import type { PaneView } from '../model/screen.js';
import { halfBlocks } from '../picture/half-blocks.js';
import { clipped, fitted, line, lineWidth, span } from '../text/line.js';
import { paint, type Theme } from '../text/theme.js';
import { Lines } from './lines.js';

export interface Look extends Theme {
  /** False where the terminal's own graphics show the pictures. */
  readonly blocks: boolean;
}

type Props = PaneView & { readonly look: Look };

function Edges({ rect, title, status = [], focused, look }: Props): ReactNode {
  const text = clipped(status, rect.width - 6);
  const statusX = rect.x + rect.width - lineWidth(text) - 4;
  return (
    <>
      <Box
        position="absolute"
        marginLeft={rect.x}
        marginTop={rect.y}
        width={rect.width}
        height={rect.height}
        borderStyle={focused && look.color === 'none' ? 'bold' : 'round'}
        borderColor={focused && look.color !== 'none' ? (look.light ? 'blue' : 'cyan') : undefined}
        borderDimColor={!focused}
      />
      <Lines x={rect.x + 1} y={rect.y} lines={[paint(clipped(title, rect.width - 2), look)]} />
      {text.length > 0 && (
        <Lines x={statusX} y={rect.y + rect.height - 1} lines={[paint(line(' ', text, ' '), look)]} />
      )}
    </>
  );
}

function ScrollBar({ rect, scroll, focused, look }: Props): ReactNode {
  if (!scroll) return null;
  const { y, height } = innerOf(rect);
  const length = Math.max(1, Math.round((scroll[1] - scroll[0]) * height));
  const top = Math.min(height - length, Math.round(scroll[0] * height));
  const thumb = paint([span(focused ? 'accent' : 'dim', '▐')], look);
  return <Lines x={rect.x + rect.width - 1} y={y + top} lines={Array<string>(length).fill(thumb)} />;
}

export function Pane(props: Props): ReactNode {
  const { lines, selected, image, focused, look } = props;
  const { x, y, width } = innerOf(props.rect);
  const painted = lines.map((each, row) => {
    const room = image && y + row >= image.rect.y ? image.rect.x - x : width;
    return row === selected && focused ? paint(fitted(each, room), look, true) : paint(clipped(each, room), look);
  });
  return (
    <>
      <Edges {...props} />
      <ScrollBar {...props} />
      <Lines x={x} y={y} lines={painted} />
      {image && look.blocks && (
        <Lines x={image.rect.x} y={image.rect.y} lines={halfBlocks(image.dots, look.color, image.cursor)} />
      )}
    </>
  );
}
