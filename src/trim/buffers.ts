// Which calls a buffer object depends on.
import type { BufferObject } from '../state/buffers.js';
import { NONE, type Node } from './graph.js';
import type { Tracker } from './tracker.js';

interface Update {
  readonly start: number;
  readonly end: number;
  readonly node: Node;
}

/** These replace the storage or leave it alone. */
const IGNORES_STORAGE = /^gl(BindBuffer|BufferData|IsBuffer)/;
const IGNORES_DATA = /^(gl(BufferSubData|MapBuffer|UnmapBuffer|GetBufferP)|memcpy)/;
/** More are joined into one, which only a write to all their range replaces. */
const MAX_UPDATES = 256;

export class BufferHistory {
  /** The last call that named, first bound or deleted it. */
  private identity = NONE;
  private storage = NONE;
  private mapping = NONE;
  private updates: Update[] = [];

  /** `compiling` says whether a list is open, which copies what a call reads. */
  constructor(
    private readonly tracker: Tracker,
    private readonly compiling: () => boolean,
  ) {}

  /** For its glGenBuffers. */
  name(): void {
    this.tracker.need(this.identity);
    this.identity = this.tracker.node;
  }

  read(): void {
    const { tracker } = this;
    const { name } = tracker.call.signature;
    tracker.need(this.identity);
    if (IGNORES_STORAGE.test(name)) return;
    tracker.need(this.storage);
    tracker.need(this.mapping);
    if (IGNORES_DATA.test(name)) return;
    // A draw's data reaches only its pixels. An element, a stipple or a palette becomes state.
    const isState = this.compiling() || !/Draw|Image|ReadPixels/.test(name);
    for (const { node } of this.updates) tracker[isState ? 'need' : 'needForOutput'](node);
  }

  /** Undefined stands for a name that is not in use. */
  write(old: BufferObject | undefined, buffer: BufferObject | undefined): void {
    const { tracker } = this;
    if (old?.mapping && !buffer?.mapping) {
      tracker.close(this.mapping);
      this.mapping = NONE;
    }
    if (!old || !buffer) {
      this.identity = tracker.node;
      this.replaceStorage(NONE);
    } else if (tracker.call.signature.name.startsWith('glBufferData')) this.replaceStorage(tracker.node);
    else if (buffer.mapping === old.mapping) this.update(buffer);
    else if (buffer.mapping) this.mapping = tracker.open();
  }

  private replaceStorage(node: Node): void {
    this.storage = node;
    this.updates = [];
  }

  private update(buffer: BufferObject): void {
    const { graph, output } = this.tracker;
    const [start, size] = this.rangeWritten(buffer);
    const end = Math.min(start + size, buffer.bytes.length);
    const whole = { start: 0, end: buffer.bytes.length };
    this.updates = this.updates.filter((earlier) => earlier.start < start || earlier.end > end);
    this.updates.push(size > 0 ? { start, end, node: output } : { ...whole, node: output });
    if (this.updates.length <= MAX_UPDATES) return;
    this.updates = [{ ...whole, node: graph.joint(this.updates.map(({ node }) => node)) }];
  }

  /** The offset and size that the running call overwrites for certain. */
  private rangeWritten({ mapping }: BufferObject): [number, number] {
    const { call } = this.tracker;
    const { signature, numbers } = call;
    const sizeIn = (position: number): number => Math.min(numbers[2], call.blob(position)?.length ?? 0);
    if (signature.name.startsWith('glBufferSubData')) return [numbers[1], sizeIn(3)];
    return mapping ? [numbers[0] - mapping.address, sizeIn(1)] : [0, 0];
  }
}
