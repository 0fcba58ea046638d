import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { runCli } from '../helpers/cli.js';
import { BLUE, clearTo, GREEN, RED, traceFile } from './helpers.js';

const SWAP = 'glXSwapBuffers(1, 100);';
/** Swaps at calls 3, 6 and 12. The last frame is blue with a white top half. */
const THREE_FRAMES = `glXMakeCurrent(1, 100, 10) = 1; ${clearTo(RED)} ${SWAP} ${clearTo(GREEN)} ${SWAP}
  ${clearTo(BLUE)} glViewport(0, 0, 40, 36); glColor3f(1, 1, 1); glRectf(-1, 0, 1, 1); ${SWAP}`;

function run(args: string[], text = THREE_FRAMES) {
  const folder = dirname(traceFile(text, 'game.txt'));
  const result = runCli([...args, 'game.txt'], { cwd: folder });
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.(a?png|gif)$/.test(name),
  );
  const read = (name: string) => readFileSync(join(folder, name));
  return { ...result, files: files.sort(), read, png: (name: string) => PNG.sync.read(read(name)) };
}

const digestOf = (stdout: string) =>
  /^Rendered \d+ frames in [\d.]+ secs, average of [\d.]+ fps, digest ([0-9a-f]{16,})$/m.exec(stdout)?.[1];

describe('dump-images', () => {
  test('names files by the trace and the call, and writes RGB with the top row first', () => {
    const { status, stdout, files, png } = run(['dump-images']);
    expect(status).toBe(0);
    expect(files).toEqual(['game.0000000003.png', 'game.0000000006.png', 'game.0000000012.png']);
    expect(stdout).toBe(files.map((name) => `Wrote ${name}\n`).join(''));
    const { width, height, colorType, data } = png(files[2]);
    expect([width, height, colorType]).toEqual([40, 36, 2]);
    expect([...data.subarray(0, 3), ...data.subarray(35 * 40 * 4, 35 * 40 * 4 + 3)]).toEqual([
      255, 255, 255, 0, 0, 255,
    ]);
  });

  test('counts from 0, makes folders, and adds depth and stencil', () => {
    const { files, png } = run(['dump-images', '--calls=5', '--call-nos=no', '-m', '-o', 'a/b/']);
    expect(files).toEqual(['mrt0', 's', 'z'].map((part) => join('a', 'b', `0000000000-${part}.png`)));
    expect(files.map((name) => png(name).colorType)).toEqual([2, 0, 0]);
  });

  test('stops after the last wanted call, and keeps what it wrote before a limit', () => {
    const text = `${THREE_FRAMES} glXCreatePbuffer(1, 2, {0x8041, 99999, 0x8040, 1, 0}) = 7;`;
    expect(run(['dump-images', '--calls=6'], text).status).toBe(0);
    const { status, files, stderr } = run(['dump-images'], text);
    expect([status, files.length]).toEqual([2, 3]);
    expect(stderr).toMatch(/^error: game\.txt.*--max-window-size/m);
  });

  test('names a place that it cannot write to', () => {
    for (const prefix of process.platform === 'linux' ? ['game.txt/', '/proc/none/'] : ['game.txt/']) {
      expect(run(['dump-images', '-o', prefix])).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/cannot (write|create)/),
      });
    }
  });

  test('says when there is no picture', () => {
    expect(run(['dump-images', '--calls=500']).stderr).toContain('no pictures');
  });

  test('writes an animated PNG whose canvas holds every frame', () => {
    const { files, read, png } = run(['dump-images', '--animation', 'all.png', '--fps', '10']);
    const bytes = read(files[0]);
    const chunks: [string, Buffer][] = [];
    for (let at = 8; at < bytes.length; at += 12 + bytes.readUInt32BE(at)) {
      chunks.push([bytes.toString('latin1', at + 4, at + 8), bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at))]);
    }
    expect(chunks.map(([type]) => type).join(' ')).toBe('IHDR acTL IDAT fcTL fdAT fcTL fdAT fcTL fdAT IEND');
    expect(chunks.slice(3, -1).map(([, data]) => data.readUInt32BE(0))).toEqual([0, 1, 2, 3, 4, 5]);
    expect([chunks[1][1].readUInt32BE(0), chunks[3][1].readUInt16BE(22), png(files[0]).width]).toEqual([3, 10, 40]);
    expect([...inflateSync(chunks[6][1].subarray(4)).subarray(1, 4)]).toEqual([0, 255, 0]);
  });

  test('writes a GIF', () => {
    const bytes = run(['dump-images', '-o', 'all.gif']).read('all.gif');
    expect([bytes.toString('latin1', 0, 6), bytes.readUInt16LE(6), bytes.readUInt16LE(8), bytes.at(-1)]).toEqual([
      'GIF89a',
      40,
      36,
      0x3b,
    ]);
    expect(bytes.toString('latin1').split('\x21\xf9\x04').length - 1).toBe(3);
  });
});

describe('replay', () => {
  test('has one digest for any rasterizer and thread count, which an early frame changes', () => {
    const digest = digestOf(run(['replay']).stdout);
    expect(digest).toBeDefined();
    expect(
      digestOf(run(['retrace', '--rasterizer', 'scalar', '--threads=1', '--headless', '--driver=sw', '-w']).stdout),
    ).toBe(digest);
    expect(digestOf(run(['replay', '--ignore-calls=2']).stdout)).not.toBe(digest);
  });

  test('streams PNM and MD5', () => {
    const pixels = Buffer.alloc(32 * 32 * 3, Buffer.of(0, 255, 0));
    expect(run(['replay', '-s', '-', '-S', '6']).bytes).toEqual(
      Buffer.concat([Buffer.from('P6\n#6\n32 32\n255\n'), pixels]),
    );
    const md5 = createHash('md5').update(pixels).digest('hex').toUpperCase();
    expect(run(['replay', '-s', '-', '--snapshot-format=MD5']).stdout.split('\n')[1]).toBe(md5);
  });

  test('takes every Nth picture, with alpha', () => {
    const { files, png } = run(['replay', '-s', 'x', '--snapshot-interval=2', '--snapshot-alpha']);
    expect(files).toEqual(['x0000000003.png', 'x0000000012.png']);
    expect(png(files[0]).colorType).toBe(6);
  });

  test('repeats the last frame', () => {
    expect(run(['replay', '--loop=2']).stdout).toContain('Rendered 5 frames');
  });

  test('tells errors and unsupported calls on standard error, and exits 0', () => {
    const { status, stderr } = run(['replay'], 'glEnable(1234); glBindProgramPipeline(1); glBindProgramPipeline(2);');
    expect(status).toBe(0);
    expect(stderr).toMatch(/call 0: GL_INVALID_ENUM.*uses shaders.*unsupported: glBindProgramPipeline \(2 calls/s);
  });
});
