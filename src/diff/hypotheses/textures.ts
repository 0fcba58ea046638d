// What differs between the textures that two draws sample: the binding, a parameter, an image, some texels.

import { CHANNELS } from '../../raster/color-format.js';
import type { StoredImage } from '../../raster/image.js';
import { imageOfTexels } from '../../raster/memory/image-memory.js';
import type { Context } from '../../state/index.js';
import { volumeOf } from '../../state/pixels/layout.js';
import { sameValue } from '../../state/table.js';
import { BINDINGS, boundTexture, defaultTextures } from '../../state/textures/bindings.js';
import { paletteOf } from '../../state/textures/color-tables.js';
import { internalFormatName, sizeText } from '../../state/textures/completeness.js';
import { type LevelImage, outerSize, sameShape } from '../../state/textures/image.js';
import { TEXTURES, type TextureObject, textureItems } from '../../state/textures/index.js';
import { usedTextures } from '../../state/textures/listing.js';
import { targetOf, textureLabel } from '../../state/textures/object.js';
import { PARAMETER_KEYS } from '../../state/textures/parameter-table.js';
import { floatOfBits } from '../../support/float32.js';
import { sameBytes } from '../cause/buffers.js';
import { type ImageIdentities, sampledTextures } from '../effect/images.js';
import type { DrawSnapshot } from '../effect/snapshots.js';
import { both } from '../pairs.js';
import type { Pair, SideName } from '../result.js';
import { textureHash } from '../scan/state-hash.js';
import { type Candidate, candidateOf, itemCandidate, plainName } from './candidate.js';
import type { Hypothesis } from './hypothesis.js';
import { SPARE_NAME } from './overrides.js';

/** A candidate, and how a texture gets that one thing as it is in A. */
type Variant = readonly [candidate: Candidate, change: (texture: TextureObject) => TextureObject];

/** Of the calls that filled one image. */
const MOST_TEXEL_GROUPS = 32;

function withImageAt(texture: TextureObject, place: number, image: LevelImage | null): TextureObject {
  const length = Math.max(texture.images.length, place + 1);
  return { ...texture, images: Array.from({ length }, (_, i) => (i === place ? image : (texture.images[i] ?? null))) };
}

/** The call that gave each texel. */
function texelWriters(image: LevelImage, dimensions: number): Uint32Array {
  const { width, height } = outerSize(image, dimensions);
  const writers = new Uint32Array(volumeOf(outerSize(image, dimensions))).fill(image.setBy);
  for (const update of image.updates) {
    for (let row = 0; row < update.height * update.depth; row++) {
      const start = ((update.z + Math.floor(row / update.height)) * height + update.y + (row % update.height)) * width;
      writers.fill(update.call, start + update.x, start + update.x + update.width);
    }
  }
  return writers;
}

/** Of an image with `count` texels. A wide one has a word of each in every plane. */
function texelText(words: Uint32Array | undefined, count: number, at: number): string {
  if (!words || at >= count) return 'undefined';
  const channelOf = (i: number): number =>
    words.length > count ? Number(floatOfBits(words[i * count + at]).toPrecision(7)) : (words[at] >>> (8 * i)) & 255;
  return `(${CHANNELS.map(channelOf).join(', ')})`;
}

/** One variant for each two calls whose texels differ. */
function texelVariants(dimensions: number, place: number, images: Pair<LevelImage>, where: string): Variant[] {
  const writers = both((side) => texelWriters(images[side], dimensions));
  const texels = both((side) => images[side].stored.texels);
  const count = writers.a.length;
  const sameWriters = (texel: number, word: number): boolean =>
    writers.a[texel] === writers.a[word % count] && writers.b[texel] === writers.b[word % count];
  const firsts: number[] = [];
  for (let i = 0; i < texels.a.length && firsts.length < MOST_TEXEL_GROUPS; i++) {
    if (texels.a[i] !== texels.b[i] && !firsts.some((first) => sameWriters(first, i))) firsts.push(i % count);
  }
  const { width, height } = outerSize(images.a, dimensions);
  return firsts.map((first) => {
    const corner = [first % width, Math.floor(first / width) % height, Math.floor(first / width / height)];
    const subject = `texel (${corner.slice(0, dimensions).join(', ')}) of ${where}`;
    const values = both((side) => texelText(texels[side], count, first));
    const inForce = both((side) => writers[side][first]);
    const results = new WeakMap<StoredImage, LevelImage>();
    const mixed = (image: LevelImage): LevelImage => {
      const { stored } = image;
      const words = (): Uint32Array => stored.texels.map((texel, i) => (sameWriters(first, i) ? texels.a[i] : texel));
      const result = results.get(stored) ?? { ...image, stored: imageOfTexels(stored, words()) };
      results.set(stored, result);
      return result;
    };
    return [
      candidateOf(subject, values, inForce),
      (texture) => {
        const image = texture.images[place];
        return image && sameShape(image, images.a) ? withImageAt(texture, place, mixed(image)) : texture;
      },
    ];
  });
}

function imageVariants(textures: Pair<TextureObject>, place: number): Variant[] {
  const { faces, dimensions } = targetOf(textures.a);
  const images = both((side) => textures[side].images[place] ?? null);
  const { a, b } = images;
  const face = faces > 1 ? `, face ${place % faces}` : '';
  const where = `level ${Math.floor(place / faces)}${face} of ${textureLabel(textures.a)}`;
  if (a && b && sameShape(a, b))
    return sameBytes(a.stored.texels, b.stored.texels) ? [] : texelVariants(dimensions, place, { a, b }, where);
  if (!a && !b) return [];
  const values = both((side) => {
    const image = images[side];
    return image ? `${sizeText(image, dimensions)} ${internalFormatName(image.internalFormat)}` : 'undefined';
  });
  const inForce = both((side) => images[side]?.setBy ?? -1);
  return [[candidateOf(where, values, inForce), (texture) => withImageAt(texture, place, a)]];
}

