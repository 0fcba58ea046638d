import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { openTrace } from '../../src/index.js';
import { brighten } from '../../src/inspect/overlays/brightness.js';
import { OVERLAY_KINDS } from '../../src/inspect/overlays/legend.js';
import { OverlaySequence, overlayAt, overlayPicture } from '../../src/inspect/overlays/overlay.js';
import { categoryColor } from '../../src/inspect/overlays/palette.js';
import { runNow } from '../../src/replay/timeline/job.js';
import { positionAt } from '../../src/replay/timeline/position.js';
import { runCli, scratchFolder } from '../helpers/cli.js';
import { traceFile } from '../replay/helpers.js';
import { digestOf, indexed, programOf, quad, START, SWAP } from '../replay/timeline/programs.js';

const CLEAR = 'glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);';
const DEPTH = `glEnable(GL_DEPTH_TEST); ${CLEAR}`;
const FILL = 'glRecti(0, 0, 16, 16);';
const program = (fragment) => `glCreateShader(GL_FRAGMENT_SHADER) = 1; glShaderSource(1, 1, {"${fragment}"}, NULL);
  glCompileShader(1); glCreateProgram() = 2; glAttachShader(2, 1); glLinkProgram(2); glUseProgram(2);`;

function overlayOf(kind, text) {
  const timeline = indexed(`${START} ${text}`);
  const overlay = runNow(overlayAt(timeline, positionAt(timeline.index.length - 1), kind));
  const at = (x, y) => overlay.legend.entries[overlay.entryAt[y * overlay.backdrop.width + x]]?.label ?? null;
  return { ...overlay, at };
}

describe('overdraw', () => {
  test('counts the fragments that are written since the picture was cleared', () => {
    const hidden = quad(0, 0, 4, 0.9);
    const { at } = overlayOf(
      'overdraw',
      `${FILL} ${DEPTH} ${quad(0, 0, 8, 0.5)} ${quad(4, 4, 8, 0.2)} ${hidden} ${SWAP}`,
    );
    expect([at(1, 1), at(5, 5), at(10, 10), at(14, 14)]).toEqual(['1', '2', '1', null]);
  });

  test('tests against a depth that an earlier frame or a masked draw left', () => {
    const masked = `glColorMask(0, 0, 0, 0); ${quad(8, 8, 8, 0.1)} glColorMask(1, 1, 1, 1);`;
    const { at } = overlayOf(
      'overdraw',
      `${DEPTH} ${quad(0, 0, 4, 0.1)} ${SWAP} ${quad(0, 12, 2)} ${masked} ${quad(0, 0, 16, 0.5)}`,
    );
    expect([at(1, 1), at(5, 5), at(10, 10)]).toEqual([null, '1', null]);
  });
});

describe('draw-id', () => {
  const HALF_CLEAR = `glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST); glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST); glMatrixMode(GL_TEXTURE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, 2, 1, 0, GL_ALPHA, GL_UNSIGNED_BYTE, {0, 255});
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR); glEnable(GL_TEXTURE_GEN_S); glScalef(0.0625, 1, 1);`;
  const ALPHA_TEST = 'glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_GREATER, 0.5);';

  test.each([
    ['an alpha test', `${HALF_CLEAR} ${ALPHA_TEST}`],
    ['a discard', program('void main() { if (gl_FragCoord.x < 8.0) discard; gl_FragColor = vec4(1.0); }')],
    ["a shader's alpha", `${program('void main() { gl_FragData[0] = vec4(gl_FragCoord.x / 16.0); }')} ${ALPHA_TEST}`],
  ])('respects %s', (_, setUp) => {
    const { at, legend } = overlayOf('draw-id', `${FILL} ${setUp} ${FILL}`);
    expect(at(7, 3)).toBe('call 2');
    expect(legend.entries.map(({ pixels }) => pixels)).toEqual([128, 128]);
  });

  test('paints the colours of its legend, which has the largest draw first', () => {
    const overlay = overlayOf('draw-id', `glRecti(0, 0, 1, 1); ${FILL} glRecti(0, 0, 2, 2); glRecti(4, 4, 8, 8);`);
    const { entries } = overlay.legend;
    expect(entries.map(({ call, pixels }) => [call, pixels])).toEqual([
      [3, 236],
      [5, 16],
      [4, 4],
    ]);
    expect([...new Uint8Array(overlayPicture(overlay).pixels.buffer, 0, 3)]).toEqual(entries[2].color);
  });

  test('gives each draw its own colour', () => {
    expect(new Set(Array.from({ length: 86016 }, (_, n) => String(categoryColor(n)))).size).toBe(86016);
  });

  test("shows a bound framebuffer object, with its depth, and counts others' draws", () => {
    const bind = `glBindTexture(GL_TEXTURE_2D, 1); glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
      glBindRenderbufferEXT(GL_RENDERBUFFER, 1); glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, 16, 16);
      glBindFramebufferEXT(GL_FRAMEBUFFER, 1); glFramebufferTexture2DEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
      glFramebufferRenderbufferEXT(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 1);`;
    const { legend } = overlayOf('draw-id', `${FILL} ${bind} ${DEPTH} ${quad(0, 0, 4, 0.1)} ${quad(0, 0, 8, 0.5)}`);
    expect(legend.entries.map(({ pixels }) => pixels)).toEqual([48, 16]);
    expect(legend.elsewhere).toEqual({ draws: 1, lastCall: 2 });
  });
});

