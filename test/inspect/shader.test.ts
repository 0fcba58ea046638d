import { describe, expect, test } from 'vitest';
import { explainDraw } from '../../src/inspect/draw/explain.js';
import { pixelHistory } from '../../src/inspect/pixel/history.js';
import { historyText } from '../../src/inspect/pixel/text.js';
import { foldedSteps, variablesAfter } from '../../src/inspect/shader/steps.js';
import { vertexAt } from '../../src/inspect/shader/vertex.js';
import { runNow } from '../../src/replay/timeline/job.js';
import { positionAt } from '../../src/replay/timeline/position.js';
import { indexed, START } from '../replay/timeline/programs.js';
import { assembly, attached, FILL, glsl, located } from './shader-programs.js';

function ask(text: string, question) {
  const timeline = indexed(`${START} ${text}`);
  const { index } = timeline;
  const callOf = (name: string) => Array.from({ length: index.length }, (_, i) => index.nameAt(i)).lastIndexOf(name);
  return { ...(runNow(question(timeline, positionAt(index.length - 1))) as object), callOf };
}

const historyOf = (text: string, attachment?) => ask(text, (...at) => pixelHistory(...at, 2, 1, { attachment }));
const explained = (text: string) => ask(text, explainDraw);

function shaderOf(text: string) {
  const { events, callOf } = historyOf(text);
  return { ...events.at(-1).stages.shader, callOf };
}

const valuesOf = ({ steps }) => steps.map(({ line, values }) => [line, ...values.map((v) => `${v.name}=${v.values}`)]);

