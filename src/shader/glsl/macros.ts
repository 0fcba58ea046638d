// Defines and expands macros, as in C++ but without the # operator.
import { fail, quoted } from './errors.js';
import { EXTENSIONS, type GlslLanguage } from './language.js';
import { checkLimit } from './limits.js';
import { type GlslToken, kindOfWhole } from './tokens.js';

interface Macro {
  readonly kind: 'macro';
  /** Null for a macro without parentheses. */
  readonly parameters: ReadonlyMap<string, number> | null;
  readonly body: readonly GlslToken[];
  expanding: boolean;
}

/** What is left to read, last first. A macro stands where its expansion ends. */
type Pending = (GlslToken | Macro)[];

/** A token of a macro's body is placed where the macro is used. */
const placed = (at: GlslToken, kind: GlslToken['kind'], text: string): GlslToken => ({
  kind,
  text,
  line: at.line,
  column: at.column,
  follows: 'space',
});

const spelling = ({ parameters, body }: Macro): string =>
  `${parameters && [...parameters.keys()]} ${body.map(({ text }) => text).join(' ')}`;

function take(pending: Pending): GlslToken | undefined {
  for (;;) {
    const item = pending.pop();
    if (item?.kind !== 'macro') return item;
    item.expanding = false;
  }
}

/** `line` begins with the macro's name and a parenthesis. Gives the index of the body's first token too. */
function parseParameters(line: readonly GlslToken[]): [Map<string, number>, number] {
  const parameters = new Map<string, number>();
  if (line[2]?.text === ')') return [parameters, 3];
  for (let i = 2; ; i += 2) {
    const name = line[i];
    const after = line[i + 1]?.text;
    if (name?.kind !== 'word' || (after !== ',' && after !== ')'))
      fail(name ?? line[0], `the parameters of the macro ${quoted(line[0].text)} must be names, between commas`);
    if (parameters.has(name.text)) fail(name, `the macro has two parameters named ${quoted(name.text)}`);
    parameters.set(name.text, parameters.size);
    if (after === ')') return [parameters, i + 2];
  }
}

function paste(left: GlslToken, right: GlslToken): GlslToken {
  const text = left.text + right.text;
  checkLimit(left, 'characters in a pasted token', text.length);
  const kind = kindOfWhole(text) ?? fail(left, `## makes ${quoted(text)}, which is not one token`);
  return placed(left, kind, text);
}

export class MacroTable {
  /** What `#line` has set. */
  lineOffset = 0;
  file = 0;
  private readonly macros = new Map<string, Macro>();
  private work = 0;
  private depth = 0;

  constructor(private readonly language: GlslLanguage) {}

  isDefined(name: GlslToken): boolean {
    return this.macros.has(name.text) || this.predefined(name) !== null;
  }

  /** `line` is what follows `#define`. */
  define(line: readonly GlslToken[]): void {
    const name = line[0];
    if (name.text === 'defined') fail(name, "'defined' cannot name a macro");
    if (name.text.startsWith('GL_')) this.language.refuse(name, 'names of macros that begin with GL_ are reserved');
    const hash = line.find(({ text }) => text === '#');
    if (hash) this.language.refuse(hash, 'GLSL has no strings, and so no # operator');
    const [parameters, first] =
      line[1]?.text === '(' && line[1].follows === 'token' ? parseParameters(line) : [null, 1];
    const macro: Macro = { kind: 'macro', parameters, body: line.slice(first), expanding: false };
    const earlier = this.macros.get(name.text);
    if (earlier && spelling(earlier) !== spelling(macro))
      this.language.refuse(name, `the macro ${quoted(name.text)} is already defined as something else`);
    this.macros.set(name.text, macro);
  }

  undefine(name: GlslToken): void {
    if (name.text.startsWith('GL_')) this.language.refuse(name, 'names of macros that begin with GL_ are reserved');
    this.macros.delete(name.text);
  }

