import { describe, expect, test } from 'vitest';
import { compileGlsl, linkGlsl } from '../../src/shader/glsl/index.js';
import { ShaderInterpreter } from '../../src/shader/interpreter.js';
import { bitsOfFloat } from '../../src/shader/operations.js';
import { forEachStatement } from '../../src/shader/statements.js';

const link = (sources, options = {}) =>
  linkGlsl(
    sources.map(([stage, text]) => compileGlsl(stage, text, options)),
    { attributeLocations: new Map(), fragmentOutputLocations: new Map(), ...options },
  );
const pair = (vertex, fragment, options) =>
  link(
    [
      ['vertex', vertex],
      ['fragment', fragment],
    ],
    options,
  );

/** Runs a fragment shader whose uniforms have their initial values. A look-up gives its sampler and its coordinates. */
function run(text, options) {
  expect(compileGlsl('fragment', text, options).error).toBeNull();
  const { program } = link([['fragment', text]], options);
  const { shader, bindings } = program.fragment;
  const uniforms = new Int32Array(shader.uniformWords);
  for (const { initial, placements } of program.uniforms)
    if (initial && placements[0]) uniforms.set(initial, placements[0].first);
  for (const { word, constants, reference } of bindings)
    uniforms.set(constants ?? [0, 1, 2, 3].map((i) => bitsOfFloat(10 * (reference.row ?? reference.index) + i)), word);
  const sample = ({ sampler, coordinates, reference }) => [
    Array(4).fill(sampler),
    ...coordinates,
    reference ?? [0, 0, 0, 0],
  ];
  const { outputs } = new ShaderInterpreter(shader).run({ uniforms, input: () => 0, sample });
  return [0, 1, 2, 3].map((word) => outputs.get(word)[0]);
}