describe("a fragment's shader", () => {
  test('has inputs, the uniforms that it read, each line in order, and outputs', () => {
    const fragment = `uniform float weights[3]; uniform bool twice; uniform float never; varying vec4 tint;
      float half_of(float x) { return x / 2.0; }
      void main() {
        float a = half_of(weights[1]);
        if (twice) a *= never;
        gl_FragColor = vec4(tint.yz, a, gl_FragCoord.x);
      }`;
    const vertex = 'varying vec4 tint; void main() { tint = vec4(1, 2, 3, 4); gl_Position = ftransform(); }';
    const shader = shaderOf(
      `${glsl(fragment, vertex)} ${located('weights', 0)} glUniform1fv(0, 3, {1, 3, 5}); ${FILL}`,
    );
    expect(shader.inputs).toEqual([
      { name: 'tint.yz', type: 'vec2', values: [2, 3] },
      { name: 'gl_FragCoord.x', type: 'float', values: [2.5] },
    ]);
    expect(shader.uniforms).toMatchObject([
      { name: 'weights[1]', values: [3], setBy: shader.callOf('glUniform1fv') },
      { name: 'twice', values: [false], setBy: null },
    ]);
    expect(valuesOf(shader)).toEqual([
      [2, 'x=3'],
      [2, 'return=1.5'],
      [4, 'a=1.5'],
      [5, 'if=false'],
      [6, 'gl_FragColor=2,3,1.5,2.5'],
    ]);
    expect(shader.outputs).toEqual([{ name: 'gl_FragColor', type: 'vec4', values: [2, 3, 1.5, 2.5] }]);
    expect(shader).toMatchObject({ program: 'program 1', sources: [{ name: 'shader 2', text: fragment }] });
  });

  test('names GL state with the call that set it', () => {
    const shader = shaderOf(`${glsl('void main() { gl_FragColor = gl_LightSource[1].diffuse * gl_Fog.end; }')}
      glLightfv(GL_LIGHT1, GL_DIFFUSE, {0.5, 0, 1, 1}); glLightfv(GL_LIGHT2, GL_AMBIENT, {1, 1, 1, 1}); ${FILL}`);
    expect(shader.uniforms).toMatchObject([
      {
        name: 'gl_LightSource[1].diffuse',
        values: [0.5, 0, 1, 1],
        setBy: shader.callOf('glLightfv') - 1,
        builtIn: true,
      },
      { name: 'gl_Fog.end', values: [1], setBy: null },
    ]);
  });

  test('marks the first infinity and the first NaN, which JSON can hold', () => {
    const shader = shaderOf(
      `${glsl('uniform float zero; void main() {\nfloat a = 2.0 / zero;\nfloat b = a * zero;\ngl_FragColor = vec4(b); }')} ${FILL}`,
    );
    expect(shader.nonFinite).toEqual([
      { value: 'infinity', step: 0, cause: '2 / 0' },
      { value: 'NaN', step: 1, cause: 'Infinity * 0' },
    ]);
    expect(shader.outputs[0].values).toEqual(['NaN', 'NaN', 'NaN', 'NaN']);
  });

  test('folds a long loop, but not the turn in which an infinity arises', () => {
    const text = `${glsl('void main() { float s = 0.0; for (int i = 0; i < 20; i++)\ns = 1.0 / (gl_FragCoord.x + 7.5 - float(i));\ngl_FragColor = vec4(s); }')} ${FILL}`;
    expect(foldedSteps(shaderOf(text)).filter((each) => typeof each === 'object')).toEqual([
      { turns: 8 },
      { turns: 8 },
    ]);
    const history = historyOf(text);
    expect(historyText(history)).toContain('8 more turns of the loop');
    expect(historyText(history, undefined, true).match(/ s = 1\.0 \//g)).toHaveLength(20);
  });

  test('shows a statement of several lines whole, also under a later fixed-function fragment', () => {
    const fragment = 'void main() {\ngl_FragColor = // red;\n  vec4(1, 0,\n  0, 1);\n}';
    expect(historyText(historyOf(`${glsl(fragment)} ${FILL} glUseProgram(0); ${FILL}`))).toMatch(
      /2 {2}gl_FragColor = \/\/ red;\n +3 +vec4\(1, 0,\n +4 +0, 1\);\n +gl_FragColor = \(1, 0, 0, 1\)\n {2}outputs/,
    );
  });

  test('keeps whole variables up to date through swizzles', () => {
    const shader = shaderOf(
      `${glsl('void main() { vec3 c = vec3(1, 2, 3); float k = 7.0; c.br = vec2(8, 9); gl_FragColor = c.xyzz * k; }')} ${FILL}`,
    );
    expect(variablesAfter(shader, 2).map(({ name, values }) => [name, values])).toEqual([
      ['c', [9, 2, 8]],
      ['k', [7]],
    ]);
  });

  test('of an assembly program has its declared names, its parameters and the line that killed it', () => {
    const text =
      '!!ARBfp1.0\nATTRIB tint = fragment.color; PARAM limit = program.local[2]; TEMP t;\nSUB t, tint, limit;\nADD t.x, t, program.env[1];\nKIL t;\nMOV result.color, t;\nEND';
    const shader = shaderOf(
      `${assembly('FRAGMENT', text)} glProgramLocalParameter4fARB(GL_FRAGMENT_PROGRAM_ARB, 2, 0, 3, 0, 0); ${FILL}`,
    );
    expect(shader).toMatchObject({
      language: 'assembly',
      inputs: [{ name: 'tint', values: [1, 1, 1, 1] }],
      uniforms: [
        { name: 'limit', values: [0, 3, 0, 0], setBy: shader.callOf('glProgramLocalParameter4fARB') },
        { name: 'program.env[1]', setBy: null },
      ],
      discardedAt: { line: 5 },
      outputs: [],
    });
    expect(valuesOf(shader)).toEqual([
      [3, 't=1,-2,1,1'],
      [4, 't.x=1'],
      [5, 'KIL=1,-2,1,1'],
    ]);
  });
});

describe('a texel', () => {
  const drawn = `${attached(5, 'COLOR_ATTACHMENT0')} glClearColor(1, 0, 0, 1); glClear(GL_COLOR_BUFFER_BIT); glBindFramebuffer(GL_FRAMEBUFFER, 0);`;
  const reader = glsl('uniform sampler2D scene; void main() { gl_FragColor = texture2D(scene, vec2(1.25, -0.25)); }');

  test('of a render target names the draw, and where to ask next', () => {
    const history = historyOf(`${drawn} ${reader} ${FILL}`);
    const call = history.callOf('glClear');
    expect(history.events[0].stages.shader.steps[0].lookups).toMatchObject([
      { sampler: 'scene', texel: [1, 0, 0, 1], source: { texture: 5, x: 4, y: 12, writtenBy: { kind: 'draw', call } } },
    ]);
    expect(historyText(history)).toContain(`pixel TRACE 4 12 --call ${call} --texture 5`);
  });

  test('names a later upload, also under fixed function', () => {
    const { events, callOf } = historyOf(
      `${drawn} glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, {1, 2, 3, 4}); glEnable(GL_TEXTURE_2D); ${FILL}`,
    );
    expect(events[0].stages.textures[0].source.writtenBy).toEqual({ kind: 'upload', call: callOf('glTexSubImage2D') });
  });
});

describe('a history of an attachment', () => {
  const scene = `${attached(5, 'COLOR_ATTACHMENT0')} ${attached(6, 'COLOR_ATTACHMENT1', 'GL_RGBA32F')}
    ${attached(7, 'DEPTH_ATTACHMENT', 'GL_DEPTH_COMPONENT24', 'GL_DEPTH_COMPONENT')}
    glDrawBuffers(2, {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1}); glClear(GL_COLOR_BUFFER_BIT); glClear(GL_DEPTH_BUFFER_BIT); glEnable(GL_DEPTH_TEST);
    ${glsl('void main() { gl_FragData[0] = vec4(1, 0, 0, 1); gl_FragData[1] = vec4(0, 5, 0, 1); }')} ${FILL}`;

  test.each([['color1'], [{ texture: 6 }]])('%j has its own colours', (choice) => {
    const history = historyOf(scene, choice);
    expect(history).toMatchObject({ buffer: 'color1', image: 'texture 6, GL_RGBA32F', floats: [0, 5, 0, 1] });
    expect(history.events.at(-1)).toMatchObject({
      before: { color: [0, 0, 0, 0] },
      after: { color: [0, 255, 0, 255] },
    });
  });

  test('depth has only what may write depth, and the window nothing', () => {
    const depth = historyOf(scene, 'depth');
    expect(depth).toMatchObject({
      buffer: 'depth',
      depth: expect.closeTo(0.5),
      events: [{ buffers: ['depth'] }, { kind: 'fragment' }],
    });
    expect(historyOf(scene, 'window')).toMatchObject({ buffer: 'back', events: [] });
  });

  test('that is not there is refused', () => {
    expect(() => historyOf(scene, 'color3')).toThrow('has no color3; there are color0, color1, depth and window');
    expect(() => historyOf(scene, { texture: 9 })).toThrow('there is no texture 9');
  });
});

describe('a vertex', () => {
  const draw = `glVertexPointer(2, GL_FLOAT, 0, blob(float {1, 2, 3, 4, 5, 6})); glEnableClientState(GL_VERTEX_ARRAY);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, blob(ubyte {2, 0, 1}));`;
  const vertexOf = (text: string, index: number) => ask(`${text} ${draw}`, (...at) => vertexAt(...at, index));

  test('counts in drawing order, and has its shader', () => {
    const vertex = 'attribute float lift; void main() { gl_Position = vec4(gl_Vertex.xy, lift, 8); }';
    expect(vertexOf(glsl('void main() {}', vertex), 0)).toMatchObject({
      total: 3,
      clip: [5, 6, 0, 8],
      shader: {
        inputs: [
          { name: 'gl_Vertex.xy', values: [5, 6] },
          { name: 'lift', values: [0] },
        ],
        outputs: [{ name: 'gl_Position', values: [5, 6, 0, 8] }],
      },
    });
  });

  test('has the bindings of an assembly program, and no shader under fixed function', () => {
    const text = '!!ARBvp1.0\nDP4 result.position.x, state.matrix.mvp.row[0], vertex.position;\nEND';
    expect(vertexOf(assembly('VERTEX', text), 1).shader).toMatchObject({
      inputs: [{ name: 'vertex.position', values: [1, 2, 0, 1] }],
      uniforms: [{ name: 'state.matrix.mvp.row[0]', values: [0.125, 0, 0, -1], setBy: 1 }],
      outputs: [{ name: 'result.position', values: [-0.875, 0, 0, 1] }],
    });
    expect(vertexOf('', 2)).toMatchObject({ window: [3, 4, 0.5], shader: null });
  });
});

describe('explain names', () => {
  const WHITE = 'void main() { gl_FragColor = vec4(1); }';

  test.each([
    [
      'the line that discards',
      glsl('uniform float a; void main() {\nif (a < 0.5)\ndiscard;\ngl_FragColor = vec4(1); }'),
      'discard',
      /line 3 of shader 2, `discard;`, after line 2 .*reads a, which no call has set/,
    ],
    [
      'a matrix that was never set',
      glsl(WHITE, 'uniform mat4 mvp; void main() { gl_Position = mvp * gl_Vertex; }'),
      'degenerate',
      /position \(0, 0, 0, 0\); program 1 reads mvp, which no call/,
    ],
    [
      'NaN in a position',
      glsl(WHITE, 'void main() {\ngl_Position = gl_Vertex / gl_Vertex.z; }'),
      'clipped',
      /NaN first arises on line 2 of shader 3.*\(0 \/ 0\)/,
    ],
    [
      'where a vertex shader puts things',
      glsl(WHITE, 'void main() { gl_Position = gl_Vertex + vec4(2, 0, 0, 0); }'),
      'clipped',
      /right of the view: the vertex shader gives vertex 0 the position \(2, 0, 0, 1\)/,
    ],
    [
      'a program that did not link',
      `${glsl('void main() { oops; }')} glTranslatef(99, 0, 0);`,
      'program',
      /program 1 failed to link at call \d+.*so the draw uses no program, and .* clipped/,
    ],
    [
      'an incomplete texture',
      glsl('uniform sampler2D s; void main() { gl_FragColor = texture2D(s, vec2(0)); }'),
      'same-color',
      /s reads default 2d texture, which is incomplete/,
    ],
    [
      'an incomplete framebuffer',
      'glBindFramebuffer(GL_FRAMEBUFFER, 1);',
      'error',
      /framebuffer, 1, is incomplete.*nothing is attached/,
    ],
  ])('%s', (_, setUp, kind, sentence) => {
    expect(explained(`${setUp} ${FILL}`)).toMatchObject({ cause: { kind }, sentence: expect.stringMatching(sentence) });
  });
});
