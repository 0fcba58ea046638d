// Reduces a draw to what a glTF material has: one texture, times the vertices' colours.
import type { Vec4 } from '../../raster/render-state.js';
import { Mode } from '../../raster/vertices.js';
import { clamp } from '../../support/geometry.js';
import type { Lens } from './lens.js';
import type { SceneGeometry } from './scene-geometry.js';
import { detailOf, imitateBlend, type SceneMaterial, sampleLayer, type TextureLayer } from './scene-materials.js';

interface DrawnGeometry extends Omit<SceneGeometry, 'texCoords'> {
  readonly call: number;
  readonly function: string;
  readonly testsDepth: boolean;
}

export interface SceneDraw extends DrawnGeometry, Omit<SceneMaterial, 'layer' | 'lit'> {
  readonly layers: readonly { readonly layer: TextureLayer; readonly coordinates: readonly Vec4[] }[];
  /** For each later pass that multiplies it, the factors at its vertices. */
  readonly tints?: readonly (readonly Vec4[])[];
  /** Whether a fragment shader coloured it. */
  readonly isShaded: boolean;
}

export interface SceneSurface extends DrawnGeometry {
  readonly material: SceneMaterial;
  readonly coordinates: readonly Vec4[] | null;
}

export interface DrawnScene<Draw = SceneDraw> {
  readonly name: string;
  /** Whether it was drawn through a framebuffer object. */
  readonly isImage: boolean;
  /** That of its largest draw, which has `largest` indices. */
  lens: Lens;
  largest: number;
  readonly draws: Draw[];
}

const times = (a: Vec4, b: Vec4): Vec4 => a.map((value, i) => value * b[i]);

const clamped = (color: Vec4): Vec4 => color.map((value) => clamp(value || 0, 0, 1));

/** `pass` covers the same geometry. Unless it brightens, one of its textures may yet become the material's. */
export function multipliedBy(
  first: SceneDraw,
  pass: SceneDraw,
  brighten: ((source: number) => number) | null,
): SceneDraw {
  const replaces = pass.layers.some(({ layer }) => layer.replaces);
  const [sampled, kept] = brighten ? [pass.layers, []] : [[], pass.layers];
  const tint = pass.colors.map((given, i) => {
    let color = replaces ? [1, 1, 1, 1] : clamped(given);
    for (const { layer, coordinates } of sampled) color = times(color, sampleLayer(layer, coordinates[i]));
    return [...color.slice(0, 3).map((value) => brighten?.(value) ?? value), 1];
  });
  const layers = kept.map((each) => ({ ...each, layer: { ...each.layer, replaces: false } }));
  return { ...first, layers: [...first.layers, ...layers], tints: [...(first.tints ?? []), tint] };
}

/** The most detailed layer stays a texture, and the others are sampled at the vertices. */
export function surfaceOf(draw: SceneDraw): SceneSurface {
  const { layers: all, tints = [], blend, cutoff, doubleSided, isShaded, ...geometry } = draw;
  const replacing = all.findLastIndex(({ layer }) => layer.replaces);
  const layers = all.slice(Math.max(0, replacing));
  const details = layers.map(({ layer, coordinates }) => detailOf(layer, coordinates, draw.indices));
  const base = layers[details.indexOf(Math.max(...details))];
  const colors = draw.colors.map((given, i) => {
    let color = clamped(replacing >= 0 ? [1, 1, 1, given[3]] : given);
    for (const tint of tints) color = times(color, tint[i]);
    for (const other of layers)
      if (other !== base) color = times(color, sampleLayer(other.layer, other.coordinates[i]));
    color = clamped(color);
    if (blend === 'add') return imitateBlend(blend, color);
    return blend === 'multiply' && !base ? imitateBlend(blend, color) : color;
  });
  const lit = isShaded && !base && draw.mode === Mode.triangles;
  const material = { layer: base?.layer ?? null, blend, cutoff, doubleSided, lit };
  return { ...geometry, colors, material, coordinates: base?.coordinates ?? null };
}
