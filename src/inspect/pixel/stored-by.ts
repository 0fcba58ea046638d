// Which call stored the depth or the stencil value that rejects a fragment.
import type { PixelEvent, StoringCall } from './events.js';

export type StoredPart = 'depth' | 'stencil';

export const rejectingPart = ({ rejectedBy }: PixelEvent): StoredPart | null =>
  rejectedBy === 'depth' || rejectedBy === 'stencil' ? rejectedBy : null;

/** A fragment that fails can still change the stencil, and one that passes may keep it. */
export function stores({ kind, buffers, rejectedBy, before, after }: PixelEvent, part: StoredPart): boolean {
  if (part === 'stencil' && kind === 'fragment') return before.stencil !== after.stencil;
  return rejectedBy === null && buffers.includes(part);
}

export function storingCall(event: PixelEvent, frame: number): StoringCall {
  const { call, function: name, list, compiledAt, primitive } = event;
  return { call, function: name, ...(list !== undefined && { list, compiledAt }), primitive, frame };
}

/** `earlier` has the calls from before the events: null for none, and nothing where that is unknown. */
export function withStoringCalls(
  events: readonly PixelEvent[],
  frame: number,
  earlier: Partial<Record<StoredPart, StoringCall | null>> = {},
): PixelEvent[] {
  const last = { ...earlier };
  return events.map((event) => {
    const part = rejectingPart(event);
    const storedBy = part ? last[part] : undefined;
    for (const each of ['depth', 'stencil'] as const) if (stores(event, each)) last[each] = storingCall(event, frame);
    return event.test && storedBy !== undefined ? { ...event, test: { ...event.test, storedBy } } : event;
  });
}
