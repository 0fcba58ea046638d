// A box that holds every pixel that a draw can touch.
import type { PixelRectangle } from '../../raster/device.js';
import { type PixelBox, surfaceBox } from '../../raster/pipeline/assembly-block.js';
import type { Matrix, Rect, RenderState } from '../../raster/render-state.js';
import { Attribute, floatsPerVertex, type Vertices } from '../../raster/vertices.js';
import type { Drawing } from '../../replay/device-wrapper.js';
import { product } from '../../state/matrix-math.js';
import { ROUNDING, reachOf } from '../pixel/bounds.js';

interface Transformation {
  readonly projection: Matrix;
  readonly modelview: Matrix;
  readonly matrix: Matrix;
  /** The sizes of the terms that each element sums. */
  readonly sizes: Matrix;
}

let last: Transformation | undefined;

function transformationOf({ projection, modelview }: RenderState): Transformation {
  if (last?.projection !== projection || last.modelview !== modelview) {
    const sizes = product(projection.map(Math.abs), modelview.map(Math.abs));
    last = { projection, modelview, matrix: product(projection, modelview), sizes };
  }
  return last;
}

/** Null where the vertices do not tell, as when one lies behind the eye. */
function rectOfVertices(state: RenderState, { mode, attributes, data, count }: Vertices): Rect | null {
  if (state.vertexShader || attributes & (1 << Attribute.pointSize)) return null;
  const { matrix: m, sizes: s } = transformationOf(state);
  const stride = floatsPerVertex(attributes);
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (let at = 0; at < count * stride; at += stride) {
    const x = data[at];
    const y = data[at + 1];
    const z = data[at + 2];
    const w = data[at + 3];
    const clipW = m[3] * x + m[7] * y + m[11] * z + m[15] * w;
    let error = 0;
    for (let i = 0; i < 4; i++) error += ROUNDING * Math.abs(data[at + i]) * (s[4 * i] + s[4 * i + 1] + s[4 * i + 3]);
    if (!(clipW > 2 * error)) return null;
    const u = (m[0] * x + m[4] * y + m[8] * z + m[12] * w) / clipW;
    const v = (m[1] * x + m[5] * y + m[9] * z + m[13] * w) / clipW;
    const slack = (2 * error * (1 + Math.abs(u) + Math.abs(v))) / clipW;
    left = Math.min(left, u - slack);
    right = Math.max(right, u + slack);
    bottom = Math.min(bottom, v - slack);
    top = Math.max(top, v + slack);
  }
  const { viewport } = state;
  const reach = reachOf(state, mode);
  return {
    x: viewport.x + ((left + 1) * viewport.width) / 2 - reach,
    y: viewport.y + ((bottom + 1) * viewport.height) / 2 - reach,
    width: ((right - left) * viewport.width) / 2 + 2 * reach,
    height: ((top - bottom) * viewport.height) / 2 + 2 * reach,
  };
}

function rectOfImage({ x, y, zoomX, zoomY, image }: PixelRectangle): Rect {
  const [width, height] = [image.width * zoomX, image.height * zoomY];
  return {
    x: Math.min(x, x + width) - 1,
    y: Math.min(y, y + height) - 1,
    width: Math.abs(width) + 2,
    height: Math.abs(height) + 2,
  };
}

export function drawBox(state: RenderState, drawing: Drawing): PixelBox {
  const writable = surfaceBox(state.target.surface, state.target.scissor);
  const rect = 'image' in drawing ? rectOfImage(drawing) : rectOfVertices(state, drawing);
  if (!rect || !Number.isFinite(rect.x + rect.y + rect.width + rect.height)) return writable;
  return [
    Math.max(writable[0], Math.floor(rect.x)),
    Math.max(writable[1], Math.floor(rect.y)),
    Math.min(writable[2], Math.ceil(rect.x + rect.width)),
    Math.min(writable[3], Math.ceil(rect.y + rect.height)),
  ];
}
