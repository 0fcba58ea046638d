import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createDevice } from '../../src/raster/create-device.js';
import { PLAIN_SHADER_SETTINGS } from '../../src/raster/render-state.js';
import { ShaderBuilder } from '../../src/shader/builder.js';
import { FragmentOutput, VaryingSlot, VertexInput } from '../../src/shader/slots.js';
import { floatBits } from '../../src/support/float32.js';
import { randomOf, randomShader, UNIFORM_WORDS } from '../shader/random-shaders.js';
import { anyPixels, anyState, anyTarget, anyVertices, noise } from './arbitraries.js';
import { at, plainState, readAll, textureOf, verticesOf } from './scene.js';

const devices = ['simd', 'scalar'].map((rasterizer) => createDevice({ rasterizer }));
const FOUR = [0, 1, 2, 3];
const POSITION = { source: 0, line: 3, column: 1 };
const { position, color, secondaryColor, backColor, fogCoord, texCoord, generic, pointCoord } = VaryingSlot;

/** From 0 to 1, and as sensitive as can be to the last bits of a few of the values. */
function hashed(b, values, { pick }) {
  const bitsOf = (value) =>
    ({
      float: () => b.op('bitsOfFloat', value),
      int: () => value,
      bool: () => b.op('select', value, b.constant('int', 7), 0),
    })[value.type]();
  const sum = FOUR.map(() => bitsOf(pick(values))).reduce((all, bits) =>
    b.op('imul', b.op('iadd', all, bits), 0x2c1b3c6d),
  );
  return b.op('mul', b.op('intToFloat', b.op('ushr', sum, 24)), 1 / 255);
}

const FRAGMENT = {
  input: (b, type, { pick, below, unit }) => {
    if (type === 'int')
      return b.op('select', b.input(VaryingSlot.frontFacing, 0, 'bool'), b.input(generic + 1, 0, 'int'), 2);
    const slot = pick([position, color, secondaryColor, fogCoord, texCoord, texCoord + 1, generic, pointCoord]);
    if (slot !== position && unit() < 0.2) b.interpolation[slot] = pick(['flat', 'linear']);
    return b.input(slot, below(4));
  },
  finish: (b, values, random) => {
    const slots = random.pick([
      [FragmentOutput.color],
      [FragmentOutput.color, FragmentOutput.depth],
      [FragmentOutput.data],
    ]);
    const outputs = slots.map(() => FOUR.map(() => hashed(b, values, random)));
    for (const [k, slot] of slots.entries()) for (const i of FOUR) b.output(slot, i, outputs[k][i]);
  },
};

const VERTEX = {
  stage: 'vertex',
  input: (b, type, { below }) =>
    type === 'int' ? b.input(VertexInput.vertexId, 0, type) : b.input(below(5), below(4)),
  finish: (b, values, random) => {
    const clipping = random.pick([VaryingSlot.clipVertex, VaryingSlot.clipDistances, VaryingSlot.pointSize]);
    const slots = [color, secondaryColor, backColor, fogCoord, texCoord, generic, clipping].filter(
      () => random.unit() < 0.7,
    );
    const outputs = slots.map(() => FOUR.map(() => b.op('sub', b.op('mul', hashed(b, values, random), 2), 0.4)));
    const clip = FOUR.map((i) => b.input(VertexInput.position, i));
    const whole = b.op('floatToInt', b.op('mul', clip[0], 3));
    for (const i of FOUR) b.output(position, i, clip[i]);
    b.output(generic + 1, 0, whole);
    for (const [k, slot] of slots.entries()) for (const i of FOUR) b.output(slot, i, outputs[k][i]);
  },
};

function bound(seed, kind) {
  const random = randomOf(~seed);
  const { pick } = random;
  const image = (side) => [textureOf(side, side, noise(side, side * side)).levels[0][0]];
  const filters = { magFilter: pick(['nearest', 'linear']), minFilter: 'linear', mipFilter: pick([null, 'linear']) };
  const texture = textureOf(1, 1, [0], { levels: [4, 2, 1].map(image), maxAnisotropy: pick([1, 1, 1, 4]), ...filters });
  return {
    shader: randomShader(seed, { ...kind, depth: pick([0, 0, 2]) }),
    uniforms: Int32Array.from({ length: UNIFORM_WORDS }, (_, i) => (i & 1 ? random.int() : floatBits(random.float()))),
    textures: [random.unit() < 0.9 ? { texture, lodBias: 0 } : null],
  };
}

function outcome(device, work, width = 21, height = 19) {
  const surface = device.createSurface(width, height);
  const names = ['front', 'back', 'depthStencil'];
  const attachments = Object.fromEntries(names.map((name, i) => [name, noise(77 + 2 * i, width * height)]));
  device.restoreSurface(surface, { width, height, attachments });
  const before = device.samplesPassed();
  work(surface);
  const result = [device.samplesPassed() - before, ...names.map((name) => readAll(device, surface, name).join())];
  device.destroySurface(surface);
  return result;
}

