import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeBaseline, encodeBaseline } from '../../../src/diff/baseline/file.js';
import type { Baseline } from '../../../src/diff/baseline/model.js';
import { type BaselineTask, runTask } from '../../../src/diff/baseline/task.js';
import { scratchFolder } from '../../helpers/cli.js';
import { clearTo } from '../../replay/helpers.js';

/** A text trace with a frame for each colour. `extra` has more calls for some frames. */
export function frames(colors: readonly number[], extra: Record<number, string> = {}) {
  const frame = (color: number, i: number) => `${clearTo(color)}\n${extra[i] ?? ''}\nglXSwapBuffers(0x1, 2)\n`;
  return `glViewport(0, 0, 40, 32)\n${colors.map(frame).join('')}`;
}

/** A scratch folder with these files. */
export function folderOf(files: Record<string, string | Uint8Array>) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A text trace that has been recorded. */
export function recorded(text: string, options: Partial<BaselineTask> = {}) {
  const folder = folderOf({ 'a.txt': text });
  const paths = { trace: join(folder, 'a.txt'), baseline: join(folder, 'a.baseline') };
  const run = (mode: BaselineTask['mode'], more: Partial<BaselineTask> = {}) =>
    runTask({ ...paths, mode, session: {}, ...more }).result;
  const bytes = () => readFileSync(paths.baseline);
  const result = run('record', options);
  return {
    ...paths,
    result,
    run,
    bytes,
    read: () => decodeBaseline(bytes()),
    /** Makes it the baseline of a release that worked differently. */
    forge: (change: (old: Baseline) => Partial<Baseline>) => {
      const old = decodeBaseline(bytes());
      writeFileSync(paths.baseline, encodeBaseline({ ...old, ...change(old) }));
    },
    verifyText: (changed: string, more: Partial<BaselineTask> = {}) => {
      writeFileSync(paths.trace, changed);
      return run('verify', more);
    },
  };
}
