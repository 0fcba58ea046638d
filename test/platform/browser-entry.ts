// What a page's worker would run: the core, on a platform whose only file is an array of bytes.
import { Playback } from '../../src/replay/playback.js';
import { Session } from '../../src/replay/session.js';
import { installPlatform } from '../../src/support/platform.js';
import { memorySource } from '../../src/trace/input.js';

export function digestOf(bytes: Uint8Array) {
  installPlatform({ openFile: (path) => memorySource(path, bytes), fileSize: () => bytes.length });
  const session = new Session('dropped.trace', { threads: 4 });
  const playback = new Playback(session, { digest: true });
  playback.run();
  session.close();
  return playback.digest;
}
