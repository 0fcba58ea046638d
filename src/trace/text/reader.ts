import { TraceError, type TracePosition, UserError } from '../../support/errors.js';
import type { Limits } from '../../support/limits.js';
import type { Bookmark, Call, CallRecord, TraceHeader, TraceReader } from '../call.js';
import type { TraceInput } from '../input.js';
import { MISSING_DATA } from '../missing-data.js';
import type { TraceFormat } from '../open-input.js';
import { RecordCall } from '../record-call.js';
import { CallParser } from './call-parser.js';
import { looksLikeText } from './encoding.js';
import { followsGap } from './gaps.js';
import { readHeader } from './header.js';
import type { NumberingState } from './numbering.js';
import { type ScannerMark, type TextLocation, TextScanner } from './scanner.js';
import { Surroundings, type SurroundingsState } from './surroundings.js';

const MOST_WARNINGS = 10;

interface TextBookmark extends Bookmark {
  readonly mark: ScannerMark;
  readonly numbering: NumberingState;
  readonly surroundings: SurroundingsState;
  readonly isExcerpt: boolean;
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
  private readonly surroundings: Surroundings;
  private readonly declared: boolean;
  private call: RecordCall | undefined;
  private ordinal = 0;
  private isExcerpt = false;
  private lacksData = false;

  constructor(
    private readonly input: TraceInput,
    limits: Limits,
  ) {
    this.path = input.source.path;
    this.scanner = new TextScanner(input);
    this.surroundings = new Surroundings(this.scanner);
    this.parser = new CallParser(this.scanner, limits, input.source.folder, (cause, place) => {
      if (this.warnings.length < MOST_WARNINGS) this.warn(cause, place);
    });
    try {
      ({ header: this.header, declared: this.declared } = readHeader(this.scanner, this.surroundings, limits));
    } catch (error) {
      throw this.located(error);
    }
  }

  get progress(): number {
    return this.input.progress;
  }

  next(): Call | null {
    const { scanner } = this;
    if (this.surroundings.skip() === '') return null;
    const start = scanner.place;
    try {
      const record = this.readRecord();
      this.offset = start;
      this.ordinal++;
      this.call = this.call?.load(record) ?? new RecordCall(record);
      if (this.call.lacksData && !this.lacksData) this.warn(MISSING_DATA, start);
      this.lacksData ||= this.call.lacksData;
      return this.call;
    } catch (error) {
      if (!this.isCutEnd(error)) throw this.located(error);
      this.warn('the file ends in the middle of this call, which is left out', start);
      scanner.takeLine();
      return null;
    }
  }

  bookmark(): TextBookmark {
    const { ordinal, scanner, parser, surroundings, isExcerpt } = this;
    return {
      ordinal,
      mark: scanner.mark,
      numbering: parser.numbering.save(),
      surroundings: surroundings.state,
      isExcerpt,
    };
  }

  seek(bookmark: Bookmark): void {
    const { ordinal, mark, numbering, surroundings, isExcerpt } = bookmark as TextBookmark;
    this.ordinal = ordinal;
    this.isExcerpt = isExcerpt;
    this.surroundings.state = surroundings;
    this.scanner.seek(mark);
    this.parser.numbering.restore(numbering);
  }

  close(): void {
    this.input.close();
  }

  /** Refuses a file that is text but no trace, as soon as it is opened. */
  checkIsTrace(): this {
    if (this.declared) return this;
    const first = this.surroundings.skip();
    const refuse = (cause: string): TraceError => new TraceError(this.input.name, undefined, `not a trace: ${cause}`);
    if (first === '') throw refuse('it holds no calls');
    if (first === '{' || first === '[') throw refuse('it looks like JSON, which glrewind writes but does not read');
    return this;
  }

  private readRecord(): CallRecord {
    const expectedNo = this.parser.numbering.nextNo;
    const record = this.parser.read();
    const isMarked = this.surroundings.takeGap();
    if (!isMarked && !followsGap(record, expectedNo, this.isExcerpt)) return record;
    this.isExcerpt = true;
    return { ...record, afterGap: true };
  }

  private warn(cause: string, { line }: TextLocation): void {
    const warning = `${this.input.name}:${line}: ${cause}`;
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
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
