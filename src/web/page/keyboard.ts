// A browser's key events as the debugger's keys.
import type { KeyboardEvent as ReactKeyboardEvent } from 'react';
import { type Command, type CommandName, commandOf, type Key } from '../../debugger/keys.js';

const KEY_NAMES: Readonly<Record<string, string | undefined>> = {
  ArrowUp: 'up',
  ArrowDown: 'down',
  ArrowLeft: 'left',
  ArrowRight: 'right',
};

/** These have no meaning in a page, or are the browser's own. */
export const UNUSED_COMMANDS: readonly CommandName[] = ['quit', 'cycle', 'export'];

const TEXT_FIELDS = 'input:not([type=range]), select, textarea, dialog';

type KeyEvent = KeyboardEvent | ReactKeyboardEvent;

/** Null for a key that belongs to the browser, or to the control in focus. */
export function keyOf(event: KeyEvent): Key | null {
  const { key, shiftKey, ctrlKey, metaKey, altKey, defaultPrevented } = event;
  const target = event.target as Element;
  const isTyped = key.length === 1;
  // Some layouts need AltGr, which shows as Ctrl with Alt, or Option for a character.
  const isShortcut = metaKey || (ctrlKey && !altKey) || (altKey && (!isTyped || /\w/.test(key)));
  if (defaultPrevented || isShortcut || key === 'Tab' || target.closest(TEXT_FIELDS)) return null;
  if ((key === 'Enter' || key === ' ') && target.closest('button, a')) return null;
  if (isTyped) return key;
  if (target.matches('[type=range]') && key !== 'Escape') return null;
  const name = KEY_NAMES[key] ?? key.toLowerCase();
  const named = shiftKey && KEY_NAMES[key] ? `shift+${name}` : name;
  return commandOf(named) ? named : null;
}

export function commandOfEvent(event: KeyEvent): Command | undefined {
  const key = keyOf(event);
  return key === null ? undefined : commandOf(key);
}
