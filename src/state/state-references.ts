// The values of the GL state that shaders read. All come through `gl.get`, so that the record of accesses has them.

import { GL } from '../gl/constants.js';
import { cos } from '../raster/math.js';
import type { Matrix, Vec4 } from '../raster/render-state.js';
import type { ShaderStage } from '../shader/ir.js';
import type { MaterialFace, StateReference } from '../shader/state-reference.js';
import { ASSEMBLY_TARGETS, boundProgram, ZERO_PARAMETER } from './assembly-programs/objects.js';
import { asFragmentsSee } from './color-clamping.js';
import type { Context } from './context.js';
import { Dirty } from './dirty.js';
import { variableOf } from './find-variable.js';
import { lightVariableOf } from './lighting.js';
import { LIGHTING_PNAMES, materialVariableOf } from './materials.js';
import { MODELVIEW_MATRIX, PROGRAM_MATRIX, PROJECTION_MATRIX, TEXTURE_MATRIX } from './matrices.js';
import { inverse, length3, normalized, product } from './matrix-math.js';
import { EYE_PLANE, OBJECT_PLANE } from './texgen.js';
import { ENV_COLOR } from './textures/environment-table.js';
import { CLIP_PLANE_EQUATION, DEPTH_RANGE } from './transformation.js';

type ReferenceTo<State extends StateReference['state']> = Extract<StateReference, { state: State }>;

const MATRIX_PARTS = {
  modelview: Dirty.modelview,
  projection: Dirty.projection,
  mvp: Dirty.modelview | Dirty.projection,
  texture: Dirty.texCoords,
  program: Dirty.shaders,
} as const;

const PARTS: Readonly<Record<Exclude<StateReference['state'], 'matrix'>, Dirty>> = {
  material: Dirty.lighting,
  light: Dirty.lighting,
  lightProduct: Dirty.lighting,
  sceneColor: Dirty.lighting,
  lightModelAmbient: Dirty.lighting,
  eyePlane: Dirty.texCoords,
  objectPlane: Dirty.texCoords,
  clipPlane: Dirty.clipPlanes,
  programEnv: Dirty.shaders,
  programLocal: Dirty.shaders,
  // The target says whether these two are clamped.
  textureEnvColor: Dirty.units | Dirty.target,
  fogColor: Dirty.fog | Dirty.target,
  fogParameters: Dirty.fog,
  pointSize: Dirty.point,
  pointAttenuation: Dirty.point,
  depthRange: Dirty.viewport,
  targetSize: Dirty.target,
  normalScale: Dirty.modelview | Dirty.normals,
};

/** The `Dirty` parts that are marked when the value may have changed. See `readsMaterials` too. */
export function partsOutdating(reference: StateReference): number {
  return reference.state === 'matrix' ? MATRIX_PARTS[reference.matrix] : PARTS[reference.state];
}

/** Materials are current values, whose writes mark nothing. */
export function readsMaterials({ state }: StateReference): boolean {
  return state === 'material' || state === 'lightProduct' || state === 'sceneColor';
}

const numberOf = (gl: Context, pname: number): number => gl.get(variableOf(pname)) as number;
const vectorOf = (gl: Context, pname: number): Vec4 => gl.get(variableOf(pname)) as Vec4;

/** Each row of a matrix is a reference of its own, so the last product and the inverses are kept. */
let lastProduct: { readonly projection: Matrix; readonly modelview: Matrix; readonly mvp: Matrix } | null = null;
const inverses = new WeakMap<Matrix, Matrix>();

function inverseOf(matrix: Matrix): Matrix {
  if (!inverses.has(matrix)) inverses.set(matrix, inverse(matrix));
  return inverses.get(matrix) as Matrix;
}

function namedMatrix(gl: Context, { matrix, index }: ReferenceTo<'matrix'>): Matrix {
  if (matrix === 'modelview') return gl.get(MODELVIEW_MATRIX);
  if (matrix === 'projection') return gl.get(PROJECTION_MATRIX);
  if (matrix !== 'mvp') return gl.get(matrix === 'texture' ? TEXTURE_MATRIX : PROGRAM_MATRIX, index);
  const projection = gl.get(PROJECTION_MATRIX);
  const modelview = gl.get(MODELVIEW_MATRIX);
  if (lastProduct?.projection !== projection || lastProduct.modelview !== modelview)
    lastProduct = { projection, modelview, mvp: product(projection, modelview) };
  return lastProduct.mvp;
}

function matrixRow(gl: Context, reference: ReferenceTo<'matrix'>): Vec4 {
  const named = namedMatrix(gl, reference);
  const m = reference.inverse ? inverseOf(named) : named;
  const { row } = reference;
  return reference.transpose ? m.slice(4 * row, 4 * row + 4) : [m[row], m[row + 4], m[row + 8], m[row + 12]];
}

