// What a linked program says of its uniforms, attributes and outputs. Their locations and their order are the recording
// driver's choice, so these queries learn from the trace's answers.
import { GL } from '../../gl/constants.js';
import type { BasicType, LinkedProgram, LinkOptions } from '../../shader/compiled.js';
import { DRAW_BUFFERS, GENERIC_ATTRIBUTES } from '../../shader/slots.js';
import type { ObjectAspect } from '../access.js';
import { type Answer, answer, UNKNOWN_ANSWER } from '../answer.js';
import { checkNotNegative } from '../arguments.js';
import type { Context } from '../context.js';
import { type Data, defineUnlisted, type EntryOptions, type Numbers, naming } from '../entry.js';
import { linked } from './compiler-cache.js';
import { EXECUTABLES, type Executable, layoutOf, valuesInLayout } from './executable.js';
import { knownLocationOf, learnLocation, uniformNamed } from './locations.js';
import { namedProgram, notLinked, Part, succeeded } from './object.js';
import { stringOf } from './strings.js';
import { typeEnumOf } from './type-enums.js';

/** Undefined after an error, and null for a program that glrewind cannot run. */
export function linkedExecutable(gl: Context, name: number, aspect: ObjectAspect): Executable | null | undefined {
  const program = namedProgram(gl, name, Part.result);
  if (!program) return undefined;
  if (succeeded(program.result)) return gl.shared.objects(EXECUTABLES).get(name, aspect);
  if (program.result.status === 'failure') return notLinked(gl, program);
  gl.unknown.add('error flag');
  return null;
}

const locationAnswer = (location: number, comparable: boolean): Answer => answer(location, 'int', 'double', comparable);

/** `recorded` is NaN where the trace has no result. */
function glGetUniformLocation(gl: Context, program: number, data: Data, recorded: number): Answer | undefined {
  const executable = linkedExecutable(gl, program, 'storage');
  if (!executable) return executable === null ? UNKNOWN_ANSWER : undefined;
  const named = uniformNamed(executable.layout, stringOf(data));
  if (!named) {
    if (recorded >= 0)
      learnLocation(gl, program, executable, { location: recorded, uniform: null, element: 0, asked: true });
    return locationAnswer(-1, true);
  }
  const { uniform, element } = named;
  const location = Number.isNaN(recorded)
    ? (knownLocationOf(executable, named) ?? uniform.firstElement + element)
    : Math.max(recorded, -1);
  learnLocation(gl, program, executable, { location, uniform: uniform.declared.name, element, asked: true });
  return locationAnswer(location, location >= 0);
}

/** Links the same shaders again, with an attribute or an output where the driver has it. */
function relocate(
  gl: Context,
  name: number,
  old: Executable,
  key: keyof LinkOptions,
  variable: string,
  to: number,
): void {
  const options = { ...old.options, [key]: new Map(old.options[key]).set(variable, to) };
  const isThere = locationIn(old.layout.program, key, variable) === to;
  if (!isThere) for (const { source } of old.shaders) gl.chargeWork(source.text.length);
  const program = isThere ? old.layout.program : linked(old.shaders, options).program;
  if (!program) return;
  const layout = layoutOf(program);
  const values = layout === old.layout ? old.values : valuesInLayout(gl, old, layout);
  // What is remembered about the locations refers to the old layout.
  const locations = old.locations.slice();
  gl.shared.objects(EXECUTABLES).set(name, { ...old, options, layout, values, locations }, 'contents');
  gl.shared.revision++;
}

function locationIn({ attributes, fragmentOutputs }: LinkedProgram, key: keyof LinkOptions, name: string): number {
  if (key === 'fragmentOutputLocations') return fragmentOutputs.get(name) ?? -1;
  return attributes.find((attribute) => attribute.name === name)?.location ?? -1;
}

const locating =
  (key: keyof LinkOptions, limit: number) =>
  (gl: Context, program: number, data: Data, recorded: number): Answer | undefined => {
    const executable = linkedExecutable(gl, program, 'storage');
    if (!executable) return executable === null ? UNKNOWN_ANSWER : undefined;
    const name = stringOf(data);
    const ours = locationIn(executable.layout.program, key, name);
    // Whether a variable is active is the driver's choice.
    if (ours < 0 || !(recorded >= 0)) return locationAnswer(ours, ours === recorded);
    if (executable.options[key].has(name)) return locationAnswer(ours, true);
    if (recorded < limit) relocate(gl, program, executable, key, name, recorded);
    return locationAnswer(recorded, false);
  };

