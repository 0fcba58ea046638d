import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openTrace } from '../../src/index.js';
import { root, runCli, samplePath } from '../helpers/cli.js';

const tutorial = readFileSync(join(root, 'docs', 'tutorial.md'), 'utf8');
const commands = [...tutorial.matchAll(/^\$ glrewind (.*shaders\.trace.*)\n([\s\S]*?)^```$/gm)];

function opened(name: string) {
  const trace = openTrace(samplePath(name));
  onTestFinished(() => trace.close());
  return trace;
}

test("the tutorial's commands on the shaders' sample print what it shows", () => {
  expect(commands).toHaveLength(2);
  for (const [, words, output] of commands) expect(runCli(words.split(' '), { cwd: root }).stdout).toBe(output);
});

test.each([
  ['shaders', ['float day = sqrt(facing);']],
  ['shaders-fixed', []],
])('the library follows a pixel of %s back to the lines where a NaN arises', (name, lines) => {
  const trace = opened(name);
  trace.seekFrame(-1);
  const { texture, x, y, writtenBy } = trace.pixelHistory(170, 70).events.at(-1).stages.shader.steps[1]
    .lookups[0].source;
  trace.seek(writtenBy.through ?? writtenBy.call);
  const { nonFinite, steps, sources } = trace.pixelHistory(x, y, { texture }).events.at(-1).stages.shader;
  expect(nonFinite.map(({ step }) => sources[0].text.split('\n')[steps[step].line - 1].trim())).toEqual(lines);
});

test('the vertex command gives what the library does, and refuses a vertex past the last', () => {
  const trace = opened('shaders');
  trace.seek(182);
  const vertex = (index: string) => runCli(['vertex', samplePath('shaders'), index, '--call', '182', '--json']);
  expect(vertex('600').stdout.trimEnd()).toBe(JSON.stringify(trace.vertex(600), null, 2));
  // The sphere has 24 by 12 quads.
  expect(vertex('1152')).toMatchObject({ status: 2, stderr: expect.stringContaining('draws 1,152 vertices') });
  expect(() => trace.pixelHistory(0, 0, 'colour' as never)).toThrow('attachment must be one of');
});
