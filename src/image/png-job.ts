// One PNG file to write, on whichever thread.

import type { Scanlines } from '../replay/picture.js';
import { writeFileAtomic } from '../support/atomic-file.js';
import { pngFile } from './png.js';

export interface PngJob {
  readonly path: string;
  readonly lines: Scanlines;
  /** Files that must not be written over. */
  readonly inputs: readonly string[];
}

export interface PngOutcome {
  readonly path: string;
  readonly failure?: string;
}

export function runJob({ path, lines, inputs }: PngJob): PngOutcome {
  try {
    writeFileAtomic(path, pngFile(lines), { inputs });
    return { path };
  } catch (error) {
    return { path, failure: error instanceof Error ? error.message : String(error) };
  }
}
