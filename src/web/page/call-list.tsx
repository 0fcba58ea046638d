// The calls around the current one.

import { useEffect, useRef } from 'react';
import type { CallRow, RuleRow } from '../../debugger/screen.js';
import { FLAGS } from '../../debugger/text/line.js';
import type { SendRequest } from '../protocol.js';
import { commandHandlers } from './commands.js';
import { ListBox, ListItem } from './parts/list-box.js';
import { Spans } from './parts/spans.js';
import { scrollWithin } from './parts/use-window.js';

const MARKS = { differs: '≠', bookmark: '◆', breakpoint: '●' } as const;

interface CallListProps {
  readonly rows: readonly (CallRow | RuleRow)[];
  readonly send: SendRequest;
}

export function CallList({ rows, send }: CallListProps) {
  const list = useRef<HTMLDivElement>(null);
  const cursor = rows.findIndex((row) => row.kind === 'call' && row.isCursor);
  const current = (rows[cursor] as CallRow | undefined)?.number;
  useEffect(() => {
    if (current !== undefined) scrollWithin(list.current, `call-${cursor}`, true);
  }, [current, cursor]);
  const run = commandHandlers(send, 'calls');
  const item = (row: CallRow, at: number) => (
    <ListItem
      key={at}
      id={`call-${at}`}
      isSelected={row.isCursor}
      data-edit={row.edit}
      title={row.notice?.kind}
      onClick={() => send({ kind: 'pane', pane: 'calls', row: at })}
    >
      <span className={`flag ${row.notice?.severity ?? 'marker'}`}>
        {row.notice ? FLAGS[row.notice.severity] : row.mark && MARKS[row.mark]}
      </span>
      <span className="number" style={{ minWidth: `${row.digits}ch` }}>
        {row.number}
      </span>{' '}
      <span style={{ paddingLeft: `${row.depth + (row.run === 'inside' ? 2 : 0)}ch` }}>
        {row.run === 'folded' && <span className="dim">▸ </span>}
        <Spans text={row.text} />
      </span>
    </ListItem>
  );
  return (
    <>
      <div className="toolbar">
        <button type="button" className="button" onClick={run('page', -1)}>
          Earlier
        </button>
        <button type="button" className="button" onClick={run('page', 1)}>
          Later
        </button>
        <button
          type="button"
          className="button"
          title="Into a glBegin run or a display list (→)"
          onClick={run('horizontal', 1)}
        >
          Step in
        </button>
        <button type="button" className="button" title="Out of it (←)" onClick={run('horizontal', -1)}>
          Step out
        </button>
      </div>
      <ListBox ref={list} className="calls" label="Calls" cursor={`call-${cursor}`}>
        {rows.map((row, at) => (row.kind === 'call' ? item(row, at) : <h3 key={row.title}>{row.title}</h3>))}
      </ListBox>
    </>
  );
}
