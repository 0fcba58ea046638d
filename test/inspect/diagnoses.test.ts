import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkTrace as libraryCheck } from '../../src/index.js';
import { type CheckRunOptions, checkTrace, passes } from '../../src/inspect/check/check-trace.js';
import { explainDraw } from '../../src/inspect/draw/explain.js';
import { openTimeline } from '../../src/inspect/open-timeline.js';
import { runNow } from '../../src/replay/timeline/job.js';
import { positionAt } from '../../src/replay/timeline/position.js';
import { traceFile } from '../replay/helpers.js';

/** The next call has the number 2. */
const START = 'glViewport(0, 0, 32, 32); glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);';
const check = (text: string, options?: CheckRunOptions) => checkTrace(traceFile(`${START} ${text}`), options);
const warnings = (text: string, options?: CheckRunOptions) => check(text, options).warnings.groups;

const CLEAR = 'glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);';
const SWAP = 'glXSwapBuffers(1, 100);';
const RECT = 'glRectf(-1, -1, 1, 1);';
const DEPTH = 'glEnable(GL_DEPTH_TEST);';
const listed = (calls: string) => `glNewList(1, GL_COMPILE); ${calls} glEndList(); glCallList(1);`;
const quad = ({ z = 0, from = 0, to = 1, size = 1 } = {}) => `glBegin(GL_QUADS);
  glTexCoord2f(${from}, ${from}); glVertex3f(${-size}, ${-size}, ${z}); glTexCoord2f(${to}, ${from}); glVertex3f(${size}, ${-size}, ${z});
  glTexCoord2f(${to}, ${to}); glVertex3f(${size}, ${size}, ${z}); glTexCoord2f(${from}, ${to}); glVertex3f(${-size}, ${size}, ${z}); glEnd();`;
const parameter = (name: string, value: string) => `glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_${name}, GL_${value});`;
const image = (texels = 'ff8080ff'.repeat(4)) =>
  `glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, blob(hex "${texels}"));`;
const BIND = 'glBindTexture(GL_TEXTURE_2D, 3);';
const texture = (texels?: string) => `${BIND} ${parameter('MIN_FILTER', 'LINEAR')} ${image(texels)}`;
const ON = 'glEnable(GL_TEXTURE_2D);';
const CLAMPED = `${texture()} ${parameter('WRAP_S', 'CLAMP')} ${ON}`;
const ARRAY =
  'glEnableClientState(GL_VERTEX_ARRAY); glVertexPointer(2, GL_FLOAT, 0, {-1.0, -1.0, 1.0, -1.0, 1.0, 1.0, -1.0, 1.0});';
const COORDINATES =
  'glEnableClientState(GL_TEXTURE_COORD_ARRAY); glTexCoordPointer(2, GL_FLOAT, 0, {0.0, 0.0, 1.0, 0.0, 1.0, 1.0, 0.0, 1.0});';
const DRAW_ARRAY = 'glDrawArrays(GL_QUADS, 0, 4);';
const BLEND = `${DEPTH} glEnable(GL_BLEND); glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);`;
const SPRITE = `${BLEND} ${texture('00ff00ff00000000'.repeat(2))} ${ON}`;
const WALL = 'glDisable(GL_TEXTURE_2D); glColor4f(1, 1, 1, 1); glTranslatef(0, 0, 0.5); glRectf(-1, -1, 1, 1);';
/** As gluPerspective(90, 1, near, far) gives it. */
const perspective = (near: number, far: number) => `glMatrixMode(GL_PROJECTION);
  glMultMatrixd({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, ${(far + near) / (near - far)}, -1, 0, 0, ${(2 * far * near) / (near - far)}, 0});`;
const luminance = (width: number, height: number, bytes: number[]) =>
  `glDrawPixels(${width}, ${height}, GL_LUMINANCE, GL_UNSIGNED_BYTE, {${bytes}});`;
const rows = (row: number[], count: number) => Array.from({ length: count }, () => row).flat();
const STRIPE = [255, 40, 40, 40, 40, 40];
const CHEQUER = Array.from({ length: 100 }, (_, i) => ((((i % 10) >> 1) + Math.floor(i / 20)) & 1 ? 255 : 40));
const CUT_OUT = 'glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_LESS, 0.5);';
const extensions = (count: number) => `glGetString(GL_EXTENSIONS) = "${'GL_EXT_abgr '.repeat(count)}";`;

