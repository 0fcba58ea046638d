// Decides which states of a texture's level are worth a file, and writes each distinct picture once.
import { enumName } from '../../gl/enums.js';
import { RGB } from '../../raster/digest.js';
import type { Picture } from '../../replay/picture.js';
import type { LevelInfo } from '../../state/textures/listing.js';
import type { ExportedImage, TextureExportOptions, TextureIndex } from './exported.js';
import { pictureKey, texturePng } from './pictures.js';

export type FileWriter = (name: string, bytes: Uint8Array) => void;

/** Of calls and of draws, for each entry. */
const MOST_LISTED = 100;
/** An image that has had this many states is taken for a cache, if its next one only fills blank texels. */
const VERSIONS_BEFORE_FOLDING = 8;
/** For the pictures that wait to see whether the next state replaces them. */
const MOST_HELD_BYTES = 128 << 20;

interface Version extends Omit<ExportedImage, 'file' | 'calls' | 'draws' | 'drawCount'> {
  readonly calls: number[];
  readonly draws: number[];
  drawCount: number;
  lastDraw: number;
  file: string | null;
}

/** One level of one texture, through all its states. */
export class LevelHistory {
  latest: Version | null = null;
  versions = 0;
  /** What tells its present state from the next. */
  stamp: readonly unknown[] = [];
  /** The calls that defined it and last wrote it. */
  definedBy = -1;
  writtenBy = -1;

  countDraw(call: number): void {
    const { latest } = this;
    if (!latest || latest.lastDraw === call) return;
    latest.lastDraw = call;
    if (latest.drawCount++ < MOST_LISTED) latest.draws.push(call);
  }
}

const isBlankTexel = (texel: number): boolean => (texel & RGB) === 0 || texel >>> 24 === 0;
const isBlank = ({ pixels }: Picture): boolean =>
  isBlankTexel(pixels[0]) && pixels.every((texel) => texel === pixels[0]);

function onlyFillsBlanks(before: Uint32Array, after: Uint32Array): boolean {
  let blank: number | undefined;
  for (let i = 0; i < before.length; i++) {
    if (before[i] === after[i]) continue;
    blank ??= before[i];
    if (before[i] !== blank) return false;
  }
  return blank === undefined || isBlankTexel(blank);
}

function writersOf({ image }: LevelInfo): number[] {
  const inTrace = (call: number, through: number): number => (through < 0 ? call : through);
  const updates = image.updates.map(({ call, through }) => inTrace(call, through));
  return [inTrace(image.setBy, image.setThrough), ...updates, ...(image.drawnBy ? [inTrace(...image.drawnBy)] : [])];
}

function fileNameOf(number: number, { texture, target, level }: Version): string {
  const face = /CUBE_MAP_(\w+)/.exec(target)?.[1].toLowerCase().replace('_', '-');
  return `${String(number).padStart(4, '0')}-texture-${texture}${face ? `-${face}` : ''}-level-${level}.png`;
}

export class ImageVersions {
  private readonly versions: Version[] = [];
  /** By `pictureKey`. */
  private readonly files = new Map<string, string>();
  private readonly held = new Map<Version, Picture>();
  private heldBytes = 0;
  private leftOut = 0;

  constructor(
    private readonly write: FileWriter,
    private readonly options: TextureExportOptions,
  ) {}

  /** For a level whose texels have changed. */
  add(history: LevelHistory, texture: number, info: LevelInfo): void {
    const { width, height, depth, level, image } = info;
    const { maxVersions = Infinity, everyVersion } = this.options;
    const writers = writersOf(info);
    const [definedBy] = writers;
    const fresh = writers.filter((call) => call > history.writtenBy);
    const earlier = history.latest;
    const before = earlier && history.definedBy === definedBy ? this.held.get(earlier) : undefined;
    history.definedBy = definedBy;
    history.writtenBy = Math.max(history.writtenBy, ...fresh);
    if (width * height * depth === 0) {
      history.latest = null;
      return;
    }
    const picture = { width, height: height * depth, pixels: info.colors() };
    const isCache = !everyVersion && history.versions >= VERSIONS_BEFORE_FOLDING;
    const replaces =
      earlier &&
      before?.pixels.length === picture.pixels.length &&
      ((earlier.drawCount === 0 && isBlank(before)) || (isCache && onlyFillsBlanks(before.pixels, picture.pixels)));
    if (replaces) {
      earlier.calls.push(...fresh.slice(0, MOST_LISTED - earlier.calls.length));
      this.held.set(earlier, picture);
      return;
    }
    if (earlier) this.release(earlier);
    history.latest = null;
    if (history.versions >= maxVersions) {
      this.leftOut++;
      return;
    }
    const calls = (fresh.length > 0 ? fresh : [history.writtenBy]).slice(0, MOST_LISTED);
    const names = { texture, target: enumName(info.target), level, format: enumName(image.requestedFormat) };
    const format = image.requestedFormat <= 4 ? String(image.requestedFormat) : names.format;
    const version = {
      file: null,
      ...names,
      format,
      width,
      height,
      depth,
      calls,
      draws: [],
      drawCount: 0,
      lastDraw: -1,
    };
    this.versions.push(version);
    history.latest = version;
    this.held.set(version, picture);
    this.heldBytes += picture.pixels.byteLength;
    if (++history.versions < VERSIONS_BEFORE_FOLDING && !isBlank(picture)) this.release(version);
    for (const oldest of this.held.keys()) if (this.heldBytes > MOST_HELD_BYTES) this.release(oldest);
  }

  finish(): TextureIndex {
    for (const version of this.held.keys()) this.release(version);
    const entries = new Map<string, ExportedImage>();
    for (const { lastDraw: _, ...version } of this.versions) {
      const { file, texture, target, level, format } = version;
      const key = [file, texture, target, level, format].join();
      const same = entries.get(key);
      entries.set(key, {
        ...version,
        file: file as string,
        calls: [...(same?.calls ?? []), ...version.calls].slice(0, MOST_LISTED),
        draws: [...(same?.draws ?? []), ...version.draws].slice(0, MOST_LISTED),
        drawCount: (same?.drawCount ?? 0) + version.drawCount,
      });
    }
    const images = [...entries.values()].sort((a, b) => a.calls[0] - b.calls[0]);
    return { files: this.files.size, leftOut: this.leftOut, images };
  }

  private release(version: Version): void {
    const picture = this.held.get(version);
    if (!picture) return;
    this.held.delete(version);
    this.heldBytes -= picture.pixels.byteLength;
    const key = pictureKey(picture);
    version.file = this.files.get(key) ?? null;
    if (version.file !== null) return;
    version.file = fileNameOf(this.files.size, version);
    this.files.set(key, version.file);
    this.write(version.file, texturePng(picture, this.options.flip === true));
  }
}
