// What differs between the programs of two draws, in GLSL or assembly: which one runs, a line of source, a uniform.
import {
  ASSEMBLY_PROGRAMS,
  ASSEMBLY_TARGETS,
  type AssemblyProgramObject,
  type AssemblyTarget,
  boundProgram,
  ZERO_PARAMETER,
} from '../../state/assembly-programs/objects.js';
import { assemblyLabel } from '../../state/assembly-programs/state-items.js';
import type { Context } from '../../state/index.js';
import { assembled, compiled, linked } from '../../state/programs/compiler-cache.js';
import {
  EXECUTABLES,
  type Executable,
  freshValues,
  type LinkedShader,
  layoutOf,
  storeElements,
  type UniformLayout,
} from '../../state/programs/executable.js';
import { CURRENT_PROGRAM, type ShaderSource } from '../../state/programs/object.js';
import { uniformItem } from '../../state/programs/state-items.js';
import { currentExecutable } from '../../state/programs/use.js';
import { sameValue } from '../../state/table.js';
import { both } from '../pairs.js';
import type { Pair } from '../result.js';
import { type Candidate, candidateOf, itemCandidate } from './candidate.js';
import type { Hypothesis } from './hypothesis.js';
import { type Overrides, SPARE_NAME } from './overrides.js';
import { sourceHypothesis } from './source-lines.js';

const use = (overrides: Overrides, executable: Executable): void =>
  overrides.bind(CURRENT_PROGRAM, 0, EXECUTABLES, SPARE_NAME, executable);

const codeOf = ({ shaders }: Executable): string =>
  JSON.stringify(shaders.map(({ stage, source }) => [stage, source.text]).sort());

const sameType = (a: UniformLayout, b: UniformLayout | undefined): b is UniformLayout =>
  a.declared.type.name === b?.declared.type.name;

function wordsOf({ values }: Executable, { copies, size }: UniformLayout, element: number): Int32Array {
  return values.words.subarray(copies[0].first + element * size, copies[0].first + (element + 1) * size);
}

/** Each uniform takes its value from the first of `donors` that has it. Null where the shaders do not link. */
function relinked(
  gl: Context,
  shaders: readonly LinkedShader[],
  options: Executable['options'],
  donors: readonly Executable[],
): Executable | null {
  if (shaders.some(({ stage, source }) => compiled(stage, source.text, options.lenient).error)) return null;
  const { program } = linked(shaders, options);
  if (!program) return null;
  const layout = layoutOf(program);
  const values = freshValues(gl, layout);
  for (const donor of donors.toReversed()) {
    for (const [name, uniform] of layout.uniforms) {
      const given = donor.layout.uniforms.get(name);
      if (!sameType(uniform, given)) continue;
      const count = Math.min(uniform.elements, given.elements);
      storeElements(values.words, uniform, 0, count, donor.values.words.subarray(given.copies[0].first));
    }
  }
  return { ...donors[0], shaders, options, layout, values };
}

function glslSourceHypotheses({ a, b }: Pair<Executable>, label: string): Hypothesis[] {
  const hasText = (executable: Executable, { source }: LinkedShader): boolean =>
    executable.shaders.some((each) => each.source.text === source.text);
  const own = { a: a.shaders.filter((each) => !hasText(b, each)), b: b.shaders.filter((each) => !hasText(a, each)) };
  const options = {
    ...b.options,
    attributeLocations: new Map([...a.options.attributeLocations, ...b.options.attributeLocations]),
    lenient: a.options.lenient || b.options.lenient,
  };
  const rest = [...own.b];
  return own.a.flatMap((shader) => {
    const place = rest.findIndex(({ stage }) => stage === shader.stage);
    if (place < 0) return [];
    const [other] = rest.splice(place, 1);
    const sources = { a: shader.source, b: other.source };
    const links = { a: a.linkedBy, b: b.linkedBy };
    return sourceHypothesis(`the ${shader.stage} shader of ${label}`, sources, links, (overrides, text) => {
      const now = currentExecutable(overrides.gl) ?? b;
      const withText = (wanted: string): Executable | null => {
        const shaders = now.shaders.map((each) =>
          each.source.text === other.source.text ? { ...each, source: { ...each.source, text: wanted } } : each,
        );
        return relinked(overrides.gl, shaders, options, [now, a]);
      };
      // One stage's text may need the other's, as for a new varying.
      use(
        overrides,
        withText(text) ?? withText(shader.source.text) ?? relinked(overrides.gl, a.shaders, options, [now, a]) ?? a,
      );
    });
  });
}

