// A context's state in the layout of `glretrace -D`, which apitrace's diff-state reads.

import { GL } from '../gl/constants.js';
import { enumName } from '../gl/enums.js';
import { encodePng } from '../image/png.js';
import { TEXTURE_UNITS } from '../raster/render-state.js';
import { IMAGE_BUFFERS, type Surface } from '../raster/surface.js';
import type { Picture } from '../replay/picture.js';
import { drawBufferView, readGrey, readPicture, shownView, wholePart } from '../replay/picture.js';
import { DEPTH_POINT, DRAW_BINDING } from '../state/framebuffers/objects.js';
import { boundFramebuffer, type ResolvedFramebuffer } from '../state/framebuffers/resolved.js';
import {
  type AnyVariable,
  type Context,
  dispatch,
  type EntryPoint,
  findEntry,
  STATE_VARIABLES,
  type ValueType,
} from '../state/index.js';
import { instancesInUse } from '../state/table.js';
import { boundTexture, ENABLES } from '../state/textures/bindings.js';
import { type LevelImage, outerSize, pixelsOf } from '../state/textures/image.js';
import { unitsOf } from '../state/textures/listing.js';
import { imageOf, type TextureObject, targetOf } from '../state/textures/object.js';
import { dumpedKeys, PARAMETERS } from '../state/textures/parameter-table.js';
import { faceName, TARGETS } from '../state/textures/targets.js';
import { concatBytes, utf8Bytes } from '../support/bytes.js';
import { assemblyParameters, assemblySources, glslSources, glslUniforms } from './apitrace-shaders.js';
import { depthsOf } from './depth-stencil.js';
import type { DumpObject, DumpValue } from './dump-formats.js';
import type { JsonScalar, JsonValue } from './json-types.js';
import { valueJson } from './value-text.js';

/** glretrace knows some state by its later names. */
const RENAMINGS: readonly (readonly [RegExp, string])[] = [
  [/^GL_SOURCE(?=\d)/, 'GL_SRC'],
  [/FOG_COORDINATE_SOURCE/, 'FOG_COORD_SRC'],
  [/FOG_COORDINATE/, 'FOG_COORD'],
  [/CLIP_PLANE/, 'CLIP_DISTANCE'],
  [/ANISOTROPY$/, 'ANISOTROPY_EXT'],
];
const BOOLEANS_AS_NUMBERS = /^GL_(MULTISAMPLE|SAMPLE_|CURRENT_RASTER_POSITION_VALID)/;

function keyOf(name: string): string {
  return RENAMINGS.reduce((key, [pattern, replacement]) => key.replace(pattern, replacement), name);
}

/** Booleans are strings too, masks are signed, and floats have seven digits. */
function plain(value: JsonValue, type: ValueType): JsonValue {
  const convert = (one: JsonScalar): JsonScalar => {
    if (typeof one === 'boolean') return one ? 'GL_TRUE' : 'GL_FALSE';
    if (typeof one === 'string') return one;
    if (type === 'mask') return one | 0;
    return Number.isInteger(one) ? one : Number(one.toPrecision(7));
  };
  const json = valueJson(value, { type, zero: 'GL_ZERO' });
  if (typeof json !== 'object') return convert(json);
  return json.length === 1 ? convert(json[0]) : json.map(convert);
}

/** An object takes the place of the enable that has its name, as it does for a reader of glretrace's output. */
function objectAt(parent: DumpObject, path: readonly string[]): DumpObject {
  return path.reduce((object, key) => {
    if (typeof object[key] !== 'object') object[key] = {};
    return object[key] as DumpObject;
  }, parent);
}

/** The keys from `parameters` down to a variable's instance; nothing where glretrace leaves it out. */
function pathsOf(gl: Context, variable: AnyVariable, instance: number): string[][] {
  const [name, label] = keyOf(variable.name(instance)).split(/[[\]]/) as [string, string?];
  const { query, instances } = variable.spec;
  if (label === undefined)
    return query === undefined && (instances?.select?.(gl) ?? instance) === instance ? [[name]] : [];
  if (!instances?.select) return /^GL_(FRONT|BACK|LIGHT\d)$/.test(label) ? [[label, name]] : [];
  const active = instances.select(gl) === instance && query === undefined ? [[name]] : [];
  if (query !== 'glGetTexEnv')
    return variable.group === 'texturing' && query === undefined ? [...active, [label, name]] : active;
  if (variable.pname === GL.TEXTURE_LOD_BIAS) return [[label, 'GL_TEXTURE_FILTER_CONTROL', name]];
  return [[label, variable.pname === GL.COORD_REPLACE ? 'GL_POINT_SPRITE' : 'GL_TEXTURE_ENV', name]];
}

function variableParameters(gl: Context): DumpObject {
  const parameters: DumpObject = {};
  const nested: [string[], DumpValue][] = [];
  for (const variable of STATE_VARIABLES.filter(({ type, spec }) => type !== 'opaque' && !spec.esOnly)) {
    for (let instance = 0; instance < instancesInUse(gl, variable); instance++) {
      const value = (variable.spec.ofFramebuffer?.(gl)?.value ?? gl.get(variable, instance)) as JsonValue;
      for (const path of pathsOf(gl, variable, instance)) {
        const isNumber = typeof value === 'boolean' && BOOLEANS_AS_NUMBERS.test(path[0]);
        if (path.length > 1) nested.push([path, plain(value, variable.type)]);
        else parameters[path[0]] = isNumber ? Number(value) : plain(value, variable.type);
      }
    }
  }
  for (const [path, value] of nested) {
    const isDisabledLight = parameters[path[0]] === 'GL_FALSE';
    if (!isDisabledLight) objectAt(parameters, path.slice(0, -1))[path[path.length - 1]] = value;
  }
  for (const pname of [GL.VENDOR, GL.RENDERER, GL.VERSION]) {
    const text = gl.canSave ? dispatch(gl, findEntry('glGetString') as EntryPoint, [pname])?.text : undefined;
    if (text !== undefined) parameters[enumName(pname)] = text;
  }
  return parameters;
}

