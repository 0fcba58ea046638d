import { stripVTControlCharacters } from 'node:util';
import { onTestFinished } from 'vitest';
import { Debugger } from '../../src/debugger/debugger.js';
import { openTraces, type StartOptions } from '../../src/debugger/start.js';
import { plainText } from '../../src/debugger/text/line.js';
import { Display } from '../../src/tui/display.js';

const display = new Display();

/** The lines that the terminal would be sent. */
export const linesOf = (screen, terminal = {}) =>
  display.render(screen, { color: 'truecolor', light: false, graphics: 'blocks', ...terminal }).lines;

/** The screen as text, without its pictures. */
export function rowsOf(screen) {
  const rows = Array(screen.size.height).fill('');
  for (const { x, y, text } of linesOf(screen, { graphics: 'sixel' }).toSorted((a, b) => a.x - b.x))
    rows[y] = rows[y].padEnd(x) + stripVTControlCharacters(text);
  return rows;
}

/** What is inside the frame of the first pane that matches. */
export function paneText(screen, matches) {
  const { x, y, height } = screen.panes.find(matches).rect;
  return linesOf(screen, { graphics: 'sixel' })
    .filter((each) => each.x === x + 1 && each.y > y && each.y < y + height - 1)
    .map(({ text }) => stripVTControlCharacters(text).trimEnd())
    .join('\n');
}

/** Two frames of 32 by 32. The numbers are the calls'. */
export const SMALL = `
0 glViewport(0, 0, 32, 32)
1 glNewList(1, GL_COMPILE)
2 glColor3f(0, 0, 1)
3 glRectf(0, 0, 1, 1)
4 glEndList()
5 glClearColor(0, 1, 0, 1)
6 glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
7 glEnable(GL_DEPTH_TEST)
8 glColor3f(1, 0, 0)
9 glBegin(GL_QUADS)
10 glVertex3f(-1, -1, 0)
11 glVertex3f(0, -1, 0)
12 glVertex3f(0, 0, 0)
13 glVertex3f(-1, 0, 0)
14 glEnd()
15 glCallList(1)
16 glFlush()
17 glDepthFunc(GL_TEXTURE_2D)
18 glTranslatef(0, 0, 0.5)
19 glRectf(-1, -1, 0, 0)
20 glCallList(7)
21 glDepthFunc(GL_ALWAYS)
22 glRectf(-1, -1, 0, 0)
23 glFlush()
`;

/** A debugger that has done all its work after each key. */
export function open(paths: string | string[], options: StartOptions = {}, size = { width: 100, height: 50 }) {
  const state = openTraces([paths].flat(), { threads: 1, ...options });
  onTestFinished(() => {
    for (const { timeline } of state.traces) timeline.close();
  });
  const model = new Debugger(state, size);
  const screen = () => model.screenAfter(Infinity);
  const session = {
    state,
    model,
    screen,
    /** A word that is no key's name is typed. */
    press(...words: string[]) {
      const keys = words.flatMap((word) =>
        /^(enter|escape|tab|up|down|left|right|page\w+|\w+\+\w+)$/.test(word) ? word : [...word],
      );
      for (const key of keys) {
        model.input(key);
        screen();
      }
      return session;
    },
    /** The trace's call, and the path into lists after it. */
    at: () => [state.trace.callNo, ...state.trace.position.path].join('.'),
    /** Where the cursor stands after each of the keys. */
    walk: (...words: string[]) => words.map((word) => session.press(word).at()).join(' '),
    focused: () => paneText(screen(), ({ focused }) => focused),
    note: () => screen().note.map(plainText).join('').trim(),
  };
  while (model.hasWork) model.work();
  return session;
}
