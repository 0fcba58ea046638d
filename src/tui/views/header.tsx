// The first line: the traces, the cursor's place in them, and how many problems they have.
import { Box, Text } from 'ink';
import type { ReactNode } from 'react';
import type { CursorView, HeaderView } from '../../debugger/screen.js';
import { dim, FLAGS, joined, type Line, line, lineWidth, span, strong } from '../../debugger/text/line.js';
import { countOf, grouped } from '../../support/wording.js';
import { EDIT_MARKS } from './calls.js';
import { Fixed, Spans, Toned } from './spans.js';

const LEAST_TRACK = 12;
/** From this width on, the counts have their nouns. */
const WIDE_HEADER = 120;

export const percent = (share: number): string => `${Math.floor(share * 100)}%`;

function cursorLine({ frame, lastFrame, call, lastCall, listedCall }: CursorView, isIndexed: boolean): Line {
  const outOf = (last: number): Line => [dim(`/${last}${isIndexed ? '' : '+'}`)];
  return line(
    dim('frame '),
    strong(String(frame)),
    outOf(lastFrame),
    dim('  call '),
    strong(String(call)),
    listedCall === null ? outOf(lastCall) : span('accent', ` › ${listedCall}`),
  );
}

function countsLine(header: HeaderView, brief: boolean): Line {
  const { differences, errors, warnings, isDamaged, indexing, edits, showsEdits } = header;
  const count = (flag: string, number: number, noun: string): string =>
    `${flag} ${brief ? grouped(number) : countOf(number, noun)}`;
  const parts = [
    edits > 0 &&
      span(showsEdits ? 'changed' : 'dim', `${count(EDIT_MARKS.edited, edits, 'edit')}${showsEdits ? '' : ' off'}`),
    differences !== null && span('changed', count('≠', differences, 'difference')),
    errors > 0 && span('error', count(FLAGS.error, errors, 'error')),
    warnings > 0 && span('warning', count(FLAGS.warning, warnings, 'warning')),
    isDamaged && span('error', 'damaged'),
    indexing !== null && dim(`indexing ${percent(indexing)}`),
  ];
  return joined(parts, '  ');
}

interface TrackProps {
  /** Shares from 0 to 1: of the trace that is indexed, and of that before the cursor. */
  readonly indexed: number;
  readonly passed: number;
  readonly width: number;
}

function Track({ indexed, passed, width }: TrackProps): ReactNode {
  const known = Math.max(1, Math.round(indexed * width));
  const at = Math.min(known - 1, Math.floor(passed * known));
  return (
    <Text>
      <Toned tone="accent">{`${'━'.repeat(at)}●`}</Toned>
      <Toned tone="dim">{'─'.repeat(known - at - 1) + '·'.repeat(width - known)}</Toned>
    </Text>
  );
}

export function Header(props: HeaderView & { readonly width: number }): ReactNode {
  const { traces, cursor, indexing, width } = props;
  const names = joined(
    traces.map(({ name, isActive }) => span(isActive ? 'title' : 'dim', name)),
    dim(' | '),
  );
  const place = cursor ? cursorLine(cursor, indexing === null) : [];
  const counts = countsLine(props, width < WIDE_HEADER);
  const room = width - lineWidth(place) - lineWidth(counts) - 8;
  const track = room - lineWidth(names);
  return (
    <Box flexGrow={1} paddingX={1} columnGap={2}>
      <Spans line={names} width={room} />
      <Fixed>
        <Spans line={place} />
      </Fixed>
      <Box flexGrow={1}>
        {track >= LEAST_TRACK && <Track indexed={indexing ?? 1} passed={cursor?.share ?? 0} width={track} />}
      </Box>
      <Spans line={counts} />
    </Box>
  );
}
