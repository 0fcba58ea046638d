// Random render states and vertices, over everything that a kernel's key can say.
import fc from 'fast-check';
import { ATTRIBUTE_COUNT, floatsPerVertex } from '../../src/raster/vertices.js';
import { IDENTITY } from './scene.js';

export const oneOf = (...values) => fc.constantFrom(...values);
export const between = (min, max) =>
  fc.noBias(fc.integer({ min: min * 996, max: max * 996 })).map((n) => Math.fround(n / 996));
export const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const seldom = (item, usual = null) => fc.oneof({ arbitrary: fc.constant(usual), weight: 2 }, item);
export const record = (members) => fc.record(members, { noNullPrototype: true });
const flag = fc.boolean();
const rareFlag = seldom(flag, false);
const color = listOf(between(0, 1), 4);
const vector = listOf(between(-2, 2), 4);
const word = fc.noBias(fc.integer());
const matrix = listOf(between(-0.25, 0.25), 16).map((noise) => noise.map((n, i) => IDENTITY[i] + n));
const compare = oneOf('less', 'lequal', 'greater', 'gequal', 'notequal', 'always', 'equal', 'never');
const filter = oneOf('nearest', 'linear');
const stencilOp = oneOf('keep', 'zero', 'replace', 'incr', 'decr', 'invert', 'incrWrap', 'decrWrap');
const polygonMode = seldom(oneOf('point', 'line', 'fill'), 'fill');

export function noise(seed, length) {
  let state = seed | 1;
  return Uint32Array.from({ length }, () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state;
  });
}

const EXPAND = {
  alpha: (p) => p & 0xff000000,
  luminance: (p) => ((p & 255) * 0x010101) | 0xff000000,
  luminanceAlpha: (p) => ((p & 255) * 0x010101) | (p & 0xff000000),
  intensity: (p) => Math.imul(p & 255, 0x01010101),
  red: (p) => (p & 255) | 0xff000000,
  rg: (p) => (p & 0xffff) | 0xff000000,
  rgb: (p) => p | 0xff000000,
  rgba: (p) => p,
};

/** Planes of floats, from the bytes of packed colours. Those that vary reach past 0 and 1. */
const widened = (pixels) =>
  new Uint32Array(
    Float32Array.from({ length: 4 * pixels.length }, (_, at) => {
      const byte = (pixels[at % pixels.length] >>> (8 * Math.floor(at / pixels.length))) & 255;
      return byte % 255 === 0 ? byte / 255 : byte / 128 - 0.5;
    }).buffer,
  );

export const anyTexture = record({
  stored: seldom(oneOf({ encoding: 'srgb', bits: [8, 8, 8, 8] }, { encoding: 'float', bits: [16, 16, 16, 16] })).map(
    (s) => s ?? undefined,
  ),
  swizzle: seldom(seldom(listOf(oneOf(0, 1, 2, 3, -1, -2), 4))).map((s) => s ?? undefined),
  kind: oneOf('2d', '2d', '1d', '3d', 'cube', 'rectangle'),
  format: oneOf(...Object.keys(EXPAND)),
  wrap: listOf(oneOf('repeat', 'mirror', 'clamp', 'clampToEdge', 'clampToBorder'), 3),
  magFilter: filter,
  minFilter: filter,
  mipFilter: fc.option(filter),
  minLod: seldom(between(-1, 2), -1000),
  maxLod: seldom(between(0, 3), 1000),
  maxAnisotropy: seldom(oneOf(2, 3, 16), 1),
  borderColor: color,
  depth: seldom(seldom(record({ compare: fc.option(compare) }))),
  size: listOf(oneOf(1, 5, 8, 32), 3),
  border: oneOf(0, 0, 1),
  seed: word,
}).map(({ size, border, seed, ...rest }) => {
  const axes = { '1d': 1, '3d': 3 }[rest.kind] ?? 2;
  const format = rest.depth && !['alpha', 'intensity', 'red'].includes(rest.format) ? 'luminance' : rest.format;
  const planes = !rest.depth && rest.stored?.encoding === 'float' ? 4 : 1;
  const image = (level, face) => {
    const sizes = size.map((n, axis) => (axis < axes ? Math.max(1, (rest.kind === 'cube' ? size[0] : n) >> level) : 1));
    const length = sizes.reduce((product, n, axis) => product * (axis < axes ? n + 2 * border : 1), 1);
    const texels = noise(seed + 64 * level + 2 * face, length).map(rest.depth ? (p) => p : EXPAND[format]);
    return {
      width: sizes[0],
      height: sizes[1],
      depth: sizes[2],
      border,
      planes,
      texels: planes > 1 ? widened(texels) : texels,
      revision: 0,
    };
  };
  const faces = (level) => Array.from({ length: rest.kind === 'cube' ? 6 : 1 }, (_, face) => image(level, face));
  return { ...rest, format, levels: (rest.kind === 'rectangle' ? [0] : [0, 1, 2, 3]).map(faces) };
});