function textureParameters(texture: TextureObject): DumpObject {
  const parameters: DumpObject = {};
  for (const key of dumpedKeys(texture.writers)) {
    const { pname, type } = PARAMETERS[key];
    if (type === 'rect') continue;
    parameters[keyOf(enumName(pname))] = plain(
      texture.parameters[key],
      type === 'enum' || type === 'boolean' ? type : 'float',
    );
  }
  const image = imageOf(texture, 0, 0);
  if (!image) return parameters;
  const { width, height, depth } = outerSize(image, targetOf(texture).dimensions);
  const shape = {
    GL_TEXTURE_WIDTH: width,
    GL_TEXTURE_HEIGHT: height,
    GL_TEXTURE_DEPTH: depth,
    GL_TEXTURE_BORDER: image.border,
  };
  return { ...parameters, ...shape, GL_TEXTURE_INTERNAL_FORMAT: enumName(image.internalFormat) };
}

function imageObject(width: number, height: number, depth: number, format: string, data: Uint8Array): DumpObject {
  return {
    __class__: 'image',
    __width__: width,
    __height__: height,
    __depth__: depth,
    __format__: format,
    __data__: data,
  };
}

function pictureObject(picture: Picture, format: string, channels: 1 | 3 | 4): DumpObject {
  return imageObject(picture.width, picture.height, 1, format, encodePng(picture, channels));
}

/** The slices of a 3D image lie above each other. */
function levelObject(image: LevelImage, dimensions: number): DumpObject {
  const { width, height, depth } = outerSize(image, dimensions);
  const png = encodePng({ width, height: height * depth, pixels: pixelsOf(image) }, 4);
  return imageObject(width, height, depth, enumName(image.internalFormat), png);
}

function addTexture(dump: Record<'parameters' | 'textures', DumpObject>, unit: number, texture: TextureObject): void {
  const target = targetOf(texture);
  objectAt(dump.parameters, [`GL_TEXTURE${unit}`])[enumName(target.target)] = textureParameters(texture);
  for (const [place, image] of texture.images.entries()) {
    if (!image || image.stored.bytes === 0) continue;
    const face = enumName(faceName(target, place % target.faces));
    dump.textures[`GL_TEXTURE${unit}, ${face}, level = ${Math.floor(place / target.faces)}`] = levelObject(
      image,
      target.dimensions,
    );
  }
}

/** Depth as a grey float map, top row first. */
function depthObject({ device }: Context, surface: Surface): DumpObject {
  const { width, height, data } = depthsOf(device, surface);
  const file = concatBytes([utf8Bytes(`Pf\n${width} ${height}\n1\n`), new Uint8Array(data.buffer)]);
  return imageObject(width, height, 1, 'GL_DEPTH_COMPONENT', file);
}

/** Every attachment, with the internal format of its image. */
function attachmentsOf(gl: Context, { images, surface }: ResolvedFramebuffer): DumpObject {
  const dump: DumpObject = {};
  for (const [point, each] of images.entries()) {
    if (!each?.image) continue;
    const whole = { ...surface, width: each.image.width, height: each.image.height };
    const format = enumName(each.image.internalFormat);
    const color = (): Picture =>
      readPicture(gl.device, { surface: whole, buffer: IMAGE_BUFFERS[point], indexed: false });
    if (point < DEPTH_POINT) dump[`GL_COLOR_ATTACHMENT${point}`] = pictureObject(color(), format, 4);
    else if (point === DEPTH_POINT)
      dump.GL_DEPTH_ATTACHMENT = { ...depthObject(gl, wholePart(surface, 'depth')), __format__: format };
    else dump.GL_STENCIL_ATTACHMENT = pictureObject(readGrey(gl.device, surface, 'stencil'), format, 1);
  }
  return dump;
}

function framebufferOf(gl: Context): DumpObject {
  const framebuffer = boundFramebuffer(gl, DRAW_BINDING);
  if (framebuffer) return framebuffer.fault ? {} : attachmentsOf(gl, framebuffer);
  const view = drawBufferView(gl) ?? shownView(gl.drawable);
  return {
    [`GL_${view.buffer.toUpperCase()}`]: pictureObject(readPicture(gl.device, view), 'GL_RGB', 3),
    GL_DEPTH_COMPONENT: depthObject(gl, view.surface),
    GL_STENCIL_INDEX: pictureObject(readGrey(gl.device, view.surface, 'stencil'), 'GL_STENCIL_INDEX', 1),
  };
}

export function apitraceState(gl: Context): DumpObject {
  const dump = { parameters: variableParameters(gl), textures: {} };
  for (const unit of unitsOf(gl)) {
    for (const target of TARGETS) {
      const texture = boundTexture(gl, target, unit);
      if (texture.name !== 0 || (unit < TEXTURE_UNITS && gl.get(ENABLES[target.index], unit)))
        addTexture(dump, unit, texture);
    }
  }
  const { parameters, textures } = dump;
  return {
    parameters,
    shaders: { ...glslSources(gl), ...assemblySources(gl) },
    uniforms: { ...glslUniforms(gl), ...assemblyParameters(gl) },
    buffers: {},
    shaderstoragebufferblocks: {},
    textures,
    framebuffer: framebufferOf(gl),
  };
}
