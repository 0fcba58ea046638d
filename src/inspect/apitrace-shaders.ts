// The `shaders` and `uniforms` members of a state dump in the layout of `glretrace -D`.
import { enumName } from '../gl/enums.js';
import { ASSEMBLY_TARGETS, type AssemblyTarget, boundProgram } from '../state/assembly-programs/objects.js';
import type { Context } from '../state/index.js';
import { elementName, elementValue } from '../state/programs/executable.js';
import { STAGES } from '../state/programs/object.js';
import { currentExecutable } from '../state/programs/use.js';
import type { DumpObject, DumpValue } from './dump-formats.js';
import type { JsonValue } from './json-types.js';
import { valueJson } from './value-text.js';

const numberJson = (value: number, type: 'boolean' | 'float'): JsonValue =>
  valueJson(Number.isInteger(value) ? value : Number(value.toPrecision(7)), { type });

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
        numberJson(value, component === 'bool' ? 'boolean' : 'float'),
      );
      const byRows = Array.from({ length: rows }, (_, row) =>
        columns === 1 ? values[row] : values.filter((_value, at) => at % rows === row),
      );
      members.push([elementName(uniform, element), rows === 1 ? byRows[0] : byRows]);
    }
  }
  return Object.fromEntries(members);
}

/** The enabled ones that have a text. As in glretrace, any GLSL program hides them all. */
function shownTargets(gl: Context): AssemblyTarget[] {
  if (currentExecutable(gl)) return [];
  const { fragment, vertex } = ASSEMBLY_TARGETS;
  return [fragment, vertex].filter((target) => gl.get(target.enabled) && boundProgram(gl, target).source);
}

export function assemblySources(gl: Context): DumpObject {
  return Object.fromEntries(
    shownTargets(gl).map((target) => [target.enabled.name(), boundProgram(gl, target).source?.text ?? '']),
  );
}

/** Those that are not zero, as `fp.program.local[2]`. */
export function assemblyParameters(gl: Context): DumpObject {
  const members: DumpObject = {};
  for (const target of shownTargets(gl)) {
    const local = boundProgram(gl, target).locals.map((parameter) => parameter?.value);
    const env = Array.from({ length: target.environment.count }, (_, index) => gl.get(target.environment, index));
    for (const [kind, values] of Object.entries({ local, env })) {
      for (const [index, value] of values.entries()) {
        if (value?.some((component) => component !== 0))
          members[`${target.stage[0]}p.program.${kind}[${index}]`] = value.map((each) => numberJson(each, 'float'));
      }
    }
  }
  return members;
}
