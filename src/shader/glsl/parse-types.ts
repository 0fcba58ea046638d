// The grammar of types, with the definitions of structures.
import { fail, quoted } from './errors.js';
import { checkLimit } from './limits.js';
import { parseArraySuffix, parseTypeName } from './parse-expressions.js';
import { allowOnly, type GlslQualifiers, parseQualifiers } from './parse-qualifiers.js';
import type { GlslParser } from './parser.js';
import { type GlslType, isUnsized, structType, VOID } from './types.js';

function parseFields(parser: GlslParser, fields: Map<string, GlslType>): void {
  const qualifiers = parseQualifiers(parser);
  allowOnly(parser, qualifiers, [], 'a field');
  if (parser.sees('struct') && parser.language.version > 110)
    parser.language.refuse(parser.token, 'from GLSL 1.20 on, a structure cannot be defined inside another');
  const base = parseType(parser, qualifiers);
  do {
    const name = parser.identifier();
    const type = parseArraySuffix(parser, base);
    if (type === VOID || isUnsized(type)) fail(name, `a field cannot be ${type.name}`);
    if (fields.has(name.text)) fail(name, `the structure already has a field ${quoted(name.text)}`);
    fields.set(name.text, type);
  } while (parser.accept(','));
  parser.expect(';');
}

function parseStruct(parser: GlslParser): GlslType {
  const keyword = parser.next();
  const name = parser.sees('{') ? null : parser.identifier();
  parser.expect('{');
  parser.enter();
  const fields = new Map<string, GlslType>();
  do parseFields(parser, fields);
  while (!parser.accept('}'));
  parser.leave();
  const type = structType(name?.text ?? 'struct', fields);
  checkLimit(keyword, 'levels of structures', type.depth);
  checkLimit(keyword, 'components in one type', type.words);
  if (name) parser.declare(name, name.text, type);
  return type;
}

export function parseType(parser: GlslParser, qualifiers?: GlslQualifiers): GlslType {
  const at = parser.token;
  const base = parser.sees('struct') ? parseStruct(parser) : parseTypeName(parser);
  if (!base) return parser.seesWord && !parser.lookUp(at.text) ? parser.undeclared(at) : parser.unexpected('a type');
  if (qualifiers?.precision && (base.rows === 0 || base.component === 'bool'))
    parser.language.refuse(at, `${base.name} has no precision`);
  const type = parseArraySuffix(parser, base);
  if (type.element) parser.language.require(at, 'a size after a type', 120);
  return type;
}
