// What differs in the values of a clear, a blit, or a call that draws pixels. Their state is compared as any draw's.
import { GL } from '../../gl/constants.js';
import { valueText } from '../../inspect/value-text.js';
import type { Clear } from '../../raster/device.js';
import { effectsOf } from '../../replay/binding.js';
import type { AnyVariable } from '../../state/index.js';
import type { CallMap } from '../align/call-map.js';
import type { DeviceOperation } from '../effect/operations.js';
import type { DrawSnapshot } from '../effect/snapshots.js';
import { both } from '../pairs.js';
import type { Pair } from '../result.js';
import { type Candidate, candidateOf, candidatesOfVariables } from './candidate.js';
import type { Hypothesis } from './hypothesis.js';

interface ClearPart {
  readonly bit: number;
  readonly variables: readonly number[];
  /** B's clear with this buffer's part from A's. */
  mixed(a: Clear, b: Clear): Clear;
}

function depthStencilPart(bit: number, bits: number, variables: readonly number[]): ClearPart {
  const merged = (a: number, b: number): number => ((a & bits) | (b & ~bits)) >>> 0;
  const mixed = (a: Clear, b: Clear): Clear => ({
    ...b,
    depthStencil: merged(a.depthStencil, b.depthStencil),
    depthStencilMask: merged(a.depthStencilMask, b.depthStencilMask),
  });
  return { bit, variables, mixed };
}

const CLEAR_PARTS: readonly ClearPart[] = [
  {
    bit: GL.COLOR_BUFFER_BIT,
    variables: [GL.COLOR_CLEAR_VALUE, GL.INDEX_CLEAR_VALUE],
    mixed: ({ color, floatColor }, b) => ({ ...b, color, floatColor }),
  },
  depthStencilPart(GL.DEPTH_BUFFER_BIT, 0xffffff, [GL.DEPTH_CLEAR_VALUE, GL.DEPTH_WRITEMASK]),
  depthStencilPart(GL.STENCIL_BUFFER_BIT, ~0xffffff, [GL.STENCIL_CLEAR_VALUE, GL.STENCIL_WRITEMASK]),
];

export const ownCall = ({ path }: Pick<DrawSnapshot, 'path'>): number => path[path.length - 1];

function hypothesisOf(candidates: readonly Candidate[], alter?: Hypothesis['alter']): Hypothesis {
  return { name: candidates[0].name ?? candidates[0].subject, candidates, alter };
}

function clearHypotheses(draws: Pair<DrawSnapshot>, a: Clear, b: Clear, own: Candidate): Hypothesis[] {
  const gl = both((side) => draws[side].context());
  const masks = both((side) => draws[side].clearMask);
  const maskTexts = both((side) => valueText(masks[side], { type: 'mask' }));
  const unused = gl.a.colorIndex ? GL.COLOR_CLEAR_VALUE : GL.INDEX_CLEAR_VALUE;
  return CLEAR_PARTS.flatMap(({ bit, variables, mixed }) => {
    if (((masks.a | masks.b) & bit) === 0 || JSON.stringify(mixed(a, b)) === JSON.stringify(b)) return [];
    const isUsed = ({ pname = 0 }: AnyVariable): boolean => variables.includes(pname) && pname !== unused;
    const candidates =
      (masks.a ^ masks.b) & bit
        ? [candidateOf('the mask of glClear', maskTexts, own.inForce)]
        : [...candidatesOfVariables(gl, isUsed), own];
    return hypothesisOf(candidates, (each) =>
      each.kind === 'clear' ? { ...each, clear: mixed(a, each.clear) } : each,
    );
  });
}

/** B's operation with A's values, on B's surfaces. What is copied from a buffer stays B's, where it has A's size. */
function withValuesOf(a: DeviceOperation, b: DeviceOperation, copies: boolean): DeviceOperation {
  if (a.kind === 'blit' && b.kind === 'blit') {
    const { x, y, filters } = a.blit;
    return { ...b, blit: { ...b.blit, x, y, filters } };
  }
  if (a.kind === 'write' && b.kind === 'write') return { ...a, surface: b.surface };
  if (a.kind !== 'rectangle' || b.kind !== 'rectangle') return b;
  const { image, floats } = b.rectangle;
  const isMoved = a.rectangle.x !== b.rectangle.x || a.rectangle.y !== b.rectangle.y;
  const keepsImage = copies && isMoved && image.width === a.rectangle.image.width;
  return { ...b, rectangle: { ...a.rectangle, ...(keepsImage && { image, floats }) } };
}

export function operationHypotheses(draws: Pair<DrawSnapshot>, map: CallMap): Hypothesis[] {
  const calls = both((side) => ownCall(draws[side]));
  const own = candidateOf('the call', { a: null, b: null }, calls);
  const [a, b] = [draws.a.operations[0], draws.b.operations[0]];
  if (a?.kind === 'clear' && b?.kind === 'clear') return clearHypotheses(draws, a.clear, b.clear, own);
  const { draws: what, source } = effectsOf(draws.a.function);
  const usesRasterPosition = what === 'pixels' && source !== 'framebuffer';
  const state = candidatesOfVariables(
    both((side) => draws[side].context()),
    (variable) => usesRasterPosition && /^GL_CURRENT_RASTER_(POSITION|COLOR|INDEX)/.test(variable.name(0)),
    (variable) =>
      usesRasterPosition &&
      variable.group === 'pixels' &&
      (source !== 'bitmap' || variable.name(0).startsWith('GL_UNPACK')),
  );
  const candidates = map.differenceAt('a', calls.a) ? [own, ...state] : [...state, own];
  return [hypothesisOf(candidates, a && ((operation) => withValuesOf(a, operation, draws.a.copies)))];
}
