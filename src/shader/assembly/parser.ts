// Parses ARB_vertex_program and ARB_fragment_program, and applies the rules by which a program fails to load.
import type { SamplerTarget, ShaderStage } from '../ir.js';
import { VaryingSlot, VertexInput } from '../slots.js';
import { fragmentAttribute, negation, parameterValues, resultSlot, vertexAttribute } from './bindings.js';
import { INSTRUCTIONS, type InstructionRule } from './instructions.js';
import { type AssemblyResource, MOST_OF, TEXTURE_IMAGE_UNITS } from './limits.js';
import { AssemblyError, AssemblyScanner, type AssemblyToken } from './scanner.js';
import {
  type AssemblyDestination,
  type AssemblyInstruction,
  type AssemblyOptions,
  type AssemblyVariable,
  type ParameterValue,
  type ParsedProgram,
  type Register,
  Selector,
  type SourceOperand,
  type TextureOperand,
} from './syntax.js';

const HEADERS = { vertex: '!!ARBvp1.0', fragment: '!!ARBfp1.0' };
const COMMON_KEYWORDS = ['ALIAS', 'ATTRIB', 'END', 'OPTION', 'OUTPUT', 'PARAM', 'TEMP', 'program', 'result', 'state'];
const KEYWORDS = {
  vertex: [...COMMON_KEYWORDS, 'ADDRESS', 'vertex'],
  fragment: [...COMMON_KEYWORDS, 'fragment', 'texture'],
};

const OPTIONS: Readonly<Record<ShaderStage, ReadonlyMap<string, AssemblyOptions>>> = {
  vertex: new Map([['ARB_position_invariant', { positionInvariant: true }]]),
  fragment: new Map<string, AssemblyOptions>([
    ['ARB_fog_linear', { fog: 'linear' }],
    ['ARB_fog_exp', { fog: 'exp' }],
    ['ARB_fog_exp2', { fog: 'exp2' }],
    ['ARB_precision_hint_fastest', { precision: 'fastest' }],
    ['ARB_precision_hint_nicest', { precision: 'nicest' }],
    ['ARB_draw_buffers', { drawBuffers: true }],
    ['ATI_draw_buffers', { drawBuffers: true }],
    ['ARB_fragment_program_shadow', { shadow: true }],
    ['ARB_fragment_coord_origin_upper_left', { originUpperLeft: true }],
    ['ARB_fragment_coord_pixel_center_integer', { integerCentres: true }],
  ]),
};
/** The languages and options of other extensions. */
const OTHER_HEADER = /^!!(NV|VP|VSP|FP)/;
const OTHER_OPTION = /^(NV|MESA|EXT|AMD|APPLE)_/;

const TARGETS: ReadonlyMap<string, SamplerTarget> = new Map([
  ['1D', '1d'],
  ['2D', '2d'],
  ['3D', '3d'],
  ['CUBE', 'cube'],
  ['RECT', 'rectangle'],
]);

/** By conventional attribute, the generic one that a driver may keep in its place (table X.2.1). */
const ALIASES: ReadonlyMap<number, number> = new Map([
  [VertexInput.position, 0],
  [VertexInput.normal, 2],
  [VertexInput.color, 3],
  [VertexInput.secondaryColor, 4],
  [VertexInput.fogCoord, 5],
  ...Array.from({ length: 8 }, (_, unit) => [VertexInput.texCoord + unit, 8 + unit] as const),
]);

const XYZW = [0, 1, 2, 3];
/** The specification promises offsets from -64 to 63. Mesa takes these. */
const OFFSET_LIMIT = 4096;
/** Over all arrays, which may repeat a binding. */
const MOST_ELEMENTS = 16 * MOST_OF.parameters;

class AssemblyParser {
  private readonly s: AssemblyScanner;
  private readonly options: AssemblyOptions = {};
  private readonly variables = new Map<string, AssemblyVariable>();
  private readonly instructions: AssemblyInstruction[] = [];
  private readonly textures = new Map<number, string>();
  /** By a generic attribute's number for a vertex program, and by slot for a fragment program. */
  private readonly attributes = new Map<number, number>();
  private readonly parameters = new Set<string>();
  /** The arrays that are addressed relatively, and the state that they bind. */
  private readonly relative = new Set<readonly ParameterValue[] | string>();
  private readonly declared = { temporary: 0, address: 0 };
  private elements = 0;

