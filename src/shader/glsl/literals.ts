// The values of numbers as they are written.
import { fail, quoted } from './errors.js';
import type { GlslLanguage } from './language.js';
import type { GlslToken } from './tokens.js';
import { constant, type GlslExpression } from './tree.js';
import { FLOAT, INT, UINT } from './types.js';

/** Null if `text` is no integer. */
export function integerValue(text: string): number | null {
  if (!/^(0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)[uU]?$/.test(text)) return null;
  return Number.parseInt(text, /^0[xX]/.test(text) ? 16 : text[0] === '0' ? 8 : 10);
}

export function literal(token: GlslToken, language: GlslLanguage): GlslExpression {
  const { text } = token;
  const integer = integerValue(text);
  if (integer !== null) {
    const unsigned = /u$/i.test(text);
    if (unsigned) language.require(token, 'an unsigned integer', 130, 'GL_EXT_gpu_shader4');
    if (integer > 0xffffffff && language.version >= 130) language.refuse(token, `${quoted(text)} exceeds 32 bits`);
    return constant(token, unsigned ? UINT : INT, [integer | 0]);
  }
  const match = /^(\d+(?:\.\d*)?|\.\d+)([eE][+-]?\d+)?([fFhH]?)$/.exec(text);
  if (!match || /^\d+$/.test(text)) fail(token, `${quoted(text)} is not a number`);
  if (/^\d+.$|h$/i.test(text) && match[3]) language.refuse(token, `${quoted(text)} is not a number`);
  // The suffix f came with 1.20, but drivers take it in 1.10 too.
  return constant(token, FLOAT, [Math.fround(Number.parseFloat(text))]);
}
