// Warnings about draws that rely on alpha, depth or stencil bits which the program's own window did not have.

import { GL } from '../../gl/constants.js';
import { effectiveBlend } from '../../raster/pipeline/fragment-key.js';
import type { BlendFactor, RenderState, Target } from '../../raster/render-state.js';
import type { Surface } from '../../raster/surface.js';
import { Attribute, floatsPerVertex, type Vertices } from '../../raster/vertices.js';
import type { Replayer } from '../../replay/replayer.js';
import { type BufferBits, FULL_BITS } from '../../state/drawable.js';
import { variableOf } from '../../state/find-variable.js';
import { drawsToWindow } from '../../state/framebuffers/objects.js';
import type { Context } from '../../state/index.js';
import { writableRect } from '../../state/pixels/framebuffer.js';
import { sameSize } from '../../support/geometry.js';
import type { Warn } from './findings.js';

type BufferName = keyof BufferBits;

const BUFFERS = Object.keys(FULL_BITS) as BufferName[];
export const REMEDY = '--pixel-format recorded replays it as the program saw it';
const USES: Readonly<Record<BufferName, string>> = {
  alpha: 'the draw blends with destination alpha, but its window had no alpha buffer, so that was 1',
  depth: 'the draw has a depth test, but its window had no depth buffer, so every fragment passed',
  stencil: 'the draw has a stencil test, but its window had no stencil buffer, so every fragment passed',
};
const READS_ALPHA: readonly BlendFactor[] = ['dstAlpha', '1-dstAlpha', 'srcAlphaSaturate'];
/** The factors that are 1 where the source's and the destination's alpha are. */
const ONE_WHEN_OPAQUE: readonly BlendFactor[] = ['one', 'srcAlpha', 'srcColor', 'dstAlpha', 'dstColor'];

const writesAlpha = ({ buffers, colorMask }: Target): boolean => buffers.length > 0 && colorMask >>> 24 !== 0;

function blendsWithAlpha(state: RenderState): boolean {
  const rgb = effectiveBlend(state)?.rgb;
  if (!rgb || rgb.equation === 'min' || rgb.equation === 'max' || (state.target.colorMask & 0xffffff) === 0)
    return false;
  return READS_ALPHA.includes(rgb.source) || READS_ALPHA.includes(rgb.destination);
}

/** Whether a draw certainly leaves an alpha of 1 as it is. */
function keepsOpaque(state: RenderState, vertices: Vertices | undefined): boolean {
  const { lighting, units, logicOp, point, line, polygon, current } = state;
  if (!vertices || lighting || units.some(Boolean) || logicOp !== null) return false;
  if (state.vertexShader || state.fragmentShader) return false;
  if (point.smooth || line.smooth || polygon.smooth) return false;
  const blend = effectiveBlend(state)?.alpha;
  if (
    blend &&
    !(blend.equation === 'add' && [blend.source, blend.destination].some((f) => ONE_WHEN_OPAQUE.includes(f)))
  )
    return false;
  const alpha = 4 * Attribute.color + 3;
  if (!(vertices.attributes & (1 << Attribute.color))) return current[alpha] >= 1;
  const stride = floatsPerVertex(vertices.attributes);
  for (let i = 0; i < vertices.count; i++) if (!(vertices.data[i * stride + alpha] >= 1)) return false;
  return true;
}

/** The first draw that used each buffer of one pixel format, while the trace had not shown that it lacks it. */
type FirstUses = Partial<Record<BufferName, number>>;

export class PixelFormatChecks {
  private readonly uses = new Map<string, FirstUses>();
  /** The surfaces whose alpha is 1 everywhere, as it would be without an alpha buffer. */
  private readonly opaque = new WeakSet<Surface>();
  private copiesAlpha = false;
  private warned = false;

  constructor(
    private readonly replayer: Replayer,
    private readonly warn: Warn,
  ) {}

  /** After the last call: the smaller buffers whose effect only pictures can show. Empty once there is a warning. */
  get doubts(): string[] {
    const doubts = new Set<string>();
    for (const [id, uses] of this.warned ? [] : this.uses) {
      const bits = { ...FULL_BITS, ...this.replayer.windowSystem.shownBits.get(id) };
      for (const buffer of BUFFERS) {
        const matters = uses[buffer] !== undefined || (buffer === 'alpha' && this.copiesAlpha);
        if (matters && bits[buffer] < FULL_BITS[buffer]) doubts.add(`${bits[buffer]} ${buffer} bits`);
      }
    }
    return [...doubts];
  }

  cleared(gl: Context, mask: number, target: Target): void {
    if (!(mask & GL.COLOR_BUFFER_BIT) || !writesAlpha(target)) return;
    const [, , , alpha] = gl.peek(variableOf(GL.COLOR_CLEAR_VALUE)) as readonly number[];
    if (alpha < 1) this.opaque.delete(target.surface);
    else if (sameSize(writableRect(target), target.surface)) this.opaque.add(target.surface);
  }

  copiedToTexture(): void {
    this.copiesAlpha = true;
  }

  drawn(gl: Context, state: RenderState, vertices?: Vertices): void {
    const { current, windowSystem } = this.replayer;
    if (!current || windowSystem.options.pixelFormat === 'recorded' || !drawsToWindow(gl)) return;
    const id = current.draw.facts.formatId;
    const { depth, stencil, target } = state;
    if (!this.uses.has(id)) this.uses.set(id, {});
    const isOpaque = this.opaque.has(target.surface);
    const staysOpaque = isOpaque && (!writesAlpha(target) || keepsOpaque(state, vertices));
    if (isOpaque && !staysOpaque) this.opaque.delete(target.surface);
    if (!isOpaque && state.blend && blendsWithAlpha(state)) this.use(id, 'alpha');
    if (depth && depth.func !== 'always') this.use(id, 'depth');
    if (stencil && (stencil.func !== 'always' || (stencil.back?.func ?? 'always') !== 'always'))
      this.use(id, 'stencil');
  }

  /** A program may ask for its buffers' sizes after it has drawn. */
  finish(): void {
    for (const [id, uses] of this.uses)
      for (const buffer of BUFFERS) if (uses[buffer] !== undefined) this.warnIfLacking(id, buffer, uses[buffer]);
  }

  private use(id: string, buffer: BufferName): void {
    const { callNo } = this.replayer;
    if (!this.warnIfLacking(id, buffer, callNo)) (this.uses.get(id) as FirstUses)[buffer] ??= callNo;
  }

  private warnIfLacking(id: string, buffer: BufferName, call: number): boolean {
    if (this.replayer.windowSystem.shownBits.get(id)?.[buffer] !== 0) return false;
    this.warn('pixel-format', `${USES[buffer]}; ${REMEDY}`, call);
    this.warned = true;
    return true;
  }
}
