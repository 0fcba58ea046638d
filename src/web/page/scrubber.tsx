// Moves through the frame, a draw at a time.

import { useState } from 'react';
import { grouped } from '../../support/wording.js';
import type { PagePosition, SendRequest } from '../protocol.js';
import { commandHandlers } from './commands.js';
import { IconButton } from './parts/icon.js';
import { Spans } from './parts/spans.js';

interface ScrubberProps {
  readonly position: PagePosition;
  /** Until the worker has caught up, the thumb stays where the user put it. */
  readonly isSettled: boolean;
  readonly send: SendRequest;
}

export function Scrubber({ position: { index, stops, draws, text }, isSettled, send }: ScrubberProps) {
  const [wanted, setWanted] = useState<number | null>(null);
  if (wanted !== null && isSettled) setWanted(null);
  const passed = stops.filter((stop) => stop <= index).length;
  const value = wanted ?? Math.max(0, passed - 1);
  const label = passed > draws ? 'End of frame' : `Step ${grouped(passed)} of ${grouped(draws)}`;
  const run = commandHandlers(send);
  const scrub = (to: number): void => {
    setWanted(to);
    send({ kind: 'seek', index: stops[to] });
  };
  return (
    <section className="scrubber" aria-label="Draws">
      <IconButton icon="previous" label="Previous draw" keys="D" onClick={run('draw', -1)} />
      <IconButton icon="next" label="Next draw" keys="d" onClick={run('draw')} />
      <input
        type="range"
        aria-label="Draw"
        aria-valuetext={label}
        max={stops.length - 1}
        value={value}
        onChange={({ target }) => scrub(target.valueAsNumber)}
      />
      <span className="count">{label}</span>
      <code className="current-call">
        <Spans text={text} />
      </code>
    </section>
  );
}
