// The heads of functions.
import { fail, quoted } from './errors.js';
import { checkLimit } from './limits.js';
import { parseArraySuffix } from './parse-expressions.js';
import { allowOnly, parseQualifiers } from './parse-qualifiers.js';
import { parseType } from './parse-types.js';
import type { GlslParser } from './parser.js';
import type { GlslToken } from './tokens.js';
import { type GlslFunction, type GlslParameter, newVariable } from './tree.js';
import { type GlslType, isUnsized, sameType, VOID } from './types.js';

function parseParameter(parser: GlslParser): GlslParameter {
  const qualifiers = parseQualifiers(parser);
  allowOnly(parser, qualifiers, ['const', 'in', 'out', 'inout'], 'a parameter');
  const at = parser.token;
  const base = parseType(parser, qualifiers);
  const name = parser.seesWord ? parser.identifier() : null;
  const type = parseArraySuffix(parser, base);
  if (type === VOID || isUnsized(type)) fail(at, `a parameter cannot be ${type.name}`);
  const direction = qualifiers.storage === 'out' || qualifiers.storage === 'inout' ? qualifiers.storage : 'in';
  if (direction !== 'in') {
    if (qualifiers.isConst || type.holdsSampler)
      fail(at, `${type.holdsSampler ? 'a sampler' : 'a constant'} cannot be an '${direction}' parameter`);
    if (type.element) parser.language.require(at, `an array as an '${direction}' parameter`, 120);
  }
  const variable = newVariable(name?.text ?? '', name ?? at, 'local', type);
  variable.readOnly = qualifiers.isConst;
  return { variable, direction };
}

function parseParameters(parser: GlslParser): GlslParameter[] {
  parser.expect('(');
  const parameters: GlslParameter[] = [];
  if (parser.peek(1).text === ')') parser.accept('void');
  if (!parser.sees(')')) {
    do parameters.push(parseParameter(parser));
    while (parser.accept(','));
  }
  parser.expect(')');
  return parameters;
}

function checkHead(parser: GlslParser, name: GlslToken, result: GlslType, parameters: GlslParameter[]): void {
  const { language } = parser;
  if (!parser.atGlobalScope && language.version > 110)
    language.refuse(name, 'from GLSL 1.20 on, a function cannot be declared inside another');
  if (name.text.startsWith('gl_')) language.refuse(name, `${quoted(name.text)} begins with gl_, which is reserved`);
  const other = parser.declaredHere(name.text);
  if (other && (language.version > 110 || !('storage' in other)))
    language.refuse(name, `${quoted(name.text)} is already declared in this scope`);
  if (isUnsized(result) || result.holdsSampler) fail(name, `a function cannot return ${result.name}`);
  if (name.text === 'main' && parameters.length > 0) fail(name, 'main takes no parameters');
  if (name.text === 'main' && result !== VOID) language.refuse(name, 'main must return void');
}

/** Reads from the parenthesis on. Before a body, the function takes the names that its parameters have here. */
export function parsePrototype(parser: GlslParser, name: GlslToken, result: GlslType): GlslFunction {
  const parameters = parseParameters(parser);
  checkHead(parser, name, result, parameters);
  const overloads = parser.functions.get(name.text) ?? [];
  parser.functions.set(name.text, overloads);
  const signature = `${name.text}(${parameters.map(({ variable }) => variable.type.name).join(', ')})`;
  const earlier = overloads.find(
    (each) =>
      each.signature === signature &&
      each.parameters.every(({ variable }, i) => sameType(variable.type, parameters[i].variable.type)),
  );
  if (!earlier) {
    const callees = new Set<GlslFunction>();
    const declared = {
      name: name.text,
      signature,
      at: name,
      parameters,
      result,
      body: null,
      returnsEarly: false,
      callees,
    };
    checkLimit(name, 'overloads of one function', overloads.push(declared));
    return declared;
  }
  if (!sameType(earlier.result, result)) fail(name, `${signature} was declared to return ${earlier.result.name}`);
  earlier.parameters.forEach(({ direction, variable }, i) => {
    const reason = `parameter ${i + 1} of ${signature} was declared with other qualifiers`;
    if (direction !== parameters[i].direction) fail(name, reason);
    if (variable.readOnly !== parameters[i].variable.readOnly) parser.language.refuse(name, reason);
  });
  if (parser.sees('{')) {
    if (earlier.body) fail(name, `${signature} already has a body, at line ${earlier.at.line}`);
    earlier.parameters = parameters;
    earlier.at = name;
  }
  return earlier;
}
