// Texture objects in a state dump. Baselines hold digests of these names and values, so their wording never changes.

import { storedEnumName } from '../../gl/enums.js';
import { isFloat } from '../../raster/color-format.js';
import { clampedColor } from '../arguments.js';
import type { Context } from '../context.js';
import { DUMP_HOOKS, type StateItem } from '../hooks.js';
import { sameValue } from '../table.js';
import { SHARED_PALETTE } from './color-tables.js';
import { internalFormatName, sizeText } from './completeness.js';
import { contentDigest, imageDigest } from './content-digest.js';
import { lastWriterOf } from './image.js';
import { storageOf } from './internal-formats.js';
import { type LevelInfo, levelsOf, usedTextures } from './listing.js';
import { type TextureObject, targetOf, textureLabel, type Writer } from './object.js';
import type { ColorTable } from './palette.js';
import { dumpedKeys, initialParameters, PARAMETERS, type ParameterKey } from './parameter-table.js';
import { VALUE_TYPES } from './parameters.js';

const NO_WRITER: Writer = [-1, -1];

function contentItem(name: string, value: string, [setBy, setThrough]: Writer): StateItem {
  return { name, group: 'texture objects', type: 'opaque', value, isDefault: false, setBy, setThrough };
}

/** Only a float image shows what lies outside 0 to 1. */
function borderColorOf({ images, parameters: { borderColor } }: TextureObject): readonly number[] {
  const keepsAll = images.some((image) => image && isFloat(storageOf(image.internalFormat)));
  return keepsAll ? borderColor : clampedColor(borderColor);
}

export function parameterItem(object: TextureObject, key: ParameterKey): StateItem {
  const { pname, type } = PARAMETERS[key];
  const value = key === 'borderColor' ? borderColorOf(object) : object.parameters[key];
  const [setBy, setThrough] = object.writers[key] ?? NO_WRITER;
  return {
    name: `${storedEnumName(pname)}[${textureLabel(object)}]`,
    group: 'texture objects',
    type: VALUE_TYPES[type],
    value: type === 'boolean' ? value === 1 : value,
    isDefault: sameValue(value, initialParameters(targetOf(object).kind)[key]),
    setBy,
    setThrough,
    ...(type === 'rect' && { esOnly: true }),
  };
}

/** The writer is the last call that changed any of the image. */
function imageItem(object: TextureObject, level: LevelInfo): StateItem {
  const { image } = level;
  const { faces, dimensions } = targetOf(object);
  const place = `${textureLabel(object)}, ${faces > 1 ? `${storedEnumName(level.target)}, ` : ''}level ${level.level}`;
  const shape = `${sizeText(level, dimensions)}${image.border ? ' with border' : ''}`;
  const value = `${shape} ${internalFormatName(image.internalFormat)} ${imageDigest(image.stored)}`;
  return contentItem(`GL_TEXTURE_IMAGE[${place}]`, value, lastWriterOf(image));
}

function paletteItem(owner: string, { colors, internalFormat, setBy, setThrough }: ColorTable): StateItem {
  const value = `${colors.length} ${internalFormatName(internalFormat)} ${contentDigest(colors)}`;
  return contentItem(`GL_COLOR_TABLE[${owner}]`, value, [setBy, setThrough]);
}

/** One texture's parameters, images and palette. */
export function textureItems(object: TextureObject): StateItem[] {
  return [
    ...dumpedKeys(object.writers).map((key) => parameterItem(object, key)),
    ...levelsOf(object, null).map((level) => imageItem(object, level)),
    ...(object.palette ? [paletteItem(textureLabel(object), object.palette)] : []),
  ];
}

export function sharedPaletteItems(gl: Context): StateItem[] {
  const shared = gl.get(SHARED_PALETTE);
  return shared ? [paletteItem('shared', shared)] : [];
}

DUMP_HOOKS.push((gl) => usedTextures(gl).flatMap(textureItems), sharedPaletteItems);
