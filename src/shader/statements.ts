// What statements take, give and hold, for the passes that treat all kinds alike.
import type { LevelChoice, ShaderBody, ShaderStatement, ShaderValue, TextureLookup, WordAddress } from './ir.js';

export type StatementOf<Kind> = Extract<ShaderStatement, { kind: Kind }>;

/** A lane without a fragment can have any inputs, and so must not keep a loop running for ever. */
export const HELPER_TURNS = 64;
/** In operations. */
const LOOKUP_COST = 96;
const TURN_COST = 16;

const NONE: readonly never[] = [];

function mapLevel<From, To>(level: LevelChoice<From>, map: (value: From) => To): LevelChoice<To> {
  switch (level.kind) {
    case 'implicit':
      return { kind: 'implicit', bias: level.bias === null ? null : map(level.bias) };
    case 'explicit':
      return { kind: 'explicit', lod: map(level.lod) };
    case 'gradients':
      return { kind: 'gradients', dx: level.dx.map((each) => map(each)), dy: level.dy.map((each) => map(each)) };
    case 'fetch':
      return { kind: 'fetch', level: map(level.level) };
  }
}

export function mapLookup<From, To>(lookup: TextureLookup<From>, map: (value: From) => To): TextureLookup<To> {
  const { sampler, coordinates, reference, level, offset } = lookup;
  return {
    sampler,
    coordinates: coordinates.map((each) => map(each)),
    reference: reference === null ? null : map(reference),
    level: mapLevel(level, map),
    offset,
  };
}

/** In the order in which `mapLookup` visits them. */
export function lookupOperands<Value>(lookup: TextureLookup<Value>): Value[] {
  const operands: Value[] = [];
  mapLookup(lookup, (value) => operands.push(value));
  return operands;
}

const indexOf = ({ dynamic }: WordAddress): readonly ShaderValue[] => (dynamic ? [dynamic.index] : NONE);

/** Without those of its bodies. */
export function operandsOf(statement: ShaderStatement): readonly ShaderValue[] {
  switch (statement.kind) {
    case 'compute':
      return statement.args;
    case 'derivative':
      return [statement.of];
    case 'output':
      return [statement.value];
    case 'uniform':
    case 'load':
      return indexOf(statement.at);
    case 'store':
      return [statement.value, ...indexOf(statement.at)];
    case 'sample':
      return lookupOperands(statement.lookup);
    case 'textureSize':
      return [statement.level];
    case 'if':
      return [statement.condition];
    case 'note':
      return statement.shown.flatMap(({ values }) => values);
    default:
      return NONE;
  }
}

export function resultsOf(statement: ShaderStatement): readonly ShaderValue[] {
  if ('result' in statement) return [statement.result];
  return 'results' in statement ? statement.results : NONE;
}

/** With those of all bodies within, each before its own bodies' statements. */
export function forEachStatement(body: ShaderBody, visit: (statement: ShaderStatement) => void): void {
  for (let i = 0; i < body.length; i++) {
    const statement = body[i];
    visit(statement);
    if (statement.kind === 'if') {
      forEachStatement(statement.body, visit);
      forEachStatement(statement.otherwise, visit);
    } else if (statement.kind === 'block' || statement.kind === 'loop') forEachStatement(statement.body, visit);
  }
}

/** The operations of one way through a body, with the longer side of each `if`. Loops are counted as they turn. */
export function costOf(body: ShaderBody): number {
  let cost = 0;
  for (const statement of body) {
    if (statement.kind === 'if') cost += 1 + Math.max(costOf(statement.body), costOf(statement.otherwise));
    else if (statement.kind === 'block') cost += costOf(statement.body);
    else if (statement.kind !== 'note') cost += statement.kind === 'sample' ? LOOKUP_COST : 1;
  }
  return cost;
}

export const turnCostOf = (loopBody: ShaderBody): number => TURN_COST + costOf(loopBody);
