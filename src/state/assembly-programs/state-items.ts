// Assembly programs in a state dump.
import type { Context } from '../context.js';
import { byName, DUMP_HOOKS, type StateItem } from '../hooks.js';
import { itemMaker } from '../object-items.js';
import { sourceItem } from '../programs/state-items.js';
import { sameValue } from '../table.js';
import { ASSEMBLY_PROGRAMS, type AssemblyProgramObject, ZERO_PARAMETER } from './objects.js';

/** Takes a key of `ASSEMBLY_PROGRAMS`. */
export function assemblyLabel(key: number, { stage }: AssemblyProgramObject): string {
  return key > 0 ? `assembly program ${key}` : `${stage} program 0`;
}

export function* itemsOfAssembly(key: number, program: AssemblyProgramObject): Generator<StateItem> {
  const label = assemblyLabel(key, program);
  if (program.source)
    yield { ...sourceItem('GL_PROGRAM_STRING_ARB', label, program.source), group: 'assembly programs' };
  for (const [index, local] of program.locals.entries()) {
    if (!local) continue;
    const { value, setBy, setThrough } = local;
    const item = itemMaker('assembly programs', `${label}, ${index}`, setBy);
    yield {
      ...item('GL_PROGRAM_LOCAL_PARAMETER_ARB', 'float', value),
      isDefault: sameValue(value, ZERO_PARAMETER),
      setThrough,
    };
  }
}

export function* assemblyProgramItems(gl: Context): Generator<StateItem> {
  for (const [key, program] of byName(gl.shared.objects(ASSEMBLY_PROGRAMS).entries()))
    yield* itemsOfAssembly(key, program);
}

DUMP_HOOKS.push(assemblyProgramItems);
