// One call of a trace, as C statements.

import { type FunctionInfo, functionInfo } from '../gl/functions.js';
import { isCore11 } from '../inspect/requirements.js';
import { Context, dispatch, findEntry } from '../state/index.js';
import { MODELVIEW_MATRIX } from '../state/matrices.js';
import { EXECUTABLES } from '../state/programs/executable.js';
import type { Value } from '../trace/call.js';
import { forReplay, numberOf } from '../trace/record-call.js';
import { ArgumentWriter, type Needs, UnwritableCall } from './arguments.js';
import type { ProgramData } from './data.js';
import type { ExecutedCall } from './executed-calls.js';
import { numberLiteral, stringLiteral, typeName } from './literals.js';
import type { ObjectVariables } from './object-names.js';

type CallInContext = ExecutedCall & { readonly gl: Context };

const LONGEST_COMMENT = 200;

/** Whether a program can link it on every system. */
export const isInEveryLibrary = ({ requirement }: FunctionInfo): boolean => isCore11(requirement);

const numbersOf = (value: Value | undefined): number[] => {
  const plain = forReplay(value);
  return (plain?.kind === 'array' ? plain.elements : [plain]).map(numberOf);
};

/** For the calls of one group of contexts. */
export class StatementWriter {
  /** As `program name`: the attributes that the trace itself has given a location. */
  private readonly boundAttributes = new Set<string>();
  private scratch: Context | undefined;

  constructor(
    readonly variables: ObjectVariables,
    private readonly data: ProgramData,
    private readonly needs: Needs,
    private readonly warn: (text: string) => void,
  ) {}

  write(call: CallInContext): string[] {
    const { record, effects } = call;
    try {
      if (effects.annotates) return this.marker(call);
      if (effects.memory === 'copy') return this.copy(call);
      if (effects.window === 'font') return this.font(call);
      if (effects.copiesFrom !== null) throw new UnwritableCall('GLUT has nothing like it');
      const info = functionInfo(record.signature.name);
      if (info && !effects.endsFrame) return this.glCall(call, info);
      if (effects.unsupported !== null) throw new UnwritableCall('it is no function of OpenGL');
      return [];
    } catch (error) {
      if (!(error instanceof UnwritableCall)) throw error;
      const name = stringLiteral(record.signature.name.slice(0, LONGEST_COMMENT));
      this.warn(`${name.slice(1, -1)} is left out: ${error.message}`);
      return [`/* ${name} is left out: ${error.message}. */`];
    }
  }

  private marker({ record, effects }: CallInContext): string[] {
    const text = forReplay(record.args.at(-1));
    return effects.marker !== null && text?.kind === 'string'
      ? [`/* ${stringLiteral(text.value.slice(0, LONGEST_COMMENT))} */`]
      : [];
  }

  private copy({ record }: CallInContext): string[] {
    const [address, bytes] = [numberOf(record.args[0]), forReplay(record.args[1])];
    const start = [...this.needs.pointers.keys()].reduce(
      (best, each) => (each <= address ? Math.max(best, each) : best),
      0,
    );
    if (start === 0 || bytes?.kind !== 'blob') throw new UnwritableCall('it writes to no mapped buffer');
    const length = Math.max(0, Math.min(bytes.bytes.length, numberOf(record.args[2])));
    const { expression, declaration } = this.data.add(bytes.bytes.subarray(0, length), 'data_');
    const copy = `memcpy((char *)${this.needs.pointers.get(start)} + ${address - start}, ${expression}, ${length});`;
    return declaration ? [declaration, copy] : [copy];
  }

  private font({ record }: CallInContext): string[] {
    const [first, count, base] = [1, 2, 3].map((position) => numberLiteral(numberOf(record.args[position]), 'int'));
    this.warn("a trace has no glyphs for a font, so one of GLUT's stands in");
    return [
      `for (int i = 0; i < ${count}; i++) {`,
      `    glNewList(${base} + i, GL_COMPILE);`,
      `    glutBitmapCharacter(GLUT_BITMAP_8_BY_13, ${first} + i);`,
      '    glEndList();',
      '}',
    ];
  }

