// The comments that open a text trace: its version, and the properties that `dump` prints.
import { checkLimit, type Limits } from '../../support/limits.js';
import type { TraceHeader } from '../call.js';
import { DEFAULT_HEADER } from '../call.js';
import type { TextScanner } from './scanner.js';
import { quote, readString } from './strings.js';
import type { Surroundings } from './surroundings.js';

const TEXT_VERSION = 1;
const BYTES_PER_PROPERTY = 200;

const VERSION_LINE = /\/\/ glrewind text trace \d{1,9}(?:, tracer version \d{1,9})?/y;
const PLAIN_PROPERTY =
  /\/\/[ \t]{1,64}[\w.:-]{1,256}[ \t]{1,64}=[ \t]{1,64}(?="(?:[^"\\\r\n]|\\["\\\dxnrt]){0,7000}")/y;
/** With its name in quotes, a property may be of any length. */
const QUOTED_PROPERTY = /\/\/ property (?=")/y;
const BLANK = /[ \t]{1,8192}/y;
const COMMENT = /\/\/|#/y;
const PRINTABLE = /(?!\/\*)[!-~]/y;

export interface Preamble {
  readonly header: TraceHeader;
  /** Whether it shows the file to be a trace, even one with no calls. */
  readonly declared: boolean;
}

function readProperty(scanner: TextScanner, limits: Limits): [string, string] | undefined {
  const opening = scanner.take(PLAIN_PROPERTY);
  if (opening) return [opening.replace(/^\/\/\s+|\s+=\s+$/g, ''), readString(scanner, limits)];
  if (!scanner.take(QUOTED_PROPERTY)) return undefined;
  const name = readString(scanner, limits);
  scanner.expect('=');
  scanner.skip();
  return [name, readString(scanner, limits)];
}

export function readHeader(scanner: TextScanner, surroundings: Surroundings, limits: Limits): Preamble {
  const properties = new Map<string, string>();
  let versions: number[] | undefined;
  let memory = 0;
  for (;;) {
    while (scanner.pass(BLANK) || scanner.takeLineBreak() || scanner.takeQuoteMark());
    if (!scanner.sees(COMMENT)) {
      if (scanner.sees(PRINTABLE) && surroundings.skipOne()) continue;
      break;
    }
    const start = scanner.place;
    versions ??= scanner.take(VERSION_LINE).match(/\d+/g)?.map(Number);
    if (versions && versions[0] > TEXT_VERSION) {
      throw scanner.error(
        `text trace version ${versions[0]} needs a newer glrewind; this one reads ${TEXT_VERSION}`,
        start,
      );
    }
    const [name, value = ''] = readProperty(scanner, limits) ?? [];
    if (name) {
      properties.set(name, value);
      memory += name.length + value.length + BYTES_PER_PROPERTY;
      checkLimit(limits, 'signatureMemory', memory);
    }
    scanner.takeLine();
  }
  const semanticVersion = Math.min(versions?.[1] ?? Number.POSITIVE_INFINITY, DEFAULT_HEADER.version);
  return { header: { ...DEFAULT_HEADER, semanticVersion, properties }, declared: !!versions || properties.size > 0 };
}

export function spellHeader({ semanticVersion, properties }: TraceHeader): string {
  const lines = [...properties].map(([name, value]) => {
    const plain = `// ${name} = ${quote(value)}`;
    const isPlain = /^[\w.:-]{1,256}$/.test(name) && plain.length < 7000;
    return `${isPlain ? plain : `// property ${quote(name)} = ${quote(value)}`}\n`;
  });
  return `// glrewind text trace ${TEXT_VERSION}, tracer version ${semanticVersion}\n${lines.join('')}`;
}
