// The trace's name, the position, and the counts of problems.

import { countOf } from '../../support/wording.js';
import type { PagePosition, PageTotals, SendRequest } from '../protocol.js';
import { commandHandlers } from './commands.js';
import { IconButton, Logo } from './parts/icon.js';

interface HeaderProps {
  readonly name: string;
  readonly position: PagePosition;
  readonly totals: PageTotals;
  readonly send: SendRequest;
  readonly onHelp: () => void;
}

export function Header({ name, position, totals: { errors, warnings, indexing }, send, onHelp }: HeaderProps) {
  const run = commandHandlers(send);
  const badge = (count: number, noun: 'error' | 'warning') =>
    count > 0 && (
      <button type="button" className={`badge ${noun}`} onClick={() => send({ kind: 'pane', pane: 'problems' })}>
        {countOf(count, noun)}
      </button>
    );
  return (
    <header className="header">
      <Logo />
      <h1 title={name}>{name}</h1>
      <button type="button" className="position" title="Go to a call, frame or pixel (:)" onClick={run('goTo')}>
        Frame <b>{position.frameNumber}</b> · Call <b>{position.call}</b>
      </button>
      <span className="totals">
        {indexing !== null && <progress value={indexing} aria-label="Reading the trace" title="Reading the trace" />}
        {badge(errors, 'error')}
        {badge(warnings, 'warning')}
      </span>
      <span className="actions">
        <IconButton icon="undo" label="Back to where you were" keys="u" onClick={run('history', -1)} />
        <IconButton icon="search" label="Search the calls" keys="/" onClick={run('search')} />
        <IconButton icon="help" label="Keys" keys="?" onClick={onHelp} />
      </span>
    </header>
  );
}
