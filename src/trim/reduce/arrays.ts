// Rebuilds a draw from vertex arrays with fewer vertices: as small arrays of its own, or as a glBegin run.

import { GL } from '../../gl/constants.js';
import { enumName, modeName } from '../../gl/enums.js';
import { FIRST_GENERIC } from '../../raster/generic-attributes.js';
import { Attribute } from '../../raster/vertices.js';
import { copyElements } from '../../state/arrays/source.js';
import { shortestFloat } from '../../trace/text/numbers.js';
import { type ArrayDraw, arrayDrawOf, type DrawnArray, isPosition } from './array-draws.js';
import { type CandidateTrace, callsFor, type KeptCall, replacing, withArguments } from './candidate.js';
import { minimizePrimitives } from './primitives.js';
import type { ReductionSearch } from './search.js';

/** Up to this many vertices, in this many draws, read better as calls than as bytes. */
const FEW_VERTICES = 6;
const FEW_DRAWS = 6;

/** By attribute, what its calls' names are made of, and whether its pointer call takes a size. */
const ATTRIBUTE_CALLS: ReadonlyMap<number, readonly [stem: string, isSized: boolean]> = new Map([
  [Attribute.position, ['Vertex', true]],
  [Attribute.color, ['Color', true]],
  [Attribute.normal, ['Normal', false]],
  [Attribute.texCoord, ['TexCoord', true]],
  [Attribute.secondaryColor, ['SecondaryColor', true]],
  [Attribute.fogCoord, ['FogCoord', false]],
  [FIRST_GENERIC, ['VertexAttrib', true]],
]);

const canRebuild = ({ arrays }: ArrayDraw): boolean =>
  arrays.every(({ slot, format }) => ATTRIBUTE_CALLS.has(slot.array.attribute) && !format.isInteger);

const callsOfArray = ({ slot }: DrawnArray): readonly [string, boolean] =>
  ATTRIBUTE_CALLS.get(slot.array.attribute) as [string, boolean];

function packed({ bytes, step, format }: DrawnArray, elements: readonly number[]): Uint8Array {
  const data = new Uint8Array(elements.length * format.bytes);
  for (const [i, element] of elements.entries())
    data.set(bytes.subarray(element * step, element * step + format.bytes), i * format.bytes);
  return data;
}

/** Makes the calls while a selector or a binding has another value. */
function selecting(
  call: KeptCall,
  start: string,
  [wanted, present]: readonly string[],
  calls: CandidateTrace,
): CandidateTrace {
  if (wanted === present) return calls;
  return [...callsFor(call, `${start}${wanted})`), ...calls, ...callsFor(call, `${start}${present})`)];
}

function pointerCalls(call: KeptCall, draw: ArrayDraw, array: DrawnArray, elements: readonly number[]): CandidateTrace {
  const { slot, size, type, isNormalized } = array;
  const [stem, isSized] = callsOfArray(array);
  const layout = [...(isSized ? [size === GL.BGRA ? 'GL_BGRA' : size] : []), enumName(type)];
  const isGeneric = slot.array.attribute === FIRST_GENERIC;
  const args = isGeneric ? [slot.unit, ...layout, isNormalized ? 'GL_TRUE' : 'GL_FALSE'] : layout;
  const [pointer] = callsFor(call, `gl${stem}Pointer(${args.join(', ')}, 0, NULL)`);
  const calls = [withArguments(pointer, { pointer: packed(array, elements) })];
  if (slot.array.attribute !== Attribute.texCoord) return calls;
  return selecting(call, 'glClientActiveTexture(', [`GL_TEXTURE${slot.unit}`, `GL_TEXTURE${draw.clientUnit}`], calls);
}

function drawOfElements(call: KeptCall, draw: ArrayDraw, mode: number, elements: readonly number[]): CandidateTrace {
  const [name, count] = [modeName(mode), elements.length];
  if (elements.every((element, i) => element === elements[0] + i))
    return callsFor(call, `glDrawArrays(${name}, ${elements[0]}, ${count})`);
  const [List, type] = elements.some((element) => element > 0xffff) ? [Uint32Array, 'INT'] : [Uint16Array, 'SHORT'];
  const [drawing] = callsFor(call, `glDrawElements(${name}, ${count}, GL_UNSIGNED_${type}, NULL)`);
  const calls = [withArguments(drawing, { indices: new Uint8Array(new List(elements).buffer) })];
  return selecting(call, 'glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, ', ['0', `${draw.elementBuffer}`], calls);
}

