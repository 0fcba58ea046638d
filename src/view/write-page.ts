import { checkWritable, writeFileAtomic } from '../support/atomic-file.js';
import { makeFolderOf } from '../support/folders.js';
import type { TrimOptions } from '../trim/trim.js';
import type { PageStart } from '../web/start.js';
import { pageDocument } from './document.js';
import { checkHoldsCall, type EmbeddedTrace, embedFrames, embedWhole, frameOfCall } from './embed.js';
import { pageOptionsOf } from './options.js';
import type { WrittenPage } from './written-page.js';

export type WritePageOptions = TrimOptions & Pick<PageStart, 'call' | 'pixel' | 'note'>;

function embed(trace: string, options: WritePageOptions): EmbeddedTrace {
  const { call } = options;
  const frames = options.frames ?? (call === undefined ? undefined : frameOfCall(trace, call, options));
  const embedded = frames ? embedFrames(trace, { ...options, frames }) : embedWhole(trace, options);
  if (call !== undefined) checkHoldsCall(trace, embedded, call);
  return embedded;
}

/** Without a trace, it writes a page onto which one can be dropped. */
export function writePage(trace: string | undefined, output: string, options: WritePageOptions): WrittenPage {
  const inputs = trace === undefined ? [] : [trace];
  makeFolderOf(output);
  checkWritable(output, inputs);
  const embedded = trace === undefined ? undefined : embed(trace, options);
  const start: PageStart = embedded?.startAt(0) ?? { source: null, options: pageOptionsOf(options) };
  const { call = start.call, pixel, note } = options;
  const page = Buffer.from(pageDocument({ ...start, call, pixel, note }, embedded ? [embedded.packed] : []));
  writeFileAtomic(output, page, { inputs });
  const frames = embedded?.frames.size ? [...embedded.frames.keys()] : null;
  return { version: 1, output, bytes: page.length, frames, call: call ?? null, warnings: embedded?.warnings ?? [] };
}
