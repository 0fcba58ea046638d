// What a command does when the pane in focus does not handle it.
import { BRIGHTNESS, OVERLAY_KINDS } from '../inspect/overlays/legend.js';
import type { Direction } from '../replay/timeline/position.js';
import { clamp } from '../support/geometry.js';
import { askForReplacement, flipEdits, showFlags, skipAtCursor } from './editing.js';
import { exportScene, savePicture } from './export.js';
import { focusDraw } from './focus-draw.js';
import type { Command, CommandName } from './keys.js';
import { PANES } from './layout.js';
import {
  askForFunctionBreakpoint,
  runToBreakpoint,
  toggleBookmark,
  toggleBreakpoint,
  toNextBookmark,
} from './marks.js';
import {
  byCall,
  type EventKind,
  toCall,
  toDifference,
  toFrame,
  toHit,
  toNextEvent,
  undoOrRedoJump,
} from './navigation.js';
import { HIGHLIGHTS } from './picture/resample.js';
import type { DebuggerState } from './state.js';

type Action = (state: DebuggerState, direction: Direction) => void;

const OVERLAYS = [null, ...OVERLAY_KINDS];
const BRIGHTNESS_STEP = 1.25;

function toggleFinishedFrame(state: DebuggerState): void {
  const shows = state.trace.finishedFrame === 'never';
  for (const trace of state.traces) trace.finishedFrame = shows ? 'always' : 'never';
  state.hint(
    shows ? 'The picture shows the finished frame, wherever in it you are.' : 'The picture follows the cursor.',
  );
}

function nextEvent(kind: EventKind): Action {
  return (state, direction) => state.jump(`Looking for the ${kind}`, toNextEvent(state, kind, direction));
}

function goToPixel(state: DebuggerState, x: number, y: number): void {
  const picture = state.trace.picture();
  if (!picture || x >= picture.width || y >= picture.height) {
    const size = picture ? `the picture is ${picture.width} by ${picture.height}` : 'there is no picture yet';
    state.warn(`There is no pixel ${x}, ${y}: ${size}.`);
    return;
  }
  state.centreOn({ x, y });
  state.focusOn('pixel');
}

function goTo(state: DebuggerState, text: string): void {
  const [, frame, number, y] = /^(f(?:rame)? *)?(\d{1,15})(?:[, ]+(\d{1,15}))?$/i.exec(text) ?? [];
  if (!number || (frame && y)) state.warn(`"${text}" is not a call (812), a frame (f12) or a pixel (320,240).`);
  else if (y) goToPixel(state, Number(number), Number(y));
  else if (frame) state.jump(`Going to frame ${number}`, toFrame(state, Number(number)));
  else state.jump(`Going to call ${number}`, toCall(state, Number(number)));
}

function askForSearch(state: DebuggerState): void {
  state.showPrompt({
    label: 'Search calls for',
    examples: 'glTexEnv DECAL',
    initialText: state.search,
    accept: (text) => {
      state.search = text;
      if (text) state.jump('Searching', toHit(state, 1));
    },
  });
}

const ACTIONS: Readonly<Partial<Record<CommandName, Action>>> = {
  call: (state, direction) => state.step('Stepping', byCall(state, direction)),
  draw: nextEvent('draw'),
  frame: nextEvent('frame'),
  error: nextEvent('error'),
  warning: nextEvent('warning'),
  hit: (state, direction) => state.jump('Searching', toHit(state, direction)),
  cause: (state, direction) => state.startTask('Going there', state.withUndo(toDifference(state, direction, 'cause'))),
  difference: (state, direction) => state.startTask('Going there', state.withUndo(toDifference(state, direction))),
  bookmark: (state, direction) => state.startTask('Going there', state.withUndo(toNextBookmark(state, direction))),
  history: (state, direction) => state.startTask('Going back', undoOrRedoJump(state, direction)),
  run: (state, direction) => state.jump('Running', runToBreakpoint(state, direction)),
  goTo: (state) =>
    state.showPrompt({
      label: 'Go to',
      examples: 'call 812, frame f12 or pixel 320,240',
      accept: (text) => text && goTo(state, text),
    }),
  search: askForSearch,
  breakpoint: askForFunctionBreakpoint,
  breakOnErrors: (state) => toggleBreakpoint(state, { kind: 'error' }),
  mark: toggleBookmark,
  focusDraw: (state) => state.startTask('Aiming', focusDraw(state)),
  highlight: (state) => {
    state.highlight = HIGHLIGHTS[(HIGHLIGHTS.indexOf(state.highlight) + 1) % HIGHLIGHTS.length];
    state.hint(`The mark on the current draw: ${state.highlight}.`);
  },
  save: (state) => savePicture(state, 'picture', state.trace.picture()),
  export: exportScene,
  edit: (state) => skipAtCursor(state, 'draw'),
  editOnwards: (state) => skipAtCursor(state, 'onwards'),
  replace: askForReplacement,
  flip: flipEdits,
  flags: showFlags,
  finishedFrame: toggleFinishedFrame,
  overlay: (state, direction) => {
    state.overlay = OVERLAYS.at((OVERLAYS.indexOf(state.overlay) + direction) % OVERLAYS.length) ?? null;
    state.reveal('picture');
  },
  brightness: (state, direction) => {
    const steps = Math.round(Math.log(state.brightness) / Math.log(BRIGHTNESS_STEP)) + direction;
    state.brightness = clamp(BRIGHTNESS_STEP ** steps, BRIGHTNESS.least, BRIGHTNESS.most);
  },
  cycle: (state, direction) =>
    state.focusOn(PANES.at((PANES.indexOf(state.focus) + direction) % PANES.length) ?? 'calls'),
  otherTrace: (state) => {
    state.active = (state.active + 1) % state.traces.length;
  },
  cancel: (state) => {
    if (state.maximised) state.maximised = false;
    else state.focusOn('calls');
  },
  maximise: (state) => {
    state.maximised = !state.maximised;
  },
};

export function runAction(state: DebuggerState, { name, amount }: Command): void {
  if (name === 'focus') state.focusOn(PANES[amount]);
  else if (name === 'view') state.views[state.focus] = (state.views[state.focus] ?? 0) + amount;
  else ACTIONS[name]?.(state, amount > 0 ? 1 : -1);
}
