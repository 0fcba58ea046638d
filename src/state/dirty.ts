// Derived state: the fields of the rasterizer's state, each rebuilt only after a variable that it depends on has changed.
import { PLAIN_SHADER_SETTINGS, type RenderState, type WorkMeter } from '../raster/render-state.js';
import type { Context } from './context.js';

export enum Dirty {
  modelview = 1 << 0,
  projection = 1 << 1,
  viewport = 1 << 2,
  normals = 1 << 3,
  lighting = 1 << 4,
  texCoords = 1 << 5,
  clipPlanes = 1 << 6,
  shading = 1 << 7,
  polygon = 1 << 8,
  line = 1 << 9,
  point = 1 << 10,
  units = 1 << 11,
  fog = 1 << 12,
  alphaTest = 1 << 13,
  stencil = 1 << 14,
  depth = 1 << 15,
  blend = 1 << 16,
  target = 1 << 17,
  countSamples = 1 << 18,
  /** Both programmed stages. */
  shaders = 1 << 19,
  all = (1 << 20) - 1,
}

/** Replaces its fields of `state`. */
export type DerivedStateBuilder = (gl: Context, state: RenderState) => void;

const builders: (DerivedStateBuilder | undefined)[] = [];

export function defineDerivedState(flag: Dirty, build: DerivedStateBuilder): void {
  builders[31 - Math.clz32(flag)] = build;
}

/** `RenderState.revision` leaves these out, while no shader is in use. */
const CHANGES_OFTEN = Dirty.modelview | Dirty.projection | Dirty.units | Dirty.shaders;

export function rebuildDerivedState(gl: Context, state: RenderState, dirty: number): void {
  const hadShaders = state.vertexShader !== null || state.fragmentShader !== null;
  for (let rest = dirty; rest !== 0; rest &= rest - 1) builders[31 - Math.clz32(rest & -rest)]?.(gl, state);
  if ((dirty & ~CHANGES_OFTEN) !== 0 || hadShaders || state.vertexShader !== null || state.fragmentShader !== null)
    (state.revision as number)++;
}

/** Every field is built before the first use; the fields are here so that the object keeps one shape. */
export function blankRenderState(current: Float32Array, work: WorkMeter): RenderState {
  const unbuilt = null as never;
  return {
    current,
    modelview: unbuilt,
    projection: unbuilt,
    viewport: unbuilt,
    normals: 'keep',
    lighting: null,
    texCoords: [],
    clipPlanes: [],
    depthClamp: false,
    flatShading: false,
    polygon: unbuilt,
    line: unbuilt,
    point: unbuilt,
    units: [],
    colorSum: false,
    fog: null,
    alphaTest: null,
    stencil: null,
    depth: null,
    blend: null,
    logicOp: null,
    target: unbuilt,
    countSamples: false,
    unclampedVertices: false,
    vertexShader: null,
    fragmentShader: null,
    shaderSettings: PLAIN_SHADER_SETTINGS,
    revision: 0,
    work,
  };
}
