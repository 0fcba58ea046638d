import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pack } from 'msgpackr';
import { expect, test } from 'vitest';
import { decodeSession, SessionFile, stateFolder } from '../../src/debugger/session-file.js';
import { sessionOf } from '../../src/debugger/start.js';
import { fixturePath, scratchFolder } from '../helpers/cli.js';
import { traceFile } from '../replay/helpers.js';
import { open, SMALL } from './helpers.js';

const FIXTURE = readFileSync(fixturePath('debugger-session-v1.msgpack'));

test('a file of version 1 opens', () => {
  expect(decodeSession(FIXTURE, '100-abc')).toEqual({
    position: { call: 15, path: [1] },
    breakpoints: [
      { kind: 'function', pattern: 'glTex*' },
      { kind: 'error' },
      { kind: 'state', name: 'GL_DEPTH_FUNC' },
      { kind: 'pixel', x: 2, y: 3, plane: 'depth' },
    ],
    bookmarks: [{ call: 6, path: [], label: 'clear' }],
    edits: [],
  });
});

test('the next session has the position, the breakpoints and the bookmarks', () => {
  const [trace, folder] = [traceFile(SMALL), scratchFolder()];
  new SessionFile(trace, folder).write(
    sessionOf(open(trace, { call: 5 }).press('Bm', 'enter', ':15', 'enter', 'lj').state),
  );
  const session = open(trace, { restored: new SessionFile(trace, folder).read() });
  expect(session.walk('', 'c', "'")).toBe('15.1 17 5');
  appendFileSync(trace, 'glFlush()\n');
  const changed = open(trace, { restored: new SessionFile(trace, folder).read() });
  expect([changed.at(), changed.note(), changed.state.breakpoints.length]).toEqual([
    '16',
    expect.stringContaining('has changed'),
    1,
  ]);
});

test('a damaged file costs only what it held', () => {
  const trace = traceFile(SMALL);
  const file = new SessionFile(trace, scratchFolder());
  file.write({ position: { call: 15, path: [9, 9] }, breakpoints: [], bookmarks: [] });
  expect(open(trace, { restored: file.read() }).at()).toBe('15');
  for (let at = 0; at < FIXTURE.length; at++) {
    writeFileSync(file.path, FIXTURE.subarray(0, at));
    expect(file.read().warning).toContain('cannot be read');
  }
  writeFileSync(
    file.path,
    pack({ version: 2, breakpoints: [null, { kind: 'pixel', x: -1 }, { kind: 'error' }], bookmarks: 7 }),
  );
  expect(file.read()).toMatchObject({ position: null, breakpoints: [{ kind: 'error' }], bookmarks: [] });
});

test('each system has its own folder', () => {
  expect(stateFolder({}, 'linux', 'home')).toBe(join('home', '.local', 'state', 'glrewind'));
  expect(stateFolder({ XDG_STATE_HOME: '/state' }, 'linux', 'home')).toBe(join('/state', 'glrewind'));
  expect(stateFolder({}, 'darwin', 'home')).toBe(join('home', 'Library', 'Application Support', 'glrewind'));
  expect(stateFolder({ LOCALAPPDATA: 'local' }, 'win32', 'home')).toBe(join('local', 'glrewind'));
});
