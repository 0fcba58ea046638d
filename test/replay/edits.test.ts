import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { diffTraces } from '../../src/diff/comparison.js';
import { editArgument, editFlags, parseEdit } from '../../src/replay/edits/edit.js';
import { callsThatSet } from '../../src/replay/edits/setters.js';
import { readPicture } from '../../src/replay/picture.js';
import { Timeline } from '../../src/replay/timeline/timeline.js';
import { stateItems } from '../../src/state/dump.js';
import { convertTrace } from '../../src/trace/convert/convert.js';
import { writeEdited } from '../../src/trim/write-edited.js';
import { runCli, scratchFolder } from '../helpers/cli.js';
import { BLACK, BLUE, GREEN, openSession, RED, replay, rgbAt, traceFile, WHITE } from './helpers.js';

const skip = (calls) => parseEdit('skip', calls);
const wrap = (argument) => parseEdit('with', argument);
const replace = (argument) => parseEdit('replace', argument);

const quad = (left, inside = '') =>
  `glBegin(GL_QUADS); ${inside || 'glNormal3f(0, 0, 1)'}; glVertex2f(${left}, -1); glVertex2f(${left + 1}, -1); glVertex2f(${left + 1}, 1); glVertex2f(${left}, 1); glEnd();`;
const FRAME_END = 'glFrameTerminatorGREMEDY();';
/** The left quad is calls 2 to 8, and sets the colour of the right one, which is 9 to 15. */
const TWO_QUADS = `glViewport(0, 0, 2, 1); glClear(GL_COLOR_BUFFER_BIT); ${quad(-1, 'glColor3f(1, 0, 0)')} ${quad(0)} ${FRAME_END}`;

const halvesOf = ({ frames }) => [0, 1].map((x) => rgbAt(frames.at(-1), x));
const itemsOf = ({ context }) => Object.fromEntries(stateItems(context).map(({ name, ...item }) => [name, item]));
const valuesOf = (replayer) => Object.fromEntries(stateItems(replayer.context).map(({ name, value }) => [name, value]));
const finish = (job) => [...job];

function written(text, edits) {
  const output = join(scratchFolder(), 'edited.txt');
  writeEdited(traceFile(text), output, { format: 'txt', edits });
  return readFileSync(output, 'utf8');
}

describe.each([
  ['text', (text) => traceFile(text)],
  [
    "apitrace's stream, whose runs a kernel takes",
    (text) => {
      const path = join(scratchFolder(), 'test.trace');
      convertTrace(traceFile(text), path);
      return path;
    },
  ],
])('in %s', (_name, fileOf) => {
  function halves(text, ...edits) {
    const timeline = new Timeline(fileOf(text), { edits });
    onTestFinished(() => timeline.close());
    finish(timeline.seek(Infinity));
    const picture = readPicture(timeline.replayer.device, timeline.replayer.view());
    return [rgbAt(picture, 0), rgbAt(picture, 1)];
  }

  test.each([
    ['a glEnd stands for its run, with the colour that it sets', [skip('8')], [BLACK, WHITE]],
    ['so it does in a set of draws', [skip('9-/draw')], [RED, BLACK]],
    ['one call of a run goes alone', [skip('3')], [WHITE, WHITE]],
    ['a call is replaced', [replace('3: glColor3f(0, 1, 0)')], [GREEN, GREEN]],
    [
      'the later of two replacements wins',
      [replace('3: glColor3f(0, 1, 0)'), replace('3: glColor3f(0, 0, 1)')],
      [BLUE, BLUE],
    ],
    ['calls are added before the glBegin', [wrap('15: glColor3f(0, 0, 1)')], [RED, BLUE]],
    ['they are undone', [wrap('8: glColorMask(0, 0, 0, 0)')], [BLACK, RED]],
    ['what the draw itself sets stays', [wrap('8: glColor3f(1, 0, 0)')], [RED, RED]],
    [
      'a matrix is put back',
      [wrap('8: glTranslatef(1, 0, 0)'), wrap('15: glTranslatef(-1, 0, 0); glColor3f(0, 1, 0)')],
      [GREEN, RED],
    ],
    ['a clear is a draw', [wrap('0-1: glClearColor(0, 0, 1, 1)'), skip('15')], [RED, BLUE]],
  ])('%s', (_title, edits, expected) => {
    expect(halves(TWO_QUADS, ...edits)).toEqual(expected);
    expect(halvesOf(replay(written(TWO_QUADS, edits)))).toEqual(expected);
  });
});

