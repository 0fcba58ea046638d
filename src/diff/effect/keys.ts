// Hashes of what a draw does, which are equal however its state was set and its vertices were given.

import { attributeOfBit, FIRST_WITHOUT_BIT, MATERIAL_BITS } from '../../raster/generic-attributes.js';
import type { BoundShader, RenderState, SampledTexture, Target } from '../../raster/render-state.js';
import { drawnCount, floatsPerVertex, Mode, type Vertices } from '../../raster/vertices.js';
import type { Context } from '../../state/index.js';
import { usedAttributes } from '../../state/used-state.js';
import { wordsOf } from '../../support/bytes.js';
import { mix, mixBytes, mixNumber, mixText } from '../scan/hash.js';
import type { DeviceOperation } from './operations.js';
import { mixVector } from './primitives.js';

/** By a primitive's mode, or one of these. */
export const DrawKind = { pixels: -1, clear: -2, blit: -3 } as const;

const known = new WeakMap<object, number>();
let shaders = 0;

function remembered(part: object, hashOf: () => number): number {
  const hash = known.get(part) ?? hashOf();
  known.set(part, hash);
  return hash;
}

/** For plain data. What is unset counts as false. */
function mixPart(hash: number, part: unknown): number {
  if (typeof part === 'string') return mixText(hash, part);
  if (typeof part !== 'object' || part === null) return mixNumber(hash, Number(part ?? 0));
  if (ArrayBuffer.isView(part)) return mixBytes(hash, part);
  if (Array.isArray(part)) return part.reduce(mixPart, mix(hash, 1));
  return mix(
    hash,
    remembered(part, () => Object.values(part).reduce(mixPart, 2)),
  );
}

/** Skips empty places, of which there may be any number at the end. */
function mixUnits<T>(hash: number, units: readonly (T | null)[], partOf: (unit: T) => unknown): number {
  return units.reduce((sum: number, unit, i) => (unit ? mixPart(mix(sum, i), partOf(unit)) : sum), hash);
}

/** The images are compared as GL objects. */
const samplingOf = ({ texture, lodBias }: SampledTexture): unknown => [
  remembered(texture, () => mixPart(0, { ...texture, levels: texture.levels.length })),
  lodBias,
];

/** Both traces get one shader from the compiler's cache for one text. */
function mixShader(hash: number, { shader, uniforms, textures }: BoundShader): number {
  const code = remembered(shader, () => ++shaders);
  return mixUnits(mixBytes(mix(hash, code), uniforms), textures, samplingOf);
}

function mixTarget(hash: number, { buffers, colorMask, scissor, srgb, unclamped, outputs }: Target): number {
  return mixPart(hash, [buffers, colorMask, scissor, srgb, unclamped, outputs]);
}

function mixFragmentState(start: number, state: RenderState): number {
  const { fragmentShader, alphaTest, stencil, depth, blend, logicOp } = state;
  const hash = mixPart(start, [alphaTest, stencil, depth, logicOp ?? -1, logicOp === null && blend]);
  if (fragmentShader) return mixShader(hash, fragmentShader);
  return mixUnits(mixPart(hash, [state.colorSum, state.fog]), state.units, (unit) => [
    samplingOf(unit),
    unit.environment,
  ]);
}

function mixVertexState(start: number, state: RenderState, mode: number): number {
  const { polygon, line, point, vertexShader } = state;
  const isPolygon = mode >= Mode.triangles;
  const shapes = isPolygon ? [polygon.frontMode, polygon.backMode] : [mode === Mode.points ? 'point' : 'line'];
  const hash = mixPart(start, [
    [state.viewport, state.clipPlanes, state.depthClamp, state.flatShading, state.unclampedVertices],
    [isPolygon && polygon, shapes.includes('line') && line, shapes.includes('point') && point],
    (vertexShader ?? state.fragmentShader) && state.shaderSettings,
  ]);
  if (vertexShader) return mixShader(hash, vertexShader);
  const fixed = mixPart(hash, [state.modelview, state.projection, state.normals, state.lighting]);
  return mixUnits(fixed, state.texCoords, (stage) => stage);
}

/** Of the state that a kind of draw depends on, but for its images. */
export function stateKey(state: RenderState, kind: number): number {
  if (kind === DrawKind.blit) return mixPart(0, [state.target.buffers, state.target.scissor, state.target.srgb]);
  const target = mixTarget(0, state.target);
  if (kind === DrawKind.clear) return target;
  const fragments = mixFragmentState(target, state);
  return kind === DrawKind.pixels ? fragments : mixVertexState(fragments, state, kind);
}

/** As a mask, with the materials that lighting reads. */
export function attributesInUse(gl: Context, { lighting, vertexShader }: RenderState): number {
  return usedAttributes(gl) | (lighting && !vertexShader ? MATERIAL_BITS & ~lighting.colorMaterial : 0);
}

/** For each vertex in the order of drawing. A sum, so that a current value counts as it would in each vertex. */
export function vertexKeys(state: RenderState, vertices: Vertices, used: number): Int32Array {
  const { attributes, indices } = vertices;
  const [words, current, stride] = [wordsOf(vertices.data), wordsOf(state.current), floatsPerVertex(attributes)];
  const keys = new Int32Array(drawnCount(vertices));
  let constant = 0;
  for (let bit = 0; bit < FIRST_WITHOUT_BIT; bit++) {
    if ((used & (1 << bit)) === 0) continue;
    const offset = floatsPerVertex(attributes & ((1 << bit) - 1));
    if ((attributes & (1 << bit)) === 0)
      constant += mixVector(bit, current, 4 * attributeOfBit(bit, state.vertexShader !== null));
    else
      for (let i = 0; i < keys.length; i++)
        keys[i] += mixVector(bit, words, (indices ? indices[i] : i) * stride + offset);
  }
  for (let i = 0; i < keys.length; i++) keys[i] += constant;
  return keys;
}

/** With `copies`, its pixels come from a buffer, and are left out. */
export function operationKey(operation: DeviceOperation, copies: boolean): number {
  if (operation.kind === 'clear') {
    const { color, floatColor, depthStencil, depthStencilMask } = operation.clear;
    const colors = color !== null && [color, floatColor, operation.target.buffers];
    return mixPart(0, [colors, depthStencil & depthStencilMask, depthStencilMask]);
  }
  if (operation.kind === 'blit') {
    const { source, x, y, mask, filters } = operation.blit;
    return mixPart(0, [source.attachment, x, y, mask, filters]);
  }
  if (operation.kind === 'write') return mixPart(0, [operation.rect, operation.mask, !copies && operation.pixels]);
  if (operation.kind === 'geometry') return 0;
  const { kind, image, floats, x, y, zoomX, zoomY, raster } = operation.rectangle;
  const { window, color, secondaryColor, texCoords, fogDistance } = raster;
  const texels = !copies && (floats ?? image).texels;
  const attributes = [window[2], kind !== 'color' && color, secondaryColor, texCoords, fogDistance];
  return mixPart(0, [kind, image.width, image.height, texels, x, y, zoomX, zoomY, attributes]);
}
