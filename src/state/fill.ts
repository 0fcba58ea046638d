// Counts the pixels that a call fills towards its limit on work. Looking at every primitive would slow each draw,
// so a few stand for the others. They are picked by their place in the call alone, and a small call has none.
import { GL } from '../gl/constants.js';
import { shaderCost } from '../raster/programmable-stages.js';
import { type Matrix, OPERATIONS_PER_STEP, type RenderState, type Viewport } from '../raster/render-state.js';
import { drawnCount, floatsPerVertex, Mode, type Vertices } from '../raster/vertices.js';
import { DEFAULT_LIMITS } from '../support/limits.js';
import type { Context } from './context.js';
import { sampledTargetBytes } from './framebuffers/drawn-images.js';
import { IDENTITY, transform } from './matrix-math.js';
import { RENDER_MODE } from './render-mode-state.js';

const COPIED_BYTES_PER_STEP = 512;
/** Of plain pixels. Blending, and each texture, make a pixel count as more. */
const PIXELS_PER_STEP = 32;
const TEXTURE_WEIGHT = 2;
const MIPMAP_WEIGHT = 6;
/** Under anisotropic filtering. Counting all 16 would stop ordinary scenes, few of whose pixels take so many. */
const USUAL_SAMPLES = 4;
/** One primitive is looked at each time that a call's vertices, times the window's pixels, come to this. */
export const SAMPLE_SPACING = 1 << 27;
/** What a row of a primitive costs to start, in pixels. */
const ROW_PIXELS = 16;

/** Each of so many vertices may fill, for nothing, a window of plain pixels of up to this size. */
const FREE_VERTICES = 4096;
const FREE_WINDOW_PIXELS = 3840 * 2160;

/** A fragment shader's operations that take as long as a plain pixel. */
const OPERATIONS_PER_WEIGHT = (4 * OPERATIONS_PER_STEP) / PIXELS_PER_STEP;
/** For each so many operations of a fragment shader, a draw's pixels count once more towards `SAMPLE_SPACING`. */
const LONG_SHADER = 1024;
/** Only the interpreter can tell where a vertex shader puts a primitive, so most samples wait until one is large. */
const SHADED_SAMPLE_STRIDE = 32;
const LARGE_SAMPLE_STEPS = 1 << 14;

/** What a step along a line costs beside its pixels. */
const LINE_WEIGHT = 3;

/** By mode: how many vertices each further primitive takes, and how many it has. */
const STEPS = [1, 2, 1, 1, 3, 1, 1, 4, 2, 1];
const SIZES = [1, 2, 2, 2, 3, 3, 3, 4, 4, 3];

const SMALL_PIXELS = 4096;
const TO_CLIP = new Float64Array(16);

type Point = readonly number[];

/** Which vertices the primitive at a place in the draw has. */
function cornerIndices({ mode, indices }: Vertices, place: number): number[] {
  const first = place - (place % STEPS[mode]);
  const places = Array.from({ length: SIZES[mode] }, (_, corner) => first + corner);
  if (mode === Mode.triangleFan || mode === Mode.polygon) places[0] = 0;
  return indices ? places.map((each) => indices[each]) : places;
}

function cornersAt(vertices: Vertices, place: number): Point[] {
  const { attributes, data } = vertices;
  return cornerIndices(vertices, place).map((index) => {
    const at = index * floatsPerVertex(attributes);
    return [data[at], data[at + 1], data[at + 2], data[at + 3]];
  });
}

/** The part of a point, line or triangle that lies in the view volume. */
function clipped(corners: readonly Point[], { depthClamp }: RenderState): readonly Point[] {
  let points = corners;
  for (let plane = 0; plane < (depthClamp ? 4 : 6); plane++) {
    const inside = (point: Point): number => point[3] + (plane & 1 ? 1 : -1) * point[plane >> 1];
    if (points.every((point) => inside(point) >= 0)) continue;
    points = points.flatMap((from, i, all) => {
      const to = all[(i + 1) % all.length];
      const [a, b] = [inside(from), inside(to)];
      const crossing = a * b < 0 ? [from.map((value, k) => value + ((to[k] - value) * a) / (a - b))] : [];
      return a >= 0 ? [from, ...crossing] : crossing;
    });
  }
  return points;
}

/** In pixels. */
function measure(visible: readonly Point[], viewport: Viewport): { area: number; width: number; height: number } {
  const points = visible.map(([x, y, , w]) => [(x / w / 2) * viewport.width, (y / w / 2) * viewport.height]);
  let [area, width, height] = [0, 0, 0];
  for (const [i, [x, y]] of points.entries()) {
    const [nextX, nextY] = points[(i + 1) % points.length];
    area += (x * nextY - nextX * y) / 2;
    width += Math.abs(nextX - x) / 2;
    height += Math.abs(nextY - y) / 2;
  }
  return { area: Math.abs(area), width, height };
}

