// What pixel history and explain say of the extensions that change a fragment's way.
import { expect, test } from 'vitest';
import { explainDraw } from '../../src/inspect/draw/explain.js';
import { pixelHistory } from '../../src/inspect/pixel/history.js';
import { historyText } from '../../src/inspect/pixel/text.js';
import { runNow } from '../../src/replay/timeline/job.js';
import { positionAt } from '../../src/replay/timeline/position.js';
import { indexed, quad, START, texture } from '../replay/timeline/programs.js';

const FRONT = 'glRecti(0, 0, 4, 4);';
const BACK = 'glRecti(4, 0, 0, 4);';
const env = (pname, value) => `glTexEnvi(GL_TEXTURE_ENV, GL_${pname}, GL_${value});`;

/** Of the last call, and the pixel (2, 1). The text's first call has the number 2. */
function inspect(text) {
  const timeline = indexed(`${START} ${text}`);
  const position = positionAt(timeline.index.length - 1);
  const history = runNow(pixelHistory(timeline, position, 2, 1));
  return { history, event: history.events.at(-1), explain: () => runNow(explainDraw(timeline, position)) };
}

test.each([
  [env('TEXTURE_ENV_MODE', 'COMBINE') + env('COMBINE_RGB', 'MODULATE_SIGNED_ADD_ATI'), 'Ct·Ac + Cf - 0.5'],
  [
    env('TEXTURE_ENV_MODE', 'COMBINE') + env('COMBINE_RGB', 'MODULATE_SUBTRACT_ATI') + env('SOURCE2_RGB', 'ONE'),
    'Ct·1 - Cf',
  ],
  [env('TEXTURE_ENV_MODE', 'COMBINE4_NV') + env('COMBINE_RGB', 'ADD') + env('SOURCE1_RGB', 'ZERO'), 'Ct·0 + Ac·1'],
])('a combiner is shown as its formula', (calls, formula) => {
  const { event } = inspect(`${texture('GL_RGBA', 255, 0, 0, 255)} ${calls} ${FRONT}`);
  expect(event.stages.textures[0].color.formula).toBe(formula);
});

test('an anisotropic texel says how many samples it is the mean of', () => {
  const { event, history } = inspect(`${texture('GL_RGBA', 255, 0, 0, 255)}
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 8);
    glMatrixMode(GL_TEXTURE); glScalef(1, 400, 1); ${quad(0, 0, 4)}`);
  expect(event.stages.textures[0].samples).toBe(8);
  expect(historyText(history)).toContain('8 samples');
});

test.each([
  ['glStencilFuncSeparate(GL_BACK, GL_EQUAL, 7, 3);', 'GL_STENCIL_BACK_FUNC', 3],
  [
    'glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT); glActiveStencilFaceEXT(GL_BACK); glStencilFunc(GL_EQUAL, 7, 3);',
    'GL_STENCIL_FUNC[GL_BACK]',
    5,
  ],
  ['glStencilFunc(GL_EQUAL, 7, 3);', 'GL_STENCIL_FUNC', 3],
])('a back face is rejected by its own stencil state', (calls, name, setBy) => {
  const { event, explain } = inspect(`glEnable(GL_STENCIL_TEST); ${calls} ${BACK}`);
  const setting = { name, value: 'GL_EQUAL', setBy };
  expect(event).toMatchObject({ rejectedBy: 'stencil', test: { func: 'GL_EQUAL', incoming: 3, against: 0 } });
  expect(event.test.settings[1]).toEqual(setting);
  expect(JSON.stringify(explain())).toContain(JSON.stringify(setting));
});

test("counting a draw's fragments runs the back's stencil operation once", () => {
  const { explain } = inspect(`glEnable(GL_STENCIL_TEST); glEnable(GL_DEPTH_TEST); glDepthFunc(GL_ALWAYS);
    glNewList(1, GL_COMPILE); glStencilOpSeparate(GL_BACK, GL_KEEP, GL_KEEP, GL_INCR); ${BACK}
    glStencilFunc(GL_EQUAL, 1, 255); ${FRONT} glEndList(); glCallList(1);`);
  expect(explain().fragments).toMatchObject({ total: 32, stencil: 0, passed: 32 });
});

test("a draw's front faces meet the stencil values that its back faces wrote", () => {
  const { explain } = inspect(`glEnable(GL_STENCIL_TEST); glEnable(GL_DEPTH_TEST); glDepthFunc(GL_ALWAYS);
    glStencilOpSeparate(GL_BACK, GL_KEEP, GL_KEEP, GL_INCR); glStencilFuncSeparate(GL_FRONT, GL_EQUAL, 1, 255);
    glBegin(GL_QUADS); ${'0,0 0,4 4,4 4,0 0,0 4,0 4,4 0,4'.replace(/\S+/g, 'glVertex2i($&);')} glEnd();`);
  expect(explain().fragments).toMatchObject({ total: 32, stencil: 0, depth: 0, passed: 32 });
});

test('under depth clamping a fragment has its clamped depth, and the far plane is blamed for nothing', () => {
  const beyond = `glEnable(GL_DEPTH_CLAMP); glEnable(GL_DEPTH_TEST); glDepthRange(0, 0.5); glTranslatef(0, 0, 5);`;
  expect(inspect(`${beyond} ${FRONT}`).event.stages.depth).toBeCloseTo(0.5, 6);
  expect(JSON.stringify(inspect(`${beyond} glRecti(-9, 0, -5, 4);`).explain())).toContain('left of the view');
});
