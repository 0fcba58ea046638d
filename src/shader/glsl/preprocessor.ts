// Carries out the directives, and leaves the tokens that the parser reads. Each keeps its place in the shader's text.
import { DirectiveExpression } from './directive-expression.js';
import { fail, failUnsupported, quoted } from './errors.js';
import { EXTENSIONS, type GlslLanguage, versionText } from './language.js';
import { MacroTable } from './macros.js';
import { type GlslToken, tokenize } from './tokens.js';

interface Conditional {
  readonly opening: GlslToken;
  /** `waiting` has had no true condition yet, and `done` skips all that is left. */
  state: 'active' | 'waiting' | 'done';
  hadElse: boolean;
}

const LATER_VERSIONS = /^(1[45]0|3[0-3]0|4[0-6]0)$/;

class Preprocessor {
  private readonly output: GlslToken[] = [];
  /** Text is expanded only when the macros are about to change, so a conditional can stand among a macro's arguments. */
  private unexpanded: GlslToken[] = [];
  private readonly conditionals: Conditional[] = [];
  private readonly macros: MacroTable;
  private begun = false;
  private braces = 0;

  constructor(private readonly language: GlslLanguage) {
    this.macros = new MacroTable(language);
  }

  run(tokens: readonly GlslToken[]): GlslToken[] {
    let active = true;
    let i = 0;
    while (tokens[i].kind !== 'end') {
      const token = tokens[i++];
      if (token.text === '#' && token.follows === 'newline') {
        const first = i;
        while (tokens[i].follows !== 'newline') i++;
        if (i > first) this.directive(tokens[first], tokens.slice(first + 1, i), active);
        active = (this.conditionals.at(-1)?.state ?? 'active') === 'active';
      } else if (active) {
        this.unexpanded.push(token);
        if (token.text === '{' || token.text === '}') this.braces += token.text === '{' ? 1 : -1;
      }
      this.begun = true;
    }
    const open = this.conditionals.at(-1)?.opening;
    if (open) fail(open, `this #${open.text} has no #endif`);
    this.flush();
    this.output.push(tokens[i]);
    return this.output;
  }

  private flush(): void {
    this.macros.expand(this.unexpanded, false, this.output);
    this.unexpanded = [];
  }

  private directive(name: GlslToken, line: GlslToken[], active: boolean): void {
    if (/^if(n?def)?$/.test(name.text)) {
      const state = !active ? 'done' : this.holds(name, line) ? 'active' : 'waiting';
      this.conditionals.push({ opening: name, state, hadElse: false });
    } else if (/^(elif|else|endif)$/.test(name.text)) this.continueConditional(name, line);
    else if (active) this.command(name, line);
  }

  private continueConditional(name: GlslToken, line: GlslToken[]): void {
    const conditional = this.conditionals.at(-1) ?? fail(name, `this #${name.text} has no #if`);
    if (name.text !== 'elif') this.expectEnd(name, line[0]);
    if (name.text === 'endif') {
      this.conditionals.pop();
      return;
    }
    if (conditional.hadElse) fail(name, `#${name.text} cannot follow #else`);
    conditional.hadElse = name.text === 'else';
    if (conditional.state !== 'waiting') conditional.state = 'done';
    else if (conditional.hadElse || this.holds(name, line)) conditional.state = 'active';
  }

  private holds(name: GlslToken, line: GlslToken[]): boolean {
    if (name.text.endsWith('def')) {
      this.expectEnd(name, line[1]);
      return this.macros.isDefined(macroName(name, line)) === (name.text === 'ifdef');
    }
    const expression = new DirectiveExpression(name, line, this.macros);
    const value = expression.evaluate();
    this.expectEnd(name, expression.rest);
    return value !== 0n;
  }

  private expectEnd(name: GlslToken, extra: GlslToken | undefined): void {
    if (extra) this.language.refuse(extra, `#${name.text} should end before ${quoted(extra.text)}`);
  }