const ARITY = {
  replace: 1,
  modulate: 2,
  add: 2,
  addSigned: 2,
  subtract: 2,
  interpolate: 3,
  modulateAdd: 3,
  modulateSignedAdd: 3,
  modulateSubtract: 3,
  addProducts: 4,
  addProductsSigned: 4,
};

function combiner(forAlpha) {
  const argument = record({
    source: oneOf('constant', 'primary', 'previous', 'zero', 0),
    alpha: forAlpha ? fc.constant(true) : flag,
    invert: flag,
  });
  const func = oneOf(...Object.keys(ARITY), ...(forAlpha ? [] : ['dot3Rgb', 'dot3Rgba']));
  return record({ func, args: listOf(argument, 4), scale: oneOf(1, 1, 2, 4) }).map((c) => ({
    ...c,
    args: c.args.slice(0, ARITY[c.func] ?? 2),
  }));
}

const unit = record({
  texture: anyTexture,
  environment: fc.oneof(
    record({ mode: oneOf('modulate', 'decal', 'blend', 'replace', 'add'), color }),
    record({ mode: fc.constant('combine'), color, rgb: combiner(false), alpha: combiner(true) }),
  ),
  lodBias: seldom(between(-2, 2), 0),
});

const light = record({
  ambient: color.map((c) => c.map((channel) => channel / 8)),
  diffuse: color,
  specular: color,
  position: fc.tuple(vector, oneOf(0, 1)).map(([v, w]) => [v[0], v[1], v[2], w]),
  spot: seldom(record({ direction: vector, exponent: between(0, 8), cosCutoff: between(0, 0.5) })),
  attenuation: seldom(color, [1, 0, 0]),
});

const texGen = (axis) =>
  fc.option(
    fc.oneof(
      record({ mode: oneOf('object', 'eye'), plane: vector }),
      record({ mode: oneOf(...['eye', 'normal', 'reflection', 'sphere'].slice(0, [4, 4, 3, 1][axis])), plane: vector }),
    ),
  );

const TERMS = ['srcColor', 'srcAlpha', 'dstColor', 'dstAlpha', 'constantColor', 'constantAlpha'];
const factor = oneOf('zero', 'one', 'srcAlphaSaturate', ...TERMS, ...TERMS.map((term) => `1-${term}`));
export const blendFunction = fc.oneof(
  record({ equation: oneOf('add', 'subtract', 'reverseSubtract', 'min', 'max'), source: factor, destination: factor }),
  oneOf(...TERMS).map((term) => ({ equation: 'add', source: term, destination: `1-${term}` })),
);

const stencilTest = (back) =>
  record({
    func: compare,
    reference: fc.nat(255),
    valueMask: word,
    writeMask: word,
    fail: stencilOp,
    depthFail: stencilOp,
    pass: stencilOp,
    max: oneOf(undefined, undefined, 1, 15),
    back,
  });

