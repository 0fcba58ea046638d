// What a trace tells about a pixel format.
import type { PixelFormat } from '../../state/index.js';
import type { Profile } from '../../state/profile.js';
import type { Attributes } from '../values.js';

/** A member is absent where the trace does not say. */
export interface FormatFacts {
  /** `either` is a request that left it open, to which the driver offers single buffering first. */
  readonly buffering?: 'single' | 'double' | 'either';
  readonly indexed?: boolean;
  /** Of the contexts that are made with it. Only CGL chooses it with the format. */
  readonly profile?: Profile;
  /** Whether the program asked for the buffer, or saw that it has it. */
  readonly depth?: boolean;
  readonly stencil?: boolean;
  readonly accumulation?: boolean;
}

/** The base of a request: what it does not name, it did not ask for. */
export const NOTHING_ASKED: FormatFacts = { depth: false, stencil: false, accumulation: false };

/** What each attribute of one window system means. */
export type FormatKeys = Readonly<Record<number, (value: number) => FormatFacts>>;

export const buffering = (value: number): FormatFacts => ({ buffering: value === 0 ? 'single' : 'double' });
export const depthSize = (bits: number): FormatFacts => ({ depth: bits > 0 });
export const stencilSize = (bits: number): FormatFacts => ({ stencil: bits > 0 });
export const accumulationSize = (bits: number): FormatFacts => ({ accumulation: bits > 0 });

/** Sizes are minimums, so a format that met two requests has the buffers of both. */
export function mergeFormats(known: FormatFacts, more: FormatFacts): FormatFacts {
  const leftOpen = more.buffering === undefined || more.buffering === 'either';
  return {
    buffering: leftOpen ? (known.buffering ?? more.buffering) : more.buffering,
    indexed: more.indexed ?? known.indexed,
    profile: more.profile ?? known.profile,
    depth: known.depth || (more.depth ?? known.depth),
    stencil: known.stencil || (more.stencil ?? known.stencil),
    accumulation: known.accumulation || (more.accumulation ?? known.accumulation),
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
  return { doubleBuffered, colorIndex: facts.indexed ?? false, requested };
}
