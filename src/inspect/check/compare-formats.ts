import { queueDigest } from '../../replay/picture.js';
import type { Replayer } from '../../replay/replayer.js';
import { Session, type SessionOptions } from '../../replay/session.js';
import { UserError } from '../../support/errors.js';
import type { ByteSource } from '../../support/platform.js';
import type { Warn } from './findings.js';
import { REMEDY } from './pixel-format.js';

/** The next frame's digest and last call, or null at the trace's end. */
function nextFrame({ driver }: Session): { digest: string; call: number } | null {
  let frame: { digest: string; call: number } | null = null;
  const listener = {
    frameEnd: ({ call, view }) => {
      const ended = { digest: '', call };
      frame = ended;
      if (view) queueDigest(driver.device, view, (digest) => Object.assign(ended, { digest }));
      driver.pause();
    },
  } satisfies Replayer['listener'];
  if (driver.run([listener]) === 'ended') driver.finish([listener]);
  driver.device.finish();
  return frame;
}

/** Draws the trace with both pixel formats, and warns at the first frame that differs. */
export function compareFormats(
  path: string | ByteSource,
  options: SessionOptions,
  doubts: readonly string[],
  warn: Warn,
): void {
  const [full, recorded] = (['full', 'recorded'] as const).map(
    (pixelFormat) => new Session(path, { ...options, pixelFormat }),
  );
  try {
    for (let index = 0, frame = nextFrame(full); frame; index++, frame = nextFrame(full)) {
      if (frame.digest === nextFrame(recorded)?.digest) continue;
      warn(
        'pixel-format',
        `frame ${index} differs with the ${doubts.join(' and ')} that its window had; ${REMEDY}`,
        frame.call,
      );
      return;
    }
  } catch (error) {
    // A limit that only drawing meets does not fail the check.
    if (!(error instanceof UserError)) throw error;
  } finally {
    full.close();
    recorded.close();
  }
}
