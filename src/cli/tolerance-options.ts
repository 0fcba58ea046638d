// How far two pictures may be apart.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { completeTolerance, type Tolerance } from '../image/compare.js';
import type { Rect } from '../raster/render-state.js';
import { integerParser } from './options.js';

/** A parser for numbers from 0 to `most`, which may end in `unit`. */
export function numberParser(most: number, unit = ''): (text: string) => number {
  return (text) => {
    const digits = unit && text.endsWith(unit) ? text.slice(0, -unit.length) : text;
    const value = digits.trim() === '' ? Number.NaN : Number(digits);
    if (value >= 0 && value <= most) return value;
    throw new InvalidArgumentError(`Expected a number from 0 to ${most}.`);
  };
}

function addMask(text: string, earlier: readonly Rect[] = []): Rect[] {
  const [, x, y, width, height] = (/^(\d+),(\d+),(\d+)[x,](\d+)$/.exec(text) ?? []).map(Number);
  if (!(width > 0 && height > 0))
    throw new InvalidArgumentError('Expected X,Y,WxH from the bottom left, such as 0,460,120x20.');
  return [...earlier, { x, y, width, height }];
}

export interface ToleranceFlags extends Omit<Tolerance, 'masks'> {
  readonly mask?: readonly Rect[];
}

/** Undefined where no flag asks for one. */
export function toleranceOf({
  fuzz,
  levels,
  shift,
  share,
  minPsnr,
  alpha,
  mask,
}: ToleranceFlags): Tolerance | undefined {
  return completeTolerance({ fuzz, levels, shift, share, minPsnr, alpha, masks: mask });
}

/** Without a `defaultFuzz`, pictures have to be equal unless a flag says otherwise. */
export function addToleranceOptions(command: Command, defaultFuzz?: number): Command {
  return command
    .option(
      '-f, --fuzz <ratio>',
      "how large a pixel's difference may be as a grey, from 0 to 1",
      numberParser(1),
      defaultFuzz,
    )
    .addOption(
      new Option('--levels <n>', 'instead, by how many levels of 255 each channel may differ')
        .argParser(integerParser(0, 255))
        .conflicts('fuzz'),
    )
    .option('--shift', 'excuse what a shift of up to one pixel explains')
    .option('--share <percent>', 'the share of pixels that may differ by more (default: 0)', numberParser(100, '%'))
    .option('--min-psnr <dB>', 'the lowest PSNR that matches', numberParser(200))
    .option('--mask <X,Y,WxH>', 'a region to leave out, from the bottom left; may be repeated', addMask);
}

const APITRACE_FUZZ = 0.05;

/** For picture files, which may have alpha and come from any driver. */
export const addImageToleranceOptions = (command: Command): Command =>
  addToleranceOptions(command, APITRACE_FUZZ).option('-a, --alpha', 'compare alpha too');
