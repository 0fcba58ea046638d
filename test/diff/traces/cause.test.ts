import { expect, it } from 'vitest';
import { diffScript, QUAD, START, SWAP } from './harness.js';

const RECT = 'glRectf(0, 0, 0.5, 0.5)';
const CLEAR = 'glClear(GL_COLOR_BUFFER_BIT)';
const WHOLE = 'glRectf(-1, -1, 1, 1)';
/** Differences that change no pixel, close before the draw. */
const NOISE = ['glLineWidth(2) | glLineWidth(3)', '| glFogf(GL_FOG_DENSITY, 0.5)'];
const EMPTY_FRAMES = Array.from({ length: 6 }, (_, i) => [`glClearDepth(0.${i + 1})`, SWAP]).flat();

const image = (...texels: number[]) =>
  `glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, ${texels.length}, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, {${texels}})`;
const patch = (x: number, texel: number) =>
  `glTexSubImage2D(GL_TEXTURE_2D, 0, ${x}, 0, 1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, {${texel}})`;
const NEAREST = ['MIN', 'MAG'].map(
  (filter) => `glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_${filter}_FILTER, GL_NEAREST)`,
);
const TEXTURED = ['glEnable(GL_TEXTURE_2D)', ...NEAREST];
const floats = (...values: number[]) => `blob(float {${values}})`;
const update = (offset: number, ...values: number[]) =>
  `glBufferSubData(GL_ARRAY_BUFFER, ${offset}, ${values.length * 4}, ${floats(...values)})`;
const list = (name: number, ...calls: string[]) => [`glNewList(${name}, GL_COMPILE)`, ...calls, 'glEndList()'];

