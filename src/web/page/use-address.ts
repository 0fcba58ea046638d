// Keeps the address's fragment and the position in step.
import { useEffect } from 'react';
import { fragmentOf, type Place, placeOf } from '../place.js';
import type { SendRequest } from '../protocol.js';

/** Browsers refuse a page that changes its address many times a second. */
const QUIET_MILLISECONDS = 120;

export function useAddress(place: Place | null | undefined, send: SendRequest): void {
  const fragment = place && fragmentOf(place);
  useEffect(() => {
    if (!fragment) return;
    const timer = setTimeout(() => history.replaceState(null, '', fragment), QUIET_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [fragment]);
  useEffect(() => {
    const follow = ({ newURL }: HashChangeEvent): void => {
      const linked = placeOf(new URL(newURL).hash);
      if (linked) send({ kind: 'place', place: linked });
    };
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, [send]);
}
