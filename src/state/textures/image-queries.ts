// Reading texture images and their properties, and the limits on textures (OpenGL 1.5, sections 6.1.3 and 6.1.4).

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { type Answer, answer, type QueryType } from '../answer.js';
import { badEnum } from '../arguments.js';
import type { Context } from '../context.js';
import { ASKS, defineUnlisted, PACKS } from '../entry.js';
import { FROM_THE_START, stateError } from '../excerpt.js';
import { checkEncoding } from '../pixels/client-memory.js';
import { type Destination, writeBytes, writePixels } from '../pixels/destination.js';
import type { ClientFormat } from '../pixels/formats.js';
import { scalar, variablesOf, vector } from '../table.js';
import { activeTexture, imageCalls } from './bindings.js';
import { paletteOf } from './color-tables.js';
import { internalFormatName } from './completeness.js';
import { type LevelImage, outerSize } from './image.js';
import { checkPlace, type ImagePlace, placeName } from './image-checks.js';
import { type ProxyImage, proxyImage } from './image-writes.js';
import { COMPONENT_TYPES, COMPRESSED_FORMATS, componentBits, componentType, storageOf } from './internal-formats.js';
import { imageOf } from './object.js';
import { packTexels } from './pack-texels.js';
import { type ColorTable, throughPalette } from './palette.js';
import { MAX_ANISOTROPY, MAX_LOD_BIAS } from './parameter-table.js';
import { compressedSize } from './s3tc-blocks.js';
import { maxSizeOf, TARGETS_BY_NAME, type TextureTarget } from './targets.js';

const limitVariable = variablesOf('implementation', { implementation: true });

for (const [pname, target] of [
  [GL.MAX_TEXTURE_SIZE, GL.TEXTURE_2D],
  [GL.MAX_3D_TEXTURE_SIZE, GL.TEXTURE_3D],
  [GL.MAX_CUBE_MAP_TEXTURE_SIZE, GL.TEXTURE_CUBE_MAP],
  [GL.MAX_RECTANGLE_TEXTURE_SIZE, GL.TEXTURE_RECTANGLE],
]) {
  limitVariable(scalar(pname, 'int', maxSizeOf(TARGETS_BY_NAME.get(target) as TextureTarget)));
}
limitVariable(scalar(GL.MAX_TEXTURE_LOD_BIAS, 'float', MAX_LOD_BIAS));
limitVariable(scalar(GL.MAX_TEXTURE_MAX_ANISOTROPY, 'float', MAX_ANISOTROPY));
/** EXT_texture_sRGB leaves its own out, as they do not suit every image. */
const GENERAL_FORMATS = COMPRESSED_FORMATS.filter((name) => storageOf(name).encoding !== 'srgb');
limitVariable(scalar(GL.NUM_COMPRESSED_TEXTURE_FORMATS, 'int', GENERAL_FORMATS.length));
limitVariable(vector(GL.COMPRESSED_TEXTURE_FORMATS, 'enum', GENERAL_FORMATS));

const EXTENTS: ReadonlyMap<number, 'width' | 'height' | 'depth' | 'border'> = new Map([
  [GL.TEXTURE_WIDTH, 'width'],
  [GL.TEXTURE_HEIGHT, 'height'],
  [GL.TEXTURE_DEPTH, 'depth'],
  [GL.TEXTURE_BORDER, 'border'],
]);

const COMPONENT_SIZES = [
  GL.TEXTURE_RED_SIZE,
  GL.TEXTURE_GREEN_SIZE,
  GL.TEXTURE_BLUE_SIZE,
  GL.TEXTURE_ALPHA_SIZE,
  GL.TEXTURE_LUMINANCE_SIZE,
  GL.TEXTURE_INTENSITY_SIZE,
  GL.TEXTURE_DEPTH_SIZE,
  GL.TEXTURE_STENCIL_SIZE,
  GL.TEXTURE_INDEX_SIZE,
  GL.TEXTURE_SHARED_SIZE,
];

const FORMAT_PNAMES = [GL.TEXTURE_INTERNAL_FORMAT, GL.TEXTURE_COMPRESSED, GL.TEXTURE_COMPRESSED_IMAGE_SIZE];

function imageAt(gl: Context, { target, level, face }: ImagePlace): LevelImage | null {
  return imageOf(activeTexture(gl, target, 'contents'), level, face);
}

function notCompressed(gl: Context, place: ImagePlace): undefined {
  const what = place.isProxy ? 'a proxy' : placeName(activeTexture(gl, place.target, 'name'), place);
  return stateError(gl, place.isProxy ? [] : FROM_THE_START, GL.INVALID_OPERATION, `${what} has no compressed image`);
}

