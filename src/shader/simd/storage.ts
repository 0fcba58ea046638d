// Decides where a shader's values and variables live. Values whose lives do not overlap share a *cell*, which is a local
// or, once a function could have no more of those, scratch memory. A variable that is indexed at run time is in memory.
import type { Shader, ShaderBody, ShaderStatement, ShaderValue, ShaderVariable } from '../ir.js';
import { WordNumbers } from '../optimizer/known-values.js';
import { forEachStatement, operandsOf, resultsOf } from '../statements.js';

/** WebAssembly allows 50,000, of which the kernel around the shader needs some. */
export const MOST_LOCAL_CELLS = 4096;

/** Such a value is read anew at each use, which costs no more than reading a spilled register. */
export const needsNoCell = (statement: ShaderStatement): boolean =>
  statement.kind === 'input' || (statement.kind === 'uniform' && !statement.at.dynamic);

export class ShaderStorage {
  /** By id. */
  readonly valueCells: Int32Array;
  /** The first cells are the words of the variables that are not `indexed`. */
  readonly variableCells: number;
  /** With their offsets in the scratch memory, where a word takes a vector. */
  readonly indexed = new Map<ShaderVariable, number>();
  /** Where those end, and the cells that are no locals start. */
  readonly indexedBytes: number = 0;
  private readonly numbers = new WordNumbers();
  private readonly wordCells = new Map<number, number>();
  private cellCount: number;
  private readonly free: number[] = [];
  /** By id: the last statement of the value's own body that uses it, or has a body that does. */
  private readonly lastUses: (ShaderStatement | undefined)[];
  private readonly depths: Int32Array;
  private readonly used: Uint8Array;

  constructor({ body, valueCount }: Shader) {
    const accesses: Extract<ShaderStatement, { variable: ShaderVariable }>[] = [];
    forEachStatement(body, (statement) => {
      if ('variable' in statement) accesses.push(statement);
    });
    for (const { variable, at } of accesses) {
      if (!at.dynamic || this.indexed.has(variable)) continue;
      this.indexed.set(variable, this.indexedBytes);
      this.indexedBytes += 16 * variable.words;
    }
    for (const { variable, at } of accesses) {
      const word = this.numbers.of(variable, at.base);
      if (!this.indexed.has(variable) && !this.wordCells.has(word)) this.wordCells.set(word, this.wordCells.size);
    }
    this.variableCells = this.cellCount = this.wordCells.size;
    this.valueCells = new Int32Array(valueCount);
    this.depths = new Int32Array(valueCount);
    this.used = new Uint8Array(valueCount);
    this.lastUses = new Array(valueCount);
    this.findLastUses(body, []);
    this.assignCells(body);
  }

  get scratchBytes(): number {
    return this.indexedBytes + 16 * Math.max(0, this.cellCount - MOST_LOCAL_CELLS);
  }

  isUsed({ id }: ShaderValue): boolean {
    return this.used[id] === 1;
  }

  wordCell(variable: ShaderVariable, word: number): number {
    return this.wordCells.get(this.numbers.of(variable, word)) as number;
  }

  private findLastUses(body: ShaderBody, around: ShaderStatement[]): void {
    const depth = around.length;
    for (const statement of body) {
      around[depth] = statement;
      for (const { id } of operandsOf(statement)) {
        this.used[id] = 1;
        this.lastUses[id] = around[this.depths[id]];
      }
      for (const { id } of resultsOf(statement)) {
        this.depths[id] = depth;
        this.lastUses[id] = statement;
      }
      if ('body' in statement) this.findLastUses(statement.body, around);
      if (statement.kind === 'if') this.findLastUses(statement.otherwise, around);
    }
    around.length = depth;
  }

  private assignCells(body: ShaderBody): void {
    const ending = new Map<ShaderStatement | undefined, number[]>();
    for (const statement of body) {
      if (needsNoCell(statement)) continue;
      for (const { id } of resultsOf(statement)) {
        this.valueCells[id] = this.free.pop() ?? this.cellCount++;
        const cells = ending.get(this.lastUses[id]) ?? [];
        cells.push(this.valueCells[id]);
        ending.set(this.lastUses[id], cells);
      }
      if ('body' in statement) this.assignCells(statement.body);
      if (statement.kind === 'if') this.assignCells(statement.otherwise);
      for (const cell of ending.get(statement) ?? []) this.free.push(cell);
    }
  }
}
