// What a draw reads of a context: attributes and derived state. The record of accesses is told of it here.

import { GL } from '../gl/constants.js';
import { attributeOfBit, FIRST_WITHOUT_BIT, MATERIAL_BITS } from '../raster/generic-attributes.js';
import type { RenderState } from '../raster/render-state.js';
import { Attribute, EVERY_ATTRIBUTE, Mode, type Vertices } from '../raster/vertices.js';
import type { Access, ReadUse } from './access.js';
import { type AccessRecorder, readOfSlot } from './access-recorder.js';
import type { Context } from './context.js';
import { INDEX_ATTRIBUTE, storedAttribute } from './current.js';
import { Dirty } from './dirty.js';
import { DRAW_RECORDING_HOOKS } from './hooks.js';
import { RENDER_MODE } from './render-mode-state.js';
import { attributesReadBy } from './shader-inputs.js';
import { STATE_VARIABLES } from './table.js';

const VERTEX_PARTS =
  Dirty.modelview |
  Dirty.projection |
  Dirty.viewport |
  Dirty.normals |
  Dirty.lighting |
  Dirty.texCoords |
  Dirty.clipPlanes |
  Dirty.fog |
  Dirty.shaders;
const SHAPE_PARTS = { fill: 0, line: Dirty.line, point: Dirty.point };

/** The attributes that a list must keep, since it may run in any state. */
export function allAttributes(gl: Context): number {
  return EVERY_ATTRIBUTE & ~(1 << (gl.colorIndex ? Attribute.color : INDEX_ATTRIBUTE));
}

const needsNormal = (generation: object | null): boolean => generation !== null && !('plane' in generation);

function usesNormals({ lighting, texCoords }: RenderState): boolean {
  if (lighting !== null) return true;
  for (let unit = 0; unit < texCoords.length; unit++) if (texCoords[unit]?.generate.some(needsNormal)) return true;
  return false;
}

function fixedAttributes(gl: Context, state: RenderState): number {
  let used = (1 << Attribute.position) | (1 << storedAttribute(Attribute.color, gl.colorIndex));
  for (let unit = 0; unit < state.units.length; unit++) if (state.units[unit]) used |= 1 << (Attribute.texCoord + unit);
  if (usesNormals(state)) used |= 1 << Attribute.normal;
  if (state.colorSum) used |= 1 << Attribute.secondaryColor;
  if (state.fog?.fromCoordinate) used |= 1 << Attribute.fogCoord;
  return state.fragmentShader === null ? used : used | attributesReadBy(state.fragmentShader.shader);
}

/** The attributes that can change what is drawn now. Materials are not among them, so their bits mean generic ones. */
export function usedAttributes(gl: Context): number {
  const isRendered = gl.get(RENDER_MODE) === GL.RENDER;
  const state = gl.renderState();
  const { vertexShader, polygon } = state;
  if (vertexShader === null && !isRendered) return allAttributes(gl) & ~MATERIAL_BITS;
  const used = vertexShader === null ? fixedAttributes(gl, state) : attributesReadBy(vertexShader.shader);
  return polygon.frontMode === 'fill' && polygon.backMode === 'fill' ? used : used | (1 << Attribute.edgeFlag);
}

function attributeReads(gl: Context, attributes: number, use: ReadUse): Access[] {
  const indexes = gl.colorIndex ? STATE_VARIABLES.filter(({ pname }) => pname === GL.COLOR_INDEXES) : [];
  const reads = indexes.map(({ slot }) => readOfSlot(gl, slot, use));
  const hasGenerics = gl.renderState().vertexShader !== null;
  for (let bit = Attribute.position + 1; bit < FIRST_WITHOUT_BIT; bit++) {
    if (attributes & (1 << bit)) reads.push(readOfSlot(gl, attributeOfBit(bit, hasGenerics), use));
  }
  return reads;
}

/** Of the current attributes that can change what is drawn now, apart from those that the vertices have. */
export function currentReads(gl: Context, given = 0): Access[] {
  const { lighting, vertexShader } = gl.renderState();
  const materials = lighting && !vertexShader ? MATERIAL_BITS & ~lighting.colorMaterial : 0;
  return attributeReads(gl, (usedAttributes(gl) | materials) & ~given, 'output');
}

function shapeParts(gl: Context, mode: number): number {
  if (mode < Mode.triangles) return mode === Mode.points ? Dirty.point : Dirty.line;
  const { frontMode, backMode } = gl.renderState().polygon;
  return SHAPE_PARTS[frontMode] | SHAPE_PARTS[backMode];
}

/** For fragments, from vertices or, without them, from the raster position. */
export function recordDraw(gl: Context, recorder: AccessRecorder, vertices?: Vertices): void {
  const { immediate } = gl;
  const shapes = vertices ? shapeParts(gl, vertices.mode) : 0;
  recorder.readDerived(gl, Dirty.depth | Dirty.stencil, 'control');
  recorder.readDerived(gl, (Dirty.all & ~(Dirty.point | Dirty.line)) | shapes, 'output');
  for (const hook of DRAW_RECORDING_HOOKS) hook(gl, recorder);
  if (!vertices) return;
  const reads = (vertices === immediate && immediate.firstReads) || currentReads(gl, vertices.attributes);
  for (const read of reads) recorder.tell(read);
}

/** For the raster position, which is state. */
export function recordShading(gl: Context, recorder: AccessRecorder): void {
  const { lighting, vertexShader } = gl.renderState();
  const attributes = lighting || vertexShader ? EVERY_ATTRIBUTE : ~MATERIAL_BITS;
  recorder.readDerived(gl, VERTEX_PARTS, 'state');
  for (const read of attributeReads(gl, attributes, 'state')) recorder.tell(read);
}
