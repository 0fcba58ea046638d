// Translates an entry point's declared effects for the call filter. A function with no rule ends the filter's pass.
import type { SkipRule } from '../../state/effects.js';
import type { EntryPoint } from '../../state/index.js';
import type { Keying } from './filter/call-filter.js';
import { AMOUNT_SHIFT, Flag, Op } from './filter/layout.js';

export interface FilterRule extends Keying {
  readonly effect: number;
  readonly skipping: SkipRule;
  /** For a call that a later one can overwrite. */
  readonly state: string | null;
}

const PRIMITIVE_OPS = { begin: Op.Begin | Flag.Draws, vertex: Op.Vertex, end: Op.End };

function opOf({ effects, listable }: EntryPoint, { selectors }: SkipRule): number {
  // No list holds client state.
  const side = listable ? 0 : Flag.Client;
  if (effects.primitive) return PRIMITIVE_OPS[effects.primitive];
  if (selectors !== undefined) return Op.Set | side;
  if (effects.selects === 'textureUnit') return Op.SelectUnit | side;
  if (effects.selects === 'matrixStack') return Op.SelectStack;
  if (effects.matrix) return effects.matrix === 'load' ? Op.Load : Op.Multiply;
  if (effects.pushes === 'matrix') return Op.Push | (1 << AMOUNT_SHIFT);
  if (effects.pops === 'matrix') return Op.Pop;
  return effects.draws || effects.onlyAsks || effects.flushes ? Op.Nothing : Op.Keep;
}

export function ruleOf(entry: EntryPoint): FilterRule | undefined {
  const { skipping, draws } = entry.effects;
  if (!skipping) return undefined;
  const op = opOf(entry, skipping);
  return {
    effect: op | (draws ? Flag.Draws : 0) | (entry.insideBegin && op !== Op.Vertex ? Flag.InsideBegin : 0),
    keys: skipping.checked,
    blobs: entry.effects.pointsInto !== null,
    skipping,
    state: skipping.selectors === undefined ? null : (skipping.state ?? entry.info.coreName),
  };
}

/** Calls with the same slot overwrite each other. */
export function slotName({ state, skipping: { selectors = 0 } }: FilterRule, args: ArrayLike<unknown>): string {
  let name = state ?? '';
  for (let i = 0; i < selectors; i++) name += ` ${args[i]}`;
  return name;
}
