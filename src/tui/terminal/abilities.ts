// What a terminal can show, from its environment and from its answers. The answers also come over ssh.
import type { Graphics } from '../picture/graphics.js';
import type { Size } from '../picture/viewport.js';
import type { ColorMode, Theme } from '../text/theme.js';

export interface Abilities extends Theme {
  readonly graphics: Graphics;
  /** In the screen's pixels; null until the terminal says. */
  readonly cell: Size | null;
}

export interface Wishes {
  readonly color?: ColorMode;
  readonly graphics?: Graphics;
}

type Environment = Readonly<Record<string, string | undefined>>;

/** The size of a cell and of the window, in pixels. */
export const SIZE_QUESTIONS = '\x1b[16t\x1b[14t';
const KITTY_QUESTION = '\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\';
const BACKGROUND_QUESTION = '\x1b]11;?\x1b\\';
const NAME_AND_ATTRIBUTES = '\x1b[>q\x1b[c';

function isMultiplexed({ TMUX, TERM = '' }: Environment): boolean {
  return Boolean(TMUX) || /^(tmux|screen)/.test(TERM);
}

export function questionsFor(env: Environment): string {
  // These would show the kitty question as text, or take it for a title.
  const prints = isMultiplexed(env) || env.TERM_PROGRAM === 'Apple_Terminal' || env.TERM === 'linux';
  return (
    (prints ? '' : KITTY_QUESTION) +
    (env.TERM === 'linux' ? '' : BACKGROUND_QUESTION) +
    SIZE_QUESTIONS +
    NAME_AND_ATTRIBUTES
  );
}

function cellSize(answers: readonly string[], screen: Size): Size | null {
  const sizeIn = (kind: number, { width, height }: Size): Size | null => {
    const match = answers.map((answer) => new RegExp(`^\\[${kind};(\\d+);(\\d+)t$`).exec(answer)).findLast(Boolean);
    const cell = match && { width: Math.floor(+match[2] / width), height: Math.floor(+match[1] / height) };
    return cell && cell.width >= 2 && cell.height >= 2 && cell.width <= 64 && cell.height <= 128 ? cell : null;
  };
  return sizeIn(6, { width: 1, height: 1 }) ?? sizeIn(4, screen);
}

function graphicsOf(env: Environment, answers: readonly string[], cell: Size | null): Graphics {
  const has = (pattern: RegExp): boolean => answers.some((answer) => pattern.test(answer));
  if (isMultiplexed(env)) return 'blocks';
  if (has(/^P>\|(iTerm2|WezTerm|mintty)/) || env.LC_TERMINAL === 'iTerm2') return 'iterm2';
  if (has(/^_Gi=31;OK/)) return 'kitty';
  return cell && has(/^\[\?\d+(;\d+)*;4[;c]/) ? 'sixel' : 'blocks';
}

function colorOf(env: Environment, graphics: Graphics): ColorMode {
  if (env.NO_COLOR) return 'none';
  // tmux takes true colour, and passes on what the terminal around it can show.
  const isTrue = /^(truecolor|24bit)$/.test(env.COLORTERM ?? '') || /direct|kitty|alacritty|^foot/.test(env.TERM ?? '');
  return isTrue || env.TMUX || env.WT_SESSION || graphics === 'kitty' || graphics === 'iterm2' ? 'truecolor' : '256';
}

function isLight(answers: readonly string[]): boolean {
  const match = answers.map((answer) => /^]11;rgb:(\w)\w*\/(\w)\w*\/(\w)/.exec(answer)).findLast(Boolean);
  return (match?.slice(1).reduce((sum, digit) => sum + Number.parseInt(digit, 16), 0) ?? 0) > 24;
}

/** `answers` are escape sequences without their first byte. */
export function abilitiesOf(env: Environment, answers: readonly string[], screen: Size, wishes: Wishes): Abilities {
  const cell = cellSize(answers, screen);
  const found = graphicsOf(env, answers, cell);
  const color = wishes.color ?? colorOf(env, found);
  return { color, light: isLight(answers), graphics: wishes.graphics ?? (color === 'none' ? 'blocks' : found), cell };
}
