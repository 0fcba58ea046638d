// Draws through the scalar twin for an observer, at once and on the calling thread.
import type { PixelRectangle } from '../device.js';
import { PrimitiveAssembler } from '../geometry/assembler.js';
import { Setup } from '../geometry/setup.js';
import type { Allocator } from '../memory/allocator.js';
import type { Heap } from '../memory/heap.js';
import { Command } from '../memory/layout.js';
import type { TextureCache } from '../memory/texture-cache.js';
import type { FragmentTrace, RasterObserver } from '../observer.js';
import { surfaceBox } from '../pipeline/assembly-block.js';
import { backStateOf, fragmentKeyOf, PLAIN_SHAPE, type ShapeKey } from '../pipeline/fragment-key.js';
import { transformVertices } from '../queue/geometry-stage.js';
import type { KernelRegistry } from '../queue/kernel-registry.js';
import type { VertexKernel } from '../queue/kernel-table.js';
import type { RenderState } from '../render-state.js';
import { FragmentPipeline } from '../scalar/fragment-kernel.js';
import { Mode, type Vertices } from '../vertices.js';
import { DirectScene } from './direct-scene.js';
import { DrawRecorder } from './draw-recorder.js';
import { shapeOf } from './fragment-recorder.js';

/** It changes the watched pixels as the draw would. The queue must be idle. */
export class Probe {
  private readonly heap: Heap;
  private readonly recorder: DrawRecorder;
  private readonly assembler: PrimitiveAssembler;
  private drawPrimitive: (primitive: number) => void = () => {};

  constructor(
    allocator: Allocator,
    textures: TextureCache,
    private readonly kernels: KernelRegistry,
  ) {
    this.heap = allocator.heap;
    const scene = new DirectScene(allocator, (primitive) => this.drawPrimitive(primitive));
    this.recorder = new DrawRecorder(this.heap, scene, textures, { vertex: kernels, fragment: null });
    this.assembler = new PrimitiveAssembler(this.heap, scene, new Setup(this.heap, scene));
  }

  draw(observer: RasterObserver, state: RenderState, vertices: Vertices): void {
    const { heap, assembler } = this;
    const command = this.recorder.draw(this.unscissored(state), vertices);
    transformVertices(heap, this.kernels.kernel(heap.int(command + Command.kernel)) as VertexKernel, command);
    const painters = new Map<number, (primitive: number) => void>();
    this.drawPrimitive = (primitive) => {
      const { winding } = assembler.look;
      const backFacing = vertices.mode >= Mode.triangles && (winding === 0) !== state.polygon.frontIsCounterclockwise;
      const paint =
        painters.get(winding) ??
        this.painter(observer, state, shapeOf(state, assembler.fill), () => assembler.primitive, backFacing);
      painters.set(winding, paint);
      paint(primitive);
    };
    assembler.begin(command);
    assembler.run(observer.primitive?.bind(observer));
  }

  drawPixels(observer: RasterObserver, state: RenderState, pixels: PixelRectangle): void {
    const primitive = this.recorder.drawPixels(this.unscissored(state), pixels);
    if (primitive !== 0) this.painter(observer, state, { ...PLAIN_SHAPE, image: pixels.kind }, () => 0)(primitive);
    observer.primitive?.(0, primitive === 0 ? 'clipped' : 'drawn');
  }

  private unscissored(state: RenderState): RenderState {
    this.recorder.invalidate();
    return { ...state, target: { ...state.target, scissor: null } };
  }

  private painter(
    observer: RasterObserver,
    state: RenderState,
    shape: ShapeKey,
    index: () => number,
    backFacing = false,
  ): (primitive: number) => void {
    if (!observer.fragment) return () => {};
    const { surface, scissor } = state.target;
    const watched = surfaceBox(surface, observer.pixel && { ...observer.pixel, width: 1, height: 1 });
    const faced = backFacing ? backStateOf(state) : state;
    const pipeline = state.fragmentShader
      ? this.recorder.fragment.shaders.pipeline(faced, shape)
      : new FragmentPipeline(this.heap, fragmentKeyOf(faced, shape));
    const watcher = {
      scissor: surfaceBox(surface, scissor),
      primitive: index,
      backFacing,
      report: (trace: FragmentTrace): void => observer.fragment?.(trace, state),
    };
    return (primitive) => pipeline.draw(primitive, watched, watcher);
  }
}
