import { expect, test } from 'vitest';
import { splitCommand } from '../../src/support/command-words.js';
import { runCommand } from '../../src/support/run-command.js';

test.each([
  ['env A=1  glretrace', ['env', 'A=1', 'glretrace']],
  [`a 'b c' "d e"f '' \\ g`, ['a', 'b c', 'd ef', '', ' g']],
  [`a '\\' "\\"\\n" $HOME * '|'`, ['a', '\\', '"\\n', '$HOME', '*', '|']],
])('%s is split as sh would, with nothing expanded', (text, words) => {
  expect(splitCommand(text, false)).toEqual(words);
});

test('backslashes stay in a Windows path', () => {
  expect(splitCommand('C:\\bin\\a.exe "\\\\host\\b c"', true)).toEqual(['C:\\bin\\a.exe', '\\\\host\\b c']);
});

test.each([
  [' ', /empty/],
  ['a "b', /never closed/],
  ['a | b', /no shell/],
])('%j is refused', (text, message) => {
  expect(() => splitCommand(text)).toThrow(message);
});

test('a command gives its status and output', () => {
  const script = 'console.log(process.env.WORD); console.error("two"); process.exitCode = 3';
  const outcome = runCommand([process.execPath, '-e', script], {
    seconds: 60,
    env: { WORD: 'one' },
    keepsOutput: true,
  });
  expect(outcome).toMatchObject({ status: 3, timedOut: false, stderr: 'two\n' });
  expect(Buffer.from(outcome.stdout).toString()).toBe('one\n');
});

test('a command that hangs is ended', () => {
  const outcome = runCommand([process.execPath, '-e', 'setInterval(() => {}, 1000)'], { seconds: 0.1 });
  expect(outcome).toMatchObject({ status: null, timedOut: true });
});

test('a program that is missing is named', () => {
  expect(() => runCommand(['./no-such-driver'], { seconds: 60 })).toThrow(
    'no-such-driver: cannot run: no such program',
  );
});