function parameterVariants(textures: Pair<TextureObject>): Variant[] {
  const { a, b } = textures;
  const items = both((side) => textureItems({ ...textures[side], images: [] }));
  return PARAMETER_KEYS.flatMap((key, index): Variant[] => {
    if (sameValue(a.parameters[key], b.parameters[key])) return [];
    const candidate = itemCandidate(both((side) => items[side][index]));
    return [
      [candidate, (texture) => ({ ...texture, parameters: { ...texture.parameters, [key]: a.parameters[key] } })],
    ];
  });
}

function paletteVariants(gl: Pair<Context>, textures: Pair<TextureObject>): Variant[] {
  const palettes = both((side) => paletteOf(gl[side], textures[side]));
  const { a, b } = palettes;
  if (a && b ? a.internalFormat === b.internalFormat && sameBytes(a.colors, b.colors) : a === b) return [];
  const at = Math.max(0, a?.colors.findIndex((color, i) => color !== b?.colors[i]) ?? 0);
  const values = both((side) => texelText(palettes[side]?.colors, palettes[side]?.colors.length ?? 0, at));
  const inForce = both((side) => palettes[side]?.setBy ?? -1);
  const candidate = candidateOf(`entry ${at} of the palette of ${textureLabel(textures.a)}`, values, inForce);
  return [[candidate, (texture) => ({ ...texture, palette: a })]];
}

/** One is made for each comparison of spans, since many draws sample the same two textures. */
export class TextureComparer {
  private readonly known = new Map<TextureObject, Map<TextureObject, Variant[]>>();

  /** Without `byContents`, texels that were drawn or copied are left to the draws that made them. */
  constructor(
    private readonly images: Pair<ImageIdentities>,
    private readonly byContents: boolean,
  ) {}

  /** Of each texture that A samples: B's draw samples the one that is bound there, or does once its state is A's. */
  hypotheses(draws: Pair<DrawSnapshot>): Hypothesis[] {
    const gl = both((side) => draws[side].context());
    const sampled = both((side) => sampledTextures(gl[side], draws[side].state));
    const keyOf = (side: SideName, i: number): number | undefined =>
      sampled[side][i] && this.keyOf(side, sampled[side][i].texture);
    const seen = new Set<string>();
    return sampled.a.flatMap(({ unit, texture }, i) => {
      const place = `${unit} ${texture.target}`;
      if (seen.has(place) || (sampled.b[i]?.unit !== unit && keyOf('a', i) === keyOf('b', i))) return [];
      seen.add(place);
      return this.ofUnit(gl, unit, { a: texture, b: boundTexture(gl.b, targetOf(texture), unit) });
    });
  }

  private keyOf(side: SideName, texture: TextureObject): number {
    return this.byContents ? textureHash(texture) : this.images[side].textureKey(texture);
  }

  private ofUnit(gl: Pair<Context>, unit: number, textures: Pair<TextureObject>): Hypothesis[] {
    const { a, b } = textures;
    const binding = BINDINGS[a.target];
    const wanted = this.keyOf('a', a);
    const differs = wanted !== this.keyOf('b', b);
    const variants = [...(differs ? this.variantsOf(textures) : []), ...paletteVariants(gl, textures)];
    const isTwin = (texture: TextureObject): boolean =>
      texture.target === a.target && texture.images.length === a.images.length && this.keyOf('b', texture) === wanted;
    const twin = differs ? [...usedTextures(gl.b), ...defaultTextures(gl.b)].find(isTwin) : undefined;
    if (twin) {
      const values = both((side) => textureLabel(textures[side]));
      const inForce = both((side) => gl[side].writerOf(binding, unit));
      const candidate = { ...candidateOf(plainName(binding.name(unit)), values, inForce), slot: binding.slot + unit };
      const candidates = [candidate, ...variants.map(([each]) => each)];
      return [{ name: binding.name(unit), candidates, apply: (overrides) => overrides.set(binding, twin.name, unit) }];
    }
    const name = SPARE_NAME + unit * BINDINGS.length + a.target;
    const binds = both((side) => gl[side].writerOf(binding, unit));
    return variants.map(([candidate, change]) => ({
      name: candidate.name ?? `the images of ${textureLabel(a)}`,
      // The levels of a texture differ for one reason, whatever calls fill them.
      likeness: candidate.name ? undefined : `images ${a.name} ${b.name}`,
      candidates: [{ ...candidate, writers: both((side) => [...candidate.writers[side], binds[side]]) }],
      apply(overrides) {
        const changed = change(boundTexture(overrides.gl, targetOf(a), unit));
        overrides.bind(binding, unit, TEXTURES, name, { ...changed, name });
      },
    }));
  }

  private variantsOf(textures: Pair<TextureObject>): Variant[] {
    const { a, b } = textures;
    const isRendered = this.images.a.isRendered(a) || this.images.b.isRendered(b);
    const ofA = this.known.get(a) ?? new Map<TextureObject, Variant[]>();
    const places = Array.from({ length: Math.max(a.images.length, b.images.length) }, (_, place) => place);
    const compared = isRendered && !this.byContents ? [] : places;
    const variants = ofA.get(b) ?? [
      ...parameterVariants(textures),
      ...compared.flatMap((place) => imageVariants(textures, place)),
    ];
    this.known.set(a, ofA.set(b, variants));
    return variants;
  }
}
