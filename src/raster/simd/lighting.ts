// The lighting equation (OpenGL 1.1, section 2.13). Twin: scalar/lighting.ts.

import type { Int, Vector } from '../../wasm/code.js';
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import { f32x4, floats, v128 } from '../../wasm/instructions.js';
import { LightBlock, VertexBlock } from '../memory/layout.js';
import { lightOffset } from '../pipeline/vertex-blocks.js';
import { type LightingKey, type LightKey, materialAttribute } from '../pipeline/vertex-key.js';
import { TINY } from '../scalar/float32.js';
import { Material } from '../vertices.js';
import { type Components, dot, normalize, pow, uniforms } from './float-math.js';

const { add, sub, mul, div } = f32x4;

export interface LitVertices {
  readonly block: Int;
  readonly eye: Components;
  readonly normal: Components;
  attribute(attribute: number): Components;
}

/** Not yet clamped. */
export interface LitColors {
  readonly primary: Components;
  readonly secondary: Components;
}

/** The light that reaches a face, before it is multiplied by the material. */
interface Incoming {
  ambient: Components;
  diffuse: Components;
  specular: Components;
}

interface Ray {
  readonly direction: Components;
  /** Attenuation and spotlight together; null for 1. */
  readonly strength: Vector | null;
}

function rayTo(f: FunctionBuilder, light: LightKey, at: number, { block, eye }: LitVertices): Ray {
  let direction = uniforms(block, at + LightBlock.position, 3);
  let strength: Vector | null = null;
  if (light.positional) {
    const toLight = direction.map((component, i) => f.let(sub(component, eye[i])));
    const squared = f.let(f32x4.max(TINY, dot(toLight, toLight)));
    const distance = f.let(f32x4.sqrt(squared));
    const scale = f.let(div(1, distance));
    direction = toLight.map((component) => f.let(mul(component, scale)));
    const [k0, k1, k2] = uniforms(block, at + LightBlock.attenuation, 3);
    if (light.attenuated) strength = f.let(div(1, add(add(k0, mul(k1, distance)), mul(k2, squared))));
  }
  if (light.spot) {
    const cosine = f.let(dot(direction, uniforms(block, at + LightBlock.spotDirection, 3)));
    const inCone = f32x4.ge(cosine, v128.splat32(block, at + LightBlock.cosCutoff));
    const spot = v128.and(inCone, pow(f, cosine, v128.splat32(block, at + LightBlock.spotExponent)));
    strength = f.let(strength ? mul(strength, spot) : spot);
  }
  return { direction, strength };
}

function gatherLight(f: FunctionBuilder, key: LightingKey, shiny: boolean, vertices: LitVertices): Incoming[] {
  const { block, normal } = vertices;
  const black = [floats(0), floats(0), floats(0)];
  const faces = (key.twoSided ? [0, 1] : [0]).map(() => ({
    ambient: uniforms(block, VertexBlock.sceneAmbient, 3),
    diffuse: black as Components,
    specular: black as Components,
  }));
  const fromViewer = shiny && key.localViewer ? normalize(f, vertices.eye.slice(0, 3)) : null;
  key.lights.forEach((light, index) => {
    const at = lightOffset(index);
    const { direction, strength } = rayTo(f, light, at, vertices);
    const halfway = (): Components => {
      if (fromViewer)
        return normalize(
          f,
          direction.map((component, i) => f.let(sub(component, fromViewer[i]))),
        );
      if (light.positional) return normalize(f, [direction[0], direction[1], f.let(add(direction[2], 1))]);
      return uniforms(block, at + LightBlock.halfway, 3);
    };
    const accumulate = (sum: Components, color: number, factor: Vector | null): Components => {
      const weight = factor && f.let(strength ? mul(factor, strength) : factor);
      const scale = weight ?? strength;
      return uniforms(block, at + color, 3).map((c, i) => f.let(add(sum[i], scale ? mul(c, scale) : c)));
    };
    const towardsLight = f.let(dot(normal, direction));
    const towardsHalfway = shiny ? f.let(dot(normal, halfway())) : null;
    faces.forEach((incoming, face) => {
      const facing = (cosine: Vector): Vector => (face === 0 ? cosine : f32x4.neg(cosine));
      incoming.ambient = accumulate(incoming.ambient, LightBlock.ambient, null);
      incoming.diffuse = accumulate(incoming.diffuse, LightBlock.diffuse, f32x4.max(0, facing(towardsLight)));
      if (!towardsHalfway) return;
      const [shininess] = vertices.attribute(materialAttribute(key, face, Material.shininess));
      const highlight = v128.and(f32x4.gt(facing(towardsLight), 0), pow(f, facing(towardsHalfway), shininess));
      incoming.specular = accumulate(incoming.specular, LightBlock.specular, highlight);
    });
  });
  return faces;
}

/** Section 2.13.5: c = a + d·(1 - s')·(dm - a) + s'·(sm - a), at most sm. */
function colorIndex(f: FunctionBuilder, incoming: Incoming, [, a, dm, sm]: Components): Components {
  const s = f.let(f32x4.min(1, incoming.specular[0]));
  const index = add(add(a, mul(mul(incoming.diffuse[0], sub(1, s)), sub(dm, a))), mul(s, sub(sm, a)));
  return [div(f32x4.min(sm, index), 255), floats(0), floats(0), floats(1)];
}

/** The colours of the front, and of the back when lighting is two-sided. */
export function light(f: FunctionBuilder, key: LightingKey, shiny: boolean, vertices: LitVertices): LitColors[] {
  const zero = floats(0);
  return gatherLight(f, key, shiny, vertices).map((incoming, face) => {
    const material = (property: number): Components => vertices.attribute(materialAttribute(key, face, property));
    const none = [zero, zero, zero, zero];
    if (key.indexed) return { primary: colorIndex(f, incoming, material(Material.shininess)), secondary: none };
    const [emission, ambient, diffuse] = [Material.emission, Material.ambient, Material.diffuse].map(material);
    const matte = [0, 1, 2].map((i) =>
      add(add(emission[i], mul(incoming.ambient[i], ambient[i])), mul(incoming.diffuse[i], diffuse[i])),
    );
    if (!shiny) return { primary: [...matte, diffuse[3]], secondary: none };
    const gloss = incoming.specular.map((sum, i) => mul(sum, material(Material.specular)[i]));
    if (key.separateSpecular) return { primary: [...matte, diffuse[3]], secondary: [...gloss, zero] };
    return { primary: [...matte.map((c, i) => add(c, gloss[i])), diffuse[3]], secondary: none };
  });
}
