// Cuts a fragment shader at its look-ups, so that a kernel can take many quads through each piece in turn. A whole shader
// is too long a chain of dependent instructions for a processor to overlap one quad's with the next one's.
import type { Shader, ShaderStatement, ShaderValue, ShaderVariable, TextureLookup } from '../ir.js';
import { forEachStatement, operandsOf, resultsOf, type StatementOf } from '../statements.js';
import { needsNoCell } from './storage.js';

/**
 * A segment's inputs and outputs have these words beside the shader's own. It finds the last look-up's result in the four
 * from `LOOKUP_WORD`, and leaves the next one's coordinates there. What a later segment needs goes to those that follow.
 */
export const LOOKUP_WORD = 256;
const FIRST_CARRIED = LOOKUP_WORD + 4;
export const MOST_CARRIED = 64;
const MOST_CUTS = 32;

export interface ShaderSegment {
  readonly shader: Shader;
  /** What follows it; null for the last. */
  readonly lookup: TextureLookup | null;
}

function isPlainLookup(statement: ShaderStatement): statement is StatementOf<'sample'> {
  if (statement.kind !== 'sample') return false;
  const { level, reference, offset } = statement.lookup;
  return level.kind === 'implicit' && !level.bias && !reference && !offset;
}

/** The places of the look-ups that all lanes reach and that no variable lives across. None in a shader with loops. */
function findCuts({ body }: Shader): number[] {
  const spans = new Map<ShaderVariable, { first: number; last: number }>();
  let hasLoops = false;
  for (const [place, outer] of body.entries()) {
    forEachStatement([outer], (inner) => {
      hasLoops ||= inner.kind === 'loop';
      if ('variable' in inner)
        spans.set(inner.variable, { first: spans.get(inner.variable)?.first ?? place, last: place });
    });
  }
  const isFree = (place: number): boolean =>
    [...spans.values()].every(({ first, last }) => place < first || last < place);
  return hasLoops
    ? []
    : [...body.keys()].filter((place) => isPlainLookup(body[place]) && isFree(place)).slice(0, MOST_CUTS);
}

/** The values that a body uses and does not define. */
function freeValues(body: readonly ShaderStatement[]): ShaderValue[] {
  const [defined, free] = [new Set<number>(), new Map<number, ShaderValue>()];
  forEachStatement(body, (statement) => {
    for (const value of operandsOf(statement))
      if (value.constant === undefined && !defined.has(value.id)) free.set(value.id, value);
    for (const { id } of resultsOf(statement)) defined.add(id);
  });
  return [...free.values()];
}

export function segmentsOf(shader: Shader): ShaderSegment[] {
  const whole = [{ shader, lookup: null }];
  const cuts = shader.stage === 'fragment' ? findCuts(shader) : [];
  if (cuts.length === 0) return whole;
  const samples = cuts.map((place) => shader.body[place] as StatementOf<'sample'>);
  /** By id: the statements that any segment can repeat. */
  const repeatable = new Map(
    shader.body.filter(needsNoCell).map((statement) => [resultsOf(statement)[0].id, statement]),
  );
  const output = (word: number, value: ShaderValue): ShaderStatement => ({ kind: 'output', word, value });
  const bodies = [-1, ...cuts].map((after, i): ShaderStatement[] => [
    ...(samples[i - 1]?.results ?? []).map(
      (result, k): ShaderStatement => ({ kind: 'input', result, word: LOOKUP_WORD + k }),
    ),
    ...shader.body
      .slice(after + 1, cuts[i])
      .filter((statement) => !needsNoCell(statement) && statement.kind !== 'output'),
    ...(samples[i]?.lookup.coordinates.map((value, axis) => output(LOOKUP_WORD + axis, value)) ??
      shader.body.filter(({ kind }) => kind === 'output')),
  ]);
  const needs = bodies.map(freeValues);
  const lastNeeds = new Map(needs.flatMap((values, i) => values.map(({ id }) => [id, i] as const)));

  const words = new Map<number, number>();
  const spare = Array.from({ length: MOST_CARRIED }, (_, i) => FIRST_CARRIED + MOST_CARRIED - 1 - i);
  const segments: ShaderSegment[] = [];
  for (const [i, body] of bodies.entries()) {
    const carried = body.flatMap(resultsOf).filter(({ id }) => lastNeeds.has(id));
    if (carried.length > spare.length) return whole;
    for (const { id } of carried) words.set(id, spare.pop() as number);
    const reads = needs[i].map(
      (result): ShaderStatement =>
        repeatable.get(result.id) ?? { kind: 'input', result, word: words.get(result.id) as number },
    );
    const writes = carried.map((value) => output(words.get(value.id) as number, value));
    for (const { id } of needs[i]) if (words.has(id) && lastNeeds.get(id) === i) spare.push(words.get(id) as number);
    segments.push({ shader: { ...shader, body: [...reads, ...body, ...writes] }, lookup: samples[i]?.lookup ?? null });
  }
  return segments;
}
