// Exports a trace's textures into a folder, for the command and the library.
import { join } from 'node:path';
import type { TextureExportOptions, TextureIndex } from '../inspect/export/exported.js';
import { exportTextures } from '../inspect/export/textures.js';
import type { Job } from '../replay/timeline/job.js';
import type { Timeline } from '../replay/timeline/timeline.js';
import { checkWritable, writeFileAtomic } from '../support/atomic-file.js';
import { makeFolderOf } from '../support/folders.js';
import { jsonText } from '../support/wording.js';

export function* writeTextureFolder(
  timeline: Timeline,
  folder: string,
  options: TextureExportOptions,
): Job<TextureIndex> {
  const inputs = [timeline.path];
  const indexPath = join(folder, 'index.json');
  makeFolderOf(indexPath);
  checkWritable(indexPath, inputs);
  const write = (name: string, bytes: Uint8Array): void => writeFileAtomic(join(folder, name), bytes, { inputs });
  const index = yield* exportTextures(timeline, write, options);
  writeFileAtomic(indexPath, jsonText(index), { inputs });
  return index;
}
