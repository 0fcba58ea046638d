import { extname } from 'node:path';
import { UserError } from '../../support/errors.js';

/** Each is named for its file extension. */
export const OUTPUT_FORMATS = ['trace', 'txt', 'pb', 'jsonl'] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export function formatOfPath(path: string): OutputFormat {
  const format = OUTPUT_FORMATS.find((each) => extname(path).toLowerCase() === `.${each}`);
  if (format) return format;
  throw new UserError(
    `${path}: cannot tell the format to write; end the name in .trace, .txt, .pb, .jsonl or .c, or use --to`,
  );
}
