// Saves what a pane shows to a file that the user names.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { extname, join, parse, resolve } from 'node:path';
import { encodePng } from '../image/png.js';
import { sceneQuestion } from '../inspect/export/scene.js';
import { askFrame } from '../inspect/frame-question.js';
import { callPositionAt } from '../inspect/open-timeline.js';
import { listState, stateJson, stateText } from '../inspect/state-listing.js';
import { writeTextureFolder } from '../platform/texture-folder.js';
import type { Picture } from '../replay/picture.js';
import type { Job } from '../replay/timeline/job.js';
import { checkWritable, writeFileAtomic } from '../support/atomic-file.js';
import { countOf, jsonText } from '../support/wording.js';
import { formatOfPath } from '../trace/convert/formats.js';
import { writeEdited } from '../trim/write-edited.js';
import type { DebuggerState } from './state.js';

interface SaveRequest {
  /** As in "Save the picture as". */
  readonly subject: string;
  /** Ends the file's name. */
  readonly suffix: string;
  /** Names a file for the whole trace, and not for the cursor's call. */
  readonly isWhole?: boolean;
  write(path: string): void;
}

function writeFile(state: DebuggerState, path: string, content: Uint8Array | string): void {
  writeFileAtomic(path, content, { inputs: state.traces.map((trace) => trace.timeline.path) });
  state.notify(`Saved ${resolve(path)}`, 'good');
}

function askToSave(state: DebuggerState, { subject, suffix, isWhole, write }: SaveRequest): void {
  const { timeline, callNo } = state.trace;
  state.showPrompt({
    label: `Save the ${subject} as`,
    initialText: `${parse(timeline.path).name}${isWhole ? '' : `-${callNo}`}${suffix}`,
    accept: (name) => {
      const path = /^~[\\/]/.test(name) ? join(homedir(), name.slice(2)) : name;
      const replace = (answer: string): void => (/^y/i.test(answer) ? write(path) : state.notify('Nothing was saved.'));
      if (existsSync(path))
        state.showPrompt({ label: `${path} exists. Replace it?`, examples: 'y or n', accept: replace });
      else if (path) write(path);
    },
  });
}

export function exportScene(state: DebuggerState): void {
  const { timeline, frame } = state.trace;
  function* exporting(path: string): Job<void> {
    writeFile(state, path, (yield* askFrame(timeline, frame, sceneQuestion)).glb);
  }
  const write = (path: string): void => state.startTask('Exporting', exporting(path));
  askToSave(state, { subject: "frame's scene", suffix: `-frame-${frame}.glb`, isWhole: true, write });
}

export function exportTextures(state: DebuggerState): void {
  const { timeline } = state.trace;
  function* exporting(folder: string): Job<void> {
    const { files } = yield* writeTextureFolder(timeline, folder, {});
    state.notify(`Saved ${countOf(files, 'image')} and index.json in ${resolve(folder)}`, 'good');
  }
  const write = (folder: string): void => state.startTask('Exporting', exporting(folder));
  askToSave(state, { subject: "folder of all the trace's textures", suffix: '-textures', isWhole: true, write });
}

export function saveEditedTrace(state: DebuggerState): void {
  const { timeline, edits, options } = state.trace;
  const write = (path: string): void => {
    for (const trace of state.traces) checkWritable(path, [trace.timeline.path]);
    const format = formatOfPath(path);
    const [warning] = writeEdited(timeline.path, path, { ...options, threads: 1, edits: edits.all, format });
    state.notify(`Saved ${resolve(path)}${warning ? `; ${warning}` : ''}`, warning ? 'warning' : 'good');
  };
  if (edits.entries.length === 0) state.hint('There is no edit to save yet.');
  else askToSave(state, { subject: 'edited trace', suffix: '-edited.trace', isWhole: true, write });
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
  if (picture)
    askToSave(state, { subject, suffix, write: (path) => writeFile(state, path, encodePng(picture, alpha ? 4 : 3)) });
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
  askToSave(state, { subject: 'state', suffix: '-state.json', write: (path) => writeFile(state, path, content(path)) });
}