/** What a generic compressed format becomes is up to the driver, and so is the format of an empty level. */
function formatAnswer(
  gl: Context,
  place: ImagePlace,
  image: ProxyImage | null,
  pname: number,
  as: QueryType,
): Answer | undefined {
  const comparable = !place.isProxy && image !== null && image.internalFormat === image.requestedFormat;
  if (pname === GL.TEXTURE_INTERNAL_FORMAT) return answer(image?.internalFormat ?? 1, 'enum', as, comparable);
  const compression = image && storageOf(image.internalFormat).compression;
  if (pname === GL.TEXTURE_COMPRESSED) return answer(compression !== null, 'boolean', as, comparable);
  if (!compression || place.isProxy) return notCompressed(gl, place);
  return answer(compressedSize(compression, image.width, image.height), 'int', as, comparable);
}

function getLevelParameter(gl: Context, args: readonly number[], as: QueryType): Answer | undefined {
  const [target, level, pname] = args;
  const place = checkPlace(gl, { proxies: true }, target, level);
  if (!place) return undefined;
  const stored = place.isProxy ? null : imageAt(gl, place);
  const image = place.isProxy ? proxyImage(gl, place) : stored;
  if (COMPONENT_SIZES.includes(pname)) {
    return answer(image ? componentBits(image.internalFormat, pname) : 0, 'int', as, false);
  }
  if (COMPONENT_TYPES.has(pname))
    return answer(image ? componentType(image.internalFormat, pname) : GL.NONE, 'enum', as, false);
  if (FORMAT_PNAMES.includes(pname)) return formatAnswer(gl, place, image, pname, as);
  const extent = EXTENTS.get(pname);
  if (!extent) return badEnum(gl, 'pname', pname, [...EXTENTS.keys(), ...FORMAT_PNAMES, ...COMPONENT_SIZES]);
  const value = image ? { ...image, ...outerSize(image, place.target.dimensions) }[extent] : 0;
  // What a proxy accepts is up to the driver, and many drivers drop borders.
  return { ...answer(value, 'int', as, !place.isProxy && !image?.border), setBy: stored?.setBy };
}

function isReadableAs(internalFormat: number, { kind }: ClientFormat, palette: ColorTable | null): boolean {
  const { base } = storageOf(internalFormat);
  if (base === 'depth') return kind === 'depth' || kind === 'depthStencil';
  return base === 'index' ? kind === 'index' || (kind === 'color' && palette !== null) : kind === 'color';
}

function glGetTexImage(
  gl: Context,
  target: number,
  level: number,
  format: number,
  type: number,
  pixels: Destination,
): void {
  const place = checkPlace(gl, { proxies: false }, target, level);
  const encoding = place && checkEncoding(gl, format, type);
  if (!encoding) return;
  const image = imageAt(gl, place);
  const { kind } = encoding.format;
  if (kind === 'stencil' || (kind === 'index' && !(image && storageOf(image.internalFormat).base === 'index'))) {
    return stateError(
      gl,
      kind === 'stencil' ? [] : imageCalls(gl, place.target, image),
      GL.INVALID_ENUM,
      `format is ${enumName(format)}; this texture can be read as colours or depths`,
    );
  }
  if (!image) return;
  const palette = paletteOf(gl, activeTexture(gl, place.target, 'contents'));
  if (!isReadableAs(image.internalFormat, encoding.format, palette)) {
    const defined = `call ${image.setBy} defined the image as ${internalFormatName(image.internalFormat)}`;
    return stateError(
      gl,
      imageCalls(gl, place.target, image),
      GL.INVALID_OPERATION,
      `format is ${enumName(format)}; ${defined}`,
    );
  }
  gl.device.noteImageRead(image.stored, null);
  const { dimensions } = place.target;
  const looksUp = palette && kind === 'color' && storageOf(image.internalFormat).base === 'index';
  writePixels(gl, pixels, encoding, outerSize(image, dimensions), dimensions, (into) => {
    if (looksUp) packTexels(into, palette.internalFormat, throughPalette(image.stored, palette).texels);
    else packTexels(into, image.internalFormat, image.stored.texels);
  });
}

function glGetCompressedTexImage(gl: Context, target: number, level: number, pixels: Destination): void {
  const place = checkPlace(gl, { proxies: false }, target, level);
  if (!place) return;
  const blocks = imageAt(gl, place)?.blocks;
  if (blocks) writeBytes(gl, pixels, blocks.length, (bytes) => bytes.set(blocks));
  else notCompressed(gl, place);
}

defineUnlisted({ glGetTexLevelParameterfv: (gl, ...args: number[]) => getLevelParameter(gl, args, 'float') }, ASKS);
defineUnlisted({ glGetTexLevelParameteriv: (gl, ...args: number[]) => getLevelParameter(gl, args, 'int') }, ASKS);
defineUnlisted({ glGetTexImage, glGetCompressedTexImage }, PACKS);
