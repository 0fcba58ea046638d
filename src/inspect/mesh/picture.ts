// Draws a mesh from an orbit, on a device of its own. It replays nothing, so a key can turn it at once.
import { createDevice } from '../../raster/create-device.js';
import type { Device } from '../../raster/device.js';
import type { Color8 } from '../../raster/observer.js';
import {
  type Light,
  type Lighting,
  PLAIN_SHADER_SETTINGS,
  type RenderState,
  type Target,
} from '../../raster/render-state.js';
import { pack } from '../../raster/scalar/color.js';
import { DEPTH_MAX } from '../../raster/surface.js';
import { Attribute, Mode, type Vertices } from '../../raster/vertices.js';
import type { Picture } from '../../replay/scanlines.js';
import { initialCurrent } from '../../state/current.js';
import { wholeRect } from '../../support/geometry.js';
import { COLORS } from '../overlays/palette.js';
import type { DrawMesh } from './mesh.js';
import { type FittedMesh, fitMesh, type OrbitCamera, objectBounds, orbitCamera, pixelOf } from './orbit.js';
import type { MeshSummary, MeshView } from './types.js';

export const MESH_COLORS = {
  background: [24, 26, 32],
  mesh: COLORS.skyBlue,
  volume: [235, 235, 235],
  section: [110, 110, 118],
  marked: COLORS.orange,
} as const;

/** The near square, the far one, and the lines between them. */
const VOLUME_EDGES = Uint32Array.from(
  [0, 1, 2, 3].flatMap((i) => [i, (i + 1) % 4, 4 + i, 4 + ((i + 1) % 4), i, 4 + i]),
);
const BLACK = [0, 0, 0, 1];

const lightFrom = (side: number): Light => ({
  ambient: BLACK,
  diffuse: [0.8, 0.8, 0.8, 1],
  specular: BLACK,
  position: [-0.3 * side, 0.5 * side, side, 0],
  spot: null,
  attenuation: [1, 0, 0],
});

/** Two opposite lights shade a face alike whichever way it is wound. */
const LIGHTING: Lighting = {
  lights: [lightFrom(1), lightFrom(-1)],
  sceneAmbient: [0.3, 0.3, 0.3, 1],
  localViewer: false,
  twoSided: false,
  separateSpecular: false,
  colorMaterial: 0b11 << Attribute.frontMaterial,
  indexed: false,
};

function plainState(target: Target, { modelview, projection }: OrbitCamera, color: Color8, pointSize = 3): RenderState {
  const current = initialCurrent();
  current.set(
    color.map((byte) => byte / 255),
    4 * Attribute.color,
  );
  return {
    current,
    modelview,
    projection,
    viewport: { ...wholeRect(target.surface), near: 0, far: 1 },
    normals: 'normalize',
    lighting: null,
    texCoords: [],
    clipPlanes: [],
    depthClamp: true,
    flatShading: false,
    polygon: {
      frontIsCounterclockwise: true,
      cullFront: false,
      cullBack: false,
      frontMode: 'fill',
      backMode: 'fill',
      offsetFactor: 1,
      offsetUnits: 4,
      offsetModes: { point: false, line: false, fill: true },
      smooth: false,
      stipple: null,
    },
    line: { width: 1, smooth: false, stipple: null },
    point: { size: pointSize, minSize: 0, maxSize: pointSize, smooth: false, attenuation: null, sprite: null },
    units: [],
    colorSum: false,
    fog: null,
    alphaTest: null,
    stencil: null,
    depth: { func: 'lequal', write: true },
    blend: null,
    logicOp: null,
    target,
    countSamples: false,
    vertexShader: null,
    fragmentShader: null,
    shaderSettings: PLAIN_SHADER_SETTINGS,
  };
}

function indexed(mode: number, data: Float32Array, indices: Uint32Array): Vertices {
  return {
    mode,
    attributes: 1 << Attribute.position,
    data,
    count: data.length / 4,
    indices,
    indexCount: indices.length,
  };
}

