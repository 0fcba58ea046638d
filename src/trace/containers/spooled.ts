import { platform } from '../../support/platform.js';
import { type Container, Damage } from './container.js';
import type { StreamWindow } from './window.js';

const READ_SIZE = 1 << 18;

/** Lets a container that only runs forwards seek, by keeping what it unpacked in a temporary file. */
export class SpooledContainer implements Container {
  private readonly spool = platform.createSpool();
  private damage: Damage | undefined;

  constructor(private readonly inner: Container) {}

  get name(): string {
    return this.inner.name;
  }

  get cut(): boolean {
    return this.inner.cut;
  }

  readInto(window: StreamWindow): boolean {
    const start = window.end;
    if (window.base + start < this.spool.size) {
      window.reserve(READ_SIZE);
      window.end += this.spool.read(window.bytes.subarray(start, start + READ_SIZE), window.base + start);
      return true;
    }
    if (this.damage) throw this.damage;
    try {
      return this.inner.readInto(window);
    } catch (error) {
      if (error instanceof Damage) this.damage = error;
      throw error;
    } finally {
      this.spool.append(window.bytes.subarray(start, window.end));
    }
  }

  seek(offset: number): number {
    return offset;
  }

  close(): void {
    this.inner.close?.();
    this.spool.close();
  }
}