function pointSize({ point: { size, attenuation, maxSize } }: RenderState, distance: number): number {
  const [a, b, c] = attenuation ?? [1, 0, 0];
  return Math.min(size / Math.sqrt(a + b * distance + c * distance * distance), attenuation ? maxSize : size);
}

/** For a point, a line or a triangle. */
function pixelsOf(state: RenderState, corners: readonly Point[]): number {
  const { modelview, projection, viewport, polygon, line } = state;
  const eye = corners.map((corner) => transform(modelview, corner));
  const clip = eye.map((corner) => transform(projection, corner));
  const visible = clipped(clip, state);
  if (visible.length === 0) return 0;
  const { area, width, height } = measure(visible, viewport);
  const size = pointSize(state, Math.abs(eye[0][2]));
  const pixels = {
    point: corners.length * size * size,
    line: (corners.length - 1) * (width + height) * (line.width + LINE_WEIGHT),
    fill: area + ROW_PIXELS * height,
  };
  if (corners.length < 3) return corners.length === 1 ? pixels.point : pixels.line;
  return Math.max(pixels[polygon.frontMode], pixels[polygon.backMode]);
}

function primitivePixels(state: RenderState, mode: number, corners: readonly Point[]): number {
  if (corners.length < 4) return pixelsOf(state, corners);
  const [a, b, c, d] = corners;
  return pixelsOf(state, [a, b, c]) + pixelsOf(state, [mode === Mode.quads ? a : b, c, d]);
}

let combined: { readonly modelview: Matrix; readonly projection: Matrix } | null = null;

/** Sets `TO_CLIP` to the projection times the modelview. */
function combineMatrices({ modelview: m, projection: p }: RenderState): void {
  if (combined?.modelview === m && combined.projection === p) return;
  combined = { modelview: m, projection: p };
  for (let i = 0; i < 16; i++) {
    const row = i & 3;
    const column = i - row;
    TO_CLIP[i] =
      p[row] * m[column] + p[row + 4] * m[column + 1] + p[row + 8] * m[column + 2] + p[row + 12] * m[column + 3];
  }
}

/** Judges a small filled primitive, as nearly all are, by its bounds, and allocates nothing. -1 for any other. */
function smallPixels({ viewport, polygon }: RenderState, from: Vertices, place: number): number {
  const { mode, data, indices } = from;
  const first = place - (place % STEPS[mode]);
  if (first + SIZES[mode] > (indices ? from.indexCount : from.count)) return 0;
  if (SIZES[mode] < 3 || polygon.frontMode !== 'fill' || polygon.backMode !== 'fill') return -1;
  const stride = floatsPerVertex(from.attributes);
  const m = TO_CLIP;
  let left = 1;
  let right = -1;
  let bottom = 1;
  let top = -1;
  for (let corner = 0; corner < SIZES[mode]; corner++) {
    const each = corner === 0 && (mode === Mode.triangleFan || mode === Mode.polygon) ? 0 : first + corner;
    const at = (indices ? indices[each] : each) * stride;
    const x = data[at];
    const y = data[at + 1];
    const z = data[at + 2];
    const w = data[at + 3];
    const clipW = m[3] * x + m[7] * y + m[11] * z + m[15] * w;
    if (!(clipW > 0)) return -1;
    const across = (m[0] * x + m[4] * y + m[8] * z + m[12] * w) / clipW;
    const up = (m[1] * x + m[5] * y + m[9] * z + m[13] * w) / clipW;
    left = Math.min(left, across);
    right = Math.max(right, across);
    bottom = Math.min(bottom, up);
    top = Math.max(top, up);
  }
  const width = ((Math.min(right, 1) - Math.max(left, -1)) / 2) * viewport.width;
  const height = ((Math.min(top, 1) - Math.max(bottom, -1)) / 2) * viewport.height;
  if (width <= 0 || height <= 0) return 0;
  return width * height <= SMALL_PIXELS ? (SIZES[mode] - 2) * (width / 2 + ROW_PIXELS) * height : -1;
}

function shadedPixels(gl: Context, state: RenderState, vertices: Vertices, place: number): number {
  const { mode, attributes } = vertices;
  const count = SIZES[mode];
  const last = Math.min(place, drawnCount(vertices) - count);
  if (last < 0) return 0;
  const stride = floatsPerVertex(attributes);
  const data = new Float32Array(count * stride);
  for (const [corner, index] of cornerIndices(vertices, last).entries())
    data.set(vertices.data.subarray(index * stride, (index + 1) * stride), corner * stride);
  const shaded = gl.device.shade(state, { mode, attributes, data, count, indices: null, indexCount: 0 });
  const inClipSpace = { ...state, modelview: IDENTITY, projection: IDENTITY };
  return primitivePixels(
    inClipSpace,
    mode,
    shaded.map(({ clip }) => clip),
  );
}