  private command(name: GlslToken, line: GlslToken[]): void {
    if (name.text === 'pragma') {
      this.pragma(name, line);
      return;
    }
    this.flush();
    switch (name.text) {
      case 'define':
        macroName(name, line);
        this.macros.define(line);
        break;
      case 'undef':
        this.expectEnd(name, line[1]);
        this.macros.undefine(macroName(name, line));
        break;
      case 'version':
        this.version(name, line);
        break;
      case 'extension':
        this.extension(name, line);
        break;
      case 'line':
        this.line(name, line);
        break;
      default: {
        const message = line.map(({ text, follows }) => (follows === 'token' ? text : ` ${text}`)).join('');
        if (name.text === 'error') fail(name, `#error${message.slice(0, 200)}`);
        this.language.refuse(name, `there is no directive ${quoted(`#${name.text}`)}`);
      }
    }
  }

  /** Every result is invariant, so no pragma changes the code. */
  private pragma(name: GlslToken, line: GlslToken[]): void {
    const { language } = this;
    const pragma = line.map(({ text }) => text).join('');
    if (this.braces > 0 && /^(debug|optimize)\((on|off)\)$/.test(pragma))
      language.refuse(name, `#pragma ${pragma} cannot stand inside a function`);
    if (pragma !== 'STDGLinvariant(all)' || language.version < 120) return;
    if (language.stage === 'fragment') language.refuse(name, 'invariant(all) is for vertex shaders');
    language.invariantOutputs = true;
  }

  private version(name: GlslToken, line: GlslToken[]): void {
    const { language } = this;
    if (this.begun) language.refuse(name, '#version must come first, after nothing but comments');
    const number = line[0] ?? fail(name, '#version needs a number');
    if (LATER_VERSIONS.test(number.text))
      failUnsupported(number, `GLSL ${versionText(Number(number.text))} is not supported: the latest is 1.30`);
    if (!/^1[0-3]0$/.test(number.text)) fail(number, `${quoted(number.text)} is no version of GLSL`);
    this.expectEnd(name, line[1]);
    language.embedded = number.text === '100';
    language.version = language.embedded ? 120 : Number(number.text);
    if (language.embedded) language.lacking = 'GLSL ES';
  }

  private extension(name: GlslToken, line: GlslToken[]): void {
    const { language } = this;
    const [extension, colon, behavior, extra] = line;
    if (extension?.kind !== 'word' || colon?.text !== ':' || !/^(require|enable|warn|disable)$/.test(behavior?.text))
      fail(name, 'expected #extension NAME : require, enable, warn or disable');
    this.expectEnd(name, extra);
    if (this.output.length > 0) language.refuse(name, '#extension must come before the first declaration');
    const all = extension.text === 'all';
    if (all && /^(require|enable)$/.test(behavior.text))
      language.refuse(behavior, `cannot ${behavior.text} all extensions`);
    const known = EXTENSIONS.filter((each) => all || each === extension.text);
    for (const each of known) {
      if (behavior.text === 'disable') language.enabled.delete(each);
      else language.enabled.add(each);
    }
    if (known.length > 0 || behavior.text === 'disable') return;
    if (behavior.text === 'require')
      failUnsupported(extension, `the extension ${quoted(extension.text)} is not supported`);
    language.lacking ??= `the extension ${quoted(extension.text)}`;
  }

  /** As in Mesa and in C, the number is that of the next line. */
  private line(name: GlslToken, line: GlslToken[]): void {
    const expression = new DirectiveExpression(name, line, this.macros);
    this.macros.lineOffset = Number(BigInt.asUintN(31, expression.evaluate())) - (name.line + 1);
    if (expression.rest && expression.rest.text !== '"')
      this.macros.file = Number(BigInt.asUintN(31, expression.evaluate()));
    this.expectEnd(name, expression.rest);
  }
}

function macroName(directive: GlslToken, line: readonly GlslToken[]): GlslToken {
  return line[0]?.kind === 'word'
    ? line[0]
    : fail(line[0] ?? directive, `#${directive.text} needs the name of a macro`);
}

/** Also sets the version and the extensions of `language`. */
export function preprocess(text: string, language: GlslLanguage): GlslToken[] {
  return new Preprocessor(language).run(tokenize(language.lenient ? text.replace(/^(\ufeff|\xef\xbb\xbf)/, '') : text));
}