describe('--with', () => {
  const TEXTURED = `glViewport(0, 0, 2, 1); glBindTexture(GL_TEXTURE_2D, 1); glEnable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, {0, 255, 0, 0, 255, 0, 0, 0});
    glRectf(-1, -1, 0, 1); glRectf(0, -1, 1, 1); ${FRAME_END}`;
  const FILTER = 'glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)';
  const TEXEL = 'glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, {255, 0, 0})';
  const NEAREST = 'glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST)';

  test("undoes a texture's parameters and texels, and leaves every value its writer", () => {
    const edited = replay(TEXTURED, {
      edits: [wrap(`4-5: ${FILTER}; ${NEAREST}`), wrap(`4: ${TEXEL}; glDepthFunc(7)`)],
    });
    expect(halvesOf(edited)).toEqual([RED, GREEN]);
    expect(edited.problems).toEqual([expect.stringContaining('glDepthFunc')]);
    expect(itemsOf(edited.replayer)).toEqual(itemsOf(replay(TEXTURED).replayer));
  });

  test('shows in the state at its draw', () => {
    const { driver, replayer } = openSession(TEXTURED, { edits: [wrap('4: glEnable(GL_FOG)')] });
    const fog = [3, 4, 5].map((index) => driver.run([], index) && itemsOf(replayer).GL_FOG);
    expect(fog).toMatchObject([{ value: false }, { value: true, setBy: 4 }, { value: false, setBy: -1 }]);
  });

  test('is written with calls that undo it, or refused', () => {
    const others = `glEnable(GL_COLOR_MATERIAL); glColor3f(1, 1, 0.5); glActiveTexture(GL_TEXTURE1); glMatrixMode(GL_TEXTURE);
      glScalef(2, 2, 2); glBindTexture(GL_TEXTURE_2D, 9); glVertexPointer(2, GL_SHORT, 0, {1, 2}); glBlendFunc(GL_ONE, GL_ONE)`;
    const result = replay(written(TEXTURED, [wrap(`4: ${FILTER}; ${NEAREST}; ${others}`)]));
    expect(halvesOf(result)).toEqual([GREEN, WHITE]);
    expect(result.problems).toEqual([]);
    expect(valuesOf(result.replayer)).toEqual(valuesOf(replay(TEXTURED).replayer));
    expect(() => written(TEXTURED, [wrap(`4: ${TEXEL}`)])).toThrow(/edit of call 4 cannot be written.*texture 1/);
  });

  test('goes into a list only with a draw that is named by itself', () => {
    const listed = `glViewport(0, 0, 2, 1); glNewList(1, GL_COMPILE); glColor3f(1, 0, 0); glRectf(-1, -1, 0, 1); glRectf(0, -1, 1, 1);
      glEndList(); glCallList(1); ${FRAME_END}`;
    expect(halvesOf(replay(listed, { edits: [wrap('3: glColor3f(0, 1, 0)')] }))).toEqual([GREEN, RED]);
    expect(halvesOf(replay(listed, { edits: [wrap('*: glTranslatef(1, 0, 0)')] }))).toEqual([BLACK, RED]);
    expect(() => replay(listed, { edits: [wrap('3: glScalef(2, 2, 2)')] })).toThrow(/edit the glCallList/);
  });
});

