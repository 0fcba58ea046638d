// What the parse-*.ts files share: the tokens and the names in scope. GLSL declares everything before its use, so one
// pass both parses and checks.
import { ShaderBuilder } from '../builder.js';
import { stateStructType } from './built-in/state.js';
import { builtInVariable } from './built-in/variables.js';
import { fail, failUnsupported, quoted, type TextPosition } from './errors.js';
import { isKeyword } from './keywords.js';
import type { GlslLanguage } from './language.js';
import { checkLimit } from './limits.js';
import type { GlslToken } from './tokens.js';
import type { GlslFunction, GlslVariable } from './tree.js';
import { namedType } from './type-names.js';
import type { GlslType } from './types.js';

type Declared = GlslVariable | GlslType;

/** EXT_gpu_shader4 has these, and GLSL 1.30 does not. */
const BEYOND_130 = /^(gl_InstanceID|gl_PrimitiveID|[iu]?samplerBuffer)$/;

export class GlslParser {
  index = 0;
  token: GlslToken;
  readonly globals: GlslVariable[] = [];
  readonly functions = new Map<string, GlslFunction[]>();
  /** The function whose body is being read. */
  caller: GlslFunction | null = null;
  /** How many comma operators have been read. */
  sequences = 0;
  /** Folds constants, with the operations that would compute them at run time. */
  readonly folder: ShaderBuilder;
  private readonly scopes = [new Map<string, Declared>()];
  private nesting = 0;
  private constantWords = 0;

  constructor(
    private readonly tokens: readonly GlslToken[],
    readonly language: GlslLanguage,
  ) {
    this.token = tokens[0];
    this.folder = new ShaderBuilder(language.stage);
  }

  peek(ahead: number): GlslToken {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): GlslToken {
    const { token } = this;
    if (token.kind !== 'end') this.token = this.tokens[++this.index];
    return token;
  }

  sees(text: string): boolean {
    return this.token.text === text;
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`'${text}'`);
  }

  unexpected(wanted: string): never {
    const { token } = this;
    fail(token, `expected ${wanted}, but found ${token.kind === 'end' ? 'the end of the shader' : quoted(token.text)}`);
  }

  get seesWord(): boolean {
    return this.token.kind === 'word' || this.token.kind === 'painted';
  }

  identifier(): GlslToken {
    if (!this.seesWord) this.unexpected('a name');
    if (isKeyword(this.token.text, this.language)) fail(this.token, `${quoted(this.token.text)} is a reserved word`);
    return this.next();
  }

  /** Fails on a word that is neither declared nor built in. */
  undeclared(at: GlslToken): never {
    const { text } = at;
    if (BEYOND_130.test(text) && this.language.hasExtension('GL_EXT_gpu_shader4'))
      failUnsupported(at, `${text} is not supported: EXT_gpu_shader4 goes only as far as GLSL 1.30`);
    if (namedType(text) && !namedType(text, this.language))
      fail(at, `this version of GLSL has no type ${quoted(text)}`);
    fail(at, isKeyword(text, this.language) ? `${quoted(text)} cannot stand here` : `${quoted(text)} is not declared`);
  }

  /** The tokens from `first` up to `end`, for a debugger to show. */
  spell(first: number, end = this.index): string {
    let text = '';
    for (let i = first; i < end && text.length < 200; i++) text += this.tokens[i].text;
    return text;
  }

  /** Each is paired with `leave`, around anything that recurses. */
  enter(): void {
    checkLimit(this.token, 'levels of nesting', ++this.nesting);
  }

  leave(): void {
    this.nesting--;
  }

  chargeConstant(at: TextPosition, words: number): void {
    this.constantWords += words;
    checkLimit(at, 'components of constants', this.constantWords);
  }

  get atGlobalScope(): boolean {
    return this.scopes.length === 1;
  }

  scoped<T>(parse: () => T): T {
    this.scopes.push(new Map());
    const result = parse();
    this.scopes.pop();
    return result;
  }

  declaredHere(name: string): Declared | undefined {
    return this.scopes[this.scopes.length - 1].get(name);
  }

  declare(at: TextPosition, name: string, declared: Declared): void {
    if (name.startsWith('gl_')) this.language.refuse(at, `${quoted(name)} begins with gl_, which is reserved`);
    if (this.declaredHere(name)) fail(at, `${quoted(name)} is already declared in this scope`);
    // GLSL 1.10 keeps the names of functions apart from those of variables.
    if (this.atGlobalScope && this.functions.has(name) && (this.language.version > 110 || !('storage' in declared)))
      this.language.refuse(at, `${quoted(name)} already names a function`);
    this.scopes[this.scopes.length - 1].set(name, declared);
  }

  lookUp(name: string): Declared | undefined {
    for (let i = this.scopes.length - 1; i >= 0; i--) {
      const declared = this.scopes[i].get(name);
      if (declared) return declared;
    }
    return undefined;
  }

  /** A built-in variable is declared when it is first named. */
  variableNamed(name: string): GlslVariable | null {
    const declared = this.lookUp(name);
    if (declared) return 'storage' in declared ? declared : null;
    const variable = name.startsWith('gl_') ? builtInVariable(name, this.language) : null;
    if (variable) {
      this.scopes[0].set(name, variable);
      this.globals.push(variable);
    }
    return variable;
  }

  typeNamed(name: string): GlslType | null {
    const declared = this.lookUp(name);
    if (declared) return 'storage' in declared ? null : declared;
    return this.functions.has(name) ? null : (namedType(name, this.language) ?? stateStructType(name));
  }
}
