// One row of a panel.

import type { CommandName } from '../../../debugger/keys.js';
import type { PaneId } from '../../../debugger/layout.js';
import type { PanelRow, SendRequest } from '../../protocol.js';
import { IconButton } from '../parts/icon.js';
import { ListItem } from '../parts/list-box.js';
import { CallLink, Spans } from '../parts/spans.js';

function RowContent({ row, onCall }: { readonly row: PanelRow; readonly onCall: (call: number) => void }) {
  if (row.kind === 'variable')
    return (
      <>
        <span className="name">{row.name}</span>{' '}
        <span className="value">
          <Spans text={row.value} />
        </span>{' '}
        <span className="aside">
          {row.setBy >= 0 ? (
            <CallLink call={row.setBy} onCall={onCall} />
          ) : (
            row.status === 'default' && <span className="dim">default</span>
          )}
        </span>
      </>
    );
  return (
    <>
      {row.kind === 'prose' && row.label && (
        <span className="label">
          <Spans text={row.label} />{' '}
        </span>
      )}
      <span className="text">
        <Spans text={row.text} onCall={onCall} />
      </span>
      {row.kind === 'table' && row.aside && (
        <span className="aside">
          {' '}
          <Spans text={row.aside} onCall={onCall} />
        </span>
      )}
    </>
  );
}

interface RowItemProps {
  readonly row: PanelRow;
  readonly at: number;
  readonly pane: PaneId;
  readonly isSelected: boolean;
  /** Selects a row, and runs a command on it. */
  readonly run: (name: CommandName | undefined, row: number) => void;
  readonly send: SendRequest;
}

export function RowItem({ row, at, pane, isSelected, run, send }: RowItemProps) {
  const { kind, target, isSelectable, isVariable, opensOnClick } = row;
  const onCall = (call: number): void =>
    send({ kind: 'call', call, through: call === target?.call ? target.through : undefined });
  return (
    <ListItem
      id={`row-${at}`}
      className={`row ${kind}`}
      isSelected={isSelected}
      data-selectable={isSelectable || opensOnClick}
      data-status={row.kind === 'variable' ? row.status : undefined}
      data-indented={row.kind === 'prose' && row.indent > 1}
      data-opens={opensOnClick}
      onClick={() => run(opensOnClick ? 'open' : undefined, at)}
      onDoubleClick={() => isSelectable && !opensOnClick && run('open', at)}
    >
      <RowContent row={row} onCall={onCall} />
      {isVariable && (
        <IconButton
          icon="edit"
          label="Change this value"
          keys="i"
          className="on-hover"
          tabIndex={-1}
          onClick={() => run('edit', at)}
        />
      )}
      {pane === 'marks' && isSelectable && (
        <IconButton icon="close" label="Remove" keys="r" tabIndex={-1} onClick={() => run('remove', at)} />
      )}
    </ListItem>
  );
}