test('random shaders in either stage give the same bytes on both rasterizers', () => {
  const untouched = outcome(devices[1], () => {})[2];
  let visible = 0;
  const anySeed = fc.noBias(fc.integer());
  const property = fc.property(
    anyState,
    anyTarget,
    anyVertices,
    anyPixels,
    anySeed,
    (state, target, vertices, pixels, seed) => {
      const { clipPlanes = [] } = state;
      const shaders = {
        vertexShader: (seed & 3) === 0 ? null : bound(seed, VERTEX),
        fragmentShader: (seed & 3) === 1 ? null : bound(seed + 1, FRAGMENT),
        shaderSettings: {
          pointSize: (seed & 4) !== 0,
          twoSided: (seed & 8) !== 0,
          enabledPlanes: [...clipPlanes.keys()],
          clipSpacePlanes: clipPlanes,
          fogFromCoordinate: (seed & 16) !== 0,
        },
      };
      const [fast, plain] = devices.map((device) =>
        outcome(device, (surface) => {
          const whole = plainState(surface, { ...state, ...shaders, target: { surface, ...target } });
          if ((seed & 0xe0) === 0) device.drawPixels(whole, pixels);
          else device.draw(whole, vertices);
        }),
      );
      expect(fast).toEqual(plain);
      if (plain[2] !== untouched) visible++;
    },
  );
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 50),
    endOnFailure: true,
  });
  expect(visible).toBeGreaterThan(10);
}, 30_000);

function stage(kind, build) {
  const b = new ShaderBuilder(kind);
  build(b);
  return { shader: b.finish(['source']), uniforms: new Int32Array(1), textures: [] };
}

const copy = (b, from, to) => FOUR.map((i) => b.output(to, i, b.input(from, i)));
const vertexShader = stage('vertex', (b) => {
  b.note(POSITION, [{ name: 's', type: 'float', values: [b.input(VertexInput.texCoord, 0)] }]);
  copy(b, VertexInput.position, position);
  copy(b, VertexInput.texCoord, generic);
});

test.each([
  // A pixel's centre is 1/8 or 3/8 of the way from w = 1 to w = 3.
  ['perspective', [1 / 22, 1 / 6]],
  ['linear', [1 / 8, 3 / 8]],
  ['flat', [1, 1]],
])('a %s varying survives clipping', (interpolation, expected) => {
  const fragmentShader = stage('fragment', (b) => {
    b.interpolation[generic] = interpolation;
    copy(b, generic, FragmentOutput.color);
  });
  const line = verticesOf('lines', [
    { at: [-1, 0, 0, 1], tex: [0] },
    { at: [3, 0, 6, 3], tex: [0.71] },
  ]);
  for (const device of devices) {
    const surface = device.createSurface(4, 1);
    device.draw(plainState(surface, { vertexShader, fragmentShader }), line);
    const reds = [...readAll(device, surface)].map((pixel) => pixel & 255);
    expect(reds).toEqual([...expected.map((share) => Math.round(255 * 0.71 * share)), 0, 0]);
  }
});

const TRIANGLE = verticesOf(
  'triangles',
  [
    [-1, -1],
    [3, -1],
    [-1, 3],
  ].map((corner, i) => ({ at: corner, tex: [i] })),
);

test("the observer gets a shaded fragment's record, and a vertex's is there for the asking", () => {
  const [device] = devices;
  const fragmentShader = stage('fragment', (b) => {
    b.if(b.op('lt', 2, b.input(position, 0)), () => b.discard(POSITION));
    copy(b, generic, FragmentOutput.color);
  });
  const surface = device.createSurface(4, 1);
  const state = plainState(surface, { vertexShader, fragmentShader, depth: { func: 'always', write: true } });
  const seen = [];
  const fragment = ({ rejectedBy, shader }) => seen.push([rejectedBy, shader.inputs[0].value, shader.discardedAt]);
  device.observe({ pixel: null, fragment });
  device.draw(state, TRIANGLE);
  device.observe(null);
  expect(seen.slice(1, 3)).toEqual([
    [null, 1.5, null],
    ['discard', 2.5, POSITION],
  ]);
  expect([...readAll(device, surface, 'depthStencil')].map((depth) => depth > 0)).toEqual([true, true, false, false]);
  expect(device.recordVertex(state, TRIANGLE, 2).steps[0].shown[0].values).toEqual([2]);
});

test.each(['vertex', 'fragment'])('a %s loop that never ends is charged one step more than is left', (kind) => {
  const endless = stage(kind, (b) => [b.loop(POSITION, () => {}), copy(b, 0, 0)]);
  for (const device of devices) {
    const charges = [];
    const work = { remaining: () => 100_000, charge: (steps) => charges.push(steps) };
    const state = plainState(device.createSurface(64, 64), {
      [`${kind}Shader`]: endless,
      shaderSettings: PLAIN_SHADER_SETTINGS,
      work,
    });
    device.draw(state, verticesOf('triangles', at([0, 0], [64, 0], [0, 64])));
    expect(charges).toEqual([100_001]);
  }
});
