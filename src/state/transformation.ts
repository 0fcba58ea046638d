// The viewport, the treatment of normals, the clip planes and depth clamping.
import { GL } from '../gl/constants.js';
import { CLIP_PLANES, MAX_SURFACE_SIZE, type Vec4 } from '../raster/render-state.js';
import type { Answer } from './answer.js';
import { badEnum, checkNotNegative, clamp, floats } from './arguments.js';
import { type Context, FIRST_BIND_HOOKS } from './context.js';
import { Dirty, defineDerivedState } from './dirty.js';
import { ASKS, defineEntries, defineUnlisted, type Numbers, setter } from './entry.js';
import { MODELVIEW_MATRIX } from './matrices.js';
import { transformPlane } from './matrix-math.js';
import { answerVariable } from './queries.js';
import { capability, type Instances, variablesOf, vector } from './table.js';

const PER_PLANE: Instances = { count: CLIP_PLANES, label: (plane) => `GL_CLIP_PLANE${plane}` };

const viewportVariable = variablesOf('transformation', { attrib: GL.VIEWPORT_BIT, dirty: Dirty.viewport });
const VIEWPORT = viewportVariable(vector(GL.VIEWPORT, 'int', [0, 0, 0, 0]));
export const DEPTH_RANGE = viewportVariable(vector(GL.DEPTH_RANGE, 'normalized', [0, 1]));

const normalVariable = variablesOf('transformation', { attrib: GL.TRANSFORM_BIT, dirty: Dirty.normals });
const NORMALIZE = normalVariable(capability(GL.NORMALIZE));
const RESCALE_NORMAL = normalVariable(capability(GL.RESCALE_NORMAL));

const planeVariable = variablesOf('transformation', {
  attrib: GL.TRANSFORM_BIT,
  dirty: Dirty.clipPlanes,
  instances: PER_PLANE,
});
const PLANE_ENABLED = planeVariable({ ...capability(GL.CLIP_PLANE0), nameOf: PER_PLANE.label });
export const CLIP_PLANE_EQUATION = planeVariable<Vec4>({
  name: 'GL_CLIP_PLANE_EQUATION',
  type: 'float',
  initial: [0, 0, 0, 0],
  query: 'glGetClipPlane',
});

const DEPTH_CLAMP = variablesOf('transformation', { attrib: GL.TRANSFORM_BIT, dirty: Dirty.clipPlanes })(
  capability(GL.DEPTH_CLAMP),
);

/** For a window depth that no fragment carries: the raster position's, or a hit's. */
export function clampedDepth(gl: Context, depth: number): number {
  if (!gl.get(DEPTH_CLAMP)) return depth;
  const [near, far] = gl.get(DEPTH_RANGE);
  return clamp(depth, Math.min(near, far), Math.max(near, far));
}

function glViewport(gl: Context, x: number, y: number, width: number, height: number): void {
  if (!checkNotNegative(gl, 'width', width) || !checkNotNegative(gl, 'height', height)) return;
  gl.set(VIEWPORT, [x, y, Math.min(width, MAX_SURFACE_SIZE), Math.min(height, MAX_SURFACE_SIZE)]);
}

function glDepthRange(gl: Context, near: number, far: number): void {
  gl.set(DEPTH_RANGE, [clamp(near), clamp(far)]);
}

function checkPlane(gl: Context, plane: number): boolean {
  if (plane >= GL.CLIP_PLANE0 && plane < GL.CLIP_PLANE0 + CLIP_PLANES) return true;
  badEnum(gl, 'plane', plane, `GL_CLIP_PLANE0 to GL_CLIP_PLANE${CLIP_PLANES - 1}`);
  return false;
}

function glClipPlane(gl: Context, plane: number, equation: Numbers): void {
  if (!checkPlane(gl, plane)) return;
  gl.set(CLIP_PLANE_EQUATION, transformPlane(gl.get(MODELVIEW_MATRIX), floats(equation, 4)), plane - GL.CLIP_PLANE0);
}

function glGetClipPlane(gl: Context, plane: number): Answer | undefined {
  return checkPlane(gl, plane) ? answerVariable(gl, CLIP_PLANE_EQUATION, 'double', plane - GL.CLIP_PLANE0) : undefined;
}

defineEntries({ glViewport }, { setsViewport: true, skipping: { checked: 0 } });
defineEntries({ glDepthRange }, setter(0));
defineEntries({ glClipPlane });
defineUnlisted({ glGetClipPlane }, ASKS);

FIRST_BIND_HOOKS.push((gl) => {
  const { width, height } = gl.drawable.surface;
  gl.setAs(VIEWPORT, [0, 0, width, height], 0, -1, -1);
});

defineDerivedState(Dirty.viewport, (gl, state) => {
  const [x, y, width, height] = gl.get(VIEWPORT);
  const [near, far] = gl.get(DEPTH_RANGE);
  state.viewport = { x, y, width, height, near, far };
});

defineDerivedState(Dirty.normals, (gl, state) => {
  if (gl.get(NORMALIZE)) state.normals = 'normalize';
  else state.normals = gl.get(RESCALE_NORMAL) ? 'rescale' : 'keep';
});

export function enabledClipPlanes(gl: Context): number[] {
  const planes: number[] = [];
  for (let i = 0; i < CLIP_PLANES; i++) if (gl.get(PLANE_ENABLED, i)) planes.push(i);
  return planes;
}

defineDerivedState(Dirty.clipPlanes, (gl, state) => {
  state.clipPlanes = enabledClipPlanes(gl).map((plane) => gl.get(CLIP_PLANE_EQUATION, plane));
  state.depthClamp = gl.get(DEPTH_CLAMP);
});
