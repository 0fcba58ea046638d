// Which pixels a primitive covers, by sections 3.3 to 3.5 of OpenGL 1.1.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createDevice } from '../../src/raster/create-device.js';
import { at, plainState, readAll, verticesOf } from './scene.js';

const SIZE = 32;
const ADD = { equation: 'add', source: 'one', destination: 'one' };
const ADDING = { rgb: ADD, alpha: ADD, color: [0, 0, 0, 0] };

describe.each(['simd', 'scalar'])('%s', (rasterizer) => {
  const device = createDevice({ rasterizer });

  function render(mode, vertices, change = () => ({}), color = 1 / 255) {
    const surface = device.createSurface(SIZE, SIZE);
    const state = plainState(surface, { blend: ADDING });
    state.current.fill(color, 4, 8);
    device.draw({ ...state, ...change(state) }, verticesOf(mode, vertices));
    const pixels = readAll(device, surface);
    device.destroySurface(surface);
    return pixels;
  }

  /** How often each pixel was hit. */
  const hits = (...args) => Array.from(render(...args), (pixel) => pixel & 255);
  const covered = (...args) => hits(...args).flatMap((n, i) => Array(n).fill(`${i % SIZE},${Math.floor(i / SIZE)}`));
  const alphas = (...args) => Array.from(render(...args, 1), (pixel) => (pixel >>> 24) / 255);
  const line = (changes) => (state) => ({ line: { ...state.line, ...changes } });
  const point = (changes) => (state) => ({ point: { ...state.point, ...changes } });
  const polygon = (changes) => (state) => ({ polygon: { ...state.polygon, ...changes } });

  test('a triangle covers the pixels whose centres are inside it', () => {
    const coordinate = fc.noBias(fc.integer({ min: -64, max: 192 })).map((n) => n / 4);
    const corners = fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 3 });
    const property = fc.property(corners, (points) => {
      hits('triangles', at(...points)).forEach((count, i) => {
        const [x, y] = [(i % SIZE) + 0.5, Math.floor(i / SIZE) + 0.5];
        const sides = points.map(([ax, ay], k) => {
          const [bx, by] = points[(k + 1) % 3];
          return Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
        });
        if (!sides.includes(0) && count !== Number(new Set(sides).size === 1)) throw new Error(`at ${x}, ${y}`);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test('a fan hits every pixel once, also where it is clipped or passes through centres', () => {
    const hub = fc.noBias(fc.integer({ min: 1, max: 2 * SIZE - 1 })).map((n) => n / 2);
    const property = fc.property(hub, hub, fc.constantFrom(0, 7.5, 3000, 1e6), (x, y, beyond) => {
      const [low, high] = [-beyond, SIZE + beyond];
      const rim = [
        [low, low],
        [x, low],
        [high, low],
        [high, 9.5],
        [high, high],
        [low, high],
        [low, y],
        [low, low],
      ];
      expect(new Set(hits('triangleFan', at([x, y], ...rim)))).toEqual(new Set([1]));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('each layer of a blend rounds its two products apart', () => {
    const over = { equation: 'add', source: 'srcAlpha', destination: '1-srcAlpha' };
    const layers = Array(4).fill({ at: [0.5, 0.5], color: [0.1, 0, 0, 0.1] });
    // Each adds 26 · 26 / 255, which rounds to 3, and keeps 229 / 255 of what was there: 3, 6, 8 and 10.
    expect(hits('points', layers, () => ({ blend: { ...ADDING, rgb: over, alpha: over } }))[0]).toBe(10);
  });

  test('the near plane and a user plane cut a polygon', () => {
    const slope = at([0, 0, -3], [SIZE, 0, 1], [SIZE, 1, 1], [0, 1, -3]);
    const row = hits('quads', slope, () => ({ clipPlanes: [[-1, 0, 0, 24]] })).slice(0, SIZE);
    expect(row.join('')).toBe('0'.repeat(16) + '1'.repeat(8) + '0'.repeat(8));
  });

  test('a line leaves out its last pixel, in each direction', () => {
    expect(covered('lines', at([1.5, 1.5], [4.5, 1.5]))).toEqual(['1,1', '2,1', '3,1']);
    expect(covered('lines', at([4.5, 1.5], [1.5, 1.5]))).toEqual(['2,1', '3,1', '4,1']);
    expect(covered('lines', at([1.5, 4.5], [2.5, 1.5]))).toEqual(['2,2', '1,3', '1,4']);
  });

  test('a line loop hits no pixel twice', () => {
    const ring = hits('lineLoop', at([2.5, 2.5], [20.5, 2.5], [20.5, 9.5], [2.5, 9.5]));
    expect([Math.max(...ring), ring.reduce((a, b) => a + b)]).toEqual([1, 2 * (18 + 7)]);
  });

  test('a wide line is a column of its width at each step', () => {
    const pixels = covered('lines', at([2.5, 5.5], [22.5, 14.5]), line({ width: 3 }));
    for (let x = 2; x < 22; x++) expect(pixels.filter((pixel) => pixel.startsWith(`${x},`))).toHaveLength(3);
    expect(pixels).toHaveLength(60);
  });

  test('the stipple counter runs on along a strip, and starts anew for each separate line', () => {
    const stipple = line({ stipple: { factor: 2, pattern: 0b1101 } });
    const row = (mode, ...xs) =>
      hits(mode, at(...xs.map((x) => [x, 0.5])), stipple)
        .slice(0, 12)
        .join('');
    expect(row('lineStrip', 0.5, 3.5, 12.5)).toBe('110011110000');
    expect(row('lines', 0.5, 3.5, 3.5, 12.5)).toBe('110110011110');
  });

  test('a segment moves the stipple counter by its length rounded up', () => {
    const stipple = line({ stipple: { factor: 1, pattern: 0b10000 } });
    expect(covered('lineStrip', at([0.5, 0.5], [2.75, 0.5], [9.5, 0.5]), stipple)).toEqual(['3,0']);
  });

  test('each column of a wide line repeats one colour', () => {
    const ends = [
      { at: [2, 10], color: [0] },
      { at: [14, 16], color: [1] },
    ];
    const column = hits('lines', ends, line({ width: 6 })).filter((red, i) => red && i % SIZE === 4);
    expect(column).toEqual(Array(6).fill(Math.round((255 * 2.5) / 12)));
  });

  test('point mode draws the vertex where an edge comes back into view', () => {
    const corners = at([4.5, 4.5], [20.5, 4.5], [4.5, 20.5, 2]);
    const points = polygon({ frontMode: 'point', backMode: 'point' });
    expect(covered('triangles', corners, points)).toEqual(['4,4', '20,4', '4,12']);
  });

  test('an odd point is centred on a pixel, and an even one on a corner', () => {
    expect(covered('points', at([3, 3]))).toEqual(['3,3']);
    expect(covered('points', at([3.7, 3.2]), point({ size: 2 }))).toEqual(['3,2', '4,2', '3,3', '4,3']);
  });

  test('a smooth point covers the pixels within its radius', () => {
    expect(covered('points', at([8.5, 8.5]), point({ size: 5, smooth: true }))).toHaveLength(21);
  });

  test('the sides of a receding smooth line fade in perspective', () => {
    const values = alphas('lines', at([4.5, 8], [2 * 27.5, 2 * 8, 0, 2]), line({ width: 2, smooth: true }));
    // One pixel inside a side, 10.5 pixels along 24: 1/w has fallen to 25/32, and is 1/2 at the far end.
    const inverseW = 1 - 0.5 * (10.5 / 24);
    expect(values[7 * SIZE + 14]).toBeCloseTo(1, 2);
    expect(values[8 * SIZE + 14]).toBeCloseTo(0.5 / inverseW, 2);
  });

  test('a smooth line under a pixel long fades from its length at the middle', () => {
    const values = alphas('lines', at([4.5, 8.5], [5, 8.5]), line({ smooth: true }));
    // The centre is a third of the way from the middle to an end of the rectangle, which is 1.5 long.
    expect(values[8 * SIZE + 4]).toBeCloseTo((0.5 * 2) / 3, 2);
  });

  test('the coverage of a smooth line or polygon sums to its area', () => {
    const total = (values) => values.reduce((a, b) => a + b);
    expect(total(alphas('lines', at([4.2, 5.1], [24.2, 20.1]), line({ width: 2, smooth: true })))).toBeCloseTo(50, 0);
    const square = alphas(
      'quads',
      at([4.25, 4.5], [14.25, 4.5], [14.25, 14.5], [4.25, 14.5]),
      polygon({ smooth: true }),
    );
    expect(Math.abs(total(square) - 100)).toBeLessThan(1);
    expect(square[8 * SIZE + 4]).toBeCloseTo(0.75, 2);
    expect(square[9 * SIZE + 9]).toBe(1);
  });

  test('in colour-index mode, coverage replaces the low four bits', () => {
    const indexed = (state) => ({ ...line({ smooth: true })(state), target: { ...state.target, indexed: true } });
    const pixels = hits('lines', at([2, 4.25], [20, 4.25]), indexed, 0x30 / 255);
    expect([pixels[3 * SIZE + 9], pixels[4 * SIZE + 9]]).toEqual([0x34, 0x3b]);
  });

  test('an outlined quad has no diagonal', () => {
    const quad = at([2.5, 2.5], [12.5, 2.5], [12.5, 12.5], [2.5, 12.5]);
    expect(covered('quads', quad, polygon({ frontMode: 'line' }))).toHaveLength(40);
    expect(covered('quads', quad, polygon({ frontMode: 'point' }))).toEqual(['2,2', '12,2', '2,12', '12,12']);
  });

  test('colours are interpolated with perspective (equation 3.4)', () => {
    const corner = (x, y, w, red) => ({ at: [x * w, y * w, 0, w], color: [red, 0, 0, 1] });
    const row = hits('quads', [corner(0, 0, 1, 0), corner(SIZE, 0, 4, 1), corner(SIZE, 1, 4, 1), corner(0, 1, 1, 0)]);
    for (let x = 0; x < SIZE; x++) {
      const t = (x + 0.5) / SIZE;
      expect(Math.abs(row[x] - (255 * (t / 4)) / (1 - t + t / 4))).toBeLessThan(0.6);
    }
  });
});
