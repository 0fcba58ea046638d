import type { CallRecord, FunctionSignature } from '../call.js';
import { traitsOf } from '../traits.js';
import { spellFrame } from './backtrace.js';
import { isReordered } from './call-parser.js';
import { findFunction, type KnownFunction } from './names.js';
import { spellName, spellValue } from './spell-value.js';
import { quote } from './strings.js';

interface Template {
  readonly name: string;
  readonly labels: readonly string[];
  readonly known: KnownFunction | undefined;
}

const templates = new WeakMap<FunctionSignature, Template>();

/** A function that differs from the tables is quoted, which tells the reader to take it as it stands. */
function templateOf(signature: FunctionSignature): Template {
  const cached = templates.get(signature);
  if (cached) return cached;
  const { name, argumentNames } = signature;
  const found = findFunction(name);
  const countFits = !found?.needsAllArguments || found.parameterNames.length === argumentNames.length;
  const known = found && countFits && !isReordered(argumentNames, found) ? found : undefined;
  const template = { name: known ? name : quote(name), labels: argumentNames.map(spellName), known };
  templates.set(signature, template);
  return template;
}

/** A call's lines in a text trace, with nothing lost. */
export function spellCall(record: CallRecord): string {
  const { no, thread, signature, args, result, fake, incomplete, backtrace, afterGap } = record;
  const { name, labels, known } = templateOf(signature);
  const spelt = labels.map((label, at) => {
    const value = args[at];
    return `${label} = ${value ? spellValue(value, known?.hints[at] ?? 'none') : '?'}`;
  });
  let text = `${no} ${thread === 0 ? '' : `@${thread.toString(16)} `}${name}(${spelt.join(', ')})`;
  if (afterGap) text = `[...]\n${text}`;
  if (result) text += ` = ${spellValue(result, known?.resultHint ?? 'none')}`;
  if (fake || incomplete) text += ` //${fake ? ' fake' : ''}${incomplete ? ' incomplete' : ''}`;
  if (backtrace) text += ['\nBacktrace:', ...backtrace.map(spellFrame)].join('\n');
  return traitsOf(signature).endsFrame ? `${text}\n\n` : `${text}\n`;
}
