// How far two pictures may be apart.
import { type Command, InvalidArgumentError, Option } from 'commander';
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

/** The parsed options are a `Tolerance`. */
export function addToleranceOptions(command: Command): Command {
  return command
    .option('-f, --fuzz <ratio>', "how large a pixel's difference may be as a grey, from 0 to 1", numberParser(1), 0.05)
    .addOption(
      new Option('--levels <n>', 'instead, by how many levels of 255 each channel may differ')
        .argParser(integerParser(0, 255))
        .conflicts('fuzz'),
    )
    .option('--shift', 'excuse what a shift of up to one pixel explains')
    .option('--share <percent>', 'the share of pixels that may differ by more (default: 0)', numberParser(100, '%'))
    .option('--min-psnr <dB>', 'the lowest PSNR that matches', numberParser(200))
    .option('-a, --alpha', 'compare alpha too');
}
