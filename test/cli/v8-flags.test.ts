import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

// Each round makes a new hot function, whose callees V8 weighs for inlining while the flags go back and forth.
const STRESS = `
import { tuneV8, withUsualFlags } from './src/cli/v8-flags.ts';
const callee = (name, steps) =>
  \`function \${name}(s, y) { \${Array.from({ length: steps }, (_, i) => \`s = (s * \${i + 3} + y) & 1023;\`).join('')} return s; }\`;
tuneV8();
for (let round = 0; round < 400; round++) {
  const hot = new Function(\`\${callee('g', 6)} \${callee('h', 5)}
    return function hot\${round}() { let t = 0; for (let i = 0; i < 40; i++) t += g(i, t) + h(t, i); return t; }\`)();
  for (let i = 0; i < 200; i++) {
    hot();
    withUsualFlags(hot);
  }
}`;

test("V8's compile jobs survive the flags changing under them", () => {
  const args = ['--import', 'tsx', '--input-type=module', '--eval', STRESS];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(status, stderr).toBe(0);
});
