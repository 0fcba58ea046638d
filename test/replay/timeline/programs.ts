// Traces that use everything a checkpoint has to carry, and the digest of where a replayer stands.
import { createHash } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { type OpenTimelineOptions, openTimeline } from '../../../src/inspect/open-timeline.js';
import type { Replayer } from '../../../src/replay/replayer.js';
import { runNow } from '../../../src/replay/timeline/job.js';
import { stateItems } from '../../../src/state/index.js';
import { traceFile } from '../helpers.js';

export const SWAP = 'glXSwapBuffers(0x1, 1);';
export const START = 'glViewport(0, 0, 16, 16); glOrtho(0, 16, 0, 16, 1, -1);';

export const quad = (x: number, y: number, size: number, z = 0) =>
  `glBegin(GL_QUADS); glTexCoord2f(0, 0); glVertex3f(${x}, ${y}, ${z}); glVertex3f(${x + size}, ${y}, ${z});
   glTexCoord2f(1, 1); glVertex3f(${x + size}, ${y + size}, ${z}); glVertex3f(${x}, ${y + size}, ${z}); glEnd();`;

export const texture = (format: string, ...texel: number[]) =>
  `glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
   glTexImage2D(GL_TEXTURE_2D, 0, ${format}, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, {${texel}}); glEnable(GL_TEXTURE_2D);`;

const PIECES: ((n: number) => string)[] = [
  (n) => `glClearColor(0.${n}, 0, 0.5, 1); glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);`,
  (n) => `glColor4f(0.${n}, 1, 0.${99 - n}, 0.5); ${quad(n % 9, n % 7, 6, n / 200)}`,
  (n) => `glBindTexture(GL_TEXTURE_2D, ${n % 3}); ${texture('GL_RGBA', n, 200, 2 * n, 128)}`,
  (n) => `glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, {${n}, 9, 250, 255});`,
  (n) => `glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, ${n % 8}, 2, 4, 4, 0);`,
  (n) =>
    `gl${n % 2 ? 'En' : 'Dis'}able(${['GL_BLEND', 'GL_DEPTH_TEST', 'GL_STENCIL_TEST', 'GL_TEXTURE_2D', 'GL_FOG'][n % 5]});`,
  (n) => `glBlendFunc(GL_SRC_ALPHA, GL_ONE); glStencilOp(GL_KEEP, GL_INVERT, GL_INCR); glRotatef(${n / 9}, 0, 0, -1);`,
  (n) => (n % 2 ? 'glPushAttrib(GL_ALL_ATTRIB_BITS); glPushMatrix();' : 'glPopAttrib(); glPopMatrix();'),
  (n) => `glNewList(1, GL_COMPILE); glColor3f(1, 0.${n}, 0); ${quad(n % 11, 3, 4)} ${quad(2, n % 11, 3)} glEndList();`,
  (n) => `glNewList(2, GL_COMPILE_AND_EXECUTE); glCallList(1); glTranslatef(0.${n}, 0, 0); glCallList(1); glEndList();`,
  (n) => `glNewList(3, GL_COMPILE); glLineWidth(${n + 1}); glCallList(2); glClear(GL_DEPTH_BUFFER_BIT); glEndList();`,
  (n) => `glCallList(${1 + (n % 3)}); glCallLists(2, GL_UNSIGNED_BYTE, {3, 1});`,
  (n) => `glAccum(GL_ACCUM, 0.${n}); glAccum(GL_RETURN, 0.9);`,
  (n) => `glBindBuffer(GL_ARRAY_BUFFER, 1); glBufferData(GL_ARRAY_BUFFER, 8, blob(float {1, ${n}}), GL_STATIC_DRAW);`,
  (n) =>
    `glDrawBuffer(${n % 3 ? 'GL_BACK' : 'GL_FRONT'}); glRasterPos2i(${n % 8}, 2); glCopyPixels(0, 0, 5, 5, GL_COLOR);`,
  (n) => (n % 2 ? 'glBeginQuery(GL_SAMPLES_PASSED, 1);' : 'glEndQuery(GL_SAMPLES_PASSED);'),
  (n) => `glViewport(0, 0, ${32 + (n % 4)}, 16);`,
  () => SWAP,
];

/** Each number picks a piece, and gives it its values. */
export const programOf = (numbers: number[]) =>
  [START, PIECES[8](5), ...numbers.map((n) => PIECES[n % PIECES.length](n % 97)), PIECES[11](2), SWAP].join('\n');

export function digestOf(replayer: Replayer) {
  const { context: gl, device } = replayer;
  const hash = createHash('sha1').update(`${replayer.callNo} ${replayer.frames}`);
  if (!gl) return hash.digest('hex');
  const { surface, accumulation } = gl.drawable;
  for (const attachment of ['front', 'back', 'depthStencil'] as const) {
    hash.update(device.read(surface, attachment, { x: 0, y: 0, width: surface.width, height: surface.height }));
  }
  hash.update(accumulation?.values ?? '');
  hash.update(JSON.stringify(stateItems(gl).map((item) => [item.name, item.value, item.setBy, item.setThrough])));
  return hash.digest('hex');
}

export function openFile(path: string, options?: OpenTimelineOptions) {
  const timeline = openTimeline(path, options);
  onTestFinished(() => timeline.close());
  return timeline;
}

export function indexed(text: string, options?: OpenTimelineOptions) {
  const timeline = openFile(traceFile(text), options);
  runNow(timeline.indexTo());
  if (timeline.failure) throw timeline.failure;
  return timeline;
}