describe('depth-test', () => {
  const SCENE = `${DEPTH} ${quad(0, 0, 8, 0.2)} ${quad(4, 4, 8, 0.5)}`;

  test('at a draw, shows that draw alone', () => {
    const { at, legend } = overlayOf('depth-test', SCENE);
    expect([at(1, 1), at(5, 5), at(10, 10), legend.scope]).toEqual([null, 'fail', 'pass', 'draw']);
  });

  test('elsewhere, shows the whole frame', () => {
    const { at, legend } = overlayOf('depth-test', `${SCENE} ${SWAP}`);
    expect([at(1, 1), at(5, 5), at(14, 14), legend.scope]).toEqual(['pass', 'some pass, some fail', null, 'frame']);
  });

  test('does not blame the depth for the stencil', () => {
    const { at } = overlayOf(
      'depth-test',
      `${DEPTH} glEnable(GL_STENCIL_TEST); glStencilFunc(GL_EQUAL, 1, 1); ${FILL}`,
    );
    expect(at(1, 1)).toBe('fail the stencil test');
  });
});

describe('mip-level', () => {
  const levels = [8, 4, 2, 1].map(
    (size, level) =>
      `glTexImage2D(GL_TEXTURE_2D, ${level}, GL_RGB, ${size}, ${size}, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);`,
  );
  const square = (x, y, size) =>
    `glBegin(GL_QUADS); ${[
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ]
      .map(([s, t]) => `glTexCoord2f(${s}, ${t}); glVertex2f(${x + s * size}, ${y + t * size});`)
      .join(' ')} glEnd();`;

  test.each([
    ['fixed function', ''],
    ['an alpha test', 'glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_GREATER, 0.5);'],
    ['a shader', program('uniform sampler2D t; void main() { gl_FragColor = texture2D(t, gl_TexCoord[0].st) * 0.5; }')],
  ])('is the logarithm of texels per pixel under %s', (_, setUp) => {
    const flat = `glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR); ${square(12, 12, 2)}`;
    const { at } = overlayOf(
      'mip-level',
      `${levels.join(' ')} glEnable(GL_TEXTURE_2D); ${setUp} ${square(0, 0, 16)} ${square(0, 0, 4)} ${square(8, 8, 2)} ${flat}`,
    );
    expect([at(14, 2), at(1, 1), at(8, 8), at(12, 12)]).toEqual(['magnified', 'level 1', 'level 2', 'no mipmaps']);
  });
});

describe('wireframe', () => {
  const SCENE = `${DEPTH} ${quad(0.5, 0.5, 8, 0.2)} ${quad(4.5, 4.5, 8, 0.5)}`;

  test('has the edges that show, and no diagonal in a quad', () => {
    const { at } = overlayOf('wireframe', `${SCENE} ${SWAP}`);
    expect([at(8, 6), at(12, 6), at(4, 6), at(2, 2), at(2, 6)]).toEqual(['edge', 'edge', null, null, null]);
  });

  test('sets the chosen draw apart', () => {
    const { at } = overlayOf('wireframe', SCENE);
    expect([at(8, 2), at(12, 6), at(4, 6)]).toEqual([
      'edge',
      expect.stringMatching(/^edge of call/),
      'its hidden edge',
    ]);
  });
});

test.each(OVERLAY_KINDS)('%s leaves the replay exact, and is the same in a sequence as alone', (kind) => {
  const timeline = indexed(programOf(Array.from({ length: 60 }, (_, i) => (i * 7919 + 13) % 1009)));
  const { draws } = timeline.index;
  const positions = [1, 3, 5, 8].map((back) => positionAt(draws.at(draws.length - back))).reverse();
  const sequence = new OverlaySequence(timeline, kind);
  const inTurn = positions.map((position) => runNow(sequence.at(position)).entryAt);
  for (const [i, position] of positions.entries()) {
    expect(runNow(overlayAt(timeline, position, kind)).entryAt).toEqual(inTurn[i]);
    runNow(timeline.seek(position));
    expect(digestOf(timeline.probe.replayer)).toBe(digestOf(timeline.replayer));
  }
});

test('a brightness of 2 takes square roots, and keeps alpha', () => {
  expect([...brighten({ width: 1, height: 1, pixels: Uint32Array.of(0x40ff4000) }, 2).pixels]).toEqual([0x40ff8000]);
});

describe('the command and the library', () => {
  const many = Array.from({ length: 40 }, (_, i) => `glRecti(${i % 16}, ${i >> 4}, ${(i % 16) + 1}, ${(i >> 4) + 1});`);
  const TEXT = `${START} glClearColor(0.251, 0, 0, 1); ${CLEAR} ${many.join(' ')} ${SWAP}`;

  test('give the same picture and legend, of which the text has a few lines', () => {
    const [path, prefix] = [traceFile(TEXT), join(scratchFolder(), 'f')];
    const words = ['dump-images', '--overlay', 'draw-id', '-o', prefix, path];
    expect(runCli(words).stdout.split('\n').length).toBeLessThan(8);
    const [image] = JSON.parse(runCli([...words, '--json']).stdout).images;
    const trace = openTrace(path);
    trace.seekFrame(0);
    const { data, legend, width, height } = trace.overlay('draw-id');
    expect(() => trace.overlay('depth')).toThrow(/must be one of 'wireframe'/);
    trace.close();
    expect(image).toMatchObject({ call: 44, width, height, legend });
    expect(legend.entries).toHaveLength(40);
    expect(Buffer.from(data).equals(PNG.sync.read(readFileSync(image.path)).data)).toBe(true);
  });

  test('--brightness works without an overlay', () => {
    const prefix = join(scratchFolder(), 'f');
    runCli(['dump-images', '--brightness', '2', '--call-nos=no', '-o', prefix, traceFile(TEXT)]);
    expect(PNG.sync.read(readFileSync(`${prefix}0000000000.png`)).data[0]).toBe(128);
  });
});
