import fc from 'fast-check';
import { expect, it } from 'vitest';
import { GL } from '../../../src/gl/constants.js';
import { functionInfo } from '../../../src/gl/functions.js';
import { stateItems } from '../../../src/state/index.js';
import { PIXEL_FORMATS, PIXEL_TYPES } from '../../../src/state/pixels/formats.js';
import { listTextures } from '../../../src/state/textures/index.js';
import { COMPRESSED_FORMATS, INTERNAL_FORMATS } from '../../../src/state/textures/internal-formats.js';
import { PARAMETER_KEY_OF } from '../../../src/state/textures/parameter-table.js';
import { IMAGE_TARGETS, TARGETS_BY_NAME } from '../../../src/state/textures/targets.js';
import { LimitError } from '../../../src/support/limits.js';
import { canvas } from './canvas.js';

const NAMES = `TexImage1D TexImage2D TexImage2D TexImage3D TexSubImage1D TexSubImage2D TexSubImage3D CopyTexImage1D
  CopyTexImage2D CopyTexSubImage2D CopyTexSubImage3D CompressedTexImage2D CompressedTexSubImage2D GetTexImage
  GetCompressedTexImage GenerateMipmap TexParameterf TexParameterfv BindTexture ColorTable ColorSubTable GetColorTable
  DrawPixels CopyPixels ReadPixels Bitmap PolygonStipple PixelStorei PixelTransferf PixelZoom PixelMapfv Accum
  Enable`.split(/\s+/);

const oneOf = <T>(values: Iterable<T>) => fc.constantFrom(...values);
const run = (first: number, count: number) => Array.from({ length: count }, (_, i) => first + i);
const mostly = <T>(usual: fc.Arbitrary<T>, rare: fc.Arbitrary<T>) =>
  fc.oneof({ arbitrary: usual, weight: 6 }, { arbitrary: rare, weight: 1 });

const anyInt = mostly(oneOf([0, 1, 1, 2, 4, 4, 8]), oneOf([-1, 3, 16384, 0x7fffffff, -0x80000000]));
const anyFloat = mostly(oneOf([0, 1, -1, 2.5, GL.LINEAR]), oneOf([Number.NaN, 3e38, -1 / 0, 1e-30]));
const anyBytes = oneOf([0, 3, 4096, 4096]).map((length) => new Uint8Array(length).map((_, i) => i * 37));
const anyFormat = mostly(oneOf([GL.RGB, GL.RGBA, ...COMPRESSED_FORMATS.slice(0, 1)]), oneOf(PIXEL_FORMATS.keys()));

const ENUMS: Record<string, fc.Arbitrary<number>> = {
  target: fc.oneof(oneOf(TARGETS_BY_NAME.keys()), oneOf(IMAGE_TARGETS.keys())),
  cap: oneOf(TARGETS_BY_NAME.keys()),
  level: mostly(fc.constant(0), anyInt),
  border: oneOf([0, 0, 0, 1]),
  internalformat: oneOf([...INTERNAL_FORMATS.keys(), ...COMPRESSED_FORMATS]),
  format: fc.oneof(anyFormat, oneOf(PIXEL_FORMATS.keys())),
  type: fc.oneof(oneOf([GL.UNSIGNED_BYTE, GL.FLOAT]), oneOf([...PIXEL_TYPES.keys(), ...run(GL.COLOR, 3)])),
  pname: oneOf([...PARAMETER_KEY_OF.keys(), ...run(GL.UNPACK_SWAP_BYTES, 6), ...run(GL.MAP_COLOR, 16)]),
  map: oneOf(run(GL.PIXEL_MAP_I_TO_I, 10)),
  op: oneOf(run(GL.ACCUM, 5)),
};

function anyArgument({ name, kind, type }) {
  if (kind === 'array') return fc.array(anyFloat, { maxLength: 8 });
  if (kind !== 'number') return mostly(anyBytes, oneOf([null, 0x1000]));
  if (type === 'uint') return oneOf([0, 1, 2]);
  return ENUMS[name] ?? (type === 'float' ? anyFloat : anyInt);
}

const anyCall = fc.oneof(
  ...NAMES.map((name) =>
    fc.tuple(fc.constant(name), ...(functionInfo(`gl${name}`)?.parameters ?? []).map(anyArgument)),
  ),
);

it('wrong arguments give errors, warnings or a limit, and leave no NaN in the state', () => {
  const { gl, context, errors, warnings } = canvas({ rasterizer: 'scalar', limits: { glMemory: 1 << 20 } });
  for (const [name, ...args] of fc.sample(anyCall, { seed: 1, numRuns: 3000 })) {
    try {
      gl[name](...args);
      gl.Rectf(0, 0, 1, 1);
    } catch (error) {
      if (!(error instanceof LimitError))
        throw new Error(`gl${name}(${args.map(String).join(', ').slice(0, 200)})`, { cause: error });
    }
  }
  expect(Math.min(errors.length, warnings.length, listTextures(context).length)).toBeGreaterThan(3);
  expect(stateItems(context).filter(({ value }) => [value].flat().some(Number.isNaN))).toEqual([]);
  for (const { levels } of listTextures(context)) {
    for (const { width, height, depth, colors } of levels) expect(colors().length).toBe(width * height * depth);
  }
});
