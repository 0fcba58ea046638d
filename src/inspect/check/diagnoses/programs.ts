// The classic mistakes with GLSL programs and render targets.
import { type RenderState, TEXTURE_UNITS } from '../../../raster/render-state.js';
import { Mode, type Vertices } from '../../../raster/vertices.js';
import type { LinkedProgram } from '../../../shader/compiled.js';
import { VaryingSlot } from '../../../shader/slots.js';
import { knows } from '../../../state/excerpt.js';
import { samplesDrawnImage } from '../../../state/framebuffers/drawn-images.js';
import { DRAW_BINDING } from '../../../state/framebuffers/objects.js';
import type { Context } from '../../../state/index.js';
import { CURRENT_PROGRAM } from '../../../state/programs/object.js';
import { currentExecutable } from '../../../state/programs/use.js';
import { BINDINGS } from '../../../state/textures/bindings.js';
import { listText } from '../../../support/wording.js';
import { writesColors } from '../../draw-inputs.js';
import type { Warn } from '../findings.js';
import { placeOf, valueIn } from './draw-facts.js';
import { sampledObjects } from './sampled-objects.js';
import { shaderUseOf } from './shader-use.js';

export function checkFeedback(gl: Context, state: RenderState, warn: Warn): void {
  // A pass that only lays down depth takes nothing from a texture that was left enabled.
  if (!samplesDrawnImage(gl) || !(writesColors(state) || state.alphaTest || state.fragmentShader || state.vertexShader))
    return;
  const { colors, depth } = gl.drawnImages;
  const written = [...(state.target.colorMask === 0 ? [] : colors), ...(state.depth?.write && depth ? [depth] : [])];
  for (const { object, unit, texture } of sampledObjects(gl, state)) {
    const isWritten = (image: object): boolean =>
      'origin' in image && written.some(({ stored }) => stored.origin === image.origin);
    const boundBy = gl.writerOf(BINDINGS[object.target], unit);
    if (!texture.levels.flat().some(isWritten) || !knows(gl, boundBy, gl.writerOf(DRAW_BINDING))) continue;
    const framebuffer = `framebuffer ${gl.get(DRAW_BINDING)} (bound by call ${gl.writerOf(DRAW_BINDING)})`;
    const fault = `${placeOf(object, unit)} (bound by call ${boundBy}) is sampled while it is drawn to, as an attachment of ${framebuffer}`;
    warn('feedback-loop', `${fault}, and the result is undefined; unbind it, or draw into a second texture`);
    return;
  }
}

/** The slot, its name in GLSL and in an assembly program, and the name that a GLSL vertex shader writes it by. */
const BUILT_IN_VARYINGS: readonly (readonly [number, string, string, string?])[] = [
  [VaryingSlot.color, 'gl_Color', 'color', 'gl_FrontColor'],
  [VaryingSlot.secondaryColor, 'gl_SecondaryColor', 'color.secondary', 'gl_FrontSecondaryColor'],
  [VaryingSlot.fogCoord, 'gl_FogFragCoord', 'fogcoord'],
  ...Array.from(
    { length: TEXTURE_UNITS },
    (_, unit) => [VaryingSlot.texCoord + unit, `gl_TexCoord[${unit}]`, `texcoord[${unit}]`] as const,
  ),
];

/** The slots that the fragment stage takes from the vertex shader. */
function slotsRead({ fragmentShader, units, point }: RenderState, mode: number): (slot: number) => boolean {
  const inputs = fragmentShader && shaderUseOf(fragmentShader.shader).inputs;
  // An index that is not constant reads all of gl_TexCoord.
  const readsAll = inputs?.has(VaryingSlot.texCoord + TEXTURE_UNITS - 1) && inputs.has(VaryingSlot.texCoord + 4);
  const replaced = mode === Mode.points ? (point.sprite?.units ?? 0) : 0;
  return (slot) => {
    const unit = slot - VaryingSlot.texCoord;
    if (unit >= 0 && (readsAll || replaced & (1 << unit))) return false;
    return inputs ? inputs.has(slot) : unit >= 0 && units[unit] != null;
  };
}

const unwritten = new WeakMap<LinkedProgram, string | null>();

function ownUnwritten(program: LinkedProgram): string | null {
  return valueIn(unwritten, program, () => {
    const names = program.varyings.filter(({ name, read, written }) => read && !written && !name.startsWith('gl_'));
    return names.length > 0 ? listText(names.map(({ name }) => name)) : null;
  });
}

export function checkVaryings(gl: Context, state: RenderState, { mode }: Vertices, warn: Warn): void {
  const executable = currentExecutable(gl);
  if (!writesColors(state) || !knows(gl, executable?.linkedBy ?? -1)) return;
  const program = executable?.layout.program;
  const report = (read: string, assigned: string): void => {
    const owner = executable ? `in program ${gl.get(CURRENT_PROGRAM)} (linked at call ${executable.linkedBy}), ` : '';
    const reader = state.fragmentShader ? 'the fragment shader' : 'texturing';
    const fault = `${owner}${reader} reads the varying ${read}, which is never written, so its value is undefined`;
    warn('unwritten-varying', `${fault}; assign ${assigned} in ${state.vertexShader ? 'the' : 'a'} vertex shader`);
  };
  const own = program && ownUnwritten(program);
  if (own) report(own, 'it');
  if (!state.vertexShader) return;
  const { outputs } = shaderUseOf(state.vertexShader.shader);
  const isRead = slotsRead(state, mode);
  const missing = BUILT_IN_VARYINGS.find(([slot]) => !outputs.has(slot) && isRead(slot));
  if (!missing) return;
  const [, glsl, assembly, glslOutput = glsl] = missing;
  report(program ? glsl : `fragment.${assembly}`, program?.vertex ? glslOutput : `result.${assembly}`);
}