function locationHypotheses(executables: Pair<Executable>, label: string): Hypothesis[] {
  const { a, b } = executables;
  const locations = both(
    (side) => new Map(executables[side].layout.program.attributes.map(({ name, location }) => [name, location])),
  );
  const moved = [...locations.a].find(([name, location]) => (locations.b.get(name) ?? location) !== location);
  if (!moved) return [];
  const name = `GL_ATTRIBUTE_LOCATION[${label}, ${moved[0]}]`;
  const values = both((side) => String(locations[side].get(moved[0])));
  const apply = (overrides: Overrides): void => {
    const now = currentExecutable(overrides.gl) ?? b;
    use(overrides, relinked(overrides.gl, now.shaders, a.options, [now]) ?? now);
  };
  return [{ name, candidates: [candidateOf(name, values, { a: a.linkedBy, b: b.linkedBy })], apply }];
}

/** One for each uniform, with all the elements of an array. */
function uniformHypotheses(
  gl: Pair<Context>,
  executables: Pair<Executable>,
  label: string,
  samplers: boolean,
): Hypothesis[] {
  const { a, b } = executables;
  return [...a.layout.uniforms].flatMap(([key, own]) => {
    const other = b.layout.uniforms.get(key);
    if (!own.declared.used || !sameType(own, other) || (own.declared.type.component === 'sampler' && !samplers))
      return [];
    const elements = Array.from({ length: Math.min(own.elements, other.elements) }, (_, element) => element).filter(
      (element) => wordsOf(a, own, element).some((word, i) => word !== wordsOf(b, other, element)[i]),
    );
    if (elements.length === 0) return [];
    const uses = both((side) => gl[side].writerOf(CURRENT_PROGRAM));
    const candidate = (part: number): Candidate => {
      const found = itemCandidate({
        a: uniformItem(label, a, own, elements[part]),
        b: uniformItem(label, b, other, elements[part]),
      });
      return { ...found, writers: both((side) => [found.inForce[side], uses[side], executables[side].linkedBy]) };
    };
    const after = (part: number): Pick<Hypothesis, 'apply'> => ({
      apply(overrides) {
        const now = currentExecutable(overrides.gl);
        const uniform = now?.layout.uniforms.get(key);
        if (!now || !sameType(own, uniform)) return;
        const values = freshValues(overrides.gl, now.layout, now.values);
        for (const element of elements.slice(part + 1))
          if (element < uniform.elements) storeElements(values.words, uniform, element, 1, wordsOf(a, own, element));
        use(overrides, { ...now, values });
      },
    });
    const parts = { count: elements.length, after, candidate };
    return { name: `GL_UNIFORM[${label}, ${key}]`, candidates: [candidate(0)], ...after(-1), parts };
  });
}

