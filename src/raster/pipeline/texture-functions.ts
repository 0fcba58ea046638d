// The texture functions of each base format and mode (OpenGL 1.1, tables 3.10 and 3.11), as combiners.
import type {
  BaseFormat,
  CombineArgument,
  CombineFunction,
  Combiner,
  EnvMode,
  TextureEnvironment,
} from '../render-state.js';

export interface TextureFunction {
  readonly rgb: Combiner;
  readonly alpha: Combiner;
}

const argument = (source: CombineArgument['source'], alpha = false): CombineArgument => ({
  source,
  alpha,
  invert: false,
});
const combiner = (func: CombineFunction, ...args: CombineArgument[]): Combiner => ({ func, args, scale: 1 });

function modeFunction(mode: EnvMode, format: BaseFormat, unit: number): TextureFunction {
  const [fragment, texel, constant] = [argument('previous'), argument(unit), argument('constant')];
  const keep = combiner('replace', fragment);
  const replace = combiner('replace', texel);
  const modulate = combiner('modulate', fragment, texel);
  if (mode === 'decal') {
    if (format === 'rgba') return { rgb: combiner('interpolate', texel, fragment, argument(unit, true)), alpha: keep };
    // On the other four formats it is undefined, and the fragment passes through.
    return { rgb: format === 'rgb' || format === 'rg' || format === 'red' ? replace : keep, alpha: keep };
  }
  const blend = combiner('interpolate', constant, fragment, texel);
  const color = { replace, modulate, blend, add: combiner('add', fragment, texel) }[mode];
  const alpha = mode === 'replace' ? replace : modulate;
  if (format === 'alpha') return { rgb: keep, alpha };
  if (format === 'intensity') return { rgb: color, alpha: color };
  if (format === 'luminanceAlpha' || format === 'rgba') return { rgb: color, alpha };
  // These texels have an alpha of 1, so modulating it too keeps the fragment's and needs no second formula.
  return { rgb: color, alpha: mode === 'modulate' ? modulate : keep };
}

/** A half among products of two channels, which are in 1/255². */
export const HALF_OF_PRODUCT = 32512;

/** An environment without its colour. */
export type EnvironmentKey = { readonly mode: EnvMode } | ({ readonly mode: 'combine' } & TextureFunction);

export function environmentKeyOf(environment: TextureEnvironment): EnvironmentKey {
  if (environment.mode !== 'combine') return { mode: environment.mode };
  return { mode: 'combine', rgb: environment.rgb, alpha: environment.alpha };
}

export function textureFunctionOf(environment: EnvironmentKey, format: BaseFormat, unit: number): TextureFunction {
  if (environment.mode !== 'combine') return modeFunction(environment.mode, format, unit);
  const { rgb, alpha } = environment;
  return { rgb, alpha: rgb.func === 'dot3Rgba' ? rgb : alpha };
}
