import { expect, test } from 'vitest';
import { encodePng } from '../../../src/image/png.js';
import { runCli, samplePath } from '../../helpers/cli.js';
import { folderOf } from '../baseline/harness.js';

function diffState(a: string | Uint8Array, b: string, ...flags: string[]) {
  return runCli(['diff-state', ...flags, 'a.json', 'b.json'], { cwd: folderOf({ 'a.json': a, 'b.json': b }) });
}

const A = `// a comment
{"parameters": {"GL_FOG": "GL_TRUE", "url": "a//b", "n": NaN, "i": -Infinity, "v": [1, 0.00001, 3], "z": 0.1},
 "shaders": {"main": "one
two
"}}`;
const B = `{"parameters": {"GL_FOG": "GL_FALSE", "url": "a//b", "n": "NaN", "i": 2, "v": [1, 0.5], "z": 0.100000001, "new": {"k": "é"}},
 "shaders": {"main": "one\\n2\\n"}}`;
/** What apitrace 11.1 prints for these, where its own NaN equals ours. */
const TREE = `{
  parameters: {
    GL_FOG: "GL_TRUE" -> "GL_FALSE",
    i: -Infinity -> 2,
    new: null -> {
      k: "\\u00e9"
    },
    v: [
      1,
      1e-05 -> 0.5,
      3 -> null
    ],
  },
  shaders: {
    main: 
        "one\\n"
      - "two\\n"
      + "2\\n"
  }
}
`;

test("prints apitrace's tree from its kind of JSON, and exits 1", () => {
  expect(diffState(A, B)).toMatchObject({ status: 1, stdout: TREE });
  expect(diffState(Buffer.from(`\ufeff${A.replaceAll('\n', '\r\n')}`, 'utf16le'), A)).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test('leaves out what it is told to', () => {
  const [a, b] = ['{"x": 1.5, "GL_MAX_A": 1}', '{"x": 1.5001, "GL_MAX_A": 2, "y": 1}'];
  const flags = [['--ignore-added'], ['--ignore', '^GL_MAX'], ['--tolerance', '1e-3']];
  expect(diffState(a, b, ...flags.flat()).status).toBe(0);
  for (const index of flags.keys()) expect(diffState(a, b, ...flags.toSpliced(index, 1).flat()).status).toBe(1);
});

test('takes the tolerance relative to the first value, and as it is from zero', () => {
  const { stdout } = diffState(
    '{"large": 1000.5, "small": 0.002, "zero": 0}',
    '{"large": 1001.5, "small": 0.003, "zero": 0.005}',
    '--tolerance',
    '0.01',
  );
  expect(stdout.match(/\w+(?=:)/g)).toEqual(['small']);
});

test('compares images by their pixels, and only on request', () => {
  const dump = (color: number, channels: 3 | 4) => {
    const data = Buffer.from(encodePng({ width: 1, height: 1, pixels: Uint32Array.of(color) }, channels)).toString(
      'base64',
    );
    return `{"GL_BACK": {"__class__": "image", "__data__": "${data.replace(/.{76}/g, '$&\n')}"}}`;
  };
  expect(diffState(dump(0, 3), dump(255, 3)).status).toBe(0);
  expect(diffState(dump(9, 3), dump(9, 4), '--keep-images').status).toBe(0);
  expect(diffState(dump(0, 3), dump(255, 3), '--keep-images').stdout).toContain('__data__: 1 pixel differs');
});

test('reads what replay -D prints', () => {
  const [bugs, fixed] = [
    ['bugs', '504'],
    ['bugs-fixed', '504'],
  ].map(([name, call]) => runCli(['replay', '-D', call, samplePath(name)]).stdout);
  expect(diffState(bugs, fixed).stdout).toContain('GL_TEXTURE_BINDING_2D: 3 -> 6');
});

test.each(['', '{"a":', '['.repeat(5000) + ']'.repeat(5000)])('names a file that is no dump', (text) => {
  expect(diffState('{}', text)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: b.json: not a state dump.*\n$/),
  });
});
