import type { StreamWindow } from './window.js';

/** The bytes of a trace make no sense. The reader adds the file and the offset. */
export class Damage extends Error {}

/** Decompresses a file into apitrace's stream, a piece at a time. */
export interface Container {
  /** As `info` prints it. */
  readonly name: string;
  /** Whether the file ended before its container did. */
  readonly cut: boolean;
  /** Appends a piece, which may be empty. Returns false at the end. */
  readInto(window: StreamWindow): boolean;
  /** Goes to the piece that holds an offset that was read before, and returns the offset at which that piece starts. */
  seek?(offset: number): number;
  close?(): void;
  /** For a search. From now on, leaves out each chunk whose packed bytes lack `word`, and which so probably lacks it. */
  keepChunksWith?(word: Uint8Array): void;
}
