// The grammar of a function's body.
import { reference } from './calls.js';
import { converted } from './conversions.js';
import { fail } from './errors.js';
import { parseDeclaration, parseVariable, seesDeclaration } from './parse-declarations.js';
import { parseConstantInteger, parseExpression } from './parse-expressions.js';
import { parseQualifiers } from './parse-qualifiers.js';
import { parseType } from './parse-types.js';
import type { GlslParser } from './parser.js';
import type { GlslToken } from './tokens.js';
import type { GlslExpression, GlslFunction, GlslStatement, SwitchSection } from './tree.js';
import { BOOL, isInteger, sameType, VOID } from './types.js';

class BodyParser {
  returns = 0;
  /** The innermost one. */
  private loop: { continues: boolean } | null = null;
  private switches = 0;

  constructor(
    private readonly parser: GlslParser,
    private readonly owner: GlslFunction,
  ) {}

  /** One statement, or several in braces, in the scope that is open. */
  body(into: GlslStatement[] = []): GlslStatement[] {
    if (!this.parser.accept('{')) this.statement(into);
    else while (!this.parser.accept('}')) this.statement(into);
    return into;
  }

  private scopedBody(into: GlslStatement[] = []): GlslStatement[] {
    return this.parser.scoped(() => this.body(into));
  }

  private statement(into: GlslStatement[]): void {
    const { parser } = this;
    if (parser.token.kind === 'end') parser.unexpected("'}'");
    parser.enter();
    if (parser.sees('{')) this.scopedBody(into);
    else if (parser.sees('if')) into.push(this.if(parser.next()));
    else if (parser.sees('for') || parser.sees('while')) parser.scoped(() => this.testedLoop(parser.next(), into));
    else if (parser.sees('do')) into.push(this.doLoop(parser.next()));
    else if (parser.sees('switch') && !parser.lookUp('switch')) into.push(this.switch(parser.next()));
    else if (/^(return|break|continue|discard)$/.test(parser.token.text)) {
      into.push(this.jump(parser.next()));
      parser.expect(';');
    } else this.simple(into);
    parser.leave();
  }

  /** A declaration, an expression or nothing, with its semicolon. */
  private simple(into: GlslStatement[]): void {
    const { parser } = this;
    if (seesDeclaration(parser)) {
      parseDeclaration(parser, into);
      return;
    }
    if (!parser.sees(';')) into.push({ kind: 'expression', at: parser.token, value: parseExpression(parser) });
    parser.expect(';');
  }

  private parenthesized(): GlslExpression {
    this.parser.expect('(');
    const value = parseExpression(this.parser);
    this.parser.expect(')');
    return value;
  }

  private condition(value: GlslExpression, keyword: string): GlslExpression {
    return converted(this.parser, value, BOOL, `the condition of '${keyword}'`);
  }

  private if(at: GlslToken): GlslStatement {
    const condition = this.condition(this.parenthesized(), 'if');
    const body = this.scopedBody();
    return { kind: 'if', at, condition, body, otherwise: this.parser.accept('else') ? this.scopedBody() : [] };
  }

  private loopBody(scoped: boolean): { body: GlslStatement[]; continues: boolean } {
    const outer = this.loop;
    const loop = { continues: false };
    this.loop = loop;
    const body = scoped ? this.scopedBody() : this.body();
    this.loop = outer;
    return { body, continues: loop.continues };
  }

  private loopCondition(keyword: string, prelude: GlslStatement[]): GlslExpression {
    const { parser } = this;
    if (!seesDeclaration(parser)) return this.condition(parseExpression(parser), keyword);
    const qualifiers = parseQualifiers(parser);
    const type = parseType(parser, qualifiers);
    const name = parser.identifier();
    if (!parser.sees('=')) parser.unexpected("'='");
    prelude.push(parseVariable(parser, qualifiers, type, name));
    return this.condition(reference(name, parser.variableNamed(name.text) ?? parser.undeclared(name)), keyword);
  }

  private testedLoop(at: GlslToken, into: GlslStatement[]): void {
    const { parser } = this;
    const keyword = at.text;
    const prelude: GlslStatement[] = [];
    let step: GlslExpression | null = null;
    parser.expect('(');
    if (keyword === 'for') this.simple(into);
    const condition = keyword === 'for' && parser.sees(';') ? null : this.loopCondition(keyword, prelude);
    if (keyword === 'for') {
      parser.expect(';');
      if (!parser.sees(')')) step = parseExpression(parser);
    }
    parser.expect(')');
    into.push({ kind: 'loop', at, keyword, prelude, condition, step, ...this.loopBody(parser.language.lenient) });
  }

