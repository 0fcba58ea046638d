// The other thread's end of read-ahead.ts, for one file.
import { UserError } from '../../support/errors.js';
import { TraceInput } from '../input.js';
import { Damage } from './container.js';
import { ChunkRing, type ReadAheadRequest } from './read-ahead.js';
import { SnappyContainer } from './snappy.js';
import { StreamWindow, WINDOW_START } from './window.js';

export class ChunkUnpacker {
  private readonly input: TraceInput;
  private readonly ring: ChunkRing;
  private readonly window: StreamWindow;
  /** Null after the last chunk, or one that the reader has to deal with itself. */
  private container: SnappyContainer | null;

  constructor({ path, buffer }: ReadAheadRequest) {
    this.input = new TraceInput(path);
    this.ring = new ChunkRing(buffer);
    this.container = new SnappyContainer(this.input, false);
    this.window = new StreamWindow(this.container);
  }

  restartAt(position: number): void {
    this.container ??= new SnappyContainer(this.input, false);
    this.input.position = position;
  }

  /** Returns false where there is nothing to do for now. */
  unpackOne(): boolean {
    const { container, input, ring, window } = this;
    const slot = ring.freeSlot();
    if (container === null || slot < 0) return false;
    const { position } = input;
    window.end = WINDOW_START;
    this.container = null;
    try {
      if (!container.readInto(window) || container.cut) return false;
    } catch (error) {
      if (error instanceof Damage || error instanceof UserError) return false;
      throw error;
    }
    if (ring.put(slot, position, input.position, window.bytes.subarray(WINDOW_START, window.end)))
      this.container = container;
    return true;
  }

  close(): void {
    this.input.close();
  }
}
