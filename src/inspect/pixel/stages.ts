// Puts a fragment's way through the pipeline into GL's terms.

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import type { Color8, FragmentTrace, TextureStep } from '../../raster/observer.js';
import type { BlendFactor, BlendFunction, RenderState, TextureUnit, Vec4 } from '../../raster/render-state.js';
import { DEPTH_MAX } from '../../raster/surface.js';
import type { Context } from '../../state/index.js';
import { ENV_MODE } from '../../state/textures/environment-table.js';
import { enabledTexture } from '../../state/textures/index.js';
import { type TextureObject, textureLabel } from '../../state/textures/object.js';
import type { Setting } from '../plain.js';
import { settingOf, shortNumber, tupleText } from '../settings.js';
import { BASE_FORMATS, describeUnits, formulaOf, type Part, type Speller } from '../texenv.js';
import type { BlendStage, Equation, FailedTest, FragmentStages, Test, TextureStage } from './events.js';

const fractions = (color: Color8): Vec4 => color.map((value) => value / 255);

function partText(color: Vec4, part: Part): string {
  return part === 'alpha' ? shortNumber(color[3], 2) : tupleText(color.slice(0, 3).map((each) => shortNumber(each, 2)));
}

function textureStage(gl: Context, state: RenderState, trace: FragmentTrace, step: TextureStep): TextureStage {
  const { unit, coordinates, lod, texel, after } = step;
  const { environment, texture } = state.units[unit] as TextureUnit;
  const numbers: Speller = (source, part) => {
    if (source === 'constant') return partText(environment?.color ?? [], part);
    if (source === 'primary') return partText(fractions(trace.interpolated), part);
    const other = trace.textures.find((each) => each.unit === source);
    return partText(fractions(other?.texel ?? step.before), part);
  };
  const equation = (part: Part): Equation => ({
    formula: formulaOf(environment, texture.format, unit, part),
    numbers: formulaOf(environment, texture.format, unit, part, numbers),
  });
  return {
    unit,
    texture: textureLabel(enabledTexture(gl, unit) as TextureObject),
    format: enumName(BASE_FORMATS[texture.format]),
    mode: enumName(gl.get(ENV_MODE, unit)),
    coordinates,
    lod,
    texel,
    color: equation('color'),
    alpha: equation('alpha'),
    after,
  };
}

/** `s` is the source, `d` the destination and `c` the blend colour. */
type BlendSpeller = (which: 's' | 'd' | 'c', part: Part) => string;

function factorText(factor: BlendFactor, part: Part, spell: BlendSpeller): string {
  if (factor === 'zero' || factor === 'one') return factor === 'one' ? '1' : '0';
  if (factor === 'srcAlphaSaturate') {
    return part === 'alpha' ? '1' : `min(${spell('s', 'alpha')}, 1 - ${spell('d', 'alpha')})`;
  }
  const name = factor.replace('1-', '');
  const text = spell(name[0] as 's' | 'd' | 'c', name.endsWith('Alpha') ? 'alpha' : part);
  return name === factor ? text : `(1 - ${text})`;
}

function blendText({ equation, source, destination }: BlendFunction, part: Part, spell: BlendSpeller): string {
  const [s, d] = [spell('s', part), spell('d', part)];
  if (equation === 'min' || equation === 'max') return `${equation}(${s}, ${d})`;
  const terms = [`${s}·${factorText(source, part, spell)}`, `${d}·${factorText(destination, part, spell)}`];
  return (equation === 'reverseSubtract' ? terms.reverse() : terms).join(equation === 'add' ? ' + ' : ' - ');
}

const settingsOf = (gl: Context, ...pnames: number[]): Setting[] => pnames.map((pname) => settingOf(gl, pname));

function blendStage(gl: Context, { blend, logicOp }: RenderState, trace: FragmentTrace): BlendStage | null {
  if (!trace.blended) return null;
  const colors = { s: fractions(trace.source), d: fractions(trace.colorBefore), c: blend?.color ?? [] };
  const symbols: BlendSpeller = (which, part) => (part === 'alpha' ? 'A' : 'C') + which;
  const numbers: BlendSpeller = (which, part) => partText(colors[which], part);
  const stage = (settings: Setting[], text: (part: Part, spell: BlendSpeller) => string): BlendStage => ({
    color: { formula: text('color', symbols), numbers: text('color', numbers) },
    alpha: { formula: text('alpha', symbols), numbers: text('alpha', numbers) },
    after: trace.blended as Color8,
    settings,
  });
  if (logicOp !== null) {
    const settings = settingsOf(gl, gl.colorIndex ? GL.INDEX_LOGIC_OP : GL.COLOR_LOGIC_OP, GL.LOGIC_OP_MODE);
    return stage(settings, (part, spell) => `${spell('s', part)} ${settings[1].value} ${spell('d', part)}`);
  }
  if (!blend) return null;
  const equation = blend.rgb.equation === 'add' ? [] : [GL.BLEND_EQUATION];
  return stage(settingsOf(gl, GL.BLEND, GL.BLEND_SRC, GL.BLEND_DST, ...equation), (part, spell) =>
    blendText(part === 'color' ? blend.rgb : blend.alpha, part, spell),
  );
}

export function stagesOf(gl: Context, state: RenderState, trace: FragmentTrace): FragmentStages {
  return {
    interpolated: trace.interpolated,
    textures: trace.textures.map((step) => textureStage(gl, state, trace, step)),
    incomplete: describeUnits(gl).flatMap(({ unit, texture, incomplete }) =>
      incomplete === null ? [] : { unit, texture, reason: incomplete },
    ),
    colorSum: trace.afterColorSum,
    fog: trace.fog,
    coverage: trace.coverage,
    source: trace.source,
    depth: trace.depth / DEPTH_MAX,
    blend: blendStage(gl, state, trace),
  };
}

/** The state that decides each test: its switch, then its function. */
export const TEST_STATE: Readonly<Record<Test, readonly number[]>> = {
  scissor: [GL.SCISSOR_TEST, GL.SCISSOR_BOX],
  alpha: [GL.ALPHA_TEST, GL.ALPHA_TEST_FUNC, GL.ALPHA_TEST_REF],
  stencil: [GL.STENCIL_TEST, GL.STENCIL_FUNC, GL.STENCIL_REF],
  depth: [GL.DEPTH_TEST, GL.DEPTH_FUNC],
};

export function failedScissor(gl: Context, x: number, y: number): FailedTest {
  const box = gl.renderState().target.scissor;
  const against = box ? [box.x, box.y, box.width, box.height] : [];
  return { func: null, incoming: [x, y], against, settings: settingsOf(gl, ...TEST_STATE.scissor) };
}

export function failedTest(gl: Context, state: RenderState, trace: FragmentTrace, test: Test): FailedTest {
  if (test === 'scissor') return failedScissor(gl, trace.x, trace.y);
  const { reference = 0, valueMask = 0 } = state.stencil ?? {};
  const [incoming, against] = {
    alpha: [trace.source[3], Math.round((state.alphaTest?.reference ?? 0) * 255)],
    stencil: [reference & valueMask & 255, trace.stencilBefore & valueMask],
    depth: [trace.depth / DEPTH_MAX, trace.depthBefore / DEPTH_MAX],
  }[test];
  const settings = settingsOf(gl, ...TEST_STATE[test]);
  return { func: settings[1].value, incoming, against, settings };
}
