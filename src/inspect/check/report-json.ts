// A check's report as JSON. It is written while the check runs, so that its lists take no memory.
import { safeJson } from '../../support/escape.js';
import { platform, type Spool } from '../../support/platform.js';
import { BufferedSink, type ByteSink } from '../../support/sink.js';
import type { CheckReport } from './check-trace.js';
import type { FindingSink, GlError, Mismatch } from './findings.js';

const COPY_SIZE = 64 * 1024;

/** One element a line. */
const element = (value: object, index: number): string => `${index === 0 ? '' : ','}\n    ${safeJson(value)}`;
const closing = (count: number): string => (count === 0 ? ']' : '\n  ]');
const list = (values: readonly object[]): string => `[${values.map(element).join('')}${closing(values.length)}`;

export class JsonReport implements FindingSink {
  private errors = 0;
  private mismatches = 0;
  /** Mismatches follow the errors in the output, so they wait in a temporary file. */
  private spool: Spool | undefined;
  private readonly waiting = new BufferedSink((bytes) => {
    this.spool ??= platform.createSpool();
    this.spool.append(bytes);
  });

  constructor(private readonly out: ByteSink) {}

  error(error: GlError): void {
    if (this.errors === 0) this.out.write('{\n  "errors": [');
    this.out.write(element(error, this.errors++));
  }

  mismatch(mismatch: Mismatch): void {
    this.waiting.write(element(mismatch, this.mismatches++));
  }

  close({ warnings, unsupported, unsupportedQueries, compared, calls, frames, notes }: CheckReport): void {
    const members = Object.entries({ compared, calls, frames, notes }).map(
      ([key, value]) => `"${key}": ${safeJson(value)}`,
    );
    this.end([
      `"warnings": ${list(warnings.groups)}`,
      `"unsupported": ${list(unsupported)}`,
      `"unsupportedQueries": ${list(unsupportedQueries)}`,
      ...members,
    ]);
  }

  /** Leaves valid JSON behind a check that could not go on, where it has found anything. */
  abort(cause: string): void {
    if (this.errors + this.mismatches > 0) this.end([`"stoppedBy": ${safeJson(cause)}`]);
  }

  private end(members: readonly string[]): void {
    const { out } = this;
    out.write(`${this.errors === 0 ? '{\n  "errors": [' : ''}${closing(this.errors)},\n  "mismatches": [`);
    this.waiting.flush();
    const piece = new Uint8Array(COPY_SIZE);
    for (let at = 0; this.spool && at < this.spool.size; at += COPY_SIZE) {
      out.write(piece.subarray(0, this.spool.read(piece, at)));
    }
    this.spool?.close();
    out.write(`${[closing(this.mismatches), ...members].join(',\n  ')}\n}\n`);
  }
}
