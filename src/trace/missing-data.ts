// Blobs of which a trace gives only the size, as `apitrace dump` does. Zeros stand in for their bytes.
import type { Value } from './call.js';

export const MISSING_DATA =
  'the trace gives only the size of its blobs, as dump does, so zeros stand in for that data and pictures are wrong; ' +
  '`glrewind convert IN.trace OUT.txt` writes text with all of it';

export const missingBlob = (size: number): Value => ({ kind: 'blob', bytes: new Uint8Array(size), missing: true });

export function lacksData(value: Value | undefined): boolean {
  return value?.kind === 'array' ? value.elements.some(lacksData) : value?.kind === 'blob' && value.missing === true;
}
