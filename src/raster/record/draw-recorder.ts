// Records draws into scenes.

import type { PixelRectangle } from '../device.js';
import { drawsAsIndependent, independentCount, independentMode, writeIndependent } from '../independent.js';
import type { Heap } from '../memory/heap.js';
import { Command, Fill } from '../memory/layout.js';
import type { Mesh } from '../memory/mesh-cache.js';
import type { TextureCache } from '../memory/texture-cache.js';
import { pieceCount, pieceOf } from '../pieces.js';
import { bandHeightOf, isEmpty } from '../pipeline/assembly-block.js';
import { assemblyCode } from '../pipeline/assembly-key.js';
import { backStateOf, NO_UNITS, PLAIN_SHAPE } from '../pipeline/fragment-key.js';
import { shaderRejects } from '../programmable-stages.js';
import type { KernelRegistry } from '../queue/kernel-registry.js';
import type { SceneBuffer } from '../queue/scene-buffer.js';
import type { RenderState } from '../render-state.js';
import { Mode, type Vertices } from '../vertices.js';
import { appendPrimitive } from './attachment-recorder.js';
import { FragmentRecorder } from './fragment-recorder.js';
import { RASTER_VERTEX_BYTES, rectangleBox, writeRectangle } from './pixel-rectangle.js';
import { type Variant, VertexRecorder, varyingNeedsOf } from './vertex-recorder.js';

export interface SceneSource {
  /** Changes whenever what was written before may be gone. */
  readonly submitted: number;
  open(bandHeight: number, bytes: number): SceneBuffer;
}

/** Kernels work on whole groups of four. */
const SPARE_VERTICES = 3;
/** A larger draw gains nothing from joining another. */
const MOST_JOINED = 64;
const JOINED_INDEX_BYTES = 2048;

const OUTDATED_UNITS: RenderState['units'] = [];

/** Below this, a loop copies faster than a view can be made. */
const SHORT_COPY = 96;

function copyWords(from: Float32Array | Uint32Array, to: Float32Array | Int32Array, at: number, count: number): void {
  if (count > SHORT_COPY) to.set(from.subarray(0, count), at);
  else for (let i = 0; i < count; i++) to[at + i] = from[i];
}

/** A vertex shader's integers can have the bits of a NaN, which only a view copies faithfully. */
function copyVertexData(
  { key, inputBytes }: Variant,
  data: Float32Array,
  to: Float32Array,
  address: number,
  count: number,
): void {
  const words = (count * inputBytes) >> 2;
  if (key.shader) to.set(data.subarray(0, words), address >> 2);
  else copyWords(data, to, address >> 2, words);
}

/** Programs leave a shadow map bound while they draw its depths, and sampling a draw's own target would take a copy. */
function withoutUnseenShading(state: RenderState): RenderState {
  const { target, alphaTest, units, fragmentShader } = state;
  const writesColor = target.colorMask !== 0 && target.buffers.length > 0;
  if (writesColor || alphaTest || (units.length === 0 && !fragmentShader) || shaderRejects(state)) return state;
  return { ...state, units: NO_UNITS, fragmentShader: null };
}

export class DrawRecorder {
  readonly vertex: VertexRecorder;
  readonly fragment: FragmentRecorder;
  /** A copy of the last draw's state, and that state itself if it has a revision. */
  private seen: RenderState | null = null;
  private revised: RenderState | null = null;
  private bandHeight = 0;
  /** For back faces with a stencil test of their own, which get their own kernel and block. */
  private readonly backFragment: FragmentRecorder;
  private backSeen: RenderState | null = null;
  private sceneNumber = -1;
  /** The mode that the next three hold for, or -1. */
  private knownMode = -1;
  private counterclockwiseBlock = 0;
  private clockwiseBlock = 0;
  private assemblyKernel = 0;
  /** The last command with a copy of its vertices, and where the scene's data ended with it. */
  private last = 0;
  private lastVariant: Variant | null = null;
  private lastEnd = -1;
  /** How many more indices it can take. */
  private indexRoom = 0;

