// Warnings about the textures that a draw uses, and their environments.

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { type BoundShader, type RenderState, TEXTURE_UNITS, type TextureUnit } from '../../raster/render-state.js';
import type { Context } from '../../state/index.js';
import type { StageProgram } from '../../state/programs/stage-program.js';
import { stageProgramOf, textureFor } from '../../state/programs/stages.js';
import { UNITS_USED } from '../../state/textures/bindings.js';
import { paletteOf } from '../../state/textures/color-tables.js';
import { completenessOf } from '../../state/textures/completeness.js';
import { ENV_MODE } from '../../state/textures/environment-table.js';
import type { TextureObject } from '../../state/textures/object.js';
import { enabledTexture } from '../../state/textures/render-units.js';
import { BASE_FORMATS } from '../texenv.js';
import { placeOf } from './diagnoses/draw-facts.js';
import type { Warn } from './findings.js';

/** Says why a texture is incomplete, where earlier calls show more than its own state. */
type CauseFinder = (texture: TextureObject, unit: number) => string | undefined;

function checkIncomplete(
  gl: Context,
  object: TextureObject,
  unit: number,
  result: string,
  warn: Warn,
  causeOf: CauseFinder,
): void {
  const cause = causeOf(object, unit);
  // Binding 0 is a common way to switch texturing off.
  if (object.name === 0 && object.images.length === 0 && !cause) return;
  const fault = completenessOf(object, paletteOf(gl, object));
  if (typeof fault === 'string')
    warn('incomplete-texture', `${placeOf(object, unit)} is incomplete, so ${result}: ${cause ?? fault}`);
}

function checkEnvironment(
  gl: Context,
  object: TextureObject,
  unit: number,
  { texture }: TextureUnit,
  warn: Warn,
): void {
  const mode = gl.get(ENV_MODE, unit);
  const hasColor = texture.format === 'rgb' || texture.format === 'rgba';
  if (mode !== (hasColor ? GL.BLEND : GL.DECAL)) return;
  const format = enumName(BASE_FORMATS[texture.format]);
  const use = `${enumName(mode)} (call ${gl.writerOf(ENV_MODE, unit)}) on ${placeOf(object, unit)}, which is ${format},`;
  if (hasColor)
    warn('blend-portability', `${use} is defined by OpenGL 1.1, but Microsoft's reference calls it undefined`);
  else warn('undefined-decal', `${use} is undefined; here the fragment passes unchanged, and drivers differ`);
}

function checkSampled(gl: Context, { shader, textures }: BoundShader, warn: Warn, causeOf: CauseFinder): void {
  if (!textures.includes(null)) return;
  const { samplerUnits } = stageProgramOf(gl, shader.stage) as StageProgram;
  for (const [index, sampler] of shader.samplers.entries()) {
    const object = textures[index] ? null : textureFor(gl, sampler, samplerUnits[index]);
    if (object && !gl.shared.isUnknown('texture', object.name))
      checkIncomplete(
        gl,
        object,
        samplerUnits[index],
        `the ${shader.stage} shader reads (0, 0, 0, 1) from it`,
        warn,
        causeOf,
      );
  }
}

export function checkTextures(
  gl: Context,
  { units, vertexShader, fragmentShader }: RenderState,
  warn: Warn,
  causeOf: CauseFinder,
): void {
  if (vertexShader) checkSampled(gl, vertexShader, warn, causeOf);
  if (fragmentShader) checkSampled(gl, fragmentShader, warn, causeOf);
  else checkUnits(gl, units, warn, causeOf);
}

function checkUnits(gl: Context, units: RenderState['units'], warn: Warn, causeOf: CauseFinder): void {
  const used = Math.min(gl.get(UNITS_USED), TEXTURE_UNITS);
  for (let unit = 0; unit < used; unit++) {
    const object = enabledTexture(gl, unit);
    if (object && gl.shared.isUnknown('texture', object.name)) continue;
    const applied = units[unit];
    if (object && applied) checkEnvironment(gl, object, unit, applied, warn);
    else if (object) checkIncomplete(gl, object, unit, 'it is not applied', warn, causeOf);
  }
}
