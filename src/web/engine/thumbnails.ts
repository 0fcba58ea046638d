// Small pictures of chosen calls, made when nothing else waits.
import { readAttachment } from '../../debugger/picture/attachments.js';
import { QueryCache } from '../../debugger/query-cache.js';
import { editFlags } from '../../replay/edits/edit.js';
import type { Picture } from '../../replay/picture.js';
import type { Job } from '../../replay/timeline/job.js';
import { positionAt } from '../../replay/timeline/position.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import { UserError } from '../../support/errors.js';
import type { CanvasImage } from '../protocol.js';
import { thumbnailOf } from './images.js';

const SIZE = { width: 128, height: 96 };
const THUMBNAILS_KEPT = 600;

export class Thumbnails extends QueryCache {
  constructor(private readonly timeline: Timeline) {
    super(THUMBNAILS_KEPT);
  }

  /** Of the draw buffer after the call at an index. Null until it is made, and where there is none. */
  at(index: number): CanvasImage | null {
    return this.get(this.keyOf(index), () => this.draw(index)) ?? null;
  }

  /** Takes a picture that is at hand, which saves a replay. */
  offer(index: number, picture: Picture): void {
    if (!this.has(this.keyOf(index))) this.set(this.keyOf(index), thumbnailOf(picture, SIZE));
  }

  private keyOf(index: number): string {
    return `${index} ${editFlags(this.timeline.edits)}`;
  }

  private *draw(index: number): Job<CanvasImage | null> {
    const { probe } = this.timeline;
    try {
      yield* probe.seek(positionAt(index));
    } catch (error) {
      // The user hears of it on going there.
      if (error instanceof UserError) return null;
      throw error;
    }
    const picture = readAttachment(probe.replayer, probe.replayer.view() ? 'colour' : 'depth');
    return picture && thumbnailOf(picture, SIZE);
  }
}