function sampledPixels(gl: Context, state: RenderState, vertices: Vertices, place: number): number {
  if (state.vertexShader) return shadedPixels(gl, state, vertices, place);
  combineMatrices(state);
  const small = smallPixels(state, vertices, place);
  return small >= 0 ? small : primitivePixels(state, vertices.mode, cornersAt(vertices, place));
}

/** From 0 up to 1, so that the samples fall in step with no mesh. */
function jitter(sample: number): number {
  const mixed = Math.imul(sample ^ (sample >>> 15), 0x2c1b3c6d);
  return (Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39) >>> 0) / 0x1_0000_0000;
}

function stepsOf({ units, blend, target, fragmentShader }: RenderState, pixels: number): number {
  let weight = blend ? 2 : 1;
  const shading = fragmentShader ? shaderCost(fragmentShader.shader) / OPERATIONS_PER_WEIGHT : 0;
  for (let i = 0; i < units.length && !fragmentShader; i++) {
    const unit = units[i];
    if (!unit) continue;
    const { mipFilter, maxAnisotropy } = unit.texture;
    weight += (mipFilter ? MIPMAP_WEIGHT : TEXTURE_WEIGHT) * Math.min(maxAnisotropy, USUAL_SAMPLES);
  }
  return (pixels * (weight * Math.max(1, target.buffers.length) + shading)) / PIXELS_PER_STEP;
}

/** Smoke and particles are large, and a program has to supply each of their vertices. Repeating a draw earns nothing. */
function freeSteps(gl: Context, { count }: Vertices, windowPixels: number, isFirstDraw: boolean): number {
  if (!isFirstDraw || gl.listDepth > 0 || gl.limits.workPerCall !== DEFAULT_LIMITS.workPerCall) return 0;
  return (Math.min(count, FREE_VERTICES) * Math.min(windowPixels, FREE_WINDOW_PIXELS)) / PIXELS_PER_STEP;
}

/** For a draw that has just taken `gl.fillBound` from `before` to past `SAMPLE_SPACING`. */
function chargeFill(gl: Context, state: RenderState, vertices: Vertices, before: number, scale: number): void {
  const { width, height } = state.target.surface;
  const whole = width * height;
  const first = Math.max(1, Math.floor(before / SAMPLE_SPACING));
  const stride = Math.ceil(SHADED_SAMPLE_STRIDE / scale);
  let free = freeSteps(gl, vertices, whole, before === 0);
  for (let sample = first; sample * SAMPLE_SPACING < gl.fillBound; sample++) {
    const at = (sample + jitter(sample)) * SAMPLE_SPACING;
    if (at < before || at >= gl.fillBound) continue;
    const isSparse = state.vertexShader && !gl.fillIsLarge;
    if (isSparse && sample % stride !== 0) continue;
    const pixels = Math.min(sampledPixels(gl, state, vertices, Math.floor((at - before) / (whole * scale))), whole);
    const steps = pixels > 0 ? stepsOf(state, (pixels * SAMPLE_SPACING) / (whole * scale) / STEPS[vertices.mode]) : 0;
    if (sample % stride === 0) gl.fillIsLarge = steps > LARGE_SAMPLE_STEPS;
    if (steps > free) gl.chargeWork(steps - free);
    free = Math.max(0, free - steps);
  }
}

/** Counts a draw's pixels, and its shaders but for their loops, which the rasterizer counts. */
export function chargeDraw(gl: Context, state: RenderState, vertices: Vertices): void {
  const { vertexShader, fragmentShader } = state;
  const { width, height } = state.target.surface;
  if (vertexShader) gl.chargeWork((vertices.count * shaderCost(vertexShader.shader)) / (4 * OPERATIONS_PER_STEP));
  // The limit on memory bounds the copy of a call's first draw.
  if (gl.fillBound > 0) gl.chargeWork(sampledTargetBytes(gl, state) / COPIED_BYTES_PER_STEP);
  const scale = fragmentShader ? Math.max(1, Math.ceil(shaderCost(fragmentShader.shader) / LONG_SHADER)) : 1;
  // Joined primitives are otherwise free, but under a long shader one alone can be too much.
  const before = scale > 1 ? Math.max(0, gl.fillBound) : gl.fillBound;
  gl.fillBound = before + drawnCount(vertices) * width * height * scale;
  if (gl.fillBound > SAMPLE_SPACING && gl.get(RENDER_MODE) === GL.RENDER)
    chargeFill(gl, state, vertices, before, scale);
}
