// Saves to files that the user names.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { writeTextureFolder } from '../platform/texture-folder.js';
import type { Job } from '../replay/timeline/job.js';
import { checkWritable, writeFileAtomic } from '../support/atomic-file.js';
import { countOf } from '../support/wording.js';
import { formatOfPath } from '../trace/convert/formats.js';
import { writeEdited } from '../trim/write-edited.js';
import { type FileSaver, type SavedName, type SaveRequest, suggestedName } from './export.js';
import type { DebuggerState } from './state.js';

function askToSave(state: DebuggerState, name: SavedName, saving: (path: string) => Job<void>): void {
  const write = (path: string): void => state.startTask('Saving', saving(path));
  state.showPrompt({
    label: `Save the ${name.subject} as`,
    initialText: suggestedName(state, name),
    accept: (typed) => {
      const path = /^~[\\/]/.test(typed) ? join(homedir(), typed.slice(2)) : typed;
      const replace = (answer: string): void => (/^y/i.test(answer) ? write(path) : state.notify('Nothing was saved.'));
      if (existsSync(path))
        state.showPrompt({ label: `${path} exists. Replace it?`, examples: 'y or n', accept: replace });
      else if (path) write(path);
    },
  });
}

function saveFile(state: DebuggerState, request: SaveRequest): void {
  askToSave(state, request, function* (path) {
    writeFileAtomic(path, yield* request.content(path), { inputs: state.traces.map((trace) => trace.timeline.path) });
    state.notify(`Saved ${resolve(path)}`, 'good');
  });
}

function saveTextures(state: DebuggerState): void {
  const name = { subject: "folder of all the trace's textures", suffix: '-textures', isWhole: true };
  askToSave(state, name, function* (folder) {
    const { files } = yield* writeTextureFolder(state.trace.timeline, folder, {});
    state.notify(`Saved ${countOf(files, 'image')} and index.json in ${resolve(folder)}`, 'good');
  });
}

function saveEditedTrace(state: DebuggerState): void {
  const { timeline, edits, options } = state.trace;
  function* writing(path: string): Job<void> {
    for (const trace of state.traces) checkWritable(path, [trace.timeline.path]);
    yield 0;
    const format = formatOfPath(path);
    const [warning] = writeEdited(timeline.path, path, { ...options, threads: 1, edits: edits.all, format });
    state.notify(`Saved ${resolve(path)}${warning ? `; ${warning}` : ''}`, warning ? 'warning' : 'good');
  }
  if (edits.entries.length === 0) state.hint('There is no edit to save yet.');
  else askToSave(state, { subject: 'edited trace', suffix: '-edited.trace', isWhole: true }, writing);
}

export const DISK_SAVER: FileSaver = { saveFile, saveTextures, saveEditedTrace };
