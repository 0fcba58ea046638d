// Expected values are worked out from the two specifications' definitions of each instruction.
import { describe, expect, test } from 'vitest';
import { compileAssembly } from '../../src/shader/assembly/index.js';
import { forEachStatement } from '../../src/shader/statements.js';
import { anyProgram, damaged } from '../../tools/fuzz/assembly.js';
import { Random } from '../../tools/fuzz/random.js';

const HEADS = { vertex: '!!ARBvp1.0', fragment: '!!ARBfp1.0' };
const compile = (stage, body) => compileAssembly(stage, `${HEADS[stage]}\n${body}\nEND`);

function statementsOf({ program }, kind) {
  const found = [];
  forEachStatement(program.shader.body, (statement) => statement.kind === kind && found.push(statement));
  return found;
}

/** With constant operands the builder folds everything, so the last note holds the result. */
const resultOf = (stage, body) =>
  statementsOf(compile(stage, `TEMP r, s; ${body}`), 'note')
    .at(-1)
    .shown[0].values.map(({ constant }) => constant);

describe('an instruction gives what the specification defines', () => {
  const [A, B] = ['{1,-2,3,.5}', '{4,5,-6,2}'];
  test.each([
    ['vertex', `ABS r, ${A}`, [1, 2, 3, 0.5]],
    ['vertex', `ADD r, ${A}, -${B}.wzyx`, [-1, 4, -2, -3.5]],
    ['vertex', `SUB r, ${A}, 1`, [0, -3, 2, -0.5]],
    ['vertex', `MUL r.yw, ${A}, ${B}`, [-10, 1]],
    ['vertex', `MAD r, ${A}, ${B}, {1}`, [5, -10, -18, 2]],
    ['vertex', `DP3 r.x, ${A}, ${B}`, [-24]],
    ['vertex', `DP4 r.x, ${A}, ${B}`, [-23]],
    ['vertex', `DPH r.x, ${A}, ${B}`, [-22]],
    ['vertex', `DST r, ${A}, ${B}`, [1, -10, 3, 2]],
    ['vertex', `XPD r.xyz, ${A}, ${B}`, [-3, 18, 13]],
    ['vertex', `MIN r, ${A}, ${B}`, [1, -2, -6, 0.5]],
    ['vertex', `MAX r, ${A}, ${B}`, [4, 5, 3, 2]],
    ['vertex', `SLT r, ${A}, 1`, [0, 1, 0, 1]],
    ['vertex', `SGE r, ${A}, 1`, [1, 0, 1, 0]],
    ['vertex', 'FLR r, {2.3,-3.6,0,-1}', [2, -4, 0, -1]],
    ['vertex', 'FRC r, {2.25,-1.75,0,-1}', [0.25, 0.25, 0, 0]],
    ['vertex', `SWZ r, ${A}, -y, 0, -1, z`, [2, 0, -1, 3]],
    ['vertex', `RCP r.xy, ${A}.y`, [-0.5, -0.5]],
    ['vertex', 'RSQ r.x, {-4}.x', [0.5]],
    ['vertex', 'EX2 r.x, {-1.5}.x', [Math.SQRT1_2 / 2]],
    ['vertex', 'LG2 r.x, {10}.x', [Math.log2(10)]],
    ['vertex', 'POW r.x, {9}.x, {1.5}.x', [27]],
    ['vertex', 'EXP r, {-1.5}.x', [0.25, 0.5, Math.SQRT1_2 / 2, 1]],
    ['vertex', 'LOG r, {-12}.x', [3, 1.5, Math.log2(12), 1]],
    ['vertex', 'LOG r.xy, {1023.99994}.x', [9, 2]],
    ['vertex', 'LIT r, {.5,.25,9,.5}', [1, 0.5, 0.5, 1]],
    ['vertex', 'LIT r, {-.5,.25,9,.5}', [1, 0, 0, 1]],
    ['vertex', 'LIT r, {.5,-1,9,0}', [1, 0.5, 1, 1]],
    ['vertex', 'LIT r.z, {1,.99,0,1000}', [0.99 ** 128]],
    ['vertex', 'ADDRESS a; ARL a.x, {-1.5}.x', [-2]],
    ['vertex', `MOV r, ${A}; ALIAS t = r; MOV t, r.wzyx`, [0.5, 3, -2, 1]],
    ['fragment', `CMP r, {-1,0,1,-2}, ${A}, ${B}`, [1, 5, -6, 0.5]],
    ['fragment', `LRP r, .25, ${A}, ${B}`, [3.25, 3.25, -3.75, 1.625]],
    ['fragment', 'SCS r.rg, {1}.r', [Math.cos(1), Math.sin(1)]],
    ['fragment', 'SIN r.x, {-10}.x', [Math.sin(-10)]],
    ['fragment', 'COS r.x, {10}.x', [Math.cos(10)]],
    ['fragment', `MOV_SAT r, ${A}.abgr`, [0.5, 1, 0, 1]],
    ['fragment', 'MUL_SAT r.x, 1e999, 0', [0]],
  ])('%s: %s', (stage, body, expected) => {
    expect(resultOf(stage, `${body};`)).toEqual(expected.map((value) => expect.closeTo(value, 3)));
  });
});