  constructor(
    private readonly stage: ShaderStage,
    text: string,
  ) {
    this.s = new AssemblyScanner(text);
  }

  program(): ParsedProgram {
    const { s, stage, options, instructions, declared } = this;
    if (OTHER_HEADER.test(s.peek().text)) s.refuse(s.peek(), 'starts a language that is not implemented', true);
    s.expect(HEADERS[stage]);
    while (s.accept('OPTION')) this.option();
    while (s.peek().text !== 'END') {
      this.statement(s.word('an instruction, a declaration or END'));
      s.expect(';');
    }
    return {
      stage,
      options,
      instructions,
      end: s.next(),
      variables: this.variables,
      temporaries: declared.temporary,
      addressRegisters: declared.address,
      parameters: this.parameters.size,
      attributes: this.attributes.size,
    };
  }

  private option(): void {
    const { s } = this;
    const token = s.word('the name of an option');
    const isOthers = OTHER_OPTION.test(token.text);
    const option =
      OPTIONS[this.stage].get(token.text) ??
      s.refuse(
        token,
        isOthers ? 'is an option that is not implemented' : `is no option of a ${this.stage} program`,
        isOthers,
      );
    for (const key of ['fog', 'precision'] as const) {
      if (option[key] && (this.options[key] ?? option[key]) !== option[key])
        s.refuse(token, 'contradicts an earlier option');
    }
    Object.assign(this.options, option);
    s.expect(';');
  }

  private statement(token: AssemblyToken): void {
    const { s, stage } = this;
    const { text } = token;
    const rule = this.ruleOf(text);
    if (rule) this.instruction(token, rule);
    else if (text === 'TEMP') this.registers('temporary', 'temporaries');
    else if (text === 'ADDRESS' && stage === 'vertex') this.registers('address', 'addressRegisters');
    else if (text === 'PARAM' && s.peek(1).text === '[') this.parameterArray();
    else if (text === 'PARAM') this.binding(() => ({ file: 'parameter', value: this.values(false)[0] }));
    else if (text === 'ATTRIB') this.binding(() => this.attribute());
    else if (text === 'OUTPUT') this.binding(() => this.result());
    else if (text === 'ALIAS') this.binding(() => this.variable());
    else if (text === 'OPTION') s.refuse(token, 'must come before all statements');
    else s.refuse(token, `is no instruction or declaration of a ${stage} program`);
  }

  private ruleOf(word: string): InstructionRule | undefined {
    const saturates = this.stage === 'fragment' && word.endsWith('_SAT') && word !== 'KIL_SAT';
    const rule = INSTRUCTIONS.get(saturates ? word.slice(0, -4) : word);
    return (rule?.only ?? this.stage) === this.stage ? rule : undefined;
  }

  private checkCount(token: AssemblyToken, resource: AssemblyResource, count: number): void {
    if (count <= MOST_OF[resource]) return;
    const name = resource === 'addressRegisters' ? 'address registers' : resource;
    throw new AssemblyError(token, `the program has too many ${name}; the limit is ${MOST_OF[resource]}`);
  }

  private newName(): string {
    const { s } = this;
    const token = s.word('a name');
    const { text } = token;
    if (/^\d/.test(text)) s.expected('a name', token);
    if (KEYWORDS[this.stage].includes(text) || this.ruleOf(text)) s.refuse(token, 'is a reserved word');
    if (this.variables.has(text)) s.refuse(token, 'is already declared');
    return text;
  }

  private registers(file: 'temporary' | 'address', resource: AssemblyResource): void {
    do {
      this.checkCount(this.s.peek(), resource, this.declared[file] + 1);
      this.variables.set(this.newName(), { file, index: this.declared[file]++ });
    } while (this.s.accept(','));
  }

  private binding(bound: () => AssemblyVariable): void {
    const name = this.newName();
    this.s.expect('=');
    this.variables.set(name, bound());
  }