  /** A stage without a registry is recorded for its scalar twin to run at once. */
  constructor(
    private readonly heap: Heap,
    private readonly scenes: SceneSource,
    private readonly textures: TextureCache,
    private readonly kernels: { readonly vertex: KernelRegistry | null; readonly fragment: KernelRegistry | null },
  ) {
    this.vertex = new VertexRecorder(heap, textures, kernels.vertex);
    this.fragment = new FragmentRecorder(heap, textures, kernels.fragment);
    this.backFragment = new FragmentRecorder(heap, textures, kernels.fragment);
  }

  /** Call when attachments or cached textures have moved. */
  invalidate(): void {
    this.seen = this.backSeen = null;
  }

  /** Call when only images have moved or changed. */
  invalidateImages(): void {
    const { seen } = this;
    if (seen === null || seen.vertexShader || seen.fragmentShader || seen.target.surface.images) this.invalidate();
    else seen.units = OUTDATED_UNITS;
    this.backSeen = null;
  }

  /** `meshes` are the heap's copies of the first pieces. */
  drawInPieces(given: RenderState, vertices: Vertices, meshes: readonly Mesh[]): void {
    const state = given.target.surface.images ? withoutUnseenShading(given) : given;
    this.update(state);
    const pieces = pieceCount(vertices, state.line.stipple !== null);
    for (let i = 0; i < pieces; i++) {
      if (i < meshes.length) this.recordMesh(state, vertices, meshes[i]);
      else this.recordCopy(state, pieceOf(vertices, i, pieces));
    }
  }

  /** As one command, which it returns. */
  draw(state: RenderState, vertices: Vertices): number {
    this.update(state);
    return this.recordCopy(state, vertices);
  }

  /** Returns the primitive, or 0 when it covers nothing. */
  drawPixels(state: RenderState, pixels: PixelRectangle): number {
    const box = rectangleBox(state, pixels);
    if (isEmpty(box)) return 0;
    this.update(state);
    const texels = this.textures.plainImage(pixels.image);
    const scene = this.open(0);
    const block = this.fragment.write(scene, state, { ...PLAIN_SHAPE, image: pixels.kind });
    const primitive = appendPrimitive(this.heap, scene, box, block);
    const vertex = scene.allocate(RASTER_VERTEX_BYTES);
    writeRectangle(this.heap, { primitive, vertex, texels }, varyingNeedsOf(state, false), pixels);
    return primitive;
  }

  private recordMesh(state: RenderState, { mode, attributes }: Vertices, mesh: Mesh): void {
    const outputBytes = (mesh.count + SPARE_VERTICES) * this.vertex.program.layout.bytes;
    const scene = this.open(outputBytes + 4 * mesh.indexCount);
    const command = this.addCommand(scene, state, mode, this.vertex.variant(state, attributes));
    const output = scene.allocateBulk(outputBytes);
    const { i32 } = this.heap;
    i32[(command + Command.output) >> 2] = output;
    i32[(command + Command.input) >> 2] = mesh.input;
    i32[(command + Command.count) >> 2] = mesh.count;
    i32[(command + Command.indices) >> 2] = mesh.indices;
    i32[(command + Command.indexCount) >> 2] = mesh.indexCount;
  }

  private recordCopy(state: RenderState, vertices: Vertices): number {
    const { mode, count } = vertices;
    const variant = this.vertex.variant(state, vertices.attributes);
    const indexCount = vertices.indices ? vertices.indexCount : count;
    const inputBytes = (count + SPARE_VERTICES) * variant.inputBytes;
    const outputBytes = (count + SPARE_VERTICES) * this.vertex.program.layout.bytes;
    const bytes = inputBytes + outputBytes + 4 * indexCount;
    const scene = this.open(bytes);
    const isSmall = count <= MOST_JOINED && !vertices.indices && scene.hasRoom(bytes + JOINED_INDEX_BYTES);
    if (isSmall && this.isLikeLast(scene, state, mode, variant)) return this.join(scene, state, vertices, variant);
    const command = this.addCommand(scene, state, mode, variant);
    const input = scene.allocateBulk(inputBytes);
    const output = scene.allocateBulk(outputBytes);
    const indices = vertices.indices ? scene.allocateBulk(4 * indexCount) : 0;
    const { i32, f32 } = this.heap;
    copyVertexData(variant, vertices.data, f32, input, count);
    if (vertices.indices) copyWords(vertices.indices, i32, indices >> 2, indexCount);
    i32[(command + Command.output) >> 2] = output;
    i32[(command + Command.input) >> 2] = input;
    i32[(command + Command.count) >> 2] = count;
    i32[(command + Command.indices) >> 2] = indices;
    i32[(command + Command.indexCount) >> 2] = indexCount;
    this.last = command;
    this.lastVariant = variant;
    this.lastEnd = scene.allocate(0);
    this.indexRoom = 0;
    return command;
  }

