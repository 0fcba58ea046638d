// Changes to a trace that are made as it replays. They keep its call numbers, and leave its file alone.
import { UserError } from '../../support/errors.js';

/** `calls` is a call set, and `text` has calls as a text trace does. A glEnd in a set stands for its whole run. */
export type Edit =
  | { readonly kind: 'skip'; readonly calls: string }
  /** Runs `text` before each draw of the set, and undoes it after. */
  | { readonly kind: 'with'; readonly calls: string; readonly text: string }
  | { readonly kind: 'replace'; readonly call: number; readonly text: string };

/** The value of the flag that is named for the edit's kind. */
export function editArgument(edit: Edit): string {
  return edit.kind === 'skip' ? edit.calls : `${edit.kind === 'with' ? edit.calls : edit.call}: ${edit.text}`;
}

/** The inverse of `editArgument`. */
export function parseEdit(kind: Edit['kind'], argument: string): Edit {
  if (kind === 'skip') return { kind, calls: argument };
  // A set can be @C:\file.
  const [, place, text] = /^(.*?):(?![\\/])\s*(.*)$/s.exec(argument) ?? [];
  if (!text || place.includes('(')) {
    const example = kind === 'with' ? '120-300: glDisable(GL_BLEND)' : '120: glDepthFunc(GL_LEQUAL)';
    throw new UserError(
      `--${kind} takes ${kind === 'with' ? 'a call set' : 'a number'}, a colon and calls, as in '${example}'`,
    );
  }
  if (kind === 'with') return { kind, calls: place.trim(), text };
  if (!/^\s*\d{1,15}\s*$/.test(place)) throw new UserError(`--replace takes one call's number, not "${place}"`);
  return { kind, call: Number(place), text };
}

/** Single quotes suit POSIX shells and PowerShell. A text trace can write the quote itself as an escape. */
const quoted = (word: string): string => (/^[\w,/-]+$/.test(word) ? word : `'${word.replaceAll("'", '\\047')}'`);

/** As a command line takes them. */
export const editFlags = (edits: readonly Edit[]): string =>
  edits.map((edit) => `--${edit.kind} ${quoted(editArgument(edit))}`).join(' ');
