import { expect, test } from 'vitest';
import { runCli, samplePath } from '../helpers/cli.js';

test('every command has help with an example', () => {
  const listed = runCli(['--help']).stdout.split('Commands:')[1].split('Example')[0];
  const names = [...listed.matchAll(/^ {2}([a-z-]+)/gm)].map((match) => match[1]).filter((name) => name !== 'help');
  expect(names).toContain('dump');
  for (const name of names) {
    expect(runCli([name, '--help']), name).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Examples?:\n.*glrewind /),
    });
  }
}, 30_000);

test("outline's help gives its own default of threads", () => {
  expect(runCli(['outline', '--help']).stdout).toContain('threads that draw (default: 1)');
});

test('--version', () => {
  expect(runCli(['--version'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
});

test.each([
  [['dumb'], /unknown command 'dumb'\n.*dump/],
  [['dump'], /missing required argument/],
  [['dump', '--calls=x-', samplePath('scene')], /no call set/],
  [['dump', '--call-nos=maybe', samplePath('scene')], /Expected yes/],
  [['dump', 'no\x1bsuch.trace'], /^error: no\\x1bsuch.trace: cannot read: .*\n$/],
  [['info', '.'], /^error: \.: cannot read: it is a directory\n$/],
])('%j is exit 2 with no stack trace', (words, message) => {
  const { status, stdout, stderr } = runCli(words);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain('    at ');
});
