import { TraceError, type TracePosition, UserError } from '../../support/errors.js';
import type { Limits } from '../../support/limits.js';
import type { Bookmark, Call, TraceHeader, TraceReader } from '../call.js';
import type { TraceInput } from '../input.js';
import type { TraceFormat } from '../open-input.js';
import { RecordCall } from '../record-call.js';
import { CallParser } from './call-parser.js';
import { looksLikeText } from './encoding.js';
import { readHeader } from './header.js';
import type { NumberingState } from './numbering.js';
import { type TextLocation, TextScanner } from './scanner.js';

interface TextBookmark extends Bookmark {
  readonly place: TextLocation;
  readonly numbering: NumberingState;
}

export class TextReader implements TraceReader {
  readonly formatName = 'Text';
  readonly path: string;
  readonly header: TraceHeader;
  readonly warnings: string[] = [];
  /** Where the last call starts. */
  offset: TracePosition | undefined;
  private readonly scanner: TextScanner;
  private readonly parser: CallParser;
  private readonly declared: boolean;
  private call: RecordCall | undefined;
  private ordinal = 0;

  constructor(
    private readonly input: TraceInput,
    limits: Limits,
  ) {
    this.path = input.source.path;
    this.scanner = new TextScanner(input);
    this.parser = new CallParser(this.scanner, limits, input.source.folder);
    try {
      ({ header: this.header, declared: this.declared } = readHeader(this.scanner, limits));
    } catch (error) {
      throw this.located(error);
    }
  }

  get progress(): number {
    return this.input.progress;
  }

  next(): Call | null {
    const { scanner } = this;
    if (scanner.skip() === '') return null;
    const start = scanner.place;
    try {
      const record = this.parser.read();
      this.offset = start;
      this.ordinal++;
      this.call = this.call?.load(record) ?? new RecordCall(record);
      return this.call;
    } catch (error) {
      if (!this.isCutEnd(error)) throw this.located(error);
      const warning = `${this.input.name}:${start.line}: the file ends in the middle of this call, which is left out`;
      if (!this.warnings.includes(warning)) this.warnings.push(warning);
      scanner.takeLine();
      return null;
    }
  }

  bookmark(): TextBookmark {
    return { ordinal: this.ordinal, place: this.scanner.place, numbering: this.parser.numbering.save() };
  }

  seek(bookmark: Bookmark): void {
    const { ordinal, place, numbering } = bookmark as TextBookmark;
    this.ordinal = ordinal;
    this.scanner.seek(place);
    this.parser.numbering.restore(numbering);
  }

  close(): void {
    this.input.close();
  }

  /** Refuses a file that is text but no trace, as soon as it is opened. */
  checkIsTrace(): this {
    if (this.declared) return this;
    const first = this.scanner.skip();
    const refuse = (cause: string): TraceError => new TraceError(this.input.name, undefined, `not a trace: ${cause}`);
    if (first === '') throw refuse('it holds no calls');
    if (first === '{') throw refuse('it looks like JSON, which glrewind writes but does not read');
    return this;
  }

  /** A file was cut if the parser ran into its end, and no line break is there. */
  private isCutEnd(error: unknown): boolean {
    const isTrace = this.declared || this.ordinal > 0;
    return isTrace && error instanceof TraceError && this.scanner.atUnfinishedEnd;
  }

  private located(error: unknown): unknown {
    if (!(error instanceof UserError)) return error;
    const found = error instanceof TraceError ? error : this.scanner.error(error.message);
    const isTrace = this.declared !== false || this.parser.sawCall;
    return isTrace ? found : new TraceError(found.file, found.offset, `not a trace: ${found.cause}`);
  }
}

export const textFormat: TraceFormat = {
  recognises: looksLikeText,
  open: (input, { limits }) => new TextReader(input, limits).checkIsTrace(),
};
