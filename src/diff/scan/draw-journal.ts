// Notes the draws of a long frame while it is scanned, so that the search for a cause need not run the frame again.
import type { Driver } from '../../replay/driver.js';
import type { ReplayListener } from '../../replay/listener.js';
import type { Picture } from '../../replay/picture.js';
import { IntList } from '../../support/int-list.js';

/** From this many calls on, a frame is worth a journal, and checkpoints within it. */
export const LONG_FRAME = 1 << 17;

export interface FrameDraws {
  /** The index of the frame's first call. */
  readonly start: number;
  /** For each draw, the number and the index of its call. */
  readonly numbers: IntList;
  readonly indexes: IntList;
}

export interface JournaledFrame extends FrameDraws {
  /** Null where the picture would take too much memory. `index` is that of the call that ends the frame. */
  readonly end: { readonly index: number; readonly picture: Picture; digest(): string | null } | null;
}

/** It gives a frame up at the first display list, whose draws only a run call by call can tell apart. */
export class DrawJournal {
  private open: FrameDraws | null = null;
  private readonly listener: ReplayListener = {
    draw: () => this.add(),
    pixels: () => this.add(),
    clear: () => this.add(),
    blit: () => this.add(),
    list: () => void this.close(),
  };

  constructor(private readonly driver: Driver) {}

  /** At a frame's start. */
  begin(): void {
    this.open = { start: this.driver.index + 1, numbers: new IntList(), indexes: new IntList() };
    this.driver.listen(this.listener);
  }

  /** Null unless the frame is long, and every draw was noted. */
  close(): FrameDraws | null {
    const { open, driver } = this;
    this.open = null;
    if (open) driver.unlisten(this.listener);
    return open && driver.index - open.start >= LONG_FRAME ? open : null;
  }

  private add(): void {
    const { replayer, index } = this.driver;
    if (replayer.context?.openList) this.close();
    this.open?.numbers.push(replayer.callNo);
    this.open?.indexes.push(index);
  }
}
