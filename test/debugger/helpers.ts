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

/** A frame of 64 by 64 as a shooter has it: a textured world, a weapon in a depth range of its own, and a 2D overlay. */
export const SHOOTER = `
0 glViewport(0, 0, 64, 64)
1 glBindTexture(GL_TEXTURE_2D, 7)
2 glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_FLOAT, {1, 0, 0, 1})
3 glBindTexture(GL_TEXTURE_2D, 5)
4 glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_FLOAT, {0, 0.2, 0, 1})
5 glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
6 glEnable(GL_DEPTH_TEST)
7 glMatrixMode(GL_PROJECTION)
8 glFrustum(-1, 1, -1, 1, 1, 10)
9 glTranslatef(0, 0, -2)
10 glEnable(GL_TEXTURE_2D)
11 glRectf(-2, -2, 2, 2)
12 glDisable(GL_TEXTURE_2D)
13 glRectf(-1, -1, 1, 1)
14 glRectf(-1, -1, 1, 0.5)
15 glDepthRange(0, 0.3)
16 glColor3f(1, 1, 0)
17 glRectf(0, -2, 1, 0)
18 glRectf(1, -2, 2, -1)
19 glDepthRange(0, 1)
20 glLoadIdentity()
21 glDisable(GL_DEPTH_TEST)
22 glColor3f(1, 1, 1)
23 glRectf(-1, 0.8, 0, 1)
24 glEnable(GL_SCISSOR_TEST)
25 glScissor(0, 0, 1, 1)
26 glClear(GL_DEPTH_BUFFER_BIT)
27 glFlush()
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
