import { describe, expect, test } from 'vitest';
import { samplePath } from '../helpers/cli.js';
import { attached, FILL, glsl, located } from '../inspect/shader-programs.js';
import { traceFile } from '../replay/helpers.js';
import { START } from '../replay/timeline/programs.js';
import { open } from './helpers.js';

const atEnd = (text: string) => open(traceFile(`${START} ${text}`)).press('G', ':', '2,1', 'enter');
const current = (session) => /►.\s*(\d+) /.exec(session.focused())?.[1];
const linesAfter = (session, ...keys: string[]) => keys.map((key) => current(session.press(key))).join(' ');

describe('the Shader pane', () => {
  const LOOP = `uniform float k; void main() {
    float sum = 0.0;
    for (int i = 0; i < 3; i++)
      sum += k;
    gl_FragColor = vec4(sum); }`;
  const twice = `${glsl(LOOP)} ${located('k', 0)} glUniform1f(0, 0.25); ${FILL} glUniform1f(0, 0.125); ${FILL}`;

  test('steps both ways, with the values so far', () => {
    const session = atEnd(twice).press('S');
    expect(linesAfter(session, 'down', 'down', 'down', 'right', 'right')).toBe('3 3 4 4 4');
    expect(session.focused()).toMatch(/now +sum = 0\.375\s+so far +i = 2\s+uniform +k = 0\.125/);
    expect(session.press('left').focused()).toMatch(/now +sum = 0\.25\b/);
    expect(linesAfter(session, 'G', 'up', 'g')).toBe('5 3 2');
  });

  test("takes the fragment under the Pixel pane's cursor, and keeps the step for the next", () => {
    const session = atEnd(twice).press('5', 'v', 'down', 'S', 'G');
    expect(session.focused()).toMatch(/Fragment 1\/2.*result +gl_FragColor = \(0\.75,/s);
    expect(session.press('n').focused()).toMatch(/Fragment 2\/2.*result +gl_FragColor = \(0\.375,/s);
  });

  test('takes the vertex under the cursor in Details', () => {
    const session = atEnd(`${glsl('void main() {}', 'void main() { gl_Position = gl_Vertex / 2.0; }')} ${FILL}`);
    expect(session.press('4', 'v', 'down', 'S').focused()).toMatch(/Vertex 1 of 4.*gl_Position = \(8, 0, 0, 0\.5\)/s);
    expect(session.press('n').focused()).toMatch(/Vertex 2 of 4.*gl_Position = \(8, 8, 0, 0\.5\)/s);
  });

  test("finds the sample's bug by the tutorial's keys", () => {
    const session = open(samplePath('shaders')).press(':', '170,70', 'enter', 'S', 'down', 'enter', 'c');
    expect(session.focused()).toMatch(/►! 8 +float day = sqrt\(facing\);.*the first NaN: sqrt\(-/s);
  });

  test('says so under fixed function', () => {
    expect(atEnd(FILL).press('S').focused()).toContain('No fragment shader has run');
  });
});

describe('with a framebuffer object', () => {
  const scene = `glClearColor(0, 0, 1, 1); glClear(GL_COLOR_BUFFER_BIT);
    ${attached(5, 'COLOR_ATTACHMENT0')} ${attached(6, 'COLOR_ATTACHMENT1', 'GL_RGBA32F')} glBindTexture(GL_TEXTURE_2D, 0);
    glDrawBuffers(2, {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1});
    ${glsl('uniform float k; void main() { gl_FragData[0] = vec4(1, 0, 0, 1); gl_FragData[1] = vec4(0, k, 0, 1); }')}
    ${located('k', 0)} glUniform1f(0, 5); ${FILL}`;

  test('the picture and the history go through its attachments and the window', () => {
    const session = atEnd(scene).press('5');
    const shown = () => [session.state.trace.picture().pixels[0] >>> 0, session.focused().split('\n')[0]];
    expect(shown()).toEqual([0xff0000ff, expect.stringContaining('255 0 0 255')]);
    session.press('A');
    expect(shown()).toEqual([0xff00ff00, expect.stringContaining('(0, 5, 0, 1)')]);
    session.press('A');
    expect(shown()).toEqual([0xffff0000, expect.stringContaining('0 0 255 255')]);
    session.press('A');
    expect(shown()[0]).toBe(0xff0000ff);
  });

  test('State, Details and Textures have the program and what was drawn', () => {
    const session = atEnd(scene).press('z');
    expect(session.press('3').focused()).toMatch(/GL_UNIFORM\[program 1, k\] +5/);
    expect(session.focused()).toContain('[framebuffer 1');
    expect(session.press('4').focused()).toContain('fragment: shader 2 of program 1');
    expect(session.press('6', 'G', 'enter').focused()).toMatch(/values from 0 to 5.*drawn #/s);
  });
});
