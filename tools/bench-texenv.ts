// Prints the fill rate of each cell of the texture environment, on one thread: npx tsx tools/bench-texenv.ts
import '../src/platform/node.js';
import { createDevice } from '../src/raster/create-device.js';
import type { Rasterizer } from '../src/raster/device.js';
import type { BaseFormat, EnvMode } from '../src/raster/render-state.js';
import { noise } from '../test/raster/arbitraries.js';
import { plainState, textureOf, verticesOf } from '../test/raster/scene.js';

const FORMATS: BaseFormat[] = ['alpha', 'luminance', 'luminanceAlpha', 'intensity', 'rgb', 'rgba'];
const MODES: EnvMode[] = ['modulate', 'decal', 'blend', 'replace'];
const LEAST_RATIO = 3;
const SIZE = 256;
const [WARM_UP_MS, MEASURE_MS] = [100, 200];

const devices = { simd: createDevice({ rasterizer: 'simd' }), scalar: createDevice({ rasterizer: 'scalar' }) };
const corner = (x: number, y: number) => ({
  at: [x * SIZE, y * SIZE],
  color: [x, y, 0.5, 1 - x / 2],
  tex: [x * 0.9, y * 0.9],
});
const quad = verticesOf('quads', [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)]);

/** Of a Gouraud-shaded quad with a bilinear texture. */
function megapixelsPerSecond(rasterizer: Rasterizer, format: BaseFormat, mode: EnvMode): number {
  const device = devices[rasterizer];
  const surface = device.createSurface(SIZE, SIZE);
  const texture = textureOf(128, 128, noise(1, 128 * 128), { format, magFilter: 'linear', minFilter: 'linear' });
  const state = plainState(surface, {
    units: [{ texture, environment: { mode, color: [1, 0.5, 0, 0.25] }, lodBias: 0 }],
  });
  const run = (milliseconds: number): number => {
    const start = performance.now();
    let draws = 0;
    for (; performance.now() - start < milliseconds; draws++) {
      device.draw(state, quad);
      device.finish();
    }
    return (draws * SIZE * SIZE) / (performance.now() - start) / 1000;
  };
  run(WARM_UP_MS);
  const rate = run(MEASURE_MS);
  device.destroySurface(surface);
  return rate;
}

console.log(`${'Mpixel/s'.padEnd(26)}    SIMD  scalar   ratio`);
let worst = Infinity;
for (const format of FORMATS) {
  for (const mode of MODES) {
    const [simd, scalar] = [megapixelsPerSecond('simd', format, mode), megapixelsPerSecond('scalar', format, mode)];
    worst = Math.min(worst, simd / scalar);
    const figures = [simd, scalar, simd / scalar].map((figure) => figure.toFixed(1).padStart(8));
    console.log(`${format.padEnd(16)}${mode.padEnd(10)}${figures.join('')}`);
  }
}
console.log(`SIMD is at least ${worst.toFixed(1)} times as fast.`);
process.exitCode = worst >= LEAST_RATIO ? 0 : 1;
