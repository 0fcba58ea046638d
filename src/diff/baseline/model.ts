// A baseline in memory. proto/baseline.proto says what each part means.
import type { Size } from '../../support/geometry.js';

/**
 * Version 2 leaves the data that GL never reads, and the tracer's own markers, out of the digest of calls. Version 3
 * adds the strings in arrays, as a shader's source is.
 */
export type BaselineVersion = 1 | 2 | 3;
export const LATEST_VERSION: BaselineVersion = 3;

/** Up to four numbers, or the hex digest of more. Null is the default. */
export type StoredValue = readonly number[] | string | null;

export interface StoredChange {
  readonly name: string;
  readonly value: StoredValue;
  /** Known only of a trace that has just run. */
  readonly setBy?: number;
}

export interface ErrorGroup {
  readonly function: string;
  readonly code: number;
  readonly count: number;
  readonly firstCall: number;
  readonly places: string;
  /** Known only of a trace that has just run. */
  readonly reason?: string;
}

/** Digests are in hex. */
export interface FrameRecord {
  readonly lastCall: number;
  readonly calls: string;
  /** Empty where there is no picture. */
  pixels: string;
  readonly state: readonly StoredChange[];
  readonly errors: readonly ErrorGroup[];
}

export interface Recording {
  /** Whose rules its digests follow. */
  readonly version: BaselineVersion;
  readonly frames: readonly FrameRecord[];
  readonly rest: FrameRecord;
}

export interface Baseline extends Recording {
  readonly size: Size | undefined;
  readonly pixelFormat?: 'full' | 'recorded';
  readonly pictureChoice: string;
  /** PNG files, by frame in rising order. */
  readonly pictures: ReadonlyMap<number, Uint8Array>;
  readonly referenceTrace?: Uint8Array;
}

export const firstCallOf = ({ frames }: Recording, frame: number): number => (frames[frame - 1]?.lastCall ?? -1) + 1;
