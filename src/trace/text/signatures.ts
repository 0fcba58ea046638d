import { latin1Bytes, textOfCodes } from '../../support/bytes.js';
import { checkLimit, type Limits } from '../../support/limits.js';
import type { BitmaskSignature, EnumSignature, FunctionSignature, Integer, StructSignature } from '../call.js';

export interface Named {
  readonly name: string;
  readonly value: Integer;
}

/** What the objects around one name take, roughly. */
const BYTES_PER_NAME = 200;

/** A slice would keep the scanner's whole window alive. */
export const copyOf = (name: string): string => textOfCodes(latin1Bytes(name));
const keyOf = (names: readonly string[]): string => names.join('\u0100');

/** Makes each signature once: consumers cache by a signature's identity. */
export class SignaturePool {
  private readonly functions = new Map<string, FunctionSignature>();
  private readonly structs = new Map<string, StructSignature>();
  private readonly lists = new Map<string, EnumSignature & BitmaskSignature>();
  private memory = 0;

  constructor(private readonly limits: Limits) {}

  /** Stops a list of names while it grows, long before the limit on elements would. */
  checkRoomFor(nameCount: number): void {
    checkLimit(this.limits, 'signatureMemory', nameCount * BYTES_PER_NAME);
  }

  ofFunction(name: string, argumentNames: readonly string[]): FunctionSignature {
    return this.intern(this.functions, [name, ...argumentNames], ([own, ...rest]) => ({
      name: own,
      argumentNames: rest,
      index: this.functions.size,
    }));
  }

  ofStruct(name: string, memberNames: readonly string[]): StructSignature {
    return this.intern(this.structs, [name, ...memberNames], ([own, ...rest]) => ({ name: own, memberNames: rest }));
  }

  /** For an enum or a bitmask. It lists only the names in use, so that each is shown as it was written. */
  ofNames(named: readonly Named[]): EnumSignature & BitmaskSignature {
    const words = named.flatMap(({ name, value }) => [name, String(value)]);
    return this.intern(this.lists, words, (copies) => {
      const entries = named.map(({ value }, index) => ({ name: copies[index * 2], value }));
      return { entries, flags: entries };
    });
  }

  private intern<T>(made: Map<string, T>, names: readonly string[], make: (copies: string[]) => T): T {
    const key = keyOf(names);
    const known = made.get(key);
    if (known) return known;
    this.memory += key.length * 3 + names.length * BYTES_PER_NAME;
    checkLimit(this.limits, 'signatureMemory', this.memory);
    const copies = names.map(copyOf);
    const signature = make(copies);
    made.set(keyOf(copies), signature);
    return signature;
  }
}
