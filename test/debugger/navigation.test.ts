import { describe, expect, test } from 'vitest';
import { Debugger } from '../../src/debugger/debugger.js';
import { openTraces } from '../../src/debugger/start.js';
import { plainText } from '../../src/debugger/text/line.js';
import { Comparison } from '../../src/diff/comparison.js';
import { samplePath } from '../helpers/cli.js';
import { traceFile } from '../replay/helpers.js';
import { open, rowsOf, SMALL } from './helpers.js';

const small = (call?: number) => open(traceFile(SMALL), { call });

describe('moving', () => {
  test('starts at the end of the first frame, or where it is told', () => {
    expect(small().at()).toBe('16');
    expect(open(traceFile(SMALL), { frame: 1 }).at()).toBe('23');
    expect(small(99).note()).toContain('There is no call 99; the last is 23.');
  });

  test('a run is one row to arrows and vi keys, and many calls to . and ,', () => {
    expect(small(8).walk('down', 'j', 'k', 'up')).toBe('14 15 14 8');
    expect(small(8).walk('.', '.', 'j', ',')).toBe('9 10 11 10');
  });

  test('a run opens, stays open on its glEnd, and closes', () => {
    const session = small(14);
    expect(session.focused()).toContain('glBegin(GL_QUADS) 4 vertices');
    expect(session.walk('right', 'jjjjj', 'k')).toBe('9 14 13');
    expect(session.focused()).toContain('glVertex3f(-1, 0, 0)');
    expect(session.walk('left', 'k')).toBe('14 8');
  });

  test('by draw, frame, error and warning, both ways', () => {
    expect(small(0).walk('d', 'd', 'd', 'd', 'D')).toBe('6 14 15 19 15');
    expect(small(0).walk('f', 'f', 'f', 'F')).toBe('16 23 23 16');
    expect(small(0).walk('e', 'G', 'E')).toBe('17 23 17');
    expect(small(0).press('e', 'e').note()).toContain('There is no error after this call.');
    expect(small(23).press('W').at()).toMatch(/^2[02]$/);
  });

  test('into a list, with the state of each listed call, and out at either end', () => {
    const session = small(15).press('l');
    expect(session.at()).toBe('15.0');
    expect(session.state.trace.picture()?.valueAt(24 * 32 + 24)).toBe(0xff00ff00);
    expect(session.walk('j')).toBe('15.1');
    expect(session.state.trace.picture()?.valueAt(24 * 32 + 24)).toBe(0xffff0000);
    expect(session.walk('j', 'enter', 'h', 'l', 'd')).toBe('15 15.0 15 15.0 15.1');
    expect(small(20).press('l').note()).toContain('This call runs no listed calls.');
  });

  test('to a call, a frame or a pixel by number; u undoes jumps and U redoes them', () => {
    const session = small(0);
    expect(session.press(':11', 'enter').at()).toBe('11');
    expect(session.press(':f1', 'enter').walk('u', 'u', 'U')).toBe('11 0 11');
    expect(session.press(':3, 4', 'enter').state.pixel).toEqual({ x: 3, y: 4 });
    expect(session.press(':32,0', 'enter').note()).toContain('the picture is 32 by 32');
    expect(session.press(':f9', 'enter').note()).toContain('the trace has 2 frames');
    expect(session.press(':what', 'enter').note()).toContain('"what" is not a call');
  });

  test('to search hits in names and arguments', () => {
    expect(small(0).press('/glDepthF', 'enter').walk('n', 'n', 'N')).toBe('21 21 17');
    expect(small(0).press('/depth always', 'enter').at()).toBe('21');
    expect(small(0).press('/gl*Rect 0, 0', 'enter').at()).toBe('3');
    expect(small(0).press('/[+', 'enter').note()).toContain('No call after this one has "[+"');
  });

  test('to the call that set a value, also into the list that holds it', () => {
    expect(small(23).press('3/depth_func', 'enter', 'enter').at()).toBe('21');
    expect(small(23).press('3/current_color', 'enter', 'enter').at()).toBe('15.0');
  });
});

describe('breakpoints and bookmarks', () => {
  test('a function pattern stops runs in both directions', () => {
    const session = small(0).press('b', 'glRect*', 'enter');
    expect(session.walk('c', 'c', 'c', 'c', 'C')).toBe('3 15 19 22 19');
    expect(session.note()).toContain('Stopped at a call to glRect*.');
    expect(session.press('cc').note()).toContain('No breakpoint was hit');
  });

  test('a function in a list stops at the call that runs it, and says so', () => {
    const session = small(12).press('b', 'glColor3f', 'enter');
    expect(session.walk('c')).toBe('15');
    expect(session.note()).toContain('in a list that this call runs');
  });

  test('an error, a change of state and a change of a pixel', () => {
    expect(small(0).press('Bc').at()).toBe('17');
    expect(small(23).press('3/depth_test', 'enter', 'bC').at()).toBe('7');
    expect(small(6).press(':2,2', 'enter', 'b').walk('c', 'c', 'C')).toBe('14 22 14');
  });

  test('bookmarks go round, and the Marks pane removes marks', () => {
    const session = small(5).press('m', 'quick', 'enter', ':15', 'enter', 'lm', 'enter', 'B');
    expect(session.walk("'", "'", '"')).toBe('5 15.0 5');
    expect(session.press('0').focused()).toMatch(/any error[\s\S]*call 5 {2}quick/);
    session.press('rr');
    expect([session.state.breakpoints, session.state.bookmarks]).toEqual([[], [{ call: 15, path: [0], label: '' }]]);
  });
});

