// Which calls a search finds.
import { withFittingNames } from '../inspect/enum-names.js';
import type { Call } from '../trace/call.js';
import { formatCall } from '../trace/dump/format.js';

function expressionOf(word: string): RegExp {
  return new RegExp(word.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*'), 'i');
}

/**
 * A call matches when its text has every word, in any case; `*` stands for any text. A word that starts as a
 * function's name does is looked for in the name alone, so that most calls need no formatting.
 */
export function callMatcher(query: string, usesCoreProfile = false): (call: Call) => boolean {
  const words = query.split(/[\s(,)]+/).filter(Boolean);
  const isName = (word: string): boolean => /^(w?gl|egl|CGL)[A-Z*]/.test(word);
  const names = words.filter(isName).map(expressionOf);
  const others = words.filter((word) => !isName(word)).map(expressionOf);
  const named: boolean[] = [];
  return (call) => {
    const { name, index } = call.signature;
    named[index] ??= names.every((expression) => expression.test(name));
    if (!named[index] || others.length === 0) return named[index];
    const text = formatCall(withFittingNames(call.toRecord(), usesCoreProfile), { callNumbers: false });
    return others.every((expression) => expression.test(text));
  };
}
