// Writes scenes as glTF 2.0, which has GL's own numbers for modes, types, filters and wraps.
import { GL } from '../../gl/constants.js';
import type { Vec4 } from '../../raster/render-state.js';
import type { Texture, Wrap } from '../../raster/texture.js';
import type { Picture } from '../../replay/picture.js';
import type { SceneFile } from './exported.js';
import { GlbBuffer } from './glb.js';
import type { Lens } from './lens.js';
import { pictureKey, texturePng } from './pictures.js';
import { imitatingPicture, type SceneMaterial } from './scene-materials.js';
import type { DrawnScene, SceneSurface } from './scene-surfaces.js';

const UNLIT = 'KHR_materials_unlit';
/** Viewers slow down past this many, so a larger scene has all its draws of one material in one mesh. */
const MOST_MESHES = 2000;
/** Of the picture's half width: how far flat draws are spread in depth, so that later ones lie in front. */
const FLAT_SPREAD = 0.01;

const WRAPS: Partial<Record<Wrap, number>> = { repeat: GL.REPEAT, mirror: GL.MIRRORED_REPEAT };

function samplerOf({ magFilter, minFilter, mipFilter, wrap }: Texture): object {
  const [wrapS, wrapT] = wrap.map((each) => WRAPS[each] ?? GL.CLAMP_TO_EDGE);
  const first = mipFilter ? GL.NEAREST_MIPMAP_NEAREST + (mipFilter === 'linear' ? 2 : 0) : GL.NEAREST;
  const minified = first + Number(minFilter === 'linear');
  return { magFilter: magFilter === 'linear' ? GL.LINEAR : GL.NEAREST, minFilter: minified, wrapS, wrapT };
}

/** A window shows GL's colours as sRGB, while glTF's vertex colours are linear. */
const linear = (value: number): number => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);

/** One of the document's arrays, in which equal items have one index. */
class Distinct {
  readonly items: object[] = [];
  private readonly indexes = new Map<string, number>();

  indexOf(key: string, make: () => object): number {
    if (!this.indexes.has(key)) this.indexes.set(key, this.items.push(make()) - 1);
    return this.indexes.get(key) as number;
  }

  add(item: object): number {
    return this.indexOf(JSON.stringify(item), () => item);
  }
}

function boundsOf(points: Iterable<ArrayLike<number>>): { min: number[]; max: number[] } {
  const [min, max] = [Array(3).fill(Infinity), Array(3).fill(-Infinity)];
  for (const point of points) {
    for (let i = 0; i < 3; i++) {
      min[i] = Math.min(min[i], Math.fround(point[i]));
      max[i] = Math.max(max[i], Math.fround(point[i]));
    }
  }
  return { min, max };
}

/** Its depth range holds the whole scene, since each pass may have had its own. */
function cameraOf({ perspective, scale, shift }: Lens, surfaces: readonly SceneSurface[]): [object, number[]] {
  const positions = surfaces.flatMap((surface) => surface.positions);
  const { min, max } = boundsOf(positions);
  const [xmag, ymag] = [1 / scale[0], 1 / scale[1]];
  if (!perspective) {
    const margin = Math.max(ymag, max[2] - min[2]);
    const orthographic = { xmag, ymag, znear: margin / 2, zfar: 3 * margin };
    return [{ type: 'orthographic', orthographic }, [-shift[0] * xmag, -shift[1] * ymag, max[2] + margin]];
  }
  const zfar = 2 * Math.max(-min[2], 1e-6);
  const znear = Math.min(Math.max(-max[2] / 2, zfar / 1e5), zfar / 2);
  const yfov = Math.min(2 * Math.atan(ymag), 3.14);
  return [{ type: 'perspective', perspective: { yfov, aspectRatio: xmag / ymag, znear, zfar } }, [0, 0, 0]];
}

/** Without a depth test, order decides what covers what. */
function layered({ lens, draws }: DrawnScene<SceneSurface>): readonly SceneSurface[] {
  if (lens.perspective) return draws;
  const step = FLAT_SPREAD / lens.scale[0] / draws.length;
  const tested = boundsOf(draws.flatMap(({ testsDepth, positions }) => (testsDepth ? positions : [])));
  const firstTested = draws.findIndex(({ testsDepth }) => testsDepth);
  return draws.map((surface, order) => {
    if (surface.testsDepth) return surface;
    const start = firstTested < 0 ? 0 : order < firstTested ? tested.min[2] - step * draws.length : tested.max[2];
    return { ...surface, positions: surface.positions.map(([x, y]) => [x, y, start + step * order]) };
  });
}

function groupsOf<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return [...groups.values()];
}

class GltfDocument {
  readonly buffer = new GlbBuffer();
  readonly accessors: object[] = [];
  readonly meshes: object[] = [];
  readonly nodes: object[] = [];
  readonly cameras: object[] = [];
  readonly images = new Distinct();
  readonly samplers = new Distinct();
  readonly textures = new Distinct();
  readonly materials = new Distinct();
  usesUnlit = false;
  private readonly knownImages = new Map<Picture, Map<string, number>>();

