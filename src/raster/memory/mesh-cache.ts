// Keeps the heap's copies of vertices that are drawn again and again, each distinct vertex of a piece once.
import { PIECE_VERTICES, pieceCount, pieceOf } from '../pieces.js';
import { ATTRIBUTE_COUNT, floatsPerVertex, type Vertices } from '../vertices.js';
import type { Allocator } from './allocator.js';
import type { CacheSpace } from './cache-space.js';
import type { IndexKernel } from './index-kernel.js';

export interface Mesh {
  readonly input: number;
  readonly count: number;
  /** 0 takes the vertices in order. */
  readonly indices: number;
  readonly indexCount: number;
}

interface Entry {
  uses: number;
  generation: number;
  meshes: readonly Mesh[];
}

/** Finding the repeats costs about as much as transforming once. */
const USES_BEFORE_CACHING = 2;
/** The rest of a larger draw is copied each time, which costs far less than drawing it, so that it is not held twice. */
const MOST_BYTES_OF_A_DRAW = 48 << 20;
/** Fewer vertices have too few repeats to be worth the search. */
const FEWEST_INDEXED = 12;
/** With the vertices that a strip's piece shares with the next. */
const MOST_INDEXED = PIECE_VERTICES + 2;

const tableBitsFor = (count: number): number => 33 - Math.clz32(count);

/** Where the index kernel works. */
const INDICES = 4 << tableBitsFor(MOST_INDEXED);
const VERTICES = INDICES + 16 * Math.ceil(MOST_INDEXED / 4);
const SCRATCH_BYTES = VERTICES + 16 * ATTRIBUTE_COUNT * MOST_INDEXED;

export const NO_MESHES: readonly Mesh[] = [];

export class MeshCache {
  private readonly entries = new WeakMap<Vertices, Entry>();
  private scratch = 0;
  private kernel: IndexKernel | null = null;

  constructor(
    private readonly allocator: Allocator,
    private readonly space: CacheSpace,
    private readonly makeKernel: () => IndexKernel,
  ) {}

  /** For the first of the draw's pieces. None while the vertices have been drawn too seldom. */
  meshes(vertices: Vertices): readonly Mesh[] {
    let entry = this.entries.get(vertices);
    if (!entry) {
      entry = { uses: 0, generation: -1, meshes: NO_MESHES };
      this.entries.set(vertices, entry);
    }
    if (entry.generation !== this.space.generation && ++entry.uses >= USES_BEFORE_CACHING) {
      entry.meshes = this.copyPieces(vertices, entry.meshes.length > 0);
      entry.generation = this.space.generation;
    }
    return entry.meshes;
  }

  private copyPieces(vertices: Vertices, again: boolean): Mesh[] {
    const meshes: Mesh[] = [];
    const pieces = pieceCount(vertices, false);
    // Its pieces would depend on the state.
    if (pieces !== pieceCount(vertices, true)) return meshes;
    const vertexBytes = 4 * floatsPerVertex(vertices.attributes);
    for (let bytes = 0; meshes.length < pieces; ) {
      const piece = pieceOf(vertices, meshes.length, pieces);
      if (bytes + piece.count * vertexBytes > MOST_BYTES_OF_A_DRAW) break;
      const isSearched = !piece.indices && piece.count >= FEWEST_INDEXED && piece.count <= MOST_INDEXED;
      const mesh = isSearched ? this.copyDistinct(piece, again) : this.copy(piece, again);
      bytes += mesh.count * vertexBytes + 4 * mesh.indexCount;
      meshes.push(mesh);
    }
    return meshes;
  }

  private copyDistinct(vertices: Vertices, again: boolean): Mesh {
    const { attributes, count } = vertices;
    this.scratch ||= this.allocator.allocate(SCRATCH_BYTES);
    this.kernel ??= this.makeKernel();
    const { scratch } = this;
    const { heap } = this.allocator;
    const floats = floatsPerVertex(attributes);
    const tableBits = tableBitsFor(count);
    heap.u8.fill(0, scratch, scratch + (4 << tableBits));
    heap.f32.set(vertices.data.subarray(0, count * floats), (scratch + VERTICES) >> 2);
    const distinct = this.kernel(scratch + VERTICES, count, 4 * floats, scratch + INDICES, scratch, tableBits);
    const input = this.space.allocate(4 * floats * (distinct + 3), again);
    const indices = distinct < count ? this.space.allocate(4 * count, again) : 0;
    heap.u8.copyWithin(input, scratch + VERTICES, scratch + VERTICES + 4 * floats * distinct);
    if (indices !== 0) heap.u8.copyWithin(indices, scratch + INDICES, scratch + INDICES + 4 * count);
    return { input, count: distinct, indices, indexCount: count };
  }

  private copy(vertices: Vertices, again: boolean): Mesh {
    const { count } = vertices;
    const floats = floatsPerVertex(vertices.attributes);
    const indexCount = vertices.indices ? vertices.indexCount : count;
    const input = this.space.allocate(4 * floats * (count + 3), again);
    const indices = vertices.indices ? this.space.allocate(4 * indexCount, again) : 0;
    const { heap } = this.allocator;
    heap.f32.set(vertices.data.subarray(0, count * floats), input >> 2);
    if (vertices.indices) heap.i32.set(vertices.indices.subarray(0, indexCount), indices >> 2);
    return { input, count, indices, indexCount };
  }
}
