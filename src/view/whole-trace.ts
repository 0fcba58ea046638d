// A whole trace as one open file, which is all that a page gets.
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { isRereadable } from '../replay/session.js';
import { textOfCodes } from '../support/bytes.js';
import { UserError, withFileErrors } from '../support/errors.js';
import type { Limits } from '../support/limits.js';
import { withWorkFolder } from '../support/work-folder.js';
import { convertTrace } from '../trace/convert/convert.js';
import { describePath, TraceInput } from '../trace/input.js';
import { openTrace } from '../trace/open.js';

const PIECE_SIZE = 1 << 20;
const OVERLAP = 64;
/** Every other form starts with a letter or a digit. UTF-16 has zeros between its characters. */
const BLOB_FILE = /b\0?l\0?o\0?b[\0\s]*\([\0\s]*[^\w\s\0]/;

function namesBlobFiles(path: string): boolean {
  const input = new TraceInput(path);
  const piece = new Uint8Array(PIECE_SIZE);
  try {
    for (let length = PIECE_SIZE; length === PIECE_SIZE; input.position -= OVERLAP) {
      length = input.read(piece);
      if (BLOB_FILE.test(textOfCodes(piece.subarray(0, length)))) return true;
    }
    return false;
  } finally {
    input.close();
  }
}

export interface TraceFile {
  readonly descriptor: number;
  close(): void;
}

function openFile(path: string): TraceFile {
  const descriptor = withFileErrors(path, 'read', () => openSync(path, 'r'));
  return { descriptor, close: () => closeSync(descriptor) };
}

/** Throws for what is no trace. A text trace that keeps its data in other files becomes a temporary one that holds them. */
export function openWholeTrace(path: string, limits?: Partial<Limits>): TraceFile {
  if (!isRereadable(path))
    throw new UserError(
      `${describePath(path)}: view needs a whole trace in a file; save the stream, or give --frames and --html`,
    );
  const reader = openTrace(path, { limits });
  reader.close();
  if (reader.formatName !== 'Text' || !namesBlobFiles(path)) return openFile(path);
  // The open file outlasts its folder.
  return withWorkFolder((folder) => {
    const copy = join(folder, 'whole.pb');
    convertTrace(path, copy, { limits, wholeOnly: true });
    return openFile(copy);
  });
}
