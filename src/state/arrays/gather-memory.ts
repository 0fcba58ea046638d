// The memory in which arrays and indices are read: by kernels where that pays, and otherwise by their twins.
import { viewOf } from '../../support/bytes.js';
import { instantiate, type WasmFunction } from '../../wasm/module.js';
import { cachedModule } from '../../wasm/module-cache.js';
import type { ElementFormat } from './element-format.js';
import {
  type ElementKernel,
  elementKernel,
  hasElementKernel,
  type IndexReadingKernel,
  indexReadingKernel,
  type RebaseKernel,
  rebaseKernel,
} from './gather-kernels.js';
import { copyElements, type ElementSelection, type Source } from './source.js';

export const MOST_INDICES = 1 << 16;
export const MOST_FLOATS = 1 << 18;
const INPUT_BYTES = 1 << 20;

const RANGE = 0;
const INDICES = 64;
const FLOATS = INDICES + 4 * MOST_INDICES;
const INPUT = FLOATS + 4 * MOST_FLOATS;
const PAGES = Math.ceil((INPUT + INPUT_BYTES) / 0x10000);

/** Copying fewer into the kernel's memory costs more than the kernel saves. */
const FEWEST_ELEMENTS = 12;
/** Likewise where they lie further apart than this. */
const MOST_BYTES_PER_ELEMENT = 256;
/** Compiling a kernel takes as long as its twin, not yet optimised, takes for about this many elements. */
const ELEMENTS_BEFORE_KERNEL = 256;

interface LazyKernel {
  kernel: unknown;
  elements: number;
}

export class GatherMemory {
  private readonly memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
  private readonly bytes = new Uint8Array(this.memory.buffer);
  readonly floats = new Float32Array(this.memory.buffer, FLOATS, MOST_FLOATS);
  readonly indices = new Uint32Array(this.memory.buffer, INDICES, MOST_INDICES);
  /** The least and the greatest of the indices last read. */
  readonly range = new Uint32Array(this.memory.buffer, RANGE, 2);
  private readonly kernels = new Map<unknown, LazyKernel>();
  /** What the input holds, since interleaved arrays read the same bytes. */
  private staged: Uint8Array | null = null;
  private stagedStart = 0;
  private stagedEnd = 0;

  constructor(private readonly elementsBeforeKernel = ELEMENTS_BEFORE_KERNEL) {}

  /** Reads `count` indices of `size` bytes each, from `start`, into `indices`, and sets `range`. */
  readIndices(data: Uint8Array, start: number, size: number, count: number): void {
    const kernel = this.kernelFor<IndexReadingKernel, number>(size, count, indexReadingKernel);
    if (kernel) {
      this.stage(data, start, start + count * size);
      kernel(INPUT, count, INDICES, RANGE);
      return;
    }
    const { indices, range } = this;
    const view = viewOf(data);
    if (size === 4) for (let i = 0; i < count; i++) indices[i] = view.getUint32(start + i * 4, true);
    else if (size === 2) for (let i = 0; i < count; i++) indices[i] = view.getUint16(start + i * 2, true);
    else for (let i = 0; i < count; i++) indices[i] = data[start + i];
    range[0] = range[1] = indices[0];
    for (let i = 1; i < count; i++) {
      if (indices[i] < range[0]) range[0] = indices[i];
      if (indices[i] > range[1]) range[1] = indices[i];
    }
  }

  /** Takes `first` from each of the first `count` indices. */
  rebase(count: number, first: number): void {
    const kernel = this.kernelFor<RebaseKernel, WasmFunction>(rebaseKernel, count, itself);
    if (kernel) kernel(INDICES, count, first);
    else for (let i = 0; i < count; i++) this.indices[i] -= first;
  }

  /** Fills `floats` with vertices of one attribute from each source. An `order` must be `indices`, with its `range`. */
  readVertices(sources: readonly Source[], selection: ElementSelection): void {
    const stride = 4 * sources.length;
    this.staged = null;
    for (let i = 0; i < sources.length; i++) {
      if (!this.runKernel(sources[i], selection, i * 4, stride))
        copyElements(sources[i], selection, this.floats, i * 4, stride);
    }
  }

  private runKernel(source: Source, selection: ElementSelection, at: number, stride: number): boolean {
    const { format, bytes, offset, step } = source;
    const { first, count, order } = selection;
    const start = offset + (order ? this.range[0] : first) * step;
    const end = offset + (order ? this.range[1] : first + count - 1) * step + format.bytes;
    if (end - start + 2 * step > Math.min(INPUT_BYTES, count * MOST_BYTES_PER_ELEMENT)) return false;
    const kernel =
      hasElementKernel(format) && this.kernelFor<ElementKernel, ElementFormat>(format, count, elementKernel);
    if (!kernel) return false;
    if (bytes !== this.staged || start < this.stagedStart || end > this.stagedEnd)
      this.stage(bytes, Math.max(0, start - step), Math.min(bytes.length, end + step));
    // With an order, element 0 may lie before the memory. The kernel's sums wrap around.
    const base = INPUT + (order ? offset : start) - this.stagedStart;
    kernel(base, step, order ? INDICES : 0, count, FLOATS + 4 * at, 4 * stride);
    return true;
  }

  private stage(data: Uint8Array, start: number, end: number): void {
    this.bytes.set(end - start === data.length ? data : data.subarray(start, end), INPUT);
    this.staged = data;
    this.stagedStart = start;
    this.stagedEnd = end;
  }

  /** Null where the twin is to read these elements. */
  private kernelFor<Kernel, Key>(key: Key, count: number, emitter: (key: Key) => WasmFunction): Kernel | null {
    if (count < FEWEST_ELEMENTS) return null;
    let lazy = this.kernels.get(key);
    if (lazy === undefined) {
      lazy = { kernel: null, elements: 0 };
      this.kernels.set(key, lazy);
    }
    if (lazy.kernel === null) {
      lazy.elements += count;
      if (lazy.elements > this.elementsBeforeKernel)
        lazy.kernel = instantiate(cachedModule(emitter(key), this.memory), this.memory);
    }
    return lazy.kernel as Kernel | null;
  }
}

const itself = <T>(value: T): T => value;
