import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkTrace, reduceTrace } from '../../src/index.js';
import { readPicture } from '../../src/replay/picture.js';
import { Session } from '../../src/replay/session.js';
import { cli, runCli, startCli } from '../helpers/cli.js';
import { traceFile } from '../replay/helpers.js';

const WINDOW = `glXCreateContext(0x1, NULL, NULL, True) = 0x10
  glXMakeCurrent(0x1, 5, 0x10) = True
  glViewport(0, 0, 32, 32)
  glMatrixMode(GL_PROJECTION) glOrtho(0, 32, 0, 32, -1, 1) glMatrixMode(GL_MODELVIEW)`;
const CLEAR = 'glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)';
const SWAP = 'glXSwapBuffers(0x1, 5)';
const CALLS_OF_WINDOW = 6;

const blob = (array) => `blob(hex "${Buffer.from(array.buffer).toString('hex')}")`;
const square = (x, y, z = 0, size = 8) =>
  [0, 1, 3, 2].map((i) => `glVertex3f(${x + size * (i & 1)}, ${y + size * (i >> 1)}, ${z})`).join(' ');
const quad = (color, ...place) => `glColor3ub(${color}) glBegin(GL_QUADS) ${square(...place)} glEnd()`;

/** The calls, and the picture at the last of them. */
function look(path) {
  const session = new Session(path);
  const { replayer } = session;
  const names: string[] = [];

  session.driver.run([{ afterCall: (call) => void names.push(call.signature.name) }]);
  const picture = readPicture(replayer.device, replayer.view());
  session.close();
  const at = (x, y) => [0, 8, 16].map((shift) => (picture.pixels[y * picture.width + x] >>> shift) & 255);
  return { names, picture, at, count: (name) => names.filter((each) => each === name).length };
}

function reduce(text, options) {
  const input = traceFile(text);
  const output = join(dirname(input), 'out.txt');
  const report = reduceTrace(input, output, options);
  return { report, input, output, text: readFileSync(output, 'utf8') };
}

function reducePixel(body, x, y, options = {}) {
  const result = reduce(`${WINDOW} ${body}`, { pixel: { x, y }, ...options });
  expect(checkTrace(result.output).errors).toEqual([]);
  return { ...result, ...look(result.output) };
}

