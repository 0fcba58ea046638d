// The comparisons of the alpha, stencil and depth tests, and of depth textures.
import { GL } from '../gl/constants.js';
import type { Compare } from '../raster/render-state.js';

export const COMPARE_FUNCS: ReadonlyMap<number, Compare> = new Map(
  (['never', 'less', 'equal', 'lequal', 'greater', 'notequal', 'gequal', 'always'] as const).map((name, i) => [
    GL.NEVER + i,
    name,
  ]),
);
