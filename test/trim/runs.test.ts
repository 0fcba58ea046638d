import { expect, test } from 'vitest';
import { CallSet } from '../../src/trace/call-set.js';
import { trimTrace } from '../../src/trim/trim.js';
import { inBothForms, mesh } from '../helpers/vertex-runs.js';
import { play } from './helpers.js';

const NEXT_FRAME = 'glXSwapBuffers(0x1, 1); glClear(GL_COLOR_BUFFER_BIT);';
const PROGRAM = `glViewport(0, 0, 16, 16); ${mesh(400)} ${NEXT_FRAME}
  glNewList(1, GL_COMPILE); ${mesh(30, -0.5)} ${mesh(2)} glEndList(); glNewList(2, GL_COMPILE); ${mesh(30)} glEndList();
  glPushAttrib(GL_ENABLE_BIT); ${mesh(50)} glPopAttrib(); ${NEXT_FRAME}
  glRectf(-1, -1, 0, 0); glCallList(1); ${NEXT_FRAME} ${mesh(40)} ${NEXT_FRAME}`;

test.each([
  ['frames', '2'],
  ['frames', '1,3'],
  ['calls', '3500-3510'],
  ['calls', '3000,3900'],
])('keeps of runs of vertex calls what it keeps of single calls: %s %s', (kind, set) => {
  const [slow, quick] = Object.values(inBothForms(PROGRAM)).map((path) => {
    const report = trimTrace(path, `${path}.out.trace`, { [kind]: CallSet.parse(set) });
    return { report, ...play(`${path}.out.trace`) };
  });
  expect(quick).toEqual(slow);
  expect(quick.report.fellBack).toBe(false);
});
