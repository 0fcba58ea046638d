// Whether a seam is still there in the finished picture. The draws to its surface are made again without colours: one
// with a seam sets a stencil bit of its own where it passes, and an opaque one clears all bits.
import { RGB } from '../../../raster/digest.js';
import { effectiveBlend } from '../../../raster/pipeline/fragment-key.js';
import type { RenderState, Target } from '../../../raster/render-state.js';
import { DEPTH_MAX, type Surface } from '../../../raster/surface.js';
import type { Vertices } from '../../../raster/vertices.js';
import type { Warn } from '../findings.js';
import { FEWEST_SEAM_PIXELS, type Seam } from './clamp-seams.js';
import { valueIn } from './draw-facts.js';
import { type KeptDraw, stencilWriting } from './kept-draw.js';
import { shaderUseOf } from './shader-use.js';
import { trialState } from './trial-device.js';

/** One for each bit of the stencil buffer. */
const SEAMS_PER_PASS = 8;
/** Past this many for a surface, further draws cover nothing. */
const MOST_VERTICES = 1 << 18;

type Step =
  | { readonly clearDepth: number; readonly scissor: Target['scissor'] }
  | { readonly draw: KeptDraw; readonly covers: boolean; readonly seams: readonly Seam[] };

/** Whether the draw's geometry and depth test alone say which pixels it writes. */
function isSolid({ alphaTest, stencil, fragmentShader, vertexShader }: RenderState): boolean {
  if (alphaTest || stencil || vertexShader?.textures.length) return false;
  return !fragmentShader || !shaderUseOf(fragmentShader.shader).altersCoverage;
}

const isOpaque = (state: RenderState): boolean =>
  state.target.buffers.length > 0 && (state.target.colorMask & RGB) === RGB && !effectiveBlend(state) && !state.logicOp;

class SurfaceSteps {
  readonly steps: Step[] = [];
  readonly seams: Seam[] = [];
  vertices = 0;
  knowsDepth = false;
}

export class ShownSeams {
  private readonly surfaces = new Map<Surface, SurfaceSteps>();
  private readonly reported = new Set<string>();

  constructor(private readonly warn: Warn) {}

  has(texture: string): boolean {
    return this.reported.has(texture);
  }

  /** `depth` is from 0 to 1. */
  clearedDepth({ surface, scissor }: Target, depth: number): void {
    const own = valueIn(this.surfaces, surface, () => new SurfaceSteps());
    if (!scissor && own.seams.length === 0) own.steps.length = own.vertices = 0;
    own.steps.push({ clearDepth: Math.round(depth * DEPTH_MAX), scissor });
    own.knowsDepth = true;
  }

  drawn(state: RenderState, vertices: Vertices, keep: () => KeptDraw, seams: readonly Seam[]): void {
    const own = valueIn(this.surfaces, state.target.surface, () => new SurfaceSteps());
    if (seams.length > 0 && state.vertexShader?.textures.length) {
      // Such a draw cannot be kept.
      for (const seam of seams) this.tell(seam, seam.pixels.length);
      return;
    }
    if (seams.length > 0) {
      const draw = keep();
      // The draws that wrote an equal depth may have been left out.
      const isTested = own.knowsDepth && state.depth?.func !== 'equal';
      const depth = isTested && state.depth ? { ...state.depth, write: state.depth.write && isSolid(state) } : null;
      own.steps.push({ draw: { ...draw, state: { ...draw.state, depth } }, covers: false, seams });
      own.seams.push(...seams);
      return;
    }
    const covers = own.seams.length > 0 && isOpaque(state);
    if (!(covers || state.depth?.write) || (state.depth && !own.knowsDepth) || !isSolid(state)) return;
    own.vertices += vertices.count;
    if (own.vertices < MOST_VERTICES) own.steps.push({ draw: keep(), covers, seams });
  }

  /** When pictures are shown, or may have been used. Without `surface`, all are. */
  conclude(surface?: Surface): void {
    for (const [each, own] of this.surfaces) {
      if (surface && each !== surface) continue;
      const seams = own.seams.splice(0);
      for (let first = 0; first < seams.length; first += SEAMS_PER_PASS)
        this.report(each, own.steps, seams.slice(first, first + SEAMS_PER_PASS));
    }
  }

  frameEnded(): void {
    this.conclude();
    this.surfaces.clear();
  }

  private report(surface: Surface, steps: readonly Step[], seams: readonly Seam[]): void {
    const [{ trials }] = seams;
    const { device } = trials;
    const target: Target = { ...trials.target('colors', surface), buffers: [] };
    device.clear(target, { color: null, depthStencil: DEPTH_MAX, depthStencilMask: 0xffffffff });
    for (const step of steps) {
      if ('clearDepth' in step) {
        const values = { color: null, depthStencil: step.clearDepth, depthStencilMask: DEPTH_MAX };
        device.clear({ ...target, scissor: step.scissor }, values);
        continue;
      }
      const { state, vertices } = step.draw;
      const bits = seams.reduce((sum, seam, i) => (step.seams.includes(seam) ? sum | (1 << i) : sum), 0);
      const stencil = step.covers ? stencilWriting(0) : bits === 0 ? null : stencilWriting(bits, bits);
      device.draw({ ...trialState(state, target), depth: state.depth, stencil }, vertices);
    }
    for (const [i, seam] of seams.entries()) {
      const marks = device.read(target.surface, 'depthStencil', seam.box);
      this.tell(seam, seam.pixels.filter((at) => (marks[at] >>> (24 + i)) & 1).length);
    }
  }

  private tell({ texture, call, reason }: Seam, shown: number): void {
    if (shown < FEWEST_SEAM_PIXELS || this.has(texture)) return;
    this.reported.add(texture);
    this.warn('clamp-seam', reason(shown), call);
  }
}
