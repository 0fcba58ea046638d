// A context as it stood at some draws, kept so that two traces' draws can be looked at side by side.

import { VertexWriters } from '../../inspect/draw/vertex-writers.js';
import type { RenderState } from '../../raster/render-state.js';
import type { Vertices } from '../../raster/vertices.js';
import type { ContextSnapshot } from '../../state/context.js';
import { copyVertices } from '../../state/draw.js';
import { DRAW_BINDING } from '../../state/framebuffers/objects.js';
import { boundFramebuffer } from '../../state/framebuffers/resolved.js';
import { Context, type Drawable } from '../../state/index.js';
import { EXECUTABLES, type Executable, freshValues } from '../../state/programs/executable.js';
import { CURRENT_PROGRAM } from '../../state/programs/object.js';
import { currentExecutable } from '../../state/programs/use.js';
import { NAMESPACES, Shared } from '../../state/shared.js';
import { attributesInUse } from './keys.js';
import { copyState, type DeviceOperation, interceptOperations, keptOperation, perform } from './operations.js';
import type { DrawEvent, Span } from './span.js';
import { kindOf } from './survey.js';

export interface DrawSnapshot {
  /** The trace's call, and then the running call of each list that is open. */
  readonly path: readonly number[];
  readonly function: string;
  /** A primitive's mode, or a `DrawKind`. */
  readonly kind: number;
  readonly state: RenderState;
  /** As a mask. */
  readonly usedAttributes: number;
  readonly vertices: Vertices | null;
  readonly beginCall: number;
  /** Null unless they were followed. */
  readonly vertexWriters: VertexWriters | null;
  /** Of a draw without vertices. */
  readonly operations: readonly DeviceOperation[];
  readonly clearMask: number;
  /** Whether its pixels come from a buffer. */
  readonly copies: boolean;
  /** A side's snapshots share one context, so it holds only until another is asked for. Nothing may draw in it. */
  context(): Context;
}

export interface SnapshotRequests {
  /** By index. True where its textures must stay as they are, which makes each later write copy an image. */
  readonly draws: ReadonlyMap<number, boolean>;
  /** It is slow, since every call must be heard. */
  readonly followsVertices: boolean;
}

interface StoredContext {
  /** Many draws share it, and keep only the slots that differ from it. */
  readonly base: ContextSnapshot;
  readonly slots: readonly (readonly [slot: number, value: unknown, writer: number, listWriter: number])[];
  readonly current: Float32Array;
  readonly objects: readonly ReadonlyMap<number, unknown>[];
  /** The one in use, whose uniforms change in place. */
  readonly executable: Executable | undefined;
  readonly drawables: readonly [Drawable, Drawable];
}

const MOST_CHANGED_SLOTS = 128;

class ContextStore {
  private base: ContextSnapshot | null = null;
  private scratch: Context | null = null;
  private loaded: StoredContext | null = null;

  keep(gl: Context): () => Context {
    const now = gl.snapshot();
    const slots = this.changedSlots(now);
    if (!slots || !this.base) this.base = now;
    const executable = currentExecutable(gl);
    const stored: StoredContext = {
      base: this.base,
      slots: slots ?? [],
      current: now.current,
      objects: NAMESPACES.map((key) => gl.shared.objects(key).save()),
      executable: executable && { ...executable, values: freshValues(gl, executable.layout, executable.values) },
      drawables: [gl.drawable, gl.readDrawable],
    };
    this.scratch ??= new Context(gl.device, new Shared({ ...gl.limits, glMemory: Infinity }));
    return () => this.load(stored);
  }

  private changedSlots({ values, writers, listWriters, colorIndex }: ContextSnapshot): StoredContext['slots'] | null {
    const { base } = this;
    if (base?.colorIndex !== colorIndex) return null;
    const slots: StoredContext['slots'][number][] = [];
    for (let slot = 0; slot < values.length; slot++) {
      if (values[slot] === base.values[slot] && writers[slot] === base.writers[slot]) continue;
      if (slots.push([slot, values[slot], writers[slot], listWriters[slot]]) > MOST_CHANGED_SLOTS) return null;
    }
    return slots;
  }

  private load(stored: StoredContext): Context {
    const gl = this.scratch as Context;
    if (this.loaded === stored) return gl;
    const { base, slots, current, objects, executable, drawables } = stored;
    const values = base.values.slice();
    for (const [slot, value] of slots) values[slot] = value;
    gl.restore({ ...base, values, current, samples: null });
    for (const [slot, , writer, listWriter] of slots) gl.setWriter(slot, writer, listWriter);
    for (const [i, key] of NAMESPACES.entries())
      if (objects[i] !== this.loaded?.objects[i] || key === EXECUTABLES) gl.shared.objects(key).restore(objects[i]);
    if (executable) gl.shared.objects(EXECUTABLES).store(gl.get(CURRENT_PROGRAM), executable);
    gl.shared.revision++;
    gl.bind(...drawables);
    // Building the target would otherwise copy its images.
    for (const each of boundFramebuffer(gl, DRAW_BINDING)?.images ?? []) if (each?.image) gl.shared.own(each.image);
    this.loaded = stored;
    return gl;
  }
}

export function takeSnapshots(span: Span, { draws, followsVertices }: SnapshotRequests): Map<number, DrawSnapshot> {
  const snapshots = new Map<number, DrawSnapshot>();
  const [store, writers] = [new ContextStore(), new VertexWriters()];
  const indexes = [...draws.keys()].sort((x, y) => x - y);
  let operations: DeviceOperation[] | null = null;
  let readBy = -1;
  const take = (gl: Context, drawing: DrawEvent, path: readonly number[]): DrawSnapshot => {
    const geometry = drawing.kind === 'geometry' ? drawing : null;
    const state = copyState(geometry?.state ?? gl.renderState());
    operations = geometry ? null : [];
    return {
      path: [...path],
      function: gl.functionName,
      kind: kindOf(drawing),
      state,
      usedAttributes: attributesInUse(gl, state),
      vertices: geometry && copyVertices(geometry.vertices),
      beginCall: gl.immediate.beginCall,
      vertexWriters: followsVertices && geometry ? writers.copy() : null,
      operations: operations ?? [],
      clearMask: drawing.kind === 'clear' ? drawing.mask : 0,
      copies: readBy === gl.callNo,
      context: store.keep(gl),
    };
  };
  if (indexes.length === 0) return snapshots;
  let freezes = false;
  span.watchFrom(indexes[0], {
    call: followsVertices ? (gl, _name, path) => writers.beforeCall(gl, path[path.length - 1]) : undefined,
    draw(index, drawing, path, gl) {
      operations = null;
      freezes = draws.get(index) === true;
      if (gl && drawing.kind !== 'end' && draws.has(index)) snapshots.set(index, take(gl, drawing, path));
      return index > indexes[indexes.length - 1];
    },
    interceptor: interceptOperations(
      (device, operation) => {
        operations?.push(keptOperation(operation));
        perform(device, operation);
        if (freezes) span.side.probe.replayer.context?.shared.disown();
      },
      () => {
        readBy = span.side.probe.replayer.context?.callNo ?? -1;
      },
    ),
  });
  return snapshots;
}