  /** Adds to `output`. In a condition, the operand of `defined` is left as it is. */
  expand(tokens: readonly GlslToken[], inCondition: boolean, output: GlslToken[] = []): GlslToken[] {
    const pending: Pending = tokens.toReversed();
    for (let token = take(pending); token; token = take(pending)) {
      if (token.kind !== 'word' || (inCondition && followsDefined(output))) {
        output.push(token);
        continue;
      }
      const macro = this.macros.get(token.text);
      if (!macro) {
        const value = this.predefined(token);
        output.push(value === null ? token : placed(token, 'number', String(value)));
      } else if (macro.expanding) output.push({ ...token, kind: 'painted' });
      else {
        const args = macro.parameters ? this.takeArguments(token, macro.parameters.size, pending) : [];
        if (!args) {
          output.push(token);
          continue;
        }
        const replacement = this.substitute(token, macro, args, inCondition);
        macro.expanding = true;
        pending.push(macro);
        for (let i = replacement.length - 1; i >= 0; i--) pending.push(replacement[i]);
      }
    }
    return output;
  }

  private predefined({ text, line }: GlslToken): number | null {
    if (text[0] !== '_' && text[0] !== 'G') return null;
    const { version, embedded } = this.language;
    if (text === '__LINE__') return line + this.lineOffset;
    if (text === '__FILE__') return this.file;
    if (text === '__VERSION__') return embedded ? 100 : version;
    if (text === 'GL_ES') return embedded ? 1 : null;
    if (text === 'GL_FRAGMENT_PRECISION_HIGH') return embedded || version >= 130 ? 1 : null;
    return EXTENSIONS.some((name) => name === text) ? 1 : null;
  }

  private charge(at: GlslToken, tokens: number): void {
    this.work += tokens;
    checkLimit(at, 'tokens, with macros expanded', this.work);
  }

  /** Null if no parenthesis follows, so that the name is an ordinary word. */
  private takeArguments(name: GlslToken, count: number, pending: Pending): GlslToken[][] | null {
    const open = take(pending);
    if (open?.text !== '(') {
      if (open) pending.push(open);
      return null;
    }
    const args: GlslToken[][] = [[]];
    for (let depth = 0; ; ) {
      const token = take(pending) ?? fail(name, `the arguments of the macro ${quoted(name.text)} never end`);
      this.charge(name, 1);
      if (token.text === '(') depth++;
      if (token.text === ')' && depth-- === 0) break;
      if (token.text === ',' && depth === 0) args.push([]);
      else args[args.length - 1].push(token);
    }
    const given = count === 0 && args.length === 1 && args[0].length === 0 ? 0 : args.length;
    if (given !== count) fail(name, `the macro ${quoted(name.text)} has ${count} parameters, but is given ${given}`);
    return args;
  }

  private substitute(name: GlslToken, macro: Macro, args: GlslToken[][], inCondition: boolean): GlslToken[] {
    const { body, parameters } = macro;
    if (body[0]?.text === '##' || body.at(-1)?.text === '##') fail(name, '## cannot begin or end a macro');
    checkLimit(name, 'levels of nesting', ++this.depth);
    const result: GlslToken[] = [];
    const expanded: GlslToken[][] = [];
    // Where the operands of the present run of ## begin. An empty argument pastes nothing.
    let runStart = 0;
    for (let i = 0; i < body.length; i++) {
      const { kind, text } = body[i];
      if (text === '##') continue;
      const pastes = body[i - 1]?.text === '##';
      if (!pastes) runStart = result.length;
      const index = parameters?.get(text);
      let tokens: GlslToken[];
      if (index === undefined) tokens = [placed(name, kind, text)];
      else if (pastes || body[i + 1]?.text === '##') tokens = args[index];
      else tokens = expanded[index] ??= this.expand(args[index], inCondition);
      this.charge(name, tokens.length + 1);
      for (let j = 0; j < tokens.length; j++) {
        const last = result.length - 1;
        if (j === 0 && pastes && last >= runStart) result[last] = paste(result[last], tokens[0]);
        else result.push(tokens[j]);
      }
    }
    this.depth--;
    return result;
  }
}

function followsDefined(output: readonly GlslToken[]): boolean {
  const last = output.at(-1)?.text;
  return last === 'defined' || (last === '(' && output.at(-2)?.text === 'defined');
}
