// Writes the numbers that the fragment kernels read.

import type { Heap } from '../memory/heap.js';
import { FragmentBlock, UnitBlock } from '../memory/layout.js';
import type { Fog, RenderState, Vec4 } from '../render-state.js';
import { toByte } from '../scalar/color.js';
import { clamp } from '../scalar/float32.js';
import { DEPTH_MAX } from '../surface.js';
import { fixedUnitsOf } from './fragment-key.js';

const STIPPLE_ROWS = 32;
export const MAX_LOD = 1000;

/** The addresses of what a draw reads and writes. */
export interface FragmentResources {
  pitch: number;
  depthAttachment: number;
  readonly colorAttachments: number[];
  /** By texture unit. */
  readonly textures: number[];
}

export const fixedLod = (lod: number): number => Math.round(clamp(lod, -MAX_LOD, MAX_LOD) * 256);

export function fragmentBlockBytes(state: RenderState): number {
  return FragmentBlock.units + state.units.length * UnitBlock.bytes + (state.polygon.stipple ? 4 * STIPPLE_ROWS : 0);
}

function writeColor(heap: Heap, address: number, color: Vec4): void {
  heap.setInt(address, toByte(color[0]) | (toByte(color[2]) << 16));
  heap.setInt(address + 4, toByte(color[1]) | (toByte(color[3]) << 16));
}

/** Linear fog is c·scale + bias, exp fog 2^(c·scale), and exp2 fog 2^-(c·scale)². */
export function fogTermsOf(fog: Fog): [scale: number, bias: number] {
  const perUnit = fog.end === fog.start ? 1 : 1 / (fog.end - fog.start);
  const exponential = fog.density * (fog.mode === 'exp' ? -Math.LOG2E : Math.sqrt(Math.LOG2E));
  return [fog.mode === 'linear' ? -perUnit : exponential, fog.end * perUnit];
}

function writeFog(heap: Heap, block: number, fog: Fog): void {
  heap.setFloats(block + FragmentBlock.fogScale, fogTermsOf(fog), 2);
  writeColor(heap, block + FragmentBlock.fogColor, fog.color);
}

export function writeFragmentBlock(heap: Heap, block: number, state: RenderState, resources: FragmentResources): void {
  const { target, alphaTest, stencil, blend, fog, polygon } = state;
  heap.setInt(block + FragmentBlock.pitch, resources.pitch);
  heap.setInt(block + FragmentBlock.depthAttachment, resources.depthAttachment);
  heap.setInt(block + FragmentBlock.attachmentBytes, resources.pitch * ((target.surface.height + 1) >> 1));
  heap.setInt(block + FragmentBlock.colorMask, target.colorMask);
  heap.setInt(block + FragmentBlock.colorAttachments, 0);
  for (let i = 0; i < target.buffers.length && !target.surface.images; i++) {
    heap.setInt(block + FragmentBlock.colorAttachments + 4 * i, resources.colorAttachments[i]);
  }
  if (alphaTest) heap.setInt(block + FragmentBlock.alphaReference, toByte(alphaTest.reference));
  if (stencil) {
    heap.setInt(block + FragmentBlock.stencilReference, clamp(stencil.reference, 0, 255));
    heap.setInt(block + FragmentBlock.stencilValueMask, stencil.valueMask & 255);
    heap.setInt(block + FragmentBlock.stencilWriteMask, stencil.writeMask & 255);
  }
  if (state.depthClamp) {
    const { near, far } = state.viewport;
    heap.setInt(block + FragmentBlock.minDepth, Math.round(Math.min(near, far) * DEPTH_MAX));
    heap.setInt(block + FragmentBlock.maxDepth, Math.round(Math.max(near, far) * DEPTH_MAX));
  }
  if (blend) writeColor(heap, block + FragmentBlock.blendColor, blend.color);
  if (blend) heap.setFloats(block + FragmentBlock.floatBlendColor, blend.color, 4);
  if (fog) writeFog(heap, block, fog);
  const units = fixedUnitsOf(state);
  let at = block + FragmentBlock.units;
  for (let unit = 0; unit < units.length; unit++) {
    const stage = units[unit];
    if (!stage) continue;
    heap.setInt(at + UnitBlock.texture, resources.textures[unit]);
    heap.setInt(at + UnitBlock.lodBias, fixedLod(stage.lodBias));
    const { environment } = stage;
    if (environment?.mode === 'blend' || environment?.mode === 'combine')
      writeColor(heap, at + UnitBlock.color, environment.color);
    at += UnitBlock.bytes;
  }
  if (!polygon.stipple) return;
  heap.setInt(block + FragmentBlock.stipple, at);
  for (let row = 0; row < STIPPLE_ROWS; row++) heap.setInt(at + 4 * row, polygon.stipple[row]);
}

/** `index` counts the enabled units. */
export const unitOffset = (index: number): number => FragmentBlock.units + index * UnitBlock.bytes;