  private parameterArray(): void {
    const { s } = this;
    const token = s.peek();
    const name = this.newName();
    s.expect('[');
    const size = s.peek().text === ']' ? null : s.integer('a size', MOST_OF.parameters + 1, 1);
    for (const symbol of ']={') s.expect(symbol);
    const values: ParameterValue[] = [];
    do values.push(...this.values(true));
    while (s.accept(','));
    s.expect('}');
    if (size !== null && size !== values.length) s.refuse(token, `has ${size} elements, and is given ${values.length}`);
    this.variables.set(name, { file: 'array', values });
  }

  private values(inArray: boolean): ParameterValue[] {
    const token = this.s.peek();
    const values = parameterValues(this.s, this.stage, inArray);
    for (const value of values) this.parameters.add(JSON.stringify(value));
    if (inArray) this.elements += values.length;
    this.checkCount(token, 'parameters', this.elements > MOST_ELEMENTS ? Infinity : this.parameters.size);
    return values;
  }

  private attribute(): Register {
    const { s, stage } = this;
    const token = s.peek();
    s.expect(stage);
    const slot = stage === 'vertex' ? vertexAttribute(s) : fragmentAttribute(s);
    const key = stage === 'vertex' ? (ALIASES.get(slot) ?? slot - VertexInput.generic) : slot;
    if ((this.attributes.get(key) ?? slot) !== slot)
      throw new AssemblyError(
        token,
        `vertex.attrib[${key}] and the conventional attribute that it may alias are both bound`,
      );
    this.attributes.set(key, slot);
    return { file: 'input', slot: stage === 'vertex' && key === 0 ? VertexInput.position : slot };
  }

  private result(): Register {
    this.s.expect('result');
    return { file: 'output', slot: resultSlot(this.s, this.stage, this.options) };
  }

  private variable(): AssemblyVariable {
    const token = this.s.word('a name');
    return this.variables.get(token.text) ?? this.s.refuse(token, 'is not declared');
  }

  private instruction(start: AssemblyToken, rule: InstructionRule): void {
    const { s } = this;
    const opcode = start.text.slice(0, 3);
    const destination = opcode === 'KIL' ? null : this.destination(opcode === 'ARL');
    const sources: SourceOperand[] = [];
    let texture: TextureOperand | null = null;
    for (const form of rule.sources) {
      if (destination) s.expect(',');
      if (form === 't') texture = this.texture();
      else sources.push(form === 'x' ? this.extendedSource() : this.source(form === 's'));
    }
    this.checkCount(start, 'instructions', this.instructions.length + 1);
    this.instructions.push({ start, opcode, saturates: start.text !== opcode, destination, sources, texture });
  }

  /** The components that some letters name, all of one alphabet. */
  private components(letters: string): number[] | undefined {
    const alphabets = this.stage === 'fragment' ? ['xyzw', 'rgba'] : ['xyzw'];
    return alphabets
      .map((alphabet) => [...letters.slice(0, 5)].map((letter) => alphabet.indexOf(letter)))
      .find((components) => !components.includes(-1));
  }

  private destination(isAddress: boolean): AssemblyDestination {
    const { s } = this;
    const token = s.peek();
    const register = token.text === 'result' ? this.result() : this.variable();
    if (isAddress && register.file !== 'address') s.refuse(token, 'is no address register');
    if (register.file !== 'temporary' && register.file !== 'output' && !(isAddress && register.file === 'address'))
      return s.refuse(token, 'cannot be written by this instruction');
    if (register.file === 'output' && register.slot === VaryingSlot.position && this.options.positionInvariant)
      throw new AssemblyError(token, 'result.position cannot be written with OPTION ARB_position_invariant');
    let mask = XYZW;
    if (isAddress) {
      s.member('x');
      mask = [0];
    } else if (s.accept('.')) mask = this.writeMask();
    return { register, mask, name: s.textSince(token) };
  }

  private writeMask(): number[] {
    const token = this.s.word('a write mask');
    const mask = this.components(token.text);
    const isRising = mask?.every((component, i) => i === 0 || component > mask[i - 1]);
    return mask && isRising
      ? mask
      : this.s.refuse(token, 'is no write mask, whose components come once each and in order');
  }

