// `import 'glrewind/vitest'` adds `await expect(trace).toMatchBaseline()`.
import './platform/node.js';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { checkPictureChoice } from './diff/baseline/picture-choice.js';
import { VERDICTS } from './diff/baseline/result.js';
import { findSuite, type SuiteEntry } from './diff/baseline/suite.js';
import type { BaselineTask, TaskOutcome } from './diff/baseline/task.js';
import { PICTURE_BUDGET } from './diff/report/model.js';
import { ASPECTS } from './diff/result.js';
import { pixelFormatOf, toleranceOf } from './library/arguments.js';
import { writeFileAtomic } from './support/atomic-file.js';
import { escapeControls } from './support/escape.js';
import { isFolder, makeFolderOf } from './support/folders.js';
import type { BaselineOptions } from './vitest-types.js';

type UpdateState = 'all' | 'new' | 'none';

/** What vitest lets matchers of other libraries read and count. */
interface Snapshots {
  /** From vitest 4.1.4 on. Earlier versions have only the private field. */
  readonly snapshotUpdateState?: UpdateState;
  readonly _updateSnapshot?: UpdateState;
  added: number;
  updated: number;
}

/** As with snapshots: `-u` updates, a new baseline is written, and in CI nothing is. */
const MODES: Readonly<Record<UpdateState, BaselineTask['mode']>> = {
  all: 'update',
  new: 'complete',
  none: 'verify',
};

/** By baseline, the trace that this test file has written it for. */
const writers = new Map<string, string>();

const pathOf = <T>(path: T | URL): T | string => (path instanceof URL ? fileURLToPath(path) : path);

function suiteEntryOf(trace: unknown, { dir, root, only = [] }: BaselineOptions): SuiteEntry {
  if ((typeof trace !== 'string' && !(trace instanceof URL)) || isFolder(pathOf(trace)))
    throw new TypeError('toMatchBaseline takes the path or file URL of one trace');
  if (!only.every((aspect) => ASPECTS.includes(aspect))) throw new TypeError(`only takes ${ASPECTS.join(', ')}`);
  return findSuite([pathOf(trace)], { dir: pathOf(dir), root: pathOf(root) })[0];
}

/** Without this, each of two traces with one name would write over the other's baseline. */
function claim({ trace, baseline }: SuiteEntry, mode: BaselineTask['mode']): BaselineTask['mode'] {
  const writer = writers.get(resolve(baseline)) ?? resolve(trace);
  writers.set(resolve(baseline), writer);
  return writer === resolve(trace) ? mode : 'verify';
}

async function writePage(path: string, { section }: TaskOutcome, inputs: readonly string[]): Promise<string[]> {
  if (!section) return [];
  const { htmlPage } = await import('./diff/report/html.js');
  makeFolderOf(path);
  const page = {
    command: 'toMatchBaseline',
    headline: `${section.name} differs from its baseline`,
    sections: [section],
  };
  writeFileAtomic(path, htmlPage(page), { inputs });
  return [`The pictures are in ${path}`];
}

async function failureText(task: BaselineTask, outcome: TaskOutcome, html: string | undefined): Promise<string> {
  const { trace, baseline } = task;
  const { status, message, details, regression } = outcome.result;
  const other = writers.get(resolve(baseline));
  const advice =
    other === resolve(trace)
      ? regression
        ? 'The option "html" writes a page with the pictures before and after.'
        : 'Run vitest with -u to record it anew.'
      : `${other} has the same baseline; the option "root" tells them apart.`;
  const page = html === undefined ? [] : await writePage(html, outcome, [trace, baseline]);
  const lines =
    status === 'broken'
      ? [message]
      : [
          `${trace}: ${message}`,
          ...details.map((line) => `  ${line}`),
          ...page,
          ...(regression && page.length > 0 ? [] : [advice]),
        ];
  return lines.map(escapeControls).join('\n');
}

expect.extend({
  async toMatchBaseline(trace: unknown, options: BaselineOptions = {}) {
    if (this.isNot) throw new Error('toMatchBaseline cannot be used with "not"');
    const { only, size, rasterizer, threads } = options;
    const snapshots = this.snapshotState as unknown as Snapshots | undefined;
    const entry = suiteEntryOf(trace, options);
    const task: BaselineTask = {
      ...entry,
      session: { size, pixelFormat: pixelFormatOf(options.pixelFormat), rasterizer, threads },
      mode: claim(entry, MODES[snapshots?.snapshotUpdateState ?? snapshots?._updateSnapshot ?? 'none']),
      only,
      tolerance: toleranceOf(options.tolerance),
      keepTrace: options.keepTrace,
      pictures: options.pictures === undefined ? undefined : checkPictureChoice(options.pictures),
      page: options.html ? { budget: PICTURE_BUDGET, showsPassing: false } : undefined,
    };
    const { keepsTrace, performTask } = await import('./diff/baseline/perform.js');
    const outcome = performTask(task, keepsTrace(task) ? await import('./diff/baseline/reference.js') : null);
    const { status } = outcome.result;
    if (snapshots && status === 'recorded') snapshots.added++;
    if (snapshots && status === 'updated') snapshots.updated++;
    const pass = VERDICTS[status] === 'passed';
    const text = pass ? '' : await failureText(task, outcome, pathOf(options.html));
    return { pass, message: () => text };
  },
});
