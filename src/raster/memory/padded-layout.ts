// Where an image's texels lie in the heap: in rows with a texel of padding on both sides of each axis, as samplers read
// them. A wide image has four such planes.
import { type ImageExtent, type TexelBox, wholeBox } from '../image.js';

export class PaddedLayout implements ImageExtent {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly border: number;
  readonly axes: number;
  readonly planes: number;
  readonly rowBytes: number;
  readonly layerBytes: number;
  readonly planeBytes: number;
  readonly heapBytes: number;
  /** Of one plane, with the border. */
  readonly slices: number;

  constructor(extent: ImageExtent) {
    const { width, height, depth, border, axes, planes = 1 } = extent;
    this.width = width;
    this.height = height;
    this.depth = depth;
    this.border = border;
    this.axes = axes;
    this.planes = planes;
    this.slices = wholeBox(extent).depth;
    this.rowBytes = 4 * (width + 2);
    this.layerBytes = this.rowBytes * (axes > 1 ? height + 2 : 1);
    // A filter that stands on the last padding reads one step further, with a weight of 0.
    this.planeBytes = this.layerBytes * (axes > 2 ? depth + 3 : 1) + this.rowBytes + 16;
    this.heapBytes = planes * this.planeBytes;
  }

  /** In texels, with the padding. */
  paddedSize(axis: number): number {
    if (axis >= this.axes) return 1;
    return 2 + (axis === 0 ? this.width : axis === 1 ? this.height : this.depth);
  }

  /** The whole image, with the slices of each plane after those of the one before. */
  stackedBox(): TexelBox {
    return { ...wholeBox(this), depth: this.slices * this.planes };
  }

  /** Of a texel of `stackedBox`. */
  offsetOf(x: number, y: number, z: number): number {
    const { axes, slices } = this;
    const padding = 1 - this.border;
    const row = axes > 1 ? y + padding : 0;
    const layer = axes > 2 ? (z % slices) + padding : 0;
    const plane = z < slices ? 0 : Math.floor(z / (slices || 1));
    return plane * this.planeBytes + layer * this.layerBytes + row * this.rowBytes + 4 * (x + padding);
  }
}
