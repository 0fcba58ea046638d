// The classic bugs of legacy programs. This is the folder's one entrance for `check`, and loads at its first use.
import { GL } from '../../../gl/constants.js';
import type { Matrix, RenderState, Target } from '../../../raster/render-state.js';
import type { Vertices } from '../../../raster/vertices.js';
import type { Frame } from '../../../replay/listener.js';
import type { Replayer } from '../../../replay/replayer.js';
import { FULL_BITS } from '../../../state/drawable.js';
import { knows } from '../../../state/excerpt.js';
import { variableOf } from '../../../state/find-variable.js';
import { DEPTH_WRITEMASK } from '../../../state/fragment-tests.js';
import { drawsToWindow } from '../../../state/framebuffers/objects.js';
import type { AnyVariable, Context } from '../../../state/index.js';
import { PROJECTION_MATRIX } from '../../../state/matrices.js';
import type { ClientImage, PixelStore } from '../../../state/pixels/layout.js';
import type { TextureObject } from '../../../state/textures/object.js';
import type { Call } from '../../../trace/call.js';
import type { Warn } from '../findings.js';
import { givesCoordinates } from './draw-facts.js';
import { DrawTrials } from './draw-trials.js';
import { ExtensionStringCheck } from './extension-string.js';
import { type KeptDraw, keptDraw } from './kept-draw.js';
import { LostTextures } from './lost-textures.js';
import { MaskedClears } from './masked-clears.js';
import { checkFeedback, checkVaryings } from './programs.js';
import { ProjectionChecks } from './projection.js';
import { checkRowPacking } from './row-packing.js';
import { sampledObjects } from './sampled-objects.js';
import { ShownSeams } from './shown-seams.js';
import { TexturingChecks } from './texturing-off.js';
import { TransparentDepth } from './transparent-depth.js';
import { withinLimits } from './trial-device.js';
import { UniformChecks } from './uniforms.js';
import { checkColorInputs, checkLeftovers, checkLights } from './vertex-checks.js';

/** Of the frames that draw, counted from 0, these are examined, and then those whose number is a power of 4. */
const FIRST_FRAMES = 3;
const isPowerOfFour = (count: number): boolean => (count & (count - 1)) === 0 && (count & 0x55555555) !== 0;

const NARROW_DEPTH = 16;

export class Diagnoses {
  private readonly clears: MaskedClears;
  private readonly extensions: ExtensionStringCheck;
  private readonly lostTextures = new LostTextures();
  private readonly projections: ProjectionChecks;
  private readonly seams: ShownSeams;
  private readonly texturing: TexturingChecks;
  private readonly transparency: TransparentDepth;
  private readonly trials: DrawTrials;
  private readonly uniforms: UniformChecks;
  private readonly listedImages = new WeakSet<Uint8Array>();
  private drawnFrames = 0;
  private hasDrawn = false;
  /** Whether this frame gets the checks that draw. */
  private examines = true;
  private canDraw = true;
  private lacksData = false;

  constructor(
    private readonly replayer: Replayer,
    private readonly warn: Warn,
    private readonly deep: boolean,
  ) {
    this.clears = new MaskedClears(warn);
    this.extensions = new ExtensionStringCheck(warn);
    this.projections = new ProjectionChecks(warn);
    this.seams = new ShownSeams(warn);
    this.texturing = new TexturingChecks(warn);
    this.transparency = new TransparentDepth(warn, deep);
    this.trials = new DrawTrials(warn, deep, (texture) => this.seams.has(texture));
    this.uniforms = new UniformChecks(warn);
  }

  executed(call: Call): void {
    const { context: gl, effects } = this.replayer;
    // Zeros stand in for the data, and would be blamed.
    if (call.lacksData === true) this.lacksData = true;
    this.extensions.executed(call, effects);
    this.lostTextures.executed(gl, call, effects);
    if (!gl) return;
    if (effects.readsPixels === 'texture') {
      this.trials.copiedToTexture(gl);
      this.tryDrawing(() => this.seams.conclude());
    }
    if (effects.uniformLocation !== null && !effects.onlyAsks)
      this.uniforms.set(gl, call.numbers[effects.uniformLocation]);
  }

  written(gl: Context, variable: AnyVariable, instance: number, value: unknown): void {
    if (variable === PROJECTION_MATRIX) this.projections.written(gl, value as Matrix);
    else if (variable.group === 'texturing' || variable.group === 'vertex arrays') {
      this.texturing.changed();
      if (value === 0) this.lostTextures.zeroed(gl, variable, instance);
    }
  }

