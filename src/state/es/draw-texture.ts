// OES_draw_texture: a rectangle in window coordinates, with each unit's crop rectangle on it.
import type { RenderState } from '../../raster/render-state.js';
import { Attribute, Mode, type Vertices } from '../../raster/vertices.js';
import { badValue, clamp } from '../arguments.js';
import type { Context } from '../context.js';
import { drawVertices, needsVertices } from '../draw.js';
import { defineUnlisted, type Numbers } from '../entry.js';
import { IDENTITY } from '../matrix-math.js';
import { FIXED_ONE } from '../number-types.js';
import { enabledTexture } from '../textures/render-units.js';

const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** Nothing before texturing applies, but for the depth range. The rectangle lies at the eye, as far as fog goes. */
function windowState(state: RenderState): RenderState {
  const { width, height } = state.target.surface;
  const offsetModes = { point: false, line: false, fill: false };
  return {
    ...state,
    modelview: IDENTITY,
    projection: [2 / width, 0, 0, 0, 0, 2 / height, 0, 0, 0, 0, 2, 0, -1, -1, -1, 1],
    viewport: { ...state.viewport, x: 0, y: 0, width, height },
    lighting: null,
    texCoords: [],
    clipPlanes: [],
    polygon: { ...state.polygon, cullFront: false, cullBack: false, frontMode: 'fill', backMode: 'fill', offsetModes },
    fog: state.fog && { ...state.fog, fromCoordinate: true },
  };
}

function rectangle(gl: Context, [x, y, z, width, height]: readonly number[]): Vertices {
  let attributes = (1 << Attribute.position) | (1 << Attribute.fogCoord);
  const crops: number[][] = [];
  for (const [index, unit] of needsVertices(gl) ? gl.renderState().units.entries() : []) {
    if (unit?.texture.kind !== '2d') continue;
    const [[image]] = unit.texture.levels;
    const crop = enabledTexture(gl, index)?.parameters.cropRect ?? [];
    crops.push(crop.map((texels, i) => texels / (i % 2 === 0 ? image.width : image.height)));
    attributes |= 1 << (Attribute.texCoord + index);
  }
  const data = CORNERS.flatMap(([u, v]) => [
    ...[x + u * width, y + v * height, clamp(z), 1],
    ...crops.flatMap(([s, t, across, up]) => [s + u * across, t + v * up, 0, 1]),
    ...[0, 0, 0, 1],
  ]);
  return { mode: Mode.triangleFan, attributes, data: Float32Array.from(data), count: 4, indices: null, indexCount: 0 };
}

function drawTexture(gl: Context, place: readonly number[]): void {
  if (!(place[3] > 0)) badValue(gl, 'width', place[3], 'be positive');
  else if (!(place[4] > 0)) badValue(gl, 'height', place[4], 'be positive');
  else drawVertices(gl, rectangle(gl, place), false, windowState);
}

for (const type of 'sixf') {
  const fromArray = (gl: Context, place: Numbers): void =>
    drawTexture(
      gl,
      Array.from(place, (each) => (type === 'x' ? each / FIXED_ONE : each)),
    );
  const fromNumbers = (gl: Context, ...place: number[]): void => fromArray(gl, place);
  defineUnlisted({ [`glDrawTex${type}OES`]: fromNumbers, [`glDrawTex${type}vOES`]: fromArray }, { draws: 'geometry' });
}
