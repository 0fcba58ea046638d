import { TraceError } from '../../support/errors.js';
import { LimitError, type Limits } from '../../support/limits.js';
import type { Bookmark, Call, TraceHeader, TraceReader } from '../call.js';
import { DEFAULT_HEADER } from '../call.js';
import { type Container, Damage } from '../containers/container.js';
import { openContainer } from '../containers/open.js';
import { StreamWindow, WINDOW_START } from '../containers/window.js';
import type { TraceInput } from '../input.js';
import type { ReaderOptions } from '../open-input.js';
import { RecordCall } from '../record-call.js';
import { Detail, Event } from './codes.js';
import { NEED_MORE, StreamCursor } from './cursor.js';
import { readHeader } from './header.js';
import { type OpenCall, OpenCalls } from './open-calls.js';
import { MISSING } from './plain-values.js';
import { Signatures } from './signatures.js';
import { StreamCall } from './stream-call.js';

/** The most that an array's element takes in the stream, signatures aside. */
const ELEMENT_BYTES = 16;
const MOST_STRAY_LEAVES = 4096;

interface StreamBookmark extends Bookmark {
  readonly offset: number;
  readonly nextNo: number;
  readonly open: readonly OpenCall[];
}

/** Reads apitrace's format, versions 0 to 6, from any of its containers. */
export class ApitraceReader implements TraceReader {
  readonly path: string;
  readonly header: TraceHeader;
  readonly warnings: string[] = [];
  readonly limits: Limits;
  private readonly container: Container;
  readonly window: StreamWindow;
  readonly signatures: Signatures;
  private readonly cursor: StreamCursor;
  private readonly call: StreamCall;
  private readonly open: OpenCalls;
  /** Where the next event starts. The cursor itself moves whenever the call's values are read. */
  position = WINDOW_START;
  nextNo = 0;
  private ordinal = 0;
  private closed = false;
  /** How many returns of unknown calls have come since the call before number `strayAt` started. */
  private strayLeaves = 0;
  private strayAt = 0;

  constructor(
    private readonly input: TraceInput,
    { limits, seekable }: ReaderOptions,
  ) {
    this.path = input.name;
    this.limits = limits;
    this.container = openContainer(input, seekable);
    this.window = new StreamWindow(this.container);
    this.cursor = new StreamCursor(this.window.bytes, this.window.end);
    this.header = this.start();
    this.signatures = new Signatures(this.header.version, limits);
    this.call = new StreamCall(this.cursor, this.signatures, limits);
    this.open = new OpenCalls(this.signatures, limits);
  }

  /** As `info` prints it. A zstd file is known to be seekable only at its end. */
  get containerName(): string {
    return this.container.name;
  }

  /** The size of the file, or of what a pipe has given so far. */
  get fileSize(): number {
    return this.input.source.size ?? this.input.position;
  }

  /** How much of the uncompressed stream the calls so far took. */
  get offset(): number {
    return this.window.base + this.position;
  }

  /** How far the stream has been unpacked: its size, once `next` has returned null. */
  get unpackedSize(): number {
    return this.window.base + this.window.end;
  }

  get progress(): number {
    return (this.input.progress * this.offset) / Math.max(1, this.unpackedSize);
  }

  /** No call that is still to come has a lower number. */
  get lowestToCome(): number {
    return this.open.oldest()?.no ?? this.nextNo;
  }

  /** Whether a kernel may take calls with short arrays of numbers, and knows how their events start. */
  get hasPlainCalls(): boolean {
    return this.call.mostPlainArguments >= 0;
  }

  /** A guess at the id of the next call's function, below 2^14. It is right for a whole call of a thread below 128. */
  peekFunction(): number {
    const { bytes } = this.cursor;
    const low = bytes[this.position + 2];
    return low < 0x80 ? low : (low & 0x7f) | ((bytes[this.position + 3] & 0x7f) << 7);
  }

  next(): Call | null {
    const after = this.call.readPlain(this.position, this.nextNo);
    if (after === MISSING) return this.readAnyCall();
    this.position = after;
    this.nextNo++;
    this.ordinal++;
    return this.call;
  }

  /** Moves on past whole calls that a kernel took straight from the window. They defined no signature. */
  passCalls(position: number, nextNo: number): void {
    this.ordinal += nextNo - this.nextNo;
    this.nextNo = nextNo;
    this.position = position;
  }

  /**
   * In place of reading calls: the whole stream, header included, in pieces that are each valid until the next. With
   * `sought`, parts that are unlikely to hold those bytes may be left out.
   */
  *rawStream(sought?: Uint8Array): Generator<Uint8Array> {
    if (sought) this.container.keepChunksWith?.(sought);
    do {
      this.position = this.window.end;
      yield this.window.bytes.subarray(WINDOW_START, this.position);
    } while (this.readMore());
    if (this.container.cut) this.warnOfCut();
  }

  bookmark(): Bookmark {
    const { ordinal, offset, nextNo } = this;
    const bookmark: StreamBookmark = { ordinal, offset, nextNo, open: this.open.save() };
    return bookmark;
  }

  seek(bookmark: Bookmark): void {
    const { ordinal, offset, nextNo, open } = bookmark as StreamBookmark;
    try {
      this.position = this.window.seek(offset);
    } catch (error) {
      throw this.located(error, offset);
    }
    this.followWindow();
    this.ordinal = ordinal;
    this.nextNo = nextNo;
    this.strayLeaves = 0;
    this.open.restore(open);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.container.close?.();
    this.input.close();
  }

  private readAnyCall(): Call | null {
    for (;;) {
      try {
        const call = this.readEvent();
        if (call === null) continue;
        this.ordinal++;
        return call;
      } catch (error) {
        if (!this.recover(error)) return this.readEnd();
      }
    }
  }

