import { resolve } from 'node:path';
import type { GlError } from '../inspect/check/findings.js';
import type { Explanation } from '../inspect/draw/explanation.js';
import type { SceneFile } from '../inspect/export/exported.js';
import { ATTACHMENT_NAMES, type AttachmentChoice, type CallPosition, type StateFilter } from '../inspect/json-types.js';
import type { MeshView } from '../inspect/mesh/types.js';
import type { FrameOutline, OutlineDraw } from '../inspect/outline/frame-outline.js';
import type { OverlayKind } from '../inspect/overlays/legend.js';
import type { PixelHistory } from '../inspect/pixel/events.js';
import type { VertexReport } from '../inspect/shader/invocation.js';
import type { Edit } from '../replay/edits/edit.js';
import { isRereadable, type SessionOptions } from '../replay/session.js';
import { GROUPS } from '../state/index.js';
import { textOf } from '../support/bytes.js';
import type { TraceHeader, TraceReader } from '../trace/call.js';
import type { CallSet } from '../trace/call-set.js';
import { callJson } from '../trace/convert/json-lines.js';
import { openTrace as openReader } from '../trace/open.js';
import { spellCall } from '../trace/text/spell-call.js';
import {
  callSetOf,
  checkKeys,
  editsOf,
  oneOf,
  pathOf,
  sessionOptionsOf,
  someOf,
  stringOf,
  wholeNumber,
} from './arguments.js';
import { TimelineCursor } from './cursor.js';
import { GlrewindError } from './error.js';
import { guarded, usageError } from './guard.js';
import { openFiles } from './open-files.js';
import type { ReplayOptions } from './options.js';
import type {
  CallJson,
  MeshPicture,
  OverlayPicture,
  RgbaPicture,
  State,
  TextureJson,
  ValueBuffer,
  VerticesJson,
} from './results.js';

/** An open trace. `seek` and `seekFrame` set the position, which the methods after them ask about. */
export interface Trace {
  readonly path: string;
  /** Such as `process.name`. */
  readonly properties: Readonly<Record<string, string>>;
  /** The format version of the apitrace tracer that made the calls. */
  readonly tracerVersion: number;
  /** Reads all calls, or those of a call set such as `100-200` or `draw`. It replays nothing and keeps the position. */
  calls(set?: string): IterableIterator<CallJson>;
  /** Replays the whole trace, the first time. */
  frameCount(): number;
  /** Goes to just after the call with this number, forwards or back. */
  seek(call: number): CallPosition;
  /** Goes to the call that ends a frame. Frames count from 0, and -1 is the last. */
  seekFrame(frame: number): CallPosition;
  /** Replays under these edits from now on, in the place of any earlier ones, and keeps the position. */
  setEdits(edits: readonly Edit[]): void;
  /** The current context's state, and the call that set each value. */
  state(filter?: StateFilter): State;
  /** The draw buffer. At a swap, it is the picture from before the swap. */
  pixels(): RgbaPicture;
  /** The depths of the window or the bound framebuffer object, from 0 to 1. */
  depth(): ValueBuffer<Float32Array>;
  /** Likewise its stencil values. */
  stencil(): ValueBuffer<Uint8Array>;
  /** The current context's textures with their pixels, or only those with one name. */
  textures(name?: number): TextureJson[];
  /** The vertices of the draw at the position, as given and as transformed: the first 100,000 by default. */
  vertices(limit?: number): VerticesJson;
  /** The passes and draws of the whole frame that the position lies in. */
  outline(): FrameOutline;
  /** The same draws, without their passes. */
  draws(): OutlineDraw[];
  /** That frame as binary glTF. */
  scene(): SceneFile;
  /** Every GL error that was raised up to the position, in order. */
  errors(): GlError[];
  /** Every clear and fragment that touched a pixel in this frame. `y` counts from the bottom, as in GL. */
  pixelHistory(x: number, y: number, attachment?: AttachmentChoice): PixelHistory;
  /** One vertex of the draw at the position, from 0 in drawing order, with each line of its shader. */
  vertex(index: number): VertexReport;
  /** What became of the draw at the position, and why nothing shows if it does not. */
  explain(): Explanation;
  /** The frame up to the position, with an overlay and its legend. A brightness above 1 lifts the picture's shadows. */
  overlay(kind: OverlayKind, options?: { readonly brightness?: number }): OverlayPicture;
  /** The geometry of the draw at the position, seen from an orbit. */
  mesh(view?: Partial<MeshView>): MeshPicture;
  /** What reading and replaying have noticed so far, such as a cut end. */
  notes(): string[];
  /** Frees its files and threads. Closing it again does nothing. */
  close(): void;
}

const USUAL_VERTEX_LIMIT = 100_000;

function nextCall(reader: TraceReader, set: CallSet | undefined): CallJson | null {
  for (let call = reader.next(); call !== null; call = reader.next()) {
    if (set && !set.contains(call)) continue;
    const record = call.toRecord();
    return Object.assign(callJson(record), { text: spellCall(record).trimEnd() }) as CallJson;
  }
  return null;
}

/** What a `Trace` holds. */
class Resources {
  /** Whole, as the file is opened more than once and the current folder may change. */
  readonly path: string;
  private readonly readers = new Set<TraceReader>();
  private readonly warnings = new Set<string>();
  private cursor: TimelineCursor | undefined;

