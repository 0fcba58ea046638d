import { expect, it } from 'vitest';
import { diffScript, QUAD, START, SWAP } from './harness.js';

const WHOLE = 'glRectf(-1, -1, 1, 1)';
const CLEAR = 'glClear(GL_COLOR_BUFFER_BIT)';
/** Differences that change no pixel, so that the one at fault is not the only one. */
const NOISE = ['glLineWidth(2) | glLineWidth(3)', '| glFogf(GL_FOG_DENSITY, 0.5)'];
const EMPTY_FRAMES = Array.from({ length: 11 }, (_, i) => [`glClearDepth(0.${i + 1})`, SWAP]).flat();
const RED_OR_GREEN = '!glColor3f(1, 0, 0) | glColor3f(0, 1, 0)';

const texture = (name: number, format = 'GL_RGBA8') => [
  `glBindTexture(GL_TEXTURE_2D, ${name})`,
  'glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)',
  `glTexImage2D(GL_TEXTURE_2D, 0, ${format}, 32, 32, 0, GL_RGBA, GL_FLOAT, NULL)`,
];
const bind = (name: number, target = '') => `glBindFramebuffer(GL_${target}FRAMEBUFFER, ${name})`;
const attach = (name: number, point = 0) =>
  `glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT${point}, GL_TEXTURE_2D, ${name}, 0)`;
const target = (name: number, format?: string) => [...texture(name, format), bind(name), attach(name)];
const sample = (name: number) => [
  'glColor3f(1, 1, 1)',
  `glBindTexture(GL_TEXTURE_2D, ${name})`,
  'glEnable(GL_TEXTURE_2D)',
  ...QUAD,
  'glDisable(GL_TEXTURE_2D)',
];
const show = (name: number) => [bind(0), ...NOISE, ...sample(name)];
const blit = (right = 32) => `glBlitFramebuffer(0, 0, 32, 32, 0, 0, ${right}, 32, GL_COLOR_BUFFER_BIT, GL_NEAREST)`;
const RENDERBUFFER = [
  'glBindRenderbuffer(GL_RENDERBUFFER, 5)',
  'glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 32, 32)',
  bind(5),
  'glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 5)',
];

const shader = (name: number, stage: string, source: string) => [
  `glCreateShader(GL_${stage}_SHADER) = ${name}`,
  source,
  `glCompileShader(${name})`,
];
const text = (name: number, ...lines: string[]) => `glShaderSource(${name}, 1, {"${lines.join('\\n')}"}, NULL)`;
const program = (name: number, ...shaders: number[]) => [
  `glCreateProgram() = ${name}`,
  ...shaders.map((each) => `glAttachShader(${name}, ${each})`),
  `glLinkProgram(${name})`,
  `glUseProgram(${name})`,
];
const tinted = (comment: string, scale: string) =>
  text(
    1,
    `// ${comment}`,
    'uniform vec4 tint;',
    'uniform float gain[3];',
    'void main() {',
    `  gl_FragColor = tint * gain[1] * ${scale};`,
    '}',
  );
const TINTED = [...shader(1, 'FRAGMENT', tinted('', '1.0')), ...program(2, 1)];
const LOCATIONS = ['glGetUniformLocation(2, "tint") = 3', 'glGetUniformLocation(2, "gain") = 7'];
const [TINT, GAIN] = ['glUniform4f(3, 1, 0.5, 0, 1)', 'glUniform1fv(7, 3, {1, 1, 1})'];

function assembly(...lines: string[]) {
  const source = ['!!ARBfp1.0', ...lines, 'END'].join('\n');
  return `glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, ${source.length}, ${JSON.stringify(source)})`;
}
const ASSEMBLY = ['glEnable(GL_FRAGMENT_PROGRAM_ARB)', 'glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, 4)'];
const parameter = (kind: string, red: number) =>
  `glProgram${kind}Parameter4fARB(GL_FRAGMENT_PROGRAM_ARB, 2, ${red}, 1, 0, 1)`;