  addScene(scene: DrawnScene<SceneSurface>): object {
    const surfaces = layered(scene);
    const [camera, translation] = cameraOf(scene.lens, surfaces);
    const first = this.nodes.push({ name: 'camera', camera: this.cameras.push(camera) - 1, translation }) - 1;
    const materials = new Map(surfaces.map((surface) => [surface, this.materialOf(surface)]));
    const kindOf = (surface: SceneSurface): string => [materials.get(surface), surface.mode, !surface.normals].join();
    const byCall = groupsOf(surfaces, ({ call }) => call);
    for (const group of byCall.length > MOST_MESHES ? groupsOf(surfaces, kindOf) : byCall) {
      const [{ call, function: maker }, lastCall] = [group[0], group[group.length - 1].call];
      const name = call === lastCall ? `${call} ${maker}` : `${call}-${lastCall}`;
      const primitives = groupsOf(group, kindOf).map((alike) => ({
        ...this.primitiveOf(alike),
        material: materials.get(alike[0]),
      }));
      this.nodes.push({ name, mesh: this.meshes.push({ name, primitives }) - 1, extras: { call } });
    }
    return { name: scene.name, nodes: Array.from({ length: this.nodes.length - first }, (_, i) => first + i) };
  }

  private primitiveOf(surfaces: readonly SceneSurface[]): object {
    const all = (values: (surface: SceneSurface) => readonly Vec4[] | null): Vec4[] =>
      surfaces.flatMap((surface) => values(surface) ?? []);
    const positions = all((surface) => surface.positions);
    const colors = all((surface) => surface.colors).map((color) => color.map((v, i) => (i < 3 ? linear(v) : v)));
    const attributes = {
      POSITION: this.addVectors(positions, 3, boundsOf(positions)),
      NORMAL: this.addVectors(
        all((surface) => surface.normals),
        3,
      ),
      TEXCOORD_0: this.addVectors(
        all((surface) => surface.coordinates),
        2,
      ),
      COLOR_0: this.addVectors(colors, 4),
    };
    let start = 0;
    const indices = surfaces.flatMap((surface) => {
      start += surface.positions.length;
      return surface.indices.map((index) => index + start - surface.positions.length);
    });
    const bufferView = this.buffer.addView(Uint32Array.from(indices), GL.ELEMENT_ARRAY_BUFFER);
    const accessor = { bufferView, componentType: GL.UNSIGNED_INT, count: indices.length, type: 'SCALAR' };
    return { attributes, indices: this.accessors.push(accessor) - 1, mode: surfaces[0].mode };
  }

  private addVectors(vectors: readonly Vec4[], size: number, bounds?: object): number | undefined {
    if (vectors.length === 0) return undefined;
    const floats = new Float32Array(size * vectors.length);
    for (let i = 0; i < vectors.length; i++) floats.set(vectors[i], size * i);
    const bufferView = this.buffer.addView(floats, GL.ARRAY_BUFFER);
    const accessor = { bufferView, componentType: GL.FLOAT, count: vectors.length, type: `VEC${size}`, ...bounds };
    return this.accessors.push(accessor) - 1;
  }

  private imageOf({ layer, blend }: SceneMaterial): number | null {
    if (!layer) return null;
    const variant = blend === 'add' || blend === 'multiply' ? blend : 'plain';
    const variants = this.knownImages.get(layer.picture) ?? new Map();
    this.knownImages.set(layer.picture, variants);
    if (!variants.has(variant)) {
      const picture = variant === 'plain' ? layer.picture : imitatingPicture(variant, layer.picture);
      const source = this.images.indexOf(pictureKey(picture), () => ({
        name: `texture ${layer.name}`,
        mimeType: 'image/png',
        bufferView: this.buffer.addView(texturePng(picture, true)),
      }));
      variants.set(variant, source);
    }
    return variants.get(variant);
  }

  private materialOf({ material }: SceneSurface): number {
    const { layer, blend, cutoff, doubleSided, lit } = material;
    const source = this.imageOf(material);
    const sampler = layer && this.samplers.add(samplerOf(layer.texture));
    const baseColorTexture = source === null ? undefined : { index: this.textures.add({ source, sampler }) };
    const blends = blend !== 'off';
    this.usesUnlit ||= !lit;
    return this.materials.add({
      name: layer ? `texture ${layer.name}` : 'untextured',
      pbrMetallicRoughness: { baseColorTexture, metallicFactor: 0 },
      alphaMode: blends ? 'BLEND' : cutoff === null ? 'OPAQUE' : 'MASK',
      alphaCutoff: blends ? undefined : (cutoff ?? undefined),
      doubleSided,
      extensions: lit ? undefined : { [UNLIT]: {} },
    });
  }
}

export function writeGltf(drawn: readonly DrawnScene<SceneSurface>[]): Omit<SceneFile, 'frame' | 'leftOut'> {
  const document = new GltfDocument();
  const scenes = drawn.map((scene) => document.addScene(scene));
  const { buffer, accessors, meshes, nodes, cameras, images, samplers, textures, materials } = document;
  const glb = buffer.file({
    asset: { version: '2.0', generator: 'glrewind' },
    extensionsUsed: document.usesUnlit ? [UNLIT] : [],
    scene: 0,
    scenes: scenes.length > 0 ? scenes : [{ name: 'empty' }],
    nodes,
    cameras,
    meshes,
    materials: materials.items,
    textures: textures.items,
    samplers: samplers.items,
    images: images.items,
    accessors,
  });
  return {
    scenes: drawn.map(({ name, draws }) => ({
      name,
      draws: new Set(draws.map(({ call }) => call)).size,
      vertices: draws.reduce((sum, { positions }) => sum + positions.length, 0),
    })),
    meshes: meshes.length,
    materials: materials.items.length,
    images: images.items.length,
    glb,
  };
}
