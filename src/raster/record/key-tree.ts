// Finds what belongs to a key by following the values of all its fields. Printing and hashing a kernel's name at each
// change of state would cost more.

const OPEN = Symbol('open');
const CLOSE = Symbol('close');

export class KeyTree<T> {
  value: T | undefined;
  private readonly children = new Map<unknown, KeyTree<T>>();
  /** Most fields are as they were the last time, which saves a look-up. */
  private lastStep: unknown;
  private lastChild: KeyTree<T> | undefined;

  /** The node for `key`, which is plain data. The next part of a longer key can be found from that node. */
  find(key: unknown): KeyTree<T> {
    if (typeof key !== 'object' || key === null) return this.child(key);
    let node = this.child(OPEN);
    if (Array.isArray(key)) for (let i = 0; i < key.length; i++) node = node.find(key[i]);
    else for (const field in key) node = node.find(key[field as keyof object]);
    return node.child(CLOSE);
  }

  /** As `find`, for a plain value or a part's number. */
  child(step: unknown): KeyTree<T> {
    if (step === this.lastStep && this.lastChild) return this.lastChild;
    this.lastStep = step;
    this.lastChild = this.children.get(step) ?? new KeyTree();
    this.children.set(step, this.lastChild);
    return this.lastChild;
  }
}

/** Numbers the parts of keys by their values, for objects that never change and come again, such as a texture's sampler. */
export class KeyNumbers<Part extends object> {
  private readonly byObject = new WeakMap<Part, number>();
  private readonly byValue = new KeyTree<number>();
  private count = 0;
  private last: Part | null = null;
  private lastNumber = 0;

  constructor(private readonly keyOf: (part: Part) => unknown) {}

  of(part: Part): number {
    if (part !== this.last) this.lastNumber = this.byObject.get(part) ?? this.add(part);
    this.last = part;
    return this.lastNumber;
  }

  private add(part: Part): number {
    const node = this.byValue.find(this.keyOf(part));
    node.value ??= this.count++;
    this.byObject.set(part, node.value);
    return node.value;
  }
}
