// What the current program of a stage is called, and the uniforms and textures that a run of it read.
import type { CompiledStage } from '../../shader/compiled.js';
import type { ShaderStage } from '../../shader/ir.js';
import type { StateReference } from '../../shader/state-reference.js';
import { AccessRecorder } from '../../state/access-recorder.js';
import { ASSEMBLY_TARGETS, boundProgram } from '../../state/assembly-programs/objects.js';
import type { Context } from '../../state/index.js';
import { type Executable, elementName, elementValue, isSampler } from '../../state/programs/executable.js';
import { CURRENT_PROGRAM } from '../../state/programs/object.js';
import type { StageProgram } from '../../state/programs/stage-program.js';
import { textureFor } from '../../state/programs/stages.js';
import { currentExecutable } from '../../state/programs/use.js';
import { referencedState } from '../../state/state-references.js';
import { BINDINGS } from '../../state/textures/bindings.js';
import { paletteOf } from '../../state/textures/color-tables.js';
import { completenessOf, internalFormatName, sizeText } from '../../state/textures/completeness.js';
import { targetOf, textureLabel } from '../../state/textures/object.js';
import type { SamplerRead, ShaderInvocation, UniformRead } from './invocation.js';
import { variableValue } from './values.js';

const callOrNull = (call: number): number | null => (call < 0 ? null : call);

/** Undefined where an assembly program has the stage. */
function executableFor(gl: Context, stage: ShaderStage): Executable | undefined {
  const executable = currentExecutable(gl);
  return executable?.values.stages[stage] ? executable : undefined;
}

export function programOf(
  gl: Context,
  stage: ShaderStage,
): Pick<ShaderInvocation, 'language' | 'program' | 'boundBy' | 'sources'> {
  const executable = executableFor(gl, stage);
  if (executable) {
    const sources = executable.shaders
      .filter((shader) => shader.stage === stage)
      .map(({ name, source: { setBy, text } }) => ({ name: `shader ${name}`, setBy, text }));
    const boundBy = callOrNull(gl.writerOf(CURRENT_PROGRAM));
    return { language: 'glsl', program: `program ${gl.peek(CURRENT_PROGRAM)}`, boundBy, sources };
  }
  const target = ASSEMBLY_TARGETS[stage];
  const name = `${stage} program ${gl.peek(target.binding)}`;
  const { setBy = -1, text = '' } = boundProgram(gl, target).source ?? {};
  const boundBy = callOrNull(gl.writerOf(target.binding));
  return { language: 'assembly', program: name, boundBy, sources: [{ name, setBy, text }] };
}

/** Each element of the program's uniforms that the stage has, with its first uniform word or its sampler. */
function* elementsIn({ layout, values }: Executable, stage: ShaderStage, samplers: boolean) {
  for (const uniform of layout.uniforms.values()) {
    const placement = uniform.declared.placements.find((each) => each.stage === stage);
    if (!placement || isSampler(uniform.declared) !== samplers) continue;
    for (let element = 0; element < uniform.elements; element++) {
      const setBy = callOrNull(values.writers[2 * (uniform.firstElement + element)]);
      yield { uniform, element, setBy, first: placement.first + element * placement.stride };
    }
  }
}

function ownUniforms(executable: Executable, stage: ShaderStage, read: ReadonlySet<number>): UniformRead[] {
  const uniforms: UniformRead[] = [];
  for (const { uniform, element, setBy, first } of elementsIn(executable, stage, false)) {
    let word = 0;
    while (word < uniform.size && !read.has(first + word)) word++;
    if (word === uniform.size) continue;
    const values = elementValue(executable.values, uniform, element);
    const value = variableValue(elementName(uniform, element), uniform.declared.type.name, values);
    uniforms.push({ ...value, builtIn: false, setBy });
  }
  return uniforms;
}

/** Also gives the last call that set any of the state that the vector is made of, or -1. */
function readState(gl: Context, stage: ShaderStage, reference: StateReference): [readonly number[], number] {
  const outer = gl.recorder;
  let setBy = -1;
  if (reference.state === 'programLocal')
    setBy = boundProgram(gl, ASSEMBLY_TARGETS[stage]).locals[reference.index]?.setBy ?? -1;
  else {
    gl.recorder = new AccessRecorder((access) => {
      if (access.type === 'read') setBy = Math.max(setBy, access.writer);
    });
  }
  try {
    return [referencedState(gl, stage, reference), setBy];
  } finally {
    gl.recorder = outer;
  }
}

function stateUniforms(gl: Context, { shader, bindings, symbols }: CompiledStage, read: ReadonlySet<number>) {
  const keyOf = (reference: StateReference, component: number): string => JSON.stringify(reference) + component;
  const readComponents = new Set(
    bindings.flatMap((binding) =>
      'reference' in binding
        ? [0, 1, 2, 3].filter((i) => read.has(binding.word + i)).map((i) => keyOf(binding.reference, i))
        : [],
    ),
  );
  return symbols.state
    .filter(({ components }) => components.some((each) => readComponents.has(keyOf(...each))))
    .map(({ name, type, components }): UniformRead => {
      const states = components.map(([reference]) => readState(gl, shader.stage, reference));
      const values = components.map(([, component], i) => Math.fround(states[i][0][component]));
      return {
        ...variableValue(name, type, values),
        builtIn: !components[0][0].state.startsWith('program'),
        setBy: callOrNull(Math.max(...states.map(([, setBy]) => setBy))),
      };
    });
}

/** `words` are the uniform words that the run read. */
export function uniformsRead(gl: Context, compiled: CompiledStage, words: readonly number[]): UniformRead[] {
  const { stage } = compiled.shader;
  const [executable, read] = [executableFor(gl, stage), new Set(words)];
  return [...(executable ? ownUniforms(executable, stage, read) : []), ...stateUniforms(gl, compiled, read)];
}

export function samplerRead(gl: Context, { compiled, samplerUnits }: StageProgram, sampler: number): SamplerRead {
  const { stage, samplers } = compiled.shader;
  const unit = samplerUnits[sampler];
  const executable = executableFor(gl, stage);
  const declared = executable && [...elementsIn(executable, stage, true)].find(({ first }) => first === sampler);
  const name = declared ? elementName(declared.uniform, declared.element) : `texture[${unit}]`;
  const common = { name, unit, unitSetBy: declared?.setBy ?? null };
  const object = textureFor(gl, samplers[sampler], unit);
  if (!object)
    return {
      ...common,
      texture: 'no texture',
      boundBy: null,
      image: null,
      incomplete: 'array textures are unsupported',
    };
  const bound = {
    ...common,
    texture: textureLabel(object),
    boundBy: callOrNull(gl.writerOf(BINDINGS[object.target], unit)),
  };
  const levels = completenessOf(object, paletteOf(gl, object));
  if (typeof levels === 'string') return { ...bound, image: null, incomplete: levels };
  const [[base]] = levels;
  const image = `${sizeText(base, targetOf(object).dimensions)} ${internalFormatName(base.internalFormat)}`;
  return { ...bound, image, incomplete: null };
}
