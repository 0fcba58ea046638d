// Replays the largest scenes that people bring with no flag, and holds their memory to a budget.
// Usage: npx tsx tools/bench-large-scenes.ts [SCENE...]. Exits 1 over a budget.
import '../src/platform/node.js';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseText } from '../test/helpers/text.js';
import { clear, generate, opening, type Passage, repeat, swap } from './generated-traces.js';
import { cli, ensureBuilt } from './set-up.mjs';
import { judge, timedRun } from './timed-run.js';

const MEGABYTE = 1024 * 1024;
const budgetFor = (objectBytes: number): number => Math.floor((1.3 * objectBytes) / MEGABYTE) + 150;

interface Scene {
  readonly passages: readonly Passage[];
  /** As the program gave them: texels, vertices, and the window's front, back and depth. */
  readonly objectBytes: number;
}

const quad = (x: number, y: number, size: number): string =>
  repeat(4, (i) => {
    const [s, t] = [(i ^ (i >> 1)) & 1, i >> 1];
    return `glTexCoord2f(${s}, ${t}) glVertex2f(${x + s * size}, ${y + t * size})`;
  });

function texture(name: number, side: number): Passage {
  const calls = parseText(`glBindTexture(GL_TEXTURE_2D, ${name})
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, ${side}, ${side}, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL)`);
  const bytes = PIXELS.subarray(name, name + 4 * side * side);
  return [calls.with(2, { ...calls[2], args: calls[2].args.with(8, { kind: 'blob', bytes }) })];
}

const PIXELS = Buffer.alloc(17 * MEGABYTE, 'a pattern of some bytes');

function textures(): Scene {
  const [count, side] = [128, 2048];
  const uploads = Array.from({ length: count }, (_, i) => texture(i + 1, side));
  const draw = (i: number): string =>
    `glBindTexture(GL_TEXTURE_2D, ${i + 1}) glBegin(GL_QUADS) ${quad((i % 16) / 8 - 1, (i >> 4) / 4 - 1, 0.12)} glEnd()`;
  const frame = [...clear(), ...parseText(repeat(count, draw)), ...swap()];
  return { passages: [[opening()], ...uploads, [frame, 3]], objectBytes: count * 4 * side * side };
}

/** Five million, each with a normal, in one glBegin. */
function triangles(before: string, after: string): Scene {
  const [inPassage, passages] = [10_000, 500];
  const triangle = (i: number): string => {
    const [x, y] = [(i % 100) / 50 - 1, Math.floor(i / 100) / 50 - 1];
    return `glNormal3f(0, ${x}, 1) glVertex3f(${x}, ${y}, 0) glVertex3f(${x + 0.01}, ${y}, 0) glVertex3f(${x}, ${y + 0.01}, 0)`;
  };
  return {
    passages: [
      [[...opening(), ...clear(), ...parseText(`${before} glBegin(GL_TRIANGLES)`)]],
      [parseText(repeat(inPassage, triangle)), passages],
      [[...parseText(`glEnd() ${after}`), ...swap()]],
    ],
    objectBytes: inPassage * passages * 3 * (12 + 12),
  };
}

/** Each covers a quarter of the window. */
function smoke(): Scene {
  const quads = repeat(600, (i) => quad(-((i * 37) % 100) / 100, -((i * 61) % 100) / 100, 1));
  const draw = parseText(`glDisable(GL_DEPTH_TEST) glEnable(GL_BLEND) glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
    glBegin(GL_QUADS) ${quads} glEnd()`);
  return {
    passages: [[opening(3840, 2160)], texture(1, 64), [[...clear(), ...draw, ...swap()]]],
    objectBytes: 3840 * 2160 * 12,
  };
}

const SCENES: Record<string, () => Scene> = {
  textures,
  begin: () => triangles('', ''),
  list: () => triangles('glNewList(1, GL_COMPILE)', 'glEndList() glCallList(1) glCallList(1)'),
  smoke,
};

ensureBuilt();
const folder = mkdtempSync(join(tmpdir(), 'glrewind-bench-'));
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENES)) {
    const { passages, objectBytes } = SCENES[name]();
    const path = join(folder, 'scene.trace');
    generate(path, ...passages);
    const { peakMegabytes, seconds } = timedRun(cli, 'replay', path);
    const remark = `${seconds.toFixed(1)} s; the objects take ${Math.round(objectBytes / MEGABYTE)} MB`;
    judge(name, peakMegabytes, budgetFor(objectBytes), 'MB', remark);
  }
} finally {
  rmSync(folder, { recursive: true });
}
