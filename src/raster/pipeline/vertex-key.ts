// The choices that a vertex kernel is specialised on. Numbers are data: see vertex-blocks.ts.

import { bitOfAttribute } from '../generic-attributes.js';
import { Vertex } from '../memory/layout.js';
import { type Lighting, type RenderState, TEXTURE_UNITS, type TexGen } from '../render-state.js';
import { LARGEST } from '../scalar/float32.js';
import { ATTRIBUTE_COUNT, Attribute, floatsPerVertex, Material } from '../vertices.js';
import type { SamplerKey } from './sampler-key.js';

export interface LightKey {
  readonly positional: boolean;
  readonly spot: boolean;
  readonly attenuated: boolean;
}

export interface LightingKey extends Omit<Lighting, 'lights' | 'sceneAmbient'> {
  readonly lights: readonly LightKey[];
}

export interface TexCoordKey {
  readonly unit: number;
  readonly generate: readonly (TexGen['mode'] | null)[];
  readonly matrix: boolean;
}

export interface VertexShaderKey {
  /** Of the shader's code. */
  readonly digest: string;
  readonly textures: readonly (SamplerKey | null)[];
  readonly twoSided: boolean;
  readonly pointSize: boolean;
  /** The output that the user's planes clip, or the numbers of the clip distances that count. */
  readonly clips: 'position' | 'clipVertex' | readonly number[] | null;
  readonly feedsFixedStage: boolean;
  /** The outputs that the fragment shader interpolates without perspective. */
  readonly linearSlots: readonly number[];
  /** Attributes. */
  readonly reads: readonly number[];
}

/** What the fragment stage reads of a vertex, beside its position and colour. */
export interface VaryingNeeds {
  readonly secondaryColor: boolean;
  readonly fog: boolean;
  /** In rising order. Those past the texture units are a vertex shader's other outputs. */
  readonly units: readonly number[];
}

/** What the state decides. */
export interface VertexStage {
  readonly lighting: LightingKey | null;
  readonly normalize: boolean;
  readonly texCoords: readonly TexCoordKey[];
  readonly secondaryColor: boolean;
  readonly fog: 'eye' | 'coordinate' | null;
  readonly clipPlanes: number;
  /** The near and far planes then clip nothing. */
  readonly depthClamp: boolean;
  readonly unclampedColors: boolean;
  readonly pointAttenuation: boolean;
  readonly edgeFlags: boolean;
  readonly shader?: VertexShaderKey;
}

/** With what the draw decides. */
export interface VertexKey extends VertexStage {
  readonly attributes: number;
  /** False when the materials have no specular colour, which saves a power for each light. */
  readonly specular: boolean;
}

/** Byte offsets within a transformed vertex. The secondary colour follows the colour, in front and behind. */
export interface VertexLayout {
  readonly fog: number;
  readonly texCoords: number;
  readonly backColor: number;
  readonly clipDistances: number;
  readonly bytes: number;
}

export const NO_GENERATION = [null, null, null, null];

/** For the raster position and feedback, which also take what no later stage reads. */
export const EVERY_VARYING: VaryingNeeds = {
  secondaryColor: true,
  fog: true,
  units: Array.from({ length: TEXTURE_UNITS }, (_, unit) => unit),
};

/** Of the fixed fragment stage. */
export function usesSecondaryColor({ lighting, colorSum, vertexShader }: RenderState): boolean {
  return lighting ? lighting.separateSpecular || (colorSum && vertexShader !== null) : colorSum;
}

export function fixedVaryingNeeds(state: RenderState): VaryingNeeds {
  const units: number[] = [];
  for (let unit = 0; unit < state.units.length; unit++) if (state.units[unit]) units.push(unit);
  return { secondaryColor: usesSecondaryColor(state), fog: state.fog !== null, units };
}

export function isTwoSided({ vertexShader, shaderSettings, lighting }: RenderState): boolean {
  return vertexShader ? shaderSettings.twoSided : lighting?.twoSided === true;
}

function lightingKeyOf(lighting: Lighting): LightingKey {
  const { localViewer, twoSided, separateSpecular, colorMaterial, indexed } = lighting;
  const lights = lighting.lights.map(({ position, spot, attenuation: [constant, linear, quadratic] }) => ({
    positional: position[3] !== 0,
    spot: spot !== null,
    attenuated: position[3] !== 0 && (constant !== 1 || linear !== 0 || quadratic !== 0),
  }));
  return { lights, localViewer, twoSided, separateSpecular, colorMaterial, indexed };
}

