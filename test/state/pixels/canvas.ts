// A context on a real device, with window coordinates, for tests that look at pixels.
import { onTestFinished } from 'vitest';
import { GL } from '../../../src/gl/constants.js';
import { enumName } from '../../../src/gl/enums.js';
import { createDevice } from '../../../src/raster/create-device.js';
import type { Rasterizer } from '../../../src/raster/device.js';
import {
  type Answer,
  type Argument,
  Context,
  createDrawable,
  DEFAULT_FORMAT,
  dispatch,
  findEntry,
  Shared,
} from '../../../src/state/index.js';
import { type Limits, resolveLimits } from '../../../src/support/limits.js';

type Calls = Record<string, (...args: Argument[]) => Answer | undefined>;

interface Options {
  size?: number;
  colorIndex?: boolean;
  rasterizer?: Rasterizer;
  limits?: Partial<Limits>;
}

export const bytes = (...values: number[]) => Uint8Array.from(values);
export const bytesOf = (array: ArrayBufferView) => new Uint8Array(array.buffer);
export const floatBytes = (...values: number[]) => bytesOf(Float32Array.from(values));
export const repeated = (count: number, texel: number[]) => bytes(...Array(count).fill(texel).flat());

export function canvas({ size = 8, colorIndex = false, rasterizer, limits }: Options = {}) {
  const device = createDevice({ rasterizer });
  onTestFinished(() => device.dispose());
  const context = new Context(device, new Shared(resolveLimits(limits)));
  context.bind(createDrawable(device.createSurface(size, size), { ...DEFAULT_FORMAT, colorIndex }));
  const errors: string[] = [];
  const warnings: string[] = [];
  context.observer = {
    error: (_, code, reason) => errors.push(`${enumName(code)} ${reason}`),
    warning: (_, kind, reason) => warnings.push(`${kind} ${reason}`),
  };
  const call =
    (name: string) =>
    (...args: Argument[]) => {
      const entry = findEntry(`gl${name}`);
      if (!entry) throw new Error(`gl${name} is not implemented`);
      context.callNo++;
      return dispatch(context, entry, args);
    };
  const gl = new Proxy({} as Calls, { get: (_, name: string) => call(name) });
  gl.MatrixMode(GL.PROJECTION);
  gl.Ortho(0, size, 0, size, 0, -1);
  gl.MatrixMode(GL.MODELVIEW);
  gl.PixelStorei(GL.UNPACK_ALIGNMENT, 1);
  gl.PixelStorei(GL.PACK_ALIGNMENT, 1);

  function read(x: number, y: number, width = 1, height = 1, format = GL.RGBA) {
    const out = new Uint8Array(width * height * (format === GL.RGBA ? 4 : 1));
    gl.ReadPixels(x, y, width, height, format, GL.UNSIGNED_BYTE, out);
    return [...out];
  }

  /** Fills the window, with one texture coordinate on every unit, and gives a pixel. */
  function sample(s = 0.5, t = 0.5, r = 0) {
    for (let unit = 0; unit < 8; unit++) gl.MultiTexCoord3f(GL.TEXTURE0 + unit, s, t, r);
    gl.Rectf(0, 0, size, size);
    return read(1, 1);
  }

  /** Gives the bound 2D texture one RGBA texel, and enables it. */
  function solidTexture(internalFormat: number, texel: number[]) {
    gl.TexImage2D(GL.TEXTURE_2D, 0, internalFormat, 1, 1, 0, GL.RGBA, GL.UNSIGNED_BYTE, bytes(...texel));
    gl.Enable(GL.TEXTURE_2D);
  }

  function texImage(length: number, format = GL.RGBA, level = 0, target = GL.TEXTURE_2D) {
    const out = new Uint8Array(length);
    gl.GetTexImage(target, level, format, GL.UNSIGNED_BYTE, out);
    return [...out];
  }

  return { gl, context, device, errors, warnings, read, sample, solidTexture, texImage };
}

export function largestDifference(actual: readonly number[], expected: readonly number[]) {
  return Math.max(...expected.map((value, i) => Math.abs(value - actual[i])));
}
