// Transparent fragments whose depth hides a later draw. The draws since a depth clear are tried on two depth buffers:
// one as the program has it, and one that transparent fragments leave alone. Each stencil buffer numbers the last draw
// to pass, so a pixel where the second has a later number is one where a draw was hidden.

import { effectiveBlend } from '../../../raster/pipeline/fragment-key.js';
import type { AlphaTest, Compare, RenderState, StencilTest, Target } from '../../../raster/render-state.js';
import { DEPTH_MAX, type Surface } from '../../../raster/surface.js';
import type { Texture } from '../../../raster/texture.js';
import { Attribute, floatsPerVertex, Mode, type Vertices } from '../../../raster/vertices.js';
import type { Context } from '../../../state/index.js';
import { wholeRect } from '../../../support/geometry.js';
import { countOf } from '../../../support/wording.js';
import { attributeAt, hasAttribute, offsetOf, writesColors } from '../../draw-inputs.js';
import type { Warn } from '../findings.js';
import { runningCallText } from './draw-facts.js';
import { type KeptDraw, stencilWriting } from './kept-draw.js';
import { fitsTrial, shrunkState, type TrialDevice, trialDeviceOf, trialState } from './trial-device.js';

/** Up to the first alpha a fragment is transparent, and up to the second nobody would miss it. */
export const TRANSPARENT_ALPHA = 0.6;
const FAINT_ALPHA = 0.1;
const FEWEST_PIXELS = 16;
const NUMBERS = 255;
/** Unless all are tried, a larger picture is halved until it has no more pixels. */
const MOST_PIXELS = 1 << 16;
/** Unless all are tried: the most vertices and draws between two clears. */
const MOST_VERTICES = 1 << 17;
const MOST_DRAWS = 4 * NUMBERS;
/** Past this many, opaque draws are drawn and not kept. */
const MOST_WAITING_VERTICES = 1 << 18;

export function hidingText(writer: string, hidden: string): string {
  const fault = `a blended draw (${writer}) writes depth where it is transparent, which hides ${hidden}`;
  const fix =
    'draw transparent things last and from back to front, with glDepthMask(GL_FALSE), or cut them out with GL_ALPHA_TEST';
  return `${fault}; ${fix}`;
}

/** Ties pass, since a second layer at the same depth is rejected on purpose. */
const WITH_TIES: Partial<Record<Compare, Compare>> = { less: 'lequal', greater: 'gequal' };
const ALPHA_FORMATS = ['alpha', 'luminanceAlpha', 'intensity', 'rgba'];

type Transparency = 'none' | 'byAlpha' | 'additive';

function diffuseAttribute({ lighting }: RenderState): number {
  const diffuse = Attribute.frontMaterial + 1;
  return lighting && (lighting.colorMaterial & (1 << diffuse)) === 0 ? diffuse : Attribute.color;
}

function mayHaveLowAlpha(state: RenderState, vertices: Vertices): boolean {
  const { units, current } = state;
  if (state.fragmentShader || state.vertexShader) return true;
  if (units.some((unit) => unit && ALPHA_FORMATS.includes(unit.texture.format))) return true;
  const attribute = diffuseAttribute(state);
  if (!hasAttribute(vertices, attribute)) return current[4 * attribute + 3] <= TRANSPARENT_ALPHA;
  const stride = floatsPerVertex(vertices.attributes);
  for (let at = offsetOf(vertices, attribute) + 3; at < vertices.count * stride; at += stride)
    if (vertices.data[at] <= TRANSPARENT_ALPHA) return true;
  return false;
}

function transparencyOf(state: RenderState, vertices: Vertices): Transparency {
  const blend = effectiveBlend(state)?.rgb;
  if (blend?.equation !== 'add' || !writesColors(state)) return 'none';
  if (blend.destination === 'one') return 'additive';
  return blend.destination === '1-srcAlpha' && mayHaveLowAlpha(state, vertices) ? 'byAlpha' : 'none';
}

