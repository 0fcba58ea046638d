// Saving, where there is no disk: a file goes to the page as a download.
import { type FileSaver, suggestedName } from '../../debugger/export.js';
import type { Job } from '../../replay/timeline/job.js';

export function downloadSaver(download: (name: string, content: Uint8Array | string) => void): FileSaver {
  return {
    saveFile(state, request) {
      const name = suggestedName(state, request);
      function* saving(): Job<void> {
        download(name, yield* request.content(name));
      }
      state.startTask('Saving', saving());
    },
    saveTextures: (state) => state.hint('A page cannot write a folder: glrewind export does.'),
    saveEditedTrace: (state) =>
      state.hint('A page cannot write a trace: glrewind convert does, with these edits as flags.'),
  };
}
