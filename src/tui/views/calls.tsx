// A row of the Calls pane.
import { Box, Spacer } from 'ink';
import type { ReactNode } from 'react';
import type { CallRow } from '../../debugger/screen.js';
import { FLAGS, lineWidth, plainText, span, type Tone } from '../../debugger/text/line.js';
import { Spans, Toned } from './spans.js';

type Props = CallRow & { readonly width: number };

const MARKS: Readonly<Record<NonNullable<CallRow['mark']>, readonly [Tone, string]>> = {
  differs: ['changed', '≠'],
  bookmark: ['marker', '◆'],
  breakpoint: ['error', '●'],
};
export const EDIT_MARKS = { skipped: '×', edited: '∆' } as const;
const RUN_EDGES = { folded: '▸', first: '▾', inside: '│', last: '└' } as const;

function Margin({ edit, mark, notice }: Pick<CallRow, 'edit' | 'mark' | 'notice'>): ReactNode {
  if (edit) return <Toned tone="changed">{EDIT_MARKS[edit]}</Toned>;
  if (mark) return <Toned tone={MARKS[mark][0]}>{MARKS[mark][1]}</Toned>;
  return <Toned tone={notice?.severity ?? 'plain'}>{notice ? FLAGS[notice.severity] : ' '}</Toned>;
}

export function CallLine({ number, digits, isCursor, edit, mark, notice, depth, run, text, width }: Props): ReactNode {
  const gutter = 5 + digits + depth;
  const hasRoomForKind = notice && gutter + lineWidth(text) + notice.kind.length < width;
  return (
    <>
      <Box width={gutter} flexShrink={0}>
        <Toned tone="title">{isCursor ? '►' : ' '}</Toned>
        <Margin edit={edit} mark={mark} notice={notice} />
        <Toned tone={notice?.severity ?? (isCursor ? 'title' : 'dim')}>{String(number).padStart(digits + 1)}</Toned>
        <Spacer />
        {run && <Toned tone="dim">{RUN_EDGES[run]}</Toned>}
      </Box>
      <Spans line={edit === 'skipped' ? [span('skipped', plainText(text))] : text} width={width - gutter} />
      {hasRoomForKind && (
        <Box flexGrow={1} justifyContent="flex-end">
          <Toned tone={notice.severity}>{notice.kind}</Toned>
        </Box>
      )}
    </>
  );
}