const PASS = 'void main() { gl_Position = gl_Vertex; }';
function program(name: number, fragment: string, vertex = PASS) {
  const shader = (id: number, type: string, text: string) => `glCreateShader(GL_${type}_SHADER) = ${id};
    glShaderSource(${id}, 1, {${JSON.stringify(text)}}, NULL); glCompileShader(${id}); glAttachShader(${name}, ${id});`;
  return `glCreateProgram() = ${name}; ${shader(10 * name, 'VERTEX', vertex)} ${shader(10 * name + 1, 'FRAGMENT', fragment)} glLinkProgram(${name});`;
}
const used = (fragment: string, vertex?: string) => `${program(1, fragment, vertex)} glUseProgram(1);`;
const tinted = (name: number, uniform = 'tint') =>
  `${program(name, `uniform vec4 ${uniform}; void main() { gl_FragColor = ${uniform}; }`)}`;
const ASK = 'glGetUniformLocation(1, "tint") = 0;';
const SET = 'glUniform4f(0, 1, 0, 0, 1);';
const POSITION = 'varying vec2 p; void main() { p = gl_Vertex.xy; gl_Position = gl_Vertex; }';
const ROOT = 'varying vec2 p;\nvoid main() {\n  float r = sqrt(p.x);\n  gl_FragColor = vec4(r);\n}';
const TARGET = `${texture()} glBindFramebuffer(GL_FRAMEBUFFER, 1);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 3, 0);`;
const assembly = (kind: string, text: string) => `glEnable(GL_${kind}_PROGRAM_ARB);
  glProgramStringARB(GL_${kind}_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, ${text.length}, "${text}");`;

