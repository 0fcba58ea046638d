// Lines of text whose parts have a meaning, and no colour yet.
import { escapeControls } from '../../support/escape.js';
import { textWidth, textWithin } from './width.js';

export type Tone =
  | 'plain'
  | 'dim'
  | 'strong'
  | 'accent'
  | 'title'
  | 'key'
  | 'constant'
  | 'good'
  | 'warning'
  | 'error'
  | 'marker'
  | 'changed'
  | 'selected'
  | 'caret'
  | 'skipped';

export interface TextSpan {
  readonly text: string;
  /** A number is a swatch's packed colour, red lowest. */
  readonly tone: Tone | number;
}

export type Line = readonly TextSpan[];
export type LinePart = string | TextSpan | Line | false | null | undefined;

export const FLAGS = { error: '✗', warning: '!' } as const;

/** All text becomes a span here, so no control character reaches the terminal. */
export function span(tone: Tone, text: string): TextSpan {
  return { text: escapeControls(text), tone };
}

export const dim = (text: string): TextSpan => span('dim', text);
export const strong = (text: string): TextSpan => span('strong', text);

/** A block of a colour whose channels run from 0 to 255. */
export function swatch([red, green, blue]: readonly number[]): TextSpan {
  const byte = (value: number): number => Math.round(Math.min(255, Math.max(0, value))) || 0;
  return { text: '██', tone: byte(red) | (byte(green) << 8) | (byte(blue) << 16) };
}

export function line(...parts: readonly LinePart[]): Line {
  return parts.flatMap((part) => (!part ? [] : typeof part === 'string' ? span('plain', part) : part));
}

export function joined(parts: readonly LinePart[], separator: LinePart): Line {
  return parts.filter(Boolean).flatMap((part, index) => line(index > 0 && separator, part));
}

export function plainText(spans: Line): string {
  return spans.map(({ text }) => text).join('');
}

export function lineWidth(spans: Line): number {
  return spans.reduce((width, { text }) => width + textWidth(text), 0);
}

export function splitLine(spans: Line, width: number): [Line, Line] {
  let room = width;
  for (const [index, { text, tone }] of spans.entries()) {
    const head = textWithin(text, room);
    room -= textWidth(head);
    if (head === text) continue;
    const rest = { text: text.slice(head.length), tone };
    return [
      [...spans.slice(0, index), { text: head, tone }],
      [rest, ...spans.slice(index + 1)],
    ];
  }
  return [spans, []];
}

/** Ends a line that is too long with an ellipsis. */
export function clipped(spans: Line, width: number): Line {
  if (lineWidth(spans) <= width) return spans;
  return width < 1 ? [] : line(splitLine(spans, width - 1)[0], dim('…'));
}

/** Breaks at spaces where it can. Lines after the first are indented. */
export function wrapped(spans: Line, width: number, indent = 0): Line[] {
  const lines: Line[] = [];
  const room = Math.max(width, indent + 4);
  let rest = spans;
  while (lineWidth(rest) > room) {
    const head = plainText(splitLine(rest, room + 1)[0]);
    const space = head.lastIndexOf(' ');
    const breaksAtSpace = space > indent && head.slice(0, space).trim() !== '';
    const [first, after] = splitLine(rest, breaksAtSpace ? textWidth(head.slice(0, space)) : room);
    lines.push(first);
    rest = line(' '.repeat(indent), breaksAtSpace ? splitLine(after, 1)[1] : after);
  }
  return [...lines, rest];
}
