// Differing calls as text.
import { escapeControls } from '../support/escape.js';
import { grouped } from '../support/wording.js';
import type { CallRecord } from '../trace/call.js';
import { formatCall } from '../trace/dump/format.js';
import { forReplay } from '../trace/record-call.js';
import { both } from './pairs.js';
import type { CallDifference, DescribedCallDifference, Pair } from './result.js';
import type { Side } from './side.js';

const LONGEST_TEXT = 1000;

export function callText(record: CallRecord | undefined): string | null {
  const text = record ? formatCall(record, { callNumbers: false }) : null;
  return text !== null && text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}...` : text;
}

function blobNotes({ a, b }: Pair<CallRecord>): string[] {
  return a.signature.argumentNames.flatMap((name, position) => {
    const [first, second] = [forReplay(a.args[position]), forReplay(b.args[position])];
    if (first?.kind !== 'blob' || second?.kind !== 'blob' || first.bytes.length !== second.bytes.length) return [];
    if (first.missing !== second.missing) return [`${escapeControls(name)} has data in only one of the traces`];
    const differs = (byte: number, i: number): boolean => byte !== second.bytes[i];
    const count = first.bytes.reduce((sum, byte, i) => sum + Number(differs(byte, i)), 0);
    const extent = `${grouped(count)} of ${grouped(first.bytes.length)} bytes`;
    return count === 0
      ? []
      : [`${escapeControls(name)} differs in ${extent}, from byte ${grouped(first.bytes.findIndex(differs))}`];
  });
}

function noteOf(a: CallRecord | undefined, b: CallRecord | undefined): string | null {
  if (!a || !b) return null;
  const notes = blobNotes({ a, b });
  if (notes.length > 0) return notes.join('; ');
  return callText(a) === callText(b) ? 'they stand for other objects, or differ past the digits shown' : null;
}

export function describeDifferences(
  sides: Pair<Side>,
  differences: readonly CallDifference[],
): DescribedCallDifference[] {
  const records = both((side) => sides[side].records(differences.map((each) => each[side])));
  return differences.map((difference) => {
    const { a, b } = both((side) => records[side].get(difference[side] ?? -1));
    return { ...difference, text: { a: callText(a), b: callText(b) }, note: noteOf(a, b) };
  });
}
