export interface DumpStyle {
  readonly callNumbers: boolean;
  readonly threads: boolean;
  readonly argumentNames: boolean;
  /** Whether strings keep their newlines, and backtraces and the empty line after a frame are printed. */
  readonly multiline: boolean;
  readonly color: boolean;
  /** For a terminal: control characters in the trace's names are escaped, which apitrace does not do. */
  readonly safeNames: boolean;
  /** Stores the `index`th blob of a call, and returns the name to print in place of its size. */
  readonly saveBlob?: (bytes: Uint8Array, callNo: number, index: number) => string;
}

/** apitrace's defaults. */
export const DEFAULT_STYLE: DumpStyle = {
  callNumbers: true,
  threads: false,
  argumentNames: true,
  multiline: true,
  color: false,
  safeNames: false,
};

const COLORED = { normal: '\x1b[0m', bold: '\x1b[1m', red: '\x1b[31m', pointer: '\x1b[32m', literal: '\x1b[34m' };

export type DumpColors = typeof COLORED;

export function paletteOf({ color }: DumpStyle): DumpColors {
  return color ? COLORED : { normal: '', bold: '', red: '', pointer: '', literal: '' };
}
