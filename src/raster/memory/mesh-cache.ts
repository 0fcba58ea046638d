// Keeps the heap's copies of vertices that are drawn again and again, each distinct vertex once.
import { floatsPerVertex, type Vertices } from '../vertices.js';
import type { CacheSpace } from './cache-space.js';
import type { Heap } from './heap.js';

export interface Mesh {
  readonly input: number;
  readonly count: number;
  readonly indices: number;
  readonly indexCount: number;
}

interface Entry {
  uses: number;
  generation: number;
  mesh: Mesh | null;
}

/** Finding the repeats costs about as much as transforming a few times. */
const USES_BEFORE_CACHING = 3;

export class MeshCache {
  private readonly entries = new WeakMap<Vertices, Entry>();

  constructor(
    private readonly heap: Heap,
    private readonly space: CacheSpace,
  ) {}

  /** Null while the vertices have been drawn too seldom. */
  mesh(vertices: Vertices): Mesh | null {
    let entry = this.entries.get(vertices);
    if (!entry) {
      entry = { uses: 0, generation: -1, mesh: null };
      this.entries.set(vertices, entry);
    }
    if (entry.generation !== this.space.generation && ++entry.uses >= USES_BEFORE_CACHING) {
      entry.mesh = this.copy(vertices, entry.mesh !== null);
      entry.generation = this.space.generation;
    }
    return entry.mesh;
  }

  private copy(vertices: Vertices, again: boolean): Mesh {
    const { data, count, indices } = vertices;
    const size = floatsPerVertex(vertices.attributes);
    const indexCount = indices ? vertices.indexCount : count;
    const { distinct, renumbered } = findRepeats(new Int32Array(data.buffer, data.byteOffset, count * size), size);
    const input = this.space.allocate(4 * size * (distinct.length + 3), again);
    const list = this.space.allocate(4 * indexCount, again);
    const { i32, f32 } = this.heap;
    for (let i = 0, at = input >> 2; i < distinct.length; i++) {
      for (let word = distinct[i] * size, end = word + size; word < end; word++) f32[at++] = data[word];
    }
    for (let i = 0; i < indexCount; i++) i32[(list >> 2) + i] = renumbered[indices ? indices[i] : i];
    return { input, count: distinct.length, indices: list, indexCount };
  }
}

/** `distinct` lists the first of each group of equal vertices, and `renumbered` gives each vertex its group. */
function findRepeats(words: Int32Array, size: number): { distinct: Int32Array; renumbered: Int32Array } {
  const count = words.length / size;
  const shift = Math.clz32(count) - 1;
  const table = new Int32Array(1 << (32 - shift));
  const distinct = new Int32Array(count);
  const renumbered = new Int32Array(count);
  let groups = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    let hash = 0;
    for (let i = 0; i < size; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[vertex * size + i], 0x9e3779b1);
    let slot = hash >>> shift;
    while (table[slot] !== 0 && !areEqual(words, distinct[table[slot] - 1] * size, vertex * size, size)) {
      slot = (slot + 1) & (table.length - 1);
    }
    if (table[slot] === 0) {
      distinct[groups] = vertex;
      table[slot] = ++groups;
    }
    renumbered[vertex] = table[slot] - 1;
  }
  return { distinct: distinct.subarray(0, groups), renumbered };
}

function areEqual(words: Int32Array, a: number, b: number, size: number): boolean {
  for (let i = 0; i < size; i++) if (words[a + i] !== words[b + i]) return false;
  return true;
}