describe('a pixel', () => {
  test('keeps the draws that make its colour, in a window of the same size', () => {
    const frame = `${CLEAR} ${quad('255, 0, 0', 0, 0)} ${quad('0, 64, 0', 0, 0)} ${quad('9, 9, 9', 16, 16)}
      glLineWidth(3) glEnable(GL_BLEND) glBlendFunc(GL_ONE, GL_ONE) ${quad('0, 0, 32', 0, 0)} glDisable(GL_BLEND) ${SWAP}`;
    const { at, count, names, picture, report } = reducePixel(frame.repeat(3), 2, 2);
    expect(at(2, 2)).toEqual([0, 64, 32]);
    expect([picture.width, picture.height]).toEqual([32, 32]);
    expect(['glBegin', 'glClear', 'glLineWidth', 'glXSwapBuffers'].map(count)).toEqual([2, 1, 0, 1]);
    expect([...names.slice(0, 2), names.at(-1)]).toEqual(['glXCreateContext', 'glXMakeCurrent', 'glXSwapBuffers']);
    expect(report).toMatchObject({ calls: names.length, call: names.length - 1, draws: 3, finished: true });
  });

  test('at a call ends there', () => {
    const body = `${CLEAR} glColor3ub(1, 2, 3) glRecti(0, 0, 8, 8) glColor3ub(4, 5, 6) glRecti(0, 0, 8, 8) ${SWAP}`;
    const { at, names } = reducePixel(body, 1, 1, { call: CALLS_OF_WINDOW + 2 });
    expect([at(1, 1), names.at(-1)]).toEqual([[1, 2, 3], 'glRecti']);
  });

  test('is taken at the last draw where the trace ends with no swap and no context', () => {
    const { at, names } = reducePixel(`${CLEAR} ${quad('7, 8, 9', 0, 0)} glXMakeCurrent(0x1, 0, NULL) = True`, 1, 1);
    expect([at(1, 1), names.at(-1)]).toEqual([[7, 8, 9], 'glEnd']);
  });

  test('keeps an earlier frame that still shows', () => {
    const body = `${CLEAR} ${quad('7, 8, 9', 0, 0)} ${SWAP} ${`${quad('1, 1, 1', 16, 16)} ${SWAP}`.repeat(5)}`;
    const { at, count } = reducePixel(body, 1, 1);
    expect([at(1, 1), count('glBegin'), count('glXSwapBuffers')]).toEqual([[7, 8, 9], 1, 1]);
  });

  test('keeps a draw elsewhere that is copied to it', () => {
    const copy = 'glRasterPos2i(0, 0) glCopyPixels(16, 16, 8, 8, GL_COLOR)';
    const { at, count } = reducePixel(
      `${CLEAR} ${quad('7, 8, 9', 16, 16)} ${quad('1, 1, 1', 8, 8)} ${copy} ${SWAP}`,
      1,
      1,
    );
    expect([at(1, 1), count('glBegin')]).toEqual([[7, 8, 9], 1]);
  });

  test('unrolls lists, and keeps one triangle of a strip', () => {
    const strip = Array.from(
      { length: 18 },
      (_, i) => `glColor3ub(${i}, 0, 0) glVertex2f(${4 * (i >> 1)}, ${8 * (i & 1)})`,
    );
    const lists = `glNewList(1, GL_COMPILE) glBegin(GL_TRIANGLE_STRIP) ${strip.join(' ')} glEnd() glEndList()
      glNewList(2, GL_COMPILE) glPushMatrix() glTranslatef(0, 8, 0) glCallList(1) glPopMatrix() glCallList(1) glEndList()`;
    const { at, count } = reducePixel(`${lists} glShadeModel(GL_FLAT) ${CLEAR} glCallList(2) ${SWAP}`, 11, 15);
    // The triangle of vertices 5, 6 and 7.
    expect(at(11, 15)).toEqual([7, 0, 0]);
    expect(['glNewList', 'glCallList', 'glVertex2f', 'glPushMatrix'].map(count)).toEqual([0, 0, 3, 0]);
  });

  test('keeps only its own vertices of arrays in buffers', () => {
    const corners = [0, 8, 16, 24].flatMap((x) => [x, 0, x + 8, 0, x, 8]);
    const colors = corners.flatMap((_, i) => (i % 2 ? [] : [10 * Math.floor(i / 6), 5, 6]));
    const { at, count, text } = reducePixel(
      `glGenBuffers(2, {1, 2}) glBindBuffer(GL_ARRAY_BUFFER, 1)
      glBufferData(GL_ARRAY_BUFFER, 96, ${blob(new Float32Array(corners))}, GL_STATIC_DRAW)
      glVertexPointer(2, GL_FLOAT, 0, NULL) glBindBuffer(GL_ARRAY_BUFFER, 0)
      glColorPointer(3, GL_UNSIGNED_BYTE, 0, ${blob(new Uint8Array(colors))})
      glEnableClientState(GL_VERTEX_ARRAY) glEnableClientState(GL_COLOR_ARRAY) ${CLEAR}
      glDrawElements(GL_TRIANGLES, 12, GL_UNSIGNED_BYTE, ${blob(new Uint8Array(12).map((_, i) => 11 - i))}) ${SWAP}`,
      17,
      1,
    );
    expect(at(17, 1)).toEqual([20, 5, 6]);
    expect(['glBufferData', 'glGenBuffers', 'glVertex2f'].map(count)).toEqual([0, 0, 3]);
    expect(text).toContain('glVertex2f(x = 24, y = 0)');
  });

  test('keeps one texel of a texture, and the call that made its name', () => {
    const texels = new Uint8Array(8 * 8 * 4).map((_, i) => i);
    const { at, text } = reducePixel(
      `glGenTextures(3, {1, 2, 3}) glBindTexture(GL_TEXTURE_2D, 2) glEnable(GL_TEXTURE_2D)
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST) glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST)
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, ${blob(texels)})
      glBindTexture(GL_TEXTURE_2D, 3) glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, blob(hex "010101"))
      ${CLEAR} glRecti(0, 0, 8, 8) glEnable(GL_BLEND) glBlendFunc(GL_ONE, GL_ONE)
      glBindTexture(GL_TEXTURE_2D, 2) glTexCoord2f(0.3, 0.2) glRecti(0, 0, 8, 8) ${SWAP}`,
      1,
      1,
    );
    // Texel 2 of row 1, added to the other texture's.
    expect(at(1, 1)).toEqual([41, 42, 43]);
    expect(text).not.toMatch(/width = 8/);
    for (const [, name] of text.matchAll(/texture = (\d)/g))
      expect(text).toMatch(new RegExp(`glGenTextures.*textures = .*${name}`));
  });

  test('drops a render target and a program that it does not need, and keeps the location of a uniform', () => {
    const program = (n, body) => `glCreateShader(GL_FRAGMENT_SHADER) = ${n + 1}
      glShaderSource(${n + 1}, 1, {"uniform vec4 c; void main() { gl_FragColor = ${body}; }"}, NULL) glCompileShader(${n + 1})
      glCreateProgram() = ${n} glAttachShader(${n}, ${n + 1}) glLinkProgram(${n}) glUseProgram(${n})
      glGetUniformLocation(${n}, "c") = 0 glUniform4f(0, 0.2, 0.4, 0.6, 1)`;
    const { at, count } = reducePixel(
      `glGenRenderbuffers(1, {1}) glBindRenderbuffer(GL_RENDERBUFFER, 1) glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 8, 8)
      glGenFramebuffers(1, {1}) glBindFramebuffer(GL_FRAMEBUFFER, 1)
      glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1)
      ${program(1, 'c')} glRecti(0, 0, 8, 8) glBindFramebuffer(GL_FRAMEBUFFER, 0)
      ${CLEAR} ${program(3, 'c.bgra')} glRecti(0, 0, 8, 8) ${SWAP}`,
      1,
      1,
    );
    expect(at(1, 1)).toEqual([153, 102, 51]);
    const names = ['glGenFramebuffers', 'glRenderbufferStorage', 'glCreateProgram', 'glGetUniformLocation'];
    expect(names.map(count)).toEqual([0, 0, 1, 1]);
  });

  test('keeps the context that drew it, and lets a driver see the size of its window', () => {
    const { text } = reduce(
      `glXCreateContext(0x1, NULL, NULL, True) = 0x20 glXMakeCurrent(0x1, 4, 0x20) = True glXDestroyContext(0x1, 0x20)
      ${WINDOW} glViewport(0, 0, 64, 48) glClearColor(1, 0, 0, 1) ${CLEAR} ${SWAP}`,
      { pixel: { x: 50, y: 40 } },
    );
    expect(text).not.toContain('0x20');
    expect(text).toMatch(/= 0x10\n.*glXMakeCurrent.*glFlush\(\) \/\/ fake.*glViewport.*64.*glClear\(/s);
  });

  test.each([
    ['glViewport(0, 0, 48, 40)', [48, 40]],
    ['', [256, 256]],
  ])('of a trace with no context gets one for glretrace, after %j', (viewport, size) => {
    const input = traceFile(`${viewport} ${CLEAR} glColor3ub(7, 8, 9) glRectf(-1, -1, 0, 0)`);
    const output = join(dirname(input), 'out.trace');
    reduceTrace(input, output, { pixel: { x: 2, y: 2 } });
    const { names, picture, at, count } = look(output);
    expect(names.slice(0, 2)).toEqual(['glXCreateContext', 'glXMakeCurrent']);
    expect([at(2, 2), picture.width, picture.height, count('glViewport')]).toEqual([[7, 8, 9], ...size, 1]);
  });

  test('under edits is the edited one', () => {
    const edits = [{ kind: 'with', calls: `${CALLS_OF_WINDOW + 1}`, text: 'glColor3ub(1, 2, 3)' }];
    const { at, names } = reducePixel(`${CLEAR} glRecti(0, 0, 8, 8) ${SWAP}`, 1, 1, {
      edits,
      call: CALLS_OF_WINDOW + 1,
    });
    expect([at(1, 1), names.at(-1)]).toEqual([[1, 2, 3], 'glRecti']);
  });

  test('keeps its colour in random scenes', () => {
    const place = fc.integer({ min: 0, max: 6 });
    const draw = fc.tuple(fc.nat(255), place, place, fc.integer({ min: -9, max: 9 }));
    const step = fc.oneof(
      draw.map(([level, x, y, z]) => quad(`${level}, 40, ${255 - level}`, x, y, z / 10)),
      fc.constantFrom('glEnable(GL_DEPTH_TEST)', 'glEnable(GL_BLEND) glBlendFunc(GL_DST_COLOR, GL_ONE)', SWAP, CLEAR),
      fc.constantFrom('glDepthMask(0)', 'glColorMask(1, 0, 1, 1)', 'glTranslatef(1, 0, 0)', 'glDisable(GL_BLEND)'),
    );
    const holds = (steps) => {
      const { at, input } = reducePixel(`${CLEAR} ${steps.join(' ')} ${quad('1, 1, 1', 24, 24)} ${SWAP}`, 7, 7);
      expect(at(7, 7)).toEqual(look(input).at(7, 7));
    };
    fc.assert(fc.property(fc.array(step, { minLength: 8, maxLength: 16 }), holds), { seed: 16, numRuns: 6 });
  });
});

describe('a draw', () => {
  const scene = `${WINDOW} glEnable(GL_DEPTH_TEST) ${CLEAR} ${quad('9, 0, 0', 16, 16)} ${quad('0, 9, 0', 4, 0, 0.5)}
    ${quad('9, 9, 0', 0, 0, -0.5)} ${quad('1, 2, 3', 0, 0)} ${quad('4, 4, 4', 0, 0, 0.9)} ${SWAP}`;
  const BEGIN = CALLS_OF_WINDOW + 2 + 3 * 7 + 1;

  test('keeps what hides a part of it, and not what it hides', () => {
    const { at, count, names } = look(reduce(scene, { draw: BEGIN }).output);
    expect(at(1, 1)).toEqual([1, 2, 3]);
    expect(at(5, 1)).not.toEqual([1, 2, 3]);
    expect([count('glBegin'), count('glColor3ub'), names.at(-1)]).toEqual([2, 1, 'glEnd']);
  });

  test('must be one', () => {
    expect(() => reduce(scene, { draw: BEGIN - 1 })).toThrow(
      `draws nothing; the last draw before it is call ${BEGIN - 2}`,
    );
  });
});

describe('a finding', () => {
  const scene = `${WINDOW} glEnable(GL_TEXTURE_2D) glBindTexture(GL_TEXTURE_2D, 1) ${CLEAR} glRecti(0, 0, 8, 8)
    glLineWidth(-1) glBindTexture(GL_TEXTURE_2D, 2) glPointSize(2) glBindTexture(GL_TEXTURE_1D, 2) ${SWAP}`;
  const callsFor = (options) => reduce(scene, options).text.match(/(?<=^\d+ )gl[^X]\w+/gm);

  test('is the first error, unless a pattern or a call chooses', () => {
    expect(callsFor({ error: true })).toEqual(['glLineWidth']);
    expect(callsFor({ error: 'invalid_op' })).toEqual(['glBindTexture', 'glBindTexture']);
    expect(callsFor({ error: true, call: CALLS_OF_WINDOW + 7 })).toHaveLength(2);
  });

  test('within glBegin keeps its glEnd', () => {
    const { text } = reduce(`${WINDOW} glBegin(GL_POINTS) glVertex2f(0, 0) glLineWidth(2) glEnd()`, { error: true });
    expect(text.match(/(?<=^\d+ )gl[^X]\w+/gm)).toEqual(['glBegin', 'glLineWidth', 'glEnd']);
  });

  test('may be a warning', () => {
    const { output } = reduce(scene, { error: 'incomplete-texture' });
    const { warnings, errors } = checkTrace(output);
    expect([warnings.map(({ kind }) => kind), errors]).toEqual([['incomplete-texture'], []]);
  });

  test('keeps the values of a mismatch', () => {
    const { text } = reduce(`${WINDOW} glLineWidth(3) glPointSize(2) glGetFloatv(GL_LINE_WIDTH, &4)`, { error: true });
    expect(text.match(/(?<=^\d+ )gl[^X]\w+/gm)).toEqual(['glLineWidth', 'glGetFloatv']);
  });

  test('that is not there is an error', () => {
    expect(() => reduce(scene, { error: 'stack(' })).toThrow(/3 findings, but none that matches 'stack\('/);
  });
});

describe('a driver', () => {
  const driver = `"${process.execPath}" "${cli}" replay`;
  const scene = `glViewport(0, 0, 32, 32) glClear(GL_COLOR_BUFFER_BIT) glRectf(0, 0, 1, 1) glFrameTerminatorGREMEDY()
    glClear(GL_COLOR_BUFFER_BIT) glColor3f(0, 1, 0) glRectf(-1, -1, 0, 0) glFrameTerminatorGREMEDY()`;

  test('keeps the draw that it gets wrong', () => {
    const { text, report } = reduce(scene, { driver: `${driver} --with '*: glColor3f(1, 1, 1)'` });
    expect(report.keeps).toBe("the driver's disagreement at call 7, of 256 pixels");
    expect(text.match(/glRectf\(x1 = -?\d|glColor3f/g)).toEqual(['glColor3f', 'glRectf(x1 = -1']);
  });

  test('does not drift to other pixels that it gets wrong', () => {
    const covered = `glViewport(0, 0, 32, 32) glClear(GL_COLOR_BUFFER_BIT) glColor3f(0, 1, 0) glRectf(-1, -1, 0, 0)
      glEnable(GL_BLEND) glBlendFunc(GL_ONE, GL_ONE) glColor3f(1, 0, 1) glRectf(-1, -1, 0, 0) glColor3f(0, 0, 1) glRectf(0, 0, 1, 1)
      glFrameTerminatorGREMEDY()`;
    const { text } = reduce(covered, { driver: `${driver} --with '*: glColor3f(1, 1, 1)'` });
    expect(text.match(/glRectf\(x1 = -?\d/g)).toEqual(['glRectf(x1 = 0']);
  });

  test.skipIf(process.platform === 'win32')('keeps a crash, and not another', () => {
    const script = traceFile(
      `for trace; do :; done; grep -q LineW "$trace" || exit 0; grep -q PointS "$trace" && kill -SEGV $$; exit 1`,
      'driver.sh',
    );
    const { report, output } = reduce(`${WINDOW} glPointSize(2) glLineWidth(3) ${CLEAR} ${SWAP}`, {
      driver: `sh ${script}`,
    });
    expect(report.keeps).toBe("the driver's crash: it was ended by SIGSEGV");
    expect(look(output).names.slice(2)).toEqual(['glPointSize', 'glLineWidth']);
  });

  test.skipIf(process.platform === 'win32')('keeps a hang, and waits the whole time-out only once', () => {
    const script = traceFile(
      `for trace; do :; done; grep -q LineW "$trace" || exit 0
     trap 'echo $waited >> "$0.log"; exit' TERM; waited=0; while :; do sleep 1 & wait; waited=$((waited + 1)); done`,
      'driver.sh',
    );
    const { report, output } = reduce(`${WINDOW} glLineWidth(3) ${CLEAR} ${SWAP}`, {
      driver: `sh ${script}`,
      timeout: 4,
    });
    expect(report.keeps).toBe("the driver's hang: it gave nothing for 4 s");
    expect(look(output).names.slice(2)).toEqual(['glLineWidth']);
    const [first, ...later] = readFileSync(`${script}.log`, 'utf8').trim().split('\n').map(Number);
    expect(Math.max(...later)).toBeLessThan(first - 1);
  });

  test('that agrees is an error', () => {
    expect(() => reduce(scene, { driver })).toThrow('the driver agrees with glrewind in 2 pictures');
  });
});

describe('a test', () => {
  const scene = `${WINDOW} ${[1, 2, 3, 4].map((n) => `${CLEAR} glLineWidth(${n}) ${quad('1, 1, 1', 0, 0)} ${SWAP}`).join(' ')}`;
  const hasWidth = (path) => readFileSync(path, 'utf8').includes('width = 3)');

  test('keeps what it looks for, with a context', () => {
    const { output } = reduce(scene, { test: hasWidth });
    expect(look(output).names).toEqual(['glXCreateContext', 'glXMakeCurrent', 'glLineWidth']);
  });

  test('must pass at first', () => {
    const command = `"${process.execPath}" -e "console.error(process.argv[1]), process.exit(3)" at:{}`;
    expect(() => reduce(scene, { test: command })).toThrow(
      /must pass on the whole trace, but it exited with 3 \(at:.*out\.txt\)/,
    );
  });

  test.skipIf(process.platform === 'win32')('that runs past its time-out fails', () => {
    expect(() => reduce(scene, { test: "sh -c 'sleep 20'", timeout: 0.2 })).toThrow('did not end in 0.2 s');
  });

  test('with no time leaves the first candidate', () => {
    const { report, output } = reduce(scene, { test: hasWidth, time: 0 });
    expect([report.finished, hasWidth(output)]).toEqual([false, true]);
  });

  test.skipIf(process.platform === 'win32')('that Ctrl-C stops leaves the best so far', async () => {
    const input = traceFile(scene);
    const [folder, output] = [dirname(input), join(dirname(input), 'out.txt')];
    // It interrupts the reduction once a smaller candidate has passed.
    const script = `grep -q 'width = 3)' "$1" || exit 1; [ -e "$0.seen" ] && kill -INT $PPID && sleep 60
      grep -q 'width = 1)' "$1" || touch "$0.seen"`;
    writeFileSync(join(folder, 'test.sh'), script);
    const args = ['reduce', input, '-o', output, '--test', `sh ${join(folder, 'test.sh')}`];
    expect(await startCli(args, { env: { ...process.env, TMPDIR: folder } }).ended).toBe('SIGINT');
    expect(hasWidth(output)).toBe(true);
    expect(readFileSync(output, 'utf8')).not.toContain('width = 1)');
    expect(readdirSync(folder).sort()).toEqual(['out.txt', 'test.sh', 'test.sh.seen', 'test.txt']);
  });
});

test.each([
  [[], /say what to keep/],
  [['--pixel', '1,1', '--draw', '3'], /--pixel and --draw each say/],
  [['--draw', '3', '--call', '3'], /--call goes only with/],
  [['--pixel', '32,0'], /outside the window, which is 32x32/],
  [['--pixel', '1,1', '-o', 'test.txt'], /test\.txt/],
])('reduce %j is refused, and writes nothing', (flags, message) => {
  const text = `${WINDOW} ${CLEAR} ${SWAP}`;
  const cwd = dirname(traceFile(text));
  const { status, stderr } = runCli(['reduce', 'test.txt', ...flags], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect([readFileSync(join(cwd, 'test.txt'), 'utf8'), existsSync(join(cwd, 'test-reduced.trace'))]).toEqual([
    text,
    false,
  ]);
});