  /** GLU would be another library, so its matrix is worked out here. */
  private gluMatrix({ record, gl }: CallInContext): string[] {
    const entry = findEntry(record.signature.name);
    if (!entry) return [];
    this.scratch ??= new Context(gl.device);
    const { scratch } = this;
    scratch.set(MODELVIEW_MATRIX, MODELVIEW_MATRIX.initial());
    const args = entry.info.parameters.map(({ kind }, i) =>
      kind === 'array' ? numbersOf(record.args[i]) : numberOf(record.args[i]),
    );
    dispatch(scratch, entry, args);
    const matrix = scratch.peek(MODELVIEW_MATRIX).map((number) => numberLiteral(number, 'float'));
    return [`glMultMatrixf((const GLfloat[]){${matrix.join(', ')}}); /* ${entry.name} */`];
  }

  private glCall(call: CallInContext, info: FunctionInfo): string[] {
    const { record, effects } = call;
    const { name, coreName, parameters, result } = info;
    if (name.startsWith('glu')) return this.gluMatrix(call);
    // Each use of a location asks for it anew.
    if (coreName === 'glGetUniformLocation') return [];
    if ([result, ...parameters.map(({ type }) => type)].some((type) => typeName(type) === undefined))
      throw new UnwritableCall('it takes something of another system');
    const { names } = effects;
    const made =
      names?.action === 'make' ? numbersOf(names.position < 0 ? record.result : record.args[names.position]) : [];
    if (names?.action === 'make' && names.kind === 'list' && this.variables.keepsListNumbers) return [];
    if (names?.action === 'make' && names.position >= 0) {
      this.need(info);
      return made.map((each) => `${name}(1, &${this.variables.make(names.kind, each)});`);
    }
    const writer = new ArgumentWriter(call, parameters, this.variables, this.data, this.needs);
    const text = `${name}(${parameters.map((_, position) => writer.write(position)).join(', ')});`;
    this.need(info);
    const before = [...writer.declarations, ...this.attributeLocations(call, coreName)];
    if (names && made[0]) {
      const word = parameters.length > 0 ? 'shader' : 'program';
      const variable =
        names.kind === 'list'
          ? this.variables.makeLists(made[0], numberOf(record.args[0]))
          : this.variables.make(names.kind, made[0], word);
      return [...before, `${variable} = ${text}`];
    }
    const returned = forReplay(record.result);
    if (returned?.kind === 'pointer' && !effects.onlyAsks) {
      const { pointers } = this.needs;
      const address = numberOf(returned);
      if (!pointers.has(address)) pointers.set(address, `pointer${pointers.size + 1}`);
      return [...before, `${pointers.get(address)} = ${text}`];
    }
    const isShown = returned && result !== 'pointer' && result !== 'void';
    return [...before, isShown ? `${text} /* gave ${writer.scalar(returned, result)} */` : text];
  }

  private need(info: FunctionInfo): void {
    if (!isInEveryLibrary(info)) this.needs.functions.add(info.name);
  }

  /** Another driver may choose other locations, so a link is given those that the trace's calls use. */
  private attributeLocations({ record, gl }: CallInContext, coreName: string): string[] {
    const program = numberOf(record.args[0]);
    const given = forReplay(record.args[2]);
    if (coreName === 'glBindAttribLocation' && given?.kind === 'string')
      this.boundAttributes.add(`${program} ${given.value}`);
    if (coreName !== 'glLinkProgram') return [];
    const attributes = gl.shared.objects(EXECUTABLES).get(program)?.layout.program.attributes ?? [];
    const unbound = attributes.filter(
      ({ name, location }) => location >= 0 && !this.boundAttributes.has(`${program} ${name}`),
    );
    if (unbound.length > 0) this.needs.functions.add('glBindAttribLocation');
    const variable = this.variables.use('program', program);
    return unbound.map(
      ({ name, location }) => `glBindAttribLocation(${variable}, ${location}, ${stringLiteral(name)});`,
    );
  }
}
