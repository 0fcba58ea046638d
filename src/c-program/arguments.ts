// One argument of a GL call, as a C expression.

import { GL } from '../gl/constants.js';
import { enumName, enumRequirement, enumValue } from '../gl/enums.js';
import type { Parameter } from '../gl/functions.js';
import { isCore11 } from '../inspect/requirements.js';
import { variableOf } from '../state/find-variable.js';
import type { Context } from '../state/index.js';
import { EXECUTABLES, elementName } from '../state/programs/executable.js';
import { meaningOf } from '../state/programs/locations.js';
import { latin1Bytes, textOfCodes } from '../support/bytes.js';
import type { Value } from '../trace/call.js';
import { enumNameOf, splitFlags } from '../trace/dump/value-text.js';
import { forReplay, numberOf } from '../trace/record-call.js';
import { ELEMENT_TYPES, type ElementType, elementTypeOf, isElementType } from '../trace/text/blob-data.js';
import { nameOfBareNumber } from './bare-numbers.js';
import type { ProgramData } from './data.js';
import type { ExecutedCall } from './executed-calls.js';
import { isReal, linesLiteral, numberLiteral, stringLiteral, typeName } from './literals.js';
import type { ObjectVariables } from './object-names.js';

/** What the calls need from the top of the program. */
export class Needs {
  /** Those that an old header may lack. */
  readonly enums = new Map<string, number>();
  readonly functions = new Set<string>();
  /** By the address that the trace's call returned. */
  readonly pointers = new Map<number, string>();
  /** The room for what queries write. */
  answerBytes = 0;
}

/** The call cannot be written, for this reason. */
export class UnwritableCall extends Error {}

const BINDINGS = {
  vertices: GL.ARRAY_BUFFER_BINDING,
  indices: GL.ELEMENT_ARRAY_BUFFER_BINDING,
  pack: GL.PIXEL_PACK_BUFFER_BINDING,
  unpack: GL.PIXEL_UNPACK_BUFFER_BINDING,
} as const;

const LEAST_ANSWER_BYTES = 1 << 16;
const LARGEST_PIXEL_BYTES = 16;
const MOST_INLINE_ELEMENTS = 64;
const TEXT_INDENT = '        ';

const byteText = (value: Value): string | undefined =>
  value.kind === 'string' ? value.value : value.kind === 'blob' ? textOfCodes(value.bytes) : undefined;

export class ArgumentWriter {
  /** They come before the call. */
  readonly declarations: string[] = [];

  constructor(
    private readonly call: ExecutedCall & { readonly gl: Context },
    private readonly parameters: readonly Parameter[],
    private readonly variables: ObjectVariables,
    private readonly data: ProgramData,
    private readonly needs: Needs,
  ) {}

  write(position: number): string {
    const { names, secondName, uniformLocation } = this.call.effects;
    const parameter = this.parameters[position];
    const value = forReplay(this.call.record.args[position]) ?? { kind: 'null' };
    const named = [names, secondName].find((each) => each?.position === position);
    if (position === uniformLocation) return this.location(numberOf(value));
    if (named && !(named.kind === 'list' && this.variables.keepsListNumbers)) {
      const variables = (value.kind === 'array' ? value.elements : [value]).map((each) =>
        this.variables.use(named.kind, numberOf(each)),
      );
      if (parameter.kind === 'number') return variables[0];
      return variables.length === 1 && variables[0] !== '0'
        ? `&${variables[0]}`
        : `(const GLuint[]){${variables.join(', ') || 0}}`;
    }
    if (parameter.kind === 'number') {
      const name = value.kind === 'int' && nameOfBareNumber(numberOf(value), parameter, this.call);
      return name || this.scalar(value, parameter.type);
    }
    return parameter.kind === 'output' ? this.output(value) : this.input(value, parameter);
  }

  scalar(value: Value, type: string): string {
    if (type === 'sync') return this.needs.pointers.get(numberOf(value)) ?? 'NULL';
    const number = value.kind === 'int' ? value.value : numberOf(value);
    // A name that is too large for its parameter would be cut, with a warning.
    const takesNames = isReal(type) || ['enum', 'bitfield', 'int', 'uint', 'fixed'].includes(type);
    if (value.kind === 'bitmask' && takesNames) {
      const [flags, rest] = splitFlags(value.signature, value.value);
      const words = flags.map(({ name, value: bits }) => this.named(name, Number(bits)));
      if (words.length > 0 && !words.includes(undefined))
        return [...words, ...(rest ? [numberLiteral(rest, 'bitfield')] : [])].join(' | ');
    }
    const recorded = value.kind === 'enum' ? enumNameOf(value.signature, value.value) : undefined;
    const name = recorded ?? (type === 'enum' && number >= 0x100 ? enumName(Number(number)) : undefined);
    return (name && takesNames && this.named(name, Number(number))) || numberLiteral(number, type);
  }

  /** A name from a trace is used only if it is the registry's. */
  private named(name: string, value: number): string | undefined {
    if (enumValue(name) !== value || value > 0xffffffff) return undefined;
    if (!isCore11(enumRequirement(value) ?? '') || /_(ARB|EXT|OES|NV|ATI|SGI[SX]?)$/.test(name))
      this.needs.enums.set(name, value);
    return name;
  }

