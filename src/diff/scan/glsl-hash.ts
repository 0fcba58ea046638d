// GLSL's objects and uniforms, whatever names and locations a driver gave them.
import type { Context, Effects } from '../../state/index.js';
import { EXECUTABLES, type Executable, type UniformLayout } from '../../state/programs/executable.js';
import { meaningOf } from '../../state/programs/locations.js';
import { CURRENT_PROGRAM, type GlslObject, type ShaderSource } from '../../state/programs/object.js';
import type { StateMatcher } from '../state-patterns.js';
import type { ArgumentHash } from './argument-hash.js';
import { mix, mixText } from './hash.js';

const sourceHashes = new WeakMap<ShaderSource, number>();

export function sourceHash(source: ShaderSource | null): number {
  if (source && !sourceHashes.has(source)) sourceHashes.set(source, mixText(0, source.text));
  return (source && sourceHashes.get(source)) ?? 0;
}

export function executableHash(gl: Context, program: number, ignores?: StateMatcher): number {
  const executable: Executable | undefined = gl.shared.objects(EXECUTABLES).get(program);
  if (!executable) return 0;
  const { shaders, layout, values } = executable;
  // A sum, since the order of attaching changes nothing.
  const code = shaders.reduce((sum, { source }) => (sum + sourceHash(source)) | 0, 0);
  const locations = [
    ...layout.program.attributes.map(({ location }) => location),
    ...layout.program.fragmentOutputs.values(),
  ];
  const isCompared = ({ declared }: UniformLayout): boolean =>
    !ignores?.(`GL_UNIFORM[program ${program}, ${declared.name}]`);
  const wordsOf = ({ copies: [{ first }], elements, size }: UniformLayout): number[] => [
    ...values.words.subarray(first, first + elements * size),
  ];
  const words: ArrayLike<number> = ignores
    ? [...layout.uniforms.values()].filter(isCompared).flatMap(wordsOf)
    : values.words;
  return Array.from(words).reduce(
    (hash, word) => mix(hash, word),
    locations.reduce((hash, location) => mix(hash, location), code),
  );
}

export function glslObjectHash(gl: Context, object: GlslObject, ignores?: StateMatcher): number {
  const common = mix(mixText(0, object.result.status), Number(object.deletedBy >= 0));
  if (object.kind === 'shader') return mix(mix(common, object.type), sourceHash(object.source));
  return mix(
    mix(mix(common, object.shaders.length), Number(object.validation?.valid)),
    executableHash(gl, object.name, ignores),
  );
}

/** Hashes a uniform's name in place of its location. */
export class LocationHasher {
  /** The program that the open list has put in use. */
  private compiled: { readonly list: unknown; readonly program: number } | null = null;

  /** Adds to the hash of a call's other arguments. */
  around(others: ArgumentHash, { uniformLocation, names, selects }: Effects): ArgumentHash {
    if (selects === 'program') {
      return (hash, call, gl) => {
        if (gl?.openList) this.compiled = { list: gl.openList, program: call.numbers[0] };
        return others(hash, call, gl);
      };
    }
    if (uniformLocation === null) return others;
    return (hash, call, gl) => {
      const location = call.numbers[uniformLocation];
      const executable = gl?.shared.objects(EXECUTABLES).get(names ? call.numbers[names.position] : this.programOf(gl));
      const meaning = executable && meaningOf(executable, location);
      const start = others(hash, call, gl);
      if (typeof meaning !== 'object') return mix(start, location);
      return mix(mixText(start, meaning.uniform.declared.name), meaning.element);
    };
  }

  private programOf(gl: Context): number {
    return gl.openList && this.compiled?.list === gl.openList ? this.compiled.program : gl.peek(CURRENT_PROGRAM);
  }
}
