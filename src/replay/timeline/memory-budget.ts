// Counts the memory of objects that several checkpoints share, each object once.

interface Account {
  holders: number;
  readonly bytes: number;
  readonly parts: readonly object[];
}

const OBJECT_BYTES = 96;
const MEMBER_BYTES = 12;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function open(object: object): Account {
  if (ArrayBuffer.isView(object)) return { holders: 0, bytes: OBJECT_BYTES, parts: [object.buffer] };
  if (object instanceof ArrayBuffer) return { holders: 0, bytes: object.byteLength, parts: [] };
  // The versions of an image share their tiles.
  const parts = (object as { sharedParts?(): readonly object[] | null }).sharedParts?.();
  if (parts) return { holders: 0, bytes: OBJECT_BYTES + MEMBER_BYTES * parts.length, parts };
  // A display list knows its size, and may have millions of parts.
  if ('bytes' in object && typeof object.bytes === 'number') return { holders: 0, bytes: object.bytes, parts: [] };
  const members: unknown[] = object instanceof Map ? [...object.values()] : Object.values(object);
  return { holders: 0, bytes: OBJECT_BYTES + MEMBER_BYTES * members.length, parts: members.filter(isObject) };
}

/** For plain data without cycles, which does not change while it is held. */
export class MemoryBudget {
  bytes = 0;
  private readonly accounts = new Map<object, Account>();

  hold(object: object): void {
    const account = this.accounts.get(object) ?? open(object);
    if (account.holders++ > 0) return;
    this.accounts.set(object, account);
    this.bytes += account.bytes;
    for (const part of account.parts) this.hold(part);
  }

  release(object: object): void {
    const account = this.accounts.get(object);
    if (!account || --account.holders > 0) return;
    this.accounts.delete(object);
    this.bytes -= account.bytes;
    for (const part of account.parts) this.release(part);
  }
}