  /** Whether a draw differs from the last one only in its vertices. Any other change of state has written a block since. */
  private isLikeLast(scene: SceneBuffer, state: RenderState, mode: number, variant: Variant): boolean {
    const { last } = this;
    if (variant !== this.lastVariant || scene.allocate(0) !== this.lastEnd) return false;
    if (!this.vertex.isLike(last, variant) || !drawsAsIndependent(state, mode)) return false;
    if (independentMode(this.heap.int(last + Command.mode)) !== independentMode(mode)) return false;
    if (mode !== this.knownMode) this.describeMode(scene, state, mode);
    return scene.allocate(0) === this.lastEnd;
  }

  /**
   * The second of some like draws starts a command of indexed primitives, which the others extend. Its input and output end
   * the scene's data. The output holds nothing yet, so it can move up.
   */
  private join(scene: SceneBuffer, state: RenderState, { mode, data, count }: Vertices, variant: Variant): number {
    const added = independentCount(mode, count);
    if (added >= this.indexRoom) this.startJoining(scene, state, mode, variant);
    const { last } = this;
    const { inputBytes } = variant;
    const { i32, f32 } = this.heap;
    const first = i32[(last + Command.count) >> 2];
    const indexCount = i32[(last + Command.indexCount) >> 2];
    copyVertexData(variant, data, f32, i32[(last + Command.input) >> 2] + first * inputBytes, count);
    writeIndependent(mode, added, first, i32, (i32[(last + Command.indices) >> 2] >> 2) + indexCount);
    i32[(last + Command.output) >> 2] += count * inputBytes;
    i32[(last + Command.count) >> 2] = first + count;
    i32[(last + Command.indexCount) >> 2] = indexCount + added;
    this.indexRoom -= added;
    const bytes = count * (inputBytes + this.vertex.program.layout.bytes);
    this.lastEnd = scene.allocate(bytes) + bytes;
    return last;
  }

  private startJoining(scene: SceneBuffer, state: RenderState, mode: number, variant: Variant): void {
    const command = this.addCommand(scene, state, independentMode(mode), variant);
    const { heap } = this;
    heap.setInt(command + Command.indices, scene.allocate(JOINED_INDEX_BYTES));
    heap.setInt(command + Command.input, scene.allocate(SPARE_VERTICES * variant.inputBytes));
    heap.setInt(command + Command.output, scene.allocate(SPARE_VERTICES * this.vertex.program.layout.bytes));
    heap.setInt(command + Command.count, 0);
    heap.setInt(command + Command.indexCount, 0);
    this.last = command;
    this.indexRoom = JOINED_INDEX_BYTES / 4;
  }

  /** Whole but for its vertices. */
  private addCommand(scene: SceneBuffer, state: RenderState, mode: number, variant: Variant): number {
    if (mode !== this.knownMode) this.describeMode(scene, state, mode);
    const command = this.vertex.command(scene, state, variant);
    const { i32 } = this.heap;
    i32[(command + Command.mode) >> 2] = mode;
    i32[(command + Command.assemblyKernel) >> 2] = this.assemblyKernel;
    i32[(command + Command.fragmentBlocks) >> 2] = this.counterclockwiseBlock;
    i32[(command + Command.fragmentBlocks + 4) >> 2] = this.clockwiseBlock;
    scene.append(command);
    return command;
  }

