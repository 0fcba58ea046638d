import { expect, test } from 'vitest';
import { BINDINGS } from '../../src/debugger/keys.js';
import { textRow } from '../../src/debugger/screen.js';
import { line } from '../../src/debugger/text/line.js';
import { linesOf, open, rowsOf, SMALL } from '../debugger/helpers.js';
import { traceFile } from '../replay/helpers.js';

const frameOf = (screen, terminal = {}) =>
  linesOf(screen, terminal)
    .map(({ text }) => text)
    .join('\n');
const at80 = (call: number) => open(traceFile(SMALL), { call }, { width: 80, height: 24 });

test('a pane has its title, status, scroll bar and clipped lines', () => {
  const pane = {
    rect: { x: 0, y: 1, width: 16, height: 4 },
    side: '',
    tabs: [{ key: '', label: 'Title', gap: 1, isFront: true }],
    views: [],
    status: line('2 of 9'),
    focused: true,
    rows: [textRow(line('short'), line('#1')), textRow(line('a line that is too long'))],
    scroll: [0.5, 1],
  };
  const screen = {
    size: { width: 16, height: 5 },
    header: null,
    panes: [pane],
    note: [line('note')],
    footer: null,
  };
  expect(rowsOf(screen)).toEqual([
    'note',
    '╭ Title ───────╮',
    '│short       #1│',
    '│a line that i…▐',
    '╰───── 2 of 9 ─╯',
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
  expect(frameOf(screen, { graphics: 'kitty' })).not.toContain('48;2;');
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

test('no key has two meanings', () => {
  const keys = Object.values(BINDINGS).flatMap((binding) => [...binding.keys.keys()]);
  expect(keys).toEqual([...new Set(keys)]);
});

test('a prompt takes the footer, and a tiny window says so', () => {
  const { press, screen, model } = at80(0);
  press(':12');
  expect(rowsOf(screen()).at(-1)).toMatch(/^ Go to: 12 +call 812/);
  model.resize({ width: 40, height: 8 });
  expect(rowsOf(screen())[0]).toContain('Enlarge');
});
