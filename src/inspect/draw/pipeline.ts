// A draw's pipeline in a few words.

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import type { RenderState } from '../../raster/render-state.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Position } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { variableOf } from '../../state/find-variable.js';
import type { Context } from '../../state/index.js';
import { CURRENT_PROGRAM } from '../../state/programs/object.js';
import { ENV_MODE } from '../../state/textures/environment-table.js';
import { blendName, depthName } from '../outline/draw-facts.js';
import { texturesUsedBy } from '../used-textures.js';
import { forEachDraw } from './range.js';

const word = (value: number): string => enumName(value).replace('GL_', '').toLowerCase();

/** The stages that are on, in the order in which they act. Depth and blending are always named. */
export function pipelineStages(gl: Context, state: RenderState): string[] {
  const setting = (pname: number): number => Number(gl.peek(variableOf(pname)));
  const program = gl.peek(CURRENT_PROGRAM);
  const textures = texturesUsedBy(gl, state).map(({ unit, object, sampled }) => {
    const mode = state.fragmentShader ? '' : ` ${word(gl.peek(ENV_MODE, unit))}`;
    return `tex ${object.name}${sampled ? mode : ' incomplete'}`;
  });
  const stages = [
    state.vertexShader ? !program && 'vertex program' : state.lighting && 'lit',
    (state.vertexShader || state.fragmentShader) && program && `program ${program}`,
    setting(GL.CULL_FACE) && `cull ${word(setting(GL.CULL_FACE_MODE))}`,
    state.fragmentShader && !program && 'fragment program',
    ...textures,
    !state.fragmentShader && state.fog && 'fog',
    state.target.scissor && 'scissor',
    setting(GL.ALPHA_TEST) && `alpha ${word(setting(GL.ALPHA_TEST_FUNC))}`,
    setting(GL.STENCIL_TEST) && `stencil ${word(setting(GL.STENCIL_FUNC))}`,
    `depth ${depthName(state)}`,
    `blend ${blendName(state)}`,
    state.target.colorMask === 0 && 'colour masked',
  ];
  return stages.filter((stage) => typeof stage === 'string');
}

/** Each different pipeline of the draws that a display list runs. */
export function* listedPipelines(timeline: Timeline, position: Position): Job<string[][]> {
  const found = new Map<string, string[]>();
  yield* forEachDraw(timeline, position, (gl, state) => {
    const stages = pipelineStages(gl, state);
    found.set(stages.join(), stages);
  });
  return [...found.values()];
}
