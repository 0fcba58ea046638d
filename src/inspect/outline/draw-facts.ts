// What the outline and the statistics say of a single draw.

import { GL } from '../../gl/constants.js';
import type { Device } from '../../raster/device.js';
import { assembledCount, primitiveOf } from '../../raster/geometry/triangle-order.js';
import type { Matrix, RenderState, Target } from '../../raster/render-state.js';
import { drawnCount, Mode, type Vertices } from '../../raster/vertices.js';
import type { Drawing } from '../../replay/device-wrapper.js';
import type { Replayer } from '../../replay/replayer.js';
import { variableOf } from '../../state/find-variable.js';
import { drawsToWindow } from '../../state/framebuffers/objects.js';
import type { Size } from '../../support/geometry.js';
import { withoutIndices } from '../draw-inputs.js';

export function primitiveCount(drawing: Drawing): number {
  if ('image' in drawing) return 1;
  const assembled = Math.max(0, assembledCount(drawing.mode, drawnCount(drawing)));
  return drawing.mode < Mode.triangles || assembled === 0 ? assembled : primitiveOf(drawing.mode, assembled - 1) + 1;
}

/** Whether the running call counts as a draw, even where nothing comes of it. */
export function isDrawCall({ effects: { draws }, context }: Replayer): boolean {
  return (draws === 'geometry' || draws === 'pixels') && context !== null && context.openList?.executes !== false;
}

const BLEND_NAMES: Readonly<Record<string, string>> = {
  'one, zero': 'off',
  'srcAlpha, 1-srcAlpha': 'alpha',
  'one, 1-srcAlpha': 'premultiplied',
  'one, one': 'add',
  'srcAlpha, one': 'add',
  'dstColor, zero': 'multiply',
  'zero, srcColor': 'multiply',
};

export function blendName({ blend, logicOp }: RenderState): string {
  if (logicOp !== null) return 'logic op';
  if (!blend) return 'off';
  const { equation, source, destination } = blend.rgb;
  const factors = `${source}, ${destination}`;
  return equation === 'add' ? (BLEND_NAMES[factors] ?? factors) : `${equation}: ${factors}`;
}

export function depthName({ depth }: RenderState): string {
  if (!depth) return 'off';
  return depth.write ? depth.func : `${depth.func}, no write`;
}

export const hasPerspective = (m: Matrix): boolean => m[3] !== 0 || m[7] !== 0 || m[11] !== 0;

/** A vertex shader may have matrices of its own, so its first vertices have to tell. */
export function isInPerspective(device: Device, state: RenderState, vertices: Vertices): boolean {
  if (!state.vertexShader) return hasPerspective(state.projection) || hasPerspective(state.modelview);
  const { count } = vertices;
  const first = withoutIndices(vertices, Math.min(count, 3));
  return count > 0 && device.shade(state, first).some(({ clip }) => clip[3] !== 1);
}

/** For drawing by the current context. */
export function targetName({ current }: Replayer, { buffers }: Pick<Target, 'buffers'>): string {
  if (!current) return 'window';
  if (!drawsToWindow(current.gl)) return `framebuffer ${current.gl.peek(variableOf(GL.DRAW_FRAMEBUFFER_BINDING))}`;
  if (current.draw.facts.kind !== 'window') return current.draw.facts.kind;
  const isUsual = buffers.every((buffer) => buffer === (current.draw.drawable.doubleBuffered ? 'back' : 'front'));
  return isUsual ? 'window' : `${buffers.join(' and ')} buffer`;
}

/** A window is never smaller than it starts, so it may have pixels that no viewport reaches. */
export function targetSize({ current }: Replayer, { surface }: Pick<Target, 'surface'>): Size {
  const { width, height } = (surface.images ? null : current?.draw.facts.extent) ?? surface;
  return { width, height };
}
