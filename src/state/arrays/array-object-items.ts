// Vertex array objects in a state dump: a line for each enabled array, and one for the indices.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { ELEMENT_ARRAY_BUFFER } from '../buffers.js';
import type { Context } from '../context.js';
import { byName, DUMP_HOOKS, type StateItem } from '../hooks.js';
import { itemMaker } from '../object-items.js';
import type { AnyVariable } from '../table.js';
import { arrayObjects, type HeldValues, heldValue } from './array-objects.js';
import { ALL_ARRAY_SLOTS, type ArraySlot, GENERIC_ARRAY, IS_INTEGER, IS_NORMALIZED, slotName } from './arrays.js';

function arrayText(held: HeldValues, { array, unit }: ArraySlot): string {
  const of = (variable: AnyVariable): unknown => heldValue(held, variable, unit);
  const [size, buffer, pointer] = [of(array.size), of(array.buffer), of(array.pointer)];
  const parts = [`${size === GL.BGRA ? 'GL_BGRA' : size} of ${enumName(of(array.type) as number)}`];
  if (array === GENERIC_ARRAY && of(IS_NORMALIZED)) parts.push('normalized');
  if (array === GENERIC_ARRAY && of(IS_INTEGER)) parts.push('integer');
  parts.push(`stride ${of(array.stride)}`);
  if (buffer === 0) parts.push('client memory');
  else parts.push(typeof pointer === 'number' ? `buffer ${buffer} at ${pointer}` : `deleted buffer ${buffer}`);
  return parts.join(', ');
}

export function* arrayObjectItems(gl: Context): Generator<StateItem> {
  for (const [name, held] of byName(arrayObjects(gl))) {
    const item = (part: string, slots: number[], text: string, initial?: string): StateItem => {
      const setBy = Math.max(...slots.map((slot) => held.get(slot)?.writer ?? -1));
      return itemMaker('vertex arrays', `vertex array ${name},${part}`, setBy)(
        'GL_VERTEX_ARRAY_OBJECT',
        'int',
        text,
        initial,
      );
    };
    for (const slot of ALL_ARRAY_SLOTS) {
      const { array, unit } = slot;
      if (heldValue(held, array.enabled, unit))
        yield item(slotName(slot), [array.enabled.slot + unit, array.pointer.slot + unit], arrayText(held, slot));
    }
    const elements = heldValue(held, ELEMENT_ARRAY_BUFFER);
    yield item(
      'GL_ELEMENT_ARRAY_BUFFER',
      [ELEMENT_ARRAY_BUFFER.slot],
      elements ? `buffer ${elements}` : 'none',
      'none',
    );
  }
}

DUMP_HOOKS.push(arrayObjectItems);
