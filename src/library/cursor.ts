// A position in a timeline, and the library's queries about it.

import type { GlError } from '../inspect/check/findings.js';
import { depthsOf, stencilsOf } from '../inspect/depth-stencil.js';
import { explainDraw } from '../inspect/draw/explain.js';
import type { Explanation } from '../inspect/draw/explanation.js';
import { drawnVertices } from '../inspect/draw/vertices.js';
import type { SceneFile } from '../inspect/export/exported.js';
import { sceneQuestion } from '../inspect/export/scene.js';
import { askFrame } from '../inspect/frame-question.js';
import type { AttachmentChoice, CallPosition, StateFilter } from '../inspect/json-types.js';
import type { MeshView } from '../inspect/mesh/types.js';
import { callPositionAt, indexOfCall, openTimeline } from '../inspect/open-timeline.js';
import type { FrameOutline } from '../inspect/outline/frame-outline.js';
import { frameOutline } from '../inspect/outline/outline.js';
import type { OverlayKind } from '../inspect/overlays/legend.js';
import type { PixelHistory } from '../inspect/pixel/events.js';
import { historyJson, pixelHistory } from '../inspect/pixel/history.js';
import type { VertexReport } from '../inspect/shader/invocation.js';
import { vertexReport } from '../inspect/shader/vertex.js';
import { listState, stateJson } from '../inspect/state-listing.js';
import { type Picture, readPicture } from '../replay/picture.js';
import type { SessionOptions } from '../replay/session.js';
import { runNow } from '../replay/timeline/job.js';
import { positionAt } from '../replay/timeline/position.js';
import type { Timeline } from '../replay/timeline/timeline.js';
import type { Context } from '../state/index.js';
import { countOf } from '../support/wording.js';
import { usageError } from './guard.js';
import { meshOf, overlayOf, rgbaPicture } from './pictures.js';
import type {
  MeshPicture,
  OverlayPicture,
  RgbaPicture,
  State,
  TextureJson,
  ValueBuffer,
  VerticesJson,
} from './results.js';
import { texturesOf } from './textures.js';

export class TimelineCursor {
  private readonly timeline: Timeline;
  /** Those of the indexed calls, each with the index of its call. */
  private readonly raised: { readonly index: number; readonly error: GlError }[] = [];

  constructor(path: string, options: SessionOptions) {
    const error = (found: GlError): void =>
      void this.raised.push({ index: this.timeline.indexer.player.index, error: found });
    this.timeline = openTimeline(path, { ...options, paced: 'indexing', sink: { error } });
  }

  get notes(): readonly string[] {
    return this.timeline.notes;
  }

  frameCount(): number {
    const { timeline } = this;
    runNow(timeline.indexTo());
    if (timeline.failure) throw timeline.failure;
    return timeline.index.frameEnds.length;
  }

  seek(call: number): CallPosition {
    return this.moveTo(runNow(indexOfCall(this.timeline, call)));
  }

  seekFrame(frame: number): CallPosition {
    const { frameEnds } = this.timeline.index;
    const wanted = frame < 0 ? this.frameCount() + frame : frame;
    runNow(this.timeline.indexUntil(() => wanted < frameEnds.length));
    const end = wanted < 0 ? -1 : frameEnds.at(wanted);
    if (end >= 0) return this.moveTo(end);
    if (this.timeline.failure) throw this.timeline.failure;
    return this.fail(`there is no frame ${frame}; it has ${countOf(frameEnds.length, 'frame')}`);
  }

  /** Goes to where a cursor in the same file stands, if that has a position. */
  follow({ timeline: { index, position } }: TimelineCursor): void {
    if (position.index >= 0) this.seek(index.numberAt(position.index));
  }

  state(filter: StateFilter): State {
    return { ...this.position(), groups: stateJson(listState(this.context(), filter)) };
  }

  pixels(): RgbaPicture {
    return rgbaPicture(this.beforeSwap() ?? this.drawBuffer());
  }

  depth(): ValueBuffer<Float32Array> {
    const gl = this.context();
    return depthsOf(gl.device, gl.renderState().target.surface);
  }

  stencil(): ValueBuffer<Uint8Array> {
    const gl = this.context();
    return stencilsOf(gl.device, gl.renderState().target.surface);
  }

  textures(name?: number): TextureJson[] {
    return texturesOf(this.context(), name);
  }

  vertices(limit: number): VerticesJson {
    return runNow(drawnVertices(this.timeline, positionAt(this.index()), limit));
  }

  outline(): FrameOutline {
    return runNow(frameOutline(this.timeline, this.position().frame));
  }

  scene(): SceneFile {
    return runNow(askFrame(this.timeline, this.position().frame, sceneQuestion));
  }

  errors(): GlError[] {
    const here = this.index();
    return this.raised.filter(({ index }) => index <= here).map(({ error }) => ({ ...error }));
  }

  pixelHistory(x: number, y: number, attachment?: AttachmentChoice): PixelHistory {
    const history = runNow(pixelHistory(this.timeline, positionAt(this.index()), x, y, { attachment }));
    return historyJson(this.timeline.path, history ?? this.failForContext());
  }

  vertex(index: number): VertexReport {
    return runNow(vertexReport(this.timeline, positionAt(this.index()), index));
  }

  explain(): Explanation {
    const { coverage: _, ...explanation } = runNow(explainDraw(this.timeline, positionAt(this.index())));
    return explanation;
  }

  overlay(kind: OverlayKind, options: { brightness?: number }): OverlayPicture {
    this.index();
    return overlayOf(this.timeline, kind, options) ?? this.failForContext();
  }

  mesh(view: Partial<MeshView>): MeshPicture {
    this.index();
    return meshOf(this.timeline, view);
  }

  close(): void {
    this.timeline.close();
  }

  private moveTo(index: number): CallPosition {
    runNow(this.timeline.seek(index));
    return this.position();
  }

  private index(): number {
    const { index } = this.timeline.position;
    return index < 0 ? this.fail('it has no position yet; call seek or seekFrame first') : index;
  }

  private context(): Context {
    this.index();
    return this.timeline.replayer.context ?? this.failForContext();
  }

  private position(): CallPosition {
    return callPositionAt(this.timeline, this.index());
  }

  private drawBuffer(): Picture {
    const { replayer } = this.timeline;
    return readPicture(replayer.device, replayer.view() ?? replayer.view(true) ?? this.failForContext());
  }

  /** A swap is run again where it may name another window than the current one, or changes the draw buffer. */
  private beforeSwap(): Picture | undefined {
    const { index, replayer, position } = this.timeline;
    const isUntouched = replayer.windowSystem.windows.size === 1 && replayer.view()?.buffer === 'back';
    if (!index.frameEnds.has(this.index()) || isUntouched) return undefined;
    const { probe } = this.timeline;
    let picture: Picture | undefined;
    runNow(
      probe.replay(position, {
        frameEnd: ({ view }) => {
          const bound = probe.replayer.view();
          const shown = bound?.surface.images ? bound : view;
          if (shown) picture = readPicture(probe.replayer.device, shown);
        },
      }),
    );
    return picture;
  }

  private failForContext(): never {
    const { call, function: name } = this.position();
    return this.fail(`no context is current after call ${call} (${name})`);
  }

  private fail(cause: string): never {
    throw usageError(`${this.timeline.path}: ${cause}`);
  }
}