/** The draw's own alpha test, made to reject alphas up to `reference` too. Null where one test cannot do both. */
function raised(test: AlphaTest | null, reference: number): AlphaTest | null {
  const own = test?.func ?? 'always';
  if (test && (own === 'greater' || own === 'gequal') && test.reference > reference) return test;
  return ['always', 'greater', 'gequal', 'notequal'].includes(own) ? { func: 'greater', reference } : null;
}

/** The texture, or else the colour of the first vertex. */
function materialOf(state: RenderState, vertices: Vertices): Texture | string {
  return state.units[0]?.texture ?? attributeAt(state, vertices, diffuseAttribute(state), 0).join();
}

interface TriedDraw {
  readonly call: number;
  readonly place: string;
  /** Whether its transparent fragments write depth. */
  readonly hides: boolean;
  /** Draws that are alike in this are parts of one transparent thing. */
  readonly material: Texture | string | null;
}

/** The draws to one surface since its depth was cleared. */
class DepthTrial {
  private waiting: KeptDraw[] = [];
  private vertices = 0;
  private readonly draws: TriedDraw[] = [];
  private targets: readonly Target[] = [];
  private trials: TrialDevice | null = null;
  /** For each of the two buffers, by pixel: the last draw to pass, from 1. */
  private readonly passed: Int32Array[] = [];
  private collected = 0;
  private hasHiders = false;
  halvings = 0;

  constructor(
    readonly surface: Surface,
    private readonly clearDepth: number,
    private readonly triesAll: boolean,
  ) {
    while (!triesAll && (surface.width * surface.height) >> (2 * this.halvings) > MOST_PIXELS) this.halvings++;
  }

  add(gl: Context, state: RenderState, vertices: Vertices, keep: () => KeptDraw, knowsTexels: () => boolean): void {
    const { depth, alphaTest } = state;
    this.vertices += vertices.count;
    if (!depth || (!this.triesAll && (this.vertices > MOST_VERTICES || this.draws.length >= MOST_DRAWS))) return;
    if (!this.hasHiders && !depth.write) return;
    const transparency = transparencyOf(state, vertices);
    const needsTexels = transparency !== 'none' || alphaTest !== null || state.fragmentShader !== null;
    const isExact = state.stencil === null && writesColors(state) && (!needsTexels || knowsTexels());
    const opaqueTest = raised(alphaTest, TRANSPARENT_ALPHA);
    const mayHide = transparency === 'additive' || (transparency === 'byAlpha' && opaqueTest !== alphaTest);
    const hides = depth.write && isExact && mayHide && opaqueTest !== null && vertices.mode >= Mode.triangles;
    if (!hides && !this.trials && this.vertices < MOST_WAITING_VERTICES) {
      if (!state.vertexShader?.textures.length) this.waiting.push(keep());
      return;
    }
    if (!this.trials) this.start(gl);
    this.hasHiders ||= hides;
    const material = transparency === 'none' ? null : materialOf(state, vertices);
    const number = this.draws.push({ call: gl.traceCallNo, place: runningCallText(gl), hides, material });
    const stencil = stencilWriting(number - this.collected);
    const shaded = isExact && needsTexels ? state : { ...state, units: [], fragmentShader: null, alphaTest: null };
    this.draw(0, shaded, vertices, stencil);
    if (!isExact) this.draw(1, shaded, vertices, null);
    else if (transparency === 'none') this.draw(1, shaded, vertices, stencil);
    else {
      const seen = state.blend?.rgb.source === 'srcAlpha' ? (raised(alphaTest, FAINT_ALPHA) ?? alphaTest) : alphaTest;
      this.draw(
        1,
        { ...shaded, alphaTest: seen, depth: { ...depth, write: depth.write && !hides } },
        vertices,
        stencil,
      );
      if (hides && transparency === 'byAlpha') this.draw(1, { ...shaded, alphaTest: opaqueTest }, vertices, null);
    }
    if (number - this.collected === NUMBERS) this.collect();
  }