/** In each, `!` marks the call to blame. */
const CASES: Record<string, string[]> = {
  'a clear colour': ['!glClearColor(1, 0, 0, 1) | glClearColor(0, 1, 0, 1)', ...EMPTY_FRAMES, ...NOISE, CLEAR],
  'a matrix, many multiplications and frames before': [
    '!glTranslatef(0.1, 0, 0) | glTranslatef(0.3, 0, 0)',
    ...Array(20).fill('glRotatef(3, 0, 0, 1)'),
    ...EMPTY_FRAMES,
    'glPushMatrix()',
    'glScalef(1, 2, 1)',
    ...NOISE,
    RECT,
  ],
  'a matrix after one that a pop has undone': [
    'glPushMatrix()',
    'glScalef(2, 2, 2) | glScalef(3, 3, 3)',
    'glPopMatrix()',
    '!glRotatef(10, 0, 0, 1) | glRotatef(40, 0, 0, 1)',
    'glTranslatef(0.1, 0, 0)',
    RECT,
  ],
  'a matrix after the same step in another type': [
    'glTranslatef(0.25, 0, 0) | glTranslated(0.25, 0, 0)',
    '| glScalef(1, 1, 1)',
    '!glRotatef(10, 0, 0, 1) | glRotatef(40, 0, 0, 1)',
    'glScalef(1, 0.5, 1)',
    RECT,
  ],
  'a dropped pop': ['glPushMatrix()', 'glScalef(2, 2, 1)', '!glPopMatrix() |', 'glRotatef(9, 0, 0, 1)', ...NOISE, RECT],
  'a dropped push': [
    'glColor3f(1, 0, 0)',
    '!glPushAttrib(GL_CURRENT_BIT) |',
    'glColor3f(0, 1, 0)',
    'glPopAttrib()',
    ...NOISE,
    RECT,
  ],
  'a light placed under a changed matrix': [
    'glEnable(GL_LIGHTING)',
    'glEnable(GL_LIGHT0)',
    '!glRotatef(10, 0, 1, 0) | glRotatef(70, 0, 1, 0)',
    'glLightfv(GL_LIGHT0, GL_POSITION, {0, 0, 1, 0})',
    'glLoadIdentity()',
    'glLightf(GL_LIGHT1, GL_SPOT_EXPONENT, 1) | glLightf(GL_LIGHT1, GL_SPOT_EXPONENT, 2)',
    RECT,
  ],
  'the switch, and not the state that only one side uses': [
    'glFogfv(GL_FOG_COLOR, {1, 0, 0, 1}) | glFogfv(GL_FOG_COLOR, {0, 1, 0, 1})',
    '!| glEnable(GL_FOG)',
    'glFogf(GL_FOG_DENSITY, 1) | glFogf(GL_FOG_DENSITY, 2)',
    'glTranslatef(0, 0, -0.9)',
    RECT,
  ],
  'a texel under later updates': [
    ...TEXTURED,
    `!${image(9, 9)} | ${image(200, 9)}`,
    patch(1, 50),
    ...EMPTY_FRAMES,
    ...NOISE,
    ...QUAD,
  ],
  'the update that is sampled': [
    ...TEXTURED,
    image(9, 9),
    `${patch(0, 50)} | ${patch(0, 60)}`,
    `!${patch(1, 50)} | ${patch(1, 200)}`,
    'glTexCoord2f(0.75, 0)',
    RECT,
  ],
  'a dropped bind before an upload': [
    'glBindTexture(GL_TEXTURE_2D, 1)',
    ...TEXTURED,
    image(50),
    '!glBindTexture(GL_TEXTURE_2D, 2) |',
    image(200),
    ...EMPTY_FRAMES,
    'glBindTexture(GL_TEXTURE_2D, 1)',
    ...NOISE,
    ...QUAD,
  ],
  'a failed bind that leaves a texture with neither image nor filter': [
    '!glBindTexture(GL_TEXTURE_2D, 1) | glBindTexture(GL_BLEND, 1)',
    ...TEXTURED,
    image(50, 60),
    'glBindTexture(GL_TEXTURE_2D, 1)',
    ...NOISE,
    ...QUAD,
  ],
  'the pixel store at an upload': [
    ...TEXTURED,
    '!| glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1)',
    'glTexImage2D(GL_TEXTURE_2D, 0, 1, 1, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, {50, 200})',
    ...NOISE,
    ...QUAD,
  ],
  'a draw that reaches the picture through a copied texture': [
    '!glColor3f(1, 0, 0) | glColor3f(0, 1, 0)',
    WHOLE,
    'glColor3f(1, 1, 1)',
    'glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 4, 4, 0)',
    CLEAR,
    ...EMPTY_FRAMES,
    ...TEXTURED,
    ...NOISE,
    ...QUAD,
  ],
  'depth left by an earlier frame': [
    'glEnable(GL_DEPTH_TEST)',
    '!glClearDepth(1) | glClearDepth(0)',
    'glClear(GL_DEPTH_BUFFER_BIT)',
    SWAP,
    SWAP,
    ...NOISE,
    RECT,
  ],
  'the vertex that shows': [
    'glBegin(GL_POINTS)',
    'glVertex2f(5, 5) | glVertex2f(6, 6)',
    '!glVertex2f(0.1, 0.1) | glVertex2f(0.6, 0.1)',
    'glVertex2f(7, 7) | glVertex2f(8, 8)',
    'glEnd()',
  ],
  'a dropped vertex': [
    'glBegin(GL_POINTS)',
    'glVertex2f(0, 0)',
    '!glVertex2f(0.5, 0) |',
    'glVertex2f(0, 0.5)',
    'glEnd()',
  ],
  'a colour in an array, and not the unused normal': [
    'glEnableClientState(GL_VERTEX_ARRAY)',
    'glEnableClientState(GL_COLOR_ARRAY)',
    '!glColorPointer(3, GL_FLOAT, 0, {1, 1, 1}) | glColorPointer(3, GL_FLOAT, 0, {1, 0, 1})',
    'glNormal3f(0, 1, 0) | glNormal3f(1, 0, 0)',
    'glVertexPointer(2, GL_FLOAT, 0, {0.1, 0.1})',
    'glDrawArrays(GL_POINTS, 0, 1)',
  ],
  'the part of a buffer that is drawn': [
    'glBindBuffer(GL_ARRAY_BUFFER, 1) | glBindBuffer(GL_ARRAY_BUFFER, 7)',
    'glBufferData(GL_ARRAY_BUFFER, 32, NULL, GL_STATIC_DRAW)',
    `${update(0, 1, 1)} | ${update(0, 2, 2)}`,
    `!${update(8, 0.1, 0.1)} | ${update(8, 0.6, 0.1)}`,
    `${update(16, 1, 1)} | ${update(16, 2, 2)}`,
    update(24, 0, 0),
    ...EMPTY_FRAMES,
    'glEnableClientState(GL_VERTEX_ARRAY)',
    'glVertexPointer(2, GL_FLOAT, 0, NULL)',
    'glDrawArrays(GL_POINTS, 1, 1)',
  ],
  'a mapped buffer': [
    'glBindBuffer(GL_ARRAY_BUFFER, 1)',
    'glBufferData(GL_ARRAY_BUFFER, 8, NULL, GL_STATIC_DRAW)',
    'glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY) = 0x1000 | glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY) = 0x2000',
    `!memcpy(0x1000, ${floats(0.1, 0.1)}, 8) | memcpy(0x2000, ${floats(0.6, 0.1)}, 8)`,
    'glUnmapBuffer(GL_ARRAY_BUFFER)',
    'glEnableClientState(GL_VERTEX_ARRAY)',
    'glVertexPointer(2, GL_FLOAT, 0, NULL)',
    ...NOISE,
    'glDrawArrays(GL_POINTS, 0, 1)',
  ],
  'a call in a nested list': [
    ...list(1, '!glColor3f(1, 0, 0) | glColor3f(0, 0, 1)', RECT),
    ...list(2, 'glRectf(-1, -1, 0, 0)', 'glCallList(1)'),
    ...EMPTY_FRAMES,
    ...NOISE,
    'glCallList(2)',
  ],
  'one of several equal calls in a list': [
    ...list(1, 'glRectf(0, 0, 0.1, 0.1)'),
    ...list(
      2,
      'glCallList(1)',
      'glTranslatef(0.3, 0, 0)',
      '!glCallList(1) |',
      'glTranslatef(0.2, 0, 0)',
      'glCallList(1)',
    ),
    ...NOISE,
    'glCallList(2)',
  ],
  'another list that only sets state': [
    ...list(1, 'glColor3f(1, 0, 0)'),
    ...list(2, 'glColor3f(0, 1, 0)'),
    '!glCallList(1) | glCallList(2)',
    ...NOISE,
    RECT,
  ],
  'a list base': [
    ...list(1, RECT),
    ...list(2, WHOLE),
    '!glListBase(0) | glListBase(1)',
    ...NOISE,
    'glCallLists(1, GL_UNSIGNED_BYTE, {1})',
  ],
  'a raster position': [
    '!glRasterPos2f(0, 0) | glRasterPos2f(0.5, 0)',
    'glBitmap(0, 0, 0, 0, 1, 0, NULL)',
    ...NOISE,
    'glBitmap(8, 1, 0, 0, 0, 0, {255})',
  ],
  'a bitmap': [
    'glRasterPos2f(0, 0)',
    ...NOISE,
    '!glBitmap(8, 1, 0, 0, 0, 0, {255}) | glBitmap(8, 1, 0, 0, 0, 0, {15})',
  ],
  'a control point': [
    '!glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, {0, 0, 0, 1, 0, 0}) | glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, {0, 0, 0, 1, 1, 0})',
    'glEnable(GL_MAP1_VERTEX_3)',
    'glMapGrid1f(4, 0, 1)',
    NOISE[1],
    'glEvalMesh1(GL_LINE, 0, 4)',
  ],
};

