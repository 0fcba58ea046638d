// The smallest views: text in a tone, a line of such spans, and a row that holds them.
import { Box, Spacer, Text } from 'ink';
import { type ReactNode, useContext } from 'react';
import type { TextRow } from '../../debugger/screen.js';
import { clipped, type Line, lineWidth, type TextSpan, type Tone } from '../../debugger/text/line.js';
import { brightness, shade } from '../terminal/colors.js';
import { SelectionContext, swatchColor, ThemeContext, toneStyle } from './theme.js';

interface TonedProps {
  readonly tone: Tone;
  readonly children: ReactNode;
}

export function Toned({ tone, children }: TonedProps): ReactNode {
  const style = toneStyle(tone, useContext(ThemeContext), useContext(SelectionContext));
  return (
    <Text {...style} wrap="truncate">
      {children}
    </Text>
  );
}

interface SwatchProps {
  /** Packed, red lowest. */
  readonly color: number;
  readonly text: string;
}

function Swatch({ color, text }: SwatchProps): ReactNode {
  const mode = useContext(ThemeContext).color;
  if (mode === 'none') return <Text>{shade(brightness(color)).repeat(text.length)}</Text>;
  return <Text color={swatchColor(color, mode)}>{text}</Text>;
}

interface SpansProps {
  readonly line: Line;
  /** Ink would cut a longer line too, but only after measuring all of it. */
  readonly width?: number;
}

/** Each node takes Ink time, so neighbours of one tone become one. */
function merged(line: Line): Line {
  const spans: TextSpan[] = [];
  for (const { text, tone } of line)
    spans.push({ text: (spans.at(-1)?.tone === tone ? (spans.pop()?.text ?? '') : '') + text, tone });
  return spans;
}

export function Spans({ line, width = Infinity }: SpansProps): ReactNode {
  const theme = useContext(ThemeContext);
  const isSelected = useContext(SelectionContext);
  const spans = merged(clipped(line, width)).map(({ text, tone }, at) => {
    if (typeof tone === 'number') return <Swatch key={String(at)} color={tone} text={text} />;
    if (tone === 'plain' && !isSelected) return text;
    return (
      <Text key={String(at)} {...toneStyle(tone, theme, isSelected)}>
        {text}
      </Text>
    );
  });
  return <Text wrap="truncate">{spans}</Text>;
}

/** Keeps its width when a row is too full. */
export function Fixed({ children }: { readonly children: ReactNode }): ReactNode {
  return <Box flexShrink={0}>{children}</Box>;
}

interface RowProps {
  readonly isSelected: boolean;
  readonly children: ReactNode;
}

export function Row({ isSelected, children }: RowProps): ReactNode {
  const hasColor = useContext(ThemeContext).color !== 'none';
  return (
    <SelectionContext value={isSelected}>
      <Box flexGrow={1} backgroundColor={isSelected && hasColor ? 'blue' : undefined}>
        {children}
      </Box>
    </SelectionContext>
  );
}

export function TextLine({ text, aside = [], width }: Omit<TextRow, 'kind'> & { readonly width: number }): ReactNode {
  if (aside.length === 0) return <Spans line={text} width={width} />;
  return (
    <>
      <Spans line={text} width={width - lineWidth(aside) - 1} />
      <Spacer />
      <Fixed>
        <Spans line={aside} width={width} />
      </Fixed>
    </>
  );
}
