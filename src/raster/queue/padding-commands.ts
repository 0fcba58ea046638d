// Pads an image that queued scenes draw into: the geometry stage does it, behind a barrier.
import type { Heap } from '../memory/heap.js';
import type { ImageMemory } from '../memory/image-memory.js';
import { Command, PADDING_COMMAND, PaddingRuns } from '../memory/layout.js';
import { type PaddingSink, paddingInto } from '../memory/padding.js';
import type { SceneQueue } from './scene-queue.js';

/** What is recorded after the runs that it takes sees the image whole, with its padding. */
export function queuedPadding(heap: Heap, queue: SceneQueue, image: ImageMemory): PaddingSink {
  queue.orderAfter(Math.max(image.lastAttached, image.lastScene));
  const scene = queue.openAny();
  image.lastAttached = queue.submitted;
  image.bandHeight = 0;
  const record = (...fields: number[]): void => {
    const command = scene.allocate(PaddingRuns.bytes);
    heap.setInt(command + Command.primitive, PADDING_COMMAND);
    heap.i32.set(fields, (command + PaddingRuns.to) >> 2);
    scene.append(command);
  };
  return {
    copy: (to, from, length, count, stride) => record(to, from, 0, length, count, stride),
    fill: (to, word, length, count, stride) => record(to, 0, word, length, count, stride),
  };
}

export function runPadding(heap: Heap, command: number): void {
  const field = (offset: number): number => heap.int(command + offset);
  const [to, from] = [field(PaddingRuns.to), field(PaddingRuns.from)];
  const shape = [field(PaddingRuns.length), field(PaddingRuns.count), field(PaddingRuns.stride)] as const;
  if (from === 0) paddingInto(heap.i32).fill(to, field(PaddingRuns.value), ...shape);
  else paddingInto(heap.i32).copy(to, from, ...shape);
}
