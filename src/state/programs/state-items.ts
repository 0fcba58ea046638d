// Shaders, programs and uniforms in a state dump.

import { countOf } from '../../support/wording.js';
import type { Context } from '../context.js';
import { byName, DUMP_HOOKS, type StateItem } from '../hooks.js';
import { itemMaker } from '../object-items.js';
import { contentDigest } from '../textures/content-digest.js';
import { EXECUTABLES, type Executable, elementName, elementValue, type UniformLayout } from './executable.js';
import {
  GLSL_OBJECTS,
  type GlslObject,
  linesOf,
  type ProgramObject,
  type ShaderObject,
  type ShaderSource,
  succeeded,
} from './object.js';

export const objectLabel = ({ kind, name }: GlslObject): string => `${kind} ${name}`;

const itemsOf = (object: GlslObject, setBy: number) => itemMaker('shaders', objectLabel(object), setBy);

const descriptions = new WeakMap<ShaderSource, string>();

function describe(source: ShaderSource): string {
  if (!descriptions.has(source)) {
    const { text } = source;
    const digest = contentDigest(Uint32Array.from({ length: text.length }, (_, at) => text.charCodeAt(at)));
    descriptions.set(source, `${countOf(linesOf(text.trimEnd()).length, 'line')} ${digest}`);
  }
  return descriptions.get(source) as string;
}

export function sourceItem(name: string, label: string, source: ShaderSource): StateItem {
  return { ...itemMaker('shaders', label, source.setBy)(name, 'opaque', describe(source)), text: source.text };
}

function* shaderItems(shader: ShaderObject): Generator<StateItem> {
  const { type, madeBy, source, result } = shader;
  yield itemsOf(shader, madeBy)('GL_SHADER_TYPE', 'enum', type);
  if (source) yield sourceItem('GL_SHADER_SOURCE', objectLabel(shader), source);
  yield itemsOf(shader, result.setBy)('GL_COMPILE_STATUS', 'boolean', succeeded(result), false);
}

export function uniformItem(label: string, { values }: Executable, uniform: UniformLayout, element: number): StateItem {
  const { component } = uniform.declared.type;
  const numbers = elementValue(values, uniform, element);
  const at = 2 * (uniform.firstElement + element);
  return {
    name: `GL_UNIFORM[${label}, ${elementName(uniform, element)}]`,
    group: 'shaders',
    type: component === 'float' ? 'float' : component === 'bool' ? 'boolean' : 'int',
    value: numbers.length === 1 ? numbers[0] : numbers,
    isDefault: values.writers[at] < 0,
    setBy: values.writers[at],
    setThrough: values.writers[at + 1],
  };
}

/** The code that draws, which is not that of the attached shaders once they are changed or detached. */
function* executableItems(label: string, executable: Executable): Generator<StateItem> {
  const { shaders, layout, linkedBy } = executable;
  for (const [place, { stage, source }] of shaders.entries()) {
    const earlier = shaders.slice(0, place).filter((each) => each.stage === stage).length;
    const which = `${label}, ${stage}${earlier > 0 ? ` ${earlier + 1}` : ''}`;
    yield sourceItem('GL_LINKED_SOURCE', which, source);
  }
  for (const { name, location } of layout.program.attributes)
    if (location >= 0)
      yield itemMaker('shaders', `${label}, ${name}`, linkedBy)('GL_ATTRIBUTE_LOCATION', 'int', location);
  for (const [name, location] of layout.program.fragmentOutputs)
    yield itemMaker('shaders', `${label}, ${name}`, linkedBy)('GL_FRAG_DATA_LOCATION', 'int', location);
  for (const uniform of layout.uniforms.values())
    for (let element = 0; element < uniform.elements; element++) yield uniformItem(label, executable, uniform, element);
}

function* programItems(program: ProgramObject, executable: Executable | undefined): Generator<StateItem> {
  const { shaders, shadersBy, result, validation } = program;
  yield { ...itemsOf(program, shadersBy)('GL_ATTACHED_SHADERS', 'int', shaders), isDefault: shaders.length === 0 };
  yield itemsOf(program, result.setBy)('GL_LINK_STATUS', 'boolean', succeeded(result), false);
  yield itemsOf(program, validation?.setBy ?? -1)('GL_VALIDATE_STATUS', 'boolean', validation?.valid ?? false, false);
  if (executable) yield* executableItems(objectLabel(program), executable);
}

export function* objectItems(gl: Context, object: GlslObject): Generator<StateItem> {
  if (object.kind === 'shader') yield* shaderItems(object);
  else yield* programItems(object, gl.shared.objects(EXECUTABLES).get(object.name));
  yield itemsOf(object, object.deletedBy)('GL_DELETE_STATUS', 'boolean', object.deletedBy >= 0, false);
  // A log is worded anew from release to release, so it never counts as a change.
  const { log, setBy } = object.result;
  if (log !== '') yield itemsOf(object, setBy)('GL_INFO_LOG', 'opaque', log, log);
}

export function* glslItems(gl: Context): Generator<StateItem> {
  for (const [, object] of byName(gl.shared.objects(GLSL_OBJECTS).entries())) yield* objectItems(gl, object);
}

DUMP_HOOKS.push(glslItems);
