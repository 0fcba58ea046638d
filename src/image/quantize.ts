// Reduces a picture to 256 colours, with gifenc.
import { lazyImport } from '../support/lazy-import.js';

/** Red, green and blue for each index. */
export type Palette = number[][];

/** The part of gifenc that is used; it ships no types. */
interface GifLibrary {
  quantize(rgba: Uint8Array, colors: number): Palette;
  applyPalette(rgba: Uint8Array, palette: Palette): Uint8Array;
  GIFEncoder(options: { auto: boolean }): {
    writeFrame(indexes: Uint8Array, width: number, height: number, options: object): void;
    bytesView(): Uint8Array;
  };
}

export const gifLibrary = (): GifLibrary => lazyImport('gifenc') as GifLibrary;

export function quantize(rgba: Uint8Array): { readonly palette: Palette; readonly indexes: Uint8Array } {
  const library = gifLibrary();
  const palette = library.quantize(rgba, 256);
  return { palette, indexes: library.applyPalette(rgba, palette) };
}