/** In each, `!` marks the call to blame and `>` the draw. */
const CASES: [string, RegExp, string[]][] = [
  ['a draw into a texture', /COLOR/, [...target(1), RED_OR_GREEN, `>${WHOLE}`, ...show(1)]],
  ['a draw into a float texture', /COLOR/, [...target(1, 'GL_RGBA32F'), RED_OR_GREEN, `>${WHOLE}`, ...show(1)]],
  [
    'a clear, through two targets and a blit',
    /CLEAR_VALUE/,
    [
      ...target(1, 'GL_RGBA16F'),
      '!glClearColor(1, 0, 0, 1) | glClearColor(0, 0, 1, 1)',
      `>${CLEAR}`,
      ...RENDERBUFFER,
      ...sample(1),
      bind(0, 'DRAW_'),
      ...NOISE,
      blit(),
    ],
  ],
  [
    'a draw in an earlier frame',
    /COLOR/,
    [...target(1), RED_OR_GREEN, `>${WHOLE}`, bind(0), ...EMPTY_FRAMES, ...show(1)],
  ],
  [
    'a draw in an earlier frame, through a copy of a renderbuffer',
    /COLOR/,
    [
      ...RENDERBUFFER,
      RED_OR_GREEN,
      `>${WHOLE}`,
      ...EMPTY_FRAMES,
      ...texture(1),
      'glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 32, 32)',
      ...EMPTY_FRAMES,
      ...show(1),
    ],
  ],
  [
    'the draw that is sampled, and not one into another part of the image',
    /COLOR/,
    [
      ...target(1),
      'glColor3f(0, 0, 1) | glColor3f(0, 1, 1)',
      'glRectf(0, 0, 1, 1)',
      RED_OR_GREEN,
      '>glRectf(-1, -1, 0, 0)',
      bind(0),
      'glColor3f(1, 1, 1)',
      'glEnable(GL_TEXTURE_2D)',
      'glTexCoord2f(0.2, 0.2)',
      WHOLE,
    ],
  ],
  [
    'an attachment',
    /^GL_FRAMEBUFFER_ATTACHMENT\[framebuffer 1, GL_COLOR_ATTACHMENT0]$/,
    [...texture(1), ...texture(2), bind(1), `!${attach(1)} | ${attach(2)}`, `>${WHOLE}`, ...show(1)],
  ],
  ['a missing attachment', /ATTACHMENT0/, [...texture(1), bind(1), `!${attach(1)} |`, `>${WHOLE}`, ...show(1)]],
  [
    'a missing depth attachment',
    /GL_DEPTH_ATTACHMENT/,
    [
      'glBindRenderbuffer(GL_RENDERBUFFER, 5)',
      'glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, 32, 32)',
      ...target(1),
      '!glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 5) |',
      'glEnable(GL_DEPTH_TEST)',
      `>${WHOLE}`,
      'glDisable(GL_DEPTH_TEST)',
      ...show(1),
    ],
  ],
  [
    'the draw buffer',
    /DRAW_BUFFERS/,
    [...texture(2), ...target(1), attach(2, 1), '!| glDrawBuffer(GL_COLOR_ATTACHMENT1)', `>${WHOLE}`, ...show(1)],
  ],
  ['a framebuffer that stays bound', /BINDING/, [...target(1), `!${bind(0)} |`, ...NOISE, `>${WHOLE}`]],
  [
    'the target that is sampled',
    /TEXTURE_BINDING_2D/,
    [
      ...target(2),
      CLEAR,
      ...target(1),
      WHOLE,
      bind(0),
      ...NOISE,
      '!glBindTexture(GL_TEXTURE_2D, 1) | glBindTexture(GL_TEXTURE_2D, 2)',
      'glEnable(GL_TEXTURE_2D)',
      `>${WHOLE}`,
    ],
  ],
  ['a blit', /the call/, [...RENDERBUFFER, WHOLE, bind(0, 'DRAW_'), ...NOISE, `!>${blit()} | ${blit(16)}`]],
  ['a missing blit', /the draw/, [...RENDERBUFFER, WHOLE, bind(0, 'DRAW_'), ...NOISE, `!>${blit()} |`]],
  [
    'a copy from another place',
    /^texel/,
    [
      'glRectf(-1, -1, 0, 0)',
      ...texture(1),
      '!glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 8, 8) | glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 20, 0, 8, 8)',
      ...show(1),
    ],
  ],
  [
    'a uniform',
    /^GL_UNIFORM\[program 2, tint]$/,
    [...TINTED, ...LOCATIONS, GAIN, `!${TINT} | glUniform4f(3, 0, 0.5, 0, 1)`, ...EMPTY_FRAMES, ...NOISE, `>${WHOLE}`],
  ],
  [
    'the element of an array that is read',
    /gain\[1]/,
    [...TINTED, ...LOCATIONS, TINT, `!${GAIN} | glUniform1fv(7, 3, {2, 0.5, 2})`, ...NOISE, `>${WHOLE}`],
  ],
  [
    'the line of a shader that matters',
    /^line 5 of the fragment shader of program 2$/,
    [
      ...shader(1, 'FRAGMENT', `!${tinted('old', '1.0')} | ${tinted('new', '0.5')}`),
      ...program(2, 1),
      ...LOCATIONS,
      TINT,
      GAIN,
      ...NOISE,
      `>${WHOLE}`,
    ],
  ],
  [
    'the program in use',
    /^GL_CURRENT_PROGRAM$/,
    [
      ...TINTED,
      ...shader(8, 'FRAGMENT', text(8, 'void main() { gl_FragColor = vec4(1.0); }')),
      ...program(9, 8),
      '!glUseProgram(9) | glUseProgram(2)',
      ...NOISE,
      `>${WHOLE}`,
    ],
  ],
  [
    'a shader that no longer compiles',
    /PROGRAM|line/,
    [
      ...shader(
        8,
        'FRAGMENT',
        `!${text(8, 'void main() { gl_FragColor = vec4(0.5); }')} | ${text(8, 'void main() { x; }')}`,
      ),
      ...program(9, 8),
      ...NOISE,
      `>${WHOLE}`,
    ],
  ],
  [
    'a line of assembly',
    /^line 3 of assembly program 4$/,
    [
      ...ASSEMBLY,
      `!${assembly('# old', 'MOV result.color, {1, 0, 0, 1};')} | ${assembly('# new', 'MOV result.color, {0, 1, 0, 1};')}`,
      ...NOISE,
      `>${WHOLE}`,
    ],
  ],
  ...['Local', 'Env'].map((kind): [string, RegExp, string[]] => [
    `a program's ${kind} parameter`,
    new RegExp(`^GL_PROGRAM_${kind.toUpperCase()}_PARAMETER_ARB`),
    [
      ...ASSEMBLY,
      assembly(`MOV result.color, program.${kind.toLowerCase()}[2];`),
      `!${parameter(kind, 1)} | ${parameter(kind, 0)}`,
      ...NOISE,
      `>${WHOLE}`,
    ],
  ]),
];

