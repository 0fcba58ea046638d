// GL_CLAMP where the border really shows: the draw is tried as it is and with GL_CLAMP_TO_EDGE, and the two are compared.

import type { Rect, RenderState, SampledTexture } from '../../../raster/render-state.js';
import type { Texture } from '../../../raster/texture.js';
import { Attribute, floatsPerVertex, type Vertices } from '../../../raster/vertices.js';
import type { Context } from '../../../state/index.js';
import { countOf, listText } from '../../../support/wording.js';
import { borderAxes, WRAP_KEYS } from '../../border.js';
import { hasAttribute, offsetOf } from '../../draw-inputs.js';
import { drawBox } from '../../outline/draw-box.js';
import { shortNumber, tupleText } from '../../settings.js';
import { placeOf, textureKey, valueIn } from './draw-facts.js';
import type { SampledObject } from './sampled-objects.js';
import { type TrialDevice, trialDeviceOf, trialState } from './trial-device.js';

/** Of 255, in some channel, and at so many pixels. */
const VISIBLE_CHANGE = 16;
export const FEWEST_SEAM_PIXELS = 20;
/** What the draw is blended with. */
const GREY = 0xff808080;

/** Where the border changes a draw, whatever else the frame draws there. */
export interface Seam {
  /** The texture's key. */
  readonly texture: string;
  readonly call: number;
  readonly trials: TrialDevice;
  readonly box: Rect;
  /** Places in the box. */
  readonly pixels: readonly number[];
  reason(pixels: number): string;
}

const clampedAxes = (texture: Texture): number[] =>
  borderAxes(texture).filter((axis) => texture.wrap[axis] === 'clamp');

/** An image with a border of its own, or a depth texture's border, is meant to show. */
export function mayTakeInBorder(texture: Texture): boolean {
  return clampedAxes(texture).length > 0 && texture.levels[0][0].border === 0 && texture.depth === null;
}

/** False where the coordinates certainly stay half a texel inside. */
export function mayReachEdge(state: RenderState, vertices: Vertices, { texture, unit }: SampledObject): boolean {
  const attribute = Attribute.texCoord + unit;
  const isDirect = !state.vertexShader && !state.fragmentShader && !state.texCoords[unit] && texture.kind !== 'cube';
  if (!isDirect || texture.kind === 'rectangle' || !hasAttribute(vertices, attribute)) return true;
  const { data, count } = vertices;
  const [stride, offset] = [floatsPerVertex(vertices.attributes), offsetOf(vertices, attribute)];
  const [{ width, height, depth }] = texture.levels[Math.min(2, texture.levels.length - 1)];
  return clampedAxes(texture).some((axis) => {
    const margin = 0.5 / [width, height, depth][axis];
    for (let at = offset; at < count * stride; at += stride)
      if (!(Math.abs(data[at + axis] / data[at + 3] - 0.5) <= 0.5 - margin)) return true;
    return false;
  });
}

const edgeTextures = new WeakMap<Texture, Texture>();

function clampedToEdge(state: RenderState, texture: Texture): RenderState {
  const mended = valueIn(edgeTextures, texture, () => ({
    ...texture,
    wrap: texture.wrap.map((wrap) => (wrap === 'clamp' ? 'clampToEdge' : wrap)),
  }));
  const mend = <T extends SampledTexture>(units: readonly (T | null)[]): (T | null)[] =>
    units.map((unit) => (unit?.texture === texture ? { ...unit, texture: mended } : unit));
  const { units, fragmentShader: shader } = state;
  return { ...state, units: mend(units), fragmentShader: shader && { ...shader, textures: mend(shader.textures) } };
}

function visiblyChanged(a: Uint32Array, b: Uint32Array): number[] {
  const changed: number[] = [];
  for (let at = 0; at < a.length; at++) {
    if (a[at] === b[at]) continue;
    let most = 0;
    for (let shift = 0; shift < 24; shift += 8)
      most = Math.max(most, Math.abs(((a[at] >> shift) & 255) - ((b[at] >> shift) & 255)));
    if (most >= VISIBLE_CHANGE) changed.push(at);
  }
  return changed;
}

export function findSeam(gl: Context, given: RenderState, vertices: Vertices, sampled: SampledObject): Seam | null {
  const { object, unit, texture } = sampled;
  const trials = trialDeviceOf(gl);
  const { device } = trials;
  const state = trialState(given, trials.target('colors', given.target.surface));
  const [x, y, right, top] = drawBox(state, vertices);
  const box = { x, y, width: Math.max(0, right - x), height: Math.max(0, top - y) };
  if (box.width * box.height < FEWEST_SEAM_PIXELS) return null;
  const target = { ...state.target, scissor: box };
  const [asGiven, mended] = [state, clampedToEdge(state, texture)].map((each) => {
    device.clear(target, { color: GREY, depthStencil: 0, depthStencilMask: 0 });
    device.draw({ ...each, target }, vertices);
    return device.read(target.surface, 'back', box);
  });
  const pixels = visiblyChanged(asGiven, mended);
  if (pixels.length < FEWEST_SEAM_PIXELS) return null;
  const wraps = clampedAxes(texture).map(
    (axis) => `GL_TEXTURE_WRAP_${'STR'[axis]} (call ${object.writers[WRAP_KEYS[axis]]?.[0]})`,
  );
  const color = tupleText(texture.borderColor.map((value) => shortNumber(value)));
  const fault = `${placeOf(object, unit)} has GL_CLAMP for ${listText(wraps)} and a linear filter`;
  const reason = (shown: number): string =>
    `${fault}, so the border colour ${color} shows as a seam in ${countOf(shown, 'pixel')}; use GL_CLAMP_TO_EDGE`;
  return { texture: textureKey(object), call: gl.traceCallNo, trials, box, pixels, reason };
}
