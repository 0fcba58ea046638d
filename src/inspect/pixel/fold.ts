// Which of a pixel's events matter most, and which can be folded away.
import type { PixelEvent } from './events.js';

type Outcome = Pick<PixelEvent, 'kind' | 'rejectedBy' | 'buffers' | 'masked'>;

/** Such a clear was meant for another part of the window. */
export const isClearElsewhere = ({ kind, rejectedBy }: Outcome): boolean =>
  kind === 'clear' && rejectedBy === 'scissor';

/** Into `buffer`, or else into any. */
export function writesColor({ rejectedBy, buffers, masked }: Outcome, buffer?: string): boolean {
  const counts = (name: string): boolean => (buffer ? name === buffer : name !== 'depth' && name !== 'stencil');
  return rejectedBy === null && !masked.startsWith('rgb') && buffers.some(counts);
}

export interface EventGroup<Event> {
  /** The events are rejected ones in a row. Otherwise there is one, which is not. */
  readonly folded: boolean;
  readonly events: readonly Event[];
}

export function foldEvents<Event extends Outcome>(events: readonly Event[]): EventGroup<Event>[] {
  const groups: { folded: boolean; events: Event[] }[] = [];
  for (const event of events) {
    const folded = event.rejectedBy !== null;
    const last = groups.at(-1);
    if (folded && last?.folded) last.events.push(event);
    else groups.push({ folded, events: [event] });
  }
  return groups;
}
