// Options and value parsers that several commands share.

import { type Command, InvalidArgumentError, Option } from 'commander';
import { UserError } from '../support/errors.js';
import type { LimitName } from '../support/limit-name.js';
import { LIMIT_NAMES, LIMIT_RULES, type Limits, resolveLimits } from '../support/limits.js';
import { CallSet } from '../trace/call-set.js';

/** Ends a command's help with examples, each without the leading `glrewind`. */
export function addExamples(command: Command, ...examples: readonly string[]): Command {
  const lines = examples.map((example) => `  glrewind ${example}`);
  return command.addHelpText('after', `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.join('\n')}`);
}

function parseBool(text: string): boolean {
  if (/^(yes|true|1)$/i.test(text)) return true;
  if (/^(no|false|0)$/i.test(text)) return false;
  throw new InvalidArgumentError('Expected yes, true, 1, no, false or 0.');
}

/** A parser for whole numbers from `least` to `most`. */
export function integerParser(least = 0, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Expected a whole number, ${range}.`);
  };
}

/** A parser for decimal numbers from `least` to `most`. */
export function numberParser(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^-?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Expected a number from ${least} to ${most}.`);
  };
}

export function parsePixel(text: string): { x: number; y: number } {
  const match = /^(\d{1,9}), ?(\d{1,9})$/.exec(text);
  if (!match) throw new InvalidArgumentError('Expected a column and a row, such as 320,240.');
  return { x: Number(match[1]), y: Number(match[2]) };
}

const SIZE_FACTORS: Readonly<Record<string, number>> = { '': 1, K: 1 << 10, M: 1 << 20, G: 1 << 30 };

/** A count, perhaps with K, M or G for powers of 1024. */
export function parseSize(text: string): number {
  const match = /^(\d+)(?:([KMG])(?:i?B)?)?$/i.exec(text);
  if (!match) throw new InvalidArgumentError('Expected a whole number, perhaps with K, M or G.');
  return Number(match[1]) * SIZE_FACTORS[match[2]?.toUpperCase() ?? ''];
}

/** Runs a parser, and has commander report what it refuses together with the option's name. */
export function asArgument<T>(parse: () => T, ending = ''): T {
  try {
    return parse();
  } catch (error) {
    if (error instanceof UserError || error instanceof SyntaxError)
      throw new InvalidArgumentError(error.message + ending);
    throw error;
  }
}

/** A parser for `--calls <set>`. Repeating the option adds to the set; pass one argument to keep the last. */
export function parseCallSet(text: string, earlier?: CallSet): CallSet {
  return asArgument(() => (earlier ? earlier.union(CallSet.parse(text)) : CallSet.parse(text)));
}

/** An option whose value may be left off, and is only ever attached with `=`: the next word is never taken for it. */
class AttachedOption extends Option {
  constructor(
    flags: string,
    valueName: string,
    description: string,
    readonly implicit: string,
  ) {
    super(`${flags} <${valueName}>`, description);
    this.flags = `${flags}[=${valueName}]`;
  }
}

/** As in `attachedOption('--loop', 'N', 'repeat the last frame', '1')`, where a bare `--loop` is `--loop=1`. */
export function attachedOption(flags: string, valueName: string, description: string, implicit: string): Option {
  return new AttachedOption(flags, valueName, description, implicit);
}

/** apitrace's `--flag[=BOOL]`. */
export function boolOption(flags: string, description: string, initial: boolean): Option {
  return attachedOption(flags, 'BOOL', description, 'yes')
    .argParser(parseBool)
    .default(initial, initial ? 'yes' : 'no');
}

/** Gives each bare `attachedOption` among a command's words its implicit value. */
export function attachImplicitValues(command: Command, words: readonly string[]): string[] {
  const attached = command.options.filter((option) => option instanceof AttachedOption);
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  return words.map((word, index) => {
    const option = attached.find(({ short, long }) => index < end && (word === short || word === long));
    return option ? `${option.long}=${option.implicit}` : word;
  });
}

const PARSER_LIMITS: readonly LimitName[] = [
  'blobSize',
  'stringSize',
  'arraySize',
  'nesting',
  'openCalls',
  'signatureMemory',
];

function limitOption(name: LimitName): Option {
  const { flag, initial, unit, subject } = LIMIT_RULES[name];
  const shown = initial % SIZE_FACTORS.M === 0 ? `${initial / SIZE_FACTORS.M}M` : String(initial);
  return new Option(`${flag} <n>`, `${subject}, in ${unit} (default: ${shown})`)
    .argParser(parseSize)
    .helpGroup('Limits:');
}

/** Adds the `--max-…` flags: all of them, or only the parser's for a command that replays nothing. */
export function addLimitOptions(command: Command, scope: 'all' | 'parser' = 'all'): Command {
  for (const name of scope === 'all' ? LIMIT_NAMES : PARSER_LIMITS) command.addOption(limitOption(name));
  return command;
}

/** The limits that a command's parsed options ask for. */
export function limitsOf(options: object): Limits {
  const given = options as Readonly<Record<string, number | undefined>>;
  return resolveLimits(Object.fromEntries(LIMIT_NAMES.map((name) => [name, given[limitOption(name).attributeName()]])));
}
