// Which internal formats can be drawn to, and what each holds.
import { GL } from '../../gl/constants.js';
import { CHANNELS, type ColorFormat, KEPT_CHANNELS } from '../../raster/color-format.js';
import { colorFormatOf, INTERNAL_FORMATS } from '../textures/internal-formats.js';

export interface RenderableFormat {
  readonly color: ColorFormat | null;
  /** In bits. */
  readonly depth: number;
  readonly stencil: number;
}

const RGB565 = 0x8d62;
const STENCIL: readonly number[] = [
  GL.STENCIL_INDEX,
  GL.STENCIL_INDEX1,
  GL.STENCIL_INDEX4,
  GL.STENCIL_INDEX8,
  GL.STENCIL_INDEX16,
];

export const holdsStencil = (internalFormat: number): boolean =>
  INTERNAL_FORMATS.get(internalFormat)?.hasStencil === true;

function describe(internalFormat: number): RenderableFormat | null {
  if (STENCIL.includes(internalFormat)) return { color: null, depth: 0, stencil: 8 };
  if (holdsStencil(internalFormat)) return { color: null, depth: 24, stencil: 8 };
  if (internalFormat === RGB565)
    return { color: { base: 'rgb', encoding: 'unorm', bits: [5, 6, 5, 8] }, depth: 0, stencil: 0 };
  const storage = INTERNAL_FORMATS.get(internalFormat);
  if (!storage || storage.compression || storage.base === 'index' || internalFormat === GL.RGB9_E5) return null;
  if (storage.base === 'depth')
    return { color: null, depth: internalFormat === GL.DEPTH_COMPONENT16 ? 16 : 24, stencil: 0 };
  return { color: colorFormatOf(storage), depth: 0, stencil: 0 };
}

const described = new Map<number, RenderableFormat>();

/** Null for a format that nothing can be drawn to. */
export function renderableFormat(internalFormat: number): RenderableFormat | null {
  const format = described.get(internalFormat) ?? describe(internalFormat);
  if (format) described.set(internalFormat, format);
  return format;
}

/** The bits of red, green, blue, alpha, depth and stencil. Luminance and intensity count as red. */
export function bitsOf(format: RenderableFormat | null | undefined): number[] {
  const { color = null, depth = 0, stencil = 0 } = format ?? {};
  const has = (channel: number): boolean => color !== null && KEPT_CHANNELS[color.base][channel] === channel;
  return [...CHANNELS.map((channel) => (has(channel) ? (color?.bits[channel] ?? 0) : 0)), depth, stencil];
}