test('each instruction is followed by a note of its place and of what it wrote', () => {
  const result = compile('fragment', 'TEMP t;\n  MOV t . xz, 1; # a comment\nMOV result.color.a, t.x; KIL t;');
  const notes = statementsOf(result, 'note').map(({ position, shown }) => [
    position.line,
    position.column,
    shown[0].name,
    shown[0].type,
  ]);
  expect(notes).toEqual([
    [3, 3, 't.xz', 'vec2'],
    [4, 1, 'result.color.a', 'float'],
    [4, 26, 'KIL', 'vec4'],
  ]);
});

test.each([
  ['vertex', 'MOV r, 1;', 5, "'r' is not declared"],
  ['vertex', 'TEMP a, a;', 9, 'already declared'],
  ['vertex', 'TEMP DP3;', 6, 'reserved'],
  ['vertex', 'MOV result.color.yx, 1;', 18, 'no write mask'],
  ['vertex', 'MOV result.color, {1}.rgba;', 23, 'one component or four'],
  ['vertex', 'RCP result.color, vertex.color;', 31, 'one component'],
  ['vertex', 'SIN result.color, {1}.x;', 1, 'no instruction'],
  ['vertex', 'MOV_SAT result.color, 1;', 1, 'no instruction'],
  ['vertex', 'MOV result.color, result.color;', 19, 'cannot be read'],
  ['vertex', 'PARAM p = 1; MOV p, 1;', 18, 'cannot be written'],
  ['vertex', 'PARAM p[3] = { program.env[0..1] };', 7, 'has 3 elements, and is given 2'],
  ['vertex', 'PARAM p[] = { 1 }; MOV result.color, p[1];', 40, 'from 0 to 0'],
  ['vertex', 'PARAM p[] = { program.env[0], program.env[0] }; ADDRESS a; MOV result.color, p[a.x];', 80, 'twice'],
  ['vertex', 'PARAM p = state.matrix.mvp;', 27, "expected '.'"],
  ['vertex', 'PARAM p = program.env[256];', 23, 'from 0 to 255'],
  ['vertex', 'ATTRIB a = vertex.color; ATTRIB b = vertex.attrib[3];', 37, 'both bound'],
  ['vertex', 'OPTION ARB_position_invariant; MOV result.position, 1;', 36, 'cannot be written'],
  ['fragment', 'OPTION ARB_fog_exp; OPTION ARB_fog_linear;', 28, 'contradicts'],
  ['fragment', 'OPTION ARB_precision_hint_nicest; OPTION ARB_precision_hint_fastest;', 42, 'contradicts'],
  ['fragment', 'TEMP t; OPTION ARB_fog_exp;', 9, 'before all statements'],
  ['fragment', 'MOV result.color, {1}.xgzw;', 23, 'one component or four'],
  ['fragment', 'MOV result.color[1], 1;', 17, 'ARB_draw_buffers'],
  ['fragment', 'TEX result.color, 1, texture, SHADOW2D;', 31, 'ARB_fragment_program_shadow'],
  ['fragment', 'TEMP t; TEX t, t, texture, 2D; TEX t, t, texture[0], 3D;', 54, 'second target'],
])('a %s program with %s does not load', (stage, body, column, reason) => {
  const offset = HEADS[stage].length + column;
  const error = { line: 2, column, offset, reason: expect.stringContaining(reason), unsupported: false };
  expect(compile(stage, body)).toEqual({ error });
});

test("another extension's program is unsupported, and not wrong", () => {
  expect(compile('fragment', 'OPTION NV_fragment_program2;').error.unsupported).toBe(true);
  expect(compile('vertex', 'MOV result.color, vertex.weight;').error.unsupported).toBe(true);
  expect(compileAssembly('fragment', '!!ARBvp1.0\nEND').error).toMatchObject({ offset: 0, unsupported: false });
});

test('whatever follows END is ignored, and a program without it fails at its end', () => {
  expect(compileAssembly('vertex', '!!ARBvp1.0 END \xff ;;').program.counts.instructions).toBe(0);
  expect(compileAssembly('vertex', '!!ARBvp1.0 TEMP t;').error.offset).toBe(18);
});

test('a look-up that depends on a computed value is one more indirection', () => {
  const lookUp = (to, from) => `TEX ${to}, ${from}, texture, 2D;`;
  const body = `TEMP a, b; ${lookUp('a', 'fragment.color')} ${lookUp('b', 'fragment.color')} ADD a, a, b; ${lookUp('b', 'a')}`;
  const counts = { textureIndirections: 2, textureInstructions: 3, aluInstructions: 1, temporaries: 2, attributes: 1 };
  expect(compile('fragment', body).program.counts).toMatchObject(counts);
});

test('a random program loads, and a damaged one loads or fails at a place within it', () => {
  const random = new Random(1);
  let failures = 0;
  for (let i = 0; i < 300; i++) {
    const stage = random.pick(['vertex', 'fragment']);
    const text = anyProgram(stage, random);
    expect(compileAssembly(stage, text).error, text).toBeUndefined();
    const broken = damaged(text, random);
    const { error } = compileAssembly(stage, broken);
    if (!error) continue;
    failures++;
    const before = broken.slice(0, error.offset).split('\n');
    expect([error.line, error.column]).toEqual([before.length, before.at(-1).length + 1]);
    expect(error.reason).toMatch(/^[ -~]+$/);
  }
  expect(failures).toBeGreaterThan(200);
});