  unpacked(gl: Context, image: ClientImage, store: PixelStore): void {
    if (gl.listDepth > 0) {
      if (this.listedImages.has(image.bytes)) return;
      this.listedImages.add(image.bytes);
    }
    if (!gl.isUncertain) checkRowPacking(gl, image, store, this.warn);
  }

  cleared(gl: Context, mask: number, target: Target): void {
    this.clears.cleared(gl, mask, target);
    if (!this.examines) return;
    this.tryDrawing(() => {
      if (mask & GL.COLOR_BUFFER_BIT) this.seams.conclude(target.surface);
      if ((mask & GL.DEPTH_BUFFER_BIT) === 0 || !gl.get(DEPTH_WRITEMASK)) return;
      const depth = gl.get(variableOf(GL.DEPTH_CLEAR_VALUE)) as number;
      this.seams.clearedDepth(target, depth);
      this.transparency.cleared(target, depth);
    });
  }

  pixelsDrawn(gl: Context, state: RenderState): void {
    this.clears.drawn(gl, state);
  }

  /** `isKnown` is false where a call that was left out may have changed the stages or the matrices. */
  drawn(gl: Context, state: RenderState, vertices: Vertices, isKnown: boolean): void {
    const { warn, examines } = this;
    this.hasDrawn = true;
    this.clears.drawn(gl, state);
    checkLeftovers(gl, vertices, warn);
    // Programs that build lists with GL_COMPILE_AND_EXECUTE do so in any state, and never show the result.
    if (!isKnown || gl.openList !== null) return;
    this.uniforms.drawn(gl);
    this.projections.drawn(gl, state, vertices, examines && state.depth ? this.depthBits(gl, state) : undefined);
    this.texturing.drawn(gl, state, vertices);
    checkLights(gl, state, vertices, warn);
    checkFeedback(gl, state, warn);
    if (state.fragmentShader || state.vertexShader) checkVaryings(gl, state, vertices, warn);
    if (examines) this.examine(gl, state, vertices);
  }

  /** Why a texture is incomplete, where more is known than its own state says. */
  textureCause(gl: Context, vertices: Vertices, texture: TextureObject, unit: number): string | undefined {
    const isUnbound = texture.name === 0 && texture.images.length === 0;
    if (isUnbound && !gl.renderState().fragmentShader && !givesCoordinates(gl, vertices, unit)) return undefined;
    return this.lostTextures.causeOf(gl, texture, unit);
  }

  frameEnded({ view }: Frame): void {
    if (view) this.clears.frameEnded(view.surface);
    this.endFrame();
    if (this.hasDrawn) this.drawnFrames++;
    this.hasDrawn = false;
    this.examines = this.deep || this.drawnFrames < FIRST_FRAMES || isPowerOfFour(this.drawnFrames);
  }

  finish(): void {
    this.endFrame();
    this.texturing.finish();
    this.uniforms.finish();
    this.extensions.finish(this.replayer.callNo);
  }

  private endFrame(): void {
    this.texturing.frameEnded();
    this.trials.frameEnded();
    this.projections.frameEnded();
    this.tryDrawing(() => {
      this.seams.frameEnded();
      this.transparency.finish();
    });
  }

  private examine(gl: Context, state: RenderState, vertices: Vertices): void {
    checkColorInputs(gl, state, vertices, this.warn);
    let kept: KeptDraw | undefined;
    const keep = (): KeptDraw => (kept ??= keptDraw(state, vertices));
    const knowsTexels = (): boolean => this.trials.knowsTexels(gl, sampledObjects(gl, state));
    this.tryDrawing(() => {
      this.seams.drawn(state, vertices, keep, this.trials.drawn(gl, state, vertices));
      if (knows(gl, -1)) this.transparency.drawn(gl, state, vertices, keep, knowsTexels);
    });
  }

  /** What the trace shows of the window's buffer, or else 16 where the program asked for just that. */
  private depthBits(gl: Context, { depth }: RenderState): number {
    const { current, windowSystem } = this.replayer;
    if (!current || !drawsToWindow(gl)) return depth?.bits ?? FULL_BITS.depth;
    const shown = windowSystem.shownBits.get(current.draw.facts.formatId)?.depth;
    const bits = shown || (gl.drawable.requested?.depth === NARROW_DEPTH ? NARROW_DEPTH : FULL_BITS.depth);
    return Math.min(bits, FULL_BITS.depth);
  }

  private tryDrawing(work: () => void): void {
    if (this.canDraw && !this.lacksData) this.canDraw = withinLimits(work);
  }
}