describe('a warning names the call at fault and the fix', () => {
  test.each([
    [
      'masked-clear',
      /DEPTH_WRITEMASK is off \(call 4\); call glDepthMask/,
      `${DEPTH} ${RECT} glDepthMask(0); ${CLEAR} ${RECT}`,
    ],
    [
      'masked-clear',
      /colour.*call 3.*glColorMask/,
      `${RECT} glColorMask(0, 0, 0, 0); ${CLEAR} glColorMask(1, 1, 1, 1); ${RECT}`,
    ],
    [
      'masked-clear',
      /stencil.*call 2.*glStencilMask/,
      `glStencilMask(0); ${listed('glClear(GL_STENCIL_BUFFER_BIT);')} glEnable(GL_STENCIL_TEST); glStencilFunc(GL_EQUAL, 0, 255); ${RECT}`,
    ],
    [
      'masked-clear',
      /all off \(call 3\)/,
      `glClearColor(0, 0, 1, 1); glColorMask(0, 0, 0, 0); ${CLEAR} glColorMask(1, 1, 1, 1); ${RECT}`,
    ],
    [
      'masked-clear',
      /green and blue .*call 4/,
      `${RECT} ${SWAP} glColorMask(1, 0, 0, 1); ${CLEAR} glColorMask(1, 1, 1, 1); ${RECT} ${SWAP}`,
    ],
    // Of 32 columns, the outer 7 on each side take in enough of the border, and one side is covered.
    ['clamp-seam', /in 224 pixels/, `${CLAMPED} ${quad()} glDisable(GL_TEXTURE_2D); glRectf(0, -1, 1, 1);`],
    ['clamp-seam', /in 448 pixels/, `${DEPTH} ${CLAMPED} ${quad()} ${WALL}`],
    ['clamp-seam', /in 448 pixels/, `${CLAMPED} ${quad()} glEnable(GL_BLEND); glBlendFunc(GL_ONE, GL_ONE); ${WALL}`],
    ['clamp-seam', /in 448 pixels/, `${CLAMPED} ${quad()} ${CUT_OUT} ${WALL}`],
    [
      'clamp-seam',
      /in 448 pixels/,
      `${CLAMPED} ${quad()} ${used('void main() { if (gl_FragCoord.x > 0.0) discard; gl_FragColor = vec4(1); }')} ${RECT}`,
    ],
    ['depth-precision', /near plane at 0.0001,/, `${DEPTH} ${perspective(1e-4, 1e5)} ${quad({ z: -3 })}`],
    ['unpack-alignment', /10 bytes apart/, luminance(10, 10, [...CHEQUER, ...Array(18).fill(0)])],
    ['texturing-off', /off \(call 6\)/, `${texture()} ${ON} glDisable(GL_TEXTURE_2D); ${quad()}`],
    [
      'transparent-depth',
      /1,024 pixels/,
      `${BLEND} glColor4f(1, 0, 0, 0.5); ${RECT} glColor4f(0, 0, 1, 0.5); glTranslatef(0, 0, 0.5); ${RECT}`,
    ],
    ['clamp-seam', /WRAP_S \(call 5\).*GL_CLAMP_TO_EDGE/, CLAMPED + quad()],
    [
      'clamp-seam',
      /unit 1/,
      `glActiveTexture(GL_TEXTURE1); glClientActiveTexture(GL_TEXTURE1); ${CLAMPED} ${ARRAY} ${COORDINATES} ${listed(DRAW_ARRAY)}`,
    ],
    [
      'clamp-seam',
      /texture 3/,
      `${CLAMPED} ${used('uniform sampler2D t; varying vec2 p; void main() { gl_FragColor = texture2D(t, p); }', POSITION)} ${RECT}`,
    ],
    [
      'near-plane',
      /call 4\) has its near plane at 0,/,
      `${DEPTH} ${perspective(0, 100)} glTranslatef(1, 2, -3); glRotatef(20, 1, 1, 0); ${RECT}`,
    ],
    ['near-plane', /at -1,/, `${perspective(-1, 100)} ${quad({ z: -5 })}`],
    // A step of depth is d² / (near · 2²⁴) = 2500 / 167.8.
    ['depth-precision', /distance of 50.*within 15 of/, `${DEPTH} ${perspective(1e-5, 1000)} ${quad({ z: -50 })}`],
    ['unpack-alignment', /6 bytes apart.*ALIGNMENT, 1\)/, luminance(6, 4, [...rows(STRIPE, 4), 9, 99, 0, 7, 200, 3])],
    [
      'unpack-alignment',
      /8 bytes apart.*is 1 \(call 2\).*ALIGNMENT, 4\)/,
      `glPixelStorei(GL_UNPACK_ALIGNMENT, 1); ${luminance(6, 8, rows([...STRIPE, 0, 0], 6))}`,
    ],
    [
      'unpack-alignment',
      /glBitmap/,
      `glBitmap(8, 4, 0, 0, 0, 0, {195, 195, 195, 195, 24, 60, 126, 219, 3, 255, 0, 17, 200});`,
    ],
    ['no-light', /GL_LIGHTING is on \(call 2\)/, `glEnable(GL_LIGHTING); ${listed(RECT)}`],
    ['texturing-off', /call 2.*never enabled/, texture() + quad()],
    ['texturing-off', /texture 3/, texture() + ARRAY + COORDINATES + DRAW_ARRAY],
    [
      'texturing-off',
      /off \(call 16\)/,
      `${texture()} ${ON} ${quad()} glDisable(GL_TEXTURE_2D); ${SWAP} ${quad()} ${SWAP}`,
    ],
    ['no-texcoord-array', /glEnableClientState/, texture() + ON + ARRAY + DRAW_ARRAY],
    ['no-texcoord-array', /compiled/, texture() + ON + ARRAY + listed(DRAW_ARRAY)],
    ['no-texcoord-array', /texture 3/, texture() + ON + quad() + ARRAY + DRAW_ARRAY],
    ['leftover-vertices', /GL_TRIANGLES \(call 4\).*leaves 1/, `${ARRAY} glDrawArrays(GL_TRIANGLES, 0, 4);`],
    [
      'leftover-vertices',
      /GL_LINES \(glBegin at call 3\)/,
      listed('glBegin(GL_LINES); glVertex2f(0, 0); glVertex2f(1, 0); glVertex2f(1, 1); glEnd();'),
    ],
    [
      'leftover-vertices',
      /GL_QUAD_STRIP/,
      `${ARRAY} glDrawElements(GL_QUAD_STRIP, 5, GL_UNSIGNED_BYTE, {0, 1, 3, 2, 0});`,
    ],
    ['transparent-depth', /call 18\) writes depth.*glDepthMask/, SPRITE + quad() + WALL],
    ['transparent-depth', /1,024 pixels/, `${BLEND} glColor4f(1, 0, 0, 0.5); ${RECT} ${WALL}`],
    [
      'transparent-depth',
      /call 306\) writes/,
      `${BLEND} glColor4f(1, 0, 0, 0); ${'glRectf(0, 0, 0, 0);'.repeat(300)} ${RECT} ${WALL}`,
    ],
    ['incomplete-texture', /call 5 deleted it/, `${texture()} glDeleteTextures(1, {3}); ${BIND} ${ON} ${quad()}`],
    [
      'incomplete-texture',
      /call 5 deleted texture 3 while it was bound/,
      `${texture()} glDeleteTextures(1, {3}); ${ON} ${quad()}`,
    ],
    [
      'incomplete-texture',
      /GL_GENERATE_MIPMAP was set \(call 4\) after.*call 3/,
      `${BIND} ${image()} glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, 1); ${ON} ${quad()}`,
    ],
    ['long-extension-string', /2,400 characters/, `${extensions(200)} glGetString(GL_VENDOR) = "x";`],
    ['nan-color', /colour \(call 2\)/, `glColor3f(nan, 0, 0); ${RECT}`],
    ['nan-color', /normal/, `glEnable(GL_LIGHTING); glEnable(GL_LIGHT0); glNormal3f(nan, 0, 0); ${RECT}`],
    ['nan-color', /in r at line 3 of the fragment shader \(float r = sqrt/, used(ROOT, POSITION) + RECT],
    [
      'nan-color',
      /line 2 of the vertex shader/,
      used(
        'varying vec3 n; void main() { gl_FragColor = vec4(n, 1.0); }',
        'varying vec3 n;\nvoid main() { n = normalize(gl_Vertex.zzz);\n gl_Position = gl_Vertex; }',
      ) + RECT,
    ],
    ['feedback-loop', /texture 3 \(bound by call 2\).*framebuffer 1 \(bound by call 5\)/, TARGET + ON + quad()],
    ['unset-uniform', /vec4 tint.*glUniform/, `${tinted(1)} glUseProgram(1); ${RECT}`],
    ['unset-uniform', /linked again/, `${tinted(1)} glUseProgram(1); ${ASK} ${SET} ${RECT} glLinkProgram(1); ${RECT}`],
    [
      'unset-uniform',
      /samplers share unit 0/,
      texture() +
        used('uniform sampler2D a, b; void main() { gl_FragColor = texture2D(a, vec2(0)) * texture2D(b, vec2(0)); }') +
        RECT,
    ],
    [
      'wrong-program',
      /tint of program 1 is never set, and call \d+ .* program 2/,
      `${tinted(1)} ${tinted(2)} ${ASK} glGetUniformLocation(2, "tint") = 0; glUseProgram(2); ${SET} glUseProgram(1); ${RECT}`,
    ],
    [
      'unwritten-varying',
      /varying v,/,
      used('#version 130\nin vec4 v; void main() { gl_FragColor = v; }', `#version 130\nout vec4 v; ${PASS}`) + RECT,
    ],
    ['unwritten-varying', /gl_Color.*gl_FrontColor/, used('void main() { gl_FragColor = gl_Color; }') + RECT],
    [
      'unwritten-varying',
      /gl_TexCoord\[1\]/,
      used(
        'void main() { gl_FragColor = gl_TexCoord[1]; }',
        'void main() { gl_TexCoord[0] = gl_Position = gl_Vertex; }',
      ) + RECT,
    ],
    [
      'unwritten-varying',
      /result\.texcoord\[0\]/,
      assembly('VERTEX', '!!ARBvp1.0 MOV result.position, vertex.position; END') +
        assembly('FRAGMENT', '!!ARBfp1.0 MOV result.color, fragment.texcoord[0]; END') +
        RECT,
    ],
  ])('%s: %s', (kind, reason, text) => {
    const report = check(text);
    expect(report.warnings.groups).toMatchObject([{ kind, reason: expect.stringMatching(reason) }]);
    expect([passes(report), passes(report, true)]).toEqual([true, false]);
  });

  test('a location that was asked for another program', () => {
    const found = warnings(`${tinted(1)} ${tinted(2, 'glow')} ${ASK} glUseProgram(2); ${SET}`);
    expect(found.find(({ kind }) => kind === 'wrong-program')?.reason).toMatch(/tint of program 1, but program 2/);
  });

  test.each([
    ['wglShareLists(10, 11) = FALSE;', /wglShareLists failed \(call 6\)/],
    ['', /call 4\) in another context.*share them/],
    ['wglMakeCurrent(1, 11) = TRUE; wglDeleteContext(10) = TRUE;', /has been destroyed/],
  ])('a texture of another context: %s', (between, reason) => {
    const text = `wglCreateContext(1) = 10; wglMakeCurrent(1, 10) = TRUE; ${texture()} wglCreateContext(1) = 11; ${between}
      wglMakeCurrent(1, 11) = TRUE; ${START} ${BIND} ${ON} ${quad()}`;
    expect(checkTrace(traceFile(text)).warnings.groups).toMatchObject([{ reason: expect.stringMatching(reason) }]);
  });

  test.each([
    [/nothing is attached to it; attach an image/, `glBindFramebuffer(GL_FRAMEBUFFER, 1); ${RECT}`],
    [
      /unit 0.*glUniform1i/,
      used(
        'uniform sampler2D a; uniform samplerCube b; void main() { gl_FragColor = texture2D(a, vec2(0)) * textureCube(b, vec3(1)); }',
      ) + RECT,
    ],
  ])('an error does too: %s', (reason, text) => {
    expect(check(text).errors.groups[0].reason).toMatch(reason);
  });
});

