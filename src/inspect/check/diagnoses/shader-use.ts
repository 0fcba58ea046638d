// What a shader's code reads and writes.
import type { Shader, ShaderBody } from '../../../shader/ir.js';
import { FragmentOutput } from '../../../shader/slots.js';
import { forEachStatement } from '../../../shader/statements.js';
import { valueIn } from './draw-facts.js';

export interface ShaderUse {
  /** Slots of shader/slots.ts. */
  readonly inputs: ReadonlySet<number>;
  readonly outputs: ReadonlySet<number>;
  /** Whether a fragment shader discards, or writes depth. */
  readonly altersCoverage: boolean;
  /** The uniform words that it reads outside every `if`. */
  readonly alwaysRead: readonly number[];
}

function uniformsOutsideBranches(body: ShaderBody): number[] {
  return body.flatMap((statement) => {
    if (statement.kind === 'uniform') return statement.at.base;
    return statement.kind === 'block' || statement.kind === 'loop' ? uniformsOutsideBranches(statement.body) : [];
  });
}

const uses = new WeakMap<Shader, ShaderUse>();

export function shaderUseOf(shader: Shader): ShaderUse {
  return valueIn(uses, shader, () => {
    const [inputs, outputs] = [new Set<number>(), new Set<number>()];
    let discards = false;
    forEachStatement(shader.body, (statement) => {
      if (statement.kind === 'discard') discards = true;
      if (statement.kind === 'input') inputs.add(statement.word >> 2);
      if (statement.kind === 'output') outputs.add(statement.word >> 2);
    });
    const altersCoverage = discards || outputs.has(FragmentOutput.depth);
    return { inputs, outputs, altersCoverage, alwaysRead: uniformsOutsideBranches(shader.body) };
  });
}
