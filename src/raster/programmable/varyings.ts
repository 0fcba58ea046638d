// How a vertex shader's outputs lie in a transformed vertex, and where a fragment shader finds its inputs.
// Generic varyings and clip distances follow the texture coordinates, as further units.
import type { Interpolation, ScalarType, Shader } from '../../shader/ir.js';
import { GENERIC_VARYINGS, VaryingSlot } from '../../shader/slots.js';
import { Vertex } from '../memory/layout.js';
import type { FragmentKey, FragmentShaderKey } from '../pipeline/fragment-key.js';
import { type VaryingNeeds, type VertexStage, varyingOffsets, vertexLayoutOf } from '../pipeline/vertex-key.js';
import { type BoundShader, type RenderState, TEXTURE_UNITS } from '../render-state.js';
import { Attribute } from '../vertices.js';
import { defaultComponent, type PreparedShader, prepare, writesSlot } from './prepared-shader.js';

const CLIP_DISTANCE_UNIT = TEXTURE_UNITS + GENERIC_VARYINGS;

/** Negative for a slot that has a place of its own, or none. */
function unitOfSlot(slot: number): number {
  const distances = slot - VaryingSlot.clipDistances;
  return distances === 0 || distances === 1 ? CLIP_DISTANCE_UNIT + distances : slot - VaryingSlot.texCoord;
}

const slotOfUnit = (unit: number): number =>
  unit < CLIP_DISTANCE_UNIT ? VaryingSlot.texCoord + unit : VaryingSlot.clipDistances + unit - CLIP_DISTANCE_UNIT;

export function varyingNeedsOf({ fragmentShader }: RenderState, hasGenerics: boolean): VaryingNeeds {
  const { inputSlots } = prepare((fragmentShader as BoundShader).shader);
  const units = inputSlots.map(unitOfSlot).filter((unit) => unit >= 0 && (hasGenerics || unit < TEXTURE_UNITS));
  return {
    secondaryColor: inputSlots.includes(VaryingSlot.secondaryColor),
    fog: inputSlots.includes(VaryingSlot.fogCoord),
    units: units.sort((a, b) => a - b),
  };
}

export const linearSlotsOf = ({ interpolation }: Shader): number[] =>
  Object.keys(interpolation)
    .map(Number)
    .filter((slot) => interpolation[slot] === 'linear');

/** Four words of a transformed vertex, which a vertex shader gives. */
export interface VaryingField {
  readonly offset: number;
  readonly slot: number;
  /** Where the shader does not write the slot, fixed function takes this attribute, as in Mesa. */
  readonly attribute: number | null;
  readonly isColor: boolean;
  /** What is linear in the window is stored times w, which clipping then interpolates rightly. */
  readonly timesW: boolean;
}

export function varyingFieldsOf(stage: VertexStage, prepared: PreparedShader): VaryingField[] {
  const layout = vertexLayoutOf(stage);
  const { linearSlots = [], feedsFixedStage = false } = stage.shader ?? {};
  const field = (offset: number, slot: number, attribute: number | null, isColor = false): VaryingField => ({
    offset,
    slot,
    attribute: feedsFixedStage && !writesSlot(prepared, slot) ? attribute : null,
    isColor,
    timesW: linearSlots.includes(slot),
  });
  const front = [field(Vertex.color, VaryingSlot.color, Attribute.color, true)];
  if (stage.secondaryColor)
    front.push(field(Vertex.color + 16, VaryingSlot.secondaryColor, Attribute.secondaryColor, true));
  const back = (stage.shader?.twoSided ? front : []).map((color, i) => {
    const [offset, slot] = [layout.backColor + 16 * i, VaryingSlot.backColor + i];
    return writesSlot(prepared, slot) ? { ...color, offset, slot, attribute: null } : { ...color, offset };
  });
  const units = stage.texCoords.map(({ unit }, i) =>
    field(layout.texCoords + 16 * i, slotOfUnit(unit), unit < TEXTURE_UNITS ? Attribute.texCoord + unit : null),
  );
  return [...front, ...back, ...(stage.fog ? [field(layout.fog, VaryingSlot.fogCoord, null)] : []), ...units];
}

export interface VaryingSource {
  readonly kind: 'varying';
  /** Of the slot, in a vertex. A polygon that faces away has it `toBack` bytes further on. */
  readonly offset: number;
  readonly toBack: number;
  readonly interpolation: Interpolation;
  readonly timesW: boolean;
}

export type InputSource =
  | VaryingSource
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'position' | 'frontFacing' | 'sprite' | 'image' };

export type ShadedKey = FragmentKey & { readonly shader: FragmentShaderKey };

export function inputSourceOf(key: ShadedKey, shader: Shader, word: number, type: ScalarType): InputSource {
  const [slot, component] = [word >> 2, word & 3];
  const { varyings, twoSided, flatShading, afterVertexShader } = key.shader;
  const offsets = varyingOffsets(varyings.secondaryColor, varyings.fog);
  const constant: InputSource = { kind: 'constant', value: type === 'float' ? defaultComponent(word) : 0 };
  const varying = (offset: number, usual: Interpolation = 'perspective', toBack = 0): InputSource => {
    const interpolation = type === 'float' ? (shader.interpolation[slot] ?? usual) : 'flat';
    return { kind: 'varying', offset, toBack, interpolation, timesW: afterVertexShader && interpolation === 'linear' };
  };
  if (slot === VaryingSlot.position) return { kind: 'position' };
  if (slot === VaryingSlot.frontFacing) return { kind: 'frontFacing' };
  if (slot === VaryingSlot.fogCoord) return component === 0 ? varying(offsets.fog) : constant;
  if (slot === VaryingSlot.color && key.image === 'color') return { kind: 'image' };
  if (slot === VaryingSlot.color || slot === VaryingSlot.secondaryColor) {
    const toBack = twoSided ? offsets.texCoords + 16 * varyings.units.length - Vertex.color : 0;
    return varying(Vertex.color + 16 * (slot - VaryingSlot.color), flatShading ? 'flat' : 'perspective', toBack);
  }
  const unit = unitOfSlot(slot);
  const isReplaced = (units: number): boolean => unit >= 0 && unit < TEXTURE_UNITS && (units & (1 << unit)) !== 0;
  if (key.sprite && (slot === VaryingSlot.pointCoord || isReplaced(key.sprite.units)))
    return component < 2 ? { kind: 'sprite' } : constant;
  const index = varyings.units.indexOf(unit);
  return index < 0 ? constant : varying(offsets.texCoords + 16 * index);
}
