// Saves what a pane shows to a file that the user names.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { extname, join, parse, resolve } from 'node:path';
import { encodePng } from '../../image/png.js';
import { listState, stateJson, stateText } from '../../inspect/state-listing.js';
import type { Picture } from '../../replay/picture.js';
import { writeFileAtomic } from '../../support/atomic-file.js';
import type { Desk } from './desk.js';

interface Saving {
  /** As in "Save the picture as". */
  readonly subject: string;
  /** Ends the file's name. */
  readonly suffix: string;
  content(path: string): Uint8Array | string;
}

function askToSave(desk: Desk, { subject, suffix, content }: Saving): void {
  const { timeline, callNo } = desk.side;
  const write = (path: string): void => {
    writeFileAtomic(path, content(path), { inputs: desk.sides.map((side) => side.timeline.path) });
    desk.say(`Saved ${resolve(path)}`, 'good');
  };
  desk.ask({
    label: `Save the ${subject} as`,
    offer: `${parse(timeline.path).name}-${callNo}${suffix}`,
    accept: (name) => {
      const path = /^~[\\/]/.test(name) ? join(homedir(), name.slice(2)) : name;
      const replace = (answer: string): void => (/^y/i.test(answer) ? write(path) : desk.say('Nothing was saved.'));
      if (existsSync(path)) desk.ask({ label: `${path} exists. Replace it?`, examples: 'y or n', accept: replace });
      else if (path) write(path);
    },
  });
}

/** `detail` tells the file from the colour buffer's. */
export function savePicture(desk: Desk, subject: string, picture: Picture | null, detail = '', alpha = false): void {
  const suffix = `${detail && `-${detail}`}.png`;
  if (picture) askToSave(desk, { subject, suffix, content: () => encodePng(picture, alpha ? 4 : 3) });
  else desk.say(`There is no ${subject} to save at this call.`, 'warning');
}

/** As `glrewind state` prints it: JSON, or text for a name that ends in .txt. */
export function saveState(desk: Desk): void {
  const { gl, callNo, position, timeline } = desk.side;
  if (!gl) {
    desk.say('There is no state to save: no context is current.', 'warning');
    return;
  }
  const { index } = timeline;
  const place = { call: callNo, function: index.nameAt(position.index), frame: index.frameOf(position.index) };
  const content = (path: string): string =>
    extname(path) === '.txt'
      ? stateText(listState(gl))
      : `${JSON.stringify({ ...place, groups: stateJson(listState(gl)) }, null, 2)}\n`;
  askToSave(desk, { subject: 'state', suffix: '-state.json', content });
}