  /** The recorded location is another driver's, so the uniform is looked up by its name. */
  private location(location: number): string {
    const { gl, record, effects } = this.call;
    const program = effects.names
      ? numberOf(record.args[effects.names.position])
      : (gl.peek(variableOf(GL.CURRENT_PROGRAM)) as number);
    const executable = gl.shared.objects(EXECUTABLES).get(program);
    const meaning = executable ? meaningOf(executable, location) : 'invalid';
    if (typeof meaning === 'string') return meaning === 'invalid' ? numberLiteral(location, 'int') : '-1';
    this.needs.functions.add('glGetUniformLocation');
    const name = stringLiteral(elementName(meaning.uniform, meaning.element));
    return `glGetUniformLocation(${this.variables.use('program', program)}, ${name})`;
  }

  private argumentNamed(name: string): number | undefined {
    const position = this.parameters.findIndex((each) => each.name === name);
    return position < 0 ? undefined : numberOf(this.call.record.args[position]);
  }

  private get isInBuffer(): boolean {
    const { effects, gl } = this.call;
    return effects.pointsInto !== null && gl.peek(variableOf(BINDINGS[effects.pointsInto])) !== 0;
  }

  private output(value: Value): string {
    if (this.isInBuffer) return `(void *)${numberLiteral(numberOf(value), 'intptr')}`;
    if (value.kind === 'null') return 'NULL';
    const { gl, effects } = this.call;
    const state = (pname: number): number => gl.peek(variableOf(pname)) as number;
    const counts = ['size', 'bufSize', 'maxLength', 'count', 'maxCount', 'n'].map(
      (name) => this.argumentNamed(name) ?? 0,
    );
    if (effects.pointsInto === 'pack') {
      const [width, height] = [this.argumentNamed('width'), this.argumentNamed('height')];
      // A whole texture's size is no argument.
      const side = Math.sqrt(gl.shared.bytes) / 2;
      const row = Math.max(width ?? side, state(GL.PACK_ROW_LENGTH)) + state(GL.PACK_SKIP_PIXELS) + 1;
      const rows = Math.max(height ?? side, state(GL.PACK_IMAGE_HEIGHT)) * (1 + state(GL.PACK_SKIP_IMAGES));
      counts.push(row * (rows + state(GL.PACK_SKIP_ROWS) + 1));
    }
    const bytes = Math.min(Math.ceil(Math.max(...counts) * LARGEST_PIXEL_BYTES), 0x7fffffff);
    this.needs.answerBytes = Math.max(this.needs.answerBytes, LEAST_ANSWER_BYTES, bytes);
    return 'answer';
  }

  private input(value: Value, parameter: Parameter): string {
    const { kind, type } = parameter;
    if (value.kind === 'array' && kind === 'dataArray') {
      const each = value.elements.map((element) =>
        this.input(forReplay(element) as Value, { ...parameter, kind: 'data' }),
      );
      return `(const ${typeName(type)} *const[]){${each.join(', ') || 'NULL'}}`;
    }
    const text = type === 'char' || value.kind === 'string' ? byteText(value) : undefined;
    const cast = type === 'void' || type === 'char' ? '' : `(const ${typeName(type)} *)`;
    if (text !== undefined)
      return type === 'void' || type === 'char'
        ? linesLiteral(text, TEXT_INDENT)
        : this.bytes(latin1Bytes(text), parameter);
    if (value.kind === 'blob') return this.bytes(value.bytes, parameter);
    if (value.kind === 'array') return this.elements(value.elements, parameter);
    const address = numberOf(value);
    if (address === 0) return 'NULL';
    if (!this.isInBuffer) throw new UnwritableCall('the trace has only the address of its data');
    return `${cast || '(const void *)'}${numberLiteral(address, 'intptr')}`;
  }

  private elements(elements: readonly Value[], parameter: Parameter): string {
    const type = parameter.type === 'void' ? (this.declaredType(parameter) ?? 'ubyte') : parameter.type;
    if (elements.length > MOST_INLINE_ELEMENTS && isElementType(type))
      return this.bytes(new Uint8Array(ELEMENT_TYPES[type].from(elements.map(numberOf)).buffer), parameter);
    const words = elements.map((element) => this.scalar(forReplay(element) as Value, type));
    // A driver reads a fixed length, whatever the trace has.
    const length = words.length < parameter.length ? parameter.length : '';
    return `(const ${typeName(type)}[${length}]){${words.join(', ') || 0}}`;
  }

  private declaredType({ type }: Parameter): ElementType | undefined {
    if (isElementType(type)) return type;
    const declared = elementTypeOf(this.argumentNamed('type') ?? 0);
    const size = declared ? ELEMENT_TYPES[declared].BYTES_PER_ELEMENT * (this.argumentNamed('size') ?? 3) : 0;
    return [undefined, 0, size].includes(this.argumentNamed('stride')) ? declared : undefined;
  }

  private bytes(bytes: Uint8Array, parameter: Parameter): string {
    const size = this.argumentNamed('size') ?? 4;
    const name = parameter.name === 'pointer' ? 'array' : parameter.name.replace(/\d+$/, '');
    const { expression, declaration } = this.data.add(
      bytes,
      `${name}_`,
      this.declaredType(parameter),
      size >= 2 && size <= 4 ? size : 4,
    );
    if (declaration) this.declarations.push(declaration);
    const pointer = `const ${typeName(parameter.type)} *`;
    if (parameter.type === 'void' || declaration?.startsWith(`static ${pointer.slice(0, -1)}`)) return expression;
    return `(${pointer})(${expression})`;
  }
}