export interface ActiveVariable {
  readonly name: string;
  readonly type: BasicType;
  readonly length?: number | null;
}

export const activeUniforms = ({ uniforms }: LinkedProgram): ActiveVariable[] => uniforms.filter(({ used }) => used);

/** Drivers also list built-in state, and the variables that they failed to find unused. */
function mostActive({ layout: { program }, shaders }: Executable, isUniform: boolean): number {
  if (!isUniform) return shaders.length === 0 ? 0 : program.attributes.length + GENERIC_ATTRIBUTES;
  const readsState = [program.vertex, program.fragment].some((stage) =>
    stage?.bindings.some((each) => 'reference' in each),
  );
  return readsState ? Infinity : program.uniforms.length;
}

/** Programs that go through the list may take its order for that of the locations, as Mesa has them. */
function learnListed(gl: Context, program: number, old: Executable, index: number, name: string, size: number): void {
  const { count, locations } = old.listed;
  if (index !== count || !(size > 0)) return;
  const named = uniformNamed(old.layout, name);
  const executable = {
    ...old,
    listed: { count: count + 1, locations: locations + (name.startsWith('gl_') ? 0 : size) },
  };
  // Each of these answers counts on from the one before it.
  const id = (listed: Executable['listed']) => ({ owner: listed, kind: EXECUTABLES, name: program });
  gl.recorder?.readObject(id(old.listed), old, 'name');
  gl.recorder?.writeObject(id(executable.listed), undefined, executable, 'name');
  gl.shared.objects(EXECUTABLES).store(program, executable);
  if (named)
    learnLocation(gl, program, executable, {
      location: locations,
      uniform: named.uniform.declared.name,
      element: 0,
      asked: false,
    });
}

const TYPE_POSITION = 5;

/** Of the answer, only the type of the variable that the driver named can be compared. */
const listing =
  (isUniform: boolean) =>
  (
    gl: Context,
    name: number,
    index: number,
    room: number,
    _length: unknown,
    size: Numbers | null,
    _type: unknown,
    data: Data,
  ): Answer | undefined => {
    const program = namedProgram(gl, name, Part.result);
    if (!program || !checkNotNegative(gl, 'bufSize', room)) return undefined;
    const executable = succeeded(program.result) ? gl.shared.objects(EXECUTABLES).get(name, 'storage') : undefined;
    const what = isUniform ? 'uniforms' : 'attributes';
    if (program.result.setBy < 0 || (executable && index >= mostActive(executable, isUniform)))
      return gl.error(GL.INVALID_VALUE, `index is ${index}, and program ${name} has fewer active ${what}`);
    // The driver may have fewer than glrewind, and may list those of a link that failed.
    gl.unknown.add('error flag');
    if (!executable) return UNKNOWN_ANSWER;
    const { layout } = executable;
    const recorded = stringOf(data);
    const ours = isUniform ? activeUniforms(layout.program) : layout.program.attributes;
    const isWhole = recorded !== '' && recorded.length < room - 1;
    if (isUniform && recorded !== '') learnListed(gl, name, executable, index, recorded, size?.[0] ?? 0);
    const named = isUniform
      ? uniformNamed(layout, recorded)?.uniform.declared
      : ours.find((each) => each.name === recorded);
    const variable = named ?? ours[index];
    if (!variable) return UNKNOWN_ANSWER;
    const result = answer(typeEnumOf(variable.type), 'enum', 'double', named !== undefined && isWhole);
    return { ...result, text: variable.name, position: TYPE_POSITION, uncertain: index >= ours.length };
  };

const LEARNS: EntryOptions = { ...naming('program', 'use', 0), changesObjects: true };

defineUnlisted(
  {
    glGetUniformLocation,
    glGetAttribLocation: locating('attributeLocations', GENERIC_ATTRIBUTES),
    glGetFragDataLocation: locating('fragmentOutputLocations', DRAW_BUFFERS),
  },
  { ...LEARNS, takesResult: true },
);
defineUnlisted({ glGetActiveUniform: listing(true) }, LEARNS);
defineUnlisted({ glGetActiveAttrib: listing(false) }, { ...naming('program', 'use', 0), onlyAsks: true });
