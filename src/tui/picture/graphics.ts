// Dots in the graphics protocols of kitty and iTerm2. Each draws at the cursor, over a rectangle of cells.
import { deflateSync } from 'node:zlib';
import type { Dots } from '../../debugger/picture/resample.js';
import { encodePng } from '../../image/png.js';
import type { Size } from '../../support/geometry.js';

export type Graphics = 'blocks' | 'kitty' | 'iterm2' | 'sixel';

const KITTY_CHUNK = 4096;

/** A later image of the same `id` replaces this one. */
export function kittyImage({ width, height, colors }: Dots, cells: Size, id: number): string {
  const data = deflateSync(colors, { level: 1 }).toString('base64');
  let keys = `a=T,f=32,o=z,s=${width},v=${height},c=${cells.width},r=${cells.height},i=${id},p=1,C=1,`;
  let text = '';
  for (let at = 0; at < data.length; at += KITTY_CHUNK) {
    const more = at + KITTY_CHUNK < data.length ? 1 : 0;
    text += `\x1b_G${keys}q=2,m=${more};${data.slice(at, at + KITTY_CHUNK)}\x1b\\`;
    keys = '';
  }
  return text;
}

export function kittyRemoval(id: number): string {
  return `\x1b_Ga=d,d=I,i=${id},q=2\x1b\\`;
}

export function itermImage({ width, height, colors }: Dots, cells: Size): string {
  const pixels = new Uint32Array(colors.length);
  for (let y = 0; y < height; y++) pixels.set(colors.subarray(y * width, (y + 1) * width), (height - 1 - y) * width);
  const file = Buffer.from(encodePng({ width, height, pixels }, 4));
  const keys = `inline=1;size=${file.length};width=${cells.width};height=${cells.height};preserveAspectRatio=0`;
  return `\x1b]1337;File=${keys}:${file.toString('base64')}\x07`;
}