function material(gl: Context, face: MaterialFace, property: ReferenceTo<'material'>['property']): Vec4 {
  const value = gl.get(materialVariableOf(face === 'front' ? GL.FRONT : GL.BACK, LIGHTING_PNAMES[property]));
  return typeof value === 'number' ? [value, 0, 0, 1] : (value as Vec4);
}

function light(gl: Context, index: number, property: ReferenceTo<'light'>['property']): Vec4 {
  const number = (pname: number): number => gl.get(lightVariableOf(pname), index) as number;
  const vector = (pname: number): Vec4 => gl.get(lightVariableOf(pname), index) as Vec4;
  switch (property) {
    case 'half': {
      const [x, y, z] = normalized(vector(GL.POSITION));
      return [...normalized([x, y, z + 1]), 1];
    }
    case 'attenuation':
      return [GL.CONSTANT_ATTENUATION, GL.LINEAR_ATTENUATION, GL.QUADRATIC_ATTENUATION, GL.SPOT_EXPONENT].map(number);
    case 'spotDirection':
      // As in Mesa, a light that is no spot has 0 here, and not -1.
      return [...vector(GL.SPOT_DIRECTION), Math.max(0, cos((number(GL.SPOT_CUTOFF) * Math.PI) / 180))];
    case 'spotCutoff':
      return [number(GL.SPOT_CUTOFF), 0, 0, 1];
    default:
      return vector(LIGHTING_PNAMES[property]);
  }
}

function lightProduct(gl: Context, { index, face, property }: ReferenceTo<'lightProduct'>): Vec4 {
  const [lit, surface] = [light(gl, index, property), material(gl, face, property)];
  return [lit[0] * surface[0], lit[1] * surface[1], lit[2] * surface[2], surface[3]];
}

function sceneColor(gl: Context, face: MaterialFace): Vec4 {
  const scene = vectorOf(gl, GL.LIGHT_MODEL_AMBIENT);
  const [ambient, emission] = [material(gl, face, 'ambient'), material(gl, face, 'emission')];
  return [...[0, 1, 2].map((i) => scene[i] * ambient[i] + emission[i]), material(gl, face, 'diffuse')[3]];
}

function fogParameters(gl: Context): Vec4 {
  const [start, end] = [numberOf(gl, GL.FOG_START), numberOf(gl, GL.FOG_END)];
  return [numberOf(gl, GL.FOG_DENSITY), start, end, 1 / (end - start)];
}

function normalScale(gl: Context): number {
  const m = inverseOf(gl.get(MODELVIEW_MATRIX));
  return 1 / (length3([m[2], m[6], m[10]]) || 1);
}

/** Four numbers, which the caller rounds to floats. `stage` says whose program parameters are meant. */
export function referencedState(gl: Context, stage: ShaderStage, reference: StateReference): Vec4 {
  switch (reference.state) {
    case 'matrix':
      return matrixRow(gl, reference);
    case 'material':
      return material(gl, reference.face, reference.property);
    case 'light':
      return light(gl, reference.index, reference.property);
    case 'lightProduct':
      return lightProduct(gl, reference);
    case 'sceneColor':
      return sceneColor(gl, reference.face);
    case 'lightModelAmbient':
      return vectorOf(gl, GL.LIGHT_MODEL_AMBIENT);
    case 'eyePlane':
      return gl.get(EYE_PLANE, 4 * reference.index + reference.coordinate);
    case 'objectPlane':
      return gl.get(OBJECT_PLANE, 4 * reference.index + reference.coordinate);
    case 'clipPlane':
      return gl.get(CLIP_PLANE_EQUATION, reference.index);
    case 'textureEnvColor':
      return asFragmentsSee(gl, gl.get(ENV_COLOR, reference.index));
    case 'programEnv':
      return gl.get(ASSEMBLY_TARGETS[stage].environment, reference.index);
    case 'programLocal':
      // The builder of the stage has read the whole program already.
      return boundProgram(gl, ASSEMBLY_TARGETS[stage], 'name').locals[reference.index]?.value ?? ZERO_PARAMETER;
    case 'fogColor':
      return asFragmentsSee(gl, vectorOf(gl, GL.FOG_COLOR));
    case 'fogParameters':
      return fogParameters(gl);
    case 'pointSize':
      return [GL.POINT_SIZE, GL.POINT_SIZE_MIN, GL.POINT_SIZE_MAX, GL.POINT_FADE_THRESHOLD_SIZE].map((pname) =>
        numberOf(gl, pname),
      );
    case 'pointAttenuation':
      return [...vectorOf(gl, GL.POINT_DISTANCE_ATTENUATION), 1];
    case 'depthRange': {
      const [near, far] = gl.get(DEPTH_RANGE);
      return [near, far, far - near, 1];
    }
    case 'targetSize': {
      const { width, height } = gl.builtTarget.surface;
      return [width, height, 0, 1];
    }
    case 'normalScale':
      return [normalScale(gl), 0, 0, 1];
  }
}
