// Records draws into scenes.
import type { PixelRectangle } from '../device.js';
import type { Heap } from '../memory/heap.js';
import { Command, Fill } from '../memory/layout.js';
import type { Mesh } from '../memory/mesh-cache.js';
import type { TextureCache } from '../memory/texture-cache.js';
import { bandHeightOf, isEmpty } from '../pipeline/assembly-block.js';
import { backStateOf, PLAIN_SHAPE } from '../pipeline/fragment-key.js';
import type { KernelRegistry } from '../queue/kernel-registry.js';
import type { SceneBuffer } from '../queue/scene-buffer.js';
import type { RenderState } from '../render-state.js';
import { floatsPerVertex, Mode, type Vertices } from '../vertices.js';
import { appendPrimitive } from './attachment-recorder.js';
import { FragmentRecorder } from './fragment-recorder.js';
import { RASTER_VERTEX_BYTES, rectangleBox, writeRectangle } from './pixel-rectangle.js';
import { VertexRecorder } from './vertex-recorder.js';

export interface SceneSource {
  /** Changes whenever what was written before may be gone. */
  readonly submitted: number;
  open(bandHeight: number, bytes: number): SceneBuffer;
}

/** Below this, a loop copies faster than a view can be made. */
const SHORT_COPY = 96;

function copyWords(from: Float32Array | Uint32Array, to: Float32Array | Int32Array, at: number, count: number): void {
  if (count > SHORT_COPY) to.set(from.subarray(0, count), at);
  else for (let i = 0; i < count; i++) to[at + i] = from[i];
}

export class DrawRecorder {
  readonly vertex: VertexRecorder;
  private readonly fragment: FragmentRecorder;
  private seen: RenderState | null = null;
  /** For back faces with a stencil test of their own, which get their own kernel and block. */
  private readonly backFragment: FragmentRecorder;
  private backSeen: RenderState | null = null;
  private sceneNumber = -1;

  /** A stage without a registry is recorded for its scalar twin to run at once. */
  constructor(
    private readonly heap: Heap,
    private readonly scenes: SceneSource,
    private readonly textures: TextureCache,
    kernels: { readonly vertex: KernelRegistry | null; readonly fragment: KernelRegistry | null },
  ) {
    this.vertex = new VertexRecorder(heap, kernels.vertex);
    this.fragment = new FragmentRecorder(heap, textures, kernels.fragment);
    this.backFragment = new FragmentRecorder(heap, textures, kernels.fragment);
  }

  /** Call when attachments or cached textures have moved. */
  invalidate(): void {
    this.seen = this.backSeen = null;
  }

  /** Returns the command. `mesh` is the heap's copy of the vertices, if it has one. */
  draw(state: RenderState, vertices: Vertices, mesh: Mesh | null): number {
    const { heap } = this;
    this.update(state);
    const count = (mesh ?? vertices).count;
    const indexCount = mesh || vertices.indices ? (mesh ?? vertices).indexCount : count;
    const floats = floatsPerVertex(vertices.attributes);
    // Kernels work on whole groups of four.
    const outputBytes = (count + 3) * this.vertex.program.layout.bytes;
    const inputBytes = mesh ? 0 : 4 * floats * (count + 3);
    const scene = this.open(state, outputBytes + inputBytes + 4 * indexCount);
    const command = this.vertex.command(scene, state, this.vertex.variant(state, vertices.attributes));
    this.addFragmentBlocks(scene, state, vertices.mode, command);
    const input = mesh ? mesh.input : scene.allocateBulk(inputBytes);
    let indices = mesh ? mesh.indices : 0;
    if (!mesh) copyWords(vertices.data, heap.f32, input >> 2, floats * count);
    if (!mesh && vertices.indices) {
      indices = scene.allocateBulk(4 * indexCount);
      copyWords(vertices.indices, heap.i32, indices >> 2, indexCount);
    }
    heap.setInt(command + Command.output, scene.allocateBulk(outputBytes));
    heap.setInt(command + Command.mode, vertices.mode);
    heap.setInt(command + Command.input, input);
    heap.setInt(command + Command.count, count);
    heap.setInt(command + Command.indices, indices);
    heap.setInt(command + Command.indexCount, indexCount);
    scene.append(command);
    return command;
  }

  /** Returns the primitive, or 0 when it covers nothing. */
  drawPixels(state: RenderState, pixels: PixelRectangle): number {
    const box = rectangleBox(state, pixels);
    if (isEmpty(box)) return 0;
    this.update(state);
    const texels = this.textures.plainImage(pixels.image);
    const scene = this.open(state, 0);
    const block = this.fragment.write(scene, state, { ...PLAIN_SHAPE, image: pixels.kind });
    const primitive = appendPrimitive(this.heap, scene, box, block);
    writeRectangle(this.heap, { primitive, vertex: scene.allocate(RASTER_VERTEX_BYTES), texels }, state, pixels);
    return primitive;
  }

  private update(state: RenderState): void {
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

  private open(state: RenderState, bytes: number): SceneBuffer {
    const scene = this.scenes.open(bandHeightOf(state.target.surface), bytes);
    if (this.scenes.submitted !== this.sceneNumber) {
      this.sceneNumber = this.scenes.submitted;
      this.vertex.forgetBlocks();
      this.fragment.forgetBlocks();
      this.backFragment.forgetBlocks();
    }
    return scene;
  }

  private addFragmentBlocks(scene: SceneBuffer, state: RenderState, mode: number, command: number): void {
    const { heap, fragment } = this;
    const blocks = command + Command.fragmentBlocks;
    if (mode < Mode.triangles) {
      heap.setInt(blocks, fragment.blockFor(scene, state, mode === Mode.points ? Fill.point : Fill.line));
      return;
    }
    const { frontMode, backMode, frontIsCounterclockwise } = state.polygon;
    const front = fragment.blockFor(scene, state, fillOf(frontMode));
    let back = front;
    if (state.stencil?.back) back = this.backFragment.blockFor(scene, backStateOf(state), fillOf(backMode));
    else if (backMode !== frontMode) back = fragment.blockFor(scene, state, fillOf(backMode));
    heap.setInt(blocks, frontIsCounterclockwise ? front : back);
    heap.setInt(blocks + 4, frontIsCounterclockwise ? back : front);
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
}
