// Puts the page into a report: one copy of the engine, one trim of each trace, and a start for each place.
import type { ReportViewer, TracePlace } from '../diff/report/model.js';
import { isRereadable } from '../replay/session.js';
import { UserError } from '../support/errors.js';
import { CallSet } from '../trace/call-set.js';
import { describePath } from '../trace/input.js';
import type { TrimOptions } from '../trim/trim.js';
import { type PageStart, START_KEY } from '../web/start.js';
import { pageElements, pageSources } from './document.js';
import { type EmbeddedTrace, embedFrames, holdsCall } from './embed.js';

/** A report takes no more traces once it holds this many bytes of them. */
const TRACE_BUDGET = 64 << 20;

/** Places that share a trim. */
function byTrace(places: readonly TracePlace[]): TracePlace[][] {
  const groups = new Map<string, TracePlace[]>();
  for (const place of places) {
    const key = JSON.stringify([place.trace, place.replay]);
    groups.set(key, [...(groups.get(key) ?? []), place]);
  }
  return [...groups.values()];
}

function embed(places: readonly TracePlace[], options: TrimOptions): EmbeddedTrace {
  const [{ trace, replay }] = places;
  if (!isRereadable(trace)) throw new UserError(`${describePath(trace)}: a stream cannot be read again`);
  return embedFrames(trace, { ...options, ...replay, frames: CallSet.parse(places.map(({ frame }) => frame).join()) });
}

/** Undefined where no place can be opened. A trace that cannot be held costs only its own links, and gives a warning. */
export function reportViewer(
  places: readonly TracePlace[],
  options: TrimOptions,
  warn: (text: string) => void,
): ReportViewer | undefined {
  const traces: string[] = [];
  const starts: PageStart[] = [];
  const links = new Map<TracePlace, string>();
  for (const group of byTrace(places)) {
    try {
      if (traces.reduce((bytes, packed) => bytes + packed.length, 0) > TRACE_BUDGET)
        throw new UserError(`${group[0].trace}: the report already holds ${TRACE_BUDGET >> 20} MB of traces`);
      const embedded = embed(group, options);
      const start = embedded.startAt(traces.push(embedded.packed) - 1);
      for (const place of group) {
        const { frame, pixel, note } = place;
        const call =
          place.call !== undefined && holdsCall(embedded, place.call) ? place.call : embedded.frames.get(frame)?.last;
        links.set(place, `?${START_KEY}=${starts.push({ ...start, call, pixel, note }) - 1}`);
      }
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      warn(`${error.message}, so the report does not open it`);
    }
  }
  return links.size > 0 ? { links, sources: pageSources(), elements: pageElements(starts, traces) } : undefined;
}
