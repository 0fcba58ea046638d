// The classic mistakes with GLSL programs and render targets.
import type { RenderState } from '../../../raster/render-state.js';
import { Mode, type Vertices } from '../../../raster/vertices.js';
import type { LinkedProgram } from '../../../shader/compiled.js';
import { knows } from '../../../state/excerpt.js';
import { samplesDrawnImage } from '../../../state/framebuffers/drawn-images.js';
import { DRAW_BINDING } from '../../../state/framebuffers/objects.js';
import type { Context } from '../../../state/index.js';
import { CURRENT_PROGRAM } from '../../../state/programs/object.js';
import { currentExecutable } from '../../../state/programs/use.js';
import { BINDINGS } from '../../../state/textures/bindings.js';
import { listText } from '../../../support/wording.js';
import type { Warn } from '../findings.js';
import { placeOf, valueIn } from './draw-facts.js';
import { sampledObjects } from './sampled-objects.js';

export function checkFeedback(gl: Context, state: RenderState, warn: Warn): void {
  if (!samplesDrawnImage(gl)) return;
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

const unwritten = new WeakMap<LinkedProgram, readonly string[]>();

export function checkVaryings(gl: Context, state: RenderState, { mode }: Vertices, warn: Warn): void {
  const executable = currentExecutable(gl);
  if (!executable || !knows(gl, executable.linkedBy)) return;
  const { program } = executable.layout;
  const all = valueIn(unwritten, program, () =>
    program.varyings.filter(({ read, written }) => read && !written).map(({ name }) => name),
  );
  // An assembly program may write the built-in ones, and a sprite brings its own coordinates.
  if (all.length === 0 || (state.vertexShader && !program.vertex)) return;
  const names = mode === Mode.points && state.point.sprite ? all.filter((name) => name !== 'gl_TexCoord') : all;
  if (names.length === 0) return;
  const reader = `the fragment shader of program ${gl.get(CURRENT_PROGRAM)} (linked at call ${executable.linkedBy})`;
  const fault = `${reader} reads the varying ${listText(names)}, which is never written, so its value is undefined`;
  const target = names.includes('gl_Color') ? 'gl_FrontColor' : 'it';
  warn('unwritten-varying', `${fault}; assign ${target} in ${program.vertex ? 'the' : 'a'} vertex shader`);
}
