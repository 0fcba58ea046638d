import { Tag, Version } from '../apitrace/codes.js';
import { MISSING, StreamCall } from '../apitrace/stream-call.js';
import { readValue } from '../apitrace/values.js';
import type { Call, EnumSignature, FunctionSignature, TraceHeader } from '../call.js';
import { writeDouble, writeFloat } from './floats.js';
import { callLine, endingOf, propertyLines, punctuationOf } from './format.js';
import type { DumpStyle } from './style.js';
import { type Piece, pieceOf, TextBuffer } from './text-buffer.js';
import { ValueText } from './value-text.js';

/** How many of a signature's values have their text kept. */
const KEPT_ENUMS = 4096;
const SEPARATOR = pieceOf(', ');
const BLOB = pieceOf('blob(');
const EQUALS = pieceOf(' = ');
const FAKE = pieceOf(' // fake');

interface Layout {
  readonly punctuation: readonly Piece[];
  readonly ending: Piece;
}

/** Prints one reader's calls into a buffer. Without colour, it goes from the stream's bytes to text and builds no values. */
export class CallPrinter {
  readonly out: TextBuffer;
  private readonly values: ValueText;
  private readonly plain: boolean;
  private readonly layouts: (Layout | undefined)[] = [];
  private readonly enumTexts = new Map<EnumSignature, Map<number, Piece>>();

  constructor(
    private readonly style: DumpStyle,
    capacity: number,
  ) {
    this.out = new TextBuffer(capacity);
    this.values = new ValueText(style);
    this.plain = !style.color && !style.saveBlob;
  }

  printProperties(header: TraceHeader): void {
    this.out.text(propertyLines(header, this.values));
  }

  print(call: Call): void {
    if (this.plain && call instanceof StreamCall && call.backtraceStart === MISSING) this.printFromStream(call);
    else this.printFromRecord(call);
  }

  private printFromRecord(call: Call): void {
    const record = call.toRecord();
    this.out.text(callLine(record, this.values) + endingOf(record.signature, record.backtrace, this.values));
  }

  private printFromStream(call: StreamCall): void {
    const { out, style } = this;
    const { punctuation, ending } = this.layouts[call.signature.index] ?? this.addLayout(call.signature);
    if (style.callNumbers) {
      out.whole(call.no);
      out.bytes[out.length++] = 0x20;
    }
    if (style.threads) out.text(`@${call.thread.toString(16)} `);
    const last = punctuation.length - 1;
    for (let position = 0; position < last; position++) {
      out.piece(punctuation[position]);
      this.printValueAt(call, call.starts[position]);
    }
    out.piece(punctuation[last]);
    if (call.resultStart !== MISSING) {
      out.piece(EQUALS);
      this.printValueAt(call, call.resultStart);
    }
    if (call.fake) out.piece(FAKE);
    out.piece(ending);
  }

  private addLayout(signature: FunctionSignature): Layout {
    const layout = {
      punctuation: punctuationOf(signature, this.values).map(pieceOf),
      ending: pieceOf(endingOf(signature, undefined, this.values)),
    };
    this.layouts[signature.index] = layout;
    return layout;
  }

  private printValueAt(call: StreamCall, start: number): void {
    call.cursor.position = start;
    if (start === MISSING) this.out.text('?');
    else this.printValue(call);
  }

  /** Prints the value at the cursor, and passes it. */
  private printValue(call: StreamCall): void {
    const { cursor } = call;
    const start = cursor.position;
    if (!this.printCommonValue(call, cursor.bytes[cursor.position++])) {
      cursor.position = start;
      this.out.text(this.values.of(readValue(cursor, call.signatures)));
    }
  }

  private printCommonValue(call: StreamCall, tag: number): boolean {
    const { out } = this;
    const { cursor } = call;
    switch (tag) {
      case Tag.Float: {
        const value = cursor.view.getFloat32(cursor.position, true);
        cursor.position += 4;
        if (Number.isNaN(value)) return false;
        writeFloat(out, value);
        return true;
      }
      case Tag.Double: {
        const value = cursor.view.getFloat64(cursor.position, true);
        cursor.position += 8;
        if (Number.isNaN(value)) return false;
        writeDouble(out, value);
        return true;
      }
      case Tag.Unsigned: {
        const value = cursor.uint();
        if (value > Number.MAX_SAFE_INTEGER) return false;
        out.whole(value);
        return true;
      }
      case Tag.Enum:
        return call.signatures.version >= Version.EnumLists && this.printEnum(call);
      case Tag.Array:
        this.printArray(call, cursor.uint());
        return true;
      case Tag.Blob:
        this.printBlob(call, cursor.uint());
        return true;
      default:
        return false;
    }
  }

  private printEnum({ cursor, signatures }: StreamCall): boolean {
    const signature = signatures.enums.read(cursor);
    const value = cursor.taggedInteger();
    if (typeof value === 'bigint') return false;
    this.out.piece(this.enumTexts.get(signature)?.get(value) ?? this.addEnumText(signature, value));
    return true;
  }

  private addEnumText(signature: EnumSignature, value: number): Piece {
    const texts = this.enumTexts.get(signature) ?? new Map<number, Piece>();
    const piece = pieceOf(this.values.of({ kind: 'enum', signature, value }));
    if (texts.size < KEPT_ENUMS) texts.set(value, piece);
    this.enumTexts.set(signature, texts);
    return piece;
  }

  private printArray(call: StreamCall, count: number): void {
    const { out } = this;
    out.text(count === 1 ? '&' : '{');
    for (let i = 0; i < count; i++) {
      if (i > 0) out.piece(SEPARATOR);
      this.printValue(call);
    }
    if (count !== 1) out.text('}');
  }

  private printBlob({ cursor }: StreamCall, size: number): void {
    this.out.piece(BLOB);
    this.out.whole(size);
    this.out.text(')');
    cursor.position += size;
  }
}
