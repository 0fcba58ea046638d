import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latin1Bytes, textOfCodes, utf8Text } from '../../src/support/bytes.js';
import { parseText } from '../helpers/text.js';

test("bytes and text convert as Node's Buffer converts them", () => {
  const holds = (part, times) => {
    const bytes = Buffer.concat(Array(times).fill(part));
    expect(textOfCodes(bytes)).toBe(bytes.toString('latin1'));
    expect(bytes.equals(latin1Bytes(bytes.toString('latin1')))).toBe(true);
    expect(utf8Text(bytes)).toBe(bytes.toString());
  };
  fc.assert(fc.property(fc.uint8Array({ maxLength: 200, size: 'max' }), fc.nat(300), holds), { seed: 1, numRuns: 50 });
});

test("a blob's digits are read as Node's Buffer writes them", () => {
  const holds = (bytes) => {
    const [hex, base64] = (['hex', 'base64'] as const).map((form) => Buffer.from(bytes).toString(form));
    const forms = [
      `hex "${hex}"`,
      `hex "${hex.toUpperCase()}"`,
      `base64 "${base64}"`,
      `base64 "${base64.replace(/=/g, '')}"`,
    ];
    for (const form of forms) expect(parseText(`"f"(a = blob(${form}))`)[0].args[0]).toEqual({ kind: 'blob', bytes });
  };
  fc.assert(fc.property(fc.uint8Array({ maxLength: 100, size: 'max' }), holds), { seed: 2, numRuns: 50 });
});
