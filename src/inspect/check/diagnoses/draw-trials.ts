// Chooses the draws that are tried for seams and for NaN. Each shader is reported once.
import type { RenderState } from '../../../raster/render-state.js';
import type { Vertices } from '../../../raster/vertices.js';
import { knows } from '../../../state/excerpt.js';
import type { Context } from '../../../state/index.js';
import { BINDINGS, boundTexture } from '../../../state/textures/bindings.js';
import type { TextureObject } from '../../../state/textures/object.js';
import { TARGETS } from '../../../state/textures/targets.js';
import { writesColors } from '../../draw-inputs.js';
import type { Warn } from '../findings.js';
import { findSeam, mayReachEdge, mayTakeInBorder, type Seam } from './clamp-seams.js';
import { textureKey } from './draw-facts.js';
import { type SampledObject, sampledObjects } from './sampled-objects.js';
import { checkShaderColors } from './shader-nan.js';
import { fitsTrial } from './trial-device.js';

/** Unless all are tried: for each texture or shader in a frame and in the trace, and for all of them in a frame. */
const TRIALS_EACH = { frame: 4, trace: 8 };
const TRIALS_IN_ALL = 32;

/** A border colour that the program has set is one that it means to show. */
const maySeam = (gl: Context, { object, unit, texture }: SampledObject): boolean =>
  mayTakeInBorder(texture) &&
  object.writers.borderColor === undefined &&
  knows(gl, object.madeBy, gl.writerOf(BINDINGS[object.target], unit));

export class DrawTrials {
  private readonly reported = new Set<unknown>();
  private readonly trials = { frame: new Map<unknown, number>(), trace: new Map<unknown, number>() };
  private total = 0;
  private readonly copiedInto = new Set<string>();

  /** With `triesAll`, the replay must draw, so that textures hold what was drawn or copied into them. */
  constructor(
    private readonly warn: Warn,
    private readonly triesAll: boolean,
    private readonly hasShownSeam: (texture: string) => boolean = () => false,
  ) {}

  copiedToTexture(gl: Context): void {
    for (const target of TARGETS) this.copiedInto.add(textureKey(boundTexture(gl, target)));
  }

  frameEnded(): void {
    this.trials.frame.clear();
    this.total = 0;
  }

  /** Whether the texels of all that a draw samples are known. */
  knowsTexels(gl: Context, sampled: readonly SampledObject[]): boolean {
    const isRendered = (object: TextureObject): boolean =>
      this.copiedInto.has(textureKey(object)) || object.images.some((image) => image?.drawnBy);
    return sampled.every(
      ({ object }) => !gl.shared.isUnknown('texture', object.name) && (this.triesAll || !isRendered(object)),
    );
  }

  /** Returns the draw's seams. */
  drawn(gl: Context, state: RenderState, vertices: Vertices): Seam[] {
    const shader = (state.fragmentShader ?? state.vertexShader)?.shader;
    if (!shader && !state.units.some((unit) => unit && mayTakeInBorder(unit.texture))) return [];
    if (this.total >= TRIALS_IN_ALL || !writesColors(state) || !fitsTrial(state.target)) return [];
    const sampled = sampledObjects(gl, state);
    if (!this.knowsTexels(gl, sampled)) return [];
    if (shader && knows(gl, -1) && !this.reported.has(shader) && this.isDue(shader)) {
      this.count(shader);
      if (checkShaderColors(gl, state, vertices, this.warn)) this.reported.add(shader);
    }
    return sampled.flatMap((each) => {
      const key = textureKey(each.object);
      if (this.hasShownSeam(key) || !this.isDue(key) || !maySeam(gl, each) || !mayReachEdge(state, vertices, each))
        return [];
      this.count(key);
      return findSeam(gl, state, vertices, each) ?? [];
    });
  }

  private isDue(key: unknown): boolean {
    const { frame, trace } = this.trials;
    return (frame.get(key) ?? 0) < TRIALS_EACH.frame && (trace.get(key) ?? 0) < TRIALS_EACH.trace;
  }

  private count(key: unknown): void {
    if (this.triesAll) return;
    for (const counts of Object.values(this.trials)) counts.set(key, (counts.get(key) ?? 0) + 1);
    this.total++;
  }
}
