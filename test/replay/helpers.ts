import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Picture } from '../../src/replay/picture.js';
import { readPicture } from '../../src/replay/picture.js';
import { Session, type SessionOptions } from '../../src/replay/session.js';
import { scratchFolder } from '../helpers/cli.js';

export const [BLACK, RED, GREEN, BLUE, WHITE] = [0, 0xff, 0xff00, 0xff0000, 0xffffff];
export const clearTo = (color: number) =>
  `glClearColor(${(color & 255) / 255}, ${((color >> 8) & 255) / 255}, ${(color >> 16) / 255}, 1); glClear(GL_COLOR_BUFFER_BIT);`;
export const rgbAt = ({ width, pixels }: Picture, x = 0, y = 0) => pixels[y * width + x] & 0xffffff;

/** A text trace in a file that lasts as long as the test. */
export function traceFile(text: string, name = 'test.txt') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}

export function openSession(text: string, options?: SessionOptions) {
  const session = new Session(traceFile(text), options);
  onTestFinished(() => session.close());
  return session;
}

/** Replays a text trace, and keeps all that the replayer tells. */
export function replay(text: string, options?: SessionOptions) {
  const session = openSession(text, options);
  const { replayer } = session;
  const heard = { frames: [] as (Picture & { call: number })[], notes: [] as string[], problems: [] as string[] };
  session.driver.runToEnd({
    frameEnd: ({ call, view }) => view && heard.frames.push({ call, ...readPicture(replayer.device, view) }),
    note: (note) => heard.notes.push(note),
    error: (_gl, _code, reason) => heard.problems.push(reason),
    warning: (_gl, kind) => heard.problems.push(kind),
  });
  return { ...heard, replayer, colors: heard.frames.map((frame) => rgbAt(frame)) };
}
