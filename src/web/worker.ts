// The worker: it takes a start, and answers with its picture.
import { readAttachment } from '../debugger/picture/attachments.js';
import { indexOfCall, indexOfLastPicture, openTimeline } from '../inspect/open-timeline.js';
import { digestPixels } from '../raster/digest.js';
import { topDownBytes } from '../replay/scanlines.js';
import { runNow } from '../replay/timeline/job.js';
import { failureText, mountSource } from './mount-source.js';
import type { PageStart } from './start.js';

export type WorkerAnswer =
  | { readonly failure: string }
  | { readonly width: number; readonly height: number; readonly data: Uint8Array; readonly digest: string };

async function answer({ source, options, call }: PageStart): Promise<WorkerAnswer> {
  if (!source) return { failure: 'There is no trace.' };
  const timeline = openTimeline(await mountSource(source), options);
  runNow(timeline.seek(runNow(call === undefined ? indexOfLastPicture(timeline) : indexOfCall(timeline, call))));
  const picture = readAttachment(timeline.replayer, 'colour');
  if (!picture) return { failure: 'There is no window yet.' };
  const { width, height, pixels } = picture;
  return { width, height, data: topDownBytes(picture, 4), digest: digestPixels(width, height, pixels) };
}

self.onmessage = async ({ data }: MessageEvent<PageStart>) =>
  postMessage(await answer(data).catch((error) => ({ failure: failureText(error) })));
