export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export function contains({ x, y, width, height }: Point & Size, point: Point): boolean {
  return point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export const sameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

/** The least size that holds both. */
export const sizeHolding = (a: Size, b: Size): Size => ({
  width: Math.max(a.width, b.width),
  height: Math.max(a.height, b.height),
});

/** The rectangle at the origin that covers all of a size. */
export const wholeRect = ({ width, height }: Size): Point & Size => ({ x: 0, y: 0, width, height });