test('the calls that set a piece of state change it, and nothing else', () => {
  const base = `glViewport(0, 0, 4, 4); glRotatef(90, 0, 0, 1); glActiveTexture(GL_TEXTURE2); glBindTexture(GL_TEXTURE_2D, 5);
    glBindTexture(GL_TEXTURE_2D, 0); glActiveTexture(GL_TEXTURE0);`;
  const { replayer } = replay(base);
  const before = valuesOf(replayer);
  const other = {
    boolean: (v) => Number(!v),
    float: (v) => (v === 0.5 ? 0.25 : 0.5),
    int: (v) => (v === 2 ? 1 : 2),
    mask: () => 5,
  };
  Object.assign(other, { color: other.float, normalized: other.float, matrix: other.float });
  const enums = {
    GL_DEPTH_FUNC: 0x207,
    GL_BLEND_DST: 0x303,
    GL_STENCIL_BACK_FAIL: 0,
    GL_FOG_MODE: 0x2601,
    GL_FOG_HINT: 0x1102,
    GL_POLYGON_MODE: [0x1b00, 0x1b01],
    'GL_TEXTURE_ENV_MODE[GL_TEXTURE3]': 0x2101,
    'GL_TEXTURE_GEN_MODE[GL_TEXTURE1,GL_T]': 0x2402,
    'GL_TEXTURE_WRAP_S[texture 5]': 0x2900,
  };
  // These take only some numbers, or are names of objects.
  const special = /BINDING|PROGRAM$|_SCALE\[|ANISOTROPY|SECONDARY_COLOR$|^GL_COLOR_MATERIAL$|ALIGNMENT/;
  const tried = [];
  for (const { name, type, value } of stateItems(replayer.context)) {
    const changed = (each) => (type === 'boolean' && each === value ? !each : other[type](each));
    const wanted = enums[name] ?? (other[type] && (Array.isArray(value) ? value.map(changed) : changed(value)));
    const calls =
      wanted !== undefined &&
      (name in enums || !(special.test(name) || /TEXTURE([2-9]|\d\d)|LIGHT[2-7]|,\d\d+\]/.test(name))) &&
      callsThatSet(replayer.context, name, wanted);
    if (name in enums || calls) tried.push([name, wanted, calls]);
  }
  const session = openSession(`${base} ${'glRectf(0, 0, 0, 0);'.repeat(tried.length)}`, {
    edits: tried.map(([, , calls], i) => wrap(`${6 + i}: ${calls.join('; ')}`)),
  });
  for (const [i, [name, wanted, calls]] of tried.entries()) {
    session.driver.run([], 6 + i);
    const differing = Object.entries(valuesOf(session.replayer)).filter(
      ([key, value]) => key in before && `${value}` !== `${before[key]}`,
    );
    expect(differing, calls.join('; ')).toEqual([[name, wanted]]);
  }
  expect(tried.length).toBeGreaterThan(200);
});

test('a timeline flips between edits, from the checkpoints that they leave valid', () => {
  const timeline = new Timeline(traceFile(TWO_QUADS.repeat(3)), { checkpointSpacing: 0 });
  onTestFinished(() => timeline.close());
  const leftAt = (index) => {
    finish(timeline.seek(index));
    return rgbAt(readPicture(timeline.replayer.device, timeline.replayer.view()));
  };
  for (const index of [16, 33, 50]) finish(timeline.probe.approach(index, -1));
  for (const [edits, expected] of [
    [[], [RED, RED, RED]],
    [[skip('25')], [RED, BLACK, RED]],
    [[], [RED, RED, RED]],
    [[skip('25')], [RED, BLACK, RED]],
    [[replace('37: glColor3f(0, 0, 1)')], [RED, RED, BLUE]],
  ]) {
    timeline.setEdits(edits);
    expect([50, 33, 16].map(leftAt).reverse()).toEqual(expected);
  }
});

test('diff edits the second trace', () => {
  const path = traceFile(TWO_QUADS);
  expect(diffTraces(path, path, { edits: [wrap('15: glColor3f(0, 0, 1)')], only: ['pictures'] }).equal).toBe(false);
});

test('flags are printed as they are read', () => {
  const edits = [skip('3,8-9'), wrap('@C:\\set.txt: glEnable(GL_FOG)'), replace('4: glFlush()')];
  expect(edits.map((edit) => parseEdit(edit.kind, editArgument(edit)))).toEqual(edits);
  expect(editFlags(edits)).toBe("--skip 3,8-9 --with '@C:\\set.txt: glEnable(GL_FOG)' --replace '4: glFlush()'");
});

describe('the command line', () => {
  test.each([
    [['--with', 'glEnable(GL_FOG)'], /--with takes a call set, a colon and calls/],
    [['--replace', '3-4: glFlush()'], /one call's number/],
    [['--with', '8: glEnabel(GL_FOG)'], /glEnabel.*did you mean glEnable/],
    [['--with', '8: glClear(0)'], /cannot be undone/],
  ])('refuses %j', (flags, message) => {
    const { status, stderr } = runCli(['replay', ...flags, traceFile(TWO_QUADS)]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });

  test('warns of an edit that changes nothing', () => {
    const { stderr } = runCli([
      'replay',
      '--with',
      '0: glEnable(GL_FOG)',
      '--skip',
      '99',
      '--skip',
      '8',
      traceFile(TWO_QUADS),
    ]);
    expect(stderr.match(/--\w+ \S+.* changed nothing/g)).toHaveLength(2);
  });

  test.each([
    ['convert', (input, output) => [input, output]],
    ['trim', (input, output) => ['--calls', '9-16', input, '-o', output]],
  ])('%s writes the edits into its result', (command, files) => {
    const output = join(scratchFolder(), 'out.txt');
    runCli([command, '--skip', '8', '--with', '15: glColor3f(0, 0, 1)', ...files(traceFile(TWO_QUADS), output)]);
    expect(existsSync(output) && halvesOf(replay(readFileSync(output, 'utf8')))).toEqual([BLACK, BLUE]);
  });
});
