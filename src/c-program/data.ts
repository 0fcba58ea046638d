// A program's data: small arrays stand in its source, and large ones in one file beside it.
import { createHash } from 'node:crypto';
import type { ByteSink } from '../support/sink.js';
import { ELEMENT_TYPES, type ElementType } from '../trace/text/blob-data.js';
import { numberLiteral } from './literals.js';

const MOST_INLINE_BYTES = 512;
const ALIGNMENT = 8;
const LINE_WIDTH = 100;

const isPlausible = (float: number): boolean => float === 0 || (Math.abs(float) > 1e-9 && Math.abs(float) < 1e9);

/** Where the call says nothing, or other fields lie between the elements, floats have to look like floats. */
function fittingType(bytes: Uint8Array<ArrayBuffer>, declared: ElementType | undefined): ElementType {
  const type = declared ?? 'float';
  if (bytes.length % ELEMENT_TYPES[type].BYTES_PER_ELEMENT !== 0) return 'ubyte';
  if (type !== 'float' && type !== 'double') return type;
  const numbers = Array.from(new ELEMENT_TYPES[type](bytes.buffer));
  return numbers.every(declared ? Number.isFinite : isPlausible) ? type : 'ubyte';
}

/** In rows of so many, where they fit a line. */
function initializer(words: readonly string[], perRow: number): string {
  const whole = `{${words.join(', ')}}`;
  if (whole.length <= LINE_WIDTH / 2) return whole;
  const widest = Math.max(...words.map(({ length }) => length + 2));
  const count = Math.max(1, Math.floor(LINE_WIDTH / widest / perRow)) * perRow;
  const rows = Array.from({ length: Math.ceil(words.length / count) }, (_, row) =>
    words.slice(row * count, (row + 1) * count),
  );
  return `{\n${rows.map((row) => `        ${row.join(', ')},\n`).join('')}    }`;
}

export interface DataUse {
  readonly expression: string;
  /** Has to come before it. */
  readonly declaration?: string;
}

export class ProgramData {
  /** Of the file. */
  size = 0;
  private readonly offsets = new Map<string, number>();
  private arrays = 0;

  constructor(private readonly file: ByteSink) {}

  /** The bytes last as long as the program, since GL may keep a pointer to them. */
  add(given: Uint8Array, name: string, declared?: ElementType, perRow = 4): DataUse {
    if (given.length === 0) return { expression: '""' };
    if (given.length > MOST_INLINE_BYTES) return { expression: `data + ${this.store(given)}` };
    const bytes = new Uint8Array(given);
    const type = fittingType(bytes, declared);
    const words = Array.from(new ELEMENT_TYPES[type](bytes.buffer), (number) => numberLiteral(number, type));
    const expression = `${name}${++this.arrays}`;
    return { expression, declaration: `static const GL${type} ${expression}[] = ${initializer(words, perRow)};` };
  }

  private store(bytes: Uint8Array): number {
    const digest = createHash('sha256').update(bytes).digest('base64');
    if (!this.offsets.has(digest)) {
      const padding = -bytes.length & (ALIGNMENT - 1);
      this.offsets.set(digest, this.size);
      this.file.write(bytes);
      this.file.write(new Uint8Array(padding));
      this.size += bytes.length + padding;
    }
    return this.offsets.get(digest) as number;
  }
}
