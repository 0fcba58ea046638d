import { Box } from 'ink';
import type { ReactNode } from 'react';
import { innerOf } from '../../debugger/layout.js';
import type { PaneView } from '../../debugger/screen.js';
import { clipped, fitted, line, lineWidth, span } from '../../debugger/text/line.js';
import { halfBlocks } from '../picture/half-blocks.js';
import { paint, type Theme } from '../terminal/theme.js';
import { Lines } from './lines.js';

export interface ViewStyle extends Theme {
  /** False where the terminal's own graphics show the pictures. */
  readonly blocks: boolean;
}

type Props = PaneView & { readonly style: ViewStyle };

function Edges({ rect, title, status = [], focused, style }: Props): ReactNode {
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
        borderStyle={focused && style.color === 'none' ? 'bold' : 'round'}
        borderColor={focused && style.color !== 'none' ? (style.light ? 'blue' : 'cyan') : undefined}
        borderDimColor={!focused}
      />
      <Lines x={rect.x + 1} y={rect.y} lines={[paint(clipped(title, rect.width - 2), style)]} />
      {text.length > 0 && (
        <Lines x={statusX} y={rect.y + rect.height - 1} lines={[paint(line(' ', text, ' '), style)]} />
      )}
    </>
  );
}

function ScrollBar({ rect, scroll, focused, style }: Props): ReactNode {
  if (!scroll) return null;
  const { y, height } = innerOf(rect);
  const length = Math.max(1, Math.round((scroll[1] - scroll[0]) * height));
  const top = Math.min(height - length, Math.round(scroll[0] * height));
  const thumb = paint([span(focused ? 'accent' : 'dim', '▐')], style);
  return <Lines x={rect.x + rect.width - 1} y={y + top} lines={Array<string>(length).fill(thumb)} />;
}

export function Pane(props: Props): ReactNode {
  const { lines, selected, image, focused, style } = props;
  const { x, y, width } = innerOf(props.rect);
  const painted = lines.map((each, row) => {
    const room = image && y + row >= image.rect.y ? image.rect.x - x : width;
    return row === selected && focused ? paint(fitted(each, room), style, true) : paint(clipped(each, room), style);
  });
  return (
    <>
      <Edges {...props} />
      <ScrollBar {...props} />
      <Lines x={x} y={y} lines={painted} />
      {image && style.blocks && (
        <Lines x={image.rect.x} y={image.rect.y} lines={halfBlocks(image.dots, style.color, image.cursor)} />
      )}
    </>
  );
}