describe('a shader computes', () => {
  test.each([
    [
      'a matrix by columns',
      '',
      'mat3x2 m = mat3x2(1, 2, 3, 4, 5, 6); c = vec4(m * vec3(1, 0, two), (vec2(1, two) * m).yz);',
      [11, 14, 11, 17],
    ],
    [
      'no refraction past the critical angle',
      '',
      'c = vec4(refract(vec2(1, 0), vec2(0, 1), float(two)), refract(vec2(0, -1), vec2(0, 1), float(two)));',
      [0, 0, 0, -1],
    ],
    ['a matrix from a smaller one', '', 'c = mat4(transpose(mat2(1, 2, 3, 4))) * vec4(1, 0, two, 3);', [1, 3, 2, 3]],
    ['unsigned arithmetic', '', 'uint u = uint(-two); c = vec4(u >> 30, -two >> 1, u > 1u, 7 % two);', [3, -1, 1, 1]],
    [
      'short circuits',
      '',
      'int i = 0; two > 2 && ++i > 0; two > 1 || ++i > 0; two > 1 ? i += 4 : i++; c.x = i;',
      [4, 0, 0, 0],
    ],
    [
      'arguments from left to right',
      'void f(out int a, int b, inout int d) { a = b; d *= 3; }',
      'int v[3] = int[](1, 1, 5), i = 0; f(v[i++], ++i, v[i]); c = vec4(v[0], v[1], v[2], i);',
      [2, 1, 15, 2],
    ],
    [
      'an early return from a loop',
      'int f() { for (int i = 0; ; i++) { if (i < two) continue; return i; } return 9; }',
      'c.x = f();',
      [2, 0, 0, 0],
    ],
    [
      'a switch that falls through its default',
      '',
      'for (int i = 0; i < 4; i++) switch (i) { case 0: c[i] += 1; default: c[i] += 2; case 2: c[i] += 4; break; case 3: continue; }',
      [7, 6, 4, 0],
    ],
    ['an index into a swizzle', '', 'c.wzy[two] = 5; c.x = vec3(1, 2, 3).zxy[two];', [2, 5, 0, 0]],
    [
      'a table of constants',
      'const float T[] = float[](1, 2, sqrt(9.0), 4, 5);',
      'c.xy = vec2(T[two], T.length());',
      [3, 5, 0, 0],
    ],
    [
      'an array of structures',
      'struct S { bool b; vec2 v[2]; }; uniform S s[2] = S[](S(false, vec2[](vec2(1), vec2(2))), S(true, vec2[](vec2(3), vec2(4, 5))));',
      'c.xyz = vec3(s[two - 1].v[two - 1], s[0] != s[1]);',
      [4, 5, 1, 0],
    ],
    [
      'a local array without a size',
      '',
      'float a[]; a[1] = two; float b[]; b[0] = 3; float b[2]; c.xy = vec2(a[1], b[0]);',
      [2, 3, 0, 0],
    ],
    [
      'min and max without NaN',
      '',
      'float z = two - 2, n = z / z; c = vec4(min(n, z + 1), max(z + 2, n), max(n, 3.0), isnan(n));',
      [1, 2, 3, 1],
    ],
    [
      'built-in functions',
      '',
      'c = vec4(mod(-1.0, 3.0), smoothstep(0, 4, two), modf(2.25, c.x), roundEven(two + 0.5));',
      [2, 0.5, 0.25, 2],
    ],
    [
      'state by a run-time index',
      '',
      'c = vec4(gl_LightSource[two].spotCosCutoff, gl_ModelViewMatrix[two][1], gl_NormalMatrix[1].z, gl_ClipPlane[3][two]);',
      [23, 21, 12, 32],
    ],
    [
      'a projected shadow look-up',
      'uniform sampler2DShadow s;',
      'c = shadow2DProj(s, vec4(2, 4, 6, two));',
      [0, 1, 2, 3],
    ],
    [
      'macros',
      '#define CAT(a, b) a ## b\n#define two (two + 1)\n#define F(x) x * \\\r\n 2\n#line 40',
      'c = vec4(CAT(1, 2), two, F(F(1)), __LINE__);',
      [12, 3, 4, 40],
    ],
  ])('%s', (_, globals, body, expected) => {
    const text = `#version 130\nuniform int two = 2;\n${globals}\nvoid main() { vec4 c = vec4(0); ${body} gl_FragColor = c; }`;
    expect(run(text)).toEqual(expected);
  });

  test('a tangent near its pole', () => {
    expect(run('void main() { gl_FragColor = vec4(tan(1.57)); }')[0]).toBeCloseTo(Math.tan(Math.fround(1.57)), 3);
  });

  test('with the sampler that a loop picks', () => {
    const text = `uniform sampler2D s[3]; vec4 f(sampler2D t) { return texture2D(t, vec2(1)); }
      void main() { gl_FragColor = vec4(0); for (int i = 1; i < 3; i++) gl_FragColor += f(s[i]); }`;
    expect(run(text)).toEqual([3, 2, 2, 0]);
  });

  test('what lax drivers take, only when lenient', () => {
    const text = 'void main() { float3 v = vec4(1, 2, 3, 4); int i = 2.5; gl_FragColor = vec4(v * 2, saturate(i)); }';
    expect(compileGlsl('fragment', text).error).not.toBeNull();
    expect(run(text, { lenient: true })).toEqual([2, 4, 6, 1]);
  });
});

