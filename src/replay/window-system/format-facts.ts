// What a trace tells about a pixel format.
import { type BufferBits, DEFAULT_FORMAT, FULL_BITS, type PixelFormat } from '../../state/drawable.js';
import type { Profile } from '../../state/profile.js';
import type { Attributes } from '../values.js';

/** A member is absent where the trace does not say. */
export interface FormatFacts {
  /** Tells it from other formats, under whichever names it has. */
  readonly id?: string;
  /** `either` is a request that left it open, to which the driver offers single buffering first. */
  readonly buffering?: 'single' | 'double' | 'either';
  readonly indexed?: boolean;
  /** Of the contexts that are made with it. Only CGL chooses it with the format. */
  readonly profile?: Profile;
  /** Whether the program asked for the buffer, or saw that it has it. */
  readonly depth?: boolean;
  readonly stencil?: boolean;
  readonly accumulation?: boolean;
  /** The sizes that one call gives. In a request they are only minimums. */
  readonly bits?: Partial<BufferBits>;
  /** Whether a pixmap's top row comes first in its texture. */
  readonly inverted?: boolean;
}

/** The base of a request: what it does not name, it did not ask for. */
export const NOTHING_ASKED: FormatFacts = { depth: false, stencil: false, accumulation: false };

/** What each attribute of one window system means. */
export type FormatKeys = Readonly<Record<number, (value: number) => FormatFacts>>;

export const buffering = (value: number): FormatFacts => ({ buffering: value === 0 ? 'single' : 'double' });
export const alphaSize = (alpha: number): FormatFacts => ({ bits: { alpha } });
export const depthSize = (depth: number): FormatFacts => ({ depth: depth > 0, bits: { depth } });
export const stencilSize = (stencil: number): FormatFacts => ({ stencil: stencil > 0, bits: { stencil } });
export const accumulationSize = (bits: number): FormatFacts => ({ accumulation: bits > 0 });

/** Sizes are minimums, so a format that met two requests has the buffers of both. */
export function mergeFormats(known: FormatFacts, more: FormatFacts): FormatFacts {
  const leftOpen = more.buffering === undefined || more.buffering === 'either';
  return {
    id: more.id ?? known.id,
    buffering: leftOpen ? (known.buffering ?? more.buffering) : more.buffering,
    indexed: more.indexed ?? known.indexed,
    profile: more.profile ?? known.profile,
    depth: known.depth || (more.depth ?? known.depth),
    stencil: known.stencil || (more.stencil ?? known.stencil),
    accumulation: known.accumulation || (more.accumulation ?? known.accumulation),
    bits: { ...known.bits, ...more.bits },
    inverted: more.inverted ?? known.inverted,
  };
}

export function formatOf(keys: FormatKeys, attributes: Attributes, base: FormatFacts = {}): FormatFacts {
  let format = base;
  for (const [key, value] of attributes) format = mergeFormats(format, keys[key]?.(value) ?? {});
  return format;
}

/** A buffer counts as asked for, with one bit, unless the trace shows that it was not. */
export function pixelFormatOf(facts: FormatFacts, doubleBuffered: boolean): PixelFormat {
  const bits = (asked: boolean | undefined): number => (asked === false ? 0 : 1);
  const requested = { depth: bits(facts.depth), stencil: bits(facts.stencil), accumulation: bits(facts.accumulation) };
  return { ...DEFAULT_FORMAT, doubleBuffered, colorIndex: facts.indexed ?? false, requested };
}

/** The sizes that a replay can give: none above its own, and alpha whole or not at all. */
export function replayableBits({ alpha, depth, stencil }: Partial<BufferBits> = {}): Partial<BufferBits> {
  const isSize = (bits: number | undefined): bits is number => bits !== undefined && bits >= 0;
  return {
    ...(isSize(alpha) && { alpha: alpha === 0 ? 0 : FULL_BITS.alpha }),
    ...(isSize(depth) && { depth: Math.min(Math.floor(depth), FULL_BITS.depth) }),
    ...(isSize(stencil) && { stencil: Math.min(Math.floor(stencil), FULL_BITS.stencil) }),
  };
}
