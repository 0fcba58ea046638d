// The earlier vertices of a huge glBegin, in less memory: each float of a vertex is a column, and one that seldom changes holds only
// its changes.

import { PIECE_VERTICES } from '../raster/pieces.js';
import { floatsPerVertex, type Vertices } from '../raster/vertices.js';
import { wordsOf } from '../support/bytes.js';

/** So many vertices stay in the processor's cache while their columns are read. */
const SPILLED_PIECE = 4 * PIECE_VERTICES;
/** What a column takes beside its words. */
const COLUMN_BYTES = 128;

interface Column {
  /** The bits of every vertex's float, or pairs of such bits and the number of vertices in a row that have them. */
  readonly words: Int32Array;
  readonly hasRuns: boolean;
}

interface Piece {
  readonly count: number;
  readonly columns: Column[];
}

function readColumn(words: Int32Array, first: number, stride: number, count: number, scratch: Int32Array): Column {
  let length = 0;
  for (let i = 0, at = first; i < count && length < count; i++, at += stride) {
    if (length > 0 && scratch[length - 2] === words[at]) scratch[length - 1]++;
    else {
      scratch[length++] = words[at];
      scratch[length++] = 1;
    }
  }
  if (length < count) return { words: scratch.slice(0, length), hasRuns: true };
  const all = new Int32Array(count);
  for (let i = 0; i < count; i++) all[i] = words[first + i * stride];
  return { words: all, hasRuns: false };
}

function writeColumn({ words, hasRuns }: Column, out: Int32Array, first: number, stride: number): void {
  let at = first;
  if (!hasRuns) for (let i = 0; i < words.length; i++, at += stride) out[at] = words[i];
  else {
    for (let i = 0; i < words.length; i += 2) {
      const bits = words[i];
      for (let left = words[i + 1]; left > 0; left--, at += stride) out[at] = bits;
    }
  }
}

function writePiece({ columns }: Piece, out: Float32Array, firstVertex: number): void {
  const stride = columns.length;
  for (let i = 0; i < stride; i++) writeColumn(columns[i], wordsOf(out), firstVertex * stride + i, stride);
}

export class SpilledVertices {
  bytes = 0;
  /** Without those that a piece shares with the next. */
  count = 0;
  private readonly pieces: Piece[] = [];

  /** `overlap` is the mode's `pieceOverlap`. */
  constructor(private readonly overlap: number) {}

  /** Takes whole primitives, as `Immediate.drain` gives them. */
  add({ attributes, data, count }: Vertices): void {
    const stride = floatsPerVertex(attributes);
    const words = wordsOf(data);
    const scratch = new Int32Array(SPILLED_PIECE + this.overlap + 1);
    for (let first = 0; first + this.overlap < count; first += SPILLED_PIECE) {
      const taken = Math.min(SPILLED_PIECE + this.overlap, count - first);
      const columns = Array.from({ length: stride }, (_, i) =>
        readColumn(words, first * stride + i, stride, taken, scratch),
      );
      this.pieces.push({ count: taken, columns });
      this.count += taken - this.overlap;
      for (const column of columns) this.bytes += COLUMN_BYTES + column.words.byteLength;
    }
  }

  /** Gives every vertex these floats, after its first `gap`. */
  widen(gap: number, floats: Float32Array): void {
    for (const { count, columns } of this.pieces)
      columns.splice(
        gap,
        0,
        ...Array.from(wordsOf(floats), (bits) => ({ words: Int32Array.of(bits, count), hasRuns: true })),
      );
  }

  /** Draws that add up to the one of these vertices. Each is valid until the next. */
  *draws({ mode, attributes, hasGenerics }: Vertices): Generator<Vertices> {
    const data = new Float32Array((SPILLED_PIECE + this.overlap) * floatsPerVertex(attributes));
    for (const piece of this.pieces) {
      writePiece(piece, data, 0);
      yield { mode, attributes, data, count: piece.count, indices: null, indexCount: 0, hasGenerics };
    }
  }

  /** Writes all vertices, and after them those that the last piece shares. */
  writeAll(out: Float32Array): void {
    let first = 0;
    for (const piece of this.pieces) {
      writePiece(piece, out, first);
      first += piece.count - this.overlap;
    }
  }
}
