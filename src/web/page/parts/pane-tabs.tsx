// Tabs over one of the debugger's panes.
import type { KeyboardEvent, ReactNode } from 'react';
import { PANE_KEYS, type PaneId } from '../../../debugger/layout.js';
import type { SendRequest } from '../../protocol.js';

interface PaneTabsProps {
  readonly label: string;
  readonly tabs: Readonly<Partial<Record<PaneId, string>>>;
  readonly pane: PaneId;
  readonly children: ReactNode;
  readonly send: SendRequest;
}

const STEPS: Readonly<Record<string, number | undefined>> = { ArrowLeft: -1, ArrowRight: 1 };

export function PaneTabs({ label, tabs, pane, children, send }: PaneTabsProps) {
  const panes = Object.keys(tabs) as PaneId[];
  const show = (chosen: PaneId): void => send({ kind: 'pane', pane: chosen });
  const press = (event: KeyboardEvent, from: number): void => {
    const step = STEPS[event.key];
    if (!step || event.altKey) return;
    event.preventDefault();
    const next = panes[(from + step + panes.length) % panes.length];
    document.getElementById(`tab-${next}`)?.focus();
    show(next);
  };
  return (
    <>
      <div className="tabs" role="tablist" aria-label={label}>
        {panes.map((each, at) => (
          <button
            key={each}
            id={`tab-${each}`}
            type="button"
            role="tab"
            aria-selected={each === pane}
            aria-keyshortcuts={PANE_KEYS[each]}
            title={`${tabs[each]} (${PANE_KEYS[each]})`}
            tabIndex={each === pane ? 0 : -1}
            onClick={() => show(each)}
            onKeyDown={(event) => press(event, at)}
          >
            {tabs[each]}
          </button>
        ))}
      </div>
      <div
        key={pane}
        className="pane"
        role="tabpanel"
        aria-labelledby={`tab-${pane}`}
        data-pane={pane}
        tabIndex={-1}
        onFocus={() => show(pane)}
      >
        {children}
      </div>
    </>
  );
}