  /** The pairs of a draw and a later one that it hides, with the most pixels first. */
  hidden(): { readonly by: TriedDraw; readonly draw: TriedDraw; pixels: number }[] {
    if (!this.hasHiders || this.draws.length < 2) return [];
    this.collect();
    const [asGiven, mended] = this.passed;
    const pairs = new Map<number, ReturnType<DepthTrial['hidden']>[number]>();
    for (let at = 0; at < asGiven.length; at++) {
      if (mended[at] <= asGiven[at] || asGiven[at] === 0) continue;
      const [by, draw] = [this.draws[asGiven[at] - 1], this.draws[mended[at] - 1]];
      // A translucent solid often hides its own far side on purpose.
      if (!by.hides || (typeof by.material === 'string' && draw.material === by.material)) continue;
      const key = asGiven[at] * (this.draws.length + 1) + mended[at];
      const pair = pairs.get(key) ?? { by, draw, pixels: 0 };
      pair.pixels += 1 << (2 * this.halvings);
      pairs.set(key, pair);
    }
    const fewest = Math.max(FEWEST_PIXELS, 4 << (2 * this.halvings));
    return [...pairs.values()].filter(({ pixels }) => pixels >= fewest).sort((a, b) => b.pixels - a.pixels);
  }

  private start(gl: Context): void {
    const trials = trialDeviceOf(gl);
    this.trials = trials;
    const [width, height] = [this.surface.width, this.surface.height].map((size) => Math.max(1, size >> this.halvings));
    this.targets = ['depth as given', 'depth mended'].map((use) => ({
      ...trials.target(use, { width, height }),
      buffers: [],
    }));
    for (const [which, target] of this.targets.entries()) {
      trials.device.clear(target, { color: null, depthStencil: this.clearDepth, depthStencilMask: 0xffffffff });
      for (const { state, vertices } of this.waiting) this.draw(which, state, vertices, null);
    }
    this.waiting = [];
  }

  private draw(which: number, state: RenderState, vertices: Vertices, stencil: StencilTest | null): void {
    const depth = state.depth && { func: WITH_TIES[state.depth.func] ?? state.depth.func, write: state.depth.write };
    const trial = {
      ...trialState(shrunkState(state, this.halvings), this.targets[which]),
      depth,
      stencil,
      blend: null,
      logicOp: null,
      fog: null,
    };
    this.trials?.device.draw(trial, vertices);
  }

  /** Moves the numbers out of the stencil buffers, which then start again from 1. */
  private collect(): void {
    const { device } = this.trials as TrialDevice;
    const { collected } = this;
    for (const [which, target] of this.targets.entries()) {
      const pixels = device.read(target.surface, 'depthStencil', wholeRect(target.surface));
      this.passed[which] ??= new Int32Array(pixels.length);
      const passed = this.passed[which];
      for (let at = 0; at < pixels.length; at++)
        if (pixels[at] >>> 24 !== 0) passed[at] = collected + (pixels[at] >>> 24);
      device.clear(target, { color: null, depthStencil: 0, depthStencilMask: ~DEPTH_MAX >>> 0 });
    }
    this.collected = this.draws.length;
  }
}

export class TransparentDepth {
  private trial: DepthTrial | null = null;
  /** Unless all are tried, the first finding is the only one. */
  private isDone = false;

  constructor(
    private readonly warn: Warn,
    private readonly triesAll: boolean,
  ) {}

  /** `depth` is from 0 to 1. */
  cleared(target: Target, depth: number): void {
    this.finish();
    if (!this.isDone && fitsTrial(target))
      this.trial = new DepthTrial(target.surface, Math.round(depth * DEPTH_MAX), this.triesAll);
  }

  drawn(gl: Context, state: RenderState, vertices: Vertices, keep: () => KeptDraw, knowsTexels: () => boolean): void {
    if (this.trial?.surface === state.target.surface) this.trial.add(gl, state, vertices, keep, knowsTexels);
  }

  finish(): void {
    const [worst] = this.trial?.hidden() ?? [];
    const about = this.trial?.halvings ? 'about ' : '';
    this.trial = null;
    if (!worst) return;
    this.isDone = !this.triesAll;
    const { by, draw, pixels } = worst;
    const hidden = `${about}${countOf(pixels, 'pixel')} of a later draw (${draw.place})`;
    this.warn('transparent-depth', hidingText(by.place, hidden), draw.call);
  }
}
