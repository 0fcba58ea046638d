// Finds where the four lanes can differ. Everything else needs no mask: a uniform condition is a real branch.
import type { Shader, ShaderBody, ShaderStatement, ShaderValue, ShaderVariable } from '../ir.js';
import { operandsOf, resultsOf, type StatementOf } from '../statements.js';
import { ANY_WORD, WordNumbers } from './known-values.js';

/** In the list of the blocks around a statement: an `if` whose condition varies. */
const VARYING_IF = -1;

export class LaneDivergence {
  private readonly varyingValues: Uint8Array;
  private readonly varyingWords = new Set<number>();
  private readonly maskedBlocks = new Set<number>();
  private readonly divergent = new Set<ShaderStatement>();
  /** The loops that some lanes can leave before the others. */
  private readonly divergingLoops = new Set<ShaderStatement>();
  private readonly numbers = new WordNumbers();
  private readonly around: number[] = [];
  /** The blocks at whose ends some lanes may be waiting. */
  private readonly waiting = new Set<number>();

  /** `indexed` are the variables that some statement indexes at run time. */
  constructor(
    shader: Shader,
    private readonly indexed: ReadonlySet<ShaderVariable>,
  ) {
    this.varyingValues = new Uint8Array(shader.valueCount);
    for (let before = -1; before !== this.findings; ) {
      before = this.findings;
      this.body(shader.body, false);
    }
  }

  varies({ id }: ShaderValue): boolean {
    return this.varyingValues[id] === 1;
  }

  /** Whether some lanes can wait at the block's end while others go on inside. Else an exit is a jump. */
  isMasked(label: number): boolean {
    return this.maskedBlocks.has(label);
  }

  /** Whether only some of the lanes may reach it. */
  isDivergent(statement: ShaderStatement): boolean {
    return this.divergent.has(statement);
  }

  /** Only these can change what an earlier statement does. */
  private get findings(): number {
    return this.varyingWords.size + this.maskedBlocks.size + this.divergingLoops.size;
  }

  private wordOf({ variable, at }: StatementOf<'load' | 'store'>): number {
    return this.numbers.of(variable, this.indexed.has(variable) ? ANY_WORD : at.base);
  }

  private body(body: ShaderBody, isInside: boolean): void {
    for (const statement of body) {
      const isDivergent = isInside || this.waiting.size > 0;
      if (isDivergent) this.divergent.add(statement);
      this.statement(statement, isDivergent);
    }
  }

  private statement(statement: ShaderStatement, isDivergent: boolean): void {
    const { around, waiting } = this;
    const takesVarying = operandsOf(statement).some((value) => this.varies(value));
    switch (statement.kind) {
      case 'if':
        if (takesVarying) around.push(VARYING_IF);
        this.body(statement.body, isDivergent || takesVarying);
        this.body(statement.otherwise, isDivergent || takesVarying);
        if (takesVarying) around.pop();
        break;
      case 'block':
        around.push(statement.label);
        this.body(statement.body, isDivergent);
        around.pop();
        waiting.delete(statement.label);
        break;
      case 'exit': {
        const between = around.slice(around.lastIndexOf(statement.label) + 1);
        if (between.some((label) => label === VARYING_IF || this.isMasked(label)))
          this.maskedBlocks.add(statement.label);
        if (this.isMasked(statement.label)) waiting.add(statement.label);
        break;
      }
      case 'loop':
        this.body(statement.body, isDivergent || this.divergingLoops.has(statement));
        if (waiting.size > 0) this.divergingLoops.add(statement);
        break;
      case 'store':
        if (isDivergent || takesVarying) this.varyingWords.add(this.wordOf(statement));
        break;
      default: {
        const loadsVarying = statement.kind === 'load' && this.varyingWords.has(this.wordOf(statement));
        if (takesVarying || loadsVarying || statement.kind === 'input' || statement.kind === 'sample')
          for (const { id } of resultsOf(statement)) this.varyingValues[id] = 1;
      }
    }
  }
}
