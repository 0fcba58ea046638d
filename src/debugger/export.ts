// Saves what a pane shows to a file that the user names.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { extname, join, parse, resolve } from 'node:path';
import { encodePng } from '../image/png.js';
import { callPositionAt } from '../inspect/open-timeline.js';
import { listState, stateJson, stateText } from '../inspect/state-listing.js';
import type { Picture } from '../replay/picture.js';
import { writeFileAtomic } from '../support/atomic-file.js';
import { jsonText } from '../support/wording.js';
import type { DebuggerState } from './state.js';

interface SaveRequest {
  /** As in "Save the picture as". */
  readonly subject: string;
  /** Ends the file's name. */
  readonly suffix: string;
  content(path: string): Uint8Array | string;
}

function askToSave(state: DebuggerState, { subject, suffix, content }: SaveRequest): void {
  const { timeline, callNo } = state.trace;
  const write = (path: string): void => {
    writeFileAtomic(path, content(path), { inputs: state.traces.map((trace) => trace.timeline.path) });
    state.notify(`Saved ${resolve(path)}`, 'good');
  };
  state.showPrompt({
    label: `Save the ${subject} as`,
    initialText: `${parse(timeline.path).name}-${callNo}${suffix}`,
    accept: (name) => {
      const path = /^~[\\/]/.test(name) ? join(homedir(), name.slice(2)) : name;
      const replace = (answer: string): void => (/^y/i.test(answer) ? write(path) : state.notify('Nothing was saved.'));
      if (existsSync(path))
        state.showPrompt({ label: `${path} exists. Replace it?`, examples: 'y or n', accept: replace });
      else if (path) write(path);
    },
  });
}

/** `detail` goes into the suggested file name, as in `game-812-depth.png`. */
export function savePicture(
  state: DebuggerState,
  subject: string,
  picture: Picture | null,
  detail = '',
  alpha = false,
): void {
  const suffix = `${detail && `-${detail}`}.png`;
  if (picture) askToSave(state, { subject, suffix, content: () => encodePng(picture, alpha ? 4 : 3) });
  else state.warn(`There is no ${subject} to save at this call.`);
}

/** As `glrewind state` prints it: JSON, or text for a name that ends in .txt. */
export function saveState(state: DebuggerState): void {
  const { gl, position, timeline } = state.trace;
  if (!gl) {
    state.warn('There is no state to save: no context is current.');
    return;
  }
  const location = callPositionAt(timeline, position.index);
  const content = (path: string): string =>
    extname(path) === '.txt' ? stateText(listState(gl)) : jsonText({ ...location, groups: stateJson(listState(gl)) });
  askToSave(state, { subject: 'state', suffix: '-state.json', content });
}
