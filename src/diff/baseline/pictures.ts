// A baseline's reference pictures.
import { compactPng } from '../../image/compact-png.js';
import { effectsOf } from '../../replay/binding.js';
import { UserError } from '../../support/errors.js';
import { openTrace } from '../../trace/open.js';
import { type CaptureOptions, type PictureRequest, takePictures } from './capture.js';
import type { Recording } from './model.js';
import { chosenFrames } from './picture-choice.js';

/** Usually the number of frames. It only reads the trace, which is much quicker than a replay. */
function countSwaps(path: string, { limits }: CaptureOptions): number {
  const reader = openTrace(path, { limits });
  const swaps: boolean[] = [];
  let count = 0;
  try {
    for (let call = reader.next(); call !== null; call = reader.next()) {
      swaps[call.signature.index] ??= effectsOf(call.signature.name).endsFrame;
      if (swaps[call.signature.index]) count++;
    }
  } catch (error) {
    // The replay reports damage when it gets there.
    if (!(error instanceof UserError)) throw error;
  } finally {
    reader.close();
  }
  return count;
}

export class ReferencePictures {
  private readonly taken = new Map<number, Uint8Array>();

  constructor(
    private readonly path: string,
    private readonly options: CaptureOptions,
    private readonly choice: string,
  ) {}

  /** Guesses the chosen frames before the trace has run, which mostly saves a second replay. */
  guess(): PictureRequest {
    return this.requestFor(chosenFrames(this.choice, this.choice === 'none' ? 0 : countSwaps(this.path, this.options)));
  }

  /** Replays the trace for the pictures that are not taken yet. */
  complete({ frames }: Recording): Map<number, Uint8Array> {
    const chosen = [...chosenFrames(this.choice, frames.length)].filter((frame) => frames[frame].pixels !== '');
    takePictures(this.path, this.options, this.requestFor(new Set(chosen.filter((frame) => !this.taken.has(frame)))));
    return new Map([...this.taken].filter(([frame]) => chosen.includes(frame)).sort(([a], [b]) => a - b));
  }

  private requestFor(frames: ReadonlySet<number>): PictureRequest {
    return { frames, take: (frame, picture) => this.taken.set(frame, compactPng(picture)) };
  }
}
