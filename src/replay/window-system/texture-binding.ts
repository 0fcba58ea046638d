// Pbuffers and pixmaps as textures. Binding one copies its pixels into the bound texture.
import { GL } from '../../gl/constants.js';
import { type Attachment, DEPTH_MAX } from '../../raster/surface.js';
import { defineDrawableImage } from '../../state/textures/copies.js';
import { type Size, wholeRect } from '../../support/geometry.js';
import type { Call } from '../../trace/call.js';
import type { Attributes, Handle } from '../values.js';
import { copyBuffer } from './buffer-copies.js';
import type { TextureAttributes, Window } from './window.js';
import type { WindowSystem } from './window-system.js';

/** One window system's keys and values for a drawable's texture attributes. */
export interface TextureKeys {
  readonly format: number;
  readonly target: number;
  readonly mipmap: number;
  /** The format without alpha. */
  readonly rgb: number;
  /** The targets other than GL_TEXTURE_2D. */
  readonly targets: Readonly<Record<number, number>>;
}

const CUBE_FACES = 6;
const MOST_LEVELS = 15;

export function textureAttributesOf(keys: TextureKeys, attributes: Attributes): TextureAttributes {
  return {
    target: keys.targets[attributes.get(keys.target) ?? 0] ?? GL.TEXTURE_2D,
    format: attributes.get(keys.format) === keys.rgb ? GL.RGB : GL.RGBA,
    mipmapped: (attributes.get(keys.mipmap) ?? 0) !== 0,
    inverted: false,
    face: 0,
    level: 0,
  };
}

const imageName = ({ facts }: Window, face: number, level: number): Handle => `image ${face} ${level} ${facts.name}`;

function levelSize({ width, height }: Size, level: number): Size {
  return { width: Math.max(1, width >> level), height: Math.max(1, height >> level) };
}

const facesOf = ({ target }: TextureAttributes): number => (target === GL.TEXTURE_CUBE_MAP ? CUBE_FACES : 1);
const levelsOf = ({ mipmapped }: TextureAttributes): number => (mipmapped ? MOST_LEVELS : 1);

/** Sends drawing to another face or level. The pbuffer holds that image, and a store keeps each of the others. */
export function selectImage(windowSystem: WindowSystem, pbuffer: Window, face: number, level: number): void {
  const { texture, name: parent } = pbuffer.facts;
  if (!texture || (face === texture.face && level === texture.level)) return;
  if (!(face >= 0 && face < facesOf(texture) && level >= 0 && level < levelsOf(texture))) return;
  const name = imageName(pbuffer, texture.face, texture.level);
  const store =
    windowSystem.windows.get(name) ??
    windowSystem.addWindow({ name, kind: 'store', parent }, levelSize(pbuffer.size, texture.level));
  const copy = ({ drawable: { surface } }: Window, to: Window): void => {
    for (const attachment of pbuffer.drawable.doubleBuffered ? (['front', 'back'] as const) : (['front'] as const)) {
      const place = { ...wholeRect(surface), attachment };
      copyBuffer(windowSystem.device, { ...place, surface }, { ...place, surface: to.drawable.surface });
    }
  };
  copy(pbuffer, store);
  const kept = windowSystem.windows.get(imageName(pbuffer, face, level));
  if (kept) copy(kept, pbuffer);
  pbuffer.facts.texture = { ...texture, face, level };
}

function turnOver(pixels: Uint32Array, { width, height }: Size): Uint32Array {
  const turned = new Uint32Array(pixels.length);
  for (let y = 0; y < height; y++) turned.set(pixels.subarray(y * width, (y + 1) * width), (height - 1 - y) * width);
  return turned;
}

/** Into the texture that the calling thread has bound on its active unit. */
export function bindTexImage(windowSystem: WindowSystem, call: Call, handle: Handle, buffer: Attachment): void {
  const gl = windowSystem.threads.get(call.thread)?.gl;
  const window = windowSystem.windows.get(handle);
  const texture = window?.facts.texture;
  if (!gl || !texture) return;
  const { facts, drawable } = window;
  // What X drew into a pixmap is not here. apitrace follows the call with a glTexImage2D of it.
  if (facts.kind === 'pixmap' && facts.context === null) return;
  const whole = facts.kind === 'pixmap' ? (facts.extent ?? window.size) : window.size;
  const attachment = buffer === 'back' && !drawable.doubleBuffered ? 'front' : buffer;
  const isDepth = attachment === 'depthStencil';
  gl.callNo = call.no;
  gl.functionName = call.signature.name;
  for (let face = 0; face < facesOf(texture); face++) {
    for (let level = 0; level < levelsOf(texture); level++) {
      const isSelected = face === texture.face && level === texture.level;
      const source = isSelected ? window : windowSystem.windows.get(imageName(window, face, level));
      if (!source && level > 0) continue;
      const size = levelSize(whole, level);
      const read = (): Uint32Array => {
        if (!source) return new Uint32Array(size.width * size.height);
        const pixels = windowSystem.device.read(source.drawable.surface, attachment, wholeRect(size));
        const texels = isDepth ? pixels.map((pixel) => pixel & DEPTH_MAX) : pixels;
        return texture.inverted ? turnOver(texels, size) : texels;
      };
      const format = isDepth ? GL.DEPTH_COMPONENT : drawable.bits.alpha === 0 ? GL.RGB : texture.format;
      defineDrawableImage(gl, { ...texture, ...size, face, level, format }, read);
    }
  }
}
