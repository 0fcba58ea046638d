// The programmed stages as they stand, without running them.

import { ASSEMBLY_TARGETS, boundProgram } from '../../state/assembly-programs/objects.js';
import { itemsOfAssembly } from '../../state/assembly-programs/state-items.js';
import { DRAW_BINDING } from '../../state/framebuffers/objects.js';
import { framebufferItems } from '../../state/framebuffers/state-items.js';
import type { Context, StateItem } from '../../state/index.js';
import { CURRENT_PROGRAM, GLSL_OBJECTS } from '../../state/programs/object.js';
import { stageProgramOf, textureFor } from '../../state/programs/stages.js';
import { objectItems } from '../../state/programs/state-items.js';
import type { TextureObject } from '../../state/textures/object.js';
import { programOf, samplerRead } from './bound-program.js';
import type { SamplerRead, ShaderInvocation } from './invocation.js';

export interface ProgrammedStage
  extends Pick<ShaderInvocation, 'stage' | 'language' | 'program' | 'boundBy' | 'sources'> {
  readonly samplers: readonly (SamplerRead & { readonly object: TextureObject | null })[];
}

export function programmedStages(gl: Context): ProgrammedStage[] {
  return (['vertex', 'fragment'] as const).flatMap((stage) => {
    const program = stageProgramOf(gl, stage);
    if (!program) return [];
    const samplers = program.compiled.shader.samplers.map((sampler, i) => ({
      ...samplerRead(gl, program, i),
      object: textureFor(gl, sampler, program.samplerUnits[i]),
    }));
    return { stage, ...programOf(gl, stage), samplers };
  });
}

/** The state of the programs in use, and of the framebuffer that is bound for drawing. */
export function itemsInUse(gl: Context): StateItem[] {
  const program = gl.shared.objects(GLSL_OBJECTS).get(gl.peek(CURRENT_PROGRAM));
  const assemblies = Object.values(ASSEMBLY_TARGETS).filter(({ enabled }) => gl.peek(enabled));
  const label = new RegExp(`\\[framebuffer ${gl.peek(DRAW_BINDING)}\\b`);
  return [
    ...(program ? objectItems(gl, program) : []),
    ...assemblies.flatMap((target) => [
      ...itemsOfAssembly(gl.peek(target.binding) || -target.target, boundProgram(gl, target)),
    ]),
    ...[...framebufferItems(gl)].filter(({ name }) => label.test(name)),
  ];
}