function glslHypotheses(gl: Pair<Context>, samplers: boolean): Hypothesis[] {
  const [a, b] = [currentExecutable(gl.a), currentExecutable(gl.b)];
  if (!a && !b) return [];
  const labels = both((side) => `program ${gl[side].get(CURRENT_PROGRAM)}`);
  const sameCode = a && b && (a.layout === b.layout || codeOf(a) === codeOf(b));
  const twin =
    a && !sameCode
      ? [...gl.b.shared.objects(EXECUTABLES).entries()].find(([, each]) => codeOf(each) === codeOf(a))
      : undefined;
  const sources = a && b && !sameCode ? glslSourceHypotheses({ a, b }, labels.a) : [];
  if (a && b && (sameCode || (!twin && sources.length > 0 && a.shaders.length === b.shaders.length)))
    return [
      ...sources,
      ...locationHypotheses({ a, b }, labels.a),
      ...uniformHypotheses(gl, { a, b }, labels.a, samplers),
    ];
  const inForce = both((side) => gl[side].writerOf(CURRENT_PROGRAM));
  const writers = { a: [inForce.a, a?.linkedBy ?? -1], b: [inForce.b, b?.linkedBy ?? -1] };
  const binding = { ...candidateOf(CURRENT_PROGRAM.name(), labels, inForce), writers, slot: CURRENT_PROGRAM.slot };
  const apply = (overrides: Overrides): void => (a ? use(overrides, a) : overrides.set(CURRENT_PROGRAM, 0));
  return [{ name: binding.subject, candidates: [binding, ...sources.flatMap(({ candidates }) => candidates)], apply }];
}

function assemblyHypotheses(gl: Pair<Context>, target: AssemblyTarget): Hypothesis[] {
  if (!gl.a.get(target.enabled)) return [];
  const programs = both((side) => boundProgram(gl[side], target));
  const { a, b } = programs;
  const labels = both((side) => assemblyLabel(gl[side].get(target.binding), programs[side]));
  const change = (
    overrides: Overrides,
    changes: (now: AssemblyProgramObject) => Partial<AssemblyProgramObject>,
  ): void => {
    const now = boundProgram(overrides.gl, target);
    const name = SPARE_NAME + Number(target.stage === 'vertex');
    overrides.bind(target.binding, 0, ASSEMBLY_PROGRAMS, name, { ...now, ...changes(now) });
  };
  const binds = both((side) => gl[side].writerOf(target.binding));
  const sameText = a.source?.text === b.source?.text;
  const sources =
    sameText || !a.source || !b.source
      ? []
      : [
          sourceHypothesis(labels.a, { a: a.source, b: b.source } as Pair<ShaderSource>, binds, (overrides, text) => {
            const result = assembled(target.stage, text);
            change(overrides, () => ({ program: 'program' in result ? result.program : a.program }));
          }),
        ];
  const hasTwin = (): boolean =>
    [...gl.b.shared.objects(ASSEMBLY_PROGRAMS).entries()].some(([, { source }]) => source?.text === a.source?.text);
  if (!sameText && (sources.length === 0 || hasTwin())) {
    const binding = { ...candidateOf(target.binding.name(), labels, binds), slot: target.binding.slot };
    const candidates = [binding, ...sources.flatMap((each) => each.candidates)];
    return [{ name: binding.subject, candidates, apply: (overrides) => change(overrides, () => a) }];
  }
  const locals = Array.from({ length: Math.max(a.locals.length, b.locals.length) }, (_, index): Hypothesis[] => {
    const name = `GL_PROGRAM_LOCAL_PARAMETER_ARB[${labels.a}, ${index}]`;
    const items = both((side) => {
      const { value = ZERO_PARAMETER, setBy = -1 } = programs[side].locals[index] ?? {};
      return { name, type: 'float' as const, value, setBy };
    });
    if (sameValue(items.a.value, items.b.value)) return [];
    const withLocal = ({ locals }: AssemblyProgramObject): Partial<AssemblyProgramObject> => ({
      locals: Object.assign([...locals], { [index]: a.locals[index] ?? null }),
    });
    const candidate = { ...itemCandidate(items), writers: both((side) => [items[side].setBy, binds[side]]) };
    return [{ name, candidates: [candidate], apply: (overrides) => change(overrides, withLocal) }];
  });
  return [...sources, ...locals.flat()];
}

/** Without `samplers`, the same textures are sampled, whatever their units. */
export function programHypotheses(gl: Pair<Context>, samplers: boolean): Hypothesis[] {
  const assembly = Object.values(ASSEMBLY_TARGETS).flatMap((target) => assemblyHypotheses(gl, target));
  return [...glslHypotheses(gl, samplers), ...assembly];
}
