// The digests that a trimmed trace has to share with its source.
import type { Device } from '../raster/device.js';
import type { ReplayListener } from '../replay/listener.js';
import { queueDigest, type View } from '../replay/picture.js';
import { Session, type SessionOptions } from '../replay/session.js';
import type { ByteSource } from '../support/platform.js';

/** At a frame's end, before its swap; or after a call. */
type Moment = 'frame' | 'after';

/** By the index of a call in the source. They are known once the device has finished. */
export class Pictures {
  private readonly digests = { frame: new Map<number, string>(), after: new Map<number, string>() };

  constructor(private readonly device: Device) {}

  get frames(): number {
    return this.digests.frame.size;
  }

  has(moment: Moment, index: number): boolean {
    return this.digests[moment].has(index);
  }

  take(moment: Moment, index: number, view: View | null): void {
    const digests = this.digests[moment].set(index, 'no picture');
    if (view) queueDigest(this.device, view, (digest) => digests.set(index, digest));
  }

  equals(other: Pictures): boolean {
    return (['frame', 'after'] as const).every((moment) =>
      [...this.digests[moment]].every(([index, digest]) => other.digests[moment].get(index) === digest),
    );
  }
}

/** Replays a trace, which has `kept[index]` calls for each of the source's. Gives its frames, or null if one differs. */
export function verify(
  trace: ByteSource,
  kept: Uint8Array,
  expected: Pictures,
  options: SessionOptions,
  onProgress: (share: number) => void,
): number | null {
  const session = new Session(trace, options);
  try {
    const { replayer, reader } = session;
    const found = new Pictures(replayer.device);
    const nextKept = (from: number): number => {
      let index = from;
      while (kept[index] === 0) index++;
      return index;
    };
    let index = nextKept(0);
    let run = 0;
    // A frame that ends before a clear lasts until the next clear that was kept.
    let due = -1;
    const listener: ReplayListener = {
      beforeCall: () => {
        if (run === 0 && expected.has('frame', index)) due = index;
      },
      frameEnd: ({ view }) => {
        if (due >= 0) found.take('frame', due, view);
        due = -1;
      },
      afterCall: () => {
        if (expected.has('after', index)) found.take('after', index, replayer.view());
        if (++run === kept[index]) [index, run] = [nextKept(index + 1), 0];
      },
      tick: () => onProgress(reader.progress),
    };
    session.driver.run([listener]);
    if (due >= 0 && replayer.endsFramesAtClears) session.driver.finish([listener]);
    replayer.device.finish();
    return expected.equals(found) ? replayer.frames : null;
  } finally {
    session.close();
  }
}
