// The one table of keys. It turns a key into a command, and it is also the help screen and the footer.
import type { Point } from '../support/geometry.js';
import { PANE_KEYS, PANES, type PaneId } from './layout.js';
import type { HintView } from './screen.js';

/** A printable character, or a name such as `up`, `shift+up`, `enter` or `ctrl+d`. */
export type Key = string;

/** `x` and `y` are a cell of the screen, from 0. */
export interface Mouse extends Point {
  readonly action: 'click' | 'wheelUp' | 'wheelDown';
}

export type CommandName = keyof typeof BINDINGS;

export interface Command {
  readonly name: CommandName;
  /** Its sign is a direction, and the wheel gives more than 1; for `focus`, the pane's index in `PANES`. */
  readonly amount: number;
}

export const SECTIONS = [
  'Through the trace',
  'Window',
  'In a pane',
  'Breakpoints and marks',
  'In the picture',
  'What if',
] as const;

interface KeyBinding {
  readonly section: (typeof SECTIONS)[number];
  /** The keys as the help shows them. */
  readonly label: string;
  readonly help: string;
  /** Each key, with the `amount` of its command. */
  readonly keys: ReadonlyMap<Key, number>;
  /** Only while two traces are open. */
  readonly paired: boolean;
}

type Row = readonly [label: string, help: string, forwards: string, backwards?: string];

function section<Name extends string>(title: KeyBinding['section'], rows: Record<Name, Row>): Record<Name, KeyBinding> {
  const bindings = Object.entries<Row>(rows).map(([name, [label, help, forwards, backwards]]) => {
    const keys = new Map(forwards.split(' ').map((key, i) => [key, name === 'focus' ? i : 1]));
    for (const key of backwards?.split(' ') ?? []) keys.set(key, -1);
    return [
      name,
      { section: title, label, help, keys, paired: name === 'difference' || name === 'cause' || name === 'otherTrace' },
    ];
  });
  return Object.fromEntries(bindings);
}

export const BINDINGS = {
  ...section('Through the trace', {
    call: ['. ,', 'next, previous call', '.', ','],
    draw: ['d D', 'next, previous draw', 'd', 'D'],
    frame: ['f F', 'next, previous frame', 'f', 'F'],
    error: ['e E', 'next, previous error', 'e', 'E'],
    warning: ['w W', 'next, previous warning', 'w', 'W'],
    difference: ['x X', 'next, previous difference', 'x', 'X'],
    cause: ['y Y', 'next, previous cause', 'y', 'Y'],
    search: ['/', 'search calls; filter state', '/'],
    hit: ['n N', 'next, previous search hit', 'n', 'N'],
    goTo: [':', 'go to a call, frame or pixel', ':'],
    history: ['u U', 'undo, redo a jump', 'U', 'u backspace'],
  }),
  ...section('Breakpoints and marks', {
    run: ['c C', 'run to a breakpoint, backwards', 'c', 'C'],
    breakpoint: ['b', 'break on call, state or pixel', 'b'],
    breakOnErrors: ['B', 'break on errors', 'B'],
    mark: ['m', 'bookmark this call', 'm'],
    bookmark: [`' "`, 'next, previous bookmark', "'", '"'],
    remove: ['r Del', 'remove a mark or an edit', 'r delete'],
  }),
  ...section('In a pane', {
    vertical: ['↓ ↑ j k', 'down, up', 'down j', 'up k'],
    horizontal: ['→ ← l h', 'into, out of a fold or list', 'right l', 'left h'],
    page: ['PgDn PgUp', 'by a page (also ^D ^U)', 'pagedown ctrl+d ctrl+f', 'pageup ctrl+u ctrl+b'],
    end: ['G g', 'to the end, start', 'G end', 'g home'],
    open: ['Enter', 'go to the call behind this', 'enter'],
    view: ['v V', 'next, previous view', 'v', 'V'],
    save: ['s', 'save what the pane shows', 's'],
    export: ['^E', 'export scene or textures', 'ctrl+e'],
  }),
  ...section('In the picture', {
    panVertical: ['J K', 'pan down, up (Shift+arrow)', 'J shift+down', 'K shift+up'],
    panHorizontal: ['L H', 'pan right, left', 'L shift+right', 'H shift+left'],
    zoom: ['+ -', 'zoom in, out', '+ =', '- _'],
    focusDraw: ['a', 'aim the cursor at this draw', 'a'],
    attachment: ['A', 'next attachment, or the window', 'A'],
    overlay: ['p P', 'next, previous overlay', 'p', 'P'],
    brightness: ['] [', 'brighter, darker', ']', '['],
    finishedFrame: [';', 'the finished frame, and back', ';'],
    highlight: ['o', 'outline, spotlight or plain', 'o'],
  }),
  ...section('What if', {
    edit: ['i Space', 'skip a draw; change a value', 'i space'],
    editOnwards: ['I', 'the same, from here on', 'I'],
    replace: ['R', 'replace this call', 'R'],
    flip: ['T', 'before, after the edits', 'T'],
    flags: ['$', 'the edits as flags', '$'],
  }),
  ...section('Window', {
    focus: ['1-0 O M S', 'go to the pane with that key', PANES.map((pane) => PANE_KEYS[pane]).join(' ')],
    cycle: ['Tab S-Tab', 'next, previous pane', 'tab', 'shift+tab'],
    otherTrace: ['t', 'the other trace', 't'],
    maximise: ['z', 'this pane alone, and back', 'z'],
    cancel: ['Esc', 'cancel, or go back', 'escape'],
    help: ['?', 'these keys', '?'],
    quit: ['q ^C', 'quit', 'q ctrl+c'],
  }),
};

