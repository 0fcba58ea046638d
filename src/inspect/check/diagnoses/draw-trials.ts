// Chooses the draws that are tried for seams and for NaN. Each texture and shader is reported once.
import type { RenderState } from '../../../raster/render-state.js';
import type { Vertices } from '../../../raster/vertices.js';
import { knows } from '../../../state/excerpt.js';
import type { Context } from '../../../state/index.js';
import { BINDINGS, boundTexture } from '../../../state/textures/bindings.js';
import type { TextureObject } from '../../../state/textures/object.js';
import { TARGETS } from '../../../state/textures/targets.js';
import type { Warn } from '../findings.js';
import { checkSeams, mayReachEdge, mayTakeInBorder } from './clamp-seams.js';
import { writesColors } from './draw-facts.js';
import { type SampledObject, sampledObjects } from './sampled-objects.js';
import { checkShaderColors } from './shader-nan.js';
import { fitsTrial } from './trial-device.js';

/** Unless all are tried: for each texture or shader in a frame and in the trace, and for all of them in a frame. */
const TRIALS_EACH = { frame: 4, trace: 8 };
const TRIALS_IN_ALL = 32;

const keyOf = ({ name, target, madeBy }: TextureObject): string => `${name} ${target} ${madeBy}`;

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
  ) {}

  copiedToTexture(gl: Context): void {
    for (const target of TARGETS) this.copiedInto.add(keyOf(boundTexture(gl, target)));
  }

  frameEnded(): void {
    this.trials.frame.clear();
    this.total = 0;
  }

  /** Whether the texels of all that a draw samples are known. */
  knowsTexels(gl: Context, sampled: readonly SampledObject[]): boolean {
    const isRendered = (object: TextureObject): boolean =>
      this.copiedInto.has(keyOf(object)) || object.images.some((image) => image?.drawnBy);
    return sampled.every(
      ({ object }) => !gl.shared.isUnknown('texture', object.name) && (this.triesAll || !isRendered(object)),
    );
  }

  drawn(gl: Context, state: RenderState, vertices: Vertices): void {
    const shader = (state.fragmentShader ?? state.vertexShader)?.shader;
    if (!shader && !state.units.some((unit) => unit && mayTakeInBorder(unit.texture))) return;
    if (this.total >= TRIALS_IN_ALL || !writesColors(state) || !fitsTrial(state.target)) return;
    const sampled = sampledObjects(gl, state);
    if (!this.knowsTexels(gl, sampled)) return;
    if (shader && knows(gl, -1) && this.isDue(shader))
      this.attempt(shader, () => checkShaderColors(gl, state, vertices, this.warn));
    for (const each of sampled) {
      const key = keyOf(each.object);
      if (this.isDue(key) && maySeam(gl, each) && mayReachEdge(state, vertices, each))
        this.attempt(key, () => checkSeams(gl, state, vertices, each, this.warn));
    }
  }

  private isDue(key: unknown): boolean {
    const { frame, trace } = this.trials;
    return (
      !this.reported.has(key) && (frame.get(key) ?? 0) < TRIALS_EACH.frame && (trace.get(key) ?? 0) < TRIALS_EACH.trace
    );
  }

  private attempt(key: unknown, finds: () => boolean): void {
    if (finds()) this.reported.add(key);
    if (this.triesAll) return;
    for (const counts of Object.values(this.trials)) counts.set(key, (counts.get(key) ?? 0) + 1);
    this.total++;
  }
}
