// The last line: the likely keys, a task's progress, or a prompt.
import { Box, Spacer, Text } from 'ink';
import type { ReactNode } from 'react';
import { hintView } from '../../debugger/keys.js';
import type { FooterView, HintView, PromptView } from '../../debugger/screen.js';
import { clipped, dim, line, lineWidth, span } from '../../debugger/text/line.js';
import { textWidth } from '../../debugger/text/width.js';
import { clamp } from '../../support/geometry.js';
import { percent } from './header.js';
import { TextLine, Toned } from './spans.js';

const HINT_GAP = 2;
const BAR_WIDTH = 16;
const STANDING_HINTS = [hintView(['help', 'keys']), hintView('quit')];

const widthOf = (hints: readonly HintView[]): number =>
  hints.reduce((sum, { keys, text }) => sum + textWidth(`${keys} ${text}`) + HINT_GAP, 0);

function Hints({ hints }: { readonly hints: readonly HintView[] }): ReactNode {
  return (
    <Box columnGap={HINT_GAP}>
      {hints.map(({ keys, text }) => (
        <Text key={keys}>
          <Toned tone="key">{keys}</Toned> <Toned tone="dim">{text}</Toned>
        </Text>
      ))}
    </Box>
  );
}

function Progress({ label, share }: { readonly label: string; readonly share: number }): ReactNode {
  const done = Math.round(clamp(share, 0, 1) * BAR_WIDTH);
  return (
    <Text wrap="truncate">
      {label}… <Toned tone="accent">{'━'.repeat(done)}</Toned>
      <Toned tone="dim">{'─'.repeat(BAR_WIDTH - done)}</Toned> {percent(share)}
    </Text>
  );
}

function PromptLine({
  label,
  examples,
  before,
  after,
  isSelected,
  width,
}: PromptView & { readonly width: number }): ReactNode {
  const title = clipped(line(span('title', `${label}${label.endsWith('?') ? '' : ':'} `)), width - 10);
  const shown = [...before];
  while (textWidth(shown.join('')) > width - lineWidth(title) - 1) shown.shift();
  const [under = ' ', ...rest] = after;
  const input = line(
    title,
    span(isSelected ? 'selected' : 'plain', shown.join('')),
    span('caret', under),
    rest.join(''),
  );
  const hasRoom = lineWidth(input) + textWidth(examples) < width;
  return <TextLine text={input} aside={hasRoom ? [dim(examples)] : []} width={width} />;
}

function contentOf(footer: FooterView, width: number): ReactNode {
  if (footer.kind === 'prompt') return <PromptLine {...footer} width={width} />;
  const room = width + HINT_GAP - widthOf(STANDING_HINTS);
  return (
    <>
      {footer.kind === 'progress' ? (
        <Progress {...footer} />
      ) : (
        <Hints hints={footer.hints.filter((_, at) => widthOf(footer.hints.slice(0, at + 1)) <= room)} />
      )}
      <Spacer />
      <Hints hints={footer.kind === 'progress' ? [hintView('cancel')] : STANDING_HINTS} />
    </>
  );
}

export function Footer({ footer, width }: { readonly footer: FooterView; readonly width: number }): ReactNode {
  return (
    <Box flexGrow={1} paddingX={1}>
      {contentOf(footer, width - 2)}
    </Box>
  );
}