/** Each corner has its triangle's normal. */
function facets(positions: Float32Array, triangles: Uint32Array): Vertices {
  const data = new Float32Array(8 * triangles.length);
  for (let first = 0; first < triangles.length; first += 3) {
    const side = (corner: number, axis: number): number =>
      positions[4 * triangles[first + corner] + (axis % 3)] - positions[4 * triangles[first] + (axis % 3)];
    const cross = [0, 1, 2].map(
      (axis) => side(1, axis + 1) * side(2, axis + 2) - side(1, axis + 2) * side(2, axis + 1),
    );
    const length = Math.hypot(...cross) || 1;
    for (let i = first; i < first + 3; i++) {
      for (let axis = 0; axis < 4; axis++) data[8 * i + axis] = positions[4 * triangles[i] + axis];
      for (let axis = 0; axis < 3; axis++) data[8 * i + 4 + axis] = cross[axis] / length;
    }
  }
  const attributes = (1 << Attribute.position) | (1 << Attribute.normal);
  return { mode: Mode.triangles, attributes, data, count: triangles.length, indices: null, indexCount: 0 };
}

type Staged = FittedMesh & { facets?: Vertices };

const staged = new WeakMap<DrawMesh, Partial<Record<MeshView['stage'], Staged>>>();

function stagedMesh(mesh: DrawMesh, stage: MeshView['stage']): Staged {
  const stages = staged.get(mesh) ?? {};
  staged.set(mesh, stages);
  stages[stage] ??= fitMesh(mesh, stage);
  return stages[stage];
}

let ownDevice: Device | undefined;

export function meshPicture(mesh: DrawMesh, view: MeshView): Picture {
  ownDevice ??= createDevice();
  const device = ownDevice;
  const { width, height } = view;
  const fitted = stagedMesh(mesh, view.stage);
  const { positions, corners, framed } = fitted;
  const camera = orbitCamera(fitted, view);
  const surface = device.createSurface(width, height);
  const target: Target = { surface, buffers: ['back'], colorMask: -1, scissor: null };
  const draw = (state: RenderState, mode: number, data: Float32Array, indices: Uint32Array): void => {
    if (indices.length > 0) device.draw(state, indexed(mode, data, indices));
  };
  device.clear(target, {
    color: pack([...MESH_COLORS.background, 255]),
    depthStencil: DEPTH_MAX,
    depthStencilMask: -1,
  });
  const state = plainState(target, camera, MESH_COLORS.mesh);
  if (view.style === 'shaded') {
    fitted.facets ??= facets(positions, mesh.triangles);
    device.draw({ ...state, lighting: LIGHTING }, fitted.facets);
  } else draw(state, Mode.lines, positions, mesh.edges);
  draw(state, Mode.lines, positions, mesh.lines);
  draw(state, Mode.points, positions, mesh.points);
  if (framed.length > 0)
    draw(
      plainState(target, camera, MESH_COLORS.section),
      Mode.lines,
      Float32Array.from(framed.flat()),
      VOLUME_EDGES.filter((_, i) => i % 6 < 4),
    );
  if (corners.length > 0)
    draw(plainState(target, camera, MESH_COLORS.volume), Mode.lines, Float32Array.from(corners.flat()), VOLUME_EDGES);
  const { marked } = camera;
  const size = Math.max(3, Math.min(9, Math.min(width, height) >> 5)) | 1;
  for (const [color, across] of [
    [MESH_COLORS.background, size + 2],
    [MESH_COLORS.marked, size],
  ] as const) {
    const onTop = { ...plainState(target, camera, color, across), depth: null };
    if (marked) draw(onTop, Mode.points, Float32Array.from(marked), Uint32Array.of(0));
  }
  const pixels = device.read(surface, 'back', wholeRect(surface));
  device.destroySurface(surface);
  return { width, height, pixels };
}

export function meshSummary(mesh: DrawMesh, view: MeshView): MeshSummary {
  const { call, count, omitted, object, clip } = mesh;
  const { vertex } = view;
  const camera = orbitCamera(stagedMesh(mesh, view.stage), view);
  const four = (floats: Float32Array, i: number): number[] => [...floats.subarray(4 * i, 4 * i + 4)];
  let outside = 0;
  for (let at = 0; at < clip.length; at += 4)
    if (!(Math.max(Math.abs(clip[at]), Math.abs(clip[at + 1]), Math.abs(clip[at + 2])) <= clip[at + 3])) outside++;
  return {
    call,
    function: mesh.function,
    view,
    vertices: count,
    omitted,
    triangles: mesh.triangles.length / 3,
    lines: mesh.lines.length / 2,
    points: mesh.points.length,
    outside,
    bounds: objectBounds(mesh),
    marked:
      vertex === null || !camera.marked
        ? null
        : { vertex, object: four(object, vertex), clip: four(clip, vertex), at: pixelOf(camera, camera.marked, view) },
  };
}
