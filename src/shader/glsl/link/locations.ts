// Gives attributes their generic attributes, and a fragment shader's outputs their draw buffers.
import { DRAW_BUFFERS, FragmentOutput, GENERIC_ATTRIBUTES, VertexInput } from '../../slots.js';
import { quoted } from '../errors.js';
import { isBuiltIn } from '../tree.js';
import type { GlslType } from '../types.js';
import { failAt, type LinkedGlobal, type MergedStage } from './merge.js';

const rowsOf = (type: GlslType): number => (type.element ?? type).rows;
/** One for each column of each element. */
const slotCount = ({ type }: LinkedGlobal): number => type.words / rowsOf(type);

/** As drivers do, the larger go first to the lowest free place, and the rest in the order of their declarations. */
function assign(globals: readonly LinkedGlobal[], bound: ReadonlyMap<string, number>, taken: boolean[], what: string) {
  const locations = new Map<string, number>();
  const wanted = ({ name }: LinkedGlobal): number | undefined => bound.get(name) ?? bound.get(`${name}[0]`);
  const isFree = (first: number, count: number): boolean => !taken.slice(first, first + count).includes(true);
  const order = (global: LinkedGlobal): number =>
    wanted(global) === undefined ? slotCount(global) : Number.MAX_SAFE_INTEGER;
  for (const global of globals.toSorted((a, b) => order(b) - order(a))) {
    const count = slotCount(global);
    const first = wanted(global) ?? taken.findIndex((_, i) => isFree(i, count));
    if (first < 0 || first + count > taken.length)
      failAt(global, `${quoted(global.name)} does not fit among the ${taken.length} ${what}`);
    // Attributes may share a location.
    if (global.storage === 'output' && !isFree(first, count))
      failAt(global, `${quoted(global.name)} is bound to the draw buffer of another output`);
    taken.fill(true, first, first + count);
    locations.set(global.name, first);
  }
  return locations;
}

const ownGlobals = ({ globals }: MergedStage, storage: LinkedGlobal['storage']): LinkedGlobal[] =>
  [...globals.values()].filter((global) => global.storage === storage && !isBuiltIn(global));

export function attributeLocations(vertex: MergedStage, bound: ReadonlyMap<string, number>): Map<string, number> {
  const taken = new Array<boolean>(GENERIC_ATTRIBUTES).fill(false);
  taken[0] = vertex.globals.has('gl_Vertex');
  const used = ownGlobals(vertex, 'input').filter((attribute) => attribute.used);
  return assign(used, bound, taken, 'generic attributes');
}

export function outputLocations(fragment: MergedStage, bound: ReadonlyMap<string, number>): Map<string, number> {
  return assign(ownGlobals(fragment, 'output'), bound, new Array<boolean>(DRAW_BUFFERS).fill(false), 'draw buffers');
}

/** For each word: four times its slot, plus its place there. */
export function locatedWords({ type, storage }: LinkedGlobal, first: number): number[] {
  const rows = rowsOf(type);
  return Array.from({ length: type.words }, (_, word) => {
    const location = first + Math.floor(word / rows);
    const attribute = location === 0 ? VertexInput.position : VertexInput.generic + location;
    return 4 * (storage === 'input' ? attribute : FragmentOutput.data + location) + (word % rows);
  });
}