describe('long work', () => {
  const unindexed = () => new Debugger(openTraces([samplePath('scene')], { threads: 1 }), { width: 80, height: 24 });

  test('there is a screen before the trace is indexed', () => {
    expect(rowsOf(unindexed().screenAfter(0))[0]).toContain('indexing');
  });

  test('Esc cancels a task and the keys behind it, and the cursor keeps its state', () => {
    const { model, state, screen, at } = open(samplePath('bugs'), { frame: 0, checkpointSpacing: 1e9 });
    const [before, pixels] = [at(), state.trace.picture()?.pixels];
    for (const key of 'Gkk') model.input(key);
    model.work();
    expect(state.trace.settled).toBe(false);
    model.input('escape');
    expect(plainText(screen().note[0])).toContain('Cancelled');
    expect([at(), state.trace.settled]).toEqual([before, true]);
    model.input('.');
    model.input(',');
    screen();
    expect(Buffer.compare(Buffer.from(state.trace.picture().pixels.buffer), Buffer.from(pixels.buffer))).toBe(0);
  });

  test('Enter typed ahead waits for the rows that it acts on', () => {
    const { model, screen, at } = small(0);
    for (const key of [...':19', 'enter', '4', 'enter']) model.input(key);
    screen();
    expect(at()).toBe('7');
  });

  test('keys typed ahead keep their order, and quit does not wait', () => {
    const { model, screen, at } = small(0);
    for (const key of ['d', 'd', 'k', ':', '2', 'q', 'backspace', '1', 'enter', 'k']) model.input(key);
    screen();
    expect([at(), model.finished]).toEqual(['20', false]);
    model.input('G');
    model.input('q');
    expect(model.finished).toBe(true);
  });
});

describe('two traces', () => {
  function pair() {
    const bare = SMALL.replace(/^\d+ /gm, '');
    const changed = bare
      .replace('glColor3f(1, 0, 0)', 'glLineWidth(1)\nglColor3f(1, 1, 0)')
      .replace('GL_ALWAYS', 'GL_GEQUAL');
    const paths = [traceFile(bare, 'a.txt'), traceFile(changed, 'b.txt')];
    const comparison = new Comparison(paths[0], paths[1], { threads: 1 });
    const session = open(paths, { comparison });
    return { ...session, calls: () => session.state.traces.map(({ callNo }) => callNo) };
  }

  test('open at the cause, with the state that differs', () => {
    const { calls, note, press } = pair();
    expect(calls()).toEqual([14, 15]);
    expect(note()).toMatch(/draw at call 14/);
    expect(press('3').focused()).toMatch(/GL_CURRENT_COLOR.*\(1, 0, 0, 1\) +B:.*\(1, 1, 0, 1\)/);
  });

  test('go from cause to cause, with the cursor on the pixels of each', () => {
    const scene = (first: string, second: string) =>
      `glViewport(0, 0, 32, 32); glColor3f(${first}); glRectf(-1, -1, -0.5, 0); glColor3f(${second}); glRectf(0.5, 0, 1, 1); glFlush()`;
    const paths = [traceFile(scene('1, 0, 0', '0, 0, 1'), 'a.txt'), traceFile(scene('0, 1, 0', '1, 1, 1'), 'b.txt')];
    const { state, note, press } = open(paths, { comparison: new Comparison(paths[0], paths[1], { threads: 1 }) });
    expect(note()).toMatch(/Cause 1 of 2.*call 2/);
    expect(state.pixel?.x).toBeLessThan(8);
    press('y');
    expect(note()).toMatch(/Cause 2 of 2.*call 4/);
    expect(state.pixel?.x).toBeGreaterThan(23);
  });

  test('step together, and from difference to difference', () => {
    const { calls, press, note } = pair();
    press('1j');
    expect(calls()).toEqual([15, 16]);
    press('x');
    expect([calls(), note()]).toEqual([[16, 17], expect.stringContaining('The pictures differ.')]);
    press('x');
    expect(calls()).toEqual([21, 22]);
    press('t:3', 'enter');
    expect(calls()).toEqual([3, 3]);
  });
});
