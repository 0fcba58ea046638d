// Warnings about frames that push more than they pop.
import { GL } from '../../gl/constants.js';
import { variableOf } from '../../state/find-variable.js';
import type { AnyVariable, Context, Effects } from '../../state/index.js';
import type { Warn } from './findings.js';

const STACKS = [
  [GL.MODELVIEW_STACK_DEPTH, 'modelview', 'glPopMatrix'],
  [GL.PROJECTION_STACK_DEPTH, 'projection', 'glPopMatrix'],
  [GL.TEXTURE_STACK_DEPTH, 'texture matrix', 'glPopMatrix'],
  [GL.ATTRIB_STACK_DEPTH, 'attribute', 'glPopAttrib'],
  [GL.CLIENT_ATTRIB_STACK_DEPTH, 'client attribute', 'glPopClientAttrib'],
] as const;

interface Growth {
  readonly frame: number;
  readonly call: number;
  readonly from: number;
  readonly to: number;
}

/** Programs do swap between a push and its pop, so a deeper stack is a leak only if no pop follows. */
class StackWatch {
  private depth: number;
  private frames = 0;
  private pending: Growth | undefined;
  private leaks = false;

  constructor(
    private readonly variable: AnyVariable,
    private readonly instance: number,
    private readonly name: string,
    private readonly pop: string,
    private readonly warn: Warn,
  ) {
    this.depth = variable.initial(instance) as number;
  }

  popped(gl: Context): void {
    if (this.pending && this.depthIn(gl) <= this.pending.from) this.pending = undefined;
  }

  frameEnded(gl: Context, call: number): void {
    const growth = { frame: this.frames++, call, from: this.depth, to: this.depthIn(gl) };
    this.depth = growth.to;
    if (growth.to <= growth.from) return;
    if (this.pending) this.report(this.pending);
    if (this.leaks) this.report(growth);
    else this.pending = growth;
  }

  /** A push during set-up that no later frame repeats does no harm. */
  finish(): void {
    if (this.pending && (this.pending.frame > 0 || this.frames === 1)) this.report(this.pending);
  }

  private depthIn(gl: Context): number {
    return gl.get(this.variable, this.instance) as number;
  }

  private report({ call, from, to }: Growth): void {
    this.pending = undefined;
    this.leaks = true;
    const change = `the frame found the ${this.name} stack at depth ${from} and leaves it at ${to}`;
    this.warn('stack-leak', `${change}; a ${this.pop} is missing, and the stack may overflow`, call);
  }
}

export class StackChecks {
  private readonly watches = new Map<Context, StackWatch[]>();

  constructor(private readonly warn: Warn) {}

  executed(gl: Context, { pops, draws }: Effects): void {
    if (pops !== null || draws === 'lists') for (const watch of this.watches.get(gl) ?? []) watch.popped(gl);
  }

  frameEnded(gl: Context, call: number): void {
    // Pushes and pops may be meant for a stack that the replay does not have.
    if (gl.unknown.has('transformation')) return;
    const watches = this.watches.get(gl) ?? this.newWatches();
    this.watches.set(gl, watches);
    for (const watch of watches) watch.frameEnded(gl, call);
  }

  finish(): void {
    for (const watches of this.watches.values()) for (const watch of watches) watch.finish();
  }

  private newWatches(): StackWatch[] {
    return STACKS.flatMap(([pname, name, pop]) => {
      const variable = variableOf(pname);
      return Array.from({ length: variable.count }, (_, unit) => {
        return new StackWatch(variable, unit, unit > 0 ? `unit ${unit} ${name}` : name, pop, this.warn);
      });
    });
  }
}