/** As fixed function has it. */
export function vertexStageOf(state: RenderState, needs: VaryingNeeds): VertexStage {
  const texCoords: TexCoordKey[] = [];
  for (const unit of needs.units) {
    const stage = state.texCoords[unit];
    const generate = stage ? stage.generate.map((gen) => gen?.mode ?? null) : NO_GENERATION;
    texCoords.push({ unit, generate, matrix: Boolean(stage?.matrix) });
  }
  const fromCoordinate = state.fog?.fromCoordinate ?? (state.fragmentShader && state.shaderSettings.fogFromCoordinate);
  const fog = fromCoordinate ? 'coordinate' : 'eye';
  return {
    lighting: state.lighting && lightingKeyOf(state.lighting),
    normalize: state.normals === 'normalize',
    texCoords,
    secondaryColor: needs.secondaryColor,
    fog: needs.fog ? fog : null,
    clipPlanes: state.clipPlanes.length,
    depthClamp: state.depthClamp,
    unclampedColors: state.unclampedVertices === true,
    pointAttenuation: state.point.attenuation !== null,
    edgeFlags: state.polygon.frontMode !== 'fill' || state.polygon.backMode !== 'fill',
  };
}

/** The part of a vertex's layout that the fragment stage reads. */
export function varyingOffsets(secondaryColor: boolean, fog: boolean): Pick<VertexLayout, 'fog' | 'texCoords'> {
  const afterColors = Vertex.color + (secondaryColor ? 32 : 16);
  return { fog: afterColors, texCoords: afterColors + (fog ? 16 : 0) };
}

export function vertexLayoutOf(stage: VertexStage): VertexLayout {
  const { fog, texCoords } = varyingOffsets(stage.secondaryColor, stage.fog !== null);
  const afterVaryings = texCoords + 16 * stage.texCoords.length;
  const twoSided = (stage.shader ?? stage.lighting)?.twoSided === true;
  const clipDistances = afterVaryings + (twoSided ? fog - Vertex.color : 0);
  const bytes = clipDistances + 16 * Math.ceil(stage.clipPlanes / 4);
  return { fog, texCoords, backColor: twoSided ? afterVaryings : Vertex.color, clipDistances, bytes };
}

export function needsNormal(stage: VertexStage): boolean {
  const fromNormal = (mode: TexGen['mode'] | null): boolean => mode !== null && mode !== 'object' && mode !== 'eye';
  return stage.lighting !== null || stage.texCoords.some(({ generate }) => generate.some(fromNormal));
}

/** The attribute that gives one property of a face's material. */
export function materialAttribute(lighting: LightingKey, face: number, property: number): number {
  const attribute = (face === 0 ? Attribute.frontMaterial : Attribute.backMaterial) + property;
  return lighting.colorMaterial & (1 << attribute) ? Attribute.color : attribute;
}

function attributesRead(stage: VertexStage): number {
  const { lighting } = stage;
  let mask = lighting ? 0 : 1 << Attribute.color;
  if (needsNormal(stage)) mask |= 1 << Attribute.normal;
  if (stage.secondaryColor && !lighting) mask |= 1 << Attribute.secondaryColor;
  if (stage.fog === 'coordinate') mask |= 1 << Attribute.fogCoord;
  if (stage.edgeFlags) mask |= 1 << Attribute.edgeFlag;
  for (const { unit } of stage.texCoords) mask |= 1 << (Attribute.texCoord + unit);
  for (let face = 0; lighting && face < (lighting.twoSided ? 2 : 1); face++) {
    for (const property of Object.values(Material)) mask |= 1 << materialAttribute(lighting, face, property);
  }
  return mask;
}

/** What a vertex's colours are clamped to. Even the wide range keeps NaN and infinity out. */
export const colorRangeOf = ({ unclampedColors }: VertexStage): [low: number, high: number] =>
  unclampedColors ? [-LARGEST, LARGEST] : [0, 1];

export const hasAttribute = (key: VertexKey, attribute: number): boolean =>
  (key.attributes & (1 << bitOfAttribute(attribute))) !== 0;

/** The attributes that a draw takes from the current values, in the order in which its command holds them. */
export function constantAttributes(key: VertexKey): number[] {
  if (key.shader) {
    const read = key.edgeFlags ? [...key.shader.reads, Attribute.edgeFlag] : key.shader.reads;
    return read.filter((attribute) => !hasAttribute(key, attribute));
  }
  const mask = attributesRead(key) & ~key.attributes;
  return Array.from({ length: ATTRIBUTE_COUNT }, (_, i) => i).filter((attribute) => mask & (1 << attribute));
}

/** In bytes within an input vertex. */
export function attributeOffset(key: VertexKey, attribute: number): number {
  return 4 * floatsPerVertex(key.attributes & ((1 << bitOfAttribute(attribute)) - 1));
}
