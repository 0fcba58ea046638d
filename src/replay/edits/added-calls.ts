// Reads the calls that an edit adds.
import { utf8Bytes } from '../../support/bytes.js';
import { TraceError, UserError } from '../../support/errors.js';
import { DEFAULT_LIMITS } from '../../support/limits.js';
import type { CallRecord, FunctionSignature } from '../../trace/call.js';
import { memorySource, TraceInput } from '../../trace/input.js';
import { CallParser } from '../../trace/text/call-parser.js';
import { TextScanner } from '../../trace/text/scanner.js';

const signatures = new Map<string, FunctionSignature>();

/** Its index is negative, so that it takes no place of the trace's own functions. */
function ownSignature({ name, argumentNames }: FunctionSignature): FunctionSignature {
  if (!signatures.has(name)) signatures.set(name, { name, argumentNames, index: -2 - signatures.size });
  return signatures.get(name) as FunctionSignature;
}

/** `label` names the edit in an error. Unlike a trace, the text has nothing but calls. */
export function parseCalls(text: string, label: string): CallRecord[] {
  const scanner = new TextScanner(new TraceInput(memorySource(label, utf8Bytes(`${text}\n`))));
  const refuse = (cause: string): never => {
    throw new UserError(cause);
  };
  const parser = new CallParser(scanner, DEFAULT_LIMITS, '.', refuse);
  const records: CallRecord[] = [];
  try {
    while (scanner.skip() !== '') records.push(parser.read());
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    refuse(`${label}: ${error instanceof TraceError ? error.cause : error.message}`);
  }
  if (records.length === 0) refuse(`${label}: it has no call`);
  return records.map((record) => ({ ...record, signature: ownSignature(record.signature) }));
}
