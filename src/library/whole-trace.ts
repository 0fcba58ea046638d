// The library's questions about a whole trace.
import type { TextureIndex } from '../inspect/export/exported.js';
import type { LeakReport } from '../inspect/leaks/leak-report.js';
import { traceLeaks } from '../inspect/leaks/leaks.js';
import { traceStats as countWork } from '../inspect/stats/stats.js';
import type { TraceStats } from '../inspect/stats/trace-stats.js';
import { writeTextureFolder } from '../platform/texture-folder.js';
import type { SessionOptions } from '../replay/session.js';
import { type Job, runNow } from '../replay/timeline/job.js';
import { Timeline } from '../replay/timeline/timeline.js';
import { pathOf, sessionOptionsOf, wholeNumber } from './arguments.js';
import { guarded } from './guard.js';
import type { ExportTexturesOptions, ReplayOptions } from './options.js';

function ask<T>(path: string | URL, options: SessionOptions, question: (timeline: Timeline) => Job<T>): T {
  const timeline = new Timeline(pathOf(path), { ...options, paced: false });
  try {
    return runNow(question(timeline));
  } finally {
    timeline.close();
  }
}

/** Replays a whole trace, and counts each frame's work. */
export function traceStats(path: string | URL, options: ReplayOptions = {}): TraceStats {
  return guarded(() => ask(path, sessionOptionsOf(options), countWork));
}

/** Finds the objects that a trace never deletes. */
export function findLeaks(path: string | URL, options: ReplayOptions = {}): LeakReport {
  return guarded(() => ask(path, sessionOptionsOf(options), traceLeaks));
}

/** Writes each distinct texture image into a folder as PNG, and the index that it returns as `index.json`. */
export function exportTextures(
  path: string | URL,
  folder: string | URL,
  options: ExportTexturesOptions = {},
): TextureIndex {
  return guarded(() => {
    const session = sessionOptionsOf(options, ['flip', 'mipmaps', 'maxVersions', 'everyVersion']);
    if (options.maxVersions !== undefined) wholeNumber('maxVersions', options.maxVersions, 1);
    return ask(path, session, (timeline) => writeTextureFolder(timeline, pathOf(folder), options));
  });
}
