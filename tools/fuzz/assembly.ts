// Loads and draws with assembly programs, sound and damaged. A case is a text trace, as the dispatcher's is.
import { writeFileSync } from 'node:fs';
import { INSTRUCTIONS } from '../../src/shader/assembly/instructions.js';
import type { ShaderStage } from '../../src/shader/ir.js';
import { dispatcher } from './dispatcher.js';
import type { Random } from './random.js';
import type { Target } from './target.js';

const words = (text: string): string[] => text.trim().split(/\s+/);

const CONSTANTS = words('0 1 .5 2.5e1 1e38 1e-44 1e999 {1} {0,-1} {.2,.4,.6,.8} {128,-128,0,300}');
const COMMON_STATE = `program.env[0] program.local[1] state.material.back.diffuse state.light[1].half state.fog.params
  state.lightprod[0].ambient state.lightmodel.scenecolor state.matrix.mvp.invtrans.row[2] state.matrix.program[7].row[0]`;

const LANGUAGES = {
  vertex: {
    head: '!!ARBvp1.0',
    options: ['ARB_position_invariant'],
    declarations: 'ADDRESS a;',
    sources: words(`${COMMON_STATE} vertex.position vertex.color vertex.normal vertex.attrib[1] vertex.attrib[15]
      vertex.texcoord vertex.fogcoord table[a.x] table[a.x-3] table[a.x+4095] state.clip[0].plane state.texgen.eye.q`),
    results: words('result.color result.color.back result.texcoord result.fogcoord result.pointsize'),
  },
  fragment: {
    head: '!!ARBfp1.0',
    options: words('ARB_fog_exp2 ARB_fog_linear ARB_draw_buffers ARB_fragment_coord_origin_upper_left'),
    declarations: '',
    sources: words(`${COMMON_STATE} fragment.color fragment.color.secondary fragment.texcoord fragment.texcoord[7]
      fragment.position fragment.fogcoord state.depth.range state.texenv.color`),
    results: words('result.color result.color result.depth'),
  },
};
const TEXTURES = ['texture, 2D', 'texture[1], CUBE', 'texture[2], RECT', 'texture[3], 3D', 'texture[31], 1D'];
const DEBRIS = [
  ...words('; , . .. [ ] { } - = # 2D 4096 99999999999999999999 END TEMP OPTION ALIAS state r0 _SAT'),
  '\n',
  '\xff',
];

function anyInstruction(stage: ShaderStage, random: Random): string {
  const { sources, results } = LANGUAGES[stage];
  const [opcode, rule] = random.pick([...INSTRUCTIONS].filter(([, { only = stage }]) => only === stage));
  const register = (): string => random.pick(random.pick([['r0', 'r1', 'same', 'table[2]'], sources, CONSTANTS]));
  const swizzled = (swizzles: string): string =>
    `${random.pick(['', '', '-'])}${register()} ${random.pick(swizzles.split(','))}`;
  const operands = [...rule.sources].map((form) => {
    if (form === 't') return random.pick(TEXTURES);
    if (form === 'x') return `${register()}, -x, 1, 0, w`;
    return swizzled(form === 's' ? '.x,.y,.z,.w' : ',,.w,.wzyx,.xxyy');
  });
  if (opcode === 'KIL') return `KIL ${operands};`;
  if (opcode === 'ARL') return `ARL a.x, ${operands};`;
  const destination = random.pick(['r0', 'r1', random.pick(results)]) + random.pick(['', '', '.x', '.yw', '.xyz']);
  return `${opcode}${stage === 'fragment' && random.oneIn(4) ? '_SAT' : ''} ${destination}, ${operands.join(', ')};`;
}

/** It follows the grammar, and loads. */
export function anyProgram(stage: ShaderStage, random: Random): string {
  const { head, options, declarations } = LANGUAGES[stage];
  const hasOption = random.oneIn(2);
  return [
    head,
    hasOption ? `OPTION ${random.pick(options)};` : '# No option.',
    `TEMP r0, r1; ALIAS same = r0; PARAM table[] = { 1, program.env[0..1], state.matrix.modelview }; ${declarations}`,
    stage === 'vertex' && !hasOption ? 'MOV result.position, vertex.position;' : '',
    ...Array.from({ length: 1 + random.below(12) }, () => anyInstruction(stage, random)),
    'ADD result.color.xy, r0, r1;',
    'END',
  ].join('\n');
}

export function damaged(text: string, random: Random): string {
  let result = text;
  for (let left = 1 + random.below(3); left > 0; left--) {
    const at = random.below(result.length);
    const put = random.pick(['', random.pick(DEBRIS), String.fromCharCode(1 + random.below(255))]);
    result = result.slice(0, at) + put + result.slice(at + random.pick([0, 1, 1, 6, 400]));
  }
  return result;
}

function loading(stage: ShaderStage, random: Random): string {
  const sound = anyProgram(stage, random);
  const text = random.oneIn(2) ? sound : damaged(sound, random);
  const quoted = text.replace(/[^ -~]|["\\]/g, (each) => `\\${each.charCodeAt(0).toString(8).padStart(3, '0')}`);
  const target = `GL_${stage.toUpperCase()}_PROGRAM_ARB`;
  return `glProgramStringARB(${target}, GL_PROGRAM_FORMAT_ASCII_ARB, ${text.length}, "${quoted}")
glProgramEnvParameter4fARB(${target}, 0, 0.25, -3, 1e30, 0)
glProgramLocalParameter4fARB(${target}, 1, nan, 0.5, inf, 2)
glEnable(${target})`;
}

const DRAWING = `glTexImage2D(GL_TEXTURE_2D, 0, 4, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, {10, 200, 30, 140})
glBegin(GL_TRIANGLES)
glColor3f(1, 0.5, 0) glVertexAttrib2f(15, 3, -1) glVertex2f(-1, -1)
glTexCoord3f(2, 1, -1) glVertexAttrib1f(1, 0.5) glVertex3f(2, -1, 0.5)
glColor3f(0, 0.25, 1) glVertexAttrib2f(15, 0, 1) glVertex2f(-1, 1)
glEnd()
glBegin(GL_POINTS) glVertex2f(0.5, 0.5) glEnd()
glFlush()
`;

export const assembly: Target = {
  write(path, random) {
    const stages = random.pick<ShaderStage[]>([['vertex'], ['fragment'], ['vertex', 'fragment']]);
    writeFileSync(path, [...stages.map((stage) => loading(stage, random)), DRAWING].join('\n'));
  },
  run: dispatcher.run,
};
