// Display lists and buffer objects in a state dump.
import { BUFFERS, NEW_BUFFER } from './buffers.js';
import type { Context } from './context.js';
import { byName, DUMP_HOOKS, type StateItem } from './hooks.js';
import { LISTS } from './lists/list.js';
import type { Group, ValueType } from './table.js';

export function itemMaker(group: Group, object: string, setBy: number) {
  return (name: string, type: ValueType, value: StateItem['value'], initial?: StateItem['value']): StateItem => ({
    name: `${name}[${object}]`,
    group,
    type,
    value,
    isDefault: value === initial,
    setBy,
    setThrough: -1,
  });
}

export function* listItems(gl: Context): Generator<StateItem> {
  for (const [name, list] of byName(gl.shared.objects(LISTS).entries())) {
    if (list.compiled)
      yield itemMaker('display lists', `list ${name}`, list.madeBy)('GL_LIST_CALLS', 'int', list.length, 0);
  }
}

export function* bufferItems(gl: Context): Generator<StateItem> {
  for (const [name, buffer] of byName(gl.shared.objects(BUFFERS).entries())) {
    const item = itemMaker('buffer objects', `buffer ${name}`, buffer.dataBy);
    yield item('GL_BUFFER_SIZE', 'int', buffer.bytes.length, 0);
    yield item('GL_BUFFER_USAGE', 'enum', buffer.usage, NEW_BUFFER.usage);
    yield item('GL_BUFFER_ACCESS', 'enum', buffer.access, NEW_BUFFER.access);
    yield item('GL_BUFFER_MAPPED', 'boolean', buffer.mapping !== null, false);
    const { flags = 0, offset = 0, length = 0 } = buffer.mapping ?? {};
    yield item('GL_BUFFER_ACCESS_FLAGS', 'mask', flags, 0);
    yield item('GL_BUFFER_MAP_OFFSET', 'int', offset, 0);
    yield item('GL_BUFFER_MAP_LENGTH', 'int', length, 0);
    yield item('GL_BUFFER_FLUSHING_UNMAP_APPLE', 'boolean', buffer.flushingUnmap, true);
    yield item('GL_BUFFER_SERIALIZED_MODIFY_APPLE', 'boolean', buffer.serializedModify, true);
  }
}

DUMP_HOOKS.push(listItems, bufferItems);
