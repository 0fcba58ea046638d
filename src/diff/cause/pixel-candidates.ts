// What differs at a clear, and at a call that draws pixels.
import { GL } from '../../gl/constants.js';
import { valueText } from '../../inspect/value-text.js';
import type { RenderState } from '../../raster/render-state.js';
import { effectsOf } from '../../replay/binding.js';
import { Dirty } from '../../state/dirty.js';
import type { AnyVariable, Context } from '../../state/index.js';
import type { CallMap } from '../align/call-map.js';
import { both } from '../pairs.js';
import type { Pair, SideName } from '../result.js';
import { type Candidate, candidateOf, differingVariables, variableCandidate } from './candidate.js';
import { textureHypotheses } from './texture-hypotheses.js';

/** The buffers that each variable matters to in a clear. */
const CLEAR_VARIABLES: ReadonlyMap<number | undefined, number> = new Map([
  [GL.COLOR_CLEAR_VALUE, GL.COLOR_BUFFER_BIT],
  [GL.INDEX_CLEAR_VALUE, GL.COLOR_BUFFER_BIT],
  [GL.DEPTH_CLEAR_VALUE, GL.DEPTH_BUFFER_BIT],
  [GL.DEPTH_WRITEMASK, GL.DEPTH_BUFFER_BIT],
  [GL.STENCIL_CLEAR_VALUE, GL.STENCIL_BUFFER_BIT],
  [GL.STENCIL_WRITEMASK, GL.STENCIL_BUFFER_BIT],
  [GL.ACCUM_CLEAR_VALUE, GL.ACCUM_BUFFER_BIT],
]);

const FRAGMENT_PARTS: readonly (readonly [Dirty, (state: RenderState) => unknown])[] = [
  [Dirty.units, ({ units }) => units.map((unit) => unit?.environment)],
  [Dirty.fog, ({ fog }) => fog],
  [Dirty.alphaTest, ({ alphaTest }) => alphaTest],
  [Dirty.stencil, ({ stencil }) => stencil],
  [Dirty.depth, ({ depth }) => depth],
  [Dirty.clipPlanes, ({ depthClamp }) => depthClamp],
  [Dirty.blend, ({ blend, logicOp }) => [blend, logicOp]],
  [Dirty.target, ({ target }) => [target.buffers, target.colorMask, target.scissor]],
];

/** The parts of the fragments' state that differ in effect. */
function differingParts(gl: Pair<Context>): number {
  const text = (side: SideName, part: (state: RenderState) => unknown): string =>
    JSON.stringify(part(gl[side].renderState()));
  return FRAGMENT_PARTS.reduce((parts, [bit, part]) => (text('a', part) === text('b', part) ? parts : parts | bit), 0);
}

export function candidatesOfVariables(
  gl: Pair<Context>,
  ...tests: readonly ((variable: AnyVariable) => boolean)[]
): Candidate[] {
  return tests.flatMap((test) => differingVariables(gl, test)).map((each) => variableCandidate(gl, each));
}

export function clearCandidates(gl: Pair<Context>, calls: Pair<number>, masks: Pair<number>): Candidate[] {
  const parts = differingParts(gl) & Dirty.target;
  const usedFor = (variable: AnyVariable, buffers: number): boolean =>
    ((CLEAR_VARIABLES.get(variable.pname) ?? 0) & masks.a & buffers) !== 0;
  const variables = candidatesOfVariables(
    gl,
    (variable) =>
      usedFor(variable, GL.COLOR_BUFFER_BIT) && (variable.pname === GL.INDEX_CLEAR_VALUE) === gl.a.colorIndex,
    (variable) => (variable.dirty & parts) !== 0 || usedFor(variable, ~GL.COLOR_BUFFER_BIT),
  );
  const values = both((side) => valueText(masks[side], { type: 'mask' }));
  return masks.a === masks.b ? variables : [candidateOf('the mask of glClear', values, calls), ...variables];
}

export function pixelCandidates(gl: Pair<Context>, calls: Pair<number>, name: string, map: CallMap): Candidate[] {
  const parts = differingParts(gl);
  const { draws, source } = effectsOf(name);
  const transfers = (variable: AnyVariable): boolean =>
    variable.group === 'pixels' && (source !== 'bitmap' || variable.name(0).startsWith('GL_UNPACK'));
  const variables = candidatesOfVariables(
    gl,
    (variable) => draws !== 'accumulation' && /^GL_CURRENT_RASTER_(POSITION|COLOR|INDEX)/.test(variable.name(0)),
    (variable) => (variable.dirty & parts) !== 0 || transfers(variable),
  );
  const state = [...variables, ...textureHypotheses(gl, map).map((hypothesis) => hypothesis.candidate(() => true))];
  const own = candidateOf('the call', { a: null, b: null }, calls);
  return map.differenceAt('a', calls.a) ? [own, ...state] : [...state, own];
}
