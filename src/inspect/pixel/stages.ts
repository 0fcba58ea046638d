// Puts a fragment's way through the pipeline into GL's terms.

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import type { Color8, FragmentTrace, TextureStep } from '../../raster/observer.js';
import { backStateOf } from '../../raster/pipeline/fragment-key.js';
import type { BlendFactor, BlendFunction, RenderState, TextureUnit, Vec4 } from '../../raster/render-state.js';
import { toByte } from '../../raster/scalar/color.js';
import { DEPTH_MAX } from '../../raster/surface.js';
import type { Texture } from '../../raster/texture.js';
import { clamp } from '../../state/arguments.js';
import type { Context } from '../../state/index.js';
import { stencilSideOf } from '../../state/stencil.js';
import { ENV_MODE } from '../../state/textures/environment-table.js';
import { enabledTexture } from '../../state/textures/index.js';
import { type TextureObject, textureLabel } from '../../state/textures/object.js';
import { parameterItem } from '../../state/textures/state-items.js';
import { borderAxes, borderShare, WRAP_KEYS } from '../border.js';
import type { Setting } from '../json-types.js';
import { itemSetting, settingOf, shortNumber, tupleText, variableSetting } from '../settings.js';
import { texelSource } from '../shader/texel-source.js';
import { BASE_FORMATS, type Channels, describeUnits, formulaOf, type OperandText } from '../texenv.js';
import type { BlendStage, BorderShare, Equation, FailedTest, FragmentStages, Test, TextureStage } from './events.js';

const fractions = (color: Color8): Vec4 => color.map((value) => value / 255);

function channelsText(color: Vec4, channels: Channels): string {
  return channels === 'alpha'
    ? shortNumber(color[3], 2)
    : tupleText(color.slice(0, 3).map((each) => shortNumber(each, 2)));
}

function borderOf(gl: Context, texture: Texture, { unit, coordinates, lod }: TextureStep): BorderShare | null {
  const share = borderShare(texture, coordinates, lod);
  // Filtering has 256 steps.
  if (share < 1 / 512) return null;
  const hasTexels = texture.levels[0][0].border > 0;
  const wraps = borderAxes(texture).map((axis) => WRAP_KEYS[axis]);
  const keys = [
    ...wraps,
    lod > 0 ? 'minFilter' : 'magFilter',
    ...(hasTexels ? [] : (['borderColor'] as const)),
  ] as const;
  const object = enabledTexture(gl, unit) as TextureObject;
  return {
    share,
    color: hasTexels ? null : texture.borderColor.map(toByte),
    settings: keys.map((key) => itemSetting(parameterItem(object, key))),
  };
}

function textureStage(gl: Context, state: RenderState, trace: FragmentTrace, step: TextureStep): TextureStage {
  const { unit, coordinates, lod, samples, texel, after } = step;
  const { environment, texture } = state.units[unit] as TextureUnit;
  const numbers: OperandText = (source, channels) => {
    if (source === 'constant') return channelsText(environment?.color.map((c) => clamp(c)) ?? [], channels);
    if (source === 'primary') return channelsText(fractions(trace.interpolated), channels);
    const other = trace.textures.find((each) => each.unit === source);
    return channelsText(fractions(other?.texel ?? step.before), channels);
  };
  const equation = (channels: Channels): Equation => ({
    formula: formulaOf(environment, texture.format, unit, channels),
    numbers: formulaOf(environment, texture.format, unit, channels, numbers),
  });
  return {
    unit,
    texture: textureLabel(enabledTexture(gl, unit) as TextureObject),
    format: enumName(BASE_FORMATS[texture.format]),
    mode: enumName(gl.get(ENV_MODE, unit)),
    coordinates,
    lod,
    samples,
    texel,
    border: borderOf(gl, texture, step),
    source: texelSource(gl, enabledTexture(gl, unit) as TextureObject, { coordinates }),
    color: equation('color'),
    alpha: equation('alpha'),
    after,
  };
}

/** `s` is the source, `d` the destination and `c` the blend colour. */
type BlendOperandText = (which: 's' | 'd' | 'c', channels: Channels) => string;

function factorText(factor: BlendFactor, channels: Channels, operand: BlendOperandText): string {
  if (factor === 'zero' || factor === 'one') return factor === 'one' ? '1' : '0';
  if (factor === 'srcAlphaSaturate') {
    return channels === 'alpha' ? '1' : `min(${operand('s', 'alpha')}, 1 - ${operand('d', 'alpha')})`;
  }
  const name = factor.replace('1-', '');
  const text = operand(name[0] as 's' | 'd' | 'c', name.endsWith('Alpha') ? 'alpha' : channels);
  return name === factor ? text : `(1 - ${text})`;
}

