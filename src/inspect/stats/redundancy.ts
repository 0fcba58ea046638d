// Finds the calls that set state to what it already is.
import type { Replayer } from '../../replay/replayer.js';
import type { Context } from '../../state/index.js';
import { type AnyVariable, sameValue } from '../../state/table.js';
import type { TextureObject } from '../../state/textures/object.js';
import type { Call } from '../../trace/call.js';
import { activeTextures } from '../used-textures.js';
import type { RedundantFunction } from './trace-stats.js';

type Tally = { -readonly [key in keyof RedundantFunction]: RedundantFunction[key] };

const NO_TEXTURES: readonly TextureObject[] = [];

export class RedundancyFinder {
  private readonly tallies = new Map<string, Tally>();
  /** Whether the running call's writes are judged, and what they have done so far. */
  private judges = false;
  private outcome: 'none' | 'same' | 'changed' = 'none';
  private textures = NO_TEXTURES;
  private problems = 0;

  constructor(private readonly replayer: Replayer) {}

  get functions(): RedundantFunction[] {
    return [...this.tallies.values()]
      .filter(({ redundant }) => redundant > 0)
      .sort((a, b) => b.redundant - a.redundant);
  }

  beforeCall(call: Call): void {
    const { context: gl, effects, entry } = this.replayer;
    const { draws, primitive, onlyAsks, names, changesObjects, pointsInto, readsPixels } = effects;
    const isSetter = entry !== null && draws === null && primitive === null && !onlyAsks;
    this.judges = isSetter && !call.fake && (names === null || names.action === 'use');
    this.outcome = 'none';
    this.problems = gl?.problems ?? 0;
    const maySetParameter = this.judges && changesObjects && !names && !pointsInto && !readsPixels;
    this.textures = gl && maySetParameter ? activeTextures(gl) : NO_TEXTURES;
  }

  write(gl: Context, variable: AnyVariable, instance: number, value: unknown): void {
    if (!this.judges || this.outcome === 'changed') return;
    this.outcome = sameValue(gl.peek(variable, instance), value) ? 'same' : 'changed';
  }

  /** What the call did to the state. */
  afterCall(): 'none' | 'same' | 'changed' {
    const { context: gl, functionName, callNo } = this.replayer;
    const judges = this.judges && gl?.problems === this.problems;
    this.judges = false;
    const outcome = judges ? (this.parameterOutcome(gl) ?? this.outcome) : 'none';
    if (outcome === 'none') return outcome;
    const tally = this.tallies.get(functionName) ?? { function: functionName, calls: 0, redundant: 0, firstCall: -1 };
    this.tallies.set(functionName, tally);
    tally.calls++;
    if (outcome === 'same' && tally.redundant++ === 0) tally.firstCall = callNo;
    return outcome;
  }

  /** A texture is replaced even by a parameter's old value, to note the writer. */
  private parameterOutcome(gl: Context): 'same' | 'changed' | null {
    if (this.textures === NO_TEXTURES) return null;
    for (const [i, now] of activeTextures(gl).entries()) {
      const before = this.textures[i];
      if (now.name === before?.name && now.writers !== before.writers)
        return now.parameters === before.parameters ? 'same' : 'changed';
    }
    return null;
  }
}
