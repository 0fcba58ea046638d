// glArrayElement: one element of each enabled array, as if by glColor, glVertex and the like.
import { Attribute } from '../../raster/vertices.js';
import { checkNotNegative } from '../arguments.js';
import type { Context, Problem } from '../context.js';
import { defineStored } from '../entry.js';
import { emitVertex, openAttribute } from '../vertex-attributes.js';
import { slotName } from './arrays.js';
import { checkReach, copyElements, enabledSources, type Source } from './source.js';

interface Element {
  /** The position comes last. */
  readonly attributes: readonly number[];
  readonly values: Float32Array;
}

/** A tracer records no data for glArrayElement, so the program may have changed the array, or pointed to another. */
function warnIfStale(gl: Context, { slot }: Source): void {
  const { array, unit } = slot;
  if (!gl.get(array.isTracerCopy, unit)) return;
  const held = `the trace holds only what ${slotName(slot)} had for an earlier draw (call ${gl.writerOf(array.pointer, unit)})`;
  gl.warn('missing-array-data', `${held}; that is used, and may be stale`);
}

function readElement(gl: Context, index: number): Element {
  const enabled = (checkNotNegative(gl, 'i', index) && enabledSources(gl, -1)) || [];
  const sources = enabled.filter((source) => checkReach(gl, source, index)).reverse();
  for (const source of sources) warnIfStale(gl, source);
  const values = new Float32Array(sources.length * 4);
  for (const [i, source] of sources.entries())
    copyElements(source, { first: index, count: 1, order: null }, values, i * 4, 4);
  return { attributes: sources.map((source) => source.slot.attribute), values };
}

function applyElement(gl: Context, { attributes, values }: Element): void {
  for (const [i, attribute] of attributes.entries()) {
    const at = openAttribute(gl, attribute);
    for (let k = 0; k < 4; k++) gl.current[at + k] = values[i * 4 + k];
    if (attribute === Attribute.position) emitVertex(gl, gl.functionName);
  }
}

defineStored<[number], { element?: Element; problems: readonly Problem[] }>(
  'glArrayElement',
  (gl, index) => applyElement(gl, readElement(gl, index)),
  {
    prepare(gl, index) {
      let element: Element | undefined;
      const problems = gl.defer(() => {
        element = readElement(gl, index);
      });
      return { element, problems };
    },
    run(gl, { element, problems }) {
      gl.raise(problems);
      if (element) applyElement(gl, element);
    },
  },
  { insideBegin: true, primitive: 'vertex', source: 'arrays' },
);
