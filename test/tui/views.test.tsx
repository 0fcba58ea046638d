import { stripVTControlCharacters } from 'node:util';
import { cleanup, render } from 'ink-testing-library';
import { afterEach, expect, test } from 'vitest';
import { BINDINGS } from '../../src/debugger/keys.js';
import { line } from '../../src/debugger/text/line.js';
import { App } from '../../src/tui/views/app.js';
import { open, SMALL } from '../debugger/helpers.js';
import { traceFile } from '../replay/helpers.js';

afterEach(cleanup);

const frameOf = (screen, props = {}) => render(<App screen={screen} {...props} />).lastFrame();
const rowsOf = (screen, props = {}) => stripVTControlCharacters(frameOf(screen, props)).split('\n');
const at80 = (call: number) => open(traceFile(SMALL), { call }, { width: 80, height: 24 });

test('a pane has its title, status, scroll bar and clipped lines', () => {
  const pane = {
    rect: { x: 0, y: 1, width: 16, height: 4 },
    title: line(' Title '),
    status: line('2 of 9'),
    focused: true,
    lines: [line('short'), line('a line that is too long')],
    scroll: [0.5, 1],
  };
  const screen = {
    size: { width: 16, height: 7 },
    header: line('head'),
    panes: [pane],
    note: [line('note')],
    footer: line('foot'),
  };
  expect(rowsOf(screen)).toEqual([
    'head',
    '╭ Title ───────╮',
    '│short         │',
    '│a line that i…▐',
    '╰───── 2 of 9 ─╯',
    'note',
    'foot',
  ]);
});

test('80 by 24 is filled exactly, with the header, three panes and the footer', () => {
  const rows = rowsOf(at80(17).screen());
  expect(rows).toHaveLength(24);
  expect(Math.max(...rows.map((row) => row.length))).toBe(80);
  expect(rows[0]).toMatch(/test\.txt {2}frame 1\/1 {2}call 17\/23 .*✗ 1/);
  expect(rows.join('\n')).toMatch(
    /1 Calls.*2 Picture[\s\S]*►✗ +17 +glDepthFunc[\s\S]*4 Details[\s\S]*GL_INVALID_ENUM: glDepthFunc/,
  );
  expect(rows[23]).toMatch(/↓↑ step .* \? keys {2}q quit/);
});

test('the picture is half blocks in true colour or 256 colours, and blank under graphics', () => {
  const screen = at80(16).screen();
  expect(frameOf(screen)).toContain('48;2;255;0;0m');
  expect(frameOf(screen, { color: '256' })).toContain('48;5;196m');
  expect(frameOf(screen, { blocks: false })).not.toContain('48;2;');
});

test('without colour there is none, and the focus, the cursor and the picture still show', () => {
  const frame = frameOf(at80(16).screen(), { color: 'none' });
  expect(frame).not.toMatch(/\[(3\d|4\d|9\d)[;m]/);
  expect(frame).toMatch(/┏[\s\S]*\[7m/);
  expect(frame).toContain('███');
});

test('the help has every key in full', () => {
  const { press, screen } = at80(0);
  const pages = ['?', 'pagedown'].map((key) => press(key) && rowsOf(screen()).join('\n')).join('\n');
  for (const { help, paired } of Object.values(BINDINGS)) if (!paired) expect(pages).toContain(help);
});

test('a prompt takes the footer, and a tiny window says so', () => {
  const { press, screen, model } = at80(0);
  press(':12');
  expect(rowsOf(screen()).at(-1)).toMatch(/^ Go to: 12 +call 812/);
  model.resize({ width: 40, height: 8 });
  expect(rowsOf(screen())[0]).toContain('Enlarge');
});
