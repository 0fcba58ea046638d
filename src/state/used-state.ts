// What a draw reads of a context: attributes and derived state. The record of accesses is told of it here.
import { GL } from '../gl/constants.js';
import type { RenderState } from '../raster/render-state.js';
import { Attribute, Mode, type Vertices } from '../raster/vertices.js';
import type { Access, ReadUse } from './access.js';
import { type AccessRecorder, readOfSlot } from './access-recorder.js';
import type { Context } from './context.js';
import { INDEX_ATTRIBUTE, storedAttribute } from './current.js';
import { Dirty } from './dirty.js';
import { DRAW_RECORDING_HOOKS } from './hooks.js';
import { RENDER_MODE } from './render-mode-state.js';
import { STATE_VARIABLES } from './table.js';

const EVERY_ATTRIBUTE = -1;
const MATERIALS = (1 << Attribute.pointSize) - (1 << Attribute.frontMaterial);
const VERTEX_PARTS =
  Dirty.modelview |
  Dirty.projection |
  Dirty.viewport |
  Dirty.normals |
  Dirty.lighting |
  Dirty.texCoords |
  Dirty.clipPlanes |
  Dirty.fog;
const SHAPE_PARTS = { fill: 0, line: Dirty.line, point: Dirty.point };

/** The attributes that a list must keep, since it may run in any state. */
export function allAttributes(gl: Context): number {
  return EVERY_ATTRIBUTE & ~(1 << (gl.colorIndex ? Attribute.color : INDEX_ATTRIBUTE));
}

function usesNormals({ lighting, texCoords }: RenderState): boolean {
  return lighting !== null || texCoords.some((stage) => stage?.generate.some((each) => each && !('plane' in each)));
}

/** The attributes that can change what is drawn now. */
export function usedAttributes(gl: Context): number {
  if (gl.get(RENDER_MODE) !== GL.RENDER) return allAttributes(gl);
  const state = gl.renderState();
  let used = (1 << Attribute.position) | (1 << storedAttribute(Attribute.color, gl.colorIndex));
  for (let unit = 0; unit < state.units.length; unit++) if (state.units[unit]) used |= 1 << (Attribute.texCoord + unit);
  if (usesNormals(state)) used |= 1 << Attribute.normal;
  if (state.colorSum) used |= 1 << Attribute.secondaryColor;
  if (state.fog?.fromCoordinate) used |= 1 << Attribute.fogCoord;
  if (state.polygon.frontMode !== 'fill' || state.polygon.backMode !== 'fill') used |= 1 << Attribute.edgeFlag;
  return used;
}

function attributeReads(gl: Context, attributes: number, use: ReadUse): Access[] {
  const indexes = gl.colorIndex ? STATE_VARIABLES.filter(({ pname }) => pname === GL.COLOR_INDEXES) : [];
  const reads = indexes.map(({ slot }) => readOfSlot(gl, slot, use));
  for (let slot = Attribute.position + 1; slot <= INDEX_ATTRIBUTE; slot++) {
    if (attributes & (1 << slot)) reads.push(readOfSlot(gl, slot, use));
  }
  return reads;
}

/** Of the current attributes that can change what is drawn now, apart from those that the vertices have. */
export function currentReads(gl: Context, given = 0): Access[] {
  const { lighting } = gl.renderState();
  return attributeReads(
    gl,
    (usedAttributes(gl) | (lighting ? MATERIALS & ~lighting.colorMaterial : 0)) & ~given,
    'output',
  );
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
  const attributes = gl.renderState().lighting ? EVERY_ATTRIBUTE : ~MATERIALS;
  recorder.readDerived(gl, VERTEX_PARTS, 'state');
  for (const read of attributeReads(gl, attributes, 'state')) recorder.tell(read);
}
