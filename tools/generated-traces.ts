// Writes the traces that the benchmarks of scale run on.
import { ApitraceWriter } from '../src/trace/apitrace/writer.js';
import type { CallRecord } from '../src/trace/call.js';
import { parseText } from '../test/helpers/text.js';

const COLUMNS = 50;
const SPRITES = 1500;
const PANELS = 24;
const SWAP = 'glXSwapBuffers(0x1, 4)';

export const repeat = (count: number, text: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => text(i)).join('\n');

export const opening = (width = 320, height = 240): CallRecord[] =>
  parseText(`
    glXCreateContext(0x1, 0x2, NULL, True) = 0x3; glXMakeCurrent(0x1, 4, 0x3) = True
    glViewport(0, 0, ${width}, ${height}); glEnable(GL_DEPTH_TEST); glEnable(GL_TEXTURE_2D)`);

export const clear = (): CallRecord[] => parseText('glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)');
export const swap = (): CallRecord[] => parseText(SWAP);

/** One long glBegin. */
function meshText(): string {
  const corner = (x: number, y: number): string =>
    `glTexCoord2f(${x / 8}, ${y / 8}) glVertex2f(${(2 * x) / COLUMNS - 1}, ${(2 * y) / COLUMNS - 1})`;
  const cells = repeat(COLUMNS * COLUMNS, (i) => {
    const [x, y] = [i % COLUMNS, Math.floor(i / COLUMNS)];
    return `glColor3ub(${x * 5}, ${y * 5}, 255) ${corner(x, y)} ${corner(x + 1, y)} ${corner(x, y + 1)}`;
  });
  return `glBegin(GL_TRIANGLES) ${cells} glEnd()`;
}

/** Each frame also makes and deletes a texture and a list, and raises an error, so that a leak in those would show. */
export const meshFrame = (): CallRecord[] =>
  parseText(`
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT); glRotatef(1, 0, 0, 1); glEnable(GL_QUADS)
    glBindTexture(GL_TEXTURE_2D, 1); glTexImage2D(GL_TEXTURE_2D, 0, 1, 1, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, {200})
    glNewList(1, GL_COMPILE); glRectf(0, 0, 0.1, 0.1); glEndList(); glCallList(1); glDeleteLists(1, 1)
    ${meshText()}
    glDeleteTextures(1, {1}); ${SWAP}`);

/** The mesh, turned and nearer than the last time. */
export const nearerMesh = (): CallRecord[] =>
  parseText(`glRotatef(1, 0, 0, 1); glTranslatef(0, 0, -0.001); ${meshText()}`);

/** Many small draws, each with a matrix and a colour of its own, and nearer than those before. */
export const sprites = (): CallRecord[] =>
  parseText(`glRotatef(1, 0, 0, 1); glTranslatef(0, 0, -0.001)
    ${repeat(
      SPRITES,
      (i) => `glPushMatrix(); glTranslatef(${(i % 40) / 25 - 0.8}, ${Math.floor(i / 40) / 25 - 0.8}, 0)
        glColor3ub(${i % 256}, ${(7 * i) % 256}, 200); glBegin(GL_QUADS)
        glTexCoord2f(0, 0) glVertex2f(0, 0) glTexCoord2f(1, 0) glVertex2f(0.03, 0)
        glTexCoord2f(1, 1) glVertex2f(0.03, 0.03) glTexCoord2f(0, 1) glVertex2f(0, 0.03)
        glEnd(); glPopMatrix()`,
    )}`);

/** Shaded panels that slope in depth and turn, so that every row of every buffer changes from frame to frame. */
export const panelsFrame = (): CallRecord[] =>
  parseText(`glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT); glRotatef(3, 0, 0, 1)
    ${repeat(PANELS, (i) => {
      const [x, y, z] = [(i % 6) / 2 - 1.5, Math.floor(i / 6) * 0.75 - 1.5, i / 50];
      return `glBegin(GL_QUADS) glColor3ub(255, ${10 * i}, 0) glVertex3f(${x}, ${y}, ${z})
        glColor3ub(0, 255, ${10 * i}) glVertex3f(${x + 0.6}, ${y}, ${-z}) glVertex3f(${x + 0.6}, ${y + 0.8}, 0)
        glColor3ub(${10 * i}, 0, 255) glVertex3f(${x}, ${y + 0.8}, 0.5) glEnd()`;
    })}
    ${SWAP}`);

/** Some calls, and how many times they come. */
export type Passage = readonly [calls: readonly CallRecord[], times?: number];

export function generate(path: string, ...passages: readonly Passage[]): void {
  const writer = new ApitraceWriter(path);
  for (const [calls, times = 1] of passages)
    for (let i = 0; i < times; i++) for (const record of calls) writer.write(record);
  writer.close();
}
