// The program's uniforms, which its stages share by name.

import { TEXTURE_IMAGE_UNITS } from '../../assembly/limits.js';
import type { LinkedUniform } from '../../compiled.js';
import { UNIFORM_COMPONENTS } from '../built-in/resources.js';
import { fail, NOWHERE } from '../errors.js';
import { checkLimit } from '../limits.js';
import { uniformBits } from '../lower/memory.js';
import type { StageLowering } from '../lower/stage.js';
import { constantWords, isBuiltIn } from '../tree.js';
import { basicTypeOf, membersOf, scalarTypeOf } from '../types.js';
import { joinDeclarations, type LinkedGlobal, type MergedStage, settleSize } from './merge.js';

/** Also gives a uniform one size in both stages. */
export function joinUniforms(stages: readonly MergedStage[]): LinkedGlobal[] {
  const joined = new Map<string, LinkedGlobal>();
  const declared = stages
    .flatMap(({ globals }) => [...globals.values()])
    .filter((each) => each.storage === 'uniform' && !isBuiltIn(each));
  for (const uniform of declared) {
    const earlier = joined.get(uniform.name);
    if (earlier) joinDeclarations(earlier, uniform);
    else joined.set(uniform.name, uniform);
  }
  let words = 0;
  for (const uniform of joined.values()) {
    settleSize(uniform);
    words += uniform.type.words;
    checkLimit(NOWHERE, 'components of variables', words);
  }
  for (const uniform of declared) uniform.type = joined.get(uniform.name)?.type ?? uniform.type;
  return [...joined.values()];
}

export function listUniforms(uniforms: readonly LinkedGlobal[], stages: readonly StageLowering[]): LinkedUniform[] {
  return uniforms.flatMap(({ name: whole, type: wholeType, initializer }) =>
    Array.from(membersOf(whole, wholeType), ({ name, type, leaf, offset }): LinkedUniform => {
      const placements = stages.flatMap(({ b, uniforms: read }) => {
        const first = read.get(whole)?.placed.get(name);
        return first === undefined ? [] : [{ stage: b.stage, first, stride: leaf.words }];
      });
      const words = initializer && constantWords(initializer)?.slice(offset, offset + type.words);
      const initial = words?.map((word) => uniformBits(scalarTypeOf(leaf), word)) ?? null;
      return {
        name,
        type: basicTypeOf(type),
        length: type.element ? type.length : null,
        used: placements.length > 0,
        initial,
        placements,
      };
    }),
  );
}

export function checkUniformLimits(uniforms: readonly LinkedUniform[], { b }: StageLowering): void {
  const components = uniforms
    .filter(({ type, placements }) => type.component !== 'sampler' && placements.some(({ stage }) => stage === b.stage))
    .reduce((sum, { type, length }) => sum + type.rows * type.columns * (length ?? 1), 0);
  if (components > UNIFORM_COMPONENTS)
    fail(
      NOWHERE,
      `the ${b.stage} shader uses ${components} components of uniforms, and the limit is ${UNIFORM_COMPONENTS}`,
    );
  if (b.samplers.length > TEXTURE_IMAGE_UNITS)
    fail(NOWHERE, `the ${b.stage} shader uses ${b.samplers.length} samplers, and the limit is ${TEXTURE_IMAGE_UNITS}`);
}