test.each([
  [
    'a blocked clear of depth that nothing tests',
    `${DEPTH} ${RECT} glDisable(GL_DEPTH_TEST); glDepthMask(0); ${CLEAR} ${RECT}`,
  ],
  ['a blocked clear of depth that is still clear', `${DEPTH} glDepthMask(0); ${RECT} ${CLEAR} ${RECT}`],
  ['a clear of some channels', `${RECT} glColorMask(1, 0, 0, 0); ${CLEAR} ${RECT}`],
  [
    'the two clears of an anaglyph',
    `${RECT} ${SWAP} glColorMask(1, 0, 0, 1); ${CLEAR} ${RECT} glColorMask(0, 1, 1, 1); ${CLEAR} ${RECT} ${SWAP}`,
  ],
  ['a clear of alpha within a frame', `${RECT} ${SWAP} ${RECT} glColorMask(0, 0, 0, 1); ${CLEAR} ${SWAP}`],
  ['a seam that a later draw covers', CLAMPED + quad() + WALL],
  ['a seam behind an earlier draw', `${DEPTH} ${quad({ z: -0.5 })} ${CLAMPED} ${quad()}`],
  [
    'a translucent solid that hides its own far side',
    `${BLEND} glColor4f(1, 0, 0, 0.5); ${RECT} glTranslatef(0, 0, 0.5); ${RECT}`,
  ],
  ['GL_CLAMP away from the edges', CLAMPED + quad({ from: 0.25, to: 0.75 })],
  [
    'GL_CLAMP without a linear filter',
    CLAMPED + parameter('MIN_FILTER', 'NEAREST') + parameter('MAG_FILTER', 'NEAREST') + quad(),
  ],
  ['GL_CLAMP whose edges are off the screen', CLAMPED + quad({ size: 3 })],
  ['GL_CLAMP whose edges have the colour of the border', CLAMPED + image('00000000'.repeat(4)) + quad()],
  ['a near plane of zero without a depth test', perspective(0, 100) + quad({ z: -2 })],
  ['a parallel projection from -1', `${DEPTH} glMatrixMode(GL_PROJECTION); glOrtho(0, 1, 0, 1, -1, 1); ${RECT}`],
  ['a long range with the draw close by', DEPTH + perspective(0.01, 1e6) + quad({ z: -5 })],
  ['padded rows', luminance(6, 4, rows([...STRIPE, 0, 0], 4))],
  [
    'a slanted line in padded rows',
    luminance(
      7,
      4,
      [0, 1, 2, 3].flatMap((y) => [...Array(8).keys()].map((x) => (x === 7 ? 0 : x === 5 - y ? 255 : 40))),
    ),
  ],
  [
    'a narrow gradient in packed rows',
    `glPixelStorei(GL_UNPACK_ALIGNMENT, 1); glDrawPixels(2, 128, GL_RGB, GL_UNSIGNED_BYTE, {${Array.from({ length: 128 }, (_, y) => [0, 0, 2 * y, 0, 0, 2 * y]).flat()}});`,
  ],
  ['an emissive material', `glEnable(GL_LIGHTING); glMaterialfv(GL_FRONT, GL_EMISSION, {1, 1, 0, 1}); ${RECT}`],
  ['ambient light alone', `glEnable(GL_LIGHTING); glLightModelfv(GL_LIGHT_MODEL_AMBIENT, {1, 1, 1, 1}); ${RECT}`],
  [
    'lighting that a texture replaces',
    `glEnable(GL_LIGHTING); ${texture()} ${ON} glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE); ${quad()}`,
  ],
  ['a bound texture without coordinates', texture() + RECT],
  [
    'a plain draw before the first textured one',
    `${texture()} ${ON} glDisable(GL_TEXTURE_2D); ${quad()} ${SWAP} ${ON} ${quad()} ${SWAP}`,
  ],
  ['an untextured pass of a textured mesh', texture() + quad() + ON + quad()],
  [
    'a list that is built while texturing is off',
    `${texture()} glNewList(1, GL_COMPILE_AND_EXECUTE); ${quad()} glEndList();`,
  ],
  ['generated coordinates', `${texture()} ${ON} glEnable(GL_TEXTURE_GEN_S); ${ARRAY} ${DRAW_ARRAY}`],
  ['one coordinate on purpose', `${texture()} ${ON} glTexCoord2f(0.5, 0.5); ${ARRAY} ${DRAW_ARRAY}`],
  ['a white texture in the place of none', texture('ff'.repeat(16)) + ON + ARRAY + DRAW_ARRAY],
  [
    'a sprite under the alpha test',
    `${SPRITE} ${parameter('MAG_FILTER', 'NEAREST')} glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_GREATER, 0); ${quad()} ${WALL}`,
  ],
  ['a sprite that writes no depth', `${SPRITE} glDepthMask(0); ${quad()} ${WALL}`],
  ['a sprite behind the later draw', SPRITE + quad({ z: 0.9 }) + WALL],
  ['a sprite behind something opaque', `${DEPTH} ${quad({ z: -0.5 })} ${SPRITE} ${quad()} ${WALL}`],
  ['an opaque texture with blending on', BLEND + texture() + ON + quad() + WALL],
  [
    'texture 0 after another was deleted',
    `${texture()} glDeleteTextures(1, {3}); glBindTexture(GL_TEXTURE_2D, 0); ${ON} ${quad()}`,
  ],
  ['a short extension string', extensions(20)],
  ['a long extension string that the program survives', extensions(200) + RECT],
  [
    'NaN that reaches no colour',
    used('varying vec2 p; void main() { float r = sqrt(p.x); gl_FragColor = vec4(p.x > 0.0 ? r : 0.0); }', POSITION) +
      RECT,
  ],
  ['a render target that is bound and not sampled', TARGET + RECT],
  ['a uniform that is set after the first draw', `${tinted(1)} glUseProgram(1); ${RECT} ${ASK} ${SET} ${RECT}`],
  [
    'a uniform with an initialiser',
    used('#version 120\nuniform vec4 c = vec4(1); void main() { gl_FragColor = c; }') + RECT,
  ],
  [
    'a lone sampler on unit 0',
    texture() + used('uniform sampler2D a; void main() { gl_FragColor = texture2D(a, vec2(0)); }') + RECT,
  ],
  [
    'a uniform of a branch that the program has no use for',
    used('uniform vec4 c; void main() { gl_FragColor = vec4(1); if (!gl_FrontFacing) gl_FragColor = c; }') + RECT,
  ],
])('no warning for %s', (_name, text) => {
  const { errors, warnings: found } = check(text);
  expect([...errors.groups, ...found.groups]).toEqual([]);
});

