// The frame's passes, each of which opens to its draws.
import { type KeyboardEvent, useEffect, useMemo, useState } from 'react';
import { clamp } from '../../support/geometry.js';
import type { CanvasImage, OutlineStep, PassSummary, SendRequest } from '../protocol.js';
import { commandOfEvent } from './keyboard.js';
import { PassItem, StepItem } from './outline-items.js';
import { ListBox } from './parts/list-box.js';
import { useWindow } from './parts/use-window.js';

const ROW_HEIGHT = 30;
const PAGE_ROWS = 10;
/** A frame with no more draws than this starts with every pass open. */
const FEW_STEPS = 24;

interface OutlineTreeProps {
  readonly passes: readonly PassSummary[];
  readonly images: readonly (CanvasImage | null)[];
  /** Of the current call. */
  readonly index: number;
  readonly send: SendRequest;
}

/** A pass's own entry takes two rows, of which the second is null. */
type TreeRow = { readonly pass: number; readonly step: OutlineStep | null } | null;

export function OutlineTree({ passes, images, index, send }: OutlineTreeProps) {
  const [toggled, setToggled] = useState<ReadonlyMap<number, boolean>>(new Map());
  const { ref, range, reveal } = useWindow({ itemSize: ROW_HEIGHT, margin: 8 });
  const isShort = passes.reduce((sum, { steps }) => sum + steps.length, 0) <= FEW_STEPS;
  const rows = useMemo(
    () =>
      passes.flatMap(({ steps }, pass): TreeRow[] => [
        { pass, step: null },
        null,
        ...((toggled.get(pass) ?? isShort) ? steps.map((step) => ({ pass, step })) : []),
      ]),
    [passes, toggled, isShort],
  );
  const cursor = rows.findLastIndex((row) => row && ((row.step ?? passes[row.pass].steps[0])?.index ?? 0) <= index);
  useEffect(() => reveal(Math.max(0, cursor), 2), [cursor, reveal]);

  const isOpen = (pass: number): boolean => toggled.get(pass) ?? isShort;
  const setOpen = (pass: number, opens: boolean): void => setToggled(new Map(toggled).set(pass, opens));
  const stepsOf = (row: TreeRow): readonly OutlineStep[] =>
    row?.step ? [row.step] : row ? passes[row.pass].steps : [];
  const goTo = (row: TreeRow): void => send({ kind: 'seek', index: stepsOf(row).at(-1)?.index ?? index });
  const skip = (row: TreeRow): void => {
    const draws = stepsOf(row).filter(({ pixels }) => pixels !== null);
    send({ kind: 'skip', calls: (draws.length > 0 ? draws : stepsOf(row)).map(({ call }) => call) });
  };
  const press = (event: KeyboardEvent): void => {
    const { name, amount = 0 } = commandOfEvent(event) ?? {};
    const row = rows[cursor] ?? null;
    const stops = rows.filter((each) => each && (each.step || !isOpen(each.pass)));
    const move = (by: number): void => goTo(stops[clamp(stops.indexOf(row) + by, 0, stops.length - 1)]);
    // The worker steps from draw to draw, and so loses no key that is pressed before the page has caught up.
    if (name === 'vertical' && row?.step && rows[cursor + amount]?.step) return;
    if (name === 'vertical') move(amount);
    else if (name === 'page') move(amount * PAGE_ROWS);
    else if (name === 'end') move(amount * Infinity);
    else if (row && name === 'horizontal') setOpen(row.pass, amount > 0);
    else if (row && name === 'open') setOpen(row.pass, !isOpen(row.pass));
    else if (row && name === 'edit') skip(row);
    else return;
    event.preventDefault();
  };

  const item = (row: TreeRow, at: number) => {
    if (!row) return null;
    const shared = {
      id: `outline-${at}`,
      top: at * ROW_HEIGHT,
      isCurrent: at === cursor,
      onGo: () => goTo(row),
      onSkip: () => skip(row),
    };
    if (row.step) return <StepItem key={at} {...shared} step={row.step} isPending={row.step.index > index} />;
    const { pass } = row;
    return (
      <PassItem
        key={at}
        {...shared}
        pass={passes[pass]}
        image={images[pass] ?? null}
        isOpen={isOpen(pass)}
        onToggle={() => setOpen(pass, !isOpen(pass))}
      />
    );
  };
  return (
    <ListBox ref={ref} className="outline" role="tree" label="Passes" cursor={`outline-${cursor}`} onKeyDown={press}>
      <div style={{ height: rows.length * ROW_HEIGHT }}>
        {rows.slice(range.first, range.first + range.count).map((row, i) => item(row, range.first + i))}
      </div>
    </ListBox>
  );
}
