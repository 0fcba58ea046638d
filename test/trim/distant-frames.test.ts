import { expect, test } from 'vitest';
import { Session } from '../../src/replay/session.js';
import { CallSet } from '../../src/trace/call-set.js';
import { Cut } from '../../src/trace/cut.js';
import { Graph, NeedsFullSurvey } from '../../src/trim/graph.js';
import { survey } from '../../src/trim/survey.js';
import { trimTrace } from '../../src/trim/trim.js';
import { inBothForms } from '../helpers/vertex-runs.js';
import { play } from './helpers.js';
import { randomProgram } from './programs.js';

const FRAMES = 36;
const LAST = { frames: CallSet.parse(`${FRAMES - 1}`) };
const SWAP = 'glXSwapBuffers(0x1, 1);';
const CLEAR = 'glClear(GL_COLOR_BUFFER_BIT);';

/** The indexes that the first two attempts keep, and the pictures. Null where the survey has left out too much. */
function surveyed(path: string, options, skips: boolean) {
  const session = new Session(path, { seekable: true });
  const graph = new Graph();
  try {
    const { calls, pictures } = survey(session, new Cut(options), graph, { skips }, () => {});
    const kept = [FRAMES, FRAMES - 2].map((first) => graph.select(calls, (frame) => frame >= first).kept.join(''));
    return { calls, kept, pictures };
  } catch (error) {
    if (error instanceof NeedsFullSurvey) return null;
    throw error;
  } finally {
    graph.dispose();
    session.close();
  }
}

/** Returns whether the skipping was enough. */
function expectSameSurvey(path: string, options = LAST as object) {
  const quick = surveyed(path, options, true);
  const full = quick && surveyed(path, options, false);
  if (!quick || !full) return false;
  expect([quick.calls, quick.kept]).toEqual([full.calls, full.kept]);
  expect(full.pictures.equals(quick.pictures)).toBe(true);
  return true;
}

const program = (frame: (i: number) => string) =>
  `glViewport(0, 0, 32, 32); ${Array.from({ length: FRAMES }, (_, i) => `${frame(i)} ${SWAP}`).join('\n')}`;

const sprite = (i: number) => `glPushMatrix(); glTranslatef(${(i % 5) / 8}, 0, 0); glColor3ub(${7 * i}, 90, 200);
  glBegin(GL_TRIANGLES); glVertex2f(0, 0); glVertex2f(0.5, 0); glVertex2f(0, 0.5); glEnd(); glPopMatrix();`;

test.each([
  ['frames', `${FRAMES - 1}`],
  ['calls', '690-700'],
])('keeps a matrix that every skipped frame multiplies, for %s', (kind, set) => {
  const text = program((i) => `${CLEAR} glRotatef(9, 0, 0, 1); ${sprite(i)} ${sprite(i + 1)}`);
  for (const path of Object.values(inBothForms(text)))
    expect(expectSameSurvey(path, { [kind]: CallSet.parse(set) })).toBe(true);
});

test('keeps the last whole clear, in a skipped frame', () => {
  const frame = (i: number) => `${i < 12 ? `glClearColor(${i / 12}, 0, 0, 1); ${CLEAR}` : ''} glRectf(-1, -1, 1, 1);`;
  expect(expectSameSurvey(inBothForms(program(frame)).binary)).toBe(true);
});

const COPY = `glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 8, 8, 8, 8, 0);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST); glEnable(GL_TEXTURE_2D);`;
const DRAW_TEXTURE = `glBindTexture(GL_TEXTURE_2D, 1); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 32, 32, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL); glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
  glFramebufferTexture2DEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0); glRectf(-1, -1, 1, 1);
  glBindFramebufferEXT(GL_FRAMEBUFFER, 0); glEnable(GL_TEXTURE_2D);`;
const LIST = 'glNewList(1, GL_COMPILE); glRectf(0, 0, 1, 1); glRotatef(5, 0, 0, 1); glEndList();';

test.each([
  ['adds to its picture', (i) => `glRotatef(10, 0, 0, 1); ${sprite(i)}`],
  ['copies a skipped frame', (i) => `${CLEAR} ${sprite(i)} ${i === 10 ? COPY : ''}`],
  ['draws a texture in a skipped frame', (i) => `${CLEAR} ${sprite(i)} ${i === 10 ? DRAW_TEXTURE : ''}`],
  ['moves a matrix in a list that draws', (i) => `${i === 0 ? LIST : ''} ${CLEAR} glCallList(1);`],
])('surveys a program that %s again in full', (_, frame) => {
  const { binary } = inBothForms(program(frame));
  expect(surveyed(binary, LAST, true) === null).toBe(true);
  expect(trimTrace(binary, `${binary}.out.trace`, LAST).fellBack).toBe(false);
  expect(play(`${binary}.out.trace`).frames).toEqual(play(binary).frames.slice(-1));
});

test('random programs need the same calls, wherever skipping is enough', () => {
  const seeds = Array.from({ length: Number(process.env.GLREWIND_TRIM_SEEDS ?? 30) }, (_, seed) => seed + 1);
  const enough = seeds.filter((seed) => expectSameSurvey(inBothForms(randomProgram(seed, FRAMES, false)).binary));
  expect(enough.length).toBeGreaterThan(seeds.length / 8);
}, 60_000);