it.each(Object.entries(CASES))('blames %s', (_, calls) => {
  const { cause, guilty } = diffScript([...START, ...calls, SWAP]);
  expect(cause?.setBy).toMatchObject(guilty);
});

it('passes over differing draws that are drawn over, even by the one at fault', () => {
  const { cause, guilty, marked } = diffScript([
    ...START,
    'glClearColor(1, 0, 0, 1) | glClearColor(0, 1, 0, 1)',
    CLEAR,
    'glColor3f(1, 1, 0) | glColor3f(0, 1, 1)',
    RECT,
    '!glColor3f(0.2, 0, 0) | glColor3f(0.4, 0, 0)',
    `>${WHOLE}`,
    'glColor3f(0, 0, 1) | glColor3f(1, 0, 1)',
    RECT,
    SWAP,
  ]);
  expect(cause).toMatchObject({ drawCall: marked.a, setBy: guilty, pixels: 32 * 32 });
});

it('pairs draws by their calls, where an inserted call has shifted their numbers', () => {
  const { cause, marked } = diffScript([
    ...START,
    NOISE[1],
    'glRectf(-1, -1, 0, 0)',
    `>${RECT} | glRectf(0, 0, 1, 1)`,
    'glRectf(-1, 0, 0, 1)',
    SWAP,
  ]);
  expect(cause?.draw).toMatchObject({ a: { call: marked.a }, b: { call: marked.b } });
});

it('names the unit, and the call in force where the other trace has an extra one', () => {
  const { cause, guilty, marked } = diffScript([
    ...START,
    'glActiveTexture(GL_TEXTURE1) | glActiveTextureARB(GL_TEXTURE1)',
    ...TEXTURED,
    image(100),
    '>glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE)',
    '!| glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD)',
    RECT,
    SWAP,
  ]);
  expect(cause?.sentence).toBe(
    `frame 0, draw at call 7: GL_TEXTURE_ENV_MODE[GL_TEXTURE1] is GL_REPLACE (call ${marked.a}) in A and GL_ADD (call ${guilty.b}) in B; 64 pixels differ`,
  );
});

it('blames the viewport for a window of another size', () => {
  const { cause } = diffScript(['glViewport(0, 0, 40, 40) | glViewport(0, 0, 40, 42)', ...NOISE, CLEAR, SWAP]);
  expect(cause).toMatchObject({ values: { a: '40x40', b: '40x42' }, setBy: { a: 0, b: 0 }, pixels: 80 });
});
