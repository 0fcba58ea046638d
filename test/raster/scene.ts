// A plain render state in window coordinates, and vertices from lists, for the rasterizer's tests.
import { PLAIN_SHADER_SETTINGS } from '../../src/raster/render-state.js';
import { ATTRIBUTE_COUNT, Attribute, Mode } from '../../src/raster/vertices.js';

export const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export function plainState(surface, { depthRange, ...changes } = {}) {
  const { width, height } = surface;
  const current = new Float32Array(4 * ATTRIBUTE_COUNT).fill(1);
  return {
    current,
    modelview: IDENTITY,
    projection: [2 / width, 0, 0, 0, 0, 2 / height, 0, 0, 0, 0, 1, 0, -1, -1, 0, 1],
    viewport: { x: 0, y: 0, width, height, near: 0, far: 1, ...depthRange },
    normals: 'keep',
    lighting: null,
    texCoords: [],
    clipPlanes: [],
    depthClamp: false,
    flatShading: false,
    polygon: {
      frontIsCounterclockwise: true,
      cullFront: false,
      cullBack: false,
      frontMode: 'fill',
      backMode: 'fill',
      offsetFactor: 0,
      offsetUnits: 0,
      offsetModes: { point: false, line: false, fill: false },
      smooth: false,
      stipple: null,
    },
    line: { width: 1, smooth: false, stipple: null },
    point: { size: 1, minSize: 0, maxSize: 255, smooth: false, attenuation: null, sprite: null },
    units: [],
    colorSum: false,
    fog: null,
    alphaTest: null,
    stencil: null,
    depth: null,
    blend: null,
    logicOp: null,
    target: { surface, buffers: ['back'], colorMask: -1, scissor: null },
    countSamples: false,
    vertexShader: null,
    fragmentShader: null,
    shaderSettings: PLAIN_SHADER_SETTINGS,
    ...changes,
  };
}

/** Each vertex is `{ at, color?, tex? }`, all with the same members. */
export function verticesOf(mode, list) {
  const padded = (values) => [0, 0, 0, 1].map((fallback, i) => values[i] ?? fallback);
  const members = Object.entries({ at: Attribute.position, color: Attribute.color, tex: Attribute.texCoord }).filter(
    ([name]) => name in list[0],
  );
  return {
    mode: Mode[mode],
    attributes: members.reduce((mask, [, attribute]) => mask | (1 << attribute), 0),
    data: Float32Array.from(list.flatMap((vertex) => members.flatMap(([name]) => padded(vertex[name])))),
    count: list.length,
    indices: null,
    indexCount: 0,
  };
}

export const at = (...points) => points.map((point) => ({ at: point }));

export function textureOf(width, height, texels, changes = {}) {
  return {
    kind: '2d',
    format: 'rgba',
    levels: [[{ width, height, depth: 1, border: 0, texels: Uint32Array.from(texels), revision: 0 }]],
    wrap: ['repeat', 'repeat', 'repeat'],
    magFilter: 'nearest',
    minFilter: 'nearest',
    mipFilter: null,
    minLod: -1000,
    maxLod: 1000,
    maxAnisotropy: 1,
    borderColor: [0, 0, 0, 0],
    depth: null,
    ...changes,
  };
}

export const readAll = (device, surface, attachment = 'back') =>
  device.read(surface, attachment, { x: 0, y: 0, width: surface.width, height: surface.height });
