// The one table of keys. It turns a key into a command, and it is also the help screen and the footer.
import type { Point } from '../support/geometry.js';
import { PANES, type PaneId } from './layout.js';

/** A printable character, or a name such as `up`, `shift+up`, `enter` or `ctrl+d`. */
export type Key = string;

/** `x` and `y` are a cell of the screen, from 0. */
export interface Mouse extends Point {
  readonly action: 'click' | 'wheelUp' | 'wheelDown';
}

export type CommandName =
  | 'call'
  | 'draw'
  | 'frame'
  | 'error'
  | 'warning'
  | 'hit'
  | 'difference'
  | 'bookmark'
  | 'history'
  | 'run'
  | 'goTo'
  | 'search'
  | 'breakpoint'
  | 'breakOnErrors'
  | 'mark'
  | 'remove'
  | 'vertical'
  | 'horizontal'
  | 'page'
  | 'end'
  | 'panVertical'
  | 'panHorizontal'
  | 'zoom'
  | 'highlight'
  | 'focusDraw'
  | 'view'
  | 'open'
  | 'focus'
  | 'cycle'
  | 'otherTrace'
  | 'maximise'
  | 'save'
  | 'help'
  | 'cancel'
  | 'quit';

export interface Command {
  readonly name: CommandName;
  /** Its sign is a direction, and the wheel gives more than 1; for `focus`, the pane's place. */
  readonly amount: number;
}

export const SECTIONS = [
  'Through the trace',
  'Window',
  'In a pane',
  'Breakpoints and marks',
  'In the picture',
] as const;

export interface KeyBinding {
  readonly section: (typeof SECTIONS)[number];
  /** The keys as the help shows them. */
  readonly label: string;
  readonly help: string;
  readonly commands: ReadonlyMap<Key, Command>;
  /** Only while two traces are open. */
  readonly paired?: boolean;
}

type Row = readonly [label: string, help: string, name: CommandName, forwards: string, backwards?: string];

function section(title: KeyBinding['section'], rows: readonly Row[]): KeyBinding[] {
  return rows.map(([label, help, name, forwards, backwards]) => {
    const entries = (keys: string | undefined, amount: (i: number) => number): [Key, Command][] =>
      (keys?.split(' ') ?? []).map((key, i) => [key, { name, amount: amount(i) }]);
    const commands = new Map([
      ...entries(forwards, (i) => (name === 'focus' ? i : 1)),
      ...entries(backwards, () => -1),
    ]);
    return { section: title, label, help, commands, paired: name === 'difference' || name === 'otherTrace' };
  });
}

export const BINDINGS: readonly KeyBinding[] = [
  ...section('Through the trace', [
    ['. ,', 'next, previous call', 'call', '.', ','],
    ['d D', 'next, previous draw', 'draw', 'd', 'D'],
    ['f F', 'next, previous frame', 'frame', 'f', 'F'],
    ['e E', 'next, previous error', 'error', 'e', 'E'],
    ['w W', 'next, previous warning', 'warning', 'w', 'W'],
    ['x X', 'next, previous difference', 'difference', 'x', 'X'],
    ['/', 'search calls; filter state', 'search', '/'],
    ['n N', 'next, previous search hit', 'hit', 'n', 'N'],
    [':', 'go to a call, frame or pixel', 'goTo', ':'],
    ['u U', 'undo, redo a jump', 'history', 'U', 'u backspace'],
  ]),
  ...section('Breakpoints and marks', [
    ['c C', 'run to a breakpoint, backwards', 'run', 'c', 'C'],
    ['b', 'break on call, state or pixel', 'breakpoint', 'b'],
    ['B', 'break on errors', 'breakOnErrors', 'B'],
    ['m', 'bookmark this call', 'mark', 'm'],
    [`' "`, 'next, previous bookmark', 'bookmark', "'", '"'],
    ['r Del', 'remove a mark, in Marks', 'remove', 'r delete'],
  ]),
  ...section('In a pane', [
    ['↓ ↑ j k', 'down, up', 'vertical', 'down j', 'up k'],
    ['→ ← l h', 'into, out of a fold or list', 'horizontal', 'right l', 'left h'],
    ['PgDn PgUp', 'by a page (also ^D ^U)', 'page', 'pagedown ctrl+d ctrl+f', 'pageup ctrl+u ctrl+b'],
    ['G g', 'to the end, start', 'end', 'G end', 'g home'],
    ['Enter', 'go to the call behind this', 'open', 'enter'],
    ['v V', 'next, previous view', 'view', 'v', 'V'],
    ['s', 'save picture, texture, state', 'save', 's'],
  ]),
  ...section('In the picture', [
    ['J K', 'pan down, up (Shift+arrow)', 'panVertical', 'J shift+down', 'K shift+up'],
    ['L H', 'pan right, left', 'panHorizontal', 'L shift+right', 'H shift+left'],
    ['+ -', 'zoom in, out', 'zoom', '+ =', '- _'],
    ['a', 'aim the cursor at this draw', 'focusDraw', 'a'],
    ['o', 'outline, spotlight or plain', 'highlight', 'o'],
  ]),
  ...section('Window', [
    ['1 to 0', 'go to a pane', 'focus', PANES.map((_, i) => (i + 1) % 10).join(' ')],
    ['Tab S-Tab', 'next, previous pane', 'cycle', 'tab', 'shift+tab'],
    ['t', 'the other trace', 'otherTrace', 't'],
    ['z', 'this pane alone, and back', 'maximise', 'z'],
    ['Esc', 'cancel, or go back', 'cancel', 'escape'],
    ['?', 'these keys', 'help', '?'],
    ['q ^C', 'quit', 'quit', 'q ctrl+c'],
  ]),
];

export function commandOf(key: Key): Command | undefined {
  return BINDINGS.find(({ commands }) => commands.has(key))?.commands.get(key);
}

/** A command that the footer offers, and what it does there. */
export type KeyHint = readonly [name: CommandName, text: string];

const SHORT_LABELS: Readonly<Partial<Record<CommandName, string>>> = {
  vertical: '↓↑',
  horizontal: '→←',
  call: '. ,',
  panHorizontal: 'HJKL',
  focus: '1-0',
  view: 'v',
  history: 'u',
  remove: 'r',
  quit: 'q',
};

export function labelOf(name: CommandName): string {
  const binding = BINDINGS.find(({ commands }) => [...commands.values()][0].name === name);
  return SHORT_LABELS[name] ?? binding?.label.replaceAll(' ', '/') ?? '';
}

export function numberKeyOf(pane: PaneId): string {
  return String((PANES.indexOf(pane) + 1) % 10);
}
