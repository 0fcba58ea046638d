// A pane's rows. The worker sends only those near the view, and blank space stands for the others.
import { useEffect } from 'react';
import type { CommandName } from '../../../debugger/keys.js';
import type { PaneId } from '../../../debugger/layout.js';
import type { CanvasImage, RowWindow, SendRequest } from '../../protocol.js';
import { IconButton } from '../parts/icon.js';
import { ImageCanvas } from '../parts/image-canvas.js';
import { ListBox } from '../parts/list-box.js';
import { scrollWithin, useWindow } from '../parts/use-window.js';
import { RowItem } from './row-item.js';

/** Of a row that does not wrap. The margin takes up what wrapped rows add. */
const ROW_HEIGHT = 24;
const MARGIN = 80;

interface RowListProps extends RowWindow {
  readonly pane: PaneId;
  readonly preview?: CanvasImage | null;
  readonly send: SendRequest;
}

export function RowList({ pane, first, total, rows, cursor, opened, preview, send }: RowListProps) {
  const { ref, range, reveal } = useWindow({ itemSize: ROW_HEIGHT, margin: MARGIN });
  useEffect(() => send({ kind: 'window', list: 'rows', range }), [range, send]);
  useEffect(() => {
    // The first rows bring their heading along.
    if (cursor <= 1) ref.current?.scrollTo(0, 0);
    else if (!scrollWithin(ref.current, `row-${cursor}`)) reveal(cursor);
  }, [cursor, ref, reveal]);
  const run = (name?: CommandName, row?: number): void =>
    send({ kind: 'pane', pane, row, command: name && { name, amount: 1 } });
  return (
    <>
      {opened && (
        <div className="toolbar">
          <button type="button" className="button" title="Back (Esc)" onClick={() => run('cancel')}>
            ‹ {opened}
          </button>
          {preview && (
            <IconButton icon="save" label="Save this level" keys="s" className="push" onClick={() => run('save')} />
          )}
        </div>
      )}
      {preview && <ImageCanvas image={preview} className="preview" role="img" aria-label="The texture" />}
      <ListBox ref={ref} className="rows" label={pane} cursor={`row-${cursor}`}>
        <div className="spacer" style={{ height: first * ROW_HEIGHT }} />
        {rows.map((row, i) => (
          <RowItem
            key={first + i}
            row={row}
            at={first + i}
            pane={pane}
            isSelected={first + i === cursor}
            run={run}
            send={send}
          />
        ))}
        <div className="spacer" style={{ height: (total - first - rows.length) * ROW_HEIGHT }} />
      </ListBox>
    </>
  );
}
