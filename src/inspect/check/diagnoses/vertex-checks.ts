// Mistakes that a draw's vertices and lighting show by themselves.

import { GL } from '../../../gl/constants.js';
import { modeName } from '../../../gl/enums.js';
import { MATERIAL_BITS } from '../../../raster/generic-attributes.js';
import type { RenderState, TextureUnit } from '../../../raster/render-state.js';
import { Attribute, drawnCount, Material, Mode, primitiveSize, type Vertices } from '../../../raster/vertices.js';
import { VaryingSlot } from '../../../shader/slots.js';
import { knows } from '../../../state/excerpt.js';
import type { Context } from '../../../state/index.js';
import { countOf } from '../../../support/wording.js';
import { firstNan, hasAttribute, writesColors } from '../../draw-inputs.js';
import { sourceOf } from '../../settings.js';
import type { Warn } from '../findings.js';
import { isArrayDraw } from './draw-facts.js';
import { shaderUseOf } from './shader-use.js';

/** Above GL's default of 0.2, the scene's ambient light was chosen to light by itself. */
const DIM_AMBIENT = 0.25;

/** A line strip or loop of one vertex is how a trail starts, and is left alone. */
function leftOver(mode: number, count: number): number {
  const size = primitiveSize(mode);
  if (size > 0) return count % size;
  if (mode === Mode.quadStrip) return count < 4 ? count : count % 2;
  return mode > Mode.triangles && count < 3 ? count : 0;
}

export function checkLeftovers(gl: Context, vertices: Vertices, warn: Warn): void {
  const { mode } = vertices;
  const count = drawnCount(vertices);
  const left = leftOver(mode, count);
  // A gap in an excerpt may have taken some vertices away.
  if (left === 0 || !knows(gl, isArrayDraw(gl) ? gl.traceCallNo : gl.immediate.beginCall)) return;
  const size = primitiveSize(mode);
  const rule = size > 0 ? `a multiple of ${size}` : mode === Mode.quadStrip ? 'an even number from 4' : 'at least 3';
  const place = isArrayDraw(gl) ? `call ${gl.callNo}` : `glBegin at call ${gl.immediate.beginCall}`;
  const given = `${modeName(mode)} (${place}) takes ${rule} vertices and is given ${count}`;
  warn('leftover-vertices', `${given}, which leaves ${left} undrawn; check the count, and the kind of primitive`);
}

function replacesColor(unit: TextureUnit | null): boolean {
  const environment = unit?.environment;
  if (!unit || !environment || unit.texture.format === 'alpha') return false;
  if (environment.mode !== 'combine') return environment.mode === 'replace' || environment.mode === 'decal';
  return environment.rgb.args.every(({ source }) => source !== 'primary' && source !== 'previous');
}

function showsVertexColor(state: RenderState): boolean {
  const { fragmentShader, units } = state;
  if (!writesColors(state)) return false;
  if (fragmentShader) return shaderUseOf(fragmentShader.shader).inputs.has(VaryingSlot.color);
  return !units.some(replacesColor);
}

export function checkLights(gl: Context, state: RenderState, vertices: Vertices, warn: Warn): void {
  const { lighting, current } = state;
  if (!lighting || lighting.lights.length > 0 || lighting.indexed || state.vertexShader || !knows(gl, -1)) return;
  const emission = Attribute.frontMaterial + Material.emission;
  const emits =
    (lighting.colorMaterial & (1 << emission)) !== 0 ||
    hasAttribute(vertices, emission) ||
    current.subarray(4 * emission, 4 * emission + 3).some((value) => value > 0);
  // A pass under the stencil test with the lights off is how shadows are drawn.
  if (emits || state.stencil || Math.max(...lighting.sceneAmbient.slice(0, 3)) > DIM_AMBIENT) return;
  if (!showsVertexColor(state)) return;
  const fault = `GL_LIGHTING is on (${sourceOf(gl, GL.LIGHTING)}) with no light enabled, so the draw is nearly black`;
  warn('no-light', `${fault}; call glEnable(GL_LIGHT0), or glDisable(GL_LIGHTING) for what is not lit`);
}

const UNLIT_INPUTS = [[Attribute.color, 4, 'colour']] as const;
const LIT_INPUTS = [
  [Attribute.normal, 3, 'normal'],
  [Attribute.frontMaterial + Material.ambient, 3, 'ambient material'],
  [Attribute.frontMaterial + Material.diffuse, 4, 'diffuse material'],
  [Attribute.frontMaterial + Material.specular, 3, 'specular material'],
  [Attribute.frontMaterial + Material.emission, 3, 'emissive material'],
] as const;
const TRACKING_INPUTS = [...UNLIT_INPUTS, ...LIT_INPUTS];

/** For the fixed vertex stage. */
export function checkColorInputs(gl: Context, state: RenderState, vertices: Vertices, warn: Warn): void {
  const { lighting } = state;
  if (state.vertexShader || (vertices.hasGenerics && vertices.attributes & MATERIAL_BITS)) return;
  const inputs = !lighting ? UNLIT_INPUTS : lighting.colorMaterial === 0 ? LIT_INPUTS : TRACKING_INPUTS;
  for (const [attribute, size, name] of inputs) {
    const position = firstNan(state, vertices, attribute, size);
    if (position === null || !showsVertexColor(state)) continue;
    const place =
      position < 0
        ? `the ${name} (call ${gl.writers[attribute]})`
        : `the ${name} of vertex ${position} of ${countOf(drawnCount(vertices), 'vertex', 'vertices')}`;
    warn('nan-color', `${place} holds NaN, so the draw's colour differs between drivers; look for a division by zero`);
    return;
  }
}
