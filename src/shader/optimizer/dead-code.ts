// Removes the statements that no output, discard or loop depends on. It works from the last statement to the first.
import type { Shader, ShaderBody, ShaderStatement, ShaderVariable } from '../ir.js';
import { forEachStatement, operandsOf, resultsOf, type StatementOf } from '../statements.js';
import { ANY_WORD, WordNumbers } from './known-values.js';

class DeadCodeRemover {
  /** By id. */
  private readonly needed: Uint8Array;
  private readonly numbers = new WordNumbers();
  /** The words that may be loaded before they are stored again, here and at the end of each block. */
  private live = new Set<number>();
  private readonly liveAtEnd: ReadonlySet<number>[] = [];
  private readonly loaded = new Set<ShaderVariable>();

  constructor(valueCount: number) {
    this.needed = new Uint8Array(valueCount);
  }

  body(body: ShaderBody): ShaderBody {
    const kept: ShaderStatement[] = [];
    for (let i = body.length - 1; i >= 0; i--) {
      const statement = this.statement(body[i]);
      if (!statement) continue;
      for (const { id } of operandsOf(statement)) this.needed[id] = 1;
      kept.push(statement);
    }
    return kept.reverse();
  }

  private statement(statement: ShaderStatement): ShaderStatement | null {
    switch (statement.kind) {
      case 'if':
        return this.branch(statement);
      case 'block':
        this.liveAtEnd[statement.label] = new Set(this.live);
        return { ...statement, body: this.body(statement.body) };
      case 'exit':
        this.live = new Set(this.liveAtEnd[statement.label]);
        return statement;
      case 'loop':
        forEachStatement(statement.body, (inner) => {
          if (inner.kind === 'load') this.noteLoad(inner);
          else if (inner.kind === 'exit') this.addLive(this.liveAtEnd[inner.label] ?? []);
        });
        return { ...statement, body: this.body(statement.body) };
      case 'store':
        return this.isLoadedLater(statement) ? statement : null;
      case 'output':
      case 'discard':
        return statement;
      default:
        if (!resultsOf(statement).some(({ id }) => this.needed[id])) return null;
        if (statement.kind === 'load') this.noteLoad(statement);
        return statement;
    }
  }

  private branch(statement: StatementOf<'if'>): ShaderStatement | null {
    const after = new Set(this.live);
    const body = this.body(statement.body);
    const beforeBody = this.live;
    this.live = after;
    const otherwise = this.body(statement.otherwise);
    this.addLive(beforeBody);
    return body.length + otherwise.length > 0 ? { ...statement, body, otherwise } : null;
  }

  private addLive(words: Iterable<number>): void {
    for (const word of words) this.live.add(word);
  }

  private noteLoad({ variable, at }: StatementOf<'load'>): void {
    this.loaded.add(variable);
    this.live.add(this.numbers.of(variable, at.dynamic ? ANY_WORD : at.base));
  }

  private isLoadedLater({ variable, at }: StatementOf<'store'>): boolean {
    if (at.dynamic) return this.loaded.has(variable);
    return this.live.delete(this.numbers.of(variable, at.base)) || this.live.has(this.numbers.of(variable, ANY_WORD));
  }
}

export function removeDeadCode(shader: Shader): Shader {
  return { ...shader, body: new DeadCodeRemover(shader.valueCount).body(shader.body) };
}
