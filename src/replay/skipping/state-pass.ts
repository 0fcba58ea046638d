// A pass over a trace for its state or its answers, which draws only if they depend on pixels.
import type { ByteSource } from '../../support/platform.js';
import type { CallEffects } from '../binding.js';
import { hearing } from '../listener.js';
import { isRereadable, Session, type SessionOptions } from '../session.js';

const NEEDS_PIXELS = Symbol('needs pixels');

/**
 * `pass` runs without drawing. Before the first call that `needsPixels`, it is abandoned and starts again with drawing.
 * A stream cannot be started again, so it is always drawn.
 */
export function withLeastDrawing<T>(
  path: string | ByteSource,
  options: SessionOptions,
  needsPixels: (effects: CallEffects) => boolean,
  pass: (session: Session) => T,
): T {
  for (let skipping = isRereadable(path); ; skipping = false) {
    const session = new Session(path, options);
    const { driver, replayer } = session;
    const beforeCall = (): void => {
      if (needsPixels(replayer.effects)) throw NEEDS_PIXELS;
    };
    driver.skipping = skipping;
    if (skipping) driver.listen({ beforeCall, nextHeard: hearing() });
    try {
      return pass(session);
    } catch (error) {
      if (error !== NEEDS_PIXELS) throw error;
    } finally {
      session.close();
    }
  }
}
