// What a name in a text trace stands for. The tables are searched as text, so nothing is parsed before it is needed.
import { enumNames, enumValue } from '../../gl/enums.js';
import { functionInfo, functionNames, type Parameter } from '../../gl/functions.js';
import { GLU_TABLE } from '../../gl/glu.js';
import { findNamed, firstFields } from '../../gl/table-text.js';
import { KHRONOS_CONSTANTS, KHRONOS_FUNCTIONS } from './names.generated.js';
import { nearestName } from './nearest-name.js';
import { PLATFORM_CONSTANTS, PLATFORM_FUNCTIONS } from './platform-names.js';

/** What a place in a call expects, which decides what `1` or `0x10` means there. `data` is a `const void *`. */
export type ValueHint = 'none' | 'integer' | 'float' | 'double' | 'bitmask' | 'data';

export interface KnownFunction {
  readonly parameterNames: readonly string[];
  readonly hints: readonly ValueHint[];
  readonly resultHint: ValueHint;
  /** Its input arrays. The length is 0 where other arguments decide it. */
  readonly arrays: readonly { readonly position: number; readonly length: number }[];
  /** Window-system calls may leave out their last arguments; GL calls may not. */
  readonly needsAllArguments: boolean;
}

function hintOfType(type: string): ValueHint {
  if (/^(float|clampf)$/.test(type)) return 'float';
  if (/^(double|clampd)$/.test(type)) return 'double';
  if (type === 'bitfield') return 'bitmask';
  return /^(u?(byte|short|int)|enum|sizei|boolean|fixed|clampx)$/.test(type) ? 'integer' : 'none';
}

function hintOf({ kind, type, name }: Parameter): ValueHint {
  return kind === 'data' || name === 'bitmap' ? 'data' : hintOfType(type);
}

export function findFunction(name: string): KnownFunction | undefined {
  const info = functionInfo(name);
  if (info) {
    const parameterNames = info.parameters.map((parameter) => parameter.name);
    const hints = info.parameters.map(hintOf);
    const arrays = info.parameters.flatMap(({ kind, length }, position) =>
      kind === 'array' ? [{ position, length }] : [],
    );
    return { parameterNames, hints, arrays, resultHint: hintOfType(info.result), needsAllArguments: true };
  }
  const line = findNamed(KHRONOS_FUNCTIONS, name) ?? findNamed(PLATFORM_FUNCTIONS, name);
  return (
    line && {
      parameterNames: line.slice(1).filter((word) => word !== '-'),
      hints: [],
      arrays: [],
      resultHint: 'none',
      needsAllArguments: false,
    }
  );
}

const constants = new Map<string, number>();

export function findConstant(name: string): number | undefined {
  const cached = constants.get(name);
  if (cached !== undefined) return cached;
  const value =
    enumValue(name) ?? Number((findNamed(KHRONOS_CONSTANTS, name) ?? findNamed(PLATFORM_CONSTANTS, name))?.[1]);
  if (Number.isNaN(value)) return undefined;
  constants.set(name, value);
  return value;
}

export function nearestFunction(name: string, mostEdits?: number): string | undefined {
  const names = [...functionNames(), ...firstFields(KHRONOS_FUNCTIONS + PLATFORM_FUNCTIONS + GLU_TABLE)];
  return nearestName(name, names, mostEdits);
}

export function nearestConstant(name: string): string | undefined {
  const prefixed = `GL_${name.toUpperCase()}`;
  if (findConstant(prefixed) !== undefined) return prefixed;
  return nearestName(name, [...enumNames(), ...firstFields(KHRONOS_CONSTANTS + PLATFORM_CONSTANTS)]);
}
