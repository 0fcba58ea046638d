import type { Edit } from '../replay/edits/edit.js';
import type { SessionOptions } from '../replay/session.js';
import { platform } from '../support/platform.js';
import type { PageOptions } from '../web/start.js';

/** A page cannot read the file that a call set names. */
const withOwnCalls = (edit: Edit): Edit =>
  edit.kind !== 'replace' && edit.calls.startsWith('@')
    ? {
        ...edit,
        calls: platform
          .readText(edit.calls.slice(1))
          .trim()
          .replace(/[\s,]+/g, ','),
      }
    : edit;

/** Those of a command's options that a page can follow. */
export function pageOptionsOf({ size, pixelFormat, rasterizer, limits, edits }: SessionOptions): PageOptions {
  return { size, pixelFormat, rasterizer, limits, edits: edits?.map(withOwnCalls) };
}
