// The debugger's keys, and the focus that they move.
import { useEffect, useEffectEvent, useLayoutEffect } from 'react';
import { type Command, commandOf } from '../../debugger/keys.js';
import type { PaneId } from '../../debugger/layout.js';
import type { SendRequest } from '../protocol.js';
import { keyOf } from './keyboard.js';

/** `handle` takes the commands that only change the page's looks, and returns whether it did. */
export function useKeys(send: SendRequest, handle: (command: Command) => boolean): void {
  const press = useEffectEvent((event: KeyboardEvent): void => {
    const key = keyOf(event);
    if (key === null) return;
    event.preventDefault();
    const command = commandOf(key);
    // The browser's focus follows once the pane is there.
    if (command?.name === 'focus') (document.activeElement as HTMLElement | null)?.blur();
    if (!command || !handle(command)) send({ kind: 'key', key });
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => press(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}

/** Once a key has moved the debugger's focus, the browser's follows, unless it is in that pane already. */
export function useFocusFollowing(focus: PaneId, isCurrent: boolean): void {
  useLayoutEffect(() => {
    const pane = document.querySelector<HTMLElement>(`[data-pane="${focus}"]`);
    const { activeElement: active } = document;
    const isInOtherPane = active === document.body || active?.closest('[data-pane]');
    if (!isCurrent || !pane || pane.contains(active) || !isInOtherPane) return;
    // Reporting this focus back to the worker could undo a later key's.
    const hide = (event: Event): void => event.stopPropagation();
    pane.addEventListener('focusin', hide);
    (pane.querySelector<HTMLElement>('[data-keys]') ?? pane).focus({ preventScroll: true });
    pane.removeEventListener('focusin', hide);
  }, [focus, isCurrent]);
}
