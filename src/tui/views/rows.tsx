// The rows of the panes.
import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { ColumnsRow, PaneRow, RuleRow, VariableRow } from '../../debugger/screen.js';
import { dim, line, lineWidth, span } from '../../debugger/text/line.js';
import { CallLine, EDIT_MARKS } from './calls.js';
import { DrawLine, PassLine } from './outline.js';
import { Row, Spans, TextLine, Toned } from './spans.js';

interface Sized {
  /** In cells. */
  readonly width: number;
}

const NAME_COLUMN = 36;
const RULE_INDENT = 7;
const VARIABLE_TONES = { default: 'dim', set: 'plain', justSet: 'changed', edited: 'marker' } as const;

function Rule({ title, width }: RuleRow & Sized): ReactNode {
  return <Spans line={[dim(`${'─'.repeat(RULE_INDENT)} ${title} `.padEnd(width, '─'))]} width={width} />;
}

function Columns({ cells, columnWidth }: ColumnsRow): ReactNode {
  return cells.map((cell, column) => (
    <Box key={String(column)} width={columnWidth} flexShrink={0}>
      <Spans line={cell} width={columnWidth} />
    </Box>
  ));
}

/** Values line up where they fit. A long one moves left, and at last cuts the name's start, as its end names the unit. */
function Variable({ name, value, setBy, status, width }: VariableRow & Sized): ReactNode {
  const source = line(
    status === 'edited' ? span('marker', `${EDIT_MARKS.edited} edited`) : setBy >= 0 && dim(`#${setBy}`),
  );
  const room = width - lineWidth(source) - 3;
  const usual = Math.max(name.length, Math.min(NAME_COLUMN, width >> 1) - 1);
  const least = Math.min(name.length, Math.floor(room * 0.6));
  const nameWidth = Math.min(usual, Math.max(room - lineWidth(value), least));
  return (
    <>
      <Box width={nameWidth} marginX={1} flexShrink={0}>
        <Toned tone={VARIABLE_TONES[status]}>
          {name.length <= nameWidth ? name : `…${name.slice(name.length - nameWidth + 1)}`}
        </Toned>
      </Box>
      <TextLine text={value} aside={source} width={width - nameWidth - 2} />
    </>
  );
}

function contentOf(row: PaneRow, width: number): ReactNode {
  switch (row.kind) {
    case 'text':
      return <TextLine {...row} width={width} />;
    case 'rule':
      return <Rule {...row} width={width} />;
    case 'columns':
      return <Columns {...row} />;
    case 'call':
      return <CallLine {...row} width={width} />;
    case 'pass':
      return <PassLine {...row} width={width} />;
    case 'draw':
      return <DrawLine {...row} width={width} />;
    case 'variable':
      return <Variable {...row} width={width} />;
  }
}

interface Props extends Sized {
  readonly row: PaneRow;
  readonly isSelected?: boolean;
}

export function PaneLine({ row, width, isSelected = false }: Props): ReactNode {
  return <Row isSelected={isSelected}>{contentOf(row, width)}</Row>;
}
