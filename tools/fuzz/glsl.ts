// Damages a valid pair of shaders, then compiles, links and runs what is left of it.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { compileGlsl, linkGlsl } from '../../src/shader/glsl/index.js';
import { ShaderInterpreter } from '../../src/shader/interpreter.js';
import type { Shader, ShaderBody } from '../../src/shader/ir.js';
import { optimize } from '../../src/shader/optimizer/index.js';
import { operandsOf, resultsOf } from '../../src/shader/statements.js';
import { UserError } from '../../src/support/errors.js';
import { mutate } from './parsers.js';
import type { Random } from './random.js';
import type { Target } from './target.js';

const BETWEEN_STAGES = '\n// The fragment shader.\n';
const SEED = `#version 130
#define JOIN(a, b) a ## b
#if defined(GL_ARB_draw_buffers) && __VERSION__ > 110
  #define COUNT (1 + 2)
#endif
struct Light { vec3 color; float weights[2]; bool on; };
uniform Light lights[COUNT]; uniform int n = 2; uniform mat3x2 skew;
in vec4 place; out vec3 shade; flat out int which;
const float TABLE[] = float[](0.5, 1e1, sqrt(2.0), 4, 5);
float total = TABLE[n];
vec3 lit(const in Light light, inout float sum, out int turns) {
  for (turns = 0; turns < 2; turns++) { if (!light.on) return vec3(0); sum += light.weights[turns]; }
  return light.color * gl_LightSource[n].diffuse.rgb;
}
void main() {
  float open[]; open[1] = 2.0; float open[3];
  shade = lit(lights[n], total, which) + gl_NormalMatrix[n];
  JOIN(sh, ade).zx[n] *= (skew * place.xyz).y + open[n];
  gl_TexCoord[1].st = modf(place.xy, shade.yz);
  gl_Position = n > 1 && total++ < 3.0 ? ftransform() : place;
}${BETWEEN_STAGES}#version 120
#extension GL_EXT_gpu_shader4 : enable
varying vec3 shade; flat varying int which;
uniform sampler2D maps[2]; uniform sampler2DShadow depths; uniform int n;
vec4 look(sampler2D map, vec2 at) { return texture2DProj(map, vec3(at, 2), 0.5); }
void main() {
  vec4 sum = shadow2D(depths, dFdx(shade));
  int i = 0;
  do { if (i == which) continue; sum += look(maps[i], gl_TexCoord[1].st); } while (++i < 2);
  while (bool more = (i >> 1 & n) != 0) { i--; if (sum.a < 0.0) discard; else break; }
  gl_FragData[n] = clamp(mat4(2) * sum, 0, 1);
}`;

const PIECES = [
  ...['(', '{', '[', '-', '!', '+1', ',n', '.x', '?n:', 'n=', 'if(n>0)', 'for(;;)', 'JOIN(', '/*', '\\\n', '\r', '\0'],
  ...['\n#if 1\n', '\n#endif\n', '\n#define n n n\n', '\n#line 7\n', '##', '99999999999', '[65536]', 'struct{'],
  ...['switch(n){case 1:int k=n;default:k++;break;}', 'return;', 'main();'],
].map((text) => Buffer.from(text));

/** Most damage to bytes ends in the first check, so whole words and statements are swapped too. */
function swapped(random: Random): string {
  const pattern = random.pick([/\b[a-z_]\w*/gi, /\b\d+\b/g, /[-+*/<>=!&|]+/g, /(?<=[;{}])[^;{}#]*;/g]);
  const found = SEED.match(pattern) ?? [];
  return SEED.replace(pattern, (piece) => (random.oneIn(found.length) ? random.pick(found) : piece));
}

/** A value may be used only after its statement, and within that statement's body. */
function checkScopes(body: ShaderBody, outer: ReadonlySet<number>): void {
  const known = new Set(outer);
  for (const statement of body) {
    for (const { id, constant } of operandsOf(statement)) assert.ok(constant !== undefined || known.has(id));
    if ('body' in statement) checkScopes(statement.body, known);
    if ('otherwise' in statement) checkScopes(statement.otherwise, known);
    for (const { id } of resultsOf(statement)) known.add(id);
  }
}

function runShader(shader: Shader): void {
  checkScopes(shader.body, new Set());
  const texels = () => Array.from({ length: 4 }, () => [0, 1, 0, 1]);
  const uniforms = new Int32Array(shader.uniformWords).fill(1);
  const environment = { uniforms, input: () => 1, sample: texels, textureSize: texels };
  for (const each of [shader, optimize(shader)])
    new ShaderInterpreter(each).run(environment, { budget: 10_000, watch: 0 });
}

function build(text: string, lenient: boolean): boolean {
  const [vertex, fragment = ''] = text.split(BETWEEN_STAGES);
  const shaders = [compileGlsl('vertex', vertex, { lenient }), compileGlsl('fragment', fragment, { lenient })];
  const { program } = linkGlsl(shaders, { attributeLocations: new Map(), fragmentOutputLocations: new Map(), lenient });
  for (const stage of [program?.vertex, program?.fragment]) if (stage) runShader(stage.shader);
  return program !== null;
}

export const glsl: Target = {
  write: (path, random) =>
    writeFileSync(path, random.oneIn(3) ? mutate(Buffer.from(SEED), PIECES, random) : swapped(random)),
  run(path) {
    const text = readFileSync(path, 'utf8');
    if (![false, true].map((lenient) => build(text, lenient)).includes(true)) throw new UserError('refused');
  },
};
