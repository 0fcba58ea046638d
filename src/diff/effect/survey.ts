// One run of a span, which leaves a few hashes for each draw and each of its primitives.
import { GL } from '../../gl/constants.js';
import type { RenderState } from '../../raster/render-state.js';
import type { Vertices } from '../../raster/vertices.js';
import { effectsOf } from '../../replay/binding.js';
import type { Picture } from '../../replay/picture.js';
import { DRAW_BINDING, READ_BINDING } from '../../state/framebuffers/objects.js';
import { boundFramebuffer } from '../../state/framebuffers/resolved.js';
import type { Context } from '../../state/index.js';
import { RENDER_MODE } from '../../state/render-mode-state.js';
import { IntList } from '../../support/int-list.js';
import { mix, mixData } from '../scan/hash.js';
import type { ImageIdentities } from './images.js';
import { attributesInUse, DrawKind, operationKey, stateKey, vertexKeys } from './keys.js';
import { interceptOperations, perform } from './operations.js';
import { allCorners, cornerCount, positionKeys, primitiveCount, quadsOf } from './primitives.js';
import type { DrawEvent, Span } from './span.js';

export interface SurveyedDraw {
  /** The trace's call. */
  readonly call: number;
  /** The corners of a primitive, or a `DrawKind`. */
  readonly kind: number;
  /** The place of its first primitive. A draw without vertices counts as one. */
  readonly first: number;
  readonly count: number;
  /** Of all its state, and of the textures that it samples. */
  readonly state: number;
  readonly textures: number;
}

/** A primitive by itself, and as half of a quad where it is one: with all its attributes, and with its positions alone. */
export type PrimitiveKeys = Record<'vertices' | 'quadVertices' | 'positions' | 'quadPositions', Int32Array>;

export interface SpanSurvey {
  readonly draws: readonly SurveyedDraw[];
  /** For each primitive, the index of its draw. */
  readonly drawOf: IntList;
  readonly keys: PrimitiveKeys;
  readonly picture: Picture | null;
}

class KeyList {
  private words = new Int32Array(256);
  private length = 0;

  get all(): Int32Array {
    return this.words.subarray(0, this.length);
  }

  push(key: number): void {
    if (this.length === this.words.length) {
      const old = this.words;
      this.words = new Int32Array(2 * old.length);
      this.words.set(old);
    }
    this.words[this.length++] = key;
  }

  mixIntoLast(key: number): void {
    this.words[this.length - 1] = mix(this.words[this.length - 1], key);
  }
}

/** The same whichever corner a polygon starts at. */
function outlineKey(keys: Int32Array, corners: Int32Array, at: number, count: number): number {
  if (count < 3) return mix(mix(count, keys[corners[at]]), keys[corners[at + count - 1]]);
  let sum = count;
  for (let i = 0; i < count; i++)
    sum = (sum + mix(mix(0, keys[corners[at + i]]), keys[corners[at + ((i + 1) % count)]])) | 0;
  return sum;
}

export function kindOf(drawing: DrawEvent): number {
  return drawing.kind === 'geometry' ? drawing.vertices.mode : DrawKind[drawing.kind as keyof typeof DrawKind];
}

class Surveyor {
  readonly draws: SurveyedDraw[] = [];
  readonly drawOf = new IntList();
  readonly vertices = new KeyList();
  readonly quadVertices = new KeyList();
  readonly positions = new KeyList();
  readonly quadPositions = new KeyList();
  /** Whether the last draw's pixels come from a buffer. */
  copies = false;
  /** The call that last read pixels. */
  readBy = -1;

  constructor(
    private readonly images: ImageIdentities,
    private readonly byContents: boolean,
  ) {}

  add(gl: Context, drawing: DrawEvent): void {
    const { images } = this;
    const [kind, first] = [kindOf(drawing), this.drawOf.length];
    const state = drawing.kind === 'geometry' ? drawing.state : gl.renderState();
    const textures = kind >= DrawKind.pixels ? images.sampledKey(gl, state, this.byContents) : 0;
    const bindings = kind === DrawKind.blit ? [DRAW_BINDING, READ_BINDING] : [DRAW_BINDING];
    const targets = bindings.reduce(
      (hash, each) => mix(hash, images.framebufferKey(boundFramebuffer(gl, each))),
      textures,
    );
    if (drawing.kind !== 'geometry') this.addWhole(gl, kind);
    else if (gl.get(RENDER_MODE) === GL.RENDER) this.addPrimitives(state, drawing.vertices, attributesInUse(gl, state));
    this.draws.push({
      call: gl.traceCallNo,
      kind: kind < 0 ? kind : cornerCount(kind),
      first,
      count: this.drawOf.length - first,
      state: mix(stateKey(state, kind), targets),
      textures,
    });
  }

  /** Its operations follow. */
  private addWhole(gl: Context, kind: number): void {
    this.copies = this.readBy === gl.callNo || effectsOf(gl.functionName).draws === 'accumulation';
    const key = this.copies ? mixData(kind, Array.from(gl.args)) : kind;
    this.drawOf.push(this.draws.length);
    for (const list of [this.vertices, this.quadVertices]) list.push(key);
    for (const list of [this.positions, this.quadPositions]) list.push(kind);
  }

  private addPrimitives(state: RenderState, vertices: Vertices, used: number): void {
    const corners = allCorners(vertices);
    const [whole, positions] = [vertexKeys(state, vertices, used), positionKeys(vertices)];
    const quads = quadsOf(vertices, positions, corners);
    const size = cornerCount(vertices.mode);
    for (let i = 0, count = primitiveCount(vertices), half = 0; i < count; i++) {
      const own = outlineKey(whole, corners, size * i, size);
      const place = outlineKey(positions, corners, size * i, size);
      const isHalf = quads[4 * i] >= 0;
      this.drawOf.push(this.draws.length);
      this.vertices.push(own);
      this.positions.push(place);
      this.quadVertices.push(isHalf ? outlineKey(whole, quads, 4 * i, 4) + half : own);
      this.quadPositions.push(isHalf ? outlineKey(positions, quads, 4 * i, 4) + half : place);
      if (isHalf) half ^= 1;
    }
  }
}

/** With `byContents`, a texture that was drawn or copied into counts by its texels, like any other. */
export function surveySpan(span: Span, images: ImageIdentities, byContents: boolean): SpanSurvey {
  const surveyor = new Surveyor(images, byContents);
  const { draws, drawOf, vertices, quadVertices, positions, quadPositions } = surveyor;
  const picture = span.explore({
    draw(_index, drawing, _path, gl) {
      if (gl && drawing.kind !== 'end') surveyor.add(gl, drawing);
    },
    interceptor: interceptOperations(
      (device, operation) => {
        if (operation.kind !== 'geometry' && (draws.at(-1)?.kind ?? 0) < 0)
          for (const list of [vertices, quadVertices]) list.mixIntoLast(operationKey(operation, surveyor.copies));
        perform(device, operation);
      },
      () => {
        surveyor.readBy = span.side.probe.replayer.context?.callNo ?? -1;
      },
    ),
  });
  const keys = {
    vertices: vertices.all,
    quadVertices: quadVertices.all,
    positions: positions.all,
    quadPositions: quadPositions.all,
  };
  return { draws, drawOf, keys, picture };
}
