// A scene outside the queue, for one draw that the calling thread runs at once.
import type { PrimitiveStore } from '../geometry/stage.js';
import type { Allocator } from '../memory/allocator.js';
import { Scene } from '../memory/layout.js';
import { LARGE_DRAW_BYTES, SceneBuffer } from '../queue/scene-buffer.js';
import type { SceneSource } from './draw-recorder.js';

export class DirectScene implements SceneSource, PrimitiveStore {
  submitted = 0;
  private readonly scene: SceneBuffer;
  private readonly start: number;
  private cursor = 0;

  /** Each primitive goes to `add` as soon as it is set up. */
  constructor(
    private readonly allocator: Allocator,
    readonly add: (primitive: number) => void,
  ) {
    this.scene = new SceneBuffer(allocator);
    this.start = allocator.heap.int(this.scene.address + Scene.start);
  }

  open(_bandHeight: number, bytes: number): SceneBuffer {
    if (bytes > LARGE_DRAW_BYTES) this.allocator.memory?.fill('draw', bytes);
    this.scene.retire();
    this.submitted++;
    return this.scene;
  }

  reserve(): void {
    this.cursor = this.start;
  }

  allocate(bytes: number): number {
    this.cursor += bytes;
    return this.cursor - bytes;
  }
}
