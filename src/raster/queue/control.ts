// The words through which the threads share out scenes and bands, as indexes into the heap's integers.
import { BANDS, CONTROL, SCENES } from '../memory/layout.js';

/** A cache line, so that threads on different bands do not disturb each other. */
const LINE = 16;
const FIRST = CONTROL >> 2;

export const Control = {
  /** Rises at every event that a sleeping thread may be waiting for. */
  signal: FIRST,
  sleepers: FIRST + 1,
  submitted: FIRST + LINE,
  heapPages: FIRST + LINE + 1,
  stopped: FIRST + LINE + 2,
  failed: FIRST + LINE + 3,
  /** In pages of the system: what an idle thread may touch, so that the one that fills images need not wait for them. */
  nextUntouched: FIRST + 2,
  untouchedEnd: FIRST + 3,
  /** The next scene whose geometry is to be claimed. */
  nextGeometry: FIRST + 2 * LINE,
  /** By slot: the scene's address, and one more than the number of the last scene binned there. */
  sceneAddresses: FIRST + 3 * LINE,
  binned: FIRST + 3 * LINE + SCENES,
  /** By slot: how many scenes every band must have drawn before that one is binned. */
  barriers: FIRST + 4 * LINE,
} as const;

const FIRST_BAND = FIRST + 5 * LINE;

/** The next scene that a band has to draw. */
export const bandProgress = (band: number): number => FIRST_BAND + band * LINE;
export const bandLock = (band: number): number => bandProgress(band) + 1;

/** How many scenes every band has drawn. */
export function finishedScenes(words: Int32Array): number {
  let least = Atomics.load(words, bandProgress(0));
  for (let band = 1; band < BANDS; band++) least = Math.min(least, Atomics.load(words, bandProgress(band)));
  return least;
}

export function wakeAll(words: Int32Array): void {
  Atomics.add(words, Control.signal, 1);
  if (Atomics.load(words, Control.sleepers) > 0) Atomics.notify(words, Control.signal);
}

export function sleepUnlessWoken(words: Int32Array, signal: number): void {
  Atomics.add(words, Control.sleepers, 1);
  Atomics.wait(words, Control.signal, signal);
  Atomics.sub(words, Control.sleepers, 1);
}