test('a seam that one frame covers is found in the next', () => {
  const text = `${CLAMPED} ${quad()} ${WALL} ${SWAP} ${ON} ${quad()} ${SWAP}`;
  expect(warnings(text)).toMatchObject([{ kind: 'clamp-seam', call: 32, count: 1 }]);
});

test('of two seams in a frame, only the uncovered one is named', () => {
  const second = CLAMPED.replace(BIND, 'glBindTexture(GL_TEXTURE_2D, 4);');
  expect(warnings(CLAMPED + quad() + WALL + second + quad())).toMatchObject([
    { reason: expect.stringMatching(/^texture 4 .* 448 pixels/) },
  ]);
});

test('an excerpt is not blamed for what the omitted calls may have set', () => {
  const text = `500 glEnable(GL_LIGHTING)\n${texture()} ${quad()}`;
  expect(checkTrace(traceFile(text)).warnings.groups).toEqual([]);
});

test('rows of any smooth picture are told packed or padded', () => {
  const sizes = fc.record({
    width: fc.constantFrom(17, 18, 19, 33),
    slope: fc.integer({ min: 5, max: 7 }),
    isTight: fc.boolean(),
  });
  fc.assert(
    fc.property(sizes, ({ width, slope, isTight }) => {
      const stride = (width + 3) & ~3;
      const bytes = Array.from({ length: 32 * stride }, (_, at) => {
        const x = at % (isTight ? width : stride);
        return x < width ? 10 + x * slope : 0;
      });
      expect(warnings(luminance(width, 32, bytes)).map(({ kind }) => kind)).toEqual(
        isTight ? ['unpack-alignment'] : [],
      );
    }),
    { seed: 15, numRuns: 10 },
  );
});

