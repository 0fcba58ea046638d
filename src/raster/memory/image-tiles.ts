// An image's texels outside the heap, in tiles, so that the versions which checkpoints hold share those that are equal.
import { platform } from '../../support/platform.js';
import type { TexelBox } from '../image.js';

/** Each is rows of texels, and never changes. */
export type Tiles = readonly Uint32Array[];

const TILE_SIZE = 64;
/** An image of up to this size gains little from tiles. */
export const UNTILED_BYTES = 64 << 10;

const tilesAlong = (texels: number): number => Math.ceil(texels / TILE_SIZE);

/** Visits the tiles of `whole` that `box` touches, with the texels that each holds. */
export function forEachTile(whole: TexelBox, box: TexelBox, visit: (place: number, tile: TexelBox) => void): void {
  const [columns, rows] = [tilesAlong(whole.width), tilesAlong(whole.height)];
  for (let z = box.z; z < box.z + box.depth; z++) {
    for (let row = Math.floor(box.y / TILE_SIZE); row < tilesAlong(box.y + box.height); row++) {
      for (let column = Math.floor(box.x / TILE_SIZE); column < tilesAlong(box.x + box.width); column++) {
        const [x, y] = [column * TILE_SIZE, row * TILE_SIZE];
        const [width, height] = [Math.min(TILE_SIZE, whole.width - x), Math.min(TILE_SIZE, whole.height - y)];
        visit((z * rows + row) * columns + column, { x, y, z, width, height, depth: 1 });
      }
    }
  }
}

const bytesOf = ({ buffer }: Uint32Array): Uint8Array => new Uint8Array(buffer);

/** Reads the tiles that `known` lacks. One that equals the tile before it is shared, as in a blank atlas. */
export function completeTiles(
  whole: TexelBox,
  known: readonly (Uint32Array | undefined)[],
  read: (box: TexelBox) => Uint32Array,
): Tiles {
  const tiles: Uint32Array[] = [];
  forEachTile(whole, whole, (place, box) => {
    const [tile, before] = [known[place] ?? read(box), tiles.at(-1)];
    tiles.push(!known[place] && before && platform.equalBytes(bytesOf(before), bytesOf(tile)) ? before : tile);
  });
  return tiles;
}

export function joinTiles(whole: TexelBox, tiles: Tiles, texels: Uint32Array): void {
  forEachTile(whole, whole, (place, { x, y, z, width, height }) => {
    const tile = tiles[place];
    for (let row = 0, from = 0; row < height; row++) {
      const to = (z * whole.height + y + row) * whole.width + x;
      for (let column = 0; column < width; column++) texels[to + column] = tile[from++];
    }
  });
}
