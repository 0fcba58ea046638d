// An array draw in a display list leaves its last element current, as the glArrayElement calls that drivers compile it to.
import { attributeOfBit } from '../../raster/generic-attributes.js';
import { Attribute, drawnCount, floatsPerVertex, type Vertices } from '../../raster/vertices.js';
import type { Context } from '../context.js';
import { CURRENT_SLOTS, storedAttribute } from '../current.js';
import { isLeftByDraw, LEFT_BY_DRAW, PER_ATTRIBUTE } from '../current-values.js';
import { lowestBit } from '../materials.js';
import { hidden, variablesOf } from '../table.js';
import { openAttribute } from '../vertex-attributes.js';

/** An attribute's four floats and its writer. */
type Held = readonly number[];

/** By attribute: what it held before such draws overwrote it. */
const BEFORE_DRAWS = variablesOf('current values', { instances: PER_ATTRIBUTE })(hidden<Held>([], 'none'));

function heldBy(gl: Context, attribute: number): Held {
  const at = 4 * storedAttribute(attribute, gl.colorIndex);
  const { current } = gl;
  return [current[at], current[at + 1], current[at + 2], current[at + 3], gl.writers[attribute]];
}

function hold(gl: Context, attribute: number, held: Held): void {
  gl.current.set(held.slice(0, 4), 4 * storedAttribute(attribute, gl.colorIndex));
  gl.writers[attribute] = held[4];
}

/** Runs `look` with the current values that calls have given, and none of those that GL leaves open. */
export function withGivenCurrentValues<T>(gl: Context, look: () => T): T {
  const left = Array.from({ length: CURRENT_SLOTS }, (_, i) => i).filter((attribute) => isLeftByDraw(gl, attribute));
  const now = left.map((attribute) => heldBy(gl, attribute));
  for (const attribute of left) hold(gl, attribute, gl.get(BEFORE_DRAWS, attribute));
  const result = look();
  for (const [i, attribute] of left.entries()) hold(gl, attribute, now[i]);
  return result;
}

/** As a mask: all that the vertices have, but for the position and the point size. */
export const attributesLeftBy = ({ attributes }: Vertices): number =>
  attributes & ~(1 << Attribute.position) & ~(1 << Attribute.pointSize);

export function leaveLastElement(gl: Context, vertices: Vertices): void {
  const { data, indices } = vertices;
  const last = drawnCount(vertices) - 1;
  const start = (indices ? indices[last] : last) * floatsPerVertex(vertices.attributes);
  for (let rest = attributesLeftBy(vertices); rest !== 0; rest &= rest - 1) {
    const from = start + floatsPerVertex(vertices.attributes & ((rest & -rest) - 1));
    // Trading the colour's and the index's places again gives the logical attribute.
    const attribute = storedAttribute(attributeOfBit(lowestBit(rest), true), gl.colorIndex);
    if (!isLeftByDraw(gl, attribute)) gl.set(BEFORE_DRAWS, heldBy(gl, attribute), attribute);
    const to = openAttribute(gl, attribute);
    for (let k = 0; k < 4; k++) gl.current[to + k] = data[from + k];
    gl.set(LEFT_BY_DRAW, gl.callNo, attribute);
  }
}
