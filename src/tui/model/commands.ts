// What a command does wherever the pane in focus has no use of its own for it.
import type { Direction } from '../../replay/timeline/position.js';
import { HIGHLIGHTS } from '../picture/resample.js';
import { aim } from './aim.js';
import type { Desk } from './desk.js';
import type { CommandName } from './keys.js';
import { PANES } from './layout.js';
import {
  askForFunctionBreakpoint,
  runToBreakpoint,
  toggleBookmark,
  toggleBreakpoint,
  toNextBookmark,
} from './marks.js';
import { byCall, type Landmark, throughJumps, toCall, toDifference, toFrame, toHit, toLandmark } from './moves.js';
import { savePicture } from './saving.js';

type Action = (desk: Desk, direction: Direction) => void;

function landmark(kind: Landmark): Action {
  return (desk, direction) => desk.jump(`Looking for the ${kind}`, toLandmark(desk, kind, direction));
}

function goToPixel(desk: Desk, x: number, y: number): void {
  const picture = desk.side.picture();
  if (!picture || x >= picture.width || y >= picture.height) {
    const size = picture ? `the picture is ${picture.width} by ${picture.height}` : 'there is no picture yet';
    desk.say(`There is no pixel ${x}, ${y}: ${size}.`, 'warning');
    return;
  }
  desk.centreOn({ x, y });
  desk.focusOn('pixel');
}

function goTo(desk: Desk, text: string): void {
  const [, frame, number, y] = /^(f(?:rame)? *)?(\d{1,15})(?:[, ]+(\d{1,15}))?$/i.exec(text) ?? [];
  if (!number || (frame && y))
    desk.say(`"${text}" is not a call (812), a frame (f12) or a pixel (320,240).`, 'warning');
  else if (y) goToPixel(desk, Number(number), Number(y));
  else if (frame) desk.jump(`Going to frame ${number}`, toFrame(desk, Number(number)));
  else desk.jump(`Going to call ${number}`, toCall(desk, Number(number)));
}

function askForSearch(desk: Desk): void {
  desk.ask({
    label: 'Search calls for',
    examples: 'glTexEnv DECAL',
    offer: desk.search,
    accept: (text) => {
      desk.search = text;
      if (text) desk.jump('Searching', toHit(desk, 1));
    },
  });
}

export const ACTIONS: Readonly<Partial<Record<CommandName, Action>>> = {
  call: (desk, direction) => desk.step('Stepping', byCall(desk, direction)),
  draw: landmark('draw'),
  frame: landmark('frame'),
  error: landmark('error'),
  warning: landmark('warning'),
  hit: (desk, direction) => desk.jump('Searching', toHit(desk, direction)),
  difference: (desk, direction) => desk.start('Going there', desk.remembered(toDifference(desk, direction))),
  bookmark: (desk, direction) => desk.start('Going there', desk.remembered(toNextBookmark(desk, direction))),
  history: (desk, direction) => desk.start('Going back', throughJumps(desk, direction)),
  run: (desk, direction) => desk.jump('Running', runToBreakpoint(desk, direction)),
  goTo: (desk) =>
    desk.ask({
      label: 'Go to',
      examples: 'call 812, frame f12 or pixel 320,240',
      accept: (text) => text && goTo(desk, text),
    }),
  search: askForSearch,
  breakpoint: askForFunctionBreakpoint,
  breakOnErrors: (desk) => toggleBreakpoint(desk, { kind: 'error' }),
  mark: toggleBookmark,
  aim: (desk) => desk.start('Aiming', aim(desk)),
  highlight: (desk) => {
    desk.highlight = HIGHLIGHTS[(HIGHLIGHTS.indexOf(desk.highlight) + 1) % HIGHLIGHTS.length];
    desk.say(`The mark on the current draw: ${desk.highlight}.`, 'dim');
  },
  save: (desk) => savePicture(desk, 'picture', desk.side.picture()),
  cycle: (desk, direction) => desk.focusOn(PANES.at((PANES.indexOf(desk.focus) + direction) % PANES.length) ?? 'calls'),
  side: (desk) => {
    desk.active = (desk.active + 1) % desk.sides.length;
  },
  cancel: (desk) => {
    if (desk.maximised) desk.maximised = false;
    else desk.focusOn('calls');
  },
  maximise: (desk) => {
    desk.maximised = !desk.maximised;
  },
};
