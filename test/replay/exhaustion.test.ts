import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS, grownLimits, resolveLimits } from '../../src/support/limits.js';
import { openSession, replay } from './helpers.js';

const MIB = 1 << 20;
const WINDOW = 'glViewport(0, 0, 1024, 1024);';
const times = (count: number, make: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => make(i + 1)).join('\n');

describe('the work of one call', () => {
  /** Runs `body` 2 to the power of `levels` times. */
  const doubled = (body: string, levels: number) =>
    `${WINDOW} glNewList(1, GL_COMPILE); ${body}; glEndList()
    ${times(levels, (i) => `glNewList(${i + 1}, GL_COMPILE); glCallList(${i}); glCallList(${i}); glEndList()`)}
    glCallList(${levels + 1})`;
  const triangles = (corners: string) =>
    `${WINDOW} glEnableClientState(GL_VERTEX_ARRAY); glVertexPointer(2, GL_FLOAT, 0, {${corners}})
    glDrawElements(GL_TRIANGLES, 30000, GL_UNSIGNED_BYTE, {${'0, 1, 2, '.repeat(9999)}0, 1, 2})`;
  const limits = { workPerCall: MIB };

  test.each([
    ['a list of full-window quads', doubled('glRectf(-1, -1, 1, 1)', 10)],
    [
      'a list of wide lines',
      doubled('glLineWidth(200); glBegin(GL_LINES); glVertex2f(-1, 0); glVertex2f(1, 0); glEnd()', 10),
    ],
    ['a list of large points', doubled('glPointSize(250); glBegin(GL_POINTS); glVertex2f(0, 0); glEnd()', 12)],
    ['one draw of full-window triangles', triangles('-1, -1, 3, -1, -1, 3')],
  ])('counts the pixels of %s, whatever the threads', (_, text) => {
    const stops = [1, 3].map((threads) => {
      try {
        return replay(text, { limits, threads });
      } catch (error) {
        return String(error).replace(/.*: call/, 'call');
      }
    });
    expect(stops[0]).toMatch(/--max-work-per-call raises it/);
    expect(stops[1]).toBe(stops[0]);
  });

  test.each([
    ['glPushAttrib(GL_ALL_ATTRIB_BITS); glPopAttrib()'],
    ['glRasterPos2f(0, 0)'],
    ['glWindowPos2f(0, 0)'],
    ['glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, {1, 2, 3, 4})'],
    ['glCopyPixels(0, 0, 1, 1, GL_COLOR)'],
    ['glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, NULL)'],
    ['glDepthFunc(GL_BLEND)'],
  ])('weighs %s as more than a plain call', (body) => {
    const run = (calls: string) => () => replay(doubled(calls, 8), { limits: { workPerCall: 10_000 } });
    expect(run('glDepthFunc(GL_LESS)')).not.toThrow();
    expect(run(body)).toThrow(/--max-work-per-call raises it/);
  });

  test('lets 600 blended quads fill a 4K window, but not if a list repeats one', () => {
    const stepsPass = (text: string) => () => {
      const { driver } = openSession(`glViewport(0, 0, 3840, 2160); glEnable(GL_BLEND); ${text}`);
      driver.device.skipping = true;
      driver.runToEnd();
    };
    const quad = 'glVertex2f(-1, -1); glVertex2f(1, -1); glVertex2f(1, 1); glVertex2f(-1, 1);';
    const blend = 'glBlendFunc(GL_ONE, GL_ONE);';
    expect(stepsPass(`${blend} glBegin(GL_QUADS); ${quad.repeat(600)} glEnd()`)).not.toThrow();
    expect(stepsPass(blend + doubled(`glBegin(GL_QUADS); ${quad} glEnd()`, 9).replace(WINDOW, ''))).toThrow(
      '--max-work',
    );
  });

  test('may grow with the data of the trace, unless the limit was set', () => {
    expect(grownLimits(DEFAULT_LIMITS, 100 * MIB).workPerCall).toBe(66 * MIB);
    expect(grownLimits(resolveLimits(limits), 100 * MIB).workPerCall).toBe(MIB);
    // Each clear of this window is 4096 steps, so that 4096 of them just pass the default.
    const clears = doubled('glClear(GL_STENCIL_BUFFER_BIT)', 12);
    expect(() => replay(clears)).toThrow(/--max-work-per-call raises it/);
    expect(replay(`${`// ${'-'.repeat(100)}\n`.repeat(2000)}${clears}`).frames).toHaveLength(1);
  });

  test.each([
    ['selection', 'glSelectBuffer(64, NULL); glRenderMode(GL_SELECT);'],
    ['feedback', 'glFeedbackBuffer(64, GL_2D, NULL); glRenderMode(GL_FEEDBACK);'],
  ])('counts the primitives of one draw in %s, and those that miss the view as less', (_, mode) => {
    const run = (corners: string) => replay(`${mode} ${triangles(corners)}`, { limits: { workPerCall: 100_000 } });
    expect(() => run('0, 0, 1, 0, 0, 1')).toThrow(/--max-work-per-call raises it/);
    expect(run('2, -9, 9, -9, 2, 9').problems).toEqual([]);
  });

  test.each([
    ['small quads', doubled('glRectf(0, 0, 0.01, 0.01)', 10)],
    ['small triangles', triangles('0, 0, 0.01, 0, 0, 0.01')],
    ['triangles outside the view', triangles('2, -9, 9, -9, 2, 9')],
  ])('lets as many %s pass', (_, text) => expect(replay(text, { limits }).frames).toHaveLength(1));
});

describe('GL memory', () => {
  const limits = { glMemory: 14 * MIB };
  const current = (i: number) => `glXMakeCurrent(1, 1, ${i}) = True`;
  /** Of 4 MiB. */
  const texture = (name: number) =>
    `glBindTexture(GL_TEXTURE_2D, ${name}); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1024, 1024, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL); glEnable(GL_TEXTURE_2D)`;
  const clears = (buffers: number) =>
    times(buffers, (i) => `glDrawBuffer(GL_AUX${i - 1}); glClear(GL_COLOR_BUFFER_BIT)`);

  test.each([
    [
      'textures in contexts that share none',
      (count: number) => `${times(4, current)}\n${times(count, (i) => `${current(i)}; ${texture(1)}`)}`,
    ],
    [
      'default textures',
      (count: number) => `${times(4, current)}\n${times(count, (i) => `${current(i)}; ${texture(0)}`)}`,
    ],
    ['auxiliary buffers', (count: number) => `${WINDOW} ${clears(count)}`],
  ])('adds up %s', (_, make) => {
    expect(replay(make(2), { limits }).problems).toEqual([]);
    expect(() => replay(make(4), { limits })).toThrow(/--max-gl-memory raises it/);
  });

  test("counts the rasterizer's copies, which only an image with a border needs", () => {
    const plain = `glViewport(0, 0, 8, 8); ${texture(1)}; glActiveTexture(GL_TEXTURE1); ${texture(2)}`;
    const text = plain.replaceAll('1024, 1024, 0', '1026, 1026, 1');
    expect(replay(`${plain}; glRectf(0, 0, 1, 1)`, { limits }).problems).toEqual([]);
    expect(replay(text, { limits }).problems).toEqual([]);
    expect(() => replay(`${text}; glRectf(0, 0, 1, 1)`, { limits })).toThrow(/--max-gl-memory raises it/);
  });

  test('takes back what is deleted', () => {
    const text = times(20, (i) => `${texture(i)}; glDeleteTextures(1, {${i}})`);
    expect(replay(text, { limits }).problems).toEqual([]);
  });

  test('runs a list call by call where its batches have no room', () => {
    const corner = (i: number) => `glColor3f(1, 0, 0); glVertex2f(${i % 3 === 1 ? 3 : -1}, ${i % 3 === 2 ? 3 : -1})`;
    const triangle = `glBegin(GL_TRIANGLE_FAN); ${times(3, corner)}; glEnd()`;
    const text = `glViewport(0, 0, 8, 8); glNewList(1, GL_COMPILE); ${times(2000, () => triangle)}; glEndList(); glCallList(1)`;
    expect(replay(text, { limits: { glMemory: 4 * MIB } }).colors).toEqual([0xff]);
  });
});
