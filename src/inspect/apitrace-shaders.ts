// The `shaders` and `uniforms` members of a state dump in the layout of `glretrace -D`.
import { enumName } from '../gl/enums.js';
import type { Context } from '../state/index.js';
import { elementName, elementValue } from '../state/programs/executable.js';
import { STAGES } from '../state/programs/object.js';
import { currentExecutable } from '../state/programs/use.js';
import type { DumpObject, DumpValue } from './dump-formats.js';
import { valueJson } from './value-text.js';

/** The shaders of one stage follow each other in one text. */
export function glslSources(gl: Context): DumpObject {
  const shaders = currentExecutable(gl)?.shaders ?? [];
  return Object.fromEntries(
    [...STAGES].flatMap(([type, stage]) => {
      const texts = shaders.filter((shader) => shader.stage === stage).map(({ source }) => source.text);
      return texts.length > 0 ? [[enumName(type), texts.join('')]] : [];
    }),
  );
}

/** The used ones. Each element of an array has a key of its own, and a matrix is an array of its rows. */
export function glslUniforms(gl: Context): DumpObject {
  const executable = currentExecutable(gl);
  const members: [string, DumpValue][] = [];
  for (const uniform of executable?.layout.uniforms.values() ?? []) {
    const { component, rows, columns } = uniform.declared.type;
    for (let element = 0; executable && uniform.declared.used && element < uniform.elements; element++) {
      const values = elementValue(executable.values, uniform, element).map((value) =>
        valueJson(Number.isInteger(value) ? value : Number(value.toPrecision(7)), {
          type: component === 'bool' ? 'boolean' : 'float',
        }),
      );
      const byRows = Array.from({ length: rows }, (_, row) =>
        columns === 1 ? values[row] : values.filter((_value, at) => at % rows === row),
      );
      members.push([elementName(uniform, element), rows === 1 ? byRows[0] : byRows]);
    }
  }
  return Object.fromEntries(members);
}
