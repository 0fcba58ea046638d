// A fragment shader that discards and gives alpha and depth as another does, but whose colour is a mark.
import type { BoundShader, SampledTexture } from '../../raster/render-state.js';
import type { Shader, ShaderBody, ShaderStatement, ShaderValue } from '../../shader/ir.js';
import { FragmentOutput } from '../../shader/slots.js';

const RGB = [0, 1, 2];
const ALPHA_WORDS = [FragmentOutput.color, FragmentOutput.data].map((slot) => 4 * slot + 3);

/** The mark is three further uniforms. With `twinned`, red is what that sampler's look-ups find in a further sampler. */
function rewrite(shader: Shader, twinned: number | null): Shader {
  let { valueCount } = shader;
  const fresh = (): ShaderValue => ({ id: valueCount++, type: 'float' });
  const found = { variable: { name: 'mark', words: 1 }, at: { base: 0, dynamic: null } };
  const rewriteBody = (body: ShaderBody): ShaderStatement[] =>
    body.flatMap((statement): ShaderStatement[] => {
      if (statement.kind === 'output') {
        if (statement.word === 4 * FragmentOutput.depth) return [statement];
        const isAlpha = ALPHA_WORDS.includes(statement.word) && statement.value.type === 'float';
        return isAlpha ? [{ ...statement, word: ALPHA_WORDS[0] }] : [];
      }
      if (statement.kind === 'if')
        return [{ ...statement, body: rewriteBody(statement.body), otherwise: rewriteBody(statement.otherwise) }];
      if ('body' in statement) return [{ ...statement, body: rewriteBody(statement.body) }];
      if (statement.kind !== 'sample' || statement.lookup.sampler !== twinned) return [statement];
      const { level, coordinates } = statement.lookup;
      const zero = (type: 'int'): ShaderValue => ({ id: valueCount++, type, constant: 0 });
      const lookup = {
        sampler: shader.samplers.length,
        coordinates: level.kind === 'fetch' ? coordinates.map(() => zero('int')) : coordinates,
        reference: null,
        level,
        offset: null,
      };
      const results = statement.results.map(fresh);
      return [statement, { kind: 'sample', results, lookup }, { kind: 'store', ...found, value: results[0] }];
    });
  const body = rewriteBody(shader.body);
  const mark = RGB.map(fresh);
  for (const [i, result] of mark.entries()) {
    const at = { base: shader.uniformWords + i, dynamic: null };
    const source: ShaderStatement =
      i === 0 && twinned !== null ? { kind: 'load', result, ...found } : { kind: 'uniform', result, at };
    body.push(source);
  }
  const outputs = body.filter(({ kind }) => kind === 'output');
  const marks = mark.map(
    (value, i): ShaderStatement => ({ kind: 'output', word: 4 * FragmentOutput.color + i, value }),
  );
  const twins = twinned === null ? [] : [{ ...shader.samplers[twinned], shadow: false, result: 'float' as const }];
  return {
    ...shader,
    body: [...body.filter(({ kind }) => kind !== 'output'), ...marks, ...outputs],
    valueCount,
    uniformWords: shader.uniformWords + RGB.length,
    samplers: [...shader.samplers, ...twins],
  };
}

/** The rasterizer finds a shader's kernel by its identity. */
const rewritten = new WeakMap<Shader, Map<number | null, Shader>>();

export interface TwinSampler extends SampledTexture {
  readonly of: number;
}

/** `color` runs from 0 to 1. */
export function markingShader(bound: BoundShader, color: readonly number[], twin?: TwinSampler): BoundShader {
  const variants = rewritten.get(bound.shader) ?? new Map<number | null, Shader>();
  const twinned = twin?.of ?? null;
  const shader = variants.get(twinned) ?? rewrite(bound.shader, twinned);
  rewritten.set(bound.shader, variants.set(twinned, shader));
  const words = bound.shader.uniformWords;
  const uniforms = new Int32Array(shader.uniformWords);
  uniforms.set(bound.uniforms.subarray(0, words));
  new Float32Array(uniforms.buffer).set(color.slice(0, RGB.length), words);
  return { shader, uniforms, textures: twin ? [...bound.textures, twin] : bound.textures };
}