  constructor(
    path: string,
    private options: SessionOptions,
  ) {
    this.path = resolve(path);
    openFiles.add(this);
  }

  use<T>(work: () => T): T {
    if (!openFiles.has(this)) throw usageError(`${this.path}: the trace is closed`);
    return guarded(work);
  }

  ask<T>(question: (cursor: TimelineCursor) => T): T {
    return this.use(() => {
      this.cursor ??= new TimelineCursor(this.path, this.options);
      return question(this.cursor);
    });
  }

  /** The trace is replayed anew, since edits also change its errors and frames. Bad edits leave all as it was. */
  setEdits(edits: readonly Edit[]): void {
    const options = { ...this.options, edits };
    const cursor = new TimelineCursor(this.path, options);
    try {
      if (this.cursor) cursor.follow(this.cursor);
    } catch (error) {
      cursor.close();
      throw error;
    }
    this.cursor?.close();
    this.cursor = cursor;
    this.options = options;
  }

  *calls(set: CallSet | undefined): Generator<CallJson> {
    const reader = this.use(() => openReader(this.path, this.options));
    const next = (): CallJson | null => nextCall(reader, set);
    this.readers.add(reader);
    try {
      for (let call = this.use(next); call !== null; call = this.use(next)) yield call;
    } finally {
      for (const warning of reader.warnings) this.warnings.add(warning);
      if (this.readers.delete(reader)) reader.close();
    }
  }

  notes(): string[] {
    return [...new Set([...this.warnings, ...(this.cursor?.notes ?? [])])];
  }

  close(): void {
    if (!openFiles.delete(this)) return;
    for (const reader of this.readers) reader.close();
    this.readers.clear();
    this.cursor?.close();
    this.cursor = undefined;
  }
}

function stateOf(cursor: TimelineCursor, filter: StateFilter): State {
  checkKeys('the filter', filter, ['changed', 'groups', 'match']);
  const { changed, groups = GROUPS, match = '' } = filter;
  return cursor.state({ changed, groups: someOf('groups', groups, GROUPS), match: stringOf('match', match) });
}

function attachmentOf(choice: AttachmentChoice | undefined): AttachmentChoice | undefined {
  if (choice === undefined) return choice;
  if (typeof choice !== 'object') return oneOf('attachment', choice, ATTACHMENT_NAMES);
  checkKeys('attachment', choice, ['texture']);
  return { texture: wholeNumber('attachment.texture', choice.texture, 1) };
}

function headerOf(path: string, options: SessionOptions): TraceHeader {
  const reader = openReader(path, options);
  try {
    // Only its first call tells a text trace from other text.
    reader.next();
    return reader.header;
  } finally {
    reader.close();
  }
}

function open(path: string, options: SessionOptions): Trace {
  if (!isRereadable(path)) throw new GlrewindError('file', `${path}: cannot read: it is not a regular file`);
  const { properties, semanticVersion } = headerOf(path, options);
  const held = new Resources(path, options);
  return {
    path,
    properties: Object.fromEntries(Array.from(properties, ([name, value]) => [name, textOf(value)])),
    tracerVersion: semanticVersion,
    calls: (set) => held.use(() => held.calls(callSetOf(set))),
    frameCount: () => held.ask((cursor) => cursor.frameCount()),
    seek: (call) => held.ask((cursor) => cursor.seek(wholeNumber('call', call))),
    seekFrame: (frame) => held.ask((cursor) => cursor.seekFrame(wholeNumber('frame', frame, -Infinity))),
    setEdits: (edits) => held.use(() => held.setEdits(editsOf(edits))),
    state: (filter = {}) => held.ask((cursor) => stateOf(cursor, filter)),
    pixels: () => held.ask((cursor) => cursor.pixels()),
    depth: () => held.ask((cursor) => cursor.depth()),
    stencil: () => held.ask((cursor) => cursor.stencil()),
    textures: (name) => held.ask((cursor) => cursor.textures(name === undefined ? name : wholeNumber('name', name))),
    vertices: (limit = USUAL_VERTEX_LIMIT) => held.ask((cursor) => cursor.vertices(wholeNumber('limit', limit))),
    outline: () => held.ask((cursor) => cursor.outline()),
    draws: () => held.ask((cursor) => cursor.outline().passes.flatMap((pass) => pass.draws)),
    scene: () => held.ask((cursor) => cursor.scene()),
    errors: () => held.ask((cursor) => cursor.errors()),
    vertex: (index) => held.ask((cursor) => cursor.vertex(wholeNumber('index', index))),
    pixelHistory: (x, y, attachment) =>
      held.ask((cursor) => cursor.pixelHistory(wholeNumber('x', x), wholeNumber('y', y), attachmentOf(attachment))),
    explain: () => held.ask((cursor) => cursor.explain()),
    overlay: (kind, options = {}) => held.ask((cursor) => cursor.overlay(kind, options)),
    mesh: (view = {}) => held.ask((cursor) => cursor.mesh(view)),
    notes: () => held.use(() => held.notes()),
    close: () => guarded(() => held.close()),
  };
}

/** Opens an apitrace, text or protobuf file. It reads only its start, so a trace of any length opens at once. */
export function openTrace(path: string | URL, options: ReplayOptions = {}): Trace {
  return guarded(() => open(pathOf(path), sessionOptionsOf(options)));
}
