// Which frames of a baseline have pictures.
import { UserError } from '../../support/errors.js';

export const DEFAULT_PICTURES = 'last';

const PART = /^(?:none|first|middle|last|(?:all|(\d+)(?:-(\d+))?)(?:\/([1-9]\d*))?)$/;

/** The choice as a baseline stores it. */
export function checkPictureChoice(text: string): string {
  const parts = text.split(',').map((part) => part.trim());
  if (parts.every((part) => PART.test(part))) return parts.join();
  throw new UserError(`"${text}" is no list of first, middle, last, all, none, N, N-M, N-M/STEP and all/STEP`);
}

/** In rising order. Frames past the trace's `count` are left out. */
export function chosenFrames(choice: string, count: number): Set<number> {
  const named: Readonly<Record<string, number>> = { none: -1, first: 0, middle: count >> 1, last: count - 1 };
  const tests = choice.split(',').map((part) => {
    if (Object.hasOwn(named, part)) return (frame: number) => frame === named[part];
    const [, from, to = from, step = 1] = PART.exec(part) ?? [];
    const [first, last] = from === undefined ? [0, count] : [Number(from), Number(to)];
    return (frame: number) => frame >= first && frame <= last && (frame - first) % Number(step) === 0;
  });
  const frames = Array.from({ length: count }, (_, frame) => frame);
  return new Set(frames.filter((frame) => tests.some((test) => test(frame))));
}
