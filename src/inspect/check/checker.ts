// Listens to a replay, and turns its events into findings.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import type { RenderState } from '../../raster/render-state.js';
import type { Vertices } from '../../raster/vertices.js';
import { effectsOf } from '../../replay/binding.js';
import type { Frame, ReplayListener } from '../../replay/listener.js';
import type { Replayer } from '../../replay/replayer.js';
import { variableOf } from '../../state/find-variable.js';
import type { Answer, Context, EntryPoint } from '../../state/index.js';
import type { Call } from '../../trace/call.js';
import { Requirements, requirementName } from '../requirements.js';
import { compareAnswer } from './answers.js';
import { BufferChecks } from './buffers.js';
import type { FindingSink, Warn } from './findings.js';
import { checkNormals, NanChecks } from './geometry.js';
import { IncompleteChecks } from './incomplete.js';
import { StackChecks } from './stacks.js';
import { checkTextures } from './textures.js';

export interface CheckerOptions {
  /** Also reports, as errors, what a driver of this version would refuse. */
  readonly profile?: '1.1';
}

/** For one pass from a trace's start. */
export class Checker {
  /** How many recorded answers were compared. */
  compared = 0;
  readonly listener: ReplayListener;

  private readonly warn: Warn = (kind, reason, call = this.replayer.callNo) =>
    this.sink.warning?.({ call, kind, reason });
  private readonly buffers = new BufferChecks(this.warn);
  private readonly incomplete = new IncompleteChecks(this.warn);
  private readonly nans = new NanChecks(this.warn);
  private readonly stacks = new StackChecks(this.warn);
  private readonly requirements: Requirements | undefined;
  private lastRefused = -1;

  constructor(
    private readonly replayer: Replayer,
    private readonly sink: FindingSink,
    { profile }: CheckerOptions = {},
  ) {
    this.requirements = profile && new Requirements();
    this.listener = {
      error: (gl, code, reason) => this.raised(gl, code, reason),
      warning: (_gl, kind, reason) => this.warn(kind, reason),
      draw: (gl, state, vertices) => this.drawn(gl, state, vertices),
      pixels: (gl, state) =>
        effectsOf(gl.functionName).draws === 'accumulation'
          ? this.buffers.accumulated(gl)
          : this.buffers.drawn(gl, state),
      write: (gl, variable, instance, value) => this.nans.written(gl, variable, instance, value),
      clear: (gl, mask) => this.buffers.cleared(gl, mask),
      answer: (call, entry, answer) => this.answered(call, entry, answer),
      frameEnd: (frame) => this.frameEnded(frame),
      afterCall: (call) => this.executed(call),
      traceEnd: () => this.stacks.finish(),
    };
  }

  private executed(call: Call): void {
    if (call.lacksData === true) this.incomplete.missedData(call, this.replayer.effects);
    if (this.replayer.context !== null) this.stacks.executed(this.replayer.context, this.replayer.effects);
    if (this.requirements === undefined || this.lastRefused === call.no) return;
    const [need] = this.requirements.of(call);
    if (!need) return;
    const { name } = call.signature;
    const reason = `${name}: ${need.what} is not in OpenGL 1.1; it needs ${requirementName(need.requires)}`;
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
    this.nans.drawn(gl, state, vertices);
    if (gl.get(variableOf(GL.RENDER_MODE)) !== GL.RENDER) return;
    checkNormals(gl, state, vertices, this.warn);
    checkTextures(gl, state, this.warn);
    this.buffers.drawn(gl, state, vertices);
  }

  private answered(call: Call, entry: EntryPoint, answer: Answer): void {
    if (this.replayer.context && !this.incomplete.canCompare(this.replayer.context, call, entry, answer)) return;
    const outcome = compareAnswer(call, entry, answer);
    if (outcome === undefined) return;
    this.compared++;
    if (outcome !== true) this.sink.mismatch?.(outcome);
  }

  private frameEnded({ view }: Frame): void {
    if (view) this.buffers.frameEnded(view.surface, this.replayer.effects.endsFrame);
    if (this.replayer.context) this.stacks.frameEnded(this.replayer.context, this.replayer.callNo);
  }
}
