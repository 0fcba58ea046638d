// Listens to a replay, and turns its events into findings.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { featureName } from '../../gl/features.js';
import type { RenderState } from '../../raster/render-state.js';
import type { Vertices } from '../../raster/vertices.js';
import { effectsOf } from '../../replay/binding.js';
import type { Frame, ReplayListener } from '../../replay/listener.js';
import type { Replayer } from '../../replay/replayer.js';
import type { Answer, Context, EntryPoint } from '../../state/index.js';
import { RENDER_MODE } from '../../state/render-mode-state.js';
import type { Call } from '../../trace/call.js';
import { Requirements } from '../requirements.js';
import { AnswerChecks } from './answer-checks.js';
import { BufferChecks } from './buffers.js';
import { Diagnoses } from './diagnoses/diagnoses.js';
import type { FindingSink, Warn } from './findings.js';
import { checkNormals, NanChecks } from './geometry.js';
import { IncompleteChecks } from './incomplete.js';
import { PixelFormatChecks } from './pixel-format.js';
import { StackChecks } from './stacks.js';
import { checkTextures } from './textures.js';

export interface CheckerOptions {
  /** Also reports, as errors, what a driver of this version would refuse. */
  readonly profile?: '1.1';
  /** The warnings that need drawing look at every frame, and not at a sample. The replay must then draw. */
  readonly deep?: boolean;
}

/** For one pass from a trace's start. */
export class Checker {
  readonly listener: ReplayListener;
  readonly pixelFormat: PixelFormatChecks;

  private readonly warn: Warn = (kind, reason, call = this.replayer.callNo) =>
    this.sink.warning?.({ call, kind, reason });
  private readonly buffers = new BufferChecks(this.warn);
  private readonly incomplete = new IncompleteChecks(this.warn);
  private readonly nans = new NanChecks(this.warn);
  private readonly stacks = new StackChecks(this.warn);
  private readonly answers = new AnswerChecks((mismatch) => this.sink.mismatch?.(mismatch));
  private readonly requirements = new Requirements();
  private readonly diagnoses: Diagnoses;
  private lastRefused = -1;
  /** Set by the first call of a vertex function that a driver may lack, since each such call may be refused. */
  private hearsVertexCalls = false;

  constructor(
    private readonly replayer: Replayer,
    private readonly sink: FindingSink,
    private readonly options: CheckerOptions = {},
  ) {
    this.pixelFormat = new PixelFormatChecks(replayer, this.warn);
    this.diagnoses = new Diagnoses(replayer, this.warn, options.deep ?? false);
    this.listener = {
      error: (gl, code, reason) => this.raised(gl, code, reason),
      warning: (_gl, kind, reason) => this.warn(kind, reason),
      draw: (gl, state, vertices) => this.drawn(gl, state, vertices),
      pixels: (gl, state) => {
        if (effectsOf(gl.functionName).draws === 'accumulation') return this.buffers.accumulated(gl);
        this.buffers.drawn(gl, state);
        this.pixelFormat.drawn(gl, state);
        this.diagnoses.pixelsDrawn(gl, state);
      },
      unpack: (gl, image, store) => this.diagnoses.unpacked(gl, image, store),
      write: (gl, variable, instance, value) => {
        this.nans.written(gl, variable, instance, value);
        this.diagnoses.written(gl, variable, instance, value);
      },
      clear: (gl, mask, target) => {
        this.buffers.cleared(gl, mask);
        this.pixelFormat.cleared(gl, mask, target);
        this.diagnoses.cleared(gl, mask, target);
      },
      blit: (gl, mask) => this.buffers.cleared(gl, mask),
      restored: (surface, mask) => this.buffers.filled(surface, mask, replayer.callNo),
      answer: (call, entry, answer) => this.answered(call, entry, answer),
      frameEnd: (frame) => this.frameEnded(frame),
      afterCall: (call) => this.executed(call),
      nextHeard: (no) => (this.hearsVertexCalls || this.answers.isWaiting ? no : Infinity),
      traceEnd: () => {
        this.answers.finish();
        this.stacks.finish();
        this.pixelFormat.finish();
        this.diagnoses.finish();
      },
    };
  }

  /** How many recorded answers were compared. */
  get compared(): number {
    return this.answers.compared;
  }

  private executed(call: Call): void {
    if (call.lacksData === true) this.incomplete.missedData(call, this.replayer.effects);
    const { context: gl, effects } = this.replayer;
    this.diagnoses.executed(call);
    const needs = this.requirements.of(call);
    if ((needs.length > 0 || call.fake) && this.replayer.entry?.format) this.hearsVertexCalls = true;
    if (effects.readsPixels === 'texture') this.pixelFormat.copiedToTexture();
    if (gl !== null) {
      this.stacks.executed(gl, effects);
      this.answers.executed(gl, call, effects, needs);
    }
    if (this.options.profile === undefined || needs.length === 0 || this.lastRefused === call.no) return;
    const [need] = needs;
    const { name } = call.signature;
    const reason = `${name}: ${need.what} is not in OpenGL 1.1; it needs ${featureName(need.requires)}`;
    this.sink.error?.({ call: call.no, function: name, error: enumName(need.error), reason, requires: need.requires });
  }

  private raised(gl: Context, code: number, reason: string): void {
    const call = this.replayer.callNo;
    const place = gl.listCallNo < 0 ? {} : { compiledAt: gl.callNo };
    this.lastRefused = call;
    this.sink.error?.({ call, function: gl.functionName, error: enumName(code), reason, ...place });
  }

  private drawn(gl: Context, state: RenderState, vertices: Vertices): void {
    if (vertices.count === 0) return;
    const { unknown } = gl;
    const isFixedFunction = !unknown.has('bound shaders') && !unknown.has('assembly programs');
    const knowsGeometry = isFixedFunction && !unknown.has('transformation') && !gl.isUncertain;
    if (knowsGeometry) this.nans.drawn(gl, state, vertices);
    if (gl.get(RENDER_MODE) !== GL.RENDER) return;
    if (knowsGeometry && !state.vertexShader) checkNormals(gl, state, vertices, this.warn);
    if (isFixedFunction)
      checkTextures(gl, state, this.warn, (texture, unit) => this.diagnoses.textureCause(gl, vertices, texture, unit));
    this.buffers.drawn(gl, state, vertices);
    this.pixelFormat.drawn(gl, state, vertices);
    this.diagnoses.drawn(gl, state, vertices, knowsGeometry);
  }

  private answered(call: Call, entry: EntryPoint, answer: Answer): void {
    const gl = this.replayer.context as Context;
    const comparable = answer.comparable && this.incomplete.canCompare(gl, call, entry, answer);
    this.answers.answered(gl, call, entry, { ...answer, comparable }, this.requirements.of(call));
  }

  private frameEnded(frame: Frame): void {
    const { view } = frame;
    this.diagnoses.frameEnded(frame);
    if (view) this.buffers.frameEnded(view.surface, this.replayer.effects.endsFrame);
    if (this.replayer.context) this.stacks.frameEnded(this.replayer.context, this.replayer.callNo);
  }
}
