// The integer expressions of #if, #elif and #line, in 64 bits.
import { fail, quoted } from './errors.js';
import { checkLimit } from './limits.js';
import { integerValue } from './literals.js';
import type { MacroTable } from './macros.js';
import { PRECEDENCE } from './precedence.js';
import type { GlslToken } from './tokens.js';

const BINARY: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  '||': (a, b) => a !== 0n || b !== 0n,
  '&&': (a, b) => a !== 0n && b !== 0n,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

export class DirectiveExpression {
  private readonly tokens: readonly GlslToken[];
  private index = 0;
  private depth = 0;

  constructor(
    private readonly directive: GlslToken,
    line: readonly GlslToken[],
    private readonly macros: MacroTable,
  ) {
    this.tokens = macros.expand(line, true);
  }

  /** The first token that has not been read. */
  get rest(): GlslToken | undefined {
    return this.tokens[this.index];
  }

  /** `live` is false in an operand that a short circuit skips. */
  evaluate(least = 1, live = true): bigint {
    let left = this.operand(live);
    for (let operator = this.rest; operator && operator.text !== '^^'; operator = this.rest) {
      const { text } = operator;
      const precedence = PRECEDENCE.get(text) ?? 0;
      if (precedence < least) break;
      this.index++;
      const right = this.evaluate(precedence + 1, live && text !== (left === 0n ? '&&' : '||'));
      if (right !== 0n || (text !== '/' && text !== '%')) left = BigInt.asIntN(64, BigInt(BINARY[text](left, right)));
      else if (live) fail(operator, `#${this.directive.text} divides by zero`);
    }
    return left;
  }

  private next(): GlslToken {
    return this.tokens[this.index++] ?? fail(this.directive, `the expression of #${this.directive.text} is incomplete`);
  }

  private closed<T>(value: T): T {
    const token = this.next();
    return token.text === ')' ? value : fail(token, `expected ')', but found ${quoted(token.text)}`);
  }

  private operand(live: boolean): bigint {
    const token = this.next();
    checkLimit(token, 'levels of nesting', ++this.depth);
    const value = this.operandFrom(token, live);
    this.depth--;
    return value;
  }

  private operandFrom(token: GlslToken, live: boolean): bigint {
    switch (token.text) {
      case '(':
        return this.closed(this.evaluate(1, live));
      case '+':
        return this.operand(live);
      case '-':
        return -this.operand(live);
      case '~':
        return ~this.operand(live);
      case '!':
        return BigInt(this.operand(live) === 0n);
      case 'defined': {
        const first = this.next();
        const name = first.text === '(' ? this.closed(this.next()) : first;
        if (name.kind !== 'word') fail(name, "'defined' needs the name of a macro");
        return BigInt(this.macros.isDefined(name));
      }
    }
    if (token.kind === 'word' || token.kind === 'painted') return 0n;
    const value = integerValue(token.text);
    if (value === null) fail(token, `#${this.directive.text} takes integers, not ${quoted(token.text)}`);
    return BigInt(Math.min(value, Number.MAX_SAFE_INTEGER));
  }
}
