// What differs between the textures that two draws sample: the binding, a parameter, an image, some texels.

import { CHANNELS } from '../../raster/color-format.js';
import { imageOfTexels } from '../../raster/memory/image-memory.js';
import { TEXTURE_UNITS } from '../../raster/render-state.js';
import type { Context } from '../../state/index.js';
import { volumeOf } from '../../state/pixels/layout.js';
import { sameValue } from '../../state/table.js';
import { BINDINGS, replaceTexture } from '../../state/textures/bindings.js';
import { paletteOf } from '../../state/textures/color-tables.js';
import { internalFormatName, sizeText } from '../../state/textures/completeness.js';
import { type LevelImage, outerSize, sameShape } from '../../state/textures/image.js';
import { enabledTexture, type TextureObject, textureItems } from '../../state/textures/index.js';
import { targetOf, textureLabel } from '../../state/textures/object.js';
import { PARAMETER_KEYS } from '../../state/textures/parameter-table.js';
import { floatOfBits } from '../../support/float32.js';
import type { CallMap } from '../align/call-map.js';
import { both } from '../pairs.js';
import type { Pair } from '../result.js';
import { textureHash } from '../scan/state-hash.js';
import { sameBytes } from './buffers.js';
import { type Candidate, candidateOf, type Hypothesis, itemCandidate, plainName } from './candidate.js';

/** A candidate, and B's texture with that one thing as it is in A. */
type Variant = readonly [candidate: Candidate, texture: () => TextureObject];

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
function texelVariants(texture: TextureObject, place: number, images: Pair<LevelImage>, where: string): Variant[] {
  const { dimensions } = targetOf(texture);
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
    const mixed = (): Uint32Array => texels.b.map((texel, i) => (sameWriters(first, i) ? texels.a[i] : texel));
    const inForce = both((side) => writers[side][first]);
    const candidate = candidateOf(subject, values, inForce);
    return [
      candidate,
      () => withImageAt(texture, place, { ...images.b, stored: imageOfTexels(images.b.stored, mixed()) }),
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
    return sameBytes(a.stored.texels, b.stored.texels) ? [] : texelVariants(textures.b, place, { a, b }, where);
  if (!a && !b) return [];
  const values = both((side) => {
    const image = images[side];
    return image ? `${sizeText(image, dimensions)} ${internalFormatName(image.internalFormat)}` : 'undefined';
  });
  const inForce = both((side) => images[side]?.setBy ?? -1);
  return [[candidateOf(where, values, inForce), () => withImageAt(textures.b, place, a)]];
}

function parameterVariants(textures: Pair<TextureObject>): Variant[] {
  const { a, b } = textures;
  const items = both((side) => textureItems({ ...textures[side], images: [] }));
  return PARAMETER_KEYS.flatMap((key, index): Variant[] => {
    if (sameValue(a.parameters[key], b.parameters[key])) return [];
    const candidate = itemCandidate(both((side) => items[side][index]));
    return [[candidate, () => ({ ...b, parameters: { ...b.parameters, [key]: a.parameters[key] } })]];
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
  return [[candidate, () => ({ ...textures.b, palette: a })]];
}

function bindingVariants(gl: Pair<Context>, textures: Pair<TextureObject>, unit: number, map: CallMap): Variant[] {
  const { a, b } = textures;
  const madeAlike =
    a.name === 0 ? b.name === 0 : !map.differenceAt('a', a.madeBy) && map.counterpart('a', a.madeBy) === b.madeBy;
  if (madeAlike || textureHash(a) === textureHash(b)) return [];
  const variable = BINDINGS[a.target];
  const values = both((side) => textureLabel(textures[side]));
  const inForce = both((side) => gl[side].writerOf(variable, unit));
  const candidate = candidateOf(plainName(variable.name(unit)), values, inForce);
  return [[{ ...candidate, slot: variable.slot + unit }, () => ({ ...a, name: b.name })]];
}

function unitHypotheses(gl: Pair<Context>, unit: number, map: CallMap): Hypothesis[] {
  const [a, b] = [enabledTexture(gl.a, unit), enabledTexture(gl.b, unit)];
  if (!a || !b || a.target !== b.target) return [];
  const textures = { a, b };
  const places = Array.from({ length: Math.max(a.images.length, b.images.length) }, (_, place) => place);
  const variants = [
    ...bindingVariants(gl, textures, unit, map),
    ...parameterVariants(textures),
    ...places.flatMap((place) => imageVariants(textures, place)),
    ...paletteVariants(gl, textures),
  ];
  return variants.map(([candidate, texture]) => ({
    candidate: () => candidate,
    tryOut(redraw) {
      const snapshot = gl.b.save();
      replaceTexture(gl.b, texture());
      const outcome = redraw();
      replaceTexture(gl.b, b);
      gl.b.restore(snapshot);
      return outcome;
    },
  }));
}

export function textureHypotheses(gl: Pair<Context>, map: CallMap): Hypothesis[] {
  return Array.from({ length: TEXTURE_UNITS }, (_, unit) => unitHypotheses(gl, unit, map)).flat();
}
