import { dirname, join } from 'node:path';
import { readPicture } from '../../src/replay/picture.js';
import { Session } from '../../src/replay/session.js';
import { CallSet } from '../../src/trace/call-set.js';
import { formatCall } from '../../src/trace/dump/format.js';
import { type TrimOptions, trimTrace } from '../../src/trim/trim.js';
import { traceFile } from '../replay/helpers.js';

/** Each frame's size and RGB pixels, and each call as short text. */
export function play(path: string) {
  const session = new Session(path);
  const { replayer } = session;
  const frames: string[] = [];
  const calls: string[] = [];
  const frameEnd = ({ view }) => {
    const picture = view && readPicture(replayer.device, view);
    const pixels = picture?.pixels.map((pixel) => pixel & 0xffffff);
    frames.push(pixels ? `${picture?.width} ${Buffer.from(pixels.buffer).toString('base64')}` : 'none');
  };
  const afterCall = (call) =>
    void calls.push(formatCall(call.toRecord(), { callNumbers: false, argumentNames: false }));
  session.driver.run([{ frameEnd, afterCall }]);
  session.close();
  return { frames, calls };
}

export function trimText(text: string, frames: string, options: TrimOptions = {}) {
  const input = traceFile(text);
  const output = join(dirname(input), 'trimmed.trace');
  const report = trimTrace(input, output, { frames: CallSet.parse(frames), ...options });
  return { report, source: play(input), result: play(output), output };
}