function asArrays(call: KeptCall, draw: ArrayDraw, mode: number, elements: readonly number[]): CandidateTrace {
  const distinct = [...new Set(elements)];
  const pointers = draw.arrays.flatMap((array) => pointerCalls(call, draw, array, distinct));
  const setUp = selecting(call, 'glBindBuffer(GL_ARRAY_BUFFER, ', ['0', `${draw.arrayBuffer}`], pointers);
  const places = new Map(distinct.map((element, place) => [element, place]));
  const renumbered = elements.map((element) => places.get(element) as number);
  return [...setUp, ...drawOfElements(call, draw, mode, renumbered)];
}

function attributeText(array: DrawnArray, element: number): string {
  const { slot, format, type } = array;
  const { attribute } = slot.array;
  const [stem] = callsOfArray(array);
  if (attribute === Attribute.color && type === GL.UNSIGNED_BYTE && !format.bgra)
    return `glColor${format.size}ub(${packed(array, [element]).join(', ')})`;
  const floats = new Float32Array(4);
  copyElements(array, { first: element, count: 1, order: null }, floats, 0, 4);
  const size = attribute === Attribute.secondaryColor ? 3 : format.size;
  const numbers = Array.from(floats.subarray(0, size), (value) => (Number.isFinite(value) ? shortestFloat(value) : 0));
  const args = numbers.join(', ');
  if (attribute === FIRST_GENERIC) return `glVertexAttrib${size}f(${slot.unit}, ${args})`;
  if (slot.unit > 0) return `glMultiTexCoord${size}f(GL_TEXTURE${slot.unit}, ${args})`;
  return `gl${stem}${attribute === Attribute.fogCoord ? '' : size}f(${args})`;
}

function asRun(call: KeptCall, { arrays }: ArrayDraw, mode: number, elements: readonly number[]): CandidateTrace {
  const others = arrays.filter((array) => !isPosition(array));
  const position = arrays.filter(isPosition).slice(-1);
  const inEffect: string[] = [];
  const texts = elements.flatMap((element) => {
    const changes = others.flatMap((array, i) => {
      const [old, text] = [inEffect[i], attributeText(array, element)];
      inEffect[i] = text;
      return old === text ? [] : text;
    });
    return [...changes, ...position.map((array) => attributeText(array, element))];
  });
  return callsFor(call, [`glBegin(${modeName(mode)})`].concat(texts, 'glEnd()').join('\n'));
}

/** From the back, since a draw may take over the pointers of an earlier one, and so that the others' places hold. */
function arrayDrawsOf(search: ReductionSearch): [number, ArrayDraw][] {
  if (!search.canReplay) return [];
  return [...search.player.lookAfter(search.current, arrayDrawOf)].reverse();
}

/** Whether its arrays hold more than its vertices. */
function hasSpareData({ arrays }: ArrayDraw, elements: readonly number[]): boolean {
  const distinct = new Set(elements).size;
  return distinct > 0 && arrays.some(({ length }) => length > distinct);
}

export function cutArrays(search: ReductionSearch): void {
  for (const [place, draw] of arrayDrawsOf(search)) {
    const { current } = search;
    const call = current[place];
    const buildWith =
      (rebuild: typeof asArrays) =>
      (mode: number, elements: readonly number[]): CandidateTrace =>
        replacing(current, [place, place], rebuild(call, draw, mode, elements));
    // The arrays stay as they are while the search runs, since the goal may depend on where they lie.
    const { mode, vertices } = minimizePrimitives(search, place, draw.mode, draw.strips, buildWith(drawOfElements));
    if (vertices && canRebuild(draw) && draw.takesClientArrays && hasSpareData(draw, vertices))
      search.attempt(buildWith(asArrays)(mode, vertices));
  }
}

/** Writes small draws as glBegin runs, whose numbers a reader can see. Returns whether it changed any. */
export function spellOutArrays(search: ReductionSearch): boolean {
  const before = search.current;
  const draws = arrayDrawsOf(search);
  if (draws.length > FEW_DRAWS) return false;
  for (const [place, draw] of draws) {
    const { mode, strips, takesBegin } = draw;
    if (!takesBegin || !canRebuild(draw) || strips.length !== 1 || strips[0].length > FEW_VERTICES) continue;
    search.attempt(replacing(search.current, [place, place], asRun(search.current[place], draw, mode, strips[0])));
  }
  return search.current !== before;
}
