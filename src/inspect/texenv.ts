// The texture environment in force, as formulas in the specification's notation.
import { GL } from '../gl/constants.js';
import { enumName } from '../gl/enums.js';
import { textureFunctionOf } from '../raster/pipeline/texture-functions.js';
import {
  type BaseFormat,
  type CombineArgument,
  type Combiner,
  TEXTURE_UNITS,
  type TextureEnvironment,
  type TextureUnit,
} from '../raster/render-state.js';
import type { Context } from '../state/index.js';
import { ENV_MODE } from '../state/textures/environment-table.js';
import { describeTexture, enabledTexture } from '../state/textures/index.js';

export type Channels = 'color' | 'alpha';

/** Gives the text of a combiner argument's source: a symbol or a number. */
export type OperandText = (source: Exclude<CombineArgument['source'], 'zero'>, channels: Channels) => string;

export interface UnitDescription {
  readonly unit: number;
  /** "texture 3 (GL_TEXTURE_2D)". */
  readonly texture: string;
  /** Such as `GL_RGBA`; null for an incomplete texture. */
  readonly format: string | null;
  /** Such as `GL_MODULATE`. */
  readonly mode: string;
  /** The call that set the mode, or -1. */
  readonly setBy: number;
  readonly incomplete: string | null;
  /** The right-hand sides, such as `Cf·Ct`; see `FORMULA_LEGEND`. */
  readonly color: string;
  readonly alpha: string;
  readonly note: string | null;
}

export const FORMULA_LEGEND = 'f: the fragment so far, t: the texel, c: the environment colour, p: the primary colour';

export const BASE_FORMATS: Readonly<Record<BaseFormat, number>> = {
  alpha: GL.ALPHA,
  luminance: GL.LUMINANCE,
  luminanceAlpha: GL.LUMINANCE_ALPHA,
  intensity: GL.INTENSITY,
  red: GL.RED,
  rg: GL.RG,
  rgb: GL.RGB,
  rgba: GL.RGBA,
};

const SUFFIXES = { previous: 'f', constant: 'c', primary: 'p' } as const;

function symbolsOf(format: BaseFormat, unit: number): OperandText {
  return (source, channels) => {
    const letter = channels === 'alpha' ? 'A' : 'C';
    if (typeof source !== 'number') return letter + SUFFIXES[source];
    if (source !== unit) return `${letter}t${source}`;
    if (format === 'intensity') return 'It';
    return channels === 'color' && format.startsWith('luminance') ? 'Lt' : `${letter}t`;
  };
}

function combinerText({ func, args, scale }: Combiner, channels: Channels, operand: OperandText): string {
  const term = ({ source, alpha, invert }: CombineArgument, inverse = false): string => {
    if (source === 'zero') return invert === inverse ? '0' : '1';
    const text = operand(source, alpha ? 'alpha' : channels);
    return invert === inverse ? text : `(1 - ${text})`;
  };
  const [a, b, c, d] = args.map((argument) => term(argument));
  const texts = {
    replace: () => a,
    modulate: () => `${a}·${b}`,
    add: () => `${a} + ${b}`,
    addSigned: () => `${a} + ${b} - 0.5`,
    subtract: () => `${a} - ${b}`,
    interpolate: () => `${term(args[2], true)}·${b} + ${c}·${a}`,
    modulateAdd: () => `${a}·${c} + ${b}`,
    modulateSignedAdd: () => `${a}·${c} + ${b} - 0.5`,
    modulateSubtract: () => `${a}·${c} - ${b}`,
    addProducts: () => `${a}·${b} + ${c}·${d}`,
    addProductsSigned: () => `${a}·${b} + ${c}·${d} - 0.5`,
    dot3Rgb: () => `4·dot(${a} - 0.5, ${b} - 0.5)`,
    dot3Rgba: () => `4·dot(${a} - 0.5, ${b} - 0.5)`,
  };
  return scale === 1 ? texts[func]() : `${scale}·(${texts[func]()})`;
}

const hasAlpha = (format: BaseFormat): boolean => format !== 'rgb' && format !== 'luminance';

/** A null environment passes the fragment through. */
export function formulaOf(
  environment: TextureEnvironment | null,
  format: BaseFormat,
  unit: number,
  channels: Channels,
  operand = symbolsOf(format, unit),
): string {
  const keeps = channels === 'alpha' && environment?.mode !== 'combine' && !hasAlpha(format);
  if (environment === null || keeps) return operand('previous', channels);
  const { rgb, alpha } = textureFunctionOf(environment, format, unit);
  return channels === 'color' || rgb.func === 'dot3Rgba'
    ? combinerText(rgb, 'color', operand)
    : combinerText(alpha, channels, operand);
}

function noteOn({ environment, texture: { format } }: TextureUnit): string | null {
  const hasColor = format === 'rgb' || format === 'rgba';
  if (environment === null) return 'the combiner reads a unit that is off, so the fragment passes unchanged';
  if (environment.mode === 'decal' && !hasColor) {
    return 'GL_DECAL is undefined for this format; here the fragment passes unchanged, and drivers differ';
  }
  if (environment.mode === 'blend' && hasColor) {
    return "GL_BLEND is defined for this format by OpenGL 1.1, but Microsoft's reference calls it undefined";
  }
  return null;
}

/** The units that have a texture target enabled. */
export function describeUnits(gl: Context): UnitDescription[] {
  const descriptions: UnitDescription[] = [];
  for (let unit = 0; unit < TEXTURE_UNITS; unit++) {
    const object = enabledTexture(gl, unit);
    if (!object) continue;
    const { label, incomplete } = describeTexture(gl, object);
    const applied = gl.renderState().units[unit];
    const formula = (channels: Channels): string =>
      formulaOf(applied?.environment ?? null, applied?.texture.format ?? 'rgba', unit, channels);
    descriptions.push({
      unit,
      texture: label,
      format: applied ? enumName(BASE_FORMATS[applied.texture.format]) : null,
      mode: enumName(gl.get(ENV_MODE, unit)),
      setBy: gl.writerOf(ENV_MODE, unit),
      incomplete,
      color: formula('color'),
      alpha: formula('alpha'),
      note: applied ? noteOn(applied) : 'the texture is incomplete, so the fragment passes unchanged',
    });
  }
  return descriptions;
}
