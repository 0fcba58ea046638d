// Finds a kernel by the parts of its printed key. Joining and hashing the whole key at each change of state costs more.

export class KeyTree {
  /** The kernel's number, once it is known. */
  kernel = -1;
  private readonly children = new Map<string, KeyTree>();

  constructor(readonly name: string) {}

  child(part: string): KeyTree {
    let child = this.children.get(part);
    if (!child) {
      child = new KeyTree(part === '' ? this.name : `${this.name} ${part.trim()}`);
      this.children.set(part, child);
    }
    return child;
  }
}