describe('a frame outside the sample', () => {
  const late = (text: string) => `${`${RECT} ${SWAP} ${CLEAR}`.repeat(6)} ${text}`;

  function explainLast(text: string) {
    const timeline = openTimeline(traceFile(`${START} ${text}`));
    try {
      runNow(timeline.indexTo());
      return runNow(explainDraw(timeline, positionAt(timeline.index.length - 1)));
    } finally {
      timeline.close();
    }
  }

  test('is looked at only by a deep check', () => {
    const path = traceFile(START + late(CLAMPED + quad()));
    expect(libraryCheck(path).warnings).toEqual([]);
    expect(libraryCheck(path, { deep: true }).warnings).toMatchObject([{ kind: 'clamp-seam' }]);
  });

  test.each([
    ['clamp-seam', CLAMPED + quad()],
    ['nan-color', used(ROOT, POSITION) + RECT],
    ['texturing-off', texture() + quad()],
    ['transparent-depth', `${BLEND} glColor4f(1, 0, 0, 0); ${RECT} ${WALL}`],
    ['masked-clear', `${DEPTH} ${RECT} glDepthMask(0); ${CLEAR} ${WALL}`],
    ['masked-clear', `${RECT} glColorMask(0, 0, 0, 0); ${CLEAR} glColorMask(1, 1, 1, 1); ${WALL}`],
    [
      'unpack-alignment',
      `${texture()} glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 6, 4, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, {${rows(STRIPE, 4)}, 9, 99, 0, 7, 200, 3});
      ${SWAP} ${ON} ${quad()}`,
    ],
  ])('still has %s explained', (kind, text) => {
    expect(explainLast(late(text)).remarks.map((remark) => remark.kind)).toEqual([kind]);
  });

  test('has the mistake in the sentence where nothing shows', () => {
    const { sentence } = explainLast(`${DEPTH} ${RECT} glDepthMask(0); ${CLEAR} ${WALL}`);
    expect(sentence).toMatch(/depth test.*mistake, at call 5: .*GL_DEPTH_WRITEMASK is off \(call 4\)/);
  });
});
