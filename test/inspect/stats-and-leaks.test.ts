import { expect, test } from 'vitest';
import { findLeaks, traceStats } from '../../src/library/whole-trace.js';
import { runCli } from '../helpers/cli.js';
import { traceFile } from '../replay/helpers.js';
import { quad, START, SWAP } from '../replay/timeline/programs.js';

const UPLOAD = 'glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, {1, 2, 3, 4, 5, 6, 7, 8});';
const NEAREST = 'glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);';

test('each frame has its own counts', () => {
  const { frames, totals } = traceStats(
    traceFile(`${START} ${UPLOAD} ${quad(0, 0, 4)} ${quad(14, 0, 4)} ${SWAP}
      glBindBuffer(GL_ARRAY_BUFFER, 1); glBufferData(GL_ARRAY_BUFFER, 8, blob(float {1, 2}), GL_STATIC_DRAW);
      glNewList(1, GL_COMPILE); glRecti(0, 0, 1, 3); glRecti(0, 0, 1, 3); glEndList(); glCallList(1); ${SWAP} glFlush();`),
  );
  expect(frames).toMatchObject([
    { firstCall: 0, lastCall: 19, calls: 20, draws: 2, vertices: 8, fragments: 24, uploads: 1, uploadBytes: 8 },
    { firstCall: 20, calls: 8, draws: 1, vertices: 8, primitives: 2, fragments: 6, uploads: 1, uploadBytes: 8 },
  ]);
  expect(totals).toMatchObject({ calls: 29, draws: 3, fragments: 30 });
});

test.each([
  ['glEnable(GL_BLEND); glEnable(GL_BLEND); glDisable(GL_BLEND);', 3, 1],
  ['glBlendFunc(GL_ONE, GL_ZERO); glBlendFunc(GL_ONE, GL_ONE);', 2, 1],
  ['glBindTexture(GL_TEXTURE_2D, 1); glBindTexture(GL_TEXTURE_2D, 1);', 2, 1],
  [`${NEAREST} ${NEAREST} glBindTexture(GL_TEXTURE_2D, 1); ${NEAREST} ${NEAREST}`, 5, 2],
  ['glLoadIdentity(); glTranslatef(1, 0, 0); glLoadIdentity();', 3, 1],
  ['glEnable(99999); glEnable(99999); glGetError(); glNewList(1, GL_COMPILE); glDisable(GL_FOG); glEndList();', 0, 0],
])('%s has %i state changes, %i of them redundant', (text, stateChanges, redundantStateChanges) => {
  const before = traceStats(traceFile(START)).totals.stateChanges;
  const { totals } = traceStats(traceFile(`glViewport(0, 0, 16, 16); glLineWidth(2); ${text}`));
  expect([totals.stateChanges - before, totals.redundantStateChanges]).toEqual([stateChanges, redundantStateChanges]);
});

test('the summary names the function that is most often redundant', () => {
  const { stdout } = runCli(['stats', traceFile(`${START} ${'glDepthFunc(GL_LESS);'.repeat(6)} ${SWAP} ${SWAP}`)]);
  expect(stdout).toMatch(/75% of 8 state changes changed nothing:\n.*\n +glDepthFunc +6 +100% +2\n/);
});

const leaksOf = (text: string) => findLeaks(traceFile(text)).leaks;
const brief = (text: string) => leaksOf(text).map(({ kind, name, call, until }) => [kind, name, call, until]);

test.each([
  ['texture', 'glGenTextures(1, {7});', 'glDeleteTextures(1, {7});'],
  ['texture', 'glBindTexture(GL_TEXTURE_2D, 7);', 'glDeleteTextures(1, {7});'],
  ['list', 'glGenLists(1) = 7;', 'glDeleteLists(6, 3);'],
  ['list', 'glNewList(7, GL_COMPILE); glEndList();', 'glDeleteLists(7, 1);'],
  ['buffer', 'glGenBuffers(1, {7}); glBindBuffer(GL_ARRAY_BUFFER, 7);', 'glDeleteBuffers(1, {7});'],
  ['framebuffer', 'glGenFramebuffersEXT(1, {7});', 'glDeleteFramebuffersEXT(1, {7});'],
  ['renderbuffer', 'glGenRenderbuffers(1, {7});', 'glDeleteRenderbuffers(1, {7});'],
  ['shader', 'glCreateShader(GL_VERTEX_SHADER) = 7;', 'glDeleteShader(7);'],
  ['program', 'glCreateProgram() = 7;', 'glDeleteProgram(7);'],
  ['assembly program', 'glBindProgramARB(GL_VERTEX_PROGRAM_ARB, 7);', 'glDeleteProgramsARB(1, {7});'],
  ['vertex array', 'glGenVertexArrays(1, {7});', 'glDeleteVertexArrays(1, {7});'],
  ['query', 'glBeginQuery(GL_SAMPLES_PASSED, 7); glEndQuery(GL_SAMPLES_PASSED);', 'glDeleteQueries(1, {7});'],
])('a %s of %s leaks unless it is deleted', (kind, make, remove) => {
  expect(leaksOf(`${SWAP} ${make}`)).toMatchObject([
    { kind, name: 7, call: 1, function: make.split('(')[0], frame: 1 },
  ]);
  expect(leaksOf(`${SWAP} ${make} ${remove}`)).toEqual([]);
});

test('a shader that was deleted while attached, a question and a failed call leave nothing', () => {
  const text = `glCreateShader(GL_VERTEX_SHADER) = 1; glCreateProgram() = 2; glAttachShader(2, 1); glDeleteShader(1);
    glIsQuery(4); glBindVertexArray(5); glUseProgram(9);`;
  expect(brief(text)).toEqual([['program', 2, 1, null]]);
});

test('shared objects last as long as their group, and the others as long as their context', () => {
  const use = (context: number) => `glXMakeCurrent(0x1, 1, 0x${context}) = True;`;
  const text = `glXCreateContext(0x1, NULL, NULL, True) = 0x10; glXCreateContext(0x1, NULL, 0x10, True) = 0x20;
    glXCreateContext(0x1, NULL, NULL, True) = 0x30;
    ${use(10)} glGenTextures(2, {1, 2}); glGenQueries(1, {1}); ${use(30)} glGenTextures(1, {2}); glXDestroyContext(0x1, 0x10);
    ${use(20)} glDeleteTextures(1, {2}); ${use(30)} glXDestroyContext(0x1, 0x20);`;
  expect(brief(text)).toEqual([
    ['texture', 1, 4, 12],
    ['query', 1, 5, 8],
    ['texture', 2, 7, null],
  ]);
});

test('the command prints apitrace’s lines, and fails only when strict', () => {
  const path = traceFile('glGenTextures(1, {7});');
  const { status, stdout } = runCli(['leaks', path]);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^0: error: texture 7 was not destroyed until <EOF>/)]);
  expect(runCli(['leaks', path, '--strict']).status).toBe(1);
});
