// Links compiled shaders into a program.
import type { LinkedAttribute, LinkedProgram, LinkOptions } from '../../compiled.js';
import { StageLowering } from '../lower/stage.js';
import { isBuiltIn } from '../tree.js';
import { basicTypeOf } from '../types.js';
import { attributeLocations, locatedWords, outputLocations } from './locations.js';
import { type LinkedGlobal, type MergedStage, settleSize } from './merge.js';
import { checkUniformLimits, joinUniforms, listUniforms } from './uniforms.js';
import { builtInWords, VaryingLinker } from './varyings.js';

function listAttributes(vertex: MergedStage | null, locations: ReadonlyMap<string, number>): LinkedAttribute[] {
  return [...(vertex?.globals.values() ?? [])]
    .filter(({ storage, used }) => storage === 'input' && used)
    .map(({ name, type }) => ({ name, type: basicTypeOf(type), location: locations.get(name) ?? -1 }));
}

export function linkStages(
  vertex: MergedStage | null,
  fragment: MergedStage | null,
  options: LinkOptions,
  lenient: boolean,
): LinkedProgram {
  const stages = [vertex, fragment].filter((stage) => stage !== null);
  const declaredUniforms = joinUniforms(stages);
  const varyings = new VaryingLinker(vertex, fragment, lenient);
  for (const { globals } of stages) globals.forEach(settleSize);
  const attributes = vertex ? attributeLocations(vertex, options.attributeLocations) : new Map<string, number>();
  const fragmentOutputs = fragment
    ? outputLocations(fragment, options.fragmentOutputLocations)
    : new Map<string, number>();
  const located = (global: LinkedGlobal, { stage }: MergedStage, locations: ReadonlyMap<string, number>): number[] =>
    isBuiltIn(global) ? builtInWords(global, stage) : locatedWords(global, locations.get(global.name) ?? 0);

  const fragmentLowering =
    fragment &&
    new StageLowering(fragment, (global, b) =>
      global.storage === 'input' ? varyings.inputWords(global, b) : located(global, fragment, fragmentOutputs),
    );
  const vertexLowering =
    vertex &&
    new StageLowering(vertex, (global, b) =>
      global.storage === 'input' ? located(global, vertex, attributes) : varyings.outputWords(global, b),
    );
  const compiledFragment = fragmentLowering?.run() ?? null;
  const version = Math.max(...stages.flatMap(({ units }) => units.map(({ unit }) => unit.version)));
  if (compiledFragment) varyings.checkWritten(compiledFragment.shader, version);
  const compiledVertex = vertexLowering?.run() ?? null;

  const lowerings = [vertexLowering, fragmentLowering].filter((lowering) => lowering !== null);
  const uniforms = listUniforms(declaredUniforms, lowerings);
  if (!lenient) for (const lowering of lowerings) checkUniformLimits(uniforms, lowering);
  return {
    vertex: compiledVertex,
    fragment: compiledFragment,
    uniforms,
    attributes: listAttributes(vertex, attributes),
    varyings: varyings.list(fragmentLowering?.inputs ?? new Set()),
    fragmentOutputs,
  };
}
