// Writes the numbers that the vertex kernels read.
import type { Heap } from '../memory/heap.js';
import { LightBlock, MAX_WINDOW_COORDINATE, TexCoordBlock, TransformBlock, VertexBlock } from '../memory/layout.js';
import { type Light, MAX_SURFACE_SIZE, type RenderState, type Vec4, type Viewport } from '../render-state.js';
import { clamp } from '../scalar/float32.js';
import type { VertexStage } from './vertex-key.js';

/** In viewports from the centre. A wider band would save more clipping, and interpolate less precisely. */
const GUARD_BAND = 8;

/** The inverse transpose of the modelview's upper left 3×3; the identity when there is none. */
function writeNormalMatrix(heap: Heap, address: number, state: RenderState): void {
  const m = state.modelview;
  const xx = m[5] * m[10] - m[6] * m[9];
  const xy = m[6] * m[8] - m[4] * m[10];
  const xz = m[4] * m[9] - m[5] * m[8];
  const yz = m[8] * m[1] - m[9] * m[0];
  const zz = m[0] * m[5] - m[1] * m[4];
  const determinant = m[0] * xx + m[1] * xy + m[2] * xz;
  const { f32 } = heap;
  const at = address >> 2;
  if (determinant === 0) {
    for (let i = 0; i < 12; i++) f32[at + i] = i % 5 === 0 ? 1 : 0;
    return;
  }
  const rescaled = state.normals === 'rescale';
  const scale = rescaled ? Math.sign(determinant) / Math.sqrt(xz * xz + yz * yz + zz * zz) : 1 / determinant;
  f32[at] = xx * scale;
  f32[at + 1] = xy * scale;
  f32[at + 2] = xz * scale;
  f32[at + 4] = (m[9] * m[2] - m[10] * m[1]) * scale;
  f32[at + 5] = (m[10] * m[0] - m[8] * m[2]) * scale;
  f32[at + 6] = yz * scale;
  f32[at + 8] = (m[1] * m[6] - m[2] * m[5]) * scale;
  f32[at + 9] = (m[2] * m[4] - m[0] * m[6]) * scale;
  f32[at + 10] = zz * scale;
}

export function writeTransformBlock(heap: Heap, block: number, state: RenderState): void {
  const { projection: p, modelview: m } = state;
  const { f32 } = heap;
  const clip = (block + TransformBlock.clip) >> 2;
  const modelview = (block + TransformBlock.modelview) >> 2;
  for (let i = 0; i < 16; i++) {
    const row = i & 3;
    const column = i - row;
    f32[clip + i] =
      p[row] * m[column] + p[row + 4] * m[column + 1] + p[row + 8] * m[column + 2] + p[row + 12] * m[column + 3];
    f32[modelview + i] = m[i];
  }
  writeNormalMatrix(heap, block + TransformBlock.normal, state);
}

/** Keeps window coordinates within the range of the rasterizer's fixed point. */
export function boundedViewport(viewport: Viewport): Viewport {
  const bound = (value: number): number => clamp(value, -MAX_SURFACE_SIZE, MAX_SURFACE_SIZE);
  const { x, y, width, height, near, far } = viewport;
  return { x: bound(x), y: bound(y), width: bound(width), height: bound(height), near, far };
}

function writeViewport(heap: Heap, block: number, { x, y, width, height, near, far }: Viewport): void {
  const centre = [x + width / 2, y + height / 2, (near + far) / 2];
  const room = MAX_WINDOW_COORDINATE - Math.max(Math.abs(centre[0]), Math.abs(centre[1]));
  heap.setFloats(block + VertexBlock.viewportScale, [width / 2, height / 2, (far - near) / 2], 3);
  heap.setFloats(block + VertexBlock.viewportOffset, centre, 3);
  heap.setFloat(block + VertexBlock.guardBand, clamp((2 * room) / Math.max(width, height), 1, GUARD_BAND));
}

function unit(x: number, y: number, z: number): Vec4 {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  return [x / length, y / length, z / length];
}

function writeLight(heap: Heap, block: number, light: Light, indexed: boolean): void {
  const [x, y, z, w] = light.position;
  const position = w === 0 ? unit(x, y, z) : [x / w, y / w, z / w];
  // Colour-index lighting sums the lights' intensities (section 2.13.5), here in red.
  const color = (c: Vec4): Vec4 => (indexed ? [0.3 * c[0] + 0.59 * c[1] + 0.11 * c[2], 0, 0] : c);
  heap.setFloats(block + LightBlock.ambient, light.ambient, 3);
  heap.setFloats(block + LightBlock.diffuse, color(light.diffuse), 3);
  heap.setFloats(block + LightBlock.specular, color(light.specular), 3);
  heap.setFloats(block + LightBlock.position, position, 3);
  heap.setFloats(block + LightBlock.halfway, unit(position[0], position[1], position[2] + 1), 3);
  heap.setFloats(block + LightBlock.attenuation, light.attenuation, 3);
  if (!light.spot) return;
  const { direction, cosCutoff, exponent } = light.spot;
  heap.setFloats(block + LightBlock.spotDirection, unit(-direction[0], -direction[1], -direction[2]), 3);
  heap.setFloat(block + LightBlock.cosCutoff, cosCutoff);
  heap.setFloat(block + LightBlock.spotExponent, exponent);
}

export const lightOffset = (index: number): number => VertexBlock.lists + index * LightBlock.bytes;

/** `index` counts the stage's units. */
export function texCoordOffset(stage: VertexStage, index: number): number {
  return lightOffset(stage.lighting?.lights.length ?? 0) + index * TexCoordBlock.bytes;
}

export const vertexBlockBytes = (stage: VertexStage): number =>
  texCoordOffset(stage, stage.shader ? 0 : stage.texCoords.length);

export function writeVertexBlock(heap: Heap, block: number, state: RenderState, stage: VertexStage): void {
  const { point, lighting } = state;
  const clipPlanes = stage.shader?.clips === 'position' ? state.shaderSettings.clipSpacePlanes : state.clipPlanes;
  writeViewport(heap, block, boundedViewport(state.viewport));
  heap.setFloat(block + VertexBlock.pointSize, point.size);
  heap.setFloat(block + VertexBlock.minPointSize, point.minSize);
  heap.setFloat(block + VertexBlock.maxPointSize, point.maxSize);
  if (point.attenuation) heap.setFloats(block + VertexBlock.pointAttenuation, point.attenuation, 3);
  for (let i = 0; i < clipPlanes.length; i++) heap.setFloats(block + VertexBlock.clipPlanes + 16 * i, clipPlanes[i], 4);
  if (stage.shader) return;
  if (lighting) {
    heap.setFloats(block + VertexBlock.sceneAmbient, lighting.sceneAmbient, 3);
    for (let i = 0; i < lighting.lights.length; i++) {
      writeLight(heap, block + lightOffset(i), lighting.lights[i], lighting.indexed);
    }
  }
  for (let i = 0; i < stage.texCoords.length; i++) {
    const texCoord = state.texCoords[stage.texCoords[i].unit];
    if (!texCoord) continue;
    const at = block + texCoordOffset(stage, i);
    if (texCoord.matrix) heap.setFloats(at + TexCoordBlock.matrix, texCoord.matrix, 16);
    texCoord.generate.forEach((gen, axis) => {
      if (gen && 'plane' in gen) heap.setFloats(at + TexCoordBlock.planes + 16 * axis, gen.plane, 4);
    });
  }
}
