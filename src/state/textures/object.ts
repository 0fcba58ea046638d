// A texture object, as plain data that is replaced and never changed.
import { defineNamespace } from '../shared.js';
import { bytesOf, type LevelImage } from './image.js';
import type { ColorTable } from './palette.js';
import { initialParameters, type ParameterKey, type Parameters } from './parameter-table.js';
import { TARGETS, type TextureTarget } from './targets.js';

/** A call's number, and the trace's glCallList that ran it or -1. */
export type Writer = readonly [number, number];

export interface TextureObject {
  /** 0 for a context's default texture. */
  readonly name: number;
  /** An index into `TARGETS`; `RESERVED` for a name that has never been bound. */
  readonly target: number;
  /** The call that first bound or reserved it; -1 for a default texture. */
  readonly madeBy: number;
  readonly parameters: Parameters;
  readonly writers: { readonly [key in ParameterKey]?: Writer };
  /** Level by level, and face by face within a level. A new array whenever an image changes. */
  readonly images: readonly (LevelImage | null)[];
  readonly palette: ColorTable | null;
  /** How many glTexStorage gave it, whose shapes then stay; 0 without that call. */
  readonly immutableLevels: number;
}

export const RESERVED = -1;

/** A rough cost of an object or image on the heap, so that millions of empty ones meet the memory limit too. */
const OVERHEAD_BYTES = 256;

export function textureBytes({ images, palette }: TextureObject): number {
  let bytes = OVERHEAD_BYTES + (palette?.colors.byteLength ?? 0);
  for (const image of images) if (image) bytes += OVERHEAD_BYTES + bytesOf(image);
  return bytes;
}

export const TEXTURES = defineNamespace<TextureObject>('textures', textureBytes);

export function newTexture(name: number, target: TextureTarget | null, madeBy: number): TextureObject {
  const parameters = initialParameters(target?.kind ?? '2d');
  const index = target?.index ?? RESERVED;
  return { name, target: index, madeBy, parameters, writers: {}, images: [], palette: null, immutableLevels: 0 };
}

export function targetOf(texture: TextureObject): TextureTarget {
  return TARGETS[texture.target];
}

export function imageOf(texture: TextureObject, level: number, face: number): LevelImage | null {
  return texture.images[level * targetOf(texture).faces + face] ?? null;
}

export function withImage(texture: TextureObject, level: number, face: number, image: LevelImage): TextureObject {
  const images = texture.images.slice();
  const place = level * targetOf(texture).faces + face;
  while (images.length < place) images.push(null);
  images[place] = image;
  const { name, target, madeBy, parameters, writers, palette, immutableLevels } = texture;
  return { name, target, madeBy, parameters, writers, images, palette, immutableLevels };
}

/** The parameters, kept within the levels of immutable storage. */
export function levelRangeOf({
  parameters,
  immutableLevels,
}: TextureObject): Pick<Parameters, 'baseLevel' | 'maxLevel'> {
  if (immutableLevels === 0) return parameters;
  const baseLevel = Math.min(parameters.baseLevel, immutableLevels - 1);
  return { baseLevel, maxLevel: Math.max(baseLevel, Math.min(parameters.maxLevel, immutableLevels - 1)) };
}

/** "texture 3", or "default 2d texture". */
export function textureLabel(texture: TextureObject): string {
  return texture.name === 0 ? `default ${targetOf(texture).kind} texture` : `texture ${texture.name}`;
}

/** Drawing changes a texture's images in place, so what is kept for a texture holds only while this stays the same. */
const texelRevision = ({ images }: TextureObject): number =>
  images.reduce((sum, image) => sum + (image?.stored.revision ?? 0), 0);

/** Makes a function of a texture that runs again only once that has been replaced or drawn into. */
export function oncePerContents<T>(compute: (texture: TextureObject) => T): (texture: TextureObject) => T {
  const results = new WeakMap<TextureObject, readonly [revision: number, result: T]>();
  return (texture) => {
    const [known, revision] = [results.get(texture), texelRevision(texture)];
    if (known?.[0] === revision) return known[1];
    const result = compute(texture);
    results.set(texture, [revision, result]);
    return result;
  };
}
