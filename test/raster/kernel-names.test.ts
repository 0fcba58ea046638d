// Two keys that find the same kernel must be equal. Random pairs differ in many fields and would hide a forgotten one,
// so each key is compared with its neighbours, which differ from it in one place.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Heap } from '../../src/raster/memory/heap.js';
import { FragmentBlock } from '../../src/raster/memory/layout.js';
import { fragmentKeyOf, PLAIN_SHAPE } from '../../src/raster/pipeline/fragment-key.js';
import { kernelName } from '../../src/raster/pipeline/kernel-name.js';
import { samplerKeyOf } from '../../src/raster/pipeline/sampler-key.js';
import { fixedVaryingNeeds, vertexStageOf } from '../../src/raster/pipeline/vertex-key.js';
import { KernelRegistry } from '../../src/raster/queue/kernel-registry.js';
import { FragmentRecorder, shapeOf } from '../../src/raster/record/fragment-recorder.js';
import { KeyTree } from '../../src/raster/record/key-tree.js';
import { anyState, anyTarget } from './arbitraries.js';
import { plainState } from './scene.js';

const RUNS = { seed: 1, numRuns: 150, endOnFailure: true };
const surface = { width: 8, height: 8, pitch: 64, address: () => 0 };
const anyRenderState = fc.tuple(anyState, anyTarget, fc.boolean()).map(([state, target, isApart]) => {
  const outputs = isApart ? target.buffers.map((_, index) => ({ index, mask: -1, blends: true })) : undefined;
  return plainState(surface, { ...state, unclampedVertices: isApart, target: { surface, ...target, outputs } });
});
const anyKind = fc.constantFrom(0, 1, 2, 'color', 'depth', 'bitmap');
const shapeFor = (state, kind) => (typeof kind === 'number' ? shapeOf(state, kind) : { ...PLAIN_SHAPE, image: kind });

const KEYS = {
  fragment: fc.tuple(anyRenderState, anyKind).map(([state, kind]) => fragmentKeyOf(state, shapeFor(state, kind))),
  vertex: fc.tuple(anyRenderState, fc.nat(0xffffff), fc.boolean()).map(([state, attributes, specular]) => ({
    ...vertexStageOf(state, fixedVaryingNeeds(state)),
    attributes,
    specular,
  })),
  attachment: fc.constantFrom('fill', 'clear', 'copy', 'hash', 'rgb', 'rgba'),
};

const isObject = (value) => typeof value === 'object' && value !== null;

/** `other`, and every copy of `key` that has one part, at any depth, from `other`. */
function* neighbours(key, other) {
  yield other;
  if (!isObject(key) || !isObject(other)) return;
  for (const field of Object.keys(key).filter((name) => name in other)) {
    for (const part of neighbours(key[field], other[field])) {
      yield Object.assign(Array.isArray(key) ? [...key] : { ...key }, { [field]: part });
    }
  }
}

function expectDistinct(anyKey, identify) {
  const varied = new Map();
  const property = fc.property(anyKey, anyKey, (key, other) => {
    const identity = identify(key);
    for (const neighbour of neighbours(key, other)) {
      const same = identify(neighbour) === identity;
      if (same !== isDeepStrictEqual(neighbour, key)) expect.fail(JSON.stringify({ same, key, neighbour }));
    }
    for (const field of isObject(key) ? Object.keys(key) : []) {
      varied.set(field, varied.get(field) || !isDeepStrictEqual(key[field], other[field]));
    }
  });
  fc.assert(property, RUNS);
  const constant = [...varied.keys()].filter((field) => !varied.get(field));
  expect(constant, 'fields that arbitraries.ts never varies').toEqual([]);
}

describe.each(Object.entries(KEYS))('%s keys', (kind, anyKey) => {
  test('have equal names only when they are equal', () => expectDistinct(anyKey, (key) => kernelName(kind, key)));

  test('reach the same node of a key tree only when they are equal', () => {
    const tree = new KeyTree();
    expectDistinct(anyKey, (key) => tree.find(key));
  });
});

test('the registry gives a masked draw a kernel of its own', () => {
  const registry = new KernelRegistry(new Heap(), 'scalar');
  const key = fragmentKeyOf(plainState(surface), PLAIN_SHAPE);
  const ids = [key, { ...key, masked: true }, { ...key }].map((each) => registry.fragment(each));
  expect(ids).toEqual([0, 1, 0]);
});

test('after any one change of state, the recorder picks the kernel of the new key', () => {
  const heap = new Heap();
  const keys = [];
  const textures = { texture: (texture) => ({ table: 0, sampler: samplerKeyOf(texture) }), markSampled() {} };
  const recorder = new FragmentRecorder(heap, textures, { fragment: (key) => keys.push(key) - 1 });
  const property = fc.property(anyRenderState, anyRenderState, anyKind, (start, goal, kind) => {
    let seen = null;
    for (const part of Object.keys(goal)) {
      const state = { ...(seen ?? start), [part]: goal[part] };
      const shape = shapeFor(state, kind);
      recorder.update(state, seen);
      const places = [0, 4096];
      const block = recorder.write({ allocate: () => places.shift() }, state, shape);
      expect(keys[heap.int(block + FragmentBlock.kernel)]).toEqual(fragmentKeyOf(state, shape));
      seen = state;
    }
  });
  fc.assert(property, { ...RUNS, numRuns: 100 });
});

test('a name shows only what is on', () => {
  const state = plainState(surface, { depth: { func: 'lequal', write: true }, logicOp: 0 });
  expect(kernelName('fragment', fragmentKeyOf(state, PLAIN_SHAPE))).toBe(
    'fragment (depth=(func=lequal write) logicOp=0 colorAttachments=1 units=[])',
  );
});
