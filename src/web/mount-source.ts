// The worker's side of starting. Importing it installs the browser as the platform.
import { mount } from '../platform/browser/index.js';
import { blobSource, servedSource } from '../platform/browser/sources.js';
import { UserError } from '../support/errors.js';
import type { ByteSource } from '../support/platform.js';
import { memorySource } from '../trace/input.js';
import type { PageSource } from './start.js';
import { unpack } from './unpack.js';

async function bytesOf(source: PageSource, path: string): Promise<ByteSource> {
  if (source.kind === 'dropped') return blobSource(path, source.file);
  if (source.kind === 'served') return servedSource(path, source.url, source.size);
  try {
    return memorySource(path, new Uint8Array(await unpack(source.packed)));
  } catch (cause) {
    throw new UserError(`${path}: this page's copy of the trace is damaged, or was cut short`, { cause });
  }
}

/** Gives the path under which `openTimeline` and `openTraces` find the trace. */
export async function mountSource(source: PageSource): Promise<string> {
  // `-` would mean standard input.
  const path = source.name === '-' ? './-' : source.name;
  mount(await bytesOf(source, path));
  return path;
}
