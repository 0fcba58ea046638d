// The lighting equation (OpenGL 1.1, section 2.13), a vertex at a time.

import type { Heap } from '../memory/heap.js';
import { LightBlock, VertexBlock } from '../memory/layout.js';
import { lightOffset } from '../pipeline/vertex-blocks.js';
import { type LightingKey, type LightKey, materialAttribute } from '../pipeline/vertex-key.js';
import type { Vec4 } from '../render-state.js';
import { Material } from '../vertices.js';
import { add, div, max, min, mul, pow, sqrt, sub, TINY } from './float32.js';
import { dot, normalize, uniforms } from './vector3.js';

export interface LitVertex {
  readonly heap: Heap;
  readonly block: number;
  readonly eye: Vec4;
  readonly normal: Vec4;
  attribute(attribute: number): Vec4;
}

interface Incoming {
  readonly ambient: number[];
  readonly diffuse: number[];
  readonly specular: number[];
}

function rayTo(light: LightKey, at: number, { heap, eye }: LitVertex): { direction: Vec4; strength: number } {
  let direction = uniforms(heap, at + LightBlock.position, 3);
  let strength = 1;
  if (light.positional) {
    const toLight = direction.map((component, i) => sub(component, eye[i]));
    const squared = max(TINY, dot(toLight, toLight));
    const distance = sqrt(squared);
    direction = toLight.map((component) => mul(component, div(1, distance)));
    const [k0, k1, k2] = uniforms(heap, at + LightBlock.attenuation, 3);
    if (light.attenuated) strength = div(1, add(add(k0, mul(k1, distance)), mul(k2, squared)));
  }
  if (light.spot) {
    const cosine = dot(direction, uniforms(heap, at + LightBlock.spotDirection, 3));
    const inCone = cosine >= heap.float(at + LightBlock.cosCutoff);
    strength = mul(strength, inCone ? pow(cosine, heap.float(at + LightBlock.spotExponent)) : 0);
  }
  return { direction, strength };
}

function halfway(key: LightingKey, light: LightKey, at: number, direction: Vec4, vertex: LitVertex): Vec4 {
  if (key.localViewer) {
    const fromViewer = normalize(vertex.eye.slice(0, 3));
    return normalize(direction.map((component, i) => sub(component, fromViewer[i])));
  }
  if (light.positional) return normalize([direction[0], direction[1], add(direction[2], 1)]);
  return uniforms(vertex.heap, at + LightBlock.halfway, 3);
}

function gatherLight(key: LightingKey, shiny: boolean, vertex: LitVertex, face: number): Incoming {
  const { heap, block, normal } = vertex;
  const ambient = uniforms(heap, block + VertexBlock.sceneAmbient, 3);
  const incoming = { ambient, diffuse: [0, 0, 0], specular: [0, 0, 0] };
  const sign = face === 0 ? 1 : -1;
  key.lights.forEach((light, index) => {
    const at = block + lightOffset(index);
    const { direction, strength } = rayTo(light, at, vertex);
    const accumulate = (sum: number[], color: number, factor: number): void => {
      for (let i = 0; i < 3; i++) sum[i] = add(sum[i], mul(heap.float(at + color + 4 * i), mul(factor, strength)));
    };
    const towardsLight = sign * dot(normal, direction);
    accumulate(incoming.ambient, LightBlock.ambient, 1);
    accumulate(incoming.diffuse, LightBlock.diffuse, max(0, towardsLight));
    if (!shiny) return;
    const [shininess] = vertex.attribute(materialAttribute(key, face, Material.shininess));
    const towardsHalfway = sign * dot(normal, halfway(key, light, at, direction, vertex));
    accumulate(incoming.specular, LightBlock.specular, towardsLight > 0 ? pow(towardsHalfway, shininess) : 0);
  });
  return incoming;
}

function colorIndex(incoming: Incoming, [, a, dm, sm]: Vec4): Vec4 {
  const s = min(1, incoming.specular[0]);
  const index = add(add(a, mul(mul(incoming.diffuse[0], sub(1, s)), sub(dm, a))), mul(s, sub(sm, a)));
  return [div(min(sm, index), 255), 0, 0, 1];
}

/** One face's primary and secondary colour, not yet clamped. */
export function light(key: LightingKey, shiny: boolean, vertex: LitVertex, face: number): Vec4[] {
  const incoming = gatherLight(key, shiny, vertex, face);
  const material = (property: number): Vec4 => vertex.attribute(materialAttribute(key, face, property));
  const secondary = [0, 0, 0, 0];
  if (key.indexed) return [colorIndex(incoming, material(Material.shininess)), secondary];
  const emission = material(Material.emission);
  const ambient = material(Material.ambient);
  const diffuse = material(Material.diffuse);
  const specular = material(Material.specular);
  const primary = [0, 0, 0, diffuse[3]];
  for (let i = 0; i < 3; i++) {
    primary[i] = add(add(emission[i], mul(incoming.ambient[i], ambient[i])), mul(incoming.diffuse[i], diffuse[i]));
    if (!shiny) continue;
    const gloss = mul(incoming.specular[i], specular[i]);
    if (key.separateSpecular) secondary[i] = gloss;
    else primary[i] = add(primary[i], gloss);
  }
  return [primary, secondary];
}
