import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeSession, SessionFile } from '../../src/debugger/session-file.js';
import { sessionOf } from '../../src/debugger/start.js';
import { editFlags } from '../../src/replay/edits/edit.js';
import { fixturePath, scratchFolder } from '../helpers/cli.js';
import { traceFile } from '../replay/helpers.js';
import { open, paneText, rowsOf, SMALL } from './helpers.js';

const [RED, GREEN, BLUE, YELLOW] = [0xff0000ff, 0xff00ff00, 0xffff0000, 0xff00ffff];

/** The red quad of call 14 is at the lower left, and the blue one of call 15 at the upper right. */
const colorsOf = ({ state }) => [4 * 32 + 4, 20 * 32 + 20].map((at) => state.trace.shownPicture().pixels[at]);
const flagsOf = ({ state }) => editFlags(state.trace.edits.all);
const callsOf = (session) => paneText(session.screen(), ({ tabs }) => tabs[0].pane === 'calls');

test('a skip shows the finished frame, flips, is marked, and is undone by the same key', () => {
  const session = open(traceFile(SMALL), { call: 14 });
  expect(colorsOf(session)).toEqual([RED, GREEN]);
  expect(colorsOf(session.press('i'))).toEqual([GREEN, BLUE]);
  expect([session.at(), flagsOf(session)]).toEqual(['14', '--skip 14']);
  expect(callsOf(session)).toMatch(/►× +14 /);
  expect(colorsOf(session.press('T'))).toEqual([RED, BLUE]);
  expect(rowsOf(session.screen())[0]).toContain('∆ 1 off');
  expect(colorsOf(session.press('T', 'j', 'k'))).toEqual([GREEN, GREEN]);
  expect(colorsOf(session.press(';'))).toEqual([GREEN, BLUE]);
  expect([colorsOf(session.press(' ')), flagsOf(session)]).toEqual([[RED, BLUE], '']);
});

test('from here on skips the rest of the frame, and a draw in a list is skipped where it was compiled', () => {
  expect(flagsOf(open(traceFile(SMALL), { call: 7 }).press('I'))).toBe('--skip 14,15');
  const session = open(traceFile(SMALL), { call: 15 }).press('lj', 'i');
  expect([flagsOf(session), colorsOf(session)]).toEqual(['--skip 3', [RED, GREEN]]);
});

test('a switch toggles for the next draw, and a value is asked for', () => {
  const session = open(traceFile(SMALL), { call: 8 }).press('3/GL_SCISSOR_TEST', 'enter', 'i');
  expect([session.at(), flagsOf(session)]).toEqual(['14', "--with '14: glEnable(GL_SCISSOR_TEST)'"]);
  expect(session.focused()).toMatch(/GL_SCISSOR_TEST +GL_TRUE +∆ edited/);
  expect(flagsOf(session.press('i'))).toBe('');
  session.press('/GL_DEPTH_FUNC', 'enter', 'I', 'never', 'enter');
  expect([flagsOf(session), colorsOf(session)]).toEqual(["--with '14-: glDepthFunc(GL_NEVER)'", [GREEN, GREEN]]);
  expect(session.press('I', 'sideways', 'enter').note()).toContain('neither a number');
  expect(session.press('I', '1 2', 'enter').note()).toContain('takes 1 value');
  expect(flagsOf(session.press('I', 'GL_ALWAYS', 'enter'))).toBe("--with '14-: glDepthFunc(GL_ALWAYS)'");
});

test('a call is replaced, and bad text leaves the earlier edits', () => {
  const session = open(traceFile(SMALL), { call: 8 }).press('R', 'glColor3f(1, 1, 0)', 'enter');
  expect([colorsOf(session)[0], callsOf(session)]).toEqual([YELLOW, expect.stringMatching(/∆ +8 +glColor3f\(1, 1, 0/)]);
  session.press('R', 'glColor3f(1,', 'enter');
  expect([colorsOf(session)[0], flagsOf(session)]).toEqual([YELLOW, "--replace '8: glColor3f(1, 1, 0)'"]);
});

test('the flags start it with edits, which Marks lists, saves as a trace and removes', () => {
  const session = open(traceFile(SMALL), { call: 16, edits: [{ kind: 'skip', calls: '14' }] });
  const saved = join(scratchFolder(), 'edited.txt');
  expect(colorsOf(session)).toEqual([GREEN, BLUE]);
  expect(session.press('0').focused()).toMatch(/Edits\n --skip 14/);
  expect(session.press('$').note()).toContain('--skip 14');
  session.press('s', saved, 'enter');
  expect(colorsOf(open(saved))).toEqual([GREEN, BLUE]);
  expect(colorsOf(session.press('r'))).toEqual([RED, BLUE]);
});

test('the next session has the edits, and drops those that make no sense', () => {
  const trace = traceFile(SMALL);
  const file = new SessionFile(trace, scratchFolder());
  file.write(sessionOf(open(trace, { call: 14 }).press('i').state));
  expect(colorsOf(open(trace, { restored: file.read() }))[0]).toBe(GREEN);
  file.write({ ...file.read(), edits: [{ edit: { kind: 'skip', calls: 'no set' } }] });
  const session = open(trace, { restored: file.read() });
  expect([colorsOf(session)[0], session.note()]).toEqual([RED, expect.stringContaining('edits are dropped')]);
});

test('a session file of version 2 opens', () => {
  const { edits } = decodeSession(readFileSync(fixturePath('debugger-session-v2.msgpack')), '100-abc');
  expect(edits).toEqual([
    { edit: { kind: 'skip', calls: '14,22' } },
    { edit: { kind: 'with', calls: '19-', text: 'glDisable(GL_DEPTH_TEST)' }, variable: 'GL_DEPTH_TEST' },
    { edit: { kind: 'replace', call: 5, text: 'glClearColor(1, 1, 0, 1)' } },
  ]);
});