describe('a diagnostic', () => {
  test.each([
    ['void main() {\r\n  float x = 1;\r\n}', 2, 13, 'never converts an int'],
    ['#define BAD(x) x + y\n#line 90\nfloat f = BAD(1.0);', 3, 11, "'y' is not declared"],
    ['uniform float u;\nvoid main() { u = 1.0; }', 2, 15, 'is a uniform'],
    ['void f();\nvoid g() { f(); }\nvoid f() { g(); }', 3, 6, 'calls itself'],
    ['vec2 v; float x = v.z;', 1, 21, "no components 'z'"],
    ['#version 130\nin int i;', 2, 8, "must be 'flat'"],
    ['float a[2]; float x = a[2];', 1, 25, 'outside'],
    ['float exp(vec2 v) { return 1.0; }\nfloat x = exp(1.0);', 2, 11, 'no function'],
    ['#if 1\nfloat x;', 1, 2, 'no #endif'],
  ])('places the fault of %j', (text, line, column, reason) => {
    expect(compileGlsl('fragment', text).error).toEqual({ line, column, reason: expect.stringContaining(reason) });
  });

  const doubling = (each) => Array.from({ length: 40 }, (_, i) => each(i + 1, i)).join('\n');
  test.each([
    ['a later version', '#version 330 core\n'],
    ['a required extension', '#extension GL_ARB_gpu_shader5 : require\n'],
    ['the use of an enabled one', '#extension GL_ARB_gpu_shader5 : enable\nfloat x = fma(1., 1., 1.);'],
    ['deep parentheses', `float x = ${'('.repeat(20_000)}`],
    ['deep statements', `void main() ${'{'.repeat(20_000)}`],
    ['a long chain', `uniform float u; float x = u${'+u'.repeat(20_000)};`],
    ['macros that double', `#define A0\n${doubling((i, j) => `#define A${i} A${j} A${j}`)}\nA40`],
    [
      'calls that double',
      `void f0() {}\n${doubling((i, j) => `void f${i}() { f${j}(); f${j}(); }`)}\nvoid main() { f40(); }`,
    ],
  ])('calls %s unsupported', (_, text) => {
    const error = compileGlsl('fragment', text).error ?? link([['fragment', text]]).error;
    expect(error.unsupported).toBe(true);
  });
});

describe('linking', () => {
  test('packs only the varyings that are read, and keeps kinds of interpolation apart', () => {
    const declared = (way) => `#version 130\n${way} vec3 a, unread; flat ${way} int i; ${way} vec2 b;`;
    const { program } = pair(
      `${declared('out')} void main() { a = unread = vec3(1); i = 1; b = vec2(2); gl_Position = vec4(1); }`,
      `${declared('in')} void main() { gl_FragColor = vec4(a, i) + b.x; }`,
    );
    const words = Object.fromEntries(program.varyings.map(({ name, words }) => [name, words]));
    expect(words).toMatchObject({ a: [80, 81, 82], i: [84], b: [83, 88], unread: [] });
    expect(program.fragment.shader.interpolation).toEqual({ 21: 'flat' });
  });

  test('places attributes around the bound ones and gl_Vertex', () => {
    const text = 'attribute vec4 a, b; attribute mat2 m; void main() { gl_Position = gl_Vertex + a + b + vec4(m); }';
    const { program } = link([['vertex', text]], { attributeLocations: new Map([['b', 2]]) });
    expect(Object.fromEntries(program.attributes.map(({ name, location }) => [name, location]))).toEqual({
      a: 1,
      b: 2,
      m: 3,
      gl_Vertex: -1,
    });
  });

  test('takes structures apart, and tells which members are used', () => {
    const text = `struct S { sampler2D t; vec2 v[3]; float unused; }; uniform S s[2]; uniform int n;
      void main() { gl_FragColor = texture2D(s[1].t, s[n].v[n]); }`;
    const { uniforms } = link([['fragment', text]]).program;
    expect(uniforms.filter(({ used }) => used).map(({ name, length }) => [name, length])).toEqual([
      ['s[0].v', 3],
      ['s[1].t', null],
      ['s[1].v', 3],
      ['n', null],
    ]);
  });

  const POSITION = 'void main() { gl_Position = vec4(1); }';
  test.each([
    [`varying float v; ${POSITION}`, 'varying float v; void main() { gl_FragColor = vec4(v); }', 'never writes'],
    [`varying vec2 v; ${POSITION}`, 'varying float v; void main() {}', 'vec2 in the vertex shader'],
    [`uniform vec2 u; ${POSITION}`, 'uniform float u; void main() {}', 'vec2 in another shader'],
    [POSITION, 'void f(); void main() { f(); }', 'has no body'],
  ])('refuses %j with %j', (vertex, fragment, reason) => {
    expect(pair(vertex, fragment)).toMatchObject({
      shader: 1,
      error: { line: 1, reason: expect.stringContaining(reason) },
    });
  });

  test('passes over a dead read of a varying, and a dead call', () => {
    expect(pair(POSITION, 'varying float v; void f(); void main() { float x = v; if (false) f(); }').error).toBeNull();
  });

  test('notes each statement in the shader that has it', () => {
    const { program } = link([
      ['fragment', 'float half_(float x);\nvoid main() {\n if (half_(1.0) > 0.0)\n gl_FragColor.rg = vec2(1);\n}'],
      ['fragment', 'float half_(float x) {\n return x / 2.0;\n}'],
    ]);
    const notes = [];
    forEachStatement(program.fragment.shader.body, ({ kind, position, shown }) => {
      if (kind === 'note')
        notes.push(
          `${position.source}:${position.line} ${shown.map(({ type, name, values }) => `${type} ${name} ${values[0].constant}`)}`,
        );
    });
    expect(notes).toEqual(['1:1 float x 1', '1:2 float return 0.5', '0:3 bool if 1', '0:4 vec2 gl_FragColor.rg 1']);
  });
});
