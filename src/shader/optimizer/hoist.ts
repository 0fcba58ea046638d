// Takes what depends on the uniforms alone out of a shader, to be computed once for many quads or vertices.
import type { Shader, ShaderBody, ShaderStatement, ShaderValue } from '../ir.js';
import { operandsOf } from '../statements.js';

export interface HoistedShader {
  /** It has no control flow, and output n is the main part's uniform word `uniformWords + n`. A bool is a mask there. */
  readonly prologue: Shader;
  readonly main: Shader;
  readonly hoistedWords: number;
}

export function hoistInvariants(shader: Shader): HoistedShader {
  const prologue: ShaderStatement[] = [];
  /** By id: the statement of each value that the prologue has. */
  const invariants = new Map<number, ShaderStatement>();
  const taken = new Set<number>();
  const reads: ShaderStatement[] = [];
  const outputs: ShaderStatement[] = [];

  const isInvariant = ({ id, constant }: ShaderValue): boolean => constant !== undefined || invariants.has(id);
  const take = (value: ShaderValue): void => {
    const statement = invariants.get(value.id);
    if (!statement || taken.has(value.id)) return;
    taken.add(value.id);
    if (statement.kind === 'uniform' && !statement.at.dynamic) reads.push(statement);
    else {
      reads.push({ kind: 'uniform', result: value, at: { base: shader.uniformWords + outputs.length, dynamic: null } });
      outputs.push({ kind: 'output', word: outputs.length, value });
    }
  };
  const rest = (body: ShaderBody): ShaderBody =>
    body.flatMap((statement): ShaderStatement | never[] => {
      const operands = operandsOf(statement);
      if ((statement.kind === 'compute' || statement.kind === 'uniform') && operands.every(isInvariant)) {
        invariants.set(statement.result.id, statement);
        prologue.push(statement);
        return [];
      }
      operands.forEach(take);
      if (statement.kind === 'if')
        return { ...statement, body: rest(statement.body), otherwise: rest(statement.otherwise) };
      return 'body' in statement ? { ...statement, body: rest(statement.body) } : statement;
    });

  const body = rest(shader.body);
  return {
    prologue: { ...shader, body: outputs.length > 0 ? prologue.concat(outputs) : [] },
    main: { ...shader, body: reads.concat(body) },
    hoistedWords: outputs.length,
  };
}
