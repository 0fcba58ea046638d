// Functions, and the module that holds one of them with every function, global and constant that it reaches.
import {
  type Code,
  type Expression,
  type FunctionType,
  type Operand,
  type TypeName,
  ValueType,
  type Variable,
} from './code.js';
import { END, FunctionBuilder, flatten } from './function-builder.js';
import { operand } from './instructions.js';
import { unsigned } from './leb128.js';

type Types = readonly TypeName[];

interface Definition extends FunctionType {
  /** An import has none. */
  readonly body?: (f: FunctionBuilder, ...parameters: never) => Expression | number;
}

/** Calling it gives the expression that calls the function. */
export interface WasmFunction<P extends Types = readonly 'i32'[], R extends TypeName = 'i32'> {
  (...args: { [I in keyof P]: Operand<P[I]> }): Expression<R>;
  readonly definition: Definition;
}

/** The parameters of a function that takes only integers. */
export const integers = (count: number): readonly 'i32'[] => new Array(count).fill('i32');

/**
 * `body` runs once for each module that uses the function, and returns its result. Without one, the function is imported
 * from JavaScript. `name` is ASCII, and appears in profiles.
 */
export function defineFunction<const P extends Types, R extends TypeName>(
  name: string,
  parameters: P,
  result: R,
  body?: (f: FunctionBuilder, ...parameters: { [I in keyof P]: Variable<P[I]> }) => NoInfer<Operand<R>>,
): WasmFunction<P, R> {
  const definition: Definition = { name, parameters, result, body };
  const call = (...args: readonly (Expression | number)[]): Expression<R> => ({
    type: result,
    code: [args.map((arg) => operand(arg).code), 0x10, (linker) => unsigned(linker.functionIndex(definition))],
  });
  return Object.assign(call, { definition });
}

export const isShared = (memory: WebAssembly.Memory): boolean => !(memory.buffer instanceof ArrayBuffer);

const MOST_PAGES = 65536;
const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const text = (name: string): Code => list(name.split('').map((letter) => letter.charCodeAt(0)));

function section(id: number, contents: Code): Code {
  const bytes = flatten(contents, []);
  return [id, unsigned(bytes.length), bytes];
}

export type Defined = Pick<WasmFunction, 'definition'>;

/** The module suits any memory that is `shared`, or any that is not. `imports` are those that `main` reaches. */
export function encodeModule(main: Defined, shared: boolean, imports: Defined[] = []): Uint8Array<ArrayBuffer> {
  const functions = [...imports, main].map(({ definition }) => definition);
  const globals: Code[] = [];
  const globalIndexes = new Map<unknown, number>();
  const globalIndex = (identity: unknown, { type, code }: Expression): number => {
    if (!globalIndexes.has(identity)) globalIndexes.set(identity, globals.push([ValueType[type], 1, code, END]) - 1);
    return globalIndexes.get(identity) as number;
  };
  const functionIndex = (callee: Definition): number =>
    functions.includes(callee) ? functions.indexOf(callee) : functions.push(callee) - 1;

  const bodies: number[][] = [];
  // The list grows as bodies call functions that are not in it yet.
  for (let index = imports.length; index < functions.length; index++) {
    const { name, body } = functions[index];
    if (!body) throw new Error(`${name} is not among the module's imports`);
    const f = new FunctionBuilder(functions[index], { globalIndex, functionIndex });
    bodies.push(f.finish(body(f, ...(f.parameters as never))));
  }

  // Each function has a type of its own, at its own index.
  const typeOf = ({ parameters, result }: Definition): Code => [
    [0x60, list(parameters.map((type) => ValueType[type]))],
    list([ValueType[result]]),
  ];
  const limits = shared ? [0x03, 1, unsigned(MOST_PAGES)] : [0x00, 1];
  const imported = imports.map(({ definition }, index) => [text('env'), text(definition.name), 0x00, unsigned(index)]);
  const code = flatten(unsigned(bodies.length), []).concat(...bodies);
  const start = [
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, list(functions.map(typeOf))),
    section(2, list([...imported, [text('env'), text('memory'), 0x02, limits]])),
    section(3, list(bodies.map((_, index) => unsigned(imports.length + index)))),
    section(6, list(globals)),
    section(7, list([[text('run'), 0x00, unsigned(imports.length)]])),
    [10, unsigned(code.length)],
  ];
  const names = list(functions.map(({ name }, index) => [unsigned(index), text(name)]));
  const bytes = flatten(start, []).concat(code, flatten(section(0, [text('name'), section(1, names)]), []));
  return new Uint8Array(bytes);
}

export const compileBytes = (bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module => new WebAssembly.Module(bytes);

/** Gives the module's main function, with globals of its own. `imports` are by name. */
export function instantiate<F>(module: WebAssembly.Module, memory: WebAssembly.Memory, imports: object = {}): F {
  return new WebAssembly.Instance(module, { env: { ...imports, memory } }).exports.run as F;
}