  /** Reads an enter event together with its leave event where that follows at once, as it nearly always does. */
  private readEvent(): Call | null {
    const { cursor, call } = this;
    cursor.position = this.position;
    if (cursor.byte() !== Event.Enter) return this.readLateLeave();
    call.no = this.nextNo;
    call.readEnter();
    const entered = cursor.position;
    if (cursor.byte() !== Event.Leave || cursor.uint() !== call.no) return this.keepOpen(entered);
    if (cursor.bytes[cursor.position] === Detail.End) cursor.position++;
    else call.readDetails();
    this.position = cursor.position;
    this.nextNo++;
    return call;
  }

  private keepOpen(entered: number): null {
    const { cursor } = this;
    if (cursor.position > cursor.end) throw NEED_MORE;
    this.finishEnter(entered);
    return null;
  }

  private finishEnter(entered: number): void {
    this.cursor.position = entered;
    this.open.add(this.call, this.position);
    this.position = entered;
    this.nextNo++;
  }

  private readLateLeave(): Call | null {
    const { cursor, call } = this;
    if (cursor.bytes[this.position] !== Event.Leave) cursor.failOn('event');
    const open = this.open.get(cursor.uint());
    if (open) {
      call.start(open.signature);
      call.readDetails();
    } else {
      call.skipDetails();
      this.countStrayLeave();
    }
    this.position = cursor.position;
    return open ? new RecordCall(this.open.finish(open, call.toRecord())) : null;
  }

  /** A cut leaves a few returns without their calls. An endless row of them would yield no call for minutes. */
  private countStrayLeave(): void {
    if (this.strayAt !== this.nextNo) [this.strayAt, this.strayLeaves] = [this.nextNo, 0];
    if (++this.strayLeaves > MOST_STRAY_LEAVES)
      this.cursor.fail(`more than ${MOST_STRAY_LEAVES} calls in a row return without having started`);
  }

  /** Gets more bytes for an event that needs them, and returns false when there are none. Other errors pass. */
  private recover(error: unknown): boolean {
    if (error === NEED_MORE) return this.readMore();
    throw this.located(error, this.window.base + Math.max(this.position, this.cursor.position - 1));
  }

  private readMore(): boolean {
    const { cursor, window, limits } = this;
    const held = window.end - this.position;
    const largestCall = limits.blobSize + limits.stringSize + limits.arraySize * ELEMENT_BYTES + limits.signatureMemory;
    // Asking for twice as much each time keeps the work of parsing a long event again in proportion to its length.
    const wanted = Math.max(cursor.needed - this.position, Math.min(held * 2, largestCall), held + 1);
    const keep = this.position;
    cursor.needed = 0;
    try {
      if (held > largestCall) throw new LimitError('blobSize', held, limits);
      this.position = WINDOW_START;
      return window.advance(keep, wanted);
    } catch (error) {
      throw this.located(error, this.unpackedSize);
    } finally {
      this.followWindow();
    }
  }

  private followWindow(): void {
    const { cursor, window } = this;
    if (cursor.bytes !== window.bytes) {
      cursor.bytes = window.bytes;
      cursor.view = new DataView(window.memory.buffer);
    }
    cursor.base = window.base;
    cursor.end = window.end;
  }

  /** After the last whole event, gives the calls that never returned. */
  private readEnd(): Call | null {
    if (this.container.cut) this.warnOfCut();
    try {
      if (this.position < this.window.end) this.readLastEvents();
    } catch (error) {
      if (error !== NEED_MORE) this.recover(error);
      this.warnOfCut();
    }
    this.position = this.window.end;
    const open = this.open.oldest();
    if (!open) return null;
    this.ordinal++;
    return new RecordCall(this.open.finish(open, undefined));
  }

  /** What is left is an enter event, a cut event, or one after the other. A call whose details are cut is dropped. */
  private readLastEvents(): void {
    const { cursor, call } = this;
    cursor.position = this.position;
    if (cursor.bytes[cursor.position] === Event.Enter) {
      cursor.position++;
      call.readEnter();
      this.finishEnter(cursor.position);
      if (cursor.position === cursor.end) return;
    }
    cursor.position++;
    const open = this.open.get(cursor.uint());
    if (open) this.open.drop(open);
    this.warnOfCut();
  }

  private warnOfCut(): void {
    if (this.warnings.length > 0) return;
    this.warnings.push(
      `${this.path}: the file is cut short at offset ${this.unpackedSize}; every whole call before that is used`,
    );
  }

  private start(): TraceHeader {
    const hasSignature = this.container.name !== 'Brotli';
    try {
      const header = this.readWholeHeader();
      if (!header && !hasSignature) throw new Damage('it has no header');
      return header ?? DEFAULT_HEADER;
    } catch (error) {
      this.container.close?.();
      const located = this.located(error, 0);
      if (!(located instanceof TraceError)) throw error;
      if (!hasSignature) throw new TraceError(this.path, undefined, 'not a trace, in any format that glrewind reads');
      throw new TraceError(this.path, 0, `not a trace, or damaged at its start: ${located.cause}`);
    }
  }

  private readWholeHeader(): TraceHeader | undefined {
    const { cursor } = this;
    while (this.readMore()) {
      try {
        cursor.position = this.position;
        const header = readHeader(cursor, this.limits);
        this.position = cursor.position;
        if (cursor.position < cursor.end && cursor.byte() > Event.Leave) cursor.failOn('event');
        return header;
      } catch (error) {
        if (error !== NEED_MORE) throw error;
      }
    }
    this.position = this.window.end;
    this.warnOfCut();
    return undefined;
  }

  private located(error: unknown, offset: number): unknown {
    return error instanceof Damage || error instanceof LimitError
      ? new TraceError(this.path, offset, error.message)
      : error;
  }
}
