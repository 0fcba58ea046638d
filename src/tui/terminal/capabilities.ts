// What a terminal can show, from its environment and from its replies to queries. The replies also come over ssh.
import type { Size } from '../../support/geometry.js';
import type { Graphics } from '../picture/graphics.js';
import type { ColorMode, Theme } from './colors.js';

export interface Capabilities extends Theme {
  readonly graphics: Graphics;
  /** In the screen's pixels; null until the terminal says. */
  readonly cell: Size | null;
}

export type CapabilityOverrides = Partial<Pick<Capabilities, 'color' | 'graphics'>>;

type Environment = Readonly<Record<string, string | undefined>>;

/** The size of a cell and of the window, in pixels. */
export const SIZE_QUERIES = '\x1b[16t\x1b[14t';
const KITTY_QUERY = '\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\';
const BACKGROUND_QUERY = '\x1b]11;?\x1b\\';
const NAME_AND_ATTRIBUTES = '\x1b[>q\x1b[c';

function isMultiplexed({ TMUX, TERM = '' }: Environment): boolean {
  return Boolean(TMUX) || /^(tmux|screen)/.test(TERM);
}

export function queriesFor(env: Environment): string {
  // These would show the kitty query as text, or take it for a title.
  const prints = isMultiplexed(env) || env.TERM_PROGRAM === 'Apple_Terminal' || env.TERM === 'linux';
  return (
    (prints ? '' : KITTY_QUERY) + (env.TERM === 'linux' ? '' : BACKGROUND_QUERY) + SIZE_QUERIES + NAME_AND_ATTRIBUTES
  );
}

function cellSize(replies: readonly string[], screen: Size): Size | null {
  const sizeIn = (kind: number, { width, height }: Size): Size | null => {
    const match = replies.map((reply) => new RegExp(`^\\[${kind};(\\d+);(\\d+)t$`).exec(reply)).findLast(Boolean);
    const cell = match && { width: Math.floor(+match[2] / width), height: Math.floor(+match[1] / height) };
    return cell && cell.width >= 2 && cell.height >= 2 && cell.width <= 64 && cell.height <= 128 ? cell : null;
  };
  return sizeIn(6, { width: 1, height: 1 }) ?? sizeIn(4, screen);
}

function graphicsOf(env: Environment, replies: readonly string[], cell: Size | null): Graphics {
  const has = (pattern: RegExp): boolean => replies.some((reply) => pattern.test(reply));
  if (isMultiplexed(env)) return 'blocks';
  if (has(/^P>\|(iTerm2|WezTerm|mintty)/)) return 'iterm2';
  if (has(/^_Gi=31;OK/)) return 'kitty';
  const hasSixel = has(/^\[\?\d+(;\d+)*;4[;c]/);
  if (cell && hasSixel) return 'sixel';
  // Any terminal started from iTerm2 inherits the variable. iTerm2 gives no other name, and lists sixel.
  const isAnother = has(/^P>\|/) || (has(/^\[\?[\d;]*c$/) && !hasSixel);
  return env.LC_TERMINAL === 'iTerm2' && !isAnother ? 'iterm2' : 'blocks';
}

function colorOf(env: Environment, graphics: Graphics): ColorMode {
  if (env.NO_COLOR) return 'none';
  // tmux takes true colour, and passes on what the terminal around it can show.
  const isTrue = /^(truecolor|24bit)$/.test(env.COLORTERM ?? '') || /direct|kitty|alacritty|^foot/.test(env.TERM ?? '');
  return isTrue || env.TMUX || env.WT_SESSION || graphics === 'kitty' || graphics === 'iterm2' ? 'truecolor' : '256';
}

function isLight(replies: readonly string[]): boolean {
  const match = replies.map((reply) => /^]11;rgb:(\w)\w*\/(\w)\w*\/(\w)/.exec(reply)).findLast(Boolean);
  return (match?.slice(1).reduce((sum, digit) => sum + Number.parseInt(digit, 16), 0) ?? 0) > 24;
}

/** `replies` are escape sequences without their first byte. */
export function capabilitiesOf(
  env: Environment,
  replies: readonly string[],
  screen: Size,
  overrides: CapabilityOverrides,
): Capabilities {
  const cell = cellSize(replies, screen);
  const found = graphicsOf(env, replies, cell);
  const color = overrides.color ?? colorOf(env, found);
  return {
    color,
    light: isLight(replies),
    graphics: overrides.graphics ?? (color === 'none' ? 'blocks' : found),
    cell,
  };
}