function blendText(
  { equation, source, destination }: BlendFunction,
  channels: Channels,
  operand: BlendOperandText,
): string {
  const [s, d] = [operand('s', channels), operand('d', channels)];
  if (equation === 'min' || equation === 'max') return `${equation}(${s}, ${d})`;
  const terms = [`${s}·${factorText(source, channels, operand)}`, `${d}·${factorText(destination, channels, operand)}`];
  return (equation === 'reverseSubtract' ? terms.reverse() : terms).join(equation === 'add' ? ' + ' : ' - ');
}

const settingsOf = (gl: Context, ...pnames: number[]): Setting[] => pnames.map((pname) => settingOf(gl, pname));

function blendStage(gl: Context, { blend, logicOp }: RenderState, trace: FragmentTrace): BlendStage | null {
  if (!trace.blended) return null;
  const colors = {
    s: fractions(trace.source),
    d: fractions(trace.colorBefore),
    c: blend?.color.map((c) => clamp(c)) ?? [],
  };
  const symbols: BlendOperandText = (which, channels) => (channels === 'alpha' ? 'A' : 'C') + which;
  const numbers: BlendOperandText = (which, channels) => channelsText(colors[which], channels);
  const stage = (settings: Setting[], text: (channels: Channels, operand: BlendOperandText) => string): BlendStage => ({
    color: { formula: text('color', symbols), numbers: text('color', numbers) },
    alpha: { formula: text('alpha', symbols), numbers: text('alpha', numbers) },
    after: trace.blended as Color8,
    settings,
  });
  if (logicOp !== null) {
    const settings = settingsOf(gl, gl.colorIndex ? GL.INDEX_LOGIC_OP : GL.COLOR_LOGIC_OP, GL.LOGIC_OP_MODE);
    return stage(
      settings,
      (channels, operand) => `${operand('s', channels)} ${settings[1].value} ${operand('d', channels)}`,
    );
  }
  if (!blend) return null;
  const equation = blend.rgb.equation === 'add' ? [] : [GL.BLEND_EQUATION];
  return stage(settingsOf(gl, GL.BLEND, GL.BLEND_SRC, GL.BLEND_DST, ...equation), (channels, operand) =>
    blendText(channels === 'color' ? blend.rgb : blend.alpha, channels, operand),
  );
}

export function stagesOf(gl: Context, state: RenderState, trace: FragmentTrace): FragmentStages {
  return {
    interpolated: trace.interpolated,
    textures: trace.textures.map((step) => textureStage(gl, state, trace, step)),
    incomplete: (state.fragmentShader ? [] : describeUnits(gl)).flatMap(({ unit, texture, incomplete }) =>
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

/** The settings of `TEST_STATE`, but those of the back's stencil test where a call has set that apart from the front's. */
function testSettings(gl: Context, test: Test, backFacing: boolean): Setting[] {
  const settings = settingsOf(gl, ...TEST_STATE[test]);
  if (test !== 'stencil' || !backFacing) return settings;
  const { func, reference, instance } = stencilSideOf(gl, true);
  const back = [func, reference].map((variable) => variableSetting(gl, variable, instance));
  const alike = back.every(({ value, setBy }, i) => value === settings[i + 1].value && setBy === settings[i + 1].setBy);
  return alike ? settings : [settings[0], ...back];
}

export function failedScissor(gl: Context, x: number, y: number): FailedTest {
  const box = gl.renderState().target.scissor;
  const against = box ? [box.x, box.y, box.width, box.height] : [];
  return { func: null, incoming: [x, y], against, settings: settingsOf(gl, ...TEST_STATE.scissor) };
}

export function failedTest(gl: Context, state: RenderState, trace: FragmentTrace, test: Test): FailedTest {
  if (test === 'scissor') return failedScissor(gl, trace.x, trace.y);
  const { reference = 0, valueMask = 0 } = (trace.backFacing ? backStateOf(state) : state).stencil ?? {};
  const [incoming, against] = {
    alpha: [trace.source[3], Math.round(clamp(state.alphaTest?.reference ?? 0) * 255)],
    stencil: [reference & valueMask & 255, trace.stencilBefore & valueMask],
    depth: [trace.depth / DEPTH_MAX, trace.depthBefore / DEPTH_MAX],
  }[test];
  const settings = testSettings(gl, test, trace.backFacing);
  return { func: settings[1].value, incoming, against, settings };
}
