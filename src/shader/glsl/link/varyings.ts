// Matches the vertex shader's outputs with the fragment shader's inputs, and packs them into slots.
import type { ShaderBuilder } from '../../builder.js';
import type { LinkedVarying } from '../../compiled.js';
import type { Interpolation, Shader, ShaderStage } from '../../ir.js';
import { optimize } from '../../optimizer/index.js';
import { GENERIC_VARYINGS, VaryingSlot } from '../../slots.js';
import { forEachStatement } from '../../statements.js';
import { builtInSlot } from '../built-in/variables.js';
import { quoted } from '../errors.js';
import { isBuiltIn } from '../tree.js';
import { basicTypeOf, isInteger } from '../types.js';
import { commonType, failAt, type LinkedGlobal, type MergedStage, settleSize } from './merge.js';

/** The built-in inputs that a vertex shader provides, each with the outputs that it comes from. */
const BUILT_IN_SOURCES: Readonly<Record<string, readonly string[]>> = {
  gl_Color: ['gl_FrontColor', 'gl_BackColor'],
  gl_SecondaryColor: ['gl_FrontSecondaryColor', 'gl_BackSecondaryColor'],
  gl_TexCoord: ['gl_TexCoord'],
  gl_FogFragCoord: ['gl_FogFragCoord'],
  gl_ClipDistance: ['gl_ClipDistance'],
};

const sourceNames = (input: LinkedGlobal): readonly string[] =>
  isBuiltIn(input) ? (BUILT_IN_SOURCES[input.name] ?? []) : [input.name];

function interpolationOf({ interpolation, type }: LinkedGlobal): Interpolation {
  if (interpolation === 'flat' || isInteger(type.element ?? type)) return 'flat';
  return interpolation === 'noperspective' ? 'linear' : 'perspective';
}

export function builtInWords({ name, type }: LinkedGlobal, stage: ShaderStage): number[] {
  const first = 4 * builtInSlot(name, stage);
  return Array.from({ length: type.words }, (_, word) => first + word);
}

export class VaryingLinker {
  private readonly inputs: LinkedGlobal[];
  private readonly outputs: Map<string, LinkedGlobal>;
  private readonly packed = new Map<string, number[]>();
  /** By kind of interpolation, since a slot has only one: the next word of the slot that is being filled. */
  private readonly nextWords = new Map<Interpolation, number>();
  private slots = 0;

  constructor(
    private readonly vertex: MergedStage | null,
    fragment: MergedStage | null,
    private readonly lenient: boolean,
  ) {
    this.inputs = [...(fragment?.globals.values() ?? [])].filter(({ storage }) => storage === 'input');
    this.outputs = new Map([...(vertex?.globals ?? [])].filter(([, { storage }]) => storage === 'output'));
    if (vertex) for (const input of this.inputs) this.match(input);
  }

  /** The fragment shader is lowered first, so that only what it reads takes room. */
  inputWords(input: LinkedGlobal, b: ShaderBuilder): readonly number[] {
    const words = isBuiltIn(input) ? builtInWords(input, 'fragment') : this.pack(input);
    const interpolation = interpolationOf(input);
    if (input.interpolation || interpolation !== 'perspective')
      for (const word of words) b.interpolation[word >> 2] = interpolation;
    return words;
  }

  outputWords(output: LinkedGlobal, b: ShaderBuilder): readonly number[] {
    if (!isBuiltIn(output)) return this.packed.get(output.name) ?? [];
    // For a fixed fragment stage.
    if (output.interpolation) b.interpolation[builtInSlot(output.name, 'vertex')] = interpolationOf(output);
    return builtInWords(output, 'vertex');
  }

  /** Up to GLSL 1.20 what the fragment shader reads must be written, and later it must be declared. A dead read is none. */
  checkWritten(fragment: Shader, version: number): void {
    if (!this.vertex || this.lenient) return;
    const missing = this.inputs.filter(({ name }) => {
      const output = this.outputs.get(name);
      return this.packed.has(name) && (!output || (!output.assigned && version <= 120));
    });
    if (missing.length === 0) return;
    const live = new Set<number>();
    forEachStatement(optimize(fragment).body, (statement) => {
      if (statement.kind === 'input') live.add(statement.word);
    });
    const input = missing.find(({ name }) => this.packed.get(name)?.some((word) => live.has(word)));
    if (input)
      failAt(
        input,
        `the fragment shader reads the varying ${quoted(input.name)}, which the vertex shader never writes`,
      );
  }

  list(read: ReadonlySet<LinkedGlobal>): LinkedVarying[] {
    const unmatched = new Map(this.outputs);
    const describe = (varying: LinkedGlobal, stage: ShaderStage, written: boolean): LinkedVarying => ({
      name: varying.name,
      type: basicTypeOf(varying.type),
      words: isBuiltIn(varying) ? builtInWords(varying, stage) : (this.packed.get(varying.name) ?? []),
      written,
      read: read.has(varying),
    });
    const inputs = this.inputs.map((input) => {
      const names = sourceNames(input);
      unmatched.delete(input.name);
      const fixed = names.length === 0 || (!this.vertex && isBuiltIn(input));
      return describe(input, 'fragment', fixed || names.some((name) => this.outputs.get(name)?.assigned));
    });
    return [...inputs, ...Array.from(unmatched.values(), (output) => describe(output, 'vertex', output.assigned))];
  }

  private match(input: LinkedGlobal): void {
    const name = quoted(input.name);
    const sources = sourceNames(input).flatMap((source) => this.outputs.get(source) ?? []);
    if (!isBuiltIn(input)) {
      const [output] = sources;
      if (!output) return;
      input.type =
        commonType(input, output) ??
        failAt(input, `${name} is ${input.type.name} here, and ${output.type.name} in the vertex shader`);
      input.leastLength = Math.max(input.leastLength, output.leastLength);
      settleSize(input);
      output.type = input.type;
    }
    for (const output of sources) {
      if (this.lenient) input.interpolation ??= output.interpolation;
      else if (isBuiltIn(input) && !(input.used && output.assigned)) continue;
      else if (input.interpolation !== output.interpolation)
        failAt(input, `${name} is interpolated otherwise in the vertex shader`);
      else if (input.invariant !== output.invariant && !isBuiltIn(input))
        failAt(input, `${name} is invariant in only one stage`);
    }
  }

  private pack(input: LinkedGlobal): number[] {
    const kind = interpolationOf(input);
    const words: number[] = [];
    let next = this.nextWords.get(kind) ?? 0;
    while (words.length < input.type.words) {
      if (next % 4 === 0) {
        if (this.slots === GENERIC_VARYINGS)
          failAt(input, `${quoted(input.name)} does not fit among the ${4 * GENERIC_VARYINGS} components of varyings`);
        next = 4 * (VaryingSlot.generic + this.slots++);
      }
      words.push(next++);
    }
    this.nextWords.set(kind, next);
    this.packed.set(input.name, words);
    return words;
  }
}
