// The rows of the Outline pane.
import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { DrawRow, PassRow } from '../../debugger/screen.js';
import { dim, line, span, type Tone } from '../../debugger/text/line.js';
import { drawCells } from '../../inspect/outline/text.js';
import { grouped } from '../../support/wording.js';
import { EDIT_MARKS } from './calls.js';
import { Spans, TextLine, Toned } from './spans.js';

interface Sized {
  readonly width: number;
}

/** From this width on, a draw's facts stand in columns. */
const WIDE_OUTLINE = 66;
const PIXELS_WIDTH = 11;

const pixelsText = (pixels: number): string => `${grouped(pixels)} px`;

export function PassLine({
  label,
  pixels,
  isOpen,
  hasCursor,
  isPicked,
  draws,
  skipped,
  width,
}: PassRow & Sized): ReactNode {
  const isSkipped = skipped > 0 && skipped === draws;
  const text = line(
    span('title', hasCursor && !isOpen ? '►' : ' '),
    isPicked && span('marker', '+'),
    dim(isOpen ? '▾ ' : '▸ '),
    span(isSkipped ? 'skipped' : 'strong', label),
  );
  const skips = span('changed', isSkipped ? 'skipped' : `${skipped} skipped`);
  const aside = line(skipped > 0 ? skips : width >= WIDE_OUTLINE && draws > 0 && dim(pixelsText(pixels)));
  return <TextLine text={text} aside={aside} width={width} />;
}

function Cell({ text, tone, width }: Sized & { readonly text: string; readonly tone: Tone }): ReactNode {
  return (
    <Box width={width} flexShrink={0}>
      <Spans line={[span(tone, text)]} width={width - 1} />
    </Box>
  );
}

function Facts({ draw, cleared, edit, width }: Pick<DrawRow, 'draw' | 'cleared' | 'edit'> & Sized): ReactNode {
  const toneOf = (tone: Tone): Tone => (edit === 'skipped' ? 'skipped' : tone);
  if (!draw) return <Spans line={[span(toneOf('dim'), `clear ${cleared}`)]} width={width} />;
  const [, , primitives, mode, , blend, depth, textures] = drawCells(draw);
  const pixels = span(toneOf(draw.pixels > 0 ? 'plain' : 'dim'), pixelsText(draw.pixels));
  const texture = span(
    toneOf(draw.incompleteTextures.length > 0 ? 'warning' : 'constant'),
    textures && `tex ${textures}`,
  );
  const depthMode = `z ${depth.replace(', no write', ' read')}`;
  const blending = blend === 'off' ? 'opaque' : blend;
  if (width < WIDE_OUTLINE - 10) {
    const text = line(
      span(toneOf('plain'), `${primitives}× `),
      texture,
      span(toneOf('dim'), ` ${blending} ${depthMode}`),
    );
    return <TextLine text={text} aside={[pixels]} width={width} />;
  }
  const share = (part: number): number => Math.floor((width - PIXELS_WIDTH) * part);
  return (
    <>
      <Cell text={`${primitives} ${mode.replace('triangle', 'tri')}`} tone={toneOf('plain')} width={share(0.24)} />
      <Cell text={texture.text} tone={texture.tone as Tone} width={share(0.16)} />
      <Cell text={blending} tone={toneOf(blend === 'off' ? 'dim' : 'plain')} width={share(0.32)} />
      <Cell text={depthMode} tone={toneOf('dim')} width={share(0.28)} />
      <TextLine text={[]} aside={[pixels]} width={PIXELS_WIDTH} />
    </>
  );
}

export function DrawLine({ call, digits, isCursor, isPicked, width, ...facts }: DrawRow & Sized): ReactNode {
  const gutter = digits + 4;
  return (
    <>
      <Box width={gutter} flexShrink={0}>
        <Toned tone="title">{isCursor ? '►' : ' '}</Toned>
        <Toned tone={isPicked ? 'marker' : 'changed'}>
          {isPicked ? '+' : facts.edit ? EDIT_MARKS[facts.edit] : ' '}
        </Toned>
        <Toned tone={isCursor ? 'title' : 'dim'}>{String(call).padStart(digits + 1)}</Toned>
      </Box>
      <Facts {...facts} width={width - gutter} />
    </>
  );
}