  private sourceRegister(): Register {
    const { s } = this;
    const token = s.peek();
    if (token.text === this.stage) return this.attribute();
    if (token.text === 'result') s.refuse(token, 'cannot be read');
    if (token.kind !== 'word' || token.text === 'state' || token.text === 'program')
      return { file: 'parameter', value: this.values(false)[0] };
    const variable = this.variable();
    if (variable.file === 'array') return this.element(variable.values);
    if (variable.file === 'output' || variable.file === 'address') s.refuse(token, 'cannot be read');
    if (s.peek().text === '[') s.refuse(token, 'is no array');
    return variable;
  }

  private element(array: readonly ParameterValue[]): Register {
    const { s } = this;
    const token = s.peek(1);
    if (token.kind !== 'word') return { file: 'parameter', value: array[s.index('an index', array.length)] };
    s.expect('[');
    if (this.variable().file !== 'address') s.refuse(token, 'is no address register');
    s.member('x');
    let offset = 0;
    if (s.accept('+')) offset = s.integer('an offset', OFFSET_LIMIT);
    else if (s.accept('-')) offset = -s.integer('an offset', OFFSET_LIMIT + 1);
    s.expect(']');
    if (!this.relative.has(array)) this.noteRelative(array, token);
    return { file: 'relative', array, offset };
  }

  private noteRelative(array: readonly ParameterValue[], token: AssemblyToken): void {
    this.relative.add(array);
    for (const key of array.filter((value) => 'state' in value).map((value) => JSON.stringify(value))) {
      if (this.relative.has(key))
        throw new AssemblyError(token, 'the arrays that are addressed relatively bind a parameter twice');
      this.relative.add(key);
    }
  }

  private source(isScalar: boolean): SourceOperand {
    const { s } = this;
    const negated = new Array<boolean>(4).fill(negation(s));
    if (s.peek().text === '-' || s.peek().text === '+') s.expected('an operand');
    const register = this.sourceRegister();
    const what = isScalar ? 'one component, such as .x' : 'one component or four';
    if (!s.accept('.')) return isScalar ? s.expected(what) : { register, swizzle: XYZW, negated };
    const token = s.word(what);
    const chosen = this.components(token.text);
    if (chosen?.length === 1) return { register, swizzle: XYZW.map(() => chosen[0]), negated };
    return chosen?.length === 4 && !isScalar ? { register, swizzle: chosen, negated } : s.expected(what, token);
  }

  private extendedSource(): SourceOperand {
    const { s } = this;
    const isNegated = negation(s);
    const register = this.sourceRegister();
    const swizzle: number[] = [];
    const negated: boolean[] = [];
    let letters = '';
    while (swizzle.length < 4) {
      s.expect(',');
      negated.push(negation(s) !== isNegated);
      const token = s.next();
      if (token.text === '0' || token.text === '1') swizzle.push(token.text === '0' ? Selector.Zero : Selector.One);
      else {
        letters += token.text;
        const component = token.text.length === 1 ? this.components(letters)?.at(-1) : undefined;
        swizzle.push(component ?? s.expected('0, 1 or a component of the same alphabet as the others', token));
      }
    }
    return { register, swizzle, negated };
  }

  private texture(): TextureOperand {
    const { s } = this;
    s.expect('texture');
    const unit = s.optionalIndex('a texture image unit', TEXTURE_IMAGE_UNITS);
    s.expect(',');
    const token = s.word('a texture target');
    const shadow = /^SHADOW(1D|2D|RECT)$/.test(token.text);
    if (/^(SHADOW)?ARRAY[12]D$/.test(token.text))
      s.refuse(token, 'needs GL_EXT_texture_array, which is not implemented', true);
    const target =
      TARGETS.get(shadow ? token.text.slice('SHADOW'.length) : token.text) ?? s.expected('a texture target', token);
    if (shadow && !this.options.shadow) s.refuse(token, 'needs OPTION ARB_fragment_program_shadow');
    const earlier = this.textures.get(unit) ?? token.text;
    if (earlier !== token.text)
      s.refuse(token, `is a second target for texture[${unit}], which is sampled as ${earlier}`);
    this.textures.set(unit, token.text);
    return { unit, target, shadow };
  }
}

/** Throws an `AssemblyError`. */
export function parseAssembly(stage: ShaderStage, text: string): ParsedProgram {
  return new AssemblyParser(stage, text).program();
}
