// Replays generated traces of growing length, to show that time grows in proportion and memory stays level.
// Usage: npx tsx tools/bench-long-trace.ts [MILLIONS_OF_CALLS...] (10 and 100 by default)
import '../src/platform/node.js';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ApitraceWriter } from '../src/trace/apitrace/writer.js';
import type { CallRecord } from '../src/trace/call.js';
import { parseText } from '../test/helpers/text.js';
import { cli, ensureBuilt } from './set-up.mjs';

const COLUMNS = 50;
const MEGABYTE = 1024 * 1024;

const OPENING = `
  glXCreateContext(0x1, 0x2, NULL, True) = 0x3; glXMakeCurrent(0x1, 4, 0x3) = True
  glViewport(0, 0, 320, 240); glEnable(GL_DEPTH_TEST); glEnable(GL_TEXTURE_2D)`;

/** Each frame also makes and deletes a texture and a list, and raises an error, so that a leak in those would show. */
function frameText(): string {
  const corner = (x: number, y: number): string =>
    `glTexCoord2f(${x / 8}, ${y / 8}) glVertex2f(${(2 * x) / COLUMNS - 1}, ${(2 * y) / COLUMNS - 1})`;
  const cells = Array.from({ length: COLUMNS * COLUMNS }, (_, i) => {
    const [x, y] = [i % COLUMNS, Math.floor(i / COLUMNS)];
    return `glColor3ub(${x * 5}, ${y * 5}, 255) ${corner(x, y)} ${corner(x + 1, y)} ${corner(x, y + 1)}`;
  });
  return `
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT); glRotatef(1, 0, 0, 1); glEnable(GL_QUADS)
    glBindTexture(GL_TEXTURE_2D, 1); glTexImage2D(GL_TEXTURE_2D, 0, 1, 1, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, {200})
    glNewList(1, GL_COMPILE); glRectf(0, 0, 0.1, 0.1); glEndList(); glCallList(1); glDeleteLists(1, 1)
    glBegin(GL_TRIANGLES) ${cells.join('\n')} glEnd()
    glDeleteTextures(1, {1}); glXSwapBuffers(0x1, 4)`;
}

function generate(path: string, frame: readonly CallRecord[], frames: number): void {
  const writer = new ApitraceWriter(path);
  for (const record of parseText(OPENING)) writer.write(record);
  for (let i = 0; i < frames; i++) for (const record of frame) writer.write(record);
  writer.close();
}

/** The replaying process reports its own peak, which no portable call gives to its parent. */
const REPORT_USAGE = `data:text/javascript,import{writeSync}from'node:fs';import{isMainThread}from'node:worker_threads';
  if(isMainThread)process.on('exit',()=>writeSync(1,'usage'+JSON.stringify(process.resourceUsage())))`;

function replay(path: string): { seconds: number; usage: NodeJS.ResourceUsage } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_USAGE, cli, 'replay', path], {
    encoding: 'utf8',
    maxBuffer: 64 * MEGABYTE,
  });
  if (status !== 0) throw new Error(`replay failed: ${stderr}`);
  return {
    seconds: (performance.now() - start) / 1000,
    usage: JSON.parse(stdout.slice(stdout.lastIndexOf('usage{') + 5)),
  };
}

const printRow = (...cells: (string | number)[]): void =>
  console.log(cells.map((cell) => `${cell}`.padStart(11)).join(''));

ensureBuilt();
const folder = mkdtempSync(join(tmpdir(), 'glrewind-bench-'));
try {
  const frame = parseText(frameText());
  printRow('calls', 'file MB', 'seconds', 'CPU s', 'Mcalls/s', 'peak MB');
  for (const millions of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10, 100]) {
    const path = join(folder, 'long.trace');
    const frames = Math.ceil((millions * 1e6) / frame.length);
    generate(path, frame, frames);
    const { seconds, usage } = replay(path);
    const calls = frames * frame.length;
    const figures = [statSync(path).size / MEGABYTE, seconds, usage.userCPUTime / 1e6, calls / seconds / 1e6];
    printRow(calls, ...figures.map((figure) => figure.toFixed(2)), Math.round(usage.maxRSS / 1024));
  }
} finally {
  rmSync(folder, { recursive: true });
}
