// Control characters, and the marks that break a line or turn the direction of the text around them.
const UNSAFE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;
const SHORT_FORMS: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Makes text safe to show on one line of a terminal: control characters become `\n`, `\x1b` and the like. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const hex = character.charCodeAt(0).toString(16);
    return SHORT_FORMS[character] ?? (hex.length <= 2 ? `\\x${hex.padStart(2, '0')}` : `\\u${hex.padStart(4, '0')}`);
  });
}

/** As `JSON.stringify`, which leaves in the control characters from 0x7f on, and the marks that turn text. */
export function safeJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(/[\x7f-\u2069]/g, (character) =>
    escapeControls(character).replace('\\x', '\\u00'),
  );
}

/** Wraps text in an SGR sequence, such as `1;31` for bold red, where `color` is wanted. */
export function paint(color: boolean, codes: string, text: string): string {
  return color ? `\x1b[${codes}m${text}\x1b[0m` : text;
}
