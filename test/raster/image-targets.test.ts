// Drawing, clearing and blitting into images: the kernels against their twins.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createDevice } from '../../src/raster/create-device.js';
import { plainState, readAll, textureOf, verticesOf } from './scene.js';

const format = (base, bits = [8, 8, 8, 8]) => ({ base, encoding: 'unorm', bits });
const FORMATS = [format('rgba'), format('rgb', [5, 6, 5, 8]), format('luminanceAlpha')];
const OVER = { equation: 'add', source: 'srcAlpha', destination: '1-srcAlpha' };
const STENCIL = {
  func: 'always',
  reference: 1,
  valueMask: 255,
  writeMask: 255,
  fail: 'keep',
  depthFail: 'invert',
  pass: 'incr',
  back: null,
};
const place = fc.integer({ min: -3, max: 24 });
const anyStep = fc.record({
  kind: fc.constantFrom('draw', 'draw', 'clear', 'blit'),
  from: fc.nat(2),
  to: fc.nat(2),
  numbers: fc.array(place, { minLength: 8, maxLength: 8 }),
  flag: fc.boolean(),
  color: fc.integer(),
});
const side = fc.integer({ min: 1, max: 21 });
const anySizes = fc.array(fc.tuple(side, side), { minLength: 3, maxLength: 3 });

function run(device, sizes, steps) {
  const surfaces = sizes.map(([width, height], i) => {
    const part = (more) => ({
      image: device.images.create({ width: width + more, height, depth: 1, border: 0, axes: 2 }, 0),
      slice: 0,
    });
    return {
      width,
      height,
      images: { colors: { color0: { ...part(0), format: FORMATS[i] } }, depth: part(1), stencil: part(2) },
    };
  });
  for (const { kind, from, to, numbers: n, flag, color } of steps) {
    const target = { surface: surfaces[to], buffers: ['color0'], colorMask: -1, scissor: null };
    if (kind === 'clear') {
      const scissor = { x: n[0], y: n[1], width: n[2] + 3, height: n[3] + 3 };
      device.clear(
        { ...target, scissor, colorMask: flag ? -1 : 0xff00ff },
        { color, depthStencil: ~color, depthStencilMask: -1 },
      );
    } else if (kind === 'blit') {
      const [source, destination] = [from, to].map((i) => ({
        surface: surfaces[i],
        attachment: color & 1 ? 'color0' : 'depthStencil',
      }));
      const [x, y] = [0, 4].map((i) => ({ from: n.slice(i, i + 2), to: n.slice(i + 2, i + 4) }));
      device.blit({ source, destination, x, y, scissor: null, mask: -1, filters: flag });
    } else {
      const texture = textureOf(1, 1, [0], {
        levels: [[surfaces[from].images.colors.color0.image]],
        magFilter: 'linear',
        minFilter: 'linear',
      });
      const units = [{ texture, environment: { mode: 'add', color: [0, 0, 0, 0] }, lodBias: 0 }];
      const tests = flag && {
        depth: { func: 'gequal', write: true },
        stencil: STENCIL,
        blend: { rgb: OVER, alpha: OVER, color: [0, 0, 0, 0] },
      };
      const corners = [0, 2, 4].map((i) => ({
        at: [n[i], n[i + 1], 0.5],
        color: [0.1, 0.2, 0.3, 0.7],
        tex: [n[i + 1] / 9, n[i + 2] / 9],
      }));
      device.draw(plainState(target.surface, { target, units, ...tests }), verticesOf('triangles', corners));
    }
  }
  return surfaces.flatMap((surface) => ['color0', 'depthStencil'].map((name) => readAll(device, surface, name).join()));
}

test('work on images gives the same bytes from the kernels as from their twins', () => {
  const [simd, scalar] = ['simd', 'scalar'].map((rasterizer) => createDevice({ rasterizer }));
  fc.assert(
    fc.property(anySizes, fc.array(anyStep, { minLength: 6, maxLength: 20 }), (sizes, steps) => {
      expect(run(simd, sizes, steps)).toEqual(run(scalar, sizes, steps));
    }),
    { seed: 14, numRuns: 60 },
  );
});
