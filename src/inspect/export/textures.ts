// Finds every state of every texture image in a trace, and the draws that sample it.
import type { RenderState } from '../../raster/render-state.js';
import { hearing, type ReplayListener } from '../../replay/listener.js';
import type { Replayer } from '../../replay/replayer.js';
import type { Job } from '../../replay/timeline/job.js';
import type { Timeline } from '../../replay/timeline/timeline.js';
import type { Context } from '../../state/index.js';
import { sameValue } from '../../state/table.js';
import { paletteOf } from '../../state/textures/color-tables.js';
import { levelsOf, usedTextures } from '../../state/textures/listing.js';
import { TEXTURES, type TextureObject } from '../../state/textures/object.js';
import type { Call } from '../../trace/call.js';
import { namesIn } from '../named-objects.js';
import { activeTextures, texturesUsedBy } from '../used-textures.js';
import { playWholeTrace } from '../whole-trace.js';
import type { TextureExportOptions, TextureIndex } from './exported.js';
import { type FileWriter, ImageVersions, LevelHistory } from './image-versions.js';

interface TextureHistory {
  /** By target and level. */
  readonly levels: Map<string, LevelHistory>;
  stamp: readonly unknown[];
}

class TextureFollower {
  /** Set where the pass has stopped at a call that makes texels of pixels. */
  needsDrawing = false;
  readonly listener: ReplayListener = {
    beforeCall: (call) => this.beforeCall(call),
    afterCall: (call) => this.afterCall(call),
    nextHeard: hearing(),
    draw: (gl, state) => this.draw(gl, state),
    pixels: (gl, state) => this.draw(gl, state),
  };
  /** By share group, or by context for its default textures. */
  private readonly histories = new WeakMap<object, Map<string, TextureHistory>>();
  /** Those of which a part was changed. They wait, so that an image that is filled tile by tile is read only once. */
  private readonly unread = new Map<TextureHistory, readonly [Context, TextureObject]>();

  constructor(
    private readonly replayer: Replayer,
    private readonly versions: ImageVersions,
    private readonly mipmaps: boolean,
    private readonly draws: boolean,
  ) {}

  finish(): TextureIndex {
    this.readAll();
    return this.versions.finish();
  }

  private beforeCall(call: Call): void {
    const { names, window, changesObjects, pointsInto, readsPixels } = this.replayer.effects;
    const definesImage = changesObjects && (pointsInto === 'unpack' || readsPixels === 'texture') && !isPartial(call);
    // It may end a context, and its textures with it.
    if (window === 'setUp') this.readAll();
    else if (names?.kind === 'texture' && names.action === 'delete') this.readDeleted(namesIn(call, names));
    else if (definesImage || window !== null) this.readUnread();
  }

  private afterCall(call: Call): boolean {
    const { context: gl, effects } = this.replayer;
    // What is read into memory comes back with its data, unless that memory is a pixel buffer.
    this.needsDrawing = !this.draws && effects.readsPixels !== null && effects.readsPixels !== 'query';
    if (this.needsDrawing) return true;
    if (!gl || !effects.changesObjects || effects.names !== null || effects.uniformLocation !== null) return false;
    for (const texture of activeTextures(gl)) {
      if (texture.images.length === 0) continue;
      if (isPartial(call) && !coversLevel(texture, call.no))
        this.unread.set(this.historyOf(gl, texture), [gl, texture]);
      else if (effects.pointsInto === 'unpack' || effects.readsPixels === 'texture') this.read(gl, texture);
    }
    return false;
  }

  private draw(gl: Context, state: RenderState): void {
    for (const { object, sampled } of texturesUsedBy(gl, state)) {
      const { levels } = this.read(gl, object);
      if (sampled) for (const level of levels.values()) level.countDraw(this.replayer.callNo);
    }
  }

  private historyOf(gl: Context, { name, target }: TextureObject): TextureHistory {
    const owner = name === 0 ? gl : gl.shared;
    const byName = this.histories.get(owner) ?? new Map<string, TextureHistory>();
    const key = `${name} ${target}`;
    const history = byName.get(key) ?? { levels: new Map(), stamp: [] };
    this.histories.set(owner, byName.set(key, history));
    return history;
  }

  private read(gl: Context, texture: TextureObject): TextureHistory {
    const history = this.historyOf(gl, texture);
    const palette = paletteOf(gl, texture);
    const revisions = texture.images.reduce((sum, image) => sum + (image?.stored.revision ?? 0), 0);
    const stamp = [texture.images, revisions, palette];
    this.unread.delete(history);
    if (sameValue(stamp, history.stamp)) return history;
    history.stamp = stamp;
    for (const info of levelsOf(texture, palette)) {
      if (info.level > 0 && !this.mipmaps) continue;
      const { stored, setBy, updates, drawnBy } = info.image;
      const key = `${info.target} ${info.level}`;
      const level = history.levels.get(key) ?? new LevelHistory();
      const levelStamp = [stored.origin, stored.revision, setBy, updates.at(-1), drawnBy, palette];
      history.levels.set(key, level);
      if (!sameValue(levelStamp, level.stamp)) this.versions.add(level, texture.name, info);
      level.stamp = levelStamp;
    }
    return history;
  }

  private readUnread(): void {
    for (const [gl, texture] of this.unread.values()) this.read(gl, texture);
  }

  private readDeleted(names: readonly number[]): void {
    const gl = this.replayer.context;
    for (const name of gl ? names : []) {
      const texture = gl?.shared.objects(TEXTURES).get(name);
      if (texture?.images.length) this.read(gl as Context, texture);
    }
  }

  /** Also finds what display lists and framebuffer objects have written, and no draw has sampled. */
  private readAll(): void {
    this.readUnread();
    for (const { gl } of this.replayer.windowSystem.liveContexts())
      for (const texture of gl ? usedTextures(gl) : []) this.read(gl as Context, texture);
  }
}

const isPartial = ({ signature }: Call): boolean => signature.argumentNames.includes('xoffset');

/** Whether this call has replaced all of a level, as a video's does. */
function coversLevel({ images }: TextureObject, call: number): boolean {
  return images.some((image) => {
    const update = image?.updates.at(-1);
    return (
      image &&
      update?.call === call &&
      update.width >= image.width &&
      update.height >= image.height &&
      update.depth >= image.depth
    );
  });
}

/** Gives `write` each distinct image once, as a PNG file. It draws only for a trace that reads its own pixels. */
export function* exportTextures(
  timeline: Timeline,
  write: FileWriter,
  options: TextureExportOptions = {},
): Job<TextureIndex> {
  const written = new Set<string>();
  // A second pass starts with the same files as the first.
  const writeOnce: FileWriter = (name, bytes) => {
    if (!written.has(name)) write(name, bytes);
    written.add(name);
  };
  for (let draws = false; ; draws = true) {
    const versions = new ImageVersions(writeOnce, options);
    const follower = new TextureFollower(timeline.probe.replayer, versions, options.mipmaps !== false, draws);
    yield* playWholeTrace(timeline, follower.listener, draws);
    if (!follower.needsDrawing) return follower.finish();
  }
}