export function commandOf(key: Key): Command | undefined {
  for (const [name, { keys }] of Object.entries(BINDINGS)) {
    const amount = keys.get(key === ' ' ? 'space' : key);
    if (amount !== undefined) return { name: name as CommandName, amount };
  }
}

/** A command that the footer offers: its name alone where it has its usual meaning, or with what it does there. */
export type KeyHint = CommandName | readonly [name: CommandName, text: string];

/** What the footer calls a command, where that is not its name. */
const HINT_TEXTS: Readonly<Partial<Record<CommandName, string>>> = {
  call: 'step',
  history: 'back',
  maximise: 'larger',
  mark: 'bookmark',
  breakpoint: 'break',
  focusDraw: 'aim at draw',
  flip: 'before, after',
  finishedFrame: 'whole frame',
  editOnwards: 'from here on',
};

const SHORT_LABELS: Readonly<Partial<Record<CommandName, string>>> = {
  vertical: '↓↑',
  horizontal: '→←',
  call: '. ,',
  panHorizontal: 'HJKL',
  focus: '1-0',
  view: 'v',
  edit: 'i',
  overlay: 'p',
  brightness: '[ ]',
  history: 'u',
  remove: 'r',
  quit: 'q',
};

export function hintView(hint: KeyHint): HintView {
  const [name, text] = typeof hint === 'string' ? [hint, HINT_TEXTS[hint] ?? hint] : hint;
  return { keys: SHORT_LABELS[name] ?? BINDINGS[name].label.replaceAll(' ', '/'), text };
}

/** A pane that sees this go by can first pick the fragment or the vertex under its cursor. */
export const opensShader = ({ name, amount }: Command): boolean => name === 'focus' && PANES[amount] === 'shader';

/** These act on a pane's rows, so they wait until the rows are there. */
const ROW_COMMANDS: readonly (CommandName | undefined)[] = [
  'open',
  'vertical',
  'page',
  'end',
  'breakpoint',
  'edit',
  'editOnwards',
];
/** So do these, in the panes that give them a meaning of their own. */
const OWN_ROW_COMMANDS: Readonly<Partial<Record<PaneId, readonly (CommandName | undefined)[]>>> = {
  shader: ['run', 'hit', 'horizontal'],
  outline: ['horizontal', 'mark'],
  pixel: ['horizontal'],
  textures: ['horizontal'],
  mesh: ['hit', 'save'],
};
/** These belong to the picture, whichever pane has the focus but Mesh. */
const PICTURE_COMMANDS: readonly CommandName[] = ['attachment', 'zoom', 'panVertical', 'panHorizontal'];

export function needsRows(name: CommandName | undefined, pane: PaneId): boolean {
  return ROW_COMMANDS.includes(name) || (OWN_ROW_COMMANDS[pane]?.includes(name) ?? false);
}

/** The pane that has the first say on a command. */
export function paneFor(name: CommandName, focus: PaneId): PaneId {
  return PICTURE_COMMANDS.includes(name) && focus !== 'mesh' ? 'picture' : focus;
}