  /** Most draws differ from the one before only in their matrices and textures. */
  private update(state: RenderState): void {
    const { seen } = this;
    const isKnown = seen !== null && state === this.revised && state.revision === seen.revision;
    if (!isKnown || (state.units !== seen.units && !this.changeUnits(state, seen))) this.compareAll(state);
    else if (state.modelview !== seen.modelview || state.projection !== seen.projection) {
      this.vertex.forgetMatrices();
      seen.modelview = state.modelview;
      seen.projection = state.projection;
    }
  }

  /** False where more than the fixed fragment stage depends on the change. */
  private changeUnits(state: RenderState, seen: RenderState): boolean {
    if (state.fragmentShader || state.stencil?.back || !this.vertex.suitsUnits(state)) return false;
    this.fragment.updateUnits(state.units);
    this.knownMode = -1;
    seen.units = state.units;
    return true;
  }

  private compareAll(state: RenderState): void {
    this.revised = state.revision === undefined ? null : state;
    this.bandHeight = bandHeightOf(state.target.surface);
    this.knownMode = -1;
    this.vertex.update(state, this.seen);
    this.fragment.update(state, this.seen);
    if (state.stencil?.back) {
      const back = backStateOf(state);
      this.backFragment.update(back, this.backSeen);
      this.backSeen = back;
    }
    if (this.seen) remember(this.seen, state);
    else this.seen = { ...state };
  }

  private open(bytes: number): SceneBuffer {
    const scene = this.scenes.open(this.bandHeight, bytes);
    if (this.scenes.submitted !== this.sceneNumber) {
      this.sceneNumber = this.scenes.submitted;
      this.lastEnd = this.knownMode = -1;
      this.vertex.forgetBlocks();
      this.fragment.forgetBlocks();
      this.backFragment.forgetBlocks();
    }
    return scene;
  }

  private describeMode(scene: SceneBuffer, state: RenderState, mode: number): void {
    const { fragment } = this;
    this.knownMode = mode;
    this.assemblyKernel = this.kernels.fragment?.assembly(assemblyCode(state, mode)) ?? 0;
    if (mode < Mode.triangles) {
      const fill = mode === Mode.points ? Fill.point : Fill.line;
      this.counterclockwiseBlock = this.clockwiseBlock = fragment.blockFor(scene, state, fill);
      return;
    }
    const { frontMode, backMode, frontIsCounterclockwise } = state.polygon;
    const front = fragment.blockFor(scene, state, fillOf(frontMode));
    let back = front;
    if (state.stencil?.back) back = this.backFragment.blockFor(scene, backStateOf(state), fillOf(backMode));
    else if (backMode !== frontMode) back = fragment.blockFor(scene, state, fillOf(backMode));
    this.counterclockwiseBlock = frontIsCounterclockwise ? front : back;
    this.clockwiseBlock = frontIsCounterclockwise ? back : front;
  }
}

const fillOf = (mode: keyof typeof Fill): number => (mode === 'fill' ? Fill.fill : Fill[mode]);

/** Field by field, since it runs at every draw and `Object.assign` is several times slower. */
function remember(seen: RenderState, state: RenderState): void {
  seen.modelview = state.modelview;
  seen.projection = state.projection;
  seen.viewport = state.viewport;
  seen.normals = state.normals;
  seen.lighting = state.lighting;
  seen.texCoords = state.texCoords;
  seen.clipPlanes = state.clipPlanes;
  seen.depthClamp = state.depthClamp;
  seen.flatShading = state.flatShading;
  seen.polygon = state.polygon;
  seen.line = state.line;
  seen.point = state.point;
  seen.units = state.units;
  seen.colorSum = state.colorSum;
  seen.fog = state.fog;
  seen.alphaTest = state.alphaTest;
  seen.stencil = state.stencil;
  seen.depth = state.depth;
  seen.blend = state.blend;
  seen.logicOp = state.logicOp;
  seen.target = state.target;
  seen.countSamples = state.countSamples;
  seen.unclampedVertices = state.unclampedVertices;
  seen.vertexShader = state.vertexShader;
  seen.fragmentShader = state.fragmentShader;
  seen.shaderSettings = state.shaderSettings;
  seen.revision = state.revision;
}
