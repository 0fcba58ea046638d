// The first rasterizer thread boots while the executable loads its script, when a second core has nothing else to do.
// It is then up before V8's flags change, after which it could not use Node's code cache.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { addressSpace } from '../platform/address-space.js';
import { launchThread } from '../platform/launch-thread.js';
import { LONG_TRACE_BYTES, RASTER_SCRIPT } from '../raster/queue/thread-rules.js';
import type { Thread } from '../support/platform.js';

/** The options that choose the threads, or only some pictures. A thread's boot slows the other core too. */
const MAY_DRAW_ALONE = /^(--(threads|rasterizer|calls|snapshot(=|$)|dump-state)|-[a-z]*[SD])/;

function isLongFile(path: string): boolean {
  try {
    return (statSync(path, { throwIfNoEntry: false })?.size ?? 0) >= LONG_TRACE_BYTES;
  } catch {
    return false;
  }
}

/** A guess from words that are not yet parsed. A wrong one costs some milliseconds, and changes nothing else. */
export function mayWantThread([command, ...words]: readonly string[]): boolean {
  if (!['replay', 'dump-images', 'diff'].includes(command)) return false;
  return !words.some((word) => MAY_DRAW_ALONE.test(word)) && words.some(isLongFile);
}

export function launchFirstThread(words: readonly string[]): Thread | undefined {
  if (!mayWantThread(words) || addressSpace() < Infinity || require('node:os').availableParallelism() < 2)
    return undefined;
  return launchThread(require('node:worker_threads'), join(__dirname, RASTER_SCRIPT));
}
