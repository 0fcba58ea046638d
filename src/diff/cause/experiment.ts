// Runs B again with some of its draws made as A makes them, and measures what that does to the picture.
import type { Device } from '../../raster/device.js';
import type { Attachment } from '../../raster/surface.js';
import type { Picture } from '../../replay/picture.js';
import { readBuffer } from '../../state/draw-buffers.js';
import { readFramebuffer } from '../../state/framebuffers/resolved.js';
import type { Context } from '../../state/index.js';
import type { CallMap } from '../align/call-map.js';
import { type DeviceOperation, interceptOperations, perform } from '../effect/operations.js';
import { pieceOf, primitiveCount } from '../effect/primitives.js';
import type { Segment } from '../effect/segments.js';
import { LEAVE, type Span } from '../effect/span.js';
import type { SpanSurvey } from '../effect/survey.js';
import type { Remedy } from '../hypotheses/hypothesis.js';
import { Overrides } from '../hypotheses/overrides.js';
import type { Pair } from '../result.js';

export interface Fix {
  readonly segment: Segment;
  readonly remedy: Remedy;
}

interface Patch {
  readonly segment: Segment;
  readonly remedies: Remedy[];
}

/** The operation in the context's present state. A blit has one for each draw buffer, and this is number `place`. */
function restated(operation: DeviceOperation, gl: Context, place: number): DeviceOperation | null {
  const state = gl.renderState();
  const { surface, buffers, scissor } = state.target;
  if (operation.kind === 'write') return { ...operation, surface };
  if (operation.kind === 'clear') return { ...operation, target: state.target };
  if (operation.kind !== 'blit') return { ...operation, state };
  const isColor = operation.blit.source.attachment !== 'depthStencil';
  const from: Attachment | null = isColor ? readBuffer(gl) : 'depthStencil';
  const to = isColor ? buffers[place] : 'depthStencil';
  if (!from || !to) return null;
  const source = { surface: readFramebuffer(gl).surface, attachment: from };
  return { kind: 'blit', blit: { ...operation.blit, source, destination: { surface, attachment: to }, scissor } };
}

function performPatched(
  gl: Context,
  device: Device,
  given: DeviceOperation,
  remedies: readonly Remedy[],
  place: number,
): void {
  if (remedies.some(({ removes }) => removes)) return;
  const apply = (overrides: Overrides): void => {
    for (const remedy of remedies) remedy.apply?.(overrides);
  };
  Overrides.during(gl, apply, () => {
    let operation = remedies.some((remedy) => remedy.apply) ? restated(given, gl, place) : given;
    for (const { alter, reshape } of remedies) {
      if (operation && alter) operation = alter(operation);
      if (operation?.kind === 'geometry' && reshape)
        operation = { ...operation, vertices: reshape(operation.vertices) };
    }
    if (operation) perform(device, operation);
  });
  // The running call holds the state, and draws on with it.
  gl.renderState();
}

class PatchedRun {
  /** Those of the draw that is being made, in the order of its primitives. */
  private patches: Patch[] = [];
  private operations = 0;
  private next = 0;

  constructor(
    private readonly span: Span,
    private readonly all: readonly Patch[],
    private readonly callInA: (segment: Segment) => number,
    private readonly map: CallMap,
  ) {}

  picture(): Picture | null {
    const { all } = this;
    return this.span.watchFrom(Math.max(0, all[0].segment.b.draw - Number(all[0].segment.b.count === 0)), {
      draw: (index) => this.enter(index),
      interceptor: interceptOperations(
        (device, operation) => this.operate(device, operation),
        () => this.beforeRead(),
      ),
    });
  }

  private get gl(): Context | null {
    return this.span.side.probe.replayer.context;
  }

  private enter(index: number): unknown {
    const { all } = this;
    this.insertWhile((segment) => segment.b.draw <= index);
    this.patches = [];
    this.operations = 0;
    while (all[this.next]?.segment.b.draw <= index) this.patches.push(all[this.next++]);
    return this.patches.length === 0 && this.next === all.length ? LEAVE : undefined;
  }

  /** A draw that only A makes must precede a copy that it precedes in A. */
  private beforeRead(): void {
    const call = this.map.counterpart('b', this.span.side.probe.replayer.callNo);
    this.insertWhile((segment) => this.callInA(segment) < call);
  }

  private insertWhile(isDue: (segment: Segment) => boolean): void {
    for (; this.next < this.all.length; this.next++) {
      const patch = this.all[this.next];
      if (patch.segment.b.count + patch.segment.b.first > 0 || !isDue(patch.segment)) return;
      this.insert(patch);
    }
  }

  private insert({ remedies }: Patch): void {
    const { gl } = this;
    if (!gl) return;
    for (const remedy of remedies) remedy.insert?.(gl, this.span.side.probe.driver.device);
    gl.renderState();
  }

  private operate(device: Device, operation: DeviceOperation): void {
    const { gl, patches } = this;
    if (!gl || patches.length === 0) perform(device, operation);
    else if (operation.kind !== 'geometry')
      performPatched(gl, device, operation, patches[0].remedies, this.operations++);
    else {
      const piece = (first: number, count: number): DeviceOperation => ({
        ...operation,
        vertices: pieceOf(operation.vertices, { first, count }),
      });
      let done = 0;
      for (const patch of patches) {
        const { first, count } = patch.segment.b;
        if (first > done) perform(device, piece(done, first - done));
        if (count > 0) performPatched(gl, device, piece(first, count), patch.remedies, 0);
        else this.insert(patch);
        done = first + count;
      }
      const rest = primitiveCount(operation.vertices) - done;
      if (rest > 0) perform(device, piece(done, rest));
    }
  }
}

/** `fixes` are in the order of their segments. */
export function pictureWith(
  span: Span,
  surveys: Pair<SpanSurvey>,
  map: CallMap,
  fixes: readonly Fix[],
): Picture | null {
  const patches: Patch[] = [];
  for (const { segment, remedy } of fixes) {
    if (patches.at(-1)?.segment !== segment) patches.push({ segment, remedies: [] });
    patches[patches.length - 1].remedies.push(remedy);
  }
  if (patches.length === 0) return surveys.b.picture;
  return new PatchedRun(span, patches, ({ a }) => surveys.a.draws[a.draw].call, map).picture();
}