export const anyState = record({
  current: listOf(between(0, 1), 4 * ATTRIBUTE_COUNT).map((values) => Float32Array.from(values)),
  modelview: matrix,
  projection: fc.oneof(fc.constant(IDENTITY), matrix),
  normals: oneOf('keep', 'rescale', 'normalize'),
  lighting: seldom(
    record({
      lights: fc.array(light, { maxLength: 3 }),
      sceneAmbient: color.map((c) => c.map((channel) => channel / 8)),
      localViewer: flag,
      twoSided: flag,
      separateSpecular: flag,
      colorMaterial: oneOf(0, 3 << 14, 1 << 16, 15 << 19),
      indexed: rareFlag,
    }),
  ),
  texCoords: fc.array(seldom(record({ generate: fc.tuple(...[0, 1, 2, 3].map(texGen)), matrix: fc.option(matrix) })), {
    maxLength: 2,
  }),
  clipPlanes: seldom(
    fc.array(
      vector.map((v) => [v[0], v[1], v[2], 1.5]),
      { maxLength: 6 },
    ),
    [],
  ),
  depthClamp: flag,
  depthRange: seldom(record({ near: between(0, 1), far: between(0, 1) })),
  flatShading: rareFlag,
  polygon: record({
    frontIsCounterclockwise: flag,
    cullFront: fc.constant(false),
    cullBack: rareFlag,
    frontMode: polygonMode,
    backMode: polygonMode,
    offsetFactor: between(-2, 2),
    offsetUnits: between(-9, 9),
    offsetModes: record({ point: flag, line: flag, fill: flag }),
    smooth: rareFlag,
    stipple: seldom(listOf(word, 32)),
  }),
  line: record({
    width: between(0.5, 6),
    smooth: flag,
    stipple: seldom(record({ factor: oneOf(1, 3), pattern: word.map((bits) => bits & 0xffff) })),
  }),
  point: record({
    size: between(0.5, 12),
    minSize: fc.constant(0),
    maxSize: fc.constant(10),
    smooth: flag,
    attenuation: seldom(color),
    sprite: seldom(record({ units: oneOf(1, 3), originAtTop: flag })),
  }),
  units: fc.oneof(fc.array(unit, { maxLength: 2 }), fc.tuple(unit, fc.constant(null), unit)),
  colorSum: rareFlag,
  fog: seldom(
    record({
      mode: oneOf('linear', 'exp', 'exp2'),
      density: between(0, 2),
      start: between(0, 0.5),
      end: between(0.5, 2),
      color,
      fromCoordinate: flag,
    }),
  ),
  alphaTest: seldom(record({ func: compare, reference: between(0, 1) })),
  stencil: seldom(stencilTest(fc.option(stencilTest(fc.constant(null)), { freq: 2 }))),
  depth: seldom(record({ func: compare, write: flag, bits: oneOf(undefined, undefined, 16, 15) })),
  blend: seldom(
    fc.tuple(blendFunction, fc.option(blendFunction, { freq: 2 }), color).map(([rgb, alpha, constant]) => ({
      rgb,
      alpha: alpha ?? rgb,
      color: constant,
    })),
  ),
  logicOp: seldom(seldom(fc.nat(15))),
  countSamples: flag,
});

export const anyTarget = record({
  buffers: seldom(oneOf([], ['front', 'back']), ['back']),
  colorMask: seldom(word, -1),
  indexed: rareFlag,
  scissor: seldom(record({ x: fc.nat(9), y: fc.nat(9), width: fc.nat(40), height: fc.nat(40) })),
});

const hostile = oneOf(Number.NaN, Number.POSITIVE_INFINITY, 1e38, -1e20, 1e-42, 0);

export const anyVertices = record({
  mode: fc.noBias(fc.nat(9)),
  attributes: word.map((bits) => (bits & 0x1ffffff) | 1),
  count: fc.noBias(fc.integer({ min: 1, max: 14 })),
  indices: seldom(listOf(fc.nat(99), 13)),
  reach: oneOf(1, 1, 0.2, 3, 40),
  overrides: seldom(fc.array(fc.tuple(fc.nat(999), hostile), { maxLength: 4 }), []),
  seed: word,
}).map(({ mode, attributes, count, indices, reach, overrides, seed }) => {
  const size = floatsPerVertex(attributes);
  const data = Float32Array.from(noise(seed, count * size), (bits, i) => {
    const share = bits / 0x100000000;
    if (i % size < 4)
      return [reach * (2 * share - 1), reach * (2 * share - 1), 2.2 * share - 1.1, 0.7 + share][i % size];
    return i % 4 === 3 && seed & 2 ? 1 : 1.5 * share - 0.25;
  });
  for (const [position, value] of overrides) data[position % data.length] = value;
  const list = indices && Uint32Array.from(indices, (index) => index % count);
  return { mode, attributes, data, count, indices: list, indexCount: list?.length ?? 0 };
});

export const anyPixels = record({
  kind: oneOf('color', 'depth', 'bitmap'),
  image: word.map((seed) => {
    const texels = noise(seed, 7 * 9).map((p) => (p & 1 ? p : 0));
    return { width: 7, height: 9, depth: 1, border: 0, texels, revision: 0 };
  }),
  x: between(-4, 30),
  y: between(-4, 30),
  zoomX: oneOf(1, 2.5, -1),
  zoomY: oneOf(1, 0.5, -3),
  raster: record({
    window: color,
    color,
    secondaryColor: color,
    texCoords: listOf(vector, 8),
    fogDistance: between(0, 2),
  }),
});