it.each(CASES)('blames %s', (_, subject, calls) => {
  const { causes, guilty, marked } = diffScript([...START, ...calls, SWAP]);
  expect(causes).toMatchObject([
    { setBy: guilty, guess: false, ...(marked.a !== undefined && { drawCall: marked.a }) },
  ]);
  expect(causes[0].subject).toMatch(subject);
});

it('quotes the two lines', () => {
  const source = shader(1, 'FRAGMENT', `${tinted('', '1.0')} | ${tinted('', '0.5')}`);
  const { cause } = diffScript([...START, ...source, ...program(2, 1), ...LOCATIONS, TINT, GAIN, WHOLE, SWAP]);
  expect(cause?.values).toEqual({
    a: '"gl_FragColor = tint * gain[1] * 1.0;"',
    b: '"gl_FragColor = tint * gain[1] * 0.5;"',
  });
});

it('says that other storage is a guess, since no one draw can be given it', () => {
  const [low, high] = [texture(1, 'GL_RGBA4')[2], texture(1)[2]];
  const storage = [...texture(1).slice(0, 2), `!${high} | ${low}`, bind(1), attach(1)];
  const { causes, guilty } = diffScript([
    ...START,
    ...storage,
    'glColor3f(0.1, 0.3, 0.5)',
    WHOLE,
    bind(0, 'DRAW_'),
    ...NOISE,
    blit(),
    SWAP,
  ]);
  expect(causes).toMatchObject([{ setBy: guilty, guess: true, values: { a: '32x32 GL_RGBA8', b: '32x32 GL_RGBA4' } }]);
  expect(causes[0].sentence).toContain('a guess');
});

it('ignores a uniform that follows the clock', () => {
  const calls = [...START, ...TINTED, ...LOCATIONS, GAIN, `${TINT} | glUniform4f(3, 0, 0.5, 0, 1)`, WHOLE, SWAP];
  expect(diffScript(calls, { ignoreState: ['tint'], only: ['pictures', 'state'] })).toMatchObject({
    equal: true,
    causes: [],
  });
});