  private doLoop(at: GlslToken): GlslStatement {
    const body = this.loopBody(true);
    this.parser.expect('while');
    const condition = this.condition(this.parenthesized(), 'while');
    this.parser.expect(';');
    return { kind: 'loop', at, keyword: 'do', prelude: [], condition, step: null, ...body };
  }

  private label(value: GlslExpression, seen: Set<number | null>): number | null {
    const { parser } = this;
    const at = parser.next();
    const [label, type] = at.text === 'case' ? parseConstantInteger(parser, 'a case') : [null, value.type];
    if (type !== value.type)
      parser.language.refuse(at, `this case is ${type.name}, but the switch is on ${value.type.name}`);
    if (seen.has(label)) fail(at, `the switch already has ${label === null ? 'a default' : `a case ${label}`}`);
    seen.add(label);
    parser.expect(':');
    if (parser.sees('}')) parser.language.refuse(at, 'a statement must follow the last label of a switch');
    return label;
  }

  private switch(at: GlslToken): GlslStatement {
    const { parser } = this;
    parser.language.require(at, "'switch'", 130);
    const value = this.parenthesized();
    if (!isInteger(value.type) || value.type.words > 1)
      fail(value.at, `a switch is on an integer, not ${value.type.name}`);
    const sections: SwitchSection[] = [];
    const seen = new Set<number | null>();
    parser.expect('{');
    this.switches++;
    parser.scoped(() => {
      while (!parser.accept('}')) {
        const section = sections.at(-1);
        if (!parser.sees('case') && !parser.sees('default'))
          this.statement(section?.body ?? parser.unexpected("'case'"));
        else if (section?.body.length === 0) section.labels.push(this.label(value, seen));
        else sections.push({ labels: [this.label(value, seen)], body: [] });
      }
    });
    this.switches--;
    // A variable outlives the section that declares it, so it cannot simply stand for its initialiser.
    for (const statement of sections.flatMap(({ body }) => body)) {
      if (statement.kind === 'declare') statement.variable.assigned = true;
    }
    return { kind: 'switch', at, value, sections };
  }

  private jump(at: GlslToken): GlslStatement {
    switch (at.text) {
      case 'break':
        if (!this.loop && this.switches === 0) fail(at, "'break' must be inside a loop or a switch");
        return { kind: 'break', at };
      case 'continue':
        if (!this.loop) fail(at, "'continue' must be inside a loop");
        this.loop.continues = true;
        return { kind: 'continue', at };
      case 'discard':
        if (this.parser.language.stage === 'vertex') fail(at, "'discard' is for fragment shaders");
        return { kind: 'discard', at };
      default:
        this.returns++;
        return { kind: 'return', at, value: this.returned(at) };
    }
  }

  private returned(at: GlslToken): GlslExpression | null {
    const { parser } = this;
    const { result, signature } = this.owner;
    if (parser.sees(';')) {
      if (result !== VOID) parser.language.refuse(at, `${signature} must return ${result.name}`);
      return null;
    }
    const value = parseExpression(parser);
    if (result === VOID || !sameType(value.type, result))
      parser.language.refuse(
        value.at,
        `${signature} returns ${result === VOID ? 'nothing' : `${result.name}, not ${value.type.name}`}`,
      );
    return converted(parser, value, result, `what ${signature} returns`);
  }
}

export function parseFunctionBody(parser: GlslParser, owner: GlslFunction): void {
  parser.caller = owner;
  const reader = new BodyParser(parser, owner);
  const body = parser.scoped(() => {
    for (const { variable } of owner.parameters) {
      if (variable.name) parser.declare(variable.at, variable.name, variable);
      else parser.language.refuse(variable.at, 'a parameter of a function with a body needs a name');
    }
    return parser.language.lenient ? parser.scoped(() => reader.body()) : reader.body();
  });
  if (reader.returns === 0 && owner.result !== VOID)
    parser.language.refuse(owner.at, `${owner.signature} must return ${owner.result.name}, but has no 'return'`);
  owner.body = body;
  owner.returnsEarly = reader.returns > Number(body.at(-1)?.kind === 'return');
  parser.caller = null;
}
