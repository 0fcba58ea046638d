// The texture units in the rasterizer's terms. Equal state gives the same objects, which the device tells by identity.
import { GL } from '../../gl/constants.js';
import type {
  CombineArgument,
  CombineFunction,
  Combiner,
  EnvMode,
  RenderState,
  TextureEnvironment,
  TextureUnit,
  Vec4,
} from '../../raster/render-state.js';
import type { Texture } from '../../raster/texture.js';
import { clamp } from '../arguments.js';
import type { Context } from '../context.js';
import { Dirty, defineDerivedState } from '../dirty.js';
import { volumeOf } from '../pixels/layout.js';
import { sameValue } from '../table.js';
import { boundTexture, ENABLES, UNITS_USED } from './bindings.js';
import { paletteOf } from './color-tables.js';
import {
  ALPHA_COMBINER,
  COMBINE_FUNCTIONS,
  COMBINE4_FUNCTIONS,
  type CombinerVariables,
  DOT3_RGB_EXT,
  DOT3_RGBA_EXT,
  ENV_COLOR,
  ENV_MODE,
  ENV_MODES,
  ENV_SETTINGS,
  RGB_COMBINER,
  UNIT_LOD_BIAS,
} from './environment-table.js';
import type { TextureObject } from './object.js';
import { MAX_LOD_BIAS } from './parameter-table.js';
import { sampledTexture } from './sampling.js';
import { TARGETS } from './targets.js';

/** The texture of the enabled target with the highest precedence, complete or not. */
export function enabledTexture(gl: Context, unit: number): TextureObject | null {
  for (let index = TARGETS.length - 1; index >= 0; index--) {
    if (gl.get(ENABLES[index], unit)) return boundTexture(gl, TARGETS[index], unit);
  }
  return null;
}

function sourceOf(source: number, unit: number): CombineArgument['source'] {
  if (source === GL.ZERO || source === GL.ONE) return 'zero';
  if (source === GL.CONSTANT) return 'constant';
  if (source === GL.PRIMARY_COLOR) return 'primary';
  if (source === GL.PREVIOUS) return 'previous';
  return source === GL.TEXTURE ? unit : source - GL.TEXTURE0;
}

function combinerOf(gl: Context, variables: CombinerVariables, unit: number): Combiner {
  const name = gl.get(variables.func, unit);
  const functions = gl.get(ENV_MODE, unit) === GL.COMBINE4_NV ? COMBINE4_FUNCTIONS : COMBINE_FUNCTIONS;
  const [func, count] = functions.get(name) as readonly [CombineFunction, number];
  const args = variables.sources.slice(0, count).map((variable, i): CombineArgument => {
    const source = gl.get(variable, unit);
    const operand = gl.get(variables.operands[i], unit);
    return {
      source: sourceOf(source, unit),
      alpha: operand === GL.SRC_ALPHA || operand === GL.ONE_MINUS_SRC_ALPHA,
      invert: (operand === GL.ONE_MINUS_SRC_COLOR || operand === GL.ONE_MINUS_SRC_ALPHA) !== (source === GL.ONE),
    };
  });
  const unscaled = name === DOT3_RGB_EXT || name === DOT3_RGBA_EXT;
  return { func, args, scale: unscaled ? 1 : (gl.get(variables.scale, unit) as Combiner['scale']) };
}

function buildEnvironment(gl: Context, unit: number, color: Vec4): TextureEnvironment {
  const mode = ENV_MODES.get(gl.get(ENV_MODE, unit)) as EnvMode | 'combine';
  if (mode !== 'combine') return { mode, color };
  return { mode, color, rgb: combinerOf(gl, RGB_COMBINER, unit), alpha: combinerOf(gl, ALPHA_COMBINER, unit) };
}

const KEPT_ENVIRONMENTS = 256;
const environments = new WeakMap<Vec4, Map<number | string, TextureEnvironment>>();
/** Most programs change textures far more often than their environment. */
let last: { readonly key: number | string; readonly environment: TextureEnvironment } | null = null;

export function environmentOf(gl: Context, unit: number): TextureEnvironment {
  const color = gl.get(ENV_COLOR, unit);
  let key: number | string = gl.get(ENV_MODE, unit);
  if (key === GL.COMBINE || key === GL.COMBINE4_NV) {
    key = String(unit);
    for (const { variable } of ENV_SETTINGS.values()) key += String.fromCharCode(gl.get(variable, unit));
  }
  if (last?.key === key && last.environment.color === color) return last.environment;
  let known = environments.get(color);
  if (!known || known.size > KEPT_ENVIRONMENTS) {
    known = new Map();
    environments.set(color, known);
  }
  if (!known.has(key)) known.set(key, buildEnvironment(gl, unit, color));
  last = { key, environment: known.get(key) as TextureEnvironment };
  return last.environment;
}

function hasTexture(gl: Context, unit: number): boolean {
  const object = enabledTexture(gl, unit);
  return object !== null && sampledTexture(object, paletteOf(gl, object)) !== null;
}

/** The first unit that a combiner reads and that has no complete texture; -1 where there is none. */
export function missingSource(gl: Context, environment: TextureEnvironment): number {
  if (environment.mode !== 'combine') return -1;
  const { rgb, alpha } = environment;
  for (const { source } of rgb.func === 'dot3Rgba' ? rgb.args : [...rgb.args, ...alpha.args]) {
    if (typeof source === 'number' && !hasTexture(gl, source)) return source;
  }
  return -1;
}

export function lodBiasOf(gl: Context, { parameters }: TextureObject, unit: number): number {
  return clamp(gl.get(UNIT_LOD_BIAS, unit) + parameters.lodBias, -MAX_LOD_BIAS, MAX_LOD_BIAS);
}

const TEXTURE_STEPS = 64;
const TEXELS_PER_STEP = 32;

const lastUse = new WeakMap<Texture, TextureUnit>();

function unitOf(gl: Context, unit: number, before: TextureUnit | null | undefined): TextureUnit | null {
  const object = enabledTexture(gl, unit);
  const texture = object && sampledTexture(object, paletteOf(gl, object));
  if (!texture) return null;
  let environment: TextureEnvironment | null = environmentOf(gl, unit);
  if (missingSource(gl, environment) >= 0) environment = null;
  const lodBias = lodBiasOf(gl, object, unit);
  const known = before?.texture === texture ? before : lastUse.get(texture);
  if (known?.environment === environment && known.lodBias === lodBias) return known;
  // The device may have to copy a texture that is new to it, as one with a border or a palette. The draw's next charge checks the sum.
  if (gl.listDepth > 0 && !known)
    gl.work += TEXTURE_STEPS + Math.floor(volumeOf(texture.levels[0][0]) / TEXELS_PER_STEP);
  const fresh = { texture, environment, lodBias };
  lastUse.set(texture, fresh);
  return fresh;
}

function buildUnits(gl: Context, state: RenderState): void {
  const units: (TextureUnit | null)[] = [];
  const count = gl.colorIndex ? 0 : gl.get(UNITS_USED);
  for (let unit = 0; unit < count; unit++) {
    const built = unitOf(gl, unit, state.units[unit]);
    if (!built) continue;
    while (units.length < unit) units.push(null);
    units.push(built);
  }
  if (!sameValue(units, state.units)) state.units = units;
}

defineDerivedState(Dirty.units, buildUnits);
